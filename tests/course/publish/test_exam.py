import math
import re
from html import unescape

import numpy as np
import pytest
from scipy import stats

import coursekit as ck
from coursekit.course.bank.catalogue import draw
from coursekit.course.bank.choosing import Chosen, choose
from coursekit.course.bank.judge import NumberKey
from coursekit.course.publish import exam as exam_module
from coursekit.course.publish.exam import report, write_exam
from coursekit.course.publish.exam_versions import accepted_ranges, draw_versions
from coursekit.questions import Number, Problem, Slip, Text

SHORT = ["02:half_width", "02:meaning", "02:reply"]


def own(make, name="q", **fields):
    return Chosen(Number(lesson="mine.py", name=name, title="Q", wording="?", digits=2, make=make, **fields))


def body(path):
    return path.read_text("utf-8").partition("<body>")[2].partition("<script>")[0]


def files(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*.*")}


def printed(version, title, row, column):
    """Read one value as a student would."""
    tables = [table for table in version.tables if title in table.title and column in table.headings]
    (value,) = [r[table.headings.index(column)] for table in tables for r in table.rows if r[0] == row]
    return float(value)


def accepts(item, value):
    return any(low <= round(value, item.asked.key.digits) <= high for low, high in item.accepted)


@pytest.fixture(scope="module")
def exam(tmp_path_factory):
    return write_exam(choose(["02"], ["written=4"]), tmp_path_factory.mktemp("exam"), versions=2, seed=987654)


def test_a_paper_is_worked_from_its_own_page_and_agrees_with_its_key(exam):
    answers = set()
    for letter in "AB":
        paper, key = (
            body(exam.out / f"papers/version-{letter}.html"),
            body(exam.out / f"keys/key-{letter}.html"),
        )
        y = np.array(re.findall(r"<td [^>]*>([\d.]+)</td>", paper.split("<section")[1]), dtype=float)
        assert re.search(r'"row">4</th><td>1.533</td><td>2.132</td><td>2.776</td>', paper)
        low, high = map(float, re.search(r"Accept ([\d.]+) to ([\d.]+)\.", key).groups())
        assert low <= round(2.776 * y.std(ddof=1) / math.sqrt(5), 2) <= high < low + 0.1
        assert (
            f">{stats.norm.isf(0.025) * y.std(ddof=1) / math.sqrt(5):.2f}</td><td>That is the result with z"
            in key
        )
        right = re.search(r"<b>(\w)\.</b><span>Intervals made in this way", paper)[1]
        assert re.search(r"Answer: ([A-D])\.", key)[1] == right
        answers |= {low, right}
    assert len(answers) == 4


def test_only_the_key_has_the_seed_the_model_answer_and_the_guide(exam):
    paper, key = (exam.out / "papers/version-A.html").read_text("utf-8"), body(exam.out / "keys/key-A.html")
    for secret in "987654", "02:half_width", "The range I gave", "Give a quarter", "That is the whole width":
        assert secret in key
        assert secret not in paper
    assert "with 9 points in all" in paper


def test_the_report_lists_what_was_left_out(exam):
    assert "needs a computer: 02:upper_end 02:t_interval 02:count_coverage" in report(exam)
    assert "seed is 987654" in report(exam)


def test_versions_share_no_numbers_with_each_other_or_with_the_solutions():
    (chosen,) = choose(["01:copies"])  # It has few different draws.
    versions = draw_versions([chosen], 4, 0)
    data = {repr(version.items[0].asked.data) for version in versions}
    assert len(data) == 4
    assert repr(draw(chosen.question, 0).data) not in data


def test_each_of_four_versions_has_its_right_option_in_another_place():
    keys = [version.items[0].asked.key for version in draw_versions(choose(["02:meaning"]), 4, 0)]
    assert sorted(key.letters[key.right] for key in keys) == list("ABCD")


def test_an_exam_that_reads_no_table_has_none():
    assert draw_versions(choose(["A:generator", "02:meaning"]), 1, 0)[0].tables == []


def test_the_tables_agree_with_published_ones():
    def make(rng):
        return Problem(data=[1], answer=stats.f(3, 16).ppf(0.95) + stats.chi2.isf(0.05, df=3))

    (version,) = draw_versions([own(make)], 1, 0)
    assert printed(version, "of the t", "10", "0.025") == 2.228
    assert printed(version, "of the t", "∞", "0.05") == 1.645
    assert printed(version, "normal", "1.9", "0.06") == 0.9750
    assert printed(version, "chi-square", "3", "0.05") == 7.815
    assert printed(version, "F distribution, with probability 0.05", "16", "3") == 3.239
    assert version.items[0].tables.answer == pytest.approx(3.239 + 7.815)


def test_a_bonferroni_value_stands_among_those_of_the_slips():
    for version in draw_versions(choose(["14:half_width"]), 3, 0):
        k, r, sd = version.items[0].asked.data.values()

        def t(tail, df, version=version):
            return printed(version, "Further", f"{tail:.4g}", f"df = {df}")

        tail = 0.025 / math.comb(k, 2)
        assert accepts(version.items[0], t(tail, r - 1) * sd / math.sqrt(r))
        assert t(2 * tail, r - 1) < t(tail, r - 1) > t(tail, r) > t(tail, 2 * r - 2)


def test_the_key_accepts_what_the_tables_give_for_an_instructors_question():
    def make(rng):
        return Problem(data={"df": 47.9}, answer=100 * stats.t.ppf(0.975, 47.9))

    (version,) = draw_versions([own(make)], 1, 0)
    from_table = 100 * printed(version, "of the t", "47", "0.025")
    assert version.items[0].asked.key.judge(from_table).status == "wrong"
    assert accepts(version.items[0], from_table)
    assert not accepts(version.items[0], 196)


def test_the_librarys_own_critical_values_are_seen_and_are_exact_afterwards():
    y = np.arange(58.0)
    (version,) = draw_versions([own(lambda rng: Problem(data=y, answer=ck.mean_interval(y).high))], 1, 0)
    assert printed(version, "of the t", "57", "0.025") == 2.002
    assert ck.mean_interval(y).half_width == pytest.approx(stats.t.isf(0.025, 57) * stats.sem(y), rel=1e-12)


def test_the_stated_range_is_what_the_judge_accepts():
    key = NumberKey(-4.273, 0.010001, 2, "", "", [Slip("z", -4.35, "")], [-4.29, -4.41])
    ranges = accepted_ranges(key, None)
    for value in np.arange(-450, -420) / 100:
        assert any(low <= value <= high for low, high in ranges) == (key.judge(value).status == "right")


def test_an_instructors_questions_are_left_out_or_pointed_out(tmp_path):
    written = {"lesson": "mine.py", "title": "T", "model_answer": "So."}
    chosen = [
        own(lambda rng: Problem(data=np.ones(201), answer=1), "long"),
        Chosen(Text(name="later", wording="Why?", needs=["long"], **written)),
        Chosen(Text(name="pictured", wording="![A plot](plot.png)", **written)),
        own(lambda rng: Problem(data=[1], answer=stats.t.sf(1, 5)), "p"),
    ]
    said = report(write_exam(chosen, tmp_path))
    assert "200 values or fewer: mine.py:long" in said
    assert "does not suit paper: mine.py:later" in said
    assert "mine.py:pictured links to a picture" in said
    assert "mine.py:p uses stats.t.sf" in said
    assert "mine.py:p has the same numbers" in said


def test_a_title_stays_text(tmp_path):
    title = 'IE 304 "Final" </style><b>'
    write_exam(choose(["02:reply"]), tmp_path, versions=1, title=title)
    page = (tmp_path / "papers/version-A.html").read_text("utf-8")
    assert page.count("</style>") == 1
    assert unescape(re.search(r"<h1><span[^>]*>([^<]*)</span>", page)[1]) == title


@pytest.mark.parametrize(
    ("words", "options", "message"),
    [
        (["02", "02:upper_end"], {}, "02:upper_end needs a computer"),
        (["02:build"], {}, "None of these questions suits paper"),
        (SHORT, {"versions": 0}, "from 1 to 26"),
        (SHORT, {"versions": 27}, "from 1 to 26"),
        (SHORT, {"seed": -1}, "0 or more"),
        (SHORT, {"title": "x" * 121}, "Shorten it"),
    ],
)
def test_bad_requests_write_nothing(tmp_path, words, options, message):
    with pytest.raises(ValueError, match=message):
        write_exam(choose(words), tmp_path / "exam", **options)
    assert not list(tmp_path.iterdir())


def test_a_stopped_command_finishes_the_same_exam_and_more_versions_can_follow(tmp_path, monkeypatch):
    out, write = tmp_path / "exam", exam_module.write_whole

    def stop_at_b(path, text):
        if path.name == "version-B.html":
            path.with_name(".0123456789ab.part").write_text("half")
            raise KeyboardInterrupt
        write(path, text)

    with monkeypatch.context() as patched:
        patched.setattr(exam_module, "write_whole", stop_at_b)
        with pytest.raises(KeyboardInterrupt):
            write_exam(choose(SHORT), out)
    seed = write_exam(choose(SHORT), out, versions=3).seed
    write_exam(choose(SHORT), tmp_path / "whole", versions=3, seed=seed)
    assert files(out) == files(tmp_path / "whole")
    assert len(files(out)) == 7


def test_another_exam_or_an_edited_file_is_never_replaced(tmp_path):
    write_exam(choose(SHORT), tmp_path, versions=1, seed=1)
    (tmp_path / "papers/version-A.html").write_text("mine")
    before = files(tmp_path)
    for chosen, options, message in [
        (choose(SHORT), {"seed": 2}, "in its seed"),
        (choose(SHORT, ["written=2"]), {}, "in its questions or points"),
        (choose(SHORT), {"title": "Final"}, "in its title"),
        (choose(SHORT), {}, "version-A.html differs"),
    ]:
        with pytest.raises(ValueError, match=message):
            write_exam(chosen, tmp_path, **options)
    assert files(tmp_path) == before
