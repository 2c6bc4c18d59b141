"""Series whose steady-state mean is known, and the scoring of a method on them.

The series are made in plain NumPy, apart from the course's own models. `steady_state_mean` was
tuned on other seeds, and on the processes of BED and relatives of those in BED and WEAK. Those
in HELD_OUT had no part in its tuning: to keep them so, never change a limit to suit them.
"""

import math
import zlib
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from scipy.signal import lfilter


@dataclass(frozen=True)
class Process:
    """`mean` is None without a steady state. `sigma2` is the limit of n·Var(mean), where it is known."""

    name: str
    make: Callable
    mean: float | None
    sigma2: float | None = None
    nested: bool = True  # Whether the start of a long run is a fair short run.

    def runs(self, lengths, count, seed):
        """Yield `count` times a run of each length."""
        rng = np.random.default_rng([seed, zlib.crc32(self.name.encode())])
        for _ in range(count):
            longest = self.make(rng, max(lengths)) if self.nested else None
            yield {n: longest[:n] if self.nested else self.make(rng, n) for n in lengths}


@dataclass
class Score:
    """How one method did on one process at one length. Rates are in percent."""

    series: int = 0
    missed: int = 0
    half_widths: list = field(default_factory=list)

    def add(self, ends, truth):
        """Count one series. `ends` is (low, high), or None for a refusal."""
        self.series += 1
        if ends is not None:
            self.half_widths.append((ends[1] - ends[0]) / 2)
            self.missed += truth is None or not ends[0] <= truth <= ends[1]

    @property
    def wrong(self):
        return 100 * self.missed / self.series

    @property
    def answered(self):
        return 100 * len(self.half_widths) / self.series

    @property
    def coverage(self):
        return 100 * (1 - self.missed / len(self.half_widths))

    def width(self, sigma2, n, z=1.96):
        """Return the median half-width over that of an oracle who knows sigma2."""
        return float(np.median(self.half_widths)) / (z * math.sqrt(sigma2 / n))


def lindley(gaps, services, first=0.0):
    """Return the waits at one server, as a random walk less its running minimum."""
    walk = np.cumsum(np.concatenate([[first], services[:-1] - gaps[1:]]))
    return walk - np.minimum(np.minimum.accumulate(walk), 0)


def queue(load, service=lambda rng, n: rng.exponential(size=n), present=0):
    """Poisson arrivals, and services of mean 1."""
    return lambda rng, n: lindley(rng.exponential(1 / load, n), service(rng, n), rng.gamma(present))


def ar(phi, start=None):
    """Variance 1, and stationary unless given a start."""

    def make(rng, n):
        shocks = rng.normal(0, math.sqrt(1 - phi**2), n)
        shocks[0] = rng.normal() if start is None else start
        return lfilter([1], [1, -phi], shocks)

    return make


def filtered(numerator, denominator, shocks=lambda rng, n: rng.normal(size=n)):
    return lambda rng, n: lfilter(numerator, denominator, shocks(rng, n))


def plus(base, extra):
    """Add a fixed function of the place and the length."""
    return lambda rng, n: base(rng, n) + extra(np.arange(n), n)


def normal(rng, n):
    return rng.normal(size=n)


def hyperexponential(rng, n):
    """Mean 1 and mean square 5."""
    return rng.exponential(size=n) * np.where(rng.random(n) < 1 / 7, 4.0, 0.5)


def in_system(rng, n):
    """The number whom each arrival finds at an M/M/1 queue with load 0.75."""
    gaps, services = rng.exponential(1 / 0.75, n), rng.exponential(size=n)
    arrivals = np.cumsum(gaps)
    return np.arange(n) - np.searchsorted(arrivals + lindley(gaps, services) + services, arrivals) + 0.0


def tandem(rng, n):
    """The time through two M/M/1 stations in a row, each with load 0.7."""
    gaps, first, second = rng.exponential(1 / 0.7, n), rng.exponential(size=n), rng.exponential(size=n)
    stay = lindley(gaps, first) + first
    return stay + lindley(np.diff(np.cumsum(gaps) + stay, prepend=0), second) + second


def regimes(rng, n):
    """Poisson counts whose rate is drawn afresh, from 1 to 5, about every 40 steps."""
    spell = np.cumsum(rng.random(n) < 1 / 40)
    return rng.poisson(rng.uniform(1, 5, spell[-1] + 1)[spell]) + 0.0


def volatile(rng, n):
    return rng.normal(size=n) * np.exp(0.6 * ar(0.98)(rng, n))


def moving_maximum(rng, n):
    return np.lib.stride_tricks.sliding_window_view(rng.random(n + 9), 10).max(axis=1)


BED = [
    Process("M/M/1 0.8", queue(0.8), 4, 1_976),
    Process("M/M/1 0.9", queue(0.9), 9, 35_901),
    Process("M/M/1 0.9, from 100", queue(0.9, present=100), 9, 35_901),
    Process(
        "M/G/1 0.95",
        lambda rng, n: lindley(rng.exponential(10, n), rng.normal(9.5, 1.75, n)),
        93.3125,
        7_461_571,
    ),
    Process("AR(0.9), from 10", ar(0.9, start=10), 0, 19),
    Process("AR(0.995), from 10", ar(0.995, start=10), 0, 399),
    Process("AR(−0.5)", ar(-0.5), 0, 1 / 3),
    Process("lognormal", lambda rng, n: rng.lognormal(size=n), math.exp(0.5), math.e * (math.e - 1)),
    Process("normal", normal, 0, 1),
    Process("M/M/1 1.05", queue(1.05), None),
    Process("random walk", filtered([1], [1, -1]), None),
]

WEAK = [
    Process("wait above 15 in M/M/1 0.8", lambda rng, n: 1.0 * (queue(0.8)(rng, n) > 15), 0.8 * math.exp(-3)),
    Process("AR(0.99) under noise of sd 3", lambda rng, n: ar(0.99)(rng, n) + 3 * normal(rng, n), 0, 208),
    Process(
        "AR(0.999) under noise of sd 10", lambda rng, n: ar(0.999)(rng, n) + 10 * normal(rng, n), 0, 2_099
    ),
    Process(
        "normal, bias 3 fading over 0.08n",
        plus(normal, lambda j, n: 3 * np.exp(-j / (0.08 * n))),
        0,
        1,
        False,
    ),
    Process("AR(0.9), the same bias", plus(ar(0.9), lambda j, n: 3 * np.exp(-j / (0.08 * n))), 0, 19, False),
    Process("AR(0.9), first 5 values near 10⁹", plus(ar(0.9), lambda j, n: 1e9 * (j < 5)), 0, 19),
    Process("normal, drifting by 0.5 in all", plus(normal, lambda j, n: 0.5 * j / n), None, None, False),
]

HELD_OUT = [
    Process("M/D/1 0.8", queue(0.8, lambda rng, n: np.ones(n)), 2),
    Process("M/H₂/1 0.7", queue(0.7, hyperexponential), 0.7 * 5 / 0.6),
    Process("number in M/M/1 0.75", in_system, 3),
    Process("two stations in a row", tandem, 2 / 0.3),
    Process("counts with a switching rate", regimes, 3, 3 + 79 * 4 / 3),
    Process("ARMA(0.95, −0.6)", filtered([1, -0.6], [1, -0.95]), 0, 64),
    Process("AR(0.6), t₃ shocks", filtered([1], [1, -0.6], lambda rng, n: rng.standard_t(3, n)), 0, 3 / 0.16),
    Process("squared AR(0.9)", lambda rng, n: ar(0.9)(rng, n) ** 2, 1, 2 * 1.81 / 0.19),
    Process("changing volatility", volatile, 0, math.exp(0.72)),
    Process("moving maximum of 10", moving_maximum, 10 / 11),
    Process("Pareto, index 2.5", lambda rng, n: 1 + rng.pareto(2.5, n), 5 / 3, 20 / 9),
    Process("cycle of 24 under noise", plus(normal, lambda j, n: np.sin(2 * np.pi * j / 24)), 0, 1),
    Process("AR(0.5), ringing start", plus(ar(0.5), lambda j, n: 8 * np.exp(-j / 60) * np.cos(j / 25)), 0, 3),
    Process("M/D/1 1.0", queue(1.0, lambda rng, n: np.ones(n)), None),
    Process("AR(0.5) plus log of time", plus(ar(0.5), lambda j, n: np.log1p(j)), None),
]
