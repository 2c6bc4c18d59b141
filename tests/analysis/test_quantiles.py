import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import coursekit as ck
from tests.worked_examples import example

shares, levels = st.floats(0.001, 0.999), st.floats(0.5, 0.999)
methods = st.sampled_from(["exact", "normal"])


def ranks(n, p, **options):
    """Each of the numbers 1 to n is its own rank."""
    return ck.quantile_interval(np.arange(n, 0, -1), p, **options)


@pytest.mark.parametrize("name", ["banks_ex11_12", "slides_quantile_1000"])
@pytest.mark.parametrize(("method", "key"), [("normal", "ranks"), ("exact", "binomial_ranks")])
def test_the_ranks_of_the_worked_examples(name, method, key):
    inputs, exact = example(name)
    found = ranks(inputs["R"], inputs["p"], method=method, level=inputs["level"])
    assert (found.estimate, [found.low, found.high]) == (exact["rank"], exact[key])


def test_the_estimates_of_the_worked_examples():
    inputs, exact = example("banks_sec11_3_1_percentile")
    assert ranks(inputs["n"], inputs["p"]).estimate == exact["rank"]
    inputs, exact = example("slides_quantile_10")
    assert ck.quantile_interval(inputs["data"], inputs["p"]).estimate == exact["estimate"]
    inputs, exact = example("slides_quantile_1000")
    filled = np.interp(np.arange(1, 1_001), inputs["shown_ranks"], inputs["shown_values"])
    assert ck.quantile_interval(filled, inputs["p"]).estimate == exact["estimate"]


def test_rounding_error_does_not_move_the_rank():
    assert [ranks(100, k / 100).estimate for k in range(1, 100)] == list(range(1, 100))


@given(st.integers(2, 500), shares, levels)
def test_the_exact_ranks_are_the_closest_that_leave_each_tail_small_enough(n, p, level):
    found, below, tail = ranks(n, p, level=level), stats.binom(n, p), (1 - level) / 2
    low, high = max(found.low, 0), min(found.high, n + 1)
    assert below.cdf(low - 1) <= tail + 1e-12
    assert below.sf(high - 1) <= tail + 1e-12
    assert min(below.cdf(low), below.sf(high - 2)) >= tail - 1e-12


@pytest.mark.parametrize("p", [0.1, 0.5, 0.8, 0.9])
def test_the_exact_interval_agrees_with_scipy(p):
    y = np.random.default_rng(1).lognormal(size=137)
    found = ck.quantile_interval(y, p)
    assert (found.low, found.high) == tuple(stats.quantile_test(y, p=p).confidence_interval(0.95))
    assert found.estimate == np.quantile(y, p, method="inverted_cdf")


@given(st.lists(st.integers(-20, 20), min_size=2, max_size=60), shares, levels, methods)
def test_it_holds_its_estimate_and_follows_any_rising_transformation(y, p, level, method):
    found = ck.quantile_interval(y, p, level=level, method=method)
    cubed = ck.quantile_interval(np.array(y) ** 3 + 1e9, p, level=level, method=method)
    assert found.estimate in y
    assert found.estimate in found
    for field in "low", "estimate", "high":
        assert getattr(cubed, field) == getattr(found, field) ** 3 + 1e9


def test_too_few_runs_leave_an_end_unbounded():
    assert (ranks(71, 0.95).high, ranks(72, 0.95).high) == (math.inf, 72)
    assert (ranks(71, 0.05).low, ranks(72, 0.05).low) == (-math.inf, 1)
    assert (ranks(10, 0.9, method="normal").high, ranks(10, 0.1, method="normal").low) == (
        math.inf,
        -math.inf,
    )


@pytest.mark.parametrize("population", [stats.lognorm(2), stats.poisson(3)], ids=["skewed", "tied"])
def test_it_keeps_its_promise_whatever_the_shape(population):
    studies = population.rvs((2_000, 60), random_state=1)
    count = ck.coverage([ck.quantile_interval(y, 0.8) for y in studies], population.ppf(0.8))
    assert count.share >= 0.95 - count.margin


def test_bad_options():
    with pytest.raises(ValueError, match=r"p is 90.*pass p=0\.9"):
        ck.quantile_interval([1, 2, 3], 90)
    with pytest.raises(ValueError, match="Pass one of 'exact', 'normal'"):
        ck.quantile_interval([1, 2, 3], 0.5, method="wilson")
