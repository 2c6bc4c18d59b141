"""Random numbers for the built-in models, arranged so that three things hold.

Replication r is the same however many are asked for; a longer run extends a shorter one;
and two designs that are given one seed see the same numbers in the same roles.

Replications form groups that start at 0, 1, 2, 4, ... 256 and then every 256. Each input of
each group has a generator of its own and is always drawn at the group's full width. A generator
for each replication would give the same guarantees at about four times the cost.

The layout decides every number in the lessons and every student's data. Do not change it.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..analysis.checks import Floats, as_count, require_room

_WIDEST_GROUP = 256
_BLOCK_VALUES = 3_000_000


def generator(seed: int, name: str, *key: int) -> np.random.Generator:
    """Return the generator that belongs to this seed, input name and key, on every machine."""
    spawn_key = (len(key), *key, *name.encode("utf-8"))
    return np.random.Generator(np.random.PCG64DXSM(np.random.SeedSequence(seed, spawn_key=spawn_key)))


@dataclass(frozen=True)
class Streams:
    """The random inputs of replications `first` to `stop` − 1.

    Each method returns standard variates, with a row for each entity and a column for each
    replication; scale them afterwards. Asking again gives the same rows, and then more.
    """

    seed: int
    first: int
    stop: int

    @property
    def width(self) -> int:
        """The number of replications."""
        return self.stop - self.first

    def exponential(self, name: str, entities: int) -> Floats:
        """Return exponential variates with mean 1."""
        return self._draw(name, entities, np.random.Generator.standard_exponential)

    def normal(self, name: str, entities: int) -> Floats:
        """Return normal variates with mean 0 and standard deviation 1."""
        return self._draw(name, entities, np.random.Generator.standard_normal)

    def uniform(self, name: str, entities: int) -> Floats:
        """Return uniform variates between 0 and 1."""
        return self._draw(name, entities, np.random.Generator.random)

    def poisson_arrivals(self, name: str, *, mean_gap: float, until: float) -> Floats:
        """Return arrival times, with enough rows that every replication's last is after `until`."""
        expected = until / mean_gap
        entities = math.ceil(expected + 4.8 * math.sqrt(expected) + 5)
        while True:
            times = self.exponential(name, entities)
            times *= mean_gap
            accumulate(times)
            if times[-1].min() > until:
                return times[: np.searchsorted(times.min(axis=1), until, side="right") + 1]
            entities += entities // 4 + 1

    def _draw(self, name: str, entities: int, variates: Callable[..., Any]) -> Floats:
        drawn = np.empty((entities, self.width))
        for start, width in _groups(self.first, self.stop):
            rng, columns = generator(self.seed, name, start), drawn[:, start - self.first :][:, :width]
            rows = max(1, 65_536 // width)  # Small pieces stay in the processor's cache.
            for row in range(0, entities, rows):
                piece = columns[row : row + rows]
                piece[:] = variates(rng, (len(piece), width))[:, : piece.shape[1]]
        return drawn


def accumulate(table: Floats, join: np.ufunc = np.add) -> None:
    """Replace each column by its running total, or other `join`. On a wide table, row by row is quicker."""
    if table.shape[1] < 128:
        join.accumulate(table, axis=0, out=table)
    else:
        for above, row in pairwise(table):
            join(above, row, out=row)


def column_sums(table: Floats) -> Floats:
    """Add up each column from the top, so that a total does not depend on the table's width.

    NumPy would add a lone column in another order, and change its last digit.
    """
    totals = np.cumsum(table, axis=0)[-1] if table.shape[1] == 1 else np.ascontiguousarray(table).sum(axis=0)
    return np.asarray(totals)


def blocks(replications: int, seed: int, *, entities: float, kept: float) -> Iterator[Streams]:
    """Yield the streams of all replications, a few groups at a time, after checking the request.

    `entities` is about how many rows an input has, and `kept` how many numbers the caller
    keeps from each replication.
    """
    replications, seed = as_count(replications, "replications"), as_count(seed, "seed", at_least=0)
    cure = "Ask for fewer or shorter runs."
    require_room(replications * kept, f"The results of {replications:,} replications", cure)
    require_room(4 * entities * min(replications, _WIDEST_GROUP), "The inputs of runs of this length", cure)
    first = 0
    for start, width in _groups(0, replications):
        stop = min(start + width, replications)
        if stop == replications or (stop % _WIDEST_GROUP == 0 and (stop - first) * entities >= _BLOCK_VALUES):
            yield Streams(seed, first, stop)
            first = stop


def simulate(
    model: Callable[[Streams], Mapping[str, NDArray[Any]]],
    replications: int,
    seed: int,
    *,
    entities: float,
    kept: float = 5,
) -> dict[str, NDArray[Any]]:
    """Run `model` on each block, and join its responses, which have a row for each replication."""
    parts = [model(streams) for streams in blocks(replications, seed, entities=entities, kept=kept)]
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}


def _groups(first: int, stop: int) -> Iterator[tuple[int, int]]:
    """Yield the start and full width of each group from `first`, which must begin one, up to `stop`."""
    while first < stop:
        width = min(max(first, 1), _WIDEST_GROUP)
        yield first, width
        first += width
