"""What the M/M/1 and M/G/1 queues share: one server and one line."""

import numpy as np

from ..analysis.checks import Floats
from .streams import accumulate


def line_waits(gap: Floats, service: Floats, work: Floats | float = 0.0) -> Floats:
    """Solve wait = max(0, last wait + last service − gap), with `work` waiting at time 0.

    Without the floor at zero that is a running total, and the floor takes off the lowest total so far.
    The inputs have a column for each replication, and the result has a row for each.
    """
    waits = np.empty(gap.shape[::-1])
    total, lowest = work - gap[0], np.minimum(work - gap[0], 0)
    waits[:, 0] = total - lowest
    rows = max(1, 32_768 // gap.shape[1])  # Small pieces stay in the processor's cache.
    for row in range(1, len(gap), rows):
        gaps = gap[row : row + rows]
        totals = service[row - 1 :][: len(gaps)] - gaps
        totals[0] += total
        accumulate(totals)
        lows = np.minimum(totals, lowest)
        accumulate(lows, np.fmin)
        total, lowest = totals[-1], lows[-1]
        waits[:, row : row + rows] = (totals - lows).T
    return waits


def stable_load(load: float) -> float:
    """Return `load`, if a queue with that load has a steady state."""
    if load >= 1:
        raise ValueError(
            f"The load is {load:g}, but a queue has a steady state only below 1. "
            "Make services shorter or arrivals rarer, or study a run of fixed length."
        )
    return load
