"""Finding an input that nobody named. Pooling its scenarios would give a confident, meaningless answer."""

import numpy as np
import pandas as pd

from . import words
from .design import Design
from .labels import Codes, combined, count, first_rows, follows, steps_within, stretches
from .table import Table
from .text import key
from .words import called

_FEW_LEVELS = 20
_SEQUENCE = (words.CLOCK, words.STAMP, words.ENTITY)


def hidden_factors(table: Table, design: Design, free: list[str]) -> dict[str, bool]:
    """Return the columns that may be inputs, and for each whether its values plainly follow a plan."""
    if table.scenario is not None:  # The format names the inputs, and the user may have chosen only some.
        return {
            c: True
            for c in table.scenario
            if c not in design.columns and not follows(_codes(table, c), design.scenario)
        }
    hidden = {}
    for column in free:
        cells = table.frame[column]
        if column in {*design.columns, *table.labels} or called(column, *words.REPLICATION):
            continue
        if cells.iloc[:: len(cells) // 1_000 + 1].nunique() > 500:
            continue
        if (verdict := _verdict(table, design, column)) is not None:
            hidden[column] = verdict
    return hidden


def _verdict(table: Table, design: Design, column: str) -> bool | None:
    """Return True for a planned column, False for a doubtful one, and None for any other."""
    if called(column, *_SEQUENCE, words.COUNTER) and table.has_header and len(key(column)) != 1:
        return None
    codes = _codes(table, column)
    if codes.min() < 0 or not 2 <= count(codes) <= codes.size / 2:
        return None
    if follows(codes, design.scenario) or follows(codes, design.part):
        return None
    runs = design.runs
    if count(runs) > count(design.replication) > 1 and follows(codes, design.replication):
        return None  # Common random numbers make it the same in every scenario.
    in_blocks = stretches(codes).size == count(codes)
    if called(column, *_SEQUENCE):  # "T" may be a clock, or a setting.
        return (in_blocks and count(codes) <= _FEW_LEVELS and stretches(codes).min() > 1) or None
    if design.replication_column is None:
        if table.called(*_SEQUENCE) or _moves_on(table, runs):
            return (in_blocks and stretches(codes).min() > 2) or None
    elif follows(codes, runs):
        codes = codes[first_rows(runs)]
    else:
        return (not called(column, words.PERIOD) and _is_crossed(table, codes, runs)) or None
    if _is_planned(codes, table.frame[column]):
        return True
    return False if table.is_name(column) and np.bincount(codes).min() > 1 else None


def _codes(table: Table, column: str) -> Codes:
    return pd.factorize(table.frame[column])[0]


def _is_planned(codes: Codes, cells: pd.Series) -> bool:
    """Say whether the values come in blocks, or are round ones that come in a cycle or equally often."""
    lengths, counts = stretches(codes), np.bincount(codes)
    is_text = not pd.api.types.is_numeric_dtype(cells)
    if lengths.size == counts.size and lengths.min() >= (2 if is_text or not np.ptp(lengths) else 3):
        return True
    if np.ptp(counts) or counts[0] < 2:
        return False
    if cells.dtype.kind == "f" and not np.allclose(cells, cells.round(5), rtol=0, atol=1e-12):
        return False
    return bool(is_text or not np.ptp(lengths) or (counts[0] > 2 and not cells.isin([0, 1]).all()))


def _is_crossed(table: Table, codes: Codes, runs: Codes) -> bool:
    """Say whether each replication's label comes again for each value, as it would for each scenario."""
    in_blocks = stretches(codes).size == count(codes)
    if (count(codes) > _FEW_LEVELS and not in_blocks) or _moves_on(table, runs):
        return False
    pairs = combined(runs, codes)
    complete = count(pairs) >= 0.9 * count(runs) * count(codes)
    orderly = stretches(pairs).size == count(pairs) or not np.ptp(np.bincount(pairs))
    return in_blocks or (complete and orderly)


def _moves_on(table: Table, runs: Codes) -> bool:
    """Say whether a clock or a count goes steadily forward in each run, so that no run is several."""
    for column in table.columns:
        if called(column, *_SEQUENCE, words.PERIOD) and not table.is_text(column):
            steps = steps_within(table.numbers(column), runs)
            if steps.size and not (steps < 0).any() and np.mean(steps > 0) > 0.55:
                return True
    return False
