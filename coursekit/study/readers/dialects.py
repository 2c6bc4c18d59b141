"""Plain tables that are known by their column names: simmer, Mesa, OMNeT++, and mere summaries."""

import re

import pandas as pd

from .table import Table
from .words import REPLICATION, called


def refuse_scalar_file(text: str) -> None:
    """Refuse an OMNeT++ result file, which holds one run."""
    if re.match(r"\s*version \d+\s+run \S+\s+attr ", text[:2_000]):
        raise ValueError(
            "This is an OMNeT++ result file, which holds a single run. Export all the runs to one table: "
            "opp_scavetool export -F CSV-R -o results.csv *.sca"
        )


def refuse_summary(table: Table) -> None:
    """Refuse a table of finished intervals, such as Simio's summary."""
    spread = table.called(r"\d*(ci)?(halfwidth|lower|upper)\d*(ci)?\d*")
    if spread and table.named("average", "mean") and not table.called(*REPLICATION):
        raise ValueError(
            f"This is a summary: each row is a statistic with its own {spread[0]!r}, and there are no "
            "replications to analyze. Export a row for each replication instead "
            "(in Simio, the response details)."
        )


def simmer(table: Table) -> None:
    """Know R simmer's monitors of resources and of arrivals."""
    if _has(table, "resource", "time", "server", "queue"):
        table.time, table.rows, table.part = table.named("time"), "states", table.named("resource")
        table.labels |= set(table.called("capacity|queuesize|limit"))
        table.notes.append("R simmer's monitor of resources.")
    elif _has(table, "name", "starttime", "endtime", "activitytime"):
        table.time, table.rows, table.part = table.named("starttime"), "entities", table.named("resource")
        table.notes.append("R simmer's monitor of arrivals.")
        times = [str(table.named(name)) for name in ("starttime", "endtime", "activitytime")]
        if not any(map(table.is_text, times)) and not table.called(".*(wait|flow).*"):
            start, end, activity = (table.frame[name] for name in times)
            table.frame = table.frame.assign(
                flow_time=end - start, waiting_time=(end - start - activity).round(10)
            )
            table.notes.append("Added flow_time (end − start) and waiting_time (flow − activity).")


def mesa(table: Table) -> None:
    """Know Mesa's batch_run. Its inputs follow Step, and with the iteration they tell the runs apart."""
    run, iteration, step = (table.named(name) for name in ("runid", "iteration", "step"))
    if run is None or iteration is None or step is None:
        return
    frame = table.frame
    inputs: list[str] = []
    runs = frame.drop_duplicates(run)
    for name in table.columns[table.columns.index(step) + 1 :]:
        if not runs.duplicated([iteration, *inputs]).any():
            break
        if runs[name].nunique(dropna=False) > 1:
            inputs.append(name)
        table.labels.add(name)
    settled = all(runs.groupby(iteration)[name].nunique().min() == runs[name].nunique() for name in inputs)
    if settled:
        table.scenario = [name for name in inputs if not called(name, ".*seed|rng")]
    else:
        table.labels.clear()
    table.replication = run if settled else iteration
    table.labels |= {run, iteration, step}
    table.time = step if len(runs) < len(frame) else None
    table.rows = "entities" if table.named("agentid") else None
    table.notes.append("Mesa's batch_run output.")


def omnet(table: Table) -> None:
    """Know OMNeT++'s two exports of scalars, and keep a row for each run and scalar."""
    frame = table.frame
    if {"run", "type", "module", "name", "attrname", "attrvalue"} <= set(frame):
        attributes = frame[frame["type"] == "runattr"].drop_duplicates(["run", "attrname"])
        about = attributes.pivot(index="run", columns="attrname", values="attrvalue")
        frame = frame[frame["type"] == "scalar"]
        if frame.empty or "repetition" not in about:
            raise ValueError("This OMNeT++ export lacks scalars or run attributes. Export both, as CSV-R.")
        kept = about.reindex(columns=["configname", "iterationvars", "repetition"]).astype(object)
        frame = frame[["run", "module", "name", "value"]].join(kept.fillna("none"), on="run")
        scenario, module, name = ["configname", "iterationvars"], "module", "name"
    elif _has(table, "experiment", "measurement", "replication", "module", "name", "value"):
        *scenario, module, name = (
            str(table.named(k)) for k in ("experiment", "measurement", "module", "name")
        )
    else:
        return
    shared = frame.groupby(name)[module].transform("nunique") > 1
    names: pd.Series = frame[name].where(~shared, frame[module] + "." + frame[name])
    table.frame = frame.assign(**{name: names}).drop(columns=module)
    table.scenario, table.part = [c for c in scenario if frame[c].nunique() > 1], name
    table.notes.append("An OMNeT++ export, of which only the scalars are used.")


def _has(table: Table, *keys: str) -> bool:
    return all(table.named(key) for key in keys)
