import numpy as np
import pandas as pd
import pytest

import coursekit as ck
from tests.worked_examples import example

TABLE = ck.data.queue_lengths()


@pytest.mark.parametrize("name", ["banks_ex11_15", "banks_ex11_16_d1", "banks_ex11_16_d0"])
@pytest.mark.parametrize("form", [np.array, pd.DataFrame, np.ndarray.tolist, iter])
def test_the_books_intervals(name, form):
    inputs, exact = example(name)
    found = ck.deletion_interval(form(TABLE), delete=inputs["d"])
    assert [found.low, found.high] == pytest.approx(exact["ci"])
    assert (found.n, found.deleted) == (10, inputs["d"])


@pytest.mark.parametrize("d", [0, 1, 2])
def test_the_first_five_runs(d):
    found = ck.deletion_interval(TABLE[:5], delete=d)
    assert [found.low, found.high] == pytest.approx(example("banks_exercise11_2")[1][f"d{d}"]["ci"])


def test_more_runs_or_longer_runs():
    needed = ck.replications_needed(TABLE[:, 2:].mean(axis=1), half_width=2, level=0.9)
    assert needed == example("banks_ex11_17")[1]["from_table_11_5"]["R"]
    inputs, exact = example("banks_ex11_18")
    assert needed / inputs["R0"] * inputs["total_length_min"] == exact["with_corrected_R"]["total_length_min"]


@pytest.mark.parametrize("name", ["notes_ex11_7_mean_queue", "notes_ex11_7_max_queue"])
def test_runs_that_are_already_summarized(name):
    inputs, exact = example(name)
    found = ck.deletion_interval([[y] for y in inputs["data"]], delete=0, level=inputs["level"])
    assert [found.low, found.high] == pytest.approx(exact["ci"])


@pytest.mark.parametrize("form", [list, pd.Series])
def test_each_run_counts_once_whatever_its_length(form):
    found = ck.deletion_interval(form([[99, 1], [99, 2, 2, 2, 2], [99, 6, 6]]), delete=1)
    assert (found.estimate, found.high) == (3, ck.mean_interval([1, 2, 6]).high)


@pytest.mark.parametrize(
    ("series", "delete", "message"),
    [
        ([1, 2, 3], 1, "list of runs"),
        ([[1, 2, 3]], 1, "at least 2 replications"),
        ([[1, 2, 3], [1]], 1, r"series\[1\] has only 1 value"),
        ([[1, 2], [1, np.nan]], 1, r"series\[1\]\[1\] is NaN"),
        ({"a": [1, 2]}, 1, "type dict"),
        (5, 1, "type int"),
        (TABLE, 0.1, "delete is 0.1"),
    ],
)
def test_bad_input(series, delete, message):
    with pytest.raises(ValueError, match=message):
        ck.deletion_interval(series, delete=delete)
