"""From cells to numbers: missing values, decimal commas, thousands, and units beside the number."""

import re
import unicodedata
from collections.abc import Iterable

import numpy as np
import pandas as pd

from .table import Table
from .text import clean

_NO_VALUE = "- -- – — . ? NA N/A n/a na n.a. <NA> NaN nan NAN -nan null NULL missing"
_FORMULA_ERRORS = "#N/A #DIV/0! #VALUE! #NUM! #REF! #NAME? #NULL!"
MISSING = ["", *_NO_VALUE.split(), *_FORMULA_ERRORS.split()]
_ABSENT = {word.casefold() for word in [*MISSING, "None"]}  # "None" may also name a scenario.
_WORDS = {"true": 1.0, "false": 0.0, "inf": np.inf, "-inf": -np.inf, "infinity": np.inf, "-infinity": -np.inf}
_CELL = re.compile(
    r"(?P<sign>[-+]?)(?P<money>[$€£]?) ?(?P<digits>[-+]?[.,]?\d(?:[\d.,]|[ '’](?=\d{3}))*(?:[eE][-+]?\d+)?)"
    r" ?(?P<unit>\[[^\]]*\]|[%$€£]|[^\W\d_]+(?:/[^\W\d_]+)?)?"
)


def is_number(cell: str) -> bool:
    """Say whether a cell holds a number, however it is dressed."""
    return cell.casefold() in _WORDS or _parts(cell) is not None


def is_missing(cell: str) -> bool:
    """Say whether a cell stands for a missing value."""
    return cell.casefold() in _ABSENT


def decimal_mark(cells: Iterable[str], *, semicolons: bool = False) -> str:
    """Return the decimal mark that these cells show. "1,234" alone shows none."""
    numbers = [parts["digits"] for cell in cells if (parts := _parts(cell))]
    with_point = [n for n in numbers if "." in n and _value(n, ".") is not None]
    with_comma = [n for n in numbers if "," in n and _value(n, ",") is not None]
    sure_points = sum(_value(n, ",") is None for n in with_point)
    sure_commas = sum(_value(n, ".") is None for n in with_comma)
    if sure_commas > sure_points:
        return ","
    if sure_points or not with_comma:
        return "."
    if semicolons and not with_point:  # A spreadsheet parts cells with semicolons when the comma is taken.
        return ","
    raise ValueError(
        f"The comma in {with_comma[0]!r} may mark decimals or thousands. "
        'Pass --decimal "," if it marks decimals, or else --decimal ".".'
    )


def convert(table: Table, decimal: str | None, *, names: list[str]) -> None:
    """Turn each column of text that is meant as numbers into numbers, or record why that fails.

    In the columns of `names`, a cell such as "2 nurses" is a name and not a number with its unit.
    """
    texts = {column: _sample(table.frame[column]) for column in table.columns if table.is_text(column)}
    numeric = [column for column, cells in texts.items() if _meant_as_numbers(cells)]
    numeric = [c for c in numeric if c not in names or not re.search(r"[^\W\deE]", "".join(texts[c]))]
    mark = decimal or decimal_mark(cell for column in numeric for cell in texts[column])
    for column in numeric:
        try:
            table.frame[column] = _numbers(table, column, mark)
        except ValueError as flaw:
            table.flaws[column] = str(flaw)


def _numbers(table: Table, column: str, mark: str) -> np.ndarray:
    codes, cells = pd.factorize(table.frame[column].to_numpy(dtype=object))
    values = np.full(len(cells) + 1, np.nan)  # The last is for code -1, an empty cell.
    if mark == ".":
        values[:-1] = pd.to_numeric(cells, errors="coerce")
    units = {} if np.isnan(values).all() else {"": 0}

    def flaw(i: int, fault: str) -> ValueError:
        row = table.first_row(codes == i)
        return ValueError(f"Row {row} has {str(cells[i])[:60]!r} under {column!r}, which {fault}.")

    for i in map(int, np.flatnonzero(np.isnan(values[:-1]))):
        cell = clean(str(cells[i]))
        if not isinstance(cells[i], str) and isinstance(cells[i], int | float):
            values[i] = cells[i]
        elif cell.casefold() in _WORDS:
            values[i] = _WORDS[cell.casefold()]
        elif not is_missing(cell):
            parts = _parts(cell)
            value = _value(parts["sign"] + parts["digits"], mark) if parts else None
            if parts is None or value is None:
                raise flaw(i, f"is not a number written like -1234{mark}5")
            values[i] = value
            units.setdefault(parts["money"] + (parts["unit"] or ""), i)
            if len(units) > 1:
                raise flaw(i, "is not in the same unit as the rest of the column")
    if any(units):
        table.notes.append(f"{column!r} is in {next(iter(units)).strip('[]')}, as its cells say.")
    return np.asarray(values[codes])


def _sample(column: pd.Series) -> list[str]:
    spread = column.iloc[:: len(column) // 500 + 1].dropna()
    cells = (clean(str(cell)) for cell in (spread if len(spread) > 20 else column.dropna().iloc[:500]))
    return [cell for cell in cells if not is_missing(cell)]


def _meant_as_numbers(cells: list[str]) -> bool:
    nearly = r"[(<>~≈]? ?-?[\d.,]+[-)*]?"
    return 2 * sum(is_number(cell) or bool(re.fullmatch(nearly, cell)) for cell in cells) >= len(cells)


def _parts(cell: str) -> re.Match[str] | None:
    if cell.startswith("np."):  # A NumPy number, written with repr.
        cell = re.sub(r"np\.\w+\((.*)\)", r"\1", cell[:80])
    return _CELL.fullmatch(unicodedata.normalize("NFKC", cell).replace("−", "-")) if len(cell) < 80 else None


def _value(digits: str, mark: str) -> float | None:
    other, point = ("," if mark == "." else r"\."), re.escape(mark)
    if not re.fullmatch(rf"[-+]?(\d*|[1-9]\d{{0,2}}([{other} '’]\d{{3}})+)({point}\d*)?([eE].*)?", digits):
        return None
    return float(re.sub(f"[{other} '’]", "", digits).replace(mark, "."))
