"""The page with which a quiz's written answers are marked, for a platform that has no place for it."""

import jinja2

from ..bank.questions import Text, unindented
from ..content import TEMPLATES
from ..homework.rendering import rendered
from .quiz_items import Quiz
from .quiz_windows import plain


def guides_page(quiz: Quiz) -> str:
    """Return each written question with its model answer and marking guide. It needs no network."""
    pages = jinja2.Environment(loader=jinja2.FileSystemLoader(TEMPLATES), autoescape=True, trim_blocks=True)
    pages.filters |= {"prose": lambda text: rendered(unindented(text)), "plain": plain}
    items = [item for item in quiz.items if isinstance(item.question, Text)]
    return pages.get_template("quiz_guides.html").render(title=quiz.title, items=items)
