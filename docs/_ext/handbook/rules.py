"""What a page's source must have, checked before anything runs."""

from __future__ import annotations

import re
from collections.abc import Iterator

from handbook.page import LANGUAGES, Page, PageError, chunks
from handbook.phrases import TOPICS
from handbook.placeholders import RESULTS, prose_values

_KEYS = {"name", "value", "source", "derived", "erratum", "unit"}


def check_source(page: Page) -> None:
    """Raise ``PageError`` for the first rule that a page breaks."""
    for fault in (*_languages(page), *_expectations(page), *(_task(page) if page.is_task else ())):
        raise PageError(f"{page.name}: {fault}")


def _prose(page: Page, language: str) -> str:
    return "".join(chunk.text for chunk in chunks(page.body(language)) if chunk.kind == "prose")


def _languages(page: Page) -> Iterator[str]:
    polish, english = (_prose(page, language) for language in LANGUAGES)
    for language in LANGUAGES:
        page.title(language)
    if polish == english:
        yield "both languages have the same text. Mark each with <!-- pl --> and <!-- en -->."
    markers = re.findall(r"^<!-- (pl|en) -->", page.source, re.MULTILINE)
    if markers.count("pl") != markers.count("en"):
        yield f"there are {markers.count('pl')} Polish blocks and {markers.count('en')} English."
    outlines = [re.findall(r"^#+ ", text, re.MULTILINE) for text in (polish, english)]
    if outlines[0] != outlines[1]:
        yield "the two languages have different headings."
    if len(page.cells("pl")) != len(page.cells("en")):
        yield "a cell stands inside one language's block. Put <!-- all --> before it."
    if "[[pl:" in page.body("en"):
        yield "a [[pl: … | en: …]] is malformed, or runs over two lines."


def _expectations(page: Page) -> Iterator[str]:
    entries = page.front.get("expected") or []
    for entry in entries:
        if entry.keys() - _KEYS or not {"name", "value"} <= entry.keys():
            keys = sorted(entry)
            yield f"an expected value takes name, value, unit, and source or derived: {keys}."
        if not entry.keys() & {"source", "derived"}:
            yield f"the expected value {entry['name']} has neither a source nor a derived value."
        if "erratum" in entry and not {"source", "derived"} <= entry.keys():
            yield f"the erratum {entry['name']} needs both the source's value and the derived one."
        if "erratum" in entry and "{erratum}" not in page.source:
            yield f"the erratum {entry['name']} has no erratum box that proves it."
    for language in LANGUAGES:
        if entries and RESULTS not in page.body(language):
            yield f"the table of results is missing. Put {RESULTS} where it belongs."
    for language in LANGUAGES:
        if prose_values(page.body(language).split("```{code-cell}")[0]):
            yield "a @{…} stands before the first cell, where nothing is computed yet."


def _task(page: Page) -> Iterator[str]:
    if not page.front.get("expected"):
        yield "a task page needs expected values in its front matter."
    if page.front.get("topic") not in TOPICS:
        yield f"a task page needs a topic, one of {', '.join(TOPICS)}."
    if page.front.get("difficulty") not in ("1", "2", "3"):
        yield "a task page needs a difficulty of 1, 2 or 3."
    if (number := page.front.get("task")) and not all(number in page.title(k) for k in LANGUAGES):
        yield f"the title must hold the task's number, {number}."
