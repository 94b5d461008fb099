"""The site on a phone: nothing to scroll sideways, room for a finger, and little to download."""

import pytest
from handbook.page import LANGUAGES, pages

pytestmark = pytest.mark.xdist_group("site")

UNFOLD = """async () => {
  for (const part of document.querySelectorAll("article details")) part.open = true;
  document.body.offsetWidth;
  await document.fonts.ready;
  await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
}"""
SCROLLING = r"""() => [
  ...document.querySelectorAll(".bd-article-container, article :is(div, p)"),
]
  .filter((box) => box.querySelector(".katex, table"))
  .filter((box) => getComputedStyle(box).overflowX !== "visible")
  .filter((box) => box.clientWidth && box.scrollWidth > box.clientWidth + 1)
  .map((box) => box.querySelector("annotation")?.textContent ?? box.textContent)
  .filter((tex) => !/\\begin\{(array|.?matrix)/.test(tex))"""
SMALLEST = """() => Math.min(...[...document.querySelectorAll("article .math .katex")]
  .map((formula) => parseFloat(getComputedStyle(formula).fontSize)))"""
# At many widths: the formulas whose unit or punctuation has gone to the next line.
PARTED = """() => {
  const article = document.querySelector("article"), parted = new Set();
  for (let width = 260; width < 340; width += 4) {
    article.style.width = `${width}px`;
    for (const formula of article.querySelectorAll(".math.tied")) {
      const boxes = [...formula.querySelectorAll(".base")].filter((box) => box.offsetWidth);
      const suffix = new Range();
      suffix.selectNode(formula.lastChild);
      const end = boxes.at(-1)?.getBoundingClientRect().right ?? 0;
      if (suffix.getBoundingClientRect().left < end - 1) parted.add(formula.textContent);
    }
  }
  return [...parted];
}"""


@pytest.fixture
def phone(tab):
    tab.set_viewport_size({"width": 375, "height": 800})
    return tab


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("page", pages(), ids=lambda page: page.name)
def test_formulas_and_tables_fit_and_stay_legible(phone, page, language):
    phone.goto(f"{language}/{page.name}.html")
    phone.evaluate(UNFOLD)
    assert phone.evaluate(SCROLLING) == []
    assert phone.evaluate(SMALLEST) >= 11


def test_a_formula_is_shown_once_and_read_aloud_once(phone):
    phone.goto("en/tasks/15-8.html")
    formula = phone.locator("div.math.has-narrow").first
    assert formula.locator("math").count() == 1
    for width, is_narrow in ((375, True), (1400, False)):
        phone.set_viewport_size({"width": width, "height": 800})
        phone.evaluate(UNFOLD)
        assert formula.locator(".line").first.is_visible() == is_narrow
        assert formula.locator(".katex-display .katex-html").is_visible() != is_narrow


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_unit_stays_on_the_line_of_its_formula(phone, language):
    phone.goto(f"{language}/tasks/15-8.html")
    phone.evaluate(UNFOLD)
    assert phone.locator(".math.tied", has_text="kN/m").count()
    assert phone.evaluate(PARTED) == []


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_page_tools_suit_a_finger(phone, language):
    phone.goto(f"{language}/tasks/15-4.html")
    tools = phone.locator(".bd-header-article :is(a, button):visible").all()
    assert len(tools) >= 7
    for box in (tool.bounding_box() for tool in tools):
        assert min(box["width"], box["height"]) >= 44
        assert 0 <= box["x"] <= 375 - box["width"]


def test_the_home_page_is_light_and_has_its_icons(phone):
    responses = []
    phone.on("response", lambda response: responses.append(response))
    phone.goto("pl/index.html", wait_until="networkidle")
    assert sum(len(response.body()) for response in responses) < 1_100_000
    fonts = phone.evaluate("[...document.fonts].map((font) => `${font.status} ${font.family}`)")
    assert any(font.startswith("loaded") and "Awesome" in font for font in fonts)
