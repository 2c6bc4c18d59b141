"""The names by which the book's search finds each lesson."""

import json
import re
from collections.abc import Sequence

from ..content import title_of
from ..lessons import OTHER_NAMES
from .edition import Chapter, installed
from .glossary import key_terms


def topics_script(lessons: Sequence[Chapter]) -> str:
    """Return the script that gives `templates/search.js` its data."""
    return f"const BOOK_TOPICS = {json.dumps([_topic(chapter) for chapter in lessons])};\n"


def _topic(chapter: Chapter) -> dict[str, str | list[str]]:
    title, lesson = title_of(chapter.notebook), chapter.origin
    if lesson and title == title_of(installed(lesson)):
        title, names = f"{lesson.id} · {lesson.title}", [lesson.label]
    else:
        names = [title]
    return {
        "page": f"notebooks/{chapter.path.stem}",
        "title": title,
        "aim": f"you learn to {lesson.aim}" if lesson else "",
        "names": [*names, lesson.title, *OTHER_NAMES.get(lesson.id, [])] if lesson else names,
        "terms": [form for term in key_terms(chapter.notebook) for form in _forms(term)],
    }


def _forms(term: str) -> list[str]:
    """Return "Normal (Wald) interval" as it is, as "Normal interval", and as "Wald interval"."""
    match = re.fullmatch(r"(.+) \((.+)\)(.*)", term)
    return [term, match[1] + match[3], match[2] + match[3]] if match else [term]
