"""The Sphinx extension: it wires the other modules in."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

from handbook import errata, incremental, mathematics, scripts, search, solutions, theme, typography
from handbook.addresses import Addresses, Install
from handbook.downloads import runs_in_browser, write_downloads
from handbook.edition import on_source_read
from handbook.page import Page
from handbook.phrases import phrases
from handbook.printing import for_print
from handbook.task_index import Chapter, TaskIndex


def _page_tools(
    app: Sphinx, name: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    """Tell the template which tools a page offers."""
    language = app.config.language
    page = Page.read(name, Path(app.srcdir)) if name in app.env.found_docs else Page(name, "")
    context["tools"] = {
        "words": phrases(language),
        "other": "en" if language == "pl" else "pl",
        "downloads": bool(page.cells(language)),
        "runs": runs_in_browser(page),
        "repository": Addresses.read().repository,
        "pdf": app.config.handbook_pdf,
    }


def setup(app: Sphinx) -> ExtensionMetadata:
    """Register everything."""
    app.add_config_value("handbook_preview", "", "env")
    app.add_config_value("handbook_pdf", False, "html")
    app.add_search_language(search.English)
    app.add_search_language(search.Polish)
    app.add_directive("task-index", TaskIndex)
    app.add_directive("chapter", Chapter)
    app.add_directive("install", Install)
    incremental.register(app)
    errata.register(app)
    mathematics.register(app)
    theme.register(app)
    app.connect("builder-inited", scripts.compile_scripts)
    app.connect("source-read", on_source_read)
    app.connect("html-page-context", _page_tools)
    app.connect("doctree-resolved", solutions.gather)
    app.connect("doctree-resolved", for_print)
    app.connect("doctree-resolved", typography.tie)
    app.connect("html-page-context", write_downloads)
    return {"parallel_read_safe": True, "parallel_write_safe": False}
