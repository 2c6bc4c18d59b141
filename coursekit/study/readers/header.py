"""Finding the row of names below titles and above the data."""

from collections import Counter

from .cells import is_missing, is_number
from .words import UNIT, called


def find_header(rows: list[list[str]]) -> tuple[int | None, int]:
    """Return the place of the header, or None if there is none, and of the first row of data.

    >>> find_header([["Seed", "7"], [], ["run", "wait", "cost"], ["", "min", "$"], ["1", "4.5", "30"]])
    (2, 4)
    """
    shapes = [tuple(i for i, cell in enumerate(row) if is_number(cell)) for row in rows]
    if not any(shapes):
        return None, len(rows)
    votes = Counter(shape for shape in shapes if shape)
    usual = max(votes, key=lambda shape: (votes[shape] * len(shape), len(shape)))
    first = shapes.index(usual)
    data, partly_named = first, None
    for place in reversed(range(first + 1)):
        row = rows[place]
        names = [i for i in usual if i < len(row) and not (is_number(row[i]) or is_missing(row[i]))]
        if _counts_up(row) and not (place and len(rows[place - 1]) >= len(row)):
            return place, place + 1
        if shapes[place] and 2 * len(names) <= len(usual):
            if 2 * len(row) > len(rows[first]):
                data, partly_named = place, place if names else None
        elif usual[-1] in names or 2 * len(names) > len(usual):
            top = max(range(place + 1), key=lambda i: len(rows[i]))
            if not shapes[top] and all(rows[top]) and "" in row and len(rows[top]) > len(row):
                return top, top + 1  # The row is data that happens to be all words.
            above = rows[place - 1] if place else []
            if _are_units(row) and len(above) >= len(row) and not shapes[place - 1]:
                return place - 1, place + 1
            return place, place + 1
    return (None, data) if partly_named is None else (data, data + 1)


def _counts_up(row: list[str]) -> bool:
    """Say whether the row numbers the columns, as in "response, 1, 2, 3"."""
    numbers = [cell for cell in row if is_number(cell)]
    return len(numbers) >= 3 and any(numbers == [str(i + n) for i in range(len(numbers))] for n in (0, 1))


def _are_units(row: list[str]) -> bool:
    return all(cell[:1] in "([" or called(cell, UNIT) for cell in row)
