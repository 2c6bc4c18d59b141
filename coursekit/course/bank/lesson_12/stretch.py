"""Lesson 12: the Stretch questions."""

import math

import numpy as np

from ..judge import Slip
from ..questions import Number, Problem, Question, roundings


def _allocation(rng: np.random.Generator) -> Problem:
    sd1, sd2 = int(rng.integers(12, 21)), int(rng.integers(4, 9))
    cost1, cost2, budget = int(rng.integers(2, 5)), int(rng.integers(6, 13)), 600 * int(rng.integers(2, 7))

    def first(ratio: float) -> float:
        """Return the R1 that uses the whole budget, when R1/R2 is `ratio`."""
        return budget / (cost1 + cost2 / ratio)

    best = sd1 / sd2 * math.sqrt(cost2 / cost1)
    return Problem(
        data={"sigma1": sd1, "sigma2": sd2, "cost1": cost1, "cost2": cost2, "budget": budget},
        answer=first(best),
        right=f"System 1 gets {best:.1f} times as many replications. It is more variable, and cheaper.",
        otherwise="Use the budget to write R2 in terms of R1. Then differentiate the variance.",
        slips=[
            Slip(
                "equal_sizes",
                first(1),
                "That gives both systems the same number. Which mean gains more from one more second?",
            ),
            Slip(
                "equal_times",
                budget / (2 * cost1),
                "That gives both systems the same time. The variances matter too.",
            ),
            Slip(
                "no_costs",
                first(sd1 / sd2),
                "That ratio of sample sizes is best only if the costs are equal.",
            ),
            Slip(
                "variances",
                first(best * sd1 / sd2),
                "That makes each sample size proportional to a variance. The derivative of 1/R is −1/R², "
                "so take a square root.",
            ),
            Slip(
                "cost_not_rooted",
                first(sd1 / sd2 * cost2 / cost1),
                "That takes the square root of the variances, but not of the costs.",
            ),
            Slip("second", first(best) / best, "That is the number for system 2."),
        ],
        more_slips=[
            Slip(
                "no_root",
                first(best**2),
                "That uses the square of the best ratio of sample sizes. Take the square root.",
            ),
            Slip(
                "seconds",
                cost1 * first(best),
                "That is the time for system 1. How many replications is that?",
            ),
            Slip(
                "costs_exchanged",
                first(sd1 / sd2 * math.sqrt(cost1 / cost2)),
                "That exchanges the two costs in the ratio of the sample sizes. Should a higher cost give a "
                "system more replications, or fewer?",
            ),
        ],
        accepted=[
            *roundings(first, ratio=(best, 1, 2, 3)),
            *roundings(
                lambda root1, root2: budget * sd1 / root1 / (sd1 * root1 + sd2 * root2),
                root1=(math.sqrt(cost1), 2, 3),
                root2=(math.sqrt(cost2), 2, 3),
            ),
        ],
    )


QUESTIONS: list[Question] = [
    Number(
        name="allocation",
        title="Divide the computing time",
        wording=r"""
        You will compare two systems by independent sampling. Their responses have the known standard
        deviations $\sigma_1$ and $\sigma_2$. One replication of system 1 costs $c_1$ seconds of computing,
        and one of system 2 costs $c_2$. You make $R_1$ and $R_2$ replications, with a budget of $T$ seconds,
        so $c_1 R_1 + c_2 R_2 = T$. Below, $c_1$ and $c_2$ are called cost1 and cost2.

        Derive the $R_1$ and $R_2$ that minimize the variance of $\bar Y_1 - \bar Y_2$. You may treat them as
        real numbers. Give **$R_1$** for the values below, to the nearest whole number.
        """,
        make=_allocation,
        data_name="systems",
        digits=0,
        tolerance=1,
        hints=[
            r"The variance to minimize is $\sigma_1^2/R_1 + \sigma_2^2/R_2$.",
            "Substitute $R_2 = (T - c_1 R_1)/c_2$, and set the derivative with respect to $R_1$ to zero.",
            "Solve that equation for the ratio $R_1/R_2$. Then use the budget to find $R_1$.",
        ],
        working="""
        ratio = systems.sigma1 / systems.sigma2 * np.sqrt(systems.cost2 / systems.cost1)
        allocation_answer = systems.budget / (systems.cost1 + systems.cost2 / ratio)
        print(f"R1 = {allocation_answer:.0f}, R2 = {allocation_answer / ratio:.0f}")
        """,
        explanation=r"""
        The variance is $\sigma_1^2/R_1 + \sigma_2^2/R_2$. One more replication of system 1 reduces $R_2$ by
        $c_1/c_2$. So the derivative with respect to $R_1$ is
        $-\sigma_1^2/R_1^2 + (c_1/c_2)\,\sigma_2^2/R_2^2$. It increases with $R_1$, so the minimum is where it
        is zero:

        $$\frac{R_1}{R_2} = \frac{\sigma_1}{\sigma_2}\sqrt{\frac{c_2}{c_1}}, \qquad
        R_1 = \frac{T}{c_1 + c_2\,R_2/R_1}.$$

        With equal costs, the sample sizes are proportional to the standard deviations, and not to the
        variances. In a real study, estimate the standard deviations from a pilot study. Then use Welch's
        interval, because both the variances and the sample sizes differ. If the responses are skewed, make at
        least 30 replications of each system.
        """,
        premises=[30],
    ),
]
