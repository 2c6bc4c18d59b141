import html
import re

import pytest
from playwright.sync_api import expect

import coursekit as ck
from coursekit.course.content import course_root, notebooks_in, read_notebook
from coursekit.course.lessons import LESSONS, OTHER_NAMES
from coursekit.course.publish.glossary import key_terms

PHONE, LAPTOP = {"width": 390, "height": 800}, {"width": 1280, "height": 720}
PAGES = [
    "index",
    "reference",
    *(f"docs/{path.stem}" for path in sorted((course_root() / "docs").glob("*.md"))),
    *(f"{folder}/{lesson.stem}" for folder in ("notebooks", "exercises") for lesson in LESSONS.values()),
]
# A formula must lie inside every box that holds it. Three quarters of its size is about that of the code.
FAULTY_FORMULAS = """async () => {
    document.querySelectorAll("article details").forEach((details) => (details.open = true));
    await window.MathJax?.startup.promise;
    await new Promise((resolve) => setTimeout(resolve));
    const fits = (svg) => {
        const { left, right, width } = svg.getBoundingClientRect();
        for (let box = svg.closest(".math"); width && box; box = box.parentElement) {
            const edges = box.getBoundingClientRect();
            if (left < edges.left - 1 || right > edges.right + 1) return false;
        }
        return !width || width >= 0.75 * svg.width.baseVal.value;
    };
    return [...document.querySelectorAll("article .math")]
        .filter((formula) => {
            const pieces = [...formula.querySelectorAll("mjx-container > svg")];
            return !pieces.length || !pieces.every(fits) || formula.querySelector("merror, [fill=red]");
        })
        .map((formula) => formula.textContent);
}"""


@pytest.fixture(scope="module")
def tab(browser):
    """One offline tab for all the tests, which then compiles the theme and MathJax only once."""
    tab = browser.new_page(offline=True)
    tab.set_default_timeout(120_000)
    tab.faults = []
    tab.on("pageerror", lambda error: tab.faults.append(str(error)))
    tab.on("console", lambda message: message.type == "error" and tab.faults.append(message.text))
    tab.on("requestfailed", lambda request: tab.faults.append(request.url))
    yield tab
    tab.close()


@pytest.fixture
def visit(tab, book):
    """Opens a page. The test fails on any script's error, console error or failed request."""

    def visit(name, size):
        tab.goto("about:blank")
        tab.set_viewport_size(size)
        tab.goto((book / f"{name}.html").as_uri())
        return tab

    tab.faults.clear()
    yield visit
    assert tab.faults == []


def test_the_build_has_no_warnings(built):
    assert (built[1].returncode, built[1].stderr) == (0, "")


def test_the_book_has_what_pages_needs_and_no_source_maps_or_translations(book):
    assert (book / ".nojekyll").exists()
    assert [path for path in book.rglob("*") if path.suffix in (".map", ".mo", ".po")] == []


def test_no_page_loads_anything_from_outside(book):
    pages = list(book.rglob("*.html"))
    assert len(pages) > 2 * 17
    for path in pages:
        assert not re.search(r'<(script|img|link)[^>]*(src|href)="(https?:)?//', path.read_text("utf-8")), (
            path
        )


def test_the_reference_has_every_public_name(book):
    text = (book / "reference.html").read_text("utf-8")
    names = [
        f"coursekit.{name}" for name in set(ck.__all__) - {"data", "models", "plots", "questions", "widgets"}
    ]
    names += [
        f"{part.__name__}.{name}"
        for part in (ck.data, ck.models, ck.plots, ck.questions, ck.widgets)
        for name in part.__all__
    ]
    assert [name for name in names if f'id="{name}"' not in text] == []


@pytest.mark.parametrize("name", PAGES)
def test_a_page_reads_on_a_phone(visit, name):
    page = visit(name, PHONE)
    assert page.evaluate(FAULTY_FORMULAS) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    if name.startswith("notebooks"):
        assert page.evaluate("document.querySelector('article mjx-container') !== null")
        figures = "[...document.querySelectorAll('article img')]"
        assert page.evaluate(f"{figures}.every((image) => image.naturalWidth && image.alt.length > 40)")


def test_on_a_laptop_a_formula_in_pieces_looks_as_mathjax_sets_it_whole(visit, book):
    name = "notebooks/19_variance_reduction"
    displayed = re.findall(
        r'(?s)<div class="math[^>]*>\s*\\\[(.+?)\\\]', (book / f"{name}.html").read_text("utf-8")
    )
    page = visit(name, LAPTOP)
    assert page.evaluate(FAULTY_FORMULAS) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= LAPTOP["width"]
    pairs = page.evaluate(
        """(sources) => [...document.querySelectorAll("article div.math")].map((formula, place) => {
            const measure = (node) => {
                const boxes =
                    [...node.querySelectorAll("[jax] > svg")].map((svg) => svg.getBoundingClientRect());
                const span = (from, to) =>
                    Math.max(...boxes.map((box) => box[to])) - Math.min(...boxes.map((box) => box[from]));
                const glyphs = [...node.querySelectorAll("use")].map((glyph) => glyph.dataset.c).join();
                return [glyphs, span("left", "right"), span("top", "bottom")];
            };
            const whole = document.createElement("div");
            whole.append(MathJax.tex2svg(sources[place]));
            whole.firstChild.style.fontSize = formula.querySelector("mjx-container").style.fontSize;
            formula.after(whole);
            return [measure(formula), measure(whole)];
        })""",
        [html.unescape(tex) for tex in displayed],
    )
    assert page.locator("div.math .formula-piece").count() > len(pairs) > 10
    for (glyphs, *size), (whole_glyphs, *whole_size) in pairs:
        assert glyphs == whole_glyphs
        assert size == pytest.approx(whole_size, rel=0.03, abs=2)


def test_the_menus_open_on_a_phone(visit):
    page = visit("docs/install", PHONE)
    lesson = page.locator(".bd-sidebar-primary").get_by_role("link", name="02 · Confidence").first
    expect(lesson).not_to_be_in_viewport()
    page.locator(".primary-toggle:visible").click()
    lesson.click()
    page.wait_for_url("**/02_terminating_ci.html")
    page.locator(".secondary-toggle:visible").click()
    page.locator("dialog[open]").get_by_role("link", name="Key terms").click()
    expect(page.locator("dialog[open]")).to_have_count(0)
    expect(page.get_by_role("heading", name="Key terms")).to_be_in_viewport(timeout=60_000)


def test_the_menu_folds_on_a_laptop(visit):
    page = visit("docs/install", LAPTOP)
    contents = page.locator(".bd-docs-nav")
    expect(contents).to_be_in_viewport()
    page.locator(".primary-toggle:visible").click()
    expect(contents).not_to_be_in_viewport(timeout=60_000)


@pytest.mark.parametrize("size", [PHONE, LAPTOP], ids=["phone", "laptop"])
def test_the_one_search_box_leads_to_a_lesson(visit, size):
    page = visit("docs/install", size)
    page.locator(".search-button__button:visible").click()  # This fails if there are two.
    page.keyboard.type("CRN")
    page.keyboard.press("Enter")
    expect(page.get_by_text("Search finished")).to_be_visible(timeout=60_000)
    assert page.evaluate("document.documentElement.scrollWidth") <= size["width"]
    assert page.locator('#search-results a[href="notebooks/13_common_random_numbers.html"]').count() == 1
    page.locator("#search-results a").first.click()
    page.wait_for_url("**/notebooks/13_common_random_numbers.html")


def test_a_topic_leads_to_its_lesson_first(visit):
    typed = {
        "01": ["iid", "M/M/c"],
        "02": ["CI", "confidence intervals", "student t"],
        "04": ["Wald interval", "quantile"],
        "05": ["MSER", "warm-up", "warmup", "Warm up period", "initialisation bias"],
        "06": ["AR(1)", "autocorrelation"],
        "08": ["batch means"],
        "09": ["Little's law"],
        "13": ["CRN", "crn"],
        "14": ["Bonferroni"],
        "16": ["NORTA"],
        "20": ["AIC", "KS test", "K-S", "QQ plot"],
        "22": ["DOE"],
        "23": ["KN", "optimisation"],
        "B": ["SimPy"],
    }
    wanted = {}
    for lesson, path in zip(LESSONS, notebooks_in("notebooks")[1:], strict=True):
        for term in key_terms(read_notebook(path)):
            for name in term, *re.findall(r"\(([A-Z–]{2,})\)", term):
                wanted.setdefault(name, lesson)
    for names in {key: [lesson.title] for key, lesson in LESSONS.items()}, OTHER_NAMES, typed:
        wanted |= {name: lesson for lesson in names for name in names[lesson]}
    wanted = {name: f"notebooks/{LESSONS[lesson].stem}" for name, lesson in wanted.items()}
    wanted |= {"mean_interval": "reference", "zzzz": None, "?": None}
    first = visit("search", LAPTOP).evaluate(
        "(names) => names.map((name) => Search._performSearch(...Search._parseQuery(name)).at(-1)?.[0])",
        list(wanted),
    )
    assert dict(zip(wanted, first, strict=True)) == wanted
