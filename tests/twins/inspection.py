"""The inspection station, event by event in SimPy."""

import simpy

SPACES = {2: (0, 0), 3: (1, 0), 4: (0, 1)}


def mean_response(design, arrivals, checks, minutes):
    """Run one replication. `checks` has, for each vehicle, the times of its checks."""
    env, responses = simpy.Environment(), []
    stalls = simpy.Resource(env, 3)
    places = []  # What a vehicle passes through, one at a time: a post with its check, or a space.
    if design != 1:
        for check, spaces in enumerate([*SPACES[design], 0]):
            places += [(simpy.Resource(env), check)] + [(simpy.Resource(env), None) for _ in range(spaces)]

    def in_a_stall(times):
        came = env.now
        with stalls.request() as turn:
            yield turn
            yield env.timeout(sum(times))
        responses.append(env.now - came)

    def along_the_line(times):
        came, held = env.now, None
        for place, check in places:
            turn = place.request()
            yield turn
            if held is not None:
                held.resource.release(held)  # Only now, which is what blocks the vehicle behind.
            held = turn
            if check is not None:
                yield env.timeout(times[check])
        held.resource.release(held)
        responses.append(env.now - came)

    def source():
        for arrival, times in zip(arrivals, checks, strict=True):
            yield env.timeout(max(arrival - env.now, 0))
            env.process(in_a_stall(times) if design == 1 else along_the_line(times))

    env.process(source())
    env.run(until=minutes)
    return sum(responses) / len(responses)


def line_on_its_own_numbers(rng, design=2, minutes=960):
    """Run one replication of a line, with inputs that owe nothing to coursekit."""
    vehicles = minutes // 3
    arrivals = [0, 0, *rng.exponential(60 / 9.5, vehicles - 2).cumsum().tolist()]
    return mean_response(
        design, arrivals, rng.normal([5.85, 5.4, 4.95], 0.5, (vehicles, 3)).tolist(), minutes
    )
