"""Lesson 09: verification."""

import numpy as np

from ...models.suspects import suspect_pharmacy
from ...study.replication import replicate
from ..questions import Choice, Number, Option, Problem, Question, Text


def _trace(rng: np.random.Generator) -> Problem:
    inside = np.array([0, 1, 2, 3, 4, 3, 4, 5, 4])
    lasted = rng.integers(1, 8, size=inside.size)
    clock, end = np.cumsum(lasted) - lasted, int(lasted.sum())
    waiting = np.maximum(inside - 2, 0)
    return Problem(
        data={"clock": clock, "inside": inside, "end": end},
        answer=float(waiting @ lasted / end),
        right="If the program prints anything else for this run, its statistics have a bug.",
        hint="Write down, for each row, how many are waiting and for how long that lasts.",
        slips={
            "That counts the trucks at the bays too. How many of those inside are waiting?": inside
            @ lasted
            / end,
            "That is the mean of the rows. Some states last longer than others.": float(waiting.mean()),
            "That leaves out the area of the last state, which lasts until the end.": waiting[:-1]
            @ lasted[:-1]
            / end,
            "That is the line in front of one bay. How many are there?": np.maximum(inside - 1, 0)
            @ lasted
            / end,
            "That takes two from every row, even with fewer than two inside. A line is never negative.": (
                inside - 2
            )
            @ lasted
            / end,
            "That is the area, in truck-minutes. Over how long was it gathered?": float(waiting @ lasted),
        },
    )


def _little(rng: np.random.Generator) -> Problem:
    seed = int(rng.integers(100, 10_000))
    runs = replicate(suspect_pharmacy("I"), replications=1, seed=seed)
    day = {name: float(runs.values(name)[0]) for name in runs.responses}
    area = day["line"] * day["end"]
    return Problem(
        data={"seed": seed},
        answer=area / day["served"],
        right=f"The program reports {day['wait']:.2f}, so its line and its waits cannot both be right.",
        hint=f"On that day the mean line is {day['line']:.3f}. At what rate did customers join it? "
        "Use this day's own count and length.",
        slips={
            "That is the wait which the program reports, and which is under suspicion. What do the line "
            "and the counts imply?": day["wait"],
            "That rate counts customers who gave up. Did they spend any time in line?": area / day["arrived"],
            "That multiplies by the rate. Solve L = λw for w.": day["line"] * day["served"] / day["end"],
            "That includes the time at the counter. The wait goes with the line alone.": (
                area + day["busy"] * day["end"]
            )
            / day["served"],
        },
    )


QUESTIONS: list[Question] = [
    Number("trace", _trace, digits=2),
    Number("little", _little, digits=2),
    Choice(
        "hunt",
        right="counter",
        options={
            "counter": Option(
                "At times more people are being served than there are pharmacists.",
                "The busy column passes 2. Look at how long those customers had waited.",
            ),
            "books": Option(
                "Some customers who arrive are neither served nor counted as lost.",
                "Compare arrived with served plus lost: the books balance every day.",
            ),
            "order": Option(
                "Some customers are called to the counter ahead of earlier arrivals.",
                'List the customers of the "starts" events: they are in order.',
            ),
            "room": Option(
                "At times the shop holds more people than it has places for them.",
                "Add the line and busy columns: the sum never passes 8.",
            ),
        },
    ),
    Choice(
        "meaning",
        right="consistent",
        options={
            "consistent": Option(
                "The waits and the line were measured consistently with each other.",
                "That is all, and it is worth having. A wrong queue obeys the law as well as a right one.",
            ),
            "order": Option(
                "The customers were served in the order that the description gives.",
                "The area under the line is the sum of the waits in any order. Program E obeyed the law.",
            ),
            "inputs": Option(
                "The gaps and the service times follow their intended distributions.",
                "The law uses no distribution. Program C cut its services short, and obeyed it.",
            ),
            "real": Option(
                "The model's mean wait is close to the mean wait in the real system.",
                "No measurement of the real system went into the check. Which question is that?",
            ),
        },
    ),
    Choice(
        "flaw",
        right="load",
        options={
            "load": Option(
                "Work arrives faster than it can be done, so no long-run mean exists.",
                "The load is above 1. Doubling the run would about double the answer.",
            ),
            "warmup": Option(
                "Too little warm-up is deleted, so the estimate is somewhat too low.",
                "Delete more and the estimate rises. Run longer and it rises again. Where would it stop?",
            ),
            "few": Option(
                "Five replications are too few, so the interval cannot be relied on.",
                "Five are few, but five hundred would only be more precise about the same thing. What "
                "does the answer depend on?",
            ),
            "nothing": Option(
                "Nothing: the program is verified, and the interval is fairly narrow.",
                "The program is right, and the question put to it is not. Work out the load.",
            ),
        },
    ),
    Text("plan"),
]
