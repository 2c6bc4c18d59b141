"""What release 0.1.0 stored must keep its meaning. That release wrote `format_1/`: never make it again."""

import json
import shutil
from pathlib import Path

import pytest

import coursekit as ck
from coursekit.course.bank.catalogue import draw, set_of
from coursekit.course.content import notebook_path, read_notebook
from coursekit.course.homework.mark_files import write_marks
from coursekit.course.homework.marking import mark
from coursekit.course.refresh import execute
from coursekit.course.sheets.homework_sheet import fingerprint
from coursekit.course.sheets.worksheet import RECORD
from coursekit.course.workspace import prepare
from tests.homeworks import save

FROZEN = Path(__file__).parent / "format_1"
QUESTIONS = json.loads((FROZEN / "questions.json").read_bytes())
LESSON, SHEET = (f"{folder}/02_terminating_ci.ipynb" for folder in ("notebooks", "exercises"))


def marks(returned, out):
    write_marks(mark(returned, FROZEN / "homework", out=out), out)
    return (out / "marks.csv").read_text("utf-8")


def test_worked_homework_gets_the_same_marks(tmp_path):
    expected = (FROZEN / "homework" / "marks.csv").read_text("utf-8")
    assert marks(FROZEN / "homework" / "returned", tmp_path) == expected


def test_homework_that_is_run_again_after_an_upgrade_gets_the_same_marks(tmp_path):
    for path in (FROZEN / "homework" / "returned").iterdir():
        sheet = read_notebook(path)
        execute(sheet)
        save(sheet, tmp_path / "returned" / path.name)
    expected = (FROZEN / "homework" / "marks.csv").read_text("utf-8")
    assert marks(tmp_path / "returned", tmp_path / "marks") == expected


def test_a_course_folder_is_upgraded_and_its_worked_sheet_is_kept(tmp_path):
    folder = shutil.copytree(FROZEN / "course", tmp_path / "course")
    assert prepare(folder).edited == [SHEET]
    assert (folder / SHEET).read_bytes() == (FROZEN / "course" / SHEET).read_bytes()
    mine, ours = (read_notebook(path).cells for path in (folder / LESSON, notebook_path("notebooks", 2)))
    assert [cell.source for cell in mine] == [cell.source for cell in ours]


def test_a_worked_sheet_gets_the_same_verdicts_when_it_is_run_again():
    def verdicts(sheet):
        shown = [output.get("data", {}) for cell in sheet.cells for output in cell.get("outputs", [])]
        return [(data[RECORD], data["text/plain"][0]) for data in shown if RECORD in data]

    sheet = read_notebook(FROZEN / "course" / SHEET)
    before = verdicts(sheet)
    execute(sheet)
    assert len(before) == 6
    assert verdicts(sheet) == before


@pytest.mark.parametrize("lesson", QUESTIONS)
def test_questions_keep_their_names_answers_and_fingerprints(lesson):
    homework = ck.homework(lesson, student="a", ticket=QUESTIONS[lesson]["ticket"])
    for name, frozen in QUESTIONS[lesson]["questions"].items():
        question = set_of(lesson)[name]
        assert question.kind == frozen["kind"]
        for kind, seed in ("homework", homework.seed), ("practice", 0):
            if kind in frozen:
                drawn, answers = draw(question, seed), [frozen[kind]["answer"], *frozen[kind]["slips"]]
                assert kind == "practice" or fingerprint(question, drawn) == frozen["fingerprint"], name
                statuses = [drawn.key.judge(question.read(answer, drawn)).status for answer in answers]
                assert statuses == ["right", *["slip"] * len(frozen[kind]["slips"])], name
