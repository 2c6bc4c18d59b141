"""Appendix A: the Check questions."""

import math
from collections.abc import Sequence

import numpy as np

from ....models.fifo import trace_queue
from ..judge import Option, Slip
from ..questions import Choice, Code, Number, Problem, Question, Text, roundings


def _generator(rng: np.random.Generator) -> Problem:
    m = 64
    a, c, start = 4 * int(rng.integers(1, 8)) + 1, 2 * int(rng.integers(1, 10)) + 1, int(rng.integers(1, m))
    z = [start]
    for _ in range(4):
        z.append((a * z[-1] + c) % m)
    return Problem(
        data={"a": a, "c": c, "m": m, "Z0": start},
        answer=z[3] / m,
        right=f"The whole numbers are {z[1]}, {z[2]} and {z[3]}. The same seed always gives these three.",
        otherwise=f"Check your first step: {a} × {start} + {c} = {a * start + c}, whose remainder is {z[1]}.",
        slips=[
            Slip("second", z[2] / m, "That is U₂. The seed is Z₀, so how many steps lead to Z₃?"),
            Slip("fourth", z[4] / m, "That is U₄, which is one step too far. The first step gives Z₁."),
            Slip("not_divided", z[3], "That is Z₃. What turns it into a number between 0 and 1?"),
            Slip(
                "no_increment",
                a**3 * start % m / m,
                "That is the result without the increment c. Add it before you take each remainder.",
            ),
        ],
        more_slips=[
            Slip("first", z[1] / m, "That is U₁. Use Z₁ to find Z₂, and continue."),
            Slip("wrong_divisor", z[3] / (m - 1), "That divides by m − 1. U is Z divided by the modulus."),
        ],
    )


def _repair_time(rng: np.random.Generator) -> Problem:
    b, u = int(rng.integers(20, 61)), int(rng.integers(15, 96)) / 100
    power = -math.log(1 - u)
    return Problem(
        data={"b": b, "U": u},
        answer=b * math.sqrt(power),
        right=f"F(X) = {u:g}, so {u:.0%} of all repairs are shorter than this one.",
        otherwise=f"Set F(X) = U, and take logarithms. You should find that (X/b)² = {power:.4f}.",
        slips=[
            Slip(
                "no_root",
                b * power,
                "That is the formula for an exponential time. This F has a square: how do you undo it?",
            ),
            Slip(
                "log_u",
                b * math.sqrt(-math.log(u)),
                "That uses ln U. It gives the right distribution, but does not solve F(X) = U for this U.",
            ),
            Slip(
                "base_ten",
                b * math.sqrt(-math.log10(1 - u)),
                "That uses the logarithm to base 10. The inverse of exp is the natural logarithm.",
            ),
            Slip(
                "scale_in_root",
                math.sqrt(b * power),
                "That has b under the square root. In F, the whole of X/b is squared.",
            ),
            Slip("no_scale", math.sqrt(power), "That is X/b. One more step gives X."),
            Slip(
                "uniform", b * u, "That is b × U, which is uniform between 0 and b. Solve F(X) = U instead."
            ),
        ],
        more_slips=[
            Slip("squared", b * power**2, "That squares the logarithm. Which operation undoes a square?"),
            Slip("rate", math.sqrt(power) / b, "That divides by b. You have found X/b, so how do you get X?"),
        ],
        accepted=[
            *roundings(lambda power: b * math.sqrt(power), power=(power, 2, 3, 4)),
            *(
                b * round(math.sqrt(round(power, first)), second)
                for first in (2, 3, 4, 12)
                for second in (2, 3)
            ),
        ],
    )


def _passengers(rng: np.random.Generator) -> Problem:
    shares = rng.permutation([40, 30, 20, 10])
    cumulative = np.cumsum(shares)
    percents = 10 * rng.integers(0, 10, size=6) + rng.integers(1, 10, size=6)  # Never on a step of F.
    sizes = 1 + np.searchsorted(cumulative, percents)
    return Problem(
        data={"probabilities": shares / 100, "U": percents / 100},
        answer=float(sizes.sum()),
        right=f"The six cars carry {', '.join(map(str, sizes))} people.",
        otherwise=f"The cumulative probabilities are {', '.join(f'{p / 100:g}' for p in cumulative)}.",
        slips=[
            Slip(
                "one_lower",
                float(sizes.sum() - 6),
                "That takes the last value whose cumulative probability is below U. Take the first value "
                "whose cumulative probability reaches U. A car has at least 1 person.",
            ),
            Slip(
                "equal_shares",
                float(np.sum(np.ceil(percents / 25))),
                "That gives each of the four values a quarter of the range of U. Are they equally likely?",
            ),
            Slip(
                "one_minus_u",
                float(np.sum(1 + np.searchsorted(cumulative, 100 - percents))),
                "That uses 1 − U. It gives the right distribution, but the method compares F with U.",
            ),
        ],
        more_slips=[
            Slip(
                "expected",
                6 * float(shares @ [1, 2, 3, 4]) / 100,
                "That is the expected total of six cars. Use the six random numbers to find this total.",
            ),
            Slip("mean", float(sizes.mean()), "That is the mean for one car. Give the total of all six."),
        ],
    )


def _wait_with_early_departures(arrivals: Sequence[int], services: Sequence[int]) -> float:
    """Return the mean wait at two tellers if each departure is wrongly set to arrival plus service."""
    free, total = [0, 0], 0
    for arrival, service in zip(arrivals, services, strict=True):
        free.sort()
        start = max(arrival, free[0])
        total += start - arrival
        free[0] = max(start, arrival + service)
    return total / len(arrivals)


def _trace(rng: np.random.Generator) -> Problem | None:
    arrivals, services = np.cumsum(rng.integers(1, 4, size=6)), rng.integers(3, 12, size=6)
    run = trace_queue(arrivals, services, servers=2)
    if np.unique([*arrivals, *run.departure]).size < 12 or np.count_nonzero(run.wait) < 3:
        return None
    in_turn = np.concatenate([trace_queue(arrivals[k::2], services[k::2]).wait for k in (0, 1)])
    return Problem(
        data={"arrivals": arrivals, "services": services},
        answer=run.wait.mean(),
        right=f"The six waits are {', '.join(f'{wait:g}' for wait in run.wait)} minutes.",
        otherwise=f"The first departure is at minute {run.departure.min():g}. "
        "Who begins service next, and when?",
        slips=[
            Slip(
                "time_in_system",
                (run.wait + services).mean(),
                "That is the mean time in system. A wait ends when service begins.",
            ),
            Slip(
                "zeros_omitted",
                run.wait[run.wait > 0].mean(),
                "That leaves out the customers who did not wait. Their waits of zero count too.",
            ),
            Slip(
                "total", run.wait.sum(), "That is the total of the waits. The question asks for their mean."
            ),
            Slip(
                "one_teller",
                trace_queue(arrivals, services).wait.mean(),
                "That uses one teller. This bank has two.",
            ),
            Slip(
                "in_turn",
                in_turn.mean(),
                "That uses the two tellers in turn. Which teller is really free first?",
            ),
        ],
        more_slips=[
            Slip(
                "early_departures",
                _wait_with_early_departures(arrivals.tolist(), services.tolist()),
                "That schedules a departure at the arrival time plus the service time. When does the "
                "service of a waiting customer begin?",
            ),
            Slip(
                "queue_length",
                run.wait.sum() / run.departure.max(),
                "That is the time average of the queue length. The question asks for a mean over customers.",
            ),
        ],
    )


QUESTIONS: list[Question] = [
    Number(
        name="generator",
        title="A generator by hand",
        wording="""
        A linear congruential generator has the multiplier $a$, increment $c$, modulus $m$ and seed
        $Z_0$ below. Find its **third random number**, $U_3$, to three decimals.
        """,
        make=_generator,
        data_name="constants",
        digits=3,
        hints=[
            r"Each step is $Z_i = (a\,Z_{i-1} + c) \bmod m$, where mod gives the remainder after division.",
            r"Begin with $a\,Z_0 + c$. Keep whole numbers in all the steps, and compute $U$ only at the end.",
        ],
        working="""
        z = constants.Z0
        for i in [1, 2, 3]:
            z = (constants.a * z + constants.c) % constants.m
            print(f"Z_{i} = {z}, U_{i} = {z / constants.m:.3f}")
        generator_answer = z / constants.m
        """,
        explanation="""
        Each step uses the previous whole number $Z$, and not the previous $U$. The seed is $Z_0$, so
        $U_3$ needs three steps. Nothing in this calculation is random, which is why a study can be
        repeated exactly from its seed.
        """,
    ),
    Number(
        name="repair_time",
        title="Derive an inverse transform",
        wording=r"""
        The time to repair a machine, in minutes, has the distribution function

        $$F(x) = 1 - e^{-(x/b)^2}, \qquad x \ge 0.$$

        This is a *Weibull distribution*, and its parameter $b$ is a scale in minutes (it is not the
        mean). Solve $F(X) = U$ for $X$. Then find the **repair time** for the $b$ and $U$ below, in
        minutes, to two decimals.
        """,
        make=_repair_time,
        data_name="repair",
        digits=2,
        hints=[
            "Write $F(X) = U$, and move the exponential term to one side by itself.",
            "Take the natural logarithm of both sides. You then have an equation for $(X/b)^2$.",
        ],
        working="""
        repair_time_answer = repair.b * math.sqrt(-math.log(1 - repair.U))
        F = 1 - math.exp(-((repair_time_answer / repair.b) ** 2))
        print(f"X = {repair_time_answer:.2f}, and F(X) = {F:.2f}")
        """,
        explanation=r"""
        From $1 - e^{-(X/b)^2} = U$ we get $(X/b)^2 = -\ln(1 - U)$, and so

        $$X = b\,\sqrt{-\ln(1 - U)}.$$

        We take the positive root, because a time cannot be negative. To check any inverse transform,
        put the result into $F$. You must get $U$ again.
        """,
    ),
    Number(
        name="passengers",
        title="A discrete distribution",
        wording="""
        A car that arrives at a ferry carries 1, 2, 3 or 4 people, with the `probabilities` below, in
        that order. Use the inverse transform to turn each of the six random numbers `U` into the number
        of people in one car.

        What is the **total number of people** in the six cars?
        """,
        make=_passengers,
        data_name="ferry",
        digits=0,
        hints=[
            "Each of the four values receives a part of the range from 0 to 1. How long is each part?",
            "First write the cumulative probabilities. For each $U$, find the first of them that reaches "
            "$U$.",
        ],
        working="""
        cumulative = np.cumsum(ferry.probabilities)
        passengers_answer = 0
        for u in ferry.U:
            people = 1
            while cumulative[people - 1] < u:
                people += 1
            print(f"U = {u:.2f} gives {people}")
            passengers_answer += people
        """,
        explanation="""
        First add the probabilities, to get the cumulative probabilities. They divide the range from 0
        to 1 into four parts, whose lengths are the four probabilities. Each random number selects the
        part that contains it.
        """,
    ),
    Number(
        name="trace",
        title="A trace by hand",
        wording="""
        A bank has **two** tellers and one first-come, first-served queue, and it starts empty. Below
        are the arrival times and the service times of its six customers, in minutes.

        On paper, make a table with the clock, the event, the number of busy tellers, the queue and the
        event list. Continue until everyone has left. Find the **mean wait** of the six customers, in
        minutes, to two decimals.
        """,
        make=_trace,
        data_name="small_bank",
        digits=2,
        hints=[
            "At each step, move the clock to the earliest event on the list.",
            "Schedule a departure when the service begins. A customer's wait is that time minus the "
            "arrival time.",
            "The first two customers begin service when they arrive. Write their departure times first.",
        ],
        working="""
        run = ck.models.trace_queue(small_bank.arrivals, small_bank.services, servers=2)
        print("service begins at:", run.start)
        print("departures:", run.departure)
        print("waits:", run.wait)
        trace_answer = run.wait.mean()
        """,
        explanation="""
        Your table should have twelve events: six arrivals and six departures. Compare its times with
        those above, which `ck.models.trace_queue` computes from the same inputs. The first two
        customers do not wait. A waiting customer begins service at the next departure from either
        teller, if that customer is first in the queue. A common mistake is to schedule a departure at
        the arrival time plus the service time. It must be the time when service begins plus the service
        time.
        """,
    ),
    Choice(
        name="event_list",
        title="What is on the event list?",
        wording="""
        A simulator with next-event time advance is running a bank with three tellers. Each arrival
        schedules the next one. An event in the middle of the day has just been completed. All three tellers
        are busy, and five customers are in the queue. What is on the event list?
        """,
        right="known",
        options={
            "known": Option(
                "Four events: the next arrival, and one departure for each teller.",
                "A departure is scheduled when its service begins, so a waiting customer has no event.",
            ),
            "everyone": Option(
                "Nine events: the next arrival, and the departures of all eight customers.",
                "When does the program schedule a departure? Has that happened for a waiting customer?",
            ),
            "next": Option(
                "One event: the next arrival or the next departure, whichever is earlier.",
                "That event is removed next. Where are the other known times kept until then?",
            ),
            "departures": Option(
                "Three events: the departures of the three customers who are in service.",
                "With this list, nobody else would ever arrive. What does each arrival schedule?",
            ),
        },
        hints=[
            "The list holds only events that have been scheduled, and have not yet occurred.",
            "At what moment is an arrival scheduled? At what moment is a departure scheduled?",
        ],
        explanation="""
        Each arrival schedules the next one, so the list has exactly one arrival until the last customer
        of the day has come. Each busy teller adds one departure. The five waiting customers are part of
        the state, but they have no events yet.
        """,
    ),
    Choice(
        name="flaw",
        title="Find the flaw",
        wording="""
        A model of a bank with four tellers needs independent exponential interarrival and service
        times, with means 1 and 4 minutes. A student generates them with the code below. The two means
        look correct, but her simulation gives a mean wait far below the true value. What is the
        mistake?
        """,
        setup="""
        her_rng = np.random.default_rng(184)
        her_interarrivals, her_services = [], []
        for _ in range(10_000):
            uniform = her_rng.random()
            her_interarrivals.append(-1 * math.log(uniform))
            her_services.append(-4 * math.log(uniform))
        print(f"mean interarrival time: {np.mean(her_interarrivals):.2f} minutes")
        print(f"mean service time: {np.mean(her_services):.2f} minutes")
        """,
        right="shared",
        options={
            "shared": Option(
                "A customer's two times come from one random number, so they are dependent.",
                "Each service time is exactly four times the interarrival time before it. Customers who "
                "arrive close together are then served quickly, so the queue stays short.",
            ),
            "logarithm": Option(
                "The formula uses ln U in place of ln(1 − U), so the times are not exponential.",
                "If U is uniform between 0 and 1, what is the distribution of 1 − U?",
            ),
            "seed": Option(
                "The seed is set only once, so all the customers get the same service time.",
                "Each call of random() gives the next number of the sequence. How often is it called "
                "for each customer?",
            ),
            "rate": Option(
                "The logarithm is multiplied by the mean, but it should be divided by the mean.",
                "The printed means are close to 1 and 4, as they should be. What else does the "
                "specification say about the times?",
            ),
        },
        hints=[
            "The specification gives the distribution of each time. What else does it say about the times?",
            "Print the first five values of each list, and compare them.",
        ],
        explanation=[
            """
            Each list has the correct distribution, but the specification also says that the times are
            independent. Here, customers who arrive close together always have short service times, so the
            queue stays much shorter. We compute the correlation, and the mean wait of the first 480
            customers.
            """,
            Code("""
            print(f"correlation: {np.corrcoef(her_interarrivals, her_services)[0, 1]:.2f}")
            her_arrivals = np.cumsum(her_interarrivals[:480])
            day = ck.models.trace_queue(her_arrivals, her_services[:480], servers=4)
            print(f"mean wait: {day.wait.mean():.1f} minutes")
            print(f"true value for the correct model: {ck.models.bank_true_wait():.1f} minutes")
            """),
            """
            A check of each input alone cannot find this mistake. Use a new random number for every variate,
            and a separate stream for each input.
            """,
        ],
        premises=[480],
    ),
    Text(
        name="reply",
        title="Explain it",
        wording="""
        A colleague writes: "An event list seems complicated. My simulation of a bank moves the clock
        forward by one minute at a time, and then handles everything that happened during that minute as
        if it happened at its end. If that is not accurate enough, I will use steps of one second."

        Reply in three to five sentences. Explain what next-event time advance does, and why it is
        better here.
        """,
        hints=[
            "What happens to a customer who arrives ten seconds into a minute, and finds an idle teller?",
            "The bank has about two events in a minute. What happens in most steps of one second?",
        ],
        model_answer="""
        Your method rounds every event to the end of a minute, and the mean interarrival time is only
        one minute, so the rounding changes the waits and loses the order of events within a step. Steps
        of one second make this error smaller, but then nothing happens in most steps, and the run takes
        much longer. The state of the bank changes only at arrivals and departures. Next-event time
        advance keeps the known future events in a list, and moves the clock directly to the earliest
        one. It rounds no times, and needs only one step for each event.
        """,
        guide="""
        Give a quarter of the mark for each:

        - A fixed step rounds the times of events, which changes the waits.
        - A smaller step reduces this error, but most steps then contain no event.
        - The state changes only at events, so the time between them can be skipped.
        - Next-event time advance moves the clock to the earliest event on the list, with no rounding.
        """,
    ),
]
