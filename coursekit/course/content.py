"""Where the course's notebooks are, and how they are read."""

import re
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from .lessons import find_lesson

WELCOME = "notebooks/00_start_here.ipynb"

FOLDERS = ("notebooks", "exercises", "solutions")
TEMPLATES = Path(__file__).parent / "templates"
NOTEBOOK_METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def course_root() -> Path:
    """Return the folder that holds `FOLDERS`: inside the installed package, or the checkout."""
    package = Path(__file__).resolve().parents[1]
    return package / "_course" if (package / "_course").is_dir() else package.parent


def notebooks_in(folder: str) -> list[Path]:
    """Return the notebooks of one of `FOLDERS`, in the course's order."""
    paths = (course_root() / folder).glob("*.ipynb")
    return sorted(path for path in paths if re.match(r"(\d\d|[A-Z])_", path.name))


def number_of(path: Path) -> str:
    """Return a notebook's lesson number, or its letter if it is an appendix."""
    return re.split(r"[-_. ]", path.name)[0]


def notebook_path(folder: str, lesson: str | int) -> Path:
    """Return a lesson's notebook in one of `FOLDERS`."""
    return course_root() / folder / find_lesson(lesson).file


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
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    heading = re.search(r"(?m)^#+ +(.*)", prose)
    return heading[1].strip() if heading else ""


def place_of(path: Path, notebook: NotebookNode, place: int) -> str:
    """Name a cell in a message, by its number among all the cells and by its first line."""
    line = notebook.cells[place].source.strip().partition("\n")[0]
    return f'{path}, cell {place + 1}, which begins "{line[:60]}",'


def draws_only(cell: NotebookNode) -> bool:
    """Return whether a cell holds figure code, which is folded and calculates nothing."""
    return bool(cell.cell_type == "code" and cell.source.startswith("# Figure:"))


def widget_in(cell: NotebookNode) -> str | None:
    """Return the name of the widget that a cell of an installed lesson shows, if it shows one."""
    call = re.search(r"\bwidgets\.(\w+)\(", cell.source) if cell.cell_type == "code" else None
    return call[1] if call else None
