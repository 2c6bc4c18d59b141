"""A quiz for Moodle or Canvas: writing its file, and saying what the instructor must do next."""

import secrets
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from ...analysis.checks import plural
from ...common.files import write_whole
from ..bank.choosing import Chosen
from ..bank.questions import Number, Text
from .quiz_canvas import canvas_file, canvas_obstacle
from .quiz_guides import guides_page
from .quiz_items import NOT_IN_XML, Quiz, assemble
from .quiz_moodle import category_of, moodle_file
from .quiz_windows import plain
from .standalone import Standalone

MOST_VARIANTS, LONGEST_TITLE = 100, 120


@dataclass(frozen=True)
class _Platform:
    suffix: str
    file: Callable[[Quiz], bytes]
    obstacle: Callable[[Standalone], str] = lambda variant: ""


_PLATFORMS = {
    "moodle": _Platform(".xml", moodle_file),
    "canvas": _Platform(".zip", canvas_file, canvas_obstacle),
}


@dataclass(frozen=True)
class Written:
    """A quiz and its file. `guides` is the page for marking written answers, which only Canvas needs."""

    quiz: Quiz
    platform: str
    variants: int
    out: Path
    guides: Path | None


def write_quiz(
    chosen: Sequence[Chosen],
    out: Path | None,
    *,
    platform: str,
    variants: int = 20,
    seed: int | None = None,
    title: str | None = None,
) -> Written:
    """Write the file to import. One that exists is never replaced, but the same quiz may be written again."""
    title = " ".join((title or "").split()) or "Quiz"
    _check(platform, variants, seed, title)
    target = _PLATFORMS[platform]
    out = out or Path(f"quiz{target.suffix}")
    if out.is_dir() or out.suffix.lower() != target.suffix:
        raise ValueError(
            f"--out is {out}, but must name a file that ends with {target.suffix}, as {platform.title()} "
            f"needs. An example is: --out week3{target.suffix}"
        )
    if seed is None:
        _require_free(out, None)
        seed = secrets.randbelow(10**12)
    quiz = assemble(chosen, title=title, seed=seed, variants=variants, obstacle=target.obstacle)
    files, guides = {}, None
    if platform == "canvas" and any(isinstance(item.question, Text) for item in quiz.items):
        # It holds no seed and comes first, so that a killed command can be run again.
        guides = out.with_name(f"{out.stem}-guides.html")
        files[guides] = guides_page(quiz).encode("utf-8")
    files[out] = target.file(quiz)
    for path, content in files.items():
        _require_free(path, content)
    for path, content in files.items():
        if not path.exists():
            write_whole(path, content)
    return Written(quiz, platform, variants, out, guides)


def report(written: Written) -> str:
    """Say what was written and what was left out, and how to import it."""
    quiz = written.quiz
    lines = [
        f"Wrote {written.out}: {plural(len(quiz.items), 'question')} and {_points(quiz.points)}. "
        f"Its seed is {quiz.seed}."
    ]
    for item in quiz.items:
        question, notes = item.question, [_points(item.points)]
        if isinstance(question, Number):
            few = " (no more were found)" * (len(item.variants) < written.variants)
            notes.append(plural(len(item.variants), "variant") + few)
        notes += ["marked by hand"] * isinstance(question, Text) + ["needs a computer"] * question.computer
        notes += [f"must come after {question.lesson}:{name}" for name in question.needs]
        lines.append(f"  {item.place:02} {question.id}: {', '.join(notes)}")
    if quiz.left_out:
        lines += ["Left out:", *(f"  {id}: {reason}." for id, reason in quiz.left_out.items())]
    lines += _moodle_steps(quiz) if written.platform == "moodle" else _canvas_steps(written.guides)
    return "\n".join([*lines, "Preview the quiz before students take it. The guide is docs/quizzes.md."])


def _moodle_steps(quiz: Quiz) -> list[str]:
    lines = ['In a question bank, choose Import and "Moodle XML format". Then add the questions to a quiz.']
    if categories := [f"  {category_of(item)}" for item in quiz.items if len(item.variants) > 1]:
        lines += ["Add one random question from each of these categories, and set its marks:", *categories]
    return lines


def _canvas_steps(guides: Path | None) -> list[str]:
    lines = ['In the course\'s Settings, choose Import Course Content and "QTI .zip file".']
    return lines + [f"Mark the written answers with {guides}. Keep it from students."] * bool(guides)


def _points(points: float) -> str:
    return f"{plain(points)} point{'s' * (points != 1)}"


def _check(platform: str, variants: int, seed: int | None, title: str) -> None:
    if platform not in _PLATFORMS:
        raise ValueError(f"--format is {platform!r}, but must be {' or '.join(_PLATFORMS)}.")
    if not 1 <= variants <= MOST_VARIANTS:
        raise ValueError(f"--variants is {variants}, but must be from 1 to {MOST_VARIANTS}.")
    if seed is not None and not 0 <= seed < 10**20:
        raise ValueError(
            f"--seed is {seed}, but must be 0 or more, with at most 20 digits. Leave it out for a random one."
        )
    if len(title) > LONGEST_TITLE:
        raise ValueError(f"--title has {len(title):,} characters, but may have {LONGEST_TITLE}. Shorten it.")
    if found := NOT_IN_XML.search(title):
        raise ValueError(f"--title has the character {found[0]!r}, which a quiz file cannot hold. Remove it.")


def _require_free(path: Path, content: bytes | None) -> None:
    if (path.exists() or path.is_symlink()) and not (path.is_file() and path.read_bytes() == content):
        raise ValueError(
            f"{path} exists already, and is never overwritten with different content. "
            "Move it, or choose another name with --out."
        )
