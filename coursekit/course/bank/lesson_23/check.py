"""Lesson 23: the Check questions."""

import math

import numpy as np

from ....models.inventory import inventory_costs
from ..judge import Option, Slip
from ..questions import Choice, Code, Number, Problem, Question, Text, roundings


def h_squared(beta: float, first_stage: int) -> float:
    """Return the constant of Kim and Nelson's procedure, for an error probability of `beta`."""
    return (first_stage - 1) * (math.pow(2 * beta, -2 / (first_stage - 1)) - 1)


def _boundary(rng: np.random.Generator) -> Problem:
    designs, first = int(rng.integers(5, 13)), int(rng.integers(10, 16))
    sd, r, delta = int(rng.integers(9, 15)), int(rng.integers(20, 40)), 4
    beta = 0.05 / (designs - 1)
    h2, fall = h_squared(beta, first), delta * r / 2

    def boundary(h2: float) -> float:
        return h2 * sd**2 / (2 * delta) - fall

    right, power = boundary(h2), h2 / (first - 1) + 1
    return Problem(
        data={"K": designs, "R0": first, "S_AB": sd, "delta": delta, "r": r},
        answer=right,
        right="If the sum is below minus this value, B is eliminated. Between the two, both continue.",
        otherwise=f"Check your first step: h² is {h2:.2f}. Then find the height of the triangle at r = 0.",
        slips=[
            Slip(
                "height", right + fall, "That is the height at r = 0. The triangle has narrowed since then."
            ),
            Slip("slope", right - fall, "That subtracts δr. The boundary falls by δ/2 in each replication."),
            Slip(
                "one_comparison",
                boundary(h_squared(0.05, first)),
                "That gives all of α to one comparison. Any other layout could eliminate the best.",
            ),
            Slip(
                "known_variance",
                boundary(-2 * math.log(2 * beta)),
                "That h² is for a known variance. S_AB is an estimate, so the triangle must be higher.",
            ),
            Slip("no_two", boundary(h_squared(beta / 2, first)), "That has β in h², where 2β is needed."),
        ],
        more_slips=[
            Slip(
                "all_designs",
                boundary(h_squared(0.05 / designs, first)),
                "That divides α by K. The best is not compared with itself.",
            ),
            Slip(
                "updated",
                boundary(h_squared(beta, r)),
                "That uses r in h². The variance comes from the first stage, so h² uses R0.",
            ),
            Slip("not_squared", boundary(h2 / sd), "That uses S_AB. The height needs the variance."),
            Slip(
                "mean", right / r, "That is the boundary for the mean difference. The sum is r times larger."
            ),
            Slip(
                "second_stage",
                right + delta * first / 2,
                "That counts only the replications after the first stage. The sum and r include them all.",
            ),
        ],
        accepted=[
            *roundings(boundary, h2=(h2, 1, 2)),
            *roundings(lambda power: boundary((first - 1) * (power - 1)), power=(power, 2, 3)),
        ],
    )


def _exit(rng: np.random.Generator) -> Problem | None:
    seed = int(rng.integers(100, 10_000))
    first, second = (
        inventory_costs(months=36, replications=200, seed=seed, reorder_below=low, order_up_to=high).mean(
            axis=1
        )
        for low, high in [(20, 60), (35, 85)]
    )
    sums, r = np.cumsum(first - second), np.arange(1, 201)
    variance, h2 = float((first - second)[:10].var(ddof=1)), h_squared(0.05, 10)

    def leaves(h2: float, variance: float, slope: float = 0.5) -> float:
        outside = (abs(sums) > h2 * variance / 2 - slope * r) & (r >= 10)
        return float(r[outside][0]) if outside.any() else math.nan

    if not 20 <= (right := leaves(h2, variance)) <= 150:
        return None
    return Problem(
        data={"seed": seed},
        answer=right,
        right="KN would never have made the later replications.",
        otherwise=f"The first ten differences have a variance of {variance:.1f}. Next find h², with K = 2.",
        slips=[
            Slip("both", 2 * right, "That is the runs of both policies together. How many of each?"),
            Slip("second_stage", right - 10, "That leaves out the first stage. Its replications count too."),
            Slip(
                "index", right - 1, "That is one too few. Python counts positions from 0, but r starts at 1."
            ),
        ],
        more_slips=[
            Slip("slope", leaves(h2, variance, 1), "That lowers the boundary by δr. It falls by δr/2."),
            Slip("no_slope", leaves(h2, variance, 0), "That keeps the boundary level. It falls by δr/2."),
            Slip(
                "ddof",
                leaves(h2, 0.9 * variance),
                "That divides the variance by R0. np.var does so unless you pass ddof=1.",
            ),
            Slip(
                "all_runs",
                leaves(h2, float((first - second).var(ddof=1))),
                "That uses the variance of all 200 differences. KN knows only that of the first stage.",
            ),
        ],
    )


QUESTIONS: list[Question] = [
    Number(
        name="boundary",
        title="By hand",
        wording=r"""
        A warehouse compares $K$ layouts by Kim and Nelson's procedure (KN), at a level of 95%. The response
        is the time to collect an order, in seconds, and smaller is better. Below are $K$, the size $R_0$ of
        the first stage, the indifference zone $\delta$, and the standard deviation $S_{AB}$ of the
        first-stage differences between layouts A and B.

        Both layouts remain after $r$ replications in all. By hand, find the **boundary**: A is
        eliminated if the sum of the $r$ differences A − B is above it. Give it in seconds, to one decimal.
        """,
        make=_boundary,
        data_name="layouts",
        digits=1,
        hints=[
            "First find the error probability of one comparison, and from it $h^2$.",
            r"The height of the triangle at $r = 0$ is $h^2 S_{AB}^2/(2\delta)$. How fast does it fall?",
        ],
        working="""
        beta = 0.05 / (layouts.K - 1)
        h2 = (layouts.R0 - 1) * ((2 * beta) ** (-2 / (layouts.R0 - 1)) - 1)
        height = h2 * layouts.S_AB**2 / (2 * layouts.delta)
        boundary_answer = height - layouts.delta * layouts.r / 2
        print(f"h² = {h2:.2f}, height = {height:.1f}, boundary = {boundary_answer:.1f}")
        """,
        explanation=r"""
        The constant $h^2$ and the height depend only on the first stage, and on the original $K$. They stay
        the same when other layouts are eliminated. Only the term $\delta r/2$ changes, so the evidence that
        is needed for an elimination falls with every replication.
        """,
    ),
    Number(
        name="exit",
        title="On a model",
        wording=r"""
        A shop will sell an item for only 36 months. It compares two policies, $L/M$ = 20/60 and 35/85,
        where $L$ is the argument `reorder_below` and $M$ is `order_up_to`. Make 200 replications of each
        with `ck.models.inventory_costs`, using `months=36` and the seed below. The response is the mean
        cost of all 36 months.

        Apply Kim and Nelson's procedure (KN) to these replications in order, with $R_0 = 10$,
        $\delta = 1$ dollar and a level of 95%. After how many replications of **each** policy, including
        the first stage, does it stop?
        """,
        make=_exit,
        data_name="shop",
        digits=0,
        hints=[
            "With two designs there is one triangle. Its height comes from the first ten differences.",
            "`np.cumsum` gives every cumulative difference. From the tenth on, find the first whose size "
            "is above the boundary.",
            "The policy's arguments are `reorder_below` and `order_up_to`. Each row is one replication.",
        ],
        working="""
        cost = {}
        for L, M in [(20, 60), (35, 85)]:
            policy = {"reorder_below": L, "order_up_to": M, "months": 36}
            months = ck.models.inventory_costs(replications=200, seed=shop.seed, **policy)
            cost[L] = months.mean(axis=1)
        D = cost[20] - cost[35]
        height = 9 * ((2 * 0.05) ** (-2 / 9) - 1) * D[:10].var(ddof=1) / 2
        exit_answer = 10
        while abs(D[:exit_answer].sum()) <= height - exit_answer / 2:
            exit_answer += 1
        print(f"height {height:.1f}; at r = {exit_answer}, the sum is {D[:exit_answer].sum():.1f}")
        """,
        explanation="""
        The sign of the last sum decides the selection. If it is positive, the first policy has cost more,
        and is eliminated. Another seed gives another height and another path, so the number of
        replications varies greatly from study to study.
        """,
        computer=True,
    ),
    Choice(
        name="meaning",
        title="What does it mean?",
        wording="""
        A search tries 3,000 of a million possible timetables, and lists its twelve best. Kim and
        Nelson's procedure (KN) then selects one of the twelve on new runs, at a level of 95%. The output
        is close to normal. What does the 95% guarantee?
        """,
        right="list",
        options={
            "list": Option(
                "The best of the twelve is selected, if it leads the other eleven by the indifference zone.",
                "KN's guarantee covers only the designs that it was given.",
            ),
            "all": Option(
                "The best of the million is selected, if it leads all others by the indifference zone.",
                "Most of the million were never simulated. What can KN know about them?",
            ),
            "tried": Option(
                "The best of the 3,000 is selected, if it leads the others tried by the indifference zone.",
                "The search ranked those by sample means. Must its list contain the best of them?",
            ),
            "estimate": Option(
                "The sample mean of the selected timetable is within the indifference zone of its true mean.",
                "KN controls comparisons between designs. Does it plan the precision of one mean?",
            ),
        },
        hints=[
            "Which value of $K$ goes into the formula for $h^2$?",
            "Suppose that the search left the best timetable off its list. Could KN notice that?",
        ],
        explanation="""
        KN was applied to twelve designs, so its guarantee is about those twelve. The search has no
        guarantee. It may never have tried the best timetable, or it may have tried it and seen a poor sample
        mean. A report should say how the list was made.
        """,
    ),
    Choice(
        name="flaw",
        title="Find the flaw",
        wording="""
        A laboratory wants the slowest conveyor speed whose expected delay is at most 20 minutes, because
        slower is cheaper. An analyst simulates each speed five times, starting with the slowest. (The data
        are artificial and normal.) What is the main mistake?
        """,
        setup="""
        delay_rng = np.random.default_rng(23)
        for speed in range(30, 61):
            delays = delay_rng.normal(30 - speed / 5, 4, size=5)
            if delays.mean() <= 20:
                break
        print(f"Speed {speed} meets the limit: its mean delay is {delays.mean():.1f}.")
        """,
        right="noise",
        options={
            "noise": Option(
                "Each speed that is too slow has a chance to pass by sampling error, and many are tried.",
                "A stochastic constraint needs a check whose error probability is controlled.",
            ),
            "order": Option(
                "The speeds are tried in order of cost, but they must be tried in a random order.",
                "With known costs, that order is right. How is each speed judged?",
            ),
            "stop": Option(
                "The loop stops at the first speed that passes, so the faster speeds are never simulated.",
                "Faster speeds cost more, so they are not needed if this one is feasible. Is it?",
            ),
            "nothing": Option(
                "Nothing: each sample mean is unbiased, so the speed that passes is feasible on average.",
                "Each is unbiased before it is seen. Is that true of the first one that is low enough?",
            ),
        },
        hints=[
            "Read the code. Which speeds are really feasible?",
            "Compare the standard error of a mean of five runs with the difference between two speeds.",
        ],
        explanation=[
            """
            The expected delay reaches the limit only at speed 50. Many slower speeds are within one or two
            standard errors of the limit, and the loop accepts the first that appears to pass. The count below
            shows that the accepted speed is almost always infeasible. Use the sequential feasibility check,
            with a tolerance, and divide the error probability among the speeds.
            """,
            Code("""
            speeds = np.arange(30, 61)
            trials = np.random.default_rng(230).normal(30 - speeds / 5, 4, size=(1_000, 5, 31))
            accepted = speeds[np.argmax(trials.mean(axis=1) <= 20, axis=1)]
            print(f"slower than 50 in {np.mean(accepted < 50):.0%} of 1,000 studies")
            """),
        ],
    ),
    Text(
        name="optimal",
        title="In your own words",
        wording="""
        A colleague ran a commercial optimizer overnight. It tried 800 designs of a packing line, with three
        replications of each, and shows "Optimal solution: 412 boxes an hour". He wants to promise the
        customer 412 boxes an hour, from the best possible design.

        In three to five sentences, tell him what is wrong with each part of this promise, and what to do.
        """,
        hints=[
            "Why was this design reported, and not one of the others? What does that say about its error?",
            "Treat the number and the word 'best' separately. Each needs its own new runs.",
        ],
        model_answer="""
        The 412 is the largest of 800 sample means, so it probably includes a large positive sampling error,
        and the real line will pack fewer boxes. The design may not be the best either: three replications
        cannot rank similar designs, and the optimizer did not try them all. Take its leading designs, choose
        an indifference zone, and select among them with a procedure such as KN, on new runs. Then make
        further new runs of the selected design, and give the customer a confidence interval from those. Call
        it the best of the designs that we compared, and not the best possible.
        """,
        guide="""
        Give a quarter of the mark for each:

        - The reported value has selection bias, and here it is too high.
        - The design need not be the best, because of sampling error and because of untried designs.
        - A selection procedure is applied to the leading designs.
        - The promised value is estimated from new runs, with an interval.
        """,
    ),
]
