"""Late work, the instructor's own marks, and commands that were killed."""

import csv
import os
import shutil
from pathlib import Path

import pytest

from coursekit.course import ledger
from coursekit.course.bank.choosing import choose
from coursekit.course.homework import assigning
from coursekit.course.homework.answer_key import read_key
from coursekit.course.homework.assigning import assign
from coursekit.course.homework.mark_files import report, write_marks
from coursekit.course.homework.marking import mark
from tests.homeworks import Class, Results, place, save

RELEASED = Path(__file__).parents[1] / "format_1" / "homework"


def enter(group, marks, *more, separator=",", encoding="utf-8-sig"):
    """Fill in written.csv as a spreadsheet would save it: sorted, and without leading zeros."""
    path = group.out / "written.csv"
    with path.open(encoding="utf-8-sig", newline="") as file:
        header, *rows = csv.reader(file)
    rows = [[r[0], r[1].lstrip("0"), r[2], *marks.get(r[1], r[3:5]), *r[5:]] for r in reversed(rows)]
    with path.open("w", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=separator).writerows([header, *rows, [], *more])


@pytest.mark.parametrize("same_name", [False, True])
def test_late_work_is_added(group, tmp_path, same_name):
    full = str(len(group.key.marked))
    group.hand_in("00123")
    group.hand_in("lee", group.worked("lee", budget=-1))
    group.hand_in("1").write_text("{")
    group.mark()
    feedback = group.feedback("00123")
    shutil.rmtree(group.back)
    group.back = group.back if same_name else tmp_path / "late"
    for student in "lee", "blee", "1":
        group.hand_in(student)
    expected = [
        ("marked", full),
        ("marked" if same_name else "doubled", full),
        ("marked", full),
        ("marked", full),
    ]
    assert list(group.mark().values())[:4] == expected
    assert (group.marking.kept, group.marking.altered) == (1, {"lee": int(full) - 1})
    assert group.feedback("00123") == feedback
    assert list(group.mark().values())[:4] == expected


def test_a_renamed_or_repacked_file_is_not_a_second_one(group, tmp_path):
    path = group.hand_in("00123", group.worked("lee"))
    assert group.mark()["00123"] == ("swapped", "")
    path.rename(path.with_name("lee.ipynb"))
    assert [status for status, _ in group.mark().values()][:2] == ["missing", "marked"]
    assert group.mark(Path(shutil.make_archive(tmp_path / "all", "zip", group.back)))["lee"][0] == "marked"


@pytest.mark.parametrize(
    "prefix", ["name_{}_900_", "Name_{}_assignsubmission_file/", "7-8 - Name {} - 1 May/"]
)
def test_a_friends_copy_is_never_marked_as_the_owners(group, tmp_path, prefix):
    group.hand_in("lee", name=f"{prefix.format(41)}a.ipynb")
    copy = group.hand_in("lee", group.worked("lee", budget=-1), f"{prefix.format(42)}a.ipynb")
    assert group.mark(Path(shutil.make_archive(tmp_path / "all", "zip", group.back)))["lee"] == ("shared", "")
    copy.unlink()
    assert group.mark()["lee"] == ("marked", str(len(group.key.marked)))


def test_a_swapped_file_that_is_removed_accuses_nobody(group):
    group.hand_in("lee")
    path = group.hand_in("00123", group.worked("lee"))
    assert group.mark()["00123"] == ("swapped", "")
    path.unlink()
    assert group.mark()["00123"] == ("missing", "")


def test_a_mark_by_hand_is_for_the_answer_that_was_seen(group):
    full, key = len(group.key.marked), group.students["lee"].answers["plan_replications"].key
    for value, reply in (-1.0, "Yes."), (-2.0, ...):
        notebook = group.worked("lee", plan_replications=Results([value] for _ in key.cases), reply=reply)
        notebook["cells"][place(notebook, "plan_replications") - 1]["execution_count"] = 99
        notebook["cells"][place(notebook, "plan_replications") - 1]["source"] = "def plan_replications(): 1"
        group.hand_in("lee", notebook)
        group.mark()
        if reply == "Yes.":
            enter(group, {"lee": ["1", ""]})
            path = group.out / "written.csv"
            path.write_text("Marked by me\n" + path.read_text("utf-8-sig"), "utf-8")
    assert (group.rows["lee"]["total"], group.marking.altered) == (str(full - 1), {"lee": full + 1})
    assert group.rows["lee"]["notes"].count("was for an earlier answer") == 2
    assert path.read_text("utf-8-sig").startswith("Marked by me")


def test_late_work_is_added_to_the_marks_of_the_release(tmp_path):
    expected = (RELEASED / "marks.csv").read_bytes()
    lines = expected.splitlines(keepends=True)
    earlier = b"".join([*lines[:2], b"slips,missing,,5,,,,,,,,,1\r\n", lines[3]])
    ledger.deliver({"marks.csv": earlier, "feedback/homework02_right.html": b"As it was."}, tmp_path)
    for returned in RELEASED / "returned" / "homework02_slips.ipynb", None:
        write_marks(mark(returned, RELEASED, out=tmp_path), tmp_path)
        assert (tmp_path / "marks.csv").read_bytes().splitlines() == expected.splitlines()
    assert (tmp_path / "feedback" / "homework02_right.html").read_text() == "As it was."

    path = tmp_path / "written.csv"
    path.write_text(path.read_text("utf-8").replace(",right,1,,", ",right,1,1,"), "utf-8")
    assert mark(RELEASED / "returned", RELEASED, out=tmp_path).results[0].total == 6


def test_the_marks_of_another_assignment_are_kept(group, tmp_path):
    group.hand_in("lee")
    group.mark()
    other = Class(tmp_path / "other", assign(choose(["03:budget"]), ["lee"], tmp_path / "other"), tmp_path)
    other.hand_in("lee", name="next.ipynb")
    with pytest.raises(ValueError, match="marks of another assignment"):
        other.mark()


@pytest.mark.parametrize(
    ("half", "saved"),
    [("0.5", {}), ("0,5", {"separator": ";", "encoding": "cp1252"})],
    ids=["English", "German"],
)
def test_written_marks_join_the_total_and_survive(group, half, saved):
    full = len(group.key.marked)
    group.hand_in("00123")
    group.hand_in("lee", group.worked("lee", budget=-1))
    group.hand_in("1", group.worked("1", reply=...))
    group.mark()
    assert (group.rows["lee"]["out_of"], group.rows["lee"]["format"]) == (str(full), "1")
    enter(
        group,
        {"00123": [half, "Très bien;\nsay why."]},
        ["3", "LEE", "", half],
        ["Total", "", "", "9"],
        **saved,
    )
    group.hand_in("blee")
    for _ in range(2):
        assert list(group.mark().values())[:4] == [
            ("marked", f"{full}.5"),
            ("to mark", f"{full - 1}.5"),
            ("to mark", str(full)),
            ("marked", str(full)),
        ]
    assert (group.rows["lee"]["out_of"], group.rows["lee"]["format"]) == (str(full + 1), "2")
    assert group.marking.decided == {"00123": full + 0.5, "1": full}
    assert "Très bien; say why." in group.feedback("00123")
    assert "Still to mark in written.csv: written answers of 'lee' and 'blee'." in report(group.marking)
    assert f"{saved.get('separator', ',')}blee" in (group.out / "written.csv").read_text("utf-8")

    group.hand_in("00123", group.worked("00123", reply="Another answer."))
    assert group.mark()["00123"] == ("to mark", str(full))
    assert "0.5 for 'reply' was for an earlier answer" in group.rows["00123"]["notes"]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (["reply", "blee", "", "2"], "Row 4 .* from 0 to 1"),
        (["reply", "blee", "", "good"], "from 0 to 1"),
        (["replies", "lee", "", "1"], "the question 'replies'"),
        (["reply", "nobody", "", "1"], "the student 'nobody'"),
        (["reply", "lee", "", "0"], "a second mark"),
    ],
)
def test_a_wrong_entry_is_named_and_nothing_is_written(group, row, message):
    group.hand_in("lee")
    group.mark()
    enter(group, {"lee": ["1", ""]}, row)
    before = {path: path.read_bytes() for path in group.out.glob("*.*")}
    with pytest.raises(ValueError, match=message):
        group.mark()
    assert {path: path.read_bytes() for path in group.out.glob("*.*")} == before


def copies_at_each_step(monkeypatch, folder, command):
    """Run a command, and return its folder as a kill would have left it before each file was put in place."""
    copies = []
    with monkeypatch.context() as patch:
        for name, original in ("replace", Path.replace), ("rename", Path.rename):

            def step(source, target, move=original):
                copies.append(shutil.copytree(folder, folder.with_name(f"killed{len(copies)}")))
                return move(source, target)

            patch.setattr(Path, name, step)
        command()
    return copies


def test_a_killed_assign_leaves_no_sheet_and_can_be_run_again(tmp_path, monkeypatch):
    def command(out=tmp_path / "out"):
        return assign(
            choose(["03:budget"]), ["a"], out, code_files=lambda codes, _: {"codes.csv": codes["a"].encode()}
        )

    copies = copies_at_each_step(monkeypatch, tmp_path / "out", command)
    assert len(copies) == 3
    for out in copies:
        assert not (out / assigning.SHEETS).exists()
        key = command(out)
        assert (read_key(out), (out / "codes.csv").read_text()) == (key, key.students[0].ticket)
        assert sorted(path.name for path in out.iterdir()) == ["codes.csv", "key.json", "sheets"]


def test_a_killed_mark_can_be_run_again_with_other_work(group, monkeypatch):
    group.hand_in("lee")
    group.mark()
    group.hand_in("blee")
    copies = copies_at_each_step(monkeypatch, group.out, group.mark)
    group.hand_in("1")
    assert len(copies) > 10
    for group.out in copies:
        assert [status for status, _ in group.mark().values()][1:4] == ["marked"] * 3
        assert not list(group.out.rglob("*.part"))


def test_any_command_clears_the_drafts_of_a_killed_one(tmp_path):
    old, running, mine = (
        save("", tmp_path / n) for n in (f".{'a' * 12}.part", f".{'b' * 12}.part", "film.part")
    )
    for path in old, mine:
        os.utime(path, (0, 0))
    ledger.write_whole(tmp_path / "report.html", "")
    assert (old.exists(), running.exists(), mine.exists()) == (False, True, True)
