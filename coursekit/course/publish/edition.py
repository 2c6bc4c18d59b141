"""The lessons that are to be published: the installed ones, or those of an instructor's folder."""

import re
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from tqdm import tqdm

from ..content import NOTEBOOK_METADATA, course_root, notebook_path, place_of, read_notebook, widget_in
from ..lessons import LESSONS, Lesson
from .cells import markdown
from .links import with_pictures
from .shown import Shown, mark

_NUMBERED = re.compile(r"(\d+[a-zA-Z]?|[A-Z])(?=[-_. ]|$)")
_NOT_A_LESSON = re.compile(r"00_start_here$|.*-Copy\d+$")
_RULE = "A lesson's file name begins with its number or letter, as in 24_queues.ipynb, and has no -Copy1."


@dataclass(frozen=True)
class Chapter:
    """A notebook with its results, and with its pictures inside it.

    Attributes
    ----------
    origin
        The installed lesson of which it is a copy, perhaps edited or renamed.
    """

    path: Path
    notebook: NotebookNode
    origin: Lesson | None


def lesson_paths(course: Path | None, named: Sequence[str] = ()) -> list[Path]:
    """Return the lessons that are named, or else all, in the order of their numbers."""
    if course is None:
        return [notebook_path("notebooks", lesson) for lesson in named or LESSONS]
    folder = course / "notebooks"
    if not folder.is_dir():
        cure = (
            f"Name the folder above it: {course.resolve().parent}"
            if course.resolve().name == "notebooks"
            else "Name the folder that coursekit start made, such as simulation-course."
        )
        raise ValueError(f"--course is {course}, but there is no folder {folder}. {cure}")
    found = sorted((path for path in folder.glob("[!.]*.ipynb") if path.is_file()), key=_place)
    lessons = [path for path in found if _number(path.stem) and not _NOT_A_LESSON.match(path.stem)]
    if named:
        return list(dict.fromkeys(path for typed in named for path in _named(typed, lessons, found, folder)))
    if not lessons:
        raise ValueError(f"{folder} holds no lesson. {_RULE}")
    if others := [path.name for path in found if path not in lessons and path.stem != "00_start_here"]:
        tell(f"Left out: {', '.join(others)}. {_RULE}")
    return lessons


def chapters(paths: Sequence[Path], course: Path | None, *, without_tag: str = "") -> list[Chapter]:
    """Read these notebooks, and run those whose code is not that of the installed lesson.

    Cells that show a student's progress are left out, and so are those with the tag.
    """
    read = [_chapter(path, without_tag) for path in paths]
    to_run = [chapter for chapter in read if not _take_saved_outputs(chapter)]
    with tempfile.TemporaryDirectory(prefix="coursekit-", ignore_cleanup_errors=True) as scratch:
        here = Path(scratch, "course", "notebooks")
        if to_run:
            from .running import copy_to_run, run

            copy_to_run(course or course_root(), here.parent)
            for chapter in tqdm(to_run, "Running the edited lessons", unit=" lessons", disable=None):
                run(chapter.notebook, here, chapter.path)
        for chapter in read:
            _finish(chapter, here)
    return read


def tell(message: str) -> None:
    """Report something that does not stop the build."""
    print(message, file=sys.stderr)


def installed(lesson: Lesson) -> NotebookNode:
    return read_notebook(notebook_path("notebooks", lesson.id))


def _number(name: str) -> str:
    """Return "5" for "05_warmup", "5B" for "05b_more", and "" if the name has no number or letter."""
    found = _NUMBERED.match(name)
    return (found[0].upper().lstrip("0") or "0") if found else ""


def _place(path: Path) -> tuple[float, str, str]:
    digits = re.match(r"\d+", path.name)
    return int(digits[0]) if digits else float("inf"), _number(path.stem), path.name


def _named(typed: str, lessons: list[Path], notebooks: list[Path], folder: Path) -> list[Path]:
    name = Path(typed).name.removesuffix(".ipynb").casefold()
    found = [path for path in notebooks if path.stem.casefold() == name]
    found = found or [path for path in lessons if _number(path.stem) == (name.upper().lstrip("0") or "0")]
    if not found:
        there = ", ".join(path.stem for path in lessons) or "none"
        raise ValueError(
            f"There is no lesson {typed!r} in {folder}. Give a number or a file's name. "
            f"Its lessons are: {there}."
        )
    return found


def _chapter(path: Path, without_tag: str) -> Chapter:
    try:
        notebook = nbformat.reads(path.read_text("utf-8-sig"), as_version=4)
        for cell in notebook.cells:
            if cell.cell_type == "raw" or without_tag in cell.metadata.get("tags", []):
                cell.source = ""  # It stays for now, so that messages count the cells as the user does.
            elif cell.cell_type == "code":
                cell.source = re.sub(r"(?m)^(ck|coursekit)\.progress\(.*\)\s*\Z", "", cell.source)
    except (ValueError, AttributeError, TypeError, nbformat.ValidationError) as error:
        raise ValueError(
            f"{path} cannot be read as a notebook ({str(error).partition(':')[0]}). "
            "Restore it from a backup, or move it out of the folder."
        ) from None
    return Chapter(path, notebook, _origin(path, notebook))


def _origin(path: Path, notebook: NotebookNode) -> Lesson | None:
    """Know a lesson by its name, by its name with another number, or by more than half of its code."""
    for lesson in LESSONS.values():
        if lesson.stem.partition("_")[2] == path.stem.partition("_")[2]:
            return lesson
    code = {cell.source for cell in _code_cells(notebook)}
    return next((one for one in LESSONS.values() if len(code & _code_of(one)) > len(_code_of(one)) / 2), None)


@cache
def _code_of(lesson: Lesson) -> frozenset[str]:
    return frozenset(cell.source for cell in _code_cells(installed(lesson)))


def _code_cells(notebook: NotebookNode) -> list[NotebookNode]:
    return [cell for cell in notebook.cells if cell.cell_type == "code" and cell.source.strip()]


def _take_saved_outputs(chapter: Chapter) -> bool:
    """Copy the installed lesson's outputs if its code is the same, and return whether it is."""
    mine = _code_cells(chapter.notebook)
    ours = _code_cells(installed(chapter.origin)) if chapter.origin else []
    if [cell.source for cell in mine] != [cell.source for cell in ours]:
        return False
    if any("skip-execution" in cell.metadata.get("tags", []) for cell in mine):
        return False
    for cell, saved in zip(mine, ours, strict=True):
        cell.outputs, cell.execution_count = saved.outputs, saved.execution_count
        if name := widget_in(saved):
            if not saved.outputs:
                raise ValueError(
                    f"{chapter.path.name} is saved unrun. First run: python -m coursekit.course.refresh"
                )
            mark(cell.outputs[-1], Shown(name))
    return True


def _finish(chapter: Chapter, run_in: Path) -> None:
    """Put the pictures inside the notebook, remove its empty cells, and make it begin with a title."""
    notebook = chapter.notebook
    for place, cell in enumerate(notebook.cells):
        if cell.cell_type == "markdown":
            try:
                cell.source = with_pictures(cell, [run_in, chapter.path.parent]).strip("\n")
            except FileNotFoundError as missing:
                raise ValueError(
                    f"{place_of(chapter.path, notebook, place)} shows the picture {missing}, which is not "
                    f"there. Put it in {chapter.path.parent}, or correct its name."
                ) from None
            cell.pop("attachments", None)
    notebook.cells = [cell for cell in notebook.cells if cell.source.strip()]
    first = next((cell for cell in notebook.cells if cell.cell_type == "markdown"), None)
    if first is None or not re.search(r"(?m)^# ", first.source):
        first = markdown(f"# {chapter.path.stem.replace('_', ' ')}")
    notebook.cells = [first, *(cell for cell in notebook.cells if cell is not first)]
    notebook.metadata, notebook.nbformat_minor = nbformat.from_dict(NOTEBOOK_METADATA), 5
