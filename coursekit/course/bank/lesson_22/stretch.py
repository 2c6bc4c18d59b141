"""Lesson 22: the Stretch questions."""

import numpy as np

from ..judge import Slip
from ..questions import Number, Problem, Question, Text


def _aliases(rng: np.random.Generator) -> Problem:
    main = int(rng.integers(10, 30))
    names = ["AB", "AC", "BC", "BD", "CE", "DE"]
    sizes = rng.choice([-8, -7, -6, -5, -4, -3, -2, 2, 3, 4, 5, 6, 7, 8], len(names), replace=False)
    true = dict(zip(names, sizes.tolist(), strict=True))
    answer = main + true["BD"] - true["CE"]
    return Problem(
        data={"A": main, **true},
        answer=answer,
        right="The difference from the true A is a bias, which no number of replications removes.",
        otherwise="The defining relation begins I = ABD. Which other two products does it have?",
        slips=[
            Slip("unbiased", main, "That is A alone. Which other effects share its column in these rows?"),
            Slip("sign", main + true["BD"] + true["CE"], "That ignores the minus sign in E = −AC."),
            Slip(
                "first_only",
                main + true["BD"],
                "That uses only D = AB. The other generator gives an alias too.",
            ),
            Slip(
                "second_only",
                main - true["CE"],
                "That uses only E = −AC. The other generator gives an alias too.",
            ),
            Slip(
                "generators",
                main + true["AB"] - true["AC"],
                "AB and AC are aliases of D and E. Multiply the defining relation by A.",
            ),
        ],
    )


QUESTIONS: list[Question] = [
    Number(
        name="aliases",
        title="Confounding in a quarter fraction",
        wording="""
        A study of a mail centre has five factors, but only eight design points. It takes a full design in A,
        B and C, with the generators **D = AB** and **E = −AC**. Below are the true main effect of A and six
        true interactions, in parcels per minute. All other interactions are 0.

        The analyst estimates the main effect of A from its column of signs, as usual. Derive the *aliases*
        of A: the effects whose column is the same as A's, or its opposite. What is the expected value of
        her estimate? It is a whole number.
        """,
        make=_aliases,
        data_name="mail_centre",
        digits=0,
        hints=[
            'Read "Further: fractional designs and confounding" in lesson 22. Then multiply each generator '
            "by its left side, so that it begins with I. Keep the minus sign.",
            "The product of those two is also equal to I. A letter that appears twice cancels.",
            "Multiply the whole defining relation by A. The estimate adds these effects, with their signs.",
        ],
        working="""
        aliases_answer = mail_centre.A + mail_centre.BD - mail_centre.CE
        print(f"A + BD − CE = {aliases_answer}")
        """,
        explanation="""
        The generators give I = ABD and I = −ACE. Their product is I = −BCDE, because A times A is I. Multiply
        all three by A to get A = BD = −CE = −ABCDE. So in these eight rows, column BD equals column A, and
        column CE is its opposite. The contrast estimates A + BD − CE − ABCDE, and the last term is 0 here.

        The shortest product has three letters, so this $2^{5-2}$ design has resolution III. The half
        fraction with I = ABCDE needs 16 points, and confounds A only with BCDE.
        """,
    ),
    Text(
        name="equal_correlation",
        title="Derive the gain from common random numbers",
        wording=r"""
        In a $2^k$ design, suppose that every point has the variance $\sigma^2$, and that every pair of points
        has the same correlation $\rho \ge 0$ within a replication.

        1. Derive the variance of an effect $e_r$ in one replication.
        2. Derive the variance of the constant $\beta_0$ as estimated from one replication, which is the mean
           of its $2^k$ responses.
        3. For $k = 3$ and $\rho = 0.75$, compare both standard deviations with those that ordinary regression
           assumes. What happens to the coverage of its two intervals?
        """,
        hints=[
            r"Start from the variance of a sum. Every covariance is $\rho\sigma^2$.",
            r"You need $\sum_{i \ne j} x_i x_j$. Expand $(\sum_i x_i)^2$, whose value you know.",
            r"Ordinary regression assumes the same formulas with $\rho = 0$.",
        ],
        model_answer=r"""
        Write $n = 2^k$. An effect's signs add to 0, so $0 = (\sum_i x_i)^2 = n + \sum_{i \ne j} x_i x_j$, and
        the last sum is $-n$. Therefore

        $$\operatorname{Var}(e_r) = \frac{4\sigma^2}{n^2}\,(n - n\rho) = \frac{4\sigma^2(1-\rho)}{n}.$$

        For the constant, all $n$ weights are $1/n$, and there are $n(n-1)$ covariances. Its variance is
        $\sigma^2\,(1 + (n-1)\rho)/n$.

        Ordinary regression assumes $\rho = 0$. With $n = 8$ and $\rho = 0.75$, the real standard deviation of
        an effect is $\sqrt{0.25} = 0.5$ times the assumed one. That interval is about twice as wide as
        necessary, and it almost always covers. For the constant, the ratio is $\sqrt{6.25} = 2.5$, so its
        interval is far too narrow. Common random numbers make the effects more precise here, but they make
        the overall mean less precise.
        """,
        guide=r"""
        Give a quarter of the mark for each:

        - The sum of the products $x_i x_j$ is shown to be $-2^k$, because the signs add to 0.
        - The variance of an effect is $4\sigma^2(1 - \rho)/2^k$.
        - The variance of the constant is $\sigma^2(1 + (2^k - 1)\rho)/2^k$.
        - The ratios are 0.5 and 2.5, so the coverage is too high for an effect and too low for the constant.
        """,
    ),
]
