import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import coursekit as ck
from tests.worked_examples import example


def test_the_books_example():
    inputs, exact = example("banks_ex11_13")
    curve = ck.normal_from_summary(
        mean=inputs["mean"], half_width=inputs["half_width"], n=inputs["R"], level=inputs["level"]
    )
    assert curve.sd == pytest.approx(exact["sd"])
    assert curve.probability_at_most(inputs["threshold"]) == pytest.approx(exact["probability"])
    assert curve.quantile(inputs["p"]) == pytest.approx(exact["quantile"])


def test_the_books_exercise():
    inputs, exact = example("banks_exercise11_22")
    low, high = inputs["ci"]
    curve = ck.normal_from_summary(
        mean=(low + high) / 2, half_width=(high - low) / 2, n=inputs["R"], level=inputs["level"]
    )
    assert curve.probability_at_most(inputs["threshold"]) == pytest.approx(exact["probability"])


@given(
    st.lists(st.integers(-99, 99), min_size=2, unique=True), st.floats(0.5, 0.999), st.floats(0.001, 0.999)
)
def test_it_undoes_the_interval_and_its_two_answers_undo_each_other(y, level, p):
    printed = ck.mean_interval(y, level=level)
    curve = ck.normal_from_summary(
        mean=printed.estimate, half_width=printed.half_width, n=len(y), level=level
    )
    assert curve.sd == pytest.approx(np.std(y, ddof=1))
    assert curve.probability_at_most(curve.quantile(p)) == pytest.approx(p)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"mean": np.nan}, "mean is nan"),
        ({"half_width": 0}, "half_width is 0, but must be above 0"),
        ({"n": 1}, "n is 1, but must be a whole number, 2 or more"),
        ({"level": 90}, "pass level=0.9"),
    ],
)
def test_a_bad_summary(change, message):
    with pytest.raises(ValueError, match=message):
        ck.normal_from_summary(**{"mean": 5, "half_width": 1, "n": 10, **change})


def test_a_bad_question():
    curve = ck.normal_from_summary(mean=5, half_width=1, n=10)
    with pytest.raises(ValueError, match=r"pass p=0\.85"):
        curve.quantile(85)
    with pytest.raises(ValueError, match="value is '6'"):
        curve.probability_at_most("6")
