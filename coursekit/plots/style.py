"""One look for every figure. A colour means the same in every lesson, and never carries a meaning alone."""

from __future__ import annotations

from typing import Any

import matplotlib as mpl
from cycler import cycler
from matplotlib.axes import Axes

TRUTH = "#000000"
"""The truth: a dashed line, labelled on the plot."""
ESTIMATE = "#0072B2"
"""An estimate, or an interval that covered: a thin line and a round marker."""
MISS = "#D55E00"
"""An interval that missed, or a method that fails: a thick line and a cross."""
RAW = "#767676"
"""Single runs and raw data: thin, and drawn behind."""
PALE = "#E5E5E5"
"""A deleted warm-up (hatched), or a tolerance band (plain)."""

SETTINGS: dict[Any, Any] = {
    "figure.figsize": (7.5, 3.4),
    "figure.dpi": 100,
    "figure.facecolor": "white",
    "font.size": 10.5,
    "axes.titlesize": 11.5,
    "axes.titlelocation": "left",
    "axes.titlepad": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": "#444444",
    "axes.prop_cycle": cycler(color=[ESTIMATE, MISS, "#009E73", "#CC79A7", "#E69F00"]),
    "lines.linewidth": 1.5,
    "lines.markersize": 5,
    "legend.frameon": False,
    "hatch.color": "#B0B0B0",
}


def use_style() -> None:
    """Give all later matplotlib figures the course's look. Each lesson calls it once, at the top."""
    import matplotlib.pyplot as plt

    plt.close(plt.figure())  # A notebook's backend applies its own settings when it loads, so load it first.
    mpl.rcParams.update(SETTINGS)


def as_axes(ax: object) -> Axes:
    """Return `ax`, if it is one panel of a figure."""
    if not isinstance(ax, Axes):
        raise ValueError(
            f"ax is of type {type(ax).__name__}, but must be one matplotlib Axes. "
            "Make one with figure, ax = plt.subplots(), or pick one of several, as in axes[0]."
        )
    return ax


def axes_or_new(ax: Axes | None, *, height: float = 3.4) -> Axes:
    """Return `ax`, or the axes of a new figure."""
    if ax is not None:
        return as_axes(ax)
    import matplotlib.pyplot as plt

    return plt.subplots(figsize=(7.5, height))[1]


def plain(text: object) -> str:
    """Return a user's name in a form that matplotlib shows as typed, and never as a formula."""
    return str(text).replace("$", r"\$")
