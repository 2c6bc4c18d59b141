"""Lesson 05: the warm-up."""

import numpy as np

from ...analysis.deletion import deletion_interval
from ...analysis.means import mean_interval
from ...models.mm1 import mm1_waits
from ..questions import Choice, Number, Option, Problem, Question, Text


def _welch(rng: np.random.Generator) -> Problem:
    table = (20 * (1 - 0.7 ** np.arange(1, 10)) + rng.uniform(-4, 4, size=(3, 9))).round().astype(int)
    ensemble = table.mean(axis=0)
    slips = {
        "That is the ensemble average for hour 4. Now smooth it with its neighbours.": ensemble[3],
        "That window is centred on hour 5. Python counts from 0, so which index is hour 4?": ensemble[
            2:7
        ].mean(),
        "That takes one neighbour on each side. w is the number on each side.": ensemble[2:5].mean(),
        "That is the cumulative average up to hour 4. Welch's window looks both ways.": ensemble[:4].mean(),
        "That window stops an hour short. A Python slice leaves out its end.": ensemble[1:5].mean(),
        "That smooths the first run alone. Average across the runs first.": table[0, 1:6].mean(),
    }
    return Problem(
        data=table,
        answer=ensemble[1:6].mean(),
        right="Fifteen values went into that one point: three runs, and five hours of each.",
        hint=f"The ensemble average for hour 1 is {ensemble[0]:.2f}. Which hours lie within 2 of hour 4?",
        slips=slips,
    )


def _score(rng: np.random.Generator) -> Problem:
    y = np.concatenate([[rng.integers(2, 8), rng.integers(14, 22)], rng.integers(28, 42, size=6)])
    squares = np.sum((y[2:] - y[2:].mean()) ** 2)
    slips = {
        "That is the sum of squares. What is it divided by?": squares,
        "That divides by n − d once. The rule divides by its square.": squares / 6,
        "That divides by the square of the whole length. Count only what is kept.": squares / 64,
        "That divides by (n − d)(n − d − 1). MSER takes nothing off for the mean.": squares / 30,
        "That measures from the mean of all eight. Use the mean of what is kept.": np.sum(
            (y[2:] - y.mean()) ** 2
        )
        / 36,
        "That is the score for d = 1. Two values are to go.": y[1:].var() / 7,
    }
    return Problem(
        data=y,
        answer=y[2:].var() / 6,
        right=f"With nothing deleted the score is {y.var() / 8:.2f}, so the first two are better gone.",
        hint=f"Six values are kept, and their mean is {y[2:].mean():.2f}.",
        slips=slips,
    )


def _backlog(rng: np.random.Generator) -> Problem:
    seed = int(rng.integers(100, 10_000))
    runs = mm1_waits(customers=4_400, replications=16, seed=seed, load=0.75, mean_service=2, present=25)
    interval = deletion_interval(runs, delete=400)
    slips = {
        "That keeps the backlog's waits. Delete the warm-up from every run.": deletion_interval(
            runs, delete=0
        ).high,
        "That keeps the first 400 and drops the rest. It should be the other way round.": mean_interval(
            runs[:, :400].mean(axis=1)
        ).high,
        "That treats every kept wait as a replication. Reduce each run to one number.": mean_interval(
            runs[:, 400:].ravel()
        ).high,
        "That is the half-width. Where does the interval end?": interval.half_width,
        "That is the lower end.": interval.low,
    }
    return Problem(
        data={"seed": seed},
        answer=interval.high,
        right=f"The interval is {interval}. With the backlog left in, the estimate is {runs.mean():.2f}.",
        hint=f"Check the arguments: the first run's kept waits should average {runs[0, 400:].mean():.2f}.",
        slips=slips,
    )


QUESTIONS: list[Question] = [
    Number("welch", _welch, digits=2),
    Number("score", _score, digits=2),
    Number("backlog", _backlog, digits=2),
    Choice(
        "meaning",
        right="chances",
        options={
            "chances": Option(
                "Job 600 and job 6,000 have nearly the same chance of a long wait.",
                "It is the distribution that settles. Each run goes on swinging for ever.",
            ),
            "calm": Option(
                "From job 500 on, the waits in any one run stay close to their mean.",
                "Think of the single run in the lesson's second figure. Did it ever calm down?",
            ),
            "cumulative": Option(
                "By job 500, the mean of all the waits so far has lost its bias.",
                "That mean still holds every early wait. It sheds the bias much later, and only by dilution.",
            ),
            "independent": Option(
                "From job 500 on, each job's wait is independent of the one before.",
                "The run has forgotten its start, but a long queue still delays the next job too.",
            ),
        },
    ),
    Choice(
        "flaw",
        right="response",
        options={
            "response": Option(
                "The cut suits how busy the rig is, and long waits take far longer to settle.",
                "Each response warms up at its own pace, and rare, bad events are the slowest.",
            ),
            "separate": Option(
                "One cut serves all the runs, and MSER should have chosen one for each of them.",
                "In a single run, MSER takes a genuine long queue for a warm-up. That would add bias.",
            ),
            "few": Option(
                "There are too few runs, and with ten times as many the estimate would come right.",
                "More runs shrink the half-width. Would they change what each run is measuring?",
            ),
            "correlated": Option(
                "The waits within a run are correlated, and so the interval is far too short.",
                "They are, but only one mean from each run went into the interval. Its width is honest.",
            ),
        },
    ),
    Text("reply"),
]
