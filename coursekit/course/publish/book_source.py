"""The pages from which Sphinx makes the book. A link to a lesson that was renamed or deleted is corrected."""

import posixpath
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path
from urllib.parse import quote

from nbformat import NotebookNode

from ..content import (
    TEMPLATES,
    WELCOME,
    course_root,
    draws_only,
    notebook_text,
    title_of,
)
from ..lessons import PARTS, Lesson
from ..workspace import changed_files
from .cells import markdown, toctree
from .edition import Chapter, tell
from .exercise_page import exercise_page
from .glossary import glossary, key_terms
from .lesson_page import lesson_page
from .links import relinked, with_pictures

_INDEX, _GLOSSARY = "index.ipynb", "docs/glossary.md"
_LOOK_UP = ["docs/methods", "docs/glossary", "reference"]
_TABLE_ROW = re.compile(r"(?m)^\| *\[[^\]]*\]\(([^)#]+\.ipynb)\).*\n?")
_EMPTY_PART = re.compile(r"(?m)^### .*\n+\|.*\n\|[-| :]+(\n\n+|\n*\Z)")


def source_files(welcome: Chapter, lessons: Sequence[Chapter], course: Path | None) -> dict[str, bytes]:
    """Return the notebooks, the manual and the files that they link to, by their paths within the source."""
    manual, owners = _manual(lessons, course), _owners(lessons)
    sets = {
        lesson: owner
        for lesson, owner in owners.items()
        if _is_kept(lesson, owner, (course or course_root()) / "exercises")
    }
    if course and (
        unsolved := [lesson.id for lesson in sets if not _is_kept(lesson, sets[lesson], course / "solutions")]
    ):
        tell(
            f"You have deleted the solutions of {', '.join(unsolved)}, but the book includes them. "
            f"To leave a set out, delete it from {course / 'exercises'} too."
        )
    places = {name: name for name in (*manual, "reference.rst", *map(_name, lessons))} | {WELCOME: _INDEX}
    for lesson, owner in owners.items():
        places.setdefault(f"notebooks/{lesson.file}", _name(owner))
    for lesson, owner in sets.items():
        for file in lesson.file, owner.path.name:
            places |= {
                f"{folder}/{file}": f"exercises/{lesson.file}" for folder in ("exercises", "solutions")
            }
    links = _Links(places, course, files=dict(manual))

    pages = {_name(chapter): lesson_page(chapter.notebook) for chapter in lessons}
    for lesson, owner in sets.items():
        pages[f"exercises/{lesson.file}"] = exercise_page(lesson)
        owner.notebook.cells.append(toctree([f"../exercises/{lesson.stem}"]))
    pages[WELCOME] = _front_page(lesson_page(welcome.notebook, to_top=""), lessons, places)
    for name, page in pages.items():
        for place, cell in enumerate(page.cells):
            cell.id = f"cell-{place}"  # Added cells get random ids, and a clash is a warning.
            if draws_only(cell):
                cell.metadata.tags = [*cell.metadata.get("tags", []), "hide-input"]
            elif cell.cell_type == "markdown":
                cell.source = links.corrected(cell.source, name)
        links.files[places.get(name, name)] = notebook_text(page).encode()
    for name, content in manual.items():
        if name.endswith(".md"):
            links.files[name] = links.corrected(content.decode(), name).encode()
    return links.files


def _owners(lessons: Sequence[Chapter]) -> dict[Lesson, Chapter]:
    """Return the chapter that stands for each installed lesson. Of two, it is the one not renamed."""
    owners: dict[Lesson, Chapter] = {}
    for chapter in lessons:
        if chapter.origin and (chapter.origin not in owners or chapter.path.name == chapter.origin.file):
            owners[chapter.origin] = chapter
    return owners


@dataclass
class _Links:
    """`places` gives the page for each file of the course. A linked data file is added to `files`."""

    places: Mapping[str, str]
    course: Path | None
    files: dict[str, bytes]

    def corrected(self, text: str, page: str) -> str:
        def new_target(file: str, anchor: str) -> str | None:
            place = self._place(file, page) if file else ""
            if place is None:
                return None
            folder = posixpath.dirname(self.places.get(page, page)) or "."
            # Jupyter keeps a heading's capitals in its anchor, and the book does not.
            return (place and quote(posixpath.relpath(place, folder))) + f"#{anchor.lower()}" * bool(anchor)

        return relinked(text, new_target)

    def _place(self, file: str, page: str) -> str | None:
        name = posixpath.normpath(posixpath.join(posixpath.dirname(page), file))
        if name in self.places:
            return self.places[name]
        if self.course and (course_root() / name).is_file() and name.endswith((".ipynb", ".md")):
            return None  # The instructor has deleted it.
        is_data = not name.startswith(("../", "/")) and not name.endswith((".ipynb", ".md", ".rst"))
        if self.course and is_data and (self.course / name).is_file():
            self.files[f"linked/{name}"] = (self.course / name).read_bytes()
            return f"linked/{name}"
        tell(f"{page} links to {file}, which is not part of the book. Only the link's text is kept.")
        return None


def _name(chapter: Chapter) -> str:
    return f"notebooks/{chapter.path.name}"


def _manual(lessons: Sequence[Chapter], course: Path | None) -> dict[str, bytes]:
    """Return the installed manual, with the instructor's edits, and without the pages that they deleted."""
    files = {f"docs/{path.name}": path.read_bytes() for path in sorted((course_root() / "docs").glob("*.*"))}
    if course is None:
        return files
    if any(key_terms(chapter.notebook) for chapter in lessons):
        files[_GLOSSARY] = glossary({chapter.path: chapter.notebook for chapter in lessons}).encode()
    for name in changed_files(course) & files.keys():
        if (course / name).is_file():
            files[name] = _with_own_pictures(course / name)
        elif name.endswith(".md"):
            del files[name]
    return files


def _with_own_pictures(path: Path) -> bytes:
    if path.suffix != ".md":
        return path.read_bytes()
    try:
        return with_pictures(markdown(path.read_text("utf-8-sig", "replace")), [path.parent]).encode()
    except FileNotFoundError as missing:
        raise ValueError(
            f"{path} shows the picture {missing}, which is not there. "
            f"Put it in {path.parent}, or correct its name."
        ) from None


def _is_kept(lesson: Lesson, owner: Chapter, folder: Path) -> bool:
    """Return whether a folder still has a lesson's sheet, under any number."""
    topic = lesson.stem.partition("_")[2]
    return any(path.name == owner.path.name or topic in path.name for path in folder.glob("*.ipynb"))


def _front_page(welcome: NotebookNode, lessons: Sequence[Chapter], places: Mapping[str, str]) -> NotebookNode:
    """Return the welcome page, with the site's contents. Its tables list the lessons that the book has."""
    listed = set()

    def row(found: re.Match[str]) -> str:
        listed.add(place := places.get(posixpath.normpath(f"notebooks/{found[1]}")))
        return found[0] if place else ""

    last_table = 0
    for place, cell in enumerate(welcome.cells):
        if cell.cell_type == "markdown" and _TABLE_ROW.search(cell.source):
            cell.source, last_table = _EMPTY_PART.sub("", _TABLE_ROW.sub(row, cell.source)), place
            # The solutions are folded in the exercises.
            cell.source = re.sub(r", \[solutions\]\([^)]*\)", "", cell.source)
    if more := [chapter for chapter in lessons if _name(chapter) not in listed]:
        items = [f"- [{title_of(chapter.notebook)}]({quote(chapter.path.name)})" for chapter in more]
        heading = "### More lessons" if last_table else "## Lessons"
        welcome.cells.insert(
            last_table + 1 if last_table else len(welcome.cells), markdown("\n".join([heading, "", *items]))
        )
    reading = relinked((TEMPLATES / "reading.md").read_text("utf-8"), lambda file, _: f"../{file}")
    manual = [name.removesuffix(".md") for name in places if re.fullmatch(r"docs/.*\.md", name)]
    contents = [
        *_parts(lessons),
        ("Look up", [page for page in _LOOK_UP if page in (*manual, "reference")]),
        ("Manual", [page for page in manual if page not in _LOOK_UP]),
    ]
    welcome.cells += [markdown(reading), *(toctree(pages, caption) for caption, pages in contents if pages)]
    return welcome


def _parts(lessons: Sequence[Chapter]) -> list[tuple[str, list[str]]]:
    """Group the lessons by part. An instructor's own lesson is in the part of the one before it."""
    part_of = {lesson: title for title, part in PARTS.items() for lesson in part}
    part, pages = "Lessons", []
    for chapter in lessons:
        part = part_of[chapter.origin] if chapter.origin else part
        pages.append((part, f"notebooks/{chapter.path.stem}"))
    return [(title, [page for _, page in group]) for title, group in groupby(pages, lambda page: page[0])]
