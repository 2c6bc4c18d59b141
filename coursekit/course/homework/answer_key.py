"""The key of an assignment. It holds all that marking needs, so that an upgrade changes no mark.

Nothing here may consult the bank's questions, and every later release must still read every format.
"""

import json
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from ..bank import judge

KEY_FILE = "key.json"
KEY_FORMAT = 2


class Outcome(NamedTuple):
    """What a recorded answer earned, with it and the right answer as the student would write them."""

    status: str
    given: str
    expected: str
    comment: str
    slip: str = ""


@dataclass(frozen=True)
class Stored:
    """One student's key to one question, and the fingerprint of the problem that it belongs to."""

    fingerprint: str
    key: judge.Key

    def outcome(self, recorded: judge.Recorded) -> Outcome:
        verdict = self.key.judge(recorded)
        given = "" if recorded is None else self.key.written(recorded)
        return Outcome(verdict.status, given, self.key.expected, verdict.feedback, verdict.slip)


@dataclass(frozen=True)
class Asked:
    """A question as all students saw it. Only the kind "text" has a model answer and a guide.

    `name` is what the sheet calls it: its id on a mixed sheet, and its name in one lesson's whole set.
    """

    name: str
    kind: str
    title: str
    wording: str
    model_answer: str
    guide: str
    points: float = 1


@dataclass(frozen=True)
class Student:
    """One student's sheet. `file` is its name without the suffix, and that of their feedback."""

    id: str
    ticket: str
    file: str
    answers: dict[str, Stored]
    canvas_number: str = ""


@dataclass(frozen=True)
class Key:
    """A whole assignment, and the release of `coursekit` that set it.

    `lesson` is the part of the files' names that follows "homework". Only one sheet for a whole class has
    an `assignment`, the random name that its codes are tied to.
    """

    coursekit: str
    lesson: str
    title: str
    questions: list[Asked]
    students: list[Student]
    assignment: str = ""

    @property
    def is_plain(self) -> bool:
        """Whether it is one lesson's whole set, with a point for each question."""
        return all(":" not in question.name and question.points == 1 for question in self.questions)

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
    if not all(question.points >= 0 for question in questions):
        raise ValueError(questions)
    if stored["format"] == 1:
        questions = [replace(q, guide=q.guide.removeprefix("**Marking guide.** ")) for q in questions]
    students = []
    for entry in stored["students"]:
        answers = {}
        for question in (question for question in questions if question.kind != "text"):
            answer = entry["answers"][question.name]
            fields = _from_format_1(question.kind, answer) if stored["format"] == 1 else answer["key"]
            answers[question.name] = Stored(answer["fingerprint"], _question_key(question.kind, fields))
            answers[question.name].outcome(0.0)  # A value of the wrong type fails here, and not in marking.
        if any(mark in entry["file"] for mark in "/\\:"):
            raise ValueError(entry["file"])
        students.append(
            Student(entry["id"], entry["ticket"], entry["file"], answers, entry.get("canvas_number", ""))
        )
    assignment = stored.get("assignment", "")
    return Key(stored["coursekit"], stored["lesson"], stored["title"], questions, students, assignment)


def _question_key(kind: str, fields: dict[str, Any]) -> judge.Key:
    if kind == "choice":
        options = {name: judge.Option(**option) for name, option in fields["options"].items()}
        return judge.ChoiceKey(options, fields["right"])
    if kind == "program":
        return judge.ProgramKey(list(map(_case_key, fields["cases"])), fields["right"], fields["slips"])
    fields = fields | {"slips": [judge.Slip(**slip) for slip in fields["slips"]]}
    return judge.IntervalKey(**fields) if kind == "interval" else judge.NumberKey(**fields)


def _case_key(fields: dict[str, Any]) -> judge.CaseKey:
    slips = {slip: judge.Target(**target) for slip, target in fields["slips"].items()}
    expected = judge.Target(**fields["expected"])
    return judge.CaseKey(fields["shown"], expected, slips, fields["random"], fields["note"])


def _from_format_1(kind: str, answer: dict[str, Any]) -> dict[str, Any]:
    """Return the fields of a key. In format 1 an option begins with its letter, and a slip has no id."""
    if kind == "choice":
        labels = sorted(answer["labels"].items(), key=lambda entry: entry[1])
        options = {name: {"text": label[3:], "feedback": answer["feedback"][name]} for name, label in labels}
        return {"options": options, "right": answer["right"]}
    slips = [{"id": text, "value": value, "feedback": text} for text, value in answer["slips"].items()]
    kept = {name: answer[name] for name in ("answer", "tolerance", "digits", "right")}
    return kept | {"otherwise": answer["hint"], "slips": slips, "accepted": []}
