"""Lesson 19: the Stretch questions."""

import math

import numpy as np

from ..judge import Slip
from ..questions import Number, Problem, Question, Text, roundings


def _exact_factor(rng: np.random.Generator) -> Problem:
    a = int(rng.integers(25, 51)) / 10
    mean, square = math.expm1(a) / a, math.expm1(2 * a) / (2 * a)

    def correlation(mean: float, square: float, product: float) -> float:
        return (product - mean**2) / (square - mean**2)

    rho = correlation(mean, square, math.exp(a))
    with_control = 12 * (math.exp(a) / a - mean / a - mean / 2) ** 2 / (square - mean**2)
    return Problem(
        data={"a": a},
        answer=1 + rho,
        right="The more curved the response is, the less one run of a pair cancels the other.",
        otherwise=f"Check your first step: E(Y) is {mean:.3f}. What is the product of a pair's responses?",
        slips=[
            Slip("correlation", rho, "That is the correlation within a pair. Now find the variance factor."),
            Slip("saved", -rho, "That is the share of runs saved. The factor is the share that remains."),
            Slip(
                "one_run",
                (1 + rho) / 2,
                "That compares a pair with one run. A pair costs two runs, so compare it with two.",
            ),
        ],
        more_slips=[
            Slip("squared", 1 - rho**2, "That is 1 − ρ², the formula for a control. A pair mean is a sum."),
            Slip("sign", 1 - rho, "That is the factor for a difference. A pair mean is a sum."),
            Slip("control", 1 - with_control, "That is the factor with U as a control, and not for pairs."),
        ],
        accepted=roundings(
            lambda **moments: 1 + correlation(**moments),
            mean=(mean, 2, 3),
            square=(square, 2),
            product=(math.exp(a), 2),
        ),
    )


QUESTIONS: list[Question] = [
    Number(
        name="exact_factor",
        title="An exact variance factor",
        wording="""
        A colony of bacteria grows for a random share $U$ of a day, where $U$ is uniform between 0 and 1. Its
        size is then multiplied by $Y = e^{aU}$.

        Derive the variance factor of antithetic variates for estimating $E(Y)$. Evaluate it for the value of
        $a$ below, to three decimals.
        """,
        make=_exact_factor,
        data_name="colony",
        digits=3,
        hints=[
            "You need $E(Y)$, $E(Y^2)$ and $E(YY')$, where $Y'$ is the response with $1 - U$.",
            "The first two are integrals from 0 to 1. Simplify the product $YY'$ before you integrate it.",
        ],
        working="""
        a = colony.a
        mean = (np.exp(a) - 1) / a
        variance = (np.exp(2 * a) - 1) / (2 * a) - mean**2
        covariance = np.exp(a) - mean**2
        exact_factor_answer = 1 + covariance / variance
        print(f"correlation {covariance / variance:.3f}, factor {exact_factor_answer:.3f}")
        """,
        explanation=r"""
        Integration gives $\theta = (e^a - 1)/a$ and $E(Y^2) = (e^{2a} - 1)/(2a)$. The product
        $YY' = e^{aU}e^{a(1-U)} = e^a$ is constant. Therefore

        $$f = 1 + \rho_A = 1 + \frac{e^a - \theta^2}{E(Y^2) - \theta^2}.$$

        For a small $a$, the response is almost a straight line in $U$. The pair mean is then almost
        constant, and $f$ is near 0. For a large $a$, the response is very skewed, and $f$ approaches 1.
        Monotonicity guarantees that there is no loss, but it does not guarantee a large gain.
        """,
    ),
    Text(
        name="fixed_coefficient",
        title="A coefficient from a pilot",
        wording=r"""
        An analyst takes the coefficient $b$ of a control variate from a separate pilot study, and keeps
        it fixed in her main study. Suppose that $b = k\,b^*$, where $b^*$ is the best coefficient and
        is not zero. The correlation between the control and the response is $\rho$.

        1. Show that her variance factor is $1 - \rho^2\,k\,(2 - k)$.
        2. For which $k$ does the control help? What share of the best saving does she keep if $b$ is wrong
           by 20%?
        3. May she use the plain $t$ interval of the adjusted values of the main study? Give the reason.
        """,
        hints=[
            r"Put $b = k\,\rho\,\sigma/\sigma_C$ into the variance of an adjusted value.",
            "In the main study, does one run's adjusted value depend on any other run of that study?",
        ],
        model_answer=r"""
        With $b = k\rho\sigma/\sigma_C$, the variance $\sigma^2 - 2b\rho\sigma\sigma_C + b^2\sigma_C^2$
        becomes $\sigma^2(1 - 2k\rho^2 + k^2\rho^2)$. Dividing by $\sigma^2$ gives the factor. It is below 1
        exactly when $0 < k < 2$. The saving is $k(2 - k) = 1 - (k - 1)^2$ times the best saving, so with
        $k = 0.8$ or $1.2$ she keeps 96% of it. She may use the plain interval. The coefficient does not
        depend on the main runs, so their adjusted values are i.i.d. with mean $\theta$, and the estimate is
        unbiased. The cost is that the pilot's runs are not in the estimate.
        """,
        guide="""
        Give a quarter of the mark for each:

        - The substitution, and the factor.
        - The control helps for $k$ between 0 and 2.
        - An error of a fifth in the coefficient loses only one part in twenty-five of the saving.
        - The plain interval is valid, because the coefficient is independent of the main runs.
        """,
    ),
]
