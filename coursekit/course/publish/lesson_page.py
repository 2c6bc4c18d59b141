"""A lesson as a page of the book, whose widgets move without Python."""

from collections.abc import Iterable, Iterator

import nbformat
from nbformat import NotebookNode

from .cells import markdown
from .frames import frames_of, widget_markup
from .shown import Shown, shown_by, shown_in

_FRAMES = "_static/frames"


def lesson_page(lesson: NotebookNode, to_top: str = "../") -> NotebookNode:
    """Return the lesson with each widget in place of its saved picture. It loads only its own frames."""
    lesson.cells = [part for cell in lesson.cells for part in _with_widgets(cell, to_top)]
    return lesson


def frame_files(lessons: Iterable[NotebookNode]) -> dict[str, bytes]:
    """Return the frames of these lessons' widgets, by their paths within the book."""
    found = frames_of(shown for lesson in lessons for shown in shown_in(lesson)).values()
    return {f"{_FRAMES}/{name}": content for frames in found for name, content in frames.files().items()}


def _with_widgets(cell: NotebookNode, to_top: str) -> Iterator[NotebookNode]:
    """Cut a cell at each widget, so that its outputs keep their order."""
    yield cell
    if not any(map(shown_by, outputs := cell.get("outputs", []))):
        return
    alt = cell.metadata.pop("mystnb", {}).get("image", {}).get("alt", "")
    cell.outputs = []
    for output in outputs:
        if shown := shown_by(output):
            yield markdown(f"```{{raw}} html\n{_widget(shown, output.data, alt, to_top)}\n```")
            yield (cell := nbformat.v4.new_code_cell(metadata={"tags": ["remove-cell"]}))
        else:
            cell.outputs.append(output)
            if not cell.source:
                cell.metadata.tags = ["remove-input"]


def _widget(shown: Shown, saved: NotebookNode, alt: str, to_top: str) -> str:
    html = widget_markup(shown, alt, picture=saved["image/png"], finding=saved["text/plain"])
    script = (
        f'<script defer src="{to_top}{_FRAMES}/{shown.key}.js" onload="ckWidgets.mount(document)"></script>'
    )
    return html if shown.needs_python else html + script
