"""Arena: the text report (.out), and a series exported from the Output Analyzer."""

import re

import numpy as np
import pandas as pd

from .cells import is_missing, is_number
from .table import Table

_BLOCK = re.compile(r"Summary for Replication +(\d+) +of +\d+")
_CELLS_AFTER_NAME = {"TALLY": 5, "DISCRETE-CHANGE": 5, "COUNTERS": 2, "OUTPUTS": 1}


def is_report(text: str) -> bool:
    return bool(_BLOCK.search(text[:20_000]) or "ARENA Simulation Results" in text[:2_000])


def read_report(text: str) -> Table:
    """Take each statistic's first figure from each replication's block, and nothing from the summary."""
    runs: dict[int, dict[str, str]] = {}
    run, section = None, None
    for number, line in enumerate(text.split("\n"), start=1):
        words = line.split()
        if block := _BLOCK.search(line):
            run = runs[number] = {"Replication": block[1]}
            section = None
        elif "Output Summary for" in line:
            run = None
        elif re.fullmatch(r"[A-Z][A-Z -]+", heading := line.strip()):
            section = words[0] if heading in _CELLS_AFTER_NAME or words[-1] == "VARIABLES" else None
        elif run is not None and section in _CELLS_AFTER_NAME:
            after = _CELLS_AFTER_NAME[section]
            name, figures = " ".join(words[:-after]), words[-after:]
            if name and all(map(_is_figure, figures)) and not name.startswith("Beginning rep"):
                run[f"{name} ({section.lower()})" if name in run else name] = figures[0]
    if not runs:
        raise ValueError(
            "This Arena report has no block for each replication. Export the statistics by replication."
        )
    table = Table(pd.DataFrame(list(runs.values()), index=list(runs)), replication="Replication", scenario=[])
    table.notes.append(
        "An Arena report. Each replication gives its own averages, counts and outputs; the half-widths "
        "within a run and the closing summary are not used."
    )
    return table


def _is_figure(word: str) -> bool:
    return is_number(word) or is_missing(word) or word in ("(Insuf)", "(Corr)", "Infinite")


def split_series(table: Table) -> None:
    """In an exported series, number the replications by the rows of negative time that end them."""
    time, value = table.named("time"), table.named("observation")
    if time is None or value is None or len(table.columns) != 2 or table.is_text(time):
        return
    ends = table.frame[time].to_numpy() < 0
    if ends.any():
        table.frame = table.frame.assign(Replication=np.cumsum(ends) + 1)[~ends]
        table.replication, table.scenario = "Replication", []
        table.notes.append("An Arena series. A row of negative time ends each replication, and is not data.")
