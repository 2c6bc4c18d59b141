"""Lesson 16: inputs of one mean and shape, more or less correlated, and the queue that they feed."""

import math

import numpy as np
from scipy import signal, stats

from ..analysis.checks import Floats
from ..analysis.means import mean_interval
from ..models.marginals import as_marginal
from ..models.norta import correlation_limits, norta_correlation
from ..models.single_server import line_waits
from ..models.streams import generator
from ..plots.style import ESTIMATE, RAW
from .base import Widget, menu, slider

_JOBS, _WEEKS, _MEAN_GAP = 240, 300, 10.0
_SHAPES = {
    "exponential": stats.expon(scale=7),
    "uniform": stats.uniform(0, 14),
    "lognormal": stats.lognorm(1, scale=7 / math.exp(0.5)),
    "Poisson (whole minutes)": stats.poisson(7),
}
_CORRELATIONS = [-0.8, -0.6, -0.4, -0.2, 0.0, 0.2, 0.4, 0.6, 0.7, 0.8, 0.9]
_PER_UNIT, _REACH = 500, 6


class CorrelatedJobs(Widget):
    """NORTA job times with a mean of 7 minutes: each against the last, and the waits that they cause."""

    def __init__(self, *, seed: int = 16) -> None:
        self._normal = generator(seed, "job times").standard_normal((_WEEKS, _JOBS))
        self._gaps = generator(seed, "gaps").exponential(_MEAN_GAP, (_JOBS, _WEEKS))
        grid = np.arange(-_REACH * _PER_UNIT, _REACH * _PER_UNIT + 1) / _PER_UNIT
        self._tables = {name: as_marginal(shape, name).bend(grid) for name, shape in _SHAPES.items()}
        self._lowest = {name: correlation_limits(marginals=(s, s))[0] for name, s in _SHAPES.items()}
        self._independent = {name: self._waits(self._bend(name, self._normal)) for name in _SHAPES}
        self._matched: dict[tuple[str, float], float] = {}
        super().__init__(
            {
                "shape": menu("Job times", list(_SHAPES), "exponential"),
                "correlation": slider("Lag-1 correlation", _CORRELATIONS, 0.7),
            },
            columns=2,
            width_ratios=[1, 1.5],
        )

    def _bend(self, shape: str, z: Floats) -> Floats:
        places = np.rint((np.clip(z, -_REACH, _REACH) + _REACH) * _PER_UNIT).astype(np.intp)
        return np.asarray(self._tables[shape][places])

    def _waits(self, times: Floats) -> Floats:
        return line_waits(self._gaps, times.T)

    def _draw(self, shape: str, correlation: float) -> str:
        pairs, queue = self._axes
        pairs.set(xlim=(-1, 35), ylim=(-1, 35), xlabel="One job (minutes)", ylabel="The next (minutes)")
        queue.set(xlim=(0, _JOBS), ylim=(0, 130), xlabel="Job of the week", ylabel="Mean wait (minutes)")
        independent = self._independent[shape]
        queue.plot(independent.mean(axis=0), color=RAW, linewidth=1)
        if correlation < self._lowest[shape]:
            z = self._normal[:4].ravel()
            pairs.plot(self._bend(shape, z), self._bend(shape, -z), ".", color=RAW, markersize=2)
            pairs.set_title(f"The limit: {self._lowest[shape]:.2f}")
            queue.set_title("Independent jobs only")
            return (
                f"No two {shape} times of this spread can have correlation {correlation:g}. Even when the "
                f"longest always meets the shortest, as drawn, it is {self._lowest[shape]:.2f}."
            )

        if (shape, correlation) not in self._matched:
            both = _SHAPES[shape], _SHAPES[shape]
            self._matched[shape, correlation] = norta_correlation(marginals=both, correlation=correlation)
        phi = self._matched[shape, correlation]
        shocks = self._normal * math.sqrt(1 - phi**2)
        shocks[:, 0] = self._normal[:, 0]
        times = self._bend(shape, np.asarray(signal.lfilter([1.0], [1.0, -phi], shocks)))
        waits = self._waits(times)
        pairs.plot(times[:4, :-1].ravel(), times[:4, 1:].ravel(), ".", color=ESTIMATE, markersize=2)
        pairs.set_title(f"Neighbours: {correlation:g}")
        queue.plot(waits.mean(axis=0), color=ESTIMATE, linewidth=2.2)
        queue.set_title("These jobs (thick), and independent ones (thin)")
        return (
            f"The normals need correlation {phi:.2f} to give {correlation:g}. A week's mean wait is "
            f"{mean_interval(waits.mean(axis=1))} minutes, {waits.mean() / independent.mean():.1f} times "
            "that with independent jobs."
        )
