"""Lesson 15: screening, and selecting the best."""

import math

import numpy as np

from ...analysis.critical import t_value, z_value
from ...analysis.selection import selection_plan
from ...models.bank import bank_day
from ..questions import Choice, Number, Option, Problem, Question, Text


def _allowance(rng: np.random.Generator) -> Problem:
    systems, runs, sd = int(rng.integers(4, 8)), int(rng.integers(10, 16)), int(rng.integers(20, 45))
    error, pairs = sd / math.sqrt(runs), systems * (systems - 1) / 2

    def allowance(tail: float) -> float:
        return t_value(tail, runs - 1) * error

    return Problem(
        data={"K": systems, "R0": runs, "S_AB": sd},
        answer=allowance(0.05 / (systems - 1)),
        right="If A trails B by more than this, A is dropped. If not, it must still face the other rivals.",
        hint=f"The standard error of the difference is {error:.2f}. How many rivals has the best?",
        slips={
            "That allows for one rival only. The best could be knocked out by any of them.": allowance(0.05),
            "That splits the error between two tails. Only one direction of luck can drop the best.": (
                allowance(0.025 / (systems - 1))
            ),
            "That divides α by K. The best is not its own rival.": allowance(0.05 / systems),
            "That is the half-width for all pairs, as in lesson 14. Screening promises less.": allowance(
                0.025 / pairs
            ),
            "That leaves out √R0. The comparison is between averages.": allowance(0.05 / (systems - 1))
            * math.sqrt(runs),
        },
    )


def _total(rng: np.random.Generator) -> Problem | None:
    seed = int(rng.integers(100, 10_000))
    days = {n: bank_day(replications=30, seed=seed, tellers=n) for n in (5, 6, 7)}
    cost = {n: 160 * n + 0.3 * day.mean_wait * day.served for n, day in days.items()}
    total = selection_plan(cost, better="low", indifference=20).replications
    if total <= 40:
        return None
    sd = float((cost[5] - cost[7]).std(ddof=1))
    return Problem(
        data={"seed": seed},
        answer=total,
        right="The noisiest pair sets the number for all three, whichever of them is ahead.",
        hint=f"The first stage's mean cost with five tellers is {cost[5].mean():.0f} dollars.",
        slips={
            "That is the second stage alone. The question asks for the total.": total - 30,
            "That is for all three staffings together. How many days of each?": 3 * total,
            "That spends only half the error, as if screening, or as if the t were two-sided.": math.ceil(
                (t_value(0.0125, 29) * sd / 20) ** 2
            ),
            "That guards against one rival only. Share α among all the rivals of the best.": math.ceil(
                (t_value(0.05, 29) * sd / 20) ** 2
            ),
            "That uses z. The spread comes from the first stage, so t has its degrees of freedom.": math.ceil(
                (z_value(0.025) * sd / 20) ** 2
            ),
        },
    )


QUESTIONS: list[Question] = [
    Number("allowance", _allowance, digits=2),
    Number("total", _total, digits=0),
    Choice(
        "meaning",
        right="near",
        options={
            "near": Option(
                "In at least 95 of 100 such studies, the chosen plan costs within 50 of the cheapest.",
                "The promise is about the method, and it counts a near miss as a success.",
            ),
            "best": Option(
                "In at least 95 of 100 such studies, the chosen plan is the very cheapest of the eight.",
                "Only if the cheapest leads by the whole indifference zone. What if two are a dollar apart?",
            ),
            "lead": Option(
                "In at least 95 of 100 such studies, the chosen plan beats all the others by 50 or more.",
                "No procedure can create a lead. The plans might all cost the same.",
            ),
            "estimate": Option(
                "In at least 95 of 100 such studies, the chosen plan's cost is estimated to within 50.",
                "The runs were planned for differences. A single mean can be far less exact.",
            ),
        },
    ),
    Choice(
        "flaw",
        right="curse",
        options={
            "curse": Option(
                "The same ten runs both chose the setting and measured it, so its output is overstated.",
                "It won by being lucky, and the interval is centred on that luck. Fresh runs would be fair.",
            ),
            "skew": Option(
                "Ten replications are too few for a t interval, however the setting was chosen.",
                "This output is normal. The interval would be sound for a setting named in advance.",
            ),
            "independent": Option(
                "The settings did not share random numbers, so no interval from these runs is valid.",
                "Sharing would sharpen the comparison, but one mean needs none. How was this one picked?",
            ),
            "nothing": Option(
                "Nothing: every setting's average is unbiased, so the winner's must be unbiased too.",
                "Each is unbiased before you look. Is that still so for the one picked for being highest?",
            ),
        },
    ),
    Text("reply"),
    Text("study"),
]
