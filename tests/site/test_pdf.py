"""The typeset books. They are there only if the site was built with --pdf."""

import re
from xml.etree import ElementTree

import pytest
from handbook.page import LANGUAGES, pages
from handbook.phrases import phrases
from matplotlib.image import imread
from programs import require, run

pytestmark = [pytest.mark.xdist_group("site"), pytest.mark.parametrize("language", LANGUAGES)]

# The body of a page ends above this fraction of its height, and the footer lies below it.
FOOT = 0.925


@pytest.fixture
def book(site, language):
    path = site / language / f"statika-{language}.pdf"
    if not path.exists():
        pytest.skip("the site was built without --pdf")
    return path


def last_lines_in_bold(book):
    """Each page whose lowest line is in bold: its number, the text, and how far down it ends."""
    xml = run(require("pdftohtml"), "-xml", "-i", "-q", "-stdout", book)
    for page in ElementTree.fromstring(re.sub(r"[\x00-\x08\x0b-\x1f]", "", xml)).iter("page"):
        height = int(page.get("height"))
        ends = {t: (int(t.get("top")) + int(t.get("height"))) / height for t in page.iter("text")}
        body = {text: end for text, end in ends.items() if end < FOOT}
        lowest = max(body.values(), default=0)
        line = [text for text, end in body.items() if end > lowest - 0.008]
        first = min(line, key=lambda text: int(text.get("left")), default=None)
        plain = "".join(text.text or "" for text in line)
        if first is not None and first.find(".//b") is not None and len(plain) < 8:
            yield page.get("number"), "".join(first.itertext()), lowest


def test_no_heading_ends_a_page(book, tmp_path):
    sheets = run(require("pdftotext"), book, "-").split("\f")
    last_of_contents = max(n for n, sheet in enumerate(sheets[:10], 1) if ". . . ." in sheet)
    stranded = []
    for number, text, end in last_lines_in_bold(book):
        options = ["-f", number, "-l", number, "-r", "50", "-png", "-singlefile"]
        run(require("pdftoppm"), *options, book, tmp_path / "page")
        picture = imread(tmp_path / "page.png")
        below = picture[int((end + 0.01) * len(picture)) : int(FOOT * len(picture))]
        is_heading = not text.endswith(".") and int(number) > last_of_contents
        if is_heading and (below > 0.9).all():
            stranded.append((number, text))
    assert stranded == []


def test_exercises_and_solutions_name_each_other(book, language):
    words = phrases(language)
    sheets = run(require("pdftotext"), "-layout", book, "-").split("\f")
    footers = (re.search(r"(\d+)\s*\Z", sheet) for sheet in sheets)
    numbered = {int(f[1]): sheet for f, sheet in zip(footers, sheets, strict=True) if f}

    def references(pattern):
        pattern += rf"{re.escape(words['page'])}\s+(\d+)"
        return [(n, int(to)) for n, sheet in numbered.items() for to in re.findall(pattern, sheet)]

    forward = references(rf"{words['solution']}:\s+")
    back = references(rf"{words['exercise']} \d+ \(")
    title = f"{{dropdown}} {words['solution']}\n"
    assert len(forward) == sum(page.body(language).count(title) for page in pages())
    assert forward == [(exercise, solution) for solution, exercise in back]
    assert max(exercise for exercise, _ in forward) < min(solution for _, solution in forward)
