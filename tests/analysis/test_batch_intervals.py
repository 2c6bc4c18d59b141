import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import coursekit as ck
from coursekit.analysis.batches import c_statistic, lag1
from tests.worked_examples import example


def test_it_is_the_t_interval_on_the_batch_means_and_drops_the_leftover_at_the_end():
    y = np.random.default_rng(8).exponential(size=1_013)
    means = [y[10 + 50 * j : 60 + 50 * j].mean() for j in range(20)]
    interval = ck.batch_means_interval(y, batches=20, delete=10, level=0.9)
    assert (interval.low, interval.high) == pytest.approx(
        stats.ttest_1samp(means, 0).confidence_interval(0.9)
    )
    assert (interval.n, interval.batch_size) == (20, 50)
    assert interval.lag1 == pytest.approx(ck.correlogram(means, lags=1)[1])


def test_banks_example_11_19():
    inputs, exact = example("banks_ex11_19")
    k = inputs["k"]
    means = stats.zscore(np.arange(k), ddof=1) * math.sqrt(k * inputs["var_of_mean"]) + inputs["mean"]
    interval = ck.batch_means_interval(np.repeat(means, inputs["n"] // k), batches=k)
    assert [interval.low, interval.high] == pytest.approx(exact["ci"])
    assert interval.batch_size == exact["m"]
    assert ck.models.mg1_true_wait(mean_service=inputs["service_mean_min"]) == pytest.approx(exact["w_Q"])


def test_the_batches_of_the_arena_notes():
    inputs, exact = example("notes_ex11_7_batches")
    assert 10 * inputs["correlogram_zero"] == inputs["batch_size"]
    path = ck.StepPath([0, 400_000], [1, 2], end=inputs["end"] - exact["left_over"])
    interval = ck.batch_means_interval(path, batches=exact["k"], delete=inputs["start"])
    assert interval.batch_size == inputs["batch_size"]


def test_a_step_that_crosses_a_boundary_is_shared_between_its_batches():
    path = ck.StepPath([5, 7, 10, 12], [9, 1, 3, 0], end=15)  # From 7: (1 × 3 + 3)/4, then 3/4.
    interval = ck.batch_means_interval(path, batches=2, delete=2)
    expected = ck.mean_interval([1.5, 0.75])
    assert (interval.low, interval.high) == pytest.approx((expected.low, expected.high))
    assert repr(interval).endswith("2 batches of 4)")


@settings(derandomize=True, max_examples=50, deadline=None)
@given(st.lists(st.integers(-100, 100), min_size=3, max_size=40).filter(lambda y: len(set(y)) > 1))
def test_c_is_von_neumanns_ratio_of_successive_differences(values):
    y, k = np.array(values, dtype=float), len(values)
    bracket = 1 - np.sum(np.diff(y) ** 2) / (2 * k * y.var())
    assert c_statistic(y) == pytest.approx(math.sqrt((k**2 - 1) / (k - 2)) * bracket, abs=1e-9)
    assert lag1(y + 1e9) == pytest.approx(lag1(y), abs=1e-5)


def test_c_is_standard_normal_for_independent_means():
    c = np.array([c_statistic(means) for means in np.random.default_rng(8).normal(size=(3_000, 30))])
    assert (c.mean(), c.std()) == pytest.approx((0, 1), abs=0.06)
    assert np.mean(c > 1.645) == pytest.approx(0.05, abs=0.012)


def test_constant_data_and_two_batches_give_no_nan():
    for interval in ck.batch_means_interval([0.1] * 90), ck.batch_means_interval([1, 2, 4, 5], batches=2):
        assert interval.c_statistic == 0
        assert math.isfinite(interval.lag1)


def test_the_recipe_answers_with_thirty_batches_and_passes_negative_correlation():
    y = np.tile(np.repeat([1.0, -1.0], 30), 50) + np.random.default_rng(8).normal(0, 0.01, 3_000)
    assert ck.lag1_interval(y) == ck.batch_means_interval(y, batches=30)


def test_each_check_of_the_recipe_refuses():
    with pytest.raises(ck.RunTooShortError, match=r"lag-1 correlation of 0\.97, above 0\.2"):
        ck.lag1_interval(np.arange(3_000))
    # A zigzag hides the trend from 100 batches, and mostly cancels within each of 30.
    with pytest.raises(ck.RunTooShortError, match="fail the C test"):
        ck.lag1_interval(np.tile(np.repeat([1.0, -1.0], 30), 50) + np.linspace(0, 2, 3_000))
    with pytest.raises(ck.RunTooShortError, match="at least 3 times"):
        ck.lag1_interval(np.arange(40))


def test_the_recipe_refuses_about_six_in_a_hundred_independent_series():
    refused = 0
    for y in np.random.default_rng(8).normal(size=(2_000, 300)):
        try:
            ck.lag1_interval(y)
        except ck.RunTooShortError:
            refused += 1
    assert refused / 2_000 == pytest.approx(0.06, abs=0.016)


def test_a_quantile_interval_covers_the_normal_quantile_of_a_correlated_series():
    runs = ck.models.ar1_series(length=4_000, replications=500, seed=8, phi=0.8)
    intervals = [ck.batch_quantile_interval(y, 0.9) for y in runs]
    assert ck.coverage(intervals, stats.norm.ppf(0.9)).share == pytest.approx(0.95, abs=0.03)
    assert intervals[0].estimate == np.sort(runs[0])[3_599]


def test_a_paths_quantile_counts_time_and_not_steps():
    rng = np.random.default_rng(8)
    values, lasts = rng.normal(size=300), np.tile([1, 2, 7], 100)
    path = ck.StepPath(np.cumsum(lasts) - lasts, values, end=1_000)
    by_time = ck.batch_quantile_interval(path, 0.8, batches=8, delete=40)
    assert by_time == ck.batch_quantile_interval(np.repeat(values, lasts), 0.8, batches=8, delete=40)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ck.batch_means_interval(range(20)), "batches is 30, but only 20 values"),
        (lambda: ck.batch_means_interval(range(50), batches=1), "batches is 1"),
        (lambda: ck.batch_means_interval(range(50), delete=50), "delete is 50"),
        (lambda: ck.batch_means_interval(range(50), delete=2.5), "whole number"),
        (lambda: ck.batch_means_interval(range(50), level=95), "level=0.95"),
        (lambda: ck.batch_means_interval([1, np.nan] * 50), r"series\[1\] is NaN"),
        (lambda: ck.batch_means_interval(ck.StepPath([0], [1], end=5), delete=5), "path's length, 5"),
        (lambda: ck.lag1_interval(np.ones((5, 200))), "table"),
        (lambda: ck.batch_quantile_interval(range(500), 90), "p=0.9"),
        (lambda: ck.batch_quantile_interval(range(500), 0.99), "needs 100 .* at least 2 times"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()
