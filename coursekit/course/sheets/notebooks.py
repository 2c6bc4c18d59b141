"""The notebooks of a set, made from the bank: the worksheet and its solutions."""

from typing import Any, Literal

import nbformat
from nbformat import NotebookNode

from ..bank.catalogue import draw, set_of
from ..bank.questions import Code, Judged, Question, Text, unindented
from ..content import NOTEBOOK_METADATA, TEMPLATES
from ..lessons import LESSONS, Lesson
from . import worked

SOLUTION_TAG = "solution"
"""Marks the cells of a solutions notebook that explain an answer."""
LEVEL_OPENINGS = {
    "check": "## Check\n\nShort questions on the lesson's method and on what its results mean.",
    "build": "## Build\n\nHere you write programs. Each is tried on several cases, including unusual ones.",
    "stretch": "## Stretch\n\nHarder problems, which go beyond the lesson.",
}
_Purpose = Literal["practice", "solutions"]


def exercises(lesson: Lesson) -> NotebookNode:
    """Return the worksheet."""
    return _notebook(lesson, "practice", _opening("exercises.md", lesson), f'ck.worksheet("{lesson.id}")')


def solutions(lesson: Lesson, *, seed: int = 0) -> NotebookNode:
    """Return the worked sheet, not yet run."""
    call = f'ck.worksheet("{lesson.id}"{f", seed={seed}" if seed else ""})'
    return _notebook(lesson, "solutions", _opening("solutions.md", lesson), call, seed)


def headings(lesson: Lesson) -> dict[str, str]:
    """Return each question's number and title, by its name."""
    return {name: f"{n}. {q.title}" for n, (name, q) in enumerate(set_of(lesson.id).items(), start=1)}


def _opening(template: str, lesson: Lesson) -> str:
    first = next(iter(set_of(lesson.id)))
    return (TEMPLATES / template).read_text("utf-8").strip().format(lesson=lesson, first=first)


def _notebook(lesson: Lesson, purpose: _Purpose, opening: str, call: str, seed: int = 0) -> NotebookNode:
    questions, titles = set_of(lesson.id).values(), headings(lesson)
    cells = [
        prose_cell("opening", opening),
        code_cell("sheet", f"{worked.imports(questions)}\n\nsheet = {call}"),
    ]
    for question in questions:
        if all(cell.id != question.level for cell in cells):
            cells.append(prose_cell(question.level, LEVEL_OPENINGS[question.level]))
        shown = {cell.source for cell in cells}
        cells += _asking(question, titles[question.name], shown)
        cells += _answering(question, purpose, seed)
    cells.append(prose_cell("closing", closing(lesson)))
    notebook: NotebookNode = nbformat.v4.new_notebook(cells=cells, metadata=NOTEBOOK_METADATA)
    return notebook


def _asking(question: Question, heading: str, shown: set[str]) -> list[NotebookNode]:
    cells = [prose_cell(f"{question.name}-wording", f"### {heading}\n\n{unindented(question.wording)}")]
    for place, source in enumerate([*worked.setup(question), worked.data_call(question)]):
        if source and source not in shown:
            cells.append(code_cell(f"{question.name}-given-{place}", source))
    return cells


def _answering(question: Question, purpose: _Purpose, seed: int) -> list[NotebookNode]:
    """Return the answer's cell, the cell that hands it in, and in the solutions what explains it.

    For nbgrader, a checked answer earns its point in the locked second cell, and a written one in the first.
    """
    name, written = question.name, isinstance(question, Text)
    source = worked.blank(question)
    if purpose == "practice":
        source = f'# For a hint, run sheet.hint("{name}") in a new cell.\n{source}'
    elif purpose == "solutions":
        source = worked.filled(question, draw(question, seed) if isinstance(question, Judged) else None)
    cells = [
        code_cell(
            f"{name}-answer", source, nbgrader=_grading(f"{name}_answer", solution=True, grade=written)
        ),
        code_cell(
            f"{name}-check",
            worked.hand_in(question),
            nbgrader=_grading(name, solution=False, grade=not written),
        ),
    ]
    for place, part in enumerate(worked.explanation(question) if purpose == "solutions" else []):
        label = f"{name}-solution-{place}"
        if isinstance(part, Code):
            figure = {"mystnb": {"image": {"alt": part.alt}}} if part.alt else {}
            cells.append(code_cell(label, part.source, tags=[SOLUTION_TAG], **figure))
        else:
            cells.append(prose_cell(label, part, tags=[SOLUTION_TAG]))
    return cells


def closing(lesson: Lesson) -> str:
    """Return the links with which a set ends."""
    contents = "[the contents](../notebooks/00_start_here.ipynb)"
    following = LESSONS.get(f"{int(lesson.id) + 1:02}") if lesson.id.isdigit() else None
    if following is None:
        return f"Back to {contents}."
    return f"Next: [{following.label}](../notebooks/{following.file}), or {contents}."


def _grading(grade_id: str, *, solution: bool, grade: bool) -> dict[str, object]:
    flags = {"grade": grade, "solution": solution, "locked": not solution, "task": False}
    return {"grade_id": grade_id, "schema_version": 3, **flags, **({"points": 1} if grade else {})}


def prose_cell(label: str, source: str, **metadata: Any) -> NotebookNode:
    cell: NotebookNode = nbformat.v4.new_markdown_cell(
        source, id=label, metadata=nbformat.from_dict(metadata)
    )
    return cell


def code_cell(label: str, source: str, **metadata: Any) -> NotebookNode:
    cell: NotebookNode = nbformat.v4.new_code_cell(source, id=label, metadata=nbformat.from_dict(metadata))
    return cell
