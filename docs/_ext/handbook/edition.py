"""Turning a page's source into the MyST document of one edition."""

from __future__ import annotations

from pathlib import Path

from sphinx.application import Sphinx
from sphinx.util import logging

from handbook.answers import answers
from handbook.page import Page, PageError, chunks
from handbook.placeholders import rewrite
from handbook.rules import check_source

logger = logging.getLogger(__name__)

_NOTEBOOK = ["file_format: mystnb", "kernelspec: {name: python3, display_name: Python 3}"]
_START = """\
import handbook.kernel, handbook.page, pathlib
_page = handbook.kernel.Kernel(
    handbook.page.Page.read({name!r}, pathlib.Path({root!r})), globals(), pathlib.Path({record!r})
)
del handbook, pathlib"""


def record_of(app: Sphinx, name: str) -> Path:
    """Where a page's kernel leaves the texts that it filled in."""
    return Path(app.doctreedir) / "filled" / f"{name}.json"


def on_source_read(app: Sphinx, name: str, source: list[str]) -> None:
    """Keep one language, and hand each placeholder to the kernel."""
    page, language = Page(name, source[0]), app.config.language
    record_of(app, name).unlink(missing_ok=True)
    if app.config.handbook_preview not in ("", name):
        source[0] = _outline(page, language)
        return
    try:
        check_source(page)
    except PageError as error:
        logger.error("%s", error)
        source[0] = f"# {name}\n"
        return
    parts = chunks(page.body(language))
    body = "".join(
        rewrite(c.text, language, _evaluated) if c.kind == "prose" else c.text for c in parts
    )
    front = ["orphan: true"] * ("orphan" in page.front)
    if page.cells(language):
        start = _START.format(name=name, root=str(app.srcdir), record=str(record_of(app, name)))
        # The answers run here so that the page's notebook has their output.
        ending = _hidden(answers(page, language), "remove-output") + _hidden("_page.finish()")
        front, body = [*front, *_NOTEBOOK], _hidden(start) + body + ending
    source[0] = "\n".join(["---", *front, "---", body]) if front else body


def _hidden(code: str, *tags: str) -> str:
    # MyST-NB runs a cell only when it needs its output, so "remove-cell" would skip a last one.
    listed = ", ".join(["remove-input", *tags])
    return f"\n```{{code-cell}} ipython3\n:tags: [{listed}]\n{code}\n```\n\n" if code else ""


def _evaluated(kind: str, template: str) -> str:
    call = f"_page.fill({kind!r},{template.encode().hex()!r})"
    return f"{{eval}}`{call}`" if kind in ("inline", "value") else f"\n```{{eval}} {call}\n```\n"


def _outline(page: Page, language: str) -> str:
    """A page's title and tables of contents alone: enough to preview another page beside it."""
    trees = (
        chunk.text
        for chunk in chunks(page.body(language))
        if chunk.text.startswith(("```{toctree}", "```{chapter}"))
    )
    return "\n\n".join([f"# {page.title(language)}", *trees]) + "\n"
