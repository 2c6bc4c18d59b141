import pytest

import coursekit as ck


def interval(error, tolerance=1):
    return ck.validation_interval([error - 0.1, error, error + 0.1], 0, tolerance=tolerance)


def test_each_verdict_stands_over_its_interval_and_the_band_is_the_tolerance():
    ax = ck.plots.verdict_rows({"a": interval(0), "b": interval(1), "c": interval(-3)}, label="Error")
    (band,) = ax.patches
    assert (band.get_x(), band.get_width()) == (-1, 2)
    places = {text.get_text(): text.get_position()[0] for text in ax.texts}
    assert places == pytest.approx({"−1": -1, "+1": 1, "accept": 0, "more replications": 1, "revise": -3})


def test_one_band_cannot_serve_two_tolerances_or_a_plain_interval():
    with pytest.raises(ValueError, match="tolerances 1 and 2"):
        ck.plots.verdict_rows({"a": interval(0), "b": interval(0, 2)}, label="Error")
    with pytest.raises(ValueError, match="validation_interval"):
        ck.plots.verdict_rows({"a": ck.mean_interval([1, 2])}, label="Error")


def test_a_strip_has_a_bar_for_each_spell_of_packing_and_a_mark_for_each_refill():
    ax = ck.plots.shift_strips([[1, 1, 0, 1], [0, 1, 1, 0]], [[0, 0, 1, 0], [0, 0, 0, 0]], names=["x", "y"])
    bars = [path.get_extents() for path in ax.collections[0].get_paths()]
    assert [(bar.x0, bar.x1, round(bar.y0)) for bar in bars] == [(0, 0.5, 0), (0.75, 1, 0), (0.25, 0.75, 1)]
    assert ax.lines[0].get_xdata().tolist() == [0.625]
    with pytest.raises(ValueError, match="one row for every shift"):
        ck.plots.shift_strips([[1, 0]], [[0, 0]], names=["x", "y"])
