"""A set of exercises as a page of the book, made from the bank.

The page holds the first variant, so it reads without JavaScript. `exercises.js` fills each element that has
a `data-part` from another. What slow code prints, and each figure, is taken from the saved solutions.
"""

from collections.abc import Iterable, Mapping
from html import escape

import nbformat
import numpy as np
from nbformat import NotebookNode

from ..bank.catalogue import draw, set_of
from ..bank.questions import Choice, Number, Program, Question, Study, Text, unindented
from ..content import NOTEBOOK_METADATA, TEMPLATES, notebook_path, read_notebook
from ..lessons import Lesson
from ..sheets import worked
from ..sheets.notebooks import LEVEL_OPENINGS, closing, headings
from ..sheets.showing import data_text
from .cells import markdown
from .exercise_data import data_html, set_script, variant

_Parts = Mapping[str, str]
_Saved = Mapping[str, NotebookNode]
_FIRST_NUMBERS = (
    '<p class="remark first-numbers" hidden>This result is for the first numbers, and not for yours.</p>'
)


def exercise_page(lesson: Lesson) -> NotebookNode:
    """Return the exercises, each with a place for its answer, and with its hints and solution folded."""
    questions, titles = set_of(lesson.id).values(), headings(lesson)
    saved = {cell.id: cell for cell in read_notebook(notebook_path("solutions", lesson.id)).cells}
    opening = (TEMPLATES / "book_exercises.md").read_text("utf-8")
    cells = [markdown(opening.format(lesson=lesson, imports=worked.imports(questions)))]
    levels = dict(LEVEL_OPENINGS)
    for question in questions:
        if question.level in levels:
            cells.append(markdown(levels.pop(question.level)))
        parts = variant(question, 0)["parts"] if isinstance(question, Number | Choice) else {}
        cells += [
            markdown(f"### {titles[question.name]}"),
            _html(f'<div class="exercise" data-question="{question.name}">'),
            *_asking(question, parts, saved),
            *_answering(question, parts, lesson),
            *_hints(question),
            *_solution(question, parts, saved),
            _html("</div>"),
        ]
    cells += [markdown(closing(lesson)), _html(f'<script defer src="../_static/{_script(lesson)}"></script>')]
    page: NotebookNode = nbformat.v4.new_notebook(cells=cells, metadata=NOTEBOOK_METADATA)
    return page


def exercise_files(lessons: Iterable[Lesson]) -> dict[str, bytes]:
    """Return the files that these pages load, by their paths within the book's `_static` folder."""
    return {_script(lesson): set_script(lesson).encode() for lesson in lessons}


def _script(lesson: Lesson) -> str:
    return f"exercises/{lesson.id}.js"


def _asking(question: Question, parts: _Parts, saved: _Saved) -> list[NotebookNode]:
    cells = [markdown(unindented(question.wording))]
    for place, source in enumerate(worked.setup(question)):
        if cell := saved.get(f"{question.name}-given-{place}"):  # A set shows each cell only once.
            cells += _as_saved(source, cell)
    if isinstance(question, Program):
        cells.append(_python(worked.blank(question)))
    elif isinstance(question, Number | Study):
        data = parts.get("data") or data_html(draw(question, 0).data)
        label = f'<p class="remark">The data, named <code>{question.data_name}</code> in code:</p>'
        cells.append(_html(f'{label}<pre class="data" data-part="data">{data}</pre>'))
    return cells


def _answering(question: Question, parts: _Parts, lesson: Lesson) -> list[NotebookNode]:
    advice = _where_to_work(question, lesson)
    cells = [markdown(f"```{{container}} where\n{advice}\n```")] if advice else []
    if not parts:
        return cells
    if isinstance(question, Choice):
        other = "Other order"
        options = f'<div data-part="options">{parts["options"]}</div>'
        entry = f"<fieldset><legend>Your answer</legend>{options}</fieldset>"
    else:
        other = "Other numbers"
        entry = (
            '<label class="number scripted" hidden>Your answer <input type="text" name="answer" '
            'autocapitalize="off" spellcheck="false"></label>'
        )
    form = f"""<form aria-label="{escape(question.title)}" autocomplete="off">
{entry}
<div class="buttons scripted" hidden>
<button type="submit">Check</button> <button type="button" name="other">{other}</button>
<span class="solved" hidden>Solved at least once</span>
</div>
<p class="verdict" role="status"></p>
<p class="remark" data-part="source" aria-live="polite">{parts["source"]}</p>
</form>"""
    return [*cells, _html(form)]


def _where_to_work(question: Question, lesson: Lesson) -> str:
    notebook = f"[open the notebook](../docs/install.md) `exercises/{lesson.file}`"
    if isinstance(question, Program):
        return f"Write this function in Python. To have it checked, {notebook}."
    if isinstance(question, Study):
        return f"This study needs Python. To run it and have your interval checked, {notebook}."
    if isinstance(question, Text):
        compare = "Write your answer down, and then compare it with the model answer in the solution."
        return f"This needs Python, so {notebook}. {compare}" if question.computer else compare
    if not question.computer:
        return ""
    if isinstance(question, Number) and _data_suffice(question):
        return "This needs a computer. The data above are complete, so you can use any software."
    return f"This needs Python, so {notebook}. You can check your answer there or here."


def _data_suffice(question: Number) -> bool:
    """Return whether the data are numbers that are shown in full, and the solution simulates nothing."""
    data = draw(question, 0).data
    named = data if isinstance(data, Mapping) else {"": data}
    return "..." not in data_text(data) and all(
        "seed" not in label and np.issubdtype(np.asarray(value).dtype, np.number)
        for label, value in named.items()
    )


def _hints(question: Question) -> list[NotebookNode]:
    """Fold each hint inside the one before it, so that they open one at a time."""
    cells, total = [], len(question.hints)
    for n, hint in enumerate(question.hints, start=1):
        cells.append(_html(f'<details class="hint-fold"><summary>Hint {n} of {total}</summary>'))
        cells.append(markdown(unindented(hint)))
    return [*cells, _html("</details>" * total)]


def _solution(question: Question, parts: _Parts, saved: _Saved) -> list[NotebookNode]:
    def code(source: str, part: str, cell_id: str) -> list[NotebookNode]:
        if part in parts:
            return [_python(source), _html(f'<pre class="printed" data-part="{part}">{parts[part]}</pre>')]
        cell = saved[f"{question.name}-{cell_id}"]
        stays = isinstance(question, Number) and cell.outputs
        return [*_as_saved(source, cell), *([_html(_FIRST_NUMBERS)] if stays else [])]

    cells = [_html('<details class="solution"><summary>Solution</summary>')]
    if question.working:
        cells += code(unindented(question.working), "working", "answer")
    if isinstance(question, Text):
        cells.append(markdown(f"**Model answer.**\n\n{unindented(question.model_answer)}"))
    elif isinstance(question, Number | Choice | Study):
        answer = parts.get("answer") or escape(draw(question, 0).key.expected)
        cells.append(_html(f'<p><strong>Answer:</strong> <span data-part="answer">{answer}</span></p>'))
    for place, part in enumerate(worked.explanation(question)):
        if isinstance(part, str):
            cells.append(markdown(part))
        else:
            cells += code(part.source, f"code-{place}", f"solution-{place}")
    return [*cells, _html("</details>")]


def _as_saved(source: str, cell: NotebookNode) -> list[NotebookNode]:
    """Return code with what it showed in the saved solutions."""
    if any(output.output_type != "stream" for output in cell.outputs):
        return [cell]
    printed = "".join(output.text for output in cell.outputs).rstrip()
    return [_python(source), *([_html(f'<pre class="printed">{escape(printed)}</pre>')] if printed else [])]


def _python(source: str) -> NotebookNode:
    return markdown(f"```python\n{source}\n```")


def _html(text: str) -> NotebookNode:
    return markdown(f"```{{raw}} html\n{text}\n```")
