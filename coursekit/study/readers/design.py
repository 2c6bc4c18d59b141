"""Which rows belong to which scenario and replication."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...analysis.checks import plural
from ..records import ONLY_SCENARIO
from .labels import Codes, combined, count, first_rows, labels_of
from .table import Table


@dataclass(frozen=True)
class Design:
    """For each row, the number of its scenario, replication and part; and the labels of those numbers."""

    scenario_columns: list[str]
    replication_column: str | None
    part_column: str | None
    scenario: Codes
    scenarios: list[Any]
    replication: Codes
    replications: NDArray[Any]
    part: Codes
    parts: NDArray[Any]

    @property
    def columns(self) -> set[str | None]:
        return {*self.scenario_columns, self.replication_column, self.part_column}

    @cached_property
    def runs(self) -> Codes:
        """The number of each row's run, with each part of a run counted apart."""
        return combined(self.scenario, self.replication, self.part)

    def numbered(self, replication: ArrayLike) -> "Design":
        """Return the design with replications that no column labels."""
        codes = np.asarray(replication, dtype=np.intp)
        return replace(
            self, replication_column=None, replication=codes, replications=np.arange(count(codes)) + 1
        )


def make_design(table: Table, scenario: list[str], replication: str | None, part: str | None) -> Design:
    """Group the rows by these columns. A row without a replication is dropped, as a summary."""
    found = {c: labels_of(table, c) for c in (replication, *scenario, part) if c}
    for column, (codes, names) in found.items():
        if not (blank := codes < 0).any():
            continue
        row, filled = table.first_row(blank), np.flatnonzero(~blank)
        blocks = np.diff(filled, append=blank.size)
        if (
            column != replication
            and not blank[0]
            and blocks.min() > 1
            and (replication or not np.ptp(blocks))
        ):
            found[column] = np.repeat(codes[filled], blocks), names
            table.notes.append(f"A blank under {column!r} repeats the label above, as in merged cells.")
            continue
        is_gap = not table.is_text(column) and (np.diff(table.numbers(column)[filled]) == blocks[:-1]).all()
        if column != replication or 2 * blank.sum() > blank.size or (is_gap and (blocks[:-1] > 1).any()):
            raise ValueError(f"Row {row} is blank under {column!r}, or NA, but needs a label. Fill it in.")
        table.frame = table.frame[~blank]
        table.warnings.append(
            f"Left out {plural(int(blank.sum()), 'row')} with nothing under {column!r}, taken for a "
            f"summary. The first is row {row}."
        )
        return make_design(table, scenario, replication, part)
    zeros = np.zeros(len(table.frame), dtype=np.intp)
    codes, scenarios = zeros, [ONLY_SCENARIO]
    if len(scenario) == 1:
        codes, scenarios = found[scenario[0]][0], found[scenario[0]][1].tolist()
    elif scenario:
        codes = combined(*(found[c][0] for c in scenario))
        scenarios = [
            ", ".join(f"{c}={found[c][1][found[c][0][row]]}" for c in scenario) for row in first_rows(codes)
        ]
    runs, parts = (found[c] if c else (zeros, np.array([1])) for c in (replication, part))
    return Design(scenario, replication, part, codes, scenarios, *runs, *parts)
