import numpy as np
import pytest

import coursekit as ck
from coursekit.models import able_baker
from coursekit.models.streams import Streams
from tests.twins.call_centre import call_centre
from tests.worked_examples import example


@pytest.fixture(scope="module")
def shifts():
    return able_baker(replications=30_000, seed=1)


@pytest.mark.parametrize("minutes", [5, 120])
def test_simpy_gives_the_same_shifts_from_the_same_inputs(minutes):
    ours = able_baker(replications=40, seed=2, minutes=minutes)
    gaps, services = (Streams(2, 0, 40).uniform(name, 130).T for name in ("gaps", "services"))
    theirs = [call_centre(*inputs, minutes=minutes) for inputs in zip(gaps, services, strict=True)]
    assert list(zip(ours.utilization, ours.time_in_system, strict=True)) == theirs


@pytest.mark.parametrize(
    ("response", "mean", "sd"), [("utilization", 0.88277, 0.042), ("time_in_system", 4.3829, 0.67)]
)
def test_it_agrees_with_a_large_independent_run(shifts, response, mean, sd):
    values = getattr(shifts, response)
    assert mean in ck.mean_interval(values, level=0.999)
    assert values.std() == pytest.approx(sd, rel=0.04)


def test_the_books_table_is_no_sample_of_this_model(shifts):
    lowest = example("banks_ex11_7")[1]["utilization_range"][0]
    assert np.mean(shifts.utilization <= lowest) < 0.001


@pytest.mark.parametrize(
    ("minutes", "message"), [(4, "5 or more"), (60.5, "whole number"), (10**10, "limit")]
)
def test_a_bad_length(minutes, message):
    with pytest.raises(ValueError, match=message):
        able_baker(minutes=minutes)
