"""The rows within each run. All the means are taken at once, and a run's record is made only on demand."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...analysis.checks import Floats
from ..records import Deletion, Record, Response, Series
from .labels import Codes
from .window import Window


@dataclass(frozen=True, eq=False)
class _Rows(Sequence[Record | None]):
    """The records of some runs. The rows of run r lie from `edges[r]` to `edges[r + 1]`."""

    values: Floats
    times: Floats | None
    edges: Codes
    means: Floats
    path: Callable[[Floats, Floats], Record] | None

    def __len__(self) -> int:
        return self.means.size

    def __getitem__(self, run: Any) -> Any:
        if isinstance(run, slice):
            edges = self.edges[run.start : run.stop + 1]
            return _Rows(self.values, self.times, edges, self.means[run], self.path)
        return None if np.isnan(self.means[run]) else self.record(run)

    def record(self, run: int, skip: int = 0) -> Record:
        rows = slice(self.edges[run] + skip, self.edges[run + 1])
        values, times = self.values[rows], None if self.times is None else self.times[rows]
        if self.path and times is not None:
            return self.path(times, values)
        known = ~np.isnan(values)
        return Series(values[known], None if times is None else times[known])


class _Observations(Response):
    """A response for which a row with a missing value still counts among the rows to delete."""

    def after(self, deletion: Deletion) -> Response:
        if deletion.rows is None or not isinstance(self.records, _Rows):
            return super().after(deletion)
        return Response.of([self.records.record(run, deletion.rows) for run in range(self.values.size)])


def observed(values: Floats, times: Floats | None, run: Codes, runs: int, window: Window | None) -> Response:
    """Return a response from its rows: states if there is a window, and otherwise observations."""
    known = ~np.isnan(values)
    order = None
    if window and times is not None and (window.unsorted or not known.all()):
        order = np.flatnonzero(known)[np.lexsort((times[known], run[known]))]
    elif (run[1:] < run[:-1]).any():
        order = np.argsort(run, kind="stable")
    if order is not None:
        values, run, known = values[order], run[order], known[order]
        times = None if times is None else times[order]
    edges = np.append(0, np.cumsum(np.bincount(run, minlength=runs)))
    if window and times is not None:
        means = window.means(times, values, edges)
        return Response(means, _Rows(values, times, edges, means, window.path))
    y, run = (values, run) if known.all() else (values[known], run[known])
    centre = y[0] if y.size else 0.0  # Taken out first, so that a large offset costs no accuracy.
    with np.errstate(invalid="ignore"):
        means = centre + np.bincount(run, y - centre, runs) / np.bincount(run, minlength=runs)
    return _Observations(means, _Rows(values, times, edges, means, None))
