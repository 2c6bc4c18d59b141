"""Ten runs of a single-server queue, from Banks, Carson, Nelson and Nicol."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

_TABLE = (
    (3.61, 3.21, 2.18, 6.92, 2.82, 1.59, 3.55, 5.60, 3.04, 2.57, 1.41, 3.07, 4.03, 2.70, 2.71),
    (2.91, 9.00, 16.15, 24.53, 25.19, 21.63, 24.47, 8.45, 8.53, 14.84, 23.65, 27.58, 24.19, 8.58, 4.06),
    (7.67, 19.53, 20.36, 8.11, 12.62, 22.15, 14.10, 9.87, 23.96, 24.50, 14.56, 6.08, 4.83, 16.04, 23.41),
    (6.62, 1.75, 12.87, 8.77, 1.25, 1.16, 1.92, 6.29, 4.74, 17.43, 18.24, 18.59, 4.62, 2.76, 1.57),
    (2.18, 1.32, 2.14, 2.18, 2.59, 1.20, 4.11, 6.21, 7.31, 1.58, 2.16, 3.08, 2.32, 2.21, 3.32),
    (0.93, 3.54, 4.80, 0.72, 2.95, 5.56, 1.96, 2.07, 2.74, 3.45, 14.24, 13.39, 7.87, 0.94, 3.19),
    (1.12, 2.59, 5.05, 1.16, 2.72, 5.12, 5.03, 4.14, 4.98, 15.81, 9.29, 2.14, 8.72, 29.80, 28.94),
    (1.54, 5.94, 5.33, 2.91, 2.69, 1.91, 3.27, 3.61, 10.35, 9.66, 4.13, 6.14, 7.90, 2.61, 7.95),
    (8.93, 4.78, 0.74, 2.56, 9.43, 18.63, 8.14, 1.49, 4.51, 1.69, 12.62, 11.28, 3.32, 3.42, 3.35),
    (4.78, 2.84, 10.39, 5.87, 1.01, 2.59, 16.77, 27.25, 26.81, 20.96, 7.26, 2.32, 5.04, 8.50, 9.11),
)  # fmt: skip


def queue_lengths() -> NDArray[np.float64]:
    """Return the mean number waiting in fifteen 1,000-minute slices of ten runs, a row for each run.

    The source is Table 11.5 of Banks, Carson, Nelson and Nicol, *Discrete-Event System Simulation*.
    Each run starts empty. The queue is the one that `coursekit.models.mg1_queue` simulates by default.

    Examples
    --------
    >>> queue_lengths().shape
    (10, 15)
    """
    return np.array(_TABLE)
