r"""One draw of a question as it must appear away from a notebook: on paper, or in a quiz.

All text is HTML, with formulas in `\(…\)` and `\[…\]`.
"""

import hashlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from html import escape

from ...models.streams import generator
from ..bank.catalogue import draw
from ..bank.judge import Key
from ..bank.questions import Code, Judged, Number, Program, Question, Study, unindented
from ..prose import markdown
from ..sheets import worked
from ..sheets.worksheet import HOMEWORK_SEEDS
from .question_code import Cells, Shown
from .question_data import data_code, data_tables, is_plain

_FIGURE_ONLY = "# Figure:"


@dataclass(frozen=True)
class Figure:
    """A picture, and what it shows."""

    png: bytes
    alt: str

    @property
    def name(self) -> str:
        """A file name that only this picture has."""
        return f"{hashlib.sha256(self.png).hexdigest()[:16]}.png"


Parts = tuple[str | Figure, ...]
"""Pieces of HTML and figures, in the order in which they are read."""


@dataclass(frozen=True)
class Standalone:
    """A question with the numbers of one seed.

    Attributes
    ----------
    key
        None for a written answer. A choice's options are here, in the order of this draw.
    given
        What follows the wording: the setup's code, what that prints or draws, and the data as tables.
    code
        For a question that needs a computer, Python that runs the setup and sets the data. It is plain
        text, and `given` then leaves out the setup's code. It is empty if there is neither.
    """

    question: Question
    key: Key | None
    data: object
    wording: str
    given: Parts
    code: str

    @property
    def figures(self) -> list[Figure]:
        return [part for part in self.given if isinstance(part, Figure)]


def standalone(question: Question, seed: int) -> Standalone:
    """Return all that a student needs to answer. A question must be one that `stands_alone`."""
    drawn = draw(question, seed) if isinstance(question, Judged) else None
    data = drawn.data if drawn and isinstance(question, Number | Study) else None
    if isinstance(question, Program) or not is_plain(data):
        raise ValueError(
            f"{question.id} can be set only in a notebook, because it is a program, or its data are not "
            "numbers, text, arrays or tables. Leave it out, or set it as homework with coursekit assign."
        )
    wording = unindented(question.wording)
    tables = data_tables(data, wording=wording, in_code=question.computer)
    given = (*_setup(question), *filter(None, [tables]))
    code = _code(question, data) if question.computer else ""
    return Standalone(question, drawn.key if drawn else None, data, prose_html(wording), given, code)


def stands_alone(question: Question) -> bool:
    """Return whether a question can be set outside a notebook: it is no program, and its data are plain."""
    if isinstance(question, Number | Study):
        return is_plain(draw(question, 0).data)
    return not isinstance(question, Program)


def unpractised_seed(seed: int, name: str, number: int) -> int:
    """Return the seed of the draw with this name and number. No worksheet gives solutions for it."""
    return int(generator(seed, name, number).integers(HOMEWORK_SEEDS, 2**63))


def solution(one: Standalone) -> tuple[Parts, Parts]:
    """Return the working and the explanation, each with what its code shows for these numbers."""
    question, explaining = one.question, one.question.explanation
    working = [Code(question.working)] if question.working else []
    explanation = [explaining] if isinstance(explaining, str) else list(explaining)
    cells = Cells(question)
    if any(isinstance(part, Code) for part in [*working, *explanation]):
        cells.prepare(one.data)

    def shown(part: str | Code) -> Iterator[str | Figure]:
        if isinstance(part, str):
            yield from filter(None, [prose_html(part)])
            return
        result = cells.run(source := unindented(part.source))
        yield from [] if result.pictures else [code_html(source)]
        yield from _results(result, part.alt)

    return (
        tuple(piece for part in working for piece in shown(part)),
        tuple(piece for part in explanation for piece in shown(part)),
    )


def prose_html(text: str) -> str:
    """Return an author's Markdown, which may be indented, as HTML. A tag stays text, as in x<y."""
    return str(markdown(html=False).render(unindented(text))).strip()


def code_html(source: str) -> str:
    """Return code as HTML."""
    return f'<pre class="code"><code>{escape(source, quote=False)}</code></pre>'


def _setup(question: Question) -> Parts:
    """Return what the setup shows, which is the same for every seed."""
    return _run_once(question.lesson, question.name, tuple(worked.setup(question)), question.computer)


@cache
def _run_once(lesson: str, name: str, sources: tuple[str, ...], computer: bool) -> Parts:
    if not sources:
        return ()
    cells = Cells(Question(lesson=lesson, name=name, title="", wording="", setup=sources))
    parts: list[str | Figure] = []
    for source in sources:
        draws_only = source.startswith(_FIGURE_ONLY)
        alt = source.partition("\n")[0].removeprefix(_FIGURE_ONLY).strip() if draws_only else ""
        parts += [] if computer or draws_only else [code_html(source)]
        parts += _results(cells.run(source), alt)
    return tuple(parts)


def _results(shown: Shown, alt: str) -> Iterator[str | Figure]:
    if shown.printed:
        yield f'<p>The code prints:</p><pre class="printed">{escape(shown.printed, quote=False)}</pre>'
    yield from (Figure(png, alt or "The figure that the code draws.") for png in shown.pictures)


def _code(question: Question, data: object) -> str:
    cells = worked.setup(question)
    if isinstance(question, Number | Study) and data is not None:
        cells.append(data_code(question.data_name, data))
    if not cells:
        return ""
    imports = worked.imports([Question(name="", title="", wording="", setup=cells)])
    namespace = ["from types import SimpleNamespace"] * isinstance(data, Mapping)
    return "\n\n".join([*namespace, imports, *cells])
