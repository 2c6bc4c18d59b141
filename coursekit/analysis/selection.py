"""Choosing among many systems: screen out the clearly worse, then run enough to pick the best."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from .checks import Floats, as_option, as_positive, as_probability, as_switch, require_room
from .critical import t_value
from .interval import percent
from .precision import MOST_REPLICATIONS
from .systems import as_systems, require_equal_lengths

Better = Literal["high", "low"]
_SIGNS: dict[Better, int] = {"high": 1, "low": -1}
_SAME_RUNS = "Run every system for the same replications."


@dataclass(frozen=True, repr=False)
class Screening:
    """The systems that may be the best, after `n` replications of each.

    Attributes
    ----------
    survivors
        Their names, in the order given.
    dropped
        The names of the rest.
    level
        The least chance that the best system is among the survivors.
    """

    survivors: tuple[Any, ...]
    dropped: tuple[Any, ...]
    level: float
    n: int

    def __repr__(self) -> str:
        dropped = _listed(self.dropped) or "none"
        return f"keep {_listed(self.survivors)}; drop {dropped} ({percent(self.level)}, n = {self.n:,})"


@dataclass(frozen=True, repr=False)
class Selection:
    """The chosen system, which with probability `level` is within `indifference` of the best.

    It holds no estimate of the winner's mean, which having won makes too flattering. Take that
    from fresh replications.

    Attributes
    ----------
    best
        The name of the chosen system.
    indifference
        How far from the best it may be.
    level
        The least chance that it is no further.
    n
        How many replications of each system the choice rests on.
    """

    best: Any
    indifference: float
    level: float
    n: int

    def __repr__(self) -> str:
        promise = f"the best, or within {self.indifference:g} of it"
        return f"choose {self.best}: {promise} ({percent(self.level)}, n = {self.n:,})"


@dataclass(frozen=True, repr=False)
class SelectionPlan:
    """What a first stage says must be run before the best can be chosen.

    Attributes
    ----------
    survivors
        The systems still to be run.
    replications
        How many of each are needed in all, the `first_stage` replications included.
    first_stage
        How many of each have been made.
    better
        Whether a "high" or a "low" mean wins.
    indifference
        The smallest difference worth detecting.
    level
        The least chance that the choice is within `indifference` of the best.
    """

    survivors: tuple[Any, ...]
    replications: int
    first_stage: int
    better: Better
    indifference: float
    level: float

    def select(self, systems: Mapping[Any, ArrayLike]) -> Selection:
        """Choose the survivor with the best mean, given all the replications of both stages."""
        given = as_systems(systems, at_least=1)
        for name in self.survivors:
            if (size := len(given.get(name, ()))) < self.replications:
                raise ValueError(
                    f"{name!r} has {size:,} replications, but the plan needs {self.replications:,} of "
                    "every survivor. Run the rest, and pass them together with the first stage."
                )
        runs = {name: given[name] for name in self.survivors}
        require_equal_lengths(runs, _SAME_RUNS)
        best = max(runs, key=lambda name: _SIGNS[self.better] * runs[name].mean())
        return Selection(best, self.indifference, self.level, runs[best].size)

    def __repr__(self) -> str:
        more = self.replications - self.first_stage
        if not more:
            return f"run no more: {self.replications:,} replications of {_listed(self.survivors)} are enough"
        return f"run {_listed(self.survivors)} to {self.replications:,} replications each ({more:,} more)"


def screen(systems: Mapping[Any, ArrayLike], *, better: Better, level: float = 0.95) -> Screening:
    """Drop each system that some other clearly beats, keeping the best with probability `level`.

    The promise assumes roughly normal differences. It holds for independent runs too, but
    common random numbers drop far more systems.

    Parameters
    ----------
    systems
        One summary for each replication, under each system's name: 10 or more, in the order run.
    better
        "high" for a response such as profit, "low" for one such as cost.
    level
        The least chance that the best system survives.

    References
    ----------
    The procedure is that of Nelson, Swann, Goldsman and Song (2001).

    Examples
    --------
    >>> screen({"A": [9, 12, 10, 14], "B": [7, 9, 8, 11], "C": [8, 8, 9, 11]}, better="low")
    keep B, C; drop A (95%, n = 4)
    """
    names, y = _first_stage(systems, better)
    level = as_probability(level)
    kept = _survives(y, _sds_of_differences(y), 1 - level)
    return Screening(_those(names, kept), _those(names, ~kept), level, y.shape[1])


def selection_plan(
    systems: Mapping[Any, ArrayLike],
    *,
    better: Better,
    indifference: float,
    level: float = 0.95,
    screen: bool = False,
) -> SelectionPlan:
    """Return how many replications it takes to choose the best, or one that is nearly as good.

    Run them, with common random numbers if the first stage had them, and pass all to the plan's
    `select`. The promise assumes roughly normal differences: on skewed output, make the first
    stage 30 replications or more, and 100 for a close race between few systems.

    Parameters
    ----------
    systems
        The first stage: 10 or more replications, in the order run, under each system's name.
    better
        "high" for a response such as profit, "low" for one such as cost.
    indifference
        The smallest difference worth detecting, in the response's units. Halving it takes four
        times the replications.
    level
        The least chance that the choice is the best or within `indifference` of it.
    screen
        Whether to drop the clearly worse systems first. That spends half the error, so fewer
        systems are run, each for longer. Dropped systems still count in finding the noisiest pair:
        if one of them is erratic, call `screen` and then plan from fresh runs of the survivors,
        giving each step half the error.

    References
    ----------
    This is the two-stage Bonferroni procedure of Clark and Yang (1986) and Nelson and Matejcik (1995).

    Examples
    --------
    >>> first = {"A": [9, 12, 10, 14], "B": [7, 9, 8, 11], "C": [8, 8, 9, 11]}
    >>> plan = selection_plan(first, better="low", indifference=2)
    >>> plan
    run A, B, C to 6 replications each (2 more)
    >>> more = {"A": [13, 10], "B": [9, 7], "C": [11, 8]}
    >>> plan.select({name: first[name] + more[name] for name in plan.survivors})
    choose B: the best, or within 2 of it (95%, n = 6)
    """
    names, y = _first_stage(systems, better)
    level, indifference = as_probability(level), as_positive(indifference, "indifference")
    screen = as_switch(screen, "screen")
    error, sds = (1 - level) / (2 if screen else 1), _sds_of_differences(y)
    survivors = _those(names, _survives(y, sds, error)) if screen else names
    root = _critical(y, error) * float(sds.max()) / indifference if len(survivors) > 1 else 0
    if root > math.sqrt(MOST_REPLICATIONS):
        raise ValueError(
            f"indifference is {indifference:g}, which would take more than {MOST_REPLICATIONS:,} "
            "replications. Pass the smallest difference that would change your decision."
        )
    replications = max(y.shape[1], math.ceil(root**2))
    return SelectionPlan(survivors, replications, y.shape[1], better, indifference, level)


def _first_stage(systems: Mapping[Any, ArrayLike], better: Better) -> tuple[tuple[Any, ...], Floats]:
    """Return the names, and a row of values for each, signed so that high is better."""
    sign = _SIGNS[as_option(better, "better", list(_SIGNS))]
    runs = as_systems(systems, at_least=1)  # A screen may have left only one.
    require_equal_lengths(runs, _SAME_RUNS)
    require_room(2 * len(runs) ** 2, f"The pairs of {len(runs):,} systems", "Screen them in groups.")
    return tuple(runs), sign * np.array(list(runs.values()))


def _sds_of_differences(y: Floats) -> Floats:
    return np.array([(row - y).std(axis=1, ddof=1) for row in y])


def _critical(y: Floats, error: float) -> float:
    """One-sided, and shared among the K − 1 rivals of the best. Never negative, so the leader survives."""
    systems, replications = y.shape
    return max(0.0, t_value(error / max(1, systems - 1), replications - 1))


def _survives(y: Floats, sds: Floats, error: float) -> Any:
    allowance = _critical(y, error) * sds / math.sqrt(y.shape[1])
    means = y.mean(axis=1)
    return (means[:, None] >= means - allowance).all(axis=1)


def _those(names: tuple[Any, ...], chosen: Any) -> tuple[Any, ...]:
    return tuple(name for name, keep in zip(names, chosen, strict=True) if keep)


def _listed(names: tuple[Any, ...]) -> str:
    return ", ".join(map(str, names))
