"""Lesson 14: the Bonferroni inequality."""

import math

import numpy as np

from ...analysis.critical import t_value, z_value
from ...analysis.joint import joint_intervals
from ...models.bank import bank_day
from ..questions import Choice, Number, Option, Problem, Question, Text


def _half_width(rng: np.random.Generator) -> Problem:
    layouts, runs, sd = int(rng.integers(4, 8)), int(rng.integers(8, 16)), round(rng.uniform(6, 14), 1)
    pairs = layouts * (layouts - 1) // 2

    def width(statements: float) -> float:
        return t_value(0.025 / statements, runs - 1) * sd / math.sqrt(runs)

    slips = {
        "That is a 95% interval on its own. How much of the error may this one statement spend?": width(1),
        "That shares the error among the layouts. The statements are about pairs of them.": width(layouts),
        "That counts only the comparisons with one control. Here every pair is compared.": width(layouts - 1),
        "That counts A − B and B − A as two statements, but they are right or wrong together.": width(
            2 * pairs
        ),
        "That puts the statement's whole share in one tail. It can miss on either side.": width(pairs / 2),
        "That takes the multiplier from the normal distribution. S is an estimate, so use t.": z_value(
            0.025 / pairs
        )
        * sd
        / math.sqrt(runs),
    }
    return Problem(
        data={"K": layouts, "R": runs, "S_D": sd},
        answer=width(pairs),
        right=f"With {pairs} statements it is {width(pairs) / width(1):.2f} times as wide as alone.",
        hint="Count the pairs first. Then divide α by that count, and by 2 for the two tails.",
        slips=slips,
    )


def _last_share(rng: np.random.Generator) -> Problem:
    first, second = (rng.integers(955, 996, size=2) / 10).tolist()
    others = int(rng.integers(2, 6))
    left = 10 - (100 - first) - (100 - second)
    return Problem(
        data={"cost_level": first, "lateness_level": second, "others": others},
        answer=100 - left / others,
        right="Any shares will do, so long as they add up to α and were fixed before the runs.",
        hint="Work in errors, not levels. How much is allowed in all, and how much is already spent?",
        slips={
            "That shares the error equally among all the statements, but two shares are fixed already.": 100
            - 10 / (others + 2),
            "That gives the whole error to the others, and forgets what the first two spend.": 100
            - 10 / others,
            "That gives each of the others all that is left. They must share it.": 100 - left,
            "That is each statement's error. What is its level?": left / others,
            "That is the level as a fraction. Give it in percent.": 1 - left / others / 100,
        },
    )


def _closing(rng: np.random.Generator) -> Problem:
    seed = int(rng.integers(100, 10_000))
    ends = {tellers: bank_day(replications=100, seed=seed, tellers=tellers).end for tellers in (4, 5, 6)}
    paired = joint_intervals(ends, family="control", control=4, method="paired", responses=2)[5, 4]
    alone = joint_intervals({4: ends[4], 5: ends[5]}, family="control", control=4, method="paired")[5, 4]
    one = joint_intervals(ends, family="control", control=4, method="paired")[5, 4]
    welch = joint_intervals(ends, family="control", control=4, method="welch", responses=2)[5, 4]
    return Problem(
        data={"seed": seed},
        answer=paired.half_width,
        right=f"The change is {paired}: two comparisons on two responses make four statements.",
        hint=f"With 100 days, five tellers change the mean of `end` by {paired.estimate:.2f} minutes.",
        slips={
            "That is a 95% interval on its own. How many statements does the report make?": alone.half_width,
            "That allows for two statements. Count both comparisons, on both responses.": one.half_width,
            "That treats the runs as independent, but one seed gave every staffing the same days.": (
                welch.half_width
            ),
        },
    )


QUESTIONS: list[Question] = [
    Number("half_width", _half_width, digits=2),
    Number("last_share", _last_share, digits=2),
    Number("closing", _closing, digits=2),
    Choice(
        "meaning",
        right="bound",
        options={
            "bound": Option(
                "The chance that all eight are right is at least 60%, and it may be a good deal more.",
                "Eight errors of 5% add up to 40% at worst. Shared random numbers often make them overlap.",
            ),
            "same": Option(
                "The chance that all eight are right is 95%, since that is the level of every one.",
                "That is the chance for any one that you name in advance. The page has eight ways to fail.",
            ),
            "product": Option(
                "The chance that all eight are right is exactly 66%, which is 0.95 to the power 8.",
                "Chances multiply only for independent statements. What do these eight have in common?",
            ),
            "nothing": Option(
                "Nothing can be said about all eight, since common random numbers make them dependent.",
                "The exact chance is unknown, but one result in the lesson needs no independence.",
            ),
        },
    ),
    Choice(
        "flaw",
        right="family",
        options={
            "family": Option(
                "The shift was picked out from twenty, so the interval should allow for twenty statements.",
                "The most extreme of twenty comparisons is expected to look significant at 95%.",
            ),
            "pairing": Option(
                "Both samples come from the same shift, so the interval should be paired and not Welch's.",
                "Pairing needs shared random numbers, and these runs have none. How was the shift chosen?",
            ),
            "few": Option(
                "Thirty replications are too few for a t interval, however the shift came to be chosen.",
                "The output is normal, so each interval alone has its 95%. How many were looked at?",
            ),
            "nothing": Option(
                "Nothing: the report makes only one statement, so there is no family to allow for.",
                "Only one was printed. Would it have been this one, had the random numbers been different?",
            ),
        },
    ),
    Text("reply"),
]
