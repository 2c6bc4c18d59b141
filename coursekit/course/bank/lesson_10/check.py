"""Lesson 10: the Check questions."""

import math

import numpy as np

from ....analysis.critical import t_value, z_value
from ....analysis.power import replications_for_power
from ....analysis.precision import search_with_t
from ....analysis.validation import validation_interval, validation_test
from ....models.drive_in import drive_in_bank
from ..judge import Option, Slip
from ..questions import Choice, Code, Number, Problem, Question, Text, roundings


def _statistic(rng: np.random.Generator) -> Problem | None:
    y, measured = rng.normal(31, 2.5, size=7).round(1), round(float(rng.uniform(32, 35)), 1)
    test, sd, root = validation_test(y, measured), y.std(ddof=1), math.sqrt(7)
    error = test.error
    if error > -1:
        return None
    follows = "reject the null hypothesis" if test.rejected else "do not reject the null hypothesis"
    return Problem(
        data={"runs": y, "measured": measured},
        answer=test.statistic,
        right=f"The critical value is {t_value(0.025, 6):.2f} and p is {test.p_value:.3f}: {follows}.",
        otherwise=f"Check your first two steps: the mean is {y.mean():.2f} and S is {sd:.2f}.",
        slips=[
            Slip(
                "sign",
                -test.statistic,
                "The size is right. Subtract the system from the model, so that the sign gives the "
                "direction of the error.",
            ),
            Slip(
                "no_root",
                error / sd,
                "That divides the difference by S. What is the standard error of a mean of seven?",
            ),
            Slip(
                "ddof",
                error * root / y.std(),
                "That divides the variance by R. np.std does so unless you pass ddof=1.",
            ),
            Slip(
                "divided_by_r",
                error * 7 / sd,
                "That divides S by R. The standard error is S divided by the square root of R.",
            ),
            Slip("difference", error, "That is the difference in minutes. How many standard errors is it?"),
            Slip(
                "critical_value", t_value(0.025, 6), "That is the critical value, which t0 is compared with."
            ),
        ],
        more_slips=[
            Slip(
                "variance",
                error * root / sd**2,
                "That uses the variance in place of S. Take its square root.",
            ),
            Slip(
                "root_of_freedom",
                error * math.sqrt(6) / sd,
                "That divides S by the square root of R − 1. The standard error uses R itself.",
            ),
            Slip("standard_error", sd / root, "That is the standard error. Divide the difference by it."),
        ],
        accepted=[
            *roundings(
                lambda mean, sd, root: (mean - measured) * root / sd,
                mean=(y.mean(), 2, 3),
                sd=(sd, 2, 3),
                root=(root, 2, 3),
            ),
            *(
                value
                for spread in (sd, round(sd, 2))
                for value in roundings(
                    lambda mean, se: (mean - measured) / se, mean=(y.mean(), 2, 3), se=(spread / root, 2, 3)
                )
            ),
        ],
    )


def _runs(rng: np.random.Generator) -> Problem:
    error, sd = float(rng.choice([1.5, 2, 2.5])), round(float(rng.uniform(4, 7)), 1)
    needed = replications_for_power(error=error, sd=sd, power=0.8)
    return Problem(
        data={"error": error, "S": sd},
        answer=needed,
        right="The probability of a type II error is then about one in five.",
        otherwise="Use S in place of σ, and raise R until the power first reaches the target.",
        slips=[
            Slip(
                "one_tail",
                replications_for_power(error=error, sd=sd, power=0.8, alternative="greater"),
                "That is for a one-sided test. Here both directions matter.",
            ),
            Slip(
                "power_90",
                replications_for_power(error=error, sd=sd, power=0.9),
                "That gives 90% power, which is more than was asked for.",
            ),
            Slip(
                "half_width",
                search_with_t(sd, error, level=0.95, at_least=2),
                "That makes the half-width equal to the error. The power is then only about one half.",
            ),
            Slip(
                "z",
                math.ceil(((z_value(0.025) + z_value(0.2)) * sd / error) ** 2),
                "That is the normal approximation, which takes S to be exact. The t test needs a little "
                "more.",
            ),
        ],
        more_slips=[
            Slip("one_fewer", needed - 1, "With that number, the power is still just below the target."),
            Slip(
                "beta",
                replications_for_power(error=error, sd=sd, power=0.2),
                "That gives a power of 20%. The power is 1 − β, and not β.",
            ),
            Slip(
                "half_width_z",
                math.ceil((z_value(0.025) * sd / error) ** 2),
                "That makes 1.96 standard errors equal to the error. The power is then only about one half.",
            ),
        ],
    )


def _worst_case(rng: np.random.Generator) -> Problem:
    seed = int(rng.integers(100, 10_000))
    y = drive_in_bank(replications=200, seed=seed, cars_per_hour=35, mean_walk_in=2).mean_wait
    days = drive_in_bank(replications=15, seed=seed + 10_000, cars_per_hour=35, mean_walk_in=2.3).mean_wait
    days = days.round(1)
    found = validation_interval(y, days, tolerance=0.5)
    distance, t = abs(found.estimate), t_value(0.025, 14)
    error, low_error = (math.sqrt(y.var(ddof=ddof) / 200 + days.var(ddof=ddof) / 15) for ddof in (1, 0))
    follows = {
        "accept": "The worst case is within the tolerance, so accept the model.",
        "revise": "Even that is beyond the tolerance, so revise the model.",
        "more replications": "The tolerance lies between the two, so there is no decision. Most of the "
        "sampling error comes from the fifteen days, so measure more days.",
    }
    return Problem(
        data={"seed": seed, "days": days},
        answer=found.worst_case,
        right=f"The best case is {found.best_case:.2f}. {follows[found.verdict]}",
        otherwise=f"The mean of the replications is {y.mean():.2f}, and that of the days is "
        f"{days.mean():.2f}.",
        slips=[
            Slip(
                "exact_days",
                validation_interval(y, days.mean(), tolerance=0.5).worst_case,
                "That treats the mean of the days as exact. The fifteen days have a sampling error too.",
            ),
            Slip(
                "best_case",
                found.best_case,
                "That is the best case. Which end of the interval is further from zero?",
            ),
            Slip(
                "half_width",
                found.half_width,
                "That is the half-width. The worst case is measured from zero.",
            ),
            Slip(
                "estimate",
                abs(found.estimate),
                "That is the size of the point estimate, without the half-width.",
            ),
            Slip(
                "sign", -found.worst_case, "That is the right distance. The worst case is an absolute value."
            ),
        ],
        more_slips=[
            Slip(
                "z",
                distance + z_value(0.025) * error,
                "That uses z = 1.96. The variance of the days is estimated from only fifteen, so use t.",
            ),
            Slip(
                "one_tail",
                validation_interval(y, days, tolerance=0.5, level=0.9).worst_case,
                "That puts 5% in each tail, which gives a 90% interval.",
            ),
            Slip(
                "ddof",
                distance + found.half_width * low_error / error,
                "That divides each variance by the sample size. np.var does so unless you pass ddof=1.",
            ),
            Slip(
                "standard_error",
                distance + error,
                "That adds one standard error to the estimate. Which critical value must multiply it?",
            ),
            Slip(
                "whole_width",
                distance + 2 * found.half_width,
                "That adds the whole width to the estimate. Each end is one half-width from the centre.",
            ),
            Slip(
                "nearer_end",
                abs(distance - found.half_width),
                "That is the end that is nearer to zero. An error in either direction matters.",
            ),
        ],
        # The lesson also works Welch's interval by hand, with m − 1 degrees of freedom.
        accepted=roundings(
            lambda distance, t, error: distance + t * error,
            distance=(distance, 2),
            t=(t, 2, 3),
            error=(error, 2, 3),
        ),
    )


QUESTIONS: list[Question] = [
    Number(
        name="statistic",
        title="By hand",
        wording="""
        A model of a car ferry was run for seven independent days. Each day gives the mean time that the
        ferry spends in the harbour, in minutes. Several years of records give the real mean,
        `measured`, which you may treat as exact.

        By hand, find the **test statistic** $t_0$, with its sign, to two decimals. For
        yourself, also decide whether the null hypothesis is rejected at the 5% significance level.
        """,
        make=_statistic,
        data_name="ferry",
        digits=2,
        hints=[
            "The statistic counts how many standard errors the sample mean is from the measured value.",
            r"Compute $\bar Y$ and $S$ first. The variance is divided by $R - 1$, and the standard error "
            r"is $S/\sqrt{R}$.",
        ],
        working="""
        R = len(ferry.runs)
        standard_error = ferry.runs.std(ddof=1) / np.sqrt(R)
        statistic_answer = (ferry.runs.mean() - ferry.measured) / standard_error
        print(f"t0 = {statistic_answer:.2f}, critical value = {stats.t.isf(0.025, R - 1):.2f}")
        """,
        explanation=r"""
        The hypothesis is about a mean, so we divide the difference by the standard error of the mean,
        $S/\sqrt{R}$. We reject if $|t_0|$ is above the critical value for six degrees of freedom. The
        negative sign says that the sample mean is below the measured value. We may treat that value as
        exact only because it comes from several years of records.
        """,
    ),
    Number(
        name="runs",
        title="How many replications?",
        wording="""
        A pilot study of a baggage hall gives the standard deviation $S$ below, in minutes. An error of
        `baggage.error` minutes, in either direction, would matter.

        What is the **smallest number of replications** with which a $t$ test at the 5% significance
        level has a **power of 80%** for such an error? You may use `coursekit`.
        """,
        make=_runs,
        data_name="baggage",
        digits=0,
        hints=[
            "The power is the probability of rejecting when the true error has the stated size. It rises "
            "with $R$.",
            "`ck.validation_power` gives the power for one value of $R$. Which function of the lesson "
            "searches for $R$?",
            "Pass the error as `error=` and $S$ as `sd=`. Give the target power too, as a number between "
            "0 and 1.",
        ],
        working="""
        runs_answer = ck.replications_for_power(error=baggage.error, sd=baggage.S, power=0.8)
        for size in [runs_answer - 1, runs_answer]:
            power = ck.validation_power(error=baggage.error, sd=baggage.S, replications=size)
            print(f"R = {size}: power {power:.4f}")
        """,
        explanation="""
        This is about twice the number that would make the half-width equal to the error. With that
        smaller number, the estimated error would be below the true error in half of all studies, and
        its interval would then usually contain zero. The power would be only about one half. For a
        higher power, the true error must exceed the half-width by enough to allow for the sampling
        error of the estimate.
        """,
        computer=True,
    ),
    Number(
        name="worst_case",
        title="On a model",
        wording="""
        A quiet branch of a drive-in bank has 35 cars per hour, and the mean service time of its walk-in
        customers is thought to be 2 minutes. Make 200 replications of `ck.models.drive_in_bank` with those
        values of `cars_per_hour` and `mean_walk_in`, and the seed below. The branch has measured its mean
        wait on fifteen days, `branch.days`.

        The tolerance is 0.5 minutes. Find the **worst-case error** at 95% confidence, in minutes, to
        two decimals. The result of `ck.validation_interval` has the fields `best_case` and
        `worst_case`.
        """,
        make=_worst_case,
        data_name="branch",
        digits=2,
        hints=[
            "Both samples have a sampling error. Which interval includes both?",
            "`ck.validation_interval` takes one number as exact. Given a list, it includes the variance "
            "of the days.",
            "Begin by running the model with the four values in the question. Its responses are in "
            "`.mean_wait`.",
        ],
        working="""
        model = ck.models.drive_in_bank(replications=200, seed=branch.seed, cars_per_hour=35, mean_walk_in=2)
        error = ck.validation_interval(model.mean_wait, branch.days, tolerance=0.5)
        print(error)
        worst_case_answer = error.worst_case
        """,
        explanation=[
            """
            Pass the list of days, and not their mean, so that Welch's interval includes their sampling
            error. The term $S_Z^2/m$ is usually much larger than $S^2/R$, and no number of replications
            reduces it. Here is the half-width with a hundred times as many:
            """,
            Code("""
            settings = {"cars_per_hour": 35, "mean_walk_in": 2}
            many = ck.models.drive_in_bank(replications=20_000, seed=branch.seed, **settings)
            with_many = ck.validation_interval(many.mean_wait, branch.days, tolerance=0.5)
            print(f"half-width with 200 replications: {error.half_width:.2f}")
            print(f"with 20,000: {with_many.half_width:.2f}")
            """),
        ],
        computer=True,
    ),
    Choice(
        name="meaning",
        title="What does it mean?",
        wording="""
        A report on a warehouse model says: "A $t$ test of five replications against the known mean time
        to collect an order gave p = 0.41." Which interpretation is correct?
        """,
        right="gap",
        options={
            "gap": Option(
                "A model with the right mean would give a statistic at least this far from zero in 41% of "
                "studies.",
                "Sampling error can explain the difference. The model could also have a large error, "
                "because five replications have little power.",
            ),
            "chance": Option(
                "Given the results of these replications, there is a 41% probability that the model has "
                "the right mean.",
                "The p-value is computed by assuming that the null hypothesis is true. Can it also be the "
                "probability of that hypothesis?",
            ),
            "valid": Option(
                "The model has been shown to have the right mean, with 95% confidence.",
                "Not rejecting the null hypothesis does not prove it. How much power does this test have?",
            ),
            "miss": Option(
                "If the model's mean is wrong, such a test will fail to detect the error in 41% of studies.",
                "That describes β, which depends on the size of the error. The p-value assumes no error.",
            ),
        },
        hints=[
            "What is assumed about the model when a p-value is computed?",
            "For each option, ask whether it is a probability about the data or about the model, and what "
            "it assumes.",
        ],
        explanation="""
        A p-value assumes that the null hypothesis is true, and measures how unusual the data would then
        be. It does not say what would happen if the model were wrong. For that we need the power, which
        the report omits. With five replications, the power is low unless the error is well above one
        standard deviation.
        """,
    ),
    Choice(
        name="flaw",
        title="Find the flaw",
        wording="""
        An analyst measures the waits at a drive-in bank during one lunchtime, and finds a mean of 6.1
        minutes. He makes 500 replications of the bank's model, runs the test below, and concludes that
        the model must be rebuilt. What is the main flaw?
        """,
        setup="""
        lunchtimes = ck.models.drive_in_bank(replications=500, seed=108, mean_walk_in=3)
        print(ck.validation_test(lunchtimes.mean_wait, 6.1))
        """,
        right="measurement",
        options={
            "measurement": Option(
                "One day's wait is treated as the bank's exact mean, although days vary widely.",
                "With so many replications, a test against one day usually rejects even a perfect model. "
                "Measure more days, and pass them as a list.",
            ),
            "replications": Option(
                "So many replications make the test too sensitive, and it should be repeated with ten.",
                "Fewer replications would only hide the problem. The model's mean is known precisely. "
                "Which mean is not?",
            ),
            "skew": Option(
                "Daily mean waits are skewed, so the t distribution cannot be used for their average.",
                "They are skewed, but an average of 500 is very close to normal.",
            ),
            "nothing": Option(
                "Nothing: with so small a p-value, the model's mean is certainly not the bank's.",
                "The test shows that the model's mean is not 6.1. But is 6.1 the bank's mean? Count the "
                "model's own days that are above it.",
            ),
        },
        hints=[
            r"There are three numbers: the model's mean $\theta$, the bank's mean $\mu$, and the measured "
            r"value $\mu_0$. Which two does the test compare?",
            "Look at the values in `lunchtimes.mean_wait`. How much do they differ from one another?",
        ],
        explanation=[
            r"""
            He has shown that the model's mean $\theta$ is not 6.1. But 6.1 is one day's value, and the
            bank's true mean $\mu$ may be quite different. With a single day, we can ask whether it would be
            unusual *as one replication of the model*. This day would not be unusual:
            """,
            Code("""
            share = np.mean(lunchtimes.mean_wait >= 6.1)
            print(f"{share:.0%} of the model's own days have a mean wait of 6.1 or more")
            """),
        ],
    ),
    Text(
        name="reply",
        title="Write it down",
        wording="""
        Two teams have modelled a clinic whose mean wait is known precisely. The tolerance is 2 minutes.
        Team A made 4 replications, found an error of 3 ± 5.3 minutes, and reports "not rejected". Team
        B made 900 replications, found an error of 0.8 ± 0.3 minutes, and reports "rejected". Both
        intervals are at 95%. The director proposes to use A's model, "because it passed the test".

        Advise her in four to six sentences, without formulas.
        """,
        hints=[
            "Ignore the words in quotation marks, and write down the two ends of each interval.",
            "Find each team's best-case and worst-case error, and compare them with the tolerance.",
            "Then explain why the $t$ test gave the opposite impression. What differs between the studies?",
        ],
        model_answer="""
        Use B's model. The t test asks only whether an error can be detected, and that depends on the
        number of replications as well as on the model. A's model was not rejected because four
        replications have very little power: its error could be zero, or more than eight minutes. B's
        model was rejected because 900 replications detect even a small error, but its worst-case error
        is 1.1 minutes, which is within your tolerance of two. A's model has not been shown to be bad,
        and more replications could decide. In future, ask each team to compare the confidence interval
        for the error with the tolerance.
        """,
        guide="""
        Give a quarter of the mark for each:

        - A's test has low power, and its interval contains errors far beyond the tolerance.
        - B's model has an error, but its worst-case error is within the tolerance.
        - B is recommended.
        - The answer says that A needs more replications, and does not call A's model invalid.
        """,
    ),
]
