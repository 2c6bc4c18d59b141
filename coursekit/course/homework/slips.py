"""How each question went in the class, and how often each slip was made."""

from collections import Counter
from dataclasses import dataclass

from ..bank.judge import ChoiceKey, Key, ProgramKey
from .answer_key import Asked, Outcome
from .results import Result

_OTHERS = {
    "wrong": "Another wrong answer, which no known slip explains.",
    "unreadable": "An answer that could not be read.",
    "blank": "No answer.",
    "unrun": "No answer.",
}


@dataclass(frozen=True)
class Mistake:
    """One way to lose a question's mark. For a wrong choice, `text` is the option and `why` its feedback."""

    text: str
    why: str
    is_slip: bool


@dataclass(frozen=True)
class Tally:
    """The answers to one question. The commonest mistake is first."""

    question: Asked
    students: int
    right: int
    mistakes: list[tuple[Mistake, int]]

    @property
    def slips(self) -> list[tuple[Mistake, int]]:
        return [(mistake, count) for mistake, count in self.mistakes if mistake.is_slip]


def tally(question: Asked, results: list[Result]) -> Tally:
    """Count the key's verdicts. A slip's feedback may quote a student's numbers, so slips go by their id."""
    counts, described, right = Counter[str](), dict[str, Mistake](), 0
    for result in results:
        outcome = result.outcomes.get(question.name)
        if outcome and outcome.status == "right":
            right += 1
        elif outcome and outcome.status != "other data":
            key = result.student.answers[question.name].key
            mistake = _described(outcome, key)
            name = outcome.slip if outcome.slip and not isinstance(key, ChoiceKey) else mistake.text
            described.setdefault(name, mistake)
            counts[name] += 1
    return Tally(
        question, right + counts.total(), right, [(described[n], c) for n, c in counts.most_common()]
    )


def _described(outcome: Outcome, key: Key) -> Mistake:
    if outcome.status != "slip":
        return Mistake(_OTHERS[outcome.status], "", False)
    if isinstance(key, ChoiceKey):
        return Mistake(key.options[outcome.slip].text, outcome.comment, True)
    if isinstance(key, ProgramKey):
        return Mistake(key.slips[outcome.slip], "", True)
    is_wide = outcome.slip == "wide" and all(slip.id != "wide" for slip in key.slips)
    return Mistake("The interval is wider than was asked." if is_wide else outcome.comment, "", True)
