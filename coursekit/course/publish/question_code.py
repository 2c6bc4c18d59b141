"""Running a question's code outside a notebook, and keeping what each cell shows."""

import ast
import io
import warnings
from collections.abc import Mapping
from contextlib import redirect_stderr, redirect_stdout
from copy import deepcopy
from types import SimpleNamespace
from typing import NamedTuple

import matplotlib.pyplot as plt

from ...plots.style import SETTINGS
from ..bank.questions import Question
from ..sheets import worked


class Shown(NamedTuple):
    """What a cell printed, and each figure that it drew, as PNG."""

    printed: str
    pictures: list[bytes]


class Cells:
    """Runs the cells of one question in turn. They share their variables, and start with the imports."""

    def __init__(self, question: Question) -> None:
        self._question = question
        self._names: dict[str, object] = {"__name__": "__main__"}
        self.run(worked.imports([question]))

    def prepare(self, data: object) -> None:
        """Run the question's setup, and give it its data as `sheet.data` returns them."""
        for source in worked.setup(self._question):
            self.run(source)
        name, data = getattr(self._question, "data_name", "given"), deepcopy(data)
        self._names[name] = SimpleNamespace(**data) if isinstance(data, Mapping) else data

    def value(self, name: str) -> object:
        """Return a variable that a cell has set, or None."""
        return self._names.get(name)

    def run(self, source: str) -> Shown:
        """Run a cell. As in a notebook, the value of its last line is shown, unless it draws a figure."""
        earlier, backend = set(plt.get_fignums()), plt.get_backend()
        plt.switch_backend("agg")  # Any other may open a window, and wait until it is closed.
        try:
            with (
                redirect_stdout(io.StringIO()) as printed,
                redirect_stderr(io.StringIO()),  # No progress bars.
                plt.rc_context(SETTINGS),
                warnings.catch_warnings(action="ignore"),
            ):
                value = self._evaluated(source)
                pictures = [_png(number) for number in plt.get_fignums() if number not in earlier]
                if value is not None and not pictures:
                    print(value)
        finally:
            for number in set(plt.get_fignums()) - earlier:
                plt.close(number)
            plt.switch_backend(backend)
        return Shown(printed.getvalue().rstrip(), pictures)

    def _evaluated(self, source: str) -> object:
        try:
            cell = ast.parse(source)
            last = cell.body.pop() if cell.body and isinstance(cell.body[-1], ast.Expr) else None
            exec(compile(cell, "<cell>", "exec"), self._names)
            if isinstance(last, ast.Expr):
                return eval(compile(ast.Expression(last.value), "<cell>", "eval"), self._names)
        except Exception as error:
            raise ValueError(
                f"The code of {self._question.id} cannot be run. {type(error).__name__}: {error}. Its setup, "
                "working and explanation may use only np, pd, plt, stats, ck, the data and what they import."
            ) from error
        return None


def _png(number: int) -> bytes:
    plt.figure(number).savefig(picture := io.BytesIO(), format="png", dpi=150, bbox_inches="tight")
    return picture.getvalue()
