"""The M/M/1 queue against SimPy."""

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


if __name__ == "__main__":
    main()
