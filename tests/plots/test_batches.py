import numpy as np
import pytest
from matplotlib.figure import Figure

import coursekit as ck


def bars(ax):
    return np.array(ax.collections[-1].get_segments()).tolist()


def test_a_bar_spans_each_batch_at_its_mean():
    ax = ck.plots.batched_run([0, 3, 5, 6, 4, 9], batches=2, delete=1, label="$ owed", ax=Figure().subplots())
    assert bars(ax) == [[[1, 4], [3, 4]], [[3, 5], [5, 5]]]
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("Observation", r"\$ owed")


def test_a_path_is_cut_by_time():
    path = ck.StepPath([5, 7, 10, 12], [9, 1, 3, 0], end=15)
    ax = ck.plots.batched_run(path, batches=2, delete=2, label="Queue", ax=Figure().subplots())
    assert np.ravel(bars(ax)) == pytest.approx([7, 1.5, 11, 1.5, 11, 0.75, 15, 0.75])


def test_the_band_of_a_long_run_keeps_its_extremes():
    y = np.zeros(100_003)
    y[[777, -1]] = 5, -2
    ax = ck.plots.batched_run(y, label="Wait", ax=Figure().subplots())
    heights = ax.collections[0].get_paths()[0].vertices[:, 1]
    assert (heights.min(), heights.max()) == (-2, 5)
