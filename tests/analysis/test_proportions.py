import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import coursekit as ck

outcomes = st.integers(2, 300).flatmap(lambda n: st.integers(0, n).map(lambda count: np.arange(n) < count))


@given(outcomes, st.floats(0.5, 0.999))
def test_wilsons_interval_agrees_with_scipy(y, level):
    found = ck.proportion_interval(y, level=level)
    expected = stats.binomtest(int(y.sum()), y.size).proportion_ci(level, method="wilson")
    assert (found.low, found.high) == pytest.approx(tuple(expected))
    assert 0 <= found.low <= found.estimate == y.mean() <= found.high <= 1


@given(outcomes)
def test_the_books_interval_is_the_t_interval_with_z_for_t(y):
    with_t = ck.mean_interval(y).half_width
    expected = with_t * stats.norm.isf(0.025) / stats.t.isf(0.025, y.size - 1)
    assert ck.proportion_interval(y, method="normal").half_width == pytest.approx(expected)


@given(outcomes, st.sampled_from(["wilson", "normal"]))
def test_the_opposite_event_gets_the_mirror_image(y, method):
    event, opposite = ck.proportion_interval(y, method=method), ck.proportion_interval(~y, method=method)
    assert (event.low, event.high) == pytest.approx((1 - opposite.high, 1 - opposite.low))


def test_an_event_never_seen_is_impossible_only_to_the_normal_interval():
    z = stats.norm.isf(0.025)
    assert ck.proportion_interval([0] * 20, method="normal").high == 0
    assert ck.proportion_interval([0] * 20).low == 0
    assert ck.proportion_interval([0] * 20).high == pytest.approx(z**2 / (20 + z**2))


def test_measurements_are_not_outcomes():
    with pytest.raises(ValueError, match=r"outcomes\[2\] is 12.5.*such as waits > 30"):
        ck.proportion_interval([0, 1, 12.5])
