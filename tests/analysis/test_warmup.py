"""MSER, ensemble averages and Welch's moving average."""

from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import coursekit as ck
from coursekit.analysis.warmup import mser_within
from tests.worked_examples import example

INPUTS, EXACT = example("banks_ex11_14")
whole_numbers = st.lists(st.integers(-50, 50), min_size=4, max_size=30)


def scores(y):
    """MSER's definition, in exact arithmetic."""
    total, squares, found = 0, 0, []
    for kept, value in enumerate(map(Fraction, y[::-1]), start=1):
        total, squares = total + value, squares + value**2
        found.append((squares - total**2 / kept) / kept**2)
    return found[::-1][: len(y) // 2 + 1]


def test_the_books_table():
    table = ck.data.queue_lengths()
    assert table.tolist() == INPUTS["batch_means"]
    ensemble = ck.ensemble_average(pd.DataFrame(table))
    assert ensemble.estimate == pytest.approx(EXACT["ensemble"])
    assert ensemble.half_width == pytest.approx(EXACT["ensemble_half_width"])
    assert repr(ensemble) == "15 ensemble averages, with estimate, low and high (95%, n = 10)"
    assert ck.moving_average(ensemble.estimate, half_window=2) == pytest.approx(EXACT["welch_w2"])
    assert [float(score) for score in scores(ensemble.estimate)] == pytest.approx(EXACT["mser_d0_to_d7"])
    assert ck.mser(ensemble.estimate) == EXACT["mser_d"]


@pytest.mark.parametrize("d", [0, 1, 2])
@pytest.mark.parametrize(
    ("name", "slices", "joined"), [("banks_ex11_14", 15, 1), ("banks_exercise11_1", 14, 2)]
)
def test_the_books_cumulative_averages_are_deletion_estimates_from_shorter_runs(name, slices, joined, d):
    table = ck.data.queue_lengths()[:, :slices].reshape(10, -1, joined).mean(axis=2)
    found = [ck.deletion_interval(table[:, : n + 1], delete=d).estimate for n in range(d, table.shape[1])]
    # The exercise starts from averages that were rounded to two decimals.
    assert found == pytest.approx(example(name)[1][f"cumulative_d{d}"], abs=0.005 if joined == 2 else 1e-6)


@given(whole_numbers, st.sampled_from([0, 1e9]), st.sampled_from([1, -1, 2.0**600, 2.0**-600]))
def test_mser_finds_the_least_score_at_any_offset_and_scale(y, offset, scale):
    exact = scores(y)
    assert exact[ck.mser((np.array(y) + offset) * scale)] == min(exact)


def test_mser_5_judges_means_of_five_and_counts_values():
    y = ck.models.ar1_series(length=503, replications=1, start=30)[0]
    exact = scores(y[:500].reshape(100, 5).mean(axis=1))
    assert ck.mser(y, batch_size=5) == 5 * exact.index(min(exact)) > 0


def test_mser_deletes_a_wild_start_and_is_not_blinded_by_it():
    y = ck.models.ar1_series(length=400, replications=1, start=30)[0]
    exact = scores([1e15, *y])
    assert ck.mser([1e15, *y]) == exact.index(min(exact)) > 1


def test_mser_takes_the_first_of_a_tie():
    assert [ck.mser([0.1] * 99), ck.mser([5, 3] + [0.1] * 99)] == [0, 2]


def test_a_trend_sends_mser_to_the_end_of_its_search():
    assert [ck.mser(range(100)), mser_within(np.arange(100.0), 0.1, batch_size=5)] == [50, 10]


@given(whole_numbers, st.data())
def test_the_moving_average_is_centred_everywhere(y, data):
    w = data.draw(st.integers(0, (len(y) - 1) // 2))
    by_hand = [np.mean(y[j - min(j, w) : j + min(j, w) + 1]) for j in range(len(y) - w)]
    assert ck.moving_average(np.array(y) + 1e9, half_window=w) - 1e9 == pytest.approx(by_hand, abs=1e-6)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ck.mser(np.ones((3, 9))), "table of shape"),
        (lambda: ck.mser([1, 2, np.nan, 4]), r"series\[2\] is NaN"),
        (lambda: ck.mser(range(19), batch_size=5), "needs at least 20"),
        (lambda: ck.ensemble_average([1, 2, 3]), "a row for each replication"),
        (lambda: ck.ensemble_average([[1, 2, 3]]), "at least 2 replications"),
        (lambda: ck.ensemble_average([[1, 2], [1]]), "different lengths"),
        (lambda: ck.ensemble_average([[1], [2]], level=95), "level=0.95"),
        (lambda: ck.moving_average(range(8), half_window=4), "Pass 2 or less"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()
