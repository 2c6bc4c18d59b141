"""Lesson 09: the Stretch questions."""

import numpy as np

from ....analysis.checks import Floats
from ..judge import Slip
from ..questions import Code, Number, Problem, Question, roundings


def _balking(rng: np.random.Generator) -> Problem:
    mean_gap, room = int(rng.integers(3, 7)), int(rng.integers(2, 4))
    service = int(rng.integers(mean_gap + 2, 3 * mean_gap))

    def shares(places: int, fastest: int = 2, slowest: int = 1) -> Floats:
        weights = np.cumprod([1, *(service / mean_gap / np.arange(1, places + 1).clip(slowest, fastest))])
        return np.asarray(weights / weights.sum())

    def queue(p: Floats) -> float:
        return float(np.maximum(np.arange(p.size) - 2, 0) @ p)

    def wait(p: Floats) -> float:
        return float(queue(p) * mean_gap / (1 - p[-1]))

    p = shares(room + 2)
    return Problem(
        data={"mean_gap": mean_gap, "mean_service": service, "room": room},
        answer=wait(p),
        right="This special case runs the code for balking, which the M/M/1 case does not.",
        otherwise=f"Check your first step: the share of time with nobody inside is {p[0]:.4f}.",
        slips=[
            Slip(
                "all_arrivals",
                queue(p) * mean_gap,
                "That uses the rate of all arrivals. Little's law needs the rate of those who join.",
            ),
            Slip("queue_length", queue(p), "That is the mean queue length. Now use Little's law."),
            Slip(
                "in_system",
                wait(p) + service,
                "That is the time in the system. For the wait, count only the customers in the queue.",
            ),
            Slip(
                "room_in_all",
                wait(shares(room)),
                "That shop holds only `room` customers in all. Two more can be in service.",
            ),
            Slip(
                "one_rate",
                wait(shares(room + 2, fastest=1)),
                "That uses the departure rate μ in every state. What is it when both pharmacists are busy?",
            ),
        ],
        more_slips=[
            Slip(
                "two_rates",
                wait(shares(room + 2, slowest=2)),
                "That uses the departure rate 2μ in every state. What is it with one customer inside?",
            ),
            Slip(
                "everyone_served",
                wait(shares(room + 2, fastest=room + 2)),
                "That uses the departure rate nμ. How many customers can be in service at the same time?",
            ),
            Slip(
                "one_more",
                wait(shares(room + 3)),
                "That shop holds one customer too many. What is the largest possible number inside?",
            ),
            Slip(
                "multiplied",
                queue(p) * (1 - p[-1]) / mean_gap,
                "That multiplies by the rate. Solve L = λw for w.",
            ),
        ],
        accepted=[
            value
            for used in (p, p.round(2), p.round(3), p.round(4))
            for value in roundings(
                lambda line, rate: line / rate,
                line=(queue(used), 2, 3),
                rate=((1 - used[-1]) / mean_gap, 2, 3, 4),
            )
        ],
    )


QUESTIONS: list[Question] = [
    Number(
        name="balking",
        title="A special case with balking",
        wording=r"""
        A comparison with the M/M/1 queue does not test the code for balking. Derive a known answer that does.
        A pharmacy never closes, and has **two** pharmacists and `room` places in its queue. Interarrival and
        service times are independent and exponential, with means `mean_gap` and `mean_service` minutes.

        Let $p_n$ be the long-run share of time with $n$ customers inside. You may use these facts:

        - Customers arrive at rate $\lambda$, and each busy pharmacist finishes services at rate $\mu$.
        - In the long run, the number inside rises from $n - 1$ to $n$ as often as it falls from $n$ to
          $n - 1$.
        - The share of arrivals that find $n$ customers inside is also $p_n$.

        Find the long-run **mean wait in the queue** of the customers who join it, in minutes, to two
        decimals. Keep four decimals in the steps of your calculation.
        """,
        make=_balking,
        data_name="small_shop",
        digits=2,
        hints=[
            "Find every $p_n$ first. They give the mean queue length, and Little's law then gives the wait.",
            r"""
            Rises from $n - 1$ to $n$ happen $\lambda\,p_{n-1}$ times per minute. How often does the number
            fall from $n$, if $n$ is 1? And if $n$ is 2 or more?
            """,
            r"Begin with $\lambda\,p_0 = \mu\,p_1$. Write each $p_n$ as a multiple of $p_0$. They add up "
            r"to 1.",
        ],
        working="""
        arrival_rate, service_rate = 1 / small_shop.mean_gap, 1 / small_shop.mean_service
        weights = [1]
        for n in range(1, small_shop.room + 3):
            weights.append(weights[-1] * arrival_rate / (min(n, 2) * service_rate))
        p = np.array(weights) / sum(weights)
        mean_queue = sum((n - 2) * p[n] for n in range(3, len(p)))
        joining_rate = arrival_rate * (1 - p[-1])
        balking_answer = mean_queue / joining_rate
        print("shares of time:", p.round(4))
        print(f"mean queue length {mean_queue:.4f}, rate of joining {joining_rate:.4f}")
        print(f"mean wait: {balking_answer:.2f}")
        """,
        explanation=[
            r"""
            The shop holds at most $K$ = `room` + 2 customers. With $n$ inside, $\min(n, 2)$ pharmacists are
            busy. The rises and the falls are equally frequent, so

            $$\lambda\,p_{n-1} = \min(n, 2)\,\mu\,p_n, \qquad n = 1, \dots, K.$$

            This gives each $p_n$ as a multiple of $p_0$, and their sum must be 1. A share $p_K$ of the
            arrivals is lost, so the effective arrival rate is $\lambda\,(1 - p_K)$. By Little's law,

            $$w_Q = \frac{L_Q}{\lambda\,(1 - p_K)}, \qquad L_Q = \sum_{n=3}^{K} (n - 2)\,p_n.$$

            We now apply this check to two programs of lesson 09: the correct program D, and program H,
            which has a bug but passed the six checks there.
            """,
            Code("""
            settings = {
                "room": small_shop.room,
                "mean_gap": small_shop.mean_gap,
                "mean_service": small_shop.mean_service,
                "minutes": 3_000,
            }
            for letter in "DH":
                tested = ck.models.suspect_pharmacy(letter)
                long_runs = ck.replicate(tested, {"small": settings}, replications=10, seed=98)
                found = ck.mean_interval(long_runs.delete(time=100).values("wait"), level=0.99)
                print(f"{letter}: {found}, covers the true value: {balking_answer in found}")
            """),
            """
            Program H allows one more customer to wait, so its long-run mean wait is higher than the true
            value. A short queue is often full, which makes this bug easier to detect. The check is
            statistical, so it can still miss the bug, or give a false alarm for D.
            """,
        ],
    ),
]
