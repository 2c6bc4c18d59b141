"""Checks of several named systems, shared by the methods that compare them."""

from collections.abc import Mapping
from typing import Any

from numpy.typing import ArrayLike

from .checks import Floats, as_vector, plural


def as_systems(systems: Mapping[Any, ArrayLike], *, at_least: int) -> dict[Any, Floats]:
    """Return each system's replications by name. A data frame gives a system for each column."""
    cure = 'Pass them by name, as in {"now": values, "new": values}.'
    if not hasattr(systems, "items"):
        raise ValueError(f"systems is of type {type(systems).__name__}, but must map names to values. {cure}")
    found: dict[Any, Floats] = {}
    for name, values in systems.items():
        if name in found:
            raise ValueError(f"Two systems are named {name!r}, but names must differ. Rename one.")
        found[name] = as_vector(values, f"systems[{name!r}]", at_least=2)
    if len(found) < at_least:
        raise ValueError(f"systems has {plural(len(found), 'system')}, but needs at least {at_least}. {cure}")
    return found


def require_equal_lengths(systems: Mapping[Any, Floats], cure: str) -> None:
    """Refuse systems that cannot be compared replication by replication."""
    (first, y), *others = systems.items()
    for name, values in others:
        if values.size != y.size:
            raise ValueError(
                f"{first!r} has {y.size} values and {name!r} has {values.size}, but pairs need equal "
                f"lengths. {cure}"
            )
