"""Intervals from independent replications: for the mean, and for one more replication."""

from __future__ import annotations

import math

from numpy.typing import ArrayLike

from .checks import as_probability, as_vector
from .critical import t_value
from .interval import Interval
from .moments import mean, sd


def mean_interval(values: ArrayLike, *, level: float = 0.95) -> Interval:
    """Return the t interval for the mean of independent replications.

    Parameters
    ----------
    values
        One summary for each replication, such as each day's mean wait. The waits
        within one run are correlated, and would give far too narrow an interval.
    level
        The long-run share of such intervals that contain the true mean. It is exact
        for normal values; with few, skewed values the real share is lower.

    Examples
    --------
    >>> mean_interval([3.1, 5.4, 4.2, 6.8, 4.5])
    4.80 ± 1.72 (95%, n = 5)
    """
    y = as_vector(values, "values", at_least=2)
    level = as_probability(level)
    half_width = t_value((1 - level) / 2, y.size - 1) * sd(y) / math.sqrt(y.size)
    return Interval.around(mean(y), half_width, level=level, n=y.size)


def prediction_interval(values: ArrayLike, *, level: float = 0.95) -> Interval:
    """Return an interval for the result of one more replication.

    It does not shrink to a point as replications are added, and it needs the values
    to be roughly normal however many there are. For skewed output use quantiles.

    Parameters
    ----------
    values
        One summary for each replication.
    level
        The long-run share of such intervals that contain the next value.

    Examples
    --------
    >>> prediction_interval([3.1, 5.4, 4.2, 6.8, 4.5])
    4.80 ± 4.22 (95%, n = 5)
    """
    y = as_vector(values, "values", at_least=2)
    level = as_probability(level)
    half_width = t_value((1 - level) / 2, y.size - 1) * sd(y) * math.sqrt(1 + 1 / y.size)
    return Interval.around(mean(y), half_width, level=level, n=y.size)
