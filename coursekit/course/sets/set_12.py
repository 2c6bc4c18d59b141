"""Lesson 12: two systems on independent runs."""

import math

import numpy as np

from ...analysis.critical import t_value, z_value
from ...analysis.difference import difference_interval
from ...analysis.means import mean_interval
from ...models.inspection_station import inspection
from ..questions import Choice, Number, Option, Problem, Question, Text


def _welch(rng: np.random.Generator) -> Problem:
    r1, r2 = int(rng.integers(6, 9)), int(rng.integers(14, 21))
    s1, s2 = round(rng.uniform(7, 11), 1), round(rng.uniform(3, 5), 1)
    v1, v2, both = s1**2 / r1, s2**2 / r2, r1 + r2 - 2
    se, df = math.sqrt(v1 + v2), (v1 + v2) ** 2 / (v1**2 / (r1 - 1) + v2**2 / (r2 - 1))
    t, pooled = t_value(0.025, df), ((r1 - 1) * s1**2 + (r2 - 1) * s2**2) / both
    return Problem(
        data={"R1": r1, "S1": s1, "R2": r2, "S2": s2},
        answer=t * se,
        right=f"ν is only {df:.1f}, because the few, noisy runs of the first rule supply most of the error.",
        hint=f"The standard error is {se:.3f}. Then find ν, and do not round it.",
        slips={
            "That is the pooled interval. Do these two variances look equal?": t_value(0.025, both)
            * math.sqrt(pooled * (1 / r1 + 1 / r2)),
            "The standard error is right, but R1 + R2 − 2 is the pooled ν. Use Welch's.": t_value(0.025, both)
            * se,
            "That is the result with z = 1.96. Both variances are estimates.": z_value(0.025) * se,
            "That adds the two standard errors. It is their squares that add.": t
            * (math.sqrt(v1) + math.sqrt(v2)),
            "That subtracts the variances. Does a second uncertain average reduce the error?": t
            * math.sqrt(v1 - v2),
            "That is the standard error. How many of them does 95% confidence take?": se,
        },
    )


def _quiet_station(rng: np.random.Generator) -> Problem:
    first, second = int(rng.integers(100, 5_000)), int(rng.integers(5_000, 10_000))
    stalls = inspection(design=1, replications=30, seed=first, per_hour=4).mean_response
    line = inspection(design=2, replications=30, seed=second, per_hour=4).mean_response
    gap = difference_interval(stalls, line, method="welch")
    busy_stalls = inspection(design=1, replications=30, seed=first).mean_response
    busy_line = inspection(design=2, replications=30, seed=second).mean_response
    busy = difference_interval(busy_stalls, busy_line, method="welch")
    return Problem(
        data={"stalls_seed": first, "line_seed": second},
        answer=gap.low,
        right=f"The interval is {gap}. Now hold it against zero, and against 2 minutes.",
        hint=f"With per_hour=4, the stalls average {stalls.mean():.2f} and the line {line.mean():.2f}.",
        slips={
            "That is the lesson's busy station. Pass per_hour=4 to both designs.": busy.low,
            "That is the upper end.": gap.high,
            "That is the lower end for line − stalls. Subtract the other way.": -gap.high,
            "That is the estimate, with nothing allowed for its error.": gap.estimate,
            "That sets the end of one design's interval against the end of the other's. "
            "Build one interval for the difference.": mean_interval(stalls).low - mean_interval(line).high,
        },
    )


def _two_reports(rng: np.random.Generator) -> Problem:
    h1, h2 = round(rng.uniform(1.4, 2.0), 1), round(rng.uniform(2.1, 2.8), 1)
    reach, new = math.hypot(h1, h2), round(rng.uniform(30, 40), 1)
    old = round(new + (reach + h1 + h2) / 2, 1)
    return Problem(
        data={"old_mean": old, "old_H": h1, "new_mean": new, "new_H": h2},
        answer=old - new - reach,
        right="It is above zero, although the two reported intervals overlap.",
        hint="Each half-width is about 1.96 standard errors. How do independent standard errors combine?",
        slips={
            "That adds the half-widths, which is the overlap rule. What is it that adds?": old
            - new
            - h1
            - h2,
            "That is the half-width of the difference. Where does the interval begin?": reach,
            "That averages the half-widths. A difference is less certain than either mean.": old
            - new
            - (h1 + h2) / 2,
            "That is the upper end.": old - new + reach,
        },
    )


QUESTIONS: list[Question] = [
    Number("welch", _welch, digits=2),
    Number("quiet_station", _quiet_station, digits=2),
    Number("two_reports", _two_reports, digits=2),
    Choice(
        "meaning",
        right="band",
        options={
            "band": Option(
                "We cannot tell which is faster, but any saving is too small to pay for.",
                "Zero is inside the interval, and the whole interval is inside the tolerance.",
            ),
            "zero": Option(
                "The interval contains zero, so the two schedules have the same mean delay.",
                "It contains a saving of one minute as well. Why believe one of its values over another?",
            ),
            "runs": Option(
                "The result is not significant, so more runs are needed before deciding.",
                "More runs might find the sign. Could any value in this interval change the decision?",
            ),
            "centre": Option(
                "Most of the interval is above zero, so the new schedule is worth buying.",
                "Even if there is a saving, how does the top of the interval compare with what is needed?",
            ),
        },
    ),
    Choice(
        "flaw",
        right="variances",
        options={
            "variances": Option(
                "It pools unequal variances, and the noisier system has fewer runs.",
                "The sixty calm runs set the pooled variance, and the six noisy ones make the error.",
            ),
            "sizes": Option(
                "No interval can compare two systems that have unequal numbers of runs.",
                "Only pairs need equal numbers. Unequal ones do make one assumption matter: which?",
            ),
            "pairs": Option(
                "The runs should have been subtracted one by one, and not as averages.",
                "These runs are independent, and there are no pairs to subtract. Compare the two spreads.",
            ),
            "level": Option(
                "With two systems, the level should be 97.5% for each, and not 95%.",
                "Only one statement is made, about one difference. Compare the two spreads.",
            ),
        },
    ),
    Text("reply"),
]
