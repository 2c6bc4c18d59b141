"""Lesson 07: the Check questions."""

import numpy as np

from ....analysis.critical import t_value, z_value
from ....analysis.deletion import deletion_interval
from ....analysis.means import mean_interval
from ....analysis.precision import replications_needed, search_with_t
from ....models.mg1 import mg1_queue
from ..judge import Option, Slip
from ..questions import Choice, Code, Number, Problem, Question, Text, roundings


def _half_width(rng: np.random.Generator) -> Problem:
    level = rng.uniform(24, 38, size=(4, 1)) * [0.3, 0.7, 1, 1, 1, 1]
    table = (level + rng.uniform(-4, 4, size=(4, 6))).round().astype(int)
    y, interval = table[:, 2:].mean(axis=1), deletion_interval(table, delete=2)
    t, z, sd = t_value(0.025, 3), z_value(0.025), y.std(ddof=1)
    return Problem(
        data=table,
        answer=interval.half_width,
        right=f"The interval is {interval}.",
        otherwise=f"The first run's kept mean is {y[0]:.2f}, and the four means have S = {sd:.2f}.",
        slips=[
            Slip(
                "no_deletion",
                deletion_interval(table, delete=0).half_width,
                "That keeps the warm-up period. Delete the first two columns.",
            ),
            Slip(
                "one_deleted",
                deletion_interval(table, delete=1).half_width,
                "That deletes only one shift of each run.",
            ),
            Slip(
                "all_values",
                mean_interval(table[:, 2:].ravel()).half_width,
                "That treats all sixteen kept values as independent. How many runs are there?",
            ),
            Slip(
                "columns",
                mean_interval(table[:, 2:].mean(axis=0)).half_width,
                "That averages down the columns. The sample is one mean for each run, along the rows.",
            ),
            Slip(
                "z", z * sd / 2, "That is the result with z = 1.96. With four runs, use the t distribution."
            ),
            Slip(
                "ddof",
                interval.half_width * np.sqrt(3 / 4),
                "That divides the variance by R. np.std does so unless you pass ddof=1.",
            ),
        ],
        more_slips=[
            Slip(
                "standard_error", sd / 2, "That is the standard error. Which critical value must multiply it?"
            ),
            Slip(
                "whole_width",
                t * sd,
                "That is twice the half-width. Either it is the whole width, or S was not divided by √R.",
            ),
            Slip(
                "freedom",
                t_value(0.025, 4) * sd / 2,
                "That t has 4 degrees of freedom. Four runs give one fewer.",
            ),
            Slip(
                "freedom_of_values",
                t_value(0.025, 15) * sd / 2,
                "That t has 15 degrees of freedom. The sample is the run means, and not the sixteen kept "
                "values.",
            ),
            Slip(
                "root_of_values",
                t * sd / 4,
                "That divides S by 4. Divide it by the square root of the number of runs.",
            ),
            Slip(
                "one_tail",
                t_value(0.05, 3) * sd / 2,
                "That t has 5% above it. A 95% interval can miss on either side: how much is left for each?",
            ),
            Slip(
                "z_and_ddof",
                z * y.std() / 2,
                "Two mistakes give this: z in place of t, and a variance divided by R in place of R − 1.",
            ),
        ],
        accepted=[
            *roundings(lambda t, sd: t * sd / 2, t=(t, 2, 3), sd=(sd, 2, 3)),
            *roundings(lambda t, error: t * error, t=(t, 2, 3), error=(sd / 2, 2, 3)),
            *roundings(lambda t, sd: t * round(sd / 2, 2), t=(t, 2, 3), sd=(sd, 2, 3)),
        ],
    )


def _plan(rng: np.random.Generator) -> Problem | None:
    warm_up, budget = 5 * int(rng.integers(8, 41)), 500 * int(rng.integers(16, 81))
    runs = budget // (11 * warm_up)
    if not 10 <= runs < 25:
        return None
    return Problem(
        data={"warm_up": warm_up, "budget": budget},
        answer=budget / runs,
        right=f"That is {runs} runs, each without its first {warm_up} hours.",
        otherwise="Find the shortest run that the rule allows, warm-up included. How many of those fit?",
        slips=[
            Slip(
                "ten_in_all",
                budget / (budget // (10 * warm_up)),
                "Those runs are too short. Each needs a warm-up period, and ten times as much after it.",
            ),
            Slip(
                "rounded_up",
                budget / (runs + 1),
                "That rounds the number of runs up, which makes each a little too short.",
            ),
            Slip(
                "most_runs",
                budget / 25,
                "That is for 25 runs. Are those runs long enough for the ten-times rule?",
            ),
            Slip(
                "shortest",
                11 * warm_up,
                "That is the shortest run allowed. Now add the unused budget to the runs.",
            ),
            Slip("kept", budget / runs - warm_up, "That is the part that is kept. Add the warm-up period."),
            Slip("runs", runs, "That is the number of runs. How long is each?"),
        ],
        more_slips=[
            Slip(
                "fewest_runs",
                budget / 10,
                "That is for 10 runs, the fewest allowed. Does the budget allow more runs that are long "
                "enough?",
            ),
            Slip(
                "shortest_kept",
                10 * warm_up,
                "That is the least that a run must keep. Add the warm-up period, and see how many such "
                "runs fit.",
            ),
            Slip(
                "thirty_runs",
                budget / 30,
                "That is for 30 runs, which a nearly normal response does not need. Are those runs long "
                "enough for the ten-times rule?",
            ),
        ],
    )


def _more_runs(rng: np.random.Generator) -> Problem | None:
    seed = int(rng.integers(100, 10_000))
    table = mg1_queue(minutes=11_000, slices=11, replications=10, seed=seed, mean_service=8)
    y = table[:, 1:].mean(axis=1)
    total = replications_needed(y, half_width=0.1)
    if total <= 20:
        return None
    sd = float(y.std(ddof=1))

    def more(sd: float, level: float = 0.95) -> int:
        return search_with_t(sd, 0.1, level=level, at_least=10) - 10

    return Problem(
        data={"seed": seed},
        answer=total - 10,
        right=f"That makes {total} in all, since the pilot gave {deletion_interval(table, delete=1)}.",
        otherwise=f"After deletion, the ten run means should have S = {y.std(ddof=1):.3f}.",
        slips=[
            Slip("total", total, "That is the total. Ten of them have been made already."),
            Slip(
                "no_deletion",
                replications_needed(table.mean(axis=1), half_width=0.1) - 10,
                "That keeps the first slice, which is the warm-up period.",
            ),
            Slip(
                "z",
                np.ceil((z_value(0.025) * y.std(ddof=1) / 0.1) ** 2) - 10,
                "That is the first approximation, with z. Now search with t.",
            ),
        ],
        more_slips=[
            Slip(
                "pilot_t",
                np.ceil((t_value(0.025, 9) * sd / 0.1) ** 2) - 10,
                "That keeps the pilot's t, with 9 degrees of freedom. The final study has more, so its t "
                "is smaller.",
            ),
            Slip("ddof", more(float(y.std())), "That divides the variance by R. Pass ddof=1 to np.std."),
            Slip(
                "one_tail",
                more(sd, 0.9),
                "That puts 5% in each tail. A 95% interval has half as much in each.",
            ),
            Slip(
                "whole_width",
                more(2 * sd),
                "That makes the whole width 0.1. The target is a half-width of 0.1.",
            ),
        ],
        accepted=roundings(more, sd=(sd, 3)),
    )


QUESTIONS: list[Question] = [
    Number(
        name="half_width",
        title="By hand",
        wording="""
        A model of a paint shop was run four times, with different random numbers, starting empty. Each
        row below is a run, and gives the mean number of car bodies in the shop during six successive
        shifts. The first two shifts are the warm-up period.

        By hand, find the **half-width** of the 95% interval for the steady-state mean, to
        two decimals.
        """,
        make=_half_width,
        data_name="paint_shop",
        digits=2,
        hints=[
            "Which values are independent of each other: the shifts, or the runs?",
            "Delete the warm-up period, and reduce each run to one mean. Then use the $t$ interval for "
            "these means.",
            "Begin with the mean of the last four values in each row.",
        ],
        working="""
        y = paint_shop[:, 2:].mean(axis=1)
        half_width_answer = stats.t.isf(0.025, 3) * y.std(ddof=1) / np.sqrt(4)
        print("run means:", y, f"H = {half_width_answer:.2f}")
        """,
        explanation="""
        Sixteen values are kept, but the sample is the four run means, with three degrees of freedom. A
        run that is high in one shift tends to be high in the next, so the shifts of one run are not
        independent. The table is small so that the arithmetic is short. A real study needs at least ten
        runs, and each should keep twenty shifts if it deletes two.
        """,
    ),
    Number(
        name="plan",
        title="Plan a study",
        wording="""
        A model of a steel mill has the warm-up period below. The computing budget is the total time
        that you can afford to simulate. Both are in hours. The response is nearly normal, and you will
        not add runs later. Choose the number of replications by the rules of thumb for the
        replication/deletion method, and divide the whole budget equally among them. **How long is each
        run**, including its warm-up period, to the nearest hour?
        """,
        make=_plan,
        data_name="mill",
        digits=0,
        tolerance=1,
        hints=[
            "One rule sets the shortest run that is allowed. Another sets how many runs to make.",
            "A run must keep at least ten times what it deletes. Its length includes both parts.",
            "Divide the budget by the shortest length, and round down. Make that many runs, if the number "
            "is from 10 to 25.",
        ],
        working="""
        shortest = mill.warm_up + 10 * mill.warm_up
        R = min(mill.budget // shortest, 25)
        plan_answer = round(mill.budget / R)
        print(f"runs of at least {shortest:,} hours; {R} of them fit, and can last {plan_answer:,}")
        """,
        explanation="""
        First find the shortest run allowed, which is the warm-up period plus ten times as much. Then
        find how many such runs the budget allows, and use the remainder to make them a little longer.
        Here there are at least 10 runs, which is enough for a nearly normal response. With fewer than
        10, you would make one long run. With more than 25 or 30, you would stop at that number and make
        the runs longer.
        """,
        premises=[30],
    ),
    Number(
        name="more_runs",
        title="On a model",
        wording="""
        `ck.models.mg1_queue` simulates one machine with a first-come, first-served queue, starting
        empty. Interarrival times are exponential with mean 10 minutes. Service times are normal, here
        with mean 8 and standard deviation 1.75 minutes. The function returns the mean queue length in
        each of several equal time slices, with a row for each run.

        Make a pilot study with `replications=10`, `minutes=11_000`, `slices=11`, `mean_service=8` and
        the seed below (it is `pilot.seed`). Delete the first slice.

        You want the steady-state mean queue length to within ±0.1 jobs, at 95% confidence. By the
        two-stage procedure, **how many more** runs of this length does the pilot study say that you
        need?
        """,
        make=_more_runs,
        data_name="pilot",
        digits=0,
        hints=[
            "Reduce each run to one mean, without its first slice. These ten means are the pilot sample.",
            "`ck.replications_needed` takes the pilot sample and a `half_width`. Does its result include "
            "the pilot's runs?",
        ],
        working="""
        seed = pilot.seed
        table = ck.models.mg1_queue(minutes=11_000, slices=11, replications=10, seed=seed, mean_service=8)
        total = ck.replications_needed(table[:, 1:].mean(axis=1), half_width=0.1)
        print(f"pilot: {ck.deletion_interval(table, delete=1)}; {total} runs in all")
        more_runs_answer = total - 10
        """,
        explanation="""
        Once each run is reduced to one mean, lesson 03 applies unchanged. Use this result for planning
        only. Queue lengths are skewed, so have at least 30 runs before you use the half-width to decide
        whether to stop. If the total is far above 30, it is better to use the same computing for about
        30 longer runs. The precision is almost the same, and the remaining bias is smaller.
        """,
        premises=[30],
        computer=True,
    ),
    Choice(
        name="meaning",
        title="What does it mean?",
        wording="""
        A study of a busy queue uses 25 short runs that start empty, with nothing deleted. To get a more
        reliable result, the analyst raises that to 400 runs of the same length. What will probably
        happen to the interval?
        """,
        right="less_often",
        options={
            "less_often": Option(
                "It becomes shorter, and is less likely to contain the steady-state mean.",
                "The half-width falls to a quarter and the bias is unchanged, so more intervals miss.",
            ),
            "more_often": Option(
                "It becomes shorter, and is more likely to contain the steady-state mean.",
                "Every new run starts empty too. To what value do the intervals converge?",
            ),
            "as_often": Option(
                "It becomes shorter, and is just as likely to contain the steady-state mean.",
                "It is as likely to contain the expected mean of one short run. Is that equal to the "
                "steady-state mean?",
            ),
            "moves": Option(
                "It keeps its length, but moves up towards the steady-state mean.",
                "More replications reduce the variance. Does that change the length, or the position?",
            ),
        },
        hints=[
            "Consider the centre of the interval and its half-width separately.",
            "Does the expected mean of one run depend on how many runs are made? Is it equal to the "
            "steady-state mean?",
        ],
        explanation="""
        With few runs, a wide interval can contain the true value in spite of the bias. With sixteen
        times as many runs, the half-width falls to about a quarter and the bias is unchanged, so the
        coverage falls. Runs that are sixteen times as long would cost the same, and would reduce both
        the half-width and the bias.
        """,
    ),
    Choice(
        name="flaw",
        title="Find the flaw",
        wording="""
        A planner must choose the size of a rack for the jobs that wait for one machine, an M/G/1 queue.
        The machine will run for years. He takes the longest queue of each run after the warm-up period,
        and orders a rack as large as the interval's upper end, "so that it will never overflow". (Each
        `path` below records the queue length at every moment of one run.) What is the main fault in his
        analysis?
        """,
        setup="""
        paths = ck.models.mg1_queue_paths(minutes=11_000, replications=20, seed=78, mean_service=8)
        # The longest queue of each run, from minute 1,000 on.
        maxima = ck.mean_interval([path.between(1_000).values.max() for path in paths])
        print(f"{maxima}: a rack for {np.ceil(maxima.high):.0f} jobs")
        """,
        right="grows",
        options={
            "grows": Option(
                "The maximum grows with the run length, so a longer period will far exceed this number.",
                "The interval is for the expected maximum in 10,000 minutes. It is not an upper limit.",
            ),
            "warm_up": Option(
                "The warm-up period is too short for a maximum; with a longer one the rack would be safe.",
                "Suppose that a run began in steady state. Would a longer run have a larger maximum?",
            ),
            "few": Option(
                "Twenty runs are too few; with several hundred, the upper end would be safe to use.",
                "More runs would move the upper end down, towards the mean of the maxima.",
            ),
            "weights": Option(
                "The queue's length should be weighted by time before its maximum is taken.",
                "Weighting by time matters for a mean. A maximum does not depend on how long it lasts.",
            ),
        },
        hints=[
            "Which quantity does his interval estimate? For how long a period?",
            "Run his code again with a larger value of `minutes`, and compare the two intervals.",
        ],
        explanation=[
            """
            His runs last about a week, and the longest queue of a year is longer than that of a week. Also,
            his interval is for the *expected* maximum, so even some of his own runs overflow the rack. Any
            rack will sometimes be full. He should decide for what share of the time an overflow is
            acceptable, and estimate this share, which does have a steady-state value. The code below shows
            how the maximum grows.
            """,
            Code("""
            rack = np.ceil(maxima.high)
            for minutes in [10_000, 100_000, 500_000]:
                length = 1_000 + minutes
                longer = ck.models.mg1_queue_paths(minutes=length, replications=20, seed=78, mean_service=8)
                longest = np.array([path.between(1_000).values.max() for path in longer])
                print(f"{minutes:,} minutes: mean maximum {longest.mean():.1f}")
                print(f"    {np.sum(longest > rack)} of 20 runs overflow")
            """),
        ],
    ),
    Text(
        name="reply",
        title="Write it down",
        wording="""
        You have made 30 runs of a model of a call centre whose traffic intensity is close to 1. Each
        run has 5,000 calls, with the first 1,000 deleted. The Welch plot may still be rising a little
        at the deletion point. The interval is twice as wide as your manager wants, and she suggests
        making more runs.

        Reply in four to six sentences. Say how many times your present computing is needed in total,
        how you would use it, and why.
        """,
        hints=[
            "The half-width is proportional to one over the square root of the total number of "
            "observations kept.",
            "Compare more runs with longer runs. What does each do to the variance, and to the bias?",
            "Apply the ten-times rule to the present runs.",
        ],
        model_answer="""
        Halving the width needs about four times the computing, however we use it. I would keep thirty
        runs and make each four times as long. We already have enough runs, so more runs would give no
        better precision than longer runs, and they would not reduce the initialization bias. That bias
        is a real risk here, because the plot may still be rising and we keep only four times what we
        delete. I would draw the Welch plot again from the longer runs, and delete more if it is still
        rising at call 1,000. Then I would check the half-width, and lengthen the runs again if they
        break the ten-times rule.
        """,
        guide="""
        Give a quarter of the mark for each:

        - Half the width needs about four times the computing.
        - Longer runs are chosen, and 30 runs are said to be enough already.
        - More runs leave the bias unchanged, while longer runs with more deleted reduce it.
        - A reason is given for doubting the deletion point (the plot, or the ten-times rule), or a
          later check is planned.
        """,
    ),
]
