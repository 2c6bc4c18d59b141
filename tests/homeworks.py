"""Students who work a homework sheet, quickly: its own calls to `sheet` are run in this process."""

import csv
import json
import re
from unittest.mock import patch

import numpy as np

import coursekit as ck
from coursekit.course.bank.judge import ChoiceKey, IntervalKey, NumberKey
from coursekit.course.bank.trying import try_cases
from coursekit.course.content import course_root
from coursekit.course.homework.mark_files import write_marks
from coursekit.course.homework.marking import mark

REPLY = "The range is for the average day, and single days scatter far more widely."


class Results(list):
    """Stands for a function that gives these results, without the time that its cases would take."""

    def __call__(self):
        raise NotImplementedError


def right_answer(key):
    """Return the answer as a student would type it: rounded, or as a letter."""
    if isinstance(key, NumberKey):
        return round(key.answer, key.digits)
    if isinstance(key, ChoiceKey):
        return key.letters[key.right]
    if isinstance(key, IntervalKey):
        return key.truth - key.half_width / 2, key.truth + key.half_width / 2
    return Results(case.expected.values for case in key.cases)


def right_answers(key, student):
    written = {question.name: REPLY for question in key.written}
    return written | {name: right_answer(stored.key) for name, stored in student.answers.items()}


def work(path, answers, code=None):
    """Return the sheet at `path` with these answers recorded. The other cells are not run."""
    notebook, names, shown = json.loads(path.read_bytes()), {"ck": ck, "np": np}, []
    with (
        patch("coursekit.course.sheets.showing.get_ipython", lambda: True),
        patch("coursekit.course.sheets.showing.display", lambda bundle, raw: shown.append(bundle)),
        patch(
            "coursekit.course.bank.questions.try_cases",
            lambda function, cases: (
                list(function) if isinstance(function, Results) else try_cases(function, cases)
            ),
        ),
    ):
        for count, cell in enumerate(notebook["cells"], start=1):
            source = "".join(cell["source"])
            if "sheet = ck." in source and cell["cell_type"] == "code":
                lines = source.replace('my_code = "..."', f"my_code = {code!r}").splitlines()
                exec("\n".join(line for line in lines if not line.startswith(("import ", "from "))), names)
            elif source.startswith(("sheet.check", "sheet.write")) and source.split('"')[1] in answers:
                names[source.rpartition(" ")[2].rstrip(")")] = answers[source.split('"')[1]]
                exec(source, names)
                cell["execution_count"] = count
                cell["outputs"] = [{"output_type": "display_data", "metadata": {}, "data": shown.pop()}]
    return notebook


def save(notebook, path):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(notebook, indent=1), "utf-8")
    return path


def place(notebook, name):
    return next(
        i
        for i, c in enumerate(notebook["cells"])
        if "".join(c["source"]).startswith((f'sheet.check("{name}"', f'sheet.write("{name}"'))
    )


class Class:
    """An assignment, and a folder into which its students hand in."""

    def __init__(self, folder, key, tmp_path):
        self.folder, self.key, self.back, self.out = folder, key, tmp_path / "back", tmp_path / "marks"
        self.students = {student.id: student for student in key.students}

    def sheet(self, student):
        return self.folder / "sheets" / f"{self.students[student].file}.ipynb"

    def worked(self, student, **changes):
        return work(self.sheet(student), right_answers(self.key, self.students[student]) | changes)

    def hand_in(self, student, notebook=None, name=None):
        return save(notebook or self.worked(student), self.back / (name or self.sheet(student).name))

    def mark(self, returned=None):
        self.marking = mark(returned or self.back, self.folder, out=self.out)
        write_marks(self.marking, self.out)
        with (self.out / "marks.csv").open(encoding="utf-8-sig", newline="") as table:
            self.rows = dict(zip(self.students, csv.DictReader(table), strict=True))
        return {student: (row["status"], row["total"]) for student, row in self.rows.items()}

    def feedback(self, student):
        return (self.out / "feedback" / f"{self.students[student].file}.html").read_text("utf-8")


def guide_examples(folder):
    """Save the two files of questions that the guide shows, and return their paths as words to choose by."""
    guide = (course_root() / "docs" / "own-questions.md").read_text("utf-8")
    paths = [folder / "mine.py", folder / "more.py"]
    for path, code in zip(paths, re.findall(r"(?s)```python\n(.*?)```", guide), strict=True):
        path.write_text(code, "utf-8")
    return list(map(str, paths))
