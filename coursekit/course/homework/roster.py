"""The students' IDs, from a roster as a spreadsheet or a learning platform saves it."""

import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ...analysis.checks import plural
from ...common.names import listed
from ...study.reading.names import called, clean, distinct, key, match, unknown
from .platforms import CANVAS, EMAIL, FIRST_NAME, LAST_NAME, Export, is_preview, recognise
from .tables import Rows, folded_id, numbered_rows, plain_id

MOST_STUDENTS = 5_000
_MOST_ROWS = 4 * MOST_STUDENTS
_WHOSE = "(student|user|sisuser|sislogin|login|net|campus|candidate|person|orgdefined|matric(ulation)?)"
_LOGIN = r"user(name)?|login(name)?"
_HEADINGS = (  # From the likeliest to be the ID to the least.
    rf"{_WHOSE}?(ids?|idnumber|idno|identifier)|{_WHOSE}(number|no|nr)|[su]id|matrikel(nummer|nr)",
    _LOGIN,
    r"(student)?e?mail(address)?",
    r"students?",
)
_NO_ID = r"(grand |sub)?totals?(?![.@-]?\w).*|n/a|[-–—=_*?.` ]*"
_BLANK_OR_USERNAME, _SUMMARY_OR_USERNAME = ("nan", "null", "none"), ("sum", "count", "average", "mean")
_HEADING_OR_USERNAME = ("sid", "uid", "user", "login", "mail", "student")
_OPTION = "--id-column"


@dataclass(frozen=True)
class Roster:
    """The IDs as text, in the file's order, and what the instructor should know of how they were read.

    `rows` has a row for each ID, in the same order. `export` is None unless a platform wrote the file.
    """

    students: tuple[str, ...]
    notes: tuple[str, ...]
    headings: list[str]
    rows: Rows
    export: Export | None

    @property
    def canvas_numbers(self) -> dict[str, str]:
        """Each student's number in Canvas, which names their downloads. It is empty for another roster."""
        if not (self.export and self.export.platform is CANVAS):
            return {}
        return {s: self.export.cell(n, "id") for s, n in zip(self.students, self.rows, strict=True)}


def read_roster(path: Path, *, id_column: str | None = None, **table: Any) -> Roster:
    """Read the IDs. `id_column` is a heading or a number from 1; `table` holds options of the reader."""
    rows = {n: list(map(clean, row)) for n, row in numbered_rows(path, has_id_heading, **table).items()}
    if len(rows) > _MOST_ROWS:
        raise ValueError(f"The roster has over {_MOST_ROWS:,} rows, which is the limit. Split it.")
    export = recognise(rows)
    header = export.header if export else _header(rows, id_column)
    body = (
        export.people if export else {n: r for n, r in rows.items() if n > header and r != rows.get(header)}
    )
    tests = {n: body[n] for n in (export.test_accounts if export else body) if export or is_preview(body[n])}
    if not (body := {number: row for number, row in body.items() if number not in tests}):
        raise ValueError(f"{path.name} lists no students. It needs a row for each, with a column of IDs.")
    headings = rows.get(header) or [""] * len(rows[min(rows)])
    names = distinct(headings)
    column = named_column(names, id_column) if id_column else _likeliest_column(names, body, export)
    ids = _ids(body, column, headings)
    others = (
        {n: export.any_id(n) for n, found in ids.items() if not found} if export and not id_column else {}
    )
    others = {number: found for number, found in others.items() if found and not _is_summary(body[number])}
    students, repeated = _students(ids | others, body)
    if not students:
        raise ValueError(f"The column {names[column]!r} holds no IDs. Name another with {_OPTION}.")
    if len(students) > MOST_STUDENTS:
        raise ValueError(f"{path.name} lists over {MOST_STUDENTS:,} students, which is the limit. Split it.")

    first, last = students[min(students)], students[max(students)]
    notes = [f"{plural(len(students), 'ID')} under {names[column]!r}, from {first} to {last}."]
    if header and id_column and id_column.isdecimal() and not export:
        notes.append(f"Row {header} is taken for the headings. If it is a student, put headings above it.")
    groups = {
        "Rows with no ID get no sheet": [_shown(n, body) for n, found in (ids | others).items() if not found],
        "Listed more than once, and given one sheet": repeated,
        "A platform's test account gets no sheet": [_shown(number, tests) for number in tests],
        f"These have no {names[column]!r}, and go by another ID": list(others.values()),
    }
    notes += [f"{words}: {listed(found, whole=True)}." for words, found in groups.items() if found]
    return Roster(tuple(students.values()), tuple(notes), headings, {n: body[n] for n in students}, export)


def has_id_heading(rows: list[list[Any]]) -> bool:
    return any(_is_heading(str(cell)) for row in rows[:50] for cell in row)


def named_column(names: list[str], asked: str) -> int:
    """Return the place of the column that a heading, or a number from 1, names."""
    if (name := match(asked, names)) is not None:
        return names.index(name)
    if asked.isdecimal() and 1 <= int(asked) <= len(names):
        return int(asked) - 1
    raise unknown(asked, "column", names)


def _is_heading(cell: str, pattern: str = "|".join(_HEADINGS)) -> bool:
    return bool(re.fullmatch(pattern, key(re.sub(r"(?<=\w) *#$", " number", cell))))


def _width(row: list[str]) -> int:
    return max((i for i, cell in enumerate(row, start=1) if cell), default=0)


def _header(rows: Rows, asked: str | None) -> int:
    """Return the number of the row of headings, or of the row before the IDs if there is none."""
    if not (top := dict(list(rows.items())[:50])):
        return 0
    headed = [n for n, row in top.items() if any(_heads(rows, n, i) for i in range(len(row)))]
    if asked and not asked.isdecimal():
        headed = [n for n, row in top.items() if any(match(asked, [cell]) for cell in row if cell)] or headed
    usual = Counter(map(_width, rows.values())).most_common(1)[0][0]
    if headed:  # A title is narrower than the table, unless that has one column.
        widest = max(_width(rows[n]) for n in headed)
        first = next(n for n in headed if _width(rows[n]) >= min(usual, widest))
        below = [n for n in headed if n > first and rows[n] != rows[first]]
        if usual == 1 and below:
            return below[0]
        if not any(re.fullmatch(r"\d{3,}|\S+@\S+", cell) for cell in rows[first]) or not asked:
            return first
    first = next(n for n, row in rows.items() if _width(row) >= usual)
    table = [row for number, row in rows.items() if number >= first]
    if asked and asked.isdecimal():
        table[1:] = [row for row in table[1:] if not _is_summary(row)]
        return first if _begins_with_headings(table, int(asked) - 1) else 0
    bare_list = usual == 1 and all(re.search(r"\d", row[0]) for row in table) and " " not in table[0][0]
    return 0 if bare_list else first


def _heads(rows: Rows, number: int, column: int) -> bool:
    """Say whether a cell is the heading of IDs, and neither a role ("Student") nor a username ("sid")."""
    if not _is_heading(cell := rows[number][column]):
        return False
    if any(row[column] == cell and row != rows[number] for row in rows.values()):
        return False
    above = [row[column] for n, row in rows.items() if n < number and _width(row) >= _width(rows[number])]
    below = [row[column] for n, row in rows.items() if n > number and not _is_summary(row)]
    if not above or cell not in _HEADING_OR_USERNAME or (any(below) and _are_numbers(below)):
        return True
    return not (_is_heading(above[-1]) or re.fullmatch(r"[a-z][a-z\d._-]*", above[-1]))


def _begins_with_headings(table: list[list[str]], column: int) -> bool:
    """Say whether the first row is unlike the rest. In doubt it is a student: a spare sheet does no harm."""
    if len(table) < 2 or not 0 <= column < len(table[0]):
        return False
    if any(re.fullmatch(rf"\d{{3,}}|{EMAIL}", plain_id(cell)) for cell in table[0]):
        return False
    columns = [[plain_id(cell) for cell in cells] for cells in zip(*table, strict=True)]
    first, *rest = columns[column]
    if re.search(r"\d", first):
        return False
    above_numbers = [head for head, *cells in columns if any(cells) and _are_numbers(cells)]
    if any(key(head).isalpha() for head in above_numbers):
        return True
    if any(called(cell, "(full)?name", FIRST_NAME, LAST_NAME) for cell in table[0]):
        return True
    spaced = " " in first and not any(" " in cell for cell in rest)
    unlike = all(re.search(r"\d", cell) and (cell.islower() or cell.isupper()) for cell in rest)
    return spaced or (unlike and not first.islower() and not first.isupper())


def _are_numbers(cells: list[str]) -> bool:
    """Say whether cells are all of a kind that no word is: numbers, such as s1234, or addresses."""
    return all(re.fullmatch(rf"[\d\W]*|{EMAIL}|\w?\d{{3,}}\w?|\w{{0,4}}\d{{5,}}\w?", cell) for cell in cells)


def _likeliest_column(names: list[str], body: Rows, export: Export | None) -> int:
    if names == ["column 1"]:
        return 0
    filled = [name for i, name in enumerate(names) if any(plain_id(row[i]) for row in body.values())]
    levels = ([name for name in filled if _is_heading(name.partition(" (column")[0], p)] for p in _HEADINGS)
    found = next(filter(None, levels), [])
    if len(found) == 1:
        return names.index(found[0])
    if export and export.id_columns:
        return export.id_columns[0]
    if found:
        raise ValueError(f'{listed(found)} could each be the IDs. Choose, as in {_OPTION} "{found[0]}".')
    raise ValueError(
        f"No column is headed ID. Name one of {listed(names)} with {_OPTION}. "
        f"If the roster has no headings, give the column's number, as in {_OPTION} 1."
    )


def _ids(body: Rows, column: int, headings: list[str]) -> dict[int, str]:
    """Return each row's ID, which is empty for a remark, a total, or a word that stands for a blank."""
    ids = {number: plain_id(row[column]) for number, row in body.items()}
    for number, row in body.items():
        remark = _width(row) == 1 < _width(headings) and " " in ids[number]
        if remark or re.fullmatch(_NO_ID, ids[number], re.IGNORECASE) or row[0].casefold() == "total":
            ids[number] = ""
    words = {
        n: found for n, found in ids.items() if found.lower() in _BLANK_OR_USERNAME + _SUMMARY_OR_USERNAME
    }
    sure = {number: found for number, found in ids.items() if found and number not in words}
    usernames = called(headings[column], _LOGIN)
    numbers = not usernames and bool(sure) and _are_numbers(list(sure.values()))
    owners = Counter(found for found, _ in {(found, tuple(body[n])) for n, found in words.items()})
    for number, word in words.items():
        footer = number > max(sure, default=0) and _is_summary(body[number])
        if numbers or footer or owners[word] > 1:
            ids[number] = ""
    return ids


def _is_summary(row: list[str]) -> bool:
    """Say whether a row is a word such as "Mean" with nothing but figures beside it."""
    label, *figures = [cell for cell in row if cell] or [""]
    named = called(label, *_SUMMARY_OR_USERNAME, "(grand|sub)?totals?")
    return (
        named and all(re.fullmatch(r"[\d\W]+", c) for c in figures) and bool(figures or not label.islower())
    )


def _students(ids: dict[int, str], body: Rows) -> tuple[dict[int, str], list[str]]:
    """Return each student's ID by the number of their first row, and the IDs whose rows are repeated."""
    seen: dict[str, int] = {}
    repeated = []
    for number, student in ids.items():
        if not student:
            continue
        if re.fullmatch(r"\d[.,]\d+E\+\d+", student, re.IGNORECASE):
            raise ValueError(
                f"The ID in row {number} is {student}: a spreadsheet has rounded it. "
                f"Export the roster again with that column as text, or name another with {_OPTION}."
            )
        where = seen.setdefault(folded_id(student), number)
        if ids[where] != student:
            raise ValueError(
                f"The IDs {ids[where]!r} in row {where} and {student!r} in row {number} differ only in case. "
                f"If they are one student, delete a row. If not, name another column with {_OPTION}."
            )
        if body[number] != body[where]:
            raise ValueError(
                f"Rows {where} and {number} differ, but both have the ID {student!r}. "
                f"If they are one student, delete a row. If not, name another column with {_OPTION}."
            )
        if where != number:
            repeated.append(student)
    return {number: ids[number] for number in seen.values()}, repeated


def _shown(number: int, rows: Rows) -> str:
    return f"{number}: {' '.join(filter(None, rows[number]))[:40]}"
