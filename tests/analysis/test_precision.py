import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import coursekit as ck
from tests.worked_examples import example


def pilot(size, sd, mean=0.0):
    return mean + sd * stats.zscore(np.arange(size), ddof=1)


@pytest.mark.parametrize("name", ["shen_precision", "banks_exercise11_3", "banks_exercise11_21"])
def test_worked_examples_from_data(name):
    inputs, exact = example(name)
    data = example(inputs.get("data_from", name))[0]["data"]
    total = ck.replications_needed(data, half_width=inputs["epsilon"], level=inputs["level"])
    assert (total, total - len(data)) == (exact["R"], exact["additional"])


@pytest.mark.parametrize("name", ["banks_ex11_11", "slides_precision"])
def test_worked_examples_from_a_variance(name):
    inputs, exact = example(name)
    y = pilot(inputs["R0"], math.sqrt(inputs["pilot_var"]))
    assert ck.replications_needed(y, half_width=inputs["epsilon"], level=inputs["level"]) == exact["R"]


def test_the_books_pilot_unrounded():
    inputs, exact = example("banks_ex11_11")
    assert ck.replications_needed(inputs["pilot_data"], half_width=0.04) == exact["from_pilot_data"]["R"]


def test_the_books_card_shop():
    inputs, exact = example("banks_exercise11_9")
    low, high = inputs["demand_uniform"]
    demand = np.arange(low, high + 1)[:, None]  # Whole cards.
    sold = np.minimum(demand, inputs["order"])
    left, share = inputs["order"] - sold, np.array(inputs["sale_fraction"])
    clearance = left * (share * inputs["sale_price"] + (1 - share) * inputs["leftover_price"])
    profit = sold * inputs["price"] + clearance - inputs["order"] * inputs["cost"]
    mean = np.mean(profit @ inputs["sale_probability"])
    sd = math.sqrt(np.mean((profit - mean) ** 2 @ inputs["sale_probability"]))
    assert (mean, sd) == pytest.approx((exact["mean"], exact["sd"]))
    assert ck.replications_needed(pilot(10, sd), half_width=inputs["epsilon"]) == exact["R"]


@given(st.integers(2, 40), st.floats(0.01, 5), st.floats(0.5, 0.999))
def test_it_is_the_smallest_total_that_fits(size, tolerance, level):
    total = ck.replications_needed(pilot(size, 1.0), half_width=tolerance, level=level)

    def half_width(runs):
        return stats.t.isf((1 - level) / 2, runs - 1) / math.sqrt(runs)

    assert type(total) is int
    assert total >= size
    assert half_width(total) <= tolerance * (1 + 1e-12)
    assert total == size or half_width(total - 1) > tolerance * (1 - 1e-12)


@pytest.mark.parametrize("mean", [20.0, -20.0])
def test_a_relative_error_is_measured_against_the_true_mean(mean):
    y = pilot(10, 7.0, mean)
    assert ck.replications_needed(y, relative=0.05) == ck.replications_needed(y, half_width=1 / 1.05)
    assert ck.replications_needed(y, relative=0.05) > ck.replications_needed(y, half_width=1)


def test_a_large_offset_changes_nothing_and_constant_data_need_no_more():
    assert ck.replications_needed(pilot(10, 3.0, 1e9), half_width=1) == 38
    assert ck.replications_needed(pilot(10, 3.0), half_width=1) == 38
    assert ck.replications_needed([4, 4, 4], half_width=1e-9) == 3
    assert ck.replications_needed([4, 4, 4], relative=0.01) == 3


@pytest.mark.parametrize(
    ("values", "target", "message"),
    [
        ([1, 2], {}, "exactly one target"),
        ([1, 2], {"half_width": 1, "relative": 0.1}, "exactly one target"),
        ([1, 2], {"half_width": 0}, "half_width is 0, but must be above 0"),
        ([1, 2], {"relative": 5}, "For 5%, pass relative=0.05"),
        ([-1, 1], {"relative": 0.1}, "mean is 0.*Pass half_width"),
        ([0, 0], {"relative": 0.1}, "mean is 0.*Pass half_width"),
        ([1, 2], {"half_width": 1e-300}, "more than 1,000,000,000,000 replications"),
    ],
)
def test_bad_targets(values, target, message):
    with pytest.raises(ValueError, match=message):
        ck.replications_needed(values, **target)
