"""One student's marks, from the files that are theirs."""

import re
from dataclasses import dataclass, field

from ...common.names import listed
from .answer_key import Asked, Key, Outcome, Student
from .attribution import Pile, account
from .doubts import Doubt, doubt
from .records import Record, Submission

MARKED = "marked"
"""The status of a submission that needs no attention."""


@dataclass
class Result:
    """One student's marks. The dictionaries go by the question's name.

    Attributes
    ----------
    counted
        The questions that are in the total. A written one joins them with its first mark.
    problems
        What the instructor should look at, each in a word or two.
    notes
        The details. They may name other students, and are for the instructor alone.
    file
        The file that was marked.
    outcomes, written
        Both are empty if nothing could be marked.
    doubts, prose
        The answers that a person should look at, and what the student has typed in Markdown cells.
    recorded, unrecorded
        Each answer as it was recorded, and the questions whose last working was not.
    by_hand, comments
        What the instructor has entered.
    is_judged
        Whether there were answers to mark.
    is_copied
        Whether the marks come from the table of release 0.1.0, which kept no answers.
    """

    student: Student
    counted: list[Asked]
    problems: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    file: str = ""
    outcomes: dict[str, Outcome] = field(default_factory=dict)
    written: dict[str, str] = field(default_factory=dict)
    doubts: dict[str, Doubt] = field(default_factory=dict)
    prose: dict[str, str] = field(default_factory=dict)
    recorded: dict[str, object] = field(default_factory=dict)
    unrecorded: list[str] = field(default_factory=list)
    by_hand: dict[str, float] = field(default_factory=dict)
    comments: dict[str, str] = field(default_factory=dict)
    is_judged: bool = False
    is_copied: bool = False

    @property
    def status(self) -> str:
        doubtful = dict.fromkeys(found.status for found in self.undecided.values())
        return ", ".join([*self.problems, *doubtful, *["to mark"] * bool(self.unmarked)]) or MARKED

    @property
    def details(self) -> str:
        return " ".join([*self.notes, *(f"In {name!r}, {d.seen}." for name, d in self.undecided.items())])

    @property
    def undecided(self) -> dict[str, Doubt]:
        """The doubts on which the instructor has entered no mark."""
        return {name: found for name, found in self.doubts.items() if name not in self.by_hand}

    @property
    def unmarked(self) -> list[Asked]:
        """The written answers that count, and have no mark yet."""
        return [q for q in self.counted if q.name in self.written and self.points(q) is None]

    def points(self, question: Asked) -> float | None:
        """Return a question's mark, or None where a person must decide."""
        outcome = self.outcomes.get(question.name)
        if question.name in self.by_hand:
            return self.by_hand[question.name]
        if not self.is_judged or (outcome and outcome.status == "other data"):
            return None
        if question.name in self.written and question.points:
            return None
        return question.points if outcome and outcome.status == "right" else 0

    @property
    def total(self) -> float | None:
        """The sum so far, or None if it lacks more than the marks of written answers."""
        unmarked = self.unmarked
        points = [self.points(question) for question in self.counted if question not in unmarked]
        if None in points or not (self.is_judged or self.by_hand):
            return None
        return round(sum(filter(None, points)), 6)


def result_of(student: Student, pile: Pile, key: Key) -> Result:
    """Choose the file that counts, judge it, and note what needs attention."""
    result = Result(student, key.marked, notes=list(pile.notes))
    unreadable = [file for file in pile.unreadable if file.is_notebook or not pile.own]
    result.notes += [f"{file.path} {file.fault}." for file in unreadable]
    if any(file.is_notebook or file.tickets for file in unreadable):
        result.problems.append("corrupt")
    if pile.swapped:
        result.problems.append("swapped")
    if not pile.own:
        result.problems = result.problems or ["missing"]
        return result
    accounts = {account(file) for file in pile.own} - {""}
    if len(accounts) > 1 and any(_answers(f, student) != _answers(pile.own[0], student) for f in pile.own):
        result.problems.append("shared")
        result.notes.append(
            f"Different people handed in their sheet: {listed(file.path for file in pile.own)}. "
            "Remove each file that is not theirs, and mark again."
        )
        return result
    file = max(pile.own, key=lambda file: _recency(file, student))
    result.file = file.path
    if re.search(r"_LATE_\d+_\d+_", file.path):
        result.notes.append("Canvas says that it was late.")
    if len(pile.own) > 1:
        result.problems.append("doubled")
        rest = [other for other in pile.own if other is not file]
        same = all(_answers(other, student) == _answers(file, student) for other in rest)
        how = "the same answers" if same else "other answers, none of them recorded later"
        result.notes.append(f"Also handed in, with {how}: {listed(other.path for other in rest)}.")
    if any(record.ticket != student.ticket for record in file.records):
        result.problems.append("mixed")
        result.notes.append("It also holds answers recorded on another sheet, which do not count.")
    if file.practised:
        result.problems.append("practice")
        result.notes.append("It holds output of a practice sheet, which does not count.")
    if counted := _counted(file, student):
        result.prose, result.recorded = dict(file.prose), _answers(file, student)
        _judge(result, counted, key)
    else:
        result.problems.append("unrun")
        result.notes.append(
            "It has no recorded answers: it was not run, not saved, or its outputs were cleared."
        )
    return result


def copied_result(student: Student, row: dict[str, str], key: Key) -> Result:
    """Return the marks in a row of marks.csv, as release 0.1.0 wrote it."""
    statuses = {"1": "right", "0": "wrong"}
    questions = key.questions if any(row[q.name] for q in key.marked) else []
    return Result(
        student,
        key.marked,
        problems=[status for status in row["status"].split(", ") if status != MARKED],
        notes=[row["notes"]] if row["notes"] else [],
        file=row["file"],
        outcomes={
            q.name: Outcome(statuses.get(row[q.name], "other data"), "", "", "")
            for q in questions
            if q.kind != "text"
        },
        written={
            q.name: "(It is on the student's feedback page.)"
            for q in questions
            if q.kind == "text" and row[q.name] != "0"
        },
        is_judged=bool(questions),
        is_copied=True,
    )


def _counted(file: Submission, student: Student) -> dict[str, Record]:
    """Return the record that counts for each question: the last one made that is not blank."""
    own = [record for record in file.records if record.ticket == student.ticket]
    # The sort is stable, so of two records with one time the lower in the notebook counts.
    return {r.question: r for r in sorted(own, key=lambda r: (r.answer is not None, r.time))}


def _answers(file: Submission, student: Student) -> dict[str, object]:
    return {name: record.answer for name, record in _counted(file, student).items()}


def _recency(file: Submission, student: Student) -> tuple[str, int]:
    times = [record.time for record in _counted(file, student).values() if record.answer is not None]
    return max(times, default=""), len(times)


def _judge(result: Result, counted: dict[str, Record], key: Key) -> None:
    result.is_judged = True
    unrun, stale, other = [], [], []
    for question in key.questions:
        name, stored = question.name, result.student.answers.get(question.name)
        record = counted.get(name)
        answer = record.answer if record else None
        outcome = stored.outcome(answer) if stored else None
        if record is None or (answer is None and record.stale):
            unrun.append(name)
            outcome = outcome and outcome._replace(status="unrun")
        elif answer is not None and not (outcome and outcome.status == "right"):
            if record.stale:
                stale.append(name)
            if stored and outcome and record.fingerprint != stored.fingerprint:
                other.append(record)
                outcome = Outcome("other data", outcome.given, "", "")
        if outcome:
            result.outcomes[name] = outcome
        elif answer is not None:
            result.written[name] = str(answer)
        if found := doubt(name, counted, stored, result.prose.get(name, "")):
            result.doubts[name] = found
        elif record and record.stale and answer is None and isinstance(record.typed, str):
            result.prose[name] = record.typed
    result.unrecorded = [*unrun, *stale]
    if unrun or stale:
        result.problems.append("partly run")
    if unrun:
        result.notes.append(f"The recording cell gave an error, or was not run, for {listed(unrun)}.")
    if stale:
        result.notes.append(f"The working was run again after the answer was recorded for {listed(stale)}.")
    if other:
        result.problems.append("other data")
        result.notes.append(
            f"Mark {listed(record.question for record in other)} by hand: the student had another problem "
            f"than the key's. Their coursekit was {other[0].coursekit}, and the key's is {key.coursekit}."
        )
