"""The bank in SimPy, event by event."""

import simpy


def bank(gaps, services, *, tellers=4, minutes=480.0):
    """Return one day's responses, with the time averages gathered as the day goes."""
    env = simpy.Environment()
    counter, waits = simpy.Resource(env, tellers), []
    now = {"waiting": 0, "busy": 0}
    area = {"waiting": 0.0, "busy": 0.0}
    changed = 0.0

    def change(waiting=0, busy=0):
        nonlocal changed
        clock = min(env.now, minutes)
        for name, step in ("waiting", waiting), ("busy", busy):
            area[name] += now[name] * (clock - changed)
            now[name] += step
        changed = clock

    def customer(service):
        came = env.now
        change(waiting=1)
        with counter.request() as turn:
            yield turn
            waits.append(env.now - came)
            change(waiting=-1, busy=1)
            yield env.timeout(service)
            change(busy=-1)

    env.process(_door(env, customer, gaps, services, minutes))
    env.run()
    return {
        "mean_wait": sum(waits) / max(len(waits), 1),
        "served": len(waits),
        "mean_queue": area["waiting"] / minutes,
        "utilization": area["busy"] / (tellers * minutes),
        "end": max(env.now, minutes),
    }


def bank_mean_wait(gaps, services, *, tellers=4, minutes=480.0):
    """Return the mean wait alone, with no other bookkeeping: the fair side of a race."""
    env = simpy.Environment()
    counter, waits = simpy.Resource(env, tellers), []

    def customer(service):
        came = env.now
        with counter.request() as turn:
            yield turn
            waits.append(env.now - came)
            yield env.timeout(service)

    env.process(_door(env, customer, gaps, services, minutes))
    env.run()
    return sum(waits) / max(len(waits), 1)


def _door(env, customer, gaps, services, minutes):
    for gap, service in zip(gaps, services, strict=True):
        if env.now + gap > minutes:
            return
        yield env.timeout(gap)
        env.process(customer(service))
    raise AssertionError("The inputs ran out before closing.")
