"""Which values of a distribution a question needs, and its answer when they are read from printed tables.

Both are found by running the question's own code while SciPy's functions are watched.
"""

import math
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field, replace
from numbers import Real
from typing import Any, NamedTuple
from unittest.mock import patch

import numpy as np
from scipy import special, stats

from ...analysis.critical import t_value, z_value
from ..bank.catalogue import draw
from ..bank.judge import NumberKey
from ..bank.questions import Number, Problem, unindented
from .question_code import Cells

CRITICAL_DECIMALS, Z_DECIMALS, PROBABILITY_DECIMALS = 3, 2, 4
_DISTRIBUTIONS = "norm", "t", "chi2", "f"
_MOST_VALUES = 20  # A call with more is a simulation, and no use of a table.


class Critical(NamedTuple):
    """The value of "t", "chi2" or "f" that has `tail` above it. A normal one is a t with df = ∞."""

    distribution: str
    tail: float
    df: tuple[float, ...]


@dataclass
class Lookups:
    """What a calculation has read: critical values, each z of a Φ(z), and functions that no table gives."""

    critical: list[Critical] = field(default_factory=list)
    normal: list[float] = field(default_factory=list)
    untabled: list[str] = field(default_factory=list)


class TableUse(NamedTuple):
    """What the right method reads, what it and the slips read, and the answer that the tables give."""

    right: Lookups
    with_slips: Lookups
    answer: float | None


def table_use(question: Number, seed: int) -> TableUse:
    """Follow the question's `working`, or its `make` if it has no working that sets the answer."""

    def make(rng: np.random.Generator) -> Problem | None:
        watch.lookups = Lookups()
        _forget_critical_values()
        return question.make(rng)

    with _watched(rounded=False) as watch:
        drawn = draw(replace(question, make=make), seed)
    made = watch.lookups  # Of the last attempt, which is the one that was kept.
    if question.working:
        cells = Cells(question)
        cells.prepare(drawn.data)
        with _watched(rounded=True) as watch:
            cells.run(unindented(question.working))
        right = watch.lookups
        if isinstance(answer := cells.value(question.variable), Real):
            return TableUse(right, made, float(answer) if right.critical or right.normal else None)
    if made.critical or made.normal:
        with suppress(ValueError), _watched(rounded=True):  # Rounded values may give no usable draw.
            again = draw(question, seed)
            if isinstance(again.key, NumberKey) and repr(again.data) == repr(drawn.data):
                return TableUse(made, made, again.key.answer)
    return TableUse(made, made, None)


def table_row(df: float) -> float:
    """Return the row in which a student reads these degrees of freedom, by rounding down."""
    return df if math.isinf(df) else max(1, math.floor(df + 1e-9))


@contextmanager
def _watched(*, rounded: bool) -> Iterator["_Watch"]:
    """Note each value that is asked for. If `rounded`, give it as a table would."""
    watch = _Watch(rounded)
    exact = special.stdtrit
    with ExitStack() as stack:
        _forget_critical_values()
        stack.callback(_forget_critical_values)
        for name in _DISTRIBUTIONS:
            family = type(getattr(stats, name))
            for method in "ppf", "isf", "cdf", "sf":
                stack.enter_context(patch.object(family, method, watch.method(name, getattr(family, method))))
        t_quantile = watch.method("t", lambda _, p, df: exact(df, p), "ppf")
        stack.enter_context(patch.object(special, "stdtrit", lambda df, p: t_quantile(stats.t, p, df)))
        yield watch


def _forget_critical_values() -> None:
    """Empty the library's caches, which would hide a call, or keep a rounded value."""
    t_value.cache_clear()
    z_value.cache_clear()


@dataclass
class _Watch:
    rounded: bool
    lookups: Lookups = field(default_factory=Lookups)
    within: bool = False  # One of SciPy's functions may call another.

    def method(self, name: str, exact: Callable[..., Any], kind: str = "") -> Callable[..., Any]:
        """Return a stand-in for one method of a SciPy distribution."""
        kind = kind or exact.__name__

        def watched(family: Any, *args: Any, **named: Any) -> Any:
            if self.within:
                return exact(family, *args, **named)
            self.within = True
            try:
                value = exact(family, *args, **named)
                if not 0 < np.size(value) <= _MOST_VALUES or not np.isfinite(value).all():
                    return value
                first = "q" if kind in ("ppf", "isf") else "x"
                labels = [first, *(family.shapes or "").replace(",", " ").split(), "loc", "scale"]
                given = {"loc": 0, "scale": 1, **dict(zip(labels, args, strict=False)), **named}
                read = np.vectorize(lambda *one: self._read(name, kind, *one), otypes=[float])
                printed = read(*(given[label] for label in labels))[()]
                return printed if self.rounded else value
            finally:
                self.within = False

        return watched

    def _read(self, name: str, kind: str, at: float, *parameters: float) -> float:
        *df, loc, scale = map(float, parameters)
        function = getattr(getattr(stats, name), kind)
        if kind in ("ppf", "isf"):
            tail = 1 - at if kind == "ppf" else at
            tail = float(f"{min(tail, 1 - tail) if name in ('norm', 't') else tail:.9g}")
            self.lookups.critical.append(
                Critical("t" if name == "norm" else name, tail, (*df,) or (math.inf,))
            )
            return loc + scale * round(float(function(at, *map(table_row, df))), CRITICAL_DECIMALS)
        if name != "norm":
            self.lookups.untabled.append(f"stats.{name}.{kind}")
            return float(function(at, *parameters))
        self.lookups.normal.append(z := round(float((at - loc) / scale), Z_DECIMALS))
        return round(float(function(z)), PROBABILITY_DECIMALS)
