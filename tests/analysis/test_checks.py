"""Bad input, as a user meets it: through the public methods of Part 1."""

from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import coursekit as ck
from coursekit.analysis import checks

GOOD = [1.0, 0.0, 1.0, 1.0, 0.0]
METHODS = {
    "mean": ck.mean_interval,
    "prediction": ck.prediction_interval,
    "proportion": ck.proportion_interval,
    "quantile": lambda values, **options: ck.quantile_interval(values, 0.5, **options),
    "precision": lambda values, **options: ck.replications_needed(values, half_width=0.1, **options),
}
each_method = pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)


@each_method
@pytest.mark.parametrize(
    ("values", "message"),
    [
        ([1, np.nan, 0], r"\[1\] is NaN, but must be a number.*decide what it should count as"),
        ([1, 0, -np.inf], r"\[2\] is infinite, but must be finite"),
        ([1, "0", 1], r"\[1\] is '0', but must be a number.*float\(\)"),
        ([1, None, 0], r"\[1\] is None"),
        ([1, 1j], r"\[1\] is 1j"),
        (pd.Series([1, pd.NA, 0], dtype="Float64"), r"\[1\] is (NaN|<NA>)"),
        (np.ma.array([1, 0, 1], mask=[0, 0, 1]), r"\[2\] is NaN"),
        (pd.to_timedelta([1, 2], unit="min"), "dates or durations.*Convert"),
        ("1, 0, 1", "is '1, 0, 1', but must be numbers.*Pass a list"),
        ({"a": 1, "b": 0}, "must be numbers"),
        (None, "is None"),
        (1, "the single number 1"),
        ([], "has 0 values, but needs at least 2"),
        ([1], "has 1 value, but needs at least 2. Make more runs"),
        (np.ones((3, 2)), r"table of shape \(3, 2\).*Pick one column"),
        (pd.DataFrame({"a": GOOD, "b": GOOD}), r"table of shape \(5, 2\)"),
        ([[1, 0], [1]], "rows of different lengths"),
    ],
)
def test_bad_data_are_refused_with_the_place_and_the_cure(method, values, message):
    with pytest.raises(ValueError, match=message):
        method(values)


@each_method
@pytest.mark.parametrize(
    ("level", "message"),
    [
        (95, r"level is 95, but must lie between 0 and 1. For 95%, pass level=0.95"),
        (90, r"For 90%, pass level=0.9\."),
        (0, "level is 0"),
        (1, "level is 1"),
        (np.nan, "level is nan"),
        ("95%", "level is '95%'"),
        (True, "level is True"),
    ],
)
def test_a_bad_level_is_refused(method, level, message):
    with pytest.raises(ValueError, match=message):
        method(GOOD, level=level)


@each_method
def test_any_container_gives_the_same_result(method):
    containers = [
        tuple(GOOD),
        np.array(GOOD, dtype=bool),
        np.array(GOOD, dtype=np.uint8),
        np.array(GOOD, dtype=np.float32),
        pd.Series(GOOD, index=[9, 7, 5, 3, 1]),
        pd.Series(GOOD, dtype="Int64"),
        pd.Series(GOOD, dtype=object),
        [Fraction(x) for x in GOOD],
    ]
    assert {method(values) for values in containers} == {method(GOOD)}


@each_method
def test_the_data_are_left_as_they_were(method):
    values = np.array(GOOD)
    method(values)
    assert values.tolist() == GOOD


@pytest.mark.parametrize("value", [0, -1, 2.5, np.nan, np.inf, "3", True, None, [3]])
def test_a_count_must_be_whole_and_large_enough(value):
    with pytest.raises(ValueError, match="but must be a whole number, 1 or more"):
        checks.as_count(value, "runs")


@pytest.mark.parametrize("value", [3, 3.0, np.int8(3), np.float32(3)])
def test_a_count_comes_back_as_a_plain_int(value):
    count = checks.as_count(value, "runs")
    assert (count, type(count)) == (3, int)


def test_pairs_need_equal_lengths():
    with pytest.raises(ValueError, match="a has 3 values and b has 2"):
        checks.as_pairs([1, 2, 3], [1, 2])


def test_a_table_must_be_one_and_names_a_bad_cell():
    with pytest.raises(ValueError, match=r"shape \(2,\), but must be a table"):
        checks.as_table([1, 2], "series")
    with pytest.raises(ValueError, match=r"series\[1, 0\] is NaN"):
        checks.as_table([[1, 2], [np.nan, 3]], "series")


@pytest.mark.parametrize("value", ["Wilson", None, ["wilson"], np.array(["wilson", "normal"])])
def test_an_unknown_option_lists_the_known_ones(value):
    with pytest.raises(ValueError, match="Pass one of 'wilson', 'normal'"):
        ck.proportion_interval(GOOD, method=value)


def test_a_long_value_is_cut_short_in_the_message():
    with pytest.raises(ValueError, match=r"xxx\.\.\., but") as error:
        ck.mean_interval("x" * 10_000)
    assert len(str(error.value)) < 200
