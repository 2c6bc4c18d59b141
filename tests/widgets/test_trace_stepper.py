import pytest

import coursekit as ck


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
    people = {text.get_text(): text.get_position()[1] > 0 for text in widget.figure.axes[1].texts[2:]}
    assert people == {"4": True, "7": True, "5": False, "6": False}
    assert "2 waiting, 2 being served" in widget.summary
