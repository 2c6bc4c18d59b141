"""`read`: another simulator's file, or a DataFrame, as `Runs`."""

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Literal

import pandas as pd

from ..analysis.checks import as_number, as_option
from .pairing import pairing_hints
from .readers.build import build
from .readers.formats import table_from_bytes, table_from_frame
from .readers.layout import find_layout
from .readers.table import ROWS, Options, Table
from .readers.text import load
from .runs import Runs

_Column = str | int
_Columns = _Column | Sequence[_Column]


def read(
    source: str | os.PathLike[str] | pd.DataFrame,
    *,
    response: _Columns | None = None,
    scenario: _Columns | None = None,
    replication: _Column | None = None,
    time: _Column | None = None,
    rows: Literal["replications", "entities", "states"] | None = None,
    where: Mapping[_Column, object] | None = None,
    start: float | None = None,
    end: float | None = None,
    paired: bool = False,
    sheet: str | None = None,
    decimal: Literal[".", ","] | None = None,
) -> Runs:
    """Return the replications in a file or a DataFrame. Print the result to see how it was read.

    What is not given is guessed from the format, the names and the values. Where a guess would
    change the answer and is unsure, a ValueError names the keyword to pass. A column is given by
    its name, or by its number from 1; "none" says that there is no such column.

    Parameters
    ----------
    source
        CSV, TSV, xlsx, or the output of Arena, JaamSim, NetLogo, simmer, Mesa or OMNeT++.
    response
        The columns to analyze. By default, every column of numbers that has no other job.
    scenario
        The column, or columns, that tell the systems apart.
    replication
        The column that tells the runs apart, or "columns" or "rows" if each of those holds a run.
    time
        The column of simulated time, for weighting states and for `Runs.delete(time=...)`.
    rows
        What a row is: a whole replication, an entity that counts once, or a state that lasts
        until the next row.
    where
        The rows to use: {"day": 149}, or {"design": ["A", "C"]}.
    start, end
        The span of a time average. By default, from each run's first record to its last.
    paired
        Whether the scenarios share their random numbers, replication by replication.
    sheet
        The sheet of a workbook in which several hold numbers.
    decimal
        The decimal mark, where a file leaves it in doubt.

    Examples
    --------
    >>> days = pd.DataFrame({"run": [1, 2, 3, 4, 5], "wait": [3.1, 5.4, 4.2, 6.8, 4.5]})
    >>> read(days).summary()["base", "wait"]
    4.80 ± 1.72 (95%, n = 5)
    """
    if not isinstance(source, str | os.PathLike | pd.DataFrame):
        raise ValueError(f"source is a {type(source).__name__}, but must be a file's name or a DataFrame.")
    if not isinstance(where, Mapping | None):
        raise ValueError(f'where is {where!r}, but must give a value by column, as in where={{"day": 149}}.')
    options = Options(
        response=_several(response),
        scenario=_several(scenario),
        replication=None if replication is None else str(replication),
        time=None if time is None else str(time),
        rows=as_option(rows, "rows", [None, *ROWS]),
        where=tuple(
            (str(name), value) for name, values in (where or {}).items() for value in _several(values)
        ),
        start=None if start is None else as_number(start, "start"),
        end=None if end is None else as_number(end, "end"),
        sheet=sheet,
        decimal=as_option(decimal, "decimal", [None, ".", ","]),
    )
    paired = as_option(paired, "paired", [False, True])
    try:
        if isinstance(source, pd.DataFrame):
            table = table_from_frame(source, options)
        else:
            table = table_from_bytes(load(Path(source).expanduser()), options)
        runs = runs_from(table, options, paired=paired)
    except ValueError as error:
        error.args = (as_keywords(str(error)),)
        raise
    return Runs(
        runs._whole, paired=paired, notes=runs.notes, _warnings=[as_keywords(text) for text in runs._warnings]
    )


def runs_from(table: Table, options: Options, *, paired: bool) -> Runs:
    """Return the runs in a table. Its messages name the options as the command spells them."""
    scenarios = build(table, find_layout(table, options), options, paired=paired)
    warnings = [*dict.fromkeys(table.warnings), *pairing_hints(scenarios, paired)]
    return Runs(scenarios, paired=paired, notes=table.notes, _warnings=warnings)


def as_keywords(message: str) -> str:
    """Respell the command's options in a message as Python's keywords.

    >>> as_keywords('Pass --scenario "a" --scenario "b", or --rows states.')
    'Pass scenario=["a", "b"], or rows="states".'
    """

    def keyword(found: re.Match[str]) -> str:
        values = re.split(f" --{found[1]} ", found[2])
        values = [v if re.fullmatch(r'".*"|[A-Z]+|-?\d.*', v) else f'"{v}"' for v in values]
        return f"{found[1]}={values[0] if len(values) == 1 else '[' + ', '.join(values) + ']'}"

    message = message.replace("--where COLUMN=VALUE", "where={COLUMN: VALUE}").replace(
        "--paired", "paired=True"
    )
    message = message.replace("--delete-time TIME", "delete(time=TIME)")
    names = "|".join(Options.__annotations__)
    return re.sub(rf'--({names}) ("[^"]*"(?: --\1 "[^"]*")*|-?[\w.]*\w)', keyword, message)


def _several(given: object) -> tuple[str, ...]:
    if given is None:
        return ()
    return tuple(map(str, given if isinstance(given, Iterable) and not isinstance(given, str) else [given]))
