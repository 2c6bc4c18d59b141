"""Tables 12.2 to 12.5 of Banks, Carson, Nelson and Nicol, *Discrete-Event System Simulation*.

Each function returns a fresh dict of columns, with one value for every replication.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

Columns = dict[str, NDArray[np.float64]]


def two_inspection_designs() -> Columns:
    """Return Table 12.2 of Banks et al.: mean response times, in minutes, of ten 16-hour runs.

    Design 2 was run three times over: independently of design 1, on its random numbers without
    synchronization (the book's column 2C*), and on its random numbers with synchronization (2C).

    Examples
    --------
    >>> two_inspection_designs()["design 1"][:3].tolist()
    [29.59, 23.49, 25.68]
    """
    return _columns(
        {
            "design 1": [29.59, 23.49, 25.68, 41.09, 33.84, 39.57, 37.04, 40.2, 61.82, 44],
            "design 2, independent": [51.62, 51.91, 45.27, 30.85, 56.15, 28.82, 41.3, 73.06, 23, 28.44],
            "design 2, shared": [56.47, 33.34, 35.82, 34.29, 39.07, 32.07, 51.64, 41.41, 48.29, 22.44],
            "design 2, synchronized": [29.55, 24.26, 26.03, 42.64, 32.45, 37.91, 36.48, 41.24, 60.59, 41.49],
        }
    )


def dump_truck_loaders() -> Columns:
    """Return Table 12.3 of Banks et al.: the trucks' mean response times, in minutes, of six runs.

    The one fast loader was run independently of the two slow ones, and on their random numbers.

    Examples
    --------
    >>> dump_truck_loaders()["two loaders"][:3].tolist()
    [21.38, 24.06, 21.39]
    """
    return _columns(
        {
            "two loaders": [21.38, 24.06, 21.39, 21.9, 23.55, 22.36],
            "one loader, independent": [29.01, 24.7, 26.85, 24.49, 27.18, 26.91],
            "one loader, synchronized": [24.3, 27.13, 23.04, 23.15, 26.75, 25.62],
        }
    )


def bearing_policies() -> Columns:
    """Return Table 12.4 of Banks et al.: the total cost, in dollars, of ten runs of a milling machine.

    Policy 1 replaces a bearing when it fails, and policy 2 replaces all three when any fails.
    Policy 1 was run independently of policy 2, and on its random numbers.

    Examples
    --------
    >>> bearing_policies()["policy 2"][:3].tolist()
    [13340.0, 12760.0, 13002.0]
    """
    return _columns(
        {
            "policy 1, independent": [17010, 17528, 17956, 17920, 18880, 17528, 17574, 17954, 18290, 17360],
            "policy 1, synchronized": [17556, 17160, 17808, 18012, 18200, 17936, 18350, 19398, 17612, 17956],
            "policy 2": [13340, 12760, 13002, 13524, 13754, 13318, 13432, 14208, 13224, 13178],
        }
    )


def four_inspection_designs() -> Columns:
    """Return Table 12.5 of Banks et al.: mean response times, in minutes, of ten 40-hour runs.

    All four designs were run on synchronized common random numbers.

    Examples
    --------
    >>> four_inspection_designs()["design 3"][:3].tolist()
    [57.74, 29.65, 36.52]
    """
    return _columns(
        {
            "design 1": [63.72, 32.24, 40.28, 36.94, 36.29, 56.94, 34.1, 63.36, 49.29, 87.2],
            "design 2": [63.06, 31.78, 40.32, 37.71, 36.79, 57.93, 33.39, 62.92, 47.67, 80.79],
            "design 3": [57.74, 29.65, 36.52, 35.71, 33.81, 51.54, 31.39, 57.24, 42.63, 67.27],
            "design 4": [62.63, 31.56, 39.87, 37.35, 36.65, 57.15, 33.3, 62.21, 47.46, 79.6],
        }
    )


def _columns(table: dict[str, list[float]]) -> Columns:
    return {name: np.array(values, dtype=np.float64) for name, values in table.items()}
