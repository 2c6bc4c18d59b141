"""Reading a returned notebook: its records, and what its cells say of them. Nothing in it is ever run."""

import ast
import hashlib
import json
import math
import re
import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from typing import Any

from ...study.reading.tables.grid import decode
from ..bank.answers import is_blank
from ..bank.judge import Recorded
from ..sheets.answer_cells import cell_digest, handed_in, sets
from ..sheets.homework_sheet import HOMEWORK_FORMAT, HOMEWORK_RECORD, TICKET, as_ticket
from ..sheets.worksheet import RECORD
from .answer_key import Asked

_ASSIGNMENT = re.compile(r"(?m)^[ \t]*(?:\w*answer|text) *=")
_HANDING_IN = re.compile(r"sheet\.(?:check|write)\(")
_OURS = re.compile(
    r"## (Check|Build|Stretch)\n|That completes the course"
)  # The second is from release 0.1.0.
_LONGEST_PARSED = 20_000


@dataclass(frozen=True)
class Record:
    """One answer as a sheet recorded it.

    Attributes
    ----------
    stale
        Whether the question's cells were worked on afterwards.
    edited
        Whether the cell that set the answer is no longer as it was run, or has failed.
    borrowed
        Whether the answer's variable got its value elsewhere than in this question's cells.
    typed
        The value that the answer's cell holds now, if it is a number, a pair of numbers or text.
    """

    ticket: str
    question: str
    answer: Recorded
    fingerprint: str | None
    time: str
    coursekit: str
    stale: bool = False
    edited: bool = False
    borrowed: bool = False
    typed: Recorded = None


@dataclass
class Submission:
    """One returned file.

    Attributes
    ----------
    path, source
        Where it lies within what was returned, and where that was.
    fault
        Why it cannot be read, as the end of a sentence that begins with its name.
    is_notebook
        Whether it is, or was meant to be, a notebook. A platform adds receipts and index pages.
    tickets, assignment
        Those of the sheet that it was made from, which identify it even if it has no records.
    practised
        Whether it holds output of a practice sheet, which gives verdicts.
    prose
        What the student has typed in Markdown cells, by the question under which it stands.
    """

    path: str
    fault: str = ""
    is_notebook: bool = True
    tickets: list[str] = field(default_factory=list)
    assignment: str = ""
    records: list[Record] = field(default_factory=list)
    practised: bool = False
    prose: dict[str, str] = field(default_factory=dict)
    digest: str = ""
    source: str = ""


@dataclass(frozen=True)
class _Cell:
    source: str
    count: float
    outputs: list[dict[str, Any]]


def read_submission(path: str, data: bytes, questions: Sequence[Asked]) -> Submission:
    """Read one file. A notebook is known by its content, since downloads gain suffixes such as .txt."""
    named = ".ipynb" in [suffix.lower() for suffix in PurePosixPath(path).suffixes]
    found = Submission(path, is_notebook=named, digest=hashlib.sha256(data).hexdigest()[:16])
    text = ""
    try:
        text = decode(data)[0]
        notebook = json.loads(text)
        cells = [
            _Cell(_source(cell), float(cell.get("execution_count") or 0), cell.get("outputs") or [])
            for cell in notebook["cells"]
            if cell["cell_type"] == "code"
        ]
        found.is_notebook = True
        ours = notebook.get("metadata", {}).get("coursekit", "")
        found.tickets = re.findall(TICKET, str(ours))
        found.assignment = str(ours.get("assignment", "")) if isinstance(ours, dict) else ""
        digests = {cell_digest(cell.source) for cell in cells}
        for place, cell in enumerate(cells):
            typed = re.findall(r"""(?:ticket|my_code) *= *["']([^"']*)""", cell.source)
            found.tickets += [ticket for ticket in map(as_ticket, typed) if re.fullmatch(TICKET, ticket)]
            _read_outputs(found, cells, place, digests)
        found.prose = _added_prose(
            [_source(c) for c in notebook["cells"] if c["cell_type"] != "code"], questions
        )
    except (ValueError, KeyError, TypeError, AttributeError, OverflowError, RecursionError):
        found.fault = "is damaged" if found.is_notebook else "is not a notebook"
        found.records = []
        # A cut-off notebook, or one saved as HTML or a script, may still say whose it is. A key or a list
        # of codes has everybody's ticket.
        tickets = list(dict.fromkeys(re.findall(TICKET, text)))
        is_ours = '"students": [' in text or path.lower().endswith(".csv")
        found.tickets = [] if is_ours else tickets
    return found


def _read_outputs(found: Submission, cells: list[_Cell], place: int, digests: set[str]) -> None:
    for output in cells[place].outputs:
        data = output.get("data", {})
        found.practised |= RECORD in data
        if (record := data.get(HOMEWORK_RECORD)) is None:
            continue
        if record["format"] > HOMEWORK_FORMAT:
            found.fault = "was run with a newer coursekit, which you need to read it"
            continue
        answer = None if record["answer"] is None else _recorded(record["answer"])
        ticket, question, time, release = (
            str(record[k]) for k in ("ticket", "question", "time", "coursekit")
        )
        signs = _signs(question, answer, cells, place)
        signs["edited"] |= record.get("cell") is not None and record["cell"] not in digests
        found.records.append(Record(ticket, question, answer, record["fingerprint"], time, release, **signs))


def _recorded(answer: Any, depth: int = 0) -> Any:
    """Return text, a finite number, or lists of them, two deep at most. Anything else is damage."""
    if isinstance(answer, list) and depth < 2:
        return [_recorded(item, depth + 1) for item in answer]
    if not isinstance(answer, str) and not math.isfinite(answer := float(answer)):
        raise ValueError(answer)
    return answer


def _signs(question: str, answer: object, cells: list[_Cell], place: int) -> dict[str, Any]:
    """Return the fields of a record that come from the cells around it."""
    cell, start = cells[place], place
    while start and not _HANDING_IN.search(cells[start - 1].source):
        start -= 1
    variable = handed_in(cell.source, question)
    setters = [n for n, other in enumerate(cells) if variable and sets(other.source, variable)]
    own = [cells[n] for n in setters if start <= n <= place]
    filled = [value for setter in own if (value := _typed(setter.source, variable)) is not ...]
    run_before = [n for n in setters if 0 < cells[n].count <= cell.count]
    latest = max(run_before, key=lambda n: cells[n].count, default=place)
    # Counts begin again with each kernel, so another question's cell may seem to have run in between.
    set_elsewhere = not start <= latest <= place and all(
        not 0 <= cell.count - c.count <= 1 for c in own if c.count
    )
    # On a sheet of release 0.1.0, all the questions share one variable.
    is_shared = bool(variable) and any(f", {variable})" in c.source for c in cells if c.source != cell.source)
    if answer is None:
        above = own or cells[max(place - 1, 0) : place]
        stale = any(_is_filled(question.rpartition(":")[2], other.source) for other in above)
    else:
        working = (
            c for c in cells[start:place] if re.search("=|def ", c.source) and "sheet." not in c.source
        )
        stale = any(other.count > (cell.count or math.inf) for other in [*own, *working])
    return {
        "stale": stale,
        "edited": any(output.get("output_type") == "error" for setter in own for output in setter.outputs),
        "borrowed": (set_elsewhere or not filled) if is_shared else (set_elsewhere and bool(own)),
        "typed": filled[-1] if filled else None,
    }


def _is_filled(name: str, source: str) -> bool:
    """Say whether a cell holds an answer in place of its dots."""
    if f"def {name}(" in source:
        return not source.rstrip().endswith(("...", "pass"))
    _, *after = _ASSIGNMENT.split(source)
    return bool(after and re.search(r"\w", re.sub(r'#.*|\bNone\b|\br"""', "", after[-1])))


def _typed(source: str, variable: str) -> Any:
    """Return the plain value that the code gives to the variable last, or the dots. Otherwise return None."""
    try:
        with warnings.catch_warnings(action="ignore"):
            statements = ast.parse(source if len(source) < _LONGEST_PARSED else "").body
        match [
            statement
            for statement in statements
            if re.search(rf"\b{variable}\b *\S?=", ast.unparse(statement))
        ]:
            case [*_, ast.Assign(targets=[ast.Name()], value=typed)]:
                value = ast.literal_eval(typed)
                return ... if is_blank(value) else _recorded(list(value) if type(value) is tuple else value)
    except (SyntaxError, ValueError, TypeError, OverflowError, RecursionError, MemoryError):
        pass
    return None


def _added_prose(cells: list[str], questions: Sequence[Asked]) -> dict[str, str]:
    """Return the text that is not the sheet's own, by the question under whose heading it stands."""
    by_title = {" ".join(question.title.split()): question for question in questions}
    added: dict[str, list[str]] = {}
    current = None
    for text in cells:
        first, _, rest = text.strip().partition("\n")
        heading = " ".join(first.lstrip("#").split()) if first.startswith("#") else ""
        if asked := by_title.get(heading) or by_title.get(re.sub(r" \([\d.]+ points?\)$", "", heading)):
            current, text = asked, rest.replace(asked.wording, "")
        if current and not _OURS.match(text) and re.search(r"\w", text):
            added.setdefault(current.name, []).append(text.strip())
    return {name: "\n\n".join(texts) for name, texts in added.items()}


def _source(cell: dict[str, Any]) -> str:
    return "".join(cell.get("source", ""))
