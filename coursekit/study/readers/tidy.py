"""Taking out the rows that are not data. A summary row is never a replication."""

import numpy as np
import pandas as pd

from ...analysis.checks import plural
from ..cautions import listed
from .cells import is_missing, is_number
from .table import Table
from .text import clean
from .words import ONE_REPLICATION, QUANTITY, REPLICATION, SUMMARY, called

_TAIL = 30  # The rows at the foot in which a summary or a remark is looked for.


def drop_other_rows(table: Table, *, summaries: bool) -> None:
    """Drop blank rows, repeats of the header, remarks at the foot and, if asked, labelled summaries."""
    frame = table.frame
    if all(frame[column].hasnans for column in sorted(table.columns, key=table.is_text)):
        frame = frame.dropna(how="all")
    named = [column for column in table.columns if not column.startswith("column ")]
    if named and all(map(table.is_text, named)):
        repeats = frame[named[0]].isin([named[0]]) & frame[named[-1]].isin([named[-1]])
        if repeats.any():
            frame, table.joined = frame[~repeats], True
            table.warnings.append(f"The header comes again in row {repeats.idxmax()}, and is skipped there.")
    remarks: list[object] = []
    while len(frame) > 1 and len(remarks) < _TAIL and _is_remark(frame):
        remarks.append(frame.index[-1])
        frame = frame.iloc[:-1]
    if remarks:
        table.notes.append(f"Skipped {plural(len(remarks), 'row')} of text below the data.")
    table.frame = frame.copy(deep=False)
    for column in table.columns if summaries else []:
        if table.is_text(column):
            _drop_summaries(table, column)
    if table.frame.empty:
        raise ValueError("The file holds only a summary. Export a row for each replication instead.")


def _is_remark(frame: pd.DataFrame) -> bool:
    """Say whether the last row is only words that no other row has."""
    last = frame.iloc[-1].dropna()
    words = [clean(str(cell)) for cell in last]
    if any(is_number(word) or is_missing(word) for word in words) or len(last) > max(1, frame.shape[1] // 2):
        return False
    return frame.shape[1] > 1 and all(frame[name].isin([cell]).sum() == 1 for name, cell in last.items())


def _drop_summaries(table: Table, column: str) -> None:
    cells = table.frame[column]
    if not called(column, *REPLICATION) and len(cells) > 5_000:
        tail = cells.iloc[-_TAIL:].dropna()
        seen = [cell for cell in dict.fromkeys(tail) if isinstance(cell, str)]
    else:
        seen = [cell for cell in cells.dropna().unique() if isinstance(cell, str) and not cell.isdecimal()]
    found = [
        cell for cell in seen if called(cell, SUMMARY, r".*(mean|average|total)") and not is_number(cell)
    ]
    if not found or called(column, QUANTITY):
        return
    rows = cells.isin(found).to_numpy()
    others = [clean(str(cell)) for cell in cells[~rows].dropna().iloc[:200]]
    if 2 * sum(map(_numbers_a_run, others)) > len(others):
        # Below a summary, other words such as "t value" and "25%" belong to it.
        foot = cells.iloc[-_TAIL:][np.cumsum(rows[-_TAIL:]) > 0].dropna()
        found += [c for c in foot if c not in found and not _numbers_a_run(clean(str(c)))]
        rows = cells.isin(found).to_numpy()
    elif not called(column, *REPLICATION):
        # Among names, "max" may be a scenario. It is a summary only if it stands once, at the foot.
        once_at_the_foot = rows.sum() == len(found) and rows[np.argmax(rows) :].all()
        if not (once_at_the_foot and all(called(cell, SUMMARY) for cell in found)):
            return
    table.frame = table.frame[~rows].copy()
    table.notes.append(f"Left out {plural(int(rows.sum()), 'summary row')}: {listed(found)}.")


def _numbers_a_run(cell: str) -> bool:
    return (is_number(cell) and not cell.endswith("%")) or called(cell, ONE_REPLICATION)
