"""The three kinds of question, and the keys that judge an answer to them."""

import math
import re
import string
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from itertools import combinations
from numbers import Real
from typing import Any, Literal, NamedTuple

import numpy as np

from ..analysis.interval import Interval


class Verdict(NamedTuple):
    """What an answer earned, and what to tell the student."""

    status: Literal["right", "slip", "wrong", "unreadable", "blank"]
    message: str


BLANK = Verdict("blank", "Not answered yet.")


@dataclass(frozen=True)
class Problem:
    """One draw of a number question.

    Attributes
    ----------
    data
        What the student is given: an array, or named numbers and arrays.
    answer
        The right value, unrounded.
    right
        What a right answer means.
    hint
        The next step after an answer that no slip explains. It keeps the answer back.
    slips
        The value that each known slip gives, under the feedback that names it.
    """

    data: Any
    answer: float
    right: str
    hint: str
    slips: Mapping[str, float]


@dataclass(frozen=True)
class NumberKey:
    """Judges a number. A value within `tolerance` of the answer, or of a slip, is taken for it."""

    problem: Problem
    tolerance: float

    def read(self, answer: object) -> float | str | None:
        """Return what to record: a number, None for a blank, or a word for what was given instead."""
        if is_blank(answer):
            return None
        if isinstance(answer, Interval):
            return "a whole interval"
        try:
            if isinstance(answer, str):
                answer = float(answer.replace("−", "-"))
            elif np.size(answer) == 1:  # type: ignore[arg-type]
                answer = np.asarray(answer).item()
            else:
                return "several values"
            if isinstance(answer, Real | Decimal) and not isinstance(answer, bool) and math.isfinite(answer):
                return float(f"{float(answer):.10g}")
        except (ValueError, TypeError, OverflowError):
            pass
        return "not a finite number"

    def judge(self, recorded: float | str | None) -> Verdict:
        """Return the verdict on what `read` gave."""
        if recorded is None:
            return BLANK
        if isinstance(recorded, str):
            return Verdict("unreadable", f"That is {recorded}. Give one number, written as in answer = 1.25.")
        if abs(recorded - self.problem.answer) <= self.tolerance:
            return Verdict("right", f"Right. {self.problem.right}")
        for message, value in self.problem.slips.items():
            if abs(recorded - value) <= self.tolerance:
                return Verdict("slip", message)
        return Verdict("wrong", f"Not yet. {self.problem.hint}")


@dataclass(frozen=True)
class Number:
    """A question whose data, answer and slips `make` computes from a generator.

    `make` may return None to ask for another draw. The answer is wanted to `digits` decimals, and
    may be off by one in the last, as it can be with a printed t table. A count (`digits=0`) must
    round to the answer. `tolerance` overrides both.
    """

    name: str
    make: Callable[[np.random.Generator], Problem | None]
    digits: int
    tolerance: float | None = None

    def key(self, rng: np.random.Generator) -> NumberKey:
        """Draw until the answer and the slips lie so far apart that none can be taken for another."""
        tolerance = self.tolerance or (1.0001 * 10.0**-self.digits if self.digits else 0.5)
        apart = 3 * tolerance if self.digits or self.tolerance else 1
        for _ in range(500):
            problem = self.make(rng)
            if problem is not None:
                values = [problem.answer, *problem.slips.values()]
                if all(map(math.isfinite, values)) and all(
                    abs(a - b) >= apart for a, b in combinations(values, 2)
                ):
                    return NumberKey(problem, tolerance)
        raise RuntimeError(f"No data keep the slips of {self.name!r} apart. Draw them from a wider range.")


class Option(NamedTuple):
    """One option of a choice, and what a student who picks it is told."""

    text: str
    feedback: str


@dataclass(frozen=True)
class Choice:
    """A question with named options, of which `right` names the right one."""

    name: str
    options: Mapping[str, Option]
    right: str

    def key(self, rng: np.random.Generator) -> "ChoiceKey":
        """Shuffle the options."""
        names = list(self.options)
        return ChoiceKey({names[i]: self.options[names[i]] for i in rng.permutation(len(names))}, self.right)


@dataclass(frozen=True)
class ChoiceKey:
    """Judges a choice. `options` are in the order in which the student sees them."""

    options: Mapping[str, Option]
    right: str

    @property
    def letters(self) -> dict[str, str]:
        """The name of the option at each letter."""
        return dict(zip(string.ascii_uppercase, self.options, strict=False))

    def read(self, answer: object) -> str | None:
        """Return what to record: the option's own name, None for a blank, or "?"."""
        if is_blank(answer):
            return None
        if not isinstance(answer, str):
            return "?"
        typed = re.sub(r"^\W+|\W+$", "", answer)
        return self.letters.get(typed.upper(), typed if typed in self.options else "?")

    def judge(self, recorded: float | str | None) -> Verdict:
        """Return the verdict on what `read` gave."""
        if recorded is None:
            return BLANK
        for letter, name in self.letters.items():
            if name == recorded == self.right:
                return Verdict("right", f"Right, {letter}. {self.options[name].feedback}")
            if name == recorded:
                return Verdict("slip", f"Not {letter}. {self.options[name].feedback}")
        return Verdict(
            "unreadable", f'Give one letter from A to {max(self.letters)}, in quotes: answer = "A".'
        )


@dataclass(frozen=True)
class Text:
    """A written answer, which a person marks against the guide in the solutions."""

    name: str


Question = Number | Choice | Text


def is_blank(answer: object) -> bool:
    """Return whether the student has left the placeholder in place."""
    return answer is None or answer is ... or (isinstance(answer, str) and not answer.strip(" .…\t\r\n"))
