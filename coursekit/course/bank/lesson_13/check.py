"""Lesson 13: the Check questions."""

import math

import numpy as np

from ....analysis.critical import t_value, z_value
from ....analysis.difference import difference_interval, replications_for_difference
from ....models.trucks import dump_trucks
from ..judge import Option, Slip
from ..questions import Choice, Code, Number, Problem, Question, Text, roundings


def _paired(rng: np.random.Generator) -> Problem:
    old = rng.uniform(30, 70, size=6).round(1)
    new = (old - rng.normal(3, 2, size=6)).round(1)
    d, root, t = old - new, math.sqrt(6), t_value(0.025, 5)
    sd = d.std(ddof=1)
    return Problem(
        data={"old": old, "new": new},
        answer=t * sd / root,
        right="Subtracting within each week removes the variation that is common to both rules.",
        otherwise=f"Subtract week by week. The differences have mean {d.mean():.2f} and S = {sd:.2f}.",
        slips=[
            Slip(
                "welch",
                difference_interval(old, new, method="welch").half_width,
                "That is Welch's interval, which ignores that each week was used twice.",
            ),
            Slip(
                "freedom_of_two",
                t_value(0.025, 10) * sd / root,
                "That t has 10 degrees of freedom. How many independent values are there?",
            ),
            Slip(
                "z",
                z_value(0.025) * sd / root,
                "That is the result with z = 1.96. S is estimated from six values, so use t.",
            ),
            Slip(
                "ddof",
                t * d.std() / root,
                "That divides the variance by R. np.std does so unless you pass ddof=1.",
            ),
            Slip(
                "twelve",
                t * sd / math.sqrt(12),
                "That divides by the square root of 12. How many differences are there?",
            ),
        ],
        more_slips=[
            Slip(
                "z_and_ddof",
                z_value(0.025) * d.std() / root,
                "Two mistakes give this: z in place of t, and a variance divided by R in place of R − 1.",
            ),
            Slip(
                "freedom",
                t_value(0.025, 6) * sd / root,
                "That t has 6 degrees of freedom. Six differences give one fewer.",
            ),
            Slip(
                "one_tail",
                t_value(0.05, 5) * sd / root,
                "That t has 5% above it. A 95% interval can miss on either side: how much is left for each?",
            ),
            Slip(
                "standard_error",
                sd / root,
                "That is the standard error. Which critical value must multiply it?",
            ),
            Slip(
                "no_root",
                t * sd,
                "That is t × S, and S is the spread of single differences. How much less does their mean "
                "vary?",
            ),
            Slip("variance", t * sd**2 / root, "That uses the variance in place of S. Take its square root."),
            Slip(
                "unpaired",
                t * math.sqrt((old.var(ddof=1) + new.var(ddof=1)) / 6),
                "That standard error adds the variances of the two rules. Use that of the differences.",
            ),
            Slip(
                "whole_width",
                2 * t * sd / root,
                "That is the whole width. The half-width is the distance from the centre to one end.",
            ),
        ],
        accepted=[
            *roundings(lambda t, sd, root: t * sd / root, t=(t, 2, 3), sd=(sd, 2, 3), root=(root, 2, 3)),
            *roundings(lambda t, error: t * error, t=(t, 2, 3), error=(sd / root, 2, 3)),
            *roundings(lambda t, variance: t * math.sqrt(variance / 6), t=(t, 2, 3), variance=(sd**2, 2)),
        ],
    )


def _covariance(rng: np.random.Generator) -> Problem:
    s1, s2, rho = int(rng.integers(11, 16)), int(rng.integers(6, 10)), round(rng.uniform(0.7, 0.95), 2)
    added, covariance = s1**2 + s2**2, rho * s1 * s2
    paired = added - 2 * covariance
    return Problem(
        data={"S1": s1, "S2": s2, "rho": rho},
        answer=added / paired,
        right="Independent sampling would need that many times as many replications.",
        otherwise=f"One independent difference has variance {added}. What is that of a paired one?",
        slips=[
            Slip(
                "once",
                added / (added - covariance),
                "That subtracts the covariance once. The covariance term is twice the covariance.",
            ),
            Slip(
                "root",
                math.sqrt(added / paired),
                "That is the ratio of standard errors. The replications needed follow the variances.",
            ),
            Slip(
                "equal_variances",
                1 / (1 - rho),
                "That is 1/(1 − ρ), which holds only when the two variances are equal.",
            ),
            Slip(
                "reciprocal",
                1 - 2 * covariance / added,
                "That is the reciprocal. Which method needs more replications?",
            ),
        ],
        more_slips=[
            Slip(
                "sign",
                added / (added + 2 * covariance),
                "That adds the covariance term, as for a sum. This is the variance of a difference.",
            ),
            Slip(
                "correlation",
                added / (added - 2 * rho),
                "That uses the correlation as the covariance. Multiply it by both standard deviations.",
            ),
            Slip(
                "variance",
                paired,
                "That is the variance of a paired difference. Compare it with that of an independent one.",
            ),
        ],
        accepted=[
            *roundings(lambda paired: added / paired, paired=(paired, 1)),
            *roundings(
                lambda wide, narrow: (wide / narrow) ** 2,
                wide=(math.sqrt(added), 2),
                narrow=(math.sqrt(paired), 2),
            ),
        ],
    )


def _pairs_needed(rng: np.random.Generator) -> Problem:
    seed = int(rng.integers(100, 10_000))
    two, one = (dump_trucks(loaders=loaders, replications=30, seed=seed).mean_response for loaders in (2, 1))
    sd = (two - one).std(ddof=1)
    runs = replications_for_difference(two, one, half_width=0.2, method="paired")
    with_z = math.ceil((z_value(0.025) * sd / 0.2) ** 2)
    rounded = roundings(
        lambda short: replications_for_difference(two, one, half_width=0.2 * sd / short, method="paired"),
        short=(sd, 2, 3),
    )
    return Problem(
        data={"seed": seed},
        answer=runs,
        right="It uses a variance estimated from thirty pairs, so check the half-width afterwards.",
        otherwise=f"With one seed for both designs, the thirty differences have S = {sd:.3f}.",
        slips=[
            Slip("extra", runs - 30, "That is how many more are needed. The question asks for the total."),
            Slip(
                "welch",
                replications_for_difference(two, one, half_width=0.2, method="welch"),
                "That is for independent sampling. These are pairs.",
            ),
            Slip(
                "z",
                with_z,
                "That is the approximation with z. Search upwards with t, and do not round S.",
            ),
            Slip(
                "pilot_t",
                math.ceil((t_value(0.025, 29) * sd / 0.2) ** 2),
                "That keeps t at the pilot's value, which is safe but asks for too many. "
                "Let t decrease as R grows.",
            ),
        ],
        more_slips=[
            Slip(
                "both_designs",
                2 * runs,
                "That counts the replications of both designs. The question asks for pairs.",
            ),
            Slip(
                "one_tail",
                replications_for_difference(two, one, half_width=0.2, method="paired", level=0.9),
                "That t has 5% above it. A 95% interval can miss on either side.",
            ),
            Slip(
                "whole_width",
                replications_for_difference(two, one, half_width=0.1, method="paired"),
                "That makes the whole width 0.2. The target is the half-width.",
            ),
            Slip(
                "ddof",
                replications_for_difference(two, one, half_width=0.2 * math.sqrt(30 / 29), method="paired"),
                "That divides the pilot's variance by R. np.std does so unless you pass ddof=1.",
            ),
        ],
        accepted=[size for size in rounded if size != with_z],
    )


QUESTIONS: list[Question] = [
    Number(
        name="paired",
        title="By hand",
        wording="""
        A maker of lifts (elevators) simulates six weeks of an office tower under its old control rule,
        and the same six weeks, with the same passengers, under a new one. Below are the mean waits, in
        seconds.

        By hand, find the **half-width** of the paired $t$ interval for the mean saving, at
        95% confidence, to two decimals.
        """,
        make=_paired,
        data_name="lift_waits",
        digits=2,
        hints=[
            "The two values for one week are dependent. Which six values are i.i.d.?",
            "Subtract the new wait from the old wait in each week. Treat the results as one sample.",
            "Find $S_D$, with the divisor $R - 1$. Then use the $t$ interval for a mean.",
        ],
        working="""
        D = lift_waits.old - lift_waits.new
        paired_answer = stats.t.isf(0.025, len(D) - 1) * D.std(ddof=1) / np.sqrt(len(D))
        print(f"differences {D.round(1)}: {D.mean():.2f} ± {paired_answer:.2f}")
        """,
        explanation="""
        Twelve replications were made, but they give six i.i.d. differences, so $t$ has five degrees of
        freedom. The variance of each rule's responses is not used. It includes the variation between
        weeks, which is common to both rules and cancels in the differences.
        """,
    ),
    Number(
        name="covariance",
        title="The size of the variance reduction",
        wording="""
        With common random numbers, two designs of a call centre give the standard deviations and the
        correlation below.

        To reach the same standard error for the difference, independent sampling would need **how many
        times** as many replications of each design? Give two decimals.
        """,
        make=_covariance,
        data_name="call_centre",
        digits=2,
        hints=[
            "The number of replications needed is proportional to the variance of one difference.",
            "Write that variance twice: with a correlation of zero, and with the given correlation.",
            r"The covariance term is $2\rho_{12} S_1 S_2$. Is it added or subtracted?",
        ],
        working="""
        S1, S2 = call_centre.S1, call_centre.S2
        added = S1**2 + S2**2
        paired = added - 2 * call_centre.rho * S1 * S2
        covariance_answer = added / paired
        print(f"variance {added} against {paired:.1f}: {covariance_answer:.2f} times")
        print(f"even with a correlation of 1: {added / (S1 - S2) ** 2:.1f} times")
        """,
        explanation="""
        Both variances are divided by $R$, so the ratio of the replications needed equals the ratio of
        the variances. The last line shows a limit. If the two standard deviations are unequal, the
        difference has standard deviation $S_1 - S_2$ even when the correlation is 1.
        """,
    ),
    Number(
        name="pairs_needed",
        title="On a model",
        wording="""
        Make a pilot study of a model of dump trucks, `ck.models.dump_trucks`. Use common random
        numbers with the seed below: 30 replications with two slow loaders (`loaders=2`), and 30 with
        one fast loader (`loaders=1`).

        You want a 95% interval for the difference in `mean_response`, with a half-width of at most 0.2
        minutes. How many pairs are needed **in total**, including the pilot? Let the critical value
        depend on $R$.
        """,
        make=_pairs_needed,
        data_name="truck_pilot",
        digits=0,
        hints=[
            "Pass the same seed to both designs. The thirty differences are then one sample.",
            "Find $S_D$ from the pilot. You need the smallest $R$ whose half-width meets the target.",
            "Raise $R$ in a loop, or call `ck.replications_for_difference` with the correct `method`.",
        ],
        working="""
        two = ck.models.dump_trucks(loaders=2, replications=30, seed=truck_pilot.seed).mean_response
        one = ck.models.dump_trucks(loaders=1, replications=30, seed=truck_pilot.seed).mean_response
        pairs_needed_answer = ck.replications_for_difference(two, one, half_width=0.2, method="paired")
        print(ck.difference_interval(two, one, method="paired"), f"needs {pairs_needed_answer} pairs")
        """,
        explanation=[
            """
            In this model, the same seed synchronizes the designs. The plan uses $S_D$ from the thirty
            differences. A pilot of this size usually shows which design is faster. The extra pairs estimate
            by how much. $S_D$ is only an estimate, so make the replications and check the
            half-width. If it is above the target, plan again.
            """,
            Code("""
            R, seed = pairs_needed_answer, truck_pilot.seed
            two, one = (ck.models.dump_trucks(loaders=n, replications=R, seed=seed) for n in (2, 1))
            print(ck.difference_interval(two.mean_response, one.mean_response, method="paired"))
            """),
        ],
        premises=[0.2],
        computer=True,
    ),
    Choice(
        name="meaning",
        title="What does it mean?",
        wording="""
        Two ordering policies for a bakery are simulated with the same 200 weeks of demand. `coursekit`
        prints the paired interval for the difference in cost with the remark "pairing added 40% to the
        variance". Which interpretation is correct?
        """,
        right="wider",
        options={
            "wider": Option(
                "The interval is valid, but independent sampling would give a shorter one.",
                "The differences are still i.i.d. The negative correlation only increases their variance.",
            ),
            "bias": Option(
                "The estimate is biased, so these replications must be discarded and made again.",
                "Each policy alone had ordinary random replications. Can its mean be biased?",
            ),
            "switch": Option(
                "Welch's interval on these same data is shorter, and should be reported.",
                "It is shorter. But what does Welch's formula assume about the two samples?",
            ),
            "streams": Option(
                "The streams are not synchronized, since CRN always gives a positive correlation.",
                "Can the same high demand raise the cost of one policy, and lower the cost of the other?",
            ),
        },
        hints=[
            "What does the remark tell you about the sign of the correlation?",
            "List the assumptions of the paired interval and of Welch's interval. Which of them hold here?",
        ],
        explanation="""
        A high demand can lower the cost of a policy that orders much, and raise the cost of a policy
        that orders little. The costs are then negatively correlated, even with perfect synchronization,
        and CRN backfires. The paired interval includes the added variance, so it is valid. Welch's
        formula on the same data would omit that variance, and its coverage would be too low. In the
        next study, use independent sampling.
        """,
        premises=[40, 200],
    ),
    Choice(
        name="flaw",
        title="Find the flaw",
        wording="""
        A workshop has one machine, which starts each day empty and serves parts in order of arrival.
        Interarrival times and machining times are exponential, with means 5 and 4 minutes. How much
        longer would parts wait if the machine also checked each part, for an exponential time with mean
        0.2 minutes?

        The analyst averages 100 waits per day, and uses common random numbers. But the correlation is
        low, and the interval is wide. What is the main mistake?
        """,
        setup="""
        def mean_wait(day, check):
            rng = np.random.default_rng([13, day])
            wait, total = 0.0, 0.0
            for _ in range(100):
                work = rng.exponential(4.0)
                if check:
                    work += rng.exponential(0.2)
                wait = max(0.0, wait + work - rng.exponential(5.0))  # the next part's wait
                total += wait
            return total / 100


        checked = [mean_wait(day, check=True) for day in range(40)]
        plain = [mean_wait(day, check=False) for day in range(40)]
        extra_wait = ck.difference_interval(checked, plain, method="paired")
        print(f"{extra_wait}, correlation {extra_wait.correlation:.2f}")
        """,
        right="jobs",
        options={
            "jobs": Option(
                "The extra draw in one design changes the purpose of the later numbers.",
                "A number that is an interarrival time in one design can be a machining time in the other.",
            ),
            "seed": Option(
                "Both designs get the same seed, where each should have a seed of its own.",
                "That would make them independent, so pairing could not reduce the variance.",
            ),
            "restart": Option(
                "The generator is made again each day, where it should continue from the day before.",
                "A new seed for each day is correct. Follow the numbers within one day.",
            ),
            "few": Option(
                "Forty days are too few for common random numbers to give a high correlation.",
                "The correlation is a property of one pair. It does not grow with the number of pairs.",
            ),
        },
        hints=[
            "Count the random numbers that each design draws for one part.",
            "Write down what each design does with its first six random numbers.",
        ],
        explanation=[
            """
            One stream serves all the inputs, and only one design draws a time for the check. That design
            uses three numbers for each part, and the other design uses two. So synchronization is lost at
            the first part. The interval is valid, but wider than necessary. With one stream for each input,
            the designs stay synchronized:
            """,
            Code("""
            def synchronized_wait(day, check):
                machining, checks, arrivals = (np.random.default_rng([13, day, k]) for k in range(3))
                wait, waits = 0.0, []
                for _ in range(100):
                    work = machining.exponential(4.0) + (checks.exponential(0.2) if check else 0.0)
                    wait = max(0.0, wait + work - arrivals.exponential(5.0))
                    waits.append(wait)
                return np.mean(waits)


            with_check = [synchronized_wait(day, check=True) for day in range(40)]
            without_check = [synchronized_wait(day, check=False) for day in range(40)]
            corrected = ck.difference_interval(with_check, without_check, method="paired")
            print(f"{corrected}, correlation {corrected.correlation:.3f}")
            """),
        ],
    ),
    Text(
        name="reply",
        title="Write it down",
        wording="""
        Your report says that a new layout saves 3.0 ± 0.5 minutes, with common random numbers. It also
        gives the mean of each layout, with a half-width of 3 minutes. A reviewer objects: "You used the
        same random numbers twice, so the experiment is biased. Also, you know each mean only to within
        3 minutes, so you cannot know their difference to within half a minute."

        Reply in three to five sentences, without formulas. Say how your interval was computed, and
        whether any part of the objection is true.
        """,
        hints=[
            "The reviewer makes two objections. For the first, consider the days of one layout alone.",
            "For the second, suppose that the sample has too many busy days. What happens to each mean, "
            "and to their difference?",
        ],
        model_answer="""
        Each layout was simulated on a random sample of days, so neither estimate is biased. Each mean
        is uncertain because the sample may contain too many busy days or too few. Both layouts had the
        same sample, so this error changes both means in the same direction, and most of it cancels in
        the difference. Different days were independent, and the interval comes from the variance of the
        daily differences. You are right that the mean of either layout alone is known only to about
        three minutes.
        """,
        guide="""
        Give a quarter of the mark for each:

        - Each layout alone has ordinary random replications, so there is no bias.
        - The errors of the two means are positively correlated, and mostly cancel in the difference.
        - The interval is computed from the daily differences, which are independent of each other.
        - The variance reduction is for the difference only, and not for either mean.
        """,
    ),
]
