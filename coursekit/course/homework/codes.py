"""The files that bring each student their personal code: by a mail merge, or through the gradebook."""

from collections.abc import Mapping

from ...study.reading.names import called, clean
from .platforms import BLACKBOARD, BRIGHTSPACE, FIRST_NAME, LAST_NAME, MOODLE, email_column
from .roster import Roster
from .tables import as_text, csv_bytes
from .uploads import identifying, upload

CODES, CODES_FOR_GRADEBOOK = "codes.csv", "codes-gradebook.csv"
# Canvas is absent: the only text that it imports goes into columns that students cannot see.
_HEADINGS = {MOODLE: "{} (Feedback)", BLACKBOARD: "{}", BRIGHTSPACE: "{} Text Grade"}


def code_files(roster: Roster, codes: Mapping[str, str], title: str) -> dict[str, bytes]:
    """Return the files by name. `codes` has the code of each of the roster's IDs."""
    students = dict(zip(roster.rows, roster.students, strict=True))
    email = email_column(roster.headings, roster.rows)
    columns = {
        "id": list(students.values()),
        "name": [_name(roster, number) for number in students],
        "email": ["" if email is None else roster.rows[number][email] for number in students],
        "code": [codes[student] for student in roster.students],
    }
    filled = [[heading, *map(as_text, cells)] for heading, cells in columns.items() if any(cells)]
    files = {CODES: csv_bytes(zip(*filled, strict=True))}
    export = roster.export
    if export and export.platform in _HEADINGS and identifying(export, list(students)):
        heading = as_text(_HEADINGS[export.platform].format(f"Code for {clean(title.partition('·')[0])}"))
        cells = {number: codes[student] for number, student in students.items()}
        files[CODES_FOR_GRADEBOOK] = upload(export, heading, cells)
    return files


def _name(roster: Roster, number: int) -> str:
    def under(pattern: str) -> str:
        cells = zip(roster.headings, roster.rows[number], strict=True)
        return next((cell for heading, cell in cells if called(heading, pattern)), "")

    first, last, name = under(FIRST_NAME), under(LAST_NAME), under("name")
    # Beside only one of the two parts, a column headed "Name" holds the other.
    parts = f"{first or name} {last or name}".strip() if first or last else name
    return under("(full|student|display)name") or parts or under("student")
