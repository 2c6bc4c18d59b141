"""Setting homework: a sheet for each student, and one key."""

import json
import re
from collections.abc import Callable, Iterable, Sequence
from copy import deepcopy
from pathlib import Path

from nbformat import NotebookNode

from ..study.files import write_whole
from .answer_key import KEY_FILE, Asked, Key, StoredChoice, StoredNumber, Student
from .content import TEMPLATES, lesson_number, notebook_path, notebook_text, read_notebook, title_of
from .exercises import SOLUTION_BLOCK, SOLUTION_TAG, make_exercise
from .homework_sheet import HOMEWORK_FORMAT, Homework, new_ticket, release
from .questions import Choice, ChoiceKey, Number, Text
from .worksheet import Worksheet

SHEETS = "sheets"
_OPENING = re.compile(r"ck\.worksheet\([^)]*\)")
_COURSE_LINK = re.compile(r"\[([^\]]*)\]\((?!https?:)[^)]*\)")
_FOR_PRACTICE = re.compile(r"Run the cells|next cell|seed=|worksheet|solutions", re.IGNORECASE)


def assign(
    lesson: str | int,
    students: Sequence[str],
    out: Path,
    *,
    progress: Callable[[Sequence[str]], Iterable[str]] = iter,
) -> Key:
    """Write the sheets into `out`/sheets, and the key beside that folder: all of them, or none."""
    lesson = lesson_number(lesson)
    _require_unused(out)
    solution = read_notebook(notebook_path("solutions", lesson))
    blank = _blank_sheet(solution)
    files, drawn = file_names(lesson, students), set[tuple[str, ...]]()
    entries = [_draw(lesson, student, files[student], drawn) for student in progress(students)]
    key = Key(release(), lesson, title_of(blank), _asked(lesson, solution), entries)
    contents = {out / SHEETS / f"{s.file}.ipynb": notebook_text(_sheet(blank, lesson, s)) for s in entries}
    written = []
    try:
        for path, content in {**contents, out / KEY_FILE: key.text()}.items():
            write_whole(path, content)
            written.append(path)
    except BaseException:  # Sheets without their key could be handed out, and never marked.
        for path in written:
            path.unlink()
        raise
    return key


def file_names(lesson: str, students: Sequence[str]) -> dict[str, str]:
    """Return a name for each student's files that every system accepts, and can tell from the others.

    >>> list(file_names("02", ["007", "a/b", "A:B"]).values())
    ['homework02_007', 'homework02_a_b', 'homework02_A_B_2']
    """
    names, taken = {}, set()
    for student in students:
        name = stem = f"homework{lesson}_" + re.sub(r"[^\w.@-]", "_", student)[:50].rstrip(".")
        copy = 1
        while name.casefold() in taken:
            copy += 1
            name = f"{stem}_{copy}"
        names[student] = name
        taken.add(name.casefold())
    return names


def _require_unused(out: Path) -> None:
    sheets = out / SHEETS
    if out.exists() and not out.is_dir():
        raise ValueError(f"{out} is a file, but --out must be a folder. Name another.")
    if (out / KEY_FILE).exists():
        raise ValueError(
            f"{out / KEY_FILE} exists already. Only it can mark the sheets that were made with it, "
            "so it is never overwritten. Choose another folder with --out."
        )
    if sheets.exists() and (not sheets.is_dir() or any(sheets.iterdir())):
        raise ValueError(f"{sheets} is in use, and is never overwritten. Choose another folder with --out.")


def _draw(lesson: str, student: str, file: str, drawn: set[tuple[str, ...]]) -> Student:
    """Issue tickets until one gives numbers that no earlier student has."""
    for _ in range(100):
        sheet = Homework(lesson, student, new_ticket(lesson, student))
        answers = {n: _stored(sheet, q) for n, q in sheet._questions.items() if not isinstance(q, Text)}
        numbers = tuple(a.fingerprint for a in answers.values() if isinstance(a, StoredNumber))
        if numbers not in drawn:
            drawn.add(numbers)
            return Student(student, sheet.ticket, file, answers)
    raise ValueError(f"Lesson {lesson} has too few different sheets for this class. Split the roster.")


def _stored(sheet: Homework, question: Number | Choice) -> StoredNumber | StoredChoice:
    key, fingerprint = sheet._key(question.name), str(sheet._fingerprint(question.name))
    if isinstance(key, ChoiceKey):
        labels = {name: f"{letter}. {key.options[name].text}" for letter, name in key.letters.items()}
        return StoredChoice(fingerprint, key.right, labels, {n: o.feedback for n, o in key.options.items()})
    assert isinstance(question, Number)
    problem = key.problem
    slips = {feedback: float(value) for feedback, value in problem.slips.items()}
    return StoredNumber(
        fingerprint, float(problem.answer), key.tolerance, question.digits, problem.right, problem.hint, slips
    )


def _asked(lesson: str, solution: NotebookNode) -> list[Asked]:
    """Return each question's heading and wording, and for a written one its model answer and guide."""
    sections: list[list[NotebookNode]] = [[]]
    for cell in solution.cells:
        if cell.cell_type == "markdown" and cell.source.startswith("## ") and not _is_solution(cell):
            sections.append([])
        sections[-1].append(cell)
    asked = []
    for name, question in Worksheet(lesson, 0)._questions.items():
        hand_in = re.compile(rf'sheet\.(check|write)\("{name}"')
        cells, place = next((s, i) for s in sections for i, c in enumerate(s) if hand_in.match(c.source))
        prose = [c.source for c in cells[:place] if c.cell_type == "markdown" and not _is_solution(c)]
        title, _, wording = _COURSE_LINK.sub(r"\1", "\n\n".join(prose)).partition("\n")
        model, guide = "", ""
        if isinstance(question, Text):
            block = "".join(SOLUTION_BLOCK.findall(cells[place - 1].source))
            model = "".join(re.findall(r'"""(.*?)"""', block, re.DOTALL)[-1:]).strip()
            guide = "\n\n".join(c.source for c in cells if _is_solution(c) and "Marking guide" in c.source)
            guide = re.sub(r" The model answer is (in the cell )?above\.", "", guide)
        kind = type(question).__name__.lower()
        asked.append(Asked(name, kind, title.lstrip("# "), wording.strip(), model, guide))
    return asked


def _is_solution(cell: NotebookNode) -> bool:
    return SOLUTION_TAG in cell.metadata.get("tags", [])


def _blank_sheet(solution: NotebookNode) -> NotebookNode:
    """Return the exercises without what is said for practice, or leads into the course's folders."""
    sheet = make_exercise(solution)
    sheet.cells = [c for c in sheet.cells if not (c.cell_type == "markdown" and c.source.startswith("Next:"))]
    for cell in sheet.cells:
        cell.metadata.clear()
        if cell.cell_type == "markdown":
            cell.source = _COURSE_LINK.sub(r"\1", cell.source)
    title, *paragraphs = sheet.cells[0].source.split("\n\n")
    kept = [paragraph for paragraph in paragraphs if not _FOR_PRACTICE.search(paragraph)]
    instructions = (TEMPLATES / "homework.md").read_text("utf-8").strip().format(release=release())
    sheet.cells[0].source = "\n\n".join([title.replace("Exercises", "Homework", 1), *kept, instructions])
    return sheet


def _sheet(blank: NotebookNode, lesson: str, student: Student) -> NotebookNode:
    sheet = deepcopy(blank)
    quoted = json.dumps(student.id, ensure_ascii=False)
    call = f'ck.homework("{lesson}", student={quoted}, ticket="{student.ticket}")'
    for cell in sheet.cells:
        if cell.cell_type == "code":
            cell.source = _OPENING.sub(lambda _: call, cell.source)
    sheet.metadata["coursekit"] = {"format": HOMEWORK_FORMAT, "ticket": student.ticket}
    return sheet
