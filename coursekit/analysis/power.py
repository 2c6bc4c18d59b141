"""The chance that the validation test notices an error, and the replications that it takes."""

from __future__ import annotations

import math

from scipy import stats

from .checks import as_count, as_number, as_option, as_positive, as_probability
from .critical import t_value
from .validation import ALTERNATIVES, Alternative

_MOST_REPLICATIONS = 10**9
_LARGEST_SHIFT = 1e4  # SciPy's noncentral t slows down beyond this, and at last gives NaN.


def validation_power(
    *, error: float, sd: float, replications: int, alternative: Alternative = "two-sided", level: float = 0.95
) -> float:
    """Return the chance that `validation_test` rejects a model whose mean is off by `error`.

    It is exact for normal output tested against a known mean, and for normal paired differences.
    With few, skewed replications it can be far out. Against an unpaired sample of measurements
    it is too high, since it leaves out their error.

    Parameters
    ----------
    error
        The model's mean minus the system's. Pass the smallest error that would matter.
    sd
        The standard deviation of one replication, or of one paired difference.
    replications
        How many replications, or pairs, the test has.
    alternative, level
        As in `validation_test`.

    Examples
    --------
    >>> round(validation_power(error=1, sd=1.656, replications=6), 2)
    0.23
    """
    delta = as_number(error, "error") / as_positive(sd, "sd")
    runs = as_count(replications, "replications", at_least=2)
    return _power(delta, runs, as_option(alternative, "alternative", ALTERNATIVES), 1 - as_probability(level))


def replications_for_power(
    *, error: float, sd: float, power: float, alternative: Alternative = "two-sided", level: float = 0.95
) -> int:
    """Return the fewest replications, or pairs, with which `validation_power` reaches `power`.

    Parameters
    ----------
    error
        The model's mean minus the system's. Pass the smallest error that would matter.
    sd
        The standard deviation of one replication, or of one paired difference. One from a
        small pilot is only a rough guide, and so is the answer.
    power
        The chance wanted of rejecting a model with that error, such as 0.9.
    alternative, level
        As in `validation_test`.

    Examples
    --------
    >>> replications_for_power(error=1, sd=1.656, power=0.9)
    31
    """
    delta = as_number(error, "error") / as_positive(sd, "sd")
    power, alpha = as_probability(power, "power"), 1 - as_probability(level)
    side = as_option(alternative, "alternative", ALTERNATIVES)
    if error == 0:
        raise ValueError("error is 0, and no test can find that. Pass the smallest error that would matter.")
    if side == ("less" if error > 0 else "greater"):
        raise ValueError(
            f"error is {error:g}, but alternative={side!r} looks only the other way. "
            "Change the sign of error, which is model minus system, or the alternative."
        )
    if _power(delta, _MOST_REPLICATIONS, side, alpha) < power:
        raise ValueError(
            f"An error of {error:g} beside a standard deviation of {sd:g} would take more than "
            f"{_MOST_REPLICATIONS:,} replications to find. Pass a larger error."
        )
    too_few, enough = 1, _MOST_REPLICATIONS
    while enough - too_few > 1:
        runs = max(too_few + 1, math.isqrt(too_few * enough))
        too_few, enough = (too_few, runs) if _power(delta, runs, side, alpha) >= power else (runs, enough)
    return enough


def _power(delta: float, runs: int, alternative: Alternative, alpha: float) -> float:
    shift = delta * math.sqrt(runs)
    shifts = {"two-sided": [shift, -shift], "greater": [shift], "less": [-shift]}[alternative]
    critical = t_value(alpha / len(shifts), runs - 1)
    return min(1.0, sum(_chance_above(critical, runs - 1.0, each) for each in shifts))


def _chance_above(critical: float, df: float, shift: float) -> float:
    """Return P(T > critical) for a noncentral t, T = (Z + shift)/√(χ²/df)."""
    if abs(shift) < _LARGEST_SHIFT:
        chance = float(stats.nct.sf(critical, df, shift))
        if not math.isnan(chance):  # SciPy can give NaN far out in a tail.
            return chance
    if shift * critical <= 0:
        return float(shift > 0)
    # Beside so large a shift Z is nothing, and only the denominator is random.
    ratio = min(shift / critical, 1e100)
    below = float(stats.chi2.cdf(df * ratio**2, df))
    return below if shift > 0 else 1 - below
