"""Lesson 14: the Check questions."""

import math

import numpy as np

from ....analysis.critical import t_value, z_value
from ....analysis.joint import joint_intervals
from ....models.bank import bank_day
from ..judge import Option, Slip
from ..questions import Choice, Code, Number, Problem, Question, Text, roundings


def _half_width(rng: np.random.Generator) -> Problem:
    layouts, runs, sd = int(rng.integers(4, 8)), int(rng.integers(8, 16)), round(rng.uniform(6, 14), 1)
    pairs = layouts * (layouts - 1) // 2

    def width(statements: float) -> float:
        return t_value(0.025 / statements, runs - 1) * sd / math.sqrt(runs)

    t, root = t_value(0.025 / pairs, runs - 1), math.sqrt(runs)
    return Problem(
        data={"K": layouts, "R": runs, "S_D": sd},
        answer=width(pairs),
        right=f"With G = {pairs} it is {width(pairs) / width(1):.2f} times as wide as a single interval.",
        otherwise="Count the pairs first. Then divide α by that count, and by 2 for the two tails.",
        slips=[
            Slip(
                "unadjusted",
                width(1),
                "That is a single 95% interval. What is the error probability of each interval here?",
            ),
            Slip(
                "systems",
                width(layouts),
                "That divides α by the number of layouts. There is one interval for each pair.",
            ),
            Slip(
                "control",
                width(layouts - 1),
                "That counts only the comparisons with one control. Here every pair is compared.",
            ),
            Slip(
                "counted_twice",
                width(2 * pairs),
                "That counts A − B and B − A as two intervals, but they always cover or miss together.",
            ),
            Slip(
                "one_tail",
                width(pairs / 2),
                "That puts all of α/G in one tail. The interval can miss on either side.",
            ),
            Slip(
                "z",
                z_value(0.025 / pairs) * sd / root,
                "That takes the critical value from the normal distribution. S is an estimate, so use t.",
            ),
        ],
        more_slips=[
            Slip(
                "freedom",
                t_value(0.025 / pairs, runs) * sd / root,
                "That t has R degrees of freedom. R differences give one fewer.",
            ),
            Slip(
                "freedom_of_two",
                t_value(0.025 / pairs, 2 * runs - 2) * sd / root,
                "That t has the degrees of freedom of two independent samples. These are R differences.",
            ),
            Slip(
                "standard_error",
                sd / root,
                "That is the standard error. Which critical value must multiply it?",
            ),
            Slip("critical_value", t, "That is the critical value. Multiply it by the standard error."),
            Slip(
                "negative",
                -width(pairs),
                "A half-width is positive. Take t from the upper tail, as `stats.t.isf` does.",
            ),
            Slip(
                "no_root",
                t * sd,
                "That is t × S, and S is the spread of single differences. How much less does their mean "
                "vary?",
            ),
            Slip(
                "whole_width",
                2 * width(pairs),
                "That is the whole width. The half-width is the distance from the centre to one end.",
            ),
        ],
        accepted=[
            *roundings(lambda t, root: t * sd / root, t=(t, 2, 3), root=(root, 2, 3)),
            *roundings(lambda t, error: t * error, t=(t, 2, 3), error=(sd / root, 2, 3)),
            *roundings(lambda tail: t_value(tail, runs - 1) * sd / root, tail=(0.025 / pairs, 4, 5)),
        ],
    )


def _last_share(rng: np.random.Generator) -> Problem:
    first, second = (rng.integers(955, 996, size=2) / 10).tolist()
    others = int(rng.integers(2, 6))
    left = 10 - (100 - first) - (100 - second)
    return Problem(
        data={"cost_level": first, "lateness_level": second, "others": others},
        answer=100 - left / others,
        right="The error probabilities may be unequal, if their sum is α and they are fixed in advance.",
        otherwise="Work with error probabilities. What may their sum be, and how much do the first two use?",
        slips=[
            Slip(
                "equal",
                100 - 10 / (others + 2),
                "That divides α equally among all the intervals, but two levels are already fixed.",
            ),
            Slip(
                "all_of_alpha",
                100 - 10 / others,
                "That divides all of α among the others. First subtract what the first two use.",
            ),
            Slip(
                "undivided",
                100 - left,
                "That gives each of the others all the rest of α. Divide it among them.",
            ),
            Slip(
                "error_probability",
                left / others,
                "That is each interval's error probability. What is its level?",
            ),
            Slip("fraction", 1 - left / others / 100, "That is the level as a fraction. Give it in percent."),
        ],
        more_slips=[
            Slip(
                "halved",
                100 - left / others / 2,
                "That halves the error probability, as for a critical value. A level allows for both tails.",
            ),
            Slip(
                "five_percent",
                100 - (left - 5) / others,
                "That is for an overall level of 95%. Which level does this report need?",
            ),
            Slip(
                "divided_among_all",
                100 - left / (others + 2),
                "That divides the rest of α among all the intervals. Two of them have their share already.",
            ),
            Slip(
                "product",
                100 * (0.9 / (first / 100 * second / 100)) ** (1 / others),
                "That multiplies the levels, which assumes independence. Add the error probabilities.",
            ),
        ],
        accepted=roundings(lambda share: 100 - share, share=(left / others, 2)),
    )


def _closing(rng: np.random.Generator) -> Problem:
    seed = int(rng.integers(100, 10_000))
    days = {tellers: bank_day(replications=100, seed=seed, tellers=tellers) for tellers in (4, 5, 6)}
    ends = {tellers: runs.end for tellers, runs in days.items()}
    family = joint_intervals(ends, family="control", control=4, method="paired", responses=2)
    paired, t = family[5, 4], t_value(0.025 / 4, 99)
    error = paired.half_width / t
    alone = joint_intervals({4: ends[4], 5: ends[5]}, family="control", control=4, method="paired")[5, 4]
    one = joint_intervals(ends, family="control", control=4, method="paired")[5, 4]
    welch = joint_intervals(ends, family="control", control=4, method="welch", responses=2)[5, 4]
    return Problem(
        data={"seed": seed},
        answer=paired.half_width,
        right=f"The change is {paired}: two comparisons on two responses give G = 4.",
        otherwise=f"With 100 days, five tellers change the mean of `end` by {paired.estimate:.2f} minutes.",
        slips=[
            Slip(
                "unadjusted",
                alone.half_width,
                "That is a single 95% interval. How many intervals are in the family?",
            ),
            Slip(
                "two_intervals",
                one.half_width,
                "That is the result with G = 2, or with all of α/G in one tail. Count both comparisons, "
                "on both responses, and allow for both tails.",
            ),
            Slip(
                "welch",
                welch.half_width,
                "That is Welch's interval, but the same seed gives common random numbers.",
            ),
        ],
        more_slips=[
            Slip(
                "all_pairs",
                t_value(0.025 / 6, 99) * error,
                "That is the result with G = 6. The report does not compare five tellers with six.",
            ),
            Slip(
                "three_intervals",
                t_value(0.025 / 3, 99) * error,
                "That is the result with G = 3. Count the comparisons with the control, on each response.",
            ),
            Slip(
                "z",
                z_value(0.025 / 4) * error,
                "That takes the critical value from the normal distribution. S is an estimate, so use t.",
            ),
            Slip("estimate", paired.estimate, "That is the centre of the interval. Give its half-width."),
            Slip(
                "six_tellers",
                family[6, 4].half_width,
                "That is for six tellers. The question asks about five.",
            ),
            Slip(
                "wait",
                t * (days[5].mean_wait - days[4].mean_wait).std(ddof=1) / 10,
                "That is for the mean wait. The question asks about `end`.",
            ),
            Slip(
                "standard_error", error, "That is the standard error. Which critical value must multiply it?"
            ),
            Slip(
                "whole_width",
                2 * paired.half_width,
                "That is the whole width. The half-width is the distance from the centre to one end.",
            ),
        ],
    )


QUESTIONS: list[Question] = [
    Number(
        name="half_width",
        title="By hand",
        wording=r"""
        A warehouse compares $K$ layouts, each simulated for the same $R$ days with common random
        numbers. The report will give a Bonferroni interval for **every pair** of layouts, with equal
        $\alpha_j$ and an overall confidence level of 95%. For one of the pairs, the differences in the
        time to collect an order have the standard deviation $S_D$ below, in seconds.

        By hand, find the **half-width** of that pair's interval, to two decimals. The usual
        $t$ table lacks this critical value, so use an extended table or software.
        """,
        make=_half_width,
        data_name="warehouse",
        digits=2,
        hints=[
            "How many intervals will the report have? A − B and B − A are the same comparison.",
            r"Divide $\alpha$ among the intervals, and then between the two tails of each.",
            "`stats.t.isf(p, df)` gives the point with probability `p` above it. You have $R$ differences.",
        ],
        working="""
        G = warehouse.K * (warehouse.K - 1) // 2
        t = stats.t.isf(0.05 / (2 * G), warehouse.R - 1)
        half_width_answer = t * warehouse.S_D / np.sqrt(warehouse.R)
        print(f"G = {G}, t = {t:.3f}, half-width = {half_width_answer:.2f}")
        """,
        explanation=r"""
        Each of the $K$ layouts is compared with $K-1$ others. This counts every pair twice, so
        $G = K(K-1)/2$. We divide $\alpha$ by $G$ for the intervals, and by 2 for the tails. Only the
        critical value changes. The standard error is the same as for this pair alone.
        """,
    ),
    Number(
        name="last_share",
        title="Unequal error probabilities",
        wording="""
        A transport company's report needs an overall confidence level of **90%**. The two most
        important intervals are for cost and for lateness, and they will have the levels below (in
        percent). The report also has some other intervals, whose number is given below. They share the
        remaining error probability equally.

        By the Bonferroni inequality, what **level** does each of these other intervals need? Give it in
        percent, to two decimals.
        """,
        make=_last_share,
        data_name="transport",
        digits=2,
        hints=[
            "The Bonferroni inequality adds error probabilities, and not levels.",
            "Change the overall level and the two given levels into error probabilities. How much is left?",
        ],
        working="""
        used = (100 - transport.cost_level) + (100 - transport.lateness_level)
        last_share_answer = 100 - (10 - used) / transport.others
        print(f"{used:.1f} points used, {10 - used:.1f} left: {last_share_answer:.2f}% each")
        """,
        explanation=r"""
        Work with the error probabilities $\alpha_j$, because the inequality adds them. Their sum may be
        10 percentage points. Subtract the two that are fixed, and divide the rest equally. An interval
        with a larger $\alpha_j$ is shorter, so the most important intervals usually get the largest
        $\alpha_j$.
        """,
        premises=[90],
    ),
    Number(
        name="closing",
        title="On a model",
        wording=r"""
        The bank of lesson 02 has four tellers, and is considering five or six. Its report will compare
        both with four tellers, on **two responses**: the mean wait, and the time at which the last
        customer leaves (`end`). The overall confidence level must be 95%, with equal $\alpha_j$.

        Simulate 100 days for each number of tellers with `ck.models.bank_day`. Pass `replications`,
        `tellers` and the seed below. The same seed gives all three systems the same customers.

        One interval in the report is for the mean of `end` with five tellers minus its mean with four.
        Find the **half-width** of this interval, in minutes, to two decimals.
        """,
        make=_closing,
        data_name="bank_study",
        digits=2,
        hints=[
            "First count all the intervals in the report, including those that you do not compute.",
            "The systems have the same customers. Which interval for a difference does that require?",
            "`ck.joint_intervals` takes a dictionary of the systems. Look at its `responses` argument.",
        ],
        working="""
        seed = bank_study.seed
        ends = {n: ck.models.bank_day(replications=100, seed=seed, tellers=n).end for n in [4, 5, 6]}
        family = ck.joint_intervals(ends, family="control", control=4, method="paired", responses=2)
        print(family)
        closing_answer = family[5, 4].half_width
        """,
        explanation="""
        There is a control, so there are two comparisons and not three. With two responses, $G = 4$. The
        waits are not used in this calculation, but they make this interval wider, because they are in
        the same family. The three systems use common random numbers, so we use the paired $t$ interval.
        """,
        computer=True,
    ),
    Choice(
        name="meaning",
        title="What does it mean?",
        wording="""
        A report compares eight timetables with the present one, all with common random numbers. It
        gives eight ordinary 95% intervals, and the output is close to normal. What can we say about the
        probability that all eight cover?
        """,
        right="bound",
        options={
            "bound": Option(
                "The probability that all eight cover is at least 60%, and it may be much higher.",
                "By the union bound, the probability of at least one miss is at most 8 × 5% = 40%.",
            ),
            "same": Option(
                "The probability that all eight cover is 95%, since that is the level of every one.",
                "That is the individual coverage of one interval. Any of the eight can miss.",
            ),
            "product": Option(
                "The probability that all eight cover is exactly 66%, which is 0.95 to the power 8.",
                "Coverages multiply only for independent intervals. What do these eight have in common?",
            ),
            "nothing": Option(
                "Nothing can be said about all eight, since common random numbers make them dependent.",
                "The exact probability is unknown, but is there a bound that needs no independence?",
            ),
        },
        hints=[
            "Are the eight intervals independent? Consider what they have in common.",
            "Think about the event that at least one interval misses. What limits its probability?",
        ],
        explanation=r"""
        The eight intervals have the same control and the same random numbers. They are not independent,
        so their coverages cannot be multiplied. The Bonferroni inequality does not need independence,
        and gives $1 - 8 \times 0.05$. This is a lower bound. With strongly correlated intervals, the
        simultaneous coverage is well above it.
        """,
        premises=[0.05],
    ),
    Choice(
        name="flaw",
        title="Find the flaw",
        wording="""
        An analyst tests a new packing rule on each of a company's twenty packing lines, with
        independent sampling. He reports only the line with the most significant difference. (The output
        is artificial, and the rule has no effect.) What is the main mistake?
        """,
        setup="""
        packing_rng = np.random.default_rng(14)
        old_boxes = packing_rng.normal(200, 12, size=(20, 30))  # 20 lines × 30 replications
        new_boxes = packing_rng.normal(200, 12, size=(20, 30))
        gains = [ck.difference_interval(new_boxes[i], old_boxes[i], method="welch") for i in range(20)]
        chosen = np.argmax([abs(gain.estimate) / gain.half_width for gain in gains])
        print(f"On line {chosen + 1}, the rule changes the boxes packed by {gains[chosen]}")
        """,
        right="family",
        options={
            "family": Option(
                "The line was selected from twenty, so the interval should be one of a family of twenty.",
                "Among twenty 95% intervals, it is more likely than not that at least one misses.",
            ),
            "pairing": Option(
                "Both samples come from the same line, so the interval should be paired and not Welch's.",
                "Pairing needs common random numbers, and there are none. How was the line chosen?",
            ),
            "few": Option(
                "Thirty replications are too few for a t interval, whichever way the line was chosen.",
                "The output is normal, so each interval alone is valid. How many intervals were computed?",
            ),
            "nothing": Option(
                "Nothing: the report gives only one interval, so it needs no Bonferroni adjustment.",
                "Only one was printed. With other random numbers, would it be for the same line?",
            ),
        },
        hints=[
            "The rule has no effect. How many of the intervals do you expect to exclude zero?",
            "Did the analyst decide which line to report before he saw the results, or afterwards?",
        ],
        explanation=[
            """
            The family is every comparison that could have been reported, so $G = 20$. The code below
            computes the Bonferroni interval for the chosen line. Then it repeats the whole study many
            times, to measure the familywise error rate with and without the adjustment.
            """,
            Code("""
            new, old, level = new_boxes[chosen], old_boxes[chosen], 1 - 0.05 / 20
            print("as one of twenty:", ck.difference_interval(new, old, method="welch", level=level))
            a, b = np.random.default_rng(140).normal(200, 12, size=(2, 2_000, 20, 30))
            # Welch's p-value is below α exactly when the interval at level 1 − α leaves out zero.
            smallest = stats.ttest_ind(a, b, axis=2, equal_var=False).pvalue.min(axis=1)
            print(f"studies that find an effect at 95% each: {np.mean(smallest < 0.05):.0%}")
            print(f"with Bonferroni: {np.mean(smallest < 0.05 / 20):.0%}")
            """),
        ],
    ),
    Text(
        name="reply",
        title="Write it down",
        wording="""
        A colleague has run ten replications of each of six staffing plans for a clinic (the present
        plan and five new ones), with common random numbers. He compared all pairs on four responses,
        with Bonferroni intervals, and complains: "They are so wide that nothing is significant. All we
        need to know is whether any new plan has a shorter mean wait than the present one. I will use
        ordinary 95% intervals."

        Advise him in four to six sentences. Say what is wrong with his plan, and which intervals and
        replications he should use.
        """,
        hints=[
            "Count the intervals that he computed, and the intervals that his question needs.",
            "He has already seen the results, and he has only ten replications. Why does each fact matter?",
        ],
        model_answer="""
        Fifteen pairs on four responses make sixty intervals, so at 95% each you should expect about
        three to miss. Your question needs only five intervals: each new plan against the control, on
        the mean wait. Bonferroni intervals for five are about a third shorter, and they are valid with
        common random numbers. But you have already seen these results, so choose that family first and then
        make new replications. Make many more than ten, because waits are skewed, and skewness lowers
        the coverage of intervals with a high level. More replications will also shorten the intervals.
        """,
        guide="""
        Give a quarter of the mark for each:

        - He has 60 intervals, so unadjusted intervals would have a high familywise error rate.
        - The question needs only the five comparisons with the control, on one response.
        - The family must be fixed before the results are seen, or new replications made.
        - More replications are advised, for width or for skewness.
        """,
        premises=[60],
    ),
]
