"""The notebook of a homework. It has no hints, links or nbgrader metadata."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from ..bank.catalogue import set_of
from ..bank.choosing import Chosen, points_text
from ..bank.questions import Program, Question, unindented
from ..content import NOTEBOOK_METADATA, TEMPLATES
from . import worked
from .homework_sheet import HOMEWORK_FORMAT, release
from .notebooks import LEVEL_OPENINGS, code_cell, prose_cell

_PERSONAL = (
    "This sheet is yours alone: the first code cell has your ID, and gives you your own numbers. "
    "Run that cell without changing it."
)
_SHARED = (
    "You were sent a personal code for this homework. **Type it in the first code cell, in place of the "
    "dots**, and run that cell. The code gives you your own numbers, and says whose work this is, so keep it "
    "to yourself."
)


@dataclass(frozen=True)
class Place:
    """A question on a sheet: what the sheet calls it, its answer's variable, and its number and title."""

    question: Question
    points: float
    label: str
    variable: str
    title: str


class Layout:
    """What all the sheets of a homework share. `lesson` is empty unless they hold one whole set."""

    def __init__(self, chosen: Sequence[Chosen], title: str, *, shared: bool) -> None:
        questions = [one.question for one in chosen]
        first = questions[0]
        whole = not first.is_own and [q.id for q in questions] == [
            q.id for q in set_of(first.lesson).values()
        ]
        self.lesson = first.lesson if whole and not shared else ""
        self.title, self._has_levels, self._shared = title, whole, shared
        uses, self.places = Counter(q.variable for q in questions), list[Place]()
        for number, one in enumerate(chosen, start=1):
            q = one.question
            clashes = uses[q.variable] > 1 and not isinstance(q, Program)
            variable = f"{q.name}_{number}_answer" if clashes else q.variable
            label = q.name if self.lesson else q.id
            self.places.append(Place(q, one.points, label, variable, f"{number}. {q.title}"))
        self._imports, self._cells = worked.imports(questions), self._questions()

    @property
    def scope(self) -> str:
        """What a ticket is tied to."""
        return self.lesson or " ".join(place.label for place in self.places)

    @property
    def tag(self) -> str:
        """What follows "homework" in the files' names, such as 02 or 02-08-mine."""
        sources = dict.fromkeys(Path(place.question.lesson).stem for place in self.places)
        return re.sub(r"[^\w-]", "", "-".join(list(sources)[:4]))[:30]

    def personal(self, student: str, ticket: str, carried: dict[str, str]) -> NotebookNode:
        """Return one student's sheet. `carried` holds each of the instructor's questions, by its label."""
        holder = f'student={worked.quoted(student)}, ticket="{ticket}"'
        call = f'sheet = ck.homework("{self.lesson}", {holder})'
        if not self.lesson:
            call = f"{self._entries(carried)}\nsheet = ck.homework(questions, {holder})"
        return self._notebook(f"{self._imports}\n\n{call}", ticket=ticket)

    def for_class(self, assignment: str) -> NotebookNode:
        """Return the one sheet that every student gets."""
        code = 'my_code = "..."  # Type your personal code between the quotes.'
        call = f'sheet = ck.homework(questions, assignment="{assignment}", code=my_code)'
        return self._notebook(
            f"{code}\n\n{self._imports}\n\n{self._entries({})}\n{call}", assignment=assignment
        )

    def _entries(self, carried: dict[str, str]) -> str:
        entries = (carried.get(place.label) or worked.quoted(place.label) for place in self.places)
        return "\n".join(["questions = [", *(f"    {entry}," for entry in entries), "]"])

    def _notebook(self, first_code: str, **metadata: str) -> NotebookNode:
        opening = (TEMPLATES / "homework.md").read_text("utf-8").strip()
        opening = opening.format(
            title=re.sub(r"[\\`*_<$\[]", lambda mark: f"&#{ord(mark[0])};", self.title),
            whose=_SHARED if self._shared else _PERSONAL,
            release=release(),
        )
        cells = [prose_cell("opening", opening), code_cell("sheet", first_code), *self._cells]
        ours = {"format": 1 if self.lesson else HOMEWORK_FORMAT, **metadata}
        notebook: NotebookNode = nbformat.from_dict(
            nbformat.v4.new_notebook(metadata={**NOTEBOOK_METADATA, "coursekit": ours}) | {"cells": cells}
        )
        return notebook

    def _questions(self) -> list[NotebookNode]:
        cells, shown, before = [], set[str](), None
        weighted = any(place.points != 1 for place in self.places)
        for number, place in enumerate(self.places, start=1):
            question = place.question
            if self._has_levels and not (before and before.level == question.level):
                cells.append(prose_cell(question.level, LEVEL_OPENINGS[question.level]))
            # Only within one of our sets is it certain that no code replaces the names of another's.
            if before and (
                before.lesson != question.lesson or (question.is_own and question.setup != before.setup)
            ):
                shown.clear()
            points = f" ({points_text(place.points)})" if weighted else ""
            cells.append(
                prose_cell(f"q{number}", f"### {place.title}{points}\n\n{unindented(question.wording)}")
            )
            given = [*worked.setup(question), worked.data_call(question, place.label)]
            sources = [
                *(source for source in given if source and source not in shown),
                worked.blank(question, place.variable),
                worked.hand_in(question, place.label, place.variable),
            ]
            cells += [code_cell(f"q{number}-{n}", source) for n, source in enumerate(sources, start=1)]
            shown.update(given)
            before = question
        return cells
