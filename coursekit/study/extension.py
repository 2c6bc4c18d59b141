"""Adding replications to a study: up to a number, or until it is precise enough."""

import sys
import warnings
from collections.abc import Callable, Hashable, Mapping
from contextlib import closing, suppress
from dataclasses import replace
from typing import Any

from tqdm import tqdm

from ..analysis.checks import as_count, as_positive, as_probability, plural, require_room
from ..analysis.sequential import FEWEST, next_total, shortfall
from .cautions import listed
from .experiment import Experiment, Outputs, ReplicationError, merged
from .runs import Runs

QUIET_SECONDS = 5.0
"""Work that takes less shows no progress bar."""
_NUMBERS_PER_RUN = 100
"""About the memory that the bookkeeping of one replication takes."""


def progress_bar() -> "tqdm[Any]":
    """Return a bar that appears only once the work has proved long, and leaves no trace."""
    if sys.stderr is None:  # A Windows program without a console.
        return tqdm(total=0, disable=True)
    return tqdm(total=0, unit=" runs", delay=QUIET_SECONDS, leave=False)


def fill(experiment: Experiment, runs: Runs | None, total: int, bar: "tqdm[Any]") -> Runs:
    """Return `runs` with each of replications 1 to `total` that they lack.

    Whatever stops the work is raised with the finished replications as its attribute `runs`.
    """
    names = list(experiment.settings)
    require_room(_NUMBERS_PER_RUN * total * len(names), f"{total:,} replications", "Ask for fewer.")
    old = {} if runs is None else runs._whole
    had = {name: set(old[name].replications.tolist()) if name in old else set() for name in names}
    tasks = [(name, r) for r in range(1, total + 1) for name in names if r not in had[name]]
    done: dict[Hashable, dict[int, Outputs]] = {name: {} for name in names}

    def gathered() -> Runs:
        whole = {name: merged(old.get(name), done[name]) for name in names if done[name] or name in old}
        if runs is None:
            return Runs(whole, paired=experiment.paired, _experiment=experiment)
        return replace(runs, _whole=whole, _warnings=())

    bar.total = (bar.total or 0) + len(tasks)
    try:
        with closing(experiment.results(tasks)) as results:
            for (name, replication), outputs in results:
                done[name][replication] = outputs
                bar.update()
    except (KeyboardInterrupt, Exception) as error:
        finished = runs
        with suppress(ValueError):  # Nothing finished, or what did cannot be put together.
            finished = gathered()
        error.runs = finished  # type: ignore[union-attr]
        if finished is not None:
            count = plural(sum(len(s.replications) for s in finished._whole.values()), "finished run")
            caught = "ck.ReplicationError" if isinstance(error, ReplicationError) else type(error).__name__
            error.add_note(
                f"To keep the {count}: in a notebook, run `import sys; runs = sys.last_value.runs` next; "
                f"in a script, use `except {caught} as error: runs = error.runs`."
            )
        raise
    return gathered()


def extend(
    runs: Runs,
    half_width: Mapping[str, float] | None,
    relative: Mapping[str, float] | None,
    replications: int | None,
    level: float,
    max_replications: int,
) -> Runs:
    """Do the work of `Runs.extend`."""
    if (experiment := runs._experiment) is None:
        raise ValueError(
            "These runs came from a file, but extending needs the model. Find the number to make with "
            "ck.replications_needed(runs.values(response, scenario), half_width=...), and export them again."
        )
    if (replications is None) == (half_width is None and relative is None):
        raise ValueError(
            'Give either a precision, as in half_width={"wait": 0.5} or relative={"wait": 0.05}, '
            "or a total, as in replications=100."
        )
    total = max(int(scenario.replications.max()) for scenario in runs._whole.values())
    if replications is not None:
        with progress_bar() as bar:
            return fill(experiment, runs, as_count(replications, "replications", at_least=total), bar)

    absolute = _targets(runs, half_width, "half_width", as_positive)
    shares = _targets(runs, relative, "relative", as_probability)
    level, cap = as_probability(level), as_count(max_replications, "max_replications", at_least=FEWEST)
    targeted = tuple(absolute | shares)
    runs = replace(runs, _stopped_on=tuple(dict.fromkeys(runs._stopped_on + targeted)))
    total = max(total, FEWEST)
    with progress_bar() as bar:
        while True:
            runs = fill(experiment, runs, total, bar)
            ratios = {
                (name, key): shortfall(
                    column.known, half_width=absolute.get(key), relative=shares.get(key), level=level
                )
                for name, scenario in runs._kept.items()
                for key, column in scenario.responses.items()
                if key in targeted
            }
            if max(ratios.values()) <= 1 or total >= cap:
                break
            total = min(cap, next_total(total, max(ratios.values())))
    unmet = [_unmet(runs, *key, ratio, total) for key, ratio in ratios.items() if ratio > 1]
    for message in unmet:
        warnings.warn(message, stacklevel=3)
    return replace(runs, _warnings=tuple(unmet)) if unmet else runs


def _targets(runs: Runs, given: object, name: str, check: Callable[[object, str], float]) -> dict[str, float]:
    if given is None:
        return {}
    if not isinstance(given, Mapping) or not given or not set(given) <= set(runs.responses):
        raise ValueError(
            f"{name} is {given!r}, but must give a target by name for some of {listed(runs.responses)}. "
            f"Pass one such as {name}={{{runs.responses[0]!r}: 0.05}}."
        )
    return {response: check(target, name) for response, target in given.items()}


def _unmet(runs: Runs, scenario: Hashable, response: str, ratio: float, total: int) -> str:
    y = runs.values(response, scenario)
    if y.size < FEWEST:
        cause = f"It has only {plural(y.size, 'value')}, and needs {FEWEST}. Make longer runs."
    elif y.min() == y.max():
        cause = "It never varied, which may only mean that a rare event has not been seen yet."
    elif ratio == float("inf"):
        cause = "Its mean may be zero, where a relative error means nothing. Pass half_width."
    else:
        cause = f"That may take about {total * ratio * ratio:,.0f}: raise max_replications, or ask for less."
    where = f" in scenario {scenario!r}" if len(runs.scenarios) > 1 else ""
    return f"The precision asked of {response!r}{where} was not reached in {total:,} replications. {cause}"
