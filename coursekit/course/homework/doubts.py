"""Answers that earn no mark, where the student may have meant something else. A person should look."""

import re
import textwrap
from collections.abc import Mapping
from typing import NamedTuple

from ..bank.answers import read_choice, read_interval, read_number, read_text
from ..bank.judge import ChoiceKey, IntervalKey, NumberKey
from .answer_key import Stored
from .records import Record


class Doubt(NamedTuple):
    """A status for the student, and what was seen, as the end of a sentence that names the question."""

    status: str
    seen: str


def doubt(name: str, counted: Mapping[str, Record], stored: Stored | None, prose: str) -> Doubt | None:
    """Return what is doubtful in one question. `counted` holds all of the student's records."""
    record = counted.get(name)
    outcome = stored.outcome(record.answer) if stored and record else None
    if outcome and outcome.status == "right":
        return None
    if record is None or record.answer is None or _has_right_number(prose, stored):
        return Doubt("in markdown", f"a Markdown cell holds {_short(prose)}") if prose else None
    recorded = _short(outcome.given if outcome else str(record.answer))
    if record.borrowed or (stored and _repeats_another(record, counted)):
        return Doubt("left over", f"the recorded {recorded} seems to be left over from another question")
    if record.stale:
        return None  # That has its own status, "partly run".
    if _differs(record, stored):
        return Doubt("changed", f"the cell now holds {_typed(record)}, but {recorded} was recorded")
    if record.edited:
        return Doubt("changed", f"the cell was changed, or failed, after {recorded} was recorded")
    if outcome and outcome.status == "unreadable":
        typed = outcome.given if record.typed is None else f"{_typed(record)}, which is {outcome.given}"
        return Doubt("unreadable", f"the answer is {typed}")
    return None


def _has_right_number(prose: str, stored: Stored | None) -> bool:
    """Beside a recorded answer, Markdown is mostly working, and matters only if it corrects that answer."""
    if not (stored and isinstance(stored.key, NumberKey)):
        return False
    numbers = re.findall(r"-?\d+(?:\.\d+)?", prose.replace("−", "-"))
    return any(stored.key.judge(float(number)).status == "right" for number in numbers)


def _repeats_another(record: Record, counted: Mapping[str, Record]) -> bool:
    """Two counts may well be equal, but two numbers with decimals seldom are."""
    has_decimals = isinstance(record.answer, float) and round(record.answer, 1) != record.answer
    return has_decimals and any(r.answer == record.answer and r is not record for r in counted.values())


def _differs(record: Record, stored: Stored | None) -> bool:
    if record.typed is None:
        return False
    match stored and stored.key:
        case NumberKey():
            return read_number(record.typed) != record.answer
        case IntervalKey():
            return read_interval(record.typed) != record.answer
        case ChoiceKey() as key:
            return read_choice(record.typed, key) != record.answer
        case None:
            return _letters(read_text(record.typed)) != _letters(read_text(record.answer))
    return False


def _letters(text: str) -> str:
    return re.sub(r"\W", "", text)


def _typed(record: Record) -> str:
    values = record.typed if isinstance(record.typed, list) else [record.typed]
    return _short(",".join(f"{value:.10g}" if isinstance(value, float) else str(value) for value in values))


def _short(text: str) -> str:
    return f'"{textwrap.shorten(text, 60, placeholder="…")}"'
