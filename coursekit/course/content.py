"""Where the course's notebooks are, and how they are read."""

import re
from pathlib import Path

import nbformat
from nbformat import NotebookNode

FOLDERS = ("notebooks", "exercises", "solutions")
TEMPLATES = Path(__file__).parent / "templates"


def course_root() -> Path:
    """Return the folder that holds `FOLDERS`: inside the installed package, or the checkout."""
    package = Path(__file__).resolve().parents[1]
    return package / "_course" if (package / "_course").is_dir() else package.parent


def notebooks_in(folder: str) -> list[Path]:
    """Return the notebooks of one of `FOLDERS`, in the course's order."""
    return sorted((course_root() / folder).glob("[0-9][0-9]_*.ipynb"))


def lesson_number(lesson: str | int) -> str:
    """Return "02" for 2, "2", "02" or "02_terminating_ci"."""
    number = str(lesson).strip().partition("_")[0].zfill(2)
    known = sorted(
        path.stem.removeprefix("set_") for path in (Path(__file__).parent / "sets").glob("set_*.py")
    )
    if number not in known:
        raise ValueError(
            f"There is no lesson {lesson!r}. Give a number from {known[0]} to {known[-1]}, such as 02."
        )
    return number


def notebook_path(folder: str, lesson: str | int) -> Path:
    """Return a lesson's notebook in one of `FOLDERS`."""
    number = lesson_number(lesson)
    return next(path for path in notebooks_in(folder) if path.name.startswith(number))


def read_notebook(path: Path) -> NotebookNode:
    """Read one of the course's own notebooks."""
    notebook: NotebookNode = nbformat.reads(path.read_text("utf-8"), as_version=4)
    return notebook


def notebook_text(notebook: NotebookNode) -> str:
    """Return a notebook as JupyterLab would save it."""
    return f"{nbformat.writes(notebook)}\n"


def clear_outputs(notebook: NotebookNode) -> None:
    """Make a notebook look as if it had never been run."""
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None


def title_of(notebook: NotebookNode) -> str:
    """Return a notebook's first heading."""
    return str(notebook.cells[0].source.partition("\n")[0].lstrip("# "))


def widget_in(cell: NotebookNode) -> str | None:
    """Return the name of the widget that a cell shows, if it shows one."""
    call = re.search(r"\bwidgets\.(\w+)\(", cell.source) if cell.cell_type == "code" else None
    return call[1] if call else None
