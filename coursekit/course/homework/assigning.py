"""Setting homework: a sheet for each student or one for the class, and one key."""

import re
import secrets
import shutil
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from ...analysis.checks import plural
from ...common.files import remove_drafts, write_whole
from ...common.names import listed
from ..bank.catalogue import draw
from ..bank.choosing import Chosen
from ..bank.judge import ChoiceKey, NumberKey
from ..bank.questions import Judged, Text, unindented
from ..content import notebook_text
from ..lessons import LESSONS
from ..sheets.carried import by_letter, carried
from ..sheets.homework_notebook import Layout, Place
from ..sheets.homework_sheet import carried_fingerprint, fingerprint, new_ticket, release, seed_of
from .answer_key import KEY_FILE, Asked, Key, Stored, Student
from .codes import CODES, CODES_FOR_GRADEBOOK

SHEETS = "sheets"
_DRAFT = ".assign-{}.part"
_TRIES = 30


def assign(
    chosen: Sequence[Chosen],
    students: Sequence[str],
    out: Path,
    *,
    title: str | None = None,
    canvas_numbers: Mapping[str, str] = {},
    code_files: Callable[[Mapping[str, str], str], Mapping[str, bytes]] | None = None,
    progress: Callable[[Sequence[str]], Iterable[str]] = iter,
) -> Key:
    """Write the sheets into `out`/sheets, and the key beside that folder: all of them, or none.

    With `code_files`, the class gets one sheet. That function makes the files that hand out the personal
    codes, from each student's code and the title.
    """
    if code_files and (own := [one.question.id for one in chosen if one.question.is_own]):
        raise ValueError(
            f"One sheet for the class can hold only questions of the bank, and not {listed(own)}: each "
            "student's data would have to be in it. Leave out those questions, or leave out --one-sheet."
        )
    _undo_unfinished(out)
    _require_unused(out)
    layout = Layout(chosen, " ".join((title or _title(chosen)).split()), shared=bool(code_files))
    assignment = secrets.token_hex(4) if code_files else ""
    names, used = file_names(layout.tag, students), set[tuple[str, ...]]()
    entries, sheets = list[Student](), dict[str, str]()
    for student in progress(students):
        for _ in range(_TRIES if len(used) == len(entries) else 1):  # Once they repeat, few are left.
            ticket = new_ticket(layout.scope, assignment or student)
            answers, data = _drawn(layout.places, ticket)
            if not (numbers := _numbers(answers)) or numbers not in used:
                break
        used.add(numbers)
        entries.append(Student(student, ticket, names[student], answers, canvas_numbers.get(student, "")))
        if not assignment:
            sheets[names[student]] = notebook_text(layout.personal(student, ticket, data))
    key = Key(release(), layout.tag, layout.title, list(map(_asked, layout.places)), entries, assignment)
    beside = {KEY_FILE: key.text().encode()}
    if code_files:
        sheets[f"homework{layout.tag}"] = notebook_text(layout.for_class(assignment))
        beside |= code_files({entry.id: entry.ticket for entry in entries}, key.title)
    _write(sheets, beside, out)
    return key


def summary(key: Key, out: Path) -> str:
    """Say what was set and what to do next. Warn if some students have the same numbers."""
    points, students = sum(question.points for question in key.questions), len(key.students)
    lines = [f"{key.title}. Questions: {len(key.questions):,}. Points: {points:g}."]
    different = {_numbers(student.answers) for student in key.students}
    if different == {()}:
        lines.append("No question asks for a number, so students may be able to copy each other's answers.")
    elif len(different) < students:
        lines.append(f"The {students:,} students have only {plural(len(different), 'set')} of numbers.")
    if key.assignment:
        lines.append(f"Give the whole class {out / SHEETS / f'homework{key.lesson}.ipynb'}")
        lines.append(f"Send each student their own code from {out / CODES}, and nobody else's.")
        if (out / CODES_FOR_GRADEBOOK).exists():
            lines.append(f"Or import {out / CODES_FOR_GRADEBOOK}, so that each sees it in the gradebook.")
    else:
        lines.append(f"Give each student their own sheet from {out / SHEETS}")
    lines.append(f"Keep {out / KEY_FILE} to yourself, and keep a copy: nothing can be marked without it.")
    return "\n".join(lines)


def file_names(tag: str, students: Sequence[str]) -> dict[str, str]:
    """Return a name for each student's files that every system accepts, and can tell from the others.

    >>> list(file_names("02", ["007", "a/b", "A:B"]).values())
    ['homework02_007', 'homework02_a_b', 'homework02_A_B_2']
    """
    names, taken = {}, set()
    for student in students:
        name = stem = f"homework{tag}_" + re.sub(r"[^\w.@-]", "_", student)[:50].rstrip(".")
        copy = 1
        while name.casefold() in taken:
            copy += 1
            name = f"{stem}_{copy}"
        names[student] = name
        taken.add(name.casefold())
    return names


def _title(chosen: Sequence[Chosen]) -> str:
    sources = list(dict.fromkeys(one.question.lesson for one in chosen))
    if len(sources) == 1 and sources[0] in LESSONS:
        return f"Homework {sources[0]} · {LESSONS[sources[0]].title}"
    return f"Homework {', '.join(sorted(source for source in sources if source in LESSONS))}"


def _drawn(places: Sequence[Place], ticket: str) -> tuple[dict[str, Stored], dict[str, str]]:
    """Return a student's keys, and what their sheet must carry, by each question's label."""
    answers, data = {}, {}
    for place in places:
        question, label = place.question, place.label
        drawn = draw(question, seed_of(ticket)) if isinstance(question, Judged) else None
        if question.is_own:
            data[label] = carried(question, drawn)
        if drawn and question.is_own:
            key = by_letter(drawn.key) if isinstance(drawn.key, ChoiceKey) else drawn.key
            answers[label] = Stored(carried_fingerprint(data[label]), key)
        elif drawn and isinstance(question, Judged):
            answers[label] = Stored(fingerprint(question, drawn), drawn.key)
    return answers, data


def _numbers(answers: Mapping[str, Stored]) -> tuple[str, ...]:
    return tuple(stored.fingerprint for stored in answers.values() if isinstance(stored.key, NumberKey))


def _asked(place: Place) -> Asked:
    question = place.question
    model, guide = (question.model_answer, question.guide) if isinstance(question, Text) else ("", "")
    wording, model, guide = map(unindented, [question.wording, model, guide])
    return Asked(place.label, question.kind, place.title, wording, model, guide, place.points)


def _require_unused(out: Path) -> None:
    sheets = out / SHEETS
    if out.exists() and not out.is_dir():
        raise ValueError(f"{out} is a file, but --out must be a folder. Name another.")
    if (out / KEY_FILE).exists():
        raise ValueError(
            f"{out / KEY_FILE} exists already, so a homework has been set there. Only that key can mark its "
            "sheets, so it is never overwritten. For a new homework, choose another folder with --out."
        )
    if sheets.exists() and (not sheets.is_dir() or any(sheets.iterdir())):
        raise ValueError(
            f"{sheets} is in use, and is never overwritten. If it holds sheets that have no key, they cannot "
            "be marked: delete it. Otherwise, choose another folder with --out."
        )


def _write(sheets: Mapping[str, str], beside: Mapping[str, bytes], out: Path) -> None:
    """Write into a hidden draft. The sheets appear last, and all at once, so that none is without its key."""
    draft = out / _DRAFT.format(secrets.token_hex(4))
    try:
        (draft / SHEETS).mkdir(parents=True)
        for name, text in sheets.items():
            (draft / SHEETS / f"{name}.ipynb").write_bytes(text.encode())
        for name, content in beside.items():
            (draft / name).write_bytes(content)
            write_whole(out / name, content)
        with suppress(FileNotFoundError):
            (out / SHEETS).rmdir()
        (draft / SHEETS).rename(out / SHEETS)
    finally:
        _undo_unfinished(out)


def _undo_unfinished(out: Path) -> None:
    """Delete each draft. If its sheets never appeared, also delete the key and codes that belong to them."""
    for draft in list(out.glob(_DRAFT.format("*"))):
        for copy in list(draft.glob("*.*")) if (draft / SHEETS).exists() else []:
            if (written := out / copy.name).is_file() and written.read_bytes() == copy.read_bytes():
                written.unlink()
        shutil.rmtree(draft)
    remove_drafts(out)
