import base64
import io
import math
import re
from itertools import product

import numpy as np
import pytest
from PIL import Image
from scipy import stats

import coursekit as ck
from coursekit.course.publish import frames
from coursekit.course.publish.shown import Shown
from coursekit.widgets.base import Still
from tests.few_frames import keep_few_frames

ON_PAGES = [name for name in ck.widgets.__all__ if not getattr(ck.widgets, name).needs_python]
TRY_ITS = {
    "HundredIntervals": {"replications": [5, 10, 100], "level": [0.5, 0.95], "skew": [0, 2]},
    "WelchPlot": {
        "replications": [10, 500],
        "pilot": [1, 2, 3, 4],
        "half_window": [250, 750],
        "delete": [0, 500, 2_500],
    },
    "ThreeVerdicts": {"replications": [6, 60, 300, 1_000], "error": [0.25, 0.75, 1, 2], "tolerance": [1]},
}


@pytest.fixture
def own_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("COURSEKIT_CACHE", str(tmp_path))


def pixels(picture):
    return np.asarray(Image.open(io.BytesIO(picture)).convert("RGB"), dtype=int)


@pytest.mark.parametrize("name", ON_PAGES)
def test_a_page_has_few_enough_frames_and_every_setting_that_a_try_it_names(name):
    controls = Still(getattr(ck.widgets, name)()).controls
    assert math.prod(len(c.page_options) for c in controls.values() if c.kind != "tick") <= 640
    assert (name in TRY_ITS) == any(control.on_page is not None for control in controls.values())
    for key, values in TRY_ITS.get(name, {}).items():
        assert set(values) <= {value for _, value in controls[key].page_options}


@pytest.mark.usefixtures("own_cache")
def test_every_frame_is_what_jupyter_shows_and_is_drawn_once(monkeypatch):
    (found,), widget = (
        frames.frames_of(map(Shown, ["DataOrRuns", "AnalyzeFile"])).values(),
        ck.widgets.DataOrRuns(),
    )
    settings = list(product(*(range(len(control["options"])) for control in found.controls)))
    for place in reversed(range(0, len(settings), 4)):
        for control, position in zip(widget.controls.values(), settings[place], strict=True):
            control.index = position
        assert found.sentences[found.sentence_at[place]] == widget.summary
        picture = base64.b64decode(found.pictures[found.picture_at[place]])
        assert np.mean(abs(pixels(picture) - pixels(widget._picture.value)).max(axis=2) > 60) < 0.002
    monkeypatch.setattr(frames, "draw", None)
    assert frames.frames_of([Shown("DataOrRuns")]) == {"DataOrRuns": found}


@pytest.mark.usefixtures("own_cache")
def test_only_a_change_in_its_own_code_makes_a_widget_stale(monkeypatch):
    keep_few_frames(["DataOrRuns", "PickTheBest"])
    read = frames.Path.read_bytes

    def stale_after_editing(file):
        monkeypatch.setattr(frames.Path, "read_bytes", lambda path: read(path) + b"#" * path.match(file))
        return [name for name in ("DataOrRuns", "PickTheBest") if not frames._kept(Shown(name))]

    assert stale_after_editing("widgets/pick_the_best.py") == ["PickTheBest"]
    assert stale_after_editing("models/mm1.py") == ["DataOrRuns"]
    assert stale_after_editing("plots/style.py") == ["DataOrRuns", "PickTheBest"]
    assert stale_after_editing("study/sources.py") == []
    assert stale_after_editing("frames/PickTheBest.json") == ["PickTheBest"]  # A damaged cache.


def test_the_turing_tests_sentences_give_the_hypergeometric_chance():
    keep_few_frames(["RealOrSimulated"])
    found = frames.frames_of([Shown("RealOrSimulated")])["RealOrSimulated"]
    said = np.array(found.sentences)[found.sentence_at].reshape([len(c["options"]) for c in found.controls])
    answers = re.match(r"Simulated: (.*?)\.", said[(0,) * 12 + (1,)])[1].split(", ")
    ticks = [int(name in answers) for name in "ABCDEFGHIJ"]
    assert said[0, 0, *ticks, 0].endswith("You have ticked 5.")
    assert f"{stats.hypergeom.sf(4, 10, 5, 5):.2g}" in said[0, 0, *ticks, 1]
