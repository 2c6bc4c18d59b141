"""The pages of written answers and of slips."""

import re
from html.parser import HTMLParser

import pytest

from coursekit.course.homework.rendering import rendered
from coursekit.course.homework.slips import tally


def test_markdown_and_formulas_are_rendered():
    html = rendered(
        "**No.** $\\bar Y \\pm t_{9} S/\\sqrt{R}$ costs $5 or $10.\n\n"
        "- a\n\n|x|\n|-|\n|1|\n\n$$a<b$$ \\(S^2\\)"
    )
    assert all(
        part in html
        for part in ("<strong>", "<msqrt>", '"mean"><mi>Y', "±", "$5 or $10", "<li>", "<td>", "&lt;")
    )
    assert "\\" not in html


@pytest.mark.parametrize(
    "text",
    [
        "<script>alert(1)</script><img src=x onerror=alert(1)>",
        "[a](javascript:alert(1)) ![a](picture.png) <https://example.org>",
        r"$\text{<script>alert(1)</script>}$ $\text{&lt;img src=x&gt;}$",
        r'$\href{javascript:alert(1)}{a}$ $\style{position:fixed}{a}$ $\color{"><img src=x>}{a}$',
        '$$a$$ ("><img src=x>)\n\n```"><img src=x>\n```',
        r"$\frac{<img src=x>$ $" + "{" * 1_500 + "$",
    ],
    ids=range(6),
)
def test_a_students_markup_stays_text(text):
    tags, parser = [], HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.append((tag, {name for name, _ in attributes}))
    parser.feed(rendered(text))
    assert tags
    for tag, attributes in tags:
        assert re.fullmatch(r"p|span|div|pre|code|math|m[a-z]+", tag)
        assert attributes <= {"class", "display", "stretchy", "mathvariant"}


def test_slips_are_counted_whatever_each_students_numbers_and_letters(group):
    for student in "00123", "lee", "blee":
        keys = {name: stored.key for name, stored in group.students[student].answers.items()}
        wrong = min(name for name in keys["meaning"].options if name != keys["meaning"].right)
        budget = -1 if student == "blee" else keys["budget"].slips[0].value
        group.hand_in(student, group.worked(student, budget=budget, meaning=keys["meaning"].letters[wrong]))
    group.hand_in("1")
    group.mark()
    tallies = {q.name: tally(q, group.marking.results) for q in group.key.marked}
    counts = {name: (t.right, [count for _, count in t.mistakes]) for name, t in tallies.items()}
    assert (counts["budget"], counts["meaning"], counts["flaw"]) == ((1, [2, 1]), (1, [3]), (4, []))
    page = (group.out / "slips.html").read_text("utf-8")
    assert page.index("<code>budget") < page.index("<code>more_runs")
    assert "blee" not in page
