"""What report.html holds, also in a real browser with the network off."""

import re
import shutil

import pytest

import bladefem
from bladefem.report.page import report_html
from bladefem.results.check import Check

from support import AWKWARD_NAME, coarse

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")


@pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")
def test_the_report_works_offline_in_a_browser(saved):
    from playwright.sync_api import sync_playwright

    result, folder = saved
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=CHROMIUM, args=["--disable-background-networking"]
        )
        page = browser.new_context(offline=True).new_page()
        trouble = []
        for event in ("console", "pageerror", "dialog"):
            page.on(event, lambda what: trouble.append(what))
        page.on("request", lambda r: r.url.startswith(("file:", "data:")) or trouble.append(r.url))
        page.goto((folder / "report.html").as_uri())

        def picture():
            page.evaluate(
                "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"
            )
            return page.evaluate("document.getElementById('view').toDataURL()")

        assert (page.inner_text("h1"), page.inner_text("#verdict")) == (AWKWARD_NAME, "PASS")
        pictures = set()
        for number, case in result.load_cases.items():
            page.select_option("#case", number)
            assert f"{case.von_mises_mpa:.1f} MPa" in page.inner_text("#peak")
            pictures.add(picture())
        assert len(pictures) == 5

        page.hover("#view")
        value = float(re.match(r"([\d.]+) MPa at r/R", page.inner_text("#probe"))[1])
        assert 10 < value < result.load_cases["5"].von_mises_mpa
        for move in (
            lambda: page.mouse.wheel(0, -200),
            lambda: page.drag_and_drop("#view", "#view", target_position={"x": 50, "y": 50}),
        ):
            move()
            page.wait_for_timeout(200)
            assert picture() not in pictures
            pictures.add(picture())
        page.select_option("#field", "fatigue")
        assert f"{result.checks['blade.fatigue'].utilisation:.2f}" in page.inner_text("#peak")

        page.emulate_media(media="print")
        assert not page.is_visible("#view") and page.is_visible(".paper img")
        assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
        assert trouble == []


def test_the_report_shows_the_calculation_and_marks_defaults(saved):
    result, folder = saved
    text = (folder / "report.html").read_text("utf-8")
    assert "23 · 1.1 · (2.125 · 4)^0.7" in text and "5.3.1, Eq. 2" in text
    assert re.search(r"density_kg_m3</td><td>7600 <em>assumed", text)
    assert result.inputs_sha256 in text and "Not checked" in text and len(text) < 10e6


def test_a_new_check_appears_by_itself(saved):
    extra = Check(id="x", title="Some later part", clause="9.9", status="fail", utilisation=1.25)
    text = report_html(saved[0].model_copy(update={"checks": {"x": extra}, "governing": "x"}), None)
    assert "Some later part" in text and "1.25" in text


def test_a_notebook_shows_the_summary(saved):
    html = saved[0]._repr_html_()
    assert "PASS" in html and "&lt;script&gt;" in html and "<script>" not in html


def test_the_report_holds_the_machinery_and_opens_again(tmp_path):
    result = coarse("geared-cp")
    result.save(tmp_path, report=False)
    assert bladefem.load_result(tmp_path).to_dict() == result.to_dict()
    page = report_html(result, None)
    for words in (
        "Each part against",
        "Campbell diagram",
        "Excitation case 4",
        "ISO 6336",
        "ISO 281",
    ):
        assert words in page
