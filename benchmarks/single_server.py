"""The M/M/1 queue against SimPy, and how the analyses of one series grow with its length."""

from functools import partial

import numpy as np

import coursekit as ck
from tests.twins.single_server import single_server

from .timing import report, seconds

RUNS, CUSTOMERS, SIMPY_RUNS = 1_000, 5_000, 10


def with_simpy() -> None:
    rng = np.random.default_rng(1)
    for _ in range(SIMPY_RUNS):
        single_server(rng.exponential(1 / 0.9, CUSTOMERS).tolist(), rng.exponential(1, CUSTOMERS).tolist())


def main() -> None:
    ours = seconds(lambda: ck.models.mm1_waits(customers=CUSTOMERS, replications=RUNS))
    theirs = seconds(with_simpy, repeats=3) * RUNS / SIMPY_RUNS
    report("1,000 × 5,000 M/M/1 customers, ms", 1_000 * ours)
    report("The same, times SimPy's speed per customer", theirs / ours, at_least=300)

    waits = ck.models.mm1_waits(customers=10_000_000, replications=1)[0]
    analyses = {
        "mser": ck.mser,
        "moving_average": lambda y: ck.moving_average(y, half_window=y.size // 4),
        "correlogram": lambda y: ck.correlogram(y, lags=y.size // 4),
        "ensemble_average": lambda y: ck.ensemble_average(y.reshape(10, -1)),
        "deletion_interval": lambda y: ck.deletion_interval(y.reshape(10, -1), delete=100),
    }
    for name, analysis in analyses.items():
        for n in 100_000, 1_000_000, 10_000_000:
            report(f"`{name}` on {n:,} values, ms", 1_000 * seconds(partial(analysis, waits[:n]), repeats=2))


if __name__ == "__main__":
    main()
