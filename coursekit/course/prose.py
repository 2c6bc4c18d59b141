"""The Markdown of a lesson or a question, as HTML."""

from functools import cache
from html import escape
from typing import Any

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin


@cache
def markdown(*, html: bool = True) -> MarkdownIt:
    r"""Return the renderer for an author's text. It leaves formulas for MathJax, in `\(…\)` and `\[…\]`."""

    def for_mathjax(tex: str, options: dict[str, Any]) -> str:
        return rf"\[{escape(tex)}\]" if options["display_mode"] else rf"\({escape(tex)}\)"

    renderer = MarkdownIt(options_update={"html": html}).enable("table")
    return renderer.use(dollarmath_plugin, renderer=for_mathjax, double_inline=True)
