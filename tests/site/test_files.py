"""The built site's files: links, figures and downloads."""

import json
import os
import re
import sys
from functools import cache
from urllib.parse import unquote, urlsplit

import nbformat
import pytest
import sympy
from bs4 import BeautifulSoup, SoupStrainer
from handbook.answers import plain_name
from handbook.expected import Expectation
from handbook.page import DOCS, LANGUAGES, chunks, pages
from programs import run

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


def test_nothing_of_the_build_is_published(site):
    assert {path.name for path in site.iterdir()} == {"index.html", "python", *LANGUAGES}
    here = [str(DOCS.parent / name).encode() for name in ("docs", "statika", ".venv")]
    files = (path for path in site.rglob("*") if path.is_file())
    assert [path for path in files if any(map(path.read_bytes().__contains__, here))] == []
    assert "Mozilla Public License" in (site / "python" / "LICENSES.txt").read_text("utf-8")


def test_the_sidebar_follows_the_course(site):
    soup = BeautifulSoup((site / "en" / "index.html").read_text("utf-8"), "html.parser")
    sidebar = soup.select_one(".bd-docs-nav")
    chapter = sidebar.select_one('li:has(> a[href="chapters/force-method.html"]) > details')
    assert not chapter.has_attr("open")
    inside = [link["href"].split("/")[0] for link in chapter.select("a")]
    assert inside == sorted(inside, reverse=True)
    assert set(inside) == {"theory", "tasks"}
    links = {link["href"] for link in sidebar.select("a")}
    assert {f"{page.name}.html" for page in pages() if "/" in page.name} <= links
    assert "playground.html" not in links


@pytest.fixture(scope="module")
def readers_python(site, address, tmp_path_factory):
    """A new environment, in which the site's own command has installed the library."""
    page = BeautifulSoup((site / "en" / "getting-started.html").read_text("utf-8"), "html.parser")
    pip, *arguments = page.select_one(".install pre").text.split()
    folder = tmp_path_factory.mktemp("reader")
    run(sys.executable, "-m", "venv", folder)
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    served = (re.sub(r"^http.*/(?=python/)", address, argument) for argument in arguments)
    run(python, "-m", pip, *served, cwd=folder)
    return python


def assert_answers(printed, page, language):
    """Each expected value is printed under its name, with its unit."""
    entries = page.front.get("expected") or []
    lines = printed.splitlines()[-len(entries) :] if entries else []
    for entry, line in zip(entries, lines, strict=True):
        name = plain_name(entry["name"], language)
        assert line.startswith(f"{name} = ")
        shown, text = (
            line.removeprefix(f"{name} = ").strip(),
            entry.get("derived") or entry["source"],
        )
        if entry.get("unit"):
            shown, _, unit = (
                shown.partition(" ")
                if re.match(r"[-+.\de]+ [^-+]", shown)
                else shown.rpartition(" ")
            )
            assert unit
        found, wanted = (read_value(value) for value in (shown, text))
        decimals = Expectation(text, wanted).decimals
        slack = 0 if decimals is None else 0.5 * 10.0**-decimals
        assert found == pytest.approx(wanted, rel=1e-7, abs=slack + 1e-7 * abs(wanted) + 1e-12), (
            line
        )


def read_value(text):
    """A number or a formula, with each symbol at a value that its first letter fixes."""
    names = set(re.findall(r"(?<![\w.])[A-Za-z]\w*\b(?!\()", text)) - {"pi", "True"}
    values = {
        name: sympy.Float(1 + ord(name[0]) / 200 + sum(map(ord, name[1:].strip("_"))) / 9000)
        for name in names
    }
    return complex(sympy.parse_expr(text.replace("lambda", "lamda"), values).doit().evalf())


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize(
    "page", [page for page in pages() if page.cells("en")], ids=lambda page: page.name
)
def test_the_downloads_give_the_answers(site, readers_python, page, language, tmp_path):
    script = site / language / f"{page.name}.py"
    printed = run(readers_python, script, cwd=tmp_path)
    if page.is_task:
        assert_answers(printed, page, language)
    text = script.with_suffix(".ipynb").read_text("utf-8")
    nbformat.validate(json.loads(text))
    install, _, title, *_ = cells = json.loads(text)["cells"]
    assert re.search(r"%pip install .*/python/statika_handbook-.*\.whl", install["source"])
    assert page.title(language) in title["source"]
    code = [cell for cell in cells if cell["cell_type"] == "code"][2:]
    own = [
        c.code for c in chunks(page.body(language)) if c.kind == "cell" and not c.is_illustration
    ]
    assert [cell["source"] for cell in code][: len(own)] == own
    assert any(cell["outputs"] for cell in code[: len(own)])
    if page.is_task:
        assert_answers("".join(s for o in code[-1]["outputs"] for s in o["text"]), page, language)
    assert page.name == "contributing" or not re.search(
        r"@\{|<!-- (pl|en|all|results) -->|\[\[pl:", text
    )
