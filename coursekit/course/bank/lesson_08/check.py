"""Lesson 08: the Check questions."""

import math

import numpy as np

from ....analysis.batch_intervals import batch_means_interval
from ....analysis.batches import c_statistic, lag1
from ....analysis.critical import t_value, z_value
from ....analysis.means import mean_interval
from ....models.mg1 import mg1_queue_paths
from ..judge import Option, Slip
from ..questions import Choice, Code, Number, Problem, Question, Text, roundings


def _half_width(rng: np.random.Generator) -> Problem:
    drift = np.repeat(rng.normal(0, 5, size=5), 4) + rng.normal(0, 2, size=20)
    y = np.concatenate([np.sort(rng.uniform(2, 22, size=4)), 35 + drift]).round()
    means = y[4:].reshape(5, 4).mean(axis=1)
    t, sd, root = t_value(0.025, 4), means.std(ddof=1), math.sqrt(5)
    columns = y[4:].reshape(5, 4).mean(axis=0)
    return Problem(
        data=y,
        answer=mean_interval(means).half_width,
        right=f"The interval is {mean_interval(means)}: the five batch means are the sample.",
        otherwise=f"The first batch holds hours 5 to 8, and its mean is {means[0]:.2f}.",
        slips=[
            Slip(
                "hours",
                mean_interval(y[4:]).half_width,
                "That treats the 20 hours as independent. Which five numbers are the sample?",
            ),
            Slip(
                "no_deletion",
                batch_means_interval(y, batches=6).half_width,
                "That keeps the warm-up period, as a sixth batch.",
            ),
            Slip(
                "interleaved",
                mean_interval(y[4:].reshape(4, 5).mean(axis=0)).half_width,
                "Those batches take every fifth hour. A batch holds consecutive hours: check the order of "
                "the sizes in reshape.",
            ),
            Slip(
                "four_batches",
                batch_means_interval(y, batches=4, delete=4).half_width,
                "That is four batches of five. The question asks for five of four.",
            ),
            Slip(
                "root_n",
                t * sd / math.sqrt(20),
                "That divides by the square root of the number of hours. S is the standard deviation of the "
                "batch means. How many of those are there?",
            ),
            Slip(
                "z",
                z_value(0.025) * sd / root,
                "That uses z = 1.96. With five batch means, use the t distribution.",
            ),
            Slip(
                "ddof",
                t * means.std() / root,
                "That divides the variance by k. np.std does so unless you pass ddof=1.",
            ),
        ],
        more_slips=[
            Slip(
                "standard_error",
                sd / root,
                "That is the standard error. Which critical value must multiply it?",
            ),
            Slip(
                "whole_width",
                2 * t * sd / root,
                "That is the whole width. H is the distance from the centre to one end.",
            ),
            Slip(
                "no_root",
                t * sd,
                "That is t × S, and S is the spread of single batch means. How much less does their mean "
                "vary?",
            ),
            Slip(
                "freedom",
                t_value(0.025, 5) * sd / root,
                "That t has 5 degrees of freedom. Five batches give one fewer.",
            ),
            Slip(
                "freedom_of_hours",
                t_value(0.025, 19) * sd / root,
                "That t has 19 degrees of freedom. Count the batches, and not the hours.",
            ),
            Slip(
                "one_tail",
                t_value(0.05, 4) * sd / root,
                "That t has 5% above it. A 95% interval can miss on either side: how much is left for each?",
            ),
            Slip(
                "z_and_ddof",
                z_value(0.025) * means.std() / root,
                "Two mistakes give this: z in place of t, and a variance divided by k in place of k − 1.",
            ),
            Slip(
                "columns",
                t * columns.std(ddof=1) / root,
                "That averages the four columns. After reshape(5, 4), each batch is a row, so use axis=1.",
            ),
        ],
        accepted=[
            *roundings(lambda t, sd, root: t * sd / root, t=(t, 2, 3), sd=(sd, 2, 3), root=(root, 2, 3)),
            *roundings(lambda t, error: t * error, t=(t, 2, 3), error=(sd / root, 2, 3)),
        ],
    )


def _c_test(rng: np.random.Generator) -> Problem | None:
    k = 20
    means = (50 + np.convolve(rng.normal(0, 4, size=k + 1), [1, 0.7], mode="valid")).round(1)
    c, r, root = c_statistic(means), lag1(means), math.sqrt((k**2 - 1) / (k - 2))
    if c < 2:
        return None
    ends = c / root - r
    squares = (means - means.mean()) ** 2
    return Problem(
        data=means,
        answer=c,
        right="That is above 1.645, so the test rejects independence. Make the run longer.",
        otherwise=f"The mean is {means.mean():.2f}, and Q is {k * means.var():.1f}.",
        slips=[
            Slip(
                "lag1",
                r,
                "That is the lag-1 correlation. C adds a term for the two ends, and then scales the sum.",
            ),
            Slip("no_ends", root * r, "That leaves out the term for the first and last batch."),
            Slip(
                "ends_over_q",
                root * (r + 2 * ends),
                "That divides the term for the two ends by Q. Look at its denominator again.",
            ),
            Slip(
                "no_root", root * c, "That multiplies by (k² − 1)/(k − 2) itself, and not by its square root."
            ),
        ],
        more_slips=[
            Slip(
                "unscaled", r + ends, "That is the sum in the brackets. Now multiply it by the square root."
            ),
            Slip(
                "brackets",
                root * r + ends,
                "That multiplies only the lag-1 correlation by the square root. It must multiply both terms.",
            ),
            Slip(
                "corrcoef",
                root * (np.corrcoef(means[:-1], means[1:])[0, 1] + ends),
                "That takes the lag-1 correlation from np.corrcoef, which uses other means and another "
                "denominator. Divide the sum of the products by Q.",
            ),
            Slip(
                "second_batch",
                root * (r + (squares[1] + squares[-1]) / (2 * squares.sum())),
                "That uses the second deviation in place of the first. Python counts from 0, so D₁ is D[0].",
            ),
            Slip(
                "times_q",
                root * (r + ends * squares.sum() ** 2),
                "That divides by 2 and then multiplies by Q. In Python, write / (2 * Q), with the brackets.",
            ),
        ],
        accepted=roundings(
            lambda root, r, ends: root * (r + ends), root=(root, 2, 3), r=(r, 2, 3), ends=(ends, 2, 3)
        ),
    )


def _queue_length(rng: np.random.Generator) -> Problem:
    seed = int(rng.integers(100, 10_000))
    (path,) = mg1_queue_paths(minutes=66_000, replications=1, seed=seed, mean_service=8.5)
    interval = batch_means_interval(path, batches=20, delete=6_000)
    kept = path.between(6_000)
    mean, t = interval.estimate, t_value(0.025, 19)
    error = interval.half_width / t
    return Problem(
        data={"seed": seed},
        answer=interval.high,
        right=f"The interval is {interval}, and each batch is the same length of time.",
        otherwise=f"After deletion, the time average of the whole path is {interval.estimate:.3f}. If you "
        "have that too, check the number of batches. Then take the upper end from `.high`, because rounded "
        "values are not exact enough.",
        slips=[
            Slip(
                "records",
                batch_means_interval(kept.values, batches=20).high,
                "That batches the recorded values, so a queue that lasted a moment counts as much as one "
                "that lasted an hour. Pass the path itself.",
            ),
            Slip(
                "records_deleted",
                batch_means_interval(path.values, batches=20, delete=6_000).high,
                "That batches the recorded values, and deletes 6,000 of them, not 6,000 minutes. Pass the "
                "path itself.",
            ),
            Slip(
                "no_deletion", batch_means_interval(path, batches=20).high, "That keeps the warm-up period."
            ),
            Slip("default_batches", batch_means_interval(kept).high, "That is with 30 batches, the default."),
            Slip("half_width", interval.half_width, "That is the half-width. Where does the interval end?"),
            Slip("lower_end", interval.low, "That is the lower end."),
        ],
        more_slips=[
            Slip("estimate", mean, "That is the point estimate. Add the half-width to it."),
            Slip(
                "z",
                mean + z_value(0.025) * error,
                "That uses z = 1.96. S is an estimate from twenty batches, so use t.",
            ),
            Slip(
                "ddof",
                mean + t * error * math.sqrt(19 / 20),
                "That divides the variance by k. np.std does so unless you pass ddof=1.",
            ),
            Slip(
                "one_tail",
                mean + t_value(0.05, 19) * error,
                "That t has 5% above it. A 95% interval can miss on either side.",
            ),
        ],
    )


QUESTIONS: list[Question] = [
    Number(
        name="half_width",
        title="By hand",
        wording="""
        A model of a bottling line starts empty. Below is the mean number of crates on its conveyor in
        each of the first 24 hours of one run (synthetic data).

        Delete the first **4** hours, and divide the rest into **5 batches of 4**. By hand,
        find the **half-width** of a 95% confidence interval for the steady-state mean, to two decimals.
        """,
        make=_half_width,
        data_name="hours",
        digits=2,
        hints=[
            "The hourly values are autocorrelated. Which values can you treat as independent?",
            "Find the mean of each batch. Then compute a $t$ interval, as you would from replications.",
            "The first batch holds hours 5 to 8. With $k$ batches, $t$ has $k - 1$ degrees of freedom.",
        ],
        working="""
        means = hours[4:].reshape(5, 4).mean(axis=1)
        half_width_answer = stats.t.isf(0.025, 4) * means.std(ddof=1) / np.sqrt(5)
        print("batch means:", means, f"H = {half_width_answer:.2f}")
        """,
        explanation=r"""
        The sample is the five batch means, so $t$ has four degrees of freedom and we divide by
        $\sqrt{5}$. The twenty hourly values are autocorrelated, so they cannot be the sample. This run
        is short so that the arithmetic is easy. It keeps only five times what it deletes, and five
        batches are too few to check for correlation.
        """,
    ),
    Number(
        name="c_test",
        title="The C test",
        wording=r"""
        One run was divided into $k = 20$ batches, whose means are below (synthetic data). Let $D_j$ be the
        deviation of batch mean $j$ from their mean, $Q = \sum_j D_j^2$, and $\hat\rho_1$ their estimated
        lag-1 correlation. By hand, compute

        $$C = \sqrt{\frac{k^2-1}{k-2}}\left(\hat\rho_1 + \frac{D_1^2 + D_k^2}{2Q}\right)$$

        to two decimals. For yourself, also decide whether these batches pass the C test at the 5% level,
        and what you would do next.
        """,
        make=_c_test,
        data_name="batch_means",
        digits=2,
        hints=[
            "The values are already batch means. Begin by subtracting their mean from each of them.",
            "If `D` holds the deviations, `D[:-1] * D[1:]` holds the product of each with the next.",
            "The first and last deviations are `D[0]` and `D[-1]`. Only a large positive $C$ fails the test.",
        ],
        working="""
        k, D = len(batch_means), batch_means - batch_means.mean()
        Q = np.sum(D**2)
        lag1 = np.sum(D[:-1] * D[1:]) / Q
        c_test_answer = np.sqrt((k**2 - 1) / (k - 2)) * (lag1 + (D[0] ** 2 + D[-1] ** 2) / (2 * Q))
        print(f"lag-1 correlation {lag1:.2f}, C = {c_test_answer:.2f}")
        """,
        explanation="""
        Independent batches would give so large a $C$ less than one time in twenty. The batch means are
        positively correlated, so their interval would probably be too short. Fix a much longer run
        length, and test once more. A failure is good evidence of correlation. But with so few batches,
        a pass would be only weak evidence of independence.
        """,
        computer=True,
    ),
    Number(
        name="queue_length",
        title="On a model",
        wording="""
        Jobs wait in a first-come, first-served queue for one machine, which starts empty. Interarrival
        times are exponential with mean 10 minutes. Service times are normal, with mean 8.5 and standard
        deviation 1.75 minutes. `ck.models.mg1_queue_paths` returns a tuple, with a `StepPath` of the
        queue length for each run. Make **one** run with `replications=1`, `minutes=66_000`,
        `mean_service=8.5` and the seed below (it is `machine_run.seed`). Take its path with
        `[0]`.

        Delete the first 6,000 minutes, and use **20** batches. Find the **upper end** of a 95% interval
        for the steady-state mean queue length, to three decimals.
        """,
        make=_queue_length,
        data_name="machine_run",
        digits=3,
        hints=[
            "A queue length must be weighted by how long it lasts, so the batches must be periods of time.",
            "`ck.batch_means_interval` accepts the path itself. Its `delete` is then a time.",
            "Pass `batches=` and `delete=`. The result has `.low` and `.high`.",
        ],
        working="""
        seed = machine_run.seed
        path = ck.models.mg1_queue_paths(minutes=66_000, replications=1, seed=seed, mean_service=8.5)[0]
        interval = ck.batch_means_interval(path, batches=20, delete=6_000)
        print(interval, f"C = {interval.c_statistic:.2f}")
        queue_length_answer = interval.high
        """,
        explanation=[
            """
            For a path, `delete` is a time and the batches have equal duration, however many changes each
            contains. Treat this upper end with care. Queue lengths are skewed, so an interval that misses
            is usually too low. Also, we have not checked that the batches are long enough. The lag-1
            procedure makes that check. Our automatic interval, from the *Further* section of lesson 08, also
            adjusts for skewness. A run of this length often fails their checks. We try both.
            """,
            Code("""
            for procedure in [ck.lag1_interval, ck.steady_state_mean]:
                try:
                    print(f"{procedure.__name__}: {procedure(path.between(6_000))}")
                except ck.RunTooShortError as refusal:
                    print(f"{procedure.__name__}:", str(refusal).split(". ")[0])
            """),
        ],
        computer=True,
    ),
    Choice(
        name="meaning",
        title="What does it mean?",
        wording="""
        You apply the lag-1 procedure to one run of a warehouse model. The run fails the first check,
        because the lag-1 correlation of 100 batch means is far above 0.2. What have you learned?
        """,
        right="memory",
        options={
            "memory": Option(
                "The run is too short, compared with its autocorrelation, to estimate its own error.",
                "The average may be close to the true value, but this run cannot show how close.",
            ),
            "unstable": Option(
                "The model has no steady state, since a stable model would have reached it by now.",
                "An unstable queue fails this check, but so does a short run of a stable one. Can this "
                "check tell the two apart?",
            ),
            "biased": Option(
                "The correlation has biased the run's average, which is therefore too high.",
                "Correlation does not move the expected value of an average. What does it change?",
            ),
            "batches": Option(
                "There are too few batches, and dividing the same run into more would solve it.",
                "More batches of the same run are shorter ones. What does that do to their correlation?",
            ),
        },
        hints=[
            "Which assumption of the method of batch means does this check examine?",
            "Positive correlation affects one of these: the expected value of the average, or the "
            "estimate of its variance. Which?",
        ],
        explanation="""
        The failed check describes this run. It does not show that the model or the point estimate is
        wrong. The batches are so short that their means are correlated, so $S^2/k$ underestimates the
        variance of the estimate. Make the run longer. If the check keeps failing, and the average rises
        each time that you double the run, *then* suspect that there is no steady state.
        """,
    ),
    Choice(
        name="flaw",
        title="Find the flaw",
        wording="""
        An analyst simulates an M/M/1 queue with traffic intensity 0.9 and mean service time 1, starting
        empty. His batch means fail the C test. He has no time for a longer run, so he shuffles the
        waits into a random order before he forms the batches. What is the main fault in his analysis?
        """,
        setup="""
        waits = ck.models.mm1_waits(customers=3_500, replications=1, seed=85, load=0.9)[0, 500:]
        shuffled = np.random.default_rng(85).permutation(waits)
        for name, series in [("as run", waits), ("shuffled", shuffled)]:
            result = ck.batch_means_interval(series)
            print(f"{name}: {result}, C = {result.c_statistic:.2f}")
        """,
        right="order",
        options={
            "order": Option(
                "Shuffling hides the correlation, but the average is as uncertain as before.",
                "The average is the same number in any order, so its error is too. The order was the "
                "only evidence of that error.",
            ),
            "estimate": Option(
                "Shuffling changes the average, so the interval is centred in the wrong place.",
                "Add the same numbers in another order, and see whether the sum changes.",
            ),
            "count": Option(
                "Thirty batches are too few for a t interval, so it should use some hundreds.",
                "A t interval works with far fewer, if they are independent samples of the model. Are these?",
            ),
            "once": Option(
                "One shuffle can pass by chance, so he should average the results of many.",
                "Try other shuffles, and then other runs. Which of the two moves the interval?",
            ),
        },
        hints=[
            "Compare the two lines of output. What has changed, and what has not?",
            "Suppose that this run had unusually long queues. Could the shuffled batches reveal that?",
        ],
        explanation=[
            """
            Every shuffled batch is a random sample from the *same* run. So all the batch means are close to
            that run's mean, however far it is from the true value. His interval is about as short as one
            that treats the waits as independent (lesson 06). Shuffling hides the correlation, but does not
            change the error of the mean. We count the coverage of his procedure.
            """,
            Code("""
            rng = np.random.default_rng(86)
            repeats = ck.models.mm1_waits(customers=3_500, replications=1_000, seed=86, load=0.9)[:, 500:]
            print(ck.coverage([ck.batch_means_interval(rng.permutation(row)) for row in repeats], truth=9))
            """),
        ],
    ),
    Text(
        name="reply",
        title="Write it down",
        wording="""
        A colleague writes: "The run of my queueing model failed the checks for correlation, so I tried
        other seeds with the same run length. The ninth one passed. Its interval is short, and the waits
        are lower than we expected. I will put that one in the report."

        Reply in three to five sentences, without formulas.
        """,
        hints=[
            "What do the eight failures tell you about the run length?",
            "What kind of short run passes the checks most easily? Think about its mean and its interval.",
            "End with a valid plan that your colleague can follow.",
        ],
        model_answer="""
        Please do not report it, because eight failures in nine show that this run length is too short
        for the model. The ninth run probably passed because, by chance, it contained no very long
        queue. For the same reason, its mean is probably too low and its interval too short. Go back to
        the first seed, fix a much longer run length in advance, and make the checks once. Or, if each
        run keeps ten times what it deletes, keep all nine, add more until you have about thirty, and
        use replication/deletion.
        """,
        guide="""
        Give a quarter of the mark for each:

        - The failed checks are evidence that the run length is too short, whatever the seed.
        - A run that passes at such a length probably contains no very long queue.
        - Its mean is then too low *and* its interval too short.
        - A valid alternative is offered: a much longer run, or enough replications with none discarded.
        """,
    ),
]
