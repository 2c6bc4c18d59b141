"""What `Runs` holds, and how a reader of files builds one.

Build a `Response` for each response, gather them in a `Scenario`, and hand the scenarios to `Runs`:

>>> from coursekit import StepPath
>>> from coursekit.study.runs import Runs
>>> cost = Response(np.array([30.0, np.nan, 34.0]))  # One number each; NaN where it is missing.
>>> wait = Response.of([Series(np.array([1.0, 3.0])), None, Series(np.array([4.0]), times=np.array([9.0]))])
>>> queue = Response.of([StepPath([0, 9], [0, n], end=10) for n in (1, 2, 6)])
>>> now = Scenario(np.array(["a", "b", "c"]), {"cost": cost, "wait": wait, "queue": queue})
>>> runs = Runs({"now": now}, paired=False, notes=["Read as a row for each replication."])
>>> runs.summary()["now", "queue"]
0.300 ± 0.657 (95%, n = 3)

One long run is a scenario of one replication, whose records are series or paths. The arrays are
neither copied nor checked for infinities here: the builder gives them up, and they become read-only.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from ..analysis.checks import Floats
from ..analysis.moments import mean
from ..analysis.step_path import StepPath

ONLY_SCENARIO = "base"
"""The name of the scenario when there is one and nobody named it."""


@dataclass(frozen=True, eq=False)
class Series:
    """The finite observations of one replication, in order, and perhaps the time of each."""

    values: Floats
    times: Floats | None = None

    def mean(self) -> float:
        """Return the mean, which is missing (NaN) if nothing was observed."""
        return mean(self.values) if self.values.size else np.nan


Record = Series | StepPath


@dataclass(frozen=True)
class Deletion:
    """A warm-up, counted from the start of each run: so many `rows`, or everything before `time`."""

    rows: int | None = None
    time: float | None = None

    def __str__(self) -> str:
        if self.time is None:
            return f"the first {self.rows:,} rows"
        return f"everything before time {self.time:,.10g}"

    def check(self, scenarios: Iterable["Scenario"]) -> None:
        """Refuse scenarios that hold too little for this kind of deletion."""
        series = [(name, c.records) for s in scenarios for name, c in s.responses.items() if c.records]
        if not series:
            raise ValueError(
                "These runs hold one number for each replication, but deleting a warm-up needs the "
                "observations within them. Record those with run.tally or run.level, or export them."
            )
        for name, records in series:
            if self.time is not None and any(isinstance(r, Series) and r.times is None for r in records):
                raise ValueError(
                    f"time is {self.time:g}, but the observations of {name!r} have no times. Delete by rows, "
                    "or supply the clock: run.tally(name, env) in a model, the time column in a file."
                )

    def apply(self, record: Record | None) -> Record | None:
        """Return what is left of `record`, or None. The rows of a path are its steps."""
        if isinstance(record, StepPath):
            start = self.time
            if start is None:
                start = float(np.append(record.times, record.end)[min(self.rows or 0, record.times.size)])
            return record.between(max(start, record.start)) if start < record.end else None
        if record is None:
            return None
        if self.time is None:
            times = None if record.times is None else record.times[self.rows :]
            return Series(record.values[self.rows :], times)
        assert record.times is not None
        kept = record.times >= self.time
        return Series(record.values[kept], record.times[kept])


@dataclass(frozen=True, eq=False)
class Response:
    """One response in one scenario.

    Attributes
    ----------
    values
        One number for each replication, NaN where it is missing.
    records
        What each number is the mean of, None where it is missing; or None if only the numbers are known.
        Any sequence will do, so a reader that has the means already may make its records on demand.
    """

    values: Floats
    records: Sequence[Record | None] | None = None

    def __post_init__(self) -> None:
        self.values.flags.writeable = False

    @classmethod
    def of(cls, records: Sequence[Record | None]) -> Self:
        """Return the response whose numbers are the means of `records`."""
        return cls(np.array([np.nan if r is None else r.mean() for r in records], dtype=float), records)

    @property
    def known(self) -> Floats:
        """The values that are not missing."""
        return self.values[~np.isnan(self.values)]

    def sample(self, most: int) -> list[Record]:
        """Return the records of the first `most` replications that observed something."""
        if self.records is None:
            return []
        found = (self.records[int(i)] for i in np.flatnonzero(~np.isnan(self.values))[:most])
        return [record for record in found if record is not None]

    def after(self, deletion: Deletion) -> "Response":
        """Return the response without its warm-up. Bare numbers stay as they are."""
        return self if self.records is None else Response.of([deletion.apply(r) for r in self.records])


@dataclass(frozen=True, eq=False)
class Scenario:
    """The replications of one scenario.

    Attributes
    ----------
    replications
        A different label for each, all numbers or all text. Paired scenarios are matched by label.
    responses
        By name, each with an entry for every label.
    """

    replications: NDArray[Any]
    responses: Mapping[str, Response]
