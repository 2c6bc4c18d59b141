"""The bank's speed beside SimPy and beside its own random numbers, and its memory for a million days."""

import subprocess
import sys

import numpy as np

from coursekit.models import bank_day
from tests.twins.bank import bank_mean_wait

from .timing import report, seconds

DAYS, SIMPY_DAYS, MANY_DAYS = 10_000, 50, 1_000_000

# In a process of its own, so that the peak is the whole program's: Python, NumPy and SciPy included.
PEAK_BYTES = f"""
import resource, sys
from coursekit.models import bank_day
bank_day(replications={MANY_DAYS})
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024))
"""


def main() -> None:
    rng = np.random.Generator(np.random.PCG64DXSM(1))
    rows = int(bank_day(replications=DAYS).served.max()) + 1  # The fewest that see every day to its close.

    def in_simpy() -> None:
        for _ in range(SIMPY_DAYS):
            bank_mean_wait(rng.exponential(1, rows + 50).tolist(), rng.exponential(4, rows + 50).tolist())

    # Each round times all three in turn, so that a busy spell slows both sides of a ratio.
    works = (
        lambda: bank_day(replications=DAYS).mean_wait,
        in_simpy,
        lambda: [rng.standard_exponential((rows, DAYS)) for _ in ("gaps", "services")],
    )
    ours, theirs, draws = np.min([[seconds(work, repeats=1) for work in works] for _ in range(9)], axis=0)
    report("Bank: milliseconds for 10,000 days", 1_000 * ours)
    report("Bank: times as fast as SimPy, per day", (theirs / SIMPY_DAYS) / (ours / DAYS), at_least=300)
    report("Bank: cost over that of drawing its random numbers", ours / draws, at_most=3)
    if sys.platform != "win32":  # Windows has no `resource` module.
        peak = subprocess.run([sys.executable, "-c", PEAK_BYTES], capture_output=True, check=True).stdout
        report("Bank: peak memory for a million days (MB)", int(peak) / 1e6, at_most=500)


if __name__ == "__main__":
    main()
