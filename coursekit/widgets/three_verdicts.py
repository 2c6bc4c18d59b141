"""Lesson 10: an interval for the model's error against the tolerance band."""

import math

import numpy as np

from ..analysis.critical import t_value
from ..analysis.validation import validation_interval
from ..models.drive_in import drive_in_bank
from ..models.streams import generator
from ..plots.style import ESTIMATE, PALE, RAW, TRUTH
from .base import Widget, slider

_STUDIES, _RUNS = 1_000, [6, 12, 30, 60, 120, 300, 1_000]


class ThreeVerdicts(Widget):
    """The best-case and worst-case rule on runs like the drive-in bank's, whose true error can be set."""

    def __init__(self, *, seed: int = 1) -> None:
        waits = drive_in_bank(replications=10_000, seed=seed, mean_walk_in=3).mean_wait
        self._luck = generator(seed, "three verdicts").choice(waits - waits.mean(), (_STUDIES, _RUNS[-1]))
        self._studies = {
            runs: (self._luck[:, :runs].mean(axis=1), self._luck[:, :runs].std(axis=1, ddof=1))
            for runs in _RUNS
        }
        super().__init__(
            {
                "replications": slider("Replications R", _RUNS, 6),
                "error": slider("True error", [-2, -1.5, -1, -0.5, 0, 0.25, 0.5, 0.75, 1, 1.5, 2], 0.25),
                "tolerance": slider("Tolerance ε", [0.25, 0.5, 1, 1.5, 2], 1),
                "study": slider("Which study", range(1, 21), 1),
            },
            columns=2,
            height=2.9,
            left=0.03,
            width_ratios=[3, 2],
        )

    def _draw(self, replications: int, error: float, tolerance: float, study: int) -> str:
        found = validation_interval(error + self._luck[study - 1, :replications], 0, tolerance=tolerance)
        ax, bars = self._axes
        ax.axvspan(-tolerance, tolerance, color=PALE, zorder=0)
        ax.axvline(error, color=TRUTH, linestyle="--", linewidth=1.2)
        ax.text(error + 0.1, 0.95, "true error", va="top", fontsize=9.5)
        ax.plot([found.low, found.high], [0, 0], color=ESTIMATE, linewidth=2)
        ax.plot(found.estimate, 0, "o", color=ESTIMATE)
        ax.set(xlim=(-5, 5), ylim=(-1, 1), yticks=[], xlabel="Model − system (minutes)")
        ax.spines["left"].set_visible(False)
        ax.set_title(f"Study {study}: {found.verdict}")

        means, sds = self._studies[replications]
        size, reach = np.abs(error + means), t_value(0.025, replications - 1) * sds / math.sqrt(replications)
        accept, revise = np.sum(size + reach <= tolerance), np.sum(size - reach > tolerance)
        more = _STUDIES - accept - revise
        bars.bar(range(3), [accept, more, revise], color=RAW)
        bars.set_xticks(range(3), ["accept", "more", "revise"])
        bars.set(xlim=(-0.6, 2.6), ylim=(0, _STUDIES), xlabel="Verdict", ylabel="Studies")
        bars.set_title(f"{_STUDIES:,} such studies")
        return (
            f"This study: {found}\nOf {_STUDIES:,} studies, {accept:,} accept, "
            f"{more:,} ask for more replications and {revise:,} revise."
        )
