import numpy as np
import pytest

import coursekit as ck


def test_it_shows_the_latest_of_the_lessons_ten_days_and_a_dot_for_each():
    widget, days = ck.widgets.AnotherDay(), ck.models.bank_day(replications=10, seed=1)
    line, pile = widget.figure.axes
    times, in_line = line.lines[0].get_xydata().T
    assert in_line[:-1] @ np.diff(times) / 480 == pytest.approx(days.mean_queue[-1])
    dots = np.vstack([pile.lines[0].get_xydata(), pile.lines[1].get_xydata()])
    assert np.abs(dots[:, 0] - days.mean_wait).max() <= 1
    assert len(np.unique(dots, axis=0)) == 10
    assert f"{days.mean_wait.mean():.1f}" in pile.get_title("left")
    assert f"{np.sum(days.mean_wait > 10)} of 10" in widget.summary

    widget.controls["day"].value, widget.controls["tellers"].value = 100, 5
    assert " 0 of 100" in widget.summary
