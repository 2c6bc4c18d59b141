"""Able and Baker in SimPy: two operators who take calls from one line."""

from bisect import bisect_right
from collections import deque
from itertools import accumulate

import simpy

GAPS = {1: 0.25, 2: 0.40, 3: 0.20, 4: 0.15}
TALK = {"Able": {2: 0.30, 3: 0.28, 4: 0.25, 5: 0.17}, "Baker": {3: 0.35, 4: 0.25, 5: 0.20, 6: 0.20}}


def draw(table, uniform):
    return list(table)[bisect_right(list(accumulate(table.values()))[:-1], uniform)]


def call_centre(gap_uniforms, service_uniforms, *, minutes=120):
    """Return Able's utilization, and the mean time in system of the calls finished by the end."""
    env = simpy.Environment()
    line, idle, times, able_minutes = deque(), {"Able": True, "Baker": True}, [], []

    def callers():
        for gap, luck in zip(gap_uniforms, service_uniforms, strict=True):
            line.append((env.now, luck))
            yield env.timeout(draw(GAPS, gap))

    def talk(name, rang, luck):
        yield env.timeout(draw(TALK[name], luck))
        idle[name] = True
        times.append(env.now - rang)

    def switchboard():
        while True:
            yield env.timeout(0)  # Let this minute's calls and hang-ups happen first.
            for name in "Able", "Baker":
                if line and idle[name]:
                    idle[name] = False
                    env.process(talk(name, *line.popleft()))
            able_minutes.append(not idle["Able"])
            yield env.timeout(1)

    env.process(callers())
    env.process(switchboard())
    env.run(until=minutes + 0.5)
    return sum(able_minutes[:minutes]) / minutes, sum(times) / len(times)
