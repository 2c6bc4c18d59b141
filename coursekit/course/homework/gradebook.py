"""A homework's totals, as a file that a learning platform's gradebook can import."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ...analysis.checks import plural
from ...common.names import listed
from ...study.reading.names import called, clean
from .joining import join
from .platforms import BLACKBOARD, BRIGHTSPACE, CANVAS, MOODLE, Export, Item, number_in, recognise
from .roster import has_id_heading
from .tables import as_text, numbered_rows, plain_id
from .uploads import identifying, upload, with_zeros

_CANVAS_RESERVED = r".*((Current|Final|Override) (Score|Grade)|(Current|Final) Points).*|.* \(\d+\)"
_CANVAS_IDENTITY = "student|(last|first)name|(sisuser|sislogin|integration)?id|section|rootaccount"
_NOT_POINTS = r"up to|\b(Text|Percentage|Letter|Incomplete|Weighted|Symbol|PassFail)\b"
_STEPS = {
    CANVAS: "In Canvas, open Grades, choose Import, and check the changes that it shows.",
    MOODLE: "In Moodle, open Grades, then Import, CSV file. Identify users by {id!r}, and map {heading!r} to "
    "a grade item whose maximum is {most}: the export does not say what the maximum is.",
    BLACKBOARD: "In Blackboard's Grade Center, choose Work Offline, then Upload.",
    BRIGHTSPACE: "In Brightspace, open Grades, then Enter Grades, Import.",
}
_NEW = "The export has no such column. {} To fill one that exists, name it with --column."
_CREATING = {
    CANVAS: "Let Canvas create it as a new assignment.",
    MOODLE: "Create it in Moodle first, since an item that the import creates is out of 100.",
    BRIGHTSPACE: "Let Brightspace create it as a numeric grade item, and enter {most} as its maximum.",
}


@dataclass(frozen=True)
class Gradebook:
    """The file, the name of the platform that can import it, and what the instructor should know and do."""

    content: bytes
    platform: str
    notes: tuple[str, ...]


def gradebook(
    export: Path,
    marks: Mapping[str, float],
    *,
    out_of: float,
    title: str,
    column: str | None = None,
    id_column: str | None = None,
    **table: Any,
) -> Gradebook:
    """Put the `marks`, by the key's IDs, into the `column` of an `export`. By default that is the `title`.

    The file has no other marks, and no row for a student without one, since a blank can erase a grade.
    """
    book = _read(export, table)
    if not marks:
        raise ValueError("No student has a total yet, so there is nothing to put in the gradebook.")
    names = [clean(column)] if column and clean(column) else [clean(title), clean(title.partition("·")[0])]
    item = _existing(book, names, out_of)
    heading = item.heading if item else _new_heading(book, names[0], out_of)
    joined, students = join(list(marks), book, id_column)
    before = {number: book.people[number][item.column] if item else "" for number in students}
    excused = [number for number, cell in before.items() if called(cell, "ex|excused|exempt")]
    most = item.most if item and item.most else out_of
    scale = most / out_of if out_of and not math.isclose(most, out_of) else 1
    digits = 4 if scale == 1 else 2
    points = {n: round(marks[student] * scale, digits) for n, student in students.items() if n not in excused}
    if not (by := identifying(book, list(points))):
        raise ValueError(
            f"{export.name} has no column by which {book.platform.name} can tell all the students apart. "
            "Export the gradebook again, with usernames or e-mail addresses, and do not edit the file."
        )
    point = _decimal_mark(book)
    cells = {number: f"{value:.10g}".replace(".", point) for number, value in points.items()}
    maximum = "" if item and not item.most else f"{most:.10g}"  # A blank leaves the maximum as it is.
    content = upload(with_zeros(book, joined, students), heading, cells, most=maximum)

    count, ids = plural(len(points), "mark"), book.headings[joined]
    notes = [f"The file has {count} under {heading!r}. The roster's IDs were found under {ids!r}."]
    if scale != 1:
        notes.append(f"That column is out of {most:g}, so the totals out of {out_of:g} are scaled to it.")
    elif not maximum and book.platform is not MOODLE:
        notes.append(f"The export gives that column no maximum. Check that it is out of {out_of:g}.")
    changed = [students[n] for n, new in points.items() if _differs(number_in(before[n]), new)]
    groups = _unpaired(book, joined, students, list(marks)) | {
        "Excused in the gradebook, and left so": [students[number] for number in excused],
        "The import will replace another mark that is there now": changed,
    }
    notes += [f"{words}: {listed(found, whole=True)}." for words, found in groups.items() if found]
    steps = (
        [_STEPS[book.platform]] if item else [_NEW.format(_CREATING[book.platform]), _STEPS[book.platform]]
    )
    notes += [step.format(id=book.headings[by[0]], heading=heading, most=f"{most:g}") for step in steps]
    return Gradebook(content, book.platform.name, tuple(notes))


def _unpaired(
    export: Export, column: int, students: dict[int, str], marked: list[str]
) -> dict[str, list[str]]:
    """Return the marks with no row, and the rows with no mark, each under the words for them."""
    placed = set(students.values())
    rows = [n for n in export.people if n not in students and n not in export.test_accounts]
    absent = [student for student in marked if student not in placed]
    unmarked = [plain_id(export.people[n][column]) or export.any_id(n) for n in rows]
    return {
        "These have no certain row in the export, so their marks are left to enter by hand": absent,
        "These have no mark, so their grade stays as it is": unmarked,
    }


def _read(path: Path, table: dict[str, Any]) -> Export:
    """Return the export, with one row for each person."""
    if (export := recognise(numbered_rows(path, has_id_heading, **table))) is None:
        raise ValueError(
            f"{path.name} does not have the headings of a gradebook from Canvas, Moodle, Blackboard or "
            "Brightspace. Export the gradebook, and pass that file without editing it."
        )
    first = {tuple(row): number for number, row in reversed(export.people.items()) if export.any_id(number)}
    if not first:
        raise ValueError(
            f"{path.name} lists no students with an ID. Export the gradebook of the whole class."
        )
    return replace(export, people={number: export.people[number] for number in sorted(first.values())})


def _existing(export: Export, names: list[str], out_of: float) -> Item | None:
    """Return the column that has the first of `names` that any has. A near miss could be other work."""
    for name in map(str.casefold, names):
        named = [item for item in export.items if name in map(str.casefold, _spellings(item))]
        usable = [item for item in named if _takes_points(export, item)]
        if len(usable) > 1:
            raise ValueError(
                f"{listed(item.heading for item in usable)} could each be the column for these marks. "
                f'Choose, as in --column "{usable[0].heading}".'
            )
        if usable:
            return usable[0]
        if named:
            raise ValueError(
                f"The column {named[0].heading!r} is calculated, or is not in points. Make it a column of "
                f"points out of {out_of:g} and export again, or name another with --column."
            )
    return None


def _spellings(item: Item) -> list[str]:
    """Return the heading, the name, and the two together, since Moodle puts "Quiz: " before a name."""
    return [item.heading, item.name, item.heading[: item.heading.rindex(item.name)] + item.name]


def _takes_points(export: Export, item: Item) -> bool:
    if export.platform is MOODLE:
        return not called(item.name, "coursetotal")
    return not re.search(_NOT_POINTS, item.kind, re.IGNORECASE) and not called(
        export.maxima[item.column], "readonly"
    )


def _new_heading(export: Export, name: str, out_of: float) -> str:
    if export.platform is BLACKBOARD:
        others = [item.name for item in export.items if _takes_points(export, item)]
        raise ValueError(
            f"The export has no column {name!r}, and Blackboard would make it as text, worth no points. "
            f"Create it there with {out_of:g} points possible, and download the gradebook again."
            + (f" Or name one of {listed(others)} with --column." if others else "")
        )
    taken = name.casefold() in map(str.casefold, export.headings)
    if export.platform is CANVAS:
        taken = taken or called(name, _CANVAS_IDENTITY) or bool(re.fullmatch(_CANVAS_RESERVED, name))
    if taken:
        raise ValueError(
            f"{export.platform.name} gives the heading {name!r} a meaning of its own, and would not make "
            "a column of marks from it. Choose another name with --column."
        )
    if export.platform is BRIGHTSPACE:
        return as_text(f"{name.removesuffix(' Points Grade')} Points Grade")
    return as_text(name)


def _differs(old: float | None, new: float) -> bool:
    return old is not None and abs(old - new) > 0.0051  # An export has two decimals.


def _decimal_mark(export: Export) -> str:
    """Canvas and Moodle read a point in every language. The others get what their export has."""
    cells = (row[item.column] for row in export.people.values() for item in export.items)
    commas = any(re.fullmatch(r"\d+,(\d\d?|\d{4,})", cell) for cell in cells)
    return "," if commas and export.platform in (BLACKBOARD, BRIGHTSPACE) else "."
