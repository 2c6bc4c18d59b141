"""The monthly reviewed inventory in SimPy, event by event."""

import simpy


def inventory(gaps, sizes, lead_times, *, reorder_below, order_up_to):
    """Return the cost of each month, with one lead time for each review."""
    env = simpy.Environment()
    stock, on_order, accrued, since, costs = 50, 0, 0.0, 0.0, []

    def change(items):
        nonlocal stock, accrued, since
        accrued += (stock if stock > 0 else -4 * stock) * (env.now - since)
        stock, since = stock + items, env.now

    def demands():
        for gap, size in zip(gaps, sizes, strict=True):
            yield env.timeout(gap)
            change(-size)

    def delivery(items, lead_time):
        nonlocal on_order
        on_order += items
        yield env.timeout(lead_time)
        on_order -= items
        change(items)

    def reviews():
        nonlocal accrued
        for lead_time in lead_times:
            yield env.timeout(1)
            change(0)
            if stock + on_order < reorder_below:
                items = order_up_to - stock - on_order
                accrued += 60 + 5 * items
                env.process(delivery(items, lead_time))
            costs.append(accrued)
            accrued = 0.0

    env.process(demands())
    env.run(env.process(reviews()))
    return costs
