"""Lesson 23: the Stretch questions."""

import math
from functools import cache
from itertools import product

import numpy as np
from scipy import stats

from ..judge import Slip
from ..questions import Code, Number, Problem, Question, Study, Text, roundings

_SEATS, _MOST_REFUSED = 100, 0.3


def _error_bound(rng: np.random.Generator) -> Problem:
    designs, first = int(rng.integers(8, 31)), int(rng.integers(8, 16))
    others, h2 = designs - 1, -2 * math.log(0.1 / (designs - 1))

    def bound(freedom: int) -> float:
        return others / 2 * math.pow(1 + h2 / freedom, -freedom / 2)

    right = bound(first - 1)
    return Problem(
        data={"K": designs, "R0": first},
        answer=right,
        right="That is several times the intended 0.05, which is why KN uses a larger h².",
        otherwise=f"The analyst's h² is {h2:.2f}. Write S²/σ² as a chi-square variable over R0 − 1.",
        slips=[
            Slip(
                "one_comparison", right / others, "That is for one comparison. How many can remove the best?"
            ),
            Slip("known", 0.05, "That replaces S² by its mean, σ². Average the exponential itself."),
            Slip("no_half", 2 * right, "That leaves out the factor 1/2 of the bound."),
        ],
        more_slips=[
            Slip("freedom", bound(first), "That has R0 degrees of freedom. R0 differences give one fewer."),
            Slip(
                "all_designs",
                right * designs / others,
                "That adds K comparisons. The best is not compared with itself.",
            ),
            Slip(
                "independent",
                1 - (1 - right / others) ** others,
                "That treats the comparisons as independent, but all use the best design's runs. Use the "
                "union bound.",
            ),
        ],
        accepted=[
            *roundings(lambda h2: others / 2 * (1 + h2 / (first - 1)) ** ((1 - first) / 2), h2=(h2, 1, 2)),
            *roundings(lambda one: others * one, one=(right / others, 4)),
        ],
    )


@cache
def _flight_means(cheap_limit: int, limit: int) -> tuple[float, float, float]:
    """Return a flight's expected cheap tickets, full-fare tickets and refused passengers."""
    n = np.arange(200)
    probability = np.outer(stats.poisson.pmf(n, 90), stats.poisson.pmf(n, 40))
    cheap = np.minimum(n, cheap_limit)[:, None]
    full = np.minimum(n, limit - cheap)
    extra = np.arange(1, 20)
    refused = stats.binom.pmf(_SEATS + extra, np.arange(limit + 1)[:, None], 0.9) @ extra
    sold, paid, left = (float((probability * each).sum()) for each in (cheap, full, refused[cheap + full]))
    return sold, paid, left


def _ticket_gain(rng: np.random.Generator) -> Problem:
    fare = int(rng.integers(180, 221))
    means = {design: _flight_means(*design) for design in product(range(55, 91, 5), range(100, 117, 2))}
    profit = {
        design: 80 * cheap + fare * full - 150 * refused for design, (cheap, full, refused) in means.items()
    }
    best = max(profit[design] for design in means if means[design][2] <= _MOST_REFUSED)
    present = profit[80, 100]
    return Problem(
        data={"fare": fare, "seed": int(rng.integers(100, 10_000))},
        answer=best - present,
        right="The true value is for the most profitable design that meets the constraint.",
        otherwise=f"In a right model, the present design earns about {present:,.0f} dollars a flight. If "
        "yours agrees, check the selection: on new runs, does your design meet the constraint, and is no "
        "feasible neighbour more profitable?",
        slips=[
            Slip(
                "no_constraint",
                max(profit.values()) - present,
                "That is near the gain of the most profitable design of all. Does it meet the constraint?",
            ),
            Slip("profit", best, "That is near the selected design's profit. Subtract the present profit."),
            Slip(
                "sign",
                present - best,
                "That is the present profit minus the new one. A gain is the opposite.",
            ),
        ],
    )


QUESTIONS: list[Question] = [
    Number(
        name="error_bound",
        title="Where the constant comes from",
        wording=r"""
        Kim and Nelson's procedure compares $K$ designs, with a first stage of $R_0$ replications and an
        indifference zone $\delta$. In a triangle of height $h^2S^2/(2\delta)$, one comparison eliminates the
        best design with probability at most $\frac12\exp[-h^2S^2/(2\sigma^2)]$, given the first-stage
        variance $S^2$. For normal output, $X = (R_0 - 1)S^2/\sigma^2$ has the chi-square distribution with
        $R_0 - 1$ degrees of freedom, and $E(e^{-uX}) = (1 + 2u)^{-(R_0-1)/2}$ for every $u \ge 0$. Derive the
        average of the bound over $S^2$.

        An analyst treats $S^2$ as exact, and uses $h^2 = -2\ln(2\beta)$ with $\beta = 0.05/(K-1)$. For the
        $K$ and $R_0$ below, what bound does your formula give for the probability that **any** design
        eliminates the best? Give it to three decimals.
        """,
        make=_error_bound,
        data_name="shortcut",
        digits=3,
        hints=[
            "Write the exponent of the bound as $-uX$. What is $u$?",
            "Put the analyst's $h^2$ into the averaged bound. Then use the union bound.",
        ],
        working="""
        freedom, others = shortcut.R0 - 1, shortcut.K - 1
        h2 = -2 * np.log(2 * 0.05 / others)
        one_comparison = 0.5 * (1 + h2 / freedom) ** (-freedom / 2)
        error_bound_answer = others * one_comparison
        print(f"h² = {h2:.2f}, one comparison {one_comparison:.4f}, all {error_bound_answer:.3f}")
        """,
        explanation=r"""
        The exponent is $-uX$ with $u = h^2/[2(R_0 - 1)]$, so the average of the bound is

        $$\tfrac12\,E(e^{-uX}) = \tfrac12\left[1 + \frac{h^2}{R_0 - 1}\right]^{-(R_0-1)/2}.$$

        We may treat $S^2$ as fixed in the first bound because, for normal output, it is independent of the
        first stage's sum and of all later replications. Setting the average equal to $\beta$ gives KN's
        $h^2$. As $R_0$ grows, the average approaches $\frac12 e^{-h^2/2}$, the bound for a known variance.

        The analyst's bound is far above 0.05. A small $S^2$ raises the error probability by much more than
        a large $S^2$ lowers it.
        """,
    ),
    Study(
        name="ticket_gain",
        title="An open study",
        wording="""
        An airline sells tickets for a flight with 100 seats. It chooses a limit on cheap tickets (55, 60, …,
        90) and a limit on all tickets (100, 102, …, 116). Its present limits are 80 and 100.

        - **Cheap tickets** are sold first, at 80 dollars, up to their limit. Their demand is Poisson, with
          mean 90.
        - **Full-fare tickets** are sold next, at `fare` dollars, up to the limit on all tickets. Their demand
          is independent and Poisson, with mean 40.
        - Each ticket holder comes with probability 0.9, independently. No ticket is refunded.
        - Each passenger who comes and finds no seat is **refused**, and is paid 150 dollars.

        Write the model, and select the design with the largest expected profit per flight, among those that
        refuse **at most 0.3 passengers per flight** on average. Choose the number of flights in one run, the
        first stage, the indifference zone (at most 50 dollars) and the tolerance for the constraint (at most
        0.05). Start from the seed below, and add 1 to it whenever you need new random numbers.

        Then give a 95% confidence interval for the expected **gain** in profit per flight, compared with
        the present design. The half-width must be **20 dollars or less**.
        """,
        make=_ticket_gain,
        data_name="airline",
        half_width=20,
        digits=0,
        hints=[
            "Most flights refuse nobody, so one flight's response is very skewed. Let one run be the mean "
            "of many flights.",
            "Give each of the three inputs its own stream. `np.minimum` applies a limit to all flights at "
            "once, and `binomial(tickets, 0.9)` gives the passengers who come.",
            "Use `ck.grid` and `ck.select_best`, with `maximize` and `subject_to`. Then replicate the "
            "selected design and the present one with a new seed.",
        ],
        working='''
        def flights(run, cheap, total):
            """One run: the means of 100 flights."""
            early = np.minimum(run.stream("cheap").poisson(90, 100), cheap)
            late = np.minimum(run.stream("full").poisson(40, 100), total - early)
            refused = np.maximum(run.stream("come").binomial(early + late, 0.9) - 100, 0)
            profit = 80 * early + airline.fare * late - 150 * refused
            return {"profit": profit.mean(), "refused": refused.mean()}


        designs = ck.grid(cheap=range(55, 91, 5), total=range(100, 117, 2))
        goal = {"maximize": "profit", "tolerance": 20, "subject_to": {"refused": (0.3, 0.03)}}
        search = ck.select_best(flights, designs, first_stage=20, seed=airline.seed, **goal)
        print(f"selected {search.best}, after {search.replications:,} runs")

        pair = {"new": designs[search.best], "present": {"cheap": 80, "total": 100}}
        fresh = ck.replicate(flights, pair, replications=200, seed=airline.seed + 1)
        gain = fresh.values("profit", "new") - fresh.values("profit", "present")
        ticket_gain_answer = ck.mean_interval(gain)
        print(f"gain: {ticket_gain_answer}")
        ''',
        explanation=[
            """
            One run is the mean of 100 flights, which makes both responses much closer to normal. Our
            indifference zone of 20 dollars is a quarter of one cheap ticket. The constraint's tolerance is a
            tenth of its limit. The constraint matters here: without it, the airline would earn more by
            selling more tickets and refusing more passengers.

            The search's runs chose the design, so the gain comes from new runs. These also let us confirm the
            constraint. For a report with both statements, each interval gets half of the error probability.
            """,
            Code("""
            for name, values in [("gain", gain), ("refused", fresh.values("refused", "new"))]:
                joint = ck.mean_interval(values, level=0.975)
                print(f"{name}: {joint.low:,.2f} to {joint.high:,.2f} per flight")
            """),
        ],
    ),
    Text(
        name="study",
        title="Report your study",
        wording="""
        Write a report of about 150 words on your study of the airline's ticket limits. Recommend a design,
        and state its gain and its number of refused passengers. Defend your number of flights in a run,
        indifference zone and tolerance, and say what the selection does and does not guarantee.
        """,
        computer=True,
        needs=["ticket_gain"],
        hints=[
            "Begin with the recommendation. Which runs did its two intervals come from?",
            "Which designs does the guarantee cover? End with an assumption that could change the choice.",
        ],
        model_answer="""
        (These numbers are for the default sheet, where the full fare is 182 dollars.) I recommend a limit of
        65 cheap tickets, and of 110 tickets in all. In 200 new runs, this earned 2,181 to 2,208 dollars a
        flight more than the present limits, and refused 0.22 to 0.25 passengers a flight. Both statements
        hold together with 95% confidence. Most flights refuse nobody, so each run was the mean of 100
        flights, with common random numbers. I compared all 72 designs by sequential elimination with a
        feasibility check, at a level of 95%, in 1,455 runs. The indifference zone was 20 dollars, a quarter
        of one cheap ticket, and the constraint's tolerance was 0.03 passengers. A design within these
        amounts of the best profit, or of the limit, could have been judged wrongly. Limits between those on
        my list were not tried, and may be better. The result assumes that passengers come independently. If
        they travel in groups, more will be refused.
        """,
        guide="""
        Other zones, tolerances and run lengths are right if they are defended. Give a fifth of the mark for
        each:

        - **Design.** A run averages many flights because of the skewness, and the designs share their random
          numbers.
        - **Selection.** A procedure with a stated level, and an indifference zone with a reason.
        - **Constraint.** It has a check with its own tolerance, and is not judged by a sample mean alone.
        - **New runs.** The reported intervals come from runs that were not used for the selection.
        - **The report.** It limits the guarantee to the listed designs, and names an assumption on which the
          result depends.
        """,
    ),
]
