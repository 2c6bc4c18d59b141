"""Appendix B: the Build questions."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ....analysis.checks import Floats
from ....models.fifo import trace_queue
from ....study.running.run import Run
from ....study.sources import replicate
from ..cases import Call, Case, Function, Trial
from ..questions import Code, Program, Question

_REPLICATIONS = 2


def _departures(arrival: Floats, service: Floats, chargers: int, places: int) -> Floats:
    """Return when each car leaves a station that holds `places` cars in all."""
    free, leaves = np.zeros(chargers), arrival.copy()
    for car, now in enumerate(arrival):
        if np.count_nonzero(leaves[:car] > now) < places:
            leaves[car] = free[free.argmin()] = max(now, free.min()) + service[car]
    return leaves


def _station_case(arrival: Floats, service: Floats, chargers: int, room: int, note: str) -> Case:
    right = _departures(arrival, service, chargers, chargers + room)
    slips = {
        "no_limit": _departures(arrival, service, chargers, arrival.size),
        "one_more": _departures(arrival, service, chargers, chargers + room + 1),
        "room_in_all": _departures(arrival, service, chargers, room),
        "sorted": np.sort(right),
        "no_time": arrival,
        "queue_only": right if room else arrival,
        "refused_zero": np.where(right > arrival, right, 0),
        "refused_omitted": right[right > arrival],
    }
    if room >= arrival.size:  # With a limit, these results depend on how the program counts the cars.
        slips |= {
            "one_charger": _departures(arrival, service, 1, room),
            "no_waits": arrival + service,
            "interarrival": _departures(arrival.cumsum(), service, chargers, room),
        }
    return Case(Call(arrival.tolist(), service.tolist(), chargers, room), right, slips, 0.006, note=note)


def _station_cases(rng: np.random.Generator) -> list[Case]:
    def cars(count: int) -> tuple[Floats, NDArray[Any]]:
        # Services are whole minutes and no two arrivals share their tenths, so none is at a departure.
        arrival = rng.integers(1, 3, count).cumsum() + rng.permutation(10)[:count] / 10
        return arrival.round(1), rng.integers(12, 25, count)

    arrival, service = cars(5)
    service[0] += 25
    day = rng.exponential(8, 60).cumsum(), rng.exponential(25, 60)
    return [
        _station_case(*cars(3), 1, 10, "There is one charger, and the queue is never full."),
        _station_case(arrival, service, 2, 10, "With two chargers, a later car can leave first."),
        _station_case(*cars(6), 2, 1, "Two cars can charge while one waits. A fourth leaves at once."),
        _station_case(*cars(4), 2, 0, "Nobody can wait, but a car that finds a free charger uses it."),
        _station_case(*day, 3, 2, "When a car leaves, its place must become free again."),
    ]


def _parcel_results(run: Run, packers: int, mean_gap: int, minutes: int) -> dict[str, tuple[float, float]]:
    """Return one replication's two responses: the right ones, and those of each wrong program."""
    size = 3 * minutes // mean_gap
    arrival = run.stream("arrivals").exponential(mean_gap, size).cumsum()
    scan, pack = run.stream("scanning").exponential(2, size), run.stream("packing").uniform(4, 10, size)
    scanned = trace_queue(arrival, scan).departure

    def mean(values: Floats, leaves: Floats) -> float:
        return float(values[leaves < minutes].mean())

    def level(rises: Floats, falls: Floats) -> float:
        return float((np.minimum(falls, minutes) - np.minimum(rises, minutes)).sum() / minutes)

    def both(leaves: Floats, arrives: Floats = arrival) -> tuple[float, float]:
        return mean(leaves - arrives, leaves), level(leaves - pack, leaves)

    leaves = trace_queue(scanned, pack, servers=packers).departure
    time, busy = both(leaves)
    earlier = np.append(0, arrival[:-1])
    leaves_earlier = trace_queue(trace_queue(earlier, scan).departure, pack, servers=packers).departure
    alone = arrival + (scan + pack).cumsum()
    return {
        "right": (time, busy),
        "one_packer": both(trace_queue(scanned, pack).departure),
        "two_packers": both(trace_queue(scanned, pack, servers=2).departure),
        "first_at_zero": both(leaves_earlier, earlier),
        "extra_yield": both(alone, alone - scan - pack),
        "recorded_early": (mean(leaves - pack - arrival, leaves - pack), busy),
        "packer_released": both(scanned + pack),
        "scanner_held": both(trace_queue(arrival, scan + pack).departure),
        "waits_only": (mean(leaves - arrival - scan - pack, leaves), busy),
        "clock": (mean(leaves, leaves), busy),
        "queue_counted": (time, level(scanned, leaves)),
        "never_lowered": (time, level(leaves - pack, np.full(size, np.inf))),
    }


def _parcel_case(seed: int, note: str, **settings: int) -> Case:
    def study(model: Function) -> list[Floats]:
        runs = replicate(model, {"test": settings}, replications=_REPLICATIONS, seed=seed)
        return [runs.values("time"), runs.values("busy")]

    rows = [_parcel_results(Run(seed=seed, replication=r + 1), **settings) for r in range(_REPLICATIONS)]
    found = {name: np.transpose([row[name] for row in rows]) for name in rows[0]}
    scenario = str({"test": settings}).replace("'", '"')
    text = f"ck.replicate(parcel_line, {scenario}, replications={_REPLICATIONS}, seed={seed})"
    order = 'The values are "time" in each replication, and then "busy" in each.'
    return Case(Trial(text, study), found.pop("right"), found, note=f"{order} {note}")


def _parcel_cases(rng: np.random.Generator) -> list[Case]:
    first, second, third = map(int, rng.integers(100, 10_000, size=3))
    return [
        _parcel_case(
            first,
            "They depend on the stream names and the stopping time.",
            packers=2,
            mean_gap=5,
            minutes=200,
        ),
        _parcel_case(second, "Does the model use all its arguments?", packers=3, mean_gap=3, minutes=120),
        _parcel_case(third, "Many parcels are still inside at the end.", packers=1, mean_gap=4, minutes=150),
    ]


QUESTIONS: list[Question] = [
    Program(
        name="charging_station",
        title="Write a model from its specification",
        wording="""
        Write a SimPy model of a station that charges electric cars. Its inputs are given, so it uses no
        random numbers and needs no `run`.

        | Part of the model | Specification |
        |---|---|
        | Arrivals | Car `i` arrives at the clock time `arrival_times[i]`. These times increase. |
        | Servers | There are `chargers` identical chargers. Car `i` needs one for `services[i]` minutes. |
        | Queue | First come, first served, with places for `room` waiting cars. `room` may be 0. |
        | Full station | A car that finds no free charger and no free place leaves at once. |
        | Start and stop | The station is empty at time 0. The run ends when the last car has left. |

        Return a list of the times at which the cars **leave**, in their order of **arrival**. A car that
        finds the station full leaves at its arrival time. No car arrives at the moment when another leaves.
        """,
        starter='''
        def charging_station(arrival_times, services, chargers, room):
            """Return the time at which each car leaves, in order of arrival."""
        ''',
        cases=_station_cases,
        right="A model that takes its inputs as lists can be tested exactly.",
        slips={
            "no_time": "Every car leaves when it arrives. Does each timeout have a yield before it?",
            "no_waits": "No car ever waits. Is there one shared resource? Is there a yield for the turn, and "
            "is the timeout inside the with block?",
            "interarrival": "That treats the arrival times as interarrival times. They are clock times.",
            "one_charger": "That is the result with one charger. What is the capacity of the resource?",
            "sorted": "Those times are in order of departure. Store each one under its car's number.",
            "no_limit": "No car is ever refused. Test for a full station, and end the process with return.",
            "one_more": "That admits one car too many. Should your comparison be > or >=?",
            "room_in_all": "That admits only `room` cars in all. A car at a charger is not in the queue.",
            "queue_only": "With room=0, that refuses a car even when a charger is free. Count all the cars "
            "that are inside.",
            "refused_zero": "That gives 0 for a car that finds the station full. When does that car leave?",
            "refused_omitted": "That list omits the cars that find the station full. Give a time for every "
            "car.",
        },
        hints=[
            "Write a process for one car, which receives the car's number. First leave out the limit.",
            """
            Count the cars that are inside, waiting or charging. How many are inside when the station is full?
            A process that assigns to such a count needs `nonlocal`.
            """,
            """
            Begin with the environment, the resource and `leaves = list(arrival_times)`. A car that is served
            later replaces its own value in that list.
            """,
        ],
        working='''
        def charging_station(arrival_times, services, chargers, room):
            """Return the time at which each car leaves, in order of arrival."""
            env = simpy.Environment()
            charger = simpy.Resource(env, capacity=chargers)
            leaves = list(arrival_times)
            inside = 0

            def car(i):
                nonlocal inside
                yield env.timeout(arrival_times[i])
                if inside >= chargers + room:
                    return
                inside += 1
                with charger.request() as turn:
                    yield turn
                    yield env.timeout(services[i])
                inside -= 1
                leaves[i] = env.now

            for i in range(len(arrival_times)):
                env.process(car(i))
            env.run()
            return leaves
        ''',
        explanation=[
            """
            All the processes start at time 0, so the first timeout of each is its arrival time. The station
            is full when it holds `chargers + room` cars. A test of the queue length alone fails when `room`
            is 0, because it refuses a car that could start at once. Cars can leave in a different order, so
            each stores its result under its own number.

            We test the model on the three trucks of appendix B, with one server.
            """,
            Code("""
            for room in [2, 1, 0]:
                print(f"room {room}:", charging_station([1, 2, 4], [5, 3, 4], 1, room))
            """),
            """
            With two places, the departures are at minutes 6, 9 and 13, as in the appendix. With one place,
            the third arrival is refused. With none, the second is refused too.
            """,
        ],
    ),
    Program(
        name="parcel_line",
        title="Write a model for `ck.replicate`",
        wording="""
        Write a model function for a depot that scans parcels and then packs them. Each stage has a
        first-come, first-served queue with no limit. A parcel releases the scanner as soon as it has been
        scanned.

        | Input | Its value for one parcel, in minutes |
        |---|---|
        | Interarrival time | `run.stream("arrivals").exponential(mean_gap)` |
        | Scanning, by one scanner | `run.stream("scanning").exponential(2)` |
        | Packing, by one of `packers` workers | `run.stream("packing").uniform(4, 10)` |

        The depot starts empty, and the first parcel arrives after one interarrival time. The run stops at
        `minutes`, even if parcels are still inside. Record two responses, and return nothing:

        - a tally `"time"`: each parcel's time from arrival to departure, recorded when it leaves;
        - a level `"busy"`: the number of workers who are packing.

        The check runs your model with `ck.replicate`. Use exactly these names and distributions, so that your
        parcels are the same as ours.
        """,
        starter='''
        def parcel_line(run, packers=2, mean_gap=5, minutes=480):
            """Simulate one replication, with the tally "time" and the level "busy"."""
        ''',
        cases=_parcel_cases,
        right="You can now give this model to `ck.replicate` with any scenarios.",
        slips={
            "one_packer": "That is the result with one packer. What is the capacity of the second resource?",
            "two_packers": "That model always has two packers. Use the argument `packers`.",
            "first_at_zero": "The first parcel arrives at time 0. Pause before you create each parcel.",
            "extra_yield": "Each interarrival time begins only when the previous parcel has left. Is there a "
            "yield before env.process?",
            "recorded_early": "That records the time when the packing starts. When does a parcel leave?",
            "packer_released": "No parcel ever waits for a packer. Is there a yield for the turn, and is the "
            "timeout inside the with block?",
            "scanner_held": "That keeps the scanner occupied during the packing. End the first with block "
            "before the second begins.",
            "waits_only": "That tally has only the waits. Include the scanning and the packing.",
            "clock": "That tally has the clock time at departure. Subtract the parcel's arrival time.",
            "queue_counted": "That level also counts the parcels that wait for a packer. When does a worker "
            "become busy?",
            "never_lowered": "That level is never lowered. What must happen when the packing ends?",
        },
        hints=[
            "You need two processes: one for a parcel, and one that creates the parcels.",
            "A parcel has two `with` blocks. The level rises after the second `yield turn`.",
            """
            Begin with the environment, two resources, `run.tally("time", env)` and `run.level("busy", env)`.
            Start every process with `env.process`, and end with `env.run(until=minutes)`.
            """,
        ],
        working='''
        def parcel_line(run, packers=2, mean_gap=5, minutes=480):
            """Simulate one replication, with the tally "time" and the level "busy"."""
            env = simpy.Environment()
            scanner, workers = simpy.Resource(env, 1), simpy.Resource(env, packers)
            time, busy = run.tally("time", env), run.level("busy", env)

            def parcel(scanning, packing):
                arrived = env.now
                with scanner.request() as turn:
                    yield turn
                    yield env.timeout(scanning)
                with workers.request() as turn:
                    yield turn
                    busy.add(1)
                    yield env.timeout(packing)
                    busy.add(-1)
                time.record(env.now - arrived)

            def source():
                while True:
                    yield env.timeout(run.stream("arrivals").exponential(mean_gap))
                    scanning = run.stream("scanning").exponential(2)
                    env.process(parcel(scanning, run.stream("packing").uniform(4, 10)))

            env.process(source())
            env.run(until=minutes)
        ''',
        explanation=[
            """
            The time in the system has one value for each parcel, so it needs a tally. The number of busy
            workers has a value at every moment, so it needs a level. Each input has its own stream, and
            parcels start both stages in their order of arrival. So the results are the same whether you draw
            a service time on arrival or when that service starts.

            We can test the level without another program. On average, a parcel arrives every 5 minutes and
            needs 7 minutes of packing. In the long run, the mean number of busy workers must be $7/5$.
            """,
            Code("""
            shifts = ck.replicate(parcel_line, replications=20, seed=197).delete(time=60)
            print("busy workers:", ck.mean_interval(shifts.values("busy")), "theory:", 7 / 5)
            """),
        ],
    ),
]
