"""The glossary and the method chart, made from the lessons so that they cannot disagree with them."""

import io
import re
from collections import defaultdict
from collections.abc import Mapping
from itertools import groupby
from pathlib import Path
from urllib.parse import quote

from matplotlib.figure import Figure
from nbformat import NotebookNode

from ...plots.flow_chart import HEIGHT, method_chart
from ..content import notebooks_in, number_of, read_notebook

_OPENING = """# Glossary

The key terms, each with the lessons that teach it. Symbols are those of the first lesson named.
For formulas, see [Which method?](methods.md)."""


def key_terms(lesson: NotebookNode) -> dict[str, str]:
    """Return the definitions under a lesson's heading "Key terms", by term."""
    lists = "\n".join(cell.source for cell in lesson.cells if cell.source.startswith("## Key terms"))
    return dict(re.findall(r"(?m)^- \*\*(.+?)\.\*\* (.+)$", lists))


def glossary(lessons: Mapping[Path, NotebookNode] | None = None) -> str:
    """Return the page. A term that several lessons list has the definition of the first."""
    definitions: dict[str, str] = {}
    links = defaultdict(list)
    for path, lesson in (
        lessons or {path: read_notebook(path) for path in notebooks_in("notebooks")}
    ).items():
        for term, definition in key_terms(lesson).items():
            definitions.setdefault(term, definition)
            kind = "Lesson" if path.name[0].isdigit() else "Appendix"
            links[term].append(f"[{kind} {number_of(path)}](../notebooks/{quote(path.name)})")
    parts = [_OPENING]
    for letter, terms in groupby(sorted(definitions, key=_place), key=lambda term: _place(term)[:1]):
        parts.append(f"## {letter.upper()}")
        parts += [f"**{term}.** {definitions[term]} {', '.join(links[term])}." for term in terms]
    return "\n\n".join(parts) + "\n"


def method_chart_picture() -> bytes:
    """Return lesson 17's flow chart as a PNG file."""
    figure, picture = Figure(figsize=(8, HEIGHT), dpi=110), io.BytesIO()
    method_chart(ax=figure.add_axes((0, 0, 1, 1)))
    figure.savefig(picture, format="png", metadata={"Software": None})
    return picture.getvalue()


def _place(term: str) -> str:
    return re.sub(r"[^\w ]", "", term.replace("-", " ")).casefold()
