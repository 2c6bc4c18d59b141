"""Text as people save it: any usual encoding, line end and separator, and names typed loosely."""

import codecs
import csv
import io
import re
import unicodedata
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

MAX_BYTES = 300_000_000
"""The largest file that is read. It also limits a workbook once unpacked."""

SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas"}


def load(path: Path) -> bytes:
    """Return the bytes of a file, or say why not."""
    if not path.is_file():
        fault = "is not a file" if path.exists() else "does not exist"
        raise ValueError(f"{path} {fault}. Check the name and the folder.")
    require_size(path.stat().st_size, path.name)
    return path.read_bytes()


def require_size(size: int, what: str) -> None:
    """Refuse more than `MAX_BYTES`."""
    if size > MAX_BYTES:
        raise ValueError(
            f"{what} holds {size / 1e6:,.0f} MB, and the limit is {MAX_BYTES / 1e6:,.0f} MB. "
            "Save only the columns that you need, or one row for each replication."
        )


def decode(data: bytes) -> tuple[str, str]:
    r"""Return the text, with plain line ends, and the name of its encoding.

    >>> decode(b"Caf\xe9\r\n")
    ('Café\n', 'Windows-1252')
    """
    encoding = "UTF-16" if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "UTF-8"
    head = data[:2_000]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if encoding == "UTF-8" and abs(even - odd) > len(head) / 4:  # UTF-16 without its mark.
        encoding = "UTF-16-BE" if even > odd else "UTF-16-LE"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "UTF-8":
            raise ValueError(f"The file begins as {encoding}, but is damaged. Save it again.") from None
        encoding = "Windows-1252"
        text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
    if len(re.findall(r"[\x01-\x08\x0e-\x19]", text[:2_000])) > 3:
        raise ValueError("The file is not text. Save it as CSV or as .xlsx.")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text.replace("\ufeff", "").replace("\0", "").removesuffix("\x1a"), encoding


def separator(text: str) -> str:
    """Return the separator that most lines use, or a comma. A comma comes last, as it may be a decimal."""
    lines = [line for line in text[:200_000].split("\n")[:200] if line.strip()]
    if lines and (declared := re.match(r'"?sep=(.)', lines[0], re.IGNORECASE)):
        return declared[1]
    bare = [re.sub(r'"[^"]*"', "q", line).rstrip(" ") for line in lines[len(lines) // 3 :]]
    for inside in True, False:  # Padding at the ends of lines counts only if nothing else does.
        for mark in SEPARATORS:
            if 2 * sum(mark in (line.strip(mark) if inside else line) for line in bare) > len(bare):
                return mark
    return ","


def rows(text: str, mark: str | None = None, *, limit: int | None = None) -> Iterator[list[str]]:
    """Yield the cleaned cells of each row, up to its last filled one. A blank row is an empty list.

    >>> list(rows("name; mark;\\n\\nAda ;4,5;"))
    [['name', 'mark'], [], ['Ada', '4,5']]
    """
    head = text if limit is None else text[:2_000_000]
    reader = csv.reader(io.StringIO(head), delimiter=mark or separator(text), skipinitialspace=True)
    try:
        for row in islice(reader, limit):
            cells = [clean(cell) for cell in row]
            while cells and not cells[-1]:
                cells.pop()
            yield cells
    except csv.Error:
        raise ValueError(
            f"A cell that reaches line {reader.line_num:,} is too long. Look for an unclosed quote."
        ) from None


def clean(cell: str) -> str:
    """Return a cell without stray spaces and control characters, and with its accents in one form."""
    if not cell.isprintable():
        cell = re.sub(r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1f\x7f-\x9f\u200b\u202a-\u202e]", "", cell)
    return unicodedata.normalize("NFC", " ".join(cell.split()))


def key(name: str) -> str:
    """Return what is left of a name without letter case, spaces and punctuation.

    >>> key(" [Run Number] ") == key("run_number")
    True
    """
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", name).casefold())
