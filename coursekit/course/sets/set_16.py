"""Lesson 16: correlated inputs."""

import math

import numpy as np
from scipy import stats

from ...models.correlated import ear1_series
from ...models.fifo import trace_queue
from ..questions import Choice, Number, Option, Problem, Question, Text


def _second(rng: np.random.Generator) -> Problem:
    mean, sd, rho = int(rng.integers(30, 50)), int(rng.integers(5, 10)), round(rng.uniform(0.55, 0.85), 2)
    z1, z2 = round(rng.uniform(0.8, 2), 2), round(rng.uniform(-1.6, -0.4), 2)
    own = math.sqrt(1 - rho**2)
    return Problem(
        data={"mean": mean, "sd": sd, "rho": rho, "Z1": z1, "Z2": z2},
        answer=mean + sd * (rho * z1 + own * z2),
        right="Part of its luck is the loading's, and part its own, and together they have variance 1.",
        hint=f"First mix Z1 and Z2 into one standard normal. The weight on Z2 is {own:.3f}.",
        slips={
            "That ignores the loading altogether. Where does Z1 come in?": mean + sd * z2,
            "Weights ρ and 1 − ρ give too small a spread. It is their squares that must add up to 1.": mean
            + sd * (rho * z1 + (1 - rho) * z2),
            "That leaves out the square root.": mean + sd * (rho * z1 + own**2 * z2),
            "That gives Z2 its full weight, so the spread comes out too large.": mean + sd * (rho * z1 + z2),
            "That swaps the two weights. Which Z does the pair share?": mean + sd * (own * z1 + rho * z2),
            "That is the standard normal. Now give it the mean and the spread.": rho * z1 + own * z2,
        },
    )


def _bent(rng: np.random.Generator) -> Problem:
    mean, phi = int(rng.integers(8, 20)), round(rng.uniform(0.5, 0.8), 2)
    last, fresh = round(rng.uniform(0.6, 1.6), 2), round(rng.uniform(0.2, 1.0), 2)
    z = phi * last + math.sqrt(1 - phi**2) * fresh

    def bend(normal: float) -> float:
        return -mean * float(stats.norm.logsf(normal))

    return Problem(
        data={"mean": mean, "rho_Z": phi, "last_Z": last, "fresh_Z": fresh},
        answer=bend(z),
        right="The memory lives in the normals. Each is bent only on its way out.",
        hint=f"The next normal is {z:.3f}. Turn it into a rank, and the rank into a time.",
        slips={
            "That is the next normal. It has still to be bent.": z,
            "That is the rank. Which exponential value has that rank?": float(stats.norm.cdf(z)),
            "That bends the fresh normal alone, and so has no memory.": bend(fresh),
            "That leaves the fresh normal its full weight, so the series is not standard normal.": bend(
                phi * last + fresh
            ),
            "That takes the rank from the wrong end: a high normal should give a long time.": bend(-z),
            "That exponential has mean 1. SciPy calls the mean `scale`.": bend(z) / mean,
        },
    )


def _bursts(rng: np.random.Generator) -> Problem:
    seed = int(rng.integers(100, 10_000))

    def mean_wait(phi: float, mean: float = 5, days: int = 20) -> float:
        gaps = ear1_series(phi=phi, mean=mean, length=100, replications=days, seed=seed)
        return float(np.mean([trace_queue(np.cumsum(row), np.full(100, 3.5)).wait.mean() for row in gaps]))

    answer, independent = mean_wait(0.8), mean_wait(0)
    return Problem(
        data={"seed": seed},
        answer=answer,
        right=f"With independent gaps of the same mean it would be {independent:.1f} minutes.",
        hint="Each row of gaps is one day. trace_queue wants times of arrival, and 100 service times.",
        slips={
            "That is the wait with independent gaps. Pass phi.": independent,
            "That is the time in the system. The wait leaves out the wash itself.": answer + 3.5,
            "That is the first day alone. Average all twenty.": mean_wait(0.8, days=1),
        },
    )


QUESTIONS: list[Question] = [
    Number("second", _second, digits=2),
    Number("bent", _bent, digits=2),
    Number("bursts", _bursts, digits=1),
    Choice(
        "meaning",
        right="marginals",
        options={
            "marginals": Option(
                "No method can give these two distributions that correlation, so check what was fitted.",
                "The limit is reached when ranks are matched perfectly, and nothing can do more than that.",
            ),
            "method": Option(
                "NORTA cannot reach that correlation, but a better method could, with the same marginals.",
                "At its limit NORTA pairs equal ranks, all the way down. What could beat that?",
            ),
            "sample": Option(
                "The search used too few pairs, and a larger sample would reach the correlation wanted.",
                "The limit is computed and not sampled. It belongs to the two shapes.",
            ),
            "normal": Option(
                "The correlation should be given to the normals directly, and the pairs will then have it.",
                "The pairs would be generated without complaint. What does bending do to a correlation?",
            ),
        },
    ),
    Choice(
        "flaw",
        right="order",
        options={
            "order": Option(
                "Drawing at random loses the order of the days, and with it the streaks of high demand.",
                "The histogram is perfect and the memory is gone, so large totals are far too rare.",
            ),
            "shape": Option(
                "Drawing from the record gives the wrong histogram; a distribution should be fitted.",
                "Drawing from the record reproduces its histogram exactly. What does a histogram leave out?",
            ),
            "few": Option(
                "The simulated weeks are too few to estimate a chance as small as this one closely.",
                "More weeks would narrow the interval around the same value. Is it the right value?",
            ),
            "nothing": Option(
                "Nothing: every simulated demand really occurred, so the input cannot be wrong.",
                "Each day really occurred. Did each simulated week?",
            ),
        },
    ),
    Text("reply"),
]
