"""A queue written as a user would write it for `replicate`."""

import simpy


def desk(run, servers=1, mean_gap=2.0, minutes=400):
    env = simpy.Environment()
    clerks = simpy.Resource(env, servers)
    gaps, services = run.stream("gaps"), run.stream("services")
    wait, queue = run.tally("wait", env), run.level("queue", env)

    def customer(service):
        arrived = env.now
        queue.add(1)
        with clerks.request() as turn:
            yield turn
            queue.add(-1)
            wait.record(env.now - arrived)
            yield env.timeout(service)

    def door():
        while True:
            yield env.timeout(gaps.exponential(mean_gap))
            env.process(customer(services.exponential(1.0)))

    env.process(door())
    env.run(until=minutes)
    return {"cost": 30 * servers}
