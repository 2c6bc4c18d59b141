"""Lesson 01: the Check questions."""

import math

import numpy as np

from ....models.call_centre import able_baker
from ..judge import Option, Slip
from ..questions import Choice, Code, Number, Problem, Question, Text, roundings


def _time_average(rng: np.random.Generator) -> Problem | None:
    times = np.concatenate([[0], np.sort(rng.choice(np.arange(3, 52), size=5, replace=False))])
    cars = rng.integers(1, 4) + np.concatenate([[0], np.cumsum(rng.choice([-1, 1], size=5))])
    if cars.min() < 0 or cars[-1] == 0:
        return None
    lasted = np.diff(times, append=60)
    area, all_but_last = float(cars @ lasted), float(cars[:-1] @ lasted[:-1])
    return Problem(
        data={"times": times, "cars": cars},
        answer=area / 60,
        right=f"The area under the path is {area:.0f} car-minutes, and the run lasts 60 minutes.",
        otherwise=f"The first value lasts from minute 0 to {times[1]}, and the last from {times[-1]} to 60. "
        "Multiply each value by its duration, and give two decimals in your answer.",
        slips=[
            Slip(
                "unweighted",
                float(cars.mean()),
                "That is the ordinary mean of the recorded values. Did each value last equally long?",
            ),
            Slip(
                "last_change",
                all_but_last / times[-1],
                "That stops at the last change. How long did the last value last?",
            ),
            Slip(
                "last_omitted",
                all_but_last / 60,
                "That counts nothing after the last change, but those cars are still there.",
            ),
            Slip(
                "earlier_duration",
                float(cars[1:] @ lasted[:-1]) / 60,
                "That weights each value by the time before it began. A value lasts from its own time "
                "until the next time.",
            ),
            Slip("area", area, "That is the area, in car-minutes. What must you divide it by?"),
        ],
        more_slips=[
            Slip(
                "short_run",
                area / times[-1],
                "That divides the area by the time of the last change. How long is the run?",
            ),
            Slip(
                "per_record",
                area / cars.size,
                "That divides the area by the number of recorded values. Divide it by a length of time.",
            ),
        ],
        accepted=[float(cars @ np.round(lasted / 60, decimals)) for decimals in (2, 3)],
    )


def _standard_error(rng: np.random.Generator) -> Problem:
    seed = int(rng.integers(100, 10_000))
    shifts = able_baker(replications=8, seed=seed)
    y, root = shifts.time_in_system, math.sqrt(8)
    sd = y.std(ddof=1)
    return Problem(
        data={"seed": seed},
        answer=sd / root,
        right=f"Averages of eight shifts, like your {y.mean():.2f}, vary by about that much between studies.",
        otherwise=f"The eight values of time_in_system average {y.mean():.3f}. Find their S next.",
        slips=[
            Slip(
                "no_root",
                sd,
                "That is S, which describes single shifts. How much less does an average of eight vary?",
            ),
            Slip(
                "divided_by_r", sd / 8, "That divides S by R. It is the variance, S², that is divided by R."
            ),
            Slip("ddof", y.std() / root, "That S divides by R. np.std does so unless you pass ddof=1."),
            Slip("variance", sd**2 / 8, "That is the square of the standard error, in square minutes."),
            Slip(
                "estimate",
                y.mean(),
                "That is the point estimate. How much would it vary from study to study?",
            ),
            Slip(
                "other_response",
                shifts.utilization.std(ddof=1) / root,
                "That is for Able's utilization. The question is about the other response.",
            ),
        ],
        more_slips=[
            Slip(
                "root_of_seven",
                sd / math.sqrt(7),
                "That divides S by √(R − 1). R − 1 belongs only in the formula for S².",
            ),
            Slip(
                "no_root_and_ddof",
                y.std(),
                "That is np.std of the responses. Pass ddof=1 to get S, and then find how much an "
                "average of eight shifts varies.",
            ),
            Slip("two_errors", 2 * sd / root, "That is two standard errors. The question asks for one."),
            Slip("variance_for_sd", sd**2 / root, "That divides S² by √R. Take the square root of S² first."),
        ],
        accepted=roundings(lambda sd, root: sd / root, sd=(sd, 3), root=(root, 2, 3)),
    )


QUESTIONS: list[Question] = [
    Number(
        name="time_average",
        title="By hand",
        wording="""
        A model of a charging station records the number of cars waiting whenever it changes. Below are
        the minutes at which it changed (`times`), and the number from then on (`cars`). The run ends at
        minute 60.

        By hand, find the **time average of the number of cars waiting** over the hour, to
        two decimals.
        """,
        make=_time_average,
        data_name="station",
        digits=2,
        hints=[
            "Sketch the number of cars against time. The time average is the area under this path, "
            "divided by the length of the run.",
            "Each value lasts from its own time until the next time. The last value lasts until the run "
            "ends.",
            "First find the six durations, and check that they add up to 60.",
        ],
        working="""
        durations = np.diff(station.times, append=60)
        time_average_answer = np.sum(station.cars * durations) / 60
        print("durations:", durations)
        path = ck.StepPath(station.times, station.cars, end=60)
        print(f"by hand: {time_average_answer:.2f}, with StepPath: {path.mean():.2f}")
        """,
        explanation="""
        The number waiting has a value at every time, so we need the area under its sample path. Each
        value is multiplied by its duration. The last rectangle is easy to forget, because the record
        does not show its end. It lasts until the simulation stops. As a check, the durations must add
        up to the length of the run.
        """,
    ),
    Number(
        name="standard_error",
        title="On a model",
        wording="""
        `ck.models.able_baker` simulates a call centre with one first-come, first-served queue and two
        operators, Able and Baker (after Banks et al.). A shift starts empty, has its first call at time
        0, and ends at minute 120. A call goes to the operator who can start it first, and to Able if
        both can. All times are independent.

        | Time | Values (minutes) | Probabilities |
        |---|---|---|
        | Interarrival time | 1, 2, 3, 4 | 0.25, 0.40, 0.20, 0.15 |
        | Able's service time | 2, 3, 4, 5 | 0.30, 0.28, 0.25, 0.17 |
        | Baker's service time | 3, 4, 5, 6 | 0.35, 0.25, 0.20, 0.20 |

        The table describes the model, and you do not need to program it. Simulate 8 shifts, with
        `replications=8` and `seed=call_centre.seed`. The result's `time_in_system` has one
        response for each shift: the mean time in system of the calls that were completed, in minutes.

        Estimate the **standard error** of the average of those 8 values, to three decimals.
        """,
        make=_standard_error,
        data_name="call_centre",
        digits=3,
        hints=[
            "Each shift gives one observation, however many calls it has.",
            r"The estimated standard error of a sample mean is $S/\sqrt{R}$.",
            "Put the model's `.time_in_system` in `y`. Then $S$ is `y.std(ddof=1)`.",
        ],
        working="""
        y = ck.models.able_baker(replications=8, seed=call_centre.seed).time_in_system
        S = y.std(ddof=1)
        standard_error_answer = S / np.sqrt(len(y))
        print(f"average {y.mean():.3f}, S = {S:.3f}")
        print(f"standard error = {standard_error_answer:.3f}")
        """,
        explanation=r"""
        Each shift has many calls, but it gives one observation, so $R$ is 8. $S$ describes how much
        single shifts differ, and $S/\sqrt{8}$ describes how much an average of eight shifts varies
        between studies. With another seed, the point estimate typically changes by one or two standard
        errors. The estimated standard error changes too, because it comes from only eight values.
        """,
        computer=True,
    ),
    Choice(
        name="kind",
        title="Which kind of study?",
        wording="""
        A town's water supply system operates all the time. Pumps fill a reservoir, which stores the
        water. One model of the system is used for all four questions below. Which question needs a
        **steady-state** simulation?
        """,
        right="pumping",
        options={
            "pumping": Option(
                "Over the years, what share of the time do the pumps run at full power?",
                "Nothing in this question fixes a start or an end, so the analyst chooses the run length.",
            ),
            "refill": Option(
                "After a broken pipe is repaired, how long does the empty reservoir take to fill again?",
                "It starts empty and stops when it is full. The stopping time is random, but the question "
                "sets it.",
            ),
            "heatwave": Option(
                "If ten hot days begin with the reservoir full, how low will the level fall?",
                "The system continues afterwards, but this question has a stated start and lasts ten days.",
            ),
            "pump": Option(
                "How many years, on average, will a new pump run before its first failure?",
                "The run may be long, but the question fixes its start (a new pump) and its end "
                "(the failure).",
            ),
        },
        hints=[
            "The question decides the kind of simulation. The system is the same in all four.",
            "For each question, look for a stated starting condition and an event that ends the run.",
        ],
        explanation="""
        Check whether each question fixes the starting conditions and the stopping event. Three
        questions do: an empty reservoir until it is full, a full reservoir for ten days, and a new pump
        until it fails. These need terminating simulations. The share of time at full power is a
        long-run value, which should not depend on how the run starts.
        """,
    ),
    Choice(
        name="meaning",
        title="What does it mean?",
        wording="""
        A report on a car ferry says: "Over 100 simulated days, the daily mean wait averaged 8.4
        minutes, with a standard error of 0.3." Which interpretation is right?
        """,
        right="studies",
        options={
            "studies": Option(
                "The averages of such studies of 100 days vary by about 0.3 minutes.",
                "A standard error describes the estimate. The days themselves have S of about 3 minutes.",
            ),
            "days": Option(
                "The daily mean waits vary from one day to another by about 0.3 minutes.",
                "That describes S. What was S divided by to give the standard error?",
            ),
            "bound": Option(
                "The true mean wait cannot be more than 0.3 minutes from the average found.",
                "A standard error is a typical error, and not a limit. About one estimate in three has "
                "a larger error.",
            ),
            "offset": Option(
                "The model's waits differ from those at the real ferry by about 0.3 minutes.",
                "It is computed from simulated days only, so it cannot compare the model with the ferry.",
            ),
        },
        hints=[
            "A standard error is the standard deviation of something. Of what?",
            r"Use $S/\sqrt{R}$ to find $S$ for this report. What does each of the two numbers describe?",
        ],
        explanation=r"""
        The standard error is the standard deviation of the point estimate over repeated studies.
        Multiply it by $\sqrt{R}$, which is 10, to get the standard deviation of single days: about 3
        minutes. It is a typical error, and not the largest possible error. It does not include the bias
        of an estimator, or any difference between the model and the real ferry.
        """,
    ),
    Choice(
        name="flaw",
        title="Find the flaw",
        wording="""
        An analyst wants the mean time to failure of a communications system. To save
        computer time he stops each run at 4,000 hours, and leaves out the runs that have not failed by
        then. What is the main mistake?
        """,
        setup="""
        lives = ck.models.communications_system(replications=1_000, seed=15).time_to_failure
        failed = lives[lives <= 4_000]
        failed_error = failed.std(ddof=1) / np.sqrt(len(failed))
        print(f"{len(failed)} failures: mean {failed.mean():,.0f} hours")
        print(f"standard error {failed_error:.0f}")
        """,
        right="dropped",
        options={
            "dropped": Option(
                "He omits the longest times to failure, so the estimate is too low.",
                "Each replication must run to its own stopping event. More runs would not reduce this bias.",
            ),
            "seed": Option(
                "He uses one seed for all the runs, so they are copies of one another.",
                "The study sets its seed once, which is correct. What standard error would copies give?",
            ),
            "fewer": Option(
                "He keeps fewer runs than he made, so the estimate is too variable to use.",
                "Hundreds remain, and the standard error is based on their number. Which were left out?",
            ),
            "weights": Option(
                "The runs differ in length, so their mean should be weighted by time.",
                "A time average is for a path within one run. Here each run gives one observation.",
            ),
        },
        hints=[
            "Compare the number of failures with the number of runs.",
            "Is `failed` a random sample of `lives`? Look at how its values are chosen.",
        ],
        explanation=[
            """
            The analyst keeps a run only if its response is small, so his estimator is biased. This is the
            same mistake as removing the worst day from a study. When every run continues to its failure, as
            below, the estimate rises by more than 20 of his standard errors. A small standard error shows
            that an estimator varies little. It does not show that the estimator is unbiased.
            """,
            Code("""
            full_error = lives.std(ddof=1) / np.sqrt(len(lives))
            print(f"all runs: mean {lives.mean():,.0f} hours, standard error {full_error:.0f}")
            """),
        ],
    ),
    Text(
        name="reply",
        title="Explain it",
        wording="""
        You study a bank that opens empty each morning. A colleague writes: "Why do you simulate ten
        separate days of 480 minutes? I ran the model once for 4,800 minutes. It is the same amount of
        simulation, and I get one clear number in place of ten that disagree."

        Reply in three to five sentences, without formulas.
        """,
        hints=[
            "Does the long run answer the same question as a run of one day? Think about the queue at the "
            "start of its second day.",
            "How could your colleague compute a standard error from that run? Say what you would do for a "
            "more accurate answer.",
        ],
        model_answer="""
        Our question is about a day that opens with an empty bank and ends after eight hours, and your
        run is a bank that stays open for eighty. Your queue does not start empty each morning, so your
        waits will tend to be much longer, and they estimate a different quantity. Your one number is
        also random, and one replication cannot show how large its sampling error is. The differences
        between my ten days are useful, because they give the standard error. For a more accurate
        answer, we should simulate more days, each with its own random numbers.
        """,
        guide="""
        Give a quarter of the mark for each:

        - The simulation is terminating: the empty start and the length of the day are part of the
          question.
        - The long run therefore estimates something else (here, a longer wait).
        - One run is one observation, and gives no measure of its own error.
        - The remedy is more independent replications of the real day.
        """,
    ),
]
