from coursekit.course.bank.choosing import choose
from coursekit.course.publish.exam import write_exam


def test_a_paper_sets_its_formulas_offline_and_fits_the_width_of_a4(page, tmp_path):
    chosen = choose(["01:copies", "08:half_width", "13:flaw", "14:half_width"])
    write_exam(chosen, tmp_path, versions=1, seed=0)
    page.set_viewport_size({"width": 658, "height": 900})  # 174 mm, between the margins.
    page.emulate_media(media="print")
    page.goto((tmp_path / "papers" / "version-A.html").as_uri())
    page.evaluate("MathJax.startup.promise")
    assert page.locator(".data mjx-container").count() == 5
    assert page.locator("[data-mjx-error]").count() == 0
    assert "\\" not in page.inner_text("body")
    assert page.evaluate("document.documentElement.scrollWidth") <= 658
    assert page.outside == page.errors == []
