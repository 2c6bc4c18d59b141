"""Lesson 17 promises a whole study in a dozen lines."""

from itertools import dropwhile, takewhile

from coursekit.course.content import notebooks_in, read_notebook


def test_the_study_takes_at_most_twelve_lines():
    (path,) = [path for path in notebooks_in("notebooks") if path.name.startswith("17")]
    _, *after = dropwhile(
        lambda cell: not cell.source.startswith("## The study, in"), read_notebook(path).cells
    )
    section = takewhile(lambda cell: not cell.source.startswith("## "), after)
    cells = [cell for cell in section if cell.cell_type == "code"]
    code = "\n".join(cell.source for cell in cells)
    assert len([line for line in code.splitlines() if line.strip()]) <= 12
    assert ";" not in code
    for step in "replicate", "plot_warmup", "delete", "extend", "validation_interval", "compare":
        assert f".{step}(" in code
    assert "With 95% confidence overall" in cells[-1].outputs[0].text
