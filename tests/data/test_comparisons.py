import pytest

import coursekit as ck
from tests.worked_examples import example


@pytest.mark.parametrize(
    ("table", "first", "second", "name"),
    [
        ("two_inspection_designs", "design 1", "design 2, independent", "1_independent"),
        ("two_inspection_designs", "design 1", "design 2, shared", "1_unsynchronized"),
        ("two_inspection_designs", "design 1", "design 2, synchronized", "1_synchronized"),
        ("dump_truck_loaders", "two loaders", "one loader, independent", "2_independent"),
        ("dump_truck_loaders", "two loaders", "one loader, synchronized", "2_crn"),
        ("bearing_policies", "policy 1, independent", "policy 2", "3_independent"),
        ("bearing_policies", "policy 1, synchronized", "policy 2", "3_crn"),
    ],
)
def test_the_columns_are_the_books(table, first, second, name):
    columns, inputs = getattr(ck.data, table)(), example(f"banks_ex12_{name}")[0]
    assert [columns[first].tolist(), columns[second].tolist()] == [inputs["system1"], inputs["system2"]]


def test_the_four_designs_are_the_books_and_cannot_be_spoilt():
    ck.data.four_inspection_designs()["design 1"][:] = 0
    columns = ck.data.four_inspection_designs()
    assert [column.tolist() for column in columns.values()] == example("banks_ex12_4")[0]["designs"]
