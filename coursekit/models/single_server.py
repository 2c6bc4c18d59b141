"""What the M/M/1 and M/G/1 queues share: one server and one line."""

import numpy as np

from ..analysis.checks import Floats


def line_waits(gap: Floats, service: Floats, work: Floats | float = 0.0) -> Floats:
    """Solve wait = max(0, last wait + last service − gap), with `work` waiting at time 0.

    Without the floor at zero that is a running total, and the floor takes off the lowest total so far.
    The inputs have a column for each replication, and the result has a row for each.
    """
    steps = np.empty_like(gap)
    steps[0] = work - gap[0]
    np.subtract(service[:-1], gap[1:], out=steps[1:])
    total = np.empty(gap.shape[::-1])
    rows = max(1, 32_768 // gap.shape[1])  # Small pieces stay in the processor's cache.
    for row in range(0, len(steps), rows):
        total[:, row : row + rows] = steps[row : row + rows].T
    np.cumsum(total, axis=1, out=total)
    lowest = np.minimum(total, 0, out=steps.reshape(total.shape))
    total -= np.fmin.accumulate(lowest, axis=1, out=lowest)
    return total


def stable_load(load: float) -> float:
    """Return `load`, if a queue with that load has a steady state."""
    if load >= 1:
        raise ValueError(
            f"The load is {load:g}, but a queue has a steady state only below 1. "
            "Make services shorter or arrivals rarer, or study a run of fixed length."
        )
    return load
