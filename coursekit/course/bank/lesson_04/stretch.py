"""Lesson 04: the Stretch questions."""

import numpy as np

from ..judge import Slip
from ..questions import Code, Number, Problem, Question, Study, Text


def _next_day(rng: np.random.Generator) -> Problem:
    size = int(rng.integers(20, 46))
    low, high = int(rng.integers(2, 5)), size - int(rng.integers(1, 4))
    places = high - low
    return Problem(
        data={"R": size, "lower": low, "upper": high},
        answer=places / (size + 1),
        right="This is a prediction interval that is valid for any continuous distribution.",
        otherwise="Sort all R + 1 responses together. Which places in that order can the new one have?",
        slips=[
            Slip(
                "no_new_day",
                places / size,
                "That divides by R. With the new day, how many responses are there?",
            ),
            Slip(
                "both_ends",
                (places + 1) / (size + 1),
                "That counts one place too many. Count the spaces between the order statistics.",
            ),
            Slip(
                "neither_end",
                (places - 1) / (size + 1),
                "That counts one place too few. Count the spaces between the order statistics.",
            ),
            Slip(
                "one_end",
                high / (size + 1),
                "That is the probability of being below the upper end. The new day can also be too low.",
            ),
            Slip(
                "outside", 1 - places / (size + 1), "That is the probability of being outside the interval."
            ),
        ],
        more_slips=[
            Slip(
                "sample_share",
                (places + 1) / size,
                "That is the share of the R old days in the interval. They chose its ends, but the new "
                "day did not.",
            ),
        ],
    )


def _life_quantile(p: float, series: float, parallel: float) -> float:
    """Return a quantile of the communications system's life, by bisection on its distribution function."""
    low, high = 0.0, 10.0 * series
    for _ in range(50):
        hours = (low + high) / 2
        works = np.exp(-2 * hours / series) * (1 - (1 - np.exp(-hours / parallel)) ** 2)
        low, high = (hours, high) if 1 - works < p else (low, hours)
    return low


def _warranty(rng: np.random.Generator) -> Problem:
    series, parallel = 500 * int(rng.integers(24, 33)), 6_000
    return Problem(
        data={"series_life": series, "parallel_life": parallel, "seed": int(rng.integers(100, 10_000))},
        answer=_life_quantile(0.05, series, parallel),
        right="Now decide which end of it is safe for a warranty.",
        otherwise="Check the two mean lives. Which quantile has 5% of the systems' lives below it?",
        slips=[
            Slip(
                "old_design",
                _life_quantile(0.05, 8_000, 5_000),
                "That is too low, and there are two usual causes. The model may not have been given the "
                "new mean lives. Or you may have halved the 5%, which is a share of the systems and not α.",
            ),
            Slip(
                "other_tail",
                _life_quantile(0.95, series, parallel),
                "That is the 0.95 quantile. Almost all systems would fail within such a warranty.",
            ),
            Slip(
                "mean",
                2 / (2 / series + 1 / parallel) - 1 / (2 / series + 2 / parallel),
                "That is the interval for the mean life. The warranty is a quantile.",
            ),
        ],
        more_slips=[
            Slip(
                "probability",
                1 - np.exp(-2 * 168 / series) * (1 - (1 - np.exp(-168 / parallel)) ** 2),
                "That looks like a probability, but the warranty is a time in hours.",
            ),
        ],
    )


QUESTIONS: list[Question] = [
    Number(
        name="next_day",
        title="A prediction interval for any shape",
        wording=r"""
        A model has been run for $R$ independent days. Its response has a continuous distribution, whose shape
        is unknown. Let $Y_{(l)}$ and $Y_{(u)}$ be two of the order statistics, with $l < u$, and let $Y$ be
        the response of one more independent day.

        Derive $P(Y_{(l)} < Y < Y_{(u)})$. All three values are random, so the result does not depend on any
        observed data. Give it to three decimals for the numbers below, where `lower` is $l$ and `upper`
        is $u$.
        """,
        make=_next_day,
        data_name="indices",
        digits=3,
        hints=[
            "You do not need the distribution. All $R + 1$ responses are i.i.d., and no two are equal.",
            "Sort all $R + 1$ responses. What is the probability that the new one is the smallest? Or the "
            "second smallest?",
            "Draw three old values on a line. How many places are there for the new one, and how many are "
            "between the first and the third?",
        ],
        working="""
        next_day_answer = (indices.upper - indices.lower) / (indices.R + 1)
        print(f"probability {next_day_answer:.3f}")
        """,
        explanation=[
            r"""
            The $R + 1$ responses are i.i.d. and continuous, so every order of them is equally likely. The $R$
            old values divide the line into $R + 1$ spaces, and the new value is therefore equally likely to
            be in each. There are $u - l$ spaces between $Y_{(l)}$ and $Y_{(u)}$, so

            $$P\left(Y_{(l)} < Y < Y_{(u)}\right) = \frac{u - l}{R + 1}.$$

            This is a distribution-free prediction interval. We test it on exponential responses, which are
            strongly skewed.
            """,
            Code("""
            rng = np.random.default_rng(1)
            inside = []
            for _ in range(5_000):
                old, new = np.sort(rng.exponential(size=indices.R)), rng.exponential()
                inside.append(old[indices.lower - 1] < new < old[indices.upper - 1])
            print(ck.proportion_interval(inside))
            """),
            """
            The widest such interval runs from the smallest response to the largest. Its probability is
            $(R - 1)/(R + 1)$, so 95% needs at least 39 replications.
            """,
        ],
        premises=[39],
    ),
    Study(
        name="warranty",
        title="An open study",
        wording="""
        A manufacturer has a new design of a communications system. A signal needs both of the series
        components A and D, and at least one of the parallel components B and C. Their lifetimes are
        independent and exponential, and nothing is repaired. The mean lives in hours, and your seed, are in
        `design` below. The response of this model is `time_to_failure`:

        ```python
        ck.models.communications_system(
            replications=...,
            seed=design.seed,
            series_life=design.series_life,
            parallel_life=design.parallel_life,
        )
        ```

        The sales director asks three things.

        1. May the brochure claim a mean life of over 3,500 hours? She wants the mean to within 3%.
        2. How long a warranty can she offer, if at most 5% of systems are to fail within it? She wants an
           interval with a half-width of at most 20 hours, so its ends may be at most 40 hours apart.
        3. What is the probability that a system fails in its first week, 168 hours?

        Plan and run a study, using lessons 01 to 04. Her first question needs the relative precision of
        lesson 03. Add as many cells as you need. As your answer here, give the 95% confidence interval for
        **her second question**, in hours.
        """,
        make=_warranty,
        data_name="design",
        half_width=20,
        digits=0,
        hints=[
            "For each question, decide whether it asks for a mean, a quantile or a probability. One set "
            "of replications can answer all three.",
            "The warranty is the time that has 5% of the lives below it. As for a mean, half the width "
            "needs about four times the replications.",
            "Begin with a pilot study of 50 runs, and make the runs that the mean needs. Use these to "
            "plan for the quantile, because with only 50 runs its interval has no lower end.",
        ],
        working="""
        def simulate_lives(runs):
            return ck.models.communications_system(
                replications=runs,
                seed=design.seed,
                series_life=design.series_life,
                parallel_life=design.parallel_life,
            ).time_to_failure


        lives = simulate_lives(50)
        print("pilot study, mean:", ck.mean_interval(lives))
        while ck.replications_needed(lives, relative=0.03) > len(lives):
            lives = simulate_lives(ck.replications_needed(lives, relative=0.03))
        print("mean:", ck.mean_interval(lives))

        warranty_answer = ck.quantile_interval(lives, 0.05)
        print("0.05 quantile:", warranty_answer)
        while warranty_answer.half_width > 20:
            factor = 1.1 * (warranty_answer.half_width / 20) ** 2  # with a margin of 10%
            lives = simulate_lives(int(factor * len(lives)))
            warranty_answer = ck.quantile_interval(lives, 0.05)
            print("0.05 quantile:", warranty_answer)
        """,
        explanation=[
            r"""
            The simulation is terminating: a replication starts with new components and ends at failure. We
            first use the sequential procedure for the mean, with a pilot study that is large enough for
            skewed output. The warranty is the 0.05 quantile, and its interval is then still too wide. The
            width falls as $1/\sqrt{R}$, so we multiply $R$ by the squared ratio of the half-width to its
            target, and check again.

            The final replications also answer the other two questions. For comparison, we compute the
            quantile of a normal distribution too.
            """,
            Code("""
            print("mean life:", ck.mean_interval(lives))
            print("fails in the first week:", ck.proportion_interval(lives <= 168))
            if_normal = lives.mean() + stats.norm.ppf(0.05) * lives.std(ddof=1)
            print(f"0.05 quantile of a normal distribution: {if_normal:,.0f} hours")
            """),
            """
            The normal distribution gives a negative warranty, because the lives are strongly skewed. The
            order-statistic interval is valid for any shape. Its lower end is the safe one for a warranty.
            """,
        ],
    ),
    Text(
        name="study",
        title="Report on your study",
        wording="""
        Write the sales director a report of about 200 words on your study of the new communications system.
        Answer her three questions: the claim about the mean life, the length of the warranty, and the
        probability of failure in the first week. Say what you did, what you found and what you advise.
        """,
        hints=[
            "She needs a decision for each question. Give each result with its unit, its interval and its "
            "confidence level.",
            "Which end of each interval is safe for her promise? Which errors do your intervals leave out?",
        ],
        model_answer="""
        (These numbers are from the default sheet. Yours will differ.)

        I simulated the new design from new parts until failure, 22,674 times independently (seed 7996). I
        began with a pilot study of 50 runs, and added runs until both intervals were as short as you asked.
        All ranges below are 95% confidence intervals.

        The mean life is 4,082 hours, plus or minus 46. The whole interval is well above 3,500 hours, so the
        brochure may make its claim. It should not suggest that each system lasts that long, because lives
        vary greatly and many are short.

        One system in twenty fails within about 317 hours (300 to 337). To be safe, take the lower end and
        offer a warranty of 300 hours. That is far below the mean, but a longer one risks more claims than
        you allowed for. I read this from the simulated lives themselves, because a normal distribution fits
        them so badly that it gives a negative warranty.

        About 2.6% of systems fail in the first week (2.4% to 2.8%).

        These intervals measure only the sampling error of the simulation. The model assumes that parts fail
        independently, and that a new part is as likely to fail as an old one. The early failures depend
        strongly on that, so please have it checked against test data before the warranty is printed.
        """,
        guide="""
        Another seed gives other numbers, so mark the reasoning. Give a fifth of the mark for each:

        - **Design.** The study is called terminating, with independent replications, and the seed is
          stated.
        - **Precision.** A pilot of 30 runs or more, a plan for each of the two precisions, and a check
          after the runs.
        - **Methods.** A $t$ interval for the mean, order statistics for the quantile, and Wilson's
          interval for the probability. No normal approximation is used for a tail.
        - **Advice.** The claim is judged by the whole interval, and the warranty is taken from the
          lower end of its own.
        - **Report.** Each figure has its unit, interval and level, the number of runs is given, and the
          limits of the model are mentioned.
        """,
        computer=True,
        needs=["warranty"],
    ),
]
