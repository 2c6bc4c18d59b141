"""Inspection design 2 beside the same line in SimPy, each drawing its own random numbers."""

import numpy as np

import coursekit as ck
from tests.twins.inspection import line_on_its_own_numbers

from .timing import report, seconds

RUNS, SIMPY_RUNS, VEHICLES = 10_000, 100, 154


def _bare_draws() -> None:
    """Draw a gap and three checks for the vehicles of an average run, and do nothing with them."""
    rng = np.random.Generator(np.random.PCG64DXSM(1))
    for _ in range(RUNS // 100):
        rng.standard_exponential((VEHICLES, 100))
        rng.standard_normal((3 * VEHICLES, 100))


def main() -> None:
    """Print the time of a 16-hour replication on each side, and the ratio."""
    rng = np.random.default_rng(1)
    ours = seconds(lambda: ck.models.inspection(design=2, replications=RUNS, seed=1)) / RUNS
    theirs = seconds(lambda: [line_on_its_own_numbers(rng) for _ in range(SIMPY_RUNS)]) / SIMPY_RUNS
    draws = seconds(_bare_draws) / RUNS
    report("Inspection design 2: microseconds for each of 10,000 runs", 1e6 * ours)
    report("Inspection design 2: microseconds for a run in SimPy", 1e6 * theirs)
    report("Inspection design 2: times SimPy's speed", theirs / ours, at_least=300)
    report("The same ratio if only the random numbers cost time", theirs / draws)


if __name__ == "__main__":
    main()
