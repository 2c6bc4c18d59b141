"""Slides and a book from an instructor's edited copy of the course."""

import base64
import json
import re
import shutil

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_raw_cell

import coursekit as ck
from coursekit import cli
from coursekit.course.content import WELCOME, notebook_path, read_notebook
from coursekit.course.ledger import deliver, remove_stale
from coursekit.course.publish import running
from coursekit.course.publish.book_source import source_files
from coursekit.course.publish.edition import chapters, lesson_paths
from coursekit.course.publish.links import relinked
from coursekit.course.publish.slides import build_slides
from coursekit.course.workspace import Prepared, prepare, show_progress
from tests.few_frames import keep_few_frames

SVG = b'<svg xmlns="http://www.w3.org/2000/svg"/>'


def write(course, name, *cells):
    (course / "notebooks").mkdir(parents=True, exist_ok=True)
    nbformat.write(new_notebook(cells=list(cells)), course / "notebooks" / name)


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def delivered(tmp_path_factory):
    """A course folder that has only lessons 03, 12 and 21."""
    folder = prepare(tmp_path_factory.mktemp("course")).folder
    for path in folder.glob("*/*.ipynb"):
        if path.name[:2] not in ("00", "03", "12", "21"):
            path.unlink()
    return folder


@pytest.fixture
def course(delivered, tmp_path, monkeypatch):
    """A copy of it, whose lessons must not be run."""
    monkeypatch.setattr(running, "run", None)
    return shutil.copytree(delivered, tmp_path / "course")


def test_a_lesson_of_ones_own_is_run_in_a_copy_and_its_widgets_move(tmp_path):
    course = tmp_path / "course"
    stale = [nbformat.v4.new_output("stream", text="an old result")]
    write(
        course,
        "24 queues.ipynb",
        new_code_cell("from pathlib import Path\nfrom coursekit.widgets import DataOrRuns as Mine"),
        new_markdown_cell("# Our canteen\n\n![The plan](the%20plan.svg)"),
        new_raw_cell("for nobody"),
        new_code_cell("print(sum(map(int, Path('waits.txt').read_text().split())) * 111)", outputs=stale),
        new_code_cell("Path('waits.txt').unlink()\nprint('sheets:', list(Path('../exercises').iterdir()))"),
        new_markdown_cell("## A widget"),
        new_code_cell(
            "seed = 7\nmine = Mine(seed=seed)\nmine.controls['replications'].index = 1\ndisplay(mine)"
        ),
        new_code_cell("import ipywidgets\nipywidgets.IntSlider()"),
        new_code_cell("int('x')", metadata={"tags": ["raises-exception"]}),
    )
    (course / "notebooks" / "waits.txt").write_text("3 4")
    (course / "notebooks" / "the plan.svg").write_bytes(SVG)
    (course / "exercises").mkdir()
    (course / "exercises" / "02_answers.ipynb").write_text("{}")
    keep_few_frames(["DataOrRuns"], seed=7)
    before = contents(course)
    (deck,) = build_slides(["24"], tmp_path / "out", course=course)
    assert contents(course) == before
    slides = re.findall(r"(?s)<section>.*?</section>", deck.read_text("utf-8"))
    assert len(slides) == 2
    assert (
        f'<img alt="The plan" src="data:image/svg+xml;base64,{base64.b64encode(SVG).decode()}">' in slides[0]
    )
    assert re.findall(r">(777|an old result|for nobody|sheets: \[\])<", slides[0]) == ["777", "sheets: []"]
    widget = ck.widgets.DataOrRuns(seed=7)
    widget.controls["replications"].index = 1
    assert (
        f'data-widget="DataOrRuns-7" data-start="{[c.index for c in widget.controls.values()]}"' in slides[1]
    )
    assert widget.summary in slides[1]
    assert '{"name":"DataOrRuns-7"' in deck.read_text("utf-8")
    assert "need Python" in slides[1]
    assert "ValueError: invalid literal" in slides[1]


def test_a_cell_that_fails_is_named_with_its_cause(tmp_path, capsys):
    write(tmp_path, "24_mine.ipynb", new_raw_cell(""), new_code_cell("x = 1\nopen('lost.csv')"))
    assert cli.main(["slides", "--course", str(tmp_path), "--out", str(tmp_path / "out")]) == 2
    message = capsys.readouterr().err
    assert '24_mine.ipynb, cell 2, which begins "x = 1", stopped' in message
    assert re.search(r"FileNotFoundError: .*'lost.csv'", message)
    assert not (tmp_path / "out").exists()


def test_edited_text_needs_no_run_and_is_not_hidden_by_our_caption(course, tmp_path, capsys):
    (path,) = lesson_paths(course, ["21"])
    lesson = read_notebook(path)
    cell = next(
        cell for cell in lesson.cells if cell.cell_type == "markdown" and cell.metadata.get("caption")
    )
    cell.source += "\n\nMy own remark."
    lesson.cells.append(new_code_cell(""))
    nbformat.write(lesson, path)
    (chapter,) = chapters([path], course)
    ours = read_notebook(notebook_path("notebooks", 21))
    printed = [
        [output.get("text") for cell in notebook.cells for output in cell.get("outputs", [])]
        for notebook in (chapter.notebook, ours)
    ]
    assert printed[0] == printed[1]
    keep_few_frames(["DataOrRuns"])
    page = build_slides(["21"], tmp_path / "out", course=course)[0].read_text("utf-8")
    assert "My own remark." in re.sub(r"(?s)<aside.*?</aside>", "", page)
    assert "1 edited cell without the original caption" in capsys.readouterr().err


def test_the_books_pages_follow_what_was_renamed_added_and_deleted(course, capsys):
    show_progress(Prepared(course))
    notebooks = course / "notebooks"
    (notebooks / "03_precision.ipynb").rename(notebooks / "13 How many.ipynb")
    for name in "exercises/12_two_systems", "exercises/21_input_uncertainty", "solutions/03_precision":
        (course / f"{name}.ipynb").unlink()
    (course / "docs" / "instructors.md").unlink()
    (course / "docs" / "project.md").write_text("# Due in May\n\nSee [the guide](instructors.md).")
    (notebooks / "waits.csv").write_text("3\n4\n")
    text = "[a](03_precision.ipynb#Key-terms) [b](05_warmup.ipynb) [c](waits.csv) [d](exam.ipynb)"
    terms = new_markdown_cell("## Key terms\n\n- **Canteen.** A place to eat.")
    write(course, "24_mine.ipynb", new_markdown_cell(text), new_code_cell("ck.progress()"), terms)
    write(course, "exam.ipynb", new_markdown_cell("# The answers"))
    welcome, *lessons = chapters([course / WELCOME, *lesson_paths(course)], course, without_tag="jupyter")
    files = source_files(welcome, lessons, course)

    def sources(name):
        return ["".join(cell["source"]) for cell in json.loads(files[name])["cells"]]

    order = ["12_two_systems", "13 How many", "21_input_uncertainty", "24_mine"]
    assert {name for name in files if name.endswith(".ipynb")} == {
        "index.ipynb",
        "exercises/03_precision.ipynb",
        *(f"notebooks/{stem}.ipynb" for stem in order),
    }
    assert sources("notebooks/24_mine.ipynb") == [
        "# 24 mine",
        "[a](13%20How%20many.ipynb#key-terms) b [c](../linked/notebooks/waits.csv) d",
        terms.source,
    ]
    assert files["linked/notebooks/waits.csv"].split() == [b"3", b"4"]
    assert "../exercises/03_precision" in sources("notebooks/13 How many.ipynb")[-1]
    front = "\n".join(sources("index.ipynb"))
    assert re.findall(r"(?m)^notebooks/(.*)", front) == order
    assert re.findall(r"(?m)^(?:\| \[|- \[|### Part )(\d+)", front) == ["1", "03", "4", "12", "6", "21", "24"]
    assert b"Your progress\\n" not in files["index.ipynb"]
    assert b'"outputs"' not in files["index.ipynb"]
    assert "docs/instructors.md" not in files
    assert files["docs/project.md"] == b"# Due in May\n\nSee the guide."
    assert b"A place to eat. [Lesson 24](../notebooks/24_mine.ipynb)" in files["docs/glossary.md"]
    told = [line[:37] for line in capsys.readouterr().err.splitlines() if not line.startswith("docs/")]
    assert told == [
        "Left out: exam.ipynb. A lesson's file",
        "You have deleted the solutions of 03,",
        "notebooks/24_mine.ipynb links to exam",
    ]


def test_lessons_are_in_the_order_of_their_numbers(tmp_path):
    names = ["2_b", "05_c", "05b d", "10-e", "A_f"]
    for name in [*names, "00_start_here", "05_c-Copy1", "Untitled", "scratch", "._05_c"]:
        write(tmp_path, f"{name}.ipynb")
    assert [path.stem for path in lesson_paths(tmp_path)] == names
    named = lesson_paths(tmp_path, ["5B", "a", "02", "notebooks/scratch.ipynb", "2"])
    assert [path.stem for path in named] == ["05b d", "A_f", "2_b", "scratch"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--course", "nowhere"], "there is no folder nowhere"),
        (["--course", "notebooks"], "Name the folder above it"),
        (["--course", ".", "5"], "Its lessons are: 01_cut, 02_picture"),
        (["--course", ".", "1"], "01_cut.ipynb cannot be read as a notebook"),
        (["--course", ".", "2"], 'cell 1, which begins "# Mine", shows the picture lost.png'),
    ],
)
def test_a_wrong_folder_or_file_gets_its_cause(arguments, message, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    write(tmp_path, "02_picture.ipynb", new_markdown_cell("# Mine\n<img src='lost.png'>"))
    (tmp_path / "notebooks" / "01_cut.ipynb").write_text('{"cells": [')
    assert cli.main(["slides", *arguments]) == 2
    assert message in capsys.readouterr().err


def test_code_and_formulas_hold_no_links():
    kept = "`f[0](x)` $g[1](y)$ [web](https://example.org) ![picture](a.png)\n```\nh[2](z)\n```\n"
    assert relinked(kept + '[one](a(1).md "title") [two](<b c.md>)', lambda *_: None) == kept + "one two"


def test_the_page_of_a_deleted_lesson_goes_unless_it_was_edited(tmp_path):
    names = ["notebooks/kept.html", "notebooks/gone.html", "notebooks/edited.html", "deck.html"]
    deliver(dict.fromkeys(names, b"built"), tmp_path)
    (tmp_path / "notebooks" / "edited.html").write_bytes(b"mine")
    remove_stale({"notebooks/kept.html": b"built"}, tmp_path)
    assert [name for name in names if not (tmp_path / name).exists()] == ["notebooks/gone.html"]
