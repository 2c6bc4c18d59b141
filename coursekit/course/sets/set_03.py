"""Lesson 03: the number of replications for a given precision."""

import math

import numpy as np

from ...analysis.critical import t_value, z_value
from ...analysis.precision import replications_needed, search_with_t
from ...models.communications import communications_system
from ..questions import Choice, Number, Option, Problem, Question, Text


def _more_runs(rng: np.random.Generator) -> Problem | None:
    sd, tolerance = round(rng.uniform(9, 16), 1), float(rng.choice([3.0, 3.5, 4.0]))
    total = search_with_t(sd, tolerance, level=0.95, at_least=10)
    guess = (z_value(0.025) * sd / tolerance) ** 2
    margins = [abs((t_value(0.025, runs - 1) * sd / tolerance) ** 2 - runs) for runs in (total - 1, total)]
    if min(margins) < 0.1:  # Too close to call with a printed t table.
        return None
    return Problem(
        data={"S0": sd, "epsilon": tolerance},
        answer=total - 10,
        right=f"That makes {total} in all. Compute the interval again once they are run.",
        hint=f"The first guess with z is {guess:.1f} runs in all. Search upward from there with t.",
        slips={
            "That is the total. Ten of them have been run already.": total,
            "That stops at the first guess with z. With t, is the half-width small enough?": (
                math.ceil(guess) - 10
            ),
            "That is the first guess with z, pilot included. Search on with t, then take off the pilot.": (
                math.ceil(guess)
            ),
            "That keeps the pilot's t, with 9 degrees of freedom. The final interval will have more.": (
                math.ceil((t_value(0.025, 9) * sd / tolerance) ** 2) - 10
            ),
            "That leaves the half-width just above the target. Always round up.": total - 11,
        },
    )


def _relative(rng: np.random.Generator) -> Problem:
    seed = int(rng.integers(100, 10_000))
    pilot = communications_system(replications=30, seed=seed).time_to_failure
    total, mean, sd = replications_needed(pilot, relative=0.1, level=0.9), pilot.mean(), pilot.std(ddof=1)
    return Problem(
        data={"seed": seed},
        answer=total,
        right=f"S is {sd / mean:.0%} of the mean, and it is that ratio, squared, which sets the cost.",
        hint=f"The pilot's mean is {mean:,.0f} hours and its S is {sd:,.0f}. What target does that give?",
        slips={
            "That is the plan at 95% confidence. The question asks for another level.": replications_needed(
                pilot, relative=0.1
            ),
            "That aims at 10% of the estimate, which may be too high. What should it be divided by?": (
                replications_needed(pilot, half_width=0.1 * mean, level=0.9)
            ),
            "That is how many more. The question asks for the total.": total - 30,
            "That is the first guess with z. Search on with t.": math.ceil(
                (z_value(0.05) * sd * 11 / mean) ** 2
            ),
        },
    )


def _budget(rng: np.random.Generator) -> Problem:
    done, more = 50 * int(rng.integers(4, 9)), 100 * int(rng.integers(6, 20))
    half_width = round(rng.uniform(20, 45), 1)
    share = done / (done + more)
    return Problem(
        data={"done": done, "H": half_width, "more": more},
        answer=half_width * math.sqrt(share),
        right=f"{1 / share:.1f} times the runs make it only {share**-0.5:.1f} times narrower.",
        hint=f"There will be {done + more:,} runs in all. Where does R stand in the formula for H?",
        slips={
            "That shrinks the width in proportion to the runs. It goes with their square root.": (
                half_width * share
            ),
            "That counts only the new runs. The old ones are as good.": half_width * math.sqrt(done / more),
            "That is wider than before. The ratio is upside down.": half_width / math.sqrt(share),
            "That squares the ratio. It is R that goes with the square of the precision.": half_width
            * share**2,
        },
    )


QUESTIONS: list[Question] = [
    Number("more_runs", _more_runs, digits=0),
    Number("relative", _relative, digits=0),
    Number("budget", _budget, digits=1),
    Choice(
        "meaning",
        right="spread",
        options={
            "spread": Option(
                "The pilot's S was on the low side. Plan again from all 180 runs, and add the extra.",
                "This happens to about half of all plans, and is why the recipe ends with a check.",
            ),
            "bug": Option(
                "The plan guarantees 0.5, so there must be a bug in the model or in the arithmetic.",
                "The plan rested on one number from only 15 runs. Which, and how good was it?",
            ),
            "reseed": Option(
                "The seed was unlucky. Repeat the 180 runs with other seeds until one gives 0.5.",
                "That picks out a study whose S is too small, and throws away good runs to do it.",
            ),
            "report": Option(
                "The plan was followed, so report ± 0.5: the extra width is only sampling noise.",
                "Which is the better estimate of the spread, that from 15 runs or that from 180?",
            ),
        },
    ),
    Choice(
        "flaw",
        right="stopping",
        options={
            "stopping": Option(
                "It can stop after a few runs that happen to agree, when S is far too small.",
                "Forbid stopping before 30 or so runs, since these lifetimes are skewed.",
            ),
            "reuse": Option(
                "Each interval reuses the earlier runs, so the runs in it are not independent.",
                "The intervals overlap, but the runs within any one of them are independent. Keeping "
                "earlier runs is sound.",
            ),
            "multiplier": Option(
                "With so few runs the interval needs t in place of z, so it is too narrow.",
                "mean_interval does use t, and would be nearly right for a number of runs fixed in advance.",
            ),
            "nothing": Option(
                "Nothing: every interval that it looks at is a proper 95% interval.",
                "Each would be, if it were reported whatever its width. Which one gets reported here?",
            ),
        },
    ),
    Text("reply"),
]
