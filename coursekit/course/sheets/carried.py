"""An instructor's own question, as a homework sheet carries it: one student's data, and no code or answer.

The sheet holds a Python dictionary with the question's `id` and `kind`, and its `data`, `options` or `cases`.
"""

import math
from collections.abc import Mapping, Set
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..bank.cases import Call, Case
from ..bank.judge import ChoiceKey, Option
from ..bank.questions import Choice, Draw, Number, Problem, Program, Question, Study, Text

MOST_CHARACTERS = 1_000_000


def carried(question: Question, drawn: Draw | None) -> str:
    """Return the dictionary, as source code."""
    entry: dict[str, object] = {"id": question.id, "kind": question.kind}
    try:
        if drawn and isinstance(drawn.key, ChoiceKey):
            entry["options"] = [option.text for option in drawn.key.options.values()]
        elif drawn and isinstance(question, Program):
            entry["cases"] = list(map(_case, drawn.data))
        elif drawn:
            entry["data"] = drawn.data
        source = literal(entry)
    except TypeError as error:
        raise ValueError(
            f"{question.id} cannot be homework, because its data or cases hold {error}. A sheet carries only "
            "numbers, text, lists, dictionaries and NumPy arrays. In place of a generator, give a seed."
        ) from None
    if len(source) > MOST_CHARACTERS:
        raise ValueError(
            f"The data of {question.id} take over {MOST_CHARACTERS:,} characters, which is the limit for a "
            "sheet. Round them, or give a seed from which the question's setup makes them."
        )
    return source


def by_letter(key: ChoiceKey) -> ChoiceKey:
    """Return the key to a carried choice. Its sheet has only letters, since a name could show the answer."""
    return ChoiceKey({key.letters[name]: one for name, one in key.options.items()}, key.letters[key.right])


def restored(entry: Mapping[str, Any]) -> Question:
    """Return a question that shows these data and reads an answer. Its key means nothing."""
    lesson, _, name = entry["id"].rpartition(":")
    common: dict[str, Any] = {"lesson": lesson, "name": name, "title": "", "wording": ""}
    problem = Problem(data=entry.get("data"), answer=0)
    match entry["kind"]:
        case "number":
            return Number(**common, make=lambda rng: problem, digits=0)
        case "interval":
            return Study(**common, make=lambda rng: problem, digits=0, half_width=0)
        case "choice":
            options = {chr(ord("A") + n): Option(text, "") for n, text in enumerate(entry["options"])}
            return _Shuffled(**common, options=options, right="")
        case "program":
            cases = [Case(Call(*args, **kwargs), form) for args, kwargs, form in entry["cases"]]
            return Program(**common, starter="", cases=lambda rng: cases)
    return Text(**common, model_answer="")


def literal(value: object) -> str:
    """Write data as Python that gives them back exactly, and is the same with every version of NumPy.

    >>> literal({"n": np.int64(3), "y": np.array([0.1, np.inf]), "pair": (1,)})
    "{'n': 3, 'y': np.array([0.1, np.inf]), 'pair': (1,)}"
    """
    match value.item() if isinstance(value, np.generic) else value:
        case float() as number if not math.isfinite(number):
            return repr(number).replace("inf", "np.inf").replace("nan", "np.nan")
        case None | int() | float() | str() as plain:
            return repr(plain)
        case np.ndarray() as array:
            return f"np.array({literal(array.tolist())}{', dtype=object' * (array.dtype == object)})"
        case Mapping() as named:
            return f"{{{', '.join(f'{literal(label)}: {literal(item)}' for label, item in named.items())}}}"
        case list() as items:
            return f"[{', '.join(map(literal, items))}]"
        case tuple() as items:
            return f"({', '.join(map(literal, items))}{',' * (len(items) == 1)})"
        case Set() as items:
            return f"set([{', '.join(sorted(map(literal, items)))}])"
    raise TypeError("a function" if callable(value) else f"a value of type {type(value).__name__}")


@dataclass(frozen=True, kw_only=True)
class _Shuffled(Choice):
    """A choice whose options are already in the student's order."""

    def draw(self, rng: np.random.Generator) -> Draw:
        return Draw(None, ChoiceKey(dict(self.options), self.right))


def _case(case: Case) -> tuple[object, ...]:
    if not isinstance(case.call, Call):
        raise TypeError("something other than a Call")
    return list(case.call.args), case.call.kwargs, _form(case.expected)


def _form(expected: object) -> object:
    """Return what decides how a result is read, without the values that are expected."""
    if isinstance(expected, Mapping):
        return {label: _form(item) for label, item in expected.items()}
    return set() if isinstance(expected, Set) else None if expected is None else 0
