"""Appendix B: the Check questions."""

import numpy as np

from ....analysis.checks import Floats
from ....models.fifo import trace_queue
from ....study.running.run import Run
from ..judge import Option, Slip
from ..questions import Choice, Number, Problem, Question, Text

_CARS, _REPLICATIONS = 100, 5
_CAR_WASH = '''
def arrivals(env, run, car):
    """Start the process `car` for each of 100 cars."""
    for _ in range(100):
        yield env.timeout(run.stream("arrivals").exponential(6))
        env.process(car(run.stream("washing").exponential(4)))


def car_wash(run):
    env = simpy.Environment()
    bay = simpy.Resource(env, 1)
    wait = run.tally("wait", env)

    def car(washing):
        joined = env.now
        with bay.request() as turn:
            yield turn
            wait.record(env.now - joined)
            yield env.timeout(washing)

    env.process(arrivals(env, run, car))
    env.run()
'''
_STUDENT_WASH = """
def student_wash(run):
    env = simpy.Environment()
    wait = run.tally("wait", env)

    def car(washing):
        joined = env.now
        bay = simpy.Resource(env, 1)
        with bay.request() as turn:
            yield turn
            wait.record(env.now - joined)
            yield env.timeout(washing)

    env.process(arrivals(env, run, car))
    env.run()


print(ck.replicate(student_wash, replications=5, seed=195).values("wait"))
"""


def _inputs(seed: int, replication: int) -> tuple[Floats, Floats, Floats]:
    """Return the arrival, washing and drying times of the cars of one replication."""
    run = Run(seed=seed, replication=replication)
    return (
        run.stream("arrivals").exponential(6, _CARS).cumsum(),
        run.stream("washing").exponential(4, _CARS),
        run.stream("drying").exponential(7, _CARS),
    )


def _by_hand(rng: np.random.Generator) -> Problem | None:
    arrival, service = rng.integers(1, 4, size=5).cumsum(), rng.integers(4, 13, size=5)
    wait = trace_queue(arrival, service, servers=2).wait
    if np.count_nonzero(wait) < 2:
        return None
    return Problem(
        data={"arrival": arrival, "service": service},
        answer=wait.mean(),
        right="A small case like this is the first test to give any new model.",
        otherwise="The first two trucks do not wait. Each later truck starts when it has arrived and a "
        "clerk is free. Write down when each clerk becomes free.",
        slips=[
            Slip(
                "one_clerk",
                trace_queue(arrival, service).wait.mean(),
                "That is the result with one clerk. What is the capacity of the resource?",
            ),
            Slip(
                "in_system",
                (wait + service).mean(),
                "That is the mean time in the system. The wait is recorded before the service begins.",
            ),
            Slip(
                "no_zeros",
                wait[wait > 0].mean(),
                "That leaves out the trucks that did not wait. They record a wait of 0.",
            ),
            Slip("total", wait.sum(), "That is the sum of the waits. What does a tally report?"),
        ],
        more_slips=[
            Slip(
                "alternate",
                sum(trace_queue(arrival[k::2], service[k::2]).wait.sum() for k in (0, 1)) / 5,
                "That sends the trucks to the two clerks in turn. Each takes the clerk who is free first.",
            ),
            Slip(
                "interarrival",
                trace_queue(arrival.cumsum(), service, servers=2).wait.mean(),
                "That treats the arrival times as interarrival times. Every process starts at time 0.",
            ),
        ],
    )


def _level(rng: np.random.Generator) -> Problem:
    seed = int(rng.integers(100, 10_000))
    rows, unweighted = [], []
    for replication in range(1, _REPLICATIONS + 1):
        arrival, washing, _ = _inputs(seed, replication)
        cars = trace_queue(arrival, washing)
        end = cars.departure[-1]
        rows.append(np.array([cars.wait.sum(), washing.sum(), (end - arrival).sum()]) / end)
        changes = np.repeat([1, -1], _CARS)[np.argsort(np.append(arrival, cars.departure))]
        unweighted.append(changes.cumsum().mean())
    waiting, in_bay, arrived = np.mean(rows, axis=0)
    return Problem(
        data={"seed": seed},
        answer=waiting + in_bay,
        right=f"On average {waiting:.2f} cars are waiting, and {in_bay:.2f} are being washed.",
        otherwise=f"In the first replication the time average is {rows[0][0] + rows[0][1]:.2f}. Raise the "
        "level when a car arrives, and lower it after the washing.",
        slips=[
            Slip(
                "queue_only",
                waiting,
                "That counts only the cars in the queue. When does a car leave the car wash?",
            ),
            Slip(
                "bay_only",
                in_bay,
                "That counts only the car in the bay. Raise the level before the car waits.",
            ),
            Slip(
                "never_lowered", arrived, "That level is never lowered. What must happen when a car leaves?"
            ),
            Slip(
                "first_run",
                rows[0][0] + rows[0][1],
                "That is the first replication alone. Take the mean of all five.",
            ),
        ],
        more_slips=[
            Slip(
                "tally",
                float(np.mean(unweighted)),
                "That is the mean of the counts after each change. A level weights each by how long it "
                "lasts.",
            ),
        ],
    )


def _second_stage(rng: np.random.Generator) -> Problem:
    seed = int(rng.integers(100, 10_000))
    rows = []
    for replication in range(1, _REPLICATIONS + 1):
        arrival, washing, drying = _inputs(seed, replication)
        cars = trace_queue(arrival, washing)
        waits = [
            cars.wait,
            trace_queue(cars.departure, drying, servers=2).wait,
            trace_queue(cars.departure, drying).wait,
            trace_queue(arrival, washing + drying).wait,
            washing + drying,
            washing,
        ]
        rows.append(np.mean(waits, axis=1))
    first, second, one_worker, bay_held, services, washed = np.mean(rows, axis=0)
    return Problem(
        data={"seed": seed},
        answer=first + second,
        right=f"A car waits {first:.2f} minutes for the bay and {second:.2f} for a worker, on average.",
        otherwise=f"The mean wait for the bay should still be {first:.2f}. Draw one drying time for each "
        'car, from run.stream("drying").',
        slips=[
            Slip("bay_only", first, "That is the wait for the bay alone. Add the wait for a worker."),
            Slip("worker_only", second, "That is the wait for a worker alone. Add the wait for the bay."),
            Slip(
                "two_records",
                (first + second) / 2,
                "That records two observations for each car. Add its two waits, and record the total once.",
            ),
            Slip(
                "one_worker",
                first + one_worker,
                "That is the result with one worker. What is the capacity of the new resource?",
            ),
            Slip(
                "bay_held",
                bay_held,
                "That keeps the bay occupied during the drying. End the first with block before the second "
                "begins.",
            ),
            Slip(
                "in_system",
                first + second + services,
                "That is the time in the system. Leave out the washing and the drying.",
            ),
        ],
        more_slips=[
            Slip(
                "washing_included",
                first + washed + second,
                "That includes the washing time. The second wait begins when the washing ends.",
            ),
            Slip(
                "same_start",
                2 * first + washed + second,
                "That measures both waits from the car's arrival. Read the clock again when the car joins "
                "the second queue.",
            ),
            Slip(
                "first_run",
                rows[0][0] + rows[0][1],
                "That is the first replication alone. Take the mean of all five.",
            ),
        ],
    )


QUESTIONS: list[Question] = [
    Number(
        name="by_hand",
        title="By hand",
        wording="""
        Five trucks follow the process below. The resource `clerks` has **capacity 2**, and `wait` is a
        tally. The arrival times and service times, in minutes, are given below.

        ```python
        def truck(env, arrival, service, clerks, wait):
            yield env.timeout(arrival)
            with clerks.request() as turn:
                yield turn
                wait.record(env.now - arrival)
                yield env.timeout(service)
        ```

        Without running the process, find the **mean wait** that the tally reports, in minutes, to one
        decimal.
        """,
        make=_by_hand,
        data_name="trucks",
        digits=1,
        tolerance=0.05,
        hints=[
            "The two clerks share one queue. A truck starts when it has arrived and a clerk is free.",
            "Make a table with a row for each truck: its arrival, its start and its departure.",
            "The first two trucks start when they arrive. The third needs the clerk who finishes first.",
        ],
        working="""
        free_at = [0, 0]  # when each clerk is next free
        waits = []
        for arrival, service in zip(trucks.arrival, trucks.service, strict=True):
            start = max(arrival, min(free_at))
            free_at = [max(free_at), start + service]
            waits.append(start - arrival)
            print(f"arrives at {arrival}, starts at {start}, leaves at {start + service}")
        by_hand_answer = sum(waits) / len(waits)
        print(f"mean wait: {by_hand_answer:.1f}")
        """,
        explanation="""
        The two clerks share one queue. Each truck takes the clerk who is free first, and it cannot
        start before it arrives. Every truck records a wait, so the waits of 0 count in the mean.
        """,
    ),
    Number(
        name="level",
        title="Add a level",
        wording="""
        A car wash has one bay and a first-come, first-served queue. It starts empty, and a run ends
        when 100 cars have arrived and left. Interarrival times and washing times are independent and
        exponential, with means 6 and 4 minutes. Its model, `car_wash`, is below. The function
        `arrivals` receives `car` as an argument, and starts it once for each car. So you can change `car`
        without changing `arrivals`.

        Copy `car_wash`, and add a level that counts the **cars at the car wash**,
        whether they are waiting or being washed. Make 5 replications with `ck.replicate` and the seed
        below (it is `counting.seed`), and delete nothing.

        What is the mean of the five time averages? Give two decimals.
        """,
        setup=_CAR_WASH,
        make=_level,
        data_name="counting",
        digits=2,
        hints=[
            "At which line of `car` does the number of cars rise? At which line does it fall?",
            'Create the level beside the tally, with `present = run.level("present", env)`.',
            'Change it with `present.add`. After `ck.replicate`, `values("present")` gives the '
            "time averages.",
        ],
        working="""
        def counted_wash(run):
            env = simpy.Environment()
            bay = simpy.Resource(env, 1)
            present = run.level("present", env)

            def counted_car(washing):
                present.add(1)
                with bay.request() as turn:
                    yield turn
                    yield env.timeout(washing)
                present.add(-1)

            env.process(arrivals(env, run, counted_car))
            env.run()


        runs = ck.replicate(counted_wash, replications=5, seed=counting.seed)
        level_answer = runs.values("present").mean()
        print(ck.mean_interval(runs.values("present")))
        """,
        explanation="""
        The number of cars has a value at every moment, so it needs a level and not a tally. It rises on
        the first line of a car's process and falls on the last. If you lower it directly after
        `yield turn`, you measure the queue length. The difference between the two time averages is the
        utilization of the bay.
        """,
        computer=True,
    ),
    Number(
        name="second_stage",
        title="Add a stage",
        wording="""
        The function `car_wash` models a car wash with one bay and 100 cars. (Run the code that defines it
        first.) The owner now adds a second stage. After washing, a car leaves the bay and joins a first-come,
        first-served queue. One of **two** workers then dries it. Drying times are exponential with mean 7
        minutes. Draw one for each car from `run.stream("drying")`.

        Copy `car_wash`, and add this stage. Record each car's **total wait** in the two queues.
        Make 5 replications with the seed below, and delete nothing. What is the mean of the five
        responses, in minutes, to two decimals?
        """,
        setup=_CAR_WASH,
        make=_second_stage,
        data_name="two_stages",
        digits=2,
        hints=[
            "The workers are a second resource. Create it beside the bay, so that all the cars share it.",
            "A car needs two `with` blocks, one after the other. Read the clock before each request.",
            "Keep the first wait in a variable of the car's process, and call `wait.record` only once.",
        ],
        working="""
        def wash_and_dry(run):
            env = simpy.Environment()
            bay = simpy.Resource(env, 1)
            workers = simpy.Resource(env, 2)
            wait = run.tally("wait", env)

            def two_stage_car(washing):
                drying = run.stream("drying").exponential(7)
                waited = 0
                for resource, service in [(bay, washing), (workers, drying)]:
                    joined = env.now
                    with resource.request() as turn:
                        yield turn
                        waited += env.now - joined
                        yield env.timeout(service)
                wait.record(waited)

            env.process(arrivals(env, run, two_stage_car))
            env.run()


        runs = ck.replicate(wash_and_dry, replications=5, seed=two_stages.seed)
        second_stage_answer = runs.values("wait").mean()
        print(ck.mean_interval(runs.values("wait")))
        """,
        explanation="""
        The first `with` block must end before the second begins, so that the next car can use the bay.
        Each car records one observation, which is the sum of its two waits. The drying times have their
        own stream, so the arrivals and the washing times are the same as without this stage. Cars start
        drying in their order of arrival, so here you may also draw a drying time when drying starts. If
        cars could pass each other, a car could then get different drying times in different scenarios.
        Five replications are enough to check your program, but the interval shows that a real study needs
        more.
        """,
        computer=True,
    ),
    Choice(
        name="meaning",
        title="What does it mean?",
        wording="""
        A SimPy process reaches the line `yield env.timeout(5)`, in a model whose time unit is the minute.
        What happens?
        """,
        right="process",
        options={
            "process": Option(
                "This process pauses for 5 simulated minutes, while other processes continue.",
                "SimPy puts an event on the event list, and continues this process when the clock "
                "reaches it.",
            ),
            "everything": Option(
                "The clock moves forward by 5 minutes at once, and no other event happens in between.",
                "Then nobody could arrive during a service. Which event does SimPy take from the list next?",
            ),
            "computer": Option(
                "The computer waits for 5 minutes of real time, and then runs the next line.",
                "SimPy can simulate a day in less than a second. Which clock does a timeout use?",
            ),
            "ends": Option(
                "The function returns the value 5 and ends, so its later lines never run.",
                "That describes return. What can a generator do after a yield?",
            ),
        },
        hints=[
            "What does SimPy put on the event list at this line?",
            "Suppose that a customer is due to arrive 2 minutes from now. When is that event executed?",
        ],
        explanation="""
        The timeout is put on the event list, 5 minutes after the present time. SimPy then executes all
        the earlier events on the list, which belong to other processes. When the clock reaches the
        timeout, this process continues on its next line, with its variables unchanged.
        """,
    ),
    Choice(
        name="flaw",
        title="Find the flaw",
        wording="""
        The function `car_wash` is a correct model of a car wash with one bay. A student writes another
        program for the same system, `student_wash`, which reports that no car ever waits. What is the
        mistake?
        """,
        setup=[_CAR_WASH, _STUDENT_WASH],
        right="resource",
        options={
            "resource": Option(
                "Each car creates a bay of its own, so the cars never compete for one.",
                "Create the resource once, in the model function, so that all the cars share it.",
            ),
            "release": Option(
                "Each car releases the bay before its washing begins, so the bay is always free.",
                "That mistake also gives waits of 0, but here the timeout is inside the with block. How "
                "many bays are there?",
            ),
            "arrivals": Option(
                "The next car arrives only after the previous car has left, so no queue forms.",
                "That needs a yield before env.process, and this program has none. How many bays are there?",
            ),
            "nothing": Option(
                "Nothing: washing is faster than the arrivals on average, so no car has to wait.",
                "The times are random, so a car often arrives during a long wash. With a traffic "
                "intensity of 2/3, many cars must wait.",
            ),
        },
        hints=[
            "Compare `student_wash` with `car_wash`, line by line.",
            "Which lines run once for each replication, and which run once for each car?",
        ],
        explanation="""
        Every line inside `car` runs once for each car, so this program creates 100 bays. Anything that
        the cars share must be created once in each replication, in the model function. Several
        different mistakes give waits of 0, so the output alone does not identify this one.
        """,
    ),
    Text(
        name="explain",
        title="Explain it",
        wording="""
        A colleague has written her first SimPy model, of a ticket office with one clerk. She says: "It
        runs without an error message, and 1,000 replications give a very short confidence interval. So
        the program must be correct."

        Reply in four to six sentences. Explain why neither reason is enough, and propose two tests.
        """,
        hints=[
            "Think of a mistake that SimPy does not report. Would it be different in each replication?",
            "A test needs a result that you know beforehand. For which inputs do you know the waits?",
        ],
        model_answer="""
        Many mistakes in SimPy give no error message: without a yield before a timeout, for example, a
        service takes no time and the program still runs. A short interval shows only that the sampling
        error is small, and every replication repeats the same mistake. First, give the program three or
        four customers with fixed times, and compare each wait with a calculation by hand. Second, use
        exponential times with a traffic intensity below 1, make long runs, and delete the warm-up
        period. The interval for the mean wait should then cover the value from the M/M/1 formula.
        """,
        guide="""
        Give a quarter of the mark for each:

        - An example of a mistake that gives no error message.
        - The interval measures sampling error only, so more replications cannot reveal a mistake.
        - A test with fixed inputs, whose result is calculated by hand.
        - A second test whose expected result is stated, such as a comparison with queueing theory.
        """,
    ),
]
