"""Lesson 02: the Check questions."""

import math

import numpy as np

from ....analysis.critical import t_value, z_value
from ....analysis.means import mean_interval, prediction_interval
from ....models.bank import bank_day
from ..judge import Option, Slip
from ..questions import Choice, Code, Number, Problem, Question, Text, roundings


def _half_width(rng: np.random.Generator) -> Problem:
    y = rng.uniform(18, 34, size=5).round(1)
    t, z, sd, root = t_value(0.025, 4), z_value(0.025), y.std(ddof=1), math.sqrt(5)
    return Problem(
        data=y,
        answer=t * sd / root,
        right=f"{mean_interval(y)} is an interval for the mean. A single shift can be far outside it.",
        otherwise=f"Check your first two steps: the mean is {y.mean():.2f} and S is {sd:.2f}.",
        slips=[
            Slip(
                "z",
                z * sd / root,
                "That is the result with z = 1.96. S is only an estimate from five shifts, so this interval "
                "has too low a coverage. Which distribution allows for that?",
            ),
            Slip(
                "ddof",
                t * y.std() / root,
                "That is the result when the variance is divided by R. np.std does so unless you pass "
                "ddof=1.",
            ),
            Slip(
                "z_and_ddof",
                z * y.std() / root,
                "Two mistakes give this: z in place of t, and a variance divided by R in place of R − 1.",
            ),
            Slip(
                "no_root",
                t * sd,
                "That is t × S, and S is the spread of single shifts. How much less does a mean of five "
                "vary?",
            ),
            Slip(
                "whole_width",
                2 * t * sd / root,
                "That is the whole width. H is the distance from the centre to one end.",
            ),
            Slip(
                "freedom",
                t_value(0.025, 5) * sd / root,
                "That t has 5 degrees of freedom. Five replications give one fewer.",
            ),
            Slip(
                "one_tail",
                t_value(0.05, 4) * sd / root,
                "That t has 5% above it. A 95% interval can miss on either side: how much is left for each?",
            ),
            Slip(
                "standard_error",
                sd / root,
                "That is the standard error. Which critical value must multiply it?",
            ),
        ],
        more_slips=[
            Slip(
                "upper_end",
                y.mean() + t * sd / root,
                "That is the upper end. H is its distance from the centre.",
            ),
            Slip(
                "negative",
                -t * sd / root,
                "A half-width is positive. Use the t that has 2.5% above it, and not below it.",
            ),
            Slip("variance", t * sd**2 / root, "That uses the variance, S², in place of S."),
        ],
        accepted=[
            *roundings(lambda t, sd, root: t * sd / root, t=(t, 2, 3), sd=(sd, 2, 3), root=(root, 2, 3)),
            *roundings(lambda t, error: t * error, t=(t, 2, 3), error=(sd / root, 2, 3)),
        ],
    )


def _upper_end(rng: np.random.Generator) -> Problem:
    seed = int(rng.integers(100, 10_000))
    days = bank_day(replications=20, seed=seed, tellers=5, mean_gap=0.8, records=True)
    interval = mean_interval(days.mean_wait, level=0.9)
    mean = interval.estimate
    error, low_error = (days.mean_wait.std(ddof=ddof) / math.sqrt(20) for ddof in (1, 0))
    t, z = t_value(0.05, 19), z_value(0.05)
    customers = np.concatenate([day.wait for day in days.customers])
    return Problem(
        data={"seed": seed},
        answer=interval.high,
        right=f"The interval is {interval}. Each of the twenty days is one observation.",
        otherwise=f"With 20 days, 5 tellers and mean_gap=0.8, the daily means average "
        f"{interval.estimate:.2f}.",
        slips=[
            Slip(
                "level",
                mean_interval(days.mean_wait).high,
                "That is the upper end at 95%. The question asks for another level.",
            ),
            Slip("half_width", interval.half_width, "That is the half-width. Where does the interval end?"),
            Slip("lower_end", interval.low, "That is the lower end."),
            Slip("estimate", interval.estimate, "That is the point estimate. Add the half-width to it."),
            Slip(
                "customers",
                mean_interval(customers, level=0.9).high,
                "That treats every customer as a replication. Which values are independent?",
            ),
            Slip(
                "prediction",
                prediction_interval(days.mean_wait, level=0.9).high,
                "That interval is for a single day. The question is about the average day.",
            ),
        ],
        more_slips=[
            Slip("z", mean + z * error, "That uses z = 1.645. S is an estimate from twenty days, so use t."),
            Slip(
                "ddof",
                mean + t * low_error,
                "That divides the variance by R. np.std does so unless you pass ddof=1.",
            ),
            Slip(
                "z_and_ddof",
                mean + z * low_error,
                "Two mistakes give this: z in place of t, and a variance divided by R.",
            ),
            Slip(
                "one_tail",
                mean + t_value(0.1, 19) * error,
                "That t has 10% above it. The interval can miss on either side.",
            ),
        ],
        accepted=roundings(
            lambda mean, t, error: mean + t * error, mean=(mean, 2), t=(t, 2, 3), error=(error, 2, 3)
        ),
    )


def _tomorrow(rng: np.random.Generator) -> Problem:
    days, mean, sd = int(rng.integers(8, 16)), int(rng.integers(1_100, 1_500)), int(rng.integers(60, 120))
    t, root = t_value(0.025, days - 1), math.sqrt(1 + 1 / days)
    return Problem(
        data={"R": days, "mean": mean, "S": sd},
        answer=mean + t * sd * root,
        right="More replications would shorten this interval only a little, because nights really differ.",
        otherwise=f"The critical value is t = {t:.3f}. It multiplies the estimated standard deviation of the "
        "difference between tonight's count and the sample mean.",
        slips=[
            Slip(
                "confidence",
                mean + t * sd / math.sqrt(days),
                "That is where the confidence interval ends. It is for the average night, and many single "
                "nights lie above it.",
            ),
            Slip(
                "exact_mean",
                mean + t * sd,
                "That includes the variation between nights, but not the error in the mean. What belongs "
                "under the square root?",
            ),
            Slip(
                "exact_both",
                mean + 1.96 * sd,
                "That is the value of mean + 1.96 S, which takes the mean and S to be exact. Both are "
                "estimates: use √(1 + 1/R), and the t that has 2.5% above it.",
            ),
            Slip(
                "half_width",
                t * sd * root,
                "That is the distance from the mean. Where does the interval end?",
            ),
        ],
        more_slips=[
            Slip("z", mean + 1.96 * sd * root, "That uses z = 1.96. S is an estimate, so use t."),
            Slip(
                "one_tail",
                mean + t_value(0.05, days - 1) * sd * root,
                "That t has 5% above it. A two-sided interval leaves half as much in each tail.",
            ),
            Slip(
                "freedom",
                mean + t_value(0.025, days) * sd * root,
                f"That t has {days} degrees of freedom. Estimating the mean uses one of them.",
            ),
            Slip(
                "no_root",
                mean + t * sd * root**2,
                "That multiplies S by 1 + 1/R. This factor is for S², so take its square root.",
            ),
            Slip(
                "errors_added",
                mean + t * (sd + sd / math.sqrt(days)),
                "That adds two standard deviations. For independent values, the variances add.",
            ),
            Slip("lower_end", mean - t * sd * root, "That is the lower end."),
        ],
        accepted=roundings(lambda t, root: mean + t * sd * root, t=(t, 2, 3), root=(root, 2, 3)),
    )


QUESTIONS: list[Question] = [
    Number(
        name="half_width",
        title="By hand",
        wording="""
        A depot is a building where trucks deliver parcels. A model of one was run for five independent
        night shifts. Below is each shift's mean time to unload a truck, in minutes.

        By hand, find the **half-width** $H$ of a 95% confidence interval for the true mean
        of this response, in minutes, to two decimals.
        """,
        make=_half_width,
        data_name="shifts",
        digits=2,
        hints=[
            "The sample is the five shifts. You need their standard deviation $S$, and a critical value.",
            r"$H = t_{\alpha/2,\,R-1}\,S/\sqrt{R}$. `stats.t.isf(p, df)` gives the $t$ with probability "
            r"`p` above it.",
            "Begin with `S = shifts.std(ddof=1)`.",
        ],
        working="""
        R = len(shifts)
        S = shifts.std(ddof=1)
        t = stats.t.isf(0.025, R - 1)
        half_width_answer = t * S / np.sqrt(R)
        print(f"S = {S:.2f}, t = {t:.3f}, H = {half_width_answer:.2f}")
        """,
        explanation=r"""
        Five shifts leave four degrees of freedom, and then $t$ is 2.776, far above the 1.96 of large
        samples. The critical value is large because $S$ is estimated from so few values. $S$ describes
        single shifts, and $S/\sqrt{R}$ is the estimated standard error of their mean.
        """,
        premises=[1.96],
    ),
    Number(
        name="upper_end",
        title="On a model",
        wording="""
        A busy branch of a bank has five tellers, and a mean interarrival time of 0.8 minutes. Simulate
        20 days of it by calling `ck.models.bank_day` with `replications=20`, `tellers=5`,
        `mean_gap=0.8` (the mean interarrival time) and `seed=branch_data.seed`.

        Find the **upper end** of a **90%** confidence interval for the mean wait on an average day, in
        minutes, to two decimals.
        """,
        make=_upper_end,
        data_name="branch_data",
        digits=2,
        hints=[
            "Each day gives one response. The model's result holds them in `.mean_wait`.",
            "`ck.mean_interval` takes the responses and a `level`. Its result has `.low` and `.high`.",
        ],
        working="""
        branch = ck.models.bank_day(replications=20, seed=branch_data.seed, tellers=5, mean_gap=0.8)
        interval = ck.mean_interval(branch.mean_wait, level=0.90)
        print(interval)
        upper_end_answer = interval.high
        """,
        explanation="""
        The sample is the twenty daily means. Use this upper end with care. Daily mean waits are skewed,
        so an interval that misses is usually too low. If you must guarantee an upper limit for the mean
        wait, make more than twenty replications.
        """,
        computer=True,
    ),
    Number(
        name="tomorrow",
        title="How many for tonight?",
        wording="""
        A model of a parcel depot was run for $R$ independent nights. The number of parcels in a night is
        close to normal. Its sample mean and sample standard deviation $S$ are below.

        The supervisor wants an interval, centred on the sample mean, that will contain **tonight's**
        count with probability 95%. What is its upper end? Give a whole number of parcels.
        """,
        make=_tomorrow,
        data_name="nights",
        digits=0,
        tolerance=1,
        hints=[
            "Tonight is one replication, and not the mean of many. Which interval is for one replication?",
            "Tonight's count differs from the sample mean for two independent reasons, so two variances add.",
            r"The difference has the estimated variance $S^2 + S^2/R$. Begin with its square root.",
        ],
        working="""
        t = stats.t.isf(0.025, nights.R - 1)
        tomorrow_answer = nights.mean + t * nights.S * np.sqrt(1 + 1 / nights.R)
        print(f"one night: up to {tomorrow_answer:.0f}")
        print(f"the average night: up to {nights.mean + t * nights.S / np.sqrt(nights.R):.0f}")
        """,
        explanation="""
        "Tonight" is one replication, so this is a prediction interval. Under the square root, the 1
        stands for the variation between nights (risk), and the $1/R$ for our uncertainty about the mean
        (error). A supervisor who planned for the upper end of the confidence interval would have too
        few workers on many nights. The method is safe here only because we were told that the counts
        are close to normal.
        """,
    ),
    Choice(
        name="meaning",
        title="What does it mean?",
        wording="""
        A report on a clinic says: "Over 200 simulated days, the daily mean wait was 6.2 ± 0.4 minutes
        (95% confidence)." Which interpretation is right?
        """,
        right="method",
        options={
            "method": Option(
                "Intervals made in this way contain the true mean in about 95 of 100 studies.",
                "The 95% describes the method. This interval either contains the true mean or does not.",
            ),
            "days": Option(
                "On about 95 of 100 days, the day's mean wait is between 5.8 and 6.6 minutes.",
                "That describes a prediction interval. This interval, from 200 days, is far narrower "
                "than the spread of days.",
            ),
            "patients": Option(
                "About 95 of every 100 patients wait for between 5.8 and 6.6 minutes.",
                "The interval is computed from daily means. The waits of single patients vary far more.",
            ),
            "repeat": Option(
                "If the study were repeated, its average would fall in this interval 95 times in 100.",
                "The new average would have its own sampling error, in addition to the error of this one. "
                "Which fixed number should the interval contain?",
            ),
        },
        hints=[
            "Which quantity does a confidence interval estimate? Is it fixed, or random?",
            "Imagine 100 such studies. What changes from one study to the next, and what does not?",
        ],
        explanation="""
        A confidence interval estimates one fixed number, the true mean. Its level says how often the
        method covers that number. Single days vary far more than this interval, and single patients
        vary even more. In a repeated study, both averages have a sampling error. So the second average
        is inside the first interval less often than 95% of the time.
        """,
    ),
    Choice(
        name="flaw",
        title="Find the flaw",
        wording="""
        An analyst wants the mean wait at a bank with four tellers, and gets a very short interval from only
        three days. What is the main mistake?
        """,
        setup="""
        three_days = ck.models.bank_day(replications=3, seed=25, records=True).customers
        waits = np.concatenate([day.wait for day in three_days])
        print(f"{waits.mean():.1f} ± {1.96 * waits.std(ddof=1) / np.sqrt(waits.size):.1f} minutes")
        """,
        right="sample",
        options={
            "sample": Option(
                "The waits within a day are correlated, so the interval is far too short.",
                "There are three independent values here, and not about 1,400. Average each day first, "
                "and simulate many more days.",
            ),
            "multiplier": Option(
                "It uses 1.96 in place of t, so the interval is far too short.",
                "With over a thousand values, t and 1.96 agree to two decimals. Are there really that many "
                "independent values?",
            ),
            "skew": Option(
                "Single waits are skewed and not normal, so no interval of this form can be used.",
                "They are skewed, but a mean of a thousand independent values would be nearly normal. "
                "Look at the other assumption.",
            ),
            "nothing": Option(
                "Nothing: three days give over a thousand customers, which is a large sample.",
                "Try it with a few other seeds, and see whether the intervals agree with one another.",
            ),
        },
        hints=[
            "List the assumptions of the formula that the code uses.",
            "Look at what `waits` holds. If one customer waits a long time, what do you expect of the next?",
        ],
        explanation=[
            """
            Pooling the customers of several days does not make them independent. The analyst has three
            independent values, which give this interval:
            """,
            Code("""
            print(ck.mean_interval([day.wait.mean() for day in three_days]))
            """),
            """
            This interval is many times wider than the analyst's. Three days give very little information
            about this bank, so the analyst needs more replications.
            """,
        ],
    ),
    Text(
        name="reply",
        title="Explain it",
        wording="""
        You report a mean wait of 14.1 ± 3.6 minutes (95% confidence, 30 simulated days). The manager
        writes back: "Yesterday the mean wait was 30 minutes, so your model must be wrong. Can you run
        it more times, so that the range is wide enough to include days like that?"

        Reply in three to five sentences, without formulas.
        """,
        hints=[
            "The manager has made two mistakes, one in each sentence.",
            "Say what your interval is an interval for, and what more runs would do to it. Then offer "
            "what she needs.",
        ],
        model_answer="""
        The range I gave is for the average over many days, and single days vary far more widely than
        that. The model itself produces days as bad as yesterday every few weeks, so one such day is no
        evidence against it. More runs would make my range narrower, not wider, because they only
        improve the estimate of the average. What you are asking for is a range for a single day, which
        I can give you from the same runs. Bad days are much further from the average than good ones, so
        I would read that range from the simulated days themselves.
        """,
        guide="""
        Give a quarter of the mark for each:

        - The interval is for the mean, and does not describe single days.
        - One bad day outside it is therefore no evidence against the model.
        - More replications would narrow the interval.
        - A range for one day is offered: a prediction interval or, better for skewed output, quantiles.
        """,
    ),
]
