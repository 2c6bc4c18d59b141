"""What the warm-up plot and the correlogram draw."""

import numpy as np
import pytest
from matplotlib.figure import Figure

import coursekit as ck
from tests.worked_examples import example

TABLE, EXACT = ck.data.queue_lengths(), example("banks_ex11_14")[1]


@pytest.fixture
def ax():
    return Figure().subplots()


def band_at(ax, x):
    corners = ax.collections[0].get_paths()[0].vertices
    heights = corners[corners[:, 0] == x, 1]
    return [heights.min(), heights.max()]


def test_the_band_belongs_to_the_smoothed_line(ax):
    ck.plots.warmup_curve(TABLE, label="Queue", half_window=2, truth=9.33, ax=ax)
    raw, smooth, truth = (line.get_ydata() for line in ax.lines)
    assert raw == pytest.approx(EXACT["ensemble"])
    assert smooth == pytest.approx(EXACT["welch_w2"])
    assert list(truth) == [9.33, 9.33]
    fifth = ck.mean_interval(TABLE[:, 2:7].mean(axis=1))
    assert band_at(ax, 5) == pytest.approx([fifth.low, fifth.high])


def test_times_and_labels_are_the_users(ax):
    ck.plots.warmup_curve(TABLE, label="$ and $", times=500 + 1_000 * np.arange(15), along="Minute", ax=ax)
    assert np.ptp(band_at(ax, 500)) / 2 == pytest.approx(EXACT["ensemble_half_width"][0])
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("Minute", r"\$ and \$")
    with pytest.raises(ValueError, match="one time for each column"):
        ck.plots.warmup_curve(TABLE, label="Queue", times=[1, 2], ax=ax)


def test_one_run_gets_no_band(ax):
    ck.plots.warmup_curve(TABLE[:1], label="Queue", ax=ax)
    assert (len(ax.lines), len(ax.collections)) == (1, 0)


def test_the_deleted_part_is_hatched(ax):
    ck.plots.mark_warmup(ax, 0)
    ck.plots.mark_warmup(ax, 30, start=10)
    (patch,) = ax.patches
    assert (patch.get_x(), patch.get_width(), patch.get_hatch()) == (10, 20, "//")


@pytest.mark.parametrize(("lags", "stems"), [(10, 1), (99, 0)])
def test_the_correlogram(ax, lags, stems):
    y = ck.models.ar1_series(length=400, replications=1)[0]
    ck.plots.correlogram(y, lags=lags, ax=ax)
    assert ax.lines[-1].get_ydata() == pytest.approx(ck.correlogram(y, lags=lags))
    assert len(ax.collections) == stems
    assert ax.patches[0].get_y() == pytest.approx(-1.96 / 20, abs=1e-4)
