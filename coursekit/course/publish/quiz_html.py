"""What a student reads in a quiz, as HTML that needs no style sheet."""

import re
from collections.abc import Callable
from html import escape

from ...analysis.checks import plural
from ..bank.judge import NumberKey
from ..bank.questions import Text
from .standalone import Figure, Standalone, code_html, prose_html

_CELL = "border: 1px solid #999; padding: 0.15em 0.5em"
_PRE = "border: 1px solid #ccc; padding: 0.5em; overflow: auto; white-space: pre"


def question_html(variant: Standalone, address: Callable[[Figure], str]) -> str:
    """Return the wording, what is given, and how to type the answer. `address` locates a figure."""
    parts = [variant.wording]
    for part in variant.given:
        if isinstance(part, Figure):
            part = f'<p><img src="{address(part)}" alt="{escape(part.alt)}" style="max-width: 100%"></p>'
        parts.append(part)
    if variant.code:
        parts += ["<p>To work in Python, copy this code and run it first:</p>", code_html(variant.code)]
    if isinstance(variant.key, NumberKey):
        has_minus = any("−" in part for part in parts)
        parts.append(f"<p><em>{_how_to_type(variant.key.digits, has_minus)}</em></p>")
    return _styled("\n".join(parts))


def marking_html(question: Text) -> str:
    """Return what the person who marks a written answer needs."""
    sections = {"Model answer": question.model_answer, "Marking guide": question.guide}
    return _styled(
        "\n".join(f"<h4>{name}</h4>\n{prose_html(text)}" for name, text in sections.items() if text.strip())
    )


def hint_html(hint: str) -> str:
    return _styled(prose_html(hint))


def _styled(html: str) -> str:
    """Give lines to Markdown's tables and a frame to code. A table that is too wide scrolls."""
    html = html.replace("<table>", '<table style="border-collapse: collapse; margin: 0.5em 0">')
    html = re.sub(r'<(t[hd])(?: style="(text-align:\w+)")?>', _cell, html)
    html = re.sub(r'<pre(?: class="\w+")?>', f'<pre style="{_PRE}">', html)
    return re.sub(r"(?s)<table.*?</table>", r'<div style="overflow: auto">\g<0></div>', html)


def _cell(found: re.Match[str]) -> str:
    return f'<{found[1]} style="{_CELL}; {found[2] or "text-align: left"}">'


def _how_to_type(digits: int, has_minus: bool) -> str:
    """Both platforms read 4,27 as 427 in English, and neither reads a minus sign copied from a table."""
    number = f"a number to {plural(digits, 'decimal')}" if digits else "a whole number"
    return (
        f"Type {number}, with no unit and no thousands separator."
        + " If this site is set to English, use a decimal point and not a comma." * bool(digits)
        + " For a minus sign, use the - key." * has_minus
    )
