"""Lesson 11: the Check questions."""

import math

import numpy as np
from scipy import stats

from ....analysis.critical import t_value, z_value
from ....analysis.difference import difference_interval
from ....analysis.validation import validation_test
from ....models.candy import candy_factory, candy_line
from ..judge import Option, Slip
from ..questions import Choice, Code, Number, Problem, Question, Text, roundings


def _paired(rng: np.random.Generator) -> Problem | None:
    system = rng.uniform(60, 140, size=6).round()
    model = system + rng.normal(4, 4, size=6).round()
    d, root = model - system, math.sqrt(6)
    if d.mean() < 2 or np.ptp(d) < 4:
        return None
    test = validation_test(model, system, paired=True)
    sd = d.std(ddof=1)
    follows = "reject the null hypothesis" if test.rejected else "do not reject the null hypothesis"
    return Problem(
        data={"system": system.astype(int), "model": model.astype(int)},
        answer=test.statistic,
        right=f"With 5 degrees of freedom p is {test.p_value:.3f}: {follows}.",
        otherwise=f"Begin with the six differences. Their mean is {d.mean():.2f} and S_D is {sd:.2f}.",
        slips=[
            Slip(
                "unpaired",
                validation_test(model, system).statistic,
                "That treats the lists as independent samples, so the variation between days hides the "
                "model's error. Subtract day by day.",
            ),
            Slip(
                "sign", -test.statistic, "That is system minus model. The question subtracts the other way."
            ),
            Slip(
                "ddof",
                d.mean() * root / d.std(),
                "That divides the variance by R. np.std does so unless you pass ddof=1.",
            ),
            Slip(
                "twelve_values",
                test.statistic * math.sqrt(2),
                "That counts twelve values. How many differences are there?",
            ),
            Slip(
                "no_root",
                test.statistic / root,
                "That divides by S_D. What is the standard error of the mean difference?",
            ),
        ],
        more_slips=[
            Slip(
                "divided_by_r",
                test.statistic * root,
                "That divides S_D by R. The standard error is S_D divided by the square root of R.",
            ),
            Slip(
                "variance",
                test.statistic / sd,
                "That uses the variance of the differences in place of S_D. Take its square root.",
            ),
            Slip(
                "root_of_freedom",
                d.mean() * math.sqrt(5) / sd,
                "That divides S_D by the square root of R − 1. The standard error uses R itself.",
            ),
            Slip(
                "absolute",
                validation_test(abs(d), 0).statistic if np.ptp(abs(d)) else math.nan,
                "That uses the absolute differences. Keep their signs, so that opposite errors can cancel.",
            ),
            Slip("difference", d.mean(), "That is the mean difference. How many standard errors is it?"),
            Slip(
                "critical_value", t_value(0.025, 5), "That is the critical value, which t0 is compared with."
            ),
        ],
        accepted=[
            *roundings(
                lambda mean, sd, root: mean * root / sd,
                mean=(d.mean(), 2, 3),
                sd=(sd, 2, 3),
                root=(root, 2, 3),
            ),
            *(
                value
                for spread in (sd, round(sd, 2))
                for value in roundings(
                    lambda mean, se: mean / se, mean=(d.mean(), 2, 3), se=(spread / root, 2, 3)
                )
            ),
        ],
    )


def _replay(rng: np.random.Generator) -> Problem:
    seed, minutes = int(rng.integers(1_000, 10_000)), float(rng.choice([2, 2.5, 3]))
    spring, autumn = (candy_factory(replications=30, seed=seed + k, refill_minutes=minutes) for k in (0, 1))
    y = candy_line(log=spring.log, refill_minutes=1).pieces
    found = difference_interval(y, spring.pieces, method="paired")
    mean, error, t = found.estimate, found.standard_error, t_value(0.025, 29)
    return Problem(
        data={"spring": spring, "autumn": autumn},
        answer=found.low,
        right=f"The error is {found}. Acceptance for the first line does not apply to this line, so it "
        "needs its own equivalence test.",
        otherwise=f"On the spring log, with one-minute refills, the model averages {y.mean():,.0f} pieces.",
        slips=[
            Slip(
                "unpaired",
                difference_interval(y, spring.pieces, method="welch").low,
                "That treats the samples as independent. Subtract within each shift.",
            ),
            Slip("upper_end", found.high, "That is the upper end."),
            Slip(
                "sign", -found.high, "That is the lower end for factory minus model. Subtract the other way."
            ),
            Slip("estimate", found.estimate, "That is the point estimate. Subtract the half-width."),
            Slip(
                "first_model",
                difference_interval(candy_line(log=spring.log).pieces, spring.pieces, method="paired").low,
                "That is for the first model, whose refills take no time.",
            ),
        ],
        more_slips=[
            Slip(
                "z",
                mean - z_value(0.025) * error,
                "That uses z = 1.96. S_D is an estimate from thirty shifts, so use t.",
            ),
            Slip(
                "ddof",
                mean - t * error * math.sqrt(29 / 30),
                "That divides the variance by R. np.std does so unless you pass ddof=1.",
            ),
            Slip(
                "one_tail",
                mean - t_value(0.05, 29) * error,
                "That t has 5% above it. A 95% interval can miss on either side.",
            ),
            Slip(
                "freedom",
                mean - t_value(0.025, 58) * error,
                "That t has the degrees of freedom of two samples. How many differences are there?",
            ),
            Slip(
                "no_root",
                mean - t * error * math.sqrt(30),
                "That multiplies t by S_D. What is the standard error of the mean difference?",
            ),
            Slip("half_width", found.half_width, "That is the half-width. Where does the interval begin?"),
        ],
        accepted=roundings(lambda t: mean - t * error, t=(t, 2, 3)),
    )


def _judge(rng: np.random.Generator) -> Problem:
    simulated, real = int(rng.integers(6, 9)), int(rng.integers(6, 10))
    found, n = simulated - int(rng.integers(1, 3)), simulated + real
    guessing = stats.hypergeom(n, simulated, simulated)
    terms = guessing.pmf(np.arange(found, simulated + 1))
    return Problem(
        data={"real": real, "simulated": simulated, "found": found},
        answer=float(guessing.sf(found - 1)),
        right="Whatever the p-value, the next step is to ask the nurse for her reasons.",
        otherwise=f"There are {math.comb(n, simulated):,} possible choices. How many do this well or better?",
        slips=[
            Slip(
                "exact_score",
                float(guessing.pmf(found)),
                "That is the probability of exactly this score. A p-value counts better scores too.",
            ),
            Slip(
                "better_only",
                float(guessing.sf(found)),
                "That counts only better scores. Include the one that she got.",
            ),
            Slip(
                "coin_toss",
                float(stats.binom.sf(n - 2 * (simulated - found) - 1, n, 0.5)),
                "That treats every label as a coin toss, but she knew how many to choose.",
            ),
            Slip(
                "worse",
                float(guessing.cdf(found - 1)),
                "That is the probability of doing worse than she did.",
            ),
        ],
        more_slips=[
            Slip(
                "two_tails",
                2 * terms.sum(),
                "That doubles the probability. Only a high score is evidence that she is not guessing.",
            ),
            Slip(
                "with_replacement",
                float(stats.binom.sf(found - 1, simulated, simulated / n)),
                "That treats her choices as independent, but she cannot choose the same report twice.",
            ),
            Slip(
                "real_not_counted",
                sum(math.comb(simulated, x) for x in range(found, simulated + 1)) / math.comb(n, simulated),
                "That counts only the ways to choose the simulated reports. She also chose some real ones.",
            ),
            Slip(
                "lower_tail",
                float(guessing.cdf(found)),
                "That is the probability of her score or a worse one. Which scores are evidence of skill?",
            ),
        ],
        accepted=[terms.round(4).sum()],
    )


QUESTIONS: list[Question] = [
    Number(
        name="paired",
        title="By hand",
        wording="""
        A hospital laboratory recorded every sample that arrived on six days, and drove its model with
        each day's record. Below is the mean time to produce a result on each day, in minutes.

        By hand, find the statistic $t_0$ of the paired $t$ test for **model minus system**,
        to two decimals.
        """,
        make=_paired,
        data_name="laboratory",
        digits=2,
        hints=[
            "Each day gives a pair of values. Reduce each pair to one number.",
            "Subtract the system from the model, day by day. Then test whether the mean of those "
            "differences is zero.",
            r"Compute $\bar D$ and $S_D$. The variance is divided by one less than the number of days.",
        ],
        working="""
        D = laboratory.model - laboratory.system
        paired_answer = D.mean() / (D.std(ddof=1) / np.sqrt(len(D)))
        print("differences:", D)
        print(f"t0 = {paired_answer:.2f}, critical value = {stats.t.isf(0.025, len(D) - 1):.2f}")
        """,
        explanation="""
        The days differ from one another by tens of minutes, and the model differs from the laboratory
        by a few. Both lists share most of the variation between days, so it cancels in the
        differences. There are six differences, and therefore five degrees of freedom. An unpaired test
        has more degrees of freedom, but a much larger variance.
        """,
    ),
    Number(
        name="replay",
        title="On a model",
        wording="""
        A candy company has a second production line, with the same design as in lesson 11. It has sent
        the records of 30 shifts from the spring, `records.spring`, and 30 from the autumn. Do not use
        the autumn records: they are kept for validating any change to the model.

        Drive the model `ck.models.candy_line`, with `refill_minutes=1`, by passing `records.spring.log`
        as its `log`. The model and the records both give each shift's output as `pieces`. Find the
        **lower end** of a 95% confidence interval for the error in mean output, model minus factory, to
        the nearest piece.
        """,
        make=_replay,
        data_name="records",
        digits=0,
        tolerance=5,
        hints=[
            "The model must have the same breakdowns as the factory, so it needs a log and no seed.",
            "Begin with `ck.models.candy_line(log=records.spring.log, refill_minutes=1)`. Its output is "
            "in `.pieces`.",
            "Subtract `records.spring.pieces` shift by shift, and treat the differences as one sample.",
        ],
        working="""
        traced = ck.models.candy_line(log=records.spring.log, refill_minutes=1)
        error = ck.mean_interval(traced.pieces - records.spring.pieces)
        print(error)
        replay_answer = error.low
        """,
        explanation="""
        The paired interval is the $t$ interval of lesson 02, applied to the differences.
        `ck.validation_interval` with `paired=True` gives the same ends. The model that we accepted in
        lesson 11 is too high here, although this interval may not show whether its error is beyond the
        tolerance. We validated it for one line, and that evidence does not apply to another line.
        """,
        computer=True,
    ),
    Number(
        name="judge",
        title="Could she have guessed?",
        wording="""
        A senior nurse is given hospital reports in random order. The numbers of `real` and of
        `simulated` reports are below. She is told how many are simulated, and chooses that many. The
        number of her choices that really are simulated is `found`.

        Find the **p-value** of her score, to four decimals.
        """,
        make=_judge,
        data_name="nurse",
        digits=4,
        hints=[
            "Suppose that she only guesses. How many different choices could she make?",
            "To find exactly $x$, she chooses $x$ of the simulated reports, and the rest from the real ones.",
            "Count those choices for her score, and for each better score. Then add the counts.",
        ],
        working="""
        k, N = nurse.simulated, nurse.real + nurse.simulated
        ways = 0
        for x in range(nurse.found, k + 1):
            ways += math.comb(k, x) * math.comb(N - k, k - x)
        judge_answer = ways / math.comb(N, k)
        print(f"{ways:,} of {math.comb(N, k):,} choices: p = {judge_answer:.4f}")
        """,
        explanation="""
        A guesser is equally likely to make any choice of $k$ reports, so the number found is
        hypergeometric. We add the probabilities of her score and of every better score. The binomial
        distribution does not apply, because her labels are not independent. She chooses a fixed number,
        so each real report that she includes forces her to omit a simulated one.
        """,
    ),
    Choice(
        name="meaning",
        title="What does it mean?",
        wording="""
        A port with two cranes drove its model with 40 recorded days of ship arrivals and unloading
        times. The 95% interval for the error in a ship's mean time in the port lies wholly within the
        tolerance. What has been shown?
        """,
        right="logic",
        options={
            "logic": Option(
                "With the recorded arrivals and unloading times, the model's mean is within the tolerance.",
                "A trace-driven run tests the logic only. The input distributions need a separate check.",
            ),
            "forecast": Option(
                "With inputs drawn from its own distributions, the model's mean will be within the "
                "tolerance.",
                "Which parts of the model did the trace-driven runs not use?",
            ),
            "days": Option(
                "On 95% of recorded days, the model's result is within the tolerance of the port's.",
                "The interval is for the mean of the differences. Single differences vary more widely.",
            ),
            "design": Option(
                "With a third crane added, the model's mean will still be within the tolerance.",
                "No recorded day had a third crane. Validation says least about a new design.",
            ),
        },
        hints=[
            "List the parts of the model that these runs used, and the parts that they did not use.",
            "Is the interval for a mean, or for a single day? How many cranes did the recorded days have?",
        ],
        explanation="""
        The trace-driven runs tested how the model turns inputs into outputs, on average, for the
        present port. They did not use the model's distributions of arrivals or unloading times, and
        they did not include another design. An interval for a mean also does not limit the error on
        single days.
        """,
    ),
    Choice(
        name="flaw",
        title="Find the flaw",
        wording="""
        An analyst has twelve shifts of factory output but no log. He has heard that pairing reduces the
        variance. So he makes twelve replications of the factory's model with independent inputs, sorts
        both lists, and pairs the lowest with the lowest. What is the main flaw?
        """,
        setup="""
        measured = ck.models.candy_factory(replications=12, seed=118).pieces
        runs = ck.models.candy_line(replications=12, seed=119, refill_minutes=1).pieces
        print(ck.validation_interval(np.sort(runs), np.sort(measured), paired=True, tolerance=8_000))
        """,
        right="order",
        options={
            "order": Option(
                "The two samples share no inputs, so sorting makes false pairs and too short an interval.",
                "Any two sorted lists are correlated. A pair must share its inputs, and be formed before "
                "the outputs are seen.",
            ),
            "size": Option(
                "Twelve shifts are too few for a t test, which needs thirty or more pairs to be trusted.",
                "The t distribution allows for small samples. Would sorting more shifts be any better?",
            ),
            "level": Option(
                "The level should have been 97.5%, because two samples are being tested at once.",
                "There is one test here, of one response. Look at how the pairs were formed.",
            ),
            "nothing": Option(
                "Nothing: matching low with low reduces the variance, just as recorded inputs do.",
                "Does sorting change the difference between the two means? Can it then reduce its variance?",
            ),
        },
        hints=[
            "In a trace-driven comparison, why are the two values of a pair correlated?",
            "Compute the mean difference with sorting and without it. Then compare the two half-widths.",
        ],
        explanation=[
            """
            Sorting does not change the difference between the two means, so it does not change its sampling
            error. It reduces only the *estimate* of the standard error. This model has the factory's
            mean, so every rejection is a type I error. We count them:
            """,
            Code("""
            factory = ck.models.candy_factory(replications=6_000, seed=1100).pieces
            model = ck.models.candy_line(replications=6_000, seed=1101, refill_minutes=1).pieces
            his = welch = 0
            for y, z in zip(model.reshape(500, 12), factory.reshape(500, 12), strict=True):
                his += ck.validation_test(np.sort(y), np.sort(z), paired=True).rejected
                welch += ck.validation_test(y, z).rejected
            print(f"type I errors in 500 studies: sorted {his / 500:.0%}, Welch {welch / 500:.0%}")
            """),
            """
            His test rejects a correct model in about half of the studies, and not in 5%. Without a log, he
            should use Welch's interval.
            """,
        ],
    ),
    Text(
        name="reply",
        title="Write it down",
        wording="""
        A supervisor was shown five real and five simulated reports, and found four of the simulated
        ones. She remarked that "the night shift never starts that quickly". A colleague writes: "The
        p-value is about one in ten, so the model passed the Turing test and needs no more work."

        Reply in three to five sentences.
        """,
        hints=[
            "With five reports of each kind, which scores would be significant? What does that say about "
            "the power?",
            "The test gave two results: a score and a remark. What would you do with the remark?",
        ],
        model_answer="""
        With ten reports, only a perfect score is significant, so the test has little power and even a
        poor model will usually pass. The useful result is her remark, which says where the model may be
        wrong. We should check how the night shift really starts, from the records or by observation,
        and correct the model if she is right. Then we can repeat the test with more reports, which must
        be new because she knows these. To estimate the size of the model's error, we must also compare
        its outputs with the system's, which a Turing test does not do.
        """,
        guide="""
        Give a quarter of the mark for each:

        - Ten reports have little power, so not rejecting is weak evidence.
        - Her reason should be investigated, whatever the p-value.
        - It is checked against the real system before the model is changed.
        - Any new test uses more reports, all of them new, or compares outputs directly.
        """,
    ),
]
