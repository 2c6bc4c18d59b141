import openpyxl
import pytest

from coursekit.course.homework.roster import read_roster

IDS = ("00123", "04567", "98765")
PLAIN = "Name,Student ID,Email\nZoë,00123,z@example.org\nBo,04567,b@example.org\nCy,98765,c@example.org\n"


def roster(tmp_path, content, **options):
    path = tmp_path / "class.csv"
    path.write_bytes(content.encode("utf-8") if isinstance(content, str) else content)
    return read_roster(path, **options)


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        PLAIN.encode("utf-8-sig"),
        PLAIN.replace(",", ";").replace("\n", "\r\n").encode("cp1252"),
        PLAIN.replace(",", "\t").encode("utf-16"),
        "sep=;\n" + PLAIN.replace(",", ";"),
        f"Class list,,\nID,5501,\n,,\n{PLAIN},,\nTotal,3,\n",
        PLAIN.replace("00123", '="00123"').replace("04567", "'04567"),
        PLAIN + PLAIN,
        'Name,ID\n"Z, Z",00123\n"B, B",04567\n"C, C",98765\nPrinted today\n',
        "00123\n04567\n98765",
        "```\nID\n00123\n04567\n98765\n```",
        "Class list\n\nID\n00123\n04567\n98765\n",
        "Student number\n00123\n04567\n98765\n",
        "Name,ID number,Student #\nZoë,,00123\nBo,,04567\nCy,,98765\n",
        'Student,SIS User ID,Role\n Points,,\n"Z, Z",00123,Student\nB,04567,Student\nC,98765,Student',
    ],
)
def test_a_roster_as_it_is_saved(tmp_path, content):
    assert roster(tmp_path, content).students == IDS


def test_a_workbook_gives_ids_as_excel_shows_them(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Room", 12])
    page = book.create_sheet("Autumn")
    for row in ["Class list"], [], ["Name", "ID"], ["Zoë", 123], ["Bo", "04567"], ["Cy", 98765.0]:
        page.append(row)
    page["B4"].number_format = "00000"
    book.save(path := tmp_path / "class.xlsx")
    assert read_roster(path).students == IDS
    book.copy_worksheet(page)
    book.save(path)
    with pytest.raises(ValueError, match='sheet="Autumn"'):
        read_roster(path)
    assert read_roster(path, sheet="autumn").students == IDS


def test_the_column_can_be_named_or_numbered(tmp_path):
    assert roster(tmp_path, PLAIN, id_column="email").students[0] == "z@example.org"
    assert roster(tmp_path, PLAIN, id_column="2").students == IDS
    assert roster(tmp_path, PLAIN.replace("Student ID", "Kennung"), id_column="Kennung").students == IDS
    assert (
        roster(tmp_path, PLAIN.replace("Email", "Post").replace("Student ID", "K"), id_column="2").students
        == IDS
    )
    assert (
        roster(tmp_path, "Zoë,00123,Student\nBo,04567,Student\nCy,98765,Student", id_column="2").students
        == IDS
    )
    assert roster(tmp_path, "zoe\nbo\n", id_column="1").students == ("zoe", "bo")


def test_rows_that_get_no_sheet_are_reported(tmp_path):
    found = roster(tmp_path, f"{PLAIN}Di,,d@example.org\nBo,04567,b@example.org\n")
    assert found.students == IDS
    assert "5: Di" in found.notes[1]
    assert "'04567'" in found.notes[2]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("ID,SIS User ID\n1,2\n", "'ID' and 'SIS User ID' could each be.*--id-column"),
        ("ID,ID\n1,2\n", "could each be.*--id-column"),
        ("Name,Group\nZoë,1\nBo,2\n", "No column is headed ID.*--id-column"),
        ("Zoë,00123,Student\nBo,04567,Student\nCy,98765,Student", "--id-column"),
        ("zoe\nbo\n", "--id-column 1"),
        ("ID\nab1\nAB1\n", "differ only in case.*--id-column"),
        ("ID,Name\n7,Zoë\n7,Bo\n", "Rows 2 and 3 differ.*--id-column"),
        ("ID\n1.23457E+11\n", "has rounded it"),
        ('ID,Name\n1,"Zoë\n2,Bo\n', "never closes"),
        ("ID,Name\n", "lists no students"),
        ("", "lists no students"),
        (b"PK\x03\x04 and no more", "not a valid"),
    ],
)
def test_a_doubtful_roster_is_refused_with_the_cure(tmp_path, content, message):
    with pytest.raises(ValueError, match=message):
        roster(tmp_path, content)


@pytest.mark.parametrize(
    "ids",
    [
        "asilva bchen2 cdiaz14",
        "asilva bchen2",
        "ASilva BChen2 CDiaz14",
        "asilva ab123 cd456",
        "asilva sid user zoe",
        "asilva nan NA null None sum mean count total.x zoe",
        "nan asilva sum",
    ],
)
@pytest.mark.parametrize("form", ["{}\n", "{},Student\n"])
def test_no_username_is_taken_for_a_heading_or_a_blank(tmp_path, ids, form):
    rows = "".join(map(form.format, ids.split()))
    assert roster(tmp_path, rows, id_column="1").students == tuple(ids.split())
    assert roster(tmp_path, form.replace("Student", "Role").format("Username") + rows).students == tuple(
        ids.split()
    )


@pytest.mark.parametrize(
    "content",
    ["Kennung\nab1\ncd2", "my class\nab1\ncd2", "kennung,post\nab1,a@example.org\ncd2,c@example.org"],
)
def test_an_unknown_heading_is_skipped_and_reported(tmp_path, content):
    found = roster(tmp_path, content, id_column="1")
    assert found.students == ("ab1", "cd2")
    assert "Row 1 is taken for the headings" in found.notes[1]


@pytest.mark.parametrize(
    ("content", "students", "reported"),
    [
        ("ID,Name\n123.0,Zoë\nnan,Bo\n", ("123",), "3: nan Bo"),
        ("Login,Name\nzoe,Zoë\nnull,Bo\nnull,Cy\n", ("zoe",), "'3: null Bo' and '4: null Cy'"),
        ("Login,Mark\nzoe,3\nbo,4\nMean,3.5\n", ("zoe", "bo"), "4: Mean 3.5"),
        ("ID,Name\n#007,Zoë\n#,Bo\n", ("007",), "3: # Bo"),
        ('Name,ID\nZoë,7\n"Student, Test",8\n', ("7",), "test account gets no sheet: '3: Student, Test 8'"),
        ("Username\nzoe\njo_previewuser\n", ("zoe",), "test account"),
    ],
)
def test_a_row_that_is_no_student_is_reported(tmp_path, content, students, reported):
    found = roster(tmp_path, content)
    assert found.students == students
    assert reported in found.notes[1]
