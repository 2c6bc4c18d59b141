"""Lesson 20: the Check questions."""

import math

import numpy as np
from scipy import special

from ....analysis.checks import Floats
from ..judge import Option, Slip
from ..questions import Choice, Code, Number, Problem, Question, Text, roundings


def _chi_square(rng: np.random.Generator) -> Problem | None:
    expected = int(rng.choice([10, 20, 25]))
    counts = rng.multinomial(6 * expected, rng.dirichlet([25] * 6))
    squares = (counts - expected) ** 2
    answer = squares.sum() / expected
    if counts.min() < 3 or answer < 2:
        return None
    critical = special.chdtri(3, 0.05)
    verdict = "rejects" if answer > critical else "does not reject"
    return Problem(
        data={"counts": counts},
        answer=answer,
        right=f"With 6 − 2 − 1 degrees of freedom the critical value is {critical:.2f}, so the test "
        f"{verdict} the family.",
        otherwise=f"There are {6 * expected} observations. How many does the fit predict in each class?",
        slips=[
            Slip(
                "by_observed",
                np.sum(squares / counts),
                "That divides by the observed counts. Divide each square by the expected count.",
            ),
            Slip("undivided", squares.sum(), "That is the sum of the squares. What must divide each square?"),
            Slip(
                "by_total",
                answer / 6,
                "That is six times too small. Divide each square by one class's expected count, and add.",
            ),
            Slip(
                "unsquared",
                np.sqrt(squares).sum() / expected,
                "That adds the sizes of the differences. Square each one first.",
            ),
        ],
    )


def _sides(fitted: Floats) -> tuple[float, float]:
    """Return how far the empirical distribution function rises above these sorted values, and falls below."""
    steps = np.arange(fitted.size + 1) / fitted.size
    return float(np.max(steps[1:] - fitted)), float(np.max(fitted - steps[:-1]))


def _distance(rng: np.random.Generator) -> Problem | None:
    hours = rng.gamma(3, 4, 5).round() + 1
    fitted = -np.expm1(-np.sort(hours) / hours.mean())
    above, below = _sides(fitted)
    if np.unique(hours).size < 5 or below < above:
        return None
    return Problem(
        data={"hours": hours.astype(int)},
        answer=below,
        right="The mean came from the same data, so the standard table does not apply to this D.",
        otherwise=f"The fitted mean is {hours.mean():.1f}. Compare each fitted probability with both ends "
        "of its step.",
        slips=[
            Slip(
                "tops_only",
                np.max(abs(np.arange(1, 6) / 5 - fitted)),
                "That uses only the top of each step, i/m. Check the bottom too, (i − 1)/m.",
            ),
            Slip(
                "midpoints",
                below - 0.1,
                "That uses the middle of each step, as a Q–Q plot does. D uses the top and the bottom.",
            ),
            Slip(
                "unsorted",
                max(_sides(-np.expm1(-hours / hours.mean()))),
                "That takes the times in the order given. Sort them first.",
            ),
        ],
        more_slips=[
            Slip("above_only", above, "That uses only i/m − F. The fit can also be above a step's bottom."),
            Slip(
                "survival",
                max(_sides(1 - fitted)),
                "That uses the probability of a longer time. F(x) is 1 − exp(−x/β).",
            ),
        ],
        accepted=[max(_sides(fitted.round(decimals))) for decimals in (2, 3)],
    )


def _crane(rng: np.random.Generator) -> Problem | None:
    lifts = rng.lognormal(1.3, 0.7, 20).round(1)
    logs, apart = np.log(lifts), math.ceil(1.25 * lifts.mean())

    def wait(mean: float, square: float) -> float:
        return float(square / (2 * (apart - mean)))

    def moments(sigma: float, mu: float) -> tuple[float, float]:
        return math.exp(mu + sigma**2 / 2), math.exp(2 * mu + 2 * sigma**2)

    mu = logs.mean()
    mean, square = moments(logs.std(), mu)
    if moments(logs.std(ddof=1), mu)[0] > 0.9 * apart:
        return None
    return Problem(
        data={"lifts": lifts, "mean_interarrival": apart},
        answer=wait(mean, square),
        right="With so few observations, another sample could give a very different answer.",
        otherwise=f"With floc=0, the fit has mean {mean:.2f}. Find its variance, and then E(X²). "
        "Do not round the estimates.",
        slips=[
            Slip(
                "empirical",
                wait(lifts.mean(), float(np.mean(lifts**2))),
                "That uses the moments of the data. Use those of the fitted distribution.",
            ),
            Slip(
                "variance",
                wait(mean, square - mean**2),
                "That uses the variance in place of E(X²). Add the square of the mean.",
            ),
            Slip(
                "ddof",
                wait(*moments(logs.std(ddof=1), mu)),
                "That divides by m − 1. The maximum likelihood estimate of σ divides by m.",
            ),
            Slip(
                "in_system",
                wait(mean, square) + mean,
                "That includes the lift itself. Give the wait in the queue.",
            ),
        ],
        more_slips=[
            Slip("no_half", 2 * wait(mean, square), "That is twice the wait. The denominator is 2(1 − ρ)."),
            Slip(
                "exponential",
                wait(lifts.mean(), 2 * lifts.mean() ** 2),
                "That is the answer of an exponential fit. Fit the lognormal family.",
            ),
        ],
        accepted=[
            *roundings(wait, mean=(mean, 2, 3), square=(square, 1, 2)),
            *roundings(lambda sigma, mu: wait(*moments(sigma, mu)), sigma=(logs.std(), 3), mu=(mu, 3)),
        ],
    )


QUESTIONS: list[Question] = [
    Number(
        name="chi_square",
        title="By hand: the chi-square statistic",
        wording=r"""
        A Weibull distribution was fitted to the lifetimes of some drill bits, by estimating its shape and
        scale. Its range was then divided into six classes of **equal probability**. Below are the numbers
        of lifetimes in the classes.

        Find the chi-square statistic $\chi^2$, to two decimals. For yourself, also work out its degrees
        of freedom, and decide whether a test at the 5% level rejects the Weibull family.
        """,
        make=_chi_square,
        data_name="drills",
        digits=2,
        hints=[
            "The classes have equal probability, so they all have the same expected count.",
            "For each class, square the difference between the observed and the expected count. Then "
            "divide by the expected count.",
        ],
        working="""
        expected = drills.counts.sum() / 6
        chi_square_answer = np.sum((drills.counts - expected) ** 2 / expected)
        critical = stats.chi2.isf(0.05, 6 - 2 - 1)
        print(f"χ² = {chi_square_answer:.2f}, critical value {critical:.2f}")
        print("rejected" if chi_square_answer > critical else "not rejected")
        """,
        explanation="""
        Each class expects a sixth of the observations. There are 6 − 2 − 1 = 3 degrees of freedom, because
        two parameters were estimated and the counts have a fixed total. With 5 degrees of freedom the
        critical value would be too large, and the test would reject too rarely.
        """,
    ),
    Number(
        name="distance",
        title="By hand: the K–S statistic",
        wording=r"""
        Below are five repair times of a pump, in hours. Fit an exponential distribution by maximum
        likelihood. Its distribution function is $F(x) = 1 - e^{-x/\beta}$, where $\beta$ is the mean.

        Find the Kolmogorov–Smirnov statistic $D$ of the data and this fit, to two decimals.
        """,
        make=_distance,
        data_name="pump",
        digits=2,
        hints=[
            r"Estimate $\beta$, sort the times, and compute $\hat F$ at each.",
            r"At the $i$-th smallest time, the empirical distribution function steps from $(i-1)/5$ to "
            r"$i/5$. That gives ten distances to compare.",
        ],
        working="""
        F = 1 - np.exp(-np.sort(pump.hours) / pump.hours.mean())
        i = np.arange(1, 6)
        above, below = i / 5 - F, F - (i - 1) / 5
        distance_answer = max(above.max(), below.max())
        print("i/m − F:      ", above.round(2))
        print("F − (i − 1)/m:", below.round(2))
        print(f"D = {distance_answer:.2f}")
        """,
        explanation=r"""
        The estimate of $\beta$ is the sample mean. Between two observations, the empirical distribution
        function is constant and $\hat F$ rises. So the largest distance is at the top or the bottom of a
        step. Here it is at a bottom: the fit expects more short repairs than were observed.
        """,
    ),
    Number(
        name="crane",
        title="On a model",
        wording="""
        One crane serves a building site. Requests for a lift have exponential interarrival times, and are
        served in order. Below are their mean interarrival time and 20 independent lift times, in minutes.

        Fit a lognormal distribution to the lift times by maximum likelihood, with its location fixed at
        zero. Use the Pollaczek–Khinchine formula to find the steady-state mean wait in the queue for this
        **fitted** distribution, in minutes, to two decimals.
        """,
        make=_crane,
        data_name="site",
        digits=2,
        computer=True,
        hints=[
            "The formula needs $E(X)$ and $E(X^2)$ of the fitted distribution.",
            "`stats.lognorm.fit(x, floc=0)` returns three parameters. Pass them to `stats.lognorm`, and "
            "use the result's `mean()` and `var()`.",
        ],
        working="""
        fit = stats.lognorm(*stats.lognorm.fit(site.lifts, floc=0))
        rate = 1 / site.mean_interarrival
        rho = rate * fit.mean()
        crane_answer = rate * (fit.var() + fit.mean() ** 2) / (2 * (1 - rho))
        print(f"ρ = {rho:.2f}, mean wait {crane_answer:.2f} minutes")
        """,
        explanation=[
            """
            Maximum likelihood matches the mean and the variance of the *logarithms*. The mean and the
            variance of the fitted times differ from those of the data, so the empirical distribution gives
            another answer.
            """,
            Code("""
            from_data = rate * np.mean(site.lifts**2) / (2 * (1 - rate * site.lifts.mean()))
            print(f"empirical distribution: {from_data:.2f} minutes")
            """),
            """
            Both answers come from the same 20 observations. Even if they are close, both can be far from
            the true value.
            """,
        ],
    ),
    Choice(
        name="meaning",
        title="What does it mean?",
        wording="""
        A gamma distribution is fitted to 25 times for cleaning a hotel room. A goodness-of-fit test that
        allows for the estimated parameters gives a p-value of 0.40. Which interpretation is correct?
        """,
        right="compatible",
        options={
            "compatible": Option(
                "The data are compatible with the gamma family, and perhaps with other families too.",
                "A test on so few observations has little power to tell similar families apart.",
            ),
            "probability": Option(
                "There is a probability of 40% that the cleaning times have a gamma distribution.",
                "A p-value is computed by assuming the family. Can it be the probability of that family?",
            ),
            "output": Option(
                "A simulation with this gamma distribution will give output that is close to the truth.",
                "The test compares distributions of the input. Does it know which output you need?",
            ),
            "independent": Option(
                "The cleaning times are independent, and they come from one gamma distribution.",
                "Would the test's result change if you sorted the data first?",
            ),
        },
        hints=[
            "What does a test show when it does not reject?",
            "Suppose that the times are really lognormal. Would a test on so few of them usually notice?",
        ],
        explanation="""
        If the family is right, 40% of samples fit at least as badly as this one. So the data give no
        evidence against the gamma family. That is not evidence against the lognormal or the Weibull, which
        may pass too. The test assumes independence and does not check it, and it says nothing about the
        size of the error in the output.
        """,
    ),
    Choice(
        name="flaw",
        title="Find the flaw",
        wording="""
        An analyst tests whether the lengths of 40 independent telephone calls are exponential. (The data
        are artificial.) What is the main mistake in the test?
        """,
        setup="""
        calls = np.random.default_rng(20).gamma(1.5, 4, size=40)
        fitted = stats.expon(*stats.expon.fit(calls, floc=0))
        print(f"K–S test: p = {stats.kstest(calls, fitted.cdf).pvalue:.2f}")
        """,
        right="too_large",
        options={
            "too_large": Option(
                "The mean was estimated from the same calls, so the p-value is too large.",
                "The fit is closer to the data than a distribution that was chosen in advance.",
            ),
            "too_small": Option(
                "The mean was estimated from the same calls, so the p-value is too small.",
                "Does fitting move the distribution towards the data, or away from them?",
            ),
            "location": Option(
                "The location was fixed at zero, so the fit is not by maximum likelihood.",
                "Fixing a known parameter is correct. For which distributions is this p-value designed?",
            ),
            "classes": Option(
                "The calls were not divided into classes with at least five expected in each.",
                "That rule belongs to the chi-square test. Does the K–S statistic use classes?",
            ),
        },
        hints=[
            "What does `stats.kstest` assume about the distribution that it is given?",
            "Compare $D$ for the fitted distribution with $D$ for the true one. Which is usually smaller?",
        ],
        explanation=[
            """
            `stats.kstest` assumes that the distribution was specified before the data were seen. Fitting
            makes $D$ smaller, and so the p-value is too large. `goodness_of_fit` computes the same $D$, but
            compares it with samples that were also fitted.
            """,
            Code("""
            options = {"known_params": {"loc": 0}, "statistic": "ks", "n_mc_samples": 999}
            test = stats.goodness_of_fit(stats.expon, calls, rng=np.random.default_rng(1), **options)
            print(f"allowing for the fit: p = {test.pvalue:.3f}")
            """),
        ],
    ),
    Text(
        name="reply",
        title="Write it down",
        wording="""
        A colleague writes: "The software tried thirty families on our 80 repair times, and ranked them. I
        took the first, so our input model is correct, and the simulation's confidence interval tells us
        how accurate the answer is."

        Reply in four to six sentences. Say what you would do before reporting the answer.
        """,
        hints=[
            "What does a ranking assume about the data, and what does first place prove?",
            "Name two causes of error that the confidence interval does not include.",
        ],
        model_answer="""
        The ranking assumes that the repair times are independent and identically distributed, so I would
        first plot them in order, with their correlogram. One family comes first even if all thirty are
        poor, so I would also look at its Q–Q plot, especially at the longest repairs. The closest fit
        need not give the best answer, because our output may depend on the variance or on the tail. I would
        run the model with several plausible families and with the empirical distribution, and see whether
        the decision changes. Finally, parameters from 80 observations have a sampling error, which the
        simulation's interval does not include and more replications do not reduce.
        """,
        guide="""
        Give a quarter of the mark for each:

        - The data are checked for independence and for changes over time.
        - A ranking is only relative, so the fit is also checked by a Q–Q plot or a suitable test.
        - The model is run with several input models, because a better fit can give a worse answer.
        - The interval omits the sampling error of the estimated parameters.
        """,
    ),
]
