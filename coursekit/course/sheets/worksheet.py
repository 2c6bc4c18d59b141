"""A student's exercise sheet: it hands out data, judges answers and records them, and gives hints."""

import os
import textwrap
from collections import Counter
from collections.abc import Mapping
from copy import deepcopy
from types import SimpleNamespace
from typing import Any

from ...analysis.checks import as_count, plural
from ..bank.answers import is_blank, read_text
from ..bank.cases import Call
from ..bank.catalogue import draw, set_of
from ..bank.judge import ChoiceKey, Key, ProgramKey, Recorded, Verdict
from ..bank.questions import Draw, Judged, Question, Text, unindented
from ..lessons import find_lesson
from .showing import data_text, show, show_markdown, wrapped
from .worked import show_solution

RECORD = "application/vnd.coursekit.answer+json"
"""The output type under which a saved notebook holds each answer."""
RECORD_FORMAT = 1
HOMEWORK_SEEDS = 2**32
"""A homework's seed has 64 random bits, so it is at least this large, except once in four billion."""
NOT_ANSWERED = "Not answered yet."


class Worksheet:
    """Some questions, with the numbers of one seed. Get one from `worksheet`."""

    def __init__(self, title: str, questions: Mapping[str, Question], seed: int) -> None:
        self.seed = as_count(seed, "seed", at_least=0)
        self._title, self._questions = title, questions
        self._draws: dict[str, Draw] = {}
        self._hints_given = Counter[str]()

    @property
    def lesson(self) -> str:
        """The lesson of its first question."""
        return next(iter(self._questions.values())).lesson

    def data(self, name: str | int) -> Any:
        """Print a question's data and return them, or print the options of a choice.

        For a program, print its cases. Each that is returned has the `args` and `kwargs` of its call.
        """
        question = self._find(name)
        if not isinstance(question, Judged):
            raise ValueError(self._unknown(name, Judged))
        drawn = self._draw(question)
        if isinstance(drawn.key, ChoiceKey):
            for option in drawn.key.options:
                print(textwrap.fill(drawn.key.written(option), 100, subsequent_indent="   "))
            return None
        if isinstance(drawn.key, ProgramKey):
            print(*(f"{n}. {case.shown}" for n, case in enumerate(drawn.key.cases, start=1)), sep="\n")
            return [deepcopy(case.call) if isinstance(case.call, Call) else None for case in drawn.data]
        data = deepcopy(drawn.data)
        print(data_text(data))
        return SimpleNamespace(**data) if isinstance(data, Mapping) else data

    def check(self, name: str | int, answer: object) -> None:
        """Say whether `answer` is right, or which slip gives it, and record it in the cell's output.

        The answer to a program is a function, which is tried on several cases.
        """
        question = self._find(name)
        if not isinstance(question, Judged):
            print(wrapped(self._unknown(name, Judged)))
            return
        drawn = self._draw(question)
        self._respond(question, drawn.key, None if is_blank(answer) else question.read(answer, drawn))

    def write(self, name: str, text: object) -> None:
        """Show a written answer as Markdown, and record it in the cell's output."""
        question = self._find(name)
        if not isinstance(question, Text):
            print(wrapped(self._unknown(name, Text)))
        elif is_blank(text):
            self._record(question, None, NOT_ANSWERED)
        else:
            text = read_text(text)
            receipt = self._receipt(question, plural(len(text.split()), "word"), text)
            shown = {"text/markdown": f"{text}\n\n---\n\n{self._receipt(question, 'as shown above', '')}"}
            self._record(question, text, receipt, **shown)

    def hint(self, name: str | int) -> None:
        """Show the next hint for a question, below those that you have seen."""
        if question := self._for_help(name):
            self._hints_given[question.id] += 1
            hints = question.hints[: self._hints_given[question.id]]
            total = len(question.hints)
            lines = [f"**Hint {n} of {total}.** {unindented(hint)}" for n, hint in enumerate(hints, start=1)]
            more = "Run this cell again for the next hint."
            last = f"That is the last hint. `.solution({_quoted(name)})` shows the solution."
            show_markdown("\n\n".join([*lines, more if len(hints) < total else last]))

    def solution(self, name: str | int) -> None:
        """Show the solution of a question, worked with this sheet's numbers."""
        if question := self._for_help(name):
            drawn = self._draw(question) if isinstance(question, Judged) else None
            show_solution(question, drawn, Worksheet(self._title, {question.name: question}, self.seed))

    def _for_help(self, name: object) -> Question | None:
        question = self._find(name)
        if question is None:
            print(wrapped(self._unknown(name, Question)))
        elif self.seed >= HOMEWORK_SEEDS:
            print("Homework has no hints or solutions, and nor has a sheet with so large a seed.")
            print(f'For practice with other numbers, use ck.worksheet("{question.lesson}", seed=1).')
            return None
        return question

    def _respond(self, question: Judged, key: Key, recorded: Recorded) -> None:
        verdict = key.judge(recorded)
        message = verdict_message(
            verdict, key.letters.get(str(recorded)) if isinstance(key, ChoiceKey) else None
        )
        self._record(question, recorded, message)
        # nbgrader gives full marks to any test cell that does not raise.
        if verdict.status != "right" and os.environ.get("NBGRADER_EXECUTION"):
            raise AssertionError(message)

    def _receipt(self, question: Text, words: str, text: str) -> str:
        return f"Recorded, {words}. The solution has a model answer and a marking guide."

    def _find(self, name: object) -> Question | None:
        return self._questions.get(str(name)) if isinstance(name, str | int) else None

    def _draw(self, question: Judged) -> Draw:
        if question.id not in self._draws:
            self._draws[question.id] = draw(question, self.seed)
        return self._draws[question.id]

    def _unknown(self, name: object, kind: type[Question]) -> str:
        names = ", ".join(repr(n) for n, question in self._questions.items() if isinstance(question, kind))
        what = {Text: "written question", Judged: "number, choice or program"}.get(kind, "question")
        return f"{self._title} has no {what} named {name!r}." + (f" Use one of {names}." if names else "")

    def _record(self, question: Question, answer: Recorded, message: str, **shown: str) -> None:
        output_type, record = self._heading(question)
        show(wrapped(message), **shown, **{output_type: record | {"answer": answer}})

    def _heading(self, question: Question) -> tuple[str, dict[str, object]]:
        """Return the output type of this sheet's records, and what each holds besides the answer."""
        lesson, name = question.lesson, question.name
        return RECORD, {"format": RECORD_FORMAT, "lesson": lesson, "seed": self.seed, "question": name}

    def __repr__(self) -> str:
        return f"Worksheet {self.lesson}, seed {self.seed}: {', '.join(self._questions)}"


def worksheet(lesson: str | int, *, seed: int = 0) -> Worksheet:
    """Return the exercise sheet of a lesson.

    Its methods take a question's name: `data` gives the numbers, `check` and `write` take an answer,
    and `hint` and `solution` give help.

    Parameters
    ----------
    lesson
        The lesson's number, such as "02", or an appendix's letter.
    seed
        Another seed gives the same questions with other numbers, for more practice.
        A seed of 2³² or more may be a homework's, and gives no hints or solutions.

    Examples
    --------
    >>> worksheet("02").check("half_width", ...)
    Not answered yet.
    """
    number = find_lesson(lesson).id
    return Worksheet(f"Sheet {number}", set_of(number), seed)


def verdict_message(verdict: Verdict, letter: str | None) -> str:
    """Return what a student is told. `letter` is that of the option picked, in a choice."""
    opening = {
        "blank": NOT_ANSWERED,
        "right": f"✓ Right, {letter}. " if letter else "✓ Right. ",
        "slip": f"✗ Not {letter}. " if letter else "✗ ",
        "wrong": "✗ Not yet. ",
        "unreadable": "✗ ",
    }
    return opening[verdict.status] + verdict.feedback


def _quoted(name: str | int) -> str:
    return f'"{name}"' if isinstance(name, str) else str(name)
