import numpy as np
import pytest

import coursekit as ck
from coursekit.models import candy_factory, candy_line
from coursekit.models.candy import CandyLog
from tests.twins.candy import candy_shift


def test_model_and_factory_agree_with_an_independent_long_study():
    factory = candy_factory(replications=6_000, seed=1)
    model = candy_line(log=factory.log)
    errors = model.pieces - factory.pieces
    for values, truth in [
        (model.pieces, 811_990),
        (model.refills, 4.40),
        (errors, 10_400),
        (model.refills - factory.refills, 0.891),
    ]:
        assert truth in ck.mean_interval(values, level=0.999)
    assert (model.pieces.std(), errors.std()) == pytest.approx((61_400, 13_000), rel=0.05)
    assert np.corrcoef(model.pieces, factory.pieces)[0, 1] == pytest.approx(0.977, abs=0.003)


@pytest.mark.parametrize("minutes", [0, 0.25, 1, 3])
def test_simpy_gives_the_same_shifts_on_the_same_log(minutes):
    shifts = candy_line(replications=8, seed=2, refill_minutes=minutes)
    twin = [candy_shift(up, down, minutes) for up, down in zip(shifts.log.up, shifts.log.down, strict=True)]
    assert twin == list(zip(shifts.pieces, shifts.refills, strict=True))


def test_without_breakdowns_the_packer_sets_the_pace():
    never = np.full((1, 3, 2), 1e9)
    shift = candy_line(log=CandyLog(never, never))
    assert (shift.pieces[0], shift.refills[0]) == (960 * 10 * 100, 0)


def test_the_right_model_differs_from_the_factory_only_by_its_counter():
    factory = candy_factory(replications=1_000, seed=3, records=True)
    model = candy_line(log=factory.log, refill_minutes=1, records=True)
    assert np.array_equal(model.packing, factory.packing)
    assert np.array_equal(model.refilling.sum(axis=1), factory.refills)
    assert not (factory.packing & factory.refilling).any()
    ratio = factory.pieces / model.pieces
    assert 1 in ck.mean_interval(ratio, level=0.999)
    assert ratio.std() == pytest.approx(0.01, rel=0.1)
    assert "synthetic" in repr(factory)


def test_each_mean_repair_time_belongs_to_its_machine():
    down = candy_line(replications=200, mean_down=(2, 6, 12)).log.down
    assert down.mean(axis=(0, 2)) == pytest.approx(np.array([2, 6, 12]) + 0.125, rel=0.04)  # Rounded up.


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"refill_minutes": 0.1}, "multiple of 0.25"),
        ({"refill_minutes": -1}, "from 0 to 240"),
        ({"mean_down": (5, 4)}, "three positive"),
        ({"log": [1, 2]}, "factory.log"),
        ({"log": CandyLog(np.ones((1, 3, 2)), np.ones((1, 3, 2))), "seed": 2}, "either the log"),
        ({"replications": 10**9}, "limit"),
    ],
)
def test_bad_input_is_named(options, message):
    with pytest.raises(ValueError, match=message):
        candy_line(**options)


def test_ticks_are_kept_only_on_request():
    with pytest.raises(ValueError, match="records=True"):
        _ = candy_line(replications=1).packing
