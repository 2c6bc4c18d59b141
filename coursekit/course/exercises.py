"""From a worked solution to the student's exercise sheet, in a form that nbgrader can grade."""

import re
from copy import deepcopy
from itertools import pairwise

from nbformat import NotebookNode

from .content import clear_outputs

SOLUTION_TAG = "solution"
"""A cell with this tag is left out of the exercises."""
SOLUTION_BLOCK = re.compile(r"^ *### BEGIN SOLUTION\n(.*?)^ *### END SOLUTION\n?", re.DOTALL | re.MULTILINE)
_HAND_IN = re.compile(r'sheet\.(check|write)\("(\w+)", \w+\)')


def add_grading_metadata(solution: NotebookNode) -> None:
    """Mark each answer cell, and the cell after it that hands the answer in, for nbgrader.

    A number or a choice earns its point in the locked `check` cell. A written answer is
    graded by hand, in the cell that holds it.
    """
    code = [cell for cell in solution.cells if cell.cell_type == "code"]
    for cell in solution.cells:
        cell.metadata.pop("nbgrader", None)
    for before, cell in pairwise(code):
        if hand_in := _HAND_IN.fullmatch(cell.source.strip()):
            checked, name = hand_in[1] == "check", hand_in[2]
            before.metadata.nbgrader = _grading(f"{name}_answer", solution=True, grade=not checked)
            cell.metadata.nbgrader = _grading(name, solution=False, grade=checked)


def make_exercise(solution: NotebookNode) -> NotebookNode:
    """Return the sheet: no outputs, no solution blocks, and no cells tagged as solutions."""
    sheet = deepcopy(solution)
    sheet.cells = [cell for cell in sheet.cells if SOLUTION_TAG not in cell.metadata.get("tags", [])]
    for cell in sheet.cells:
        cell.source = SOLUTION_BLOCK.sub("", cell.source).rstrip()
    clear_outputs(sheet)
    return sheet


def _grading(grade_id: str, *, solution: bool, grade: bool) -> dict[str, object]:
    flags = {"grade": grade, "solution": solution, "locked": not solution, "task": False}
    return {"grade_id": grade_id, "schema_version": 3, **flags, **({"points": 1} if grade else {})}
