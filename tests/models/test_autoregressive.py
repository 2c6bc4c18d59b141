import numpy as np
import pytest

from coursekit.models import ar1_series


@pytest.mark.parametrize("phi", [0.9, 0, -0.5])
def test_it_is_stationary_from_the_first_value(phi):
    y = ar1_series(length=6, replications=20_000, phi=phi, mean=10, sd=2)
    lags = np.abs(np.subtract.outer(range(6), range(6)))
    assert y.mean(axis=0) == pytest.approx(10, abs=4 * 2 / 20_000**0.5)
    assert np.cov(y.T) == pytest.approx(4 * phi**lags, abs=4 * 4 * (2 / 20_000) ** 0.5)


def test_a_given_start_fades_geometrically():
    low, high = (ar1_series(length=20, replications=1, mean=5, start=start)[0] for start in (5, 15))
    assert high - low == pytest.approx(10 * 0.9 ** np.arange(1, 21))


def test_the_variance_of_the_mean():
    assert 100 * ar1_series(length=100, replications=10_000).mean(axis=1).var() == pytest.approx(
        17.2, rel=0.05
    )


@pytest.mark.parametrize("arguments", [{"phi": 1}, {"sd": 0}, {"start": "empty"}, {"length": 0}])
def test_bad_input(arguments):
    with pytest.raises(ValueError, match=f"{next(iter(arguments))} is"):
        ar1_series(**arguments)
