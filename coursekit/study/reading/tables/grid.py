"""A file's cells, before any of them has a meaning. Results and rosters both begin here."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import Any

import charset_normalizer
import pandas as pd

from ..names import clean, match, unknown
from ..notices import Notice, Question
from ..options import Options
from .numbers import MISSING, is_number

MAX_BYTES = 300_000_000
SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas"}
_ENCODINGS = ["utf_8", "utf_16", "utf_16_le", "utf_16_be", "cp1252"]

Rows = list[list[Any]]


class _Pieces(io.TextIOBase):
    """Text that is handed over in pieces, because to copy a large file takes as long as to parse it."""

    def __init__(self, text: str, first_line: str = "\n") -> None:
        self.pieces = chain([first_line], (text[i : i + 2**18] for i in range(0, len(text), 2**18)))

    def read(self, size: int | None = -1, /) -> str:
        return next(self.pieces, "")


@dataclass
class Grid:
    """Text with its separator, or a sheet, whose cells keep their types."""

    content: str | pd.DataFrame
    width: int
    separator: str | None
    options: Options
    origin: Notice

    def cells(self, first: int, most: int | None = None, *, text: bool = False, **more: Any) -> pd.DataFrame:
        """Return the rows from `first`, counted from 0. The index counts from 1."""
        if isinstance(self.content, pd.DataFrame):
            return self.content.iloc[first:].iloc[:most]
        more |= {"dtype": object, "na_filter": False} if text else {"na_values": MISSING}
        end = self.content.rfind(" ") + 1  # pandas is faster if it need not skip spaces.
        spaced = most or self.content[:1] == " " or self.content.find("\n ", 0, end) >= 0
        spaced = spaced or self.content.find(f"{self.separator} ", 0, end) >= 0
        more |= {"skipinitialspace": bool(spaced), "skip_blank_lines": False, "keep_default_na": False}
        more |= {"sep": self.separator, "skiprows": range(1, first + 1), "nrows": most}
        widest = str(self.separator).join(map(str, range(self.width))) + "\n"  # pandas needs this line first.
        try:
            with warnings.catch_warnings(action="ignore", category=pd.errors.DtypeWarning):
                frame: pd.DataFrame = pd.read_csv(_Pieces(self.content, widest), **more)
        except pd.errors.ParserError:
            raise Question("open_quote") from None
        return frame.set_axis(range(first + 1, first + 1 + len(frame)))

    def rows(self, first: int = 0, most: int | None = None, columns: int | None = None) -> list[list[str]]:
        """Return rows as text, each up to its last filled cell."""
        used = range(min(columns or self.width, self.width))
        rows = self.cells(first, most, text=True, usecols=used).to_numpy()[:, :columns].tolist()
        return [_trimmed(["" if pd.isna(cell) else clean(str(cell)) for cell in row]) for row in rows]

    @cached_property
    def head(self) -> list[list[str]]:
        """The top left corner, from which the table and the format are found."""
        return self.rows(0, max(30, min(200, 40_000 // self.width)), 100)


def load(path: Path) -> bytes:
    if not path.is_file():
        raise Question("no_file", path=path)
    _require_size(path.stat().st_size)
    return path.read_bytes()


def decode(data: bytes, encoding: str | None = None) -> tuple[str, str]:
    """Return the text, and the name of its encoding."""
    allowed: Any = {"cp_isolation": [encoding] if encoding else _ENCODINGS}
    allowed |= {"threshold": 1e9} if encoding else {}  # The user's word counts, however odd the text looks.
    if (found := charset_normalizer.from_bytes(data, **allowed).best()) is None:
        raise Question("not_text", encoding=repr(encoding) if encoding else "UTF-8, UTF-16 or Windows-1252")
    return str(found), found.encoding.upper().replace("_", "-").replace("CP125", "Windows-125")


def read_grid(data: bytes, options: Options, *wanted: Callable[[Rows], bool]) -> Grid:
    """Tell a workbook from text by the content. The first of `wanted` that a sheet passes picks the sheet."""
    _require_size(len(data))
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise Question("old_workbook")
    if data.startswith(b"PK\x03\x04"):
        grid = _sheet_grid(data, options, wanted)
    elif options.sheet is not None:
        raise Question("no_workbook", sheet=options.sheet)
    else:
        text, encoding = decode(data, options.encoding)
        grid = _text_grid(text, options, Notice("encoding", {"encoding": encoding}))
    packed = [row[0] for row in grid.head if len(row) == 1 and re.search("[,;]", row[0])]
    if 2 * len(packed) > sum(map(bool, grid.head)) and not all(map(is_number, packed)):
        # A spreadsheet has taken each whole line for one cell.
        return _text_grid("\n".join(map(",".join, grid.rows())), options, grid.origin)
    return grid


def _text_grid(text: str, options: Options, origin: Notice) -> Grid:
    text = re.sub(r"\r+\n?", "\n", text) if re.search(r"\r(?!\n)", text[:20_000]) else text
    mark = options.separator or _separator(text, options.decimal)
    mark = {"tab": "\t", "\\t": "\t", "space": " "}.get(mark.lower(), mark)
    if mark == " ":
        text, mark = re.sub(r'("[^"\n]*")| +', lambda m: m[1] or "\t", re.sub(r"(?m)^#? +", "", text)), "\t"
    if len(mark.encode()) != 1 or mark in '"\r\n':
        raise Question("wrong_separator", separator=mark)
    text = text.removeprefix("\ufeff").rstrip("\x1a").replace("\0", "")
    others, width = bytes(set(range(256)) - {ord(mark), ord("\n")}), 1
    outline = b"".join(piece.encode().translate(None, others) for piece in _Pieces(text).pieces) + b"\n"
    while (place := outline.find(mark.encode() * width)) >= 0:
        width = outline.index(b"\n", place) - place + 1
    _require_size(width * outline.count(b"\n"))
    return Grid(text, width, mark, options, origin)


def _separator(text: str, decimal: str | None) -> str:
    """Return the separator that most lines use. A comma comes last, because it may mark decimals."""
    lines = [line.rstrip(" \r") for line in text[:400_000].split("\n")[:200] if line.strip()]
    if lines and (declared := re.match(r'\ufeff?"?sep=(.)', lines[0], re.IGNORECASE)):
        return declared[1]
    lines = [re.sub(r'"[^"]*"', "q", line[:2_000]) for line in lines]
    later = lines[len(lines) // 3 :]
    patterns = [(mark, f"[^{mark}][{mark}]+[^{mark}]") for mark in SEPARATORS]
    patterns += [*((mark, f"[{mark}]") for mark in SEPARATORS), (" ", r"^ *([^\s,]+ +)+[-+.\d][-+.\deE]*$")]
    patterns.insert(3, (" ", r"^ *(-?[\d.]+(,\d+)? +)+-?[\d.]+(,\d+)?$"))
    used = (m for m, p in patterns if 2 * sum(bool(re.search(p, line)) for line in later) > len(later))
    mark, names = next(used, ","), [line for line in lines if not re.fullmatch(r" *-?\d+(,\d+)?", line)]
    if mark == "," and "," in "".join(later) and not set(names) & set(later[:-1] or later):
        if not (names or decimal):  # Each line is one number with a decimal comma, or two whole numbers.
            raise Question("comma", cell=next(line for line in later if "," in line))
        return ";" if (("," not in names[-1]) if names else decimal == ",") else ","
    return mark


def _sheet_grid(data: bytes, options: Options, wanted: tuple[Callable[[Rows], bool], ...]) -> Grid:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings(action="ignore"):
            _require_size(sum(part.file_size for part in archive.infolist()))
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            heads = {page.title: _sheet_rows(page, 200) for page in book.worksheets}
            passed = ([name for name, rows in heads.items() if test(rows)] for test in wanted)
            names = next(filter(None, passed), list(heads)[:1])
            if options.sheet is None and len(names) > 1:
                raise Question("several_sheets", sheets=names, first=names[0])
            if (name := match(options.sheet or names[0], list(heads))) is None:
                raise unknown(str(options.sheet), "sheet", list(heads))
            rows = _sheet_rows(book[name], None)
    except Question:
        raise
    except Exception:  # A damaged archive fails in a dozen ways, and the cure is the same.
        raise Question("damaged_workbook") from None
    width = max([1, *map(len, rows)])
    _require_size(8 * width * len(rows))
    rows = [row + [None] * (width - len(row)) for row in rows]
    frame = pd.DataFrame(rows, range(1, len(rows) + 1), dtype=object)
    return Grid(frame, width, None, options, Notice("sheet", {"sheet": name, "sheets": list(heads)}))


def _sheet_rows(page: Any, most: int | None) -> Rows:
    page.reset_dimensions()  # Some programs state a wrong size.
    return _trimmed([_trimmed([_shown(cell) for cell in row]) for row in page.iter_rows(max_row=most)])


def _shown(cell: Any) -> Any:
    """Return a cell's value. The number 123 in the format 00000 is the text "00123", as Excel shows it."""
    padded = isinstance(cell.value, int) and re.fullmatch("00+", cell.number_format or "")
    return str(cell.value).zfill(len(cell.number_format)) if padded else cell.value


def _trimmed(items: list[Any]) -> list[Any]:
    while items and items[-1] in (None, "", []):
        items.pop()
    return items


def _require_size(size: int) -> None:
    if size > MAX_BYTES:
        raise Question("too_large", size=size / 1e6, limit=MAX_BYTES / 1e6)
