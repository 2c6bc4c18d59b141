"""A question as text and code: what the student is given, what they fill in, and its worked solution."""

import io
import json
import re
from collections.abc import Iterable
from contextlib import redirect_stdout

from ..bank.judge import ChoiceKey
from ..bank.questions import Choice, Code, Draw, Number, Program, Question, Study, Text, unindented
from .showing import show_markdown

# In the order in which ruff sorts them. Every sheet has NumPy and SciPy, and the others if it uses them.
_IMPORTS = [
    {"heapq": "import heapq", "itertools": "import itertools", "math": "import math"},
    {
        "plt": "import matplotlib.pyplot as plt",
        "np": "import numpy as np",
        "pd": "import pandas as pd",
        "simpy": "import simpy",
        "stats": "from scipy import stats",
    },
    {"ck": "import coursekit as ck"},
]


def imports(questions: Iterable[Question]) -> str:
    """Return the import lines that these questions and their solutions need."""
    code = "\n".join(
        text
        for q in questions
        for text in [
            *setup(q),
            q.working,
            *(part.source for part in explanation(q) if isinstance(part, Code)),
        ]
    )
    used = {"np", "stats", "ck", *re.findall(r"(?<![\w.])(\w+)\.\w", code)}
    groups = ["\n".join(line for name, line in group.items() if name in used) for group in _IMPORTS]
    return "\n\n".join(filter(None, groups))


def setup(question: Question) -> list[str]:
    """Return the cells of code that the student is given."""
    return list(map(unindented, [question.setup] if isinstance(question.setup, str) else question.setup))


def data_call(question: Question, label: str = "") -> str:
    """Return the line that shows a question's data or options, if it has any.

    A mixed sheet gives a question another `label` than its name, and sometimes another `variable`.
    """
    call = f"sheet.data({quoted(label or question.name)})"
    if isinstance(question, Number | Study):
        return f"{question.data_name} = {call}"
    return call if isinstance(question, Choice) else ""


def hand_in(question: Question, label: str = "", variable: str = "") -> str:
    """Return the line that checks or records the answer."""
    method = "write" if isinstance(question, Text) else "check"
    return f"sheet.{method}({quoted(label or question.name)}, {variable or question.variable})"


def quoted(text: str) -> str:
    """Return text as a Python string in double quotes."""
    return json.dumps(text, ensure_ascii=False)


def blank(question: Question, variable: str = "") -> str:
    """Return the cell that the student fills in."""
    variable = variable or question.variable
    if isinstance(question, Program):
        return f"{unindented(question.starter)}\n    ..."
    if isinstance(question, Text):
        return f'{variable} = r"""\n...\n"""'
    remark = {"choice": '  # a letter in quotes, such as "A"', "interval": "  # an interval, or (low, high)"}
    return f"{variable} = ...{remark.get(question.kind, '')}"


def filled(question: Question, drawn: Draw | None) -> str:
    """Return that cell as the solution fills it in."""
    parts = [unindented(question.working)]
    if isinstance(question, Text):
        parts.append(f'{question.variable} = r"""\n{unindented(question.model_answer)}\n"""')
    elif drawn and isinstance(drawn.key, ChoiceKey):
        parts.append(f'{question.variable} = "{drawn.key.letters[drawn.key.right]}"')
    return "\n".join(filter(None, parts))


def explanation(question: Question) -> list[str | Code]:
    """Return the prose and code that follow the answer."""
    given = [question.explanation] if isinstance(question.explanation, str) else question.explanation
    parts: list[str | Code] = [
        unindented(part) if isinstance(part, str) else Code(unindented(part.source), part.alt)
        for part in given
    ]
    if parts and isinstance(parts[0], str):
        parts[0] = f"**Solution.** {parts[0]}"
    if isinstance(question, Text):
        parts.append(f"**Marking guide.** {unindented(question.guide)}")
    return parts


def show_solution(question: Question, drawn: Draw | None, sheet: object) -> None:
    """Run the solution on the data that `sheet` gives, apart from the student's variables, and show it."""
    names = {"__name__": "__main__", "sheet": sheet}
    with redirect_stdout(io.StringIO()):
        for source in imports([question]), *setup(question), data_call(question):
            exec(source, names)
    parts: list[str | Code] = [Code(unindented(question.working))] if question.working else []
    if isinstance(question, Text):
        parts.append(f"**Model answer.**\n\n{unindented(question.model_answer)}")
    elif drawn and drawn.key.expected:
        parts.append(f"**Answer:** {drawn.key.expected}")
    for part in [*parts, *explanation(question)]:
        show_markdown(part if isinstance(part, str) else f"```python\n{part.source}\n```")
        if isinstance(part, Code):
            exec(part.source, names)
