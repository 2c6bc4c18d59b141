"""Quiz files, as the models of Moodle and Canvas import and mark them."""

import re
from dataclasses import replace
from decimal import Decimal
from xml.parsers import expat

import numpy as np
import pytest
from scipy import stats

from coursekit.course.bank.catalogue import draw, questions_of
from coursekit.course.bank.choosing import Chosen, choose
from coursekit.course.bank.judge import Option, Slip
from coursekit.course.bank.questions import Choice, Number, Problem, Text
from coursekit.course.publish import quiz as quiz_module
from coursekit.course.publish.quiz import report, write_quiz
from tests.quiz_platforms import (
    canvas_marks,
    canvas_questions,
    canvas_settings,
    moodle_marks,
    moodle_questions,
    seen,
)

SUFFIXES = {"moodle": "xml", "canvas": "zip"}
IMPORTERS = {"moodle": moodle_questions, "canvas": canvas_questions}
both = pytest.mark.parametrize("platform", SUFFIXES)


@pytest.fixture(autouse=True)
def _in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def made(chosen, platform, **options):
    written = write_quiz(chosen, None, platform=platform, **{"variants": 2, "seed": 1} | options)
    return written, IMPORTERS[platform](written.out)


def number(problem=None, *, named=True, **fields):
    problem = problem or Problem(data={"R": 4}, answer=16)
    usual = {"name": "own", "title": "Own", "wording": "How many?", "digits": 2, "make": lambda rng: problem}
    return Chosen(Number(lesson="mine.py", **usual | fields), named=named)


def probes(key, decimals):
    """Return answers on both sides of every limit of the key, as a student would type them."""
    step = Decimal(10) ** -decimals
    centres = [key.answer, *key.accepted, *(slip.value for slip in key.slips)]
    limits = {c + side * r for c in centres for side in (-1, 0, 1) for r in (key.tolerance, key.rounding)}
    return {f"{Decimal(limit).quantize(step) + n * step:f}" for limit in limits for n in (-1, 0, 1)}


def assert_same_verdicts(platform, question, key):
    for decimals in {key.digits, 4, 5 if platform == "moodle" else 4}:
        for typed in probes(key, decimals):
            verdict = key.judge(float(typed))
            if platform == "canvas":
                assert canvas_marks(question, typed) == (verdict.status == "right"), typed
                continue
            fraction, feedback = moodle_marks(question, typed)
            assert fraction == 100 * (verdict.status == "right"), typed
            if not set("`$") & set(verdict.feedback):
                assert seen(feedback) == verdict.feedback, typed


@both
def test_a_student_who_works_from_the_page_gets_the_marks(platform):
    _, questions = made(choose(["02:half_width"]), platform, variants=4)
    samples = [[float(cell) for cell in re.findall(r"<td[^>]*>(.*?)</td>", q.html)] for q in questions]
    assert len({tuple(y) for y in samples}) == 4
    for question, y in zip(questions, samples, strict=True):
        right, with_z = (f"{factor * stats.sem(y):.2f}" for factor in (stats.t.ppf(0.975, 4), 1.96))
        if platform == "canvas":
            assert (canvas_marks(question, right), canvas_marks(question, with_z)) == (True, False)
            assert f"the mean is {np.mean(y):.2f}" in question.feedback["general_incorrect_fb"]
        else:
            assert question.answers[0][:2] == (100, right.rstrip("0").rstrip("."))  # What a review shows.
            assert moodle_marks(question, right)[0] == 100
            assert moodle_marks(question, with_z)[0] == 0
            assert "z = 1.96" in moodle_marks(question, with_z)[1]


@both
def test_the_banks_numbers_get_the_judges_verdict(platform):
    words = ["02:tomorrow", "03:more_runs", "04:ranks", "10:statistic", "11:judge", "17:input_error"]
    written, questions = made(choose(words), platform, variants=1)
    for item, question in zip(written.quiz.items, questions, strict=True):
        assert_same_verdicts(platform, question, item.variants[0].key)


@both
@pytest.mark.parametrize(
    ("problem", "fields"),
    [
        # Rounded working is right before a slip, and a little further off, the slip comes first.
        (Problem(data=1, answer=5, accepted=[5.088, 4.7], slips=[Slip("s", 5.1, "Slip.")], right="Yes."), {}),
        (Problem(data=1, answer=84.4, slips=[Slip("s", 84.6, "Slip.")]), {"digits": 1, "tolerance": 0.05}),
        (Problem(data=1, answer=1, slips=[Slip("s", -3, "Slip.")]), {"digits": 0, "tolerance": 1}),
        (Problem(data=1, answer=7, slips=[Slip("s", 8, "Slip.")]), {"digits": 0}),
        (Problem(data=1, answer=0.34, otherwise="No."), {"digits": 1, "tolerance": 0.001}),
        (Problem(data=1, answer=-0.00005), {"digits": 4}),
    ],
)
def test_an_answer_on_a_limit_gets_the_judges_verdict(platform, problem, fields):
    written, (question,) = made([number(problem, **fields)], platform)
    assert_same_verdicts(platform, question, written.quiz.items[0].variants[0].key)


def test_moodle_reads_ten_figures_on_both_sides_of_a_power_of_ten():
    _, (question,) = made([number(Problem(data=1, answer=100))], "moodle")  # The tolerance is 0.010001.
    typed = ["99.98999899", "99.98999901", "100.0100009", "100.0100011"]
    assert [moodle_marks(question, answer)[0] for answer in typed] == [0, 100, 100, 0]


def test_moodle_marks_very_small_and_very_large_answers():
    small, large = Problem(data=1, answer=3.2e-7), Problem(data=1, answer=1e9 + 0.25)
    _, questions = made([number(small, digits=8), number(large, name="large")], "moodle")
    assert [moodle_marks(questions[0], typed)[0] for typed in ("0.00000033", "0.00000034")] == [100, 0]
    assert [moodle_marks(questions[1], f"1000000000.{end}")[0] for end in (26, 27)] == [100, 0]
    assert not any("e" in answer[1].lower() for question in questions for answer in question.answers)


@both
def test_each_option_has_its_feedback_and_one_has_the_marks(platform):
    options = {
        "wrong": Option("a < b", "Why & how."),
        "correct": Option("0", ""),
        "solution": Option("c", "No."),
    }
    choice = Choice(name="c", title="C", wording="Which?", options=options, right="wrong", lesson="mine.py")
    _, (question,) = made([Chosen(choice)], platform)
    found = {seen(answer[1]): (answer[0], seen(answer[-1])) for answer in question.answers}
    assert found == {"a < b": (100, "Why & how."), "0": (0, ""), "c": (0, "No.")}
    if platform == "canvas":  # It routes feedback by these words.
        assert not re.search("correct|wrong|general_|_all|solution", " ".join(question.feedback))


def test_moodle_has_a_category_for_each_set_of_variants():
    chosen = choose(["02:half_width", "02:meaning", "02:reply"], ["half_width=2.5", "written=4"])
    written, questions = made(chosen, "moodle", title="/A/B <i>")
    top = "top / //A//B &lt;i&gt; (seed 1)"
    variants = f"{top} / 01 By hand (2.5 marks)"
    assert [(q.kind, q.group, q.points) for q in questions] == [
        ("numerical", variants, 2.5),
        ("numerical", variants, 2.5),
        ("multichoice", top, 1),
        ("essay", top, 4),
    ]
    assert len(questions[0].feedback["hint"]) == len(chosen[0].question.hints)
    assert re.search("(?s)Model answer.*Marking guide", questions[3].feedback["graderinfo"][0])
    assert "3 questions and 7.5 points" in report(written)
    assert "set its marks:\n  01 By hand (2.5 marks)\n" in report(written)


def test_canvas_gets_an_assembled_quiz_and_keeps_the_guides_apart(tmp_path):
    text = Text(name="t", title="<T>", wording="Why?", model_answer="Since $n<9$.", guide="One mark.")
    chosen = [*choose(["02:half_width"], ["02=2.5"]), Chosen(replace(text, lesson="mine.py"), 4)]
    written, questions = made(chosen, "canvas", title="A & <B>")
    assert [(q.kind, q.group, q.points) for q in questions] == [
        *[("numerical_question", "01 By hand", 2.5)] * 2,
        ("essay_question", "", 4),
    ]
    settings = canvas_settings(written.out)
    assert settings["folder"] == settings["identifier"]
    wanted = {"title": "A & <B>", "points_possible": "6.5", "shuffle_answers": "true", "available": "false"}
    assert wanted.items() <= settings.items()
    assert "Since" not in repr(questions)
    page = (tmp_path / "quiz-guides.html").read_text("utf-8")
    assert "<math" in page
    assert re.search(r"(?s)A & <B>.*02 <T> \(4 points\).*Since n<9\..*One mark\.", seen(page))
    assert "quiz-guides.html" in report(written)


def test_a_new_canvas_quiz_does_not_replace_an_imported_one(tmp_path):
    for seed in 1, 2:
        write_quiz(
            choose(["02:half_width"]), tmp_path / f"{seed}.zip", platform="canvas", variants=1, seed=seed
        )
    assert canvas_settings("1.zip")["identifier"] != canvas_settings("2.zip")["identifier"]


AWKWARD = "Fill __________ in, { x<y and z>0 & ]]> <script>go()</script> mean(y) (n) :-) :( 8-) 待ち"


@both
def test_an_instructors_text_stays_text(platform):
    problem = Problem(data={"a<b": -3}, answer=1, right=AWKWARD)
    _, (question,) = made([number(problem, wording=f"{AWKWARD}\n\n**bold** }}")], platform)
    assert seen(question.html).startswith(f"{AWKWARD}\nbold }}")
    assert "a<b" in seen(question.html)
    assert "For a minus sign, use the - key." in question.html
    assert (
        seen(question.answers[0][3] if platform == "moodle" else question.feedback["correct_fb"]) == AWKWARD
    )
    if platform == "moodle":  # It makes an answer box, escapes tags between braces, and draws emoticons.
        assert not re.search(r"_____|\{[^}]*<|\([yn]\)|[:8]-\)|:\(", question.html)


def test_moodle_keeps_a_space_between_two_tags(tmp_path):
    made([number(wording="Find the **half-width** $H$.")], "moodle")
    pieces, parser = [], expat.ParserCreate()
    parser.CharacterDataHandler = pieces.append
    parser.Parse((tmp_path / "quiz.xml").read_bytes(), True)
    assert "</strong> <span" in "".join(piece for piece in pieces if piece.strip())  # As Moodle joins them.


@pytest.mark.parametrize(
    ("platform", "displayed", "folder"),
    [
        ("moodle", r"\[\frac{a}{b}\]", "@@PLUGINFILE@@/"),
        ("canvas", r"$$\frac{a}{b}$$", "%24IMS-CC-FILEBASE%24/"),
    ],
)
def test_formulas_tables_figures_and_code_arrive(platform, displayed, folder):
    wording = "Find $H$.\n\n$$\\frac{a}{b}$$\n\n| Shift | Wait |\n|---|--:|\n| early | 3.5 |"
    setup = '# Figure: A "rising" line.\nplt.figure(figsize=(1, 1)).add_subplot().plot([1, 2])'
    _, (question,) = made([number(wording=wording, setup=setup, computer=True)], platform)
    assert r"\(H\)" in question.html
    assert displayed in question.html
    assert re.search(r'<td style="border: 1px solid[^"]*text-align:right">3\.5</td>', question.html)
    address, alt = re.search(r'<img src="(.*?)" alt="(.*?)"', question.html).groups()
    assert address.startswith(folder)
    assert question.files[address.removeprefix(folder)].startswith(b"\x89PNG")
    assert seen(alt) == 'A "rising" line.'
    assert "R=4" in seen(re.search("(?s)<pre.*</pre>", question.html)[0])


def test_a_long_table_fits_within_the_length_that_canvas_keeps():
    values = np.arange(200) + 0.5
    _, (question,) = made([number(Problem(data=values, answer=1))], "canvas")
    assert len(question.html) < 16 * 1024
    assert [float(cell) for cell in re.findall(r"<td[^>]*>(.*?)</td>", question.html)] == list(values)


def test_no_variant_has_numbers_that_the_solutions_or_the_book_show():
    question = questions_of("11")["judge"]  # It has fewer than twenty different data.
    written, questions = made([Chosen(question)], "moodle", variants=20)
    data = [repr(variant.data) for variant in written.quiz.items[0].variants]
    assert 1 < len(set(data)) == len(questions) < 20
    assert not set(data) & {repr(draw(question, seed).data) for seed in range(11)}
    assert f"{len(data)} variants (no more were found)" in report(written)


def test_what_a_quiz_cannot_mark_is_left_out_of_a_set_and_listed():
    written, _ = made(choose(["04"]), "moodle", variants=1)
    kinds = {q.id: q.kind for q in questions_of("04").values() if q.level != "review"}
    unmarkable = {id for id, kind in kinds.items() if kind in ("program", "interval")}
    assert set(written.quiz.left_out) == unmarkable | {"04:study"}
    assert [item.question.id for item in written.quiz.items] == [
        id for id in kinds if id not in written.quiz.left_out
    ]
    assert "04:warranty: it is a study, which a quiz cannot mark." in report(written)
    assert "04:study: it builds on '04:warranty'" in report(written)


@pytest.mark.parametrize(
    ("chosen", "message"),
    [
        (choose(["02:t_interval"]), "02:t_interval cannot be in this quiz: it is a program"),
        (choose(["04:stretch", "04:study"]), "04:study cannot be in this quiz: it builds on"),
        ([number(digits=5)], "Canvas rounds an answer to 4 decimals"),
        ([number(Problem(data=np.arange(2_000), answer=1))], "characters of HTML, and the limit is 15,000"),
        ([number(Problem(data=object(), answer=1))], "only in a notebook"),
        ([number(wording="![A plot](plot.png)")], "picture from a file"),
        ([number(wording="Find $\bar Y$.")], "mine.py:own has a control character.*put r before"),
        ([number(digits=5, named=False)], r"No question with points is left(.|\n)*mine.py:own: Canvas"),
    ],
)
def test_a_question_that_cannot_be_in_the_quiz_is_refused(chosen, message, tmp_path):
    with pytest.raises(ValueError, match=message):
        made(chosen, "canvas", variants=1)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"variants": 0}, "--variants is 0, but must be from 1 to 100"),
        ({"variants": 101}, "--variants is 101"),
        ({"seed": -1}, "--seed is -1"),
        ({"title": "x" * 121}, "--title has 121 characters"),
        ({"title": "a\x08"}, "--title has the character"),
        ({"platform": "paper"}, "must be moodle or canvas"),
        ({"platform": "canvas"}, "must name a file that ends with .zip"),
    ],
)
def test_a_bad_option_is_refused(options, message, tmp_path):
    with pytest.raises(ValueError, match=message):
        write_quiz([number()], tmp_path / "quiz.xml", **{"platform": "moodle"} | options)


@both
def test_the_printed_seed_gives_the_same_file_and_no_other_replaces_it(platform, tmp_path):
    chosen = choose(["02:half_width", "02:meaning", "02:reply"])
    written, _ = made(chosen, platform, seed=None)
    content = (tmp_path / f"quiz.{SUFFIXES[platform]}").read_bytes()
    seed = int(re.search(r"Its seed is (\d+)", report(written))[1])
    made(chosen, platform, seed=seed)
    for other in None, seed + 1:
        with pytest.raises(ValueError, match="exists already, and is never overwritten"):
            made(chosen, platform, seed=other)
    assert written.out.read_bytes() == content


def test_an_edited_page_of_guides_is_kept_and_nothing_is_written(tmp_path):
    (tmp_path / "quiz-guides.html").write_text("mine")
    with pytest.raises(ValueError, match=r"quiz-guides\.html exists already"):
        made(choose(["02:reply"]), "canvas")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"quiz-guides.html": "mine"}


def test_a_command_that_was_killed_between_its_files_finishes_when_run_again(monkeypatch, tmp_path):
    chosen, write = choose(["02:half_width", "02:reply"]), quiz_module.write_whole

    def killed(path, content):
        write(path, content)
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(quiz_module, "write_whole", killed)
        with pytest.raises(KeyboardInterrupt):
            made(chosen, "canvas", seed=None)
    assert len(made(chosen, "canvas", seed=None)[1]) == 3
    assert sorted(path.name for path in tmp_path.iterdir()) == ["quiz-guides.html", "quiz.zip"]


def test_the_project_is_in_a_quiz_only_if_it_is_named():
    (project,) = choose(["17:project"])
    written, questions = made([number(), replace(project, named=False)], "moodle")
    assert (len(questions), "17:project" in report(written)) == (1, True)
    written.out.unlink()
    assert len(made([number(), project], "moodle")[1]) == 2


def test_the_page_of_guides_draws_the_bar_of_a_mean(tmp_path):
    made([Chosen(Text(name="t", title="T", wording="Why?", model_answer=r"$\bar Y$"))], "canvas")
    page = (tmp_path / "quiz-guides.html").read_text("utf-8")
    assert 'class="mean"' in page
    assert "math .mean { border-top" in page
