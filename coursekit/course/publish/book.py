"""The course as a site, built by Sphinx and myst-nb."""

import inspect
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from types import ModuleType

import coursekit

from ..content import TEMPLATES, WELCOME, course_root, title_of
from ..ledger import deliver, remove_stale
from ..lessons import LESSONS
from .book_source import source_files
from .edition import Chapter, chapters, lesson_paths
from .exercise_page import exercise_files
from .extras import mathjax_file, require_extra
from .lesson_page import frame_files
from .search import topics_script

_STYLES = ["book.css", "exercises.css", "widget.css"]
_SCRIPTS = ["book.js", "search.js", "exercises.js", "widget.js"]
_SETTINGS = {
    "author": "the coursekit authors",
    "copyright": "the coursekit authors, under the MIT licence",
    "extensions": ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.githubpages", "sphinx.ext.napoleon"],
    "nb_execution_mode": "off",
    "nb_render_markdown_format": "myst",
    "nb_code_prompt_show": "Show the code that draws this figure",
    "nb_code_prompt_hide": "Hide the code that draws this figure",
    "myst_enable_extensions": ["amsmath", "dollarmath"],
    "myst_dmath_double_inline": True,
    "myst_heading_anchors": 3,
    "mathjax_path": "tex-svg-full.js",
    "autodoc_typehints": "none",
    "napoleon_attr_annotations": False,
    "napoleon_use_ivar": True,
    "napoleon_use_param": False,
    "default_role": "code",
    "html_theme": "sphinx_book_theme",
    "html_theme_options": {
        "use_download_button": False,
        "home_page_in_toc": True,
        # Any item here adds a second header, whose hidden buttons take the place of the phone's menus.
        "navbar_persistent": [],
    },
    "html_context": {"default_mode": "light"},
    "html_static_path": ["_static"],
    "html_css_files": _STYLES,
    "html_js_files": [
        # book.js configures MathJax, whose priority is 500.
        (name, {"defer": "defer", "priority": 499 if name == "book.js" else 800})
        for name in ("topics.js", *_SCRIPTS)
    ],
    "html_copy_source": False,
}
# What the theme and myst-nb write, and no page loads.
_UNUSED = re.compile(r"\.map$|^_static/locales/|^_sources/|^\.buildinfo$")


def build_book(out: Path, *, course: Path | None = None) -> Path:
    """Build the site into `out`, and return its first page. `course` is an edited copy of the course."""
    require_extra("book")
    paths = lesson_paths(course)
    front = course / WELCOME if course and (course / WELCOME).is_file() else course_root() / WELCOME
    welcome, *lessons = chapters([front, *paths], course, without_tag="jupyter")
    frames = frame_files(chapter.notebook for chapter in (welcome, *lessons))
    with tempfile.TemporaryDirectory(prefix="coursekit-") as scratch:
        source, site = Path(scratch) / "source", Path(scratch) / "site"
        _announce("Preparing the lessons and the exercises")
        for name, content in _source(welcome, lessons, course).items():
            (source / name).parent.mkdir(parents=True, exist_ok=True)
            (source / name).write_bytes(content)
        _announce("Making the pages with Sphinx")
        jobs = "auto" if sys.platform == "linux" else "1"  # Sphinx forks, which is unsafe on macOS.
        options = ["--quiet", "--jobs", jobs, "--doctree-dir", str(Path(scratch) / "cache")]
        sphinx = [sys.executable, "-m", "sphinx", *options, str(source), str(site)]
        if subprocess.run(sphinx, check=False).returncode:
            raise ValueError("Sphinx stopped with the message above, and nothing was written.")
        made = {path.relative_to(site).as_posix(): path for path in site.rglob("*") if path.is_file()}
        files = {name: path.read_bytes() for name, path in made.items() if not _UNUSED.search(name)}
    files |= frames
    _announce(f"Writing {len(files):,} files")
    deliver(files, out)
    remove_stale(files, out)  # The pages of a lesson that is gone. Files at the top may be decks.
    return out / "index.html"


def _announce(stage: str) -> None:
    if sys.stderr.isatty():
        print(f"{stage}...", file=sys.stderr)


def _source(welcome: Chapter, lessons: list[Chapter], course: Path | None) -> dict[str, bytes]:
    title = title_of(welcome.notebook)
    settings = _SETTINGS | {"project": title, "html_title": title}
    if course:  # Jupyter allows any level of heading, and so an instructor need not hear of it.
        settings["suppress_warnings"] = ["myst.header"]
    texts = {
        "conf.py": "".join(f"{name} = {value!r}\n" for name, value in settings.items()),
        "reference.rst": _reference(),
        "_static/topics.js": topics_script(lessons),
    }
    files = source_files(welcome, lessons, course) | {name: text.encode() for name, text in texts.items()}
    assets = mathjax_file(), *(TEMPLATES / name for name in (*_STYLES, *_SCRIPTS))
    sets = [lesson for lesson in LESSONS.values() if f"exercises/{lesson.file}" in files]
    static = {asset.name: asset.read_bytes() for asset in assets} | exercise_files(sets)
    return files | {f"_static/{name}": content for name, content in static.items()}


def _reference() -> str:
    lines = [
        "Library reference",
        "=================",
        "",
        "Every public name, after ``import coursekit as ck``.",
        "",
    ]
    modules: list[ModuleType] = [
        coursekit,
        coursekit.models,
        coursekit.plots,
        coursekit.widgets,
        coursekit.data,
        coursekit.questions,
    ]
    for module in modules:
        lines += [module.__name__, "-" * len(module.__name__), "", module.__doc__ or "", ""]
        for name in module.__all__:
            member, full_name = getattr(module, name), f"{module.__name__}.{name}"
            if inspect.isclass(member):
                lines += [f".. autoclass:: {full_name}", "   :members:", ""]
            elif inspect.isfunction(member):
                lines += [f".. autofunction:: {full_name}", ""]
            elif not inspect.ismodule(member):
                lines += [
                    f".. py:data:: {full_name}",
                    *([f"   :value: {member!r}"] * isinstance(member, str)),
                    "",
                ]
    return "\n".join(lines)
