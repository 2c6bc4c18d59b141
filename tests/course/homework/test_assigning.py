import json
import re

import nbformat
import pytest

import coursekit as ck
from coursekit.course.bank.choosing import choose
from coursekit.course.content import notebooks_in, number_of
from coursekit.course.homework import assigning
from coursekit.course.homework.answer_key import read_key
from coursekit.course.homework.assigning import assign
from coursekit.course.homework.mark_files import write_marks
from coursekit.course.homework.marking import mark
from coursekit.course.sheets.homework_sheet import HOMEWORK_RECORD, new_ticket
from tests.homeworks import right_answers, save, work


@pytest.mark.parametrize("lesson", [number_of(path) for path in notebooks_in("solutions")])
def test_every_lesson_can_be_set_and_marked(lesson, tmp_path):
    key = assign(choose([lesson]), ["00123"], tmp_path)
    assert read_key(tmp_path) == key
    (path,) = (tmp_path / "sheets").iterdir()
    text = path.read_text("utf-8")
    sheet = nbformat.reads(text, as_version=4)
    nbformat.validate(sheet)
    assert not re.search(
        r"ck\.worksheet|seed=1`|sheet\.hint|SOLUTION|[Ss]olutions|Solution\.|\.\./|nbgrader|It tells you",
        text,
    )
    assert sheet.cells[0].source.startswith(f"# Homework {lesson}")
    assert not any(cell.get("outputs") or cell.metadata for cell in sheet.cells)
    assert all(question.title and question.wording for question in key.questions)
    assert all(question.model_answer and question.guide for question in key.written)

    save(work(path, right_answers(key, key.students[0])), tmp_path / "back" / path.name)
    marking = mark(tmp_path / "back", tmp_path, out=tmp_path / "marks")
    write_marks(marking, tmp_path / "marks")
    (result,) = marking.results
    assert (result.status, result.total, len(result.written)) == ("marked", len(key.marked), len(key.written))


def test_a_right_and_a_wrong_answer_look_alike(tmp_path, monkeypatch):
    monkeypatch.setenv("NBGRADER_EXECUTION", "autograde")
    key = assign(choose(["3"]), ["a"], tmp_path)
    name, stored = next(iter(key.students[0].answers.items()))
    shown = []
    for answer in stored.key.answer, *(slip.value for slip in stored.key.slips), -1:
        cells = work(tmp_path / "sheets" / "homework03_a.ipynb", {name: answer})["cells"]
        (data,) = [cell["outputs"][0]["data"] for cell in cells if cell.get("outputs")]
        assert data["text/plain"] == f"Recorded: {answer:.10g}"
        shown.append(data[HOMEWORK_RECORD] | {"answer": None, "time": None})
    assert all(record == shown[0] for record in shown)


def test_the_student_is_told_what_was_recorded(capsys):
    sheet = ck.homework(2, student="00123", ticket="dd04-790f-751d-20e2")
    sheet.data("meaning")
    option = capsys.readouterr().out.splitlines()[1]
    sheet.check("meaning", "b")
    sheet.check("half_width", [1, 2])
    sheet.check("half_width", ...)
    sheet.write("reply", " More runs narrow it. ")
    assert capsys.readouterr().out.splitlines() == [
        f"Recorded: {option}",
        "This cannot be marked. That is several values. Give one number with no unit, such as 1.25.",
        "Not answered yet.",
        "Recorded, 4 words: More runs narrow it.",
    ]


def test_an_edited_first_cell_is_refused():
    ticket = new_ticket("02", "a")
    for lesson, student, typed in (2, "b", ticket), (3, "a", ticket), (2, "a", ticket[1:]), (2, "a", 7):
        with pytest.raises(ValueError, match="Copy this cell again"):
            ck.homework(lesson, student=student, ticket=typed)


def test_numbers_differ_between_students_and_owe_nothing_to_the_id(tmp_path):
    students = [s for out in "xy" for s in assign(choose(["3"]), ["a", "b", "c"], tmp_path / out).students]
    assert len({repr(student.answers) for student in students}) == 6


def test_a_repeated_draw_is_drawn_again(tmp_path, monkeypatch):
    seeds = {}
    monkeypatch.setattr(assigning, "seed_of", lambda ticket: seeds.setdefault(ticket, max(len(seeds), 1)))
    first, second = assign(choose(["3"]), ["a", "b"], tmp_path).students
    assert (len(seeds), first.answers == second.answers) == (3, False)


def test_any_id_gives_a_safe_file_and_a_sheet_that_runs(tmp_path):
    ids = ["../up", "..\\up", 'a"); print("', "CON", "x" * 300, "x" * 301, "李雷", "end."]
    key = assign(choose(["3"]), ids, tmp_path / "out")
    assert {path.name for path in tmp_path.glob("*/*")} == {"key.json", "sheets"}
    assert len(list(tmp_path.rglob("*.ipynb"))) == len(ids)
    for student in key.students:
        notebook = work(tmp_path / "out" / "sheets" / f"{student.file}.ipynb", {"reply": "Yes."})
        assert f'"student": {json.dumps(student.id)}' in json.dumps(notebook)


@pytest.mark.parametrize("mine", ["key.json", "sheets/notes.txt", "sheets"])
def test_nothing_is_written_over(tmp_path, mine):
    path = save("mine", tmp_path / mine)
    with pytest.raises(ValueError, match=r"never overwritten.*--out"):
        assign(choose(["3"]), ["a"], tmp_path)
    assert [p for p in tmp_path.rglob("*") if p.is_file()] == [path]
    assert path.read_text() == '"mine"'


def test_no_sheet_is_left_without_its_key(tmp_path, monkeypatch):
    write = assigning.write_whole

    def full_disk(path, content):
        if path.name == "key.json":
            raise OSError("No space left")
        write(path, content)

    monkeypatch.setattr(assigning, "write_whole", full_disk)
    with pytest.raises(OSError, match="No space"):
        assign(choose(["3"]), ["a", "b"], tmp_path)
    assert not list(tmp_path.rglob("*.ipynb"))
