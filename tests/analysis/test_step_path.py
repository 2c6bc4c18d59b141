import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from coursekit import StepPath
from tests.worked_examples import example


@st.composite
def paths(draw):
    """A path that changes at whole minutes, some of them twice, and its value in each minute."""
    steps = draw(st.lists(st.tuples(st.integers(0, 6), st.integers(-5, 9)), max_size=12))
    lasted, values = np.array([*steps, (draw(st.integers(1, 6)), 2)]).T
    edges = draw(st.integers(-5, 50)) + np.concatenate([[0], lasted.cumsum()])
    return StepPath(edges[:-1], values, end=edges[-1]), np.repeat(values, lasted)


@given(paths(), st.sampled_from([0.125, 0.25, 0.5, 0.75, 0.9375]))
def test_its_statistics_are_those_of_a_reading_taken_every_minute(drawn, p):
    path, readings = drawn
    assert (path.mean(), path.variance()) == pytest.approx((readings.mean(), readings.var()))
    assert path.quantile(p) == np.quantile(readings, p, method="inverted_cdf")
    assert path.batch_means(readings.size) == pytest.approx(readings, abs=1e-9)


@given(paths(), st.integers(1, 7))
def test_batches_split_the_pieces_that_cross_their_edges(drawn, batches):
    path, readings = drawn
    expected = np.repeat(readings, batches).reshape(batches, -1).mean(axis=1)
    assert path.batch_means(batches) == pytest.approx(expected, abs=1e-9)


@given(paths(), st.data())
def test_a_window_keeps_the_value_in_force_when_it_opens(drawn, data):
    path, readings = drawn
    first = data.draw(st.integers(0, readings.size - 1))
    stop = data.draw(st.integers(first + 1, readings.size))
    assert path.between(path.start + first, path.start + stop).mean() == pytest.approx(
        readings[first:stop].mean()
    )
    assert path.between(path.start + first).mean() == pytest.approx(readings[first:].mean())


def test_the_books_batch_means_give_its_replication_means():
    inputs, exact = example("banks_ex11_8")
    starts = inputs["batch_min"] * np.arange(5)
    runs = [StepPath(starts, row, end=5 * inputs["batch_min"]) for row in inputs["batch_means"]]
    assert [run.mean() for run in runs] == pytest.approx(exact["replication_means"])


def test_changes_from_the_end_on_are_left_out():
    assert StepPath([0, 9, 10, 12], [0, 1, 50, 70], end=10).values.tolist() == [0, 1]


def test_a_share_reached_exactly_survives_rounding_error():
    path = StepPath(np.arange(10) / 10, np.arange(10), end=1)
    assert [path.quantile(k / 10) for k in range(1, 10)] == list(range(9))


def test_a_large_offset_costs_no_accuracy():
    path = StepPath(1e9 + np.array([0, 9]), 1e9 + np.array([0, 1]), end=1e9 + 10)
    assert path.variance() == pytest.approx(0.09)
    assert path.batch_means(2) - 1e9 == pytest.approx([0, 0.2], abs=1e-6)


def test_it_keeps_its_own_copy():
    values = np.array([0.0, 1.0])
    path = StepPath([0, 9], values, end=10)
    values[1] = 5
    assert repr(path) == "StepPath from 0 to 10: 2 steps, mean 0.1"
    with pytest.raises(ValueError, match="read-only"):
        path.values[0] = 1


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: StepPath([], [], end=1), "times has 0 values.*at the start of the run"),
        (lambda: StepPath([0, 1], [1], end=2), "times has 2 entries and values has 1"),
        (lambda: StepPath([0, 5, 3], [1, 2, 3], end=9), r"times\[2\] is 3, after 5"),
        (lambda: StepPath([0], [np.nan], end=1), r"values\[0\] is NaN"),
        (lambda: StepPath([4], [1], end=4), "end is 4, but must come after"),
        (lambda: StepPath([0], [1], end=np.inf), "end is inf"),
        (lambda: StepPath([0], [1], end=5).between(2, 6), "from 2 to 6 must lie within"),
        (lambda: StepPath([0], [1], end=5).between(5), "from 5 to 5 must lie within"),
        (lambda: StepPath([0], [1], end=5).quantile(90), "pass p=0.9"),
        (lambda: StepPath([0], [1], end=5).batch_means(0), "batches is 0"),
        (lambda: StepPath([0], [1], end=5).batch_means(10**12), "the limit is"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()
