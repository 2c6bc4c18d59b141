"""Lesson 17: the Check questions."""

import math

import numpy as np

from ....analysis.critical import t_value, z_value
from ....analysis.difference import difference_interval
from ....models.suspects import suspect_pharmacy
from ....study.sources import replicate
from ..judge import Option, Slip
from ..questions import Choice, Code, Number, Problem, Question, roundings


def _load(rng: np.random.Generator) -> Problem:
    per_hour, minutes, machines = int(rng.integers(14, 25)), int(rng.integers(12, 21)), 2
    share, repeat = int(rng.integers(22, 36)), int(rng.integers(10, 26))
    first = per_hour * share / 100 * minutes / 60 / machines
    load = first * (1 + repeat / 100)
    return Problem(
        data={
            "patients_per_hour": per_hour,
            "percent_sent": share,
            "percent_repeated": repeat,
            "minutes": minutes,
        },
        answer=load,
        right="That is below 1, so the rooms have a steady state."
        if load < 1
        else "That is not below 1, so there is no steady state to estimate.",
        otherwise="How many minutes of X-ray work arrive in an hour, and how many can the rooms supply?",
        slips=[
            Slip("no_repeats", first, "That leaves out the pictures that are taken again."),
            Slip(
                "one_room",
                load * machines,
                "That is the mean number of rooms that the work needs. Divide by the number of rooms.",
            ),
            Slip("everyone", load * 100 / share, "That sends every patient for an X-ray."),
            Slip("units", load * 60, "That multiplies a rate for each hour by a time in minutes."),
            Slip("only_repeats", load - first, "That counts only the repeated pictures."),
        ],
        more_slips=[
            Slip(
                "endless_repeats",
                first / (1 - repeat / 100),
                "That lets a second attempt fail too. Here it always succeeds.",
            ),
            Slip("inverted", 1 / load, "That is the capacity divided by the work. Divide the other way."),
            Slip("percent", 100 * load, "That is a percentage. Give ρ as a ratio, where 1 means full use."),
            Slip(
                "added",
                first * (share + repeat) / share,
                "That adds the two percentages. The second is a share of the pictures, not of all patients.",
            ),
        ],
        accepted=[
            *roundings(
                lambda sent, hours: sent * (1 + repeat / 100) * hours / machines,
                sent=(per_hour * share / 100, 2),
                hours=(minutes / 60, 2, 3),
            ),
            *roundings(lambda rate: rate * minutes / machines, rate=(load * machines / minutes, 3, 4)),
            *roundings(lambda first: first * (1 + repeat / 100), first=(first, 2)),
        ],
    )


def _saving(rng: np.random.Generator) -> Problem:
    seed = int(rng.integers(100, 10_000))
    options = {staff: {"staff": staff, "minutes": 180} for staff in (2, 3, 4)}
    runs = replicate(suspect_pharmacy("D"), options, replications=10, seed=seed)
    differences = runs.compare("wait")
    saving = differences[2, 3, "wait"]
    two, three = runs.values("wait", 2), runs.values("wait", 3)
    mean, error, tail = saving.estimate, (two - three).std(ddof=1) / math.sqrt(10), 0.025 / 3
    return Problem(
        data={"seed": seed},
        answer=saving.low,
        right=f"The saving is {saving}.",
        otherwise=f"With the right runs, the saving is estimated at {saving.estimate:.2f} minutes. "
        'If yours is not, check the seed, and that each scenario has "minutes": 180.',
        slips=[
            Slip(
                "estimate",
                saving.estimate,
                "That is the point estimate. The question asks for one end of its interval.",
            ),
            Slip(
                "upper_end",
                saving.high,
                "That is the upper end, the most that the third pharmacist may save.",
            ),
            Slip(
                "level",
                difference_interval(two, three, method="paired").low,
                "That interval has a level of 95% by itself. How many intervals must hold together?",
            ),
            Slip(
                "unpaired",
                difference_interval(two, three, method="welch", level=saving.level).low,
                "That treats the runs as independent, but they have the same customers.",
            ),
            Slip(
                "all_responses",
                difference_interval(
                    two, three, method="paired", level=1 - 0.05 / (3 * len(runs.responses))
                ).low,
                "That divides α among all the responses. Name the one response in compare.",
            ),
        ],
        more_slips=[
            Slip(
                "sign",
                -saving.high,
                "That is the lower end for three minus two. A saving is the old wait minus the new one.",
            ),
            Slip("half_width", saving.half_width, "That is the half-width. Where does the interval begin?"),
            Slip(
                "control",
                mean - t_value(0.025 / 2, 9) * error,
                "That divides α between two intervals. How many pairs do three scenarios give?",
            ),
            Slip(
                "z",
                mean - z_value(tail) * error,
                "That uses z. S is an estimate from ten differences, so use t.",
            ),
            Slip(
                "one_tail",
                mean - t_value(2 * tail, 9) * error,
                "That is a one-sided bound. Give the end of the two-sided interval.",
            ),
            Slip(
                "ddof",
                mean - saving.half_width * math.sqrt(9 / 10),
                "That divides the variance by R. np.std does so unless you pass ddof=1.",
            ),
            Slip(
                "negative",
                -saving.low,
                "That is an end for three minus two. A saving is the old wait minus the new one.",
            ),
            Slip(
                "fourth",
                differences[3, 4, "wait"].low,
                "That is the saving from a fourth pharmacist. Which two scenarios differ by the third?",
            ),
            Slip(
                "two_more",
                differences[2, 4, "wait"].low,
                "That is the saving from two more pharmacists. Which two scenarios differ by only the third?",
            ),
        ],
    )


QUESTIONS: list[Question] = [
    Number(
        name="load",
        title="By hand",
        wording=r"""
        A hospital sends some of its patients for an X-ray, in either of **two** rooms. Some of those
        pictures are blurred and must be taken again. The second attempt always succeeds. In the data
        below, `percent_repeated` is a percentage of the first pictures, and `minutes` is the time of one
        attempt.

        Find the **traffic intensity** $\rho$ of the X-ray rooms, to two decimals.
        """,
        make=_load,
        data_name="xray",
        digits=2,
        hints=[
            "The traffic intensity compares the work that arrives with the work that the rooms can do.",
            "First find the number of pictures in an hour, including those that are taken again.",
            "Each picture takes `minutes`. How many minutes can two rooms supply in an hour?",
        ],
        working="""
        pictures = xray.patients_per_hour * xray.percent_sent / 100 * (1 + xray.percent_repeated / 100)
        load_answer = pictures * xray.minutes / (2 * 60)
        print(f"{pictures:.2f} pictures an hour, ρ = {load_answer:.2f}")
        """,
        explanation=r"""
        The traffic intensity is the minutes of work that arrive in an hour, divided by the minutes that
        two rooms can supply. Repeated work is often forgotten, and it can raise $\rho$ above 1. The
        result has two uses. It shows whether a steady state exists. If one does, the simulated
        utilization of the rooms must be close to $\rho$, which is a check of the program.
        """,
    ),
    Number(
        name="saving",
        title="On a model",
        wording="""
        `pharmacy` below is a SimPy model of a counter with one first-come, first-served queue.
        Interarrival times and service times are exponential, with means of 3 and 5 minutes. The shop
        opens empty, and 6 customers can wait. A customer who finds the queue full leaves. The model's
        argument `staff` is the number of pharmacists, and it records each customer's `wait`. The owner is
        interested only in the morning, so put `"minutes": 180` in each scenario, and delete nothing.

        Run **10** replications each with 2, 3 and 4 pharmacists, using `ck.replicate` with common
        random numbers (its default) and the seed below (`mornings.seed`). Compare **all pairs** on
        the mean wait, jointly at 95%. By **at least** how many minutes does a third pharmacist reduce
        it? Give that end of the interval, to two decimals.

        The printed values are rounded. If `differences` is the result of `compare`, then
        `differences[i, j, "wait"]` is the interval for scenario `i` minus scenario `j`. Its ends are the
        fields `low` and `high`.
        """,
        setup="""
        pharmacy = ck.models.suspect_pharmacy("D")  # the one without a bug
        """,
        make=_saving,
        data_name="mornings",
        digits=2,
        hints=[
            "A scenario is a dictionary of the model's arguments. You need one for each number of "
            "pharmacists.",
            "Which two scenarios differ by the third pharmacist? Which end of their interval is the "
            "smallest saving?",
            "Name the scenarios 2, 3 and 4, pass them to `ck.replicate`, and call `compare` with the name "
            "`wait` in quotes.",
        ],
        working="""
        options = {staff: {"staff": staff, "minutes": 180} for staff in [2, 3, 4]}
        differences = ck.replicate(pharmacy, options, replications=10, seed=mornings.seed).compare("wait")
        print(differences)
        saving_answer = differences[2, 3, "wait"].low
        """,
        explanation=r"""
        The saving is the wait with two minus the wait with three, and "at least" is its lower end. Name
        the response in `compare`: otherwise it divides $\alpha$ among all the responses that the model
        records, and every interval becomes wider. Ten replications of this skewed response are only a
        pilot study. A report would need more.
        """,
        computer=True,
    ),
    Choice(
        name="method",
        title="Choose the method",
        wording="""
        A stadium opens its gates 90 minutes before each evening match, and fans arrive until it begins.
        For most of that time fans arrive faster than the gates can admit them. The club wants the mean
        wait. What do you do?
        """,
        right="days",
        options={
            "days": Option(
                "Simulate many whole evenings from empty, and take one response from each.",
                "The simulation is terminating, and the real system also starts empty.",
            ),
            "delete": Option(
                "Simulate many evenings, and delete the first half hour of each as warm-up.",
                "The real gates also open with no queue. What bias would the deletion remove?",
            ),
            "batches": Option(
                "Simulate one very long evening, and form an interval from its batch means.",
                "That estimates the wait at gates that never close. Is there such an evening?",
            ),
            "none": Option(
                "First add gates, because a mean wait needs a traffic intensity below 1.",
                "No steady-state mean exists. But does the question ask for one?",
            ),
        },
        hints=[
            "First decide whether the simulation is terminating or steady-state.",
            "In what state does the real stadium begin, and what ends the period of interest?",
        ],
        explanation="""
        The period has a natural start and end, so the simulation is terminating, and nothing is
        deleted. A traffic intensity below 1 is needed only for a steady state. Here
        `coursekit` may warn that the wait keeps growing. The wait at the real gates also grows, and the
        real system fixes the run length, so you can ignore this warning.
        """,
    ),
    Choice(
        name="meaning",
        title="What does it mean?",
        wording="""
        A study of a warehouse compares two new layouts, P and Q, with today's, on the mean minutes to
        pick an order. The intervals hold jointly at 95%.

        | difference | minutes |
        |---|---|
        | today − P | 4.2 ± 1.5 |
        | today − Q | 5.1 ± 1.6 |
        | P − Q | 0.9 ± 1.7 |

        Which conclusion is correct?
        """,
        right="open",
        options={
            "open": Option(
                "Both are faster than today's layout, and these runs cannot say which is better.",
                "The last interval contains zero. If its other values matter, make more replications.",
            ),
            "equal": Option(
                "Both are faster than today's layout, and the two have been shown to be equally good.",
                "An interval that contains zero contains other values too. How large are they?",
            ),
            "best": Option(
                "Both are faster than today's layout, and Q is better, since it saves more on average.",
                "The estimate of P − Q is smaller than its half-width. Read the last row.",
            ),
            "real": Option(
                "In the real warehouse, Q will save between 3.5 and 6.7 minutes on each order.",
                "The interval is about the model's mean. It describes neither single orders nor the "
                "model's own errors.",
            ),
        },
        hints=[
            "Write each interval by its two ends. Which of them contain zero?",
            "What does an interval that contains zero show, and what does it not show? Which system do "
            "the intervals describe?",
        ],
        explanation="""
        The first two intervals do not contain zero. The last is from −0.8 to 2.6, so P may be slightly
        better, or Q may be much better. This can still be enough for a decision. If P is much cheaper,
        and a saving of 2.6 minutes would not justify the price of Q, choose P and give this reason.
        """,
        premises=[0.8, 2.6],
    ),
    Choice(
        name="flaw",
        title="Find the flaw",
        wording=r"""
        A simulator wrote a row for each order in four runs of a packing bench. (The bench is an M/M/1
        queue with a mean service time of 1 minute and $\rho = 0.7$. Each run starts empty and has 500
        orders.) An analyst selects one column of the table and passes it to `ck.read`, which names the
        only scenario `"base"`. What is the main error?
        """,
        setup="""
        waits = ck.models.mm1_waits(customers=500, replications=4, load=0.7, seed=174)
        log = pd.DataFrame({"run": np.repeat([1, 2, 3, 4], 500), "wait": waits.ravel()})
        print(ck.read(log[["wait"]], rows="replications").summary()["base", "wait"])
        """,
        right="rows",
        options={
            "rows": Option(
                "Each order has been counted as a replication, so the interval is too short.",
                "There are four independent runs here. Keep the run column, and n becomes 4.",
            ),
            "weights": Option(
                "The waits have not been weighted by time, so the estimate is far too high.",
                "Each order's wait counts once. Time weights are for states, such as a queue length.",
            ),
            "paired": Option(
                "The runs have not been paired, so the interval is wider than necessary.",
                "There is one system here, and so nothing to pair. Look at n.",
            ),
            "nothing": Option(
                "Nothing: the library chose the method, and it has printed no warning at all.",
                "The analyst told it that each row is a replication. Is n the number of runs?",
            ),
        },
        hints=[
            "What is one row of this table?",
            "Compare the $n$ that is printed with the description of the experiment.",
        ],
        explanation=[
            """
            The analyst removed the column that identifies the runs, and then declared that every row is a
            replication. The waits within a run are not i.i.d. If we keep that column, each run is averaged
            first, and the interval is wider:
            """,
            Code("""
            print(ck.read(log).summary()["base", "wait"])
            """),
        ],
    ),
]
