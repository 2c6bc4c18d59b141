import coursekit as ck
from tests.worked_examples import example


def test_it_gives_the_published_ranks_and_the_true_quantile():
    widget, exact = ck.widgets.QuantileFromRuns(), example("slides_quantile_1000")[1]
    widget.controls["replications"].value = 1_000
    assert "from rank {} to rank {}.".format(*exact["binomial_ranks"]) in widget.summary
    assert f"4,626 hours, in {exact['coverage_of_binomial_ranks']:.1%}" in widget.summary


def test_the_upper_end_of_the_ninth_decile_appears_at_36_runs():
    widget = ck.widgets.QuantileFromRuns()
    widget.controls["p"].value, widget.controls["replications"].value = 0.9, 35
    assert "no upper bound" in widget.summary
    widget.controls["replications"].value = 36
    assert "to rank 36." in widget.summary
