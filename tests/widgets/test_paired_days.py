import numpy as np
from scipy import stats

import coursekit as ck


def test_the_interval_is_that_of_the_dots_and_shrinks_as_the_numbers_fall_into_step():
    widget, reaches = ck.widgets.PairedDays(), []
    widget.controls["replications"].value = 100
    for numbers in "independent", "shared", "synchronized":
        widget.controls["numbers"].value = numbers
        stalls, line = widget.figure.axes[0].lines[1].get_data()
        low, high = stats.ttest_rel(stalls, line).confidence_interval()
        assert np.allclose(widget.figure.axes[1].collections[0].get_segments()[0][:, 0], [low, high])
        assert f"± {(high - low) / 2:.2f} minutes" in widget.summary
        reaches.append(high - low)
    assert min(reaches[:2]) > 8 * reaches[2]
