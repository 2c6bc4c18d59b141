import math

import pytest
from scipy import stats

import coursekit as ck


def test_each_miss_is_counted_on_its_side_and_an_end_covers():
    ends = [(0, 1), (0, 4.9), (3, 5), (5, 5), (5, math.inf), (5.1, 9)]
    count = ck.coverage((ck.Interval(low, low, high, 0.95, 2) for low, high in ends), truth=5)
    assert (count.n, count.covered, count.too_low, count.too_high, count.share) == (6, 3, 2, 1, 0.5)


def test_the_count_carries_its_own_error():
    count = ck.Coverage(1_000, 30, 20)
    low, high = stats.binomtest(950, 1_000).proportion_ci(method="wilson")
    assert count.margin == pytest.approx((high - low) / 2)
    assert repr(count) == "950 of 1,000 intervals cover: 95.0% ± 1.4"


def test_a_count_near_all_or_none_prints_both_ends():
    assert repr(ck.Coverage(100, 0, 0)) == "100 of 100 intervals cover: 100.0% [96.3, 100.0]"
    assert repr(ck.Coverage(100, 60, 37)) == "3 of 100 intervals cover: 3.0% [1.0, 8.5]"


@pytest.mark.parametrize("intervals", [[], [(1, 2)], "abc", None, ck.Interval(1, 0, 2, 0.95, 2)])
def test_only_a_list_of_intervals_will_do(intervals):
    with pytest.raises(ValueError, match="list of one or more Intervals"):
        ck.coverage(intervals, 1)


def test_the_truth_must_be_a_number():
    with pytest.raises(ValueError, match="truth is nan"):
        ck.coverage([ck.Interval(1, 0, 2, 0.95, 2)], math.nan)
