import io
import re
from html import unescape

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from PIL import Image

import coursekit as ck
from coursekit.course.bank.catalogue import questions_of
from coursekit.course.publish.standalone import solution, standalone, stands_alone, unpractised_seed
from coursekit.questions import Number, Problem, Text


def own(data, **fields):
    fields = {"wording": "Find it.", **fields}
    make = lambda rng: Problem(data=data, answer=1)  # noqa: E731
    return Number(lesson="mine.py", name="q", title="Q", digits=2, make=make, **fields)


def cells(one, tag="td"):
    return [unescape(text) for text in re.findall(rf"<{tag} [^>]*>(.*?)</{tag}>", "".join(one.given))]


def test_the_table_holds_the_data_of_the_worksheet_with_that_seed():
    one = standalone(questions_of("08")["half_width"], 3)
    assert list(map(float, cells(one))) == list(ck.worksheet("08", seed=3).data("half_width"))
    assert one.code == ""


@pytest.mark.parametrize(
    ("data", "shown"),
    [
        (np.array([1.234567, -2.5, 1e-7]), ["1.2345670", "−2.5000000", "0.0000001"]),
        ({"a": 0.1 + 0.2, "b": 1e9 + 0.25, "c": "x < y"}, ["0.3", "1000000000.25", "x < y"]),
        (np.arange(150), [str(n) for n in range(150)]),
        ([[1, 2], [3.5]], ["1", "2", "3.5"]),
        (pd.DataFrame({"wait": [1.5, 2.25], "served": [90, 80]}), ["1.50", "90", "2.25", "80"]),
    ],
)
def test_no_value_or_digit_is_lost(data, shown):
    assert cells(standalone(own(data), 0)) == shown


def test_a_label_is_written_as_the_wording_writes_it():
    one = standalone(own({"phi": 0.5, "R0": 10, "rho": 0.1}, wording=r"Use $\varphi$ and `rho`."), 0)
    assert cells(one, "th") == [r"\(\varphi\)", r"\(R_{0}\)", "<code>rho</code>"]


def test_the_code_to_paste_sets_the_very_same_data():
    table = pd.DataFrame({"a b": [1.5, np.inf]}, index=["x", "y"])
    data = {"y": np.random.default_rng(1).normal(size=(30, 7)), "name": "it's " * 30, "the log": table}
    one = standalone(own(data, computer=True, setup="twice = 2 * math.pi"), 0)
    exec(one.code, names := {})
    given = vars(names["given"])
    assert np.array_equal(given["y"], data["y"])
    assert given["name"] == data["name"]
    assert given["the log"].equals(table)
    assert names["twice"] == 2 * np.pi


def test_the_setup_is_shown_with_what_it_prints_and_draws():
    setup = ["print(1 < 2)\n6 * 7", "# Figure: A straight line.\nplt.plot([1, 2])\nplt.show()"]
    before = plt.get_fignums()
    one = standalone(Text(name="q", title="Q", wording="Why?", model_answer="So.", setup=setup), 0)
    code, printed, figure = one.given
    assert one.key is None
    assert "print(1 &lt; 2)" in code
    assert ">True\n42<" in printed
    assert figure.alt == "A straight line."
    assert Image.open(io.BytesIO(figure.png)).format == "PNG"
    assert plt.get_fignums() == before


def test_the_working_is_run_on_this_draw():
    one = standalone(questions_of("02")["half_width"], 12345)
    assert f"S = {one.data.std(ddof=1):.2f}, t = 2.776" in solution(one)[0][-1]


def test_code_that_fails_names_its_question():
    with pytest.raises(ValueError, match=r"mine.py:q cannot be run. NameError"):
        solution(standalone(own([1], working="print(absent)"), 0))


@pytest.mark.parametrize("question", [questions_of("02")["t_interval"], own({"model": object()})])
def test_programs_and_objects_need_a_notebook(question):
    assert not stands_alone(question)
    with pytest.raises(ValueError, match="only in a notebook"):
        standalone(question, 0)


def test_a_worksheet_gives_no_solution_for_an_unpractised_seed(capsys):
    ck.worksheet("02", seed=unpractised_seed(0, "02:half_width", 0)).solution("half_width")
    assert "no hints or solutions" in capsys.readouterr().out


def test_what_looks_like_a_tag_stays_in_the_wording():
    assert "x&lt;y and z&gt;0" in standalone(own({"x": 1}, wording="Is x<y and z>0?"), 0).wording
