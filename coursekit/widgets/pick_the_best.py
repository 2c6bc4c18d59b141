"""Lesson 15: how often the best system is chosen, on a fixed budget and in two stages."""

import math

import numpy as np

from ..analysis.critical import t_value
from ..models.streams import generator
from ..plots.style import ESTIMATE, MISS, PALE, RAW, TRUTH
from .base import Widget, slider

_STUDIES, _FIRST_STAGE, _SD, _ERROR = 4_000, 10, 2.0, 0.05
_SYSTEMS = [2, 3, 5, 10, 20]
_LEADS = np.linspace(0, 3, 61)


class PickTheBest(Widget):
    """Correct selections against the best system's lead, for a fixed budget and for a two-stage plan."""

    def __init__(self, *, seed: int = 15) -> None:
        rng = generator(seed, "pick the best")
        first = rng.normal(0, _SD, (_STUDIES, _SYSTEMS[-1], _FIRST_STAGE))
        first -= first.mean(axis=2, keepdims=True)
        covariance = first @ first.transpose(0, 2, 1) / (_FIRST_STAGE - 1)
        variance = np.diagonal(covariance, axis1=1, axis2=2)
        of_differences = variance[:, :, None] + variance[:, None, :] - 2 * covariance
        self._largest = {k: of_differences[:, :k, :k].max(axis=(1, 2)) for k in _SYSTEMS}
        # Normal means are independent of the variances, so the final ones can be drawn directly.
        # System 0 is the best, and wins if its lead exceeds this luck, divided by √R.
        errors = rng.normal(0, _SD, (_STUDIES, _SYSTEMS[-1]))
        self._luck = {k: errors[:, 1:k].max(axis=1) - errors[:, 0] for k in _SYSTEMS}
        super().__init__(
            {
                "systems": slider("Systems K", _SYSTEMS, 5),
                "budget": slider("Fixed budget R", [5, 10, 20, 50, 100, 200, 500], 10),
                "indifference": slider("Indifference ε", [0.5, 0.75, 1.0, 1.5, 2.0], 1.0),
            },
            columns=2,
            width_ratios=[1.5, 1],
        )

    def _draw(self, systems: int, budget: int, indifference: float) -> str:
        t = t_value(_ERROR / (systems - 1), _FIRST_STAGE - 1)
        planned = np.maximum(_FIRST_STAGE, np.ceil(t**2 * self._largest[systems] / indifference**2))
        fixed, staged = self._luck[systems] / math.sqrt(budget), self._luck[systems] / np.sqrt(planned)

        correct, cost = self._axes
        correct.axvspan(0, indifference, color=PALE, linewidth=0, zorder=0)
        correct.text(indifference, 3, " ε", va="bottom")
        correct.axhline(95, color=TRUTH, linestyle=":", linewidth=1.2)
        for needed, style, colour in (fixed, "x-", MISS), (staged, "o-", ESTIMATE):
            share = 100 * np.searchsorted(np.sort(needed), _LEADS) / _STUDIES
            correct.plot(_LEADS, share, style, color=colour, markevery=5)
        correct.set(xlim=(0, 3), ylim=(0, 105), xlabel="Lead of the best", ylabel="Best chosen (%)")
        correct.set_title("Two stages (dots), fixed budget (crosses)")

        edges = np.linspace(0.5, 3.7, 49)
        counts, _ = np.histogram(np.log10(planned), edges)
        cost.stairs(100 * counts / _STUDIES, edges, fill=True, color=RAW, alpha=0.55)
        cost.axvline(math.log10(budget), color=MISS, linewidth=2)
        top = 40 if counts.max() <= 0.4 * _STUDIES else 100
        cost.set(xlim=(0.5, 3.7), ylim=(0, top), xlabel="Replications of each system", ylabel="Studies (%)")
        cost.set_xticks([1, 2, 3], ["10", "100", "1,000"])
        cost.set_title("Planned, and fixed (line)")
        return (
            f"When the best of {systems} leads by ε = {indifference:g}, a fixed {budget} replications find "
            f"it in {np.mean(fixed < indifference):.1%} of {_STUDIES:,} studies. Two stages find it in "
            f"{np.mean(staged < indifference):.1%}, with {planned.mean():,.0f} replications each on average."
        )
