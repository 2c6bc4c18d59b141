import dataclasses
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from coursekit import Interval
from coursekit.analysis.interval import percent, rounded


@pytest.mark.parametrize(
    ("numbers", "text"),
    [
        ((4.8, 3.0766, 6.5234), "4.80 ± 1.72"),
        ((-4.8, -6.5234, -3.0766), "-4.80 ± 1.72"),
        ((811_990.4, 811_680.4, 812_300.4), "811,990 ± 310"),
        ((1e9 + 0.5, 1e9 + 0.25, 1e9 + 0.75), "1,000,000,000.500 ± 0.250"),
        ((-0.001, -2.001, 1.999), "0.00 ± 2.00"),
        ((5.0, -4.9996, 14.9996), "5.0 ± 10.0"),
        ((7.0, 7.0, 7.0), "7 ± 0"),
        ((0.04, 0.011, 0.1346), "0.0400 [0.0110, 0.1346]"),
        ((29.5, 16.2, math.inf), "29.5 [16.2, inf]"),
        ((2.0, -math.inf, math.inf), "2.00 [-inf, inf]"),
    ],
)
def test_it_prints_as_a_person_would_write_it(numbers, text):
    assert repr(Interval(*numbers, 0.95, 1_200)) == f"{text} (95%, n = 1,200)"


def test_the_ends_belong_to_it():
    interval = Interval(2.0, 1.0, 4.0, 0.9, 5)
    assert [x in interval for x in (0.999, 1, 4, 4.001, math.nan)] == [False, True, True, False, False]
    assert interval.half_width == 1.5


def test_it_is_frozen_and_holds_plain_numbers():
    interval = Interval.around(np.float32(2), np.float64(0.5), level=0.9, n=5)
    assert [type(x) for x in dataclasses.astuple(interval)] == [float, float, float, float, int]
    assert (interval.low, interval.high) == (1.5, 2.5)
    with pytest.raises(dataclasses.FrozenInstanceError):
        interval.low = 0


def test_a_level_is_never_rounded_up_to_certainty():
    assert [percent(p) for p in (0.9, 1 - 0.05 / 3, 0.99999)] == ["90%", "98.33%", "99.999%"]


@given(st.floats(-1e9, 1e9), st.floats(1e-5, 1e6))
def test_rounding_costs_under_a_hundredth_of_the_half_width(value, scale):
    assert abs(float(rounded(value, scale).replace(",", "")) - value) <= 0.0051 * scale + 1e-7
