"""What marking writes: the table of marks, a report, each student's feedback, and two pages on the class."""

from pathlib import Path

import jinja2

from ...analysis.checks import plural
from ...common.files import write_whole
from ...common.names import listed
from ...study.reading.names import clean
from ..content import TEMPLATES
from ..ledger import deliver
from .earlier import EARLIER, MARKS
from .gradebook import Gradebook
from .hand_marks import HAND_MARKS
from .marking import Marking
from .rendering import rendered, with_code
from .slips import tally
from .tables import as_text, csv_bytes

WRITTEN, SLIPS, REPORT = "written.html", "slips.html", "report.txt"
FEEDBACK, GRADEBOOK = "feedback", "gradebook.csv"


def write_marks(marking: Marking, out: Path, book: Gradebook | None = None) -> None:
    """Write everything into `out`, over an earlier marking. If any is edited, write none."""
    pages = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES), autoescape=True, trim_blocks=True, auto_reload=False
    )
    pages.filters |= {"rendered": rendered, "number": _number, "with_code": with_code}
    key, results = marking.key, marking.results
    shared = {"key": key, "format": _format(marking), "out_of": marking.out_of}
    tallies = sorted((tally(q, results) for q in key.marked), key=lambda t: t.right / max(t.students, 1))
    texts = {
        EARLIER: marking.read.text(key),  # First, so that no mark is ever written without its source.
        REPORT: f"{report(marking)}\n",
        WRITTEN: pages.get_template("written.html").render(results=results, **shared),
        SLIPS: pages.get_template("slips.html").render(tallies=[t for t in tallies if t.students], **shared),
    }
    for result in (result for result in results if not result.is_copied):
        page = pages.get_template("feedback.html").render(result=result, **shared)
        texts[f"{FEEDBACK}/{result.student.file}.html"] = page
    files = {name: text.encode("utf-8", "replace") for name, text in texts.items()}
    deliver({**files, MARKS: _table(marking), **({GRADEBOOK: book.content} if book else {})}, out)
    if extended := marking.hand_marks.extended(results, key):
        write_whole(out / HAND_MARKS, extended, replace=True)


def report(marking: Marking) -> str:
    """Return what the instructor should read first: who needs attention, and how each question went."""
    key, results = marking.key, marking.results
    totals = [result.total for result in results if result.total is not None]
    lines = [key.title, f"Marked {len(totals):,} of {plural(len(results), 'student')}."]
    if totals:
        lines[-1] += f" The mean is {sum(totals) / len(totals):.1f} out of {marking.out_of:g}."
    if marking.kept:
        lines.append(
            f"The marks of {plural(marking.kept, 'student')} are kept from work that was read before."
        )
    if waiting := marking.waiting:
        lines.append(
            f"Not in the total until you enter marks in {HAND_MARKS}: {listed(waiting, whole=True)}."
        )
    if unmarked := [result.student.id for result in results if result.unmarked]:
        lines.append(f"Still to mark in {HAND_MARKS}: written answers of {listed(unmarked)}.")
    sections = {
        "To look at:": [
            f"{r.student.id}: {r.status}. {r.details}" for r in results if r.problems or r.details
        ],
        "Changed by the new work:": [
            f"{student}: the total was {total:g} before." for student, total in marking.altered.items()
        ],
        "Files that belong to no student:": marking.unplaced,
        "By question:": [],
    }
    for counted in (tally(question, results) for question in key.marked if totals):
        question = counted.question
        entries = [f"{question.title} ({question.name}): {counted.right:,} of {counted.students:,} right."]
        kind = "wrong choice" if question.kind == "choice" else "slip"
        entries += [f'  Commonest {kind} ({plural(n, "student")}): "{s.text}"' for s, n in counted.slips[:1]]
        sections["By question:"] += entries
    for heading, entries in sections.items():
        lines += ["", heading, *(f"  {entry}" for entry in entries)] if entries else []
    # A file's name can hold line ends and terminal codes.
    return "\n".join(line[: len(line) - len(line.lstrip(" "))] + clean(line) for line in lines)


def next_steps(marking: Marking, out: Path, book: Gradebook | None) -> str:
    """Say where the files are, and what remains to be done."""
    lines = [
        f"The marks are in {out / MARKS}, and each student's page is in {out / FEEDBACK}",
        f"How often each slip was made: {out / SLIPS}",
    ]
    if any(r.points(q) is None and r.is_judged for r in marking.results for q in marking.key.written):
        lines.append(f"Read {out / WRITTEN}, enter marks in {out / HAND_MARKS}, and run this command again.")
    if book:
        lines += ["", f"{out / GRADEBOOK} is for {book.platform}.", *book.notes]
        if marking.waiting:
            lines.append(
                "Warning: a written question has no marks yet, and is not in these totals. If it should "
                "count, do not import this file. Enter its marks, and run this command again."
            )
    elif (out / GRADEBOOK).exists():
        lines.append(f"{out / GRADEBOOK} is from an earlier marking. Give --gradebook to make it again.")
    return "\n".join(lines)


def _format(marking: Marking) -> int:
    """In format 1, a column is a bare name, a mark is 0 or 1, and the total leaves out written answers."""
    is_plain = marking.key.is_plain and marking.results[0].counted == marking.key.marked
    return 1 if is_plain and not any(result.by_hand for result in marking.results) else 2


def _table(marking: Marking) -> bytes:
    questions, version = [*marking.key.marked, *marking.key.written], _format(marking)
    rows: list[list[object]] = [
        [
            "student",
            "status",
            "total",
            "out_of",
            *(as_text(q.name) for q in questions),
            "file",
            "notes",
            "format",
        ]
    ]
    for result in marking.results:
        numbers = map(_number, [result.total, marking.out_of, *map(result.points, questions)])
        words = map(as_text, [result.file, result.details])
        rows.append([as_text(result.student.id), result.status, *numbers, *words, version])
    return csv_bytes(rows)


def _number(value: float | None) -> str:
    return "" if value is None else f"{value:.10g}"
