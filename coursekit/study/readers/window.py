"""The span of a time average."""

import numpy as np

from ...analysis.checks import Floats
from ...analysis.step_path import StepPath
from .labels import steps_within
from .layout import Layout
from .table import Options, Table


class Window:
    """Makes each run's path. A file of changes does not say when its runs began or ended."""

    def __init__(self, table: Table, layout: Layout, options: Options, times: Floats) -> None:
        self.table, self.start, self.end, self.last = table, options.start, options.end, float(times.max())
        self.began_empty, self.began_late = False, False
        steps = steps_within(times, layout.design.runs())
        if (steps < 0).any():
            if np.mean(steps < 0) < 0.15:
                raise ValueError(
                    f"{layout.time!r} goes back within a replication, so its rows may be of several runs. "
                    "Tell them apart with --scenario COLUMN or --replication COLUMN, or sort them by time."
                )
            table.warnings.append(f"The rows are not in order of {layout.time!r}, and have been sorted.")
        elif steps.size and np.mean(steps == 0) >= 0.45:
            table.warnings.append(
                f"Many rows share their {layout.time!r}, and only the last of them counts. If they are about "
                "different things, choose one with --where COLUMN=VALUE, or pass --rows entities."
            )
        # On a regular grid the last record stands for a whole step, as each of the others does.
        self.step = float(steps[0]) if steps.size and np.ptp(steps) < 1e-6 * steps[0] else 0.0
        if self.start is not None and self.start >= (self.last + self.step if self.end is None else self.end):
            raise ValueError(
                f"--start {self.start:g} must come before the end of the runs. Pass an earlier one."
            )

    def path(self, times: Floats, values: Floats) -> StepPath | None:
        """Return the path of one run, or None if none of it lies in the span."""
        if (times[1:] < times[:-1]).any():
            order = np.argsort(times, kind="stable")
            times, values = times[order], values[order]
        self.began_late |= self.start is None and bool(times[0] > 0)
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
        """Tell the user which span was taken."""
        start = "each run's first record" if self.start is None else f"{self.start:g}"
        last = "one step after its last record" if self.step else "each run's last record"
        end = last if self.end is None else f"{self.end:g}, with the last value held until then"
        self.table.notes.append(f"Time averages run from {start} to {end}.")
        if self.began_empty:
            self.table.warnings.append("Before a run's first record, the state is taken to be 0.")
        if (self.end is None or self.began_late) and not self.step:
            self.table.warnings.append(
                "The file does not say when the runs began and ended. For the average over the whole run, "
                "pass --start TIME and --end TIME."
            )
        if self.end is not None and self.end > 1.25 * (self.last + self.step):
            self.table.warnings.append(
                f"The end, {self.end:g}, is long after the last record, at {self.last:g}."
            )
