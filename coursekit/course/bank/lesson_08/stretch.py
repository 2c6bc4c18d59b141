"""Lesson 08: the Stretch questions."""

import numpy as np

from ....models.mg1 import mg1_true_wait
from ..judge import Slip
from ..questions import Code, Number, Problem, Question, Study, Text, roundings


def _neighbours(rng: np.random.Generator) -> Problem:
    phi, m = round(rng.uniform(0.8, 0.93), 2), int(rng.integers(8, 25))
    lags = np.arange(1, m)
    one_side = float(np.sum((1 - lags / m) * phi**lags))
    covariance, variance = phi * ((1 - phi**m) / (m * (1 - phi))) ** 2, (1 + 2 * one_side) / m
    return Problem(
        data={"phi": phi, "m": m},
        answer=covariance / variance,
        right="Batches of this size are still correlated, so their interval would be too short.",
        otherwise=f"If the observations have variance 1, one batch mean has variance {variance:.4f}. Now "
        "average the covariances of all the pairs that have one observation in each batch.",
        slips=[
            Slip(
                "long_batches",
                phi / (m * (1 - phi**2)),
                "That is the approximation for long batches. These batches are short, so keep the sums "
                "finite.",
            ),
            Slip(
                "lag_m",
                phi**m,
                "That is the correlation of two observations at lag m. The pairs near the boundary are "
                "much closer than that. You also get this value if a lag within one batch is negative: "
                "use |i − j|.",
            ),
            Slip(
                "covariance",
                covariance,
                "That is the covariance of the two batch means. Divide it by their variance.",
            ),
        ],
        more_slips=[
            Slip(
                "independent",
                covariance * m,
                "That takes the variance of a batch mean as γ₀/m. The observations within a batch are "
                "correlated too.",
            ),
            Slip(
                "asymptotic",
                covariance * m * (1 - phi) / (1 + phi),
                "That uses the asymptotic variance, which is too large for such a short batch.",
            ),
            Slip(
                "no_factor_two",
                covariance * m / (1 + one_side),
                "That counts each pair within a batch once. The variance of a sum counts each covariance "
                "twice.",
            ),
        ],
        accepted=roundings(
            lambda covariance, variance: covariance / variance,
            covariance=(covariance, 3, 4),
            variance=(variance, 3, 4),
        ),
    )


def _paint_shop(rng: np.random.Generator) -> Problem:
    present, nozzle = (mg1_true_wait(mean_gap=5, mean_service=mean, sd_service=1.2) for mean in (4.4, 4.2))
    return Problem(
        data={"seed": int(rng.integers(100, 10_000))},
        answer=present,
        right="Now compare each of your intervals with the standard.",
        otherwise="Check the model's arguments and the deletion point. Then check your sample: it must hold "
        "the means of long runs or of long batches, and not single waits.",
        slips=[
            Slip(
                "nozzle",
                nozzle,
                "That is too low, and there are two usual causes. Short runs with too little deleted have "
                "initialization bias. Or you may have given the interval for the faster nozzle, in place "
                "of that for the present booth.",
            ),
            Slip(
                "in_system",
                present + 4.4,
                "That is near the mean time in the shop. The wait leaves out the painting itself.",
            ),
        ],
    )


QUESTIONS: list[Question] = [
    Number(
        name="neighbours",
        title="The correlation of two batch means",
        wording=r"""
        A stationary series has the autocovariances $\gamma_h = \gamma_0\,\varphi^h$, as an AR(1) series does.
        It is divided into batches of $m$ observations. The batches are short, so an approximation for long
        batches does not apply.

        Derive the **exact** correlation of two neighbouring batch means. Give its value for the $\varphi$ and
        $m$ below, to three decimals. You may use Python to add up a sum.
        """,
        make=_neighbours,
        data_name="short_batches",
        digits=3,
        hints=[
            "The correlation is the covariance of the two batch means, divided by the variance of one.",
            "Each of those is an average of the covariances of $m^2$ pairs. For the variance, both "
            "observations of a pair are in the same batch.",
            r"""
            Observation $i$ of the first batch and observation $j$ of the second are at lag $m + j - i$. The
            double sum of $\varphi^{m+j-i}$ is a product of two geometric sums.
            """,
        ],
        working="""
        phi, m = short_batches.phi, short_batches.m
        covariance = phi * ((1 - phi**m) / (m * (1 - phi))) ** 2
        lags = np.arange(1, m)
        variance = (1 + 2 * np.sum((1 - lags / m) * phi**lags)) / m
        neighbours_answer = covariance / variance
        print(f"covariance {covariance:.4f}, variance {variance:.4f}")
        print(f"correlation {neighbours_answer:.3f}")
        """,
        explanation=r"""
        The factor $\gamma_0$ cancels, so we set it to 1. Observation $i$ of the first batch and observation
        $j$ of the second are at lag $(m - i) + j$. The double sum is then a product of two geometric sums:

        $$\operatorname{Cov}(\bar Y_1, \bar Y_2)
        = \frac{1}{m^2}\sum_{i=1}^{m}\varphi^{m-i}\sum_{j=1}^{m}\varphi^{j}
        = \frac{\varphi\,(1 - \varphi^m)^2}{m^2\,(1 - \varphi)^2}.$$

        Within one batch, $m - h$ pairs are at lag $h$, and each counts twice. So

        $$\operatorname{Var}(\bar Y_1)
        = \frac{1}{m}\left[1 + 2\sum_{h=1}^{m-1}\left(1 - \frac{h}{m}\right)\varphi^h\right].$$

        The correlation is their ratio. For large $m$, the expression in square brackets approaches
        $(1 + \varphi)/(1 - \varphi)$, and the ratio is about $\varphi/[m\,(1 - \varphi^2)]$. So the
        correlation falls only as $1/m$, which is much more slowly than $\varphi^m$. The reason is that the
        observations on the two sides of the boundary are neighbours, however long the batches are.
        """,
        computer=True,
    ),
    Study(
        name="paint_shop",
        title="An open study",
        wording="""
        A paint shop never stops. Car bodies arrive with exponential interarrival times, with mean 5
        minutes, and wait in a first-come, first-served queue for one painting booth, which holds one
        body at a time. Painting times are normal, with mean 4.4 and standard deviation 1.2 minutes.
        The model `booth`, below, starts empty and returns a row of waits for each run.

        A faster spray nozzle would reduce `mean_service` to 4.2. The plant manager wants the
        steady-state mean wait to be **less than 15 minutes**, and asks:

        1. What is the present mean wait, to within 1 minute? Is the standard met?
        2. Would the shop meet the standard with the nozzle?

        Plan and run a study. Choose a deletion point, and give your reasons. Answer the first question both
        by replication/deletion and by batch means, and compare the results. The waits are skewed, so use at
        least 30 replications, and 30 batches if the checks pass. Use `shop.seed` for the replications,
        and a different seed for each other experiment.

        As your answer, give your replication/deletion interval: a **95% confidence interval for the present
        steady-state mean wait, with a half-width of 1 minute or less**.
        """,
        setup="""
        def booth(bodies, runs, seed, mean_service=4.4):
            times = {"mean_gap": 5, "mean_service": mean_service, "sd_service": 1.2}
            return ck.models.mg1_waits(customers=bodies, replications=runs, seed=seed, **times)
        """,
        make=_paint_shop,
        data_name="shop",
        half_width=1.0,
        digits=2,
        hints=[
            "Make three decisions in order: the deletion point, the number of runs, and their length.",
            "Draw a Welch plot of a few hundred pilot runs, with `ck.plots.warmup_curve`. Delete somewhat "
            "more than the rising part.",
            "Try `ck.deletion_interval` on a pilot of 30 runs. Half the width needs four times the length. "
            "Aim well below 1 minute, because a pilot's half-width is only an estimate.",
        ],
        working="""
        # The pilot study, below, gives the reasons for these sizes.
        paint_shop_answer = ck.deletion_interval(booth(20_500, 30, shop.seed), delete=500)
        print("replication/deletion:", paint_shop_answer)
        """,
        explanation=[
            """
            The shop never stops, so the question is about its steady state. A study starts with a Welch plot
            of pilot runs. The present booth has the higher traffic intensity, so it has the longer warm-up
            period, and we can use its deletion point for both designs.
            """,
            Code(
                """
            ck.plots.use_style()
            pilot = booth(2_000, 400, seed=87)
            ax = ck.plots.warmup_curve(pilot, half_window=25, label="Average wait (minutes)", along="Body")
            ck.plots.mark_warmup(ax, 500)
            ax.set_title("The curve stops rising before body 500")
            plt.show()
            """,
                alt="A Welch plot of four hundred runs. The average wait rises from zero and becomes flat "
                "within the first five hundred bodies, which are hatched as deleted.",
            ),
            """
            We delete 500 bodies. Each pilot run then keeps 1,500. The standard deviation of a run's mean is
            about inversely proportional to the square root of its length, so we can predict the half-width
            from 30 longer runs.
            """,
            Code("""
            pilot_sd = pilot[:, 500:].mean(axis=1).std(ddof=1)
            for kept in [5_000, 10_000, 20_000]:
                H = stats.t.isf(0.025, 29) * pilot_sd * np.sqrt(1_500 / kept) / np.sqrt(30)
                print(f"30 runs that keep {kept:6,}: H is about {H:.1f}")
            """),
            """
            The half-width varies from study to study, and this model is fast. So we keep 20,000 bodies, which
            leaves a wide margin. That gave the interval above. Now we use the same budget for one run of each
            design. The length is fixed in advance, and the checks are made once.
            """,
            Code("""
            for step, service in [(1, 4.4), (2, 4.2)]:
                run = booth(615_000, 1, shop.seed + step, mean_service=service)[0]
                try:
                    result, checks = ck.lag1_interval(run, delete=500), "both checks pass"
                except ck.RunTooShortError:
                    result = ck.batch_means_interval(run, batches=10, delete=500)
                    checks = "a check fails"
                exact = ck.models.mg1_true_wait(mean_gap=5, mean_service=service, sd_service=1.2)
                print(f"mean_service={service}: {result}, {checks}; true value {exact:.2f}")
            """),
            """
            This queue can be solved exactly, so we print the true values too. The present booth does not meet
            the standard, and the booth with the nozzle does. For the same budget, the two methods give
            intervals of similar width, because the replications delete only a small part of their output.
            """,
        ],
    ),
    Text(
        name="study",
        title="The report",
        wording="""
        Write a report of about 200 words on your study of the paint shop, for the plant manager. Give the
        present steady-state mean wait by both methods. Say whether the shop meets the 15-minute standard now,
        and whether it would with the faster nozzle. Say briefly how you chose the deletion point and the run
        lengths, and what the model leaves out.
        """,
        hints=[
            "Begin with the answers to the manager's two questions. Then give the evidence.",
            "Give each estimate with its unit, interval and confidence level. Compare the whole interval "
            "with the standard.",
            "Your intervals measure sampling error only. What could make the real shop differ from the "
            "model?",
        ],
        model_answer="""
        (These numbers are from the default sheet. Yours may differ a little.)

        The booth does not meet the 15-minute standard at present. It would meet it with the faster
        nozzle.

        The model starts empty, but the real shop is never restarted. The average of 400 pilot runs
        stopped rising before body 500, so I deleted the first 500 bodies of every run. I also used the pilot
        runs to fix the run lengths in advance. From 30 runs that each kept 20,000 bodies, the steady-state
        mean wait is 17.5 minutes, with an interval from 17.0 to 18.1. This is within the 1 minute that you
        asked for. As a check, I made one run of 615,000 bodies. Batch means gave 17.6 minutes, with an
        interval from 17.0 to 18.2. The two independent studies agree, and both
        intervals are wholly above 15 minutes.

        With the nozzle, one run of the same length gave 11.9 minutes, with an interval from 11.6 to 12.2,
        which is well below the standard. Both long runs passed the checks for correlation between batches.
        The small change has a large effect because the booth is busy most of the time. For the
        same reason, a small rise in production would remove the gain.

        All intervals have 95% confidence. They measure sampling error only. The model has no breakdowns
        or colour changes, so real waits may be longer. I recommend the nozzle.
        """,
        guide="""
        Another seed gives other numbers, so mark the reasoning. Give a fifth of the mark for each:

        - **Warm-up period.** It is chosen from ensemble averages, with a margin, and the evidence is
          shown.
        - **Replications.** There are enough runs, each keeps ten times what it deletes and gives one
          observation, and the half-width is checked.
        - **One run.** The batches are checked for correlation. No seed is discarded, and the run does
          not stop at the first length that passes.
        - **Advice.** Each conclusion uses the whole interval, and the two methods are compared by their
          intervals.
        - **Report.** Each result has its unit, interval and confidence level. The run lengths are
          given, and the limits of the model are mentioned.

        This queue can be solved exactly. The true mean waits are 17.3 minutes at present, and 11.9 with the
        nozzle. About one correct 95% interval in twenty misses, so a near miss should cost no marks.
        """,
        computer=True,
        needs=["paint_shop"],
    ),
]
