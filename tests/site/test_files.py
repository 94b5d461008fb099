"""The built site's files: links, figures and downloads."""

import json
import re
from functools import cache
from urllib.parse import unquote, urlsplit

import nbformat
import pytest
from bs4 import BeautifulSoup, SoupStrainer
from handbook.page import DOCS, LANGUAGES, pages
from programs import environment_with, run

pytestmark = pytest.mark.xdist_group("site")


@cache
def targets(path):
    return set(re.findall(r' id="([^"]+)"', path.read_text("utf-8")))


def test_no_link_is_broken_or_absolute(site):
    for path in site.rglob("*.html"):
        if "_static" in path.parts:
            continue
        for tag, link in re.findall(
            r'<(a|link|script)\b[^>]*? (?:href|src)="([^"]*)"', path.read_text("utf-8")
        ):
            url = urlsplit(link)
            if url.scheme:
                assert tag == "a", (path, link)
                continue
            target = (path.parent / unquote(url.path)).resolve() if url.path else path
            assert target.is_relative_to(site), (path, link)
            assert target.exists(), (path, link)
            assert not url.fragment or unquote(url.fragment) in targets(target), (path, link)


def test_every_released_address_is_served(site):
    released = json.loads((DOCS.parent / "tests/release/released.json").read_text("utf-8"))
    addresses = [f"{code}/{name}.html" for code in LANGUAGES for name in released["pages"]]
    assert [address for address in addresses if not (site / address).is_file()] == []


@pytest.mark.parametrize("page", pages(), ids=lambda page: page.name)
def test_every_figure_has_alternative_text_in_its_language(site, page):
    texts = ((site / language / f"{page.name}.html").read_text("utf-8") for language in LANGUAGES)
    polish, english = (
        [
            image.get("alt")
            for image in BeautifulSoup(text, "html.parser", parse_only=SoupStrainer("img"))
        ]
        for text in texts
    )
    for first, second in zip(polish, english, strict=True):
        assert first
        assert second
        assert first != second


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_page_shows_its_machinery(site, language):
    for page in pages():
        text = (site / language / f"{page.name}.html").read_text("utf-8")
        assert not re.findall(r"Shown\(|_page\.fill|&lt;\w*Figure size", text), page.name
        assert page.name == "contributing" or not re.findall(r"@\{|\[\[pl:", text), page.name


def test_the_errata_page_lists_each_erratum_with_its_values(site):
    text = (site / "pl" / "errata.html").read_text("utf-8")
    boxes = (re.findall(r"^:+\{erratum\}", page.body("pl"), re.MULTILINE) for page in pages())
    assert text.count("#erratum-") == sum(map(len, boxes))
    assert r"\frac{53}{4" in text


@pytest.fixture(scope="module")
def bare_python(tmp_path_factory):
    return environment_with(DOCS.parent, tmp_path_factory.mktemp("bare"))


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize(
    "page", [page for page in pages() if page.cells("en")], ids=lambda page: page.name
)
def test_the_downloads_run(site, bare_python, page, language, tmp_path):
    script = site / language / f"{page.name}.py"
    run(bare_python, script, cwd=tmp_path)
    text = script.with_suffix(".ipynb").read_text("utf-8")
    nbformat.validate(json.loads(text))
    cells = json.loads(text)["cells"]
    assert [cell["source"] for cell in cells if cell["cell_type"] == "code"][1:] == page.cells(
        language
    )
    assert page.title(language) in cells[1]["source"]
    assert page.name == "contributing" or not re.search(
        r"@\{|<!-- (pl|en|all|results) -->|\[\[pl:", text
    )
