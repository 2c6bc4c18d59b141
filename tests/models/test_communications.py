import numpy as np
import pytest
from scipy import stats

import coursekit as ck
from coursekit.models import communications_system


def test_the_known_truths():
    lives = communications_system(replications=100_000, seed=1).time_to_failure
    assert 2_905.98 in ck.mean_interval(lives, level=0.999)
    assert 2_221.56 in ck.quantile_interval(lives, 0.5, level=0.999)
    assert 4_625.89 in ck.quantile_interval(lives, 0.8, level=0.999)
    assert 0.75321 in ck.proportion_interval(lives > 1_000, level=0.999)


def test_other_parts_follow_the_law_of_series_and_parallel_systems():
    def failed_by(t):
        return 1 - stats.expon.sf(t, scale=300) ** 2 * (1 - stats.expon.cdf(t, scale=40) ** 2)

    lives = communications_system(replications=20_000, seed=1, series_life=300, parallel_life=40)
    assert stats.kstest(lives.time_to_failure, failed_by).pvalue > 0.001


def test_on_one_seed_better_parts_never_shorten_a_life():
    usual, better = (communications_system(replications=200, parallel_life=h) for h in (5_000, 9_000))
    gain = better.time_to_failure - usual.time_to_failure
    assert gain.min() == 0 < gain.max()


@pytest.mark.parametrize("name", ["series_life", "parallel_life"])
@pytest.mark.parametrize("value", [0, np.nan, "long"])
def test_a_bad_life(name, value):
    with pytest.raises(ValueError, match=f"{name} is"):
        communications_system(**{name: value})
