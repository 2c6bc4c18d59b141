"""The dump trucks, event by event in SimPy."""

import simpy


def mean_response(loaders, loading, weighing, travel, minutes):
    """Run one replication. Each table of times has a row for each visit and a column for each truck."""
    env, responses = simpy.Environment(), []
    loader, scale = simpy.Resource(env, loaders), simpy.Resource(env)

    def truck(number):
        for visit in range(len(loading)):
            came = env.now
            for resource, times in (loader, loading), (scale, weighing):
                with resource.request() as turn:
                    yield turn
                    yield env.timeout(times[visit, number])
            responses.append(env.now - came)
            yield env.timeout(travel[visit, number])
        raise AssertionError("too few visits were drawn")

    for number in range(loading.shape[1]):
        env.process(truck(number))
    env.run(until=minutes)
    return sum(responses) / len(responses)
