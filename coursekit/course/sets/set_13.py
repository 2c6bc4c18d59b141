"""Lesson 13: common random numbers."""

import math

import numpy as np

from ...analysis.critical import t_value, z_value
from ...analysis.difference import difference_interval, replications_for_difference
from ...models.trucks import dump_trucks
from ..questions import Choice, Number, Option, Problem, Question, Text


def _paired(rng: np.random.Generator) -> Problem:
    old = rng.uniform(30, 70, size=6).round(1)
    new = (old - rng.normal(3, 2, size=6)).round(1)
    d, root, t = old - new, math.sqrt(6), t_value(0.025, 5)
    sd = d.std(ddof=1)
    return Problem(
        data={"old": old, "new": new},
        answer=t * sd / root,
        right="The weeks differ far more than the rules do, and subtracting removes what they share.",
        hint=f"Subtract week by week. The differences have mean {d.mean():.2f} and S = {sd:.2f}.",
        slips={
            "That is Welch's interval, which ignores that each week was used twice.": difference_interval(
                old, new, method="welch"
            ).half_width,
            "That t has 10 degrees of freedom. How many independent values are there?": t_value(0.025, 10)
            * sd
            / root,
            "That is the result with z = 1.96. The spread is estimated from six values.": z_value(0.025)
            * sd
            / root,
            "That divides the variance by R. Pass ddof=1.": t * d.std() / root,
            "That divides by the root of 12. How many differences are there?": t * sd / math.sqrt(12),
        },
    )


def _covariance(rng: np.random.Generator) -> Problem:
    s1, s2, rho = int(rng.integers(11, 16)), int(rng.integers(6, 10)), round(rng.uniform(0.7, 0.95), 2)
    added, covariance = s1**2 + s2**2, rho * s1 * s2
    return Problem(
        data={"S1": s1, "S2": s2, "rho": rho},
        answer=added / (added - 2 * covariance),
        right="Independent runs would take that many times as long to give the same standard error.",
        hint=f"One independent difference has variance {added}. What is that of a paired one?",
        slips={
            "The covariance is subtracted twice, and that takes it once.": added / (added - covariance),
            "That is the ratio of standard errors. Runs go with its square.": math.sqrt(
                added / (added - 2 * covariance)
            ),
            "That is 1/(1 − ρ), which holds only when the two spreads are equal.": 1 / (1 - rho),
            "That is the ratio upside down. Which way needs more runs?": 1 - 2 * covariance / added,
        },
    )


def _pairs_needed(rng: np.random.Generator) -> Problem:
    seed = int(rng.integers(100, 10_000))
    two, one = (dump_trucks(loaders=loaders, replications=30, seed=seed).mean_response for loaders in (2, 1))
    sd = (two - one).std(ddof=1)
    runs = replications_for_difference(two, one, half_width=0.2, method="paired")
    return Problem(
        data={"seed": seed},
        answer=runs,
        right="That rests on a spread estimated from thirty pairs, so check the half-width afterwards.",
        hint=f"With one seed for both designs, the thirty differences have S = {sd:.3f}.",
        slips={
            "That is how many more are needed. The question asks for the total.": runs - 30,
            "That is the number of independent runs. These will be paired.": replications_for_difference(
                two, one, half_width=0.2, method="welch"
            ),
            "That is the first guess, with z. Search upwards from it with t.": math.ceil(
                (z_value(0.025) * sd / 0.2) ** 2
            ),
            "That holds t at the pilot's value, which is safe but asks for too many. "
            "Let t fall as R grows.": math.ceil((t_value(0.025, 29) * sd / 0.2) ** 2),
        },
    )


QUESTIONS: list[Question] = [
    Number("paired", _paired, digits=2),
    Number("covariance", _covariance, digits=2),
    Number("pairs_needed", _pairs_needed, digits=0),
    Choice(
        "meaning",
        right="wider",
        options={
            "wider": Option(
                "The interval can be trusted, but independent runs would give a shorter one.",
                "The differences are still an independent sample. They are just more variable.",
            ),
            "bias": Option(
                "The estimate is biased, so these runs must be thrown away and made again.",
                "Each policy, taken alone, had ordinary random runs. Can its average be biased?",
            ),
            "switch": Option(
                "Welch's interval on these same runs is shorter, and should be reported.",
                "It is shorter. But what does Welch's formula assume about how the runs were made?",
            ),
            "streams": Option(
                "The streams must be out of step, since shared numbers correlate positively.",
                "Numbers out of step tend to give a correlation near zero. Recall the card shop.",
            ),
        },
    ),
    Choice(
        "flaw",
        right="jobs",
        options={
            "jobs": Option(
                "The extra draw shifts all later numbers into other jobs in one design.",
                "After the first part, one design's gaps are the other's machining times or checks.",
            ),
            "seed": Option(
                "Both designs get the same seed, where each should have a seed of its own.",
                "That would make them independent, with nothing left for pairing to cancel.",
            ),
            "restart": Option(
                "The generator is made anew each day, where it should be left to run on.",
                "Seeding anew from the day's number is right. Follow the numbers within one day.",
            ),
            "few": Option(
                "Forty days are too few for common random numbers to begin to take effect.",
                "The correlation belongs to each pair, and does not grow with their number.",
            ),
        },
    ),
    Text("reply"),
]
