import numpy as np
import pytest

import coursekit as ck
from coursekit.models.inspection_station import NUMBERS, inputs
from coursekit.models.streams import Streams
from tests.twins import inspection as twin


def days(design, replications=4_000, **options):
    return ck.models.inspection(design=design, replications=replications, **options).mean_response


@pytest.mark.parametrize("numbers", NUMBERS)
@pytest.mark.parametrize("design", [1, 2, 3, 4])
def test_it_agrees_with_simpy_on_the_same_inputs(design, numbers):
    arrival, times = inputs(Streams(5, 0, 4), design, numbers, mean_gap=60 / 9.5, minutes=960)
    checks = np.stack(times, axis=1)
    # Vehicles that were given no checks must not matter, however quick they would be.
    checks = np.pad(checks, [(0, len(arrival) - len(checks)), (0, 0), (0, 0)])
    theirs = [twin.mean_response(design, arrival[:, r], checks[:, :, r], 960) for r in range(4)]
    assert days(design, 4, seed=5, numbers=numbers) == pytest.approx(theirs, abs=1e-9)


# From an independent implementation: the mean and sd of design 1, then of design 1 minus each other.
@pytest.mark.parametrize(
    ("hours", "truths"),
    [
        (16, [(41.96, 16.5), (0.046, 1.41), (2.960, 2.97), (0.233, 1.47)]),
        (40, [(52.22, 22.4), (1.058, 2.01), (6.862, 6.25), (1.443, 2.23)]),
    ],
)
def test_the_true_means_and_synchronized_differences(hours, truths):
    stalls = days(1, hours=hours)
    for y, (mean, sd) in zip(
        [stalls, *(stalls - days(d, hours=hours) for d in (2, 3, 4))], truths, strict=True
    ):
        assert mean in ck.mean_interval(y, level=0.999)
        assert y.std() == pytest.approx(sd, rel=0.08)


@pytest.mark.parametrize(("numbers", "correlation"), [("independent", 0), ("shared", 0.46)])
def test_other_numbers_change_the_correlation_and_not_the_means(numbers, correlation):
    stalls, line = days(1, numbers=numbers), days(2, numbers=numbers)
    assert np.corrcoef(stalls, line)[0, 1] == pytest.approx(correlation, abs=0.06)
    assert 41.96 in ck.mean_interval(stalls, level=0.999)
    assert 41.91 in ck.mean_interval(line, level=0.999)


def test_arrivals_follow_the_rate_and_are_the_same_in_every_design():
    stalls, line = (ck.models.inspection(design=d, replications=500, hours=2, per_hour=6) for d in (1, 3))
    assert np.array_equal(stalls.arrived, line.arrived)
    assert 2 + 2 * 6 in ck.mean_interval(stalls.arrived, level=0.999)


@pytest.mark.parametrize("numbers", NUMBERS)
@pytest.mark.parametrize("design", [1, 3])
def test_a_run_is_the_same_however_many_are_asked_for(design, numbers):
    many = days(design, 300, numbers=numbers)
    for few in 1, 7:
        assert np.array_equal(days(design, few, numbers=numbers), many[:few])


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"design": 5}, "1, 2, 3, 4"),
        ({"hours": 0.2}, "1 or more"),
        ({"numbers": "common"}, "'synchronized'"),
        ({"per_hour": 0}, "above 0"),
        ({"hours": 1e9}, "limit"),
    ],
)
def test_bad_input(options, words):
    with pytest.raises(ValueError, match=words):
        ck.models.inspection(**options)
