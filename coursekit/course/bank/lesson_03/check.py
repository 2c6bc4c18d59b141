"""Lesson 03: the Check questions."""

import math
from collections.abc import Sequence

import numpy as np

from ....analysis.critical import t_value, z_value
from ....analysis.precision import replications_needed, search_with_t
from ....models.communications import communications_system
from ..judge import Option, Slip
from ..questions import Choice, Code, Number, Problem, Question, Text, roundings

_TABLE_ROWS = [*range(1, 31), 40, 50, 60, 80, 100]


def _total_from_table(sd: float, tolerance: float, decimals: int, rows: Sequence[int]) -> int:
    """Return the plan with a printed t table. Where a row is missing, the one before it is used."""
    runs = math.ceil((1.96 * sd / tolerance) ** 2)
    while True:
        t = round(t_value(0.025, max(row for row in rows if row < runs)), decimals)
        if t * sd / math.sqrt(runs) <= tolerance:
            return runs
        runs += 1


def _more_runs(rng: np.random.Generator) -> Problem | None:
    sd, tolerance = round(rng.uniform(9, 16), 1), float(rng.choice([3.0, 3.5, 4.0]))
    total = search_with_t(sd, tolerance, level=0.95, at_least=10)
    bound = (z_value(0.025) * sd / tolerance) ** 2
    margins = [abs((t_value(0.025, runs - 1) * sd / tolerance) ** 2 - runs) for runs in (total - 1, total)]
    if min(margins) < 0.1:  # Too close to call with a printed t table.
        return None
    return Problem(
        data={"S0": sd, "epsilon": tolerance},
        answer=total - 10,
        right=f"That makes {total} in total. Compute the interval again after you run them.",
        otherwise=f"The lower bound with z is {bound:.1f} in total. Search upward from there with t.",
        slips=[
            Slip("total", total, "That is the total. Ten of them have been run already."),
            Slip(
                "z",
                math.ceil(bound) - 10,
                "That is only the lower bound with z. With t, is the half-width small enough?",
            ),
            Slip(
                "z_total",
                math.ceil(bound),
                "That is the lower bound with z. Search upward with t, and then subtract the pilot.",
            ),
            Slip(
                "pilot_t",
                math.ceil((t_value(0.025, 9) * sd / tolerance) ** 2) - 10,
                "That keeps the pilot's t, with 9 degrees of freedom. The final interval will have more.",
            ),
            Slip(
                "rounded_down",
                total - 11,
                "That leaves the half-width just above the target. Always round up.",
            ),
        ],
        more_slips=[
            Slip(
                "one_tail",
                search_with_t(sd, tolerance, level=0.9, at_least=10) - 10,
                "That t has 5% above it. A 95% interval can miss on either side: how much is left for each?",
            ),
            Slip(
                "whole_width",
                search_with_t(sd, tolerance / 2, level=0.95, at_least=10) - 10,
                "That makes the whole width equal to ε. The target is for the half-width.",
            ),
            Slip(
                "pilot_t_total",
                math.ceil((t_value(0.025, 9) * sd / tolerance) ** 2),
                "That keeps the pilot's t, and includes the pilot. Use the t for each R that you try.",
            ),
        ],
        accepted=[
            _total_from_table(sd, tolerance, decimals, rows) - 10
            for decimals in (2, 3)
            for rows in (range(1, 200), _TABLE_ROWS)
        ],
    )


def _relative(rng: np.random.Generator) -> Problem:
    seed = int(rng.integers(100, 10_000))
    pilot = communications_system(replications=30, seed=seed).time_to_failure
    total, mean, sd = replications_needed(pilot, relative=0.1, level=0.9), pilot.mean(), pilot.std(ddof=1)
    bound = math.ceil((z_value(0.05) * sd * 11 / mean) ** 2)
    rounded = roundings(
        lambda mean, sd, share: search_with_t(sd, share * mean, level=0.9, at_least=30),
        mean=(mean, 0),
        sd=(sd, 0),
        share=(1 / 11, 3, 4),
    )
    return Problem(
        data={"seed": seed},
        answer=total,
        right=f"S is {sd / mean:.0%} of the mean, and R is proportional to the square of this ratio.",
        otherwise=f"The pilot's mean is {mean:,.0f} hours and its S is {sd:,.0f}. "
        "What target half-width does that give? Do not round it.",
        slips=[
            Slip(
                "level",
                replications_needed(pilot, relative=0.1),
                "That is the plan at 95% confidence. The question asks for another level.",
            ),
            Slip(
                "unadjusted",
                replications_needed(pilot, half_width=0.1 * mean, level=0.9),
                "That target is 10% of the estimate, but the estimate may be above the true mean. How does "
                "the target for a relative precision correct this?",
            ),
            Slip("extra", total - 30, "That is the number of extra runs. The question asks for the total."),
            Slip("z", bound, "That is the lower bound with z. Search upward with t."),
        ],
        more_slips=[
            Slip(
                "level_and_unadjusted",
                replications_needed(pilot, half_width=0.1 * mean),
                "Two mistakes give this: 95% confidence, and a target that is 10% of the estimate.",
            ),
            Slip(
                "one_tail",
                replications_needed(pilot, relative=0.1, level=0.8),
                "That t has 10% above it. The error can be on either side: how much is left for each?",
            ),
            Slip(
                "ddof",
                search_with_t(pilot.std(), mean / 11, level=0.9, at_least=30),
                "That divides the variance by R. np.std does so unless you pass ddof=1.",
            ),
            Slip(
                "pilot_t",
                math.ceil((t_value(0.05, 29) * sd * 11 / mean) ** 2),
                "That keeps the pilot's t, with 29 degrees of freedom. The final interval will have more.",
            ),
            Slip(
                "adjusted_twice",
                search_with_t(sd, mean / 12, level=0.9, at_least=30),
                "That applies η/(1 + η) twice. Pass η itself as `relative`.",
            ),
            Slip(
                "short_share",
                search_with_t(sd, 0.09 * mean, level=0.9, at_least=30),
                "That target is 0.09 times the mean. Keep more decimals of η/(1 + η).",
            ),
        ],
        accepted=[plan for plan in rounded if plan > bound],
    )


def _budget(rng: np.random.Generator) -> Problem:
    done, more = 50 * int(rng.integers(4, 9)), 100 * int(rng.integers(6, 20))
    half_width = round(rng.uniform(20, 45), 1)
    share = done / (done + more)
    return Problem(
        data={"done": done, "H": half_width, "more": more},
        answer=half_width * math.sqrt(share),
        right=f"With {1 / share:.2g} times as many runs, the half-width is still {share**0.5:.0%} as large.",
        otherwise=f"There will be {done + more:,} runs in total. Where is R in the formula for H?",
        slips=[
            Slip(
                "no_root",
                half_width * share,
                "That divides H by the ratio of the runs. H depends on the square root of R.",
            ),
            Slip(
                "new_only",
                half_width * math.sqrt(done / more),
                "That counts only the new runs. The earlier runs count too.",
            ),
            Slip(
                "inverted",
                half_width / math.sqrt(share),
                "That is wider than before. You have inverted the ratio.",
            ),
            Slip(
                "squared", half_width * share**2, "That squares the ratio. H depends on the square root of R."
            ),
        ],
        more_slips=[
            Slip(
                "reduction",
                half_width * (1 - math.sqrt(share)),
                "That is the amount by which the half-width falls. What is left?",
            ),
            Slip(
                "new_share",
                half_width * math.sqrt(1 - share),
                "That divides the new runs by the total. Compare the old total with the new total.",
            ),
            Slip(
                "new_only_and_no_root",
                half_width * done / more,
                "Two mistakes give this: only the new runs are counted, and the square root is missing.",
            ),
        ],
        accepted=[
            *roundings(lambda share: half_width * math.sqrt(share), share=(share, 2, 3)),
            *roundings(lambda root: half_width * root, root=(math.sqrt(share), 2, 3)),
            *roundings(lambda ratio: half_width / math.sqrt(ratio), ratio=(1 / share, 1, 2)),
            *roundings(lambda root: half_width / root, root=(1 / math.sqrt(share), 1, 2)),
            *roundings(
                lambda old, new: half_width * old / new,
                old=(math.sqrt(done), 1, 2),
                new=(math.sqrt(done + more), 1, 2),
            ),
        ],
    )


QUESTIONS: list[Question] = [
    Number(
        name="more_runs",
        title="By hand",
        wording="""
        A model of an airport's baggage hall was run for a pilot of 10 mornings. The response is the
        time until the last bag of the morning is delivered. Below are the pilot's standard deviation
        and the target half-width, both in minutes.

        By hand, find how many **more** mornings should be run for a 95% interval.
        """,
        make=_more_runs,
        data_name="baggage",
        digits=0,
        hints=[
            r"You need the smallest total $R$ with $t_{\alpha/2,\,R-1}\,S_0/\sqrt{R} \le \varepsilon$.",
            "$t$ depends on $R$, so you must search. The pilot is part of the total.",
            r"Start at $(1.96\,S_0/\varepsilon)^2$, rounded up. Compute the half-width for that $R$, with "
            r"its own $t$.",
        ],
        working="""
        S0, epsilon = baggage.S0, baggage.epsilon
        R = int(np.ceil((stats.norm.isf(0.025) * S0 / epsilon) ** 2))
        print("lower bound:", R)
        while stats.t.isf(0.025, R - 1) * S0 / np.sqrt(R) > epsilon:
            R += 1
        more_runs_answer = R - 10
        print(f"with t: {R} in total, so {more_runs_answer} more")
        """,
        explanation="""
        The formula with $z$ gives a lower bound, and the search ends a few replications above it. At
        each step we use the $t$ for the $R$ that we are trying, because the final interval will use
        that $t$. The pilot's replications count towards the total.
        """,
    ),
    Number(
        name="relative",
        title="On a model",
        wording="""
        Run a pilot of 30 replications of `ck.models.communications_system`, the model of lesson 01,
        with the seed below (it is `network.seed`). The response is `time_to_failure`.

        The estimate must be within **10% of the true mean**, with **90%** confidence. How many
        replications **in total** does this pilot plan? Do not run them, and do not round during the
        calculation.
        """,
        make=_relative,
        data_name="network",
        digits=0,
        hints=[
            "This is a relative precision. The target half-width depends on the pilot's mean.",
            r"The target is $\varepsilon = |\bar Y|\,\eta/(1+\eta)$. `ck.replications_needed` computes it "
            r"if you pass $\eta$ as `relative`. It also takes a `level`.",
        ],
        working="""
        pilot_runs = ck.models.communications_system(replications=30, seed=network.seed)
        pilot = pilot_runs.time_to_failure
        relative_answer = ck.replications_needed(pilot, relative=0.10, level=0.90)
        print(f"S/mean = {pilot.std(ddof=1) / pilot.mean():.2f}, so {relative_answer} in total")
        """,
        explanation="""
        The coefficient of variation of these lifetimes is large, so even a relative precision of 10%
        needs many more replications than the pilot has. This plan uses two estimates from the pilot,
        the mean and $S$. So check the precision again after the extra replications.
        """,
        computer=True,
    ),
    Number(
        name="budget",
        title="The precision after a weekend",
        wording="""
        You are studying the mean daily cost of a container port. Below are the number of runs made so far
        (`done`), their half-width in dollars (`H`), and the number of extra runs that you can make over the
        weekend (`more`).

        What **half-width** should you expect on Monday, in dollars, to one decimal? Assume that $t$ does
        not change, because there are already many runs.
        """,
        make=_budget,
        data_name="port",
        digits=1,
        hints=[
            r"In $H = t\,S/\sqrt{R}$, which quantity will be very different on Monday?",
            "Write the new half-width divided by the old one. The new $R$ includes the earlier runs.",
        ],
        working="""
        budget_answer = port.H * np.sqrt(port.done / (port.done + port.more))
        print(f"from {port.H} to {budget_answer:.1f} dollars")
        """,
        explanation=r"""
        If $t$ and $S$ do not change, $H$ is a constant divided by $\sqrt{R}$, so you need neither of
        them. Make this calculation before the weekend. If the new half-width could not change the
        decision, the extra runs are not needed.
        """,
    ),
    Choice(
        name="meaning",
        title="What does it mean?",
        wording="""
        From a pilot of 15 runs, an engineer plans 180 in total to get a half-width of 0.5. She runs
        them, and gets 0.57. What should she conclude?
        """,
        right="spread",
        options={
            "spread": Option(
                "The pilot's S was too small. Plan again from all 180 runs, and add runs.",
                "This happens to about half of all plans, so the procedure ends with a check.",
            ),
            "bug": Option(
                "The plan guarantees 0.5, so there must be a bug in the model or in the arithmetic.",
                "The plan used one estimate from only 15 runs. Which one, and how accurate was it?",
            ),
            "reseed": Option(
                "The seed was a poor one. Repeat the 180 runs with other seeds until one gives 0.5.",
                "That selects a study whose S is too small, and discards valid runs.",
            ),
            "report": Option(
                "The plan was followed, so report ± 0.5: the extra width is only sampling error.",
                "Which is the better estimate of σ, that from 15 runs or that from 180?",
            ),
        },
        hints=[
            "Which quantities in the formula for the plan were known exactly, and which were estimated?",
            "She made the planned number of runs. So which part of the formula for $H$ differs from the "
            "plan?",
        ],
        explanation="""
        The plan assumed that $S$ would keep the pilot's value. The final $S$ was about one seventh
        larger, which is common with a pilot of 15. All her replications are valid. Together they
        estimate the variance much better than the pilot did, so her second plan will be more accurate.
        """,
    ),
    Choice(
        name="flaw",
        title="Find the flaw",
        wording="""
        An analyst wants a communications system's mean time to failure to within 1,000 hours. He
        writes this fully sequential procedure, so that no replication is wasted. What is the main
        mistake? Judge the procedure over many studies, and not by this one result.
        """,
        setup="""
        lives = ck.models.communications_system(replications=200, seed=35).time_to_failure
        runs_used = 2
        while ck.mean_interval(lives[:runs_used]).half_width > 1_000:
            runs_used += 1
        print(ck.mean_interval(lives[:runs_used]))
        """,
        right="stopping",
        options={
            "stopping": Option(
                "It can stop after a few runs with similar values, when S is far too small.",
                "Use a pilot of at least 30 runs, because these lifetimes are skewed.",
            ),
            "reuse": Option(
                "Each interval reuses the earlier runs, so the runs in it are not independent.",
                "The intervals overlap, but the runs within any one of them are independent. Keeping "
                "earlier runs is valid.",
            ),
            "multiplier": Option(
                "With so few runs the interval needs t in place of z, so it is too narrow.",
                "mean_interval already uses t. Look at how the number of runs is chosen.",
            ),
            "nothing": Option(
                "Nothing: every interval that it looks at is a valid 95% interval.",
                "The 95% is for a number of runs that is fixed in advance. How is the reported interval "
                "chosen here?",
            ),
        },
        hints=[
            "The sample size here depends on the output. What is the smallest that it can be?",
            "Imagine many such studies. What do the samples of those that end first have in common?",
        ],
        explanation=[
            """
            One interval cannot show the fault, whether or not it covers. We must measure the coverage of
            the procedure. This system's true mean is known from a formula.
            """,
            Code("""
            truth = 2 / 0.00045 - 1 / 0.00065
            pool = ck.models.communications_system(replications=200_000, seed=36)
            studies = pool.time_to_failure.reshape(1_000, 200)
            for first in [2, 30]:
                stopped = []
                for study in studies:
                    R = first
                    while ck.mean_interval(study[:R]).half_width > 1_000:
                        R += 1
                    stopped.append(ck.mean_interval(study[:R]))
                print(f"pilot of {first}: {ck.coverage(stopped, truth)}")
            """),
            """
            A pilot of 30 replications recovers most of the lost coverage, but not all of it. These
            lifetimes are more skewed than the bank's waits, and such a large target is often met at the
            first check. When replications cost so little, make hundreds.
            """,
        ],
    ),
    Text(
        name="reply",
        title="Write it down",
        wording="""
        Fifty replications of a hospital model took one night. They estimate the mean wait for a bed at
        42 ± 5 minutes. The director will add a ward if the mean is above an hour. She writes: "Plus or
        minus 5 is not precise enough. Run it for five nights, and reduce it to plus or minus 1."

        Reply in three to five sentences, without formulas.
        """,
        hints=[
            "By what factor must the number of replications grow, to divide the half-width by five?",
            "Compare the present interval with the limit of one hour. Could a shorter interval change her "
            "decision?",
        ],
        model_answer="""
        The half-width falls only with the square root of the number of replications, so five nights
        would reduce it to a little over 2 minutes, and not to 1. One fifth of the half-width needs
        twenty-five times the replications, which is about twenty-five nights. That is an estimate from
        the variation seen so far, and I would have to check it at the end. But we do not need it: the
        whole present interval, 37 to 47 minutes, is well below an hour, so more runs are very unlikely
        to change the decision. I suggest that we use the time to compare the model with the real wards.
        """,
        guide="""
        Give a quarter of the mark for each:

        - The half-width falls with the square root of the number of replications, so five nights are
          not enough.
        - The correct cost is given: about twenty-five nights in total.
        - That cost is an estimate, to be checked after the runs.
        - The precision is related to the decision, for which the present interval is already enough.
        """,
    ),
]
