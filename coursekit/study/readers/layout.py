"""What a row is: a replication, an entity, or a state that lasts until the next row."""

from dataclasses import dataclass

import numpy as np

from . import words
from .design import Design
from .labels import Codes, combined, count, steps_within
from .replications import doubt_independence, is_one_run, require_runs, require_whole_runs, split_at_restarts
from .responses import Source, choose_responses, named_responses
from .roles import find_design
from .table import Options, Table
from .words import called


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
    if len(table.frame) < 2:
        raise ValueError("There is one row of data, but an interval needs several. Export every replication.")
    time = table.column(options.time, "time") if options.time else table.time
    chosen = named_responses(table, options)
    design = find_design(table, options, {*chosen, time})
    runs = design.runs
    rows = options.rows or table.rows
    spare = [c for c in table.columns if c not in {*design.columns, *chosen}]
    entity = next((c for c in spare if _numbers_entities(table, design, c)), None)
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
            one_run = options.delete_rows or is_one_run(table, runs, responses)
            rows = "entities" if one_run else "replications"
        if rows != "replications":
            require_runs(table, options, design, single)
            design = split_at_restarts(table, design, time or entity)
    elif single and options.rows not in (None, "replications"):
        raise ValueError(
            f"Each {design.replication_column!r} has only one row, so there is nothing to average within it. "
            "If the rows are one long run, pass --replication none."
        )
    elif single:
        rows = "replications"
        doubt_independence(table, design, responses)
    elif rows is None and not (time or entity):
        require_whole_runs(table, design)
    if rows == "replications":
        if not single:
            design = design.numbered(table.frame.groupby(combined(design.scenario, design.part)).cumcount())
        return Layout(design, responses, True, None, set())

    if time is None and rows == "states":
        raise ValueError(
            "States are weighted by time, and no column is known to hold it. Pass --time COLUMN."
        )
    if not (time or rows or entity or options.time):
        _require_no_clock(table, spare, design.runs, responses)
    layout = Layout(design, responses, False, time, set(responses) if rows == "states" else set())
    if time and rows is None:
        layout.states = {name for name in responses if _is_state(table, options, layout, name, entity)}
    return layout


def _numbers_entities(table: Table, design: Design, column: str) -> bool:
    """Tell "customer" 1, 2, 3... from a count of customers in each replication."""
    if not (called(column, words.ENTITY) and table.is_filled(column)):
        return False
    if design.replication_column or table.is_text(column) or table.called(words.CLOCK, words.STAMP):
        return True
    values = table.numbers(column)
    return bool(np.mean(values[1:] > values[:-1]) > 0.6 and (values.size > 50 or np.nanmin(values) <= 1))


def _is_whole(table: Table, source: Source) -> bool:
    values = table.numbers(source.column)[source.rows]
    return not (values[:: values.size // 5_000 + 1] % 1 > 0).any()


def _named_time(table: Table, spare: list[str], runs: Codes, *, asking: bool) -> str | None:
    """Return a clock, or else the column that says when each entity came."""
    for column in spare:
        if called(column, words.CLOCK) and table.is_filled(column):
            if table.is_text(column):
                return column
            if np.mean(steps_within(table.numbers(column), runs) < 0) < 0.15:
                return column
            if asking and len(table.columns) > 2:
                raise ValueError(
                    f'{column!r} is not in order. If it is the clock, pass --time "{column}". '
                    "If not, pass --time none."
                )
    numeric = [c for c in spare if not table.is_text(c)]
    for column in numeric:
        if called(column, words.STAMP, words.PERIOD):
            steps = steps_within(table.numbers(column), runs)
            if called(column, words.STAMP) and np.mean(steps > 0) > 0.7:
                return column
            if count(runs) > 1 and (steps > 0).all():
                return column
    return None


def _is_state(table: Table, options: Options, layout: Layout, name: str, entity: str | None) -> bool:
    """Say whether a response lasts until the next row, like a queue, or counts once, like a wait."""
    time, whole = str(layout.time), _is_whole(table, layout.responses[name])
    spanned = options.start is not None or options.end is not None
    if called(name, words.DURATION) and not (whole and called(name, words.HEADCOUNT)):
        return False
    sounds_like_state = called(name, words.STATE)
    if spanned and (sounds_like_state or options.response):
        return True
    if called(time, words.STAMP) or (not sounds_like_state and (entity or called(name, words.AMOUNT))):
        return False
    if sounds_like_state and (options.time or not entity):
        return True
    steps = steps_within(table.numbers(time), layout.design.runs)
    even = np.allclose(steps, steps[:1])  # Then the weights are equal, and there is nothing to ask.
    if not entity and (whole or options.time or spanned):
        if not (even or spanned):
            table.warnings.append(
                f"{name!r} is weighted by {time!r}, like a queue's length. If each row should count once, "
                "like a customer's wait, pass --rows entities."
            )
        return True
    if even:
        return False
    raise ValueError(
        f'It is not clear whether {name!r} should be weighted by time. Pass --time "{time}" if each value '
        "lasts until the next row, like a queue's length, or --time none if each row counts once."
    )


def _require_no_clock(table: Table, spare: list[str], runs: Codes, responses: dict[str, Source]) -> None:
    """Ask about a column that rises unevenly beside a count, whatever its name."""
    lengths = table.called("duration|dt|weight")
    if lengths and any(called(n, words.STATE) and _is_whole(table, s) for n, s in responses.items()):
        table.warnings.append(
            f"Each row counts once, whatever its {lengths[0]!r}. To weight states by how long they last, "
            "give the time at which each began, and pass --time COLUMN."
        )
    for column in spare:
        if not table.is_text(column) and any(
            s.column != column and _is_whole(table, s) for s in responses.values()
        ):
            steps = steps_within(table.numbers(column), runs)
            if steps.size > 8 and (steps >= 0).all() and np.mean(steps > 0) > 0.5 and np.ptp(steps) > 1e-9:
                raise ValueError(
                    f'{column!r} rises like a clock. To weight by it, pass --time "{column}". '
                    "To count each row once, pass --time none."
                )
