"""Frames for tests: every widget keeps each control's first position and one beside it."""

from dataclasses import replace

import coursekit as ck
from coursekit.course.publish import frames
from coursekit.course.publish.shown import Shown
from coursekit.widgets.base import Still


def two_positions(control):
    values = [value for _, value in control.page_options]
    place = min(values.index(control.value), len(values) - 2)
    return replace(control, on_page=values[place : place + 2])


def keep_few_frames(names=ck.widgets.__all__, seed=None):
    """Put them in the tests' cache, where a build finds them. All the frames would take minutes."""
    for shown in (Shown(name, seed) for name in names):
        if not shown.needs_python and not frames._kept(shown):
            still = Still(shown.widget())
            still.controls = {key: two_positions(control) for key, control in still.controls.items()}
            frames.keep(shown, frames.draw(shown, still))
