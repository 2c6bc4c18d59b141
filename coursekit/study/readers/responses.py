"""Which columns are responses, and not labels, clocks or inputs."""

import re
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..cautions import listed
from . import words
from .design import Design
from .labels import first_rows
from .table import Options, Table, match, unknown
from .words import called


class Source(NamedTuple):
    """Where a response is: a column, and all its rows or those of one part."""

    column: str
    rows: slice | NDArray[np.bool_]


def named_responses(table: Table, options: Options) -> list[str]:
    """Return the columns that --response names. It may also name a part, which is looked up later."""
    found = []
    for name in options.response:
        if match(name, table.columns) or (name.isdecimal() and table.part is None):
            found.append(str(table.column(name, "response")))
    return found


def choose_responses(
    table: Table, options: Options, design: Design, time: str | None, *, within_runs: bool
) -> dict[str, Source]:
    """Return the responses that were asked for, or else every column of numbers that has no other job."""
    named = named_responses(table, options)
    if twice := [column for column in named if column in {*design.columns, time}]:
        raise ValueError(
            f"{twice[0]!r} labels the rows, so it cannot be a response too. Choose another column."
        )
    usual = [] if len(named) == len(options.response) > 0 else _usual(table, design, time, within_runs)
    sources = _sources(design, list(dict.fromkeys([*named, *usual])))
    if options.response:
        chosen = {name: source for name, source in sources.items() if source.column in named}
        for name in options.response:
            if not (match(name, table.columns) or (name.isdecimal() and named)):
                if (found := match(name, list(sources))) is None:
                    raise unknown(name, "response", list(sources))
                chosen[found] = sources[found]
        sources = chosen
    else:
        inputs = [c for c in usual if _is_input(table, design, c)]
        if 0 < len(inputs) < len(usual):
            table.notes.append(f"Taken for inputs, being fixed within each scenario: {listed(inputs)}.")
            sources = {name: source for name, source in sources.items() if source.column not in inputs}
        others = [
            c
            for c in table.columns
            if c not in {*usual, *design.columns, time} and not c.startswith("column ")
        ]
        if others:
            table.notes.append(f"Not taken for responses: {listed(others)}.")
    if not sources:
        raise ValueError(
            f"Among {listed(table.columns)}, no column of numbers looks like a response. "
            "Name one with --response COLUMN."
        )
    for source in sources.values():
        _require_numbers(table, source)
    return sources


def _usual(table: Table, design: Design, time: str | None, within_runs: bool) -> list[str]:
    found = []
    for column in table.columns:
        if column in {*design.columns, time, *table.labels} or called(
            column, *words.REPLICATION, words.SCENARIO
        ):
            continue
        if column in table.flaws:
            found.append(column)
        elif not table.is_text(column):
            values = table.numbers(column)
            is_label = within_runs and (
                called(column, words.ENTITY, words.STAMP, words.PERIOD)
                or re.search(r"(\b|_)id$|I[Dd]$", column)
            )
            counts = called(column, words.COUNTER, words.PERIOD, words.ENTITY) and _counts(values)
            counts |= (
                not within_runs
                and values.size > 5
                and values[0] in (0, 1)
                and bool((values[1:] == values[:-1] + 1).all())
            )
            if not (is_label or counts) and np.isfinite(values).any():
                found.append(column)
    return found


def _counts(values: np.ndarray) -> bool:
    """Say whether the values are row numbers, which may start again."""
    following = values[1:] == values[:-1] + 1
    return bool(following.any() and (following | (values[1:] == values[0])).mean() > 0.8)


def _sources(design: Design, columns: list[str]) -> dict[str, Source]:
    """Give each part its own response: "wait" from a lone "value" column, or "nurse.queue" from "queue"."""
    generic = [column for column in columns if called(column, "value|result")]
    if design.part_column is None or (len(design.parts) == 1 and not generic):
        return {column: Source(column, slice(None)) for column in columns}
    if len(design.parts) > 2_000:
        raise ValueError(
            f"{design.part_column!r} names {len(design.parts):,} quantities, and the limit is 2,000. "
            "Choose some with --where COLUMN=VALUE."
        )
    masks = [design.part == i for i in range(len(design.parts))]
    return {
        str(part) if column in generic[:1] else f"{part}.{column}": Source(column, mask)
        for part, mask in zip(design.parts, masks, strict=True)
        for column in columns
    }


def _is_input(table: Table, design: Design, column: str) -> bool:
    if len(design.scenarios) == 1 or table.is_text(column):
        return False
    values = table.numbers(column)
    settings = values[first_rows(design.scenario)]
    return bool(np.ptp(settings) > 0 and (values == settings[design.scenario]).all())


def _require_numbers(table: Table, source: Source) -> None:
    column, others = source.column, "Mend it, or choose other columns with --response COLUMN."
    if column in table.flaws:
        raise ValueError(f"{table.flaws[column]} {others}")
    if table.is_text(column):
        cells = table.frame[column].dropna()
        raise ValueError(
            f"{column!r} holds text, such as {str(cells.iloc[0])[:60]!r}, but must be numbers. {others}"
        )
    infinite = np.isinf(table.numbers(column)[source.rows])
    if infinite.any():
        row = table.frame.index[source.rows][int(np.argmax(infinite))]
        raise ValueError(f"Row {row} is infinite under {column!r}, and so would the mean be. {others}")
