"""The student's own copy of the course."""

import hashlib
import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import nbformat

from ..analysis.checks import plural
from ..common.files import write_whole
from .content import FOLDERS, WELCOME, clear_outputs, course_root, notebook_text, notebooks_in, read_notebook
from .ledger import read_ledger, write_ledger
from .sheets.progress import Progress, progress

LEDGER = ".coursekit.json"


@dataclass
class Prepared:
    """What `prepare` did to a folder. Files are named by their path within it."""

    folder: Path
    added: list[str] = field(default_factory=list)
    updated: list[str] = field(default_factory=list)
    edited: list[str] = field(default_factory=list)
    outdated: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        lines = [f"Your course is in {self.folder}"]
        if self.added:
            lines.append(f"Added {plural(len(self.added), 'file')}.")
        for heading, names in (
            ("Updated to the new version:", self.updated),
            (
                "You have changed these, so they are not updated. For the new version, rename yours and "
                "start again:",
                self.outdated,
            ),
        ):
            if names:
                lines += [heading, *(f"  {name}" for name in names)]
        return "\n".join(lines)


def prepare(folder: Path) -> Prepared:
    """Copy the course into `folder`: add what is missing, and update what the student has not edited.

    A ledger holds a digest of each file as delivered. Running a notebook is no edit.
    A file that the ledger does not recognize is the student's.
    """
    folder = folder.resolve()
    if folder == course_root():
        raise ValueError(f"{folder} holds the course's own files. Name another folder for your copy.")
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file, but the course needs a folder. Name another.")
    delivered, done = read_ledger(folder / LEDGER), Prepared(folder)
    sources = [path for part in FOLDERS for path in notebooks_in(part)]
    try:
        for source in [*sources, *sorted((course_root() / "docs").glob("*.*"))]:
            name = f"{source.parent.name}/{source.name}"
            target, new = folder / name, _digest(source)
            present = target.exists() or target.is_symlink()
            found = _digest(target)
            if present and found not in (new, delivered.get(name, new)):
                done.edited.append(name)
                if delivered.get(name) != new:
                    done.outdated.append(name)
                continue
            if found != new:
                # A second start at the same moment may just have written the same content.
                write_whole(target, _content(source), replace=True)
                (done.updated if present else done.added).append(name)
            delivered[name] = new
    finally:
        if folder.is_dir():
            write_ledger(folder / LEDGER, delivered)
    return done


def changed_files(folder: Path) -> set[str]:
    """Return the delivered files that have since been edited or deleted."""
    return {name for name, digest in read_ledger(folder / LEDGER).items() if _digest(folder / name) != digest}


def show_progress(done: Prepared) -> Progress:
    """Return the student's progress, and put it on the welcome page, unless they have edited that."""
    found, path = progress(done.folder), done.folder / WELCOME
    if path.is_file() and WELCOME not in done.edited:
        welcome = read_notebook(path)
        table = {"text/plain": repr(found), "text/markdown": found.markdown(path.parent)}
        for cell in welcome.cells:
            if cell.cell_type == "code" and cell.source.endswith("ck.progress()"):
                if [output.get("data") for output in cell.outputs] != [table]:
                    cell.outputs = [nbformat.v4.new_output("display_data", table)]
                    write_whole(path, notebook_text(welcome), replace=True)
                break
    return found


def _content(source: Path) -> str | bytes:
    if source.parent.name != "notebooks":
        return source.read_bytes()
    lesson = read_notebook(source)
    clear_outputs(lesson)  # They would spoil the predictions.
    return notebook_text(lesson)


def _digest(path: Path) -> str:
    """Return a digest of a file, or of what is typed in a notebook's cells; "" if it cannot be read.

    Empty cells do not count: JupyterLab adds one when the last cell is run.
    """
    try:
        content = path.read_bytes()
        if path.suffix == ".ipynb":
            cells: Any = json.loads(content)["cells"]
            typed = [(cell["cell_type"], "".join(cell["source"])) for cell in cells]
            content = json.dumps([cell for cell in typed if cell[1].strip()]).encode()
    except (OSError, ValueError, KeyError, TypeError):
        return ""
    return hashlib.sha256(content).hexdigest()
