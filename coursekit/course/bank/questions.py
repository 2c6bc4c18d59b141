"""What a question is. Each kind draws a student's data and key from a generator, and reads an answer."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations, product
from textwrap import dedent
from typing import Any, ClassVar, Literal

import numpy as np

from .answers import read_choice, read_interval, read_number
from .cases import Case
from .judge import ChoiceKey, IntervalKey, Key, NumberKey, Option, ProgramKey, Recorded, Slip
from .trying import is_unwritten, try_cases

Level = Literal["check", "build", "stretch", "review"]


@dataclass(frozen=True)
class Code:
    """A code cell within an explanation. `alt` describes its figure, if it draws one."""

    source: str
    alt: str = ""


@dataclass(frozen=True)
class Draw:
    """One student's version of a question: what they are given, and the key to it."""

    data: Any
    key: Key


@dataclass(frozen=True, kw_only=True)
class Question:
    """What all kinds have. Text is Markdown, and text and code may be indented.

    Attributes
    ----------
    name
        Its id within the lesson. The answer's variable is this name followed by `_answer`.
    wording
        The question. It holds no number that varies with the seed.
    hints
        Two or three, from a nudge to the first step. They keep the answer back.
    setup
        Code that the student is given. A cell that an earlier question has shown is not repeated.
    working
        The solution's code. It needs nothing but the setup and the data.
    explanation
        Why that is the answer. It must be true for every seed.
    premises
        Numbers in the explanation that neither the wording nor any code or output shows.
    computer
        Whether it needs one. A calculator and a table do not count.
    needs
        The names of earlier questions of its lesson without which it cannot be answered.
    lesson, level
        Set by the catalogue, from the file in which the question stands. For an instructor's own
        question, `lesson` is the name of their file.
    """

    kind: ClassVar[str]
    name: str
    title: str
    wording: str
    hints: Sequence[str] = ()
    setup: str | Sequence[str] = ()
    working: str = ""
    explanation: str | Sequence[str | Code] = ()
    premises: Sequence[float] = ()
    computer: bool = False
    needs: Sequence[str] = ()
    lesson: str = ""
    level: Level = "check"

    @property
    def id(self) -> str:
        return f"{self.lesson}:{self.name}"

    @property
    def is_own(self) -> bool:
        """Whether it comes from an instructor's file, and not from the bank."""
        return self.lesson.lower().endswith(".py")

    @property
    def variable(self) -> str:
        """The name under which a sheet holds the answer. No two questions of a sheet share one."""
        return f"{self.name}_answer"


@dataclass(frozen=True, kw_only=True)
class Judged(Question):
    """A question that a key can mark."""

    def draw(self, rng: np.random.Generator) -> Draw:
        raise NotImplementedError

    def read(self, answer: object, draw: Draw) -> Recorded:
        """Return what to record for an answer that is not blank."""
        raise NotImplementedError


@dataclass(frozen=True, kw_only=True)
class Problem:
    """One draw of a number question, or of a study.

    Attributes
    ----------
    data
        What the student is given: an array, or named numbers and arrays.
    answer
        The right value, unrounded.
    right
        What a right answer means.
    otherwise
        The next step after an answer that no slip explains. It keeps the answer back.
    slips
        Data are drawn until these lie apart, so this list must not change once it is released.
    more_slips
        Slips that have no effect on the data. One that lies too near another value is left out.
    accepted
        The results of right working that is rounded on the way: see `roundings`.
    """

    data: Any
    answer: float
    right: str = ""
    otherwise: str = ""
    slips: Sequence[Slip] = ()
    more_slips: Sequence[Slip] = ()
    accepted: Sequence[float] = ()


@dataclass(frozen=True, kw_only=True)
class Number(Judged):
    """A question whose data, answer and slips `make` computes. It may return None to ask for another draw.

    The answer is wanted to `digits` decimals, and may be off by one in the last. A count (`digits=0`) must
    round to the answer. `tolerance` overrides both. The sheet calls the data `data_name`.
    """

    kind = "number"
    make: Callable[[np.random.Generator], Problem | None]
    data_name: str = "given"
    digits: int
    tolerance: float | None = None

    def draw(self, rng: np.random.Generator) -> Draw:
        """Draw until the answer and the slips lie so far apart that none can be taken for another."""
        tolerance = float(self.tolerance or (1.0001 * 10.0**-self.digits if self.digits else 0.5))
        apart = 3 * tolerance if self.digits or self.tolerance else 1
        for _ in range(500):
            problem = self.make(rng)
            if problem is not None and _apart([problem.answer, *(s.value for s in problem.slips)], apart):
                return Draw(problem.data, self._key(problem, tolerance, apart))
        raise ValueError(
            f"In 500 draws of {self.name!r}, the answer and the slips were never all finite and {apart:.2g} "
            "or more apart. Draw the data from a wider range, ask for more digits, or use more_slips."
        )

    def _key(self, problem: Problem, tolerance: float, apart: float) -> NumberKey:
        accepted = sorted({float(value) for value in problem.accepted})
        key = NumberKey(
            float(problem.answer), tolerance, self.digits, problem.right, problem.otherwise, [], accepted
        )
        for slip in _plain([*problem.slips, *problem.more_slips]):
            if _apart([key.answer, slip.value, *(kept.value for kept in key.slips)], apart):
                tried = replace(key, slips=[*key.slips, slip])
                if all(tried.judge(v).slip == slip.id for v in (slip.value, round(slip.value, self.digits))):
                    key = tried
        return key

    def read(self, answer: object, draw: Draw) -> Recorded:
        return read_number(answer)


@dataclass(frozen=True, kw_only=True)
class Study(Judged):
    """The part of an open study that can be checked: a 95% interval with a half-width to meet.

    The problem's `answer` is the true value, known to within `error`. A slip's value is the one that a
    wrong study would estimate.
    """

    kind = "interval"
    make: Callable[[np.random.Generator], Problem]
    data_name: str = "given"
    half_width: float
    digits: int
    error: float = 0.0
    computer: bool = True

    def draw(self, rng: np.random.Generator) -> Draw:
        p = self.make(rng)
        slips = _plain([*p.slips, *p.more_slips])
        key = IntervalKey(
            float(p.answer), self.error, self.half_width, self.digits, p.right, p.otherwise, slips
        )
        return Draw(p.data, key)

    def read(self, answer: object, draw: Draw) -> Recorded:
        return read_interval(answer)


@dataclass(frozen=True, kw_only=True)
class Choice(Judged):
    """A question with named options, of which `right` names the right one."""

    kind = "choice"
    options: Mapping[str, Option]
    right: str

    def draw(self, rng: np.random.Generator) -> Draw:
        """Shuffle the options."""
        names = list(self.options)
        shuffled = {names[i]: self.options[names[i]] for i in rng.permutation(len(names))}
        return Draw(None, ChoiceKey(shuffled, self.right))

    def read(self, answer: object, draw: Draw) -> Recorded:
        assert isinstance(draw.key, ChoiceKey)
        return read_choice(answer, draw.key)


@dataclass(frozen=True, kw_only=True)
class WhichMethod(Choice):
    """A situation, and a choice among the methods of several lessons. Every review has one."""


@dataclass(frozen=True, kw_only=True)
class Program(Judged):
    """A function that the student writes. It has the question's name.

    Attributes
    ----------
    starter
        Its first line and docstring. The sheet adds the dots.
    cases
        Draws them, the simplest first.
    right
        What to tell a student whose function passes.
    slips
        The feedback on each wrong program, by the id that the cases use.
    """

    kind = "program"
    starter: str
    cases: Callable[[np.random.Generator], Sequence[Case]]
    right: str = ""
    slips: Mapping[str, str] = field(default_factory=dict)
    computer: bool = True

    @property
    def variable(self) -> str:
        return self.name

    def draw(self, rng: np.random.Generator) -> Draw:
        cases = self.cases(rng)
        return Draw(cases, ProgramKey([case.key(self.name) for case in cases], self.right, dict(self.slips)))

    def read(self, answer: object, draw: Draw) -> Recorded:
        if not callable(answer):
            return "not a function"
        return None if is_unwritten(answer) else try_cases(answer, draw.data)


@dataclass(frozen=True, kw_only=True)
class Text(Question):
    """A written answer, which a person marks against `model_answer` and `guide`."""

    kind = "text"
    model_answer: str
    guide: str = ""


def roundings(formula: Callable[..., float], **steps: tuple[float, ...]) -> list[float]:
    """Return a formula's results when each step is exact, or rounded to one of the decimals given after it.

    A step that ends in exactly 5 is rounded both ways.

    >>> roundings(lambda t, error: t * error, t=(2.776, 2), error=(10.0,))
    [27.759999999999998, 27.799999999999997]
    """
    choices = [
        sorted({value, *(round(float(value) + tie, int(d)) for d in decimals for tie in (-1e-9, 1e-9))})
        for value, *decimals in steps.values()
    ]
    with np.errstate(all="ignore"):
        found = [formula(**dict(zip(steps, map(np.float64, one), strict=True))) for one in product(*choices)]
    return [float(value) for value in found if math.isfinite(value)]


def unindented(text: str) -> str:
    """Return a question's text or code as a notebook shows it."""
    return dedent(text).strip()


def _apart(values: Sequence[float], distance: float) -> bool:
    return all(map(math.isfinite, values)) and all(abs(a - b) >= distance for a, b in combinations(values, 2))


def _plain(slips: Sequence[Slip]) -> list[Slip]:
    return [replace(slip, value=float(slip.value)) for slip in slips]
