"""Running an instructor's lessons, in a copy of their folder."""

import os
import re
import shutil
import subprocess
from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby
from pathlib import Path
from typing import Any

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError
from nbformat import NotebookNode

from ...widgets.base import WIDGET_VIEW
from ..content import clear_outputs, place_of
from ..ledger import BUILT_LEDGER
from .shown import shown_by

_MARKING = f"__import__('importlib').import_module('{__package__}.shown').mark_in_this_kernel()"
_STATE = "application/vnd.jupyter.widget-state+json"
_NEEDS_PYTHON = "*The controls of this widget need Python. Run this lesson in JupyterLab to use them.*"
# A folder that holds one of these is a Python environment, or a book or decks.
_NOT_DATA = "pyvenv.cfg", "conda-meta", BUILT_LEDGER


def copy_to_run(course: Path, copy: Path) -> None:
    """Copy all that a lesson may read. The worked exercises stay behind, so no lesson can show them."""

    def left_behind(folder: str, names: list[str]) -> list[str]:
        here = Path(folder)
        above = {path.resolve() for path in (here, *here.parents, copy.parent)}
        return [
            name
            for name in names
            if name.startswith(".")
            or (here in (course, course / "exercises") and name.endswith(".ipynb"))
            or not os.access(here / name, os.R_OK)
            or (here / name).resolve() in above  # A link that would be followed for ever.
            or any((here / name / sign).exists() for sign in _NOT_DATA)
        ]

    shutil.copytree(course, copy, ignore=left_behind, copy_function=shutil.copyfile)


def run(notebook: NotebookNode, here: Path, path: Path) -> None:
    """Run a notebook from the top, in the folder `here`. An error names it as `path`."""
    clear_outputs(notebook)
    notebook.metadata.pop("widgets", None)
    client = NotebookClient(
        notebook, kernel_name="python3", kernel_manager_class=_ThisPython, shutdown_kernel="immediate"
    )
    client.log.disabled = True
    # Cell by cell, because `client.execute` turns Ctrl+C into an error of its own.
    with client.setup_kernel(cwd=here, env=os.environ | {"TQDM_DISABLE": "1"}, stderr=subprocess.DEVNULL):
        assert client.kc is not None
        client.wait_for_reply(client.kc.execute(_MARKING, silent=True))
        for place, cell in enumerate(notebook.cells):
            try:
                client.execute_cell(cell, place, execution_count=client.code_cells_executed + 1)
            except (CellExecutionError, DeadKernelError) as error:
                raise ValueError(f"{place_of(path, notebook, place)} {_failure(error)}") from None
    client.set_widgets_metadata()
    models = notebook.metadata.pop("widgets", {}).get(_STATE, {}).get("state", {})
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = _joined(
                still for output in cell.outputs for still in _without_kernel(output, models)
            )


class _ThisPython(AsyncKernelManager):
    """Starts the Python that runs coursekit, even if the user has registered another as "python3"."""

    def __init__(self, **options: Any) -> None:
        super().__init__(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]), **options)


def _failure(error: Exception) -> str:
    if not isinstance(error, CellExecutionError):
        return "ended Python itself, perhaps for lack of memory. Correct the cell, and build again."
    cause = re.sub(r"\x1b\[[\d;]*m", "", f"{error.ename}: {error.evalue}").strip(": \n")
    cure = {
        "FileNotFoundError": "Lessons run in a copy of your folder, so keep the file in that folder.",
        "StdinNotImplementedError": "A build cannot answer input(), so give the value in the code.",
    }.get(error.ename, "Correct the cell, and build again.")
    return (
        f"stopped with an error, so nothing was written.\n  {cause}\n{cure} "
        "If readers should see the error, give the cell the tag raises-exception."
    )


def _joined(outputs: Iterable[NotebookNode]) -> list[NotebookNode]:
    """Join text that was printed in pieces. nbclient's own option would move it ahead of the figures."""
    joined: list[NotebookNode] = []
    for stream, group in groupby(outputs, lambda output: output.get("name")):
        if stream:
            text = re.sub(r"(?m)^.*\r(?!$)", "", "".join(output.text for output in group))
            joined.append(nbformat.v4.new_output("stream", name=stream, text=text))
        else:
            joined += group
    return joined


def _without_kernel(output: NotebookNode, models: Mapping[str, Any]) -> list[NotebookNode]:
    """Return an output for a page. A live widget that has no frames becomes what it showed, and a note."""
    view = output.get("data", {}).pop(WIDGET_VIEW, None)
    if view is None or shown_by(output):
        return [output]
    if "image/png" in output.data:
        finding = nbformat.v4.new_output("stream", text=output.data["text/plain"])
        stills = [output, finding]
    else:
        stills = list(_outputs_inside(view["model_id"], models))
    return [*stills, nbformat.v4.new_output("display_data", {"text/markdown": _NEEDS_PYTHON})]


def _outputs_inside(model: str, models: Mapping[str, Any]) -> Iterator[NotebookNode]:
    state = models.get(model.removeprefix("IPY_MODEL_"), {}).get("state", {})
    yield from (nbformat.from_dict(output) for output in state.get("outputs", []))
    for child in state.get("children", []):
        yield from _outputs_inside(child, models)
