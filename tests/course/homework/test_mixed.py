"""Homework from several lessons and an instructor's files, and one sheet for a whole class."""

import json
import re

import nbformat
import numpy as np
import pytest

import coursekit as ck
from coursekit.cli import main
from coursekit.course.bank.choosing import Chosen, choose
from coursekit.course.content import read_notebook
from coursekit.course.homework.answer_key import read_key
from coursekit.course.homework.assigning import assign
from coursekit.course.homework.tables import read_rows
from coursekit.course.refresh import execute
from coursekit.course.sheets.carried import literal
from coursekit.course.sheets.homework_notebook import Layout
from coursekit.questions import Text
from tests.homeworks import Class, guide_examples, right_answers, save, work


@pytest.fixture
def mixed(tmp_path):
    chosen = choose(["02:meaning", "03:meaning", "03:budget", *guide_examples(tmp_path)], ["days=2.5"])
    return Class(tmp_path / "set", assign(chosen, ["a", "b"], tmp_path / "set"), tmp_path)


def test_a_mixed_sheet_is_worked_in_a_kernel_without_the_instructors_file(mixed, tmp_path):
    for path in tmp_path.glob("*.py"):
        path.unlink()
    sheet, right = read_notebook(mixed.sheet("a")), right_answers(mixed.key, mixed.students["a"])
    nbformat.validate(sheet)
    typed = {
        "meaning_1_answer": repr(right["02:meaning"]),
        "meaning_2_answer": repr(right["03:meaning"]),
        "budget_answer": "1 + 1000",
        "days_answer": "given.R * (given.H / 0.5) ** 2",
        "fourfold_answer": repr(right["more.py:fourfold"].lower()),
    }
    for cell in sheet.cells:
        if (variable := cell.source.partition(" = ...")[0]) in typed:
            cell.source = f"{variable} = {typed[variable]}"
        elif cell.source.startswith("def late_share"):
            cell.source = cell.source.replace("...", "return np.mean(np.array(waits) > limit)")
    execute(sheet)
    mixed.hand_in("a", sheet)
    assert mixed.mark()["a"] == ("marked", "6.5")
    row = mixed.rows["a"]
    assert [row[name] for name in ("out_of", "02:meaning", "03:budget", "mine.py:days", "format")] == [
        *("7.5", "1", "0", "2.5", "2")
    ]

    (cell,) = (cell for cell in sheet.cells if cell.source.startswith("budget_answer"))
    cell.source += "  # A comment changes nothing."
    mixed.hand_in("a", sheet)
    assert mixed.mark()["a"] == ("marked", "6.5")
    cell.source = "budget_answer = 2 + 1000"
    mixed.hand_in("a", sheet)
    assert mixed.mark()["a"] == ("changed", "6.5")


def test_a_sheet_carries_no_code_or_answer_of_the_instructors(mixed):
    text = mixed.sheet("a").read_text("utf-8")
    assert "A pilot study" in text
    assert not re.search(
        r"rng|no_square|square root of the|quarter['\"]|One day gives|Full marks|0\.3333", text
    )
    (carried,) = (line for line in text.splitlines() if "'mine.py:days'" in line)
    assert re.search(
        r"\{'id': 'mine.py:days', 'kind': 'number', 'data': \{'R': \d+, 'H': [\d.]+\}\}", carried
    )


def test_edited_data_are_noticed_and_an_edited_list_is_refused(mixed):
    path = mixed.sheet("a")
    path.write_text(path.read_text("utf-8").replace("'R': ", "'R': 1"), "utf-8")
    mixed.hand_in("a", mixed.worked("a", **{"mine.py:days": -1}))
    assert mixed.mark()["a"] == ("other data", "")
    with pytest.raises(ValueError, match="Copy this cell again"):
        ck.homework(["02:meaning"], student="a", ticket=mixed.students["a"].ticket)


def test_each_own_question_has_its_own_setup():
    common = {"title": "T", "wording": "W", "model_answer": "", "lesson": "mine.py"}
    chosen = [Chosen(Text(name=f"q{n}", setup=f"rate = {r}", **common)) for n, r in enumerate([2, 2, 5, 2])]
    cells = Layout(chosen, "Title", shared=False).personal("a", "ticket", {}).cells
    assert [cell.source for cell in cells if cell.source.startswith("rate")] == [
        "rate = 2",
        "rate = 5",
        "rate = 2",
    ]


def test_data_come_back_exactly():
    data = {
        "y": np.random.default_rng(0).normal(size=(2, 3)),
        "n": np.arange(2),
        "mixed": np.array(["a", 1.5], dtype=object),
        'a"b': ("it's", None, -np.inf),
    }
    back = eval(literal(data))
    np.testing.assert_equal(back, data)
    assert literal(back) == literal(data)


@pytest.mark.parametrize(("data", "message"), [("rng", "type Generator"), ("'x' * 10**6", "limit")])
def test_data_that_cannot_be_carried_are_refused(tmp_path, data, message):
    mine, path = guide_examples(tmp_path)[0], tmp_path / "mine.py"
    path.write_text(path.read_text("utf-8").replace('"H": H', f'"H": {data}'), "utf-8")
    with pytest.raises(ValueError, match=f"mine.py:days.*{message}"):
        assign(choose([mine]), ["a"], tmp_path / "set")
    assert not (tmp_path / "set").exists()


def test_one_sheet_for_the_class(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "class.csv").write_text("ID,Email\n007,a@example.org\n008,b@example.org\n009,c@example.org\n")
    setting = ["--roster", "class.csv", "--one-sheet"]
    assert main(["assign", guide_examples(tmp_path)[0], *setting]) == 2
    assert "only questions of the bank" in capsys.readouterr().err
    for out in "homework", "next":
        assert main(["assign", "03:budget", "02:flaw", *setting, "--out", out]) == 0
    key, (sheet,) = read_key(tmp_path / "homework"), (tmp_path / "homework" / "sheets").iterdir()
    codes = {row[0]: row[-1] for row in read_rows(tmp_path / "homework" / "codes.csv")[1:]}
    assert not any(code in sheet.read_text("utf-8") for code in codes.values())

    for wrong, message in ("...", "Type your"), (codes["007"][1:], "not a code"):
        with pytest.raises(ValueError, match=message):
            work(sheet, {}, wrong)
    seven, eight, _ = key.students
    save(work(sheet, right_answers(key, seven), codes["007"]), tmp_path / "back" / "x.ipynb")
    loosely = codes["008"].upper().replace("-", " ")
    save(work(sheet, right_answers(key, eight) | {"03:budget": -1}, loosely), tmp_path / "back" / "y.ipynb")
    save(json.loads(sheet.read_bytes()), tmp_path / "back" / "HW_009_attempt_2026-01-01-10-11-12_z.ipynb")
    assert main(["mark", "back", "--assignment", "homework"]) == 0
    marks = [row[:3] for row in read_rows(tmp_path / "marks" / "marks.csv")[1:]]
    assert marks == [["007", "marked", "2"], ["008", "marked", "1"], ["009", "unrun", ""]]
    assert main(["mark", "back", "--assignment", "next", "--out", "other"]) == 2
