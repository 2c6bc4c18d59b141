"""How the time of each steady-state analysis grows with the length of the run, up to 10 million values.

Growth as n log n shows as a power of 1.07, and as n² as 2. Large arrays also outgrow the processor's
cache, which raises the power of even a plain copy.
"""

from functools import partial

import numpy as np

import coursekit as ck

from .steady_state import heading, row
from .timing import seconds

SIZES = (100_000, 1_000_000, 10_000_000)

OF_A_SERIES = {
    "a copy and a running sum, for scale": lambda y: y.copy().cumsum(),
    "`mser`": ck.mser,
    "`moving_average`, half-window n/4": lambda y: ck.moving_average(y, half_window=y.size // 4),
    "`ensemble_average`, 10 runs": lambda y: ck.ensemble_average(y.reshape(10, -1)),
    "`correlogram`, n/4 lags": lambda y: ck.correlogram(y, lags=y.size // 4),
    "`deletion_interval`, 10 runs": lambda y: ck.deletion_interval(y.reshape(10, -1), delete=100),
    "`batch_means_interval`": ck.batch_means_interval,
    "`lag1_interval`": ck.lag1_interval,
    "`batch_quantile_interval`": lambda y: ck.batch_quantile_interval(y, 0.9),
    "`steady_state_mean`": ck.steady_state_mean,
}
OF_A_PATH = {
    "`batch_means_interval`, a path": ck.batch_means_interval,
    "`batch_quantile_interval`, a path": lambda path: ck.batch_quantile_interval(path, 0.9),
    "`steady_state_mean`, a path": ck.steady_state_mean,
}


def main():
    y = ck.models.ar1_series(length=SIZES[-1], replications=1)[0]
    series = [y[:n] for n in SIZES]
    paths = [ck.StepPath(np.arange(n), y[:n], end=n) for n in SIZES]
    heading("ms", *(f"{n:,}" for n in SIZES), "power of n, last step")
    for analyses, runs in (OF_A_SERIES, series), (OF_A_PATH, paths):
        for name, analysis in analyses.items():
            times = [seconds(partial(analysis, run), repeats=3) for run in runs]
            row(name, *(f"{1_000 * t:,.1f}" for t in times), f"{np.log10(times[-1] / times[-2]):.2f}")


if __name__ == "__main__":
    main()
