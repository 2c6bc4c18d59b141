"""Which rows belong to which scenario and replication. Pooling them by mistake is the worst misreading."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ...analysis.checks import plural
from ..cautions import listed
from ..records import ONLY_SCENARIO
from . import words
from .labels import Codes, combined, count, first_rows, labels_of, stretches
from .table import Options, Table
from .words import called

_FEW_LEVELS = 20


@dataclass
class Design:
    """For each row, the number of its scenario, replication and part; and the labels of those numbers."""

    scenario_columns: list[str]
    replication_column: str | None
    part_column: str | None
    scenario: Codes
    scenarios: list[Any]
    replication: Codes
    replications: list[Any]
    part: Codes
    parts: list[Any]

    @property
    def columns(self) -> set[str | None]:
        return {*self.scenario_columns, self.replication_column, self.part_column}

    def runs(self) -> Codes:
        """Number the runs, with each part of a run counted apart."""
        return combined(self.scenario, self.replication, self.part)


def find_design(table: Table, options: Options, chosen: set[str | None]) -> Design:
    """Follow the options, then the format, then the names; then look for a factor that all of them missed."""
    scenario = [c for name in options.scenario if (c := table.column(name, "scenario"))]
    if options.replication and not table.stacked:
        replication = table.column(options.replication, "replication")
    else:
        replication = table.replication or _named_replication(table, {*chosen, *scenario})
    free = [c for c in table.columns if c not in {*chosen, replication} and table.frame[c].notna().any()]
    if not options.scenario:
        named = [c for c in free if called(c, words.SCENARIO)][:1]
        named = named or [c for c in free if called(c, words.ALTERNATIVE) and _is_name(table, c)]
        scenario = [c for c in (named if table.scenario is None else table.scenario) if c != replication]
    part = table.part or _named_part(table, [c for c in free if c not in scenario])
    design = _design(table, scenario, replication, None if part in scenario else part)

    if replication and not (options.replication or table.replication):
        if count(combined(design.scenario, design.replication)) == len(design.scenarios):
            table.labels.add(replication)  # It may hold the count of replications, or a fixed seed.
            table.notes.append(
                f"{replication!r} is the same throughout a scenario, so it tells no runs apart."
            )
            design = _design(table, scenario, None, design.part_column)
    while hidden := _hidden_factors(table, design, free):
        names = [c for c in hidden if _is_name(table, c)]
        if options.scenario or table.scenario is not None or (options.rows and not names):
            table.warnings.append(
                f"Rows that differ in {listed(hidden)} are pooled. If they are scenarios, pass "
                f"{_scenario_options([*design.scenario_columns, *hidden])}."
            )
            break
        if not names:
            raise ValueError(_question(design, hidden))
        design = _design(
            table, [*design.scenario_columns, names[0]], design.replication_column, design.part_column
        )
    return design


def _question(design: Design, hidden: list[str]) -> str:
    other = "time" if design.replication_column else "replication"
    return (
        f"The rows fall into groups by {listed(hidden)}. If these are scenarios, pass "
        f"{_scenario_options([*design.scenario_columns, *hidden])}. "
        f'If that is the {other}, pass --{other} "{hidden[0]}". '
        f"To pool the groups, pass {_scenario_options(design.scenario_columns or ['none'])}."
    )


def _scenario_options(columns: list[str]) -> str:
    return " ".join(f'--scenario "{column}"' for column in columns)


def _is_name(table: Table, column: str) -> bool:
    return table.is_text(column) and column not in table.flaws


def _named_replication(table: Table, taken: set[str | None]) -> str | None:
    free = [c for c in table.columns if c not in taken and table.frame[c].notna().any()]
    found = [c for pattern in words.REPLICATION for c in free if called(c, pattern)]
    found += [
        c
        for c in free
        if table.is_text(c) and all(called(x, words.ONE_REPLICATION) for x in table.frame[c].iloc[:20])
    ]
    varying = (c for c in found if len(found) == 1 or table.frame[c].nunique() > 1)
    return next(varying, found[0] if found else None)


def _named_part(table: Table, free: list[str]) -> str | None:
    """Find a column such as "metric" or "resource", whose rows must not be averaged together."""
    names = [c for c in free if _is_name(table, c)]
    patterns = [words.QUANTITY, "name"] if table.named("value") else [words.QUANTITY]
    if any(called(c, words.CLOCK) for c in table.columns) and not any(called(c, words.ENTITY) for c in free):
        patterns.append(words.RESOURCE)
    return next((c for pattern in patterns for c in names if called(c, pattern)), None)


def _design(table: Table, scenario: list[str], replication: str | None, part: str | None) -> Design:
    found = {c: labels_of(table, c) for c in (replication, *scenario, part) if c}
    for column, (codes, _) in found.items():
        if (blank := codes < 0).any():
            row = table.frame.index[np.argmax(blank)]
            if column != replication or 2 * blank.sum() > blank.size:
                raise ValueError(
                    f"Row {row} is blank under {column!r}, but needs a label. Fill in every row."
                )
            table.frame = table.frame[~blank]
            table.warnings.append(
                f"Left out {plural(int(blank.sum()), 'row')} with nothing under {column!r}, taken for a "
                f"summary. The first is row {row}."
            )
            return _design(table, scenario, replication, part)
    zeros = np.zeros(len(table.frame), dtype=np.intp)
    codes, names = zeros, [ONLY_SCENARIO]
    if len(scenario) == 1:
        codes, names = found[scenario[0]]
    elif scenario:
        codes = combined(*(found[c][0] for c in scenario))
        names = [
            ", ".join(f"{c}={found[c][1][found[c][0][row]]}" for c in scenario) for row in first_rows(codes)
        ]
    runs, parts = (found[c] if c else (zeros, [1]) for c in (replication, part))
    return Design(scenario, replication, part, codes, names, *runs, *parts)


def _hidden_factors(table: Table, design: Design, free: list[str]) -> list[str]:
    """Return the columns whose values follow a plan, as an input's do and a response's do not."""
    runs, hidden = None, []
    for column in free:
        if column in design.columns or (column in table.labels and table.scenario is None):
            continue
        if called(column, words.CLOCK, words.ENTITY, words.STAMP, *words.REPLICATION):
            continue
        if table.scenario is not None and column not in table.scenario:
            continue
        if table.has_header and called(column, words.COUNTER):
            continue
        cells = table.frame[column]
        if not (table.scenario or _may_be_settings(cells)):
            continue
        codes = pd.factorize(cells)[0]
        if codes.min() < 0 or not 2 <= count(codes) <= codes.size / 2:
            continue
        if any(_follows(codes, known) for known in (design.scenario, design.part)):
            continue
        if len(design.scenarios) > 1 and _follows(codes, design.replication) and not table.scenario:
            if count(design.runs()) > count(design.replication):
                continue  # Common random numbers make it the same in every scenario.
        runs = design.runs() if runs is None else runs
        if design.replication_column is None:
            planned = _is_planned(codes, cells, blocks_only=_moves_on(table, runs) or _has_sequence(table))
        elif _follows(codes, runs):
            planned = _is_planned(codes[first_rows(runs)], cells) and count(codes) <= count(runs) / 2
        else:
            planned = not called(column, words.PERIOD) and _is_crossed(table, codes, runs)
        hidden += [column] * (planned or table.scenario is not None)
    return hidden


def _may_be_settings(cells: pd.Series) -> bool:
    """Say whether a column has few values, and short ones, as a person would choose."""
    some = cells.iloc[:: len(cells) // 1_000 + 1].dropna().unique()
    return len(some) <= 500 and (cells.dtype.kind != "f" or bool(np.allclose(some, some.round(5), 0, 1e-12)))


def _follows(codes: Codes, groups: Codes) -> bool:
    """Say whether the codes stay the same within each group."""
    one_each = np.zeros(count(groups), dtype=np.intp)
    one_each[groups] = codes
    return bool((one_each[groups] == codes).all())


def _is_planned(codes: Codes, cells: pd.Series, *, blocks_only: bool = False) -> bool:
    """Say whether the values come in blocks, in a cycle, or equally often."""
    lengths, counts = stretches(codes), np.bincount(codes)
    is_text = not pd.api.types.is_numeric_dtype(cells)
    if lengths.size == counts.size and lengths.min() >= 3 - is_text:
        return True
    if blocks_only or np.ptp(counts) or counts[0] < 2:
        return False
    return is_text or not np.ptp(lengths) or (counts[0] > 2 and not cells.isin([0, 1]).all())


def _is_crossed(table: Table, codes: Codes, runs: Codes) -> bool:
    """Say whether each replication's label comes again for each value, as it would for each scenario."""
    if count(codes) > _FEW_LEVELS and stretches(codes).size > count(codes):
        return False
    if _moves_on(table, runs):
        return False
    pairs = combined(runs, codes)
    in_blocks = stretches(codes).size == count(codes)
    complete = count(pairs) >= 0.9 * count(runs) * count(codes)
    orderly = stretches(pairs).size == count(pairs) or not np.ptp(np.bincount(pairs))
    return in_blocks or (complete and orderly)


def _has_sequence(table: Table) -> bool:
    return any(called(c, words.CLOCK, words.STAMP, words.ENTITY) for c in table.columns)


def _moves_on(table: Table, runs: Codes) -> bool:
    """Say whether a clock or a count goes steadily forward in each run, so that no run is several."""
    for column in table.columns:
        if called(column, words.CLOCK, words.STAMP, words.ENTITY, words.PERIOD) and not table.is_text(column):
            steps = steps_within(table.frame[column].to_numpy(dtype=float), runs)
            if not (steps < 0).any() and np.mean(steps > 0) > 0.55:
                return True
    return False


def steps_within(values: np.ndarray, runs: Codes) -> np.ndarray:
    """Return the change from each row to the next row of the same run."""
    if (runs[1:] < runs[:-1]).any():
        order = np.argsort(runs, kind="stable")
        values, runs = values[order], runs[order]
    with np.errstate(invalid="ignore"):
        return np.asarray(np.diff(values)[runs[1:] == runs[:-1]])
