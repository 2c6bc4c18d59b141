import csv
import io

import openpyxl
import pytest

from coursekit.course.homework.tables import as_text, csv_bytes, folded_id, read_rows

ESSAY = 'First; then, "second".\n\n| a | b |\n|---|---|\n' + "x;\ty\n" * 600 + "Done."
ROWS = [
    ["student", "answer", "mark", "comment"],
    ["007", ESSAY, "1,5", ""],
    ["nan", "wide; too wide", "", "Très bien"],
    ["NA", "a; b", "0", "Two  spaces\nand a line"],
]


def saved(rows, encoding="utf-8", **form):
    text = io.StringIO()
    csv.writer(text, **form).writerows(rows)
    return text.getvalue().encode(encoding)


@pytest.mark.parametrize(
    "content",
    [
        csv_bytes(ROWS),
        saved(ROWS, "cp1252", delimiter=";"),
        saved(ROWS, "utf-16", delimiter="\t"),
        saved(ROWS, quoting=csv.QUOTE_ALL, lineterminator="\r"),
        saved([[], *ROWS[:2], ["", "", "", "", ""], *ROWS[2:]]),
        b"sep=;\r\n" + saved(ROWS, delimiter=";"),
    ],
    ids=["ours", "semicolons", "tabs", "quoted", "empty rows", "declared"],
)
def test_cells_come_back_as_typed(tmp_path, content):
    (path := tmp_path / "marks.csv").write_bytes(content)
    assert read_rows(path) == ROWS


def test_semicolons_in_every_answer_are_not_the_separator(tmp_path):
    rows = [["student", "answer"], ["a", "x; y"], ["b", "x; z"]]
    (path := tmp_path / "marks.csv").write_bytes(csv_bytes(rows))
    assert read_rows(path) == rows


def test_a_workbook_is_read_as_text(tmp_path):
    book = openpyxl.Workbook()
    for row in ["student", "answer", "mark"], [], ["007", "a\nb", 1.5], [12, None, 0]:
        book.active.append(row)
    book.save(path := tmp_path / "marks.xlsx")
    assert read_rows(path) == [["student", "answer", "mark"], ["007", "a\nb", "1.5"], ["12", "", "0"]]


def test_spellings_of_one_id_fold_together_and_others_do_not():
    assert {folded_id(text) for text in ("ab12", " AB12\xa0", "#ab12", '="ab12"')} == {"ab12"}
    assert all(folded_id(as_text(text)) == folded_id(text) for text in ("=a", "-1", "a;@b", "#+1"))
    assert len({folded_id(text) for text in ("Li Na", "Lina", "007", "7", "o'b", "ob")}) == 6
