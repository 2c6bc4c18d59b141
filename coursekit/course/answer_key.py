"""The key of an assignment. It holds all that marking needs, so that an upgrade changes no mark.

Nothing here may consult the question sets, and every later release must still read format 1.
"""

import json
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, NamedTuple

KEY_FILE = "key.json"
KEY_FORMAT = 1


class Outcome(NamedTuple):
    """What a recorded answer earned, with it and the right answer as the student would write them."""

    status: str
    given: str
    expected: str
    comment: str


@dataclass(frozen=True)
class StoredNumber:
    """One student's key to a number. `slips` has the value of each slip under its feedback."""

    fingerprint: str
    answer: float
    tolerance: float
    digits: int
    right: str
    hint: str
    slips: dict[str, float]

    def judge(self, recorded: float | str | None) -> Outcome:
        expected = f"{self.answer:.{self.digits}f}"
        if recorded is None:
            return Outcome("blank", "", expected, "")
        if isinstance(recorded, str):
            return Outcome("unreadable", recorded, expected, "The question asks for one number.")
        given = f"{recorded:.10g}"
        if abs(recorded - self.answer) <= self.tolerance:
            return Outcome("right", given, expected, self.right)
        for feedback, value in self.slips.items():
            if abs(recorded - value) <= self.tolerance:
                return Outcome("slip", given, expected, feedback)
        return Outcome("wrong", given, expected, self.hint)


@dataclass(frozen=True)
class StoredChoice:
    """One student's key to a choice. Both tables go by the option's name; a label is its letter and text."""

    fingerprint: str
    right: str
    labels: dict[str, str]
    feedback: dict[str, str]

    def judge(self, recorded: float | str | None) -> Outcome:
        expected = self.labels[self.right]
        if recorded is None:
            return Outcome("blank", "", expected, "")
        if not isinstance(recorded, str) or recorded not in self.labels:
            return Outcome("unreadable", "not one of the letters", expected, "")
        status = "right" if recorded == self.right else "slip"
        return Outcome(status, self.labels[recorded], expected, self.feedback[recorded])


@dataclass(frozen=True)
class Asked:
    """A question as all students saw it. `kind` is "number", "choice" or "text", which has a guide."""

    name: str
    kind: str
    title: str
    wording: str
    model_answer: str
    guide: str


@dataclass(frozen=True)
class Student:
    """One student's sheet. `file` is its name without the suffix."""

    id: str
    ticket: str
    file: str
    answers: dict[str, StoredNumber | StoredChoice]


@dataclass(frozen=True)
class Key:
    """A whole assignment, and the release of `coursekit` that set it."""

    coursekit: str
    lesson: str
    title: str
    questions: list[Asked]
    students: list[Student]

    @property
    def marked(self) -> list[Asked]:
        """The questions that the key can mark."""
        return [question for question in self.questions if question.kind != "text"]

    @property
    def written(self) -> list[Asked]:
        """The questions that a person marks."""
        return [question for question in self.questions if question.kind == "text"]

    def text(self) -> str:
        return json.dumps({"format": KEY_FORMAT, **asdict(self)}, indent=1, ensure_ascii=False) + "\n"


def read_key(assignment: Path) -> Key:
    """Read the key in an assignment's folder, or the key file itself."""
    path = assignment if assignment.is_file() else assignment / KEY_FILE
    if not path.is_file():
        raise ValueError(
            f"There is no {KEY_FILE} in {assignment}. "
            "Give --assignment the folder that coursekit assign wrote, which holds the key and the sheets."
        )
    try:
        stored = json.loads(path.read_bytes())
        if stored["format"] <= KEY_FORMAT:
            return _key(stored)
    except (ValueError, KeyError, TypeError, AttributeError):
        raise ValueError(f"{path} is damaged, or is not a key. Restore it from a copy.") from None
    raise ValueError(f"{path} has format {stored['format']}, from a newer coursekit. Upgrade this one.")


def _key(stored: dict[str, Any]) -> Key:
    questions = [Asked(**question) for question in stored["questions"]]
    kinds = {"number": StoredNumber, "choice": StoredChoice}
    students = []
    for entry in stored["students"]:
        answers = {q.name: kinds[q.kind](**entry["answers"][q.name]) for q in questions if q.kind != "text"}
        for answer in answers.values():
            answer.judge(0.0)  # A value of the wrong type fails here, and not in the middle of marking.
        if any(mark in entry["file"] for mark in "/\\:"):
            raise ValueError(entry["file"])
        students.append(Student(entry["id"], entry["ticket"], entry["file"], answers))
    return Key(stored["coursekit"], stored["lesson"], stored["title"], questions, students)
