"""The candy line in SimPy: a process for each machine, with the conveyors as containers."""

import simpy


def candy_shift(up, down, refill_minutes=0):
    """Return the pieces packed and the refills of one shift. `up` and `down` have a row for each machine."""
    env = simpy.Environment()  # Its clock counts ticks.
    candy, boxes = simpy.Container(env, 200, init=100), simpy.Container(env, 200, init=100)
    totals = {"pieces": 0, "refills": 0}

    def make(conveyor):
        amount = min(11, conveyor.capacity - conveyor.level)
        if amount:
            conveyor.put(amount)
        return amount, 1

    def pack():
        amount = min(10, candy.level)
        if boxes.level < amount:
            boxes.put(100)
            totals["refills"] += 1
            if refill_minutes:
                return 0, 4 * refill_minutes
        if amount:
            candy.get(amount)
            boxes.get(amount)
            totals["pieces"] += 100 * amount
        return amount, 1

    def machine(work, up, down, phase):
        yield env.timeout(phase)  # Within a tick the makers act before the packer.
        for works, repair in zip(up, down, strict=True):
            left = round(4 * works)
            while left:
                moved, ticks = work()
                left -= moved > 0
                yield env.timeout(ticks)
            yield env.timeout(4 * repair)

    env.process(machine(lambda: make(candy), up[0], down[0], 0.25))
    env.process(machine(lambda: make(boxes), up[1], down[1], 0.25))
    env.process(machine(pack, up[2], down[2], 0.5))
    env.run(until=960)
    return totals["pieces"], totals["refills"]
