"""Choosing questions for a homework, an exam or a quiz, and giving them their points.

`02` is a lesson's set, `02:check` one level of it, and `02:half_width` one question. A file of the
instructor's own, `mine.py`, can stand in place of `02`.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from ...common.names import listed
from ..lessons import find_lesson
from .catalogue import LEVELS, questions_of
from .own import questions_in
from .questions import Question

KINDS = {"number": "number", "choice": "choice", "program": "program", "interval": "study", "text": "written"}
"""What an instructor calls each kind of question."""
MOST_POINTS = 1_000


@dataclass(frozen=True)
class Chosen:
    """A question and its points. It is `named` if it was asked for alone, and not as one of a set."""

    question: Question
    points: float = 1
    named: bool = False


def choose(words: Sequence[str], points: Sequence[str] = ()) -> list[Chosen]:
    """Return the questions that `words` stand for, in that order, each once.

    Each of `points` is WHICH=NUMBER. WHICH is a word as above, a question's name or a kind. Of several
    that fit a question, the one that fits the fewest questions counts.

    >>> [(c.question.id, c.points) for c in choose(["2:reply", "08:c_test"], ["written=4"])]
    [('02:reply', 4), ('08:c_test', 1)]
    """
    own_file = cache(questions_in)
    files: dict[str, Path] = {}
    chosen: dict[str, Chosen] = {}
    for word in words:
        source, part = _parts(word)
        if source.lower().endswith(".py"):
            path = Path(source).expanduser()
            if (first := files.setdefault(path.name, path)).resolve() != path.resolve():
                raise ValueError(
                    f"{first} and {path} have the same name, which is part of an id. Rename one."
                )
            questions = own_file(first)
        else:
            questions = questions_of(source := _lesson(source, word))
        for question in _within(questions, source, part):
            named = part == question.name or chosen.get(question.id, Chosen(question)).named
            chosen[question.id] = Chosen(question, named=named)
    _require_needed([c.question for c in chosen.values()])
    return _weighted(list(chosen.values()), points)


def suits_paper(question: Question) -> bool:
    """Return whether a question can be answered with a calculator and tables alone."""
    return question.kind in ("number", "choice", "text") and not question.computer


def points_text(points: float) -> str:
    """Return "1 point" or "2.5 points"."""
    return f"{points:g} point" + "s" * (points != 1)


def _parts(word: str) -> tuple[str, str]:
    source, colon, part = word.strip().rpartition(":")
    is_drive = "/" in part or "\\" in part or part.lower().endswith(".py")
    return (source, part) if colon and not is_drive else (word.strip(), "")


def _lesson(source: str, word: str) -> str:
    try:
        if not {"/", "\\", ".", ","} & set(source):
            return find_lesson(source).id
        cause = f"{word!r} is not a lesson or a Python file."
    except ValueError as error:
        cause = str(error)
    raise ValueError(f"{cause} Questions are named with spaces between them, as in: 02 08:c_test mine.py")


def _within(questions: dict[str, Question], source: str, part: str) -> list[Question]:
    if part in questions:
        return [questions[part]]
    if not part:
        return [q for q in questions.values() if q.level != "review" or q.is_own]
    if found := [q for q in questions.values() if q.level == part.lower()]:
        return found
    levels = [level for level in LEVELS if any(q.level == level for q in questions.values())]
    raise ValueError(
        f"{source} has no question or level named {part!r}. Its questions are "
        f"{listed(questions, whole=True)}, and its levels are {listed(levels)}."
    )


def _require_needed(questions: list[Question]) -> None:
    ids = [question.id for question in questions]
    for place, question in enumerate(questions):
        needed = [f"{question.lesson}:{name}" for name in question.needs]
        if absent := [id for id in needed if id not in ids[:place]]:
            raise ValueError(
                f"{question.id} builds on {listed(absent)}. Choose them in this order: "
                f"{' '.join(needed)} {question.id}"
            )


def _weighted(chosen: list[Chosen], points: Sequence[str]) -> list[Chosen]:
    rules = [(_number(entry), _fitting(entry, [c.question for c in chosen])) for entry in points]
    given = {id: value for value, ids in sorted(rules, key=lambda rule: -len(rule[1])) for id in ids}
    weighted = [replace(c, points=given.get(c.question.id, 1)) for c in chosen]
    if weighted and not any(c.points for c in weighted):
        raise ValueError("--points gives every question 0 points. At least one must count.")
    return weighted


def _number(entry: str) -> float:
    try:
        value = float(entry.rpartition("=")[2])
    except ValueError:
        value = math.nan
    if not ("=" in entry and 0 <= value <= MOST_POINTS):
        raise ValueError(
            f"--points {entry} must be a question, a set or a kind, then = and a number from 0 to "
            f"{MOST_POINTS:,} with a decimal point, as in: --points 02:half_width=2 written=1.5"
        )
    return int(value) if value.is_integer() else value


def _fitting(entry: str, questions: Iterable[Question]) -> list[str]:
    source, part = _parts(entry.rpartition("=")[0])

    def fits(question: Question) -> bool:
        if not part and source in KINDS.values():  # Some written questions have the name "study".
            return source == KINDS[question.kind]
        if not part and source in (question.name, question.level, question.kind):
            return True
        typed = Path(source).name if question.is_own else source.upper().zfill(len(question.lesson))
        return typed == question.lesson and part in ("", question.name, question.level)

    if not (ids := [question.id for question in questions if fits(question)]):
        raise ValueError(
            f"--points {entry} fits none of the questions that were chosen. "
            "Give coursekit questions the same choice to see their ids and kinds."
        )
    return ids
