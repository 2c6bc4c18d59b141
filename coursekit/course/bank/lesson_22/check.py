"""Lesson 22: the Check questions."""

import math

import numpy as np

from ....analysis.critical import t_value, z_value
from ....models.bank import bank_day
from ..judge import Option, Slip
from ..questions import Choice, Code, Number, Problem, Question, Text, roundings
from .build import column


def _interaction(rng: np.random.Generator) -> Problem:
    halves = {"A": -rng.uniform(6, 9), "B": -rng.uniform(2, 4), "C": -rng.uniform(4, 6)}
    halves |= {"AC": rng.uniform(1.5, 3), "AB": rng.uniform(-1, 1), "ABC": rng.uniform(-0.8, 0.8)}
    means = (
        50 + sum(half * column(name, 3) for name, half in halves.items()) + rng.normal(0, 0.6, 8)
    ).round()
    effect = {name: float(means @ column(name, 3)) / 4 for name in ["A", "B", "C", "AB", "AC", "BC", "ABC"]}
    answer = effect["AC"]
    return Problem(
        data={"means": means.astype(int)},
        answer=answer,
        right="It is positive, so the extra picker saves less time when the new layout is used.",
        otherwise="Check your column of signs. It begins +, −, +, −, and has four of each sign.",
        slips=[
            Slip("coefficient", answer / 2, "That divides by 8, which gives the regression coefficient."),
            Slip("not_halved", 2 * answer, "That is the whole change in the effect of A. AC is half of it."),
            Slip("total", 4 * answer, "That is the sum with signs. How many points have each sign?"),
            Slip("sign", -answer, "The signs are reversed. At point (1), −1 times −1 is +1."),
            Slip("other_pair", effect["AB"], "That is AB. In the standard order, C changes after four rows."),
        ],
        more_slips=[
            Slip(
                "product",
                effect["A"] * effect["C"],
                "That multiplies two main effects. Multiply their columns of signs instead.",
            ),
            Slip(
                "one_face",
                answer - effect["ABC"],
                "That uses only the four points with B at −1. Every effect uses all eight.",
            ),
            Slip("main_effect", effect["A"], "That is the main effect of A. Multiply columns A and C."),
        ],
    )


def _half_width(rng: np.random.Generator) -> Problem:
    busy = rng.normal(0, 1, (4, 1))
    y = ([60, 42, 50, 39] + busy * [11, 4, 8, 3] + rng.normal(0, 1, (4, 4))).round()
    e, t = y @ column("A", 2) / 2, t_value(0.025, 3)
    sd, pooled = float(e.std(ddof=1)), math.sqrt(y.var(axis=0, ddof=1).mean())
    answer = t * sd / 2
    return Problem(
        data={f"day_{r}": row.astype(int) for r, row in enumerate(y, start=1)},
        answer=answer,
        right="The four values of the effect are i.i.d., although the responses of one day are correlated.",
        otherwise=f"The effect of A on the first day is {e[0]:.1f}. Find it for the other three days.",
        slips=[
            Slip(
                "regression",
                t_value(0.025, 12) * pooled / 2,
                "That is the interval of ordinary regression, which ignores the common random numbers.",
            ),
            Slip("z", z_value(0.025) * sd / 2, "That uses z. S comes from four values, so use t."),
            Slip("coefficient", answer / 2, "That is for the coefficient. An effect divides by 2, not by 4."),
            Slip(
                "doubled",
                2 * answer,
                "That is twice H. Divide each day's sum by 2, divide S by √R, and give half of the width.",
            ),
            Slip("ddof", answer * math.sqrt(3 / 4), "That divides the variance by R. Divide it by R − 1."),
        ],
        more_slips=[
            Slip(
                "freedom",
                t_value(0.025, 12) * sd / 2,
                "That t has 12 degrees of freedom. How many values of the effect do you have?",
            ),
            Slip("estimate", float(e.mean()), "That is the estimate of the effect. Now find its half-width."),
        ],
        accepted=[
            *roundings(lambda t, sd: t * sd / 2, t=(t, 2, 3), sd=(sd, 2, 3)),
            *roundings(lambda t, error: t * error, t=(t, 2, 3), error=(sd / 2, 2, 3)),
        ],
    )


def _prediction(rng: np.random.Generator) -> Problem:
    mean, a, b, ab = (int(rng.integers(*ends)) for ends in [(400, 500), (40, 70), (20, 40), (-24, -10)])
    speed, places = int(rng.choice([22, 23, 27, 28, 29])), int(rng.choice([6, 8, 16, 18]))
    x_a, x_b = (speed - 25) / 5, (places - 12) / 8

    def value(x_a: float, x_b: float, share: float = 0.5, ab: float = ab) -> float:
        return mean + share * (a * x_a + b * x_b + ab * x_a * x_b)

    return Problem(
        data={"mean": mean, "A": a, "B": b, "AB": ab, "speed": speed, "places": places},
        answer=value(x_a, x_b),
        right="This is an interpolation. Only a run between the levels can show whether it is accurate.",
        otherwise=f"The coded speed is {x_a:g}. Code the buffer in the same way.",
        slips=[
            Slip(
                "effects",
                value(x_a, x_b, 1),
                "That uses the effects as coefficients. Each is twice too large.",
            ),
            Slip("additive", value(x_a, x_b, ab=0), "That leaves out the interaction term."),
            Slip(
                "uncoded", value(speed, places), "That uses the levels in their own units. Code them first."
            ),
            Slip(
                "whole_range",
                value(x_a / 2, x_b / 2),
                "That divides by the whole range. The two levels must become −1 and +1.",
            ),
            Slip(
                "zero_to_one",
                value((x_a + 1) / 2, (x_b + 1) / 2),
                "That codes the levels as 0 and 1. They must become −1 and +1.",
            ),
        ],
        more_slips=[
            Slip(
                "quarter",
                value(x_a, x_b, ab=ab / 2),
                "That divides AB by 4. Its coefficient is half the effect, as for A and B.",
            ),
        ],
    )


def _curvature(rng: np.random.Generator) -> Problem:
    seed = int(rng.integers(100, 10_000))
    low, centre, high = (
        float(bank_day(replications=30, seed=seed, tellers=5, mean_service=service).mean_wait.mean())
        for service in (3.5, 4.0, 4.5)
    )
    line = (low + high) / 2
    return Problem(
        data={"seed": seed},
        answer=centre - line,
        right="It is negative: the wait curves upwards, so the straight line is too high at the centre.",
        otherwise=f"The mean wait with a service time of 3.5 minutes is {low:.2f}. Did you use five tellers?",
        slips=[
            Slip("sign", line - centre, "That is the prediction minus the response. Subtract the other way."),
            Slip("line", line, "That is the line's prediction. Compare it with the simulated centre point."),
            Slip("centre", centre, "That is the response at the centre. Subtract the line's prediction."),
            Slip(
                "all_three",
                centre - (low + centre + high) / 3,
                "That fits the line to all three levels. Fit it to the outer two only.",
            ),
        ],
    )


QUESTIONS: list[Question] = [
    Number(
        name="interaction",
        title="By hand: the table of signs",
        wording="""
        A warehouse simulates three changes: an extra picker (A), faster trolleys (B) and a new layout (C).
        Below is the mean time to complete an order, in minutes, at the eight design points in standard
        order: (1), a, b, ab, c, ac, bc, abc.

        By hand, estimate the interaction **AC**, in minutes, to two decimals. Use the
        definition in which an effect is the change from level −1 to level +1.
        """,
        make=_interaction,
        data_name="warehouse",
        digits=2,
        hints=[
            "Write down columns A and C of the table of signs.",
            "Multiply the two columns, row by row. Then add the means with these signs.",
            "An effect is the mean of the points at +1 in its column, minus the mean of those at −1.",
        ],
        working="""
        A = np.array([-1, 1, -1, 1, -1, 1, -1, 1])
        C = np.array([-1, -1, -1, -1, 1, 1, 1, 1])
        interaction_answer = warehouse.means @ (A * C) / 4
        print("column AC:", A * C)
        print(f"AC = {interaction_answer:.2f}, A = {warehouse.means @ A / 4:.2f}")
        """,
        explanation="""
        Four points have each sign, so we divide the sum by 4. The effect of the extra picker is A − AC with
        the old layout, and A + AC with the new one. A is negative and AC is positive, so the picker saves
        less time with the new layout. To add the two separate savings would overestimate their total.
        """,
    ),
    Number(
        name="half_width",
        title="By hand: an interval for an effect",
        wording="""
        A port simulates a second crane (A) and longer gate hours (B), with common random numbers. Each row
        below is one replication. It gives the mean time that a truck spends in the port, in minutes, at the
        points (1), a, b and ab.

        By hand, find the half-width of a 95% confidence interval for the **main effect of A**,
        in minutes, to two decimals.
        """,
        make=_half_width,
        data_name="port",
        digits=2,
        hints=[
            "Which numbers are independent: the four in a row, or the four rows?",
            "Compute the main effect of A from each row alone. With two factors, the divisor is 2.",
            "You now have a sample of four values. Compute the usual $t$ interval from it.",
        ],
        working="""
        days = np.array([port.day_1, port.day_2, port.day_3, port.day_4])
        e = days @ [-1, 1, -1, 1] / 2
        half_width_answer = stats.t.isf(0.025, 3) * e.std(ddof=1) / np.sqrt(4)
        print("the effect on each day:", e)
        print(f"A = {e.mean():.2f} ± {half_width_answer:.2f}")
        """,
        explanation="""
        There are 16 responses, but only four independent replications. Each gives one value of the effect,
        so $t$ has 3 degrees of freedom. The standard deviation of these four values includes all the
        covariances between the design points, and we never have to estimate those separately.
        """,
    ),
    Number(
        name="prediction",
        title="By hand: a metamodel",
        wording="""
        A $2^2$ design for a packing line has two factors. A is the belt's speed, with levels 20 (−1) and
        30 (+1) metres per minute. B is the size of a buffer, with levels 4 (−1) and 20 (+1) places. Below are
        the mean of all four design points and the three **effects**, in boxes per hour. An effect is the
        change from level −1 to level +1.

        Write the regression metamodel with the interaction term. What output does it predict for the `speed`
        and the number of `places` below? Give it in boxes per hour, to two decimals.
        """,
        make=_prediction,
        data_name="packing",
        digits=2,
        hints=[
            "The metamodel uses coded variables, which are 0 halfway between the levels.",
            "To code a value, subtract the centre, and divide by the distance from the centre to a level.",
            "From −1 to +1 is a step of two units. How is a coefficient related to its effect?",
        ],
        working="""
        x_A, x_B = (packing.speed - 25) / 5, (packing.places - 12) / 8
        change = packing.A * x_A + packing.B * x_B + packing.AB * x_A * x_B
        prediction_answer = packing.mean + change / 2
        print(f"x_A = {x_A}, x_B = {x_B}, prediction {prediction_answer:.2f}")
        """,
        explanation=r"""
        The metamodel is $\beta_0 + \beta_A x_A + \beta_B x_B + \beta_{AB}\,x_A x_B$. Its constant is the mean
        of the four points, and each other coefficient is half an effect. It assumes that the output is a
        straight line in each factor when the other is fixed. Two levels cannot test this assumption.
        """,
    ),
    Number(
        name="curvature",
        title="On a model",
        wording="""
        Simulate the bank of lesson 02 with five tellers, and with mean service times of 3.5, 4 and 4.5
        minutes. Call `ck.models.bank_day` once for each, with the arguments `tellers`, `mean_service`,
        `replications=30` and the `seed` below. The response is the result's `mean_wait`.

        A metamodel is the straight line through the two **outer** levels. Estimate its lack of fit at
        4 minutes: the simulated response minus the prediction. Give it in minutes, to two decimals.
        """,
        make=_curvature,
        data_name="bank_study",
        digits=2,
        computer=True,
        hints=[
            "Four minutes is the centre point. What does a straight line predict there?",
            "In each replication, subtract the average of the two outer responses from the centre's.",
        ],
        working="""
        settings = {"replications": 30, "seed": bank_study.seed, "tellers": 5}
        low = ck.models.bank_day(mean_service=3.5, **settings).mean_wait
        centre = ck.models.bank_day(mean_service=4, **settings).mean_wait
        high = ck.models.bank_day(mean_service=4.5, **settings).mean_wait
        L = centre - (low + high) / 2
        curvature_answer = L.mean()
        print(f"lack of fit: {ck.mean_interval(L)}")
        print(f"wait at the centre: {ck.mean_interval(centre)}")
        """,
        explanation="""
        The same seed gives common random numbers, so we compute the lack of fit within each replication. Its
        interval is below 0, and the error is a large part of the wait itself. A queue's wait rises faster and
        faster as its traffic intensity approaches 1. So a straight line is too high between its levels.
        """,
    ),
    Choice(
        name="meaning",
        title="What does it mean?",
        wording="""
        A $2^2$ design for a factory compares an old and a new scheduling rule (A), with small and large
        batches (B). Level +1 is the new rule, and large batches. For the time to complete an order, the main
        effect of A is 0.0 ± 0.3 hours, and the interaction AB is 4.0 ± 0.3 hours. Which conclusion is
        correct?
        """,
        right="opposite",
        options={
            "opposite": Option(
                "The new rule saves about 4 hours with small batches, and adds about 4 with large ones.",
                "The effect of A is A − AB at one level of B, and A + AB at the other.",
            ),
            "unimportant": Option(
                "The rule has almost no effect on the time, so the factory may use either of the two.",
                "A main effect is an average over the levels of B. Which two effects could give it?",
            ),
            "half": Option(
                "The new rule saves about 2 hours with small batches, and adds about 2 with large ones.",
                "Those two effects differ by 4. Is AB the whole change in the effect of A?",
            ),
            "only_large": Option(
                "The new rule changes nothing with small batches, and adds about 4 hours with large ones.",
                "The main effect is not the effect at level −1. What is the average of these two?",
            ),
        },
        hints=[
            "The rule has one effect with small batches, and another with large batches.",
            "A is the average of these two effects, and AB is half their difference. Solve for both.",
        ],
        explanation="""
        The two effects have the average 0, and half their difference is 4. So they are −4 and +4 hours, and
        the lines of the interaction plot cross. The rule matters greatly, although its main effect is 0.
        Never remove a factor from a study before you have looked at its interactions.
        """,
    ),
    Choice(
        name="flaw",
        title="Find the flaw",
        wording="""
        An engineer simulates a $2^2$ design for a laundry, with ten replications and common random numbers.
        (The data are artificial and normal.) She uses the formula from a book on physical experiments, and
        reports that there is no evidence of an interaction. What is the main mistake?
        """,
        setup="""
        rng = np.random.default_rng(22)
        demand = rng.normal(0, 12, size=(10, 1))  # each day's demand is shared by all points
        hours = demand + rng.normal([80, 70, 74, 68], 1, size=(10, 4))
        AB = hours.mean(axis=0) @ [1, -1, -1, 1] / 2
        S_p = np.sqrt(hours.var(axis=0, ddof=1).mean())
        print(f"AB = {AB:.1f} ± {stats.t.isf(0.025, 36) * 2 * S_p / np.sqrt(40):.1f}")
        """,
        right="covariances",
        options={
            "covariances": Option(
                "Her standard error treats the four responses of each day as independent.",
                "The shared demand cancels in the contrast, but it makes her pooled variance large.",
            ),
            "biased": Option(
                "Common random numbers make her point estimate of the interaction biased.",
                "Each sample mean is unbiased, with or without shared numbers. Is a contrast of them biased?",
            ),
            "few": Option(
                "Ten replications are too few to detect an interaction of this size by any method.",
                "Compute the interaction for each day alone. How much do those ten values vary?",
            ),
            "divisor": Option(
                "Her contrast must be divided by 4, because the design has four points.",
                "That would give the regression coefficient. Would it change her conclusion?",
            ),
        },
        hints=[
            "Which part of the code makes the responses vary most? What happens to it in the contrast?",
            "Her formula uses only the variance at each point. What else is in the variance of a sum?",
        ],
        explanation=[
            """
            The day's demand adds the same amount at all four points, and the signs add to 0. So the demand
            has no effect on the estimate, but her pooled variance includes it. The interval from within
            replications is much shorter, and it shows the interaction, whose true value is 2.
            """,
            Code("""
            print(ck.mean_interval(hours @ [1, -1, -1, 1] / 2))
            """),
        ],
    ),
    Text(
        name="reply",
        title="Write it down",
        wording="""
        At an airport's security check, the mean wait is 20 minutes. One simulation study found that another
        scanner would save 12 minutes. A second study found that a faster tray system would save 7. The
        director writes: "We will buy both, and announce a mean wait of one minute."

        Reply in three to five sentences, without formulas. Say what you would simulate.
        """,
        hints=[
            "Each study changed one factor. What did neither of them simulate?",
            "Both changes shorten the same queue. In which direction is the director probably wrong?",
        ],
        model_answer="""
        Each saving was measured with the other change absent, so we do not know that the two can be added.
        Both shorten the same queue, and after the new scanner there is much less waiting for the trays to
        remove. I therefore expect a wait of more than one minute, and the trays may not be worth their price.
        I would simulate all four combinations with the same passengers. Then I can give you the wait with
        both changes, and the extra saving from the trays, each with a confidence interval.
        """,
        guide="""
        Give a quarter of the mark for each:

        - The savings can be added only if the factors do not interact, and neither study could test that.
        - Both changes act on one queue, so the total saving is probably less than the sum.
        - The reply proposes to simulate both changes together, or all four combinations.
        - The result is to be reported with a confidence interval.
        """,
    ),
]
