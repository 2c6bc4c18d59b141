import math

import numpy as np
import pytest

import coursekit as ck
from benchmarks.replicate import stopped_interval
from coursekit.analysis.growth import keeps_growing


@pytest.mark.parametrize(
    ("draw", "mean"), [("standard_exponential", 5), ("lognormal", 4 + math.exp(0.5))], ids=str
)
def test_stopping_when_precise_keeps_its_coverage_on_skewed_output(draw, mean):
    studies = 4 + getattr(np.random.default_rng(17), draw)(size=(600, 2_000))
    count = ck.coverage([stopped_interval(y, 0.1) for y in studies], mean)
    assert count.share + count.margin >= 0.94


@pytest.mark.parametrize(("load", "least", "most"), [(0.5, 0, 0.02), (0.8, 0, 0.03), (1.28, 0.97, 1)])
def test_growth_is_told_from_a_warmup(load, least, most):
    rng = np.random.default_rng(17)
    walk = np.cumsum(rng.exponential(size=(2_000, 800)) - rng.exponential(1 / load, (2_000, 800)), axis=1)
    waits = walk - np.minimum(0, np.minimum.accumulate(walk, axis=1))
    studies = waits.reshape(200, 10, 8, -1).mean(axis=3)
    assert least <= np.mean([keeps_growing(study) for study in studies]) <= most
