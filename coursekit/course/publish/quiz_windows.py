"""A number's key as ranges, which is the only form in which a quiz platform can judge it."""

from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from ..bank.judge import NumberKey, Verdict

_FIGURES = 10  # A worksheet reads an answer to this many significant figures.


class Window(NamedTuple):
    """The answers from `low` to `high`, both included, and the verdict on them."""

    low: Decimal
    high: Decimal
    verdict: Verdict


def windows(key: NumberKey, *, decimals: int | None = None) -> list[Window]:
    """Return the ranges of the right answers and of the slips, from the lowest up. No two overlap.

    Their ends have `decimals` decimals, or else ten significant figures. The judge itself is asked on both
    sides of each place where its verdict can change, so the ranges agree with it even at their ends.

    >>> key = NumberKey(4.271, 0.010001, 2, "", "", slips=[], accepted=[4.28, 4.4])
    >>> [(plain(w.low), plain(w.high)) for w in windows(key, decimals=3)]
    [('4.261', '4.29'), ('4.39', '4.41')]
    """
    centres = [key.answer, *key.accepted, *(slip.value for slip in key.slips)]
    reaches = [*((c, key.tolerance) for c in centres), *((value, key.rounding) for value in key.accepted)]
    points: set[Decimal] = set()
    for centre, reach in reaches:
        for edge in centre - reach, centre + reach:
            size = Decimal(max(abs(edge), reach / 100))  # An edge may be zero.
            fine = max(_FIGURES - 1 - size.adjusted(), key.digits)
            step = Decimal(10) ** -(fine if decimals is None else decimals)
            points |= {(round(Decimal(edge) / step) + side) * step for side in (-1, 0, 1)}
    found = []
    for verdict, alike in groupby(sorted(points), key=lambda point: key.judge(float(point))):
        if verdict.status != "wrong":
            run = list(alike)
            found.append(Window(run[0], run[-1], verdict))
    return found


def plain(value: Decimal | float) -> str:
    """Write a number as every platform reads it: with a point and a hyphen, and with no exponent.

    >>> plain(5e-05), plain(Decimal("-1200.00"))
    ('0.00005', '-1200')
    """
    return f"{Decimal(str(value)).normalize() + 0:f}"
