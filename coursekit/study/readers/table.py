"""What the user asks for, and the one table that every reader gives."""

import difflib
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ...analysis.checks import Floats
from ..cautions import listed
from .text import clean, key
from .words import called

ROWS = ("replications", "entities", "states")
NONE = "none"
"""Given for a column, it says that the file has no such column."""


@dataclass(frozen=True)
class Options:
    """The keywords of `read`, which are also the options of the command. Empty means "guess"."""

    response: tuple[str, ...] = ()
    scenario: tuple[str, ...] = ()
    replication: str | None = None
    time: str | None = None
    rows: str | None = None
    where: tuple[tuple[str, str], ...] = ()
    start: float | None = None
    end: float | None = None
    sheet: str | None = None
    decimal: str | None = None
    delete_rows: int | None = None  # The command's alone. A warm-up shows that the rows are no replications.


@dataclass
class Table:
    """Named columns, with whatever the format itself says about them.

    Attributes
    ----------
    frame
        The data. Its index holds the row numbers of the file, for messages.
    notes, warnings
        How the file was read, and what the user should check.
    flaws
        For a column that is numbers only in part, what is wrong. It matters once the column is used.
    scenario, replication, time, rows
        As in `Options`, where the format settles them.
    part
        The column that says which quantity or resource a row is about.
    labels
        Columns that are no responses.
    has_header, joined, stacked
        Whether the columns had names, whether these came again, and whether replications ran across them.
    decimal
        The decimal mark, if it is known.
    """

    frame: pd.DataFrame
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    flaws: dict[str, str] = field(default_factory=dict)
    scenario: list[str] | None = None
    replication: str | None = None
    time: str | None = None
    rows: str | None = None
    part: str | None = None
    labels: set[str] = field(default_factory=set)
    has_header: bool = True
    joined: bool = False
    stacked: bool = False
    decimal: str | None = None

    @property
    def columns(self) -> list[str]:
        return list(self.frame.columns)

    def is_text(self, column: str) -> bool:
        return not pd.api.types.is_numeric_dtype(self.frame[column])

    def is_name(self, column: str) -> bool:
        """Say whether a column is meant as text, and is not merely numbers with a flaw."""
        return self.is_text(column) and column not in self.flaws

    def is_filled(self, column: str) -> bool:
        cells = self.frame[column]
        return bool(cells.iloc[:100].notna().any() or cells.notna().any())

    def numbers(self, column: str) -> Floats:
        return self.frame[column].to_numpy(dtype=float)

    def first_row(self, marked: NDArray[np.bool_]) -> object:
        """Return the file's number for the first row that is marked."""
        return self.frame.index[int(np.argmax(marked))]

    def named(self, *keys: str) -> str | None:
        """Return the column that has the earliest of these keys."""
        return next((column for k in keys for column in self.columns if key(column) == k), None)

    def called(self, *patterns: str) -> list[str]:
        """Return the columns whose names fit one of the patterns."""
        return [column for column in self.columns if called(column, *patterns)]

    def column(self, name: str, option: str) -> str | None:
        """Return the column that the user means by a name or a number, or None for "none"."""
        if (found := match(name, self.columns)) is not None:
            return found
        if name.isdecimal() and 1 <= int(name) <= len(self.columns):
            return self.columns[int(name) - 1]
        if name.lower() == NONE and option not in ("response", "where"):
            return None
        raise unknown(name, option, self.columns)


def match(name: str, names: list[str]) -> str | None:
    """Return the one of `names` that is `name`, whatever its letter case, spaces and punctuation."""
    for form in clean, lambda text: clean(text).casefold(), key:
        found = [other for other in names if form(other) == form(name)]
        if len(found) == 1:
            return found[0]
    return None


def unknown(name: str, option: str, names: list[str]) -> ValueError:
    """Return the error for a name that the file lacks, with the likeliest names first."""
    likely = difflib.get_close_matches(name, names[:2_000])
    ordered = dict.fromkeys([*likely, *names])
    return ValueError(f'--{option} "{name}" is not in the file. Choose from {listed(ordered)}.')


def distinct(names: list[str]) -> list[str]:
    """Name an unnamed column by its number from 1, and tell repeated names apart in the same way."""
    found: dict[str, None] = {}
    for number, name in enumerate(names, start=1):
        name = name or f"column {number}"
        while name in found:
            name = f"{name} (column {number})"
        found[name] = None
    return list(found)
