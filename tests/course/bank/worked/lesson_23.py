import math
import statistics
from functools import cache
from itertools import accumulate, product

import numpy as np
from scipy import optimize, stats

import coursekit as ck


@cache
def h2_for(beta, R0):
    """Solve the equation that defines the constant."""
    return optimize.brentq(lambda h2: (1 + h2 / (R0 - 1)) ** ((1 - R0) / 2) / 2 - beta, 0, 1_000, xtol=1e-13)


def boundary(given):
    K, R0, r, delta = given.K, given.R0, given.r, given.delta
    h2 = h2_for(0.05 / (K - 1), R0)

    def at(h2, r=r, variance=given.S_AB**2):
        return delta / 2 * (h2 * variance / delta**2 - r)

    return {
        "right": at(h2),
        "rounded": [at(round(h2, 2)), at((R0 - 1) * (round((0.1 / (K - 1)) ** (2 / (1 - R0)), 3) - 1))],
        "height": at(h2, 0),
        "slope": at(h2, 2 * r),
        "one_comparison": at(h2_for(0.05, R0)),
        "known_variance": at(2 * math.log(10 * (K - 1))),
        "no_two": at(h2_for(0.025 / (K - 1), R0)),
        "all_designs": at(h2_for(0.05 / K, R0)),
        "updated": at(h2_for(0.05 / (K - 1), r)),
        "not_squared": at(h2, variance=given.S_AB),
        "mean": at(h2) / r,
        "second_stage": at(h2, r - R0),
    }


def exit_time(given):
    first, second = (
        ck.models.inventory_costs(
            months=36, replications=200, seed=given.seed, reorder_below=L, order_up_to=M
        )
        for L, M in [(20, 60), (35, 85)]
    )
    D = list((first - second).sum(axis=1) / 36)

    def stop(variance, slope=0.5):
        height = h2_for(0.05, 10) * variance / 2
        outside = (r for r, C in enumerate(accumulate(D), 1) if r >= 10 and abs(C) + slope * r > height)
        return next(outside, math.nan)

    S2 = statistics.variance(D[:10])
    return {
        "right": stop(S2),
        "both": 2 * stop(S2),
        "second_stage": stop(S2) - 10,
        "index": stop(S2) - 1,
        "slope": stop(S2, 1),
        "no_slope": stop(S2, 0),
        "ddof": stop(statistics.pvariance(D[:10])),
        "all_runs": stop(statistics.variance(D)),
    }


def error_bound(given):
    others = given.K - 1
    h2 = 2 * math.log(10 * others)

    def one(freedom):
        """Average the bound over the chi-square distribution, by quadrature."""
        x = np.linspace(0, 80, 8_001)
        return 0.01 * stats.chi2.pdf(x, freedom) @ np.exp(-h2 * x / freedom / 2) / 2

    return {
        "right": others * one(given.R0 - 1),
        "rounded": [
            others * round(one(given.R0 - 1), 4),
            others / 2 / math.sqrt(1 + round(h2, 2) / (given.R0 - 1)) ** (given.R0 - 1),
        ],
        "one_comparison": one(given.R0 - 1),
        "known": others * math.exp(-h2 / 2) / 2,
        "no_half": 2 * others * one(given.R0 - 1),
        "freedom": others * one(given.R0),
        "all_designs": given.K * one(given.R0 - 1),
        "independent": stats.binom.sf(0, others, one(given.R0 - 1)),
    }


def ticket_gain(given):
    """Simulate every design roughly, and then the three that matter precisely."""
    rng = np.random.default_rng(23)

    def flights(design, demands):
        cheap = np.minimum(demands[0], design[0])
        sold = np.minimum(cheap + demands[1], design[1])
        refused = (rng.binomial(sold, 0.9) - 100).clip(0)
        return 80 * cheap + given.fare * (sold - cheap) - 150 * refused, refused.mean()

    few, many = (rng.poisson([[90], [40]], (2, n)) for n in (5_000, 200_000))
    rough = {design: flights(design, few) for design in product(range(55, 95, 5), range(100, 118, 2))}
    order = sorted(rough, key=lambda design: -rough[design][0].mean())
    allowed = next(design for design in order if rough[design][1] <= 0.3)
    best, free, present = (flights(design, many)[0] for design in (allowed, order[0], (80, 100)))
    wrong = {"no_constraint": free - present, "profit": best, "sign": present - best}
    intervals = {slip: (value.mean() - 18, value.mean() + 18) for slip, value in wrong.items()}
    return {"truth": (np.mean(best - present), stats.sem(best - present)), **intervals}


def feasibility(z, limit, tolerance, R0, beta, *, slip=""):
    h2 = h2_for(beta / 2 if slip == "no_two" else beta, R0)
    slope = {"no_slope": 0, "slope": 1}.get(slip, 0.5)
    for r in range({"late": R0 + 1, "early": 1}.get(slip, R0), len(z) + 1):
        S2 = np.var(z[: r if slip == "updated" else R0], ddof=slip != "ddof")
        excess = z[:r].mean() - limit
        if abs(excess) > h2 * S2 / (2 * tolerance * r) - slope * tolerance:
            break
    word = "feasible" if (excess < 0) != (slip == "reversed") else "infeasible"
    return word, r - {"second_stage": R0, "index": 1}.get(slip, 0)


def feasibility_with(slip):
    return lambda *given: feasibility(*given, slip=slip)


def feasibility_at_once(z, limit, tolerance, R0, beta):
    sums, r = np.cumsum(z - limit)[R0 - 1 :], np.arange(R0, len(z) + 1)
    edge = np.maximum(0, h2_for(beta, R0) * statistics.variance(z[:R0]) / tolerance - tolerance * r) / 2
    stop = np.flatnonzero(abs(sums) > edge)[0]
    return ["infeasible" if sums[stop] > 0 else "feasible", r[stop]]


def local_search(cost, start, *, reach=1.0, moves=math.inf):
    near = [place for place in np.ndindex(cost.shape) if math.dist(place, start) <= reach]
    cheapest = min(near, key=lambda place: cost[place])
    if cost[cheapest] == cost[start] or not moves:
        return start
    return local_search(cost, cheapest, reach=reach, moves=moves - 1)


def padded_search(cost, start):
    padded, here = np.pad(cost, 1, constant_values=np.inf), np.add(start, 1)
    steps = np.array([(0, 0), (0, 1), (1, 0), (0, -1), (-1, 0)])
    while move := padded[tuple((here + steps).T)].argmin():
        here = here + steps[move]
    return here - 1


def curse(K, R, sd, studies, rng, *, pick=np.argmax, critical=None):
    y = rng.normal(0, sd, (studies, K, R))
    chosen = y[np.arange(studies), pick(y.mean(axis=2), axis=1)]
    test = stats.ttest_1samp(chosen, 0, axis=1)
    covers = abs(test.statistic) <= critical if critical else test.pvalue > 0.05
    return np.array([chosen.mean(), covers.mean()])


def curse_from_statistics(K, R, sd, studies, rng):
    means = rng.normal(0, sd / R**0.5, (studies, K)).max(axis=1)
    errors = sd * np.sqrt(rng.chisquare(R - 1, studies) / (R - 1) / R)
    return means.mean(), np.mean(abs(means) <= stats.t.ppf(0.975, R - 1) * errors)


NUMBERS = {"boundary": boundary, "exit": exit_time, "error_bound": error_bound}
STUDIES = {"ticket_gain": ticket_gain}
PROGRAMS = {
    "feasibility": {
        "right": [feasibility, feasibility_at_once],
        **{slip: feasibility_with(slip) for slip in ["reversed", "second_stage", "index", "late", "early"]},
        **{slip: feasibility_with(slip) for slip in ["no_slope", "slope", "ddof", "no_two", "updated"]},
    },
    "local_search": {
        "right": [local_search, padded_search],
        "one_move": lambda cost, start: local_search(cost, start, moves=1),
        "largest": lambda cost, start: local_search(-cost, start),
        "diagonal": lambda cost, start: local_search(cost, start, reach=1.5),
        "whole_table": lambda cost, start: np.unravel_index(cost.argmin(), cost.shape),
    },
    "winners_curse": {
        "right": [curse, curse_from_statistics],
        "smallest": lambda *given: curse(*given, pick=np.argmin),
        "no_selection": lambda K, *rest: curse(1, *rest),
        "normal": lambda *given: curse(*given, critical=1.96),
        "misses": lambda *given: [0, 1] + [1, -1] * curse(*given),
        "percent": lambda *given: [1, 100] * curse(*given),
    },
}
