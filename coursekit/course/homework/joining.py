"""Which row of a platform's export belongs to each student of a key."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence

from ...common.names import listed
from ...study.reading.names import distinct
from .platforms import Export
from .roster import named_column
from .tables import folded_id


def join(students: Sequence[str], export: Export, id_column: str | None) -> tuple[int, dict[int, str]]:
    """Return the column that holds the students' IDs, and the student of each row that has a certain one."""
    names = distinct(export.headings)
    before_marks = range(export.items[0].column if export.items else len(names))
    columns = [named_column(names, id_column)] if id_column else [*export.id_columns, *before_marks]
    found = {i: _under(i, students, export) for i in dict.fromkeys(columns)}
    best = max(found, key=lambda i: len(found[i]))
    rivals = [names[i] for i, rows in found.items() if len(rows) == len(found[best]) and rows != found[best]]
    if rivals:
        raise ValueError(
            f"The key's IDs fit {listed([names[best], *rivals])} equally well, but for different students. "
            f'Name the column that the roster\'s IDs came from, as in --id-column "{names[best]}".'
        )
    rows = _with_other_ids(found[best], best, students, export)
    if not rows or (not id_column and 2 * len(rows) < min(len(students), len(export.people))):
        place = f"the column {names[best]!r}" if id_column else "the export"
        absent = listed([student for student in students if student not in rows.values()])
        raise ValueError(
            f"The key has the IDs {absent}, which were not found in {place}. Check that the export is of "
            f"this class, and has the roster's IDs. If so, name their column with --id-column."
        )
    return best, dict(sorted(rows.items()))


def _under(column: int, students: Sequence[str], export: Export) -> dict[int, str]:
    cells = [(number, row[column]) for number, row in export.people.items()]
    return _pairs(students, cells, _without_zeros) | _pairs(students, cells, folded_id)


def _with_other_ids(
    rows: dict[int, str], column: int, students: Sequence[str], export: Export
) -> dict[int, str]:
    """Add the students who go by another ID, since they had none in this column when the roster was read.

    A number from another column could be equal by coincidence, so it counts only for a row with no other ID.
    """
    left = {number: row for number, row in export.people.items() if number not in rows}
    cells = [(n, row[i]) for n, row in left.items() for i in export.id_columns]
    cells = [(n, cell) for n, cell in cells if not folded_id(cell).isdecimal()]
    cells += [(n, export.any_id(n)) for n, row in left.items() if not folded_id(row[column])]
    placed = set(rows.values())
    return rows | _pairs([student for student in students if student not in placed], cells, folded_id)


def _pairs(
    students: Sequence[str], cells: list[tuple[int, str]], form: Callable[[str], str]
) -> dict[int, str]:
    """Pair a row with a student if they have the same `form` of ID, and nobody else has it."""
    rows = defaultdict(set)
    for number, cell in cells:
        rows[form(cell)].add(number)
    counts = Counter(map(form, students))
    single = [student for student in students if counts[form(student)] == 1 == len(rows[form(student)])]
    return {min(rows[form(student)]): student for student in single}


def _without_zeros(text: str) -> str:
    folded = folded_id(text)
    return (folded.lstrip("0") or "0") if folded.isdecimal() else folded
