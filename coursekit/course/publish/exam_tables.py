"""The statistical tables at the end of an exam.

They have the usual rows and columns, and are extended to what the questions and their slips need. A value
never stands alone, since that would give the method away.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from .exam_lookups import CRITICAL_DECIMALS, PROBABILITY_DECIMALS, Critical, TableUse, table_row

_T_TAILS = 0.1, 0.05, 0.025, 0.01, 0.005
_CHI2_TAILS = 0.995, 0.99, 0.975, 0.95, 0.9, *_T_TAILS
_LONG_ROWS = 40, 50, 60, 80, 100, 120, 200, 500
_EVERY_ROW_TO = 30, 60, 120
_COLUMNS = 11


@dataclass(frozen=True)
class Table:
    """A table as text, printed in `blocks` that stand side by side. Each row begins with its heading."""

    title: str
    note: str
    headings: list[str]
    rows: list[list[str]]
    blocks: int = 1


def tables_for(uses: Sequence[TableUse], *, always: bool) -> list[Table]:
    """Return the tables that these questions need. The t and normal tables can be asked for `always`."""
    right = [critical for use in uses for critical in use.right.critical]
    slips = [critical for use in uses for critical in use.with_slips.critical]
    normal = [z for use in uses for z in use.right.normal]

    def of(distribution: str) -> tuple[list[Critical], list[Critical]]:
        return (
            [c for c in right if c.distribution == distribution],
            [c for c in [*right, *slips] if c.distribution == distribution],
        )

    tables = []
    if always or normal or of("t")[1]:
        tables += [_t_table(*of("t")), *_further_t_tables(*of("t"))]
    if always or normal:
        tables.append(_normal_table(normal))
    if of("chi2")[1]:
        tables += _chi2_tables(*of("chi2"))
    return [*tables, *_f_tables(of("f")[1])]


def _t_table(right: list[Critical], every: list[Critical]) -> Table:
    rows = [*_rows(right, every), math.inf]
    return Table(
        "Critical values of the t distribution",
        "Each value has the probability at the top of its column above it. df is the number of degrees of "
        "freedom. The row ∞ is for the standard normal distribution.",
        ["df", *map(_tail, _T_TAILS)],
        _body(map(_df, rows), stats.t.isf(_T_TAILS, np.c_[rows])),
        blocks=2,
    )


def _further_t_tables(right: list[Critical], every: list[Critical]) -> Iterator[Table]:
    """Give the probabilities that the usual table lacks, such as those of the Bonferroni inequality."""
    needed, unusual = ([c for c in some if c.tail not in _T_TAILS] for some in (right, every))
    others = [c.tail for c in unusual] + [c.tail * factor for c in needed for factor in (0.5, 2)]
    tails = sorted(_distinct([*_T_TAILS, *(c.tail for c in needed)], others, 0.5) - {*_T_TAILS}, reverse=True)
    for columns in _pieces(sorted({*_around(c.df[0] for c in unusual), math.inf})) if tails else []:
        yield Table(
            "Further critical values of the t distribution",
            "Each value has the probability at the start of its row above it.",
            ["probability", *(f"df = {_df(df)}" for df in columns)],
            _body(map(_tail, tails), stats.t.isf(np.c_[tails], columns)),
        )


def _normal_table(needed: list[float]) -> Table:
    tenths = np.arange(40 if max(map(abs, needed), default=0) >= 3.4 else 35) / 10
    hundredths = np.arange(10) / 100
    return Table(
        "The standard normal distribution function Φ(z)",
        "Add the row and the column to get z. For a negative value, use Φ(−z) = 1 − Φ(z). "
        "Beyond the last row, take Φ(z) to be 1.",
        ["z", *(f"{z:.2f}" for z in hundredths)],
        _body((f"{z:.1f}" for z in tenths), stats.norm.cdf(np.c_[tenths] + hundredths), PROBABILITY_DECIMALS),
    )


def _chi2_tables(right: list[Critical], every: list[Critical]) -> Iterator[Table]:
    rows = _rows(right, every)
    tails = _distinct([*_CHI2_TAILS, *(c.tail for c in right)], [c.tail for c in every], 1)
    for columns in _pieces(sorted(tails, reverse=True)):
        yield Table(
            "Critical values of the chi-square distribution",
            "Each value has the probability at the top of its column above it. df is the number of degrees "
            "of freedom.",
            ["df", *map(_tail, columns)],
            _body(map(_df, rows), stats.chi2.isf(columns, np.c_[rows])),
        )


def _f_tables(every: list[Critical]) -> Iterator[Table]:
    if not every:
        return
    tails = sorted({0.05, 0.025, *(c.tail for c in every)}, reverse=True)
    used = _around(df for c in every for df in c.df)  # Either may be taken for the numerator's.
    rows, numerators = sorted({*range(1, 11), *used}), sorted({*range(1, 6), *used})
    for tail in tails:
        for columns in _pieces(numerators):
            yield Table(
                f"Critical values of the F distribution, with probability {_tail(tail)} above them",
                "The columns give the degrees of freedom of the numerator, and the rows those of the "
                "denominator.",
                ["df", *map(_df, columns)],
                _body(map(_df, rows), stats.f.isf(tail, columns, np.c_[rows])),
            )


def _rows(right: list[Critical], every: list[Critical]) -> list[float]:
    """Return every df up to a round number beyond those in use, and then the usual large ones."""
    most = max((table_row(c.df[0]) for c in every if c.df[0] <= _EVERY_ROW_TO[-1]), default=0)
    last = min(row for row in _EVERY_ROW_TO if row >= most)
    return sorted(
        {*range(1, last + 1), *_LONG_ROWS, *_around(c.df[0] for c in right if table_row(c.df[0]) > last)}
    )


def _around(dfs: Iterable[float]) -> set[float]:
    """Return whole groups of five that hold each df and its neighbours, so that its place tells nothing.

    >>> sorted(_around([13.7])), len(_around([15]))
    ([11, 12, 13, 14, 15], 10)
    """
    near = {int(table_row(df)) + step for df in dfs if math.isfinite(df) for step in (-1, 0, 1)}
    return {5 * ((df - 1) // 5) + place for df in near if df >= 1 for place in range(1, 6)}


def _distinct(kept: Iterable[float], others: Iterable[float], below: float) -> set[float]:
    """Add those of `others` that are not merely a rounded form of a probability that is there already."""
    tails = set(kept)
    for tail in others:
        if 0 < tail < below and not any(math.isclose(tail, known, rel_tol=0.045) for known in tails):
            tails.add(tail)
    return tails


def _pieces(columns: list[float]) -> Iterator[list[float]]:
    step = math.ceil(len(columns) / math.ceil(len(columns) / _COLUMNS))
    return (columns[start : start + step] for start in range(0, len(columns), step))


def _body(headings: Iterable[str], values: ArrayLike, decimals: int = CRITICAL_DECIMALS) -> list[list[str]]:
    rows = zip(headings, np.asarray(values), strict=True)
    return [[name, *(f"{v:.{decimals}f}" for v in row)] for name, row in rows]


def _tail(tail: float) -> str:
    return np.format_float_positional(tail, precision=4, fractional=False, trim="-")


def _df(df: float) -> str:
    return "∞" if math.isinf(df) else f"{df:.0f}"
