"""Answers that earn 0, but at which the instructor should look. The total stays as the record gives it."""

import json
from pathlib import Path

import pytest

from coursekit.course.homework.answer_key import read_key
from coursekit.course.homework.marking import mark
from coursekit.course.sheets.homework_sheet import HOMEWORK_RECORD
from tests.homeworks import place, save

RELEASED = Path(__file__).parents[1] / "format_1" / "homework"


def markdown(text):
    return {"cell_type": "markdown", "metadata": {}, "source": text}


def change(cells, at, record):
    record["answer"], cells[at - 1]["source"] = 7.5, "answer = 8.5"


def skip_the_answers_cell(cells, at, record):
    record["answer"], cells[at - 1]["execution_count"] = 7.5, None


def skip_a_filled_cell(cells, at, record):
    skip_the_answers_cell(cells, at, record)
    cells[at - 1]["source"] = "answer = 2 * given.S"


def repeat_the_last_answer(cells, at, record):
    record["answer"], cells[at - 1]["source"] = 19.56, "answer = upper"


def fail(cells, at, record):
    record["answer"] = 7.5
    cells[at - 1] |= {"source": "answer = unknown", "outputs": [{"output_type": "error"}]}


def add_markdown(cells, at, record):
    cells.insert(at + 1, markdown("It is 1646."))


def correct_it_in_markdown(cells, at, record):
    be_wrong(cells, at, record)
    right = read_key(RELEASED).students[-1].answers["tomorrow"].key.expected
    cells.insert(at + 1, markdown(f"Sorry, it is {right}."))


def explain_in_markdown(cells, at, record):
    be_wrong(cells, at, record)
    cells.insert(at + 1, markdown("I used t = 2.1, and got 7.5."))


def type_within_a_block(cells, at, record):
    cells[at - 1]["source"] = "if True:\n    answer = 1646"


def turn_into_markdown(cells, at, record):
    cells[at - 1] = markdown("answer = 1646")


def add_to_the_wording(cells, at, record):
    cells[at - 3]["source"] += ["\n\n1646"]


def use_a_comma(cells, at, record):
    record["answer"], cells[at - 1]["source"] = "several values", "answer = 1,646"


def type_above_a_new_cell(cells, at, record):
    cells[at - 1]["source"] = "answer = 1646"
    cells.insert(at, {"cell_type": "code", "source": ""})


def redo_the_working(cells, at, record):
    record["answer"], cells[at - 1]["source"] = 7.5, "answer = x"
    cells.insert(at - 1, {"cell_type": "code", "source": "x = 5", "execution_count": 30})


def work_in_a_second_kernel(cells, at, record):
    be_wrong(cells, at, record)
    cells[at - 1]["execution_count"], cells[at]["execution_count"] = 2, 3


def be_wrong(cells, at, record):
    record["answer"], cells[at - 1]["source"] = 7.5, "answer = 0\nanswer = 7.50  # my answer"


def add_to_a_literal(cells, at, record):
    record["answer"], cells[at - 1]["source"] = 7.5, "answer = 0\nfor part in parts:\n    answer += part"


@pytest.mark.parametrize(
    ("act", "status", "note"),
    [
        (change, "changed", 'now holds "8.5", but "7.5" was recorded'),
        (fail, "changed", "or failed"),
        (skip_the_answers_cell, "left over", '"7.5"'),
        (skip_a_filled_cell, "left over", '"7.5"'),
        (repeat_the_last_answer, "left over", '"19.56"'),
        (add_markdown, "in markdown", "It is 1646."),
        (turn_into_markdown, "in markdown", "answer = 1646"),
        (add_to_the_wording, "in markdown", '"1646"'),
        (use_a_comma, "unreadable", '"1,646"'),
        (type_above_a_new_cell, "partly run", "was not run, for 'tomorrow'"),
        (redo_the_working, "partly run", "was run again"),
        (work_in_a_second_kernel, "marked", ""),
        (correct_it_in_markdown, "in markdown", "Sorry"),
        (explain_in_markdown, "marked", ""),
        (type_within_a_block, "partly run", "'tomorrow'"),
        (be_wrong, "marked", ""),
        (add_to_a_literal, "marked", ""),
    ],
)
def test_on_a_sheet_that_the_release_saved(tmp_path, act, status, note):
    notebook = json.loads((RELEASED / "returned" / "homework02_partly.ipynb").read_bytes())
    cells, at = notebook["cells"], place(notebook, "tomorrow")
    act(cells, at, cells[at]["outputs"][0]["data"][HOMEWORK_RECORD])
    result = mark(save(notebook, tmp_path / "a.ipynb"), RELEASED, out=tmp_path / "marks").results[-1]
    assert (result.student.id, result.status, result.total) == ("partly", status, 2)
    assert note in result.details


def test_on_a_sheet_of_today(group):
    wrong = next(a for a in "ABC" if a != group.students["lee"].answers["meaning"].key.expected[0])
    notebook = group.worked("lee", meaning=wrong, budget=(1, 646), reply=...)
    cells = notebook["cells"]
    cells[place(notebook, "meaning") - 1]["source"] = 'meaning_answer = "D"'
    cells.insert(place(notebook, "reply") + 1, markdown("## My reply\n\nIt is **too** early to stop."))
    group.hand_in("lee", notebook)
    assert group.mark()["lee"] == ("unreadable, changed, in markdown", str(len(group.key.marked) - 2))
    assert "It is <strong>too</strong> early" in (group.out / "written.html").read_text("utf-8")
    assert (group.out / "written.csv").read_text("utf-8").count(",lee,") == 3
    path = group.out / "written.csv"
    assert f"The right answer is {group.students['lee'].answers['budget'].key.expected}" in path.read_text(
        "utf-8"
    )
    path.write_text(path.read_text("utf-8").replace("budget,lee,1,,", "budget,lee,1,1,"), "utf-8")
    assert group.mark()["lee"] == ("changed, in markdown", str(len(group.key.marked) - 1))
