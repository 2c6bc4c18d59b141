"""A single-server queue in SimPy, event by event."""

import simpy


def single_server(gaps, services, present=()):
    """Return the arrivals' waits. `present` holds the services of those in the system at time 0."""
    env = simpy.Environment()
    server, waits = simpy.Resource(env), []

    def customer(service, counted):
        came = env.now
        with server.request() as turn:
            yield turn
            if counted:
                waits.append(env.now - came)
            yield env.timeout(service)

    def source():
        for gap, service in zip(gaps, services, strict=True):
            yield env.timeout(gap)
            env.process(customer(service, counted=True))

    for service in present:
        env.process(customer(service, counted=False))
    env.process(source())
    env.run()
    return waits
