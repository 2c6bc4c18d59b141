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

from ...analysis.checks import plural
from ..content import TEMPLATES, title_of
from ..ledger import deliver
from ..prose import markdown
from .edition import Chapter, chapters, installed, lesson_paths, tell
from .extras import mathjax_file, require_extra, reveal_folder
from .frames import Frames, frames_of, widget_markup
from .links import relinked
from .listings import code_listing, printed_listing
from .shown import shown_by, shown_in

_PICTURES = "image/png", "image/jpeg", "image/gif", "image/svg+xml"
# Jupyter takes an environment such as align for a formula, even with no dollar signs around it.
_ENVIRONMENT = re.compile(
    r"(?ms)^```.*?^```|\$\$.*?\$\$|^(?P<bare>\\begin\{(?P<name>\w+\*?)\}.*?\\end\{(?P=name)\})"
)


@dataclass
class _Slide:
    section: str
    parts: list[tuple[str, str]] = field(default_factory=list)  # The CSS classes and the HTML of each.
    notes: list[str] = field(default_factory=list)


def build_slides(lessons: Sequence[str], out: Path, *, course: Path | None = None) -> list[Path]:
    """Write the decks of these lessons, or of all, into `out`, and return their paths.

    `course` is an edited copy of the course.
    """
    require_extra("slides")
    read = chapters(lesson_paths(course, lessons), course)
    for chapter in read:
        _drop_stale_captions(chapter)
    notebooks = {f"{chapter.path.stem}.html": chapter.notebook for chapter in read}
    frames = frames_of(shown for notebook in notebooks.values() for shown in shown_in(notebook))
    decks = {name: deck(notebook, frames).encode("utf-8") for name, notebook in notebooks.items()}
    deliver(decks, out)
    return [out / name for name in decks]


def deck(notebook: NotebookNode, frames: Mapping[str, Frames]) -> str:
    """Return the page. Its scripts are inside it, so that it can be carried to a lecture as one file."""
    reveal = reveal_folder()
    scripts = [reveal / "dist" / "reveal.js", reveal / "plugin" / "notes" / "notes.js", mathjax_file()]
    keys = {shown.key for shown in shown_in(notebook)}
    environment = jinja2.Environment(loader=jinja2.FileSystemLoader(TEMPLATES), autoescape=True)
    return environment.get_template("deck.html").render(
        title=title_of(notebook),
        slides=_slides(notebook),
        reveal_css=(reveal / "dist" / "reveal.css").read_text("utf-8"),
        scripts=[base64.b64encode(script.read_bytes()).decode("ascii") for script in scripts],
        frames=[frames[key].script(embedded=True) for key in sorted(keys & frames.keys())],
    )


def _drop_stale_captions(chapter: Chapter) -> None:
    """Our caption would hide an instructor's edit to its cell, or contradict it."""
    if chapter.origin is None:
        return
    ours = {(cell.metadata.get("caption"), cell.source.strip()) for cell in installed(chapter.origin).cells}
    captions = {caption for caption, _ in ours if caption}
    stale = [
        cell
        for cell in chapter.notebook.cells
        if (caption := cell.metadata.get("caption")) in captions
        and (caption, cell.source.strip()) not in ours
    ]
    for cell in stale:
        del cell.metadata["caption"]
    if stale:
        tell(
            f"{chapter.path.name}: the slides show {plural(len(stale), 'edited cell')} without the original "
            'caption. To have a caption again, edit "caption" in the cell\'s metadata.'
        )


def _slides(notebook: NotebookNode) -> list[_Slide]:
    slides: list[_Slide] = []
    section = questions = ""
    for cell in notebook.cells:
        heading = re.match(r"#+ (.*)", cell.source) if cell.cell_type == "markdown" else None
        kind = cell.metadata.get("slideshow", {}).get("slide_type") or ("slide" if heading else "-")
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
        elif any(
            map(shown_by, cell.get("outputs", []))
        ):  # The speaker needs the questions beside the widget and its answers.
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
    alt = cell.metadata.get("mystnb", {}).get("image", {}).get("alt", "")
    pieces = [(_figure(output, alt), _printed(output)) for output in cell.outputs]
    figures, printed = [figure for figure, _ in pieces if figure], "".join(text for _, text in pieces)
    if not figures:
        return [("code", code_listing(cell.source) + printed)]
    if len(figures) == 1:
        return [("figure", figures[0] + printed)]
    return [("figure", figure) if figure else ("code", text) for figure, text in pieces]


def _figure(output: NotebookNode, alt: str) -> str:
    data = output.get("data", {})
    if shown := shown_by(output):
        picture, finding = data["image/png"], data["text/plain"]
        if shown.needs_python:  # Its report is long, and may need a slide of its own.
            return widget_markup(shown, alt, picture=picture) + printed_listing(finding)
        return widget_markup(shown, alt, picture=picture, finding=finding)
    kind = next((kind for kind in _PICTURES if kind in data), None)
    if kind is None:
        return ""
    picture = base64.b64encode(data[kind].encode()).decode() if "svg" in kind else data[kind].strip()
    return (
        f'<img alt="{escape(alt or "A figure")}" style="max-width: 100%" src="data:{kind};base64,{picture}">'
    )


def _printed(output: NotebookNode) -> str:
    data = output.get("data", {})
    if any(kind in data for kind in _PICTURES):
        return ""
    if output.output_type == "error":
        return printed_listing(f"{output.ename}: {output.evalue}")
    if "text/html" in data:
        return f'<div class="table">{data["text/html"]}</div>'
    if prose := data.get("text/markdown") or data.get("text/latex"):
        return f'<div class="prose">{_prose(prose)}</div>'
    return printed_listing(output.get("text") or data.get("text/plain", ""))


def _prose(source: str) -> str:
    source = _ENVIRONMENT.sub(lambda found: f"$${found[0]}$$" if found["bare"] else found[0], source)
    # A link to another file leads nowhere from a deck.
    return str(markdown().render(relinked(source, lambda file, anchor: None)))
