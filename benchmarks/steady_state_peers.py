"""`steady_state_mean` beside pymbar, ArviZ and kim-convergence, on the same series.

The peers are in the dependency group `peers`. An exception, or ends that are not finite, count as a refusal.
"""

import argparse
import contextlib
import io
import logging
import math
import warnings
from collections import defaultdict
from functools import partial

import arviz
from kim_convergence import CRError, ucl
from pymbar import timeseries

import coursekit as ck
from tests.steady_state_bed import BED, Score

from .steady_state import LENGTHS, heading, ours, row
from .timing import seconds


def after_mser(y):
    return y[ck.mser(y, batch_size=5) :]


def thirty_batches(y):
    interval = ck.batch_means_interval(after_mser(y))
    return interval.low, interval.high


def lag1_recipe(y):
    interval = ck.lag1_interval(after_mser(y))
    return interval.low, interval.high


def with_pymbar(y):
    start, _, effective = timeseries.detect_equilibration(y, nskip=y.size // 20)
    half_width = 1.96 * y[start:].std(ddof=1) / math.sqrt(effective)
    return y[start:].mean() - half_width, y[start:].mean() + half_width


def with_arviz(y):
    kept = after_mser(y)
    half_width = 1.96 * float(arviz.mcse(kept[None, :]).item())
    return kept.mean() - half_width, kept.mean() + half_width


def with_kim(interval, y):
    settled, start = ucl.mser_m(y)
    return interval(y[start:]) if settled else None


METHODS = {
    "`steady_state_mean`": ours,
    "MSER-5, 30 batches": thirty_batches,
    "MSER-5, `lag1_interval`": lag1_recipe,
    "pymbar": with_pymbar,
    "ArviZ `mcse`": with_arviz,
    "kim: MSER-m": partial(with_kim, ucl.mser_m_ci),
    "kim: MSER-m-y": partial(with_kim, ucl.mser_m_y_ci),
    "kim: uncorrelated samples": partial(with_kim, ucl.uncorrelated_samples_ci),
    # Its set-up is slow, so it is done once, as a careful user would.
    "kim: Heidelberger–Welch": partial(
        with_kim, partial(ucl.heidelberger_welch_ci, obj=ucl.HeidelbergerWelch())
    ),
    "kim: N-Skart": partial(with_kim, ucl.n_skart_ci),
}


def attempt(method, y):
    with contextlib.redirect_stdout(io.StringIO()), contextlib.suppress(CRError, ck.RunTooShortError):
        ends = method(y)
        return ends if ends is not None and all(map(math.isfinite, ends)) else None
    return None


def compare(series, longest):
    scores = defaultdict(Score)
    for process in BED:
        for n in LENGTHS:
            for runs in process.runs([n], longest if n == LENGTHS[-1] else series, seed=7):
                for name, method in METHODS.items():
                    scores[name, process, n].add(attempt(method, runs[n]), process.mean)

    steady, unsteady = [p for p in BED if p.mean is not None], [p for p in BED if p.mean is None]
    heading(
        "method",
        "worst cell wrong: 2k / 20k / 200k",
        "M/M/1 0.9 at 20k: answered, coverage, width",
        "no steady state: most answered",
        "at 200k: answered, coverage",
        "width at 200k",
    )
    for name in METHODS:
        worst = " / ".join(f"{max(scores[name, p, n].wrong for p in steady):.1f}" for n in LENGTHS)
        one, top = scores[name, BED[1], 20_000], {p: scores[name, p, 200_000] for p in steady}
        widths = [score.width(p.sigma2, 200_000) for p, score in top.items() if score.half_widths]
        answered = sum(len(score.half_widths) for score in top.values())
        covered = 100 - 100 * sum(score.missed for score in top.values()) / answered
        row(
            name,
            worst,
            f"{one.answered:.0f}, {one.coverage:.0f}, {one.width(BED[1].sigma2, 20_000):.2f}"
            if one.half_widths
            else "refused",
            f"{max(scores[name, p, n].answered for p in unsteady for n in LENGTHS):.0f}",
            f"{100 * answered / (longest * len(steady)):.0f}, {covered:.0f}",
            f"{min(widths):.2f}–{max(widths):.2f}",
        )


def speed():
    series = [runs[200_000] for runs in BED[0].runs([200_000], 5, seed=8)]
    times = {
        name: seconds(lambda method=method: [attempt(method, y) for y in series]) / len(series)
        for name, method in METHODS.items()
    }
    heading("method", "ms at 200,000 values", "times as long")
    for name, time in times.items():
        row(name, f"{1_000 * time:.2f}", f"{time / times['`steady_state_mean`']:.1f}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", nargs="?", choices=["coverage", "speed"], default="coverage")
    parser.add_argument("--series", type=int, default=200, help="series in each cell of 2,000 and 20,000")
    parser.add_argument("--longest", type=int, default=30, help="series in each cell of 200,000")
    options = parser.parse_args()
    warnings.simplefilter("ignore")
    logging.disable(logging.WARNING)
    if options.part == "speed":
        speed()
    else:
        compare(options.series, options.longest)


if __name__ == "__main__":
    main()
