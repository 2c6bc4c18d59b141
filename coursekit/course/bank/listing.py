"""The table of questions from which an instructor chooses."""

import textwrap
from collections.abc import Sequence

from ..lessons import LESSONS
from .catalogue import questions_of
from .choosing import KINDS, Chosen, choose, suits_paper
from .questions import Choice, unindented


def listing(words: Sequence[str], points: Sequence[str] = (), *, wording: bool = False) -> str:
    """Return a row for each question that `words` choose, or with no words for every one in the bank."""
    chosen = choose(words or [q.id for lesson in LESSONS for q in questions_of(lesson).values()], points)
    rows = [["id", "kind", "level", "paper", "points", "title"], *map(_row, chosen)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    if wording:
        lines[1:] = [f"{line}\n\n{_wording(one)}\n" for line, one in zip(lines[1:], chosen, strict=True)]
    on_paper = sum(suits_paper(one.question) for one in chosen)
    total = f"Questions: {len(chosen):,}. For paper: {on_paper:,}. Points: {sum(c.points for c in chosen):g}."
    return "\n".join([*lines, "", total])


def _row(one: Chosen) -> list[str]:
    question = one.question
    needs = f" (after {', '.join(question.needs)})" if question.needs else ""
    paper = "yes" if suits_paper(question) else "no"
    return [
        question.id,
        KINDS[question.kind],
        question.level,
        paper,
        f"{one.points:g}",
        question.title + needs,
    ]


def _wording(one: Chosen) -> str:
    options = one.question.options.values() if isinstance(one.question, Choice) else []
    lines = [*unindented(one.question.wording).splitlines(), *(f"- {option.text}" for option in options)]
    return "\n".join(textwrap.fill(s, 110, initial_indent="    ", subsequent_indent="    ") for s in lines)
