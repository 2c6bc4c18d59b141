import re

import numpy as np
import pytest

import coursekit as ck


def test_independent_exponential_jobs_give_the_wait_of_theory_and_correlated_ones_more():
    widget = ck.widgets.CorrelatedJobs()
    assert float(re.search(r"([\d.]+) times", widget.summary)[1]) > 2
    widget.controls["correlation"].value = 0.0
    mean, half_width = map(float, re.search(r"([\d.]+) ± ([\d.]+)", widget.summary).groups())
    truth = ck.models.mm1_expected_waits(customers=240, load=0.7, mean_service=7).mean()
    assert mean == pytest.approx(truth, abs=1.5 * half_width)


def test_a_correlation_out_of_reach_shows_the_limit():
    widget = ck.widgets.CorrelatedJobs()
    widget.controls["correlation"].value = -0.8
    assert widget.summary.endswith("it is -0.64.")
    widget.controls["shape"].value = "uniform"
    drawn = widget.figure.axes[0].lines[0].get_xydata()
    assert np.corrcoef(drawn.T)[0, 1] == pytest.approx(-0.8, abs=0.06)
