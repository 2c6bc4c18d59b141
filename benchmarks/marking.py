"""Setting lesson 02 for 300 students, and marking what they return."""

import tempfile
import time
from pathlib import Path

from benchmarks.timing import report, seconds
from coursekit.course.bank.choosing import choose
from coursekit.course.homework.assigning import assign
from coursekit.course.homework.mark_files import write_marks
from coursekit.course.homework.marking import mark
from tests.homeworks import right_answers, save, work

STUDENTS = [f"{number:06}" for number in range(300)]
FIGURE = {"output_type": "display_data", "metadata": {}, "data": {"image/png": "A" * 100_000}}


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        assignment, returned, out = (Path(scratch) / name for name in ("assignment", "returned", "marks"))
        began = time.process_time()
        key = assign(choose(["02"]), STUDENTS, assignment)
        report("Setting lesson 02 for 300 students, s", time.process_time() - began)
        for student in key.students:
            notebook = work(assignment / "sheets" / f"{student.file}.ipynb", right_answers(key, student))
            notebook["cells"][1]["outputs"] = [FIGURE]
            save(notebook, returned / f"{student.id}_submission" / f"{student.file}.ipynb")
        assert {result.total for result in mark(returned, assignment, out=out).results} == {len(key.marked)}
        taken = seconds(lambda: write_marks(mark(returned, assignment, out=out), out), repeats=3)
        report("Marking 300 submissions, each with a 100 kB figure, s", taken, at_most=5)


if __name__ == "__main__":
    main()
