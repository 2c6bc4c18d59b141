"""Lesson 09: the Build questions."""

import math
from collections.abc import Collection
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ....analysis.checks import Floats
from ....models.suspects import suspect_pharmacy
from ....study.running.run import Run
from ....study.sources import replicate
from ..cases import Call, Case, Function, Trial
from ..questions import Code, Program, Question

_RESPONSES = ["served", "lost", "wait", "line"]
_SYMPTOMS = {
    "stops": "Conservation fails: some cars are neither served nor lost.",
    "late": "Little's law fails: the waits do not agree with the queue length.",
    "empty": "An extreme input fails: try the smallest possible queue.",
}
_REMAINING = {"_and_".join(bugs): bugs for size in (1, 2, 3) for bugs in combinations(_SYMPTOMS, size)}


def _shop(arrival: Floats, service: Floats, bays: int, room: int, bugs: Collection[str] = ()) -> list[float]:
    """Return the responses of the tyre shop, with some of its bugs left in."""
    places = 0 if "empty" in bugs and room == 0 else bays + room
    free, cars = [0.0] * bays, list[tuple[float, float, float]]()
    for now, needs in zip(arrival.tolist(), service.tolist(), strict=True):
        if sum(leaves > now for _, _, leaves in cars) < places:
            start = max(now, min(free))
            free[free.index(min(free))] = start + needs
            cars.append((now, start, start + needs))
    stop = arrival[-1] + service[-1] if "stops" in bugs else math.inf
    end = stop if "stops" in bugs else max(arrival[-1], *free)
    recorded = [(joins, leaves if "late" in bugs else start) for joins, start, leaves in cars]
    waits = [time - joins for joins, time in recorded if time < stop]
    return [
        int(sum(leaves < stop for _, _, leaves in cars)),
        arrival.size - len(cars),
        sum(waits) / len(waits) if waits else math.nan,
        sum(min(start, end) - joins for joins, start, _ in cars) / end,
    ]


def _shop_case(arrival: Floats, service: Floats, bays: int, room: int) -> Case:
    def settings() -> dict[str, object]:
        return {"arrival_times": arrival.tolist(), "services": service.tolist(), "bays": bays, "room": room}

    def one_day(model: Function) -> object:
        return replicate(model, {"test": settings()}, replications=1).to_frame()[_RESPONSES]

    given = arrival, service, bays, room
    slips = {name: _shop(*given, bugs) for name, bugs in _REMAINING.items()}
    slips["one_more"] = _shop(arrival, service, bays, room + 1)
    if room:  # With no room, the result depends on how the program tests for a full shop.
        slips["no_queue"] = _shop(arrival, service, bays, 0)
    return Case(
        Trial(Call(*given).shown("tyre_shop").replace("(", "(run, ", 1), one_day),
        _shop(*given),
        slips,
        note="The four values are served, lost, wait and line. The run must end when the last car leaves.",
    )


def _shop_cases(rng: np.random.Generator) -> list[Case]:
    def cars(count: int) -> tuple[Floats, NDArray[Any]]:
        # Services are whole minutes and no two arrivals share their tenths, so none is at a departure.
        arrival = rng.integers(1, 3, count).cumsum() + rng.permutation(10)[:count] / 10
        return arrival.round(1), rng.integers(12, 25, count)

    return [
        _shop_case(*cars(3), bays=1, room=5),
        _shop_case(*cars(6), bays=2, room=2),
        _shop_case(*cars(4), bays=2, room=0),
        _shop_case(rng.exponential(8, 40).cumsum(), rng.exponential(25, 40), bays=3, room=1),
    ]


class _Row(NamedTuple):
    time: float
    customer: int
    event: str
    line: int
    busy: int


def _crowded_day(letter: str, rng: np.random.Generator) -> list[_Row]:
    """Return a short trace of a pharmacy, in which somebody gives up."""
    while True:
        rows: list[tuple[float, int, str, int, int]] = []
        run = Run(seed=int(rng.integers(100, 10_000)))
        suspect_pharmacy(letter)(run, room=2, mean_gap=1, minutes=8, trace=rows)
        if any(event == "gives up" for _, _, event, _, _ in rows):
            return [_Row(round(float(row[0]), 2), *row[1:]) for row in rows]


def _audit_case(rows: list[_Row], extra: float, note: str) -> Case:
    """Return the case of a run that stops `extra` minutes after its last row."""
    end = round(rows[-1].time + extra, 2)
    joins, starts, leaves, lost = (
        {row.customer: row.time for row in rows if row.event == event}
        for event in ("joins", "starts", "leaves", "gives up")
    )
    inside = rows[-1].line + rows[-1].busy
    counted = len(leaves) + len(lost) + inside
    imbalance = len(joins | lost) - counted
    line, lasted = np.array([row.line for row in rows]), np.diff([row.time for row in rows], append=end)
    area = float(line @ lasted)
    waited = sum(starts.get(customer, end) - time for customer, time in joins.items())
    slips = {
        "nobody_inside": (imbalance + inside, area, waited),
        "queue_only": (imbalance + rows[-1].busy, area, waited),
        "joins_only": (len(joins) - counted, area, waited),
        "arrival_rows": (len(joins) + len(lost) - counted, area, waited),
        "sign": (-imbalance, area, waited),
        "last_area": (imbalance, area - rows[-1].line * lasted[-1], waited),
        "earlier_interval": (imbalance, line[1:] @ lasted[:-1], waited),
        "time_average": (imbalance, area / end, waited),
        "unfinished": (imbalance, area, sum(time - joins[customer] for customer, time in starts.items())),
        "copied": (imbalance, area, area),
    }
    if not rows[-1].line:  # Otherwise the result depends on whether the program adds the last area.
        slips["earlier_from_zero"] = imbalance, line[1:] @ lasted[:-1] + line[0] * rows[0].time, waited
    call = Call([tuple(row) for row in rows], end)
    return Case(call, (imbalance, area, waited), slips, within=0.006, note=note)


def _audit_cases(rng: np.random.Generator) -> list[Case]:
    first, second, third, fourth = map(int, rng.integers(2, 7, size=4).cumsum())
    two = [
        _Row(first, 1, "joins", 1, 0),
        _Row(first, 1, "starts", 0, 1),
        _Row(second, 2, "joins", 1, 1),
        _Row(third, 1, "leaves", 1, 0),
        _Row(third, 2, "starts", 0, 1),
        _Row(fourth, 2, "leaves", 0, 0),
    ]
    return [
        _audit_case(two, 0, "This trace is correct, and ends empty."),
        _audit_case(two[:3], (third - second) / 2, "At the end, one customer is in service and one waits."),
        _audit_case(_crowded_day("D", rng), 0, "A customer who gives up has arrived, but does not wait."),
        _audit_case(_crowded_day("F", rng), 0, "This program has a bug: customers give up, and then join."),
        _audit_case(
            [row._replace(line=row.line + row.busy) for row in _crowded_day("E", rng)],
            2,
            "This program has a bug: its queue length includes the customers in service.",
        ),
    ]


QUESTIONS: list[Question] = [
    Program(
        name="tyre_shop",
        title="Correct a program",
        wording="""
        The program `faulty_shop` has **three bugs**. Here is the conceptual model that it should follow.

        | Part of the model | Specification |
        |---|---|
        | Arrivals | Car `i` arrives at the clock time `arrival_times[i]`. There is at least one car. |
        | Servers | There are `bays` identical bays. Car `i` needs one for `services[i]` minutes. |
        | Queue | First come, first served, with `room` places. `room` is 0 or more. |
        | Balking | A car that finds no free bay and no free place in the queue is lost. |
        | Start and stop | The shop is empty at time 0. The run ends when the last car has left. |
        | `wait`, `line` | The mean wait in the queue of the served cars, and the time average of its length |
        | `served`, `lost` | The numbers of cars that finish service, and that are lost |
        | `busy`, `end` | The time average of the number of busy bays, and the length of the run |

        Find the bugs with the checks of lesson 09. The function `shop_day` runs a program once, as in
        `shop_day(faulty_shop, [1, 2, 4], [5, 3, 4], 1, 2)`. Then copy the program into `tyre_shop`, and
        correct it. Keep the names of its arguments and responses. No car arrives at the moment when another
        leaves.
        """,
        setup='''
        def faulty_shop(run, arrival_times, services, bays, room):
            env = simpy.Environment()
            bay = simpy.Resource(env, capacity=bays)
            wait = run.tally("wait", env)
            line, busy = run.level("line", env), run.level("busy", env)
            counts = {"served": 0, "lost": 0}

            def car(i):
                yield env.timeout(arrival_times[i])
                if line.value >= room:
                    counts["lost"] += 1
                    return
                line.add(1)
                with bay.request() as turn:
                    yield turn
                    line.add(-1)
                    busy.add(1)
                    yield env.timeout(services[i])
                    wait.record(env.now - arrival_times[i])
                    busy.add(-1)
                counts["served"] += 1

            for i in range(len(arrival_times)):
                env.process(car(i))
            env.run(until=arrival_times[-1] + services[-1])
            return {"served": counts["served"], "lost": counts["lost"], "end": env.now}


        def shop_day(program, arrival_times, services, bays, room):
            """Run a program once, and return its responses."""
            inputs = {
                "arrival_times": arrival_times,
                "services": services,
                "bays": bays,
                "room": room,
            }
            return ck.replicate(program, {"test": inputs}, replications=1).to_frame().iloc[0]
        ''',
        starter='''
        def tyre_shop(run, arrival_times, services, bays, room):
            """Simulate one day, as the conceptual model specifies."""
        ''',
        cases=_shop_cases,
        right="Each of the three bugs needed a different check.",
        slips={
            name: " ".join(
                [["One bug remains.", "Two bugs remain.", "All three bugs remain."][len(bugs) - 1]]
                + [_SYMPTOMS[bug] for bug in bugs]
            )
            for name, bugs in _REMAINING.items()
        }
        | {
            "one_more": "That admits one car too many. Should your comparison be > or >=?",
            "no_queue": "No car ever waits. A car is lost only if the bays and the queue are both full.",
        },
        hints=[
            "Work out a day with three cars by hand, and compare every response with the program's.",
            "Is `served + lost` the number of cars? Is `line * end` equal to `served * wait`?",
            "One bug appears only with an extreme input. Try the smallest value that each input may have.",
        ],
        working='''
        def tyre_shop(run, arrival_times, services, bays, room):
            """Simulate one day, as the conceptual model specifies."""
            env = simpy.Environment()
            bay = simpy.Resource(env, capacity=bays)
            wait = run.tally("wait", env)
            line, busy = run.level("line", env), run.level("busy", env)
            counts = {"served": 0, "lost": 0}

            def car(i):
                yield env.timeout(arrival_times[i])
                if line.value + busy.value >= bays + room:  # corrected
                    counts["lost"] += 1
                    return
                line.add(1)
                with bay.request() as turn:
                    yield turn
                    line.add(-1)
                    busy.add(1)
                    wait.record(env.now - arrival_times[i])  # moved
                    yield env.timeout(services[i])
                    busy.add(-1)
                counts["served"] += 1

            for i in range(len(arrival_times)):
                env.process(car(i))
            env.run()  # corrected
            return {"served": counts["served"], "lost": counts["lost"], "end": env.now}
        ''',
        explanation=[
            "We apply three checks to both programs, with three cars and one bay.",
            Code("""
            for version in [faulty_shop, tyre_shop]:
                usual = shop_day(version, [1, 2, 4], [5, 3, 4], 1, 2)
                no_room = shop_day(version, [1, 2, 4], [5, 3, 4], 1, 0)
                area, waited = usual.line * usual.end, usual.served * usual.wait
                print(version.__name__)
                print(f"  served or lost: {usual.served + usual.lost:.0f} of 3")
                print(f"  area {area:.1f}, sum of the waits {waited:.1f}")
                print(f"  lost with no room: {no_room.lost:.0f} of 3")
            """),
            """
            - **Conservation** fails because the run stops too early. The stopping time assumes that the last
              car does not wait, and that no other car leaves after it. Remove `until`.
            - **Little's law** fails because the wait is recorded after the service, so it is the time in the
              system. Correct the stopping time before you use this check: the law is exact only for a run
              that ends empty.
            - **An extreme input** reveals the third bug. With `room=0`, every car is lost, even when a bay is
              free. For any larger value the faulty test is correct, so ordinary inputs cannot reveal it.
            """,
        ],
    ),
    Program(
        name="audit",
        title="Check a trace",
        wording="""
        Write a function that tests conservation and Little's law on a trace. The argument `rows` is a list
        with at least one row, in order of time. Each row is `(time, customer, event, line, busy)`, where
        `line` and `busy` are the numbers waiting and in service **just after** the event. The events are
        `"joins"`, `"gives up"`, `"starts"` and `"leaves"`.

        The run starts empty at time 0. It stops at `end`, which may be after the last row, and customers may
        still be inside. Return three numbers, in this order:

        1. The **imbalance**: arrived − served − lost − still inside. Count each different customer number as
           one arrival, each `"leaves"` row as served, and each `"gives up"` row as lost. Take the number
           still inside (waiting or in service) from the last row.
        2. The **area** under the graph of `line`, from 0 to `end`.
        3. The **total wait**, from the times of `"joins"` and `"starts"`, without using `line`. A customer
           who is still waiting counts until `end`.

        For a correct program, the first number is 0 and the other two are equal. Some of the traces that we
        give your function come from faulty programs. Try your function first: `audit(sample_rows, 10)`
        should return 0, 7 and 7.
        """,
        setup="""
        sample_rows = [
            (1, 1, "joins", 1, 0),
            (1, 1, "starts", 0, 1),
            (2, 2, "joins", 1, 1),
            (4, 3, "gives up", 1, 1),
            (6, 1, "leaves", 1, 0),
            (6, 2, "starts", 0, 1),
            (7, 4, "joins", 1, 1),
        ]
        """,
        starter='''
        def audit(rows, end):
            """Return (imbalance, area, total wait) for a trace."""
        ''',
        cases=_audit_cases,
        right="You can use it on any program that writes such a trace.",
        slips={
            "nobody_inside": "That imbalance leaves out the customers who are still inside at the end.",
            "queue_only": "That imbalance leaves out the customers in service. They are still inside too.",
            "joins_only": "That counts only those who join as arrivals. Those who give up have arrived too.",
            "arrival_rows": "That counts rows as arrivals, so it cannot detect a customer who is counted "
            "twice. Count different customer numbers.",
            "sign": "That imbalance has the wrong sign. Subtract the other counts from the arrivals.",
            "last_area": "That area stops at the last row. The last state lasts until the end.",
            "earlier_interval": "That gives each state the time before its row. It holds after the row.",
            "earlier_from_zero": "That multiplies each row's `line` by the time before that row. The queue "
            "is empty until the first row, and each value lasts until the next row.",
            "time_average": "That is the time average of the queue length. Return the area itself.",
            "unfinished": "That total leaves out the customers who are still waiting at the end.",
            "copied": "Your area and total wait are always equal, so they cannot reveal a bug. Calculate one "
            "from the queue length, and the other from the times of the events.",
        },
        hints=[
            "Calculate the three numbers separately. First find them by hand for `sample_rows`.",
            """
            A `set` of the customer numbers holds each one once. For the area, a row's `line` lasts until the
            time of the next row, or until `end`.
            """,
            """
            Make a dictionary of the time at which each customer joins, and another for the starts.
            `started.get(customer, end)` gives `end` for a customer who has not started.
            """,
        ],
        working='''
        def audit(rows, end):
            """Return (imbalance, area, total wait) for a trace."""
            times, customers, events, line, busy = zip(*rows, strict=True)  # the columns
            gone = events.count("leaves") + events.count("gives up")
            imbalance = len(set(customers)) - gone - line[-1] - busy[-1]

            area = np.sum(np.array(line) * np.diff(times, append=end))

            joined = {row[1]: row[0] for row in rows if row[2] == "joins"}
            started = {row[1]: row[0] for row in rows if row[2] == "starts"}
            waited = sum(started.get(customer, end) - joined[customer] for customer in joined)
            return imbalance, area, waited
        ''',
        explanation=[
            """
            A check can fail only if its two sides come from different measurements. Here the area uses the
            program's own count of the queue, and the total wait uses the times of the events. Unfinished
            waits count until `end`, so the two sides are exactly equal even if the run does not end empty.

            We apply the function to three programs of lesson 09.
            """,
            Code("""
            for letter in "DFA":
                rows = []
                ck.models.suspect_pharmacy(letter)(ck.Run(seed=9), trace=rows)
                imbalance, area, waited = audit(rows, rows[-1][0])
                print(f"{letter}: imbalance {imbalance}, area {area:.1f}, total wait {waited:.1f}")
            """),
            """
            Program D passes. Program F has a negative imbalance, because it counts some customers as both
            lost and served. Program A passes too, although it failed Little's law in the lesson. Its events
            are correct, and its bug is in the tally. So also compare the total wait with the program's own
            report.
            """,
        ],
    ),
]
