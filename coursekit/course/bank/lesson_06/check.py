"""Lesson 06: the Check questions."""

import numpy as np

from ....analysis.autocorrelation import correlogram
from ....models.inventory import inventory_costs
from ..judge import Option, Slip
from ..questions import Choice, Code, Number, Problem, Question, Text, roundings


def _lag_one(rng: np.random.Generator) -> Problem | None:
    y = 12 + np.cumsum(rng.integers(-3, 4, size=8))
    y[: -y.sum() % 8] += 1  # A whole-number mean keeps the arithmetic simple.
    if y.min() < 0 or y.std() < 1.5:
        return None
    rho = correlogram(y, lags=2)
    if rho[1] < 0.3:
        return None
    return Problem(
        data=y,
        answer=rho[1],
        right="It is positive: a high value tends to be followed by another high value.",
        otherwise=f"The mean is {y.mean():.0f}, and the squared deviations add up to {8 * y.var():.0f}.",
        slips=[
            Slip(
                "corrcoef",
                np.corrcoef(y[:-1], y[1:])[0, 1],
                "That is np.corrcoef of the series and its shifted copy, which uses two means and two "
                "variances. Use one of each, from all eight values.",
            ),
            Slip(
                "autocovariance", rho[1] * y.var(), "That is the autocovariance. Divide it by the variance."
            ),
            Slip("products", 8 * rho[1] * y.var(), "That is the sum of the products. What is it divided by?"),
            Slip(
                "pairs",
                rho[1] * 8 / 7,
                "That averages the products over 7 and the squares over 8. Divide one sum by the other.",
            ),
            Slip("lag_two", rho[2], "That is lag 2. Pair each value with the next one."),
        ],
        more_slips=[
            Slip(
                "ddof",
                rho[1] * 7 / 8,
                "That averages the products over 8 and the squares over 7. Divide one sum by the other.",
            ),
            Slip(
                "no_mean",
                np.sum(y[:-1] * y[1:]) / np.sum(y**2),
                "That multiplies the values themselves. First subtract their mean.",
            ),
            Slip(
                "deviation",
                rho[1] * y.std(),
                "That divides the autocovariance by the standard deviation. Divide it by the variance.",
            ),
            Slip(
                "sum_over_variance",
                7 * rho[1],
                "That divides the sum of the products by S². Divide it by the sum of the squared deviations.",
            ),
            Slip(
                "seven_squares",
                8 * rho[1] * y.var() / np.sum((y[:-1] - y.mean()) ** 2),
                "That leaves out the last squared deviation. There are seven products, but eight squares.",
            ),
        ],
        accepted=roundings(
            lambda top, bottom: top / bottom, top=(rho[1] * y.var(), 2, 3), bottom=(y.var(), 2, 3)
        ),
    )


def _worth(rng: np.random.Generator) -> Problem:
    n = 100 * int(rng.integers(6, 13))
    rho = rng.uniform([0.55, 0.3, 0.1], [0.7, 0.45, 0.2]).round(2)
    total = np.sum((1 - np.arange(1, 4) / n) * rho)
    c = 1 + 2 * total
    return Problem(
        data={"n": n, "rho": rho},
        answer=n / c,
        right=f"A valid interval is about {np.sqrt(c):.1f} times as long as the naive one.",
        otherwise=f"The three autocorrelations add up to {rho.sum():.2f}. Find c first.",
        slips=[
            Slip(
                "once",
                n / (1 + total),
                "That counts each lag once. Each pair of observations appears twice in the variance of "
                "the mean.",
            ),
            Slip("no_diagonal", n / (2 * total), "That leaves out the 1 in the formula for c."),
            Slip("lag_one", n / (1 + 2 * rho[0]), "That uses lag 1 alone. Every lag adds to c."),
            Slip("factor", c, "That is c. The effective sample size also depends on n."),
            Slip(
                "root",
                n / np.sqrt(c),
                "That divides by √c. The half-width changes by √c, but the sample size changes by c.",
            ),
            Slip(
                "multiplied",
                n * c,
                "That multiplies by c. Does positive autocorrelation add information, or reduce it?",
            ),
        ],
        more_slips=[
            Slip(
                "lag_zero",
                n / (c + 2),
                "That includes lag 0 in the sum. The 1 in the formula for c already stands for lag 0.",
            ),
            Slip(
                "ar1",
                n * (1 - rho[0]) / (1 + rho[0]),
                "That is the formula for an AR(1) series. Here the autocorrelations end after lag 3.",
            ),
        ],
        # The weights are so near 1 that they may be rounded to it.
        accepted=[*roundings(lambda c: n / c, c=(c, 1, 2, 3)), n / (1 + 2 * rho.sum())],
    )


def _cycle(rng: np.random.Generator) -> Problem:
    seed = int(rng.integers(100, 10_000))
    large, usual = (
        correlogram(inventory_costs(months=612, replications=1, seed=seed, order_up_to=top)[0, 12:], lags=4)
        for top in (100, 50)
    )
    return Problem(
        data={"seed": seed},
        answer=large[3],
        right=f"Lags 1 and 2 are {large[1]:.2f} and {large[2]:.2f}. An order lasts about three months, so "
        "expensive months tend to be three months apart.",
        otherwise=f"With order_up_to=100 and 12 months deleted, lag 1 is {large[1]:.2f}.",
        slips=[
            Slip(
                "lag_two", large[2], "That is lag 2. The correlogram begins with lag 0, so entry h is lag h."
            ),
            Slip("lag_four", large[4], "That is lag 4. Entry h of the correlogram is lag h."),
            Slip("policy", usual[3], "That is for orders up to 50. Pass order_up_to=100."),
        ],
    )


QUESTIONS: list[Question] = [
    Number(
        name="lag_one",
        title="By hand",
        wording=r"""
        Below is the number of patients on a ward at eight successive midnights, from a model in steady
        state. By hand, find the estimated **lag-1 autocorrelation** $\hat\rho_1$, to three
        decimals. Measure every deviation from the mean of all eight values, and divide one sum by another.
        """,
        make=_lag_one,
        data_name="patients",
        digits=3,
        hints=[
            "Begin with the deviations: subtract the mean from each value.",
            "The numerator adds the products of consecutive deviations. The denominator adds the squared "
            "deviations.",
            "There are seven products and eight squares. The first product is the first deviation times "
            "the second.",
        ],
        working="""
        deviation = patients - patients.mean()
        products, squares = np.sum(deviation[:-1] * deviation[1:]), np.sum(deviation**2)
        lag_one_answer = products / squares
        print(f"{products:.0f} / {squares:.0f} = {lag_one_answer:.3f}")
        """,
        explanation="""
        Eight values give seven products of consecutive deviations, and eight squared deviations. Most
        patients on the ward tonight will still be there tomorrow, so we expect a positive value. An
        estimate from so short a series is usually too low, because the deviations are measured from the
        sample mean, and that mean moves with the values.
        """,
    ),
    Number(
        name="worth",
        title="Effective sample size",
        wording="""
        A covariance stationary run has $n$ observations, where $n$ is given below. Its autocorrelations
        at lags 1, 2 and 3 are in `rho`. Treat all later ones as zero. Find its **effective sample
        size**, to the nearest whole number.
        """,
        make=_worth,
        data_name="stationary_run",
        digits=0,
        tolerance=1,
        hints=[
            "The effective sample size compares the variance of this mean with that of a mean of "
            "independent values.",
            r"First find the variance inflation factor, $c = 1 + 2\sum_h (1 - h/n)\,\rho_h$. The sum has "
            r"three terms.",
            r"The mean has the variance $c\,\sigma^2/n$. A mean of $m$ independent values has the variance "
            r"$\sigma^2/m$. For which $m$ are these equal?",
        ],
        working="""
        h = np.array([1, 2, 3])
        c = 1 + 2 * np.sum((1 - h / stationary_run.n) * stationary_run.rho)
        worth_answer = stationary_run.n / c
        print(f"c = {c:.2f}, so the effective sample size is {worth_answer:.0f}")
        """,
        explanation="""
        Only three autocorrelations are positive, but the effective sample size is about a third of $n$
        or less. Each autocorrelation counts twice, because it appears both above and below the diagonal
        of the table of all correlations. The weights $1 - h/n$ are almost 1, because $n$ is much larger
        than these lags.
        """,
    ),
    Number(
        name="cycle",
        title="On a model",
        wording="""
        A store has a mean demand of about 28 items a month. At each month's end, if its inventory position
        is below 30, it orders enough to raise it to 100. Simulate one run of 612 months with
        `ck.models.inventory_costs`, passing `order_up_to=100` and the seed below (it is `store.seed`). The
        result is a table with one row. Delete the first 12 months, and draw the correlogram.

        What is the estimated autocorrelation at **lag 3**, to two decimals? To explain its sign, think
        about how many months one order lasts.
        """,
        make=_cycle,
        data_name="store",
        digits=2,
        hints=[
            "The result has one row. `table[0, 12:]` is that row without its first 12 months.",
            "`ck.correlogram(costs, lags=3)` returns an array of estimates. Its first entry is lag 0.",
            "`ck.plots.correlogram(costs, lags=24)` draws the correlogram.",
        ],
        working="""
        table = ck.models.inventory_costs(months=612, replications=1, seed=store.seed, order_up_to=100)
        costs = table[0, 12:]
        cycle_answer = ck.correlogram(costs, lags=3)[3]
        print(f"{cycle_answer:.2f}")
        """,
        explanation=[
            """
            A large order lasts about three months. So an expensive month is usually followed by two cheap
            months, and then by another expensive one. A correlogram with a repeating pattern shows a cycle.
            The pattern becomes weaker at larger lags, because demand is random and the time between orders
            varies. Lag 1 alone would give a poor estimate of $c$ here. You must add all the positive and
            negative terms.
            """,
            Code(
                """
            ck.plots.use_style()
            ck.plots.correlogram(costs, lags=24).set_title("Large orders give a cycle of about three months")
            plt.show()
            """,
                alt="A correlogram of monthly costs. Two negative values are followed by a positive one, "
                "and this pattern repeats while it slowly becomes weaker.",
            ),
        ],
        computer=True,
    ),
    Choice(
        name="meaning",
        title="What does it mean?",
        wording="""
        A program reports that a run of 20,000 waits, with its warm-up period deleted, has an effective
        sample size of 200. What does this mean?
        """,
        right="precision",
        options={
            "precision": Option(
                "The run's mean is about as precise as a mean of 200 independent waits.",
                "So c is 100, and a valid interval is about ten times as long as the naive one.",
            ),
            "discard": Option(
                "Only 200 of the waits are valid, and the others should be left out of the mean.",
                "Every wait has the steady-state distribution. Leaving some out does not reduce the error.",
            ),
            "bias": Option(
                "The run's mean is biased, and will stay so until the run is 100 times longer.",
                "Autocorrelation does not change the expected value of a mean. What does it change?",
            ),
            "width": Option(
                "A valid interval for the mean is about 100 times as long as the naive one.",
                "The variance is 100 times the naive one. How does a half-width depend on a variance?",
            ),
        },
        hints=[
            "The effective sample size is $n/c$. What is $c$ here, and which quantity does it multiply?",
            "Consider the expected value of the mean, its variance and its standard error. Which does $c$ "
            "change, and by how much?",
        ],
        explanation="""
        The effective sample size only compares variances. The mean of all the waits is still unbiased,
        and it is still the estimator to use. Its variance is a hundred times that of a mean of 20,000
        independent waits, so its standard error is ten times as large.
        """,
        premises=[20000],
    ),
    Choice(
        name="flaw",
        title="Find the flaw",
        wording="""
        An analyst studies an M/M/1 queue with traffic intensity 0.9 and a
        mean service time of 1 minute. He knows that consecutive waits are correlated, so he keeps only
        every tenth wait. What is the main flaw in his analysis? Judge the method, because a flawed
        method can still give one interval that covers.
        """,
        setup="""
        waits = ck.models.mm1_waits(customers=51_000, replications=1, seed=64, load=0.9)[0, 1_000:]
        print(ck.mean_interval(waits[::10]))
        """,
        right="memory",
        options={
            "memory": Option(
                "Waits ten apart are still strongly correlated, so the interval is too short.",
                "The autocorrelation lasts for hundreds of customers. A correlogram would have shown it.",
            ),
            "bias": Option(
                "Leaving out nine waits in every ten biases the estimate of the mean.",
                "They were chosen by position and not by size, so each has the right expected value.",
            ),
            "waste": Option(
                "Nine tenths of the information is lost, so the interval is longer than necessary.",
                "Consecutive waits are nearly equal, so little was lost. Are the kept waits independent?",
            ),
            "start": Option(
                "The run began empty, so initialization bias makes the estimate much too low.",
                "The first thousand waits were deleted, which is enough for this queue. Look at the width.",
            ),
        },
        hints=[
            "What does `ck.mean_interval` assume about the values that it is given?",
            "Estimate the autocorrelation of `waits[::10]` at lag 1, with `ck.correlogram`.",
        ],
        explanation=[
            """
            Keeping every tenth wait would work only if the autocorrelation at lag 10 were close to 0, and
            he did not check that. The kept waits are still strongly correlated. This interval happens to
            cover the true value of 9 minutes, but with most other seeds it does not. The correlogram of the
            whole run shows how far apart the waits would have to be.
            """,
            Code("""
            rho = ck.correlogram(waits, lags=1_000)
            for h in [10, 100, 300, 1_000]:
                print(f"lag {h:,}: autocorrelation {rho[h]:.2f}")
            """),
        ],
    ),
    Text(
        name="reply",
        title="Write it down",
        wording="""
        A colleague thinks that he can remove autocorrelation: "I shuffle the waits of my run into
        random order. The correlogram of the shuffled waits is zero at every lag, so now the ordinary
        $t$ interval is valid."

        Reply in three to five sentences. Say what shuffling does to the interval, whether that interval
        can be trusted, and what to do instead.
        """,
        hints=[
            "The $t$ interval uses three numbers from the data. Does shuffling change any of them?",
            "Was the interval valid before he shuffled? Say in which direction it is wrong, and then "
            "offer a valid method.",
        ],
        model_answer="""
        Shuffling changes neither the mean nor the standard deviation, so you get exactly the same naive
        interval as before. The variance of the mean depends on how the waits were produced, not on the
        order in which you store them. Waits are positively autocorrelated, so the interval is still
        much too short, and the new correlogram only hides this. Make independent replications and use
        one mean from each, or at least estimate the effective sample size from the waits in their
        original order.
        """,
        guide="""
        Give a quarter of the mark for each:

        - The mean and $S$, and so the interval, are unchanged by shuffling.
        - The variance of the mean comes from how the values were produced, and the flat correlogram
          only hides it.
        - The direction is given: positive autocorrelation makes the interval too short.
        - A better method is proposed: replications, batch means, or a correction by $c$ from the
          unshuffled run.
        """,
    ),
]
