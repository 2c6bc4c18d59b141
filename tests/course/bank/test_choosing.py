import pytest

from coursekit.cli import main
from coursekit.course.bank.catalogue import draw
from coursekit.course.bank.choosing import choose
from tests.homeworks import guide_examples


def test_sets_levels_questions_and_files_come_in_order_and_once(tmp_path):
    mine, more = guide_examples(tmp_path)
    chosen = choose(["8:c_test", f"{more}:advice", "02:CHECK", "02:flaw", mine])
    checks = [f"02:{name}" for name in ("half_width", "upper_end", "tomorrow", "meaning", "flaw", "reply")]
    assert [c.question.id for c in chosen] == ["08:c_test", "more.py:advice", *checks, "mine.py:days"]
    assert [c.question.name for c in chosen if c.named] == ["c_test", "advice", "flaw"]


def test_the_narrowest_rule_gives_the_points():
    chosen = choose(
        ["02:flaw", "02:reply", "03:flaw", "03:reply", "03:budget"], ["2:flaw=0", "written=4", "3=.5"]
    )
    assert [c.points for c in chosen] == [0, 4, 0.5, 4, 0.5]


@pytest.mark.parametrize(
    ("words", "points", "message"),
    [
        (["99"], [], "no lesson '99'"),
        (["02,03"], [], "spaces between"),
        (["02:halfwidth"], [], "'half_width'"),
        (["absent.py"], [], "no file absent.py"),
        (["02"], ["08=2"], "fits none"),
        (["02"], ["02=1,5"], "decimal point"),
        (["02"], ["02=nan"], "a number from 0"),
        (["02"], ["02=0"], "At least one"),
    ],
)
def test_a_wrong_choice_is_explained(words, points, message):
    with pytest.raises(ValueError, match=message):
        choose(words, points)


def test_the_guides_question_has_the_right_answer_and_its_slip(tmp_path):
    (one,) = choose(guide_examples(tmp_path)[:1])
    for seed in range(20):
        drawn = draw(one.question, seed)
        days, half_width = drawn.data["R"], drawn.data["H"]
        needed = next(n for n in range(days, 9_999) if half_width * (days / n) ** 0.5 <= 0.5 + 1e-12)
        assert drawn.key.judge(needed).status == "right"
        assert drawn.key.judge(round(2 * days * half_width)).slip == "no_square"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("rng.integers", "rng.integer", "at line 5. AttributeError"),
        ("def days(rng):", "def days(rng)", "SyntaxError"),
        ("QUESTIONS", "questions", "no list named QUESTIONS"),
        ('name="days"', 'name="more days"', "could be Python variables"),
        ("R * H / 0.5", "R * (H / 0.5) ** 2", "never all finite and 3 or more apart"),
        ("digits=0, ", "", "'digits'"),
        ("digits=0, ", "digits=0, setup=None, ", "setup to be text"),
        ("digits=0, ", "digits=0, setup='from more import cases', ", "students do not have"),
        ('r"""', '"""$\\bar Y$', "lost a backslash"),
        ("A pilot study", "At $5 a day and $2 a run, a pilot study", "two prices"),
        ('"R": R', "1: R", "labels of the data"),
    ],
)
def test_a_fault_in_an_own_file_is_named(tmp_path, old, new, message):
    guide_examples(tmp_path)
    path = tmp_path / "mine.py"
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")
    with pytest.raises(ValueError, match=f"mine.py.*{message}"):
        choose([str(path)])


def test_each_file_imports_the_module_beside_it(tmp_path):
    for folder, value in ("a", 1), ("b", 2):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "my_model.py").write_text(f"VALUE = {value}")
        (tmp_path / folder / f"{folder}.py").write_text(
            "from coursekit.questions import *\nimport my_model\n"
            "make = lambda rng: Problem(data={}, answer=my_model.VALUE + __import__('my_model').VALUE)\n"
            "QUESTIONS = [Number(name='q', title='Q', wording='Q?', digits=0, make=make)]"
        )
    chosen = choose([str(tmp_path / "a" / "a.py"), str(tmp_path / "b" / "b.py")])
    assert [draw(one.question, 1).key.answer for one in chosen] == [2, 4]


def test_a_kind_is_not_taken_for_a_name():
    assert [one.points for one in choose(["08:paint_shop", "08:study"], ["study=5"])] == [5, 1]


def test_the_list_gives_kind_level_and_paper(capsys):
    assert (
        main(["questions", "02:half_width", "02:t_interval", "--points=written=3", "--wording", "02:reply"])
        == 0
    )
    _, *rows, _, total = capsys.readouterr().out.splitlines()
    assert [row.split()[:5] for row in rows if row.startswith("02:")] == [
        ["02:half_width", "number", "check", "yes", "1"],
        ["02:t_interval", "program", "build", "no", "1"],
        ["02:reply", "written", "check", "yes", "3"],
    ]
    assert total == "Questions: 3. For paper: 2. Points: 5."
