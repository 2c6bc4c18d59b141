"""Nobody is accused because a name or a number in a path happens to equal their ID."""

import pytest

from coursekit.course.homework.answer_key import Key, Student
from coursekit.course.homework.attribution import attribute
from coursekit.course.homework.records import Submission

IDS = ["chen", "mchen", "88103", "m_chen", "1", "2", "late", "2026", "lee"]
KEY = Key("", "02", "", [], [Student(id, f"ticket of {id}", f"homework02_{id}", {}) for id in IDS])


def placed(*files):
    """Each file is a path and the student whose sheet it holds, or None if it is damaged."""
    submissions = [
        Submission(path, tickets=[f"ticket of {owner}"]) if owner else Submission(path, "is damaged")
        for path, owner in files
    ]
    piles, _ = attribute(submissions, KEY)
    return {
        (id, kind)
        for id, pile in piles.items()
        for kind in ("own", "swapped", "unreadable")
        if getattr(pile, kind)
    }


@pytest.mark.parametrize(
    "name",
    [
        "homework02_mchen.ipynb",
        "Untitled.ipynb",
        "chen.ipynb",
        "Mei Chen 2026.ipynb",
        "Homework02_Chen_Mei.ipynb",
    ],
)
@pytest.mark.parametrize(
    "prefix",
    [
        "Mei Chen_88103_assignsubmission_file/",
        "Mei Chen_88103_assignsubmission_file_",
        "chenmei_LATE_4411_88103_",
        "chenmei_88103_982211_",
        "88103-2026 - Mei Chen - Jan 1, 2026 1011 AM/",
        "HW_2_mchen_attempt_2026-01-01-10-11-12_",
        "late/",
        "1/chen/",
        "",
    ],
)
def test_a_coincidence_accuses_nobody(prefix, name):
    assert placed((prefix + name, "mchen")) == {("mchen", "own")}
    assert "swapped" not in {kind for _, kind in placed((prefix + name, None))}


def test_folders_for_sections_accuse_nobody():
    files = ("1/a.ipynb", "1"), ("1/b.ipynb", "chen"), ("2/c.ipynb", "mchen"), ("2/d.ipynb", "2")
    assert placed(*files) == {(owner, "own") for _, owner in files}


@pytest.mark.parametrize(
    "paths",
    [
        ["homework02_chen.ipynb"],
        ["homework02_mchen.ipynb", "homework02_chen.ipynb", "homework02_2.ipynb"],
        ["homework02_mchen.ipynb", "Chen/homework02_mchen.ipynb"],
        ["Mei/1/homework02_mchen.ipynb", "Mei/2/homework02_mchen.ipynb"],
    ],
)
def test_a_students_own_names_for_their_files_accuse_nobody(paths):
    assert placed(*((path, "mchen") for path in paths)) == {("mchen", "own")}


def test_a_username_may_end_with_another():
    assert placed(("HW_m_chen_attempt_2026-01-01-10-11-12_a.ipynb", "m_chen")) == {("m_chen", "own")}


@pytest.mark.parametrize(
    ("paths", "student"),
    [
        (["homework02_88103 (1).ipynb"], "88103"),
        (["HW_chen_attempt_2026-01-01-10-11-12_homework02_mchen.ipynb"], "chen"),
        (["homework02_lee.ipynb", "homework02_mchen.ipynb"], "lee"),
        (["chen/a.ipynb", "mchen/a.ipynb"], "chen"),
    ],
)
def test_clear_evidence_of_a_swap(paths, student):
    assert placed(*((path, "mchen") for path in paths)) - {("mchen", "own")} == {(student, "swapped")}


@pytest.mark.parametrize("form", ["{}/work.ipynb", "week/{}.ipynb", "somebody_{}_555_work.ipynb"])
def test_a_place_that_holds_the_others_ids_is_evidence(form):
    files = [(form.format(sender), owner) for sender, owner in [("1", "1"), ("2", "2"), ("88103", "2026")]]
    assert placed(*files) == {("1", "own"), ("2", "own"), ("88103", "swapped")}
