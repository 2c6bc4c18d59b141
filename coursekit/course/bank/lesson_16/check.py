"""Lesson 16: the Check questions."""

import math
from statistics import NormalDist

import numpy as np
from scipy import stats

from ....analysis.checks import Floats
from ....models.correlated import ear1_series
from ....models.fifo import trace_queue
from ..judge import Option, Slip
from ..questions import Choice, Code, Number, Problem, Question, Text, roundings


def _rounded_steps(kept: float, weight: float, new: float) -> set[float]:
    """Return the values of `kept + weight * new`, when the weight, the terms or the sum may be rounded."""
    return {
        total
        for term in roundings(lambda weight: weight * new, weight=(weight, 2, 3))
        for exact in roundings(lambda kept, term: kept + term, kept=(kept, 2, 3), term=(term, 2, 3))
        for total in (exact, round(exact, 2), round(exact, 3))
    }


def _second(rng: np.random.Generator) -> Problem:
    mean, sd, rho = int(rng.integers(30, 50)), int(rng.integers(5, 10)), round(rng.uniform(0.55, 0.85), 2)
    z1, z2 = round(rng.uniform(0.8, 2), 2), round(rng.uniform(-1.6, -0.4), 2)
    own = math.sqrt(1 - rho**2)
    return Problem(
        data={"mean": mean, "sd": sd, "rho": rho, "Z1": z1, "Z2": z2},
        answer=mean + sd * (rho * z1 + own * z2),
        right="The squares of the two weights add up to 1, so the combined value is standard normal.",
        otherwise=f"First combine Z1 and Z2 into one standard normal. The weight on Z2 is {own:.3f}.",
        slips=[
            Slip(
                "independent",
                mean + sd * z2,
                "That uses Z2 alone, so it is independent of the loading time. How should Z1 be used?",
            ),
            Slip(
                "linear_weights",
                mean + sd * (rho * z1 + (1 - rho) * z2),
                "Weights ρ and 1 − ρ give too small a variance. Their squares must add up to 1.",
            ),
            Slip(
                "no_root",
                mean + sd * (rho * z1 + own**2 * z2),
                "That leaves out the square root in the weight of Z2.",
            ),
            Slip(
                "weight_one",
                mean + sd * (rho * z1 + z2),
                "That gives Z2 a weight of 1, so the variance is too large.",
            ),
            Slip(
                "swapped",
                mean + sd * (own * z1 + rho * z2),
                "That swaps the two weights. Which Z does the pair share?",
            ),
            Slip(
                "standard",
                rho * z1 + own * z2,
                "That is the standard normal value. Now apply the mean and sd.",
            ),
        ],
        more_slips=[
            Slip(
                "no_square",
                mean + sd * (rho * z1 + math.sqrt(1 - rho) * z2),
                "That gives Z2 the weight √(1 − ρ). The squares of the two weights must add up to 1.",
            ),
            Slip("sign", mean + sd * (rho * z1 - own * z2), "That loses the sign of Z2, which is negative."),
            Slip(
                "variance",
                mean + sd**2 * (rho * z1 + own * z2),
                "That multiplies by the variance. Use the standard deviation.",
            ),
            Slip(
                "no_new_value",
                mean + sd * rho * z1,
                "That is the expected unloading time, given the loading time. How should Z2 be used?",
            ),
        ],
        accepted=[
            mean + sd * combined
            for weight in roundings(lambda square: math.sqrt(1 - square), square=(rho**2, 2, 3))
            for combined in _rounded_steps(rho * z1, weight, z2)
        ],
    )


def _next_call(rng: np.random.Generator) -> Problem:
    mean, phi = int(rng.integers(8, 20)), round(rng.uniform(0.5, 0.8), 2)
    last, fresh = round(rng.uniform(0.6, 1.6), 2), round(rng.uniform(0.2, 1.0), 2)
    z = phi * last + math.sqrt(1 - phi**2) * fresh

    def transform(normal: float) -> float:
        return -mean * float(stats.norm.logsf(normal))

    return Problem(
        data={"mean": mean, "rho_Z": phi, "last_Z": last, "fresh_Z": fresh},
        answer=transform(z),
        right="The AR(1) step uses the normal values, and each is then transformed to a time.",
        otherwise=f"The next normal value is {z:.3f}. Find U = Φ(Z), and then apply the inverse transform.",
        slips=[
            Slip("normal", z, "That is the next normal value. Now transform it to a time."),
            Slip("uniform", float(stats.norm.cdf(z)), "That is U = Φ(Z). Now apply the inverse transform."),
            Slip(
                "independent",
                transform(fresh),
                "That transforms the new normal value alone, so the calls are independent.",
            ),
            Slip(
                "weight_one",
                transform(phi * last + fresh),
                "That gives the new value a weight of 1, so Z is not standard normal.",
            ),
            Slip(
                "reversed", transform(-z), "That uses 1 − U in place of U. A large Z should give a long time."
            ),
            Slip(
                "mean_one", transform(z) / mean, "That exponential has mean 1. SciPy calls the mean `scale`."
            ),
        ],
        more_slips=[
            Slip(
                "no_root",
                transform(phi * last + (1 - phi**2) * fresh),
                "That leaves out the square root in the weight of the new value.",
            ),
            Slip(
                "linear_weights",
                transform(phi * last + (1 - phi) * fresh),
                "Weights ρ and 1 − ρ give too small a variance. Their squares must add up to 1.",
            ),
            Slip(
                "location",
                mean + transform(z) / mean,
                "That adds the mean to an exponential value with mean 1. The first argument of "
                "stats.expon is a shift, so write `scale=`.",
            ),
            Slip(
                "rate",
                transform(z) / mean**2,
                "That uses the mean as a rate. SciPy's `scale` is the mean itself.",
            ),
            Slip(
                "base_ten",
                transform(z) / math.log(10),
                "That uses a logarithm to base 10. Use the natural logarithm.",
            ),
            Slip(
                "density",
                -mean * math.log(1 - stats.norm.pdf(z)),
                "That uses the normal density. Φ is the distribution function, which SciPy calls `cdf`.",
            ),
        ],
        accepted=[
            -mean * math.log(1 - u)
            for exact in map(NormalDist().cdf, _rounded_steps(phi * last, math.sqrt(1 - phi**2), fresh))
            for u in (exact, round(exact, 2), round(exact, 3), round(exact, 4))
        ],
    )


def _bursts(rng: np.random.Generator) -> Problem:
    seed = int(rng.integers(100, 10_000))

    def series(phi: float, mean: float = 5, days: int = 20) -> Floats:
        return ear1_series(phi=phi, mean=mean, length=100, replications=days, seed=seed)

    def mean_wait(times: Floats) -> float:
        services = np.full(times.shape[1], 3.5)
        return float(np.mean([trace_queue(np.cumsum(row), services).wait.mean() for row in times]))

    times = series(0.8)
    answer, independent = mean_wait(times), mean_wait(series(0))
    return Problem(
        data={"seed": seed},
        answer=answer,
        right=f"With independent interarrival times it would be {independent:.1f} minutes.",
        otherwise="Each row is one day, and its cumulative sums are the times of arrival. Find the mean "
        "wait of every day, and then average all twenty.",
        slips=[
            Slip(
                "independent", independent, "That is the wait with independent interarrival times. Pass phi."
            ),
            Slip(
                "in_system",
                answer + 3.5,
                "That is the time in the system. The wait leaves out the wash itself.",
            ),
            Slip(
                "first_day",
                mean_wait(series(0.8, days=1)),
                "That is the first day alone. Average all twenty.",
            ),
        ],
        more_slips=[
            Slip(
                "mean_one",
                mean_wait(series(0.8, mean=1)),
                "That is with a mean interarrival time of 1 minute, the default. Pass mean.",
            ),
            Slip(
                "one_long_day",
                mean_wait(times.reshape(1, -1)),
                "That joins the twenty days into one run. Each row is a day, which starts empty.",
            ),
            Slip(
                "shifted",
                mean_wait(np.roll(times, 1, axis=1)),
                "That takes each value as the time after a car. It is the time before that car, so the "
                "first car does not arrive at time 0.",
            ),
        ],
    )


QUESTIONS: list[Question] = [
    Number(
        name="second",
        title="By hand",
        wording="""
        A lorry's times to load and to unload are bivariate normal, with correlation `rho`. Unloading
        has the mean and standard deviation below, in minutes. Two independent standard normal values,
        `Z1` and `Z2`, have been drawn. The loading time was made from `Z1` alone. The unloading time is
        made from both. (So `Z2` is the new independent value $e$. It is not yet correlated with `Z1`.)

        By hand, find this lorry's **unloading time**, to two decimals.
        """,
        make=_second,
        data_name="lorry",
        digits=2,
        hints=[
            "First make a standard normal value that has the correlation `rho` with `Z1`.",
            "That value is a weighted sum of `Z1` and `Z2`. The squares of the weights must add up to 1.",
            "The weight on `Z1` is `rho`. At the end, multiply by the standard deviation and add the mean.",
        ],
        working="""
        combined = lorry.rho * lorry.Z1 + np.sqrt(1 - lorry.rho**2) * lorry.Z2
        second_answer = lorry.mean + lorry.sd * combined
        print(f"the combined value is {combined:.3f}, and the time {second_answer:.2f} minutes")
        """,
        explanation="""
        This lorry was slow to load, which raises its unloading time, and the negative `Z2` lowers it.
        The squares of the two weights add up to 1, so the standard deviation of the unloading time does
        not depend on the correlation. The mean and standard deviation of the loading time are not
        needed.
        """,
    ),
    Number(
        name="bent",
        title="One step of NORTA",
        wording="""
        A NORTA series of call lengths is exponential, with the mean below, in minutes. Its normal
        values form an AR(1) series with mean 0, standard deviation 1 and lag-1 correlation `rho_Z`,
        which has already been matched. `last_Z` is the latest value of that series, and `fresh_Z` is
        the new independent standard normal value $e_j$.

        Find the **next call's length**, to two decimals. Use SciPy or a table of the normal
        distribution, but not `coursekit`.
        """,
        make=_next_call,
        data_name="call",
        digits=2,
        hints=[
            "There are three steps: the next normal value $Z$, a uniform value $U$, and then the length.",
            r"The AR(1) step is $Z_j = \rho_Z Z_{j-1} + \sqrt{1 - \rho_Z^2}\; e_j$. Then $U = \Phi(Z_j)$.",
            r"Solve $U = 1 - \exp(-X/\mu)$ for $X$, or use `stats.expon(scale=...).ppf`.",
        ],
        working="""
        z = call.rho_Z * call.last_Z + np.sqrt(1 - call.rho_Z**2) * call.fresh_Z
        u = stats.norm.cdf(z)
        bent_answer = stats.expon(scale=call.mean).ppf(u)
        print(f"Z = {z:.3f}, U = {u:.3f}, length {bent_answer:.2f} minutes")
        """,
        explanation=r"""
        Make one AR(1) step, compute $U = \Phi(Z)$, and apply the inverse transform $X = F^{-1}(U)$. The
        next step starts from this $Z$, and not from the call's length. The correlation of the call
        lengths is slightly below `rho_Z`, which is why it had to be matched.
        """,
    ),
    Number(
        name="bursts",
        title="On a model",
        wording=r"""
        Interarrival times can be correlated, as service times can. A car wash
        serves one car at a time, first come, first served, in exactly 3.5 minutes. The interarrival
        times are EAR(1), with a mean of 5 minutes and $\varphi = 0.8$. A day starts empty and has 100
        cars. The first car arrives after the first interarrival time.

        Generate the interarrival times of 20 days with one call of `ck.models.ear1_series`. Its arguments
        are `phi`, `mean`, `length`, `replications` and `seed` (use `car_wash.seed`). It returns a row for
        each day. `ck.models.trace_queue(arrivals, services).wait` gives one day's waits from two arrays:
        each car's time of arrival, and each car's service time. Find the **average of the daily mean
        waits**, in minutes, to one decimal.
        """,
        make=_bursts,
        data_name="car_wash",
        digits=1,
        hints=[
            "Find the mean wait of one day first. Then put that calculation in a loop over the rows.",
            "A row holds interarrival times. `np.cumsum` converts them to times of arrival.",
            "`np.full(100, 3.5)` gives the service times of one day.",
        ],
        working="""
        times = ck.models.ear1_series(phi=0.8, mean=5, length=100, replications=20, seed=car_wash.seed)
        daily = [ck.models.trace_queue(np.cumsum(row), np.full(100, 3.5)).wait.mean() for row in times]
        print(ck.mean_interval(daily))
        bursts_answer = np.mean(daily)
        """,
        explanation="""
        A group of short interarrival times makes the queue grow, as a group of long service times does.
        The long interarrival times also occur in groups, but then the car wash is idle, and it cannot
        use that time later. The interval is wide, so a real study would need many more than twenty
        days.
        """,
        computer=True,
    ),
    Choice(
        name="meaning",
        title="What does it mean?",
        wording="""
        A modeller has fitted a uniform distribution to the weight of an order and an exponential to its
        packing time. She asks for a correlation of 0.95 between them, and her NORTA program reports that
        this is impossible. What does that tell her?
        """,
        right="marginals",
        options={
            "marginals": Option(
                "No method can give these two distributions that correlation, so check what was fitted.",
                "The limit pairs the values of both in increasing order. No pairing gives more.",
            ),
            "method": Option(
                "NORTA cannot reach that correlation, but a better method could, with the same marginals.",
                "At its limit, NORTA pairs the values in increasing order. Could another pairing give more?",
            ),
            "sample": Option(
                "The search used too few pairs, and a larger sample would reach the correlation wanted.",
                "The limit is computed without sampling. It depends only on the two distributions.",
            ),
            "normal": Option(
                "The correlation should be given to the normals directly, and the pairs will then have it.",
                "That would raise no error. But what does the inverse transform do to a correlation?",
            ),
        },
        hints=[
            "Suppose that you have a list of weights and a list of times. How would you pair them to get "
            "the largest correlation?",
            "Would those pairs lie on a straight line? See the section *Further: correlations that cannot "
            "exist*.",
        ],
        explanation=[
            """
            For a correlation near 1, the points must lie near a straight line. The two marginal
            distributions must therefore have nearly the same shape. If her data really show such a
            correlation, then at least one of her fitted distributions is wrong. These are the limits for
            her two:
            """,
            Code("""
            lowest, highest = ck.models.correlation_limits(marginals=(stats.uniform(), stats.expon()))
            print(f"from {lowest:.3f} to {highest:.3f}")
            """),
        ],
    ),
    Choice(
        name="flaw",
        title="Find the flaw",
        wording="""
        A blood bank holds 850 units at the start of each week, and wants the probability that the
        demand of seven days exceeds this stock. To avoid assuming any distribution, an analyst builds
        weeks from days drawn at random from the bank's record (which is synthetic, and is made in the
        first line below). What is the main error?
        """,
        setup="""
        record = ck.models.ar1_series(mean=100, sd=20, phi=0.7, length=2_100, replications=1, seed=16)[0]
        weeks = np.random.default_rng(160).choice(record, size=(20_000, 7))
        print("probability of a shortage:", ck.proportion_interval(weeks.sum(axis=1) > 850))
        """,
        right="order",
        options={
            "order": Option(
                "Drawing at random loses the order of the days, and so the groups of busy days.",
                "The histogram is right, but the autocorrelation is lost, so large totals are too rare.",
            ),
            "shape": Option(
                "Drawing from the record gives the wrong histogram; a distribution should be fitted.",
                "Drawing from the record reproduces its histogram exactly. What does a histogram leave out?",
            ),
            "few": Option(
                "The simulated weeks are too few to estimate such a small probability precisely.",
                "More weeks would narrow the interval around the same value. Is it the right value?",
            ),
            "nothing": Option(
                "Nothing: every simulated demand really occurred, so the input cannot be wrong.",
                "Each day really occurred. Did each simulated week?",
            ),
        },
        hints=[
            "Look at how `record` is made. What does `phi=0.7` say about neighbouring days?",
            "Would the analyst's result change if the record were shuffled first? Would the real risk "
            "change?",
        ],
        explanation=[
            """
            Sampling from data is also an input model, and it assumes independence. Here a busy day tends to
            be followed by busy days, so weekly totals vary much more than the analyst's do. The correlogram
            shows it, and so do the record's own weeks. Drawing whole weeks, or fitting AR(1), would keep
            the autocorrelation.
            """,
            Code("""
            print(ck.models.fit_ar1(record))
            totals = record.reshape(-1, 7).sum(axis=1)
            print("in the record's own weeks:", ck.proportion_interval(totals > 850))
            """),
        ],
    ),
    Text(
        name="reply",
        title="Write it down",
        wording="""
        A colleague's model of a help desk gives a mean wait far below the one observed. He says: "The
        call lengths pass every goodness-of-fit test, and the arrival rate is right. It must be sampling
        error, so I will run ten times as many replications."

        (A goodness-of-fit test compares the data's histogram or distribution function with a fitted
        distribution.) Reply in four to six sentences. Say what you would check, and what you would do
        if you found it.
        """,
        hints=[
            "Which kind of error do more replications reduce, and which kind do they leave?",
            "Would the call lengths still pass those tests if they were sorted from shortest to longest?",
            "Name a plot that would show the fault, and an input model that would correct it.",
        ],
        model_answer="""
        More replications will only shorten your interval around the same value, so they cannot help if
        the observed wait is far outside it. A goodness-of-fit test checks the marginal distribution,
        which is the same in any order, so it cannot detect autocorrelation. Groups of long calls, or of
        short interarrival times, can multiply the wait at the same traffic intensity. Plot the
        correlograms of both inputs in their recorded order, and look for a daily cycle too. Model any
        cycle, and if correlation remains, use NORTA with your fitted distribution and the observed
        lag-1 autocorrelation. Then check the generated histogram and correlogram against the data.
        """,
        guide="""
        Give a quarter of the mark for each:

        - Replications reduce sampling error, and not an error in the inputs.
        - A good histogram says nothing about order, and positive correlation lengthens waits.
        - A correlogram (or a scatter plot of neighbouring values) of the inputs is proposed.
        - A model that keeps both the marginal distribution and the correlation is named, with a check
          of what it generates.
        """,
    ),
]
