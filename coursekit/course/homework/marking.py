"""Marking returned homework against its key, together with what was marked and entered before."""

from dataclasses import dataclass
from pathlib import Path

from .answer_key import Key, read_key
from .attribution import attribute
from .earlier import Earlier, read_earlier
from .hand_marks import HandMarks, read_hand_marks
from .records import Submission
from .results import Result, copied_result, result_of
from .submissions import collect
from .tables import folded_id


@dataclass(frozen=True)
class Marking:
    """A result for each student, in the roster's order.

    Attributes
    ----------
    unplaced
        A sentence on each file that is nobody's.
    kept
        How many students' marks come from work that an earlier marking has read.
    altered
        The earlier total of each student whose new work has changed it.
    """

    key: Key
    results: list[Result]
    unplaced: list[str]
    kept: int
    altered: dict[str, float]
    read: Earlier
    hand_marks: HandMarks

    @property
    def out_of(self) -> float:
        return round(sum(question.points for question in self.results[0].counted), 6)

    @property
    def waiting(self) -> list[str]:
        """The written questions that have points, but join the total only with their first mark."""
        return [q.name for q in self.key.written if q.points and q not in self.results[0].counted]

    @property
    def decided(self) -> dict[str, float]:
        """The totals in which no mark is lacking, by ID."""
        return {r.student.id: r.total for r in self.results if r.total is not None and not r.unmarked}


def mark(returned: Path | None, assignment: Path, *, out: Path) -> Marking:
    """Mark what was returned, and what `out`, the folder to which the marks will go, holds already."""
    key = read_key(assignment)
    new = collect(returned, key.questions, skip=out) if returned else []
    if returned and not any(_belongs(file, key) for file in new):
        first = f" {new[0].path} {new[0].fault}." if new and new[0].fault else ""
        raise ValueError(
            f"Nothing in {returned} is a sheet of the assignment in {assignment}.{first} "
            "Check both names: each run of coursekit assign makes sheets that only its own key can mark."
        )
    earlier, hand_marks = read_earlier(out, key), read_hand_marks(out)
    if not (new or earlier.files or earlier.rows):
        raise ValueError(
            f"{out} holds no marks yet. Give the folder or zip file of returned notebooks, or another --out."
        )
    read = earlier.merged(new, key)
    results, unplaced = _results(read, key, hand_marks)
    if not new:
        return Marking(key, results, unplaced, 0, {}, read, hand_marks)
    altered = {
        now.student.id: then.total
        for then, now in zip(_results(earlier, key, hand_marks)[0], results, strict=True)
        if then.total is not None and then.total != now.total
    }
    paths = {file.path for file in new}
    kept = sum(result.is_judged and result.file not in paths for result in results)
    return Marking(key, results, unplaced, kept, altered, read, hand_marks)


def _belongs(file: Submission, key: Key) -> bool:
    tickets = {*file.tickets, *(record.ticket for record in file.records)}
    is_shared = bool(key.assignment) and file.assignment == key.assignment
    return is_shared or any(student.ticket in tickets for student in key.students)


def _results(read: Earlier, key: Key, hand_marks: HandMarks) -> tuple[list[Result], list[str]]:
    piles, unplaced = attribute(read.files, key)
    results = []
    for student in key.students:
        result, row = result_of(student, piles[student.id], key), read.rows.get(folded_id(student.id))
        if row and not result.is_judged:
            copied = copied_result(student, row, key)
            result = copied if copied.is_judged or not piles[student.id].files else result
        results.append(result)
    hand_marks.enter(results, key)
    return results, unplaced
