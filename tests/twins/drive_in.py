"""The drive-in bank, event by event in SimPy."""

import numpy as np
import simpy


def drive_in_run(arrivals, services, walk_in, minutes=120):
    """Return the waits of the cars that begin service by `minutes`.

    With no car waiting, the teller serves walk-in customers one after another. `walk_in(now, car)`
    gives the length of the next one, where `car` is the number of the next car to come; with
    `walk_in=None` the teller just waits.
    """
    env, waits = simpy.Environment(), []
    line = simpy.Store(env)

    def road():
        for car, arrival in enumerate(arrivals):
            yield env.timeout(max(arrival - env.now, 0))
            line.put(car)

    def teller():
        while len(waits) < len(arrivals):
            while walk_in is not None and not line.items:
                yield env.timeout(walk_in(env.now, len(waits)))
            car = yield line.get()
            waits.append(env.now - arrivals[car])
            yield env.timeout(services[car])

    env.process(road())
    env.process(teller())
    env.run(until=minutes)
    return np.array(waits)
