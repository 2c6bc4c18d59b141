"""A question's data in full: as tables for a reader, and as code that sets them again."""

import re
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from itertools import groupby
from typing import Any

import numpy as np
import pandas as pd

_COLUMNS, _LETTERS = 12, 72  # The most in a row of a table.
_GREEK = "alpha|beta|gamma|delta|epsilon|theta|lambda|mu|rho|sigma|tau|phi"
_SYMBOL = re.compile(rf"({_GREEK}|[A-Za-z])(?:_?(\d+)|_([A-Z]{{1,2}}|[a-z])|(_bar))?")
# The styles are inline, because a quiz platform keeps no style sheet.
_TABLE = '<table class="data" style="border-collapse: collapse; margin: 0.5em 0">{}</table>'
_CELL = "border: 1px solid #999; padding: 0.15em 0.5em; text-align: {}"


def is_plain(data: object) -> bool:
    """Return whether data are numbers and text, or arrays and tables of those, with or without labels."""
    return all(isinstance(item, str | int | float | np.number | np.bool_ | None) for item in values_in(data))


def values_in(data: object) -> list[object]:
    """Return every single value of the data."""
    values = data.values() if isinstance(data, Mapping) else [data]
    return [item for value in values for row in _rows(value) for item in row]


def data_tables(data: object, *, wording: str, in_code: bool) -> str:
    """Return tables that lose no digit. Labels are written as variables if `in_code`, and else as in prose.

    Single values that follow one another share a table, and so do series of one length.
    """
    if data is None:
        return ""
    named = data if isinstance(data, Mapping) else {"": data}
    labelled = [(_label(str(name), wording, in_code), value) for name, value in named.items()]
    tables = []
    for shape, group in groupby(labelled, key=lambda item: _shape(item[1])):
        labels, values = zip(*group, strict=True)
        if shape == ():
            tables.append(_singles(labels, values))
        elif shape and len(shape) == 1:
            tables.append(_table(None, [(a, _texts(b)) for a, b in zip(labels, values, strict=True)]))
        else:
            tables += map(_grid, labels, values)
    return "\n".join(tables)


def data_code(name: str, data: object) -> str:
    """Return the statement that sets `name` as `sheet.data` would.

    >>> print(data_code("given", {"R": 5, "y": np.array([0.5, 2])}))
    given = SimpleNamespace(
        R=5,
        y=np.array([0.5, 2.0]),
    )
    """
    if not isinstance(data, Mapping):
        return _wrapped(f"{name} = {_literal(data)}", "")
    lines = [
        f"{label}={_literal(value)}," if label.isidentifier() else f"**{{{label!r}: {_literal(value)}}},"
        for label, value in data.items()
    ]
    return "\n".join([f"{name} = SimpleNamespace(", *(_wrapped(line, "    ") for line in lines), ")"])


def _literal(value: Any) -> str:
    if isinstance(value, pd.DataFrame):
        columns = ", ".join(f"{name!r}: {_literal(list(column))}" for name, column in value.items())
        return f"pd.DataFrame({{{columns}}}, index={_literal(list(value.index))})"
    if isinstance(value, pd.Series):
        return f"pd.Series({_literal(list(value))}, index={_literal(list(value.index))})"
    if isinstance(value, np.ndarray):
        return f"np.array({_literal(value.tolist())})"
    if isinstance(value, list | tuple | range):
        return f"[{', '.join(map(_literal, value))}]"
    value = value.item() if isinstance(value, np.generic) else value
    return f'float("{value}")' if isinstance(value, float) and not np.isfinite(value) else repr(value)


def _wrapped(line: str, indent: str) -> str:
    if "'" in line or '"' in line:  # A line cannot be broken within text.
        return indent + line
    return textwrap.fill(line, 90, initial_indent=indent, subsequent_indent=f"{indent}    ")


def _shape(value: Any) -> tuple[int, ...] | None:
    """Return None for a value that has headings of its own, or rows."""
    if isinstance(value, pd.DataFrame | pd.Series) or not _is_series(value):
        return None if _is_series(value) else ()
    return None if any(map(_is_series, value)) else (len(value),)


def _is_series(value: object) -> bool:
    return isinstance(value, list | tuple | range) or bool(getattr(value, "ndim", 0))


def _rows(value: Any) -> list[list[Any]]:
    value = value.to_numpy(dtype=object) if isinstance(value, pd.DataFrame) else value
    if not _is_series(value):
        return [[value]]
    return [list(row) if _is_series(row) else [row] for row in value]


def _singles(labels: Sequence[str], values: Sequence[object]) -> str:
    """Write values below their labels, or one in each row if that would be too wide."""
    pairs = [(label, _texts([value])[0]) for label, value in zip(labels, values, strict=True)]
    if len(pairs) > 1 and sum(max(map(len, pair)) for pair in pairs) <= _LETTERS:
        return _table(labels, [("", [text for _, text in pairs])])
    return _table(None, [(label, [text]) for label, text in pairs])


def _grid(label: str, value: Any) -> str:
    if isinstance(value, pd.Series):
        return _table([escape(str(name)) for name in value.index], [(label, _texts(value))])
    if isinstance(value, pd.DataFrame):
        headings = [escape(str(name)) for name in value.columns]
        rows = [list(row) for row in zip(*(_texts(column) for _, column in value.items()), strict=True)]
        unnamed = isinstance(value.index, pd.RangeIndex)
        names = ["" if unnamed else escape(str(name)) for name in value.index]
    else:
        texts = iter(_texts(item for row in _rows(value) for item in row))
        rows = [[next(texts) for _ in row] for row in _rows(value)]
        headings = [str(n) for n in range(1, max(map(len, rows), default=0) + 1)]
        names = [f"row {n}" for n in range(1, len(rows) + 1)]
    return _table(headings, list(zip(names, rows, strict=True)), corner=label)


def _table(headings: Sequence[str] | None, rows: Sequence[tuple[str, list[str]]], corner: str = "") -> str:
    """Write labelled rows. Those that are too long go on below, and their values are then numbered."""
    length = max((len(texts) for _, texts in rows), default=0)
    widest = max((len(text) for _, texts in rows for text in texts), default=1)
    step = max(1, min(_COLUMNS, _LETTERS // (widest + 2)))
    if length > step:
        step = 10 if step >= 10 and length % 10 == 0 else step
        if headings is None:
            headings, corner = [str(n) for n in range(1, length + 1)], "position"
            rows = [(label or "value", texts) for label, texts in rows]
    has_labels = bool(corner) or any(label for label, _ in rows)

    def line(label: str, texts: Sequence[str], tag: str) -> str:
        first = f'<th scope="row" style="{_CELL.format("left")}">{label}</th>' * has_labels
        scope, shade = (' scope="col"', ' style="background: #eee"') if tag == "th" else ("", "")
        cells = "".join(f'<{tag}{scope} style="{_CELL.format("right")}">{text}</{tag}>' for text in texts)
        return f"<tr{shade}>{first}{cells}</tr>"

    lines = []
    for start in range(0, length, step):
        lines += [line(corner, headings[start : start + step], "th")] if headings else []
        lines += [line(label, texts[start : start + step], "td") for label, texts in rows]
    return _TABLE.format("".join(lines))


def _texts(values: Iterable[object]) -> list[str]:
    """Write values that belong together, with one number of decimals.

    >>> _texts([23.0, -0.1 - 0.2, 1e-5]), _texts([4.0, 12_000, "a < b"])
    (['23.00000', '−0.30000', '0.00001'], ['4', '12000', 'a &lt; b'])
    """
    pieces = [(value, *_digits(value)) for value in values]
    most = max((len(decimals) for _, _, decimals in pieces), default=0)
    return [
        f"{whole}.{decimals:0<{most}}" if most and _is_float(value) else whole
        for value, whole, decimals in pieces
    ]


def _digits(value: Any) -> tuple[str, str]:
    """Return what stands before and after the decimal point, less the error of binary arithmetic."""
    if not isinstance(value, int | float | np.number):
        return escape(str(value)), ""
    text = np.format_float_positional(float(f"{value:.14g}") + 0.0) if _is_float(value) else str(value)
    whole, _, decimals = text.replace("-", "−").replace("inf", "∞").partition(".")
    return whole, decimals


def _is_float(value: object) -> bool:
    return isinstance(value, float | np.floating) and bool(np.isfinite(value))


def _label(name: str, wording: str, in_code: bool) -> str:
    r"""Write a label as the wording would.

    >>> print(*(_label(name, "", False) for name in ["S0", "rho_Z", "Y_bar", "mean_gap"]))
    \(S_{0}\) \(\rho_{Z}\) \(\bar{Y}\) mean gap
    """
    if name and (in_code or f"`{name}`" in wording):
        return f"<code>{escape(name)}</code>"
    if not (symbol := _SYMBOL.fullmatch(name)):
        return escape(name.replace("_", " "))
    letter, below = symbol[1], symbol[2] or symbol[3]
    variant = "var" * (letter in ("epsilon", "phi") and f"\\{letter}" not in wording)
    tex = letter if len(letter) == 1 else f"\\{variant}{letter}"
    return rf"\(\bar{{{tex}}}\)" if symbol[4] else rf"\({tex}_{{{below}}}\)" if below else rf"\({tex}\)"
