"""Lesson 04: the empirical distribution, with a quantile and its interval."""

import math

from scipy import optimize, stats

from ..analysis.quantiles import interval_ranks, quantile_rank
from ..models.communications import communications_system
from ..plots.basics import mark
from ..plots.distribution import quantile_steps
from .base import Widget, slider

_STUDIES, _SIZES = 10, [10, 20, 35, 36, 50, 100, 200, 400, 1_000]


class QuantileFromRuns(Widget):
    """A quantile of the communications system's time to failure, against the true one."""

    def __init__(self, *, seed: int = 1) -> None:
        lives = communications_system(replications=_STUDIES * _SIZES[-1], seed=seed).time_to_failure
        self._lives = lives.reshape(_STUDIES, -1)
        super().__init__(
            {
                "replications": slider("Replications R", _SIZES, 50),
                "p": slider("Quantile p", [0.1, 0.25, 0.5, 0.8, 0.9, 0.95, 0.99], 0.8),
                "study": slider("Which study", range(1, _STUDIES + 1), 1),
            },
            right=0.96,
        )

    def _draw(self, replications: int, p: float, study: int) -> str:
        ax = self._axes[0]
        ax.set_xlim(0, 18_000)
        quantile_steps(self._lives[study - 1, :replications], p, label="Time to failure (hours)", ax=ax)
        truth = optimize.brentq(
            lambda t: 2 * math.exp(-0.00045 * t) - math.exp(-0.00065 * t) - (1 - p), 0, 1e5
        )
        mark(ax, "truth", x=truth)
        low, high = interval_ranks(replications, p, 0.95, "exact")
        covers = stats.binom.cdf(high - 1, replications, p) - stats.binom.cdf(low - 1, replications, p)
        below = f"rank {low}" if low else "no lower bound"
        above = f"rank {high}" if high <= replications else "no upper bound"
        return (
            f"The estimate has rank {quantile_rank(replications, p)} of {replications:,}, and the "
            f"interval runs from {below} to {above}. It covers the truth, {truth:,.0f} hours, "
            f"in {covers:.1%} of all studies."
        )
