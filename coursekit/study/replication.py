"""`replicate`: from a user's own model to its `Runs`."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Hashable, Mapping
from numbers import Real
from typing import Any

from ..analysis.checks import as_count, as_switch
from .experiment import Experiment
from .extension import fill, progress_bar
from .records import ONLY_SCENARIO
from .runs import Runs


def replicate(
    model: Callable[..., object],
    scenarios: Mapping[Any, Mapping[str, Any]] | None = None,
    *,
    replications: int = 10,
    seed: int = 1,
    paired: bool = True,
    jobs: int | None = None,
) -> Runs:
    """Run a model many times in each scenario, and return all that it recorded.

    Parameters
    ----------
    model
        A function that makes one replication. Its first argument is a `Run`, from which it takes all
        its random numbers (`run.stream`) and where it keeps its responses (`run.tally`, `run.level`).
        It may also return named numbers.
    scenarios
        The model's other arguments, under a name for each scenario. By default there is one, "base".
        The model must not change them: a list that it altered would carry over to later replications.
    replications
        How many of each scenario. Replication r is the same however many are asked for.
    seed
        Decides every random number.
    paired
        Whether replication r of every scenario gets the same streams: common random numbers.
    jobs
        How many processes to use, or -1 for one on each core. The results do not depend on it. By
        default one, or all of a cluster inside `with joblib.parallel_config(backend="dask")`.

    Raises
    ------
    ReplicationError
        If the model raises an exception. This, like a KeyboardInterrupt, holds the finished
        replications as its attribute `runs`.

    Examples
    --------
    >>> def shop(run, stock=20):
    ...     demand = run.stream("demand").poisson(20)
    ...     return {"profit": 5 * min(demand, stock) - 3 * stock}
    >>> replicate(shop, {"lean": {"stock": 16}, "full": {"stock": 24}}, replications=50, seed=1)
    50 replications each of 'lean' and 'full', paired. Responses: 'profit'.
    """
    total = as_count(replications, "replications")
    experiment = Experiment(
        model,
        _settings(model, {ONLY_SCENARIO: {}} if scenarios is None else scenarios),
        seed=as_count(seed, "seed", at_least=0),
        paired=as_switch(paired, "paired"),
        jobs=_jobs(jobs),
    )
    with progress_bar() as bar:
        return fill(experiment, None, total, bar)


def _jobs(jobs: object) -> int | None:
    if jobs is None:
        return None
    return -1 if isinstance(jobs, Real) and jobs == -1 else as_count(jobs, "jobs")


def _settings(model: object, scenarios: object) -> dict[Hashable, dict[str, Any]]:
    """Check, before any time is spent, that every scenario can be passed to the model."""
    if not callable(model):
        raise ValueError(
            f"model is of type {type(model).__name__}, but must be a function. Pass its name, without "
            "brackets, as in ck.replicate(clinic)."
        )
    if (
        not isinstance(scenarios, Mapping)
        or not scenarios
        or not all(name is not None and isinstance(given, Mapping) for name, given in scenarios.items())
    ):
        raise ValueError(
            f"scenarios is {str(scenarios)[:80]}, but must give the model's arguments under each scenario's "
            'name. Pass one such as {"now": {}, "extra": {"nurses": 3}}.'
        )
    try:
        signature = inspect.signature(model)
    except (TypeError, ValueError):  # A compiled function may not tell.
        return {name: dict(given) for name, given in scenarios.items()}
    for name, given in scenarios.items():
        try:
            signature.bind(None, **given)
        except TypeError as error:
            raise ValueError(
                f"Scenario {name!r} does not fit the model's arguments {signature}: {error}. The model "
                "must take the run first, and then the scenario's settings by name."
            ) from None
    return {name: dict(given) for name, given in scenarios.items()}
