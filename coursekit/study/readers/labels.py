"""Columns that name a scenario or a replication, and the groups of rows that they make."""

import unicodedata
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ...analysis.checks import Floats
from ..cautions import listed
from .table import Table
from .text import clean

Codes = NDArray[np.intp]


def labels_of(table: Table, column: str) -> tuple[Codes, NDArray[Any]]:
    """Return the different labels, and for each row the place of its own, or -1 if it is blank.

    Numbers come in order of size, and names in order of appearance. "Now" and "now " are one name.
    """
    cells = np.asarray(table.frame[column].array)
    if cells.dtype.kind == "i":
        return _ranks(cells)
    codes, found = pd.factorize(cells, sort=not table.is_text(column))
    if not table.is_text(column):
        plain = [int(x) if isinstance(x, float) and x.is_integer() else x for x in found.tolist()]
        return codes, np.array(plain, dtype=object)
    spellings = [clean(str(name)) for name in found]
    merged, _ = pd.factorize(np.array([_form(name) or None for name in spellings], dtype=object))
    names: dict[int, str] = {}
    for name, place in zip(spellings, merged.tolist(), strict=True):
        if name and name != names.setdefault(place, name):
            table.warnings.append(f"Under {column!r}, {name!r} is taken to be {names[place]!r}.")
    return np.append(merged, -1)[codes], np.array([*names.values()], dtype=object)


def combined(*columns: Codes) -> Codes:
    """Number the different combinations from 0, in the order of the first column, then the second..."""
    codes = columns[0]
    for other in columns[1:]:
        if other.any():
            codes = _ranks(codes * count(other) + other)[0] if codes.any() else other
    return codes


def _ranks(numbers: NDArray[Any]) -> tuple[Codes, NDArray[Any]]:
    """Return the rank of each whole number among the different ones, and those. Sorted input is quick."""
    if (numbers[1:] < numbers[:-1]).any():
        return pd.factorize(numbers, sort=True)
    changes = np.append(False, numbers[1:] != numbers[:-1])
    return np.cumsum(changes, dtype=np.intp), np.append(numbers[:1], numbers[changes])


def count(codes: Codes) -> int:
    """Return how many different codes there are."""
    return int(codes.max()) + 1


def stretches(codes: Codes) -> Codes:
    """Return the length of each stretch of equal codes.

    >>> stretches(np.array([0, 0, 1, 0])).tolist()
    [2, 1, 1]
    """
    return np.diff(np.flatnonzero(codes[1:] != codes[:-1]) + 1, prepend=0, append=codes.size)


def first_rows(codes: Codes) -> Codes:
    """Return the first row of each code."""
    first = np.zeros(count(codes), dtype=np.intp)
    first[codes[::-1]] = np.arange(codes.size)[::-1]
    return first


def counts_rows(values: Floats) -> bool:
    """Say whether the values are row numbers, which may start again."""
    following = values[1:] == values[:-1] + 1
    return bool(following.any() and (following | (values[1:] == values[0])).mean() > 0.8)


def follows(values: NDArray[Any], groups: Codes) -> bool:
    """Say whether the values stay the same within each group."""
    one_each = np.zeros(count(groups), dtype=values.dtype)
    one_each[groups] = values
    return bool((one_each[groups] == values).all())


def steps_within(values: Floats, runs: Codes) -> Floats:
    """Return the change from each row to the next row of the same run."""
    if (runs[1:] < runs[:-1]).any():
        order = np.argsort(runs, kind="stable")
        values, runs = values[order], runs[order]
    with np.errstate(invalid="ignore"):
        return np.asarray(np.diff(values)[runs[1:] == runs[:-1]])


def keep_rows(table: Table, where: Sequence[tuple[str, str]]) -> None:
    """Keep the rows that have, in each of the columns, one of the values given for it."""
    wanted: dict[str, list[str]] = {}
    for name, value in where:
        wanted.setdefault(table.column(name, "where") or name, []).append(value)
    for column, values in wanted.items():
        codes, names = labels_of(table, column)
        forms = [_form(str(name)) for name in names]
        for value in values:
            if _form(value) not in forms:
                raise ValueError(
                    f"No row has {value!r} under {column!r}. Choose from {listed(names.tolist())}."
                )
        table.frame = table.frame[np.isin(codes, [forms.index(_form(value)) for value in values])]
        table.labels |= {column} if len(values) == 1 else set()
        table.notes.append(f"Only the rows where {column!r} is {' or '.join(values)} are used.")


def _form(label: str) -> str:
    try:
        return repr(float(label.replace("_", " ")))  # Python alone would read 1_2 as 12.
    except ValueError:
        return unicodedata.normalize("NFKC", clean(label)).casefold()
