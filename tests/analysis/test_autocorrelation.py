import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import coursekit as ck
from tests.worked_examples import example


@given(
    st.lists(st.integers(-50, 50), min_size=2, max_size=40).filter(lambda y: len(set(y)) > 1),
    st.sampled_from([0, 1e9]),
    st.sampled_from([1, -1, 2.0**600]),
    st.data(),
)
def test_it_matches_the_direct_sums_at_any_offset_and_scale(y, offset, scale, data):
    lags, deviations = data.draw(st.integers(0, len(y) - 1)), y - np.mean(y)
    sums = np.correlate(deviations, deviations, "full")[len(y) - 1 :][: lags + 1]
    assert ck.correlogram((np.array(y) + offset) * scale, lags=lags) == pytest.approx(
        sums / sums[0], abs=1e-12
    )


def test_the_waits_of_a_queue_have_the_correlations_of_theory():
    waits = ck.models.mm1_waits(customers=2_000_000, replications=1)[0]
    assert ck.correlogram(waits, lags=100)[[1, 10, 100]] == pytest.approx([0.9904, 0.9163, 0.5127], rel=0.1)


def test_the_books_poll():
    """Twenty people who each answer five times: the bias factor B, counted over many polls."""
    inputs, exact = example("banks_sec11_5_2_poll")
    polls = np.random.default_rng(6).normal(size=(20_000, inputs["people"])).repeat(inputs["repeats"], axis=1)
    assert polls.var(axis=1, ddof=1).mean() / exact["n"] * exact["n_effective"] == pytest.approx(
        exact["B"], rel=0.01
    )
    rho = ck.correlogram(polls.ravel(), lags=inputs["repeats"])
    assert 1 + 2 * rho[1:].sum() == pytest.approx(exact["c"], rel=0.01)


@pytest.mark.parametrize(
    ("series", "lags", "message"),
    [
        ([0.1] * 9, 2, "Every value of series is 0.1"),
        ([1, 2, 3], 3, "lags is 3"),
        ([1, 2, 3], -1, "lags is -1"),
        ([1, np.inf], 1, "infinite"),
    ],
)
def test_bad_input(series, lags, message):
    with pytest.raises(ValueError, match=message):
        ck.correlogram(series, lags=lags)
