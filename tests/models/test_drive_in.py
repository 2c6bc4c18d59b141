import numpy as np
import pytest

import coursekit as ck
from coursekit.models.streams import Streams
from tests.twins.drive_in import drive_in_run


@pytest.mark.parametrize(("walk_in", "truth", "sd"), [(0, 2.1381, 1.36), (3, 5.0697, 2.30)])
def test_the_mean_wait_is_that_of_an_independent_long_study(walk_in, truth, sd):
    waits = ck.models.drive_in_bank(replications=20_000, seed=1, mean_walk_in=walk_in).mean_wait
    assert truth in ck.mean_interval(waits, level=0.999)
    assert waits.std() == pytest.approx(sd, rel=0.05)


@pytest.mark.parametrize("walk_in", [0, 3])
def test_a_very_long_run_agrees_with_queueing_theory(walk_in):
    """Pollaczek–Khinchine, plus the mean residual of an exponential vacation."""
    rate, load = 0.5, 0.5 * 1.1
    theory = rate * (1.1**2 + 0.2**2) / (2 * (1 - load)) + walk_in
    runs = ck.models.drive_in_bank(replications=32, cars_per_hour=30, mean_walk_in=walk_in, minutes=20_000)
    assert theory in ck.mean_interval(runs.mean_wait, level=0.999)


@pytest.mark.parametrize("mean_walk_in", [0, 3])
def test_simpy_gives_the_same_runs_on_the_same_inputs(mean_walk_in):
    streams = Streams(4, 0, 16)
    arrivals = streams.poisson_arrivals("gaps", mean_gap=60 / 45, until=120)
    services = 1.1 + 0.2 * streams.normal("services", len(arrivals))
    ends = arrivals + mean_walk_in * streams.exponential("walk-ins", len(arrivals))
    runs = ck.models.drive_in_bank(replications=16, seed=4, mean_walk_in=mean_walk_in)
    for r in range(16):
        walk_in = (lambda now, car, r=r: ends[car, r] - now) if mean_walk_in else None
        waits = drive_in_run(arrivals[:, r], services[:, r], walk_in)
        assert (waits.size, waits.mean()) == pytest.approx((runs.served[r], runs.mean_wait[r]), abs=1e-9)


def test_walk_in_customers_served_one_by_one_give_the_same_mean():
    rng = np.random.default_rng(1)
    means = [
        drive_in_run(
            rng.exponential(60 / 45, 160).cumsum(), rng.normal(1.1, 0.2, 160), lambda *_: rng.exponential(3)
        ).mean()
        for _ in range(400)
    ]
    assert 5.0697 in ck.mean_interval(means, level=0.999)


def test_a_run_that_serves_nobody_counts_as_no_wait():
    runs = ck.models.drive_in_bank(replications=5, minutes=1e-6)
    assert runs.mean_wait.tolist() == runs.served.tolist() == [0] * 5


@pytest.mark.parametrize(
    "bad", [{"cars_per_hour": 0}, {"mean_walk_in": -1}, {"sd_service": np.nan}, {"replications": 0}]
)
def test_bad_input_is_named(bad):
    with pytest.raises(ValueError, match=next(iter(bad))):
        ck.models.drive_in_bank(**bad)
