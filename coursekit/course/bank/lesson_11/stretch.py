"""Lesson 11: the Stretch questions."""

import numpy as np

from ....models.candy import candy_factory
from ..judge import Slip
from ..questions import Code, Number, Problem, Question, Study, Text, roundings

# The mean output of `candy_line` with one-minute refills, minus that with these refill times. Each is the
# mean of 100,000 paired shifts (20,000 for each of the seeds 1 to 5), with a standard error of at most 40.
_ERRORS = {0.0: -10_322, 2.0: 7_675, 2.5: 10_972, 3.0: 14_070}


def _break_even(rng: np.random.Generator) -> Problem:
    model, system = (int(sd) for sd in rng.integers(30, 56, size=2))
    return Problem(
        data={"sigma_Y": model, "sigma_Z": system},
        answer=model / (2 * system),
        right="With a weaker correlation, many independent replications give the smaller variance.",
        otherwise="Write the variance of each plan's estimate, and set the two equal. Then m cancels.",
        slips=[
            Slip(
                "equal_runs",
                0,
                "That compares pairing with only m independent replications. Plan A has unlimited ones.",
            ),
            Slip("equal_spread", 0.5, "That is the result when the two standard deviations are equal."),
            Slip(
                "no_two",
                model / system,
                "That subtracts the covariance once. Expand the square of a difference again.",
            ),
            Slip(
                "swapped",
                system / (2 * model),
                "That keeps the model's variance in plan A. Which variance do replications remove?",
            ),
            Slip(
                "no_variance",
                (model**2 + system**2) / (2 * model * system),
                "That gives plan A no variance at all. The recorded days still have a sampling error.",
            ),
        ],
        accepted=roundings(lambda ratio: ratio / 2, ratio=(model / system, 3)),
    )


def _delivered(rng: np.random.Generator) -> Problem:
    seed, minutes = int(rng.integers(10_000, 100_000)), float(rng.choice([2, 2.5, 3]))
    spring, autumn = (candy_factory(replications=100, seed=seed + k, refill_minutes=minutes) for k in (0, 1))
    error = _ERRORS[minutes]
    return Problem(
        data={"spring": spring, "autumn": autumn},
        answer=error,
        right="The delivered model's logic makes it too high. Your report should say why, and what else is "
        "wrong.",
        otherwise="Drive the delivered model with the spring log, and subtract within each shift.",
        slips=[
            Slip("sign", -error, "That looks like factory minus model. Subtract the other way."),
            Slip(
                "first_model",
                error - _ERRORS[0],
                "That looks like the error of a model whose refills take no time. Pass refill_minutes=1.",
            ),
            Slip(
                "corrected",
                0,
                "That looks like the error of a corrected model. Give that of the model as it was delivered.",
            ),
        ],
    )


QUESTIONS: list[Question] = [
    Number(
        name="break_even",
        title="When is pairing better?",
        wording=r"""
        A system has been recorded for $m$ independent days. Its daily response has standard deviation
        $\sigma_Z$, and its model's has $\sigma_Y$. The model's input distributions are correct. There are
        two plans for estimating the model's error.

        - **Plan A** uses independent inputs, and so many replications that the model's mean is exact.
        - **Plan B** drives the model with the $m$ recorded days, and averages the differences. The log omits
          some inputs, so the correlation $\rho$ within a pair may be weak.

        Derive the variance of each plan's estimate. For the standard deviations below, find the value of
        $\rho$ **above which plan B has the smaller variance**, to three decimals.
        """,
        make=_break_even,
        data_name="spreads",
        digits=3,
        hints=[
            r"Plan A's estimate is $\theta - \bar Z$. Which of its two terms is random?",
            r"Plan B's estimate is the mean of $m$ i.i.d. differences. The variance of one difference has "
            "three terms.",
            r"Write the covariance as $\rho\,\sigma_Y\sigma_Z$, and set the variances of the two plans "
            r"equal.",
        ],
        working="""
        break_even_answer = spreads.sigma_Y / (2 * spreads.sigma_Z)
        print(f"plan B is better if ρ > {break_even_answer:.3f}")
        """,
        explanation=r"""
        In plan A only the mean of the recorded days is random, so the variance is $\sigma_Z^2/m$. In plan B
        it is $(\sigma_Y^2 + \sigma_Z^2 - 2\rho\,\sigma_Y\sigma_Z)/m$. The second is smaller when
        $\sigma_Y^2 < 2\rho\,\sigma_Y\sigma_Z$, that is, when

        $$\rho > \frac{\sigma_Y}{2\,\sigma_Z}.$$

        Plan B has only $m$ replications, so it adds the model's own variance. The covariance term must remove
        more than that. If the two standard deviations are equal, the correlation must be above one half. So
        a positive correlation is not enough, and the log must contain the inputs that cause most of the
        variation.
        """,
    ),
    Study(
        name="delivered",
        title="Open study: may the third line use this model?",
        wording="""
        A contractor has delivered a model of a candy company's third line, which has the same design as in
        lesson 11. The model is `ck.models.candy_line` with `refill_minutes=1` and `mean_down=(5, 4, 7)`.
        Nobody has measured how long a refill takes on this line. The planner will run the model with its own
        input distributions, and needs its mean output to be correct to within 8,000 pieces per shift.

        You have the records of 100 shifts in `third_line.spring`, and 100 more in `third_line.autumn`. Find
        out what is wrong with the model (there may be more than one thing), correct it, and decide how far
        the result can be trusted. Add cells for your calculations.

        - A value that was not measured can be calibrated, as in the *Further* part of lesson 10. The model
          takes `refill_minutes` in steps of 0.25.
        - A trace-driven call takes `log` and `refill_minutes`. It does not accept `mean_down`.
        - For repair data, use the first four repairs of each machine in each shift. (This synthetic log
          continues past the end of the shift, so it always has four.) For the candy maker in spring they are
          `third_line.spring.log.down[:, 0, :4].ravel()`, where `ravel()` turns the table into one list. The
          box maker is machine 1 and the packer 2, the same order as in `mean_down`.

        One result of your study is checked here. Give a 95% confidence interval for the error in mean output
        that the **logic of the delivered model** causes, before any correction. Compute model minus factory,
        in pieces per shift. The half-width must be at most 4,500. With a suitable method, 100 shifts are
        enough for this.
        """,
        make=_delivered,
        data_name="third_line",
        half_width=4_500,
        digits=0,
        error=120,
        hints=[
            "Plan first. Which records will you use to find and correct faults, and which for the final "
            "test?",
            "The logic and the input distributions need separate checks. Which kind of run tests only the "
            "logic?",
            "Begin by driving the model with `third_line.spring.log`, and subtract within each shift. Later, "
            "repeat this with other refill times, and compare each mean repair time with the log.",
        ],
        working="""
        spring, autumn = third_line.spring, third_line.autumn
        as_delivered = ck.models.candy_line(log=spring.log, refill_minutes=1)
        delivered_answer = ck.mean_interval(as_delivered.pieces - spring.pieces)
        print(delivered_answer)
        """,
        explanation=[
            """
            We fix the plan before we look at the data. The spring records are for calibration, and the autumn
            records are kept for one final validation. The decision depends on the mean output. The refills
            only help us to find faults.

            Trace-driven runs test the logic, and the paired interval above estimates its error. The refill
            time was never measured, so we try several values with the spring log.
            """,
            Code("""
            errors = {}
            for minutes in np.arange(1, 4, 0.5):
                run = ck.models.candy_line(log=spring.log, refill_minutes=minutes)
                errors[minutes] = ck.mean_interval(run.pieces - spring.pieces)
                refills = np.mean(run.refills - spring.refills)
                print(f"{minutes} minutes: pieces {errors[minutes]}, refills {refills:+.2f}")
            calibrated = min(errors, key=lambda minutes: abs(errors[minutes].estimate))
            print("chosen:", calibrated)
            """),
            r"""
            Trace-driven runs do not use the repair distributions, so we compare their means with the log
            directly. The three intervals share $\alpha$, by the Bonferroni inequality.
            """,
            Code("""
            repairs = spring.log.down[:, :, :4]
            claims = [("candy maker", 5), ("box maker", 4), ("packer", 7)]
            for machine, (name, claimed) in enumerate(claims):
                logged = ck.mean_interval(repairs[:, machine].ravel(), level=1 - 0.05 / 3)
                print(f"{name}: claimed {claimed}, logged {logged}")
            """),
            """
            The packer's claimed repair time is far outside its interval, and we replace it by the logged
            mean. Only now do we use the autumn records. Recorded inputs test the logic, and random inputs
            test the model as the planner will use it.
            """,
            Code("""
            corrected = (5, 4, repairs[:, 2].mean())
            from_log = ck.models.candy_line(log=autumn.log, refill_minutes=calibrated)
            in_use = ck.models.candy_line(
                replications=2_000,
                seed=1102,
                refill_minutes=calibrated,
                mean_down=corrected,
            )
            logic = ck.validation_interval(from_log.pieces, autumn.pieces, paired=True, tolerance=8_000)
            whole = ck.validation_interval(in_use.pieces, autumn.pieces, tolerance=8_000)
            print(f"recorded inputs: {logic}")
            print(f"random inputs: {whole}")
            """),
            """
            The second interval includes the whole variation between shifts. It is too wide to fit inside the
            tolerance band, even if the corrected model is perfect.
            """,
        ],
    ),
    Text(
        name="study",
        title="Open study: the report",
        wording="""
        Write a report of about 300 words on your study of the third line, for the planner. Say what you
        checked and on which data, and what you changed. Give the evidence with its uncertainty, your verdict,
        and what remains untested.
        """,
        hints=[
            "Begin with the verdict on the delivered model. Then describe each fault, and how you found it.",
            "Give each interval with its level and its sample size, and compare it with the tolerance.",
            "The planner will use random inputs. Which of your results is about that use, and what does it "
            "show?",
        ],
        model_answer="""
        (These numbers are from the default sheet.) The delivered model should not be used. It has two
        faults, which change its output in opposite directions. I found and corrected both with the 100
        spring shifts, and kept the 100 autumn shifts for one final test against the tolerance of 8,000
        pieces. All confidence levels are 95% or more.

        First, with the spring log the model packs 14,129 ± 3,102 pieces per shift too many, and refills
        too often. A refill time of three minutes in place of one removes both errors. This value is
        calibrated and not measured, so someone should confirm it by observation. Second, the model
        gives the packer's repairs a mean of 7 minutes, but 400 logged repairs give 4.1 ± 0.5. No
        trace-driven run could show this. I have used the logged mean. The log gives no reason to change
        the other two repair times.

        With the autumn log, the corrected model's error is −1,167 ± 1,415 pieces. The worst-case error,
        2,582, is within the tolerance, so I accept its logic for this line.

        However, you will use random inputs, and with them the error is 7,534 ± 13,215 (2,000
        replications and 100 shifts). This interval contains zero, but it is too wide to show that the
        tolerance is met. The mean repair times are known only to about 12%, and I have not checked the
        up times or the shapes of the distributions. I recommend the model for comparing ways of running
        this line on recorded shifts. Before it is used to set delivery dates, its inputs should be
        fitted to a much longer log.
        """,
        guide="""
        Other seeds give other numbers, and may have another refill time. Give a fifth of the mark for each:

        - One set of records is used for calibration, and the other is kept for the final test.
        - The logic is tested by a paired, trace-driven comparison, and the refill time is found to be
          too short.
        - The repair times are checked against the log, and the packer's is found to be too long.
        - The verdict is based on an interval beside the tolerance, with its level and sample size, and
          never on "not rejected".
        - The report says what has not been shown, especially the mean with random inputs, which so few
          shifts cannot estimate precisely.
        """,
        computer=True,
        needs=["delivered"],
    ),
]
