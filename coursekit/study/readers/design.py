"""Which rows belong to which scenario and replication."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...analysis.checks import plural
from ..records import ONLY_SCENARIO
from .labels import Codes, combined, first_rows, labels_of
from .table import Table


@dataclass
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

    def runs(self) -> Codes:
        """Number the runs, with each part of a run counted apart."""
        return combined(self.scenario, self.replication, self.part)


def make_design(table: Table, scenario: list[str], replication: str | None, part: str | None) -> Design:
    """Group the rows by these columns. A row without a replication is dropped, as a summary."""
    found = {c: labels_of(table, c) for c in (replication, *scenario, part) if c}
    for column, (codes, _) in found.items():
        if (blank := codes < 0).any():
            row = table.first_row(blank)
            if column != replication or 2 * blank.sum() > blank.size:
                raise ValueError(
                    f"Row {row} is blank under {column!r}, but needs a label. Fill in every row."
                )
            table.frame = table.frame[~blank]
            table.warnings.append(
                f"Left out {plural(int(blank.sum()), 'row')} with nothing under {column!r}, taken for a "
                f"summary. The first is row {row}."
            )
            return make_design(table, scenario, replication, part)
    zeros = np.zeros(len(table.frame), dtype=np.intp)
    codes, names = zeros, [ONLY_SCENARIO]
    if len(scenario) == 1:
        codes, names = found[scenario[0]][0], found[scenario[0]][1].tolist()
    elif scenario:
        codes = combined(*(found[c][0] for c in scenario))
        names = [
            ", ".join(f"{c}={found[c][1][found[c][0][row]]}" for c in scenario) for row in first_rows(codes)
        ]
    runs, parts = (found[c] if c else (zeros, np.array([1])) for c in (replication, part))
    return Design(scenario, replication, part, codes, names, *runs, *parts)
