"""The exports are imitations, and the importers are models of the platforms' source code or help pages."""

import csv
import io
import re

import openpyxl
import pytest

from coursekit.course.homework.codes import code_files
from coursekit.course.homework.gradebook import gradebook
from coursekit.course.homework.roster import read_roster

CANVAS = """\
Student,ID,SIS User ID,SIS Login ID,Section,Notes,Quiz 1 (51),Essay (52),Current Score
,,,,,,Manual Posting,,
    Points Possible,,,,,,10.00,20.00,(read only)
"Silva, Ana",901,00123,asilva,A,,4.00,,40.00
"Chen, Bo",902,04567,bchen2,A,,EX,,
"Díaz, Cy",903,98765,nan,B,,9.50,,95.00
"Student, Test",999,,0f1e2d3c4b5a69788796a5b4c3d2e1f001234567,A and B,,,,
"""
TWO_NAMES = """\
LastName,FirstName,ID,SIS User ID,SIS Login ID,Integration ID,Section,Essay (52)
    Points Possible,,,,,,,"20,00"
Silva,Ana,901,00123,asilva,,A,
Díaz,Cy,903,98765,nan,,B,
"""
MOODLE = """\
"First name","Last name","ID number",Institution,"Email address","Quiz: Quiz 1 (Real)",\
"Quiz: Quiz 1 (Percentage)","Essay (Real)","Course total (Real)","Last downloaded from this course"
Ana,Silva,00123,,asilva@example.org,4.00,"40.00 %",-,4.00,1790000000
Bo,Chen,04567,,bchen2@example.org,-,-,-,-,1790000000
Cy,Díaz,98765,,nan@example.org,9.50,"95.00 %",-,9.50,1790000000
"""
BLACKBOARD = """\
"Last Name","First Name","Username","Student ID","Last Access","Availability",\
"Total [Total Pts: up to 30 Score] |50","Quiz 1 [Total Pts: 10 Score] |51",\
"Essay [Total Pts: 20 Score] |52","Team [Total Pts: 0 Text] |53"
"Silva","Ana","asilva","00123","2026-10-01 09:00:00","Yes","4.00","4.00","",""
"Chen","Bo","bchen2","04567","","Yes","","","",""
"Roe_PreviewUser","Jo","jroe_previewuser","","","Yes","","","",""
"Díaz","Cy","nan","98765","","Yes","9.50","9.50","",""
"""
BRIGHTSPACE = """\
OrgDefinedId,Username,Last Name,First Name,Email,Quiz 1 Points Grade <Numeric MaxPoints:10 Weight:5>,\
Essay Points Grade <Numeric MaxPoints:20>,Team Text Grade <Text>,End-of-Line Indicator
#00123,#asilva,Silva,Ana,asilva@example.org,4,,,#
#04567,#bchen2,Chen,Bo,bchen2@example.org,,,,#
#98765,#nan,Díaz,Cy,nan@example.org,9.5,,,#
#D77,#d77,Student,Demo,,,,,#
"""
EXPORTS = {"Canvas": CANVAS, "Moodle": MOODLE, "Blackboard": BLACKBOARD, "Brightspace": BRIGHTSPACE}
IDS, LOGINS = ("00123", "04567", "98765"), ("asilva", "bchen2", "nan")
MARKS, IMPORTED = {"00123": 17.5, "98765": 0}, {"asilva": "17.5", "nan": "0"}
every_platform = pytest.mark.parametrize("platform", EXPORTS)


def rows_of(content):
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig"), newline="")))


def canvas_imports(content):
    header, maxima, *rows = rows_of(content)
    assert header[:5] == ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"]
    assert "Points Possible" in maxima[0]
    (heading,) = [h for h in header[5:] if not re.search("(Current|Final|Override) (Score|Points|Grade)", h)]
    users = {"901": "asilva", "902": "bchen2", "903": "nan"}
    item = {"(51)": "Quiz 1", "(52)": "Essay"}.get(heading[-4:], f"new {heading}")
    assert float(maxima[5]) == {"Quiz 1": 10}.get(item, 20), "the import would change the maximum"
    return item, {users[row[1]]: row[5] for row in rows}


def moodle_imports(content):
    (field, heading), *rows = rows_of(content)
    values = {"ID number": IDS, "Email address": [f"{login}@example.org" for login in LOGINS]}[field]
    users, grades, user = dict(zip(values, LOGINS, strict=True)), {}, None
    for value, grade in rows:
        user = users[value] if value else user
        grades[user] = grade
    return {"Quiz: Quiz 1 (Real)": "Quiz 1", "Essay (Real)": "Essay"}.get(heading, f"new {heading}"), grades


def blackboard_imports(content):
    assert all(re.fullmatch('"[^"]*"(,"[^"]*")*', line) for line in content.decode("utf-8-sig").splitlines())
    (field, heading), *rows = rows_of(content)
    assert field == "Username"
    return {"|51": "Quiz 1", "|52": "Essay"}.get(heading[-3:], f"new text {heading}"), dict(rows)


def brightspace_imports(content):
    (*fields, heading, end), *rows = rows_of(content)
    assert (end, {row[-1] for row in rows}) == ("End-of-Line Indicator", {"#"})
    assert set(fields) <= {"OrgDefinedId", "Username"}
    name, kind = re.fullmatch(r"(.+) (Points|Text) Grade( <.*>)?", heading).group(1, 2)
    users = dict(zip(IDS + LOGINS, LOGINS * 2, strict=True))
    item = name if name in ("Quiz 1", "Essay") else f"new {'text ' * (kind == 'Text')}{name}"
    return item, {users[row[0].lstrip("#") or row[1].lstrip("#")]: row[-2] for row in rows}


IMPORTERS = dict(
    zip(EXPORTS, [canvas_imports, moodle_imports, blackboard_imports, brightspace_imports], strict=True)
)


@pytest.fixture
def save(tmp_path):
    def save(content):
        (path := tmp_path / "export.csv").write_bytes(
            content.encode() if isinstance(content, str) else content
        )
        return path

    return save


@pytest.fixture
def merge(save):
    def merge(content, marks=MARKS, title="Essay", **options):
        made = gradebook(save(content), marks, out_of=20, title=title, **options)
        return *IMPORTERS[made.platform](made.content), " ".join(made.notes)

    return merge


def as_excel_saves(text):
    """With semicolons and decimal commas, in Windows-1252, and without leading zeros."""
    out = io.StringIO()
    for row in rows_of(text.encode()):
        cells = (f"{float(c):.10g}".replace(".", ",") if re.fullmatch(r"[\d.]+", c) else c for c in row)
        csv.writer(out, delimiter=";").writerow(cells)
    return out.getvalue().encode("cp1252")


@every_platform
def test_an_export_is_a_roster_without_its_test_account(save, platform):
    roster = read_roster(save(EXPORTS[platform]))
    assert roster.students == IDS
    assert [note.partition(":")[0] for note in roster.notes[1:]] == (
        [] if platform == "Moodle" else ["A platform's test account gets no sheet"]
    )


def test_the_test_account_is_known_in_another_language_and_under_any_id(save):
    translated = save(CANVAS.replace("Student, Test", "Étudiant d'essai"))
    assert read_roster(translated, id_column="SIS Login ID").students == LOGINS
    assert read_roster(save(CANVAS), id_column="2").students == ("901", "902", "903")


@every_platform
def test_marks_reach_their_students_and_nothing_else_is_touched(merge, platform):
    item, grades, notes = merge(EXPORTS[platform], MARKS | {"55555": 3})
    assert (item, grades) == ("Essay", IMPORTED)
    assert "enter by hand: '55555'." in notes
    assert "stays as it is: '04567'." in notes


@every_platform
def test_an_export_that_a_spreadsheet_has_saved(merge, platform):
    item, grades, _ = merge(as_excel_saves(EXPORTS[platform]))
    mark = "17.5" if platform in ("Canvas", "Moodle") else "17,5"
    assert (item, grades) == ("Essay", IMPORTED | {"asilva": mark})


@every_platform
def test_a_student_with_no_number_gets_a_sheet_and_a_mark(save, merge, platform):
    export = EXPORTS[platform].replace("04567", "")
    first, other, last = read_roster(save(export)).students
    assert (first, other.partition("@")[0], last) == ("00123", "bchen2", "98765")
    for later in export, EXPORTS[platform]:
        assert merge(later, MARKS | {other: 5})[1] == IMPORTED | {"bchen2": "5"}


@pytest.mark.parametrize(
    ("export", "ids"),
    [
        (CANVAS, ["901", "903"]),
        (CANVAS, ["ASilva", "NaN"]),
        (TWO_NAMES, ["123", "98765"]),
        (BRIGHTSPACE, ["#00123", "#98765"]),
        (BLACKBOARD.replace('","', '"\t"').encode("utf-16"), ["asilva", "nan"]),
        (f"Autumn term\n\n{MOODLE}{MOODLE}", ["asilva@example.org", "nan@example.org"]),
    ],
    ids=range(6),
)
def test_the_key_may_have_any_of_the_ids(merge, export, ids):
    assert merge(export, dict(zip(ids, MARKS.values(), strict=True)))[:2] == ("Essay", IMPORTED)


def test_moodle_in_another_language(save):
    french = "Prénom,Nom,Numéro,Institution,Courriel,A (Brut),B (Brut),C (Brut),D (Brut),Dernier\n"
    path = save(french + MOODLE.partition("\n")[2])
    students = read_roster(path).students
    made = gradebook(path, {students[0]: 1}, out_of=2, title="c")
    assert rows_of(made.content) == [["Courriel", "C (Brut)"], ["asilva@example.org", "1"]]


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in rows_of(MOODLE.encode()):
        book.active.append([int(cell) if cell.isdecimal() else cell for cell in row])
    book.save(path := tmp_path / "export.xlsx")
    assert moodle_imports(gradebook(path, MARKS, out_of=20, title="Essay").content) == ("Essay", IMPORTED)


def test_dropped_zeros_are_put_back_for_the_platform(merge):
    export = as_excel_saves(re.sub(r"\w+@example.org", "", MOODLE))
    assert merge(export)[1] == IMPORTED


def test_ids_that_differ_only_in_zeros_are_not_guessed(merge):
    export = as_excel_saves(CANVAS.replace("04567", "0123"))
    _, grades, notes = merge(export, MARKS)
    assert grades == {"nan": "0"}
    assert "enter by hand: '00123'." in notes


def test_a_number_in_another_column_is_a_coincidence(merge):
    assert merge(CANVAS, MARKS | {"902": 20})[1] == IMPORTED
    crossed = CANVAS.replace("00123", "902")
    with pytest.raises(ValueError, match="'SIS User ID' and 'ID' equally well"):
        merge(crossed, {"902": 1})
    assert merge(crossed, {"902": 1}, id_column="sis user id")[1] == {"asilva": "1"}


@pytest.mark.parametrize("platform", ["Canvas", "Blackboard", "Brightspace"])
def test_marks_are_scaled_to_the_columns_maximum(merge, platform):
    item, grades, notes = merge(EXPORTS[platform], {"00123": 17.5, "98765": 19}, column="quiz 1")
    assert (item, grades) == ("Quiz 1", {"asilva": "8.75", "nan": "9.5"})
    assert "out of 10, so the totals out of 20 are scaled" in notes
    assert "there now: '00123'." in notes


def test_canvas_keeps_its_maximum_whatever_was_done_to_the_export(save, merge):
    turned = io.StringIO()
    csv.writer(turned).writerows(row[::-1] for row in rows_of(CANVAS.encode()))
    assert merge(turned.getvalue(), column="Quiz 1")[1] == {"asilva": "8.75", "nan": "0"}
    made = gradebook(save(re.sub(".*Points Possible.*", "", CANVAS)), MARKS, out_of=20, title="Quiz 1")
    assert rows_of(made.content)[1][-1] == ""
    assert "Check that it is out of 20" in made.notes[1]


def test_an_excused_student_stays_excused(merge):
    _, grades, notes = merge(CANVAS, {"00123": 8, "04567": 0}, column="Quiz 1 (51)")
    assert grades == {"asilva": "4"}
    assert "left so: '04567'." in notes


@pytest.mark.parametrize("platform", ["Canvas", "Moodle", "Brightspace"])
def test_a_new_column(merge, platform):
    assert merge(EXPORTS[platform], title="Quiz 1.")[:2] == ("new Quiz 1.", IMPORTED)
    assert merge(EXPORTS[platform], title="Essay · Terminating simulations")[0] == "Essay"
    assert merge(EXPORTS[platform], column="=A1")[0] == "new '=A1"


@pytest.mark.parametrize(
    ("export", "options", "message"),
    [
        (BLACKBOARD, {"column": "HW 2"}, "with 20 points possible.*'Quiz 1' and 'Essay' with --column"),
        (BLACKBOARD, {"column": "Team"}, "not in points"),
        (BLACKBOARD, {"column": "Total"}, "is calculated"),
        (BRIGHTSPACE, {"column": "Team"}, "not in points"),
        (MOODLE, {"column": "Course total"}, "is calculated"),
        (CANVAS, {"title": "Homework Final Score"}, "a meaning of its own.*--column"),
        (CANVAS, {"column": "Homework (2026)"}, "a meaning of its own"),
        (CANVAS, {"column": "Notes"}, "a meaning of its own"),
        (CANVAS.replace("Quiz 1", "Essay"), {}, r'Choose, as in --column "Essay \(51\)"'),
        (CANVAS, {"marks": {"x1": 1, "x2": 2, "00123": 3}}, "'x1' and 'x2', which were not found"),
        (CANVAS, {"marks": {}}, "No student has a total"),
        (CANVAS, {"id_column": "Section"}, "not found in the column 'Section'"),
        (BLACKBOARD.replace('"asilva"', '""'), {}, "tell all the students apart"),
        (CANVAS.partition('"Silva')[0], {}, "lists no students"),
        ("Student,ID,Section\nAna,00123,A\n", {}, "does not have the headings of a gradebook"),
    ],
    ids=range(15),
)
def test_a_doubtful_import_is_refused_with_the_cure(merge, export, options, message):
    with pytest.raises(ValueError, match=message):
        merge(export, **options)


CODES = dict(zip(IDS, ["ABC-234", "DEF-567", "GHJ-892"], strict=True))


@pytest.mark.parametrize(
    ("platform", "item"),
    [("Moodle", "new {} (Feedback)"), ("Blackboard", "new text {}"), ("Brightspace", "new text {}")],
)
def test_codes_go_through_the_gradebook(save, platform, item):
    files = code_files(read_roster(save(EXPORTS[platform])), CODES, "Homework 02 · Intervals")
    expected = item.format("Code for Homework 02"), dict(zip(LOGINS, CODES.values(), strict=True))
    assert IMPORTERS[platform](files["codes-gradebook.csv"]) == expected


@pytest.mark.parametrize(
    ("roster", "headings", "first"),
    [
        (CANVAS, "id name code", ["00123", "Silva, Ana", "ABC-234"]),
        ("Vorname;Name;Post;ID\n=Ana;Silva;a@example.org;00123\n;;;04567\n;;;98765", "id name email code",
         ["00123", "'=Ana Silva", "a@example.org", "ABC-234"]),
        ("\n".join(IDS), "id code", ["00123", "ABC-234"]),
    ],
)  # fmt: skip
def test_codes_for_a_mail_merge(save, roster, headings, first):
    ((name, content),) = code_files(read_roster(save(roster)), CODES, "Homework").items()
    rows = rows_of(content)
    assert (name, rows[:2]) == ("codes.csv", [headings.split(), first])
    assert {row[0]: row[-1] for row in rows[1:]} == CODES
