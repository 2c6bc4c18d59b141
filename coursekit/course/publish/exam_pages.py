"""A version of an exam, and its key, as pages to print. Each is one file that needs no network."""

import base64
import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

import jinja2
from markupsafe import Markup

from ..bank.choosing import points_text
from ..bank.questions import Text
from ..content import TEMPLATES
from .exam_versions import Item, Version
from .exercise_data import inline_html
from .extras import mathjax_file
from .question_data import values_in
from .standalone import Figure, Standalone, prose_html, solution

PAPER_SIZES = {"a4": "A4", "letter": "letter"}
_WORDS_IN_A_LINE = 9  # Of handwriting.
_LINES = range(6, 25)


@dataclass(frozen=True)
class Heading:
    """What all the pages of an exam share."""

    title: str
    paper: str
    seed: int


def paper_page(version: Version, heading: Heading) -> str:
    """Return what a student is given. It holds no answer, no seed and no question's id."""
    return _page("exam_paper.html", version, title=heading.title, size=PAPER_SIZES[heading.paper])


def key_page(version: Version, heading: Heading) -> str:
    """Return what the marker is given."""
    size = PAPER_SIZES[heading.paper]
    return _page("exam_key.html", version, title=heading.title, size=size, seed=heading.seed)


def _page(template: str, version: Version, **fields: object) -> str:
    total = sum(item.points for item in version.items)
    return _environment().get_template(template).render(version=version, total=total, **fields)


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES),
        autoescape=True,
        trim_blocks=True,
        undefined=jinja2.StrictUndefined,
    )
    environment.globals["mathjax"] = Markup(base64.b64encode(mathjax_file().read_bytes()).decode("ascii"))
    environment.filters |= {
        "css": lambda text: Markup("".join(c if c.isalnum() else f"\\{ord(c):06x}" for c in text)),
        "inline": lambda text: Markup(inline_html(text)),
        "prose": lambda text: Markup(prose_html(text)),
        "parts": _parts,
        "points": points_text,
        "solution": solution,
        "number": _number,
        "accepted": _accepted,
        "lines": _lines,
    }
    environment.tests["long_working"] = _is_long
    return environment


def _parts(parts: Iterable[str | Figure]) -> Markup:
    image = Markup('<img alt="{}" src="data:image/png;base64,{}">')
    return Markup("\n").join(
        Markup(part) if isinstance(part, str) else image.format(part.alt, base64.b64encode(part.png).decode())
        for part in parts
    )


def _number(value: float, digits: int) -> str:
    return f"{round(value, digits) + 0.0:.{digits}f}".replace("-", "−")


def _accepted(item: Item, digits: int) -> str:
    ranges = [dict.fromkeys(_number(end, digits) for end in ends) for ends in item.accepted]
    return ", or ".join(" to ".join(ends) for ends in ranges)


def _is_long(asked: Standalone) -> bool:
    """Return whether a calculation needs more room: it is a derivation, or has many values to go through."""
    return asked.question.level == "stretch" or len(values_in(asked.data)) >= 12


def _lines(question: Text) -> int:
    """Return the lines that the model answer would fill by hand, with a tenth more."""
    lines = math.ceil(1.1 * len(question.model_answer.split()) / _WORDS_IN_A_LINE)
    return min(max(lines, _LINES[0]), _LINES[-1])
