"""NetLogo BehaviorSpace: the table, and the transposed "spreadsheet" form."""

import re

import pandas as pd

from . import delimited
from .table import Table, distinct
from .text import key, rows
from .words import REPLICATION, called

RUN, STEP = "[run number]", "[step]"
_DATA = ("allrundata", "finalvalue", "initialfinalvalues")


def is_output(text: str) -> bool:
    return bool(re.search(r"(?im)^\W*(\[run\snumber\]|BehaviorSpace results \()", text[:5_000]))


def read(text: str, decimal: str | None) -> Table:
    """Inputs stand before [step] and responses after it. The inputs that vary make the scenario."""
    head = list(rows(text, limit=20))
    names = _first_cells(head)
    place = names.index(key(RUN)) if key(RUN) in names else None
    if place is None and "minpxcor" in names[:-2]:  # The header follows the world's size, whatever it says.
        place = names.index("minpxcor") + 2
    if place is not None and len(head[place]) > 1 and head[place][1].isdecimal():
        table = _transposed(list(rows(text))[place:])
    else:
        table = delimited.read(text, decimal, header=place)
    run, step = table.named(key(RUN)), table.named(key(STEP))
    if run is None and step is not None:
        run = table.columns[0]
        if run == step or table.frame.duplicated([run, step]).any():
            table.warnings.append(f"The {RUN} column is gone, so this is read as a plain table.")
            return table
        table.notes.append(f"{run!r} stands where {RUN} does, and is taken for it.")
    if run is not None and step is not None:
        inputs = table.columns[table.columns.index(run) + 1 : table.columns.index(step)]
        table.scenario = [
            c for c in inputs if not called(c, *REPLICATION, ".*seed") and table.frame[c].nunique() > 1
        ]
        table.replication, table.labels = run, {*inputs, step}
        table.time = step if table.frame[run].dropna().duplicated().any() else None
    table.notes.insert(0, "NetLogo BehaviorSpace output: inputs stand before [step], and responses after it.")
    return table


def _first_cells(lines: list[list[str]]) -> list[str]:
    return [key(row[0]) if row else "" for row in lines]


def _transposed(lines: list[list[str]]) -> Table:
    """Stack the groups of columns, one group for each run."""
    names = _first_cells(lines)
    data = next((i for i, name in enumerate(names) if name in _DATA), None)
    if data is None:
        raise ValueError(
            'This BehaviorSpace spreadsheet holds no run data. Export the "table" output instead.'
        )
    inputs = [row for row in lines[1:data] if row and not row[0].startswith("[")]
    width = len(lines[0])
    grid = pd.DataFrame([[*row, *[""] * width][:width] for row in (lines[0], *inputs, *lines[data:])])
    grid = grid.where(grid != "")
    runs = []
    for run, columns in grid.iloc[0, 1:].groupby(grid.iloc[0, 1:], sort=False).groups.items():
        block = grid.loc[len(inputs) + 2 :, columns].dropna(how="all")
        block.columns = pd.Index(distinct([[*lines[data], *[""] * width][column] for column in columns]))
        steps = block.pop(STEP) if STEP in block else pd.Series(range(len(block)), block.index)
        given = {row[0]: grid.at[i, columns[0]] for i, row in enumerate(inputs, start=1)}
        runs.append(pd.DataFrame({RUN: run, **given, STEP: steps}).join(block))
    return Table(pd.concat(runs, ignore_index=True))
