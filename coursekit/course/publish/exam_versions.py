"""The versions of an exam: the draw that each has of each question, and the answers that earn its points."""

import math
import string
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import count, islice

from ..bank.catalogue import draw
from ..bank.choosing import Chosen
from ..bank.judge import ChoiceKey, NumberKey, Slip
from ..bank.questions import Draw, Judged, Number, Question
from .exam_lookups import TableUse, table_use
from .exam_tables import Table, tables_for
from .exercise_data import SEEDS
from .standalone import Standalone, standalone, unpractised_seed

LETTERS = string.ascii_uppercase
_TRIES = 40


@dataclass(frozen=True)
class Item:
    """A question as one version asks it. It `repeats` if an earlier version has the same numbers."""

    number: int
    points: float
    asked: Standalone
    tables: TableUse | None
    repeats: bool

    @property
    def accepted(self) -> list[tuple[float, float]]:
        """The ranges of answers to a number question that are right, from the lowest."""
        assert isinstance(self.asked.key, NumberKey)
        return accepted_ranges(self.asked.key, self.tables.answer if self.tables else None)

    @property
    def slips(self) -> list[Slip]:
        """The slips of a number question that can be told from a right answer."""
        key, ranges = self.asked.key, self.accepted
        assert isinstance(key, NumberKey)
        return [s for s in key.slips if not any(a <= round(s.value, key.digits) <= b for a, b in ranges)]


@dataclass(frozen=True)
class Version:
    """One of the papers."""

    letter: str
    items: list[Item]
    tables: list[Table]


def draw_versions(chosen: Sequence[Chosen], versions: int, seed: int) -> list[Version]:
    """Return the versions. Each is the same however many follow it."""
    columns = [_items(number, one, versions, seed) for number, one in enumerate(chosen, start=1)]
    # An instructor's function may hold a critical value as a plain number, which cannot be watched.
    always = any(one.question.is_own and isinstance(one.question, Number) for one in chosen)
    return [
        Version(letter, list(items), tables_for([i.tables for i in items if i.tables], always=always))
        for letter, items in zip(LETTERS, zip(*columns, strict=True), strict=False)
    ]


def accepted_ranges(key: NumberKey, from_tables: float | None) -> list[tuple[float, float]]:
    """Return the answers, to the digits that are asked for, that the judge accepts or the tables give.

    The values between two right answers are right too, unless a slip lies there.

    >>> accepted_ranges(NumberKey(4.273, 0.010001, 2, "", "", [Slip("z", 4.35, "")], [4.3, 4.4]), None)
    [(4.27, 4.31), (4.39, 4.41)]
    """
    unit = 10.0**-key.digits
    tabled = [] if from_tables is None else [from_tables]
    ends = {
        round(end * unit, key.digits) + 0.0
        for value in [key.answer, *key.accepted, *tabled]
        for end in (
            math.ceil((value - key.tolerance) / unit),
            round(value / unit),
            math.floor((value + key.tolerance) / unit),
        )
    }

    def is_right(value: float) -> bool:
        status = key.judge(value).status
        reach = max(key.rounding, key.tolerance * (status != "slip"))
        return status == "right" or any(abs(value - other) <= reach for other in tabled)

    ranges: list[tuple[float, float]] = []
    for value in sorted({round(key.answer, key.digits) + 0.0, *filter(is_right, ends)}):
        if ranges and not any(ranges[-1][1] < round(s.value, key.digits) < value for s in key.slips):
            ranges[-1] = ranges[-1][0], value
        else:
            ranges.append((value, value))
    return ranges


def _items(number: int, chosen: Chosen, versions: int, seed: int) -> list[Item]:
    question, items = chosen.question, []
    for own_seed, repeats in islice(_seeds(question, seed), versions):
        use = table_use(question, own_seed) if isinstance(question, Number) else None
        items.append(Item(number, chosen.points, standalone(question, own_seed), use, repeats))
    return items


def _seeds(question: Question, seed: int) -> Iterable[tuple[int, bool]]:
    """Give each version's seed, and whether it repeats the numbers of an earlier version.

    Of several draws, a version takes the first that shares nothing with the earlier versions and the
    published solutions, or else the one that shares the least.
    """
    candidates = (unpractised_seed(seed, question.id, n) for n in count())
    if not isinstance(question, Judged):
        yield from ((candidate, False) for candidate in candidates)
        return
    is_published = isinstance(question, Number) and not question.is_own
    published = {repr(draw(question, n).data) for n in SEEDS if is_published}
    earlier: list[Draw] = []
    while True:
        tried = []
        for candidate in islice(candidates, _TRIES):
            drawn = draw(question, candidate)
            tried.append((_shared(drawn, earlier, published), candidate, drawn))
            if not any(tried[-1][0]):
                break
        shared, candidate, drawn = min(tried, key=lambda one: one[0])
        earlier.append(drawn)
        yield candidate, isinstance(question, Number) and shared[0] > 0


def _shared(drawn: Draw, earlier: Sequence[Draw], published: set[str]) -> tuple[int, ...]:
    """Count what a draw has in common with others, the worst first."""
    if isinstance(key := drawn.key, ChoiceKey):
        keys = [other.key for other in earlier if isinstance(other.key, ChoiceKey)]
        orders, places = [list(k.options) for k in keys], [k.letters[k.right] for k in keys]
        fewest = min(map(places.count, key.letters.values()))
        return places.count(key.letters[key.right]) - fewest, orders.count(list(key.options))
    assert isinstance(key, NumberKey)
    answers = [other.key.answer for other in earlier if isinstance(other.key, NumberKey)]
    return (
        sum(repr(other.data) == repr(drawn.data) for other in earlier),
        repr(drawn.data) in published,
        sum(abs(answer - key.answer) <= 2 * key.tolerance for answer in answers),
    )
