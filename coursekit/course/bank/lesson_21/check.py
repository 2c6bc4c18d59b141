"""Lesson 21: the Check questions."""

import math

import numpy as np

from ....analysis.checks import Floats
from ....models.mm1 import mm1_waits
from ..judge import Option, Slip
from ..questions import Choice, Code, Number, Problem, Question, Text, roundings


def _input_sd(rng: np.random.Generator) -> Problem | None:
    runs = int(rng.integers(3, 7))
    means, variances = rng.integers(24, 40, 5), rng.integers(20, 50, 5)
    between, within = float(means.var(ddof=1)), float(variances.mean())
    term = within / runs
    if between < 1.6 * term:
        return None
    return Problem(
        data={"R": runs, "means": means, "variances": variances},
        answer=math.sqrt(between - term),
        right="This part of the standard error remains, however many replications are made.",
        otherwise=f"The variance between the means is {between:.2f}. Which part of it is simulation error?",
        slips=[
            Slip(
                "between",
                math.sqrt(between),
                "That is the standard deviation of the means. It still includes their simulation error.",
            ),
            Slip("variance", between - term, "That is the input variance. Take its square root."),
            Slip(
                "added",
                math.sqrt(between + term),
                "That adds the simulation term. The variance between the means already contains it.",
            ),
            Slip(
                "ddof",
                math.sqrt(0.8 * between - term),
                "That divides the variance between the means by B. A sample variance divides by B − 1.",
            ),
        ],
        more_slips=[
            Slip(
                "by_resamples",
                math.sqrt(max(0, between - within / 5)),
                "That divides the variance within by B. Each mean is an average of R replications.",
            ),
            Slip(
                "deviations",
                math.sqrt(between) - math.sqrt(term),
                "That subtracts standard deviations. Subtract the variances, and then take the root.",
            ),
        ],
        accepted=roundings(lambda a, b: np.sqrt(a - b), a=(between, 1, 2), b=(term, 1, 2)),
    )


def _new_error(rng: np.random.Generator) -> Problem:
    var_input, var_run = int(rng.integers(12, 30)), 50 * int(rng.integers(6, 16))
    m, runs = 10 * int(rng.integers(4, 9)), 10 * int(rng.integers(8, 16))
    data, noise = var_input * m / 200, var_run / runs
    return Problem(
        data={"m": m, "input_variance": var_input, "simulation_variance": var_run, "R": runs},
        answer=math.sqrt(data + noise),
        right="More data reduce the first term, and more replications reduce the second.",
        otherwise="Find the new input variance first. How does it depend on the number of observations?",
        slips=[
            Slip(
                "simulation_only",
                math.sqrt(noise),
                "That is the standard error of the usual interval. It omits the input variance.",
            ),
            Slip(
                "old_data",
                math.sqrt(var_input + noise),
                "That keeps the old input variance. More observations reduce it.",
            ),
            Slip(
                "one_run",
                math.sqrt(data + var_run),
                "That is for one replication. The point estimate is the mean of R replications.",
            ),
            Slip(
                "deviations",
                math.sqrt(data) + math.sqrt(noise),
                "That adds two standard deviations. Add the variances, and then take the root.",
            ),
            Slip("variance", data + noise, "That is the variance. The question asks for its square root."),
        ],
        more_slips=[
            Slip(
                "root_m",
                math.sqrt(var_input * math.sqrt(m / 200) + noise),
                "That makes the variance fall with √m. It is the standard deviation that does so.",
            ),
            Slip("input_only", math.sqrt(data), "That is the input part alone. Add the simulation term."),
            Slip(
                "added_200",
                math.sqrt(var_input * m / (m + 200) + noise),
                "That adds 200 observations to the old ones. She will have 200 in all.",
            ),
            Slip(
                "no_old_m",
                math.sqrt(var_input / 200 + noise),
                "That divides the input variance by 200, but it is already for m observations, not for one.",
            ),
        ],
        accepted=roundings(lambda a, b: np.sqrt(a + b), a=(data, 1, 2), b=(noise, 1, 2)),
    )


def _share(rng: np.random.Generator) -> Problem:
    slopes = np.array([-int(rng.integers(2, 6)), int(rng.integers(7, 13))])
    sds, sizes = rng.integers((14, 4), (25, 10)), 10 * rng.integers((8, 2), (16, 6))
    parts = slopes**2 * sds**2 / sizes

    def second(values: Floats) -> float:
        return float(100 * values[1] / values.sum())

    return Problem(
        data={"slopes": slopes, "S": sds, "m": sizes},
        answer=second(parts),
        right="Twice as many repair times would halve this contribution, and leave the other unchanged.",
        otherwise=f"The contribution of the times between failures is {parts[0]:.1f}.",
        slips=[
            Slip("other", 100 - second(parts), "That is the share of the times between failures."),
            Slip(
                "no_m",
                second(parts * sizes),
                "That uses the variance of one observation. The model uses the mean of m observations.",
            ),
            Slip(
                "deviations",
                second(np.sqrt(parts)),
                "That is a share of standard deviations. Only the variances add up to a total.",
            ),
            Slip(
                "slopes_only",
                second(slopes**2),
                "That uses only the slopes. How uncertain is each fitted mean?",
            ),
        ],
        more_slips=[
            Slip(
                "slope_not_squared",
                second(parts / np.abs(slopes)),
                "That does not square the slopes. A factor g multiplies a variance by g².",
            ),
            Slip(
                "no_slopes", second(sds**2 / sizes), "That omits the slopes. How much does each mean matter?"
            ),
            Slip("fraction", second(parts) / 100, "That looks like a share of 1. Give it as a percentage."),
        ],
        accepted=roundings(lambda a, b: 100 * b / (a + b), a=(parts[0], 1, 2), b=(parts[1], 1, 2)),
    )


def _upper_end(rng: np.random.Generator) -> Problem:
    seed = int(rng.integers(100, 10_000))
    times = rng.exponential(1.5, 25)
    fits = rng.choice(times * 1.5 / times.mean(), (19, 25)).mean(axis=1).round(2)

    def waits(b: int, stream: int) -> Floats:
        load, mean = fits[b] / 2, fits[b]
        runs = mm1_waits(customers=50, replications=4, seed=stream, load=load, mean_service=mean)
        return np.asarray(runs.mean(axis=1))

    y = np.array([waits(b, seed + b) for b in range(19)])
    means = np.sort(y.mean(axis=1))
    return Problem(
        data={"fits": fits, "seed": seed},
        answer=means[17],
        right="With 19 resamples, the ranks of an 80% interval are whole numbers: 2 and 18.",
        otherwise=f"The first resample's mean response is {y[0].mean():.2f}. Which rank do you need?",
        slips=[
            Slip("lower", means[1], "That is the lower end. The question asks for the upper end."),
            Slip("largest", means[18], "That is the largest one. Ranks start at 1, but Python starts at 0."),
            Slip(
                "default_quantile",
                np.quantile(means, 0.9),
                'That is the default rule of np.quantile, which gives other ranks. Use method="weibull".',
            ),
        ],
        more_slips=[
            Slip("one_tail", means[15], "That leaves 20% above the interval. Divide α between the two ends."),
            Slip(
                "single_runs",
                np.quantile(y, 0.9, method="weibull"),
                "That is a quantile of single replications. First average the replications of each resample.",
            ),
        ],
    )


QUESTIONS: list[Question] = [
    Number(
        name="input_sd",
        title="By hand",
        wording=r"""
        A model of a warehouse gives the time to fill an order, in minutes. An analyst draws $B = 5$ resamples
        of the input data, and makes $R$ replications of each. (A real study needs many more resamples.)
        Below are the mean response of each resample, and the sample variance of its responses.

        By hand, estimate $\sigma_I$, the **square root of the input variance**. Give it in
        minutes, to two decimals.
        """,
        make=_input_sd,
        data_name="warehouse",
        digits=2,
        hints=[
            "The five means differ for two reasons. Which are they?",
            "Compute the sample variance of the five means, and the mean of the five variances.",
            "How much simulation variance remains in a mean of $R$ replications? Subtract that part.",
        ],
        working="""
        between = np.var(warehouse.means, ddof=1)
        within = np.mean(warehouse.variances)
        input_sd_answer = np.sqrt(between - within / warehouse.R)
        print(f"between {between:.2f}, within {within:.2f}, σ_I {input_sd_answer:.2f}")
        """,
        explanation=r"""
        The variance between the means estimates $\sigma_I^2 + \sigma_S^2/R$, and the mean variance within
        the resamples estimates $\sigma_S^2$. The means would differ even if all five resamples gave the
        same fit, so we subtract the simulation term. If the result were negative, we would report 0 and
        make more replications of each resample.
        """,
    ),
    Number(
        name="new_error",
        title="More data and more runs",
        wording="""
        A model of a laundry has one fitted input, with $m$ observations. A bootstrap has estimated the
        input variance, and the simulation variance of one replication. Both are in minutes squared.

        The analyst will collect more observations, until she has **200 in all**. She will then fit the model
        again and make $R$ replications. Predict the standard error of her point estimate, including both
        sources of error. Give it in minutes, to two decimals.
        """,
        make=_new_error,
        data_name="laundry",
        digits=2,
        hints=[
            "Write the variance of the point estimate as a sum of two terms.",
            "One term is about proportional to $1/m$, and the other to $1/R$.",
        ],
        working="""
        from_data = laundry.input_variance * laundry.m / 200
        from_runs = laundry.simulation_variance / laundry.R
        new_error_answer = np.sqrt(from_data + from_runs)
        print(f"√({from_data:.2f} + {from_runs:.2f}) = {new_error_answer:.2f}")
        """,
        explanation=r"""
        The variance is $\sigma_I^2 + \sigma_S^2/R$. The input variance is about proportional to $1/m$, so we
        multiply it by the old number of observations and divide it by the new number. The simulation variance
        describes the laundry's own randomness, and more data do not reduce it.
        """,
    ),
    Number(
        name="share",
        title="Which input matters?",
        wording="""
        A model of a machine has two inputs: first the times between failures, and second the repair times.
        A regression on the resamples gives the slope of the monthly cost against each fitted mean. Below
        are the two slopes, the sample standard deviations $S$ of the observations, and their numbers $m$.

        What share of the input variance comes from the **repair times**? Give a percentage, to the nearest
        whole number.
        """,
        make=_share,
        data_name="machine",
        digits=0,
        tolerance=1,
        hints=[
            "An input's contribution depends on its slope, and on the variance of its fitted mean.",
            "The variance of a fitted mean is $S^2/m$. What happens to a variance when the quantity is "
            "multiplied by a slope?",
        ],
        working="""
        parts = np.square(machine.slopes) * np.square(machine.S) / machine.m
        share_answer = 100 * parts[1] / parts.sum()
        print(f"contributions {parts.round(1)}, share {share_answer:.0f}%")
        """,
        explanation="""
        By the delta method, input $k$ contributes $g_k^2 S_k^2/m_k$. The sign of a slope does not matter.
        Neither the slope nor the number of observations decides alone: a sensitive input can contribute
        little if its mean is known well.
        """,
    ),
    Number(
        name="upper_end",
        title="On a model",
        wording="""
        A kiosk is an M/M/1 queue that opens empty and serves 50 customers. Its mean interarrival time is
        known to be 2 minutes. Its service times were measured, and `fits` holds the fitted mean
        service time for each of $B = 19$ resamples.

        Simulate resample `b`, for `b` from 0 to 18, with
        `ck.models.mm1_waits(customers=50, replications=4, seed=seed + b, load=fits[b] / 2,
        mean_service=fits[b])`.
        This returns a row of waits for each replication. Find the **upper end** of the **80%** percentile
        interval for the expected mean wait. Give it in minutes, to two decimals.
        """,
        make=_upper_end,
        data_name="kiosk",
        digits=2,
        hints=[
            "Each resample gives one mean response: the mean of all its waits.",
            r"Sort those numbers. The upper end has rank $(B + 1)(1 - \alpha/2)$, counted from 1.",
        ],
        working="""
        means = []
        for b, fit in enumerate(kiosk.fits):
            waits = ck.models.mm1_waits(
                customers=50, replications=4, seed=kiosk.seed + b, load=fit / 2, mean_service=fit
            )
            means.append(waits.mean())
        upper_end_answer = np.quantile(means, 0.9, method="weibull")
        print(np.sort(means).round(2))
        print(f"upper end: {upper_end_answer:.2f}")
        """,
        explanation=r"""
        The rank is $20 \times 0.9 = 18$, so the upper end is the second largest mean response. Each
        resample has a seed of its own, so the simulation errors are independent, and the interval allows for
        them. The interarrival time is known, so it is not resampled.
        """,
        computer=True,
    ),
    Choice(
        name="meaning",
        title="What does it mean?",
        wording="""
        An analyst fits a model of a pharmacy to 40 measured service times. The family of distributions and
        the model's logic are correct. From 10,000 replications, her 95% $t$ interval for the mean wait is
        7.31 ± 0.04 minutes. What does this interval estimate?
        """,
        right="fitted",
        options={
            "fitted": Option(
                "The expected wait in a pharmacy whose service times follow her fitted distribution.",
                "The real pharmacy's expected wait can be many half-widths away from that.",
            ),
            "real": Option(
                "The expected wait in the real pharmacy, because the family and the logic are correct.",
                "The parameters are still estimates. Would another 40 service times give the same fit?",
            ),
            "studies": Option(
                "The range of the estimates that analysts with other samples of 40 times would obtain.",
                "All her replications use one sample. Can they show what other samples would give?",
            ),
            "days": Option(
                "The range that contains the mean waits of 95% of the days in the simulated pharmacy.",
                "That is a prediction interval, which does not shrink as replications are added.",
            ),
        },
        hints=[
            "What changes from one replication to the next, and what stays the same?",
            "To which value would the interval shrink with unlimited replications?",
        ],
        explanation=r"""
        The replications are i.i.d. with mean $\eta$, the expected response of the fitted model. So the $t$
        interval covers $\eta$ in about 95% of studies. It says nothing about $\eta - \theta$, which is the
        same in every replication. With so few observations and so many replications, that input error is
        almost the whole error.
        """,
    ),
    Choice(
        name="flaw",
        title="Find the flaw",
        wording="""
        A bakery stocks 22 cakes a day, and has recorded the demand on 20 days. An analyst wants an interval
        for the expected daily sales that includes input uncertainty. What is the main mistake?
        """,
        setup="""
        demand = np.random.default_rng(21).poisson(20, size=20)


        def sales_interval(demand, rng, size=1_000):
            means = []
            for _ in range(80):
                resample = rng.choice(demand, size=size)
                days = rng.poisson(resample.mean(), size=500)  # fit, and simulate
                means.append(np.minimum(days, 22).mean())
            return np.quantile(means, [0.025, 0.975], method="weibull")


        print(sales_interval(demand, np.random.default_rng(1)).round(2))
        """,
        right="size",
        options={
            "size": Option(
                "Each resample has far more values than the data, so the fits vary too little.",
                "A resample must have the size of the data. These imitate a study with 1,000 recorded days.",
            ),
            "replacement": Option(
                "The resamples are drawn with replacement, so some recorded days count twice.",
                "That is intended. What would a full resample without replacement contain?",
            ),
            "root": Option(
                "The spread of the 80 results should be divided by √80, as for any standard error.",
                "That would let computing replace data. Can more resamples reduce the input error?",
            ),
            "common": Option(
                "The resamples use different random numbers, so their results cannot be compared.",
                "The percentile interval needs independent random numbers. Look at how a resample is drawn.",
            ),
        },
        hints=[
            "A resample should vary as much as a new set of records would.",
            "How does the variance of a fitted mean depend on the number of values behind it?",
        ],
        explanation=[
            """
            A fitted mean has a variance of about $S^2$ divided by the size of the resample. With 1,000
            values in place of 20, the fitted means vary far too little, and the interval is far too short.
            We count the coverage for both sizes.
            """,
            Code("""
            possible = np.arange(100)
            true_sales = np.minimum(possible, 22) @ stats.poisson.pmf(possible, 20)
            rng = np.random.default_rng(2)
            for size in [1_000, 20]:
                ends = [sales_interval(rng.poisson(20, 20), rng, size) for _ in range(60)]
                covered = sum(low <= true_sales <= high for low, high in ends)
                print(f"resamples of {size:,}: {covered} of 60 intervals cover")
            """),
        ],
    ),
    Text(
        name="reply",
        title="Write it down",
        wording="""
        Your bootstrap interval for a mean wait is from 2 to 9 minutes, and almost all of its variance is
        input variance. Your manager says: "Last week you had 4.1 ± 0.1 minutes. Why is your answer now
        worse? Use a larger computer, and make a million replications."

        Reply in three to five sentences, without formulas.
        """,
        hints=[
            "Which error did last week's interval include, and which did it omit?",
            "Say what would make the interval shorter, and how you would decide where to begin.",
        ],
        model_answer="""
        Last week's interval showed only how precisely we had simulated our model, and it treated the
        measured inputs as exact. They come from a small sample, and another sample would give a quite
        different wait, so the new interval shows an uncertainty that was always there. A million
        replications would all use the same measurements, so they would hardly shorten it. We need more
        observations: four times as many would roughly halve the width. The runs that we already have show
        which input contributes most, and I suggest that we measure that one first.
        """,
        guide="""
        Give a quarter of the mark for each:

        - The old interval included simulation error only. The answer has not become less accurate.
        - All replications share the error of the fitted inputs, so more of them cannot remove it.
        - More observations reduce it, at about the rate of one over their square root.
        - The input with the largest contribution should be measured first.
        """,
    ),
]
