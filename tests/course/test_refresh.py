import shutil

import nbformat
import pytest
from nbclient.exceptions import CellExecutionError

from coursekit.course.content import notebook_path, read_notebook
from coursekit.course.refresh import refresh


def test_a_second_refresh_changes_nothing(tmp_path):
    path = tmp_path / "solutions" / "02_terminating_ci.ipynb"
    path.parent.mkdir()
    shutil.copy(notebook_path("solutions", 2), path)
    notebook = read_notebook(path)
    notebook.metadata.widgets = {"state": {}}
    notebook.cells[0].metadata.collapsed = True
    notebook.cells.append(nbformat.v4.new_code_cell("ck.widgets.TwoBands()"))
    nbformat.write(notebook, path)

    assert refresh(path) == [path, tmp_path / "exercises" / path.name]
    assert refresh(path) == []
    saved = read_notebook(path)
    assert "widgets" not in saved.metadata
    assert "collapsed" not in saved.cells[0].metadata
    assert set(saved.cells[-1].outputs[0].data) == {"image/png", "text/plain"}


def test_a_notebook_that_fails_is_left_as_it_was(tmp_path):
    path = tmp_path / "01_broken.ipynb"
    nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("1 / 0")]), path)
    before = path.read_bytes()
    with pytest.raises(CellExecutionError):
        refresh(path)
    assert path.read_bytes() == before
