import matplotlib.pyplot as plt
import numpy as np
import pytest

from coursekit import plots


def test_the_truth_is_dashed_and_a_target_dotted():
    ax = plt.subplots()[1]
    plots.mark(ax, "truth", x=3)
    plots.mark(ax, "limit", y=7, kind="target", side="left")
    upright, level = ax.lines
    assert (list(upright.get_xdata()), upright.get_linestyle()) == ([3, 3], "--")
    assert (list(level.get_ydata()), level.get_linestyle()) == ([7, 7], ":")
    assert [(text.get_text(), text.xy) for text in ax.texts] == [("truth", (3, 1)), ("limit", (0, 7))]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "exactly one of x"),
        ({"x": 1, "y": 1}, "exactly one of x"),
        ({"x": np.nan}, "x is nan"),
        ({"x": 1, "kind": "goal"}, "'truth', 'target'"),
        ({"y": 1, "side": "top"}, "'left', 'right'"),
    ],
)
def test_a_bad_mark(options, message):
    with pytest.raises(ValueError, match=message):
        plots.mark(plt.subplots()[1], "line", **options)


def test_a_histogram_counts_every_value():
    ax = plots.histogram([0, 0, 0, 3.5, 8], label="Wait (minutes)", count="Days")
    assert [bar.get_height() for bar in ax.patches] == [3, 0, 0, 1, 0, 0, 0, 1]
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("Wait (minutes)", "Days")


def test_a_histogram_takes_constant_values_and_refuses_a_nan():
    assert sum(bar.get_height() for bar in plots.histogram([1e9] * 3, label="Cost").patches) == 3
    with pytest.raises(ValueError, match=r"values\[1\] is NaN"):
        plots.histogram([1, np.nan], label="Cost")


def test_a_users_label_is_never_read_as_a_formula():
    ax = plots.histogram([1, 2], label=r"$\oops{ per $")
    plots.mark(ax, r"$\oops{ to $5", x=1)
    ax.figure.canvas.draw()
    assert ax.get_xlabel() == r"\$\oops{ per \$"
