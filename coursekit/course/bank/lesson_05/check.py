"""Lesson 05: the Check questions."""

import numpy as np

from ....analysis.critical import t_value, z_value
from ....analysis.deletion import deletion_interval
from ....analysis.means import mean_interval
from ....models.mm1 import mm1_waits
from ..judge import Option, Slip
from ..questions import Choice, Code, Number, Problem, Question, Text, roundings


def _welch(rng: np.random.Generator) -> Problem:
    table = (20 * (1 - 0.7 ** np.arange(1, 10)) + rng.uniform(-4, 4, size=(3, 9))).round().astype(int)
    ensemble = table.mean(axis=0)
    return Problem(
        data=table,
        answer=ensemble[1:6].mean(),
        right="That point is the mean of fifteen values: five hours from each of three replications.",
        otherwise=f"The ensemble average for hour 1 is {ensemble[0]:.2f}. "
        "Which hours lie within 2 of hour 4?",
        slips=[
            Slip(
                "ensemble",
                ensemble[3],
                "That is the ensemble average for hour 4. Now average it with its neighbours.",
            ),
            Slip(
                "from_zero",
                ensemble[2:7].mean(),
                "That window is centred on hour 5. Python counts from 0, so which index is hour 4?",
            ),
            Slip(
                "narrow",
                ensemble[2:5].mean(),
                "That takes one neighbour on each side. w is the number on each side.",
            ),
            Slip(
                "cumulative",
                ensemble[:4].mean(),
                "That is the cumulative average up to hour 4. The window includes later hours too.",
            ),
            Slip(
                "short_slice",
                ensemble[1:5].mean(),
                "That window ends one hour too early. A Python slice leaves out its end.",
            ),
            Slip(
                "first_run",
                table[0, 1:6].mean(),
                "That uses only the first replication. Find the ensemble averages first.",
            ),
        ],
        more_slips=[
            Slip(
                "early",
                ensemble[:5].mean(),
                "That window is centred on hour 3. Hour 4 must be in the middle.",
            ),
            Slip(
                "divisor", ensemble[1:6].sum() / 4, "That divides by 2w. How many hours does the window hold?"
            ),
            Slip(
                "no_centre",
                ensemble[[1, 2, 4, 5]].mean(),
                "That leaves out hour 4. The window includes its centre.",
            ),
            Slip(
                "totals",
                table[:, 1:6].sum() / 5,
                "That adds the three replications. An ensemble average is their mean.",
            ),
            Slip(
                "trailing",
                ensemble[1:4].mean(),
                "That window ends at hour 4. It needs w later hours too.",
            ),
        ],
        accepted=[ensemble[1:6].round(2).mean()],
    )


def _score(rng: np.random.Generator) -> Problem:
    y = np.concatenate([[rng.integers(2, 8), rng.integers(14, 22)], rng.integers(28, 42, size=6)])
    squares = np.sum((y[2:] - y[2:].mean()) ** 2)
    return Problem(
        data=y,
        answer=y[2:].var() / 6,
        right=f"With nothing deleted the score is {y.var() / 8:.2f}, so MSER prefers d = 2 to d = 0.",
        otherwise=f"Six values are kept, and their mean is {y[2:].mean():.2f}. "
        "Add their squared differences from this mean. What does the rule divide this sum by?",
        slips=[
            Slip("squares", squares, "That is the sum of squares. What is it divided by?"),
            Slip("variance", squares / 6, "That divides by n − d once. The rule divides by its square."),
            Slip(
                "whole_length",
                squares / 64,
                "That divides by the square of the whole length. Count only what is kept.",
            ),
            Slip("ddof", squares / 30, "That divides by (n − d)(n − d − 1). MSER does not subtract the 1."),
            Slip(
                "whole_mean",
                np.sum((y[2:] - y.mean()) ** 2) / 36,
                "That measures from the mean of all eight. Use the mean of what is kept.",
            ),
            Slip("one_deleted", y[1:].var() / 7, "That is the score for d = 1. Delete two values."),
        ],
        more_slips=[
            Slip("three_deleted", y[3:].var() / 5, "That is the score for d = 3. Delete only two values."),
            Slip(
                "sample_variance",
                squares / 5,
                "That is the sample variance of what is kept. The rule divides the sum of squares "
                "by (n − d)².",
            ),
            Slip(
                "root", np.sqrt(squares) / 6, "That is the square root of the score. The rule takes no root."
            ),
            Slip(
                "variance_over_n",
                squares / 48,
                "That divides the variance by n. Divide it by the number of values that are kept.",
            ),
            Slip(
                "variance_over_square",
                squares / 216,
                "That divides the variance by (n − d)². The variance is already divided by n − d once.",
            ),
        ],
        accepted=[
            *roundings(lambda mean: np.sum((y[2:] - mean) ** 2) / 36, mean=(y[2:].mean(), 1, 2)),
            *roundings(lambda variance: variance / 6, variance=(squares / 6, 2)),
        ],
    )


def _backlog(rng: np.random.Generator) -> Problem:
    seed = int(rng.integers(100, 10_000))
    runs = mm1_waits(customers=4_400, replications=16, seed=seed, load=0.75, mean_service=2, present=25)
    interval = deletion_interval(runs, delete=400)
    mean, t, z = interval.estimate, t_value(0.025, 15), z_value(0.025)
    error = interval.half_width / t
    return Problem(
        data={"seed": seed},
        answer=interval.high,
        right=f"The interval is {interval}. With nothing deleted, the estimate is {runs.mean():.2f}.",
        otherwise=f"The mean of the first row's kept waits should be {runs[0, 400:].mean():.2f}. "
        "If yours is not, check the model's arguments. If it is, check that S has the divisor R − 1 "
        "(`ddof=1`).",
        slips=[
            Slip(
                "nothing_deleted",
                deletion_interval(runs, delete=0).high,
                "That keeps the early waits. Delete them from every replication.",
            ),
            Slip(
                "early_kept",
                mean_interval(runs[:, :400].mean(axis=1)).high,
                "That keeps the first 400 waits. Delete them, and keep the others.",
            ),
            Slip(
                "customers",
                mean_interval(runs[:, 400:].ravel()).high,
                "That treats every kept wait, or every column, as a replication. Use one mean from each row.",
            ),
            Slip("half_width", interval.half_width, "That is the half-width. Where does the interval end?"),
            Slip("lower_end", interval.low, "That is the lower end."),
        ],
        more_slips=[
            Slip("estimate", mean, "That is the centre of the interval. Where does the interval end?"),
            Slip(
                "z", mean + z * error, "That uses z = 1.96. S is an estimate from 16 replications, so use t."
            ),
            Slip(
                "one_tail",
                mean + t_value(0.05, 15) * error,
                "That t has 5% above it. A 95% interval can miss on either side: how much is left for each?",
            ),
            Slip(
                "standard_error",
                mean + error,
                "That adds one standard error. Which critical value must multiply it?",
            ),
            Slip(
                "no_root",
                mean + 4 * t * error,
                "That adds t × S. How much less does a mean of 16 responses vary?",
            ),
            Slip(
                "whole_width",
                mean + 2 * t * error,
                "That adds the whole width. The upper end is one half-width above the centre.",
            ),
        ],
        accepted=roundings(
            lambda mean, t, error: mean + t * error, mean=(mean, 2), t=(t, 2, 3), error=(error, 2, 3)
        ),
    )


QUESTIONS: list[Question] = [
    Number(
        name="welch",
        title="By hand",
        wording="""
        A model of a parcel sorting centre was run three times from an empty start. Each row below is
        one replication, and gives the mean number of parcels in the centre in hours 1 to 9.

        By hand, find **Welch's moving average at hour 4**, with half-window $w = 2$, to two
        decimals.
        """,
        make=_welch,
        data_name="parcels",
        digits=2,
        hints=[
            "There are two steps: average across the replications, and then across neighbouring hours.",
            "The window holds hour 4 and $w$ hours on each side of it.",
            "Begin with the mean of each column that lies in the window.",
        ],
        working="""
        ensemble = parcels.mean(axis=0)
        print("ensemble averages:", ensemble.round(2))
        welch_answer = ensemble[1:6].mean()  # hours 2 to 6
        """,
        explanation="""
        First compute the ensemble averages, which are the means of the columns. Then take their mean
        over hours 2 to 6. The window is centred on hour 4, so lower values before it are balanced by
        higher values after it. A cumulative average uses only earlier values, so it stays below a
        rising curve.
        """,
    ),
    Number(
        name="score",
        title="One step of MSER",
        wording="""
        Below are eight ensemble averages from a model, in order of time. By hand, find the
        score of the marginal standard error rule (**MSER**) for the deletion point $d = 2$, to two decimals.
        """,
        make=_score,
        data_name="eight_averages",
        digits=2,
        hints=[
            "MSER looks only at the values that are kept. Which are they, and how many?",
            "The score is the sum of their squared differences from their own mean, divided by $(n - d)^2$.",
            "Begin with the mean of the last six values.",
        ],
        working="""
        kept = eight_averages[2:]
        score_answer = np.sum((kept - kept.mean()) ** 2) / len(kept) ** 2
        scores = [eight_averages[d:].var() / (8 - d) for d in range(5)]
        print("scores for d = 0 to 4:", np.round(scores, 2))
        """,
        explanation="""
        Delete the first two values, and add the squared differences between the other six and their own
        mean. Divide this sum by $6^2$. The score falls while the deleted values belong to the initial
        transient. After that, sampling error decides which score is lowest. With so few values,
        the rule shows only that the first two should be deleted.
        """,
    ),
    Number(
        name="backlog",
        title="On a model",
        wording="""
        A help desk is an M/M/1 queue with traffic intensity 0.75 and a mean service time of 2 minutes.
        Its model starts with 25 customers already present. Simulate it with `ck.models.mm1_waits`,
        passing `present=25`, `load=0.75`, `mean_service=2` and the seed below (it is
        `help_desk.seed`). Make 16 replications of 4,400 customers.

        Draw Welch's plot with `ck.plots.warmup_curve(runs, half_window=25, label="Wait")`, where `runs`
        is your table of waits. Check that the curve's steep fall ends well before customer 400. Then
        delete the first 400 waits from each replication, and find the **upper end** of the 95% confidence
        interval for the steady-state mean wait, in minutes, to two decimals.
        """,
        make=_backlog,
        data_name="help_desk",
        digits=2,
        hints=[
            "After deletion, each replication gives one response. What is it?",
            "Each row of the table is a replication. `runs[:, 400:]` keeps the waits after the first 400.",
            "Take the mean of each row with `axis=1`, and give these means to `ck.mean_interval`.",
        ],
        working="""
        runs = ck.models.mm1_waits(
            customers=4_400,
            replications=16,
            seed=help_desk.seed,
            load=0.75,
            mean_service=2,
            present=25,
        )
        interval = ck.mean_interval(runs[:, 400:].mean(axis=1))
        print(interval)
        print("true value:", ck.models.mm1_true_wait(load=0.75, mean_service=2))
        backlog_answer = interval.high
        """,
        explanation=[
            """
            Initialization bias can be positive. The customers who are present at the start make the early
            waits much too long, so without deletion the estimate is too high on average. In Welch's plot,
            the steep fall ends well inside the striped region, so the deletion point leaves a safety margin.
            The later waves are sampling error.
            """,
            Code(
                """
            ck.plots.use_style()
            ax = ck.plots.warmup_curve(runs, half_window=25, label="Average wait (minutes)", along="Customer")
            ck.plots.mark_warmup(ax, 400)
            ax.set(title="The initial transient ends within the warm-up period", xlim=(0, 1_500))
            plt.show()
            """,
                alt="Welch's plot of sixteen replications. The average wait falls from about fifty minutes "
                "to a few minutes within the striped first four hundred customers, and then stays flat.",
            ),
        ],
        computer=True,
    ),
    Choice(
        name="meaning",
        title="What does it mean?",
        wording="""
        A report on a machine shop says: "The model reaches steady state after about 500 jobs." What
        does this mean?
        """,
        right="chances",
        options={
            "chances": Option(
                "Job 600 and job 6,000 have nearly the same probability of a long wait.",
                "The distribution converges. The waits of each run continue to vary.",
            ),
            "calm": Option(
                "From job 500 on, the waits in any one run stay close to their mean.",
                "Think of one long run. Do long queues and idle periods stop after job 500?",
            ),
            "cumulative": Option(
                "By job 500, the mean of all the waits so far is no longer biased.",
                "That cumulative average still contains every early wait. Its bias decreases much later.",
            ),
            "independent": Option(
                "From job 500 on, each job's wait is independent of the one before.",
                "The starting state no longer matters, but a long queue still delays the next job too.",
            ),
        },
        hints=[
            "Is steady state a property of one run, or of the results of many possible runs?",
            "Imagine a histogram of the waits of one job, over many replications. How does it change for "
            "later jobs?",
        ],
        explanation="""
        Steady state is a statement about distributions: after about 500 jobs, the transient
        distribution is close to the steady-state distribution. The waits of one run still vary, and
        they are still correlated. The cumulative average still contains the early waits, so it is still
        biased.
        """,
    ),
    Choice(
        name="flaw",
        title="Find the flaw",
        wording="""
        A test rig is an M/M/1 queue with traffic intensity 0.9 and a mean service time of 1 minute. Its
        model starts empty. An analyst wants the long-run percentage of parts that wait over 30 minutes.
        She lets MSER choose the deletion point. What is the main flaw in her analysis? Judge
        the method, because a flawed method can still give one interval that covers.
        """,
        setup="""
        her_runs = ck.models.mm1_waits(customers=600, replications=500, seed=55, load=0.9)
        busy = her_runs > 0  # True where a part found the rig busy
        her_d = ck.mser(busy.mean(axis=0))
        print(ck.deletion_interval(100 * (her_runs > 30), delete=her_d))
        """,
        right="response",
        options={
            "response": Option(
                "She chose d from the probability of waiting, but long waits converge much later.",
                "Outputs converge at different speeds. Choose d from the output that you will report.",
            ),
            "separate": Option(
                "All the runs share one deletion point, but MSER should choose one for each run.",
                "In a single run, MSER deletes long queues that belong to the steady state. That adds bias.",
            ),
            "few": Option(
                "There are too few runs, and with ten times as many the estimate would be correct.",
                "More replications reduce the half-width. Do they change the bias?",
            ),
            "correlated": Option(
                "The waits within a run are correlated, and so the interval is far too short.",
                "They are correlated, but the interval uses one mean from each run. Those means are i.i.d.",
            ),
        },
        hints=[
            "Follow the code line by line. What does she give to `ck.mser`, and what does she estimate?",
            "Think of a queue that starts empty. How soon can a part find the rig busy? How soon can it "
            "wait for 30 minutes?",
        ],
        explanation=[
            """
            She chose the deletion point for one output and used it for another. The probability of waiting
            converges quickly. The probability of a long wait needs hundreds of parts, which is most of her
            run. She should make Welch's plot of the output that she will report, and use much longer runs.
            Her 500 replications are too few to show the bias clearly. So we repeat her plan with many more,
            and compare it with long runs and a later deletion point.
            """,
            Code("""
            print(f"true value: {100 * 0.9 * np.exp(-3):.2f}")
            short = ck.models.mm1_waits(customers=600, replications=10_000, seed=55, load=0.9)
            long = ck.models.mm1_waits(customers=11_000, replications=500, seed=55, load=0.9)
            print("her plan: ", ck.deletion_interval(100 * (short > 30), delete=her_d))
            print("long runs:", ck.deletion_interval(100 * (long > 30), delete=1_000))
            """),
        ],
    ),
    Text(
        name="reply",
        title="Write it down",
        wording="""
        A colleague is studying a container port that never closes. He writes: "I plotted the cumulative
        average of one long run. It is flat after day 40, so that is the warm-up period. I also make 500
        replications, which will remove any remaining effect of the empty start."

        Reply in four to six sentences. Say what is wrong with each argument, and what he should do.
        """,
        hints=[
            "What does one more day do to a mean of many days, whether or not the model is in steady state?",
            "How does each of his 500 replications start? Then think of a plot that uses all of them.",
        ],
        model_answer="""
        A cumulative average becomes flat because each new day has less and less weight in it. One run
        also has a large sampling error, so day 40 could be much too early or too late. Replications do
        not reduce the initialization bias, because all of them start empty. They only give you a
        shorter interval around the wrong value. Use Welch's procedure: plot a moving average of the
        ensemble averages, and see where it becomes flat. Do this for every output that you report, and
        delete the same amount from every replication, well beyond the slowest output's rise.
        """,
        guide="""
        Give a quarter of the mark for each:

        - A cumulative average becomes flat only because it averages more values (or it converges late),
          and one run cannot show the trend.
        - Replications reduce the variance but not the bias, so the interval becomes shorter around the
          wrong value.
        - The reply proposes Welch's procedure: a moving average of the ensemble averages.
        - One deletion point, with a safety margin, is used for all replications, or every output is
          checked.
        """,
    ),
]
