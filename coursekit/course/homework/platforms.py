"""The gradebook exports of the learning platforms: how to know one, and what its rows and columns hold."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ...study.reading.names import called, clean, key
from .tables import Rows, plain_id

EMAIL = r"[^\s@]+@[^\s@]+\.[^\s@]+"
FIRST_NAME, LAST_NAME = "(first|given|fore)names?|vorname", "(last|family|sur)name|nachname"
USERNAME = "username|benutzername|anmeldename"
_TEST_ACCOUNT = "(zz)?(test|demo|preview)(zz)?student|(zz)?student(zz)?(test|demo|preview)"


@dataclass(frozen=True)
class Platform:
    """`ids` are the headings of the columns of IDs, with the best for a roster first.

    `item` fits the heading of a column of marks. Its groups are the `name`, and any `kind` and `most` points.
    """

    name: str
    ids: tuple[str, ...]
    item: str


CANVAS = Platform("Canvas", ("sisuserid", "sisloginid", "id"), r"(?P<name>.+) \(\d+\)")
MOODLE = Platform(
    "Moodle",
    ("idnumber|idnummer", USERNAME),
    r"(?:[^:]+: )?(?P<name>.+) \((?!Percentage|Letter|Feedback)[^()]+\)",
)
BLACKBOARD = Platform(
    "Blackboard",
    ("studentid", USERNAME),
    r"(?P<name>.+) \[(?P<kind>[^\[\]\d]*(?P<most>\d[\d.,]*)[^\[\]]*)\] ?\|\d+",
)
BRIGHTSPACE = Platform(
    "Brightspace",
    ("orgdefinedid", USERNAME),
    r"(?P<name>.+) (?P<kind>(?:(?:Points|Weighted|Text) Grade|(?:Grade|Scheme) Symbol)(?: <\w*)?)"
    r"(?: Max ?Points:(?P<most>[\d.,]+))?(?:.*>)?",
)


@dataclass(frozen=True)
class Item:
    """A column of marks. `most` is its maximum, if the export gives one."""

    column: int
    heading: str
    name: str
    kind: str
    most: float | None


@dataclass(frozen=True)
class Export:
    """`header` is the number of the row of headings, and `maxima` is Canvas's row of points possible."""

    platform: Platform
    header: int
    headings: list[str]
    maxima: list[str]
    people: Rows

    def column(self, pattern: str) -> int | None:
        return next((i for i, heading in enumerate(self.headings) if called(heading, pattern)), None)

    def cell(self, number: int, pattern: str) -> str:
        return "" if (column := self.column(pattern)) is None else self.people[number][column]

    @cached_property
    def id_columns(self) -> list[int]:
        """The columns that can identify a student and are not empty, with the best for a roster first."""
        found = [*map(self.column, self.platform.ids), email_column(self.headings, self.people)]
        columns = dict.fromkeys(column for column in found if column is not None)
        return [i for i in columns if any(plain_id(row[i]) for row in self.people.values())]

    def any_id(self, number: int) -> str:
        """Return the best ID that a row has."""
        return next(filter(None, (plain_id(self.people[number][i]) for i in self.id_columns)), "")

    @cached_property
    def items(self) -> list[Item]:
        items = []
        for i, heading in enumerate(self.headings):
            if found := re.fullmatch(self.platform.item, heading, re.IGNORECASE):
                parts = found.groupdict("")
                most = number_in(parts.get("most", self.maxima[i]))
                items.append(Item(i, heading, parts["name"], parts.get("kind", ""), most))
        return items

    @cached_property
    def test_accounts(self) -> list[int]:
        """The rows of the accounts with which a teacher sees the course as a student does."""
        columns = [
            i for i, name in enumerate(self.headings) if called(name, FIRST_NAME, LAST_NAME, "student")
        ]
        found = [
            number
            for number, row in self.people.items()
            if is_preview(row)
            or called("".join(row[i] for i in columns), _TEST_ACCOUNT)
            or any(called(row[i], _TEST_ACCOUNT) for i in self.id_columns)
        ]
        # Canvas translates its test student's name, but always gives it a login of 40 hexadecimal digits.
        coded = [n for n in self.people if re.fullmatch("[0-9a-f]{40}", self.cell(n, "sisloginid"))]
        if len(coded) == 1 < len(self.people) and not self.cell(coded[0], "sisuserid"):
            found += coded
        return sorted(set(found))


def recognise(rows: Rows) -> Export | None:
    """Return the export that these rows are, or None if they are another table."""
    rows = {number: [clean(cell) for cell in row] for number, row in rows.items()}
    table = list(rows.values())
    for place, (header, headings) in enumerate(list(rows.items())[:50]):
        if platform := _platform(headings, table[place + 1 : place + 3]):
            below = {n: row for n, row in rows.items() if n > header and row != headings}
            maxima = next(filter(_is_maxima, below.values()), [""] * len(headings))
            people = {n: row for n, row in below.items() if not _is_maxima(row) and not _is_posting(row)}
            return Export(platform, header, headings, maxima, people)
    return None


def _platform(headings: list[str], next_rows: list[list[str]]) -> Platform | None:
    keys = set(map(key, headings))
    named = "id" in keys and keys & {"student", "lastname"}
    if named and ("sisloginid" in keys or any(map(_is_maxima, next_rows))):
        return CANVAS
    has_username = any(called(heading, USERNAME) for heading in headings)
    if "orgdefinedid" in keys or (has_username and "endoflineindicator" in keys):
        return BRIGHTSPACE
    if has_username and ("lastaccess" in keys or any(re.fullmatch(BLACKBOARD.item, h) for h in headings)):
        return BLACKBOARD
    if "lastdownloadedfromthiscourse" in keys or any(heading.endswith(" (Real)") for heading in headings):
        return MOODLE
    # In any language, Moodle ends each student's row with the time of the export, in seconds.
    times = [row[-1] for row in next_rows if "@" in "".join(row)]
    if re.fullmatch(r"([12]\d{9}) \1", " ".join(times)) and all(headings) and headings[-1] not in times:
        return MOODLE
    return None


def _is_maxima(row: list[str]) -> bool:
    return any(cell.casefold() == "points possible" for cell in row)


def _is_posting(row: list[str]) -> bool:
    return all(called(cell, "|muted|manualposting.*") for cell in row)


def is_preview(row: Sequence[str]) -> bool:
    """Say whether a row is Canvas's or Blackboard's test account, even in a table cut from an export."""
    return any(re.fullmatch(r"(?i)student, test|\S+_previewuser", cell) for cell in row)


def email_column(headings: list[str], people: Rows) -> int | None:
    """Return the column of addresses, which is known by its cells, since its heading may be anything."""
    likeliest = sorted(range(len(headings)), key=lambda i: "mail" not in key(headings[i]))
    for i in likeliest:
        cells = [row[i] for row in people.values() if row[i]]
        if 2 * sum(bool(re.fullmatch(EMAIL, cell)) for cell in cells) > len(cells):
            return i
    return None


def number_in(cell: str) -> float | None:
    """Return a number as a platform writes it in any language, or None if the cell holds something else.

    >>> [number_in(cell) for cell in ("7,50", "1,000", "1.000,5", "4.125", "(read only)")]
    [7.5, 1000.0, 1000.5, 4.125, None]
    """
    # Decimals are never padded to three places, so such a group is of thousands.
    parts = re.fullmatch(r"(\d+(?:[.,]\d{3}(?=[.,])|[.,]\d\d0$)*)(?:[.,](\d+))?", cell)
    return float(f"{re.sub('[.,]', '', parts[1])}.{parts[2] or 0}") if parts else None
