import datetime

import pytest

import coursekit as ck

FILE = b"tellers;run;wait\n2;1;4,5\n2;2;6,25\n2;3;3\n3;1;2\n3;2;1\n3;3;1,5\n"


def test_pairing_settles_the_close_pair_of_the_example():
    widget = ck.widgets.AnalyzeFile()
    assert "synthetic" in widget.summary
    assert "paired=True" in widget.summary
    independent = widget.figure.axes[1].collections[0].get_segments()[0][:, 0]
    widget.controls["paired"].value = True
    paired = widget.figure.axes[1].collections[0].get_segments()[0][:, 0]
    assert independent[0] < 0 < paired[0] < 1 < paired[1] < independent[1]  # The true difference is 1.


@pytest.mark.parametrize("version", [7, 8])
def test_an_upload_asks_its_question_and_takes_the_answer(version):
    widget = ck.widgets.AnalyzeFile()
    widget.controls["delete_rows"].value = "5"
    file = {"name": "mine.csv", "type": "", "size": len(FILE), "content": memoryview(FILE)}
    file["last_modified"] = datetime.datetime(2025, 1, 1)
    widget._receive({"new": (file,) if version == 8 else {"mine.csv": {"metadata": {}, "content": FILE}}})
    assert 'scenario="tellers"' in widget.summary
    widget.controls["scenario"].value = "tellers"
    widget.controls["response"].value = "wait"
    assert f"2: {ck.mean_interval([4.5, 6.25, 3])}" in widget.summary


def test_a_bad_upload_is_explained_in_place():
    widget = ck.widgets.AnalyzeFile()
    widget._receive({"new": ({"name": "<b>.csv", "content": b""},)})
    assert "empty" in widget.summary
    assert "<b>" not in widget._caption.value
