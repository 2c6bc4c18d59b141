import pickle

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import coursekit as ck
from tests.worked_examples import example

SYSTEMS = {"now": [9, 12, 10, 14, 8], "A": [7, 9, 8, 11, 8], "B": [9, 11, 11, 13, 5]}


def test_the_inspection_designs_against_the_present_one():
    inputs, exact = example("banks_ex12_4")
    designs = dict(enumerate(inputs["designs"], start=1))
    found = ck.joint_intervals(designs, family="control", control=1, method="paired")
    assert list(found) == [(2, 1), (3, 1), (4, 1)]
    # The book subtracts the other way round.
    assert np.array([(-i.high, -i.low) for i in found.values()]) == pytest.approx(np.array(exact["ci"]))
    assert [1 - i.level for i in found.values()] == pytest.approx([exact["alpha_each"]] * 3)


def test_the_level_and_the_width_of_one_among_ten():
    systems = dict.fromkeys(range(10), SYSTEMS["now"])
    one = ck.joint_intervals(systems, family="each")[0]
    assert 100 * one.level == pytest.approx(example("banks_sec12_2_1_levels")[1]["level_each_of_10_pct"])
    ratio = one.half_width / ck.mean_interval(SYSTEMS["now"]).half_width
    assert ratio == pytest.approx(example("banks_sec12_2_1_width")[1]["t_ratio"])


@pytest.mark.parametrize("method", ["paired", "welch", "pooled"])
def test_all_pairs_agree_with_scipy(method):
    found = ck.joint_intervals(SYSTEMS, family="pairs", method=method, level=0.91)
    assert list(found) == [("now", "A"), ("now", "B"), ("A", "B")]
    for (a, b), interval in found.items():
        if method == "paired":
            test = stats.ttest_rel(SYSTEMS[a], SYSTEMS[b])
        else:
            test = stats.ttest_ind(SYSTEMS[a], SYSTEMS[b], equal_var=method == "pooled")
        assert (interval.low, interval.high) == pytest.approx(tuple(test.confidence_interval(0.97)))


def test_shares_and_responses_divide_the_error():
    found = ck.joint_intervals(SYSTEMS, family="each", shares={"B": 1, "A": 1, "now": 3}, responses=2)
    assert [i.level for i in found.values()] == pytest.approx([0.985, 0.995, 0.995])
    assert (found.level, found.statements, len(found)) == (0.95, 6, 3)
    assert str(found).splitlines()[0] == "6 statements on 2 responses, jointly at least 95%:"


@pytest.mark.parametrize("correlation", [0, 0.9])
def test_the_family_holds_whatever_the_dependence(correlation):
    rng = np.random.default_rng(14)
    shared, own = rng.normal(size=(1_500, 1, 8)), rng.normal(size=(1_500, 5, 8))
    studies = correlation**0.5 * shared + (1 - correlation) ** 0.5 * own
    families = [ck.joint_intervals(dict(enumerate(y)), family="each", level=0.8) for y in studies]
    held = sum(all(0 in i for i in family.values()) for family in families)
    if correlation:
        assert held > 0.8 * 1_500
    else:
        assert stats.binomtest(held, 1_500, 0.96**5).pvalue > 0.001


def test_a_data_frame_gives_the_same_and_the_result_can_be_saved():
    found = ck.joint_intervals(pd.DataFrame(SYSTEMS), family="pairs", method="paired")
    assert found == ck.joint_intervals(SYSTEMS, family="pairs", method="paired")
    assert pickle.loads(pickle.dumps(found)) == found
    assert str(found).splitlines()[1].startswith("  now − A: 2.00 ± ")


@pytest.mark.parametrize(
    ("systems", "options", "message"),
    [
        ([[1, 2], [3, 4]], {"family": "each"}, "must map names to values"),
        ({"a": [1, 2]}, {"family": "pairs", "method": "paired"}, "1 system, but needs at least 2"),
        ({"a": [1, np.nan]}, {"family": "each"}, r"systems\['a'\]\[1\] is NaN"),
        (pd.DataFrame([[1, 2], [3, 4]], columns=["a", "a"]), {"family": "each"}, "named 'a'"),
        ({"a": [1, 2], "b": [1, 2, 3]}, {"family": "pairs", "method": "paired"}, "'b' has 3"),
        (SYSTEMS, {"family": "all"}, "'each', 'control', 'pairs'"),
        (SYSTEMS, {"family": "pairs"}, "need a method"),
        (SYSTEMS, {"family": "each", "method": "paired"}, "takes no differences"),
        (SYSTEMS, {"family": "control", "method": "welch"}, "Pass one of 'now', 'A', 'B'"),
        (SYSTEMS, {"family": "pairs", "method": "welch", "control": "now"}, "has no control"),
        (SYSTEMS, {"family": "each", "level": 95}, "level=0.95"),
        (SYSTEMS, {"family": "each", "responses": 0}, "responses is 0"),
        (SYSTEMS, {"family": "each", "shares": {"A": 1}}, "for each statement"),
        (SYSTEMS, {"family": "each", "shares": {"now": 1, "A": 1, "B": 0}}, "above 0"),
        (SYSTEMS, {"family": "each", "shares": {"now": 1, "A": 1, "B": 1e-20}}, "more even"),
    ],
)
def test_bad_input(systems, options, message):
    with pytest.raises(ValueError, match=message):
        ck.joint_intervals(systems, **options)
