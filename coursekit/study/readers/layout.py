"""What a row is: a replication, an entity, or a state that lasts until the next row."""

from dataclasses import dataclass

import numpy as np

from ...analysis.checks import plural
from ..cautions import listed
from . import words
from .design import Design, find_design, steps_within
from .labels import Codes, combined, count, stretches
from .responses import Source, choose_responses, named_responses
from .table import Options, Table
from .words import called

_ROWS_QUESTION = (
    "Pass --rows states if each value lasts until the next row, like a queue's length, "
    "or --rows entities if each row counts once, like a customer's wait."
)


@dataclass
class Layout:
    """All that is needed to turn a table into runs.

    `one_row_each` says that a row is a whole replication. Otherwise the responses named in
    `states` are weighted by time, and the others are averaged over their rows.
    """

    design: Design
    responses: dict[str, Source]
    one_row_each: bool
    time: str | None
    states: set[str]


def find_layout(table: Table, options: Options) -> Layout:
    """Settle what can be settled, and ask for an option where a guess would change the answer."""
    time = table.column(options.time, "time") if options.time else table.time
    chosen = named_responses(table, options)
    design = find_design(table, options, {*chosen, time})
    runs = design.runs()
    rows = options.rows or table.rows
    spare = [c for c in table.columns if c not in {*design.columns, *chosen}]
    entity = next((c for c in spare if called(c, words.ENTITY)), None)
    single = count(runs) == runs.size
    if not (time or options.time or single or rows == "replications"):
        time = _named_time(table, spare, runs, asking=not (rows or entity or not design.replication_column))
    if time and table.is_text(time):
        fault = table.flaws.get(time, f"{time!r} holds text or dates.")
        raise ValueError(f"{fault} Give times as numbers, or pass --time none to count each row once.")
    responses = choose_responses(
        table, options, design, time, within_runs=not single and bool(time or entity)
    )

    if design.replication_column is None:
        if rows is None and not (time or entity) and not single:
            rows = "entities" if _is_one_run(table, runs, responses) else "replications"
        if rows != "replications":
            _require_runs(table, options, design, single)
            runs = _split_at_restarts(table, design, time or entity, runs)
    elif single and options.rows not in (None, "replications"):
        raise ValueError(
            f"Each {design.replication_column!r} has only one row, so there is nothing to average within it. "
            "If the rows are one long run, pass --replication none."
        )
    elif single:
        rows = "replications"
        _doubt_independence(table, design, responses)
    elif rows is None and not (time or entity):
        _require_whole_runs(table, design, runs)
    if rows == "replications":
        if not single:
            groups = combined(design.scenario, design.part)
            design.replication = table.frame.groupby(groups).cumcount().to_numpy()
            design.replications, design.replication_column = (
                list(range(1, count(design.replication) + 1)),
                None,
            )
        return Layout(design, responses, True, None, set())

    if time is None:
        if rows == "states":
            raise ValueError(
                "States are weighted by time, and no column is known to hold it. Pass --time COLUMN."
            )
        if not (rows or entity or options.time):
            _require_no_clock(table, spare, runs, responses)
        return Layout(design, responses, False, None, set())
    if rows is None:
        states = {
            n for n in responses if _is_state(table, n, responses[n], time, entity, runs, bool(options.time))
        }
    else:
        states = set(responses) if rows == "states" else set()
    return Layout(design, responses, False, time, states)


def _values(table: Table, column: str) -> np.ndarray:
    return table.frame[column].to_numpy(dtype=float)


def _is_whole(table: Table, source: Source) -> bool:
    values = _values(table, source.column)[source.rows]
    return not (values[:: values.size // 5_000 + 1] % 1 > 0).any()


def _named_time(table: Table, spare: list[str], runs: Codes, *, asking: bool) -> str | None:
    """Return a clock, or else the column that says when each entity came."""
    for column in spare:
        if called(column, words.CLOCK):
            if table.is_text(column):
                return column
            if np.mean(steps_within(_values(table, column), runs) < 0) < 0.15:
                return column
            if asking and len([c for c in spare if not table.is_text(c)]) != 1 - (len(spare) == 1):
                raise ValueError(
                    f'{column!r} is not in order. If it is the clock, pass --time "{column}", or else --time none.'
                )
    numeric = [c for c in spare if not table.is_text(c)]
    for column in numeric:
        if called(column, words.STAMP, words.PERIOD):
            steps = steps_within(_values(table, column), runs)
            if called(column, words.STAMP) and np.mean(steps > 0) > 0.7:
                return column
            if count(runs) > 1 and (steps > 0).all():
                return column
    return None


def _is_state(
    table: Table, name: str, source: Source, time: str, entity: str | None, runs: Codes, given: bool
) -> bool:
    if called(time, words.STAMP):
        return False
    whole = _is_whole(table, source)
    looks_like_state = called(name, words.STATE)
    if called(name, words.DURATION) and not (whole and (looks_like_state or called(name, ".*waiting"))):
        return False
    if entity is None and (given or whole or looks_like_state):
        return True
    if entity is not None and (given or not looks_like_state):
        return looks_like_state
    steps = steps_within(_values(table, time), runs)
    if np.allclose(steps, steps[0]):  # Then the weights are equal, and there is nothing to ask.
        return False
    raise ValueError(f"It is not clear whether {name!r} should be weighted by {time!r}. {_ROWS_QUESTION}")


def _require_no_clock(table: Table, spare: list[str], runs: Codes, responses: dict[str, Source]) -> None:
    """Ask about a column that rises unevenly beside a count, whatever its name."""
    for column in spare:
        if not table.is_text(column) and any(
            s.column != column and _is_whole(table, s) for s in responses.values()
        ):
            steps = steps_within(_values(table, column), runs)
            if steps.size > 8 and (steps >= 0).all() and np.mean(steps > 0) > 0.5 and np.ptp(steps) > 1e-9:
                raise ValueError(
                    f'{column!r} rises like a clock. To weight by it, pass --time "{column}". '
                    "To count each row once, pass --time none."
                )


def _correlated(table: Table, groups: Codes, responses: dict[str, Source]) -> list[str]:
    """Return the responses in which each row is plainly like the next, as replications are not."""
    found = []
    for name, source in responses.items():
        y, group = _values(table, source.column)[source.rows][:50_000], groups[source.rows][:50_000]
        y, group = y[np.isfinite(y)], group[np.isfinite(y)]
        y = (y - (np.bincount(group, y) / np.bincount(group).clip(1))[group])[
            np.argsort(group, kind="stable")
        ]
        if y.size > 8 and y[1:] @ y[:-1] > (y @ y) * max(3 / np.sqrt(y.size), 0.05) and np.ptp(y) > 1e-12:
            found.append(name)
    return found


def _is_one_run(table: Table, groups: Codes, responses: dict[str, Source]) -> bool:
    """With nothing to label the rows, judge by whether they are correlated."""
    correlated = _correlated(table, groups, responses)
    if not correlated:
        table.warnings.append(
            "No column numbers the replications. The rows show no correlation, so each is taken for a "
            "replication. If they come from one run, pass --rows entities."
        )
        return False
    nameless = not table.has_header and len(responses) > 1
    if groups.size < 250 * count(groups) or nameless:
        raise ValueError(
            f"No column numbers the replications, and neighbouring rows of {listed(correlated)} are alike. "
            "Name that column with --replication COLUMN, or pass --rows entities for one long run, "
            "--rows replications if each row is one, or --replication columns if each column is one."
        )
    table.notes.append(f"Neighbouring rows of {listed(correlated)} are alike, so they are not replications.")
    return True


def _doubt_independence(table: Table, design: Design, responses: dict[str, Source]) -> None:
    if correlated := _correlated(table, design.scenario, responses):
        table.warnings.append(
            f"Neighbouring rows of {listed(correlated)} are alike. Unless the file was sorted by them, "
            f"{design.replication_column!r} may not number independent replications."
        )


def _require_runs(table: Table, options: Options, design: Design, single: bool) -> None:
    """Ask whether "scenario" numbers the replications, as it does in some models."""
    column = next(iter(design.scenario_columns), None)
    if column and single:
        raise ValueError(
            f"There is one row for each {column!r}, but an interval needs several. Export every replication, "
            f'or if these rows are the replications, pass --replication "{column}".'
        )
    if column and len(design.scenarios) > 1 and not (options.scenario or table.is_text(column)):
        raise ValueError(
            f'No column is named for the replications. If {column!r} numbers them, pass --replication "{column}". '
            f'If each is one long run of another system, pass --scenario "{column}".'
        )


def _require_whole_runs(table: Table, design: Design, runs: Codes) -> None:
    """Refuse labels that come again for no reason that the file shows."""
    sizes = np.bincount(runs)
    scattered = (
        stretches(combined(design.scenario, design.replication)).size > count(runs) and len(design.parts) == 1
    )
    if (
        scattered
        and not any(
            called(c, words.COUNTER, words.PERIOD) and not c.startswith("column ") for c in table.columns
        )
    ) or np.median(sizes) < 2:
        row = np.argmax(table.frame.groupby(runs).cumcount().to_numpy() > 0)
        raise ValueError(
            f"Row {table.frame.index[row]} repeats {design.replication_column!r} "
            f"{design.replications[design.replication[row]]}. If the rows are of other scenarios, name that column "
            "with --scenario COLUMN. Or pass --rows entities to average such rows, or --rows replications to "
            "count each."
        )


def _split_at_restarts(table: Table, design: Design, sequence: str | None, runs: Codes) -> Codes:
    """Number replications that are stacked without a label, by where the clock or the count starts again."""
    if sequence is None:
        return runs
    if table.is_text(sequence):
        restarts = (table.frame[sequence] == table.frame[sequence].iloc[0]).to_numpy(dtype=bool, copy=True)
        restarts[1:] &= ~restarts[:-1] & (table.frame[sequence].iloc[:20].is_unique)
    else:
        values = _values(table, sequence)
        values = values - np.nanmin(values)
        restarts = np.append(
            True, (values[1:] < 0.25 * values[:-1]) & (values[:-1] > 0.25 * np.nanmax(values))
        )
    restarts &= np.append(False, design.scenario[1:] == design.scenario[:-1])
    if not restarts.any() or len(design.parts) > 1:
        return runs
    if restarts.sum() > restarts.size / 8:
        raise ValueError(
            f"{sequence!r} goes back in row {table.frame.index[np.argmax(restarts)]}. Sort the rows, name the "
            "replications with --replication COLUMN, or pass --rows replications if each row is one."
        )
    design.replication = (
        table.frame.assign(**{sequence: restarts}).groupby(design.scenario)[sequence].cumsum().to_numpy()
    )
    design.replications = list(range(1, count(design.replication) + 1))
    table.warnings.append(
        f"{sequence!r} starts again {plural(int(restarts.sum()), 'time')}, and each start is taken for a new "
        "replication. If a column numbers them, pass --replication COLUMN."
    )
    return design.runs()
