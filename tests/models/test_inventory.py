import numpy as np
import pytest

import coursekit as ck
from coursekit.models import inventory_costs
from coursekit.models.streams import Streams
from tests.twins.inventory import inventory


@pytest.mark.parametrize(("low", "high"), [(30, 50), (30, 100), (0, 20)])
def test_it_agrees_with_simpy_on_the_same_inputs(low, high):
    streams, policy = Streams(4, 0, 3), {"reorder_below": low, "order_up_to": high}
    gaps, u = streams.exponential("gaps", 800) / 15, streams.uniform("sizes", 800)
    sizes, lead_times = 1 + (u >= 0.5) + (u >= 0.75) + (u >= 0.875), 0.25 + streams.uniform("lead times", 36)
    for r, costs in enumerate(inventory_costs(months=36, replications=3, seed=4, **policy)):
        assert costs == pytest.approx(inventory(gaps[:, r], sizes[:, r], lead_times[:, r], **policy))


@pytest.mark.parametrize(
    ("high", "cost", "lags"), [(50, 215.138, [-0.32, 0.03]), (100, 202.858, [-0.49, -0.30])]
)
def test_the_long_run_cost_and_its_negative_correlation(high, cost, lags):
    costs = inventory_costs(months=1_012, replications=32, order_up_to=high)
    assert cost in ck.deletion_interval(costs, delete=12, level=0.999)
    assert np.mean([ck.correlogram(y[12:], lags=2)[1:] for y in costs], axis=0) == pytest.approx(
        lags, abs=0.025
    )


def test_an_order_cannot_lower_the_position():
    with pytest.raises(ValueError, match=r"order_up_to is 20.*30 or more"):
        inventory_costs(order_up_to=20)
