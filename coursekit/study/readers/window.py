"""The span of a time average."""

import numpy as np

from ...analysis.checks import Floats
from ...analysis.step_path import StepPath
from .labels import Codes, steps_within
from .layout import Layout
from .table import Options, Table


class Window:
    """Makes each run's path. A file of changes does not say when its runs began or ended."""

    def __init__(self, table: Table, layout: Layout, options: Options, times: Floats) -> None:
        self.start, self.end, self.last = options.start, options.end, float(times.max())
        self.began_empty, self.began_late = False, False
        steps = steps_within(times, layout.design.runs)
        self.unsorted = bool((steps < 0).any())
        if self.unsorted:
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
        if self.end is not None and self.end <= times.min():
            raise ValueError(f"--end {self.end:g} must come after the first record. Pass a later one.")

    def means(self, times: Floats, values: Floats, edges: Codes) -> Floats:
        """Return the time average of each run, whose rows lie between `edges` in order of time."""
        means, sizes = np.full(edges.size - 1, np.nan), np.diff(edges)
        first, last = edges[:-1][sizes > 0], edges[1:][sizes > 0] - 1
        if not first.size:
            return means
        start = times[first] if self.start is None else np.full(first.size, self.start)
        end = times[last] + self.step if self.end is None else np.full(first.size, self.end)
        self.began_late |= self.start is None and bool((start > 0).any())
        self.began_empty |= bool((start < times[first]).any())
        if self.start is not None:
            times = np.maximum(times, self.start)
        if self.end is not None:
            times = np.minimum(times, self.end)
        lasts = np.diff(times, append=0)
        lasts[last] = end - times[last]
        # The first value is taken out of the sums, so that a constant comes back exactly.
        area = np.add.reduceat(lasts * (values - values[0]), first) - values[0] * (times[first] - start)
        means[sizes > 0] = values[0] + area / np.where(end > start, end - start, np.nan)
        return means

    def path(self, times: Floats, values: Floats) -> StepPath:
        """Return the path of a run that has a mean."""
        start = times[0] if self.start is None else self.start
        end = times[-1] + self.step if self.end is None else self.end
        if start < times[0]:
            times, values = np.append(start, times), np.append(0, values)
        path = StepPath(times, values, end=float(end))
        return path.between(start) if start > path.start else path

    def explain(self, table: Table) -> None:
        """Tell the user which span was taken."""
        start = "each run's first record" if self.start is None else f"{self.start:g}"
        last = "one step after its last record" if self.step else "each run's last record"
        end = last if self.end is None else f"{self.end:g}, with the last value held until then"
        table.notes.append(f"Time averages run from {start} to {end}.")
        if self.began_empty:
            table.warnings.append("Before a run's first record, the state is taken to be 0.")
        if (self.end is None or self.began_late) and not self.step:
            table.warnings.append(
                "The file does not say when the runs began and ended. For the average over the whole run, "
                "pass --start TIME and --end TIME."
            )
        if self.end is not None and self.end > 1.25 * (self.last + self.step):
            table.warnings.append(f"The end, {self.end:g}, is long after the last record, at {self.last:g}.")
