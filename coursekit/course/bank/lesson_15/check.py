"""Lesson 15: the Check questions."""

import math

import numpy as np

from ....analysis.critical import t_value, z_value
from ....analysis.selection import selection_plan
from ....models.bank import bank_day
from ..judge import Option, Slip
from ..questions import Choice, Code, Number, Problem, Question, Text, roundings


def _allowance(rng: np.random.Generator) -> Problem:
    systems, runs, sd = int(rng.integers(4, 8)), int(rng.integers(10, 16)), int(rng.integers(20, 45))
    error, pairs = sd / math.sqrt(runs), systems * (systems - 1) / 2
    tail = 0.05 / (systems - 1)
    t = t_value(tail, runs - 1)

    def threshold(tail: float) -> float:
        return t_value(tail, runs - 1) * error

    return Problem(
        data={"K": systems, "R0": runs, "S_AB": sd},
        answer=threshold(0.05 / (systems - 1)),
        right="If A is worse than B by more than this, A is removed. Another schedule can remove it too.",
        otherwise=f"The standard error of the difference is {error:.2f}. "
        "How many systems could remove the best?",
        slips=[
            Slip(
                "one_comparison",
                threshold(0.05),
                "That is for one comparison only. Any other system could remove the best.",
            ),
            Slip(
                "two_tails",
                threshold(0.025 / (systems - 1)),
                "That divides α between two tails. An error in only one direction can remove the best.",
            ),
            Slip(
                "all_systems",
                threshold(0.05 / systems),
                "That divides α by K. The best is not compared with itself.",
            ),
            Slip(
                "all_pairs",
                threshold(0.025 / pairs),
                "That is the half-width for all pairs, as in lesson 14. Screening needs less.",
            ),
            Slip(
                "no_root",
                threshold(0.05 / (systems - 1)) * math.sqrt(runs),
                "That leaves out √R0. The comparison is between sample means.",
            ),
        ],
        more_slips=[
            Slip("z", z_value(tail) * error, "That uses z. S is an estimate from the first stage, so use t."),
            Slip(
                "freedom",
                t_value(tail, runs) * error,
                "That t has R0 degrees of freedom. R0 differences give one fewer.",
            ),
            Slip(
                "usual_t",
                threshold(0.025),
                "That is the half-width of one 95% interval. Screening makes several one-sided comparisons.",
            ),
            Slip(
                "standard_error", error, "That is the standard error. Which critical value must multiply it?"
            ),
            Slip(
                "doubled_variance",
                t * error * math.sqrt(2),
                "That doubles the variance. S_AB already describes the differences.",
            ),
            Slip("doubled", 2 * t * error, "That is twice the threshold. The comparison has only one side."),
            Slip(
                "each_pair",
                threshold(0.05 / pairs),
                "That divides α among all pairs. Only the comparisons with the best can remove it.",
            ),
            Slip("sign", -t * error, "That uses the lower tail of t. A threshold is a positive distance."),
        ],
        accepted=[
            *roundings(lambda t, root: t * sd / root, t=(t, 2, 3), root=(math.sqrt(runs), 2, 3)),
            *roundings(lambda t, error: t * error, t=(t, 2, 3), error=(error, 2, 3)),
        ],
    )


def _total(rng: np.random.Generator) -> Problem | None:
    seed = int(rng.integers(100, 10_000))
    days = {n: bank_day(replications=30, seed=seed, tellers=n) for n in (5, 6, 7)}
    cost = {n: 160 * n + 0.3 * day.mean_wait * day.served for n, day in days.items()}
    total = selection_plan(cost, better="low", indifference=20).replications
    if total <= 40:
        return None
    t, sd = t_value(0.025, 29), float((cost[5] - cost[7]).std(ddof=1))

    def needed(t: float, sd: float) -> int:
        return math.ceil((t * sd / 20) ** 2)

    return Problem(
        data={"seed": seed},
        answer=total,
        right="The largest S of a difference decides R for all three systems, whatever their means.",
        otherwise=f"The first stage's mean cost with five tellers is {cost[5].mean():.0f} dollars.",
        slips=[
            Slip(
                "second_stage", total - 30, "That is the second stage alone. The question asks for the total."
            ),
            Slip("summed", 3 * total, "That is for all three systems together. How many days of each?"),
            Slip(
                "half_alpha",
                needed(t_value(0.0125, 29), sd),
                "That uses α/2. There is no screening here, and each comparison is one-sided.",
            ),
            Slip(
                "one_comparison",
                needed(t_value(0.05, 29), sd),
                "That is for one comparison only. Divide α among the K − 1 comparisons.",
            ),
            Slip(
                "z",
                needed(z_value(0.025), sd),
                "That uses z. S comes from the first stage, so use t with R0 − 1 degrees of freedom.",
            ),
        ],
        more_slips=[
            Slip(
                "ddof",
                needed(t, sd * math.sqrt(29 / 30)),
                "That divides the variance by R0. np.std does so unless you pass ddof=1.",
            ),
            Slip(
                "all_systems",
                needed(t_value(0.05 / 3, 29), sd),
                "That divides α by K. The best is not compared with itself.",
            ),
            Slip(
                "unpaired",
                needed(t, math.hypot(cost[5].std(ddof=1), max(cost[n].std(ddof=1) for n in (6, 7)))),
                "That treats the systems as independent. They share their days, so use S of the differences.",
            ),
            Slip("rounded_down", total - 1, "That is one too few. Round R up, so that the guarantee holds."),
            Slip(
                "one_system",
                needed(t, cost[5].std(ddof=1)),
                "That uses S of one system's costs. Use S of the differences between two systems.",
            ),
            Slip(
                "other_pair",
                needed(t, (cost[5] - cost[6]).std(ddof=1)),
                "That uses five tellers against six. Which of the three pairs has the largest S?",
            ),
        ],
        accepted=roundings(needed, t=(t, 2, 3), sd=(sd, 1, 2)),
    )


QUESTIONS: list[Question] = [
    Number(
        name="allowance",
        title="By hand",
        wording="""
        A bakery screens $K$ oven schedules, after $R_0$ days of each with common random numbers. More
        loaves are better. The subset must contain the best schedule with probability at least 95%.
        Below are $K$, $R_0$ and $S_{AB}$, the standard deviation of the daily differences in loaves between
        schedules A and B.

        By hand, find the **threshold** $W_{AB}$. Schedule A is removed if its sample mean
        is below B's by more than this. Give it in loaves, to two decimals. The usual $t$ table may lack
        this critical value, so use an extended table or software.
        """,
        make=_allowance,
        data_name="ovens",
        digits=2,
        hints=[
            "The threshold is a critical value times the standard error of a mean difference.",
            "Suppose that A is the best. How many other schedules could remove it, and through an error "
            "in which direction?",
            r"Divide $\alpha$ among those comparisons. Then `stats.t.isf(p, df)` gives the point with "
            r"probability `p` above it.",
        ],
        working="""
        t = stats.t.isf(0.05 / (ovens.K - 1), ovens.R0 - 1)
        allowance_answer = t * ovens.S_AB / np.sqrt(ovens.R0)
        print(f"t = {t:.3f}, W = {allowance_answer:.2f}")
        """,
        explanation=r"""
        If A is the best, any of the other $K-1$ schedules could remove it, and only if sampling error
        makes A appear worse. So $\alpha$ is divided by $K-1$, and not by 2. Here a high response is
        better. That reverses the comparison, but it does not change the threshold.
        """,
    ),
    Number(
        name="total",
        title="On a model",
        wording="""
        The bank of lesson 02 will employ five, six or seven tellers. A day costs 160 dollars for each
        teller, plus 0.3 dollars for every minute that a customer waits (the day's total is
        `mean_wait * served`).

        Run a first stage of 30 days for each number of tellers with `ck.models.bank_day`, using the
        seed below. How many days of **each** system, including those 30, are needed to select the
        cheapest, or one within 20 dollars of it, with probability 95%? Do not screen.
        """,
        make=_total,
        data_name="teller_study",
        digits=0,
        hints=[
            "This is the two-stage procedure. Its first stage needs one cost for each day of each system.",
            "Use the same seed for all three systems. Which pair has the largest standard deviation of "
            "its daily differences?",
            "Put the three arrays of costs in a dictionary. `ck.selection_plan` takes it, with `better` "
            "and `indifference`. The plan's field `replications` is the number that you need.",
        ],
        working="""
        cost = {}
        for tellers in [5, 6, 7]:
            day = ck.models.bank_day(replications=30, seed=teller_study.seed, tellers=tellers)
            cost[tellers] = 160 * tellers + 0.3 * day.mean_wait * day.served
        plan = ck.selection_plan(cost, better="low", indifference=20)
        print(plan)
        total_answer = plan.replications
        """,
        explanation="""
        The wages are the same every day, so they change the means but not the plan. Only the variances
        of the differences matter. The largest is for five tellers against seven, because a busy day is
        expensive with five tellers and has little effect with seven.
        """,
        computer=True,
    ),
    Choice(
        name="meaning",
        title="What does it mean?",
        wording="""
        A two-stage selection among eight maintenance plans, with an indifference zone of 50 dollars and
        a level of 95%, chooses one of them. The output is close to normal. Which interpretation is
        correct?
        """,
        right="near",
        options={
            "near": Option(
                "In at least 95 of 100 such studies, the chosen plan is within 50 dollars of the cheapest.",
                "The guarantee describes the procedure, and any good selection counts as a success.",
            ),
            "best": Option(
                "In at least 95 of 100 such studies, the chosen plan is the cheapest of the eight.",
                "Only if the cheapest is better by the whole zone. What if two differ by one dollar?",
            ),
            "lead": Option(
                "In at least 95 of 100 such studies, the chosen plan is the cheapest by 50 dollars or more.",
                "No procedure can create a difference. The plans might all cost the same.",
            ),
            "estimate": Option(
                "In at least 95 of 100 such studies, the chosen plan's cost is estimated to within 50 "
                "dollars.",
                "The runs were planned for differences. A single mean can be much less precise.",
            ),
        },
        hints=[
            "Recall the difference between a correct selection and a good selection.",
            "Suppose that all eight plans cost almost the same. Which statements could still be true?",
        ],
        explanation="""
        The procedure guarantees a good selection with probability at least 95%. It does not say that
        the selected plan is the best, how much better it is, or what it costs. To estimate its cost,
        make new replications of it and compute a $t$ interval.
        """,
        premises=[50],
    ),
    Choice(
        name="flaw",
        title="Find the flaw",
        wording="""
        An engineer tries forty settings of a bottling line, with ten independent runs of each, and
        reports the one that fills the most crates. (The data are artificial and normal.) What is the
        main mistake in the way that the number of crates is estimated?
        """,
        setup="""
        output = np.random.default_rng(15).normal(500, 30, size=(40, 10))  # settings × runs
        best = output.mean(axis=1).argmax()
        print(f"Setting {best + 1} is the best.")
        print(f"It will fill {ck.mean_interval(output[best])} crates a shift.")
        """,
        right="curse",
        options={
            "curse": Option(
                "The same ten runs both chose the setting and measured it, so its mean is overstated.",
                "This is selection bias. New replications of that setting would give an unbiased estimate.",
            ),
            "skew": Option(
                "Ten replications are too few for a t interval, however the setting was chosen.",
                "This output is normal. The interval would be valid for a setting named in advance.",
            ),
            "independent": Option(
                "The settings did not share random numbers, so no interval from these runs is valid.",
                "Common random numbers help a comparison, but not one mean. How was this setting chosen?",
            ),
            "nothing": Option(
                "Nothing: every sample mean is unbiased, so the selected one must be unbiased too.",
                "Each is unbiased before the selection. Is that true of the one chosen as the largest?",
            ),
        },
        hints=[
            "Read the code. What is the true mean of each setting?",
            "Why was this setting reported, and not another? What does that tell you about its sampling "
            "error?",
        ],
        explanation=[
            """
            All forty settings have the same true mean, 500. The selected setting is the one with the
            largest sampling error. This is selection bias. One such interval may still cover, but the count
            below shows that it misses much more often than once in twenty studies. An interval from new
            replications of that setting would be valid.
            """,
            Code("""
            searches = np.random.default_rng(150).normal(500, 30, size=(1_000, 40, 10))
            selected = [search[search.mean(axis=1).argmax()] for search in searches]
            print(ck.coverage([ck.mean_interval(y) for y in selected], 500))
            print(f"mean crates of the selected settings: {np.mean(selected):.0f}")
            """),
        ],
    ),
    Text(
        name="reply",
        title="Write it down",
        wording="""
        You ask a director how large a difference in daily cost would matter to her. She answers: "Any
        difference. I want the best option, not one that is nearly the best. Set your indifference zone
        to zero."

        Reply in three to five sentences, without formulas.
        """,
        hints=[
            r"Look at the formula for $R$. What happens to it as $\delta$ becomes smaller?",
            "She may think that you will stop looking for the best option. Say what the procedure "
            "guarantees, and then help her to choose a value.",
        ],
        model_answer="""
        With an indifference zone of zero the study would never end, because two options can always be
        closer than our replications can distinguish. Half the zone needs four times the replications. I
        am still trying to find the best option: if one is better than all others by more than the zone,
        I will very probably select it, and otherwise I will very probably lose less than that amount.
        So please state a loss that would not matter to you, for example one that is smaller than the
        error in our own prices.
        """,
        guide="""
        Give a quarter of the mark for each:

        - An indifference zone of zero needs an unlimited number of replications.
        - Half the indifference zone needs four times the replications.
        - A system that is better by more than the zone is still very likely to be selected. Otherwise
          the zone limits the loss.
        - A practical way to choose the zone is offered.
        """,
    ),
]
