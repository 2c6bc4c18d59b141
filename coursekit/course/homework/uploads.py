"""The file that each platform imports: the cells that identify a student, and one column of ours."""

import csv
from collections.abc import Mapping
from dataclasses import replace

from .platforms import BLACKBOARD, BRIGHTSPACE, CANVAS, FIRST_NAME, LAST_NAME, USERNAME, Export
from .tables import as_text, csv_bytes, plain_id


def upload(export: Export, heading: str, cells: Mapping[int, str], *, most: str = "") -> bytes:
    """Return the file for the rows that `cells` names. `most` is the maximum, which only Canvas reads."""
    if export.platform is CANVAS:
        headings = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", heading]
        rows = [[*_canvas_student(export, number), cell] for number, cell in cells.items()]
        return csv_bytes([headings, ["    Points Possible", "", "", "", "", most], *rows])
    columns = identifying(export, list(cells))
    rows = [[*(export.headings[i] for i in columns), heading]]
    rows += [[*(export.people[number][i] for i in columns), cell] for number, cell in cells.items()]
    if export.platform is BRIGHTSPACE:
        return csv_bytes([[*rows[0], "End-of-Line Indicator"], *([*row, "#"] for row in rows[1:])])
    return csv_bytes(rows, quoting=csv.QUOTE_ALL if export.platform is BLACKBOARD else csv.QUOTE_MINIMAL)


def identifying(export: Export, numbers: list[int]) -> list[int]:
    """Return the columns by which the platform can find the students of these rows, if there are any."""
    if export.platform is BRIGHTSPACE:  # It takes either of the two, so one may have gaps.
        columns = [i for i in map(export.column, export.platform.ids) if i is not None]
        return columns if all(any(plain_id(export.people[n][i]) for i in columns) for n in numbers) else []
    # Moodle gives the mark in a row with no ID to the student above, so a column with gaps will not do.
    required = {CANVAS: "id", BLACKBOARD: USERNAME}.get(export.platform)
    options = [export.column(required)] if required else export.id_columns[::-1]
    found = {i: {export.people[n][i] for n in numbers} - {""} for i in options if i is not None}
    whole = [i for i, ids in found.items() if len(ids) == len(numbers)]
    return sorted(whole, key=lambda i: any(as_text(cell) != cell for cell in found[i]))[:1]


def with_zeros(export: Export, column: int, students: Mapping[int, str]) -> Export:
    """Return the export with the leading zeros that a spreadsheet has dropped from its IDs put back."""
    people = {number: list(row) for number, row in export.people.items()}
    for number, student in students.items():
        cell, whole = people[number][column], plain_id(student)
        if cell.isdecimal() and cell.zfill(len(whole)) == whole:
            people[number][column] = whole
    return replace(export, people=people)


def _canvas_student(export: Export, number: int) -> list[str]:
    """Canvas finds a student by the second cell, so the others may be guarded against a spreadsheet."""
    names = (export.cell(number, pattern) for pattern in ("student", LAST_NAME, FIRST_NAME))
    others = (plain_id(export.cell(number, field)) for field in ("id", "sisuserid", "sisloginid", "section"))
    return [as_text(cell) for cell in (", ".join(filter(None, names)), *others)]
