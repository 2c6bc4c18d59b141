"""Lesson 04: the Check questions."""

import math

import numpy as np
from scipy import stats

from ....analysis.critical import t_value, z_value
from ....analysis.means import mean_interval
from ....analysis.proportions import proportion_interval
from ....analysis.quantiles import interval_ranks, quantile_interval
from ....models.call_centre import able_baker
from ..judge import Option, Slip
from ..questions import Choice, Code, Number, Problem, Question, Text, roundings


def _ranks(rng: np.random.Generator) -> Problem:
    y = (40 + rng.gamma(2, 12, size=40)).round(1)
    found, ordered = quantile_interval(y, 0.75), np.sort(y)
    low, high = interval_ranks(40, 0.75, 0.95, "exact")
    return Problem(
        data=y,
        answer=found.high,
        right=f"The ends are order statistics {low} and {high}. The interval is {found}.",
        otherwise=f"Sort the values first. The lower index is {low}. "
        "The same binomial gives the upper index.",
        slips=[
            Slip(
                "index_low",
                ordered[high - 2],
                "That index is one too low. The 0.975 quantile of the binomial count gives u − 1, and not u.",
            ),
            Slip(
                "index_high",
                ordered[high],
                "That index is one too high. Order statistics count from 1, and Python from 0.",
            ),
            Slip("estimate", found.estimate, "That is the point estimate, and not the upper end."),
            Slip("lower_end", found.low, "That is the lower end."),
            Slip("index", high, "That is the index. Which value has this index?"),
            Slip(
                "mean",
                mean_interval(y).high,
                "That is where the interval for the mean ends. The question is about a quantile.",
            ),
        ],
        more_slips=[
            Slip(
                "unsorted",
                y[high - 1],
                "That is the right place in the unsorted list. Sort the values first.",
            ),
            Slip(
                "other_tail",
                quantile_interval(y, 0.25).high,
                "That is for the 0.25 quantile. Sort from the smallest value, and count the nights below "
                "the quantile.",
            ),
            Slip(
                "sample_quantile",
                float(np.quantile(y, 0.975)),
                "That is the 0.975 quantile of the nights. You need that quantile of the binomial count.",
            ),
        ],
    )


def _slow_shifts(rng: np.random.Generator) -> Problem | None:
    seed, shifts = int(rng.integers(100, 10_000)), int(rng.integers(25, 91))
    times = able_baker(replications=shifts, seed=seed).time_in_system
    slow = times > 5.5
    if not slow.any():
        return None
    found, share, z = proportion_interval(slow), float(slow.mean()), z_value(0.025)

    def upper_end(share: float, z: float) -> float:
        root = math.sqrt(share * (1 - share) / shifts + z**2 / (4 * shifts**2))
        return (share + z**2 / (2 * shifts) + z * root) / (1 + z**2 / shifts)

    return Problem(
        data={"shifts": shifts, "seed": seed},
        answer=found.high,
        right=f"With {slow.sum()} in {shifts} the interval is {found}, longer above the estimate than below.",
        otherwise=f"The number of slow shifts should be {slow.sum()} of {shifts}. If yours is, check "
        "that you used Wilson's interval. SciPy's default and the t interval are other methods.",
        slips=[
            Slip(
                "normal",
                proportion_interval(slow, method="normal").high,
                "That is the normal interval's end. With so few slow shifts it is too low.",
            ),
            Slip("estimate", found.estimate, "That is the point estimate, and not the upper end."),
            Slip("lower_end", found.low, "That is the lower end."),
            Slip(
                "symmetric",
                found.estimate + found.half_width,
                "That adds the half-width to the estimate, but this interval is not symmetric.",
            ),
            Slip(
                "complement",
                1 - found.low,
                "That is for the shifts that were not slow. Reverse the comparison.",
            ),
            Slip(
                "percent",
                100 * found.high,
                "That is a percentage. Give it as a probability, between 0 and 1.",
            ),
        ],
        more_slips=[
            Slip(
                "one_tail",
                upper_end(share, z_value(0.05)),
                "That z has 5% above it. A 95% interval can miss on either side: how much is left for each?",
            ),
            Slip(
                "no_denominator",
                found.high * (1 + z**2 / shifts),
                "That is the numerator of Wilson's formula. What is it divided by?",
            ),
            Slip(
                "t",
                upper_end(share, t_value(0.025, shifts - 1)),
                "That uses t. Wilson's interval has no estimated S, and uses z.",
            ),
            Slip("half_width", found.half_width, "That is half of the interval's width. Where does it end?"),
            Slip(
                "mean_time",
                mean_interval(times).high,
                "That is for the mean time in system. First find which shifts are slow.",
            ),
        ],
        accepted=roundings(upper_end, share=(share, 3), z=(z, 2)),
    )


def _printed(rng: np.random.Generator) -> Problem:
    runs, mean, half_width = int(rng.integers(8, 15)), int(rng.integers(600, 700)), int(rng.integers(20, 40))
    limit = 10 * round((mean + rng.uniform(1.3, 2.6) * half_width) / 10)
    t, root = t_value(0.05, runs - 1), math.sqrt(runs)

    def above(sd: float) -> float:
        return float(stats.norm.sf((limit - mean) / sd))

    sd = half_width * root / t
    sds = roundings(lambda t, root: half_width * root / t, t=(t, 2, 3), root=(root, 2, 3))
    distances = [d for one in sds for d in roundings(lambda sd: (limit - mean) / sd, sd=(one, 1, 2, 3))]
    return Problem(
        data={"R": runs, "mean": mean, "H": half_width, "capacity": limit},
        answer=above(sd),
        right=f"It uses S = {sd:.1f} from only {runs} days, so it is only approximate.",
        otherwise=f"First solve the formula for H, with t = {t:.3f}, to find the S of single days. "
        "Then use the normal distribution with this S, and not a prediction interval.",
        slips=[
            Slip("complement", 1 - above(sd), "That is the probability of staying within the capacity."),
            Slip(
                "half_width",
                above(half_width),
                "That takes H for S. The half-width is about the average day, and single days vary more.",
            ),
            Slip(
                "standard_error",
                above(half_width / t),
                "That uses the standard error for S. What was S divided by?",
            ),
            Slip(
                "level",
                above(half_width * root / t_value(0.025, runs - 1)),
                "That assumes a 95% interval. At what level was this one printed?",
            ),
            Slip(
                "z",
                above(half_width * root / z_value(0.05)),
                "That uses z to recover S. The half-width used t.",
            ),
        ],
        more_slips=[
            Slip(
                "one_tail",
                above(half_width * root / t_value(0.1, runs - 1)),
                "That t has 10% above it. A 90% interval can miss on either side: how much is left for each?",
            ),
            Slip(
                "no_critical_value",
                above(half_width * root),
                "That takes H for the standard error. Which critical value does H include?",
            ),
            Slip(
                "whole_width",
                above(sd / 2),
                "That halves H. It is already the distance from the centre to one end.",
            ),
            Slip("both_tails", 2 * above(sd), "That counts both tails. Only heavy days exceed the capacity."),
            Slip(
                "percent", 100 * above(sd), "That is a percentage. Give it as a probability, between 0 and 1."
            ),
            Slip(
                "freedom",
                above(half_width * root / t_value(0.05, runs)),
                "That t has R degrees of freedom. R replications give one fewer.",
            ),
            Slip(
                "usual_z",
                above(half_width * root / z_value(0.025)),
                "That uses 1.96 to recover S. This half-width used t, and its level is 90%.",
            ),
            Slip(
                "distance",
                (limit - mean) / sd,
                "That is the distance to the capacity, in standard deviations. Which probability lies "
                "above it?",
            ),
            Slip(
                "t_tail",
                float(stats.t.sf((limit - mean) / sd, runs - 1)),
                "That takes the probability from the t distribution. Use t only to recover S, and then "
                "use the normal distribution.",
            ),
            Slip(
                "prediction",
                float(stats.t.sf((limit - mean) / (sd * math.sqrt(1 + 1 / runs)), runs - 1)),
                "That follows from the prediction interval, which is also a valid method. This question "
                "asks for the normal approximation.",
            ),
        ],
        accepted=[
            float(stats.norm.sf(z)) for z in (*distances, *np.round(distances, 2), *np.round(distances, 3))
        ],
    )


QUESTIONS: list[Question] = [
    Number(
        name="ranks",
        title="By hand",
        wording="""
        A model of an airport was run for 40 independent nights. Below is the time that each night's
        runway inspection took, in minutes.

        By hand, find the **upper end** of the 95% order-statistic interval for the 0.75
        quantile. Take the index from the binomial distribution, with SciPy or a table. Give the end in
        minutes, to one decimal.
        """,
        make=_ranks,
        data_name="nights",
        digits=1,
        tolerance=0.05,
        hints=[
            "Let $B$ be the number of nights at or below the true quantile. Which distribution does $B$ "
            "have?",
            "The upper index $u$ is the 0.975 quantile of $B$, plus 1. Order statistics count from 1.",
            "Begin with `np.sort(nights)` and `stats.binom(40, 0.75).ppf(0.975)`.",
        ],
        working="""
        index = int(stats.binom.ppf(0.975, 40, 0.75)) + 1
        ranks_answer = np.sort(nights)[index - 1]
        print(f"order statistic {index}: {ranks_answer:.1f} minutes")
        print(ck.quantile_interval(nights, 0.75))
        """,
        explanation="""
        Each night is below the true quantile with probability 0.75, so the number $B$ of such nights is
        binomial. `ppf(0.975)` gives the largest count that we allow, which is $u - 1$. If $B$ has this
        value, the true quantile is above order statistic $u - 1$ and below the next one. That is why we
        add 1. The code subtracts 1 again only because Python counts from 0.
        """,
        premises=[0.75],
        computer=True,
    ),
    Number(
        name="slow_shifts",
        title="On a model",
        wording="""
        A call centre has two operators, named Able and Baker, and one first-come, first-served queue. A
        shift lasts 120 minutes, and begins with a call at time 0. Interarrival times are 1, 2, 3 or 4
        minutes, with probabilities 0.25, 0.40, 0.20 and 0.15. Able's service takes 2, 3, 4 or 5 minutes
        (probabilities 0.30, 0.28, 0.25, 0.17), and Baker's takes 3, 4, 5 or 6 (0.35, 0.25, 0.20, 0.20).
        A call goes to the operator who can start it first, and to Able if both can.

        A shift is slow if its completed calls have a mean time in system above 5.5 minutes. You need
        not build the model: run `ck.models.able_baker(replications=centre.shifts, seed=centre.seed)`.
        The response is `time_in_system`.

        How high might the probability of a slow shift be? Give the **upper end** of Wilson's 95%
        interval, to three decimals.
        """,
        make=_slow_shifts,
        data_name="centre",
        digits=3,
        hints=[
            "Each shift gives one indicator: it is slow, or it is not.",
            "Compare the array `time_in_system` with 5.5. This gives True or False for each shift.",
            "`ck.proportion_interval` takes these indicators. Its result has `.low` and `.high`.",
        ],
        working="""
        shifts = ck.models.able_baker(replications=centre.shifts, seed=centre.seed)
        slow = shifts.time_in_system > 5.5
        print("slow shifts:", slow.sum())
        print("Wilson:", ck.proportion_interval(slow))
        print("normal:", ck.proportion_interval(slow, method="normal"))
        slow_shifts_answer = ck.proportion_interval(slow).high
        """,
        explanation="""
        With few events, the interval should not be symmetric. A larger $p$ has a larger standard error,
        so it can more easily produce a low count. Wilson's interval takes this into account, and its
        upper end is higher. That is the important end when we want to limit the probability of a slow
        shift.
        """,
        computer=True,
    ),
    Number(
        name="printed",
        title="From an old report",
        wording="""
        An old report on a hotel laundry gives the daily weight of washing as a mean and a half-width
        $H$, in kilograms. This is a **90%** confidence interval from $R$ simulated days. The individual
        responses are lost. A day's weight is the sum of many small ones, so it is close to normal.

        Use the normal approximation to estimate the probability that a day's weight is **above** the
        laundry's capacity. Give it to three decimals.
        """,
        make=_printed,
        data_name="laundry",
        digits=3,
        hints=[
            "The interval describes the mean, but the question is about one day. Which standard deviation "
            "do you need?",
            r"Solve $H = t\,S/\sqrt{R}$ for $S$. A 90% interval leaves 5% in each tail.",
            "Find how many standard deviations the capacity is above the mean. Then use the normal "
            "distribution.",
        ],
        working="""
        S = laundry.H * np.sqrt(laundry.R) / stats.t.isf(0.05, laundry.R - 1)
        distance = (laundry.capacity - laundry.mean) / S
        printed_answer = stats.norm.sf(distance)  # sf is the share above
        print(f"S = {S:.1f}, so the capacity is {distance:.2f} S above the mean")

        curve = ck.normal_from_summary(mean=laundry.mean, half_width=laundry.H, n=laundry.R, level=0.90)
        above = 1 - curve.probability_at_most(laundry.capacity)
        print(f"by hand {printed_answer:.3f}, coursekit {above:.3f}")
        """,
        explanation="""
        The confidence interval is for the mean, and single days vary much more than the mean does. So a
        day can exceed a capacity that is above the whole interval. To recover $S$, use the same $t$ that
        produced the half-width. Then find the normal probability above the capacity. With so few days the
        result is only approximate, even when the weights are normal.
        """,
    ),
    Choice(
        name="meaning",
        title="What does it mean?",
        wording="""
        A report on a clinic says: "From 400 simulated days, the 0.9 quantile of the daily mean wait is
        24 minutes (95% confidence interval 22 to 27)." Which interpretation is correct?
        """,
        right="days",
        options={
            "days": Option(
                "On about one day in ten, the patients' mean wait is more than 24 minutes.",
                "The responses are daily means, so the quantile describes days. The interval is for the "
                "true quantile.",
            ),
            "patients": Option(
                "About one patient in ten has to wait for more than 24 minutes in the clinic.",
                "The responses are daily means. Single waits vary more than daily means do.",
            ),
            "between": Option(
                "On about 95 days in 100, the mean wait is between 22 and 27 minutes.",
                "The interval is for one fixed number, the quantile. Most days lie well below all of it.",
            ),
            "average": Option(
                "We can be 90% confident that the average day's wait is under 24 minutes.",
                "The 0.9 is a share of days and not a level of confidence, and this is not about the mean.",
            ),
        },
        hints=[
            "What is one response in this study: a patient's wait, or something else?",
            "The report has two probabilities, 0.9 and 95%. One defines the quantile. What does the other "
            "describe?",
        ],
        explanation="""
        Distinguish three things. The response says what is counted, which here is days. The probability
        0.9 says which share of the days is at or below the quantile. The confidence level says how
        often such an interval covers the true quantile. A statement about patients would need the waits
        of single patients.
        """,
        premises=[0.9],
    ),
    Choice(
        name="flaw",
        title="Find the flaw",
        wording="""
        An analyst is asked for a value that a bank's daily mean wait will not exceed on 99 days
        in 100. He argues that the largest of his responses must be a safe value. What is the main thing
        wrong with his argument? Judge the method over many studies, and not by this one result.
        """,
        setup="""
        forty_days = ck.models.bank_day(replications=40, seed=45).mean_wait
        print(f"on 99 days in 100, the mean wait is at most {forty_days.max():.1f} minutes")
        """,
        right="few",
        options={
            "few": Option(
                "Forty runs will usually all fall below the 0.99 quantile, so they cannot bound it.",
                "The probability is 0.99 to the power 40, about two in three. A 95% interval needs 368 runs.",
            ),
            "skew": Option(
                "The daily means are skewed, and order statistics need normal output.",
                "They work for any shape. How likely is it that none of 40 days is in the worst 1%?",
            ),
            "cautious": Option(
                "The worst of 40 runs is usually an outlier, so such a bound is usually too high.",
                "The model really produces such days. Will 40 days usually include one of the worst 1%?",
            ),
            "normal": Option(
                "The bound should be the mean plus 2.33 times S, which makes use of every run.",
                "That assumes normal output, and on these skewed waits it is also much too low.",
            ),
        },
        hints=[
            "What share of days is above the value that he was asked for?",
            "The days are independent. Compute the probability that his sample has no day above that value.",
        ],
        explanation=[
            """
            The largest of 40 responses is exceeded on about one day in forty, and he was asked about one
            day in a hundred. This sample contains an exceptional day, so his value is above the quantile
            that 5,000 days give. But two samples in three would give a value that is too low, and nothing
            in their 40 days would show it. A valid interval from so few replications has no upper end.
            """,
            Code("""
            print(f"P(all 40 days are below the true quantile) = {0.99**40:.2f}")
            print(ck.quantile_interval(forty_days, 0.99))
            many_days = ck.models.bank_day(replications=5_000, seed=45).mean_wait
            print(ck.quantile_interval(many_days, 0.99))
            """),
        ],
    ),
    Text(
        name="reply",
        title="Write it down",
        wording="""
        A flood barrier closes when there is a storm. Its probability of failing to close must be below
        1 in 1,000. A colleague writes: "It closed in all 50 simulated storms. The 95% interval for the
        chance of failure is 0 ± 0, so the requirement is met."

        Reply in three to five sentences. Say what 50 runs do show, and roughly how many runs without a
        failure would show that the requirement is met.
        """,
        hints=[
            "Suppose that the barrier fails in one storm in 100. Could 50 storms show no failure?",
            "With no event in $R$ replications, Wilson's interval ends at $z^2/(R + z^2)$. Use this for "
            "50 runs. Then find the $R$ for which it meets the requirement.",
        ],
        model_answer="""
        The 0 ± 0 comes from a formula that fails when no event has been observed, and it does not mean
        that we are certain. A barrier that fails in one storm in fifty would still close in fifty
        storms out of fifty in about one third of studies. Wilson's interval is from 0 to about 7%,
        which is about seventy times the limit. To reduce its upper end to 1 in 1,000 we need nearly
        4,000 storms with no failure, and more if there is a failure. So the barrier may be good enough,
        but these replications cannot show it.
        """,
        guide="""
        Give a quarter of the mark for each:

        - The zero width is a failure of the formula, and not evidence.
        - An upper bound is given for 50 runs: about 7%.
        - The runs needed are put in the thousands.
        - The verdict is "not shown", and neither "met" nor "not met".
        """,
        explanation=[
            "These are Wilson's intervals for 50 storms and for 4,000 storms, with no failure in either.",
            Code("""
            print(ck.proportion_interval([False] * 50))
            print(ck.proportion_interval([False] * 4_000))
            """),
        ],
    ),
]
