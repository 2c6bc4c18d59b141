"""`written.csv`, in which the instructor enters marks. It is theirs: marking reads it, and only adds rows."""

import hashlib
import json
import math
import re
import unicodedata
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from ...common.names import listed
from .answer_key import Asked, Key
from .results import Result
from .tables import as_text, csv_bytes, folded_id, numbered_rows

HAND_MARKS = "written.csv"
_COLUMNS = ["question", "student", "out_of", "mark", "comment", "why", "answer_id"]
_ANY_ANSWER = "a000000"  # The end of an id, where the marks of release 0.1.0 do not hold the answer.
_NEEDED = ["question", "student", "mark"]


@dataclass(frozen=True)
class HandMarks:
    """The file's rows as text, from its header on, and the number that each has in a spreadsheet.

    `titles` are the rows above the header.
    """

    path: Path
    rows: dict[int, list[str]]
    titles: list[list[str]]
    separator: str = ","

    @cached_property
    def columns(self) -> list[str]:
        return [_heading(cell) for cell in next(iter(self.rows.values()))]

    def entries(self) -> dict[int, dict[str, str]]:
        rows = list(self.rows.items())[1:]
        return {number: dict(zip(self.columns, row, strict=True)) for number, row in rows}

    def enter(self, results: list[Result], key: Key) -> None:
        """Put the marks and comments into the results, and count each written question that has a mark."""
        marked, outdated = set[str](), []
        students = [(folded_id(result.student.id), result) for result in results]
        for number, row in self.entries().items():
            is_remark = not row["student"] and re.fullmatch("(?i)total|sum|mean|average|", row["question"])
            if is_remark or not (row["mark"] or row.get("comment")):
                continue
            where = f"Row {number} of {self.path}"
            result, question, answer_id = _subject(row, students, key, where)
            mark = _mark(row["mark"], question, where) if row["mark"] else None
            if mark is not None:
                marked.add(question.name)
            if answer_id not in ("", _answer_id(result, question, key)) and not answer_id.endswith(
                _ANY_ANSWER
            ):
                outdated += [] if mark is None else [(result, question, mark)]
                continue
            if mark is not None and result.by_hand.setdefault(question.name, mark) != mark:
                raise ValueError(
                    f"{where} gives {result.student.id} a second mark for {question.name}. Keep only one."
                )
            if row.get("comment"):
                result.comments[question.name] = row["comment"]
        for result, question, mark in outdated:
            now = result.points(question)
            if question.name not in result.by_hand and (now is None or now < mark):
                result.notes.append(f"The mark of {mark:g} for {question.name!r} was for an earlier answer.")
        for result in results:
            result.counted = [q for q in key.questions if q.kind != "text" or q.name in marked]

    def extended(self, results: list[Result], key: Key) -> bytes | None:
        """Return the file with a row for each answer that a person must see, or None if it has them all."""
        entries = self.entries().values()
        present = {row.get("answer_id", "").lower() for row in entries}
        added = [
            {"question": as_text(q.name), "student": as_text(result.student.id), "out_of": f"{q.points:g}"}
            | {"why": as_text(why), "answer_id": answer_id}
            for q in [*key.written, *key.marked]
            for result in results
            if (why := _why(result, q)) and q.name not in result.by_hand
            if (answer_id := _answer_id(result, q, key)) not in present
        ]
        if self.path.exists() and not added:
            return None
        lacking = [column for column in _COLUMNS if column not in self.columns]
        header, *body = self.rows.values()
        kept = [[*map(_kept, row), *[""] * len(lacking)] for row in body]
        new = [[row.get(column, "") for column in [*self.columns, *lacking]] for row in added]
        return csv_bytes(
            delimiter=self.separator,
            rows=[*(map(_kept, row) for row in self.titles), [*header, *lacking], *kept, *new],
        )


def read_hand_marks(out: Path) -> HandMarks:
    """Read the file in `out` as a spreadsheet has saved it."""
    path = out / HAND_MARKS
    for workbook in (path.with_suffix(suffix) for suffix in (".xlsx", ".xls", ".ods", ".numbers")):
        if workbook.exists() and not (path.exists() and path.stat().st_mtime > workbook.stat().st_mtime):
            raise ValueError(
                f"Marks are read from {path}, but {workbook.name} is newer. Save it as CSV there."
            )
    if not path.exists():
        return HandMarks(path, {1: _COLUMNS}, [])
    rows = numbered_rows(path)
    header = next((n for n, row in rows.items() if set(_NEEDED) <= set(map(_heading, row))), None)
    if header is None:
        raise ValueError(
            f"{path} has no row with the headings {listed(_NEEDED)}. Put them back, or move the file away "
            "to get an empty one."
        )
    # A spreadsheet that saves with semicolons would open a file with commas as one column.
    separator = ";" if re.search(rb'(?i);"?mark"?\s*(;|$)', path.read_bytes(), re.MULTILINE) else ","
    titles = [row for number, row in rows.items() if number < header]
    return HandMarks(
        path, {number: row for number, row in rows.items() if number >= header}, titles, separator
    )


def _heading(cell: str) -> str:
    return re.sub(r"\W+", "_", cell.strip().lower())


def _kept(cell: str) -> str:
    """Guard a cell again from which a spreadsheet has dropped the guard. Its line breaks stay."""
    return f"'{cell}" if re.match(r"[-=+@]", cell) and not re.fullmatch(r"-[\d.,]*", cell) else cell


def _why(result: Result, question: Asked) -> str:
    outcome = result.outcomes.get(question.name)
    if found := result.doubts.get(question.name):
        right = f". The right answer is {outcome.expected}" if outcome and outcome.expected else ""
        return f"{found.status}: {found.seen}{right}"
    if outcome and outcome.status == "other data":
        return outcome.status
    if question.name in result.written:
        return "written answer"
    return (
        "partly run: the answer was not recorded as the student left it"
        if question.name in result.unrecorded
        else ""
    )


def _answer_id(result: Result, question: Asked, key: Key) -> str:
    """Name a student, a question and the answer to it, in a form that a spreadsheet leaves as it is."""
    answer, ticket = result.recorded.get(question.name), result.student.ticket
    shown = json.dumps([ticket, result.prose.get(question.name) if answer is None else answer])
    ending = _ANY_ANSWER if result.is_copied else f"a{hashlib.sha256(shown.encode()).hexdigest()[:6]}"
    return f"s{ticket[:9].replace('-', '')}q{key.questions.index(question) + 1}{ending}"


def _subject(
    row: dict[str, str], students: list[tuple[str, Result]], key: Key, where: str
) -> tuple[Result, Asked, str]:
    """Return the student and question of a row, and its answer's id. A row added by hand has none."""
    typed, name = folded_id(row["student"]), folded_id(row["question"])
    questions = [
        q
        for number, q in enumerate(key.questions, start=1)
        if name in (q.name.casefold(), q.name.rpartition(":")[2].casefold(), str(number))
    ]
    if len(questions) != 1:
        raise ValueError(
            f"{where} has the question {row['question']!r}. Give its number on the sheet, or one of "
            f"{listed((q.name for q in key.questions), whole=True)}."
        )
    ours = re.fullmatch(r"s(\w{4})(\w{4})q(\d+)a\w+", answer_id := row.get("answer_id", "").lower())
    by_ticket = [r for _, r in students if ours and r.student.ticket.startswith(f"{ours[1]}-{ours[2]}")]
    # A spreadsheet drops leading zeros, and rounds a long number.
    named = [r for id, r in students if id == typed]
    named = named or [r for id, r in students if id.lstrip("0") == typed.lstrip("0")]
    if answer_id and not by_ticket:
        raise ValueError(
            f"{where} has an answer_id that is not of this assignment. Empty that cell, or the row."
        )
    if ours and (
        int(ours[3]) != key.questions.index(questions[0]) + 1 or (named and by_ticket[0] not in named)
    ):
        raise ValueError(
            f"{where} has the answer_id of another student or question. If you have copied the row, empty "
            "that cell. If you have sorted only some of the columns, undo it."
        )
    if len(found := by_ticket or named) != 1:
        raise ValueError(f"{where} has the student {row['student']!r}. Give an ID as it stands in marks.csv.")
    return found[0], questions[0], answer_id


def _mark(text: str, question: Asked, where: str) -> float:
    try:
        mark = float(unicodedata.normalize("NFKC", text).replace(",", "."))
    except ValueError:
        mark = math.nan
    if not 0 <= mark <= question.points:
        raise ValueError(
            f"{where} has the mark {text!r}, but {question.name} needs a number from 0 to "
            f"{question.points:g}. Correct it, or leave it empty for now."
        )
    return mark
