"""What `replicate` costs over a bare loop, what two cores gain, and whether `extend` keeps its coverage."""

import math
import time

import numpy as np
import simpy

import coursekit as ck
from coursekit.analysis.sequential import FEWEST, cautious_interval, next_total, shortfall
from coursekit.study import extension
from coursekit.study.records import Response, Scenario
from tests.twins.desk import desk

from .timing import report, seconds


def bare_desk(seed, minutes):
    """`desk` with no coursekit: the same waits and queue lengths, kept in lists and averaged."""
    env = simpy.Environment()
    clerks = simpy.Resource(env, 1)
    gaps, services = np.random.default_rng(seed).spawn(2)
    waits, times, lengths = [], [0], [0]

    def customer(service):
        arrived = env.now
        times.append(env.now)
        lengths.append(lengths[-1] + 1)
        with clerks.request() as turn:
            yield turn
            times.append(env.now)
            lengths.append(lengths[-1] - 1)
            waits.append(env.now - arrived)
            yield env.timeout(service)

    def door():
        while True:
            yield env.timeout(gaps.exponential(2.0))
            env.process(customer(services.exponential(1.0)))

    env.process(door())
    env.run(until=minutes)
    return np.mean(waits), np.average(lengths, weights=np.diff(times, append=minutes))


def stopped_interval(y, relative):
    """Return the interval at which `extend` would stop, if the replications gave `y` in turn."""
    n = FEWEST
    while n < y.size and (ratio := shortfall(y[:n], half_width=None, relative=relative, level=0.95)) > 1:
        n = next_total(n, ratio)
    return cautious_interval(y[:n], level=0.95)


def speed():
    minutes = round(2_000 * 0.05 / seconds(lambda: bare_desk(0, 2_000)))
    scenario = {"base": {"minutes": minutes}}

    def elapsed(replications, jobs):
        began = time.perf_counter()
        ck.replicate(desk, scenario, replications=replications, jobs=jobs)
        return time.perf_counter() - began

    # In turns, so that a change in the machine's pace falls on both sides.
    ratios = [
        seconds(lambda: elapsed(4, 1), repeats=1)
        / seconds(lambda: [bare_desk(seed, minutes) for seed in range(4)], repeats=1)
        for _ in range(21)
    ]
    report("`replicate` over a bare loop, 50 ms SimPy model", float(np.median(ratios)), at_most=1.1)
    one = elapsed(200, 1)
    report("Speed-up on two cores, 200 replications, starting the workers", one / elapsed(200, 2))
    report("The same, with the workers started", one / elapsed(200, 2), at_least=1.6)


def size():
    y = np.random.default_rng(17).normal(size=(2, 1_000_000))
    scenarios = {name: Scenario(np.arange(y.shape[1]), {"y": Response(y[name])}) for name in (0, 1)}

    def analyse():
        runs = ck.Runs(scenarios, paired=True)
        return runs.summary(), runs.compare()

    report("Summary and comparison of two scenarios of a million replications, ms", 1_000 * seconds(analyse))


def coverage(studies=10_000):
    rng = np.random.default_rng(17)
    for name, draw, mean in (
        ("exponential", rng.exponential, 5),
        ("lognormal", rng.lognormal, 4 + math.exp(0.5)),
    ):
        for relative in 0.1, 0.05:
            found = [stopped_interval(4 + draw(size=3_000), relative) for _ in range(studies)]
            what = f"Coverage after `extend` to {relative:.0%}, 4 + {name}, %"
            report(what, 100 * ck.coverage(found, mean).share, at_least=94)


if __name__ == "__main__":
    extension.QUIET_SECONDS = math.inf
    speed()
    size()
    coverage()
