"""What every simulator promises. The guarantees of the streams hold to the last bit."""

import dataclasses
import inspect
import pickle
from functools import partial

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from scipy import stats

from coursekit import StepPath, models
from coursekit.models import streams

SHAPES = stats.expon(), stats.uniform()
# Each model with settings that make it short, and the one that sets its length if it returns series.
MODELS = {
    "able_baker": ({"minutes": 20}, None),
    "ar1_series": ({"length": 9}, "length"),
    "bank_day": ({"minutes": 60}, None),
    "candy_factory": ({}, None),
    "candy_line": ({}, None),
    "card_shop": ({}, None),
    "communications_system": ({}, None),
    "drive_in_bank": ({"minutes": 30, "mean_walk_in": 3}, None),
    "dump_trucks": ({"hours": 3}, None),
    "ear1_series": ({"length": 9, "phi": 0.5}, "length"),
    "inspection": ({"hours": 3, "design": 3}, None),
    "inventory_costs": ({"months": 9}, "months"),
    "mg1_queue": ({"minutes": 300, "slices": 3}, None),
    "mg1_queue_paths": ({"minutes": 300}, None),
    "mg1_waits": ({"customers": 9}, "customers"),
    "mm1_waits": ({"customers": 9, "present": 3}, "customers"),
    "normal_pairs": ({"length": 9, "correlation": 0.5}, "length"),
    "norta_pairs": ({"length": 9, "correlation": 0.5, "marginals": SHAPES}, "length"),
    "norta_series": ({"length": 9, "correlation": 0.5, "marginal": SHAPES[0]}, "length"),
}
each_model = pytest.mark.parametrize("name", MODELS)


def model(name):
    return partial(getattr(models, name), **MODELS[name][0])


def responses(result):
    """Return a result's arrays, each with a row for every replication."""
    if dataclasses.is_dataclass(result):
        return [value for value in vars(result).values() if isinstance(value, np.ndarray)]
    if isinstance(result, tuple):
        return [np.array([path.mean() for path in result])] if isinstance(result[0], StepPath) else result
    return [result]


def test_every_model_has_a_row():
    seeded = {n for n in models.__all__ if "seed" in inspect.signature(getattr(models, n)).parameters}
    assert seeded == set(MODELS)


@each_model
def test_a_replication_is_the_same_however_many_are_asked_for_and_however_they_are_split(name, monkeypatch):
    many = responses(model(name)(replications=300, seed=7))
    monkeypatch.setattr(streams, "_BLOCK_VALUES", 1)
    for count in 1, 5, 128, 257:
        for few, all_of_them in zip(responses(model(name)(replications=count, seed=7)), many, strict=True):
            assert_array_equal(few, all_of_them[:count])


@pytest.mark.parametrize("name", [name for name in MODELS if MODELS[name][1]])
def test_a_longer_run_extends_a_shorter_one(name):
    short, long = (responses(model(name)(**{MODELS[name][1]: length})) for length in (9, 90))
    for part, whole in zip(short, long, strict=True):
        assert_array_equal(part, whole[:, :9])


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("able_baker", {"minutes": 50}),
        ("ar1_series", {"phi": -0.5, "start": 3}),
        ("bank_day", {"tellers": 5, "minutes": 90}),
        ("candy_factory", {"refill_minutes": 0}),
        ("candy_line", {"mean_down": (1, 2, 3)}),
        ("card_shop", {"order": 250}),
        ("communications_system", {"series_life": 10}),
        ("drive_in_bank", {"mean_walk_in": 0, "minutes": 60}),
        ("dump_trucks", {"loaders": 1, "hours": 9}),
        ("ear1_series", {"phi": 0.9}),
        ("inspection", {"design": 1, "hours": 9}),
        ("inventory_costs", {"order_up_to": 100}),
        ("mg1_queue", {"mean_service": 7, "minutes": 900}),
        ("mg1_queue_paths", {"mean_service": 7, "minutes": 900}),
        ("mg1_waits", {"mean_service": 7}),
        ("mm1_waits", {"load": 0.5}),
        ("normal_pairs", {"correlation": 0}),
        ("norta_pairs", {"correlation": 0}),
        ("norta_series", {"correlation": 0}),
    ],
)
def test_another_design_or_a_longer_run_draws_the_same_inputs(name, change, monkeypatch):
    draw, designs = streams.Streams._draw, []

    def noted(self, role, *arguments):
        drawn = draw(self, role, *arguments)
        designs[-1][role] = drawn.copy()
        return drawn

    monkeypatch.setattr(streams.Streams, "_draw", noted)
    for settings in {}, change:
        designs.append({})
        model(name)(replications=3, **settings)
    first, second = designs
    assert first.keys() == second.keys() != set()
    for role in first:
        shared = min(len(first[role]), len(second[role]))
        assert_array_equal(first[role][:shared], second[role][:shared])


@each_model
def test_another_seed_gives_other_runs_and_they_survive_pickling(name):
    first, second = (model(name)(replications=3, seed=seed) for seed in (1, 2))
    assert not np.array_equal(responses(first)[0], responses(second)[0])
    assert_array_equal(responses(pickle.loads(pickle.dumps(first)))[0], responses(first)[0])


@each_model
def test_no_argument_takes_text_or_nan(name):
    for argument in inspect.signature(getattr(models, name)).parameters:
        for value in "no", np.float64("nan"), np.float64("inf"):
            with pytest.raises(ValueError, match=argument):
                model(name)(**{argument: value})


@each_model
def test_bad_requests(name):
    for arguments, message in [
        ({"replications": 0}, "replications is 0"),
        ({"replications": 2.5}, "replications is 2.5"),
        ({"replications": 10**12}, "the limit is 200,000,000. Ask for fewer"),
        ({"seed": -1}, "seed is -1"),
    ]:
        with pytest.raises(ValueError, match=message):
            model(name)(**arguments)
