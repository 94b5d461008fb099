"""Routine work folds on a screen, and stands in full on paper."""

from bs4 import BeautifulSoup
from markdown_it import MarkdownIt
from playwright.sync_api import sync_playwright
from programs import require

from statika.show.document import Fold, Formula, Paragraph
from statika.show.formats import html, latex, markdown

INNER = Fold(("Inner </summary>",), [Paragraph(("Deepest",))])
BLOCKS = [Fold(("Outer",), [Formula("x = 41"), INNER]), Paragraph(("After",))]


def test_a_fold_folds_within_a_web_page():
    text = markdown.markdown(BLOCKS, headings=False)
    page = BeautifulSoup(MarkdownIt("commonmark").render(text), "html.parser")
    titles = [summary.text.strip() for summary in page.select("details:not([open]) > summary")]
    assert titles == ["Outer", "Inner </summary>"]
    assert page.select_one("details > details > p").text == "Deepest"
    assert page.find_all(recursive=False)[-1].text == "After"


def test_a_saved_document_holds_a_fold_whole():
    for text in (markdown.markdown(BLOCKS), latex.latex(BLOCKS)):
        places = [text.index(word) for word in ("Outer", "x = 41", "Inner", "Deepest", "After")]
        assert places == sorted(places)
        assert "<details" not in text


def test_a_saved_page_prints_its_folds_open():
    program = require("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        tab = playwright.chromium.launch(executable_path=program).new_page()
        tab.set_content(html.page(BLOCKS, "en", "Folds"))
        assert "Deepest" not in tab.inner_text("main")
        tab.emulate_media(media="print")
        assert "Deepest" in tab.inner_text("main")
