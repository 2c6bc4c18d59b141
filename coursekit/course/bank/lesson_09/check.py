"""Lesson 09: the Check questions."""

import numpy as np

from ....models.suspects import suspect_pharmacy
from ....study.sources import replicate
from ..judge import Option, Slip
from ..questions import Choice, Code, Number, Problem, Question, Text, roundings


def _trace(rng: np.random.Generator) -> Problem:
    inside = np.array([0, 1, 2, 3, 4, 3, 4, 5, 4])
    lasted = rng.integers(1, 8, size=inside.size)
    clock, end = np.cumsum(lasted) - lasted, int(lasted.sum())
    waiting = np.maximum(inside - 2, 0)
    return Problem(
        data={"clock": clock, "inside": inside, "end": end},
        answer=float(waiting @ lasted / end),
        right="If the program prints anything else for this run, its statistics have a bug.",
        otherwise="Write down, for each row, how many trucks are waiting and how long that state lasts.",
        slips=[
            Slip(
                "inside",
                inside @ lasted / end,
                "That counts the trucks at the bays too. How many of those inside are waiting?",
            ),
            Slip(
                "rows",
                float(waiting.mean()),
                "That is the mean of the rows. Some states last longer than others.",
            ),
            Slip(
                "last_state",
                waiting[:-1] @ lasted[:-1] / end,
                "That leaves out the area of the last state, which lasts until the end.",
            ),
            Slip(
                "one_bay",
                np.maximum(inside - 1, 0) @ lasted / end,
                "That is the queue length with one bay. How many bays are there?",
            ),
            Slip(
                "negative",
                (inside - 2) @ lasted / end,
                "That subtracts two even when fewer than two are inside. A queue length cannot be negative.",
            ),
            Slip(
                "area",
                float(waiting @ lasted),
                "That is the area, in truck-minutes. What must you divide it by?",
            ),
        ],
        more_slips=[
            Slip(
                "earlier_interval",
                waiting[1:] @ lasted[:-1] / end,
                "That gives each state the time before its row. A row shows the state just after the event.",
            ),
            Slip(
                "last_event",
                waiting[:-1] @ lasted[:-1] / clock[-1],
                "That stops at the last event. The run continues until the end.",
            ),
        ],
        accepted=[
            *(waiting @ np.round(lasted / end, digits) for digits in (2, 3)),
            *(np.round(waiting * lasted / end, digits).sum() for digits in (2, 3)),
            *(np.sum(np.arange(4) * np.round(np.bincount(waiting, lasted) / end, d)) for d in (2, 3)),
        ],
    )


def _little(rng: np.random.Generator) -> Problem:
    seed = int(rng.integers(100, 10_000))
    runs = replicate(suspect_pharmacy("I"), replications=1, seed=seed)
    day = {name: float(runs.values(name)[0]) for name in runs.responses}
    area = day["line"] * day["end"]
    return Problem(
        data={"seed": seed},
        answer=area / day["served"],
        right=f"The program reports {day['wait']:.2f}, so its queue length and its waits disagree. To see "
        'the bug, print ck.models.suspect_pharmacy("I").change.',
        otherwise=f"The mean queue length is {day['line']:.3f}. At what rate did customers join the queue? "
        "Use this day's own count and length.",
        slips=[
            Slip(
                "reported",
                day["wait"],
                "That is the wait that the program reports, which we want to check. What do the queue length "
                "and the counts imply?",
            ),
            Slip(
                "all_arrivals",
                area / day["arrived"],
                "That rate counts customers who gave up. Did they join the queue?",
            ),
            Slip(
                "multiplied",
                day["line"] * day["served"] / day["end"],
                "That multiplies by the rate. Solve L = λw for w.",
            ),
            Slip(
                "in_system",
                (area + day["busy"] * day["end"]) / day["served"],
                "That is the time in the system. For the wait, use only the number in the queue.",
            ),
        ],
        more_slips=[
            Slip(
                "nominal_rate",
                3 * day["line"],
                "That uses the input's rate of one arrival in 3 minutes. Measure the rate of joining on this "
                "day.",
            ),
            Slip(
                "closing_time",
                600 * day["line"] / day["served"],
                "That rate uses 600 minutes. Over what time was the queue length averaged?",
            ),
        ],
        accepted=roundings(
            lambda line, rate: line / rate, line=(day["line"], 2, 3), rate=(day["served"] / day["end"], 2, 3)
        ),
    )


QUESTIONS: list[Question] = [
    Number(
        name="trace",
        title="By hand",
        wording="""
        A depot has **two** loading bays and one queue. Below is a trace: the clock at each event, in
        minutes, and the number of trucks inside (waiting or at a bay) just after it. The run stops at
        `end`. No bay is idle while a truck waits.

        What should the program print as the **time average of the queue length**? Work by
        hand, to two decimals.
        """,
        make=_trace,
        data_name="depot",
        digits=2,
        hints=[
            "A time average is the area under the graph, divided by the length of the run.",
            "For each row, how many of the trucks inside are not at a bay?",
            "Each state lasts until the clock of the next row. The last state lasts until the run stops.",
        ],
        working="""
        waiting = np.maximum(depot.inside - 2, 0)
        lasted = np.diff(depot.clock, append=depot.end)
        trace_answer = (waiting * lasted).sum() / depot.end
        print("waiting:", waiting, "for minutes:", lasted)
        print(f"mean queue length: {trace_answer:.2f}")
        """,
        explanation="""
        The first two trucks inside are at the bays, and the rest wait. Multiply each queue length by
        the time for which it lasts, add these areas, and divide by the length of the run. The last
        state lasts until the run stops. Programs often omit this last area. In a long run the error is
        too small to notice, so check a short run.
        """,
    ),
    Number(
        name="little",
        title="On a model",
        wording="""
        Program I simulates a pharmacy with one queue: `ck.models.suspect_pharmacy("I")`. Run
        **one** day of it with `ck.replicate` and the seed below (it is `one_day.seed`), and look at
        `to_frame().iloc[0]`, the table's only row.

        The column `line` is the time average of the queue length, and `end` is the length of the run.
        Without the `wait` column, what **mean wait** does Little's law give? Answer in minutes, to two
        decimals. Then compare your answer with `wait`.
        """,
        make=_little,
        data_name="one_day",
        digits=2,
        hints=[
            "Little's law connects the mean queue length, a rate and the mean wait. Which rate?",
            "Only customers who join the queue add to its length. Which column counts them?",
            "Divide that count by `end` to get the rate. Then solve the law for the wait.",
        ],
        working="""
        program = ck.models.suspect_pharmacy("I")
        day = ck.replicate(program, replications=1, seed=one_day.seed).to_frame().iloc[0]
        rate = day.served / day.end
        little_answer = day.line / rate
        print(f"implied {little_answer:.2f}, reported {day.wait:.2f}")
        """,
        explanation=[
            """
            Use the rate of the customers who joined the queue, because those who gave up add nothing to the
            area. The day starts and ends empty, so the two waits should be exactly equal. One day on which
            they differ proves that there is a bug. This one is common: the time of joining is stored in
            `shop`, which all customers share. Each new customer overwrites it, so every wait is measured
            from the *latest* time that anyone joined.
            """,
            Code("""
            print(program.change)
            """),
        ],
        computer=True,
    ),
    Choice(
        name="hunt",
        title="Find the bug",
        wording="""
        Program J has a bug. Find out what it does wrong, without reading its code. It should simulate a
        pharmacy with two pharmacists, and one first-come, first-served queue with six places. A customer
        who finds the queue full is lost, and all others are served. The code below makes a trace of a
        busy day. Each row is (time, customer, event, queue length, busy pharmacists). The dictionary
        `totals` has the day's counts of customers. The trace is too long to read, so write one test for
        each option.
        """,
        setup="""
        suspect = ck.models.suspect_pharmacy("J")
        trace = []
        totals = suspect(ck.Run(seed=9), mean_gap=2, trace=trace)
        """,
        computer=True,
        right="counter",
        options={
            "counter": Option(
                "At times more people are being served than there are pharmacists.",
                "The number of busy pharmacists goes above 2. A customer who has waited for 15 minutes "
                "starts service, even if no pharmacist is free.",
            ),
            "books": Option(
                "Some customers who arrive are neither served nor counted as lost.",
                "Compare arrived with served plus lost: they are equal on every day.",
            ),
            "order": Option(
                "Some customers start service before customers who arrived earlier.",
                'List the customers of the "starts" events: they are in order.',
            ),
            "room": Option(
                "At times the shop holds more than eight people, waiting or being served.",
                "Add the queue length and the number in service: the sum is never above 8.",
            ),
        },
        hints=[
            "Turn each option into a rule that a correct program never breaks.",
            "One rule needs only `totals`. The others need the largest value, or the order, of part of "
            "the rows.",
            "`[row[3] for row in trace]` lists the queue length at every event. Begin with lists like this.",
        ],
        working="""
        starts = [row[1] for row in trace if row[2] == "starts"]
        print("neither served nor lost:", totals["arrived"] - totals["served"] - totals["lost"])
        print("served in order:", starts == sorted(starts))
        print("most inside:", max(row[3] + row[4] for row in trace))
        print("most being served:", max(row[4] for row in trace))
        """,
        explanation=[
            """
            Write each option as a rule, and test the rule on the whole trace. Only one rule is broken. The
            programmer began to add customers who leave the queue after 15 minutes. The process continues
            when a pharmacist is free *or* when 15 minutes have passed, but it never tests which of the two
            happened. So a customer who has waited that long starts service without a pharmacist. The *mean*
            number of busy pharmacists can still look reasonable, so test a limit at every event.
            """,
            Code("""
            print(suspect.change)
            """),
        ],
    ),
    Choice(
        name="meaning",
        title="What does it mean?",
        wording="""
        A colleague's model of a call centre satisfies Little's law to ten decimals, on every one of
        fifty runs. What has that shown?
        """,
        right="consistent",
        options={
            "consistent": Option(
                "The waits and the queue length were measured consistently.",
                "The check shows only this. A wrongly programmed queue can satisfy the law too.",
            ),
            "order": Option(
                "The customers were served in the order that the conceptual model gives.",
                "The area equals the sum of the waits for any order of service.",
            ),
            "inputs": Option(
                "The interarrival and service times have their intended distributions.",
                "The law assumes no distribution. A program with wrong service times satisfies it too.",
            ),
            "real": Option(
                "The model's mean wait is close to the mean wait in the real system.",
                "The check used no data from the real system. Is it verification or validation?",
            ),
        },
        hints=[
            "Recall the derivation of the law. What does it assume about the queue?",
            "For each option, imagine a program in which it is false. Could that program satisfy the law?",
        ],
        explanation="""
        Little's law holds for any distributions and any order of service, so it cannot show that these
        are correct. It also uses no data from the real system. The law is exact for a run that starts and
        ends empty, so ten decimals and fifty runs add little to the first run.
        """,
    ),
    Choice(
        name="flaw",
        title="Find the flaw",
        wording="""
        Program D simulates a pharmacy, and has passed every verification check. An analyst uses it for
        a branch with two pharmacists and no limit on the queue. The mean interarrival time is 2
        minutes, and the mean service time is 5. The analyst reports the result below as the long-run
        mean wait. What is the main mistake?
        """,
        setup="""
        correct = ck.models.suspect_pharmacy("D")
        branch = {"branch": {"staff": 2, "room": np.inf, "mean_gap": 2, "mean_service": 5, "minutes": 1_000}}
        runs = ck.replicate(correct, branch, replications=5, seed=97).delete(time=100)
        print(ck.mean_interval(runs.values("wait")))
        """,
        right="load",
        options={
            "load": Option(
                "Work arrives faster than it can be done, so no long-run mean exists.",
                "The traffic intensity is above 1. A run twice as long would give about twice the wait.",
            ),
            "warmup": Option(
                "Too little warm-up is deleted, so the estimate is somewhat too low.",
                "The estimate rises if you delete more, or if you run for longer. Does it have a limit?",
            ),
            "few": Option(
                "Five replications are too few, so the interval cannot be relied on.",
                "Five are few, but five hundred would only estimate the same quantity more precisely. Does "
                "that quantity depend on the length of the run?",
            ),
            "nothing": Option(
                "Nothing: the program is verified, so the analyst can rely on its result.",
                "The program is correct, but does a long-run mean exist? Calculate the traffic intensity.",
            ),
        },
        hints=[
            "Run the same study with larger values of `minutes`. What happens to the estimate?",
            "How many customers arrive in an hour? How many can two pharmacists serve in an hour?",
        ],
        explanation=[
            r"""
            On average, five minutes of work arrive every two minutes, and in that time two pharmacists can
            do only four. The traffic intensity is $\rho = 5/4$, so the queue grows for as long as customers
            arrive. There is no steady state, and the result depends on the length of the run. Verification
            cannot show that the question has an answer. Calculate $\rho$ first, and test whether a longer
            run changes the result:
            """,
            Code("""
            for minutes in [1_000, 2_000, 4_000]:
                longer = {"branch": branch["branch"] | {"minutes": minutes}}
                waits = ck.replicate(correct, longer, replications=5, seed=97).delete(time=100).values("wait")
                print(f"{minutes:,} minutes: {ck.mean_interval(waits)}")
            """),
        ],
    ),
    Text(
        name="plan",
        title="Plan the checks",
        wording="""
        A verified program simulates a pharmacy with two pharmacists, and one first-come, first-served
        queue. A customer who finds six others waiting is lost, and all others are served before the day
        ends. The program now gets a new feature. With probability 0.1, a customer's prescription has a
        problem. After service, that customer goes to the back of the queue for a second service. Nobody
        needs a third, and a returning customer joins the queue even when it is full.

        Propose four checks of the new program. For each, say what you would run and what result you
        expect, **before** running it. At least one must be exact, and at least one must fail if no
        customer ever returns.
        """,
        hints=[
            "For which values of the probability is the result obvious?",
            "Go through the six checks. What must each of them count now: customers, or services?",
            "List the statements of the new feature. For each, find a result that changes if it is ignored.",
        ],
        model_answer="""
        First, set the probability of a problem to 0. With the same seed, the trace must equal that of
        the old program. (The problems need a stream of their own for this.) Second, set it to 1. Every
        customer who is served must start service exactly twice, and arrived = served + lost must hold
        on each day, counting customers and not services. Third, with probability 0.1, count the
        services per served customer over thirty days. I expect 1.1, and would accept 1.085 to 1.115.
        This check fails if no customer ever returns. Fourth, use a very high arrival rate and read a
        short trace. A returning customer must join behind all who are waiting, even if the queue is
        full.
        """,
        guide="""
        Checks other than those of the model answer can earn full marks. Give a quarter of the mark for each:

        - Every check states its expected result beforehand, as a number, a range or a rule.
        - One is exact: conservation, Little's law with services counted consistently, or equality with
          the old program when the feature is off.
        - One would fail if no customer ever returned.
        - One forces the rare case with an extreme input, and tests a statement of the new conceptual
          model, such as the place in the queue or the rule for a full queue.
        """,
    ),
]
