"""The three guarantees hold to the last bit, so nothing here is approximate."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from scipy import stats

from coursekit.models import bank_day, streams
from coursekit.models.streams import Streams, blocks, generator

each_kind = pytest.mark.parametrize("kind", ["exponential", "normal", "uniform"])


@each_kind
def test_a_replications_numbers_do_not_depend_on_how_many_are_asked_for(kind):
    all_of_them = getattr(Streams(7, 0, 800), kind)("x", 20)
    for first, stop in (0, 1), (0, 3), (0, 129), (0, 257), (256, 300), (512, 800):
        assert_array_equal(getattr(Streams(7, first, stop), kind)("x", 20), all_of_them[:, first:stop])


def test_work_is_cut_into_blocks_of_whole_groups(monkeypatch):
    monkeypatch.setattr(streams, "_BLOCK_VALUES", 1)
    found = [(s.first, s.stop) for s in blocks(513, 7, entities=1, kept=1)]
    assert found == [(0, 256), (256, 512), (512, 513)]


@each_kind
def test_more_entities_extend_fewer(kind):
    draw = getattr(Streams(7, 0, 300), kind)
    assert_array_equal(draw("x", 700)[:260], draw("x", 260))


def test_a_longer_day_extends_a_shorter_one():
    short, long = (bank_day(replications=5, minutes=m, records=True).customers for m in (60, 900))
    for part, whole in zip(short, long, strict=True):
        for name in "arrival", "start", "departure":
            assert_array_equal(getattr(part, name), getattr(whole, name)[: part.arrival.size])


def test_two_designs_on_one_seed_meet_the_same_customers():
    four, five = (bank_day(replications=5, tellers=n, records=True).customers for n in (4, 5))
    for a, b in zip(four, five, strict=True):
        assert_array_equal(a.arrival, b.arrival)
        assert_array_equal(a.departure[a.wait == 0], b.departure[a.wait == 0])
        assert np.all(b.wait <= a.wait)
    busier = bank_day(replications=5, mean_gap=0.5, records=True).customers
    assert_array_equal(2 * busier[4].arrival[: four[4].arrival.size], four[4].arrival)


def test_the_layout_is_the_documented_one():
    key = np.random.SeedSequence(7, spawn_key=(1, 4, *b"gaps"))
    group_of_four = np.random.Generator(np.random.PCG64DXSM(key)).standard_exponential((3, 4))
    assert_array_equal(Streams(7, 0, 7).exponential("gaps", 3)[:, 4:], group_of_four[:, :3])


def test_seeds_names_and_replications_share_no_numbers():
    drawn = np.hstack([Streams(seed, 0, 40).uniform(name, 500) for seed in (0, 1) for name in ("a", "b")])
    assert np.unique(drawn).size == drawn.size
    assert np.abs(np.corrcoef(drawn.T) - np.eye(160)).max() < 5.5 / np.sqrt(500)
    assert generator(1, "a").random() != generator(1, "", ord("a")).random()


@pytest.mark.parametrize(
    ("kind", "law"), [("exponential", "expon"), ("normal", "norm"), ("uniform", "uniform")]
)
def test_the_variates_are_standard(kind, law):
    assert stats.kstest(getattr(Streams(1, 0, 100), kind)("x", 100).ravel(), law).pvalue > 0.001


def test_arrivals_are_drawn_until_every_run_is_over(monkeypatch):
    draw = Streams.exponential
    monkeypatch.setattr(Streams, "exponential", lambda *args: draw(*args) / 4)  # Far more than allowed for.
    times = Streams(1, 0, 3).poisson_arrivals("gaps", mean_gap=2, until=100)
    assert times[-1].min() > 100 >= times[-2].min()
    assert_array_equal(times, np.cumsum(draw(Streams(1, 0, 3), "gaps", len(times)) / 2, axis=0))


def test_a_seed_is_never_left_to_chance():
    with pytest.raises(ValueError, match="seed is None"):
        bank_day(seed=None)
