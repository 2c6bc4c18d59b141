import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import coursekit as ck
from tests.worked_examples import example

KEY = np.arange(10) < 5


def test_the_books_ten_reports():
    _, exact = example("banks_sec10_3_5_turing")
    for correct, p_value in zip(exact["correct_of_10"], exact["binomial_p_value"], strict=True):
        test = ck.turing_test(KEY ^ (np.arange(10) >= correct), KEY, method="binomial")
        assert (test.correct, test.p_value) == pytest.approx((correct, p_value))
    for found, p_value in zip(exact["fakes_found_of_5"], exact["hypergeometric_p_value"], strict=True):
        test = ck.turing_test(np.roll(KEY, 5 - found), KEY, method="hypergeometric")
        assert test.p_value == pytest.approx(p_value)
        assert test.rejected == ("Ask how" in repr(test)) == (found == 5)


@given(st.lists(st.tuples(st.booleans(), st.booleans()), min_size=1, max_size=30))
def test_the_hypergeometric_reading_is_fishers_exact_test(reports):
    table = [[reports.count((said, truth)) for truth in (True, False)] for said in (True, False)]
    test = ck.turing_test(*zip(*reports, strict=True), method="hypergeometric")
    assert test.p_value == pytest.approx(stats.fisher_exact(table, alternative="greater").pvalue)


def test_it_says_when_no_score_could_have_rejected():
    key = [1, 1, 1, 0, 0, 0]  # One chance in twenty exactly.
    test = ck.turing_test(key, key, method="hypergeometric")
    assert not test.rejected
    assert "even a perfect score" in repr(test)


@pytest.mark.parametrize(
    ("picked", "method", "message"),
    [
        (8, "binomial", "not a count"),
        ([0, 3, 4], "binomial", r"picked\[1\] is 3"),
        ([1, 0], "binomial", "one for each report"),
        (KEY, "exact", "'hypergeometric'"),
    ],
)
def test_bad_input_is_named(picked, method, message):
    with pytest.raises(ValueError, match=message):
        ck.turing_test(picked, KEY, method=method)
