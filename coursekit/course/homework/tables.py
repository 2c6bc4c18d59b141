"""Tables that pass through an instructor's spreadsheet: rosters, marks and gradebooks."""

import csv
import io
import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from ...study.reading.names import clean
from ...study.reading.options import Options
from ...study.reading.tables.grid import SEPARATORS, Grid, decode, load, read_grid

MOST_ROWS = 200_000
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_QUOTED = re.compile(r'(?<![^,;|\t\n])"((?:[^"]++|"")*+)"(?![^,;|\t\n])')
_FORMULA = r'(?=[ "]*[-=+@＝＋－＠])'

Rows = dict[int, list[str]]
"""The filled rows, by their number in a spreadsheet."""


def read_rows(path: Path, **table: Any) -> list[list[str]]:
    """Return the filled rows, all of one length. `table` holds `sheet`, `encoding` and `separator`.

    A cell is text, with its line breaks and without the spaces around it. Title rows are kept.
    """
    return list(numbered_rows(path, **table).values())


def numbered_rows(path: Path, wanted: Callable[[list[list[Any]]], bool] = any, **table: Any) -> Rows:
    """Return the rows of `read_rows` by number. Of a workbook's sheets, take the one that is `wanted`."""
    grid, passages = _grid(load(path), Options(**table), wanted)
    cells = grid.cells(0, MOST_ROWS + 1, text=True).to_numpy().tolist()
    if len(cells) > MOST_ROWS:
        raise ValueError(f"{path.name} has over {MOST_ROWS:,} rows, which is the limit. Split it.")
    texts = (["" if pd.isna(cell) else str(cell) for cell in row] for row in cells)
    rows = {n: [passages.get(cell, cell).strip() for cell in row] for n, row in enumerate(texts, start=1)}
    rows = {n: row for n, row in rows.items() if any(row) and not re.fullmatch("(?i)sep=.?", "".join(row))}
    width = max((i for row in rows.values() for i, cell in enumerate(row, start=1) if cell), default=0)
    return {number: row[:width] for number, row in rows.items()}


def _grid(
    data: bytes, options: Options, wanted: Callable[[list[list[Any]]], bool]
) -> tuple[Grid, dict[str, str]]:
    """Return the grid, and the long cells for which it holds a stand-in, since it reads line by line."""
    passages: dict[str, str] = {}

    def set_aside(quoted: re.Match[str]) -> str:
        if "\n" not in quoted[1] and len(quoted[1]) < 1_000:
            return quoted[0]
        passages[stand_in := f"\ue000{len(passages)}"] = quoted[1].replace('""', '"')
        return stand_in

    if not data.startswith(_WORKBOOKS):
        text = re.sub(r"\r+\n?", "\n", decode(data, options.encoding)[0].removeprefix("\ufeff"))
        text = _QUOTED.sub(set_aside, text)
        options = replace(options, encoding="utf_8", separator=options.separator or _even_separator(text))
        data = text.encode("utf-8", "replace")
    return read_grid(data, options, wanted, any), passages


def _even_separator(text: str) -> str | None:
    """Return a separator that every row has equally often. Prose in the cells may be full of the others."""
    lines = [line for line in _QUOTED.sub("q", text).split("\n") if line.strip()]
    rows = [line for line in lines if any(mark in line for mark in SEPARATORS)]  # The others are remarks.
    counts = {mark: {row.count(mark) for row in rows} for mark in SEPARATORS}
    even = [mark for mark, found in counts.items() if len(found) == 1 and 0 not in found]
    return even[0] if len(even) == 1 and 2 * len(rows) > len(lines) else None


def csv_bytes(rows: Iterable[Iterable[object]], **form: Any) -> bytes:
    """Return a CSV that begins with the mark by which Excel knows UTF-8. None is an empty cell."""
    text = io.StringIO()
    csv.writer(text, **form).writerows(rows)
    return text.getvalue().encode("utf-8-sig", "replace")


def as_text(cell: str) -> str:
    """Keep a spreadsheet from taking a cell for a formula, even one that separates cells at semicolons.

    >>> as_text("=1+1;@A1")
    "'=1+1;'@A1"
    """
    return re.sub(f"(^|;){_FORMULA}", r"\1'", clean(cell))


def plain_id(text: str) -> str:
    """Return an ID without the marks by which a spreadsheet or Brightspace keeps it as text.

    >>> [plain_id(text) for text in ('="007"', "'007", "#007", "7.0")]
    ['007', '007', '007', '7']
    """
    return re.sub(r"""^="(.*)"$|^'(\d+)$|^(\d+)\.0$""", r"\1\2\3", clean(text).lstrip("# "))


def folded_id(text: str) -> str:
    """Return the form in which two spellings of one student's ID are equal.

    >>> folded_id(" #ASilva "), folded_id(as_text("-x1"))
    ('asilva', '-x1')
    """
    return re.sub(f"(^|;)'{_FORMULA}", r"\1", plain_id(text)).casefold()
