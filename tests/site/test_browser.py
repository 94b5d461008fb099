"""The site as a reader uses it."""

import re
import sys

import pytest
from handbook import assets
from handbook.addresses import wheel_name
from handbook.page import LANGUAGES, pages
from playwright.sync_api import expect
from programs import run

pytestmark = pytest.mark.xdist_group("site")
expect.set_options(timeout=180_000)


def test_the_root_leads_to_both_editions_and_the_switch_keeps_the_page(tab):
    tab.goto("")
    tab.get_by_text("Po polsku").click()
    expect(tab).to_have_url(re.compile("/pl/index.html$"))
    tab.goto("pl/tasks/15-4.html")
    expect(tab.locator("article")).to_contain_text("106,67")
    tab.get_by_role("link", name="English").click()
    expect(tab).to_have_url(re.compile("/en/tasks/15-4.html$"))
    expect(tab.locator("article")).to_contain_text("106.67")
    tab.goto("pl/tasks/15-5.html")
    expect(tab.locator("article")).to_contain_text("9,522")


@pytest.mark.parametrize(
    ("query", "page"),
    [
        ("belce", "tasks/15-4"),
        ("luk", "theory/arches"),
        ("sily", "theory/force-method"),
        ("węzła", "own-structure"),
        ("ciezarami sprezystymi", "theory/elastic-weights"),
        ("pelzaniem", "theory/viscoelasticity"),
        ("słupie zespolonym", "tasks/composite-column"),
    ],
)
def test_search_ignores_endings_and_diacritics(tab, query, page):
    tab.goto(f"pl/search.html?q={query}")
    expect(tab.locator(".search-summary")).to_contain_text(re.compile(r"znalezionych stron: \d"))
    assert tab.locator(f'ul.search a[href*="{page}.html"]').count()
    expect(tab.locator("ul.search p.context").first).to_be_visible()
    assert not re.search(r"\\frac|\.ipynb\s+\.py", tab.locator("ul.search").text_content())


@pytest.mark.parametrize("language", LANGUAGES)
def test_search_puts_a_task_first_by_its_number(tab, language):
    word = {"pl": "zadanie", "en": "task"}[language]
    for query in ("15.4", "3.10", "15.1", "15.10", "7.1.", "15,4", f"{word} 3.9"):
        tab.goto(f"{language}/search.html?q={query}")
        name = "-".join(re.findall(r"\d+", query))
        first = tab.locator("ul.search a").first
        assert first.get_attribute("href", timeout=20_000) == f"tasks/{name}.html", query


@pytest.mark.parametrize("page", ["tasks/15-4", "api", "glossary", "search"])
def test_the_polish_edition_shares_no_label_with_the_english(tab, page):
    labels = """() => [
      ...[...document.querySelectorAll("body *:not(#jb-print-toc *)")].flatMap((element) =>
        ["title", "aria-label", "placeholder", "data-tooltip", "data-bs-original-title"]
          .map((name) => element.getAttribute(name))),
      ...[...document.querySelectorAll(".skip-link, button, svg title")].map((e) => e.textContent),
    ].map((text) => text?.trim()).filter((text) => text && !text.startsWith("statika"))"""
    found = []
    for language in LANGUAGES:
        tab.goto(f"{language}/{page}.html")
        found.append(set(tab.evaluate(labels)))
    assert "Przejdź do treści" in found[0]
    assert found[0] & found[1] == set()


def test_the_sidebar_unfolds_only_the_chapter_being_read(tab):
    tab.goto("en/tasks/15-4.html")
    expect(tab.locator('.bd-links a[href="15-2.html"]')).to_be_visible()
    expect(tab.locator('.bd-links a[href="3-10.html"]')).to_be_hidden()


def test_the_install_command_names_the_site_that_serves_it(tab, address):
    tab.goto("en/getting-started.html")
    command = tab.locator(".install pre").first.text_content().strip()
    assert command == f"pip install {address}python/{wheel_name()}"
    assert tab.request.get(command.split()[-1]).ok
    assert not tab.locator(".install-note").count()


def test_no_source_of_a_script_is_published(site):
    assert [*site.rglob("*.ts"), *site.rglob("tsconfig*"), *site.rglob("biome.json")] == []


def test_the_copy_buttons_give_code_that_runs(tab, tmp_path):
    tab.goto("en/tasks/15-4.html")
    snippets = []
    for button in tab.locator(".cell_input .copybtn").all():
        button.dispatch_event("click")
        snippets.append(tab.evaluate("navigator.clipboard.readText()"))
    (tmp_path / "pasted.py").write_text("\n".join([*snippets, "print(solution.X)"]), "utf-8")
    assert run(sys.executable, "pasted.py", cwd=tmp_path).strip() == "(320/3,)"


def solve(tab):
    tab.locator("#run").click()
    expect(tab.locator("#run")).to_be_enabled()
    return tab.locator("#output")


def test_the_playground(tab):
    requests = []
    tab.context.on("request", lambda request: requests.append(request.url))
    tab.goto("pl/playground.html")
    editor = tab.locator("#code")
    expect(editor).to_have_value(re.compile("qy=-10"))
    assert not any("/python/" in url for url in requests)
    assert solve(tab).locator("mfrac").first.locator("mn").all_text_contents() == ["320", "3"]
    expect(tab.locator("#output")).to_contain_text("Układ podstawowy")
    assert tab.locator("#output svg").count() > 5

    edited = (
        editor.input_value().replace("qy=-10", "qy=-20") + 'st.explain(solution).save("a.html")\n'
    )
    editor.fill(edited)
    assert solve(tab).locator("mfrac").first.locator("mn").all_text_contents() == ["640", "3"]
    assert tab.locator('#output a[download="a.html"]').count() == 1

    editor.fill(edited.replace('"L-R", qy', '"R-L", qy'))
    expect(solve(tab)).to_contain_text(re.compile(r"Wiersz 13: .*Czy chodzi o 'L-R'"))

    editor.fill(edited.replace("qy=-20", "-20"))
    expect(solve(tab).locator(".notice").first).to_contain_text("wartość podana bez nazwy")

    editor.fill("while True:\n    pass\n")
    tab.locator("#run").click()
    expect(tab.locator("#status")).to_contain_text("Trwają obliczenia")
    tab.locator("#stop").click()
    expect(tab.locator("#status")).to_have_text("Przerwano.")
    tab.reload()
    expect(editor).to_have_value("while True:\n    pass\n")


def test_every_example_and_every_task_runs_in_the_playground(tab, site):
    tab.goto("en/tasks/15-5.html")
    tab.get_by_role("link", name="Run").click()
    expect(tab.locator("#code")).to_have_value(re.compile("15.5"))
    expect(solve(tab)).to_contain_text("9.522")
    scripts = [site / "en" / f"{page.name}.py" for page in pages() if page.is_task]
    for script in scripts + sorted((site / "en" / "_static" / "playground" / "examples").iterdir()):
        tab.locator("#code").fill(script.read_text("utf-8"))
        output = solve(tab)
        assert tab.locator("#status").text_content() == "Done.", (
            script,
            output.text_content()[-300:],
        )


@pytest.mark.parametrize("page", pages(), ids=lambda page: page.name)
def test_a_page_is_accessible_and_fits_a_phone(tab, page):
    tab.set_viewport_size({"width": 375, "height": 800})
    # Each language is read in one of the two themes.
    for language, theme in zip(LANGUAGES, ("light", "dark"), strict=True):
        tab.emulate_media(color_scheme=theme)
        tab.goto(f"{language}/{page.name}.html")
        assert tab.evaluate("document.documentElement.scrollWidth") <= 375
        tab.add_script_tag(path=assets.MODULES / "axe-core" / "axe.min.js")
        found = tab.evaluate("axe.run(document, {resultTypes: ['violations']})")["violations"]
        serious = [
            (f["id"], f["nodes"][0]["html"][:200])
            for f in found
            if f["impact"] in ("serious", "critical")
        ]
        assert serious == []
