import math

import matplotlib.pyplot as plt
import pytest
from matplotlib.colors import to_hex

from coursekit import Interval, plots

LOW, GOOD, HIGH = (Interval(x, x - 1, x + 2, 0.95, 5) for x in (1, 5, 9))


def drawn(ax, marker):
    return [point for line in ax.lines if line.get_marker() == marker for point in line.get_xydata().tolist()]


def bars(ax, colour):
    chosen = [lines for lines in ax.collections if to_hex(lines.get_color()[0]) == colour.lower()]
    return [segment.tolist() for lines in chosen for segment in lines.get_segments()]


def test_a_stack_marks_its_misses_by_colour_and_by_shape():
    ax = plots.interval_stack(iter([LOW, GOOD, HIGH]), 5.5, label="Wait")
    assert (drawn(ax, "o"), drawn(ax, "x")) == ([[2, 5]], [[1, 1], [3, 9]])
    assert bars(ax, plots.ESTIMATE) == [[[2, 4], [2, 7]]]
    assert bars(ax, plots.MISS) == [[[1, 0], [1, 3]], [[3, 8], [3, 11]]]
    assert list(ax.lines[-1].get_ydata()) == [5.5, 5.5]
    assert "1 of 3 intervals cover" in (ax.get_title(), ax.get_title("left"))


def test_rows_are_named_from_the_top_down():
    given = plt.subplots()[1]
    ax = plots.interval_rows({"now": LOW, ("a", "b"): GOOD, "$5": HIGH}, label="Wait", ax=given)
    assert ax is given
    assert [label.get_text() for label in ax.get_yticklabels()] == ["now", "a − b", r"\$5"]
    assert ax.yaxis_inverted()
    assert (drawn(ax, "o"), drawn(ax, "x")) == ([[1, 0], [5, 1], [9, 2]], [])


def test_rows_mark_misses_once_the_truth_is_given():
    ax = plots.interval_rows({"low": LOW, "good": GOOD}, label="Wait", truth=5.5)
    assert bars(ax, plots.MISS) == [[[0, 0], [3, 0]]]


def test_an_unbounded_end_runs_past_the_others_to_an_arrow():
    ax = plots.interval_rows({"open": Interval(5, 4, math.inf, 0.95, 5), "shut": HIGH}, label="Wait")
    [(x, row)] = drawn(ax, ">")
    assert HIGH.high < x < math.inf
    assert row == 0


@pytest.mark.parametrize("intervals", [{}, [GOOD], {"a": (1, 2)}])
def test_rows_need_named_intervals(intervals):
    with pytest.raises(ValueError, match="must name at least one Interval"):
        plots.interval_rows(intervals, label="Wait")
