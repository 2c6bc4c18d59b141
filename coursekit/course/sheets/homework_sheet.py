"""A student's homework sheet: it hands out data and records answers, and gives no verdict."""

import hashlib
import json
import re
import secrets
import textwrap
import unicodedata
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from functools import cache
from importlib.metadata import PackageNotFoundError, version
from itertools import permutations
from pathlib import Path
from typing import Any

import numpy as np

from ..bank.answers import is_blank
from ..bank.catalogue import draw, questions_of, set_of
from ..bank.judge import ChoiceKey, IntervalKey, Key, NumberKey, ProgramKey, Recorded
from ..bank.questions import Draw, Judged, Question, Text
from ..lessons import find_lesson
from .answer_cells import digest_as_run
from .carried import literal, restored
from .worksheet import NOT_ANSWERED, Worksheet

HOMEWORK_RECORD = "application/vnd.coursekit.homework+json"
"""The output type under which a saved homework holds each answer."""
HOMEWORK_FORMAT = 2
"""That of a mixed sheet, and of one for a whole class. A personal sheet with one whole set is in format 1."""
TICKET = r"[0-9a-f]{4}(?:-[0-9a-f]{4}){3}"
"""Twelve random digits, and four that tie them to the questions, and to the student or the assignment."""

Entries = Sequence[str | Mapping[str, Any]]
"""A mixed sheet's questions: the id of each that is in the bank, and the data of each that is not."""


class _CodeError(ValueError):
    """A wrong personal code. Jupyter shows the message alone, since there is no fault in any program."""

    def _render_traceback_(self) -> list[str]:
        return [str(self)]


class Homework(Worksheet):
    """Some questions, with the numbers of one ticket. Get one from `homework`."""

    def __init__(self, title: str, entries: Entries | None, lesson: str, student: str, ticket: str) -> None:
        self._carried: dict[str, str] = {}
        questions = set_of(lesson) if entries is None else {q.id: q for q in map(self._question, entries)}
        super().__init__(title, questions, seed_of(ticket))
        self.student, self.ticket, self._is_mixed = student, ticket, entries is not None

    def _question(self, entry: str | Mapping[str, Any]) -> Question:
        if not isinstance(entry, str):
            self._carried[entry["id"]] = carried_fingerprint(literal(entry))
            return restored(entry)
        lesson, _, name = entry.partition(":")
        if name not in (questions := questions_of(find_lesson(lesson).id)):
            raise ValueError(
                f"Your coursekit has no question {entry}. Install the version that this sheet names."
            )
        return questions[name]

    def _for_help(self, name: object) -> None:
        print("Homework has no hints or solutions.")

    def _respond(self, question: Judged, key: Key, recorded: Recorded) -> None:
        """Say what was recorded, and give no verdict."""
        verdict = key.judge(recorded)
        if verdict.status == "blank":
            message = NOT_ANSWERED
        elif verdict.status == "unreadable":
            message = f"This cannot be marked. {verdict.feedback}"
        else:
            message = f"Recorded: {key.written(recorded)}"
        for case, result in key.results(recorded) if isinstance(key, ProgramKey) else []:
            if isinstance(result, str):  # An error says nothing about the right result.
                message += f". It gave no result in this case:\n  {case.shown}\n  Your function {result}"
                break
        self._record(question, recorded, message)

    def _receipt(self, question: Text, words: str, text: str) -> str:
        return f"Recorded, {words}: {textwrap.shorten(text, 70)}" if text else f"Recorded, {words}."

    def _heading(self, question: Question) -> tuple[str, dict[str, object]]:
        digest = None
        if isinstance(question, Judged):
            digest = self._carried.get(question.id) or fingerprint(question, self._draw(question))
        return HOMEWORK_RECORD, {
            "format": HOMEWORK_FORMAT if self._is_mixed else 1,
            "coursekit": release(),
            "lesson": question.lesson,
            "student": self.student,
            "ticket": self.ticket,
            "question": question.id if self._is_mixed else question.name,
            "fingerprint": digest,
            "time": datetime.now(UTC).isoformat(timespec="microseconds"),
            "cell": digest_as_run(question.id if self._is_mixed else question.name),
        }

    def __repr__(self) -> str:
        name = "Homework" if self._is_mixed else f"Homework {self.lesson}"
        return f"{name} for {self.student or f'the code {self.ticket}'}: {', '.join(self._questions)}"


def homework(
    lesson: str | int | Entries, *, student: str = "", ticket: str = "", assignment: str = "", code: str = ""
) -> Homework:
    """Return one student's homework sheet. `coursekit assign` writes this call into their notebook.

    The sheet is used like that of `worksheet`, but says only what it has recorded.

    Parameters
    ----------
    lesson
        The lesson's number, such as "02", or the list of a mixed homework's questions.
    student
        The student's ID in the roster.
    ticket
        What was issued to this student, which decides their numbers.
    assignment, code
        In place of those two, on one sheet for a whole class: the name that `assign` gave the homework,
        and the personal code that the student types.

    Examples
    --------
    >>> homework("02", student="00123", ticket="1570-cd59-6302-3936").check("half_width", 4.25)
    Recorded: 4.25
    """
    entries = lesson if isinstance(lesson, list | tuple) else None
    number = find_lesson(str(lesson)).id if entries is None else ""
    scope = number or " ".join(entry if isinstance(entry, str) else entry["id"] for entry in entries or [])
    if assignment:
        ticket = as_ticket(code)
        if is_blank(code):
            raise _CodeError("Type your personal code in place of the dots, and run this cell again.")
        if ticket != _sealed(scope, assignment, ticket[:14]):
            raise _CodeError(
                f"{code!r} is not a code of this homework. Compare it with the one that you were sent: four "
                "groups of four characters, from 0 to 9 and a to f. Change nothing else in this cell."
            )
    elif not isinstance(ticket, str) or ticket != _sealed(scope, student, ticket[:14]):
        raise ValueError(
            f"The ticket {ticket!r} was not issued to {student!r} for "
            f"{f'lesson {lesson}' if number else 'these questions'}. "
            "Copy this cell again, unchanged, from the sheet that you were given."
        )
    return Homework(f"Sheet {number}" if number else "This sheet", entries, number, student, ticket)


def new_ticket(scope: str, holder: str) -> str:
    """Return a ticket that nobody can work out from the ID.

    `scope` is a lesson, or questions' ids with spaces between them. `holder` is a student or an assignment.
    """
    return _sealed(scope, holder, "-".join(secrets.token_hex(2) for _ in range(3)))


def as_ticket(code: object) -> str:
    """Return a personal code as it was issued, however it was typed.

    >>> as_ticket(" 157O CD59–63023936 ")
    '1570-cd59-6302-3936'
    """
    typed = unicodedata.normalize("NFKC", str(code)).lower().translate(str.maketrans("oil", "011"))
    return "-".join(re.findall(r".{1,4}", re.sub(r"[\W_]", "", typed)))


def seed_of(ticket: str) -> int:
    """Return the seed of a student's numbers."""
    return int(_digest(ticket), 16)


def fingerprint(question: Judged, drawn: Draw) -> str:
    """Return a digest that changes if another release would set this student another problem."""
    if isinstance(drawn.key, ChoiceKey):
        order = list(drawn.key.options)
        return _choice_fingerprints().get((question.lesson, question.name, *order), _digest(order))
    if isinstance(drawn.key, ProgramKey):
        shown: object = [case.shown for case in drawn.key.cases]
    else:
        data = drawn.data if isinstance(drawn.data, Mapping) else {"": drawn.data}
        shown = {label: _rounded(value) for label, value in data.items()}
    return _digest([shown, _probe(question.lesson, question.name)])


def carried_fingerprint(source: str) -> str:
    """Return the digest of a carried question, which changes if the student edits its data."""
    return _digest(source)


@cache
def release() -> str:
    """Return the installed version of the library."""
    try:
        return version("simulation-coursekit")
    except PackageNotFoundError:
        return "unknown"


def _sealed(scope: str, holder: str, random_part: str) -> str:
    # Sheets already handed out depend on this rule, and on the seed that a ticket gives.
    return f"{random_part}-{_digest([scope, str(holder), random_part])[:4]}"


@cache
def _choice_fingerprints() -> dict[tuple[str, ...], str]:
    """Return the fingerprints of release 0.1.0, by lesson, question and order of the options.

    That release hashed the options' text, and its keys hold those digests. Looking them up lets an option
    be reworded without changing a mark. An option whose meaning changes must get a new name.
    """
    stored = json.loads((Path(__file__).parent / "choice_fingerprints.json").read_bytes())
    return {
        (*question.split(":"), *order): digest
        for question, entry in stored.items()
        for order, digest in zip(permutations(entry["options"]), entry["fingerprints"].split(), strict=True)
    }


@cache
def _probe(lesson: str, name: str) -> list[str]:
    """Return the answers on three practice sheets.

    A change to a model leaves a question's data (a seed) as they were, but shows in these.
    A digest of the student's own answer would show it too, but could be searched for that answer.
    """
    question, answers = questions_of(lesson)[name], []
    assert isinstance(question, Judged)
    for key in (draw(question, seed).key for seed in range(3)):
        if isinstance(key, NumberKey | IntervalKey):
            answers += _rounded(key.answer if isinstance(key, NumberKey) else key.truth)
        elif isinstance(key, ProgramKey):
            answers += [text for case in key.cases for v in case.expected.values for text in _rounded(v)]
    return answers


def _rounded(values: object) -> list[str]:
    """Write numbers to six figures, on which all machines agree."""
    return [f"{v + 0:.6g}" if isinstance(v, float) else str(v) for v in np.ravel(np.asarray(values)).tolist()]


def _digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value).encode("ascii")).hexdigest()[:16]
