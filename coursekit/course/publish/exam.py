"""A paper exam in several versions, each with its key."""

import json
import secrets
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from ...analysis.checks import plural
from ...common.files import remove_drafts, write_whole
from ..bank.catalogue import draw
from ..bank.choosing import Chosen, points_text, suits_paper
from ..bank.questions import Number, Question, unindented
from ..prose import markdown
from .exam_pages import PAPER_SIZES, Heading, key_page, paper_page
from .exam_versions import LETTERS, Item, Version, draw_versions
from .extras import require_extra
from .question_data import is_plain, values_in

EXAM_FORMAT = 1
RECORD, PAPERS, KEYS = "exam.json", "papers", "keys"
MOST_VALUES, LONGEST_TITLE = 200, 120
_REASONS = {
    "computer": "needs a computer",
    "data": f"has data that cannot be printed as tables of {MOST_VALUES} values or fewer",
    "needs": "builds on a question that does not suit paper",
}


@dataclass(frozen=True)
class Exam:
    """What was written into `out`. `left_out` gives the kind of reason for each question, by its id."""

    out: Path
    seed: int
    versions: list[Version]
    left_out: dict[str, str]


def write_exam(
    chosen: Sequence[Chosen],
    out: Path,
    *,
    versions: int = 2,
    seed: int | None = None,
    title: str | None = None,
    paper: str = "a4",
) -> Exam:
    """Write each version into `out`/papers, and its key into `out`/keys. No file is ever replaced.

    Without a seed, it takes that of the exam in `out` if there is one, so that a killed command can finish.
    """
    title = " ".join((title or "").split()) or "Exam"
    _check(versions, seed, title, paper)
    taken, left_out = _for_paper(chosen)
    require_extra("slides")
    record = {
        "format": EXAM_FORMAT,
        "title": title,
        "paper": paper,
        "questions": [[one.question.id, one.points] for one in taken],
    }
    heading = Heading(title, paper, _seed(out, record, seed))
    drawn = draw_versions(taken, versions, heading.seed)
    files = {out / RECORD: json.dumps(record | {"seed": heading.seed}, indent=1)}
    for version in drawn:  # The key comes first, so that no paper is ever without one.
        files[out / KEYS / f"key-{version.letter}.html"] = key_page(version, heading)
        files[out / PAPERS / f"version-{version.letter}.html"] = paper_page(version, heading)
    _write(files)
    return Exam(out, heading.seed, drawn, left_out)


def report(exam: Exam) -> str:
    """Say what was written, what was left out, and what the instructor should look at."""
    items, letters = exam.versions[0].items, [version.letter for version in exam.versions]
    lines = [
        f"Wrote {plural(len(letters), 'version')} ({', '.join(letters)}) of an exam with "
        f"{plural(len(items), 'question')} and {points_text(sum(item.points for item in items))}. "
        f"Its seed is {exam.seed}.",
        f"  For the students: {exam.out / PAPERS}",
        f"  For the markers:  {exam.out / KEYS}",
        "Open each file in a browser, and print it.",
    ]
    for kind, reason in _REASONS.items():
        if ids := [id for id, why in exam.left_out.items() if why == kind]:
            lines.append(f"Left out, because {'each' if ids[1:] else 'it'} {reason}: {' '.join(ids)}")
    cautions = (caution for version in exam.versions for item in version.items for caution in _cautions(item))
    return "\n".join([*lines, *dict.fromkeys(cautions)])


def _cautions(item: Item) -> Iterator[str]:
    question = item.asked.question
    if item.repeats:
        yield f"{question.id} has the same numbers in some versions, because it draws too few others."
    for function in item.tables.right.untabled if item.tables else []:
        yield f"{question.id} uses {function}, which no printed table gives. Check that it can be answered."
    inline = [
        child for token in markdown().parse(unindented(question.wording)) for child in token.children or []
    ]
    if any(token.type == "image" and not str(token.attrs["src"]).startswith("data:") for token in inline):
        yield f"{question.id} links to a picture, which the pages do not hold. Draw it in the setup instead."


def _check(versions: int, seed: int | None, title: str, paper: str) -> None:
    if not 1 <= versions <= len(LETTERS):
        raise ValueError(
            f"--versions is {versions}, but must be from 1 to {len(LETTERS)}. Each has a letter."
        )
    if seed is not None and seed < 0:
        raise ValueError(f"--seed is {seed}, but must be 0 or more. Leave it out to get a random one.")
    if len(title) > LONGEST_TITLE:
        raise ValueError(
            f"--title has {len(title):,} characters, but the top of a page has room for {LONGEST_TITLE}. "
            "Shorten it."
        )
    if paper not in PAPER_SIZES:
        raise ValueError(f"--paper is {paper!r}, but must be {' or '.join(PAPER_SIZES)}.")


def _for_paper(chosen: Sequence[Chosen]) -> tuple[list[Chosen], dict[str, str]]:
    left_out: dict[str, str] = {}
    for one in chosen:
        if why := _unsuited(one.question, left_out):
            if one.named:
                raise ValueError(
                    f"{one.question.id} {_REASONS[why]}, so it cannot be in a paper exam. Leave it out. "
                    "coursekit questions shows which questions suit paper."
                )
            left_out[one.question.id] = why
    taken = [one for one in chosen if one.question.id not in left_out]
    if not taken:
        raise ValueError("None of these questions suits paper. coursekit questions shows which do.")
    if not any(one.points for one in taken):
        raise ValueError(
            "--points gives 0 points to every question that suits paper. At least one must count."
        )
    return taken, left_out


def _unsuited(question: Question, left_out: dict[str, str]) -> str:
    if not suits_paper(question):
        return "computer"
    data = draw(question, 0).data if isinstance(question, Number) else None
    if not is_plain(data) or len(values_in(data)) > MOST_VALUES:
        return "data"
    return "needs" if any(f"{question.lesson}:{name}" in left_out for name in question.needs) else ""


def _seed(out: Path, record: dict[str, object], seed: int | None) -> int:
    """Return the seed to use, unless `out` holds another exam."""
    for folder in out, out / PAPERS, out / KEYS:
        if folder.exists() and not folder.is_dir():
            raise ValueError(f"{folder} is a file, but must be a folder. Choose another folder with --out.")
    if not (out / RECORD).exists():
        return secrets.randbelow(10**12) if seed is None else seed
    try:
        stored = json.loads((out / RECORD).read_bytes())
        newer, earlier = stored["format"] > EXAM_FORMAT, int(stored["seed"])
    except (ValueError, KeyError, TypeError):
        raise _in_the_way(out / RECORD) from None
    if newer:
        raise ValueError(f"{out} was made by a newer coursekit. Upgrade this one, or name another folder.")
    wanted = record | {"seed": earlier if seed is None else seed}
    if differing := [name for name, value in wanted.items() if stored.get(name) != value]:
        what = {"paper": "paper size", "questions": "questions or points"}.get(differing[0], differing[0])
        raise ValueError(
            f"{out} holds an exam that differs from this one in its {what}. An exam is never replaced, "
            "because only its own keys can mark it. Choose another folder with --out."
        )
    return earlier


def _write(files: dict[Path, str]) -> None:
    """Write the files that are missing. If any that exists is different, write none."""
    for path, text in files.items():
        if path.exists() and path.read_bytes() != text.encode("utf-8"):
            raise _in_the_way(path)
    for folder in {path.parent for path in files}:
        remove_drafts(folder)
    for path, text in files.items():
        if not path.exists():
            write_whole(path, text)


def _in_the_way(path: Path) -> ValueError:
    return ValueError(
        f"{path} differs from what this command would write, and is never overwritten. Either it has been "
        "edited, or a question has changed since it was made. Choose another folder with --out."
    )
