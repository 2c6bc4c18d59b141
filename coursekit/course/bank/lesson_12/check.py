"""Lesson 12: the Check questions."""

import math

import numpy as np

from ....analysis.critical import t_value, z_value
from ....analysis.difference import difference_interval
from ....analysis.means import mean_interval
from ....models.inspection_station import inspection
from ..judge import Option, Slip
from ..questions import Choice, Code, Number, Problem, Question, Text, roundings


def _rounded_welch(v1: float, r1: int, v2: float, r2: int) -> list[float]:
    """Return the half-widths from rounded steps. A printed table needs ν rounded down."""
    found = []
    for a, b in (v1, v2), (round(v1, 2), round(v2, 2)):
        df = (a + b) ** 2 / (a**2 / (r1 - 1) + b**2 / (r2 - 1))
        for nu in df, round(df, 2), round(df, 1), math.floor(df):
            found += roundings(
                lambda t, se: t * se, t=(t_value(0.025, nu), 2, 3), se=(math.sqrt(a + b), 2, 3)
            )
    return found


def _welch(rng: np.random.Generator) -> Problem:
    r1, r2 = int(rng.integers(6, 9)), int(rng.integers(14, 21))
    s1, s2 = round(rng.uniform(7, 11), 1), round(rng.uniform(3, 5), 1)
    v1, v2, both = s1**2 / r1, s2**2 / r2, r1 + r2 - 2
    se, df = math.sqrt(v1 + v2), (v1 + v2) ** 2 / (v1**2 / (r1 - 1) + v2**2 / (r2 - 1))
    t, pooled = t_value(0.025, df), ((r1 - 1) * s1**2 + (r2 - 1) * s2**2) / both
    return Problem(
        data={"R1": r1, "S1": s1, "R2": r2, "S2": s2},
        answer=t * se,
        right=f"ν is only {df:.1f}, because most of the error comes from the small first sample.",
        otherwise=f"The standard error is {se:.3f}. Then find ν, by the Welch–Satterthwaite formula.",
        slips=[
            Slip(
                "pooled",
                t_value(0.025, both) * math.sqrt(pooled * (1 / r1 + 1 / r2)),
                "That is the pooled interval. Do these two variances look equal?",
            ),
            Slip(
                "pooled_freedom",
                t_value(0.025, both) * se,
                "The standard error is right, but R1 + R2 − 2 is the pooled ν. Use Welch's.",
            ),
            Slip(
                "z",
                z_value(0.025) * se,
                "That is the result with z = 1.96. Both variances are estimates.",
            ),
            Slip(
                "errors_added",
                t * (math.sqrt(v1) + math.sqrt(v2)),
                "That adds the two standard errors. Add their squares, which are variances.",
            ),
            Slip(
                "subtracted",
                t * math.sqrt(v1 - v2),
                "That subtracts the variances. Can a second uncertain mean reduce the error?",
            ),
            Slip("standard_error", se, "That is the standard error. Multiply it by the critical value."),
        ],
        more_slips=[
            Slip(
                "whole_width",
                2 * t * se,
                "That is the whole width. H is the distance from the centre to one end.",
            ),
            Slip(
                "one_tail",
                t_value(0.05, df) * se,
                "That t has 5% above it. A 95% interval can miss on either side: how much is left for each?",
            ),
            Slip(
                "no_sizes",
                t * math.hypot(s1, s2),
                "That adds the variances of single responses. Divide each by its number of replications.",
            ),
            Slip("no_root", t * se**2, "That multiplies t by a variance. Take the square root first."),
            Slip(
                "rounded_up",
                t_value(0.025, math.ceil(df)) * se,
                "That rounds ν up, which makes the interval too short. Leave it unrounded, or round it down.",
            ),
            Slip(
                "smaller_sample",
                t_value(0.025, r1 - 1) * se,
                "That takes ν to be R1 − 1, which is its lower limit. Use the Welch–Satterthwaite formula.",
            ),
            Slip(
                "freedom",
                t_value(0.025, se**4 / (v1**2 / r1 + v2**2 / r2)) * se,
                "That has R1 and R2 in the formula for ν. Each sample has one degree of freedom fewer.",
            ),
            Slip(
                "errors_added_table",
                t_value(0.025, math.floor(df)) * (math.sqrt(v1) + math.sqrt(v2)),
                "That adds the two standard errors. Add their squares, which are variances.",
            ),
            Slip(
                "one_tail_table",
                t_value(0.05, math.floor(df)) * se,
                "That t has 5% above it. A 95% interval can miss on either side: how much is left for each?",
            ),
        ],
        accepted=_rounded_welch(v1, r1, v2, r2),
    )


def _quiet_station(rng: np.random.Generator) -> Problem:
    first, second = int(rng.integers(100, 5_000)), int(rng.integers(5_000, 10_000))
    stalls = inspection(design=1, replications=30, seed=first, per_hour=4).mean_response
    line = inspection(design=2, replications=30, seed=second, per_hour=4).mean_response
    saving = difference_interval(stalls, line, method="welch")
    busy_stalls = inspection(design=1, replications=30, seed=first).mean_response
    busy_line = inspection(design=2, replications=30, seed=second).mean_response
    busy = difference_interval(busy_stalls, busy_line, method="welch")
    return Problem(
        data={"stalls_seed": first, "line_seed": second},
        answer=saving.low,
        right=f"The interval is {saving}. "
        + saving.verdict(tolerance=2, names=("design 1", "design 2")).replace("\n", " "),
        otherwise=f"With per_hour=4, design 1 has mean {stalls.mean():.2f} and design 2 {line.mean():.2f}. "
        'Check that each design has its own seed, and that you pass method="welch".',
        slips=[
            Slip(
                "arrival_rate",
                busy.low,
                "That is for 9.5 vehicles per hour. Pass per_hour=4 to both designs.",
            ),
            Slip("upper_end", saving.high, "That is the upper end."),
            Slip(
                "order",
                -saving.high,
                "That is the lower end for design 2 − design 1. Subtract in the other order.",
            ),
            Slip("estimate", saving.estimate, "That is the point estimate. Subtract the half-width from it."),
            Slip(
                "overlap",
                mean_interval(stalls).low - mean_interval(line).high,
                "That subtracts the ends of the two designs' intervals, which is the overlap rule. "
                "Build one interval for the difference.",
            ),
        ],
        more_slips=[
            Slip("half_width", saving.half_width, "That is the half-width. Where does the interval begin?"),
            Slip(
                "one_tail",
                difference_interval(stalls, line, method="welch", level=0.9).low,
                "That puts 5% in each tail. A 95% interval has half as much in each.",
            ),
            Slip(
                "standard_error",
                saving.estimate - saving.standard_error,
                "That subtracts one standard error. Multiply it by the critical value first.",
            ),
            Slip(
                "whole_width",
                saving.low - saving.half_width,
                "That subtracts the whole width from the point estimate. Subtract the half-width.",
            ),
        ],
    )


def _two_reports(rng: np.random.Generator) -> Problem:
    h1, h2 = round(rng.uniform(1.4, 2.0), 1), round(rng.uniform(2.1, 2.8), 1)
    half_width, new = math.hypot(h1, h2), round(rng.uniform(30, 40), 1)
    old = round(new + (half_width + h1 + h2) / 2, 1)
    return Problem(
        data={"old_mean": old, "old_H": h1, "new_mean": new, "new_H": h2},
        answer=old - new - half_width,
        right="It is above zero, although the two reported intervals overlap.",
        otherwise="Each half-width is about 1.96 standard errors. How do independent errors combine?",
        slips=[
            Slip(
                "overlap",
                old - new - h1 - h2,
                "That adds the half-widths, which is the overlap rule. Add their squares instead.",
            ),
            Slip(
                "half_width",
                half_width,
                "That is the half-width of the difference. Where does the interval begin?",
            ),
            Slip(
                "averaged",
                old - new - (h1 + h2) / 2,
                "That averages the half-widths. A difference is less certain than either mean.",
            ),
            Slip("upper_end", old - new + half_width, "That is the upper end."),
        ],
        more_slips=[
            Slip(
                "order",
                new - old - half_width,
                "That is the lower end for new minus old. Subtract in the other order.",
            ),
            Slip("estimate", old - new, "That is the point estimate. Subtract the half-width from it."),
            Slip(
                "as_errors",
                old - new - 1.96 * half_width,
                "That treats the half-widths as standard errors. They already include the factor 1.96.",
            ),
            Slip(
                "standard_error",
                old - new - half_width / 1.96,
                "That subtracts one standard error. Multiply it by the critical value first.",
            ),
            Slip(
                "subtracted",
                old - new - math.sqrt(h2**2 - h1**2),
                "That subtracts the variances. Can a second uncertain mean reduce the error?",
            ),
            Slip(
                "no_root",
                old - new - half_width**2,
                "That subtracts a sum of squares. Take its square root first.",
            ),
        ],
        accepted=[
            old - new - 1.96 * se
            for exact in roundings(lambda a, b: math.hypot(a, b), a=(h1 / 1.96, 2, 3), b=(h2 / 1.96, 2, 3))
            for se in (exact, round(exact, 2), round(exact, 3))
        ],
    )


QUESTIONS: list[Question] = [
    Number(
        name="welch",
        title="By hand",
        wording=r"""
        A warehouse compares two rules for picking orders, with independent sampling. Below are the
        number of replications of each rule, and the sample standard deviation of its responses, in
        minutes.

        By hand, find the **half-width** of Welch's 95% interval for the difference between
        the means, to two decimals. If you use a printed $t$ table, round $\nu$ down.
        """,
        make=_welch,
        data_name="picking",
        digits=2,
        hints=[
            "You need the standard error of the difference, and its degrees of freedom.",
            r"The standard error is $\sqrt{V_1 + V_2}$, and $\nu = (V_1 + V_2)^2 / [V_1^2/(R_1 - 1) + "
            r"V_2^2/(R_2 - 1)]$.",
            "Begin with $V_i = S_i^2/R_i$ for each rule.",
        ],
        working="""
        V1, V2 = picking.S1**2 / picking.R1, picking.S2**2 / picking.R2
        nu = (V1 + V2) ** 2 / (V1**2 / (picking.R1 - 1) + V2**2 / (picking.R2 - 1))
        welch_answer = stats.t.isf(0.025, nu) * np.sqrt(V1 + V2)
        print(f"V1 = {V1:.2f}, V2 = {V2:.2f}, ν = {nu:.1f}, H = {welch_answer:.2f}")
        """,
        explanation=r"""
        Compare $V_1$ with $V_2$: most of the error comes from the first rule, so $\nu$ is nearer
        to $R_1 - 1$ than to $R_1 + R_2 - 2$. More replications of the second rule would therefore help
        little. The next replications should be of the first rule, which has the larger variance. A table,
        with $\nu$ rounded down, gives a somewhat larger half-width, which is also accepted.
        """,
    ),
    Number(
        name="quiet_station",
        title="On a model",
        wording="""
        At a rural inspection station, only 4 vehicles arrive per hour on average. Its tolerance is 2
        minutes. With `ck.models.inspection` and `per_hour=4`, simulate 30 days of design 1 (stalls in
        parallel) with the seed `rural.stalls_seed`, and 30 days of design 2 (stalls in series) with the seed
        `rural.line_seed`. Keep each day's `mean_response`.

        Find the **lower end** of Welch's 95% interval for design 1 minus design 2, in minutes, to two
        decimals.
        """,
        make=_quiet_station,
        data_name="rural",
        digits=2,
        hints=[
            "Call `ck.models.inspection` once for each design, with `design`, `replications`, `seed` and "
            "`per_hour`.",
            "`ck.difference_interval` subtracts its second argument from its first. Its result has `.low` "
            "and `.high`.",
        ],
        working="""
        first = ck.models.inspection(design=1, replications=30, seed=rural.stalls_seed, per_hour=4)
        second = ck.models.inspection(design=2, replications=30, seed=rural.line_seed, per_hour=4)
        saving = ck.difference_interval(first.mean_response, second.mean_response, method="welch")
        print(saving)
        print(saving.verdict(tolerance=2, names=("design 1", "design 2")))
        quiet_station_answer = saving.low
        """,
        explanation="""
        Different seeds give independent sampling, so we use Welch's interval. Thirty days would be far
        too few at the busy station of lesson 12. Here they are usually enough to show that the difference
        is smaller than the tolerance of 2 minutes. The rural station seldom has a queue, so its daily means
        have a small variance. The number of replications that a comparison needs depends on the variances,
        and no number is right for every model.
        """,
        computer=True,
    ),
    Number(
        name="two_reports",
        title="Two reports",
        wording="""
        Two consultants, working independently, each made several hundred replications of a model of a
        port. One simulated the old cranes, and the other simulated the new cranes. Each reports a mean
        time in port and its 95% half-width, in hours. The two intervals overlap.

        Find the **lower end** of a 95% interval for old minus new, to two decimals. With so many
        replications, you may take every critical value to be 1.96.
        """,
        make=_two_reports,
        data_name="cranes",
        digits=2,
        hints=[
            "Find the standard error of each mean from its half-width.",
            "The two studies are independent, so the variances of their means add.",
        ],
        working="""
        H = np.sqrt(cranes.old_H**2 + cranes.new_H**2)
        difference = cranes.old_mean - cranes.new_mean
        two_reports_answer = difference - H
        print(f"{difference:.1f} ± {H:.2f}, so the lower end is {two_reports_answer:.2f}")
        """,
        explanation=r"""
        Each half-width is the same multiple of a standard error, so half-widths combine as standard
        errors do: $H = \sqrt{H_1^2 + H_2^2}$. This is less than $H_1 + H_2$, so the difference can be
        statistically significant although the intervals overlap. To decide whether it is practically
        significant, we would need the port's tolerance.
        """,
    ),
    Choice(
        name="meaning",
        title="What does it mean?",
        wording="""
        An airport will buy a new gate schedule if it reduces the mean delay by 3 minutes or more. The
        95% interval for the minutes saved is from −0.4 to 1.3. Which interpretation is correct?
        """,
        right="band",
        options={
            "band": Option(
                "We do not know which has less delay, but any saving is too small to matter.",
                "Zero is inside the interval, and the whole interval is below the tolerance.",
            ),
            "zero": Option(
                "The interval contains zero, so the two schedules have the same mean delay.",
                "It also contains a saving of one minute. An undecided result does not show equality.",
            ),
            "runs": Option(
                "The result is not significant, so more replications are needed before deciding.",
                "More replications might show which schedule has less delay. Could any value in this "
                "interval change the decision?",
            ),
            "centre": Option(
                "Most of the interval is above zero, so the new schedule is worth buying.",
                "Even if there is a saving, how does the upper end compare with the tolerance?",
            ),
        },
        hints=[
            "Compare the interval with zero, and then with the tolerance.",
            "Take each end of the interval as the true saving. What would the airport decide?",
        ],
        explanation="""
        The interval contains zero, so the difference is not statistically significant.
        But even its upper end is less than half of the tolerance, so the airport can
        decide not to buy. More replications could show the sign of the difference, but the decision
        does not depend on the sign.
        """,
        premises=[0.4, 1.3],
    ),
    Choice(
        name="flaw",
        title="Find the flaw",
        wording="""
        An analyst has sixty replications of the present layout of a factory. He had time for only six
        independent replications of a proposed layout. He reports this interval for the change in the
        time to fill an order. (The data are artificial.) What is the main mistake?
        """,
        setup="""
        rng = np.random.default_rng(12)
        present, proposed = rng.normal(50, 2, size=60), rng.normal(50, 12, size=6)
        print(f"standard deviations: {present.std(ddof=1):.1f} and {proposed.std(ddof=1):.1f}")
        print(ck.difference_interval(present, proposed, method="pooled"))
        """,
        right="variances",
        options={
            "variances": Option(
                "It pools unequal variances, and the more variable system has fewer replications.",
                "The large sample dominates the pooled variance, but most of the error is in the small one.",
            ),
            "sizes": Option(
                "No interval can compare two systems that have unequal numbers of replications.",
                "Welch's interval allows unequal numbers. What does the pooled interval assume?",
            ),
            "pairs": Option(
                "The responses should have been subtracted in pairs, and not as two means.",
                "The samples are independent, so there are no pairs. Compare the standard deviations.",
            ),
            "level": Option(
                "With two systems, the level should be 97.5% for each, and not 95%.",
                "There is only one interval, for one difference. Compare the standard deviations.",
            ),
        },
        hints=[
            "Which method does the code use, and what does that method assume?",
            "Compute $S^2/R$ for each layout. Which layout gives most of the error? Which has most of the "
            "weight in $S_p^2$?",
        ],
        explanation=[
            """
            The standard deviations are very different, and the larger one belongs to the smaller sample. In
            this case the pooled interval is much too short. The true means of these artificial data are
            equal. Welch's interval shows the real uncertainty:
            """,
            Code("""
            print(ck.difference_interval(present, proposed, method="welch"))
            """),
        ],
    ),
    Text(
        name="reply",
        title="Write it down",
        wording="""
        A hospital would hire a second triage nurse if this reduced the mean wait by 5 minutes or more.
        From eight replications of each design, the saving is 6 ± 9 minutes (95% confidence). A director
        writes: "Not significant, so the simulation has proved that a second nurse makes no difference."

        Reply in three to five sentences. Say what you would do next: choose a target half-width, and
        estimate how many replications it needs.
        """,
        hints=[
            "Write down the two ends of the interval. Compare them with zero and with 5 minutes.",
            r"Which interval would decide the question? The half-width is proportional to $1/\sqrt{R}$.",
        ],
        model_answer="""
        The study is undecided, and it does not show that there is no difference. The interval contains
        a loss of 3 minutes, and also a saving of 15, which is three times what we need. We could reject
        the second nurse only if the whole interval were below 5 minutes. A hundred times as many
        replications, about 800 of each design, would reduce the half-width to less than one minute. If
        the interval then still contains 5 minutes, the two decisions are about equally good.
        """,
        guide=r"""
        Give a quarter of the mark for each:

        - Undecided is not the same as equal.
        - The interval is compared with the tolerance of 5 minutes, and contains practically significant
          savings.
        - The reply says what would decide the question: an interval wholly on one side of 5.
        - More replications are proposed, and their number uses the fact that the half-width is
          proportional to $1/\sqrt{R}$.
        """,
    ),
]
