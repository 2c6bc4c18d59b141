"""The links and the pictures in Markdown. Code is left as it is."""

import base64
import mimetypes
import re
from collections.abc import Callable, Mapping, Sequence
from html import escape, unescape
from pathlib import Path
from urllib.parse import unquote

from nbformat import NotebookNode

_CODE = r"(?s:(?P<ticks>`+|~~~+).+?(?P=ticks))|(?s:<!--.*?-->)|(?s:\$\$.+?\$\$)|\$[^$\s][^$\n]*(?<!\s)\$"
_TEXT = r"\[(?P<text>(?:[^\[\]]|\[[^\[\]]*\])*)\]"
_TARGET = (
    r"""\(\s*(?:<(?P<spaced>[^>\n]*)>|(?P<target>(?:[^()\s]|\([^()\s]*\))+))(?:\s+["'][^\n]*?["'])?\s*\)"""
)
_IMG = (
    r"""(?P<img>(?i:<img\b[^>]*?\bsrc)\s*=\s*)(?:(?P<quote>["'])(?P<src>.*?)(?P=quote)|(?P<bare>[^\s>]+))"""
)
_LINKS = re.compile(rf"{_CODE}|(?<![!\\]){_TEXT}{_TARGET}")
_PICTURES = re.compile(rf"{_CODE}|!{_TEXT}{_TARGET}|{_IMG}")
_ELSEWHERE = re.compile(r"(?i)[a-z][a-z\d+.-]+:|//")


def relinked(markdown: str, new_target: Callable[[str, str], str | None]) -> str:
    """Pass the file and the anchor of each local link to `new_target`. None keeps only its text."""

    def link(found: re.Match[str]) -> str:
        target = found["target"] or found["spaced"]
        if not target or _ELSEWHERE.match(target):
            return found[0]
        file, _, anchor = target.partition("#")
        new = new_target(unquote(file), anchor)
        return found["text"] if new is None else f"[{found['text']}]({new})"

    return _LINKS.sub(link, markdown)


def with_pictures(cell: NotebookNode, folders: Sequence[Path]) -> str:
    """Return a Markdown cell's text with its pictures inside it. A file may be in any of the folders."""

    def picture(found: re.Match[str]) -> str:
        target = found["target"] or found["spaced"] or unescape(found["src"] or found["bare"] or "")
        if not target or (_ELSEWHERE.match(target) and not target.startswith("attachment:")):
            return found[0]
        address = _embedded(unquote(target), cell.get("attachments", {}), folders)
        if found["img"]:
            return f'{found["img"]}"{address}"'
        return f'<img alt="{escape(found["text"])}" src="{address}">'

    return _PICTURES.sub(picture, cell.source)


def _embedded(name: str, attachments: Mapping[str, Mapping[str, str]], folders: Sequence[Path]) -> str:
    for kind, content in attachments.get(name.removeprefix("attachment:"), {}).items():
        return f"data:{kind};base64,{''.join(content.split())}"
    for folder in folders:
        if (folder / name).is_file():
            content = base64.b64encode((folder / name).read_bytes()).decode("ascii")
            return f"data:{mimetypes.guess_type(name)[0] or 'image/webp'};base64,{content}"
    raise FileNotFoundError(name)
