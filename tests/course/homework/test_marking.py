import dataclasses
import json
import re
import shutil
import zipfile
from pathlib import Path

import pytest

from coursekit import homework, mean_interval
from coursekit.course.bank import catalogue
from coursekit.course.bank.choosing import choose
from coursekit.course.bank.questions import Judged
from coursekit.course.homework.assigning import assign
from coursekit.course.homework.mark_files import write_marks
from coursekit.course.homework.marking import mark
from coursekit.course.sheets import homework_sheet
from coursekit.course.sheets.homework_sheet import HOMEWORK_RECORD
from tests.homeworks import REPLY, Class, place, save, work

MARKS = sum(isinstance(question, Judged) for question in catalogue.set_of("03").values())
FULL, ONE_LOST = str(MARKS), str(MARKS - 1)


def test_marks_and_feedback_name_the_slips(group):
    slip = group.students["lee"].answers["relative"].key.slips[0]
    group.hand_in("00123")
    group.hand_in("lee", group.worked("lee", relative=slip.value, budget=-1, more_runs=..., reply=...))
    marks = group.mark()
    assert (marks["00123"], marks["lee"], marks["blee"]) == (
        ("marked", FULL),
        ("marked", str(MARKS - 3)),
        ("missing", ""),
    )
    assert (group.rows["00123"]["student"], group.rows["00123"]["reply"], group.rows["lee"]["reply"]) == (
        "00123",
        "",
        "0",
    )
    assert slip.feedback[:25] in group.feedback("lee")
    assert REPLY in (group.out / "written.html").read_text("utf-8")


def test_a_program_is_marked_from_what_its_check_recorded(tmp_path):
    group = Class(
        tmp_path / "set",
        assign(choose(["2"]), ["right", "slip", "error", "unrun"], tmp_path / "set"),
        tmp_path,
    )
    functions = mean_interval, lambda y, level=0.95: mean_interval(y), lambda y, level=0.95: 1 / 0, ...
    for student, function in zip(group.students, functions, strict=True):
        notebook = group.worked(student, t_interval=function)
        cell = notebook["cells"][place(notebook, "t_interval")]
        assert not re.search("[✓✗]|Expected", cell["outputs"][0]["data"]["text/plain"])
        assert ("ZeroDivisionError" in cell["outputs"][0]["data"]["text/plain"]) == (student == "error")
        notebook["cells"][place(notebook, "t_interval") - 1]["source"] = "def t_interval(y):\n    return y"
        group.hand_in(student, notebook)
    assert [status for status, _ in group.mark().values()] == ["marked", "marked", "marked", "partly run"]
    assert [row["t_interval"] for row in group.rows.values()] == ["1", "0", "0", "0"]
    assert "<code>level</code> is ignored" in group.feedback("slip")


def test_cells_may_be_moved_copied_and_retyped_but_are_never_run(group, tmp_path):
    notebook = group.worked("lee")
    notebook["metadata"] = {}
    notebook["cells"] = [
        {**cell, "source": f"open({str(tmp_path / 'ran')!r}, 'w')", "id": "same"}
        for cell in notebook["cells"][::-1] * 2
    ]
    group.hand_in("lee", notebook, "Untitled.ipynb")
    assert group.mark()["lee"] == ("marked", FULL)
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(("later", "total"), [(-1, ONE_LOST), (..., FULL)])
def test_the_last_record_counts_wherever_it_is_unless_blank(group, later, total):
    notebook, again = group.worked("lee"), group.worked("lee", budget=later)
    cell = again["cells"][place(again, "budget")]
    cell["outputs"][0]["data"][HOMEWORK_RECORD]["time"] = "2999-01-01T00:00:00.000000+00:00"
    notebook["cells"].insert(0, cell)
    group.hand_in("lee", notebook)
    assert group.mark()["lee"] == ("marked", total)


def test_unrun_and_partly_run(group):
    group.hand_in("00123", work(group.sheet("00123"), {}), "renamed.ipynb")
    skipped, typed, redone = (
        group.worked("lee"),
        group.worked("blee", budget=...),
        group.worked("1", budget=-1),
    )
    skipped["cells"][place(skipped, "budget")]["outputs"] = []
    typed["cells"][place(typed, "budget") - 1]["source"] = "budget_answer = ...\nbudget_answer = 12"
    redone["cells"][place(redone, "budget") - 1]["execution_count"] = 99
    for student, notebook in ("lee", skipped), ("blee", typed), ("1", redone):
        group.hand_in(student, notebook)
    assert list(group.mark().values())[:4] == [("unrun", ""), *[("partly run", ONE_LOST)] * 3]
    assert all("'budget'" in group.rows[student]["notes"] for student in ("lee", "blee", "1"))


@pytest.mark.parametrize(
    "content",
    [b"", b"\x00\x01\x02" * 99, b"[]", b'{"cells": [7]}', b'{"cells": null}', b"[" * 100_000],
    ids=range(6),
)
def test_a_corrupt_file_is_reported_and_the_rest_are_marked(group, content):
    group.hand_in("00123")
    group.hand_in("lee").write_bytes(content)
    cut = group.hand_in("blee", name="renamed.ipynb")
    cut.write_bytes(cut.read_bytes()[:3_000])
    (group.back / "who.ipynb").write_bytes(content)
    assert list(group.mark().values())[:3] == [("marked", FULL), ("corrupt", ""), ("corrupt", "")]
    assert "who.ipynb is damaged" in (group.out / "report.txt").read_text("utf-8")


@pytest.mark.parametrize(
    "change",
    [{"answer": [[[1]]]}, {"answer": {}}, {"answer": 10**400}, {"answer": float("nan")}, {"format": 3}],
)
def test_a_record_that_we_did_not_write_is_reported(group, change):
    notebook = group.worked("lee")
    notebook["cells"][place(notebook, "budget")]["outputs"][0]["data"][HOMEWORK_RECORD] |= change
    group.hand_in("lee", notebook)
    assert group.mark()["lee"] == ("corrupt", "")


def test_of_doubled_sheets_the_later_is_marked(group):
    group.hand_in("lee", group.worked("lee", budget=-1), "z.ipynb")
    later = group.worked("lee")
    later["cells"][place(later, "budget")]["outputs"][0]["data"][HOMEWORK_RECORD]["time"] = "2999"
    group.hand_in("lee", later, "m.ipynb")
    group.hand_in("lee", work(group.sheet("lee"), {}), "a.ipynb")
    assert group.mark()["lee"] == ("doubled", FULL)
    assert group.rows["lee"]["file"] == "m.ipynb"
    assert "other answers" in group.rows["lee"]["notes"]


def test_swapped_sheets_are_marked_for_nobody(group):
    group.hand_in("00123", group.worked("lee"))
    group.hand_in("lee", group.worked("00123"))
    group.hand_in("blee", name="blee/work.ipynb")
    group.hand_in("blee", name=f"1/{group.sheet('blee').name}")
    assert list(group.mark().values())[:4] == [
        ("swapped", ""),
        ("swapped", ""),
        ("marked", FULL),
        ("swapped", ""),
    ]
    assert "holds the sheet of lee" in group.rows["00123"]["notes"]
    assert "lee" not in group.feedback("00123")


def test_a_friends_cell_earns_nothing(group):
    notebook, friends = group.worked("lee", budget=-1), group.worked("blee")
    notebook["cells"] += friends["cells"] * 2
    group.hand_in("lee", notebook)
    marks = group.mark()
    assert (marks["lee"], marks["blee"]) == (("mixed", ONE_LOST), ("missing", ""))


def test_a_sheet_of_another_assignment_is_noticed(group, tmp_path):
    other = Class(tmp_path / "other", assign(choose(["3"]), ["lee"], tmp_path / "other"), tmp_path)
    other.hand_in("lee")
    with pytest.raises(ValueError, match="only its own key"):
        group.mark()
    group.hand_in("00123")
    assert group.mark()["lee"] == ("swapped", "")


@pytest.mark.parametrize("packed", [False, True])
def test_the_trees_that_platforms_give(group, tmp_path, packed):
    group.hand_in("00123", name="doezoe_LATE_4411_982211_homework03_00123-1.ipynb")
    group.hand_in("lee", name="HW3_lee_attempt_2026-01-1-10-11-12_my work (1).ipynb.txt")
    group.hand_in("blee", name="B Lee_5521_assignsubmission_file_/homework03_blee.ipynb")
    group.hand_in("blee", name="B Lee_5521_assignsubmission_file_/.ipynb_checkpoints/x.ipynb")
    (group.back / "HW3_lee_attempt_2026-01-1-10-11-12.txt").write_text("A receipt")
    with zipfile.ZipFile(group.back / "own.zip", "w") as archive:
        archive.writestr("../work.ipynb", json.dumps(group.worked("1")))
        archive.writestr("__MACOSX/._work.ipynb", "\0")
    returned = Path(shutil.make_archive(tmp_path / "all", "zip", group.back)) if packed else group.back
    group.out = group.back / "marks"
    group.mark(returned)
    assert list(group.mark(returned).values())[:4] == [("marked", FULL)] * 4
    assert "belong to no student" not in (group.out / "report.txt").read_text("utf-8")


@pytest.mark.parametrize("changed", ["data", "model"])
def test_a_release_that_sets_another_problem_is_noticed(group, monkeypatch, changed):
    question = catalogue.set_of("03")["budget"]

    def make(rng):
        if changed == "data":
            rng.random()
            return question.make(rng)
        problem = question.make(rng)
        return problem and dataclasses.replace(problem, answer=problem.answer * 1.01)

    monkeypatch.setitem(catalogue.questions_of("03"), "budget", dataclasses.replace(question, make=make))
    monkeypatch.setattr(homework_sheet, "_probe", homework_sheet._probe.__wrapped__)
    group.hand_in("lee", group.worked("lee", budget=-1, relative=-1))
    assert group.mark()["lee"] == ("other data", "")
    assert [group.rows["lee"][name] for name in ("more_runs", "relative", "budget")] == ["1", "0", ""]


def test_text_stays_text(group):
    hostile = "<script>alert(1)</script> \ud800"
    group.hand_in("=2+3", group.worked("=2+3", reply=hostile), "@SUM(1);=2+2,x.ipynb")
    group.mark()
    assert (group.rows["=2+3"]["student"], group.rows["=2+3"]["file"]) == ("'=2+3", "'@SUM(1);'=2+2,x.ipynb")
    for page in group.feedback("=2+3"), (group.out / "written.html").read_text("utf-8"):
        assert "&lt;script&gt;" in page
        assert "<script" not in page


def test_marking_again_keeps_edited_marks(group):
    group.hand_in("lee")
    group.mark()
    group.hand_in("blee")
    assert group.mark()["blee"] == ("marked", FULL)
    (group.out / "marks.csv").write_text("my marks")
    before = group.feedback("1")
    group.hand_in("1")
    with pytest.raises(ValueError, match="has been edited"):
        group.mark()
    assert ((group.out / "marks.csv").read_text(), group.feedback("1")) == ("my marks", before)


@pytest.mark.parametrize(
    ("change", "message"),
    [({"format": 3}, "newer coursekit"), ({"students": [{}]}, "damaged"), (None, "no key.json")],
)
def test_a_key_that_cannot_be_used(group, tmp_path, change, message):
    if change:
        save(json.loads(group.key.text()) | change, tmp_path / "key.json")
    with pytest.raises(ValueError, match=message):
        mark(group.folder / "sheets", tmp_path, out=group.out)


def test_format_1_is_marked_from_its_key_alone(tmp_path, monkeypatch):
    """The files were saved by release 0.1.0 through a real kernel. Never make them again."""
    frozen = Path(__file__).parents[1] / "format_1"
    monkeypatch.setattr(catalogue, "generator", None)
    marking = mark(frozen / "submission.json", frozen, out=tmp_path)
    write_marks(marking, tmp_path)
    (result,) = marking.results
    assert (result.student.id, result.status, result.total) == ("00123", "marked", 3)
    assert [outcome.status for outcome in result.outcomes.values()] == [
        "slip",
        "right",
        "right",
        "right",
        "slip",
    ]
    assert "ddof=1" in (tmp_path / "feedback" / "homework02_00123.html").read_text("utf-8")
    assert "more widely than\nthat." in result.written["reply"]
    assert "more widely than that." in (tmp_path / "written.html").read_text("utf-8")


def test_a_format_1_ticket_still_opens_its_sheet():
    assert homework(2, student="00123", ticket="dd04-790f-751d-20e2").seed == 10881743409426917103
