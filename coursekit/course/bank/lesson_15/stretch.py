"""Lesson 15: the Stretch questions."""

import math
from functools import cache

import numpy as np
from scipy import special, stats

from ..judge import Slip
from ..questions import Code, Number, Problem, Question, Study, Text
from .build import selection_probabilities


def _exact_probability(rng: np.random.Generator) -> Problem:
    systems, runs, sd = int(rng.integers(4, 9)), int(rng.integers(10, 31)), int(rng.integers(22, 31))
    lead = 10 * math.sqrt(runs) / sd
    one = float(special.ndtr(lead / math.sqrt(2)))

    def correct(lead: float, others: int) -> float:
        return float(selection_probabilities(np.array([0, *[lead] * others]))[0])

    return Problem(
        data={"K": systems, "R": runs, "sigma": sd, "delta": 10},
        answer=correct(lead, systems - 1),
        right="It is above the Bonferroni bound, because the comparisons often fail together.",
        otherwise=f"δ is {lead:.3f} standard errors of one mean. First fix the best system's sample mean.",
        slips=[
            Slip(
                "independent",
                one ** (systems - 1),
                "That treats the comparisons as independent. They all contain the best system's sample mean.",
            ),
            Slip(
                "bonferroni",
                1 - (systems - 1) * (1 - one),
                "That is the Bonferroni bound. The question asks for the exact probability.",
            ),
            Slip(
                "one_other", one, "That is for two systems. The best must appear better than all the others."
            ),
            Slip(
                "all_systems", correct(lead, systems), "That has K other systems. The best is one of the K."
            ),
        ],
        more_slips=[
            Slip(
                "best_exact",
                special.ndtr(lead) ** (systems - 1),
                "That gives the best system's sample mean no sampling error. Average over its values.",
            ),
            Slip(
                "no_root",
                correct(10 / sd, systems - 1),
                "That is for one replication. The standard error of a mean is σ/√R.",
            ),
            Slip(
                "root_two",
                correct(lead / math.sqrt(2), systems - 1),
                "That uses the standard error of a difference. When the best system's sample mean is fixed, "
                "only the other mean varies.",
            ),
            Slip(
                "sign",
                correct(-lead, systems - 1),
                "That makes the other systems better by δ. Their means are larger than the best.",
            ),
        ],
    )


@cache
def _minutes_waited(tellers: int, mean_service: float) -> float:
    """Return the expected total wait of the customers of 480 minutes, who arrive 0.8 apart on average.

    The number in the bank is a birth-death process. It is followed from one tick of a Poisson clock to the
    next (uniformization), and each arrival adds the expected wait for the number that it finds.
    """
    present, rate = np.arange(400), 1 / 0.8
    clock = rate + tellers / mean_service
    up, down = rate / clock, np.minimum(present, tellers) / mean_service / clock
    wait = np.maximum(present - tellers + 1, 0) * mean_service / tellers
    probability, total = (present == 0).astype(float), 0.0
    for minutes in stats.poisson.sf(np.arange(int(600 * clock)), 480 * clock) / clock:
        total += minutes * rate * (probability @ wait)
        after = probability * (1 - up - down)
        after[1:] += up * probability[:-1]
        after[:-1] += down[1:] * probability[1:]
        probability = after
    return float(total)


def _branch_saving(rng: np.random.Generator) -> Problem:
    price = int(rng.integers(26, 35)) / 100
    cash = {(n, rented): 160 * n + 90 * rented for n in range(5, 9) for rented in (0, 1)}
    cost = {(n, m): paid + price * _minutes_waited(n, 3.6 if m else 4.0) for (n, m), paid in cash.items()}
    best = min(cost, key=cost.__getitem__)
    saving = cost[5, 0] - cost[best]
    return Problem(
        data={"price": price, "seed": int(rng.integers(100, 10_000))},
        answer=saving,
        right="The true value is for the cheapest option. This check cannot detect an error of about "
        "100 dollars, so make sure that your costs include any rent.",
        otherwise="Check one day's cost first: wages, rent, and the price times the total wait.",
        slips=[
            Slip(
                "waiting_only",
                saving + cash[best] - cash[5, 0],
                "That is near the saving in waiting alone. Include the extra wages and any rent.",
            ),
            Slip(
                "cost",
                cost[best],
                "That is near the cost of the cheapest option. Subtract it from the present cost.",
            ),
            Slip("present", cost[5, 0], "That is near the present cost. How much of it is saved?"),
            Slip("sign", -saving, "That is the new cost minus the present one. A saving is the opposite."),
        ],
    )


QUESTIONS: list[Question] = [
    Number(
        name="exact_probability",
        title="The exact probability of correct selection",
        wording=r"""
        $K$ systems have independent normal responses, with the same **known** standard deviation $\sigma$.
        They are in the least favourable configuration: the best has the smallest mean, and each of the
        others is exactly $\delta$ worse. We make $R$ replications of each, and select the smallest sample
        mean.

        Derive the probability of correct selection as an integral over one variable. Evaluate it for the
        data below, to three decimals. `integrate.quad(f, -np.inf, np.inf)[0]` gives the integral of `f`.
        """,
        setup="""
        from scipy import integrate
        """,
        make=_exact_probability,
        data_name="configuration",
        digits=3,
        computer=True,
        hints=[
            "The comparisons with the best system are not independent. Which random quantity do they share?",
            "Suppose that the best system's sample mean is $z$ standard errors above its true mean. What is "
            "the probability that one other sample mean is larger? And that all are?",
            "Multiply that probability by the standard normal density of $z$, and integrate. "
            "You need `stats.norm.cdf` and `stats.norm.pdf`.",
        ],
        working="""
        d = configuration.delta * np.sqrt(configuration.R) / configuration.sigma
        others = configuration.K - 1


        def integrand(z):
            return stats.norm.cdf(d - z) ** others * stats.norm.pdf(z)


        exact_probability_answer = integrate.quad(integrand, -np.inf, np.inf)[0]
        bound = 1 - others * stats.norm.sf(d / np.sqrt(2))
        print(f"exact {exact_probability_answer:.3f}, Bonferroni bound {bound:.3f}")
        """,
        explanation=r"""
        Measure each sample mean from $\theta_b$, in units of $\sigma/\sqrt{R}$, and let
        $d = \delta\sqrt{R}/\sigma$. The best system's mean is then a standard normal variable $Z$. Each
        other mean is normal, with mean $d$ and variance 1. Given $Z = z$, the others are independent, and
        each exceeds $z$ with probability $\Phi(d - z)$. We average over $z$, whose density is $\varphi$:

        $$P(\text{correct selection}) = \int_{-\infty}^{\infty} \Phi(d - z)^{K-1}\,\varphi(z)\,dz.$$

        The Bonferroni bound, $1 - (K - 1)\,\Phi(-d/\sqrt{2})$, is lower. When $Z$ is large, several
        comparisons fail together, and the bound counts that one failed study several times. This is one
        reason why the two-stage procedure is conservative.
        """,
    ),
    Study(
        name="branch_saving",
        title="An open study",
        wording="""
        A bank like that of lesson 02 has a mean interarrival time of 0.8 minutes. It can employ from
        five to eight tellers, at 160 dollars a day each. It can also rent a machine that counts
        banknotes, at 90 dollars a day, which reduces the mean service time from 4 minutes to 3.6. One
        minute of a customer's wait is valued at `price` dollars, given below. The bank now has five
        tellers and no machine.

        Use `ck.models.bank_day` (with `mean_gap`, `mean_service` and `tellers`) to select one of the
        eight options. Choose your own levels, numbers of runs and indifference zone, of at most 15
        dollars. If your plan is far too long, read the last *Further* section of lesson 15. Start from the
        seed below, and add 1 to it whenever you need new random numbers.

        Then give a 95% confidence interval for the expected daily **saving** of your option, compared with
        the present one. The cost includes wages, rent and waiting. The half-width must be **60 dollars or
        less**. Keep each day's mean wait too, because your report will need it.
        """,
        make=_branch_saving,
        data_name="branch",
        half_width=60,
        digits=0,
        error=15,  # The selected option may cost this much more than the cheapest.
        hints=[
            "First write a function that returns one option's daily costs. A day's total wait is "
            "`mean_wait * served`.",
            "Screen all eight options on a large first stage. Then start again with the subset, and "
            "select one.",
            "Estimate the saving from new days, with a paired interval. The present cost varies greatly, "
            "so you will need thousands of days.",
        ],
        working='''
        options = {f"{n} tellers": (n, 0) for n in [5, 6, 7, 8]}
        options |= {f"{n} tellers and machine": (n, 1) for n in [5, 6, 7, 8]}


        def simulate(name, days, seed):
            """Return each day's cost and mean wait."""
            n, rented = options[name]
            settings = {"tellers": n, "mean_gap": 0.8, "mean_service": 3.6 if rented else 4.0}
            day = ck.models.bank_day(replications=days, seed=seed, **settings)
            waiting = branch.price * day.mean_wait * day.served
            return 160 * n + 90 * rented + waiting, day.mean_wait


        first = {name: simulate(name, 100, branch.seed)[0] for name in options}
        kept = ck.screen(first, better="low", level=0.975).survivors
        again = {name: simulate(name, 100, branch.seed + 1)[0] for name in kept}
        plan = ck.selection_plan(again, better="low", indifference=10, level=0.975)
        final = {name: simulate(name, plan.replications, branch.seed + 1)[0] for name in kept}
        chosen = plan.select(final).best
        print(f"{plan}\\nchosen: {chosen}")

        cost_now, wait_now = simulate("5 tellers", 5_000, branch.seed + 2)
        cost_new, wait_new = simulate(chosen, 5_000, branch.seed + 2)
        branch_saving_answer = ck.mean_interval(cost_now - cost_new)
        print(f"saving: {branch_saving_answer}")
        ''',
        explanation=[
            r"""
            Our indifference zone is 10 dollars, about 1% of the cheapest daily cost. Waiting costs are
            skewed, so the first stage has 100 days. We screen with $\alpha/2$, and then start again with the
            subset, on new random numbers, with the other $\alpha/2$. Without the new start, the largest
            $S_{ij}$ would involve the overloaded present system, and the second stage would be far too long.

            To avoid selection bias, we estimate the saving from a third set of days. The first stage shows
            about how many are needed for the half-width, and we take more than that.
            """,
            Code("""
            S = np.std(first["5 tellers"] - first[chosen], ddof=1)
            print(f"S = {S:,.0f} dollars, so about {(1.96 * S / 60) ** 2:,.0f} days")
            """),
            r"""
            A report that gives both the saving and the reduction in the wait must divide $\alpha$ between
            the two intervals.
            """,
            Code("""
            for name, fall in [("cost", cost_now - cost_new), ("wait", wait_now - wait_new)]:
                joint = ck.mean_interval(fall, level=0.975)
                print(f"{name} falls by {joint.low:,.1f} to {joint.high:,.1f}")
            """),
        ],
    ),
    Text(
        name="study",
        title="Report your study",
        wording="""
        Write a report of about 150 words on your study of the bank's eight options. Recommend one of them,
        and tell the manager what it will save and what it will do to the mean wait. Defend your
        indifference zone, levels and numbers of runs.
        """,
        computer=True,
        needs=["branch_saving"],
        hints=[
            "Begin with the recommendation. Then say exactly what the selection guarantees.",
            "You report two intervals, so they must hold together. Which days did you use for them?",
            "End with an assumption that could change the choice.",
        ],
        model_answer="""
        (These numbers are for the default sheet, where a minute is valued at 0.33 dollars.) I recommend six
        tellers and the machine. I compared all eight options on the same simulated days, by the sum of
        wages, rent and the value of customers' waiting. Costs are skewed, so I screened on 100 days. Two
        options remained, and 100 new days were enough to choose between them. With 95% confidence, the
        choice is the cheapest or within 10 dollars a day of it, which is about 1% of its cost. Seven
        tellers without the machine came close, and may be no worse. In 5,000 further days, my option cost
        2,080 to 2,190 dollars a day less than the present one, and shortened the mean wait by 11.6 to 12.1
        minutes. Both statements hold together with 95% confidence. The saving is in customers' time: the
        bank will spend 250 dollars a day more. The choice depends on the value of a minute, and on the
        machine really reducing service times by a tenth.
        """,
        guide=r"""
        Other zones and other run lengths are right
        if they are defended. Give a fifth of the mark for each:

        - **Design.** One cost for each day, common random numbers, and a zone and level fixed in
          advance with a reason.
        - **Selection.** A first stage of at least 30 because of the skewness, and a second stage as
          planned, with or without screening.
        - **New replications.** The saving and the wait are estimated from replications that were not
          used for the selection.
        - **Multiple comparisons.** The intervals are paired, and $\alpha$ is divided among all that are
          reported.
        - **The report.** It claims "the best or within the zone", gives levels and run counts, and
          names an assumption on which the result depends.
        """,
    ),
]
