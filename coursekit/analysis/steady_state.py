"""An automatic interval for the steady-state mean of one long run, which refuses a run that is too short."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .checks import Floats, as_probability, as_vector
from .critical import t_value
from .interval import Interval
from .skew import reaches, skewness
from .step_path import StepPath


class RunTooShortError(ValueError):
    """The run cannot support an interval. `factor` says at least how many times as long to make it."""

    def __init__(self, message: str, factor: int = 2) -> None:
        super().__init__(message)
        self.factor = factor


@dataclass(frozen=True, repr=False)
class SteadyStateInterval(Interval):
    """An Interval that also gives the warm-up that was `deleted`: values of a series, time of a path."""

    deleted: float

    def _details(self) -> list[str]:
        return [f"{self.deleted:,.6g} deleted"]


def steady_state_mean(series: ArrayLike | StepPath, *, level: float = 0.95) -> SteadyStateInterval:
    """Return an interval for the steady-state mean of one long run, or raise RunTooShortError."""
    level = as_probability(level)
    if isinstance(series, StepPath):
        y = series.batch_means(min(series.times.size, 20_000))
        unit = (series.end - series.start) / y.size
    else:
        y, unit = as_vector(series, "series", cure="Run for longer."), 1
    if y.size < 250:
        raise RunTooShortError(f"The run has {y.size} values, but needs 250.", math.ceil(250 / y.size))
    fives = _batches(y - y.mean(), y.size // 5, size=5)
    left = np.arange(fives.size, 0, -1)
    sums, squares = (np.cumsum(x[::-1])[::-1] for x in (fives, fives**2))
    deleted = 5 * int(np.argmin(((squares - sums**2 / left) / left**2)[: fives.size // 10 + 1]))
    fine = _batches(y[deleted:], 200)
    looks = []
    for means, limit in (fine, 0.65), (_batches(fine, 25), 0.5):
        if np.ptp(means) == 0:
            raise RunTooShortError("The batch means never vary. Run for longer.")
        x = means - means.mean()
        r = max(0.0, float(x[1:] @ x[:-1] / (x @ x)))
        if r > limit:
            raise RunTooShortError(f"Neighbouring batch means have correlation {r:.2f}. Run for longer.")
        worth = means.size * (1 - r) / (1 + r)
        looks.append((t_value((1 - level) / 2, worth - 1) * means.std(ddof=1) / math.sqrt(worth), worth))
    below, above = reaches(max(looks)[0], skewness(fine), count=looks[0][1], level=level)
    mean = float(fine.mean())
    return SteadyStateInterval(
        mean, float(mean - below), float(mean + above), level, int(looks[0][1]), deleted * unit
    )


def _batches(y: Floats, count: int, size: int = 0) -> Floats:
    size = size or y.size // count
    return np.asarray(y[y.size % size :].reshape(-1, size).mean(axis=1))
