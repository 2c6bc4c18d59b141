"""From a table and its layout to the scenarios that `Runs` holds."""

from collections.abc import Hashable
from itertools import pairwise

import numpy as np

from ...analysis.checks import Floats, plural
from ...analysis.step_path import StepPath
from ..cautions import listed
from ..records import Record, Response, Scenario, Series
from .design import steps_within
from .labels import Codes, combined, count, first_rows
from .layout import Layout
from .table import Options, Table


def build(table: Table, layout: Layout, options: Options, *, paired: bool) -> dict[Hashable, Scenario]:
    """Return each scenario with its replications, and add to the table's notes what was done."""
    design = layout.design
    runs = combined(design.scenario, design.replication)
    table.notes.append(_description(layout, count(runs)))
    if (options.start is not None or options.end is not None) and not layout.states:
        raise ValueError(
            "A start and an end are for a time average, and no response is read as a state. Pass --time COLUMN "
            "and --rows states, or drop a warm-up with --delete-time TIME."
        )
    times = _times(table, layout)
    window = _Window(table, layout, options, times) if layout.states and times is not None else None
    results: dict[str, tuple[Floats, list[Record | None] | None]] = {}
    for name, (column, rows) in layout.responses.items():
        values, run = table.frame[column].to_numpy(dtype=float)[rows], runs[rows]
        if layout.one_row_each:
            results[name] = np.full(count(runs), np.nan), None
            results[name][0][run] = values
            continue
        when = None if times is None else times[rows]
        known = ~np.isnan(values)
        if not known.all():
            fate = (
                "The value before each gap is held"
                if name in layout.states
                else "They are left out, also from the count of rows to delete"
            )
            table.warnings.append(
                f"{name!r} is missing in {np.sum(~known):,} of {known.size:,} rows. {fate}."
            )
            values, run, when = values[known], run[known], None if when is None else when[known]
        records: list[Record | None] = []
        for chosen in _rows_of_each(run, count(runs)):
            if not values[chosen].size:
                records.append(None)
            elif window and when is not None and name in layout.states:
                records.append(window.path(when[chosen], values[chosen]))
            else:
                records.append(Series(values[chosen], None if when is None else when[chosen]))
        results[name] = Response.of(records).values, records
    _warn_of_totals(table, results)
    if window:
        window.explain()

    first = first_rows(runs)
    edges = np.searchsorted(design.scenario[first], np.arange(len(design.scenarios) + 1))
    labels = _replication_labels(table, layout, design.replication[first], edges, paired)
    return {
        name: Scenario(
            labels[a:b], {key: Response(y[a:b], kept and kept[a:b]) for key, (y, kept) in results.items()}
        )
        for name, (a, b) in zip(design.scenarios, pairwise(edges), strict=True)
    }


def _rows_of_each(run: Codes, runs: int) -> list[slice] | list[Codes]:
    edges = np.append(0, np.cumsum(np.bincount(run, minlength=runs)))
    if (run[1:] >= run[:-1]).all():
        return [slice(a, b) for a, b in pairwise(edges)]
    return np.split(np.argsort(run, kind="stable"), edges[1:-1])


def _times(table: Table, layout: Layout) -> Floats | None:
    if layout.time is None:
        return None
    times = table.frame[layout.time].to_numpy(dtype=float)
    if not (known := np.isfinite(times)).all():
        where = f"Row {table.frame.index[np.argmin(known)]} has no time under {layout.time!r}"
        if layout.states:
            raise ValueError(f"{where}, but a state needs one. Fill it in, or delete the row.")
        table.warnings.append(f"{where}. Deleting by time drops such rows.")
    return times


class _Window:
    """The span of each time average. A file of changes does not say when its run began or ended."""

    def __init__(self, table: Table, layout: Layout, options: Options, times: Floats) -> None:
        self.table, self.start, self.end, self.last = table, options.start, options.end, float(times.max())
        self.began_empty = False
        steps = steps_within(times, layout.design.runs())
        if (steps < 0).any():
            if np.mean(steps < 0) < 0.15:
                raise ValueError(
                    f"{layout.time!r} goes back within a replication, so its rows may be of several runs. "
                    "Tell them apart with --scenario COLUMN or --replication COLUMN, or sort them by time."
                )
            table.warnings.append(f"The rows are not in order of {layout.time!r}, and have been sorted.")
        elif np.mean(steps == 0) >= 0.45:
            table.warnings.append(
                f"Many rows share their {layout.time!r}, and only the last of them counts. If they are about "
                "different things, choose one with --where COLUMN=VALUE, or pass --rows entities."
            )
        # On a regular grid the last record stands for a whole step, as each of the others does.
        self.step = (
            float(steps[0]) if steps[0] > 0 and np.allclose(steps, steps[0], rtol=1e-6, atol=0) else 0.0
        )
        if self.start is not None and self.start >= (self.last + self.step if self.end is None else self.end):
            raise ValueError(
                f"--start {self.start:g} must come before the end of the runs. Pass an earlier one."
            )

    def path(self, times: Floats, values: Floats) -> StepPath | None:
        if (times[1:] < times[:-1]).any():
            order = np.argsort(times, kind="stable")
            times, values = times[order], values[order]
        start = times[0] if self.start is None else self.start
        end = times[-1] + self.step if self.end is None else self.end
        if end <= start:
            return None
        if start < times[0]:
            self.began_empty = True
            times, values = np.append(start, times), np.append(0, values)
        path = StepPath(times, values, end=float(end))
        return path.between(start) if start > path.start else path

    def explain(self) -> None:
        start = "each run's first record" if self.start is None else f"{self.start:g}"
        last = "one step after its last record" if self.step else "each run's last record"
        end = last if self.end is None else f"{self.end:g}, with the last value held until then"
        self.table.notes.append(f"Time averages run from {start} to {end}.")
        if self.began_empty:
            self.table.warnings.append("Before a run's first record, the state is taken to be 0.")
        if self.end is None and not self.step:
            self.table.warnings.append(
                "The file does not say when the runs began and ended. For the average over the whole run, "
                "pass --start TIME and --end TIME."
            )
        elif self.end is not None and self.end > 1.25 * (self.last + self.step):
            self.table.warnings.append(
                f"The end, {self.end:g}, is long after the last record, at {self.last:g}."
            )


def _warn_of_totals(table: Table, results: dict[str, tuple[Floats, list[Record | None] | None]]) -> None:
    totals = []
    for name, (_, records) in results.items():
        series = [record.values for record in (records or [])[:20] if record is not None]
        rising = (y.size > 8 and y[-1] > y[0] and (y[1:] >= y[:-1]).all() for y in series)
        totals += [name] * (bool(series) and all(rising))
    if totals:
        table.warnings.append(
            f"Never falling within a run, like a running total: {listed(totals)}. The average of a total says "
            "little. For its last value, pass --where COLUMN=VALUE with the last time."
        )


def _replication_labels(table: Table, layout: Layout, codes: Codes, edges: Codes, paired: bool) -> np.ndarray:
    """Return a label for each run. Runs that are numbered across scenarios can be paired only by their order."""
    design = layout.design
    if paired and len(design.scenarios) > 1:
        if design.replication_column is None or count(codes) == codes.size:
            if np.ptp(np.diff(edges)):
                raise ValueError(
                    "Pairs need matching labels, or equally many replications in every scenario. "
                    "Name the labels with --replication COLUMN, or do not pair."
                )
            table.notes.append(
                "The scenarios share no replication labels, so their runs are paired in order."
            )
            return np.arange(codes.size) % edges[1] + 1
    return np.array(design.replications)[codes]


def _description(layout: Layout, runs: int) -> str:
    design = layout.design
    counted = [name for name in layout.responses if name not in layout.states]
    if layout.one_row_each:
        kinds = ["Each replication gives one number for each response."]
    else:
        kinds = [
            f"Rows are states, weighted by {layout.time!r}: {listed(n for n in layout.responses if n in layout.states)}."
        ] * bool(layout.states)
        kinds += [f"Rows are observations, averaged within each run: {listed(counted)}."] * bool(counted)
        kinds += [f"Their time is {layout.time!r}."] * bool(counted and layout.time)
    if runs == len(design.scenarios) and not layout.one_row_each:
        groups = "One long run"
    else:
        groups = plural(runs, "replication") + f" by {design.replication_column!r}" * bool(
            design.replication_column
        )
    if len(design.scenarios) > 1:
        each = "each of " * (groups == "One long run")
        groups += (
            f", in {each}{plural(len(design.scenarios), 'scenario')} by {listed(design.scenario_columns)}"
        )
    return " ".join([f"{groups}.", *kinds])
