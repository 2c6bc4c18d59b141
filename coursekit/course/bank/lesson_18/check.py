"""Lesson 18: the Check questions."""

import math
from functools import partial

import numpy as np

from ....analysis.checks import Floats
from ....analysis.critical import t_value, z_value
from ....study.running.run import Run
from ..judge import Option, Slip
from ..questions import Choice, Code, Number, Problem, Question, Text, roundings


def _rejected(rng: np.random.Generator) -> Problem:
    hours = np.array([rng.integers(3, 5), rng.integers(1, 3), rng.integers(5, 8)])
    rates = np.array([rng.integers(12, 25), rng.integers(50, 80), rng.integers(26, 40)])
    top, length, arrivals = int(rates.max()), int(hours.sum()), int(hours @ rates)
    return Problem(
        data={"hours": hours, "rates": rates},
        answer=top * length - arrivals,
        right="They cost computing time, but they have no effect on the arrivals.",
        otherwise=f"The candidates come at {top} per hour all day. How many of them become arrivals?",
        slips=[
            Slip("accepted", arrivals, "Those are the accepted candidates. How many others are there?"),
            Slip("candidates", top * length, "Those are all the candidates. Some of them become arrivals."),
            Slip(
                "unweighted",
                round(length * (top - rates.mean())),
                "That uses the plain mean of the three rates. The periods have different lengths.",
            ),
            Slip(
                "one_hour",
                (top - rates).sum(),
                "That counts one hour of each period. Multiply each rate by the length of its period.",
            ),
        ],
        more_slips=[
            Slip(
                "summed_rates",
                rates.sum() * length - arrivals,
                "That takes λ* as the sum of the rates. It only needs to reach the largest.",
            )
        ],
    )


def _ratio(rng: np.random.Generator) -> Problem | None:
    counts = rng.choice(np.arange(6, 25), 4, replace=False)
    totals = np.round(counts * (counts / 2 + rng.uniform(-2, 4, 4))).astype(int)
    estimate, mean_count = totals.sum() / counts.sum(), counts.mean()
    sd, t = float((totals - estimate * counts).std(ddof=1)), t_value(0.025, 3)
    error = sd / (2 * mean_count)
    if error < 0.6:
        return None

    def by_hand(t: float, estimate: float, sd_decimals: int) -> float:
        spread = math.sqrt(((totals - estimate * counts) ** 2).sum() / 3)
        return float(t * round(spread, sd_decimals) / (2 * mean_count))

    return Problem(
        data={"A": totals, "N": counts},
        answer=t * error,
        right=f"The interval is {estimate:.2f} ± {t * error:.2f} minutes. Four replications are few.",
        otherwise=f"The ratio of the totals is {estimate:.3f}. Check that your four residuals add to zero.",
        slips=[
            Slip(
                "z", z_value(0.025) * error, "That uses z. S_D is estimated from four replications, so use t."
            ),
            Slip(
                "ddof",
                t * error * math.sqrt(3 / 4),
                "That divides the sum of squared residuals by R. Divide it by R − 1.",
            ),
            Slip(
                "no_count",
                t * sd / 2,
                "That is on the scale of a total wait. Divide by the mean number of passengers.",
            ),
            Slip(
                "fixed_count",
                t * totals.std(ddof=1) / (2 * mean_count),
                "That uses S of the totals, as if N were constant. Use S of the residuals.",
            ),
            Slip(
                "means",
                t * (totals / counts).std(ddof=1) / 2,
                "That is the t interval of the four means A/N. It gives each replication the same weight.",
            ),
        ],
        more_slips=[
            Slip("doubled", 2 * t * error, "That is twice H. Did you leave out √R, or give the whole width?"),
            Slip("total_count", t * error / 4, "That divides by the total of N. Divide by its mean."),
            Slip(
                "standard_error", error, "That is the standard error. Which critical value must multiply it?"
            ),
            Slip("freedom", t_value(0.025, 4) * error, "That t has R degrees of freedom. It needs R − 1."),
        ],
        accepted=[
            value
            for decimals in (1, 2, 9)
            for value in roundings(
                partial(by_hand, sd_decimals=decimals), t=(t, 2, 3), estimate=(estimate, 2, 3)
            )
        ],
    )


def _pharmacy_run(run: Run) -> tuple[Floats, Floats]:
    """Return the arrival times and the waits of the model that the student is given."""
    times = run.stream("candidates").exponential(1 / 0.12, 1_000).cumsum()
    share = 0.6 + 0.4 * np.cos(2 * np.pi * (times - 1_320) / 1_440)
    arrive = times[(run.stream("accept").random(1_000) <= share) & (times < 4 * 1_440)]
    service = run.stream("service").exponential(9, arrive.size)
    ahead = np.cumsum(service) - service - arrive  # Lindley's recursion, without a loop.
    return arrive, ahead - np.minimum.accumulate(ahead)


def _after_midnight(rng: np.random.Generator) -> Problem:
    seed = int(rng.integers(100, 10_000))
    runs = [_pharmacy_run(Run(seed=seed, replication=r)) for r in range(1, 31)]
    arrive, wait = np.hstack(runs)
    replication = np.repeat(np.arange(30), [times.size for times, _ in runs])
    kept, hour = arrive >= 1_440, arrive // 60 % 24
    chosen = kept & (hour == 1)
    means = [wait[chosen & (replication == r)].mean() for r in np.unique(replication[chosen])]
    return Problem(
        data={"seed": seed},
        answer=wait[chosen].mean(),
        right="Arrivals peak at 22:00, but the queue that they cause lasts well into the night.",
        otherwise=f"After the deletion, the mean wait of all customers is {wait[kept].mean():.2f} minutes.",
        slips=[
            Slip(
                "no_deletion",
                wait[hour == 1].mean(),
                "That includes the first night, which starts empty. delete returns new runs: use those.",
            ),
            Slip("earlier_bin", wait[kept & (hour == 0)].mean(), "That is bin 0, from 00:00 to 01:00."),
            Slip(
                "later_bin",
                wait[kept & (hour == 2)].mean(),
                "That is the hour from 02:00. Bins are counted from 0.",
            ),
            Slip("whole_day", wait[kept].mean(), "That is for all customers. Use only the hour from 01:00."),
        ],
        more_slips=[
            Slip(
                "mean_of_means",
                float(np.mean(means)),
                "That averages the replications' means. Divide the total wait by the number of customers.",
            ),
        ],
    )


QUESTIONS: list[Question] = [
    Number(
        name="rejected",
        title="Thinning by hand",
        wording=r"""
        A canteen's day has three periods: morning, lunch and afternoon. Their lengths in `hours`, and their
        arrival `rates` in customers per hour, are below. The arrivals are generated by thinning, with the
        smallest constant $\lambda^*$ that is valid for the whole day.

        What is the expected number of **rejected** candidates in one day?
        """,
        make=_rejected,
        data_name="canteen",
        digits=0,
        hints=[
            r"$\lambda^*$ must be at least as large as the rate in every period.",
            "Find the expected number of candidates in the day, and the expected number of arrivals.",
        ],
        working="""
        candidates = canteen.rates.max() * canteen.hours.sum()
        arrivals = (canteen.rates * canteen.hours).sum()
        rejected_answer = candidates - arrivals
        print(f"{candidates} candidates − {arrivals} arrivals = {rejected_answer}")
        """,
        explanation=r"""
        The smallest valid $\lambda^*$ is the rate at lunch. Candidates come at this rate all day. The
        expected number of arrivals is the area below $\lambda(t)$, which is the sum of each rate times the
        length of its period. All other candidates are rejected, and none of these is at lunch. A short,
        high peak therefore makes thinning slow, but not wrong.
        """,
    ),
    Number(
        name="ratio",
        title="A ratio by hand",
        wording="""
        An airport's passport control is simulated in four independent replications. In each, `N` passengers
        arrive between 06:00 and 07:00, and their waits add up to `A` minutes.

        By hand, find the half-width $H$ of a 95% confidence interval for the long-run mean wait
        **per passenger** in this hour. Use the delta method, and give $H$ in minutes, to two decimals.
        Keep at least two decimals in the ratio.
        """,
        make=_ratio,
        data_name="passports",
        digits=2,
        hints=[
            "First estimate the mean wait per passenger, from the two totals.",
            "For each replication, subtract from $A_r$ the total that this estimate predicts for $N_r$ "
            "passengers.",
            r"The standard error is the standard deviation of these residuals, divided by $\bar N\sqrt{R}$.",
        ],
        working="""
        estimate = passports.A.sum() / passports.N.sum()
        D = passports.A - estimate * passports.N
        standard_error = D.std(ddof=1) / (passports.N.mean() * np.sqrt(4))
        ratio_answer = stats.t.isf(0.025, 3) * standard_error
        print(f"residuals {D.round(1)}, interval {estimate:.2f} ± {ratio_answer:.2f}")
        """,
        explanation=r"""
        A total $A_r$ can be large only because many passengers came. That says nothing against the
        estimate, and the residual $A_r - \hat\theta N_r$ removes this part of the variation. The residuals
        are on the scale of a total, so we divide by $\bar N$ to return to minutes per passenger. The sample
        size is the number of replications, not of passengers, so $t$ has three degrees of freedom.
        """,
    ),
    Number(
        name="after_midnight",
        title="On a model",
        wording="""
        A pharmacy with one pharmacist never closes. Its arrivals peak at 22:00. The model below starts empty
        at midnight, and runs for four days. Time is in minutes.

        Make 30 replications with `ck.replicate` and the seed below, and delete the first day. Estimate the
        mean wait of the customers who arrive **between 01:00 and 02:00**, in minutes, to two decimals.
        """,
        setup="""
        def pharmacy(run):
            times = run.stream("candidates").exponential(1 / 0.12, 1_000).cumsum()
            share = 0.6 + 0.4 * np.cos(2 * np.pi * (times - 1_320) / 1_440)
            accepted = run.stream("accept").random(1_000) <= share
            arrive = times[accepted & (times < 4 * 1_440)]
            service = run.stream("service").exponential(9, len(arrive))
            waits = ck.models.trace_queue(arrive, service).wait
            run.tally("wait").record(waits, times=arrive)
        """,
        make=_after_midnight,
        data_name="night_study",
        digits=2,
        computer=True,
        hints=[
            "Replicate the model, delete one day, and then divide the daily cycle into hours.",
            "`by_time` needs the length of the cycle in minutes. Print its result, and find the row that "
            "begins at 60.",
        ],
        working="""
        runs = ck.replicate(pharmacy, {"now": {}}, replications=30, seed=night_study.seed)
        kept = runs.delete(time=1_440).by_time("wait", cycle=1_440, bins=24)
        after_midnight_answer = kept["now", 1].estimate
        print(kept["now", 1])
        """,
        explanation=[
            """
            Bins are counted from 0, so we need bin 1. The deletion matters here, because midnight is a busy
            time. On the first night the model lacks the queue that the evening would have left, so
            an estimate that includes that night is biased low.
            """,
            Code("""
            everything = runs.by_time("wait", cycle=1_440, bins=24)
            print("with the first night:", everything["now", 1])
            """),
        ],
    ),
    Choice(
        name="overload",
        title="What does it mean?",
        wording="""
        At a toll bridge that never closes, the traffic intensity is 1.2 from 07:00 to 09:00 each day. It is
        below 1 at all other times, and averages 0.5 over the day. Every driver waits until served. What
        happens to the waits in the long run?
        """,
        right="cycle",
        options={
            "cycle": Option(
                "They repeat from day to day in distribution, and are longest near 09:00.",
                "The queue grows during the overload, and the rest of the day has time to clear it.",
            ),
            "unstable": Option(
                "They grow from day to day without limit, because the intensity exceeds 1.",
                "That needs more work in a whole day than can be done. What is the average intensity?",
            ),
            "average": Option(
                "They approach those of a stationary queue with a traffic intensity of 0.5.",
                "That is the simple stationary approximation. Can spare time at night serve the morning?",
            ),
            "level": Option(
                "They are equally long from 07:00 to 09:00, because the intensity is constant.",
                "Compare the queue that a driver finds at the start of the overload with that at its end.",
            ),
        },
        hints=[
            "Can a whole day's work be done in a day? When does the queue stop growing?",
            "While work arrives faster than it is done, what happens to the queue from minute to minute?",
        ],
        explanation="""
        The average traffic intensity is below 1, so there is a steady-state cycle. During the overload the
        expected queue grows all the time, so the wait is longest near its end. Drivers who come soon after it
        also wait long, although the traffic intensity is then below 1.
        """,
    ),
    Choice(
        name="flaw",
        title="Find the flaw",
        wording="""
        A help desk is always open. It is nearly idle at night, and its waits are long from 08:00 to 16:00.
        An analyst wants the long-run mean wait of all callers. He generates the calls by thinning, and makes
        200 replications of 64 hours, each from empty at midnight. He deletes the first 32 hours, divides the
        total of the remaining waits by their number, and adds a delta-method interval. What is the main flaw?
        """,
        right="part",
        options={
            "part": Option(
                "He keeps the busy hours twice and the other hours once, so the estimate is too high.",
                "The 32 hours that remain are not a whole number of cycles.",
            ),
            "quiet": Option(
                "He keeps the quiet hours twice and the other hours once, so the estimate is too low.",
                "At what time of day does the kept part begin, and at what time does it end?",
            ),
            "empty": Option(
                "He starts each replication empty, so the estimate is too low even after the deletion.",
                "The desk is nearly idle at midnight anyway, and more than a day is deleted.",
            ),
            "correlated": Option(
                "He pools waits that are correlated, so the delta-method interval is much too short.",
                "The delta method uses one pair of totals from each replication. Those are independent.",
            ),
        },
        hints=[
            "Write down the time of day at which the kept data begin and end.",
            "Does each hour of the day have the same weight as it has in the long run?",
        ],
        explanation="""
        The kept part runs from 08:00 on the second day to 16:00 on the third. It contains two busy periods
        but only one night, so the estimator is biased high. More replications would only give a shorter
        interval around the wrong value. He should delete one whole day and keep a whole number of days.
        """,
    ),
    Text(
        name="reply",
        title="Write it down",
        wording="""
        The manager of a blood laboratory writes: "Our analysers are busy for only 55% of the day, so a
        queueing formula gives a wait of two minutes. The doctors complain of long waits at 13:00, but that
        must be wrong too: most samples arrive at about 10:00. We do not need a simulation."

        Reply in four to six sentences, without formulas. Say what you would estimate, and how.
        """,
        hints=[
            "The manager makes two separate mistakes. Which approximation lies behind each?",
            "Say how a simulation would generate the arrivals, and how it would average the waits.",
        ],
        model_answer="""
        The formula assumes that samples arrive at the same rate all day. In fact most arrive in a few busy
        hours, and idle time at night cannot be used then, so the true mean wait can be many times longer. The
        doctors may also be right about the time, because the queue keeps growing while samples arrive faster
        than they are finished, which can last for hours after the peak. I would simulate whole days with the
        measured arrival rate of each hour, after a warm-up of whole days. For each hour of arrival I would
        divide the total wait by the number of samples, and give a confidence interval from independent
        replications.
        """,
        guide="""
        Give a quarter of the mark for each:

        - The average rate underestimates the wait when the rate varies, with a reason.
        - Waits peak after arrivals do, because the queue carries over.
        - The simulation uses a rate that depends on the time, and whole days.
        - Waits are estimated by hour of arrival, as ratios of totals, with intervals.
        """,
    ),
]
