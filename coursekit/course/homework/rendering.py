"""Markdown as HTML that is safe whoever wrote it: it has no script, link or picture, and tags stay text."""

import re
from functools import cache
from html import escape, unescape
from typing import Any
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

_LONGEST_FORMULA = 2_000
_ATTRIBUTES = {
    "display",
    "mathvariant",
    "stretchy",
    "accent",
    "accentunder",
    "fence",
    "form",
    "linethickness",
}


def rendered(text: str) -> str:
    """Return the HTML of a written answer or a question. Formulas are MathML, which browsers draw.

    >>> rendered("**5** <b> $x$")
    '<p><strong>5</strong> &lt;b&gt; <span class="math inline"><math ...<mi>x</mi>...</math></span></p>\\n'
    """
    return str(_markdown().render(re.sub(r"(?<!\\)\\\((.+?)\\\)", r"$\1$", text)))


def with_code(text: str) -> str:
    """Return the HTML of feedback, which is plain text apart from `code`."""
    return re.sub(r"`([^`\n]+)`", r"<code>\1</code>", escape(text, quote=False))


@cache
def _markdown() -> MarkdownIt:
    # An answer is typed inside Python, so an indented paragraph is seldom meant as code.
    markdown = MarkdownIt("js-default").disable(["link", "image", "autolink", "reference", "code"])
    markdown.add_render_rule("softbreak", lambda *arguments: " ")
    money = {"allow_space": True, "allow_digits": False}
    return markdown.use(dollarmath_plugin, renderer=_formula, double_inline=True, allow_labels=False, **money)


def _formula(tex: str, options: dict[str, Any]) -> str:
    try:
        if len(tex) <= _LONGEST_FORMULA:
            known = tex.replace("{aligned}", "{align*}")
            return _written(
                convert_to_element(known, display="block" if options["display_mode"] else "inline")
            )
    except Exception:  # Faulty TeX fails in many ways, and is then shown as it was typed.
        pass
    return f"<code>${escape(tex)}$</code>"


def _written(element: Element) -> str:
    """Write MathML anew, since the converter lets markup in a formula's text through."""
    if element.tag == "mover" and unescape(element[-1].text or "") in ("¯", "―"):
        # In a font that is not made for formulas, the bar of a mean would run into its letter.
        return f'<mrow class="mean">{_written(element[0])}</mrow>'
    if element.tag == "mspace" and re.fullmatch(r"[0-2](\.\d+)?em", width := element.get("width", "")):
        return f'<mspace width="{width}"></mspace>'
    kept = "".join(f' {name}="{escape(value)}"' for name, value in element.items() if name in _ATTRIBUTES)
    inside = escape(unescape(element.text or "")) + "".join(map(_written, element))
    return f"<{element.tag}{kept}>{inside}</{element.tag}>"
