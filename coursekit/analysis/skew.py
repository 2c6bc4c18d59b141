"""An allowance for skew: how much further an interval should reach on the side of the long tail.

A sample that happens to miss the tail has too low a mean and too small a spread at once, so the
misses of a t interval gather on one side. Lengthening that side alone wins most of them back.
"""

import math

import numpy as np
from scipy import special

from .checks import Floats

_SAFETY = 3.0
"""The multiple of the Cornish–Fisher term. A sample that lacks the tail also understates its own
skewness, so the bare term is too small just when it is needed. The multiple is tuned, not derived."""


def skewness(values: Floats) -> float:
    """Return the mean cubed deviation in standard units, or 0 if the values never vary.

    >>> round(skewness(np.array([0.0, 0.0, 0.0, 4.0])), 4)
    1.1547
    """
    if np.ptp(values) == 0:
        return 0.0
    deviations = values - values.mean()
    deviations /= np.abs(deviations).max()  # So that cubes neither overflow nor vanish.
    squares = deviations * deviations
    return float((squares * deviations).mean() / squares.mean() ** 1.5)


def reaches(half_width: float, skew: float, *, count: float, level: float) -> tuple[float, float]:
    """Return how far below and how far above its estimate an interval should reach.

    Parameters
    ----------
    half_width
        That of the symmetric t interval. The short side keeps it.
    skew
        The skewness of the values that were averaged.
    count
        How many independent values they are worth.
    level
        The confidence level.

    Examples
    --------
    >>> [round(reach, 2) for reach in reaches(1.0, 2.0, count=30, level=0.95)]
    [1.0, 1.84]
    """
    longer = half_width * (1 + _SAFETY * lean(skew, count=count, level=level))
    return (half_width, longer) if skew > 0 else (longer, half_width)


def lean(skew: float, *, count: float, level: float) -> float:
    """Return the Cornish–Fisher term: the share of its half-width by which skew displaces a t interval."""
    t = t_for(count, level)
    return abs(skew) * (2 * t**2 + 1) / (6 * t * math.sqrt(count))


def t_for(count: float, level: float) -> float:
    """Return the two-sided t for `count` values. An effective count never recurs, so no cache would help."""
    return -float(special.stdtrit(count - 1, (1 - level) / 2))
