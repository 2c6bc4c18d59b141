"""Lesson 11: validation on recorded inputs, and the Turing test."""

import math

import numpy as np
from scipy import stats

from ...analysis.difference import difference_interval
from ...analysis.validation import validation_test
from ...models.candy import candy_factory, candy_line
from ..questions import Choice, Number, Option, Problem, Question, Text


def _paired(rng: np.random.Generator) -> Problem | None:
    system = rng.uniform(60, 140, size=6).round()
    model = system + rng.normal(4, 4, size=6).round()
    d, root = model - system, math.sqrt(6)
    if d.mean() < 2 or np.ptp(d) < 4:
        return None
    test = validation_test(model, system, paired=True)
    follows = "reject the model" if test.rejected else "do not reject, which is not to accept"
    return Problem(
        data={"system": system.astype(int), "model": model.astype(int)},
        answer=test.statistic,
        right=f"With 5 degrees of freedom p is {test.p_value:.3f}: {follows}.",
        hint=f"Begin with the six differences. Their mean is {d.mean():.2f} and S_D is {d.std(ddof=1):.2f}.",
        slips={
            "That treats the lists as separate samples, so the differences between days swamp the model's "
            "error. Subtract day by day.": validation_test(model, system).statistic,
            "That is system minus model. The question subtracts the other way.": -test.statistic,
            "That is the result when the variance is divided by R. Pass ddof=1.": d.mean() * root / d.std(),
            "That counts twelve values. How many differences are there?": test.statistic * math.sqrt(2),
            "That divides by S_D. What is the standard error of the mean difference?": test.statistic / root,
        },
    )


def _replay(rng: np.random.Generator) -> Problem:
    seed, minutes = int(rng.integers(1_000, 10_000)), float(rng.choice([2, 2.5, 3]))
    spring, autumn = (candy_factory(replications=30, seed=seed + k, refill_minutes=minutes) for k in (0, 1))
    y = candy_line(log=spring.log, refill_minutes=1).pieces
    found = difference_interval(y, spring.pieces, method="paired")
    return Problem(
        data={"spring": spring, "autumn": autumn},
        answer=found.low,
        right=f"The error is {found}. Being right for one line did not make the model right for another.",
        hint=f"On the spring log, with one-minute refills, the model averages {y.mean():,.0f} pieces.",
        slips={
            "That leaves the shifts unpaired, and throws away what the replay gained.": difference_interval(
                y, spring.pieces, method="welch"
            ).low,
            "That is the upper end.": found.high,
            "That is the lower end for factory minus model. Subtract the other way.": -found.high,
            "That is the estimate, with nothing allowed for luck.": found.estimate,
            "That is for the first model, whose refills take no time.": difference_interval(
                candy_line(log=spring.log).pieces, spring.pieces, method="paired"
            ).low,
        },
    )


def _judge(rng: np.random.Generator) -> Problem:
    fakes, real = int(rng.integers(6, 9)), int(rng.integers(6, 10))
    found, n = fakes - int(rng.integers(1, 3)), fakes + real
    guessing = stats.hypergeom(n, fakes, fakes)
    return Problem(
        data={"real": real, "simulated": fakes, "found": found},
        answer=float(guessing.sf(found - 1)),
        right="Whatever the p-value, the next step is to ask the nurse what she went by.",
        hint=f"There are {math.comb(n, fakes):,} ways to pick. How many do this well or better?",
        slips={
            "That is the chance of exactly this score. A p-value counts better scores too.": float(
                guessing.pmf(found)
            ),
            "That counts only better scores. Include the one that she got.": float(guessing.sf(found)),
            "That treats every label as a coin toss, but she knew how many to pick.": float(
                stats.binom.sf(n - 2 * (fakes - found) - 1, n, 0.5)
            ),
            "That is the chance of doing worse than she did.": float(guessing.cdf(found - 1)),
        },
    )


QUESTIONS: list[Question] = [
    Number("paired", _paired, digits=2),
    Number("replay", _replay, digits=0, tolerance=5),
    Number("judge", _judge, digits=4),
    Choice(
        "meaning",
        right="logic",
        options={
            "logic": Option(
                "Given the true arrivals and job times, the model's mean is within the tolerance.",
                "That is all that a replay shows. The input distributions need a check of their own.",
            ),
            "forecast": Option(
                "Run on its own random inputs, the model's mean will be within the tolerance.",
                "Which parts of the model did the replay never use?",
            ),
            "days": Option(
                "On 95% of recorded days, the model's result is within the tolerance of the port's.",
                "The interval is for the mean of the differences. Single differences scatter more widely.",
            ),
            "design": Option(
                "With a third crane added, the model's mean will still be within the tolerance.",
                "No recorded day had a third crane. Trust carries least far to a new design.",
            ),
        },
    ),
    Choice(
        "flaw",
        right="order",
        options={
            "order": Option(
                "The runs did not replay those shifts, so sorting invents pairs and shrinks the error bar.",
                "Any two sorted lists rise together. A pair must share its inputs, and be formed before the "
                "outputs are seen.",
            ),
            "size": Option(
                "Twelve shifts are too few for a t test, which needs thirty or more to be trusted.",
                "The t distribution allows for small samples. Would more shifts, treated like this, cure it?",
            ),
            "level": Option(
                "The level should have been 97.5%, because two samples are being tested at once.",
                "There is one test here, of one response. Look at how the samples were joined.",
            ),
            "nothing": Option(
                "Nothing: matching low shifts with low ones removes the luck, just as a replay does.",
                "Does sorting change the gap between the two means? Then has any luck been removed from it?",
            ),
        },
    ),
    Text("reply"),
    Text("study"),
]
