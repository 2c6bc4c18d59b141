"""Finding the questions of a lesson, and drawing a student's version of one."""

from dataclasses import replace
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from typing import get_args

from ...models.streams import generator
from .questions import Draw, Judged, Level, Question

LEVELS: tuple[Level, ...] = get_args(Level)


@cache
def questions_of(lesson: str) -> dict[str, Question]:
    """Return all of a lesson's questions by name, from the files of its folder: one for each level."""
    modules = {level: f"{__package__}.lesson_{lesson}.{level}" for level in LEVELS}
    return {
        question.name: replace(question, lesson=lesson, level=level)
        for level, module in modules.items()
        if find_spec(module)
        for question in import_module(module).QUESTIONS
    }


def set_of(lesson: str) -> dict[str, Question]:
    """Return the questions of a lesson's exercise set, in order. The others serve in review."""
    return {name: question for name, question in questions_of(lesson).items() if question.level != "review"}


def draw(question: Judged, seed: int) -> Draw:
    """Return a question's data and key for one seed. Students' numbers depend on this choice of stream."""
    if question.is_own:
        return question.draw(generator(seed, question.id))
    lesson = int(question.lesson) if question.lesson.isdigit() else 1_000 + ord(question.lesson)
    return question.draw(generator(seed, question.name, lesson))
