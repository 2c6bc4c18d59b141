"""Lesson 05: choosing a warm-up from Welch's plot."""

import numpy as np

from ..analysis.ensemble import ensemble_average
from ..analysis.means import mean_interval
from ..analysis.warmup import mser
from ..models.mm1 import mm1_expected_waits, mm1_true_wait, mm1_waits
from ..plots.basics import mark
from ..plots.style import ESTIMATE, TRUTH
from ..plots.warmup import mark_warmup
from .base import Widget, slider, switch

_PARTS, _RUNS, _STEP = 3_000, 1_000, 10


class WelchPlot(Widget):
    """The smoothed ensemble average of an M/M/1 queue at load 0.9, by replications, window and deletion."""

    def __init__(self, *, seed: int = 1) -> None:
        # With running totals, the mean of any stretch of a run is one subtraction.
        self._totals = np.zeros((_PARTS + 1, _RUNS))
        self._totals[1:] = mm1_waits(customers=_PARTS, replications=_RUNS, seed=seed).cumsum(axis=1).T
        self._expected = mm1_expected_waits(customers=_PARTS)
        super().__init__(
            {
                "replications": slider("Replications R", [5, 10, 20, 50, 100, 200, 500, _RUNS], 10),
                "half_window": slider("Half-window w", [0, 10, 25, 50, 100, 250, 500, 750], 0),
                "delete": slider("Delete d", [0, 50, 100, 200, 300, 500, 750, 1_000, 1_500, 2_000, 2_500], 0),
                "truth": switch("Show the truth"),
            },
            right=0.96,
        )

    def _draw(self, replications: int, half_window: int, delete: int, truth: bool) -> str:
        totals, ax = self._totals[:, :replications], self._axes[0]
        part = np.arange(1, _PARTS - half_window + 1, _STEP)
        reach = np.minimum(half_window, part - 1)
        curve = ensemble_average((totals[part + reach] - totals[part - reach - 1]).T / (2 * reach + 1))
        ax.fill_between(part, curve.low, curve.high, color=ESTIMATE, alpha=0.18, linewidth=0)
        ax.plot(part, curve.estimate, color=ESTIMATE)
        mark_warmup(ax, delete)
        ax.set(xlim=(0, _PARTS), ylim=(0, 20), xlabel="Part", ylabel="Average wait (minutes)")
        ax.set_yticks(range(0, 21, 5))

        found = mean_interval((totals[-1] - totals[delete]) / (_PARTS - delete))
        ax.set_title(f"Mean of the kept parts: {found}")
        finding = (
            f"Deleting {delete:,} parts from each run gives {found}. "
            f"MSER would delete {mser(np.diff(totals.mean(axis=1))):,}."
        )
        if not truth:
            return finding
        ax.plot(np.arange(1, _PARTS + 1, _STEP), self._expected[::_STEP], color=TRUTH, linewidth=1.2)
        mark(ax, "steady state", y=mm1_true_wait())
        bias = self._expected[delete:].mean() - mm1_true_wait()
        return f"{finding} The bias left by your choice is {bias:z.3f} minutes."
