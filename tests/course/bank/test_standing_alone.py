"""A question can be chosen alone, for a homework, a paper exam or a quiz."""

import builtins
import re
import symtable

import pytest

from coursekit.course.bank.catalogue import draw, questions_of
from coursekit.course.bank.choosing import suits_paper
from coursekit.course.bank.questions import Choice, Code, Number, Program, Study, Text, unindented
from coursekit.course.sheets import worked
from tests.course.bank.sheets import each_lesson

ELSEWHERE = re.compile(
    r"(?i:\b(the|this) (lesson|appendix)\b|\b(previous|next|last|earlier) (question|exercise)"
    r"|\b(question|exercise) \d+\b(?!\.\d))|\b([Oo]ption|[Aa]nswer|[Cc]hoice) \(?[A-E]\b"
)
NOTEBOOK = re.compile(r"(?i)\b(cells?|notebook|lessons?|appendix)\b|_answer\b|before you check")


def asked(question):
    options = question.options.values() if isinstance(question, Choice) else []
    return " ".join(" ".join([question.title, question.wording, *(o.text for o in options)]).split())


def told(question):
    """Return the feedback and the explanation, which a quiz or an exam's key shows."""
    texts = [part for part in worked.explanation(question) if not isinstance(part, Code)]
    if isinstance(question, Choice):
        texts += [option.feedback for option in question.options.values()]
    elif isinstance(question, Text):
        texts.append(question.model_answer)
    elif isinstance(question, Number | Study):
        key = draw(question, 0).key
        texts += [key.right, key.otherwise, *(slip.feedback for slip in key.slips)]
    return " ".join(" ".join(texts).split())


def undefined(*cells):
    """Return the global names that some code reads, even within a function, and never sets."""
    top = symtable.symtable("\n".join(cells), "cells", "exec")
    tables, read = [top], set()
    for table in tables:
        tables += table.get_children()
        read |= {s.get_name() for s in table.get_symbols() if s.is_global() and s.is_referenced()}
    return read - {s.get_name() for s in top.get_symbols() if s.is_local()} - set(dir(builtins))


def test_an_undefined_name_is_found_within_a_function():
    assert undefined("import math", "def f(x):\n    return [math.exp(x) + g(y) for y in range(3)]") == {"g"}


@each_lesson
def test_a_questions_code_uses_no_name_of_another(lesson):
    for question in questions_of(lesson.id).values():
        given = [worked.imports([question]), *worked.setup(question)]
        assert undefined(*given) == set(), question.id
        solution = [worked.data_call(question), unindented(question.working)]
        solution += [part.source for part in worked.explanation(question) if isinstance(part, Code)]
        assert undefined(*given, *solution) <= {"sheet"}, question.id


@each_lesson
def test_no_text_points_to_another_question_or_to_an_options_letter(lesson):
    for question in questions_of(lesson.id).values():
        assert not ELSEWHERE.search(asked(question)), question.id
        assert isinstance(question, Program) or not ELSEWHERE.search(told(question)), question.id


@each_lesson
def test_a_question_for_paper_asks_for_no_python(lesson):
    for question in filter(suits_paper, questions_of(lesson.id).values()):
        assert not NOTEBOOK.search(asked(question)), question.id
        if not question.setup and lesson.id != "B":  # Those questions are about reading code.
            labels = re.findall(r"`(.*?)`", asked(question))
            assert all(map(str.isidentifier, labels)), question.id


@each_lesson
def test_a_report_needs_its_study_and_a_computer(lesson):
    earlier = {}
    for name, question in questions_of(lesson.id).items():
        assert bool(question.needs) == (isinstance(question, Text) and "your study" in asked(question)), (
            question.id
        )
        assert all(isinstance(earlier.get(needed), Study) for needed in question.needs), question.id
        assert question.computer or not question.needs, question.id
        earlier[name] = question


@pytest.mark.parametrize(("lesson", "name"), [("08", "c_test"), ("09", "hunt"), ("20", "two_outputs")])
def test_long_arithmetic_and_running_code_do_not_suit_paper(lesson, name):
    assert not suits_paper(questions_of(lesson)[name])


@each_lesson
def test_a_flaw_is_found_by_reading_and_so_suits_paper(lesson):
    assert suits_paper(questions_of(lesson.id)["flaw"])
