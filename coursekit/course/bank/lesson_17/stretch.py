"""Lesson 17: the Stretch questions."""

import math

import numpy as np

from ..judge import Slip
from ..questions import Code, Number, Problem, Question, Study, Text, roundings


def _input_error(rng: np.random.Generator) -> Problem:
    a, size = int(rng.integers(10, 16)), 500 * int(rng.integers(4, 11))
    s = round(a * rng.uniform(0.62, 0.76), 1)
    slope_s, slope_a = s * (2 * a - s) / (a - s) ** 2, s**2 / (a - s) ** 2
    share = 1.96 / math.sqrt(size)
    from_s, from_a = slope_s * s * share, slope_a * a * share
    both = math.hypot(from_s, from_a)
    return Problem(
        data={"a": a, "s": s, "n": size},
        answer=both,
        right="More replications cannot reduce this error. Only more measurements can.",
        otherwise=f"The half-width for s is {s * share:.3f}. By how much does W change for each minute of s?",
        slips=[
            Slip(
                "added",
                from_s + from_a,
                "That adds the two errors. They are independent, so their squares add.",
            ),
            Slip("service_only", from_s, "That is the error from s alone. The mean a is an estimate too."),
            Slip("arrivals_only", from_a, "That is the error from a alone. The mean s is an estimate too."),
            Slip(
                "standard_error",
                both / 1.96,
                "That is the standard error. Multiply it by the critical value.",
            ),
        ],
        more_slips=[
            Slip(
                "no_slopes",
                math.hypot(s, a) * share,
                "That combines the errors of the inputs. First find how much each of them changes W.",
            ),
            Slip(
                "whole_width",
                2 * both,
                "That is the whole width. Give the distance from the centre to one end.",
            ),
            Slip(
                "numerator_only",
                math.hypot(2 * s / (a - s) * s * share, from_a),
                "That differentiates only s². The denominator depends on s too.",
            ),
            Slip(
                "no_deviation",
                math.hypot(slope_s, slope_a) * share,
                "That gives each measured time a standard deviation of 1. What is it for an exponential "
                "time?",
            ),
        ],
        accepted=[
            *roundings(
                lambda slope_s, slope_a, h_s, h_a: math.hypot(slope_s * h_s, slope_a * h_a),
                slope_s=(slope_s, 2),
                slope_a=(slope_a, 2),
                h_s=(s * share, 2, 3),
                h_a=(a * share, 2, 3),
            ),
            *roundings(
                lambda e_s, e_a: 1.96 * math.hypot(slope_s * e_s, slope_a * e_a),
                e_s=(s / math.sqrt(size), 2, 3),
                e_a=(a / math.sqrt(size), 2, 3),
            ),
        ],
    )


def _time_in_shop(mean_visit: float, fails: float) -> float:
    """Return a part's steady-state mean time in the shop, for a mean interarrival time of 10.

    By Jackson's theorem, the number of parts is that of an M/M/2 queue with the same traffic intensity.
    """
    work = mean_visit / (1 - fails)
    return work / (1 - (work / 20) ** 2)


def _paint_study(rng: np.random.Generator) -> Problem:
    mean_visit, fails = int(rng.integers(90, 101)) / 10, int(rng.integers(22, 27)) / 100
    now, new = _time_in_shop(mean_visit, fails), _time_in_shop(mean_visit, 0.05)
    return Problem(
        data={"mean_visit": mean_visit, "fails": fails, "seed": int(rng.integers(100, 10_000))},
        answer=now - new,
        right="Your project needs the same steps, but it will have no true value to compare with.",
        otherwise="Verify the model first. "
        "With no failures and very many booths, the mean time must equal mean_visit.",
        slips=[
            Slip(
                "sign", new - now, "That is the new time minus the present one. A reduction is the opposite."
            ),
            Slip("present", now, "That is the present mean time. The question asks for its reduction."),
            Slip(
                "each_visit",
                now * (1 - fails) - new * 0.95,
                "That is near the reduction for a single visit. Record each part once, when it finally "
                "leaves.",
            ),
        ],
        more_slips=[
            Slip(
                "wait_only",
                now - new - mean_visit * (1 / (1 - fails) - 1 / 0.95),
                "That is near the reduction in the wait alone. Include the time in the booths, "
                "and check that a part can fail more than once.",
            ),
        ],
    )


QUESTIONS: list[Question] = [
    Number(
        name="input_error",
        title="The error from the inputs",
        wording="""
        An M/M/1 queue has a mean interarrival time $a$ and a mean service time $s$. Its steady-state mean
        wait is $W = s^2/(a - s)$. An analyst has estimated $a$ from $n$ measured interarrival times, and $s$
        from $n$ service times. She then makes so many replications that their sampling error is negligible.

        Her result still has an error, because her two inputs are estimates. Treat $W$ as a linear function
        of $a$ and $s$ near these estimates, and derive the half-width of a 95% confidence interval for the
        real mean wait. Use $z = 1.96$. Give its value for the data below, in minutes, to two decimals.
        """,
        make=_input_error,
        data_name="measured",
        digits=2,
        hints=[
            "The standard deviation of an exponential time equals its mean. What is the half-width for "
            "each input?",
            "A small error in an input changes $W$ by that error times a partial derivative.",
            "Differentiate $W$ with respect to $s$, and then $a$. The two errors are independent.",
        ],
        working="""
        a, s, n = measured.a, measured.s, measured.n
        from_s = s * (2 * a - s) / (a - s) ** 2 * 1.96 * s / np.sqrt(n)
        from_a = s**2 / (a - s) ** 2 * 1.96 * a / np.sqrt(n)
        input_error_answer = np.sqrt(from_s**2 + from_a**2)
        print(f"from s: {from_s:.2f}, from a: {from_a:.2f}")
        print(f"W = {s**2 / (a - s):.2f} ± {input_error_answer:.2f} minutes")
        """,
        explanation=r"""
        The two sample means have standard errors $s/\sqrt{n}$ and $a/\sqrt{n}$. The partial derivatives are

        $$\frac{\partial W}{\partial s} = \frac{s\,(2a - s)}{(a - s)^2}, \qquad
        \frac{\partial W}{\partial a} = -\frac{s^2}{(a - s)^2}.$$

        Each standard error is multiplied by its derivative. The errors are independent, so their squares add.
        With $\rho = s/a$, the half-width is

        $$H = W\,\frac{1.96}{\sqrt{n}}\,\frac{\sqrt{(2 - \rho)^2 + 1}}{1 - \rho}.$$

        The last factor says how much the queue enlarges a relative error in its inputs. It grows without
        limit as $\rho$ approaches 1. An interval from replications does not include this error, so a study
        also needs a sensitivity analysis.
        """,
    ),
    Study(
        name="paint_study",
        title="A short, complete study",
        wording="""
        A paint shop works day and night. Its manager can buy a better paint, which is worth its price if
        it reduces the mean time that a part spends in the shop by at least 4 minutes.

        - **Arrivals.** Exponential interarrival times, with mean 10 minutes.
        - **Booths.** Two, with one first-come, first-served queue of unlimited length.
        - **One visit to a booth.** Exponential, with mean `mean_visit` minutes. All times are independent.
        - **Failures.** Every visit fails with probability `fails`, independently. The part then joins the
          end of the queue for another visit. Otherwise it leaves.
        - **The better paint.** Reduces the probability of failure to 0.05.
        - **Response.** The mean time in the shop, from a part's arrival until it finally leaves.

        Write the model, and check that it has a steady state. Choose a warm-up period. With the seed below,
        make at least 40 replications of each scenario, each at least one week (10,080 minutes) long. Give a
        95% confidence interval for the **reduction** in the steady-state mean time in the shop. Its
        half-width must be **1 minute or less**.

        Your answer is this one interval. If `differences` is the result of `compare`, select it with
        `differences[first_scenario, second_scenario, response]`. Then decide whether the manager should buy
        the paint. This decision is not checked.
        """,
        make=_paint_study,
        data_name="shop",
        half_width=1.0,
        digits=2,
        hints=[
            "A part makes `1 / (1 - fails)` visits on average. Use this to find both traffic intensities.",
            "Start from the lesson's clinic. Put the request for a booth in a loop, which ends when a "
            "visit succeeds. A visit fails if a stream's `random()` is less than `fails`.",
            "Record each part once, after that loop. Then use `ck.replicate`, `plot_warmup`, `delete` and "
            "`compare`.",
        ],
        working="""
        def part(env, booths, lengths, failures, stay):
            came = env.now
            for length, failed in zip(lengths, failures, strict=True):
                with booths.request() as turn:
                    yield turn
                    yield env.timeout(length)
                if not failed:
                    break
            stay.record(env.now - came)


        def paint_shop(run, fails):
            env = simpy.Environment()
            booths, stay = simpy.Resource(env, 2), run.tally("stay", env)

            def source():
                while True:
                    yield env.timeout(run.stream("gaps").exponential(10))
                    lengths = run.stream("visits").exponential(shop.mean_visit, 20)
                    failures = run.stream("failures").random(20) < fails
                    env.process(part(env, booths, lengths, failures, stay))

            env.process(source())
            env.run(until=10_080)


        paints = {"now": {"fails": shop.fails}, "better": {"fails": 0.05}}
        weeks = ck.replicate(paint_shop, paints, replications=40, seed=shop.seed)
        weeks = weeks.delete(time=900)
        while weeks.compare("stay")["now", "better", "stay"].half_width > 1:
            weeks = weeks.extend(replications=len(weeks.values("stay", "now")) + 20)
        paint_study_answer = weeks.compare("stay")["now", "better", "stay"]
        print(paint_study_answer)
        """,
        explanation=[
            """
            The shop never closes, so we use replication/deletion. Each part draws the random numbers for 20
            visits when it arrives, which is more than it will need in practice. Both scenarios therefore get
            the same parts, and we use a paired interval. We delete 900 minutes, and keep ten times as much.
            The ensemble averages show that this is enough.
            """,
            Code(
                """
                weeks.plot_warmup("stay")
                plt.show()
                """,
                alt="Two panels, one for each paint, show the mean time in the shop during a week. After the "
                "hatched warm-up period, each curve varies around a constant level, which is lower with "
                "the better paint.",
            ),
            r"""
            This model has a true value. Let $w$ be the mean of a part's total time in the booths. The
            traffic intensity is $\rho = w/(2 \times 10)$. A result called *Jackson's theorem*, which we do
            not derive, shows that the mean time in the shop is that of an M/M/2 queue: $w/(1 - \rho^2)$.
            """,
            Code("""
            true_stay = {}
            for name, paint in paints.items():
                w = shop.mean_visit / (1 - paint["fails"])
                true_stay[name] = w / (1 - (w / 20) ** 2)
                print(f"{name}: ρ = {w / 20:.2f}, mean time {true_stay[name]:.2f} minutes")
            print(f"true reduction: {true_stay['now'] - true_stay['better']:.2f} minutes")
            """),
            """
            Both traffic intensities are below 1. If the whole interval is above 4 minutes, we recommend the
            paint, on the condition that it really fails as seldom as stated. If the interval contains 4, we
            need more replications. The true reduction is above 4 minutes.
            """,
        ],
    ),
    Text(
        name="project",
        title="The project",
        wording="""
        Choose a system that you can watch or get records of: a canteen, a car park, a help desk, a
        lift, a build server. Find **one decision** about it, with two to four options. Model it, in
        SimPy or any other simulator, and recommend an option to the person who must decide. Keep the
        model small. A careful analysis of two stages and one response earns more marks than one run of
        a large model.

        Start from a copy of the clinic of lesson 17. For a terminating simulation, stop `arrivals` at
        closing time (`if env.now > 480: return`, after its `yield`). Then call `env.run()` with no
        `until`, so that everyone inside is served, and delete nothing. Appendix B teaches SimPy. To
        verify the program, try inputs whose result you know: a very large staff should give no wait,
        and a long run of one server with exponential times should match the steady-state wait,
        `ck.models.mm1_true_wait`. Lesson 09 has more such checks.

        Write a report of 1,500 to 2,500 words under these headings. Hand in your code with it, in a
        notebook that gives every number in the report when it is run.

        - **Problem** (10 marks): the decision, the options, the response, and the smallest difference that
          matters.
        - **Assumptions** (5 marks): a numbered description of the model, with what it leaves out.
        - **Data** (10 marks): what you measured, when and how much; the distributions chosen; anything made
          up, labelled so.
        - **Model** (10 marks): the program, with a stream for each input and the options as arguments.
        - **Verification and validation** (20 marks): three checks of the program, each with its expected
          result; the model's error against the system, with a tolerance derived from the decision.
        - **Results** (25 marks): terminating or steady-state, and why; warm-up; replications; joint
          intervals for the differences; a sensitivity analysis of one doubtful input.
        - **Conclusions** (5 marks): what the intervals show, and what they do not decide.
        - **Recommendations** (10 marks): one paragraph that the decision maker could act on without reading
          the rest.
        - **Further work** (3 marks): what you would measure or model next, and why it might change the
          answer.
        - **References** (2 marks): your sources of data, methods and software.
        """,
        hints=[
            "Begin with the decision. Write down the options, one response, and the smallest difference "
            "that matters.",
            "Build the simplest model that can tell the options apart, and verify it before you add any "
            "detail.",
            "Follow the lesson: a pilot study, more replications, a comparison, a validation and a "
            "sensitivity analysis.",
        ],
        model_answer="""
        Problem. A car wash with two bays has long queues on Saturdays. Should the owner add a bay, or
        buy brushes that shorten a wash from 8 minutes to 7, at half the price? The bay is worth its
        price only if its mean wait is at least 2 minutes shorter than that with the brushes.
        Assumptions. Interarrival times are exponential with mean 5 minutes, for 8 hours. Cars form one
        queue and never leave it. A wash is uniform from 0.5 to 1.5 times its mean. The day starts
        empty. Data. The mean waits of ten Saturdays (synthetic). The inputs are assumed, not measured.
        Model. The SimPy function `car_wash`, with separate streams for interarrival times and washes.
        Verification and validation. With 30 bays, and with instant washes, the wait should be 0, and
        is. The first day should equal that of a separate NumPy program, and does. The bay's advantage
        is estimated at 2.3 minutes, over a third of the present wait. So an error of 1 minute in that
        wait could bring it down to 2, and the tolerance is 1 minute. The ten Saturdays allow an error
        of over 2 minutes, so the equivalence test is undecided.
        Results. The simulation is terminating, so nothing is deleted. We needed 152 paired days to have
        each mean within a minute. Jointly at 95%, the bay saves 4.6 to 6.5 minutes and the brushes 2.5
        to 3.9. The bay's advantage is 2.1 to 2.7. If the brushes reach their maker's claim of 6
        minutes, it is about 0.9.
        Conclusions. In the model, the bay is just worth its price if the brushes need 7 minutes, and is
        not if they need 6. There are too few records to accept the model. Recommendations. Before
        spending anything, time the brushes at a site that has them. At 6 minutes, buy the brushes. At
        7, record more Saturdays, and build the bay if the model is then accepted. These results do not
        include drivers who leave because of the queue. Further work. Count the arrivals in each hour,
        because a midday peak would lengthen the waits. References. Banks, Carson, Nelson and Nicol,
        Discrete-Event System Simulation; SimPy; coursekit.
        """,
        guide="""
        The model report above is a short outline with synthetic data. A full report also shows its
        evidence. The marks for each heading are in the question. Under each, give all of them when a
        reader could check the claim from what is written, half when the step was taken and its reason
        or evidence is missing, and none when it is absent. In particular:

        - **Problem.** The smallest difference that matters comes from the decision, and is stated
          before the results.
        - **Data and model.** The notebook runs from the top and gives the report's numbers. No seed is
          set inside the model.
        - **Verification and validation.** Half for each. A check counts only with its expected result.
          The tolerance needs a reason that comes from the decision. "Not rejected, so valid" earns
          nothing. A correct finding that there are too few measurements to accept the model can earn
          full marks.
        - **Results.** Five marks each for: the kind of study, with traffic intensities and a warm-up
          period where they apply; one response from each replication, and a reason for the number of
          replications; intervals for the differences, paired only if the runs are; a joint confidence
          level for all the intervals; a sensitivity analysis.
        - **Recommendations.** They follow from the intervals, weigh the size of the gain against its
          cost, and state the conditions on which they depend.

        A study that ends undecided, and says what would decide it, can earn full marks. One that treats
        the customers of a run as independent, or compares options on one run each, earns nothing under
        Results.
        """,
        explanation=[
            Code("""
            def car_wash(run, bays=2, mean_wash=8.0):
                env = simpy.Environment()
                bay, wait = simpy.Resource(env, bays), run.tally("wait", env)

                def car(wash):
                    came = env.now
                    with bay.request() as turn:
                        yield turn
                        wait.record(env.now - came)
                        yield env.timeout(wash)

                def road():
                    while True:
                        yield env.timeout(run.stream("gaps").exponential(5))
                        if env.now > 480:
                            return
                        env.process(car(mean_wash * run.stream("washes").uniform(0.5, 1.5)))

                env.process(road())
                env.run()


            options = {"now": {}, "bay": {"bays": 3}, "fast": {"mean_wash": 7}}
            runs = ck.replicate(car_wash, options, replications=20, seed=175).extend(half_width={"wait": 1})
            saturdays = [4.1, 9.8, 5.5, 3.2, 12.6, 6.0, 7.4, 4.9, 8.3, 5.1]  # synthetic
            print(ck.validation_interval(runs.values("wait", "now"), saturdays, tolerance=1))
            print(runs.compare("wait"))
            """),
            Code("""
            ample = ck.replicate(car_wash, {"ample": {"bays": 30}}, replications=5, seed=175)
            print("mean wait with 30 bays:", ample.values("wait").max())
            run = ck.Run(seed=175)
            came = run.stream("gaps").exponential(5, size=200).cumsum()
            came = came[came <= 480]
            washes = 8 * run.stream("washes").uniform(0.5, 1.5, size=came.size)
            twin = ck.models.trace_queue(came, washes, servers=2).wait.mean()
            print(f"first day: {runs.values('wait', 'now')[0]:.4f}, by a separate program {twin:.4f}")
            same = ck.replicate(car_wash, {"instant": {"mean_wash": 0}}, replications=5, seed=175)
            print("mean wait with instant washes:", same.values("wait").max())
            claimed = {"bay": {"bays": 3}, "faster": {"mean_wash": 6}}
            print(ck.replicate(car_wash, claimed, replications=100, seed=175).compare("wait"))
            """),
        ],
        computer=True,
    ),
]
