import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import coursekit as ck
from tests.worked_examples import example

samples = st.lists(st.integers(-10_000, 10_000), min_size=2, max_size=30).map(lambda y: np.array(y) / 8)


@pytest.mark.parametrize(
    "name",
    [
        "banks_ex11_10_utilization",
        "banks_ex11_10_system_time",
        "notes_ex11_4",
        "shen_ci95",
        "shen_ci99",
        "banks_exercise11_20",
    ],
)
def test_worked_examples(name):
    inputs, exact = example(name)
    data = example(inputs.get("data_from", name))[0]["data"]
    found = ck.mean_interval(data, level=inputs["level"])
    assert (found.estimate, found.half_width) == pytest.approx((exact["mean"], exact["half_width"]))
    assert [found.low, found.high] == pytest.approx(exact["ci"])
    assert (found.n, found.level) == (len(data), inputs["level"])


def test_the_books_confidence_and_prediction_intervals():
    inputs, exact = example("banks_ex11_9")
    y = inputs["mean"] + inputs["sd"] * stats.zscore(np.arange(inputs["R"]), ddof=1)
    found = ck.mean_interval(y)
    assert [found.low, found.high] == pytest.approx(exact["ci"])
    assert ck.prediction_interval(y).half_width == pytest.approx(exact["prediction_half_width"])


def test_the_books_call_centre_runs_lie_within_their_prediction_interval():
    inputs, exact = example("banks_ex11_7")
    for name, spread in ("utilization", "utilization_range"), ("system_time_min", "system_time_range"):
        assert [min(inputs[name]), max(inputs[name])] == exact[spread]
        assert all(end in ck.prediction_interval(inputs[name]) for end in exact[spread])


@given(samples.filter(np.ptp), st.floats(0.5, 0.999))
def test_it_agrees_with_scipy(y, level):
    found = ck.mean_interval(y, level=level)
    expected = stats.ttest_1samp(y, 0).confidence_interval(level)
    assert (found.low, found.high) == pytest.approx(tuple(expected), abs=1e-6)


@given(samples, st.sampled_from([-3.0, 0.5, 60.0]), st.sampled_from([0.0, -7.0, 1e9]))
@pytest.mark.parametrize("method", [ck.mean_interval, ck.prediction_interval])
def test_a_change_of_units_carries_through(method, y, scale, shift):
    before, after = method(y), method(scale * y[::-1] + shift)
    assert after.estimate == pytest.approx(scale * before.estimate + shift, rel=1e-12, abs=1e-6)
    assert after.half_width == pytest.approx(abs(scale) * before.half_width, abs=1e-5)


@given(samples)
def test_prediction_is_wider_by_the_root_of_one_more_than_r(y):
    wider = ck.mean_interval(y).half_width * np.sqrt(y.size + 1)
    assert ck.prediction_interval(y).half_width == pytest.approx(wider, abs=1e-9)


@pytest.mark.parametrize("value", [0.0, -2.5, 1e9])
def test_constant_data_give_no_width(value):
    assert ck.mean_interval([value] * 4) == ck.Interval(value, value, value, 0.95, 4)


def test_both_keep_their_promise_on_normal_output():
    studies = np.random.default_rng(1).normal(-3, 2, size=(4_000, 4))
    allowed = 3.3 * np.sqrt(0.9 * 0.1 / 4_000)
    means = np.mean([-3 in ck.mean_interval(y[:3], level=0.9) for y in studies])
    nexts = np.mean([y[3] in ck.prediction_interval(y[:3], level=0.9) for y in studies])
    assert (means, nexts) == pytest.approx((0.9, 0.9), abs=allowed)
