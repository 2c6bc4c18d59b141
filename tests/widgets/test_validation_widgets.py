import re

import numpy as np
import pytest

import coursekit as ck


def move(widget, **values):
    for name, value in values.items():
        widget.controls[name].value = value
    return widget.summary


def test_the_counted_power_follows_the_formula_until_the_output_is_skewed():
    widget = ck.widgets.PowerCurve()
    formula, counted = (line.get_xydata().T for line in widget.figure.axes[0].lines)
    assert counted[1] == pytest.approx(np.interp(counted[0], *formula), abs=0.03)
    assert f"found in {ck.validation_power(error=1, sd=2.3, replications=60):.0%}" in move(
        widget, replications=60
    )
    move(widget, replications=6, output="bank")
    errors, rejected = widget.figure.axes[0].lines[1].get_xydata().T
    assert 0.5 <= errors[rejected.argmin()] <= 1
    assert rejected[errors == 0] > 0.08


def test_more_runs_bring_a_verdict_except_at_the_edge_of_the_band():
    widget = ck.widgets.ThreeVerdicts()

    def usual(**values):
        counts = re.search(r"studies, ([\d,]+) accept, ([\d,]+) ask .* and ([\d,]+)", move(widget, **values))
        counts = [int(count.replace(",", "")) for count in counts.groups()]
        assert [bar.get_height() for bar in widget.figure.axes[1].patches] == counts
        return ["accept", "more", "revise"][np.argmax(counts)]

    assert usual(error=0.25, replications=6) == usual(error=2) == "more"
    assert usual(replications=60) == "revise"
    assert usual(error=0.25) == "accept"
    assert usual(error=1, replications=1_000) == "more"


def test_the_gap_under_a_refill_tells_the_factory_from_the_first_model_only():
    widget = ck.widgets.RealOrSimulated()
    assert "Simulated:" not in widget.summary

    def packing_through_a_refill():
        ax = widget.figure.axes[0]
        bars = [path.get_extents() for path in ax.collections[0].get_paths()]
        refills = [(x, round(y)) for x, y in ax.lines[0].get_xydata()]
        return {"ABCDEFGHIJ"[row] for x, row in refills if any(bar.contains(x, row) for bar in bars)}

    suspects = packing_through_a_refill()
    fakes = re.match(r"Simulated: ([A-J, ]+)\.", move(widget, reveal=True))[1].split(", ")
    assert len(fakes) == 5
    assert suspects
    assert suspects <= set(fakes)
    assert "10 of 10 right, p = 0.004: rejected" in move(widget, **dict.fromkeys(fakes, True))
    move(widget, model=1)
    assert not packing_through_a_refill()
