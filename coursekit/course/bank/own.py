"""An instructor's own questions: a Python file with a list `QUESTIONS`, as each file of the bank has."""

import keyword
import re
import runpy
import sys
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ...common.names import listed
from .answers import read_text
from .cases import Case
from .catalogue import LEVELS, draw
from .judge import Option, Slip
from .questions import Choice, Code, Judged, Number, Problem, Program, Question, Study, Text

_GUIDE = "docs/own-questions.md has an example."


def questions_in(path: Path) -> dict[str, Question]:
    """Run the file, and return its questions by name. The file's name takes the place of a lesson's id."""
    if not path.is_file():
        raise ValueError(f"There is no file {path}. Give the path of a Python file of questions. {_GUIDE}")
    with _running(path, "cannot be run"):
        listed_there = runpy.run_path(str(path), run_name="own_questions").get("QUESTIONS")
    kinds = Number | Choice | Program | Study | Text
    if not (isinstance(listed_there, list | tuple) and listed_there):
        raise ValueError(f"{path} has no list named QUESTIONS, or the list is empty. {_GUIDE}")
    found: dict[str, Question] = {}
    for place, question in enumerate(listed_there, start=1):
        if not isinstance(question, kinds):
            raise ValueError(
                f"Item {place} of QUESTIONS in {path} is not a Number, Choice, Program, Study or Text. "
                f"{_GUIDE}"
            )
        if (
            fault := "has the name of an earlier one"
            if question.name in found
            else _fault(question) or _fault_in_text(question, path)
        ):
            raise ValueError(f"The question {question.name!r} in {path} {fault}.")
        found[question.name] = own = replace(_guarded(question, path), lesson=path.name)
        if isinstance(own, Judged):
            with _running(path, f"cannot make the question {own.name!r}"):
                draw(own, 0)
    return found


def _fault(question: Question) -> str:
    """Say what is wrong with a question's fields, as the end of a sentence."""
    variables = [question.name, getattr(question, "data_name", "data")]
    if not all(isinstance(n, str) and n.isidentifier() and not keyword.iskeyword(n) for n in variables):
        return "needs a name and a data_name that could be Python variables, such as half_width"
    if {"sheet", "ck", "np", "stats"} & {question.variable, variables[1]}:
        return "uses a name that every sheet needs: sheet, ck, np or stats. Choose another"
    if not all(isinstance(text, str) and text.strip() for text in (question.title, question.wording)):
        return "needs a title and a wording, as text"
    if question.level not in LEVELS:
        return f"has the level {question.level!r}. The levels are {listed(LEVELS)}"
    if isinstance(question, Number | Study) and not (
        isinstance(question.digits, int) and question.digits >= 0
    ):
        return "needs digits to be a whole number, 0 or more"
    if isinstance(question, Program) and f"def {question.name}(" not in question.starter:
        return f"needs a starter that begins with def {question.name}(, since the function has its name"
    if isinstance(question, Choice):
        options = question.options
        if not (isinstance(options, dict) and all(isinstance(one, Option) for one in options.values())):
            return 'needs options such as {"narrow": Option("It is too narrow.", "Why."), ...}'
        if not 2 <= len(options) <= 26:
            return "needs from 2 to 26 options"
        if question.right not in options:
            return f"has right={question.right!r}, which must name an option: {listed(options)}"
    return ""


def _fault_in_text(question: Question, path: Path) -> str:
    texts: list[str] = []
    for name in "wording", "working", "model_answer", "guide", "starter", "setup", "hints", "explanation":
        value = getattr(question, name, "")
        is_list = name in ("setup", "hints", "explanation") and isinstance(value, list | tuple)
        parts = [part.source if isinstance(part, Code) else part for part in (value if is_list else [value])]
        if not all(isinstance(part, str) for part in parts):
            return f"needs its {name} to be text, in quotes"
        texts += parts
        imported = re.findall(r"(?m)^\s*(?:from|import) +(\w+)", "\n".join(parts)) if name == "setup" else []
        if own := [module for module in imported if module != "coursekit" and _lies_beside(path, module)]:
            return f"imports {own[0]} in its setup, which students do not have. Put that code in the setup"
    if any(read_text(formula) != formula for text in texts for formula in re.findall(r"\$[^$]*\$", text)):
        return r'has a formula that has lost a backslash. Put r before the quotes, as in r"$\bar Y$"'
    prose = [question.wording, getattr(question, "model_answer", ""), getattr(question, "guide", "")]
    pairs = (found for text in prose for found in re.findall(r"(?<!\\)\$([^$]*)(?<!\\)\$(?=(\d?))", text))
    if any(inside[:1].isdigit() and digit for inside, digit in pairs):
        return r"has two prices, and the text between them would become a formula. Write \$5 for $5"
    return ""


def _guarded(question: Question, path: Path) -> Question:
    """Make an error in the instructor's function name its place, for whichever student it arises."""

    def guard(function: Callable[..., Any], check: Callable[[Any], Any]) -> Callable[..., Any]:
        def guarded(rng: np.random.Generator) -> Any:
            with _running(path, f"cannot make the question {question.name!r}"):
                return check(function(rng))

        return guarded

    if isinstance(question, Number | Study):
        return replace(question, make=guard(question.make, _checked_problem))
    if isinstance(question, Program):
        return replace(question, cases=guard(question.cases, _checked_cases))
    return question


def _checked_problem(problem: object) -> Problem | None:
    if problem is None:
        return None
    if not isinstance(problem, Problem):
        raise TypeError(f"make must return a Problem, and not a value of type {type(problem).__name__}")
    if not all(isinstance(slip, Slip) for slip in [*problem.slips, *problem.more_slips]):
        raise TypeError('each slip must be a Slip("its_id", value, "Its feedback.")')
    if isinstance(problem.data, Mapping) and not all(isinstance(label, str) for label in problem.data):
        raise TypeError('the labels of the data must be text, as in {"R": 10}')
    if np.ndim(problem.answer) or isinstance(problem.answer, str):
        raise TypeError("the answer must be one number")
    return problem


def _checked_cases(cases: object) -> list[Case]:
    if not (isinstance(cases, list | tuple) and cases and all(isinstance(case, Case) for case in cases)):
        raise TypeError("cases must return a list such as [Case(Call(1, 2), expected=3), ...]")
    return list(cases)


class _OwnFileError(ValueError):
    """An error in the instructor's file that already names its place."""


@contextmanager
def _running(path: Path, what: str) -> Iterator[None]:
    """Let the file import the modules beside it, which no other file must get. Name an error's place."""
    before = set(sys.modules)
    sys.path.insert(0, folder := str(path.resolve().parent))
    try:
        yield
    except _OwnFileError:
        raise
    except (Exception, SystemExit) as error:
        lines = [f.lineno for f in traceback.extract_tb(error.__traceback__) if f.filename == str(path)]
        where = f", at line {lines[-1]}" if lines else ""
        raise _OwnFileError(f"{path} {what}{where}. {type(error).__name__}: {error}") from error
    finally:
        sys.path.remove(folder)
        for name in set(sys.modules) - before:
            if (top := name.partition(".")[0]) not in before and _lies_beside(path, top):
                del sys.modules[name]


def _lies_beside(path: Path, module: str) -> bool:
    return (path.parent / f"{module}.py").is_file() or (path.parent / module / "__init__.py").is_file()
