"""Lesson 19: the Check questions."""

import math

import numpy as np

from ....analysis.control_variates import control_variate_interval
from ....analysis.critical import t_value
from ....analysis.means import mean_interval
from ....models.cards import card_shop
from ..judge import Option, Slip
from ..questions import Choice, Code, Number, Problem, Question, Text, roundings


def _pair_width(rng: np.random.Generator) -> Problem | None:
    centre, swing = rng.normal(60, 3, 5), rng.normal(0, 9, 5)
    first, second = (centre + swing).round(), (centre - swing).round()
    means, runs = (first + second) / 2, np.concatenate([first, second])
    sd, t, root = float(means.std(ddof=1)), t_value(0.025, 4), math.sqrt(5)
    if sd < 1.5 or runs.std(ddof=1) < 2 * sd:
        return None
    return Problem(
        data={"with_U": first.astype(int), "with_1_minus_U": second.astype(int)},
        answer=t * sd / root,
        right="The ten runs are five independent observations, and each varies much less than one run.",
        otherwise=f"Check your first step: the pair means have the standard deviation {sd:.2f}.",
        slips=[
            Slip(
                "independent",
                mean_interval(runs).half_width,
                "That treats the ten runs as independent, which hides the gain. Which values are i.i.d.?",
            ),
            Slip(
                "root_runs",
                t * sd / math.sqrt(10),
                "That divides by √10, or uses z in place of t: both give this. There are five pair means.",
            ),
            Slip(
                "freedom",
                t_value(0.025, 9) * sd / root,
                "That t has nine degrees of freedom. Count the independent values, and not the runs.",
            ),
        ],
        more_slips=[
            Slip("ddof", t * means.std() / root, "That divides the variance by 5. Divide it by 4."),
            Slip(
                "differences",
                mean_interval(first - second).half_width,
                "That is for the differences. Both runs estimate the same mean, so average them.",
            ),
            Slip("doubled", 2 * t * sd / root, "That is twice H. Did you add each pair, and not average it?"),
            Slip("standard_error", sd / root, "That is the standard error. Multiply it by a critical value."),
            Slip(
                "ten_values",
                t_value(0.025, 9) * sd / math.sqrt(10),
                "That uses the pair means, but counts ten of them. There are five.",
            ),
        ],
        accepted=[
            *roundings(lambda t, sd, root: t * sd / root, t=(t, 2, 3), sd=(sd, 2, 3), root=(root, 2, 3)),
            *roundings(lambda t, error: t * error, t=(t, 2, 3), error=(sd / root, 2, 3)),
        ],
    )


def _corrected(rng: np.random.Generator) -> Problem:
    y_bar, rho = int(rng.integers(400, 600)) / 10, int(rng.integers(70, 92)) / 100
    sd_y, sd_c = int(rng.integers(14, 20)), int(rng.integers(5, 9))
    error = int(rng.choice([-1, 1]) * rng.integers(8, 20)) / 10
    slope = rho * sd_y / sd_c
    return Problem(
        data={"Y_bar": y_bar, "S_Y": sd_y, "C_bar": round(40 + error, 1), "S_C": sd_c, "correlation": rho},
        answer=y_bar - slope * error,
        right="The estimate moves along the least-squares line, to the known mean of the control.",
        otherwise=f"Check the slope first: it is {slope:.2f} hours for each ship.",
        slips=[
            Slip(
                "sign",
                y_bar + slope * error,
                "That corrects in the wrong direction. If too many ships came, is the mean too high or low?",
            ),
            Slip(
                "correlation",
                y_bar - rho * error,
                "That uses the correlation as the slope. A slope has units: here, hours for each ship.",
            ),
            Slip("plain", y_bar, "That is the plain mean. Correct it for the error of the control."),
        ],
        more_slips=[
            Slip(
                "inverted",
                y_bar - rho * sd_c / sd_y * error,
                "That slope is in ships for each hour. The response's S belongs in the numerator.",
            ),
            Slip(
                "no_correlation",
                y_bar - sd_y / sd_c * error,
                "That slope is right only for a correlation of 1. Multiply it by the correlation.",
            ),
            Slip(
                "squared",
                y_bar - rho * slope * error,
                "That squares the correlation. The square belongs in the variance factor, not in the slope.",
            ),
        ],
        accepted=roundings(lambda slope: y_bar - slope * error, slope=(slope, 2, 3)),
    )


def _runs_left(rng: np.random.Generator) -> Problem:
    plain, size = 100 * int(rng.integers(8, 30)), int(rng.integers(65, 93)) / 100
    factor = 1 - size**2
    return Problem(
        data={"plain_runs": plain, "correlation": -size},
        answer=plain * factor,
        right="A negative correlation is as useful as a positive one. Only the sign of the slope changes.",
        otherwise="Find the variance factor first. The runs needed are proportional to the variance.",
        slips=[
            Slip(
                "antithetic",
                plain * (1 - size),
                "That factor is 1 + ρ, which is for antithetic pairs. What is it for a control?",
            ),
            Slip("saved", plain * size**2, "That is the number of runs saved. How many are still needed?"),
            Slip(
                "width",
                plain * math.sqrt(factor),
                "That uses the factor of the half-width. The runs are proportional to the variance.",
            ),
        ],
        more_slips=[
            Slip("plus", plain * (1 + size**2), "That adds ρ². The square of a negative number is positive."),
            Slip("not_squared", plain * (1 + size), "That uses 1 − ρ. The factor has the square of ρ."),
            Slip("twice", plain * factor**2, "That squares the factor. It is already a ratio of variances."),
        ],
        accepted=[
            math.ceil(plain * factor),
            *roundings(lambda factor: plain * factor, factor=(factor, 2, 3)),
        ],
    )


def _shop_width(rng: np.random.Generator) -> Problem:
    seed = int(rng.integers(100, 10_000))
    shop = card_shop(order=260, replications=30, seed=seed)
    fit = control_variate_interval(shop.cost, shop.demand, means=[300])
    adjusted = shop.cost - fit.coefficients[0] * (shop.demand - 300)
    return Problem(
        data={"seed": seed},
        answer=fit.half_width,
        right="The cost is not a straight line in the demand, but the control still helps.",
        otherwise=(
            f"The plain mean of your costs should be {shop.cost.mean():.2f} dollars. If it is, check the "
            "known mean: it comes from the distribution of the demand, and not from your sample."
        ),
        slips=[
            Slip(
                "plain", mean_interval(shop.cost).half_width, "That is the plain interval, with no control."
            ),
            Slip(
                "adjusted",
                mean_interval(adjusted).half_width,
                "That is the plain t interval of the adjusted values. Use the regression's standard error.",
            ),
        ],
        more_slips=[
            Slip(
                "order_as_mean",
                control_variate_interval(shop.cost, shop.demand, means=[260]).half_width,
                "That takes the order as the known mean. What is the expected demand?",
            ),
            Slip("whole_width", 2 * fit.half_width, "That is the whole width. H is half of it."),
            Slip("estimate", fit.estimate, "That is the point estimate. The question asks for H."),
        ],
    )


QUESTIONS: list[Question] = [
    Number(
        name="pair_width",
        title="Antithetic pairs by hand",
        wording="""
        A builder simulates the duration of a project, in days. She makes five antithetic pairs of runs,
        whose responses are below, in the order of the pairs.

        By hand, find the half-width $H$ of a 95% confidence interval for the expected
        duration. Give it in days, to two decimals.
        """,
        make=_pair_width,
        data_name="durations",
        digits=2,
        hints=[
            "The two runs of a pair are dependent. Which values are independent of each other?",
            "Average each pair. Then compute an ordinary $t$ interval from those averages.",
        ],
        working="""
        A = (durations.with_U + durations.with_1_minus_U) / 2
        pair_width_answer = stats.t.isf(0.025, 4) * A.std(ddof=1) / np.sqrt(5)
        print("pair means:", A)
        print(f"{A.mean():.2f} ± {pair_width_answer:.2f} days")
        """,
        explanation="""
        Each pair uses new random numbers, so the five pair means are i.i.d. They have four degrees of
        freedom. A long run is paired with a short one, so the pair means vary much less than the runs.
        An interval from all ten runs has the same centre, but it ignores this and is too wide.
        """,
    ),
    Number(
        name="corrected",
        title="A control variate by hand",
        wording="""
        One run of a harbour model is a week. The response $Y$ is the total time that ships wait, in
        hours. The control $C$ is the number of ships that arrive, whose mean in the model is exactly 40.
        Below are the sample means, the sample standard deviations and the sample correlation.

        Find the control-variate estimate of the expected total wait, in hours, to two decimals.
        """,
        make=_corrected,
        data_name="harbour",
        digits=2,
        hints=[
            "Did these runs have more ships than expected, or fewer? Which way must the estimate move?",
            "The slope is the correlation times a ratio of the two standard deviations.",
        ],
        working="""
        slope = harbour.correlation * harbour.S_Y / harbour.S_C
        corrected_answer = harbour.Y_bar - slope * (harbour.C_bar - 40)
        print(f"slope {slope:.3f}, estimate {corrected_answer:.2f} hours")
        """,
        explanation=r"""
        The least-squares slope is the sample covariance divided by $S_C^2$, which equals the sample
        correlation times $S_Y/S_C$. The estimate is $\bar Y - \hat b\,(\bar C - \mu)$. The slope is
        positive, so the estimate is lowered if the runs had too many ships, and raised if they had too few.
        """,
    ),
    Number(
        name="runs_left",
        title="Count the runs",
        wording="""
        An engineer estimates the weekly output of a mine. She has found how many runs the plain $t$
        interval needs to meet her target. The total length of the week's breakdowns has a known mean, and
        its correlation with the output is given below.

        About how many runs does she need with this control variate? Ignore the loss factor, and give a whole
        number.
        """,
        make=_runs_left,
        data_name="mine",
        digits=0,
        hints=[
            "Which share of the variance remains with the best coefficient?",
            "For a given half-width, the number of runs is proportional to the variance.",
        ],
        working="""
        factor = 1 - mine.correlation**2
        runs_left_answer = round(factor * mine.plain_runs)
        print(f"variance factor {factor:.3f}, so about {runs_left_answer:,} runs")
        """,
        explanation=r"""
        The variance factor is $1 - \rho^2$, whatever the sign of $\rho$. The half-width depends on the
        variance divided by $R$, so $R$ can fall by the same factor. With one control and so many runs, the
        loss factor is very close to 1.
        """,
    ),
    Number(
        name="shop_width",
        title="On a model",
        wording="""
        A shop orders 260 cards, and demand is uniform between 200 and 400. Simulate 30 seasons with
        `ck.models.card_shop(order=260, replications=30, seed=...)`, using the seed below. The result has
        each season's `cost` and `demand`.

        Use the demand as a control variate. Find the half-width of the 95% interval for the expected cost,
        in dollars, to two decimals.
        """,
        make=_shop_width,
        data_name="card_study",
        digits=2,
        computer=True,
        hints=[
            "The known mean comes from the distribution of the demand, and not from your sample.",
            "`ck.control_variate_interval` takes the responses, the controls and `means`.",
        ],
        working="""
        shop = ck.models.card_shop(order=260, replications=30, seed=card_study.seed)
        with_control = ck.control_variate_interval(shop.cost, shop.demand, means=[300])
        print("plain:  ", ck.mean_interval(shop.cost))
        print("control:", with_control)
        shop_width_answer = with_control.half_width
        """,
        explanation=[
            """
            The expected demand is the middle of its range. This order is small, so in most seasons the
            cost rises with the demand. A control removes only the part of the variation that follows a
            straight line. For an order near the middle of the range, the falling and the rising part of
            the cost cancel, and the same control is almost useless.
            """,
            Code("""
            for order in [260, 290, 320, 380]:
                seasons = ck.models.card_shop(order=order, replications=5_000, seed=19)
                rho = np.corrcoef(seasons.cost, seasons.demand)[0, 1]
                print(f"order {order}: correlation {rho:5.2f}, runs saved {rho**2:.0%}")
            """),
        ],
    ),
    Choice(
        name="meaning",
        title="What does it mean?",
        wording="""
        A report on a warehouse model says: "A control variate gave a variance factor of 0.25 for the
        estimate of the mean daily cost." Which interpretation is correct?
        """,
        right="runs",
        options={
            "runs": Option(
                "The plain mean would need about four times as many runs for the same precision.",
                "The control saves three runs in four. With the same runs, it halves the interval.",
            ),
            "width": Option(
                "The plain interval from the same runs would be about four times as wide as this one.",
                "The factor is for the variance. How does a half-width depend on the variance?",
            ),
            "quarter": Option(
                "The control saves about a quarter of the runs that the plain mean would need.",
                "The factor is the share of the variance that remains, and not the share that is removed.",
            ),
            "risk": Option(
                "The warehouse's cost varies from day to day a quarter as much as was thought.",
                "The control changes the estimator. Does it change the simulated days themselves?",
            ),
        },
        hints=[
            "The factor compares the variances of two estimators, from the same number of runs.",
            "How do the runs needed, and the half-width, each depend on a variance?",
        ],
        explanation="""
        The runs needed are proportional to the variance, and the half-width to its square root. So the
        control saves three quarters of the runs, or halves the interval. It reduces the error of the
        estimate. The variation between days is a property of the warehouse, and does not change.
        """,
    ),
    Choice(
        name="flaw",
        title="Find the flaw",
        wording="""
        An analyst estimates the mean daily fuel use of a delivery van, with the number of parcels as a
        control. (The data are artificial and normal.) He is pleased with his short interval. What is his
        main mistake?
        """,
        setup="""
        van = np.random.default_rng(19)
        parcels = van.normal(120, 15, size=40)
        fuel = 10 + 0.2 * parcels + van.normal(0, 1, size=40)
        print("plain:  ", ck.mean_interval(fuel))
        print("control:", ck.control_variate_interval(fuel, parcels, means=[parcels.mean()]))
        """,
        right="sample_mean",
        options={
            "sample_mean": Option(
                "He gives the control's sample mean in place of its true mean.",
                "The estimate is then the plain mean, but the interval claims a much smaller error.",
            ),
            "same_runs": Option(
                "He estimates the slope and the mean from the same forty runs.",
                "That is the standard method, and its standard error allows for it. Compare the centres.",
            ),
            "dependent": Option(
                "He uses a control that is not independent of the response.",
                "An independent control would be useless. Why are the two point estimates equal?",
            ),
            "units": Option(
                "He uses a control that has different units from the response.",
                "The slope converts parcels into fuel. Why are the two point estimates equal?",
            ),
        },
        hints=[
            "Compare the two point estimates. Is that a coincidence?",
            r"Write down the correction, $\hat b\,(\bar C - \mu)$, for this code.",
        ],
        explanation=[
            """
            His correction is exactly zero, so his estimate has the whole error of the plain mean. But the
            regression assumes that the error of the control has been removed. We repeat his study, and
            compare it with one that uses the true mean of the parcels.
            """,
            Code("""
            rng = np.random.default_rng(190)
            his, proper = [], []
            for _ in range(400):
                c = rng.normal(120, 15, size=40)
                y = 10 + 0.2 * c + rng.normal(0, 1, size=40)
                his.append(ck.control_variate_interval(y, c, means=[c.mean()]))
                proper.append(ck.control_variate_interval(y, c, means=[120]))
            print("sample mean:", ck.coverage(his, 10 + 0.2 * 120))
            print("true mean:  ", ck.coverage(proper, 10 + 0.2 * 120))
            """),
        ],
    ),
    Text(
        name="explain",
        title="Explain it",
        wording="""
        A colleague has made 15 runs of a factory model. He writes: "The model has twelve inputs with known
        means. I used all twelve as controls, and the adjusted values are almost equal. So their $t$ interval
        is very short, and we need no more runs."

        Reply in three to five sentences. Say what is wrong, and what he should do.
        """,
        hints=[
            "How many numbers has he fitted to his runs? What would happen with twelve useless controls?",
            "Treat the estimate and the interval separately. Each has its own problem.",
        ],
        model_answer="""
        You fitted thirteen numbers to fifteen runs, so the adjusted values would be almost equal even if all
        twelve controls were useless. Their plain $t$ interval is far too short, because it ignores the
        fitted slopes: the regression interval is the right one, and it has only two degrees of freedom.
        Each slope also adds error, so your estimate may well be worse than the plain mean. Choose one or
        two controls that should affect the response strongly, and make at least 30 new runs.
        """,
        guide="""
        Give a quarter of the mark for each:

        - So many coefficients fit the noise, so small residuals show nothing.
        - The plain interval of the adjusted values is too short. The regression has two degrees of freedom.
        - Estimating many coefficients increases the variance of the estimate itself.
        - He should use a few controls, chosen in advance, and more runs.
        """,
    ),
]
