"""How often `steady_state_mean` is wrong, on series whose truth is known.

The results are in docs/steady-state-coverage.md.
"""

import argparse
from collections import defaultdict

import numpy as np

import coursekit as ck
from coursekit.analysis.critical import z_value
from tests.steady_state_bed import BED, HELD_OUT, WEAK, Score

LENGTHS = (2_000, 20_000, 200_000)
SWEEP = (500, 1_000, 4_000, 7_000, 12_000, 35_000, 80_000)


def ours(y, level=0.95):
    """Return the ends of the interval, or None for a refusal."""
    try:
        interval = ck.steady_state_mean(y, level=level)
    except ck.RunTooShortError:
        return None
    return interval.low, interval.high


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(*cells):
    print()
    row(*cells)
    row(*["---"] * len(cells))


def cell(score, process, sigma2, n, level=0.95):
    """Write wrong, answered, coverage and width."""
    if not score.half_widths:
        return "refused"
    if process.mean is None:
        return f"{score.answered:.1f} answered"
    width = score.width(sigma2, n, z_value((1 - level) / 2))
    return f"**{score.wrong:.1f}**, {score.answered:.1f}, {score.coverage:.1f}, {width:.2f}"


def measure(process, lengths, series, seed, level=0.95):
    """Return a Score for each length, then the variance of a value and sigma2, estimated if not known."""
    scores, variances, ninths = defaultdict(Score), [], []
    for runs in process.runs(lengths, series, seed):
        for n, y in runs.items():
            scores[n].add(ours(y, level), process.mean)
        tenths = runs[max(lengths)].reshape(10, -1)
        variances.append(tenths[-1].var())
        ninths.extend(tenths[1:].mean(axis=1))
    return scores, np.mean(variances), process.sigma2 or np.var(ninths) * max(lengths) / 10


def table(processes, series, seed, level=0.95):
    heading(f"level {level}", "values per effective one", *(f"{n:,}" for n in LENGTHS))
    for process in processes:
        scores, variance, sigma2 = measure(process, LENGTHS, series, seed, level)
        cost = "" if process.mean is None else f"{sigma2 / variance:.3g}"
        row(process.name, cost, *(cell(scores[n], process, sigma2, n, level) for n in LENGTHS))


def sweep(series, seed):
    heading("wrong (answered)", *(f"{n:,}" for n in SWEEP))
    long_enough = []
    for process in BED:
        scores, variance, sigma2 = measure(process, SWEEP, series, seed)
        row(process.name, *(f"{scores[n].wrong:.1f} ({scores[n].answered:.0f})" for n in SWEEP))
        if process.mean is not None:
            large = [n for n in SWEEP if n >= max(2_000, 250 * sigma2 / variance)]
            long_enough += [
                (scores[n].answered, scores[n].coverage, scores[n].width(sigma2, n)) for n in large
            ]
    answered, coverage, width = zip(*long_enough, strict=True)
    print(
        f"\nIn the {len(width)} cells with 2,000 values and an effective size of 250: at least "
        f"{min(answered):.1f} answered, at least {min(coverage):.1f} covered, width at most {max(width):.2f}."
    )


def doubling(series, seed):
    """Double a run from 1,000 until it is answered, and then once more. Also try a refusal's own advice."""
    heading("series", "first answer covers", "twice that length covers", "answered at the advised length")
    for process in BED[0], BED[1], BED[3], BED[5]:
        first, second, advised = Score(), Score(), Score()
        for runs in process.runs([512_000], series, seed):
            y, n = runs[512_000], 1_000
            while (ends := ours(y[:n])) is None and n < 256_000:
                n *= 2
            first.add(ends, process.mean)
            second.add(ours(y[: 2 * n]), process.mean)
            try:
                ck.steady_state_mean(y[:2_000])
            except ck.RunTooShortError as refusal:
                advised.add(ours(y[: 2_000 * refusal.factor]), process.mean)
        row(process.name, f"{first.coverage:.1f}", f"{second.coverage:.1f}", f"{advised.answered:.0f}")


PARTS = {
    "bed": lambda series: table(BED, series, seed=1),
    "sweep": lambda series: sweep(series, seed=2),
    "levels": lambda series: [table(BED[:9], series, seed=3, level=level) for level in (0.90, 0.99)],
    "weak": lambda series: table(WEAK, series, seed=4),
    "held-out": lambda series: table(HELD_OUT, series, seed=5),
    "doubling": lambda series: doubling(series, seed=6),
}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", nargs="?", choices=PARTS, default="bed")
    parser.add_argument("--series", type=int, default=2_000, help="series in each cell")
    options = parser.parse_args()
    PARTS[options.part](options.series)


if __name__ == "__main__":
    main()
