"""A quiz as Moodle XML: questions for a question bank, with a category for each set of variants."""

import re
from base64 import b64encode
from html import escape
from xml.etree.ElementTree import Element
from xml.sax.saxutils import unescape

from ..bank.judge import ChoiceKey, NumberKey
from ..bank.questions import Text
from .exercise_data import inline_html
from .quiz_html import hint_html, marking_html, question_html
from .quiz_items import Item, Quiz
from .quiz_windows import plain, windows
from .quiz_xml import add, document
from .standalone import Standalone

# Characters that Moodle would act on. Written as references, they look the same and are left alone.
_ACTIVE = re.compile(
    r"""
      _(?=_{4}) | (?<=_{4})_            # Five underscores become the answer box.
    | \{(?=[^}]*<)                      # Tags between braces are shown as text.
    | (?<!\\)\((?=\w+\)|\ \))           # The rest become emoticons, such as the (y) of np.mean(y).
    | (?<=:)[()] | (?<=:o)\)
    | (?<=[:;^|}8BPVx])-(?=[^\w\s]|[DIPXop])
    """,
    re.VERBOSE,
)


def moodle_file(quiz: Quiz) -> bytes:
    """Return the file. A question with one variant is in the quiz's own category."""
    root = Element("quiz")
    # With the seed in its name, a later quiz of the same title adds no variants to these categories.
    top = f"{quiz.title} (seed {quiz.seed})"
    for item in quiz.items:
        _category(root, top, *([category_of(item)] if len(item.variants) > 1 else []))
        for name, variant in item.named_variants():
            _question(root, name, variant, item.points)
    return re.sub(r"<text>([^<]*&[^<]*)</text>", _as_cdata, document(root)).encode()


def _as_cdata(found: re.Match[str]) -> str:
    """Outside CDATA, Moodle drops a space that stands between two escaped characters, as in "</b> <i>"."""
    return f"<text><![CDATA[{unescape(found[1]).replace(']]>', ']]&gt;')}]]></text>"


def category_of(item: Item) -> str:
    """Moodle gives any random question one mark, so the name tells the instructor what to set."""
    return f"{item.name} ({plain(item.points)} mark{'s' * (item.points != 1)})"


def _category(root: Element, *names: str) -> None:
    path = " / ".join(_name(name).replace("/", "//") for name in ("top", *names))
    add(add(root, "question", type="category"), "category/text", path)


def _name(text: str) -> str:
    """Moodle removes from a name all that looks like a tag, and stores 255 characters."""
    return escape(text, quote=False)[:255]


def _question(root: Element, name: str, variant: Standalone, points: float) -> None:
    question, key = variant.question, variant.key
    kind = {"number": "numerical", "choice": "multichoice", "text": "essay"}[question.kind]
    node = add(root, "question", type=kind)
    add(node, "name/text", _name(name))
    text = _html(node, "questiontext", question_html(variant, lambda figure: f"@@PLUGINFILE@@/{figure.name}"))
    for file, png in {figure.name: figure.png for figure in variant.figures}.items():
        add(text, "file", b64encode(png).decode(), name=file, path="/", encoding="base64")
    add(node, "defaultgrade", plain(points))
    if isinstance(question, Text):
        add(node, "attachments", "1" if question.computer else "0")
        _html(node, "graderinfo", marking_html(question))
        return
    if isinstance(key, NumberKey):
        _numerical(node, key)
    elif isinstance(key, ChoiceKey):
        _multichoice(node, key)
    for hint in question.hints:  # Moodle shows them only in a quiz that allows several tries.
        _html(node, "hint", hint_html(hint))


def _numerical(node: Element, key: NumberKey) -> None:
    """Moodle takes the first answer that fits, and shows the first right one as the correct answer."""

    def answer(value: str, tolerance: str, right: bool, feedback: str) -> None:
        one = add(node, "answer", fraction="100" if right else "0")
        add(one, "text", value)
        add(one, "tolerance", tolerance)
        _html(one, "feedback", inline_html(feedback))

    if key.judge(float(key.expected)).status == "right":
        answer(plain(float(key.expected)), "0", True, key.right)
    for low, high, verdict in sorted(windows(key), key=lambda window: window.verdict.status != "right"):
        answer(plain((low + high) / 2), plain((high - low) / 2), verdict.status == "right", verdict.feedback)
    answer("*", "0", False, key.otherwise)


def _multichoice(node: Element, key: ChoiceKey) -> None:
    add(node, "single", "true")
    add(node, "shuffleanswers", "true")
    for name, option in key.options.items():
        answer = _html(node, "answer", inline_html(option.text))
        answer.set("fraction", "100" if name == key.right else "0")
        _html(answer, "feedback", inline_html(option.feedback))


def _html(parent: Element, tag: str, html: str) -> Element:
    field = add(parent, tag, format="html")
    add(field, "text", _ACTIVE.sub(lambda found: f"&#{ord(found[0])};", html))
    return field
