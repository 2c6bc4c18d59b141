"""The shape of the package: its layers, its light import, and its wheel."""

import ast
import os
import subprocess
import sys
import zipfile
from importlib.util import resolve_name
from pathlib import Path

import pytest
from hatchling.builders.wheel import WheelBuilder

from coursekit.course.content import FOLDERS, notebooks_in
from tests.few_frames import keep_few_frames

ROOT = Path(__file__).parents[1]
LAYERS = [
    "common",
    "data",
    "analysis",
    "models",
    "plots",
    "study",
    "widgets",
    "course",
    "questions",
    "cli",
    "__main__",
]
SOURCES = [
    path for path in sorted((ROOT / "coursekit").rglob("*.py")) if path != ROOT / "coursekit" / "__init__.py"
]


def imports(path):
    package = ".".join(path.relative_to(ROOT).parts[:-1])
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)


def layer(path):
    return Path(path.relative_to(ROOT).parts[1]).stem


def test_imports_run_one_way():
    upward = [
        f"{path.name} imports {name}"
        for path in SOURCES
        for name in imports(path)
        if name.startswith("coursekit.") and name.split(".")[1] not in LAYERS[: LAYERS.index(layer(path)) + 1]
    ]
    assert upward == []


def test_the_parts_of_study_import_one_way():
    allowed = {"data": set(), "running": {"data"}, "reading": {"data"}, "report": {"data"}}
    for path in SOURCES:
        if layer(path) == "study" and (part := Path(path.relative_to(ROOT).parts[2]).stem) in allowed:
            used = {name.split(".")[2] for name in imports(path) if name.startswith("coursekit.study.")}
            assert used <= allowed[part] | {part}, path.name


def test_analysis_needs_only_numpy_and_scipy():
    used = {name.split(".")[0] for path in SOURCES if layer(path) == "analysis" for name in imports(path)}
    assert used - sys.stdlib_module_names == {"coursekit", "numpy", "scipy"}


def test_importing_and_analysing_load_nothing_heavy():
    script = (
        "import sys, coursekit as ck; ck.mean_interval(ck.models.bank_day().mean_wait); print(*sys.modules)"
    )
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert not {"matplotlib", "pandas", "ipywidgets", "IPython", "nbformat"} & set(loaded.split())


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_the_course_starts_from_a_wheel(tmp_path):
    keep_few_frames(["HundredIntervals", "TwoBands"])
    wheel = next(WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"]))
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")
    script = (
        "import coursekit as ck, coursekit.cli as cli; print(ck.__file__); "
        "ck.worksheet(2).data('half_width'); "
        "raise SystemExit(cli.main(['start', 'mine', '--no-launch']) or cli.main(['slides', '02']))"
    )
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    run = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, env=environment, capture_output=True, text=True
    )
    assert run.returncode == 0, run.stderr
    assert run.stdout.startswith(str(tmp_path / "site"))
    for folder in FOLDERS:
        assert sorted(path.name for path in (tmp_path / "mine" / folder).iterdir()) == [
            path.name for path in notebooks_in(folder)
        ]
