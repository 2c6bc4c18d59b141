"""The variants of each number and choice, as the plain data that `exercises.js` shows and judges."""

import json
import re
from html import escape
from typing import Any

from ..bank.catalogue import draw, set_of
from ..bank.judge import BLANK, ChoiceKey, NumberKey, Verdict
from ..bank.questions import Choice, Code, Number, unindented
from ..lessons import Lesson
from ..sheets import worked
from ..sheets.showing import data_text
from ..sheets.worksheet import verdict_message
from .question_code import Cells

SEEDS = range(11)
"""Variant n has the numbers of `worksheet(lesson, seed=n)`."""
_UNREADABLE = {
    "comma": "That has a decimal comma. Use a decimal point, as in 1.25.",
    "thousands": "That has a thousands separator. Leave it out, as in 12500.",
    "either": "That has a comma, which could be a decimal comma or a thousands separator. "
    "Write a number such as 1.25 or 1250.",
}


def set_script(lesson: Lesson) -> str:
    """Return the script that gives a page its set. A page that is opened as a file cannot fetch JSON."""
    questions = {
        name: [variant(question, seed) for seed in SEEDS]
        for name, question in set_of(lesson.id).items()
        if isinstance(question, Number | Choice)
    }
    data = {"stem": lesson.stem, "questions": questions}
    return f"window.exerciseSet = {json.dumps(data, separators=(',', ':'), allow_nan=False)};\n"


def variant(question: Number | Choice, seed: int) -> dict[str, Any]:
    """Return a question's key for one seed, and under `parts` the HTML of all that varies on the page."""
    drawn = draw(question, seed)
    call = f'`ck.worksheet("{question.lesson}", seed={seed})`'
    parts = {"answer": inline_html(drawn.key.expected)}
    if isinstance(drawn.key, ChoiceKey):
        parts["source"] = inline_html(f"The options are in the order of {call}.")
        parts["options"] = _options(drawn.key)
        return {"parts": parts, "key": _choice_key(drawn.key)}
    assert isinstance(question, Number)
    assert isinstance(drawn.key, NumberKey)
    which = f"Other numbers, {seed} of {SEEDS[-1]}" if seed else "The first numbers"
    parts["source"] = inline_html(f"{which}, as in {call}.")
    parts["data"] = data_html(drawn.data)
    parts |= {name: escape(text) for name, text in _printed(question, drawn.data).items()}
    return {"parts": parts, "key": _number_key(drawn.key)}


def data_html(data: object) -> str:
    """Write a question's data with each row on one line, which the page wraps to its own width."""
    return escape(re.sub(r"(?<!\]),\n +", ", ", data_text(data)))


def inline_html(text: str) -> str:
    r"""Mark up the code and formulas of a message. The rest is plain text, as it is in a notebook.

    >>> print(inline_html("Is `a * b` < $\\mu$?"))
    Is <code>a * b</code> &lt; <span class="math">\(\mu\)</span>?
    """
    return re.sub(
        r"`([^`]+)`|\$(?! )([^$]+)(?<! )\$",
        lambda found: (
            f"<code>{found[1]}</code>" if found[1] else rf'<span class="math">\({found[2]}\)</span>'
        ),
        escape(text, quote=False),
    )


def _options(key: ChoiceKey) -> str:
    return "".join(
        f'<label><input type="radio" name="answer" value="{escape(name)}">'
        f"<span>{inline_html(key.written(name))}</span></label>"
        for name in key.options
    )


def _choice_key(key: ChoiceKey) -> dict[str, Any]:
    options = {name: _told(key.judge(name), letter) for name, letter in key.letters.items()}
    return {"options": options, "blank": _told(BLANK)}


def _number_key(key: NumberKey) -> dict[str, Any]:
    unreadable = {cause: Verdict("unreadable", feedback) for cause, feedback in _UNREADABLE.items()}
    unreadable |= {"several": key.judge("several values"), "other": key.judge("not a finite number")}
    return {
        "answer": key.answer,
        "tolerance": key.tolerance,
        "accepted": key.accepted,
        "rounding": key.rounding,
        "slips": [{"value": s.value, **_told(Verdict("slip", s.feedback, s.id))} for s in key.slips],
        "right": _told(Verdict("right", key.right)),
        "wrong": _told(Verdict("wrong", key.otherwise)),
        "blank": _told(BLANK),
        "unreadable": {cause: _told(verdict) for cause, verdict in unreadable.items()},
    }


def _told(verdict: Verdict, letter: str | None = None) -> dict[str, str]:
    return {"status": verdict.status, "html": inline_html(verdict_message(verdict, letter))}


def _printed(question: Number, data: object) -> dict[str, str]:
    """Run the solution on these data, and return what each piece of its code prints.

    The code within an explanation is left out if it may be slow, or if any of it draws a figure.
    """
    code = {"working": unindented(question.working)}
    explaining = {f"code-{n}": p for n, p in enumerate(worked.explanation(question)) if isinstance(p, Code)}
    if not question.computer and not any(part.alt for part in explaining.values()):
        code |= {name: part.source for name, part in explaining.items()}
    cells = Cells(question)
    cells.prepare(data)
    return {name: cells.run(source).printed for name, source in code.items()}
