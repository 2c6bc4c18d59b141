import numpy as np
import pytest

import coursekit as ck
from coursekit.models.streams import Streams
from coursekit.models.trucks import _cycle, inputs
from tests.twins import dump_trucks as twin


def runs(loaders, replications=1_500, **options):
    return ck.models.dump_trucks(loaders=loaders, replications=replications, **options).mean_response


@pytest.mark.parametrize("loaders", [1, 2])
def test_it_agrees_with_simpy_on_the_same_inputs(loaders):
    times = inputs(Streams(5, 0, 6), loaders, False, 70)
    theirs = [twin.mean_response(loaders, *(t[:, :, r] for t in times), 2_400) for r in range(6)]
    assert runs(loaders, 6, seed=5) == pytest.approx(theirs, abs=1e-9)


@pytest.mark.parametrize(("numbers", "correlation"), [("synchronized", 0.76), ("independent", 0)])
def test_the_truths_of_an_independent_implementation(numbers, correlation):
    two, one = runs(2, numbers=numbers), runs(1, numbers=numbers)
    for y, mean, sd in (two, 23.032, 1.00), (one, 26.324, 1.98):
        assert mean in ck.mean_interval(y, level=0.999)
        assert y.std() == pytest.approx(sd, rel=0.08)
    assert np.corrcoef(two, one)[0, 1] == pytest.approx(correlation, abs=0.085 * (1 - correlation**2))


def test_a_run_is_the_same_however_many_are_asked_for_and_is_never_cut_short():
    assert np.array_equal(runs(2, 3), runs(2, 40)[:3])
    assert _cycle(inputs(Streams(5, 0, 2), 2, False, 3), 2, 2_400) is None


@pytest.mark.parametrize(
    ("options", "words"),
    [({"loaders": 3}, "1, 2"), ({"hours": 0.5}, "1 or more"), ({"numbers": "x"}, "one of")],
)
def test_bad_input(options, words):
    with pytest.raises(ValueError, match=words):
        ck.models.dump_trucks(**options)
