"""A lesson as a deck: one HTML file that needs no network, made from the cells' slide types.

A cell's `caption` is text for the slide alone. It stands in place of a Markdown cell, whose own text goes to
the speaker's notes, or below a code cell's result. The page itself splits the slides that are too full.
"""

import base64
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from html import escape
from pathlib import Path

import jinja2
from nbformat import NotebookNode

from ... import widgets
from ..content import TEMPLATES, notebook_path, notebooks_in, read_notebook, title_of, widget_in
from ..ledger import deliver
from ..prose import markdown
from .extras import mathjax_file, require_extra, reveal_folder
from .frames import Frames, frames_of, widget_markup
from .listings import code_listing, printed_listing


@dataclass
class _Slide:
    section: str
    parts: list[tuple[str, str]] = field(default_factory=list)  # The CSS classes and the HTML of each.
    notes: list[str] = field(default_factory=list)


def build_slides(lessons: Sequence[str], out: Path) -> list[Path]:
    """Write the decks of these lessons, or of all, into `out`, and return their paths."""
    require_extra("slides")
    paths = [notebook_path("notebooks", lesson) for lesson in lessons] or notebooks_in("notebooks")[1:]
    notebooks = {f"{path.stem}.html": read_notebook(path) for path in paths}
    frames = frames_of(name for notebook in notebooks.values() for name in _widgets(notebook))
    decks = {name: deck(notebook, frames).encode("utf-8") for name, notebook in notebooks.items()}
    deliver(decks, out)
    return [out / name for name in decks]


def deck(notebook: NotebookNode, frames: Mapping[str, Frames]) -> str:
    """Return the page. Its scripts are inside it, so that it can be carried to a lecture as one file."""
    reveal = reveal_folder()
    scripts = [reveal / "dist" / "reveal.js", reveal / "plugin" / "notes" / "notes.js", mathjax_file()]
    environment = jinja2.Environment(loader=jinja2.FileSystemLoader(TEMPLATES), autoescape=True)
    return environment.get_template("deck.html").render(
        title=title_of(notebook),
        slides=_slides(notebook),
        reveal_css=(reveal / "dist" / "reveal.css").read_text("utf-8"),
        scripts=[base64.b64encode(script.read_bytes()).decode("ascii") for script in scripts],
        frames=[frames[name].script(embedded=True) for name in _widgets(notebook) if name in frames],
    )


def _widgets(notebook: NotebookNode) -> list[str]:
    return sorted({name for cell in notebook.cells if (name := _widget(cell))})


def _widget(cell: NotebookNode) -> str | None:
    name = widget_in(cell)
    return name if name in dir(widgets) else None


def _slides(notebook: NotebookNode) -> list[_Slide]:
    slides: list[_Slide] = []
    section = questions = ""
    for cell in notebook.cells:
        kind = cell.metadata.get("slideshow", {}).get("slide_type", "-")
        heading = re.match(r"#+ (.*)", cell.source) if cell.cell_type == "markdown" else None
        if kind == "skip":
            continue
        if kind in ("slide", "subslide") or not slides:
            slides.append(_Slide("" if heading else markdown().renderInline(section)))
        if kind == "notes":
            slides[-1].notes.append(_notes(cell))
            continue
        section = heading[1] if heading else section
        if heading and section.startswith("Try it"):
            questions = _notes(cell)
        elif widget_in(cell):  # The speaker needs the questions beside the widget and its answers.
            slides[-1].notes.append(questions)
        parts, caption = _parts(cell), cell.metadata.get("caption")
        if caption is not None and cell.cell_type == "markdown":
            slides[-1].notes.append(_notes(cell))
            parts = [("prose", _prose(f"{heading[0] if heading else ''}\n\n{caption}"))]
        elif caption:
            parts.append(("prose caption fragment", _prose(caption)))
        slides[-1].parts += [(f"{css} fragment" if kind == "fragment" else css, html) for css, html in parts]
    return slides


def _notes(cell: NotebookNode) -> str:
    html = "".join(html for _, html in _parts(cell))
    return html.replace("<details>", "<details open>")  # The speaker needs the answers at once.


def _parts(cell: NotebookNode) -> list[tuple[str, str]]:
    """Return prose; or a figure without its code; or code, and then its output."""
    if cell.cell_type == "markdown":
        return [("prose", _prose(cell.source))]
    pictures = [output.data for output in cell.outputs if "image/png" in output.get("data", {})]
    printed = "".join(_printed(output) for output in cell.outputs)
    if not pictures:
        return [("code", code_listing(cell.source) + printed)]
    alt = cell.metadata.get("mystnb", {}).get("image", {}).get("alt", "")
    picture = pictures[0]["image/png"].strip()
    if name := _widget(cell):
        finding = pictures[0]["text/plain"]
        if getattr(widgets, name).needs_python:  # Its report is long, and may need a slide of its own.
            return [("figure", widget_markup(name, alt, picture=picture) + printed_listing(finding))]
        return [("figure", widget_markup(name, alt, picture=picture, finding=finding))]
    image = f'<img alt="{escape(alt)}" style="max-width: 100%" src="data:image/png;base64,{picture}">'
    return [("figure", image + printed)]


def _printed(output: NotebookNode) -> str:
    data = output.get("data", {})
    if "image/png" in data:
        return ""
    if "text/html" in data:
        return f'<div class="table">{data["text/html"]}</div>'
    return printed_listing(output.get("text") or data.get("text/plain", ""))


def _prose(source: str) -> str:
    # A link to another notebook leads nowhere from a deck.
    return str(markdown().render(re.sub(r"\[([^\]]*)\]\([^)]*\.ipynb(?:#[^)]*)?\)", r"\1", source)))
