"""Which widget an output shows. A page needs this to put the widget's frames in place of its picture."""

import inspect
from dataclasses import asdict, dataclass
from typing import Any

from nbformat import NotebookNode

from ... import widgets

_MARK = "application/vnd.coursekit.widget+json"


@dataclass(frozen=True)
class Shown:
    """One of the course's widgets, as a cell shows it.

    Attributes
    ----------
    seed
        None for the widget's own.
    start
        The position of each control on a page; empty for the widget's own.
    """

    name: str
    seed: int | None = None
    start: tuple[int, ...] = ()

    @property
    def key(self) -> str:
        """The name of its frames."""
        return self.name if self.seed is None else f"{self.name}-{self.seed}"

    @property
    def needs_python(self) -> bool:
        return bool(getattr(widgets, self.name).needs_python)

    def widget(self) -> Any:
        return getattr(widgets, self.name)(**({} if self.seed is None else {"seed": self.seed}))


def shown_by(output: NotebookNode) -> Shown | None:
    """Return the widget that an output is marked with."""
    mark = output.get("data", {}).get(_MARK)
    return Shown(mark["name"], mark["seed"], tuple(mark["start"])) if mark else None


def shown_in(notebook: NotebookNode) -> list[Shown]:
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    return [shown for output in outputs if (shown := shown_by(output))]


def mark(output: NotebookNode, shown: Shown) -> None:
    output.data[_MARK] = asdict(shown)


def mark_in_this_kernel() -> None:
    """Have each widget mark its own output, however a cell imports, makes and displays it."""
    from IPython.core.getipython import get_ipython

    from ...widgets.base import Widget

    def new(kind: type[Any], *_: object, **arguments: object) -> Any:
        widget = object.__new__(kind)
        widget.given_seed = arguments.get("seed")
        return widget

    def marked(widget: Any) -> dict[str, Any]:
        shown = _as_shown(widget)
        return {**widget._repr_mimebundle_(), **({_MARK: asdict(shown)} if shown else {})}

    Widget.__new__ = new  # type: ignore[assignment, method-assign]
    shell: Any = get_ipython()
    shell.display_formatter.mimebundle_formatter.for_type(Widget, marked)


def _as_shown(widget: Any) -> Shown | None:
    """Return None for a widget of the user's own, or for one at a setting that has no frame."""
    from ...widgets.base import Still

    kind = type(widget)
    if getattr(widgets, kind.__name__, None) is not kind:
        return None
    if kind.needs_python:
        return Shown(kind.__name__)
    start = []
    for name, control in Still(widget).controls.items():
        values = [value for _, value in control.page_options]
        if widget.controls[name].value not in values:
            return None
        start.append(values.index(widget.controls[name].value))
    seed = widget.given_seed
    is_own = seed is None or seed == inspect.signature(kind.__init__).parameters["seed"].default
    return Shown(kind.__name__, None if is_own else int(seed), tuple(start))
