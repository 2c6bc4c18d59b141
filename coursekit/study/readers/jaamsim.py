"""JaamSim: run outputs (.dat), logs (.log) and reports (.rep)."""

import re

import pandas as pd

from . import delimited
from .cells import is_number
from .table import Table
from .text import rows

_BANNER = re.compile(
    r"^#{3,} *(?:SCENARIO (\S+) - REPLICATION|RUN(?: (\S+)(?=-))?)[ -](\d+) *#{3,}.*$", re.MULTILINE
)
_LOG_HEADER = re.compile(r"^this\.SimTime/1\[", re.MULTILINE)


def is_output(text: str) -> bool:
    return bool(re.search(r"(?m)^Simulation\t\w+\t|(^|\t)'?(\[\w+\]|this)\.\w", text[:20_000]))


def read(text: str, decimal: str | None) -> Table:
    """Read whichever of the three kinds `text` is."""
    head = text[:20_000]
    if _LOG_HEADER.search(head) and not re.search(r"(?m)^this\.SimTime.*(?<!\t)\t\t\S", head):
        table = _log(text, decimal)
    elif re.search(r"(?m)^Simulation\t\w+\t", head):
        table = _report(text)
    else:
        table = delimited.read(text, decimal)
        table.labels = {name for name in table.columns if name.startswith("column ")}  # The half-widths.
    _spread_lists(table)
    table.notes.insert(0, "JaamSim output.")
    return table


def _runs(text: str) -> list[tuple[dict[str, str], str]]:
    """Return the labels and the text of each run. With several, JaamSim puts a banner above each."""
    _, *pieces = _BANNER.split(text)
    runs = [
        ({"Scenario": scenario or indices or "1", "Replication": number}, body)
        for scenario, indices, number, body in zip(*[iter(pieces)] * 4, strict=True)
    ]
    return runs or [({}, text)]


def _log(text: str, decimal: str | None) -> Table:
    frames = []
    for labels, body in _runs(text):
        header = _LOG_HEADER.search(body)
        if header and body[header.start() :].strip().count("\n"):
            table = delimited.read(body, decimal, header=body.count("\n", 0, header.start()))
            frames.append(table.frame.assign(**labels).dropna(subset=table.columns, how="all"))
    if not frames:
        raise ValueError("This JaamSim log holds no rows. Check that the run finished.")
    table.frame = pd.concat(frames, ignore_index=True) if len(frames) > 1 else frames[0]
    table.time, table.rows = table.columns[0], "entities" if table.named("thisobj") else None
    return table


def _report(text: str) -> Table:
    """Each line gives an object, an output, its value and its unit."""
    runs: list[dict[str, str]] = []
    for labels, body in _runs(text):
        runs.append(dict(labels))
        for row in rows(body, "\t"):
            if len(row) >= 3 and row[0] != "Simulation" and is_number(row[2]):
                if f"{row[0]}.{row[1]}" in runs[-1]:  # The next run has begun, without a banner.
                    runs.append({})
                runs[-1][f"{row[0]}.{row[1]}"] = row[2]
    return Table(pd.DataFrame(runs, index=range(1, len(runs) + 1)), rows="replications")


def _spread_lists(table: Table) -> None:
    """Give each entry of a list such as {1.5, 2.0} a column, numbered from 1 as JaamSim does."""
    for name in filter(table.is_text, table.columns):
        cells = table.frame[name].dropna().astype(str)
        if len(cells) and cells.iloc[0].startswith("{"):
            entries = cells.str.strip("{} ").str.split(",", expand=True)
            entries.columns = pd.Index([f"{name}({i + 1})" for i in range(entries.shape[1])])
            table.frame = table.frame.drop(columns=name).join(entries)
