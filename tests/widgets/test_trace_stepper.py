import pytest

import coursekit as ck
from coursekit.widgets.trace_stepper import _numeral


@pytest.fixture(scope="module")
def widget():
    stepper = ck.widgets.TraceStepper()
    stepper.controls["judge"].value = True
    return stepper


@pytest.mark.parametrize(
    ("program", "finding"),
    [
        ("A", "No rule"),
        ("D", "No rule"),
        ("E", "event 17: customer 7 is served before customer 5"),
        ("F", "gave up, and joins"),
        ("H", "though 3 are waiting"),
    ],
)
def test_it_finds_the_first_broken_rule(widget, program, finding):
    widget.controls["event"].value, widget.controls["program"].value = 40, program
    assert finding in widget.summary


def test_the_picture_shows_who_is_where(widget):
    widget.controls["event"].value, widget.controls["program"].value = 17, "E"
    (numerals,) = widget.figure.axes[1].collections
    at_counter = dict(zip(numerals.get_paths(), numerals.get_offsets()[:, 1] > 0, strict=True))
    assert at_counter == {_numeral(4): True, _numeral(7): True, _numeral(5): False, _numeral(6): False}
    assert "2 waiting, 2 being served" in widget.summary
