"""The optional packages that the book and the slides need, and the files that they bring."""

from importlib.util import find_spec
from pathlib import Path

_MODULES = {
    "book": ["sphinx", "myst_nb", "sphinx_book_theme", "sphinx-mathjax-offline"],
    "slides": ["pygments", "sphinx_revealjs", "sphinx-mathjax-offline"],
}


def require_extra(extra: str) -> None:
    """Raise an error with the install line if a package of this extra is missing."""
    missing = [module for module in _MODULES[extra] if find_spec(module) is None]
    if missing:
        raise ValueError(
            f"This needs the '{extra}' extra, and {missing[0]} is not installed. In the project's folder, "
            f'with the Python that runs coursekit: python -m pip install ".[{extra}]"'
        )


def mathjax_file() -> Path:
    """Return MathJax as one script that loads nothing else."""
    return _folder("sphinx-mathjax-offline") / "static" / "mathjax" / "tex-svg-full.js"


def reveal_folder() -> Path:
    """Return the folder of reveal.js."""
    return _folder("sphinx_revealjs") / "_static" / "revealjs"


def _folder(module: str) -> Path:
    spec = find_spec(module)
    assert spec is not None and spec.origin is not None, "call require_extra first"  # noqa: PT018
    return Path(spec.origin).parent
