"""A widget without Python: its picture and its sentence at every setting, drawn once and kept in a cache."""

import ast
import base64
import hashlib
import io
import json
import os
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import asdict, dataclass
from html import escape
from importlib.metadata import version
from importlib.util import find_spec, resolve_name
from itertools import product
from pathlib import Path
from typing import Any

from PIL import Image
from platformdirs import user_cache_path
from tqdm import tqdm

from ... import widgets
from ...common.files import write_whole
from ...widgets.base import Still
from ...widgets.canvas import with_palette
from .shown import Shown

_COLOURS = 32
_LIBRARIES = "matplotlib", "numpy", "scipy", "pillow"


@dataclass(frozen=True)
class Frames:
    """All that a page needs. Settings are counted through `controls` in order, with the last one fastest.

    Attributes
    ----------
    controls
        For each: its kind, label, the texts of its options, its first position, and the controls it clears.
    pictures, sentences
        Each different one, once. A picture is a WebP file in base64.
    picture_at, sentence_at
        Which of them belongs to each setting. `picture_at` leaves out the ticks.
    coarse
        Whether Jupyter has more positions.
    """

    name: str
    controls: list[dict[str, Any]]
    pictures: list[str]
    sentences: list[str]
    picture_at: list[int]
    sentence_at: list[int]
    coarse: bool

    def script(self, *, embedded: bool) -> str:
        """Return the JavaScript that hands these to widget.js. Unless `embedded`, it needs its `files`."""
        sources = [f"data:image/webp;base64,{picture}" for picture in self.pictures]
        data = asdict(self) | {"pictures": sources if embedded else list(self._names())}
        text = json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
        return f"(window.ckFrames ??= []).push([{text}, document.currentScript.src]);"

    def files(self) -> dict[str, bytes]:
        """Return the script and the pictures, by their paths within one folder."""
        pictures = dict(zip(self._names(), map(base64.b64decode, self.pictures), strict=True))
        return {f"{self.name}.js": self.script(embedded=False).encode(), **pictures}

    def _names(self) -> list[str]:
        return [f"{self.name}/{place}.webp" for place in range(len(self.pictures))]


def widget_markup(shown: Shown, alt: str, *, picture: str = "", finding: str = "") -> str:
    """Return a widget's HTML. `picture` (PNG, in base64) and `finding` show until a script takes over."""
    source = f' src="data:image/png;base64,{picture.strip()}"' * bool(picture)
    start = f' data-start="{list(shown.start)}"' * bool(shown.start)
    alt = alt or "The widget's figure. The sentence below gives its finding."
    how = "This widget reads your own file, so it needs Python. Run this lesson in JupyterLab to use it."
    note = f'<p class="ck-note">{how}</p>' * shown.needs_python
    return (
        f'<div class="ck-widget" data-widget="{shown.key}"{start}>{note}<img alt="{escape(alt)}"{source}>'
        f'<p class="finding" role="status">{escape(finding).replace(chr(10), "&#10;")}</p></div>'
    )


def frames_of(all_shown: Iterable[Shown]) -> dict[str, Frames]:
    """Return the frames of these widgets by key, and draw any whose code has changed. An upload has none."""
    from joblib import Parallel, delayed

    wanted = {shown.key: shown for shown in all_shown if not shown.needs_python}
    found = {key: frames for key, shown in wanted.items() if (frames := _kept(shown))}
    if missing := [shown for key, shown in wanted.items() if key not in found]:
        work = Parallel(-1 if len(missing) > 1 else 1, batch_size=1, return_as="generator_unordered")
        drawn = work(delayed(draw)(shown) for shown in missing)
        for frames in tqdm(drawn, "Drawing the widgets", len(missing), unit=" widgets", disable=None):
            keep(wanted[frames.name], frames)
            found[frames.name] = frames
    return {key: found[key] for key in wanted}


def draw(shown: Shown, still: Still | None = None) -> Frames:
    """Draw every setting that a page offers."""
    still = still or Still(shown.widget())
    controls = still.controls
    values = {key: [value for _, value in control.page_options] for key, control in controls.items()}
    ticks = [key for key, control in controls.items() if control.kind == "tick"]
    pictures: dict[str, int] = {}
    sentences: dict[str, int] = {}
    picture_at, sentence_at = [], []
    for setting in (dict(zip(values, chosen, strict=True)) for chosen in product(*values.values())):
        if any(setting[key] for key in ticks):
            sentence = still.finding(setting)
        else:
            picture, sentence = still.frame(setting)
            picture_at.append(pictures.setdefault(_small(picture), len(pictures)))
        sentence_at.append(sentences.setdefault(sentence, len(sentences)))
    declared = [
        {
            "kind": control.kind,
            "label": control.label,
            "options": [text for text, _ in control.page_options],
            "start": values[key].index(control.value),
            "clears": [list(controls).index(other) for other in control.clears],
        }
        for key, control in controls.items()
    ]
    coarse = any(control.on_page is not None for control in controls.values())
    return Frames(shown.key, declared, list(pictures), list(sentences), picture_at, sentence_at, coarse)


def keep(shown: Shown, frames: Frames) -> None:
    """Put frames in the cache, if it can be written."""
    with suppress(OSError):
        saved = {"code": _fingerprint(shown.name), "frames": asdict(frames)}
        write_whole(_cache_file(frames.name), json.dumps(saved), replace=True)


def _kept(shown: Shown) -> Frames | None:
    with suppress(OSError, ValueError, LookupError, TypeError):
        saved = json.loads(_cache_file(shown.key).read_bytes())
        if saved["code"] == _fingerprint(shown.name):
            return Frames(**saved["frames"])
    return None


def _cache_file(name: str) -> Path:
    return Path(os.environ.get("COURSEKIT_CACHE") or user_cache_path("coursekit"), "frames", f"{name}.json")


def _small(picture: Image.Image) -> str:
    webp = io.BytesIO()
    with_palette(picture, _COLOURS).save(webp, "webp", lossless=True, method=2, quality=25)
    return base64.b64encode(webp.getvalue()).decode("ascii")


def _fingerprint(name: str) -> str:
    """Return a digest of this file, the libraries' versions, and all our code that the widget imports."""
    digest = hashlib.sha256(Path(__file__).read_bytes() + repr([*map(version, _LIBRARIES)]).encode())
    modules = [getattr(widgets, name).__module__]
    for module in modules:
        spec = find_spec(module)
        assert spec and spec.origin  # noqa: PT018
        digest.update(source := Path(spec.origin).read_bytes())
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.ImportFrom) and node.level:
                imported = resolve_name("." * node.level + (node.module or ""), spec.parent)
                is_package = getattr(find_spec(imported), "submodule_search_locations", None)
                named = [f"{imported}.{alias.name}" for alias in node.names] if is_package else [imported]
                modules += [other for other in named if other not in modules]
    return digest.hexdigest()
