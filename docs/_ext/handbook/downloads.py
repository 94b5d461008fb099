"""Each page as a notebook and as a script, in the edition's language."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from handbook.edition import record_of
from handbook.page import Page, chunks
from handbook.placeholders import rewrite

_LANGUAGE = 'import os\n\nos.environ["STATIKA_LANG"] = "{}"'
_NUMERIC = re.compile(r"numpy|scipy|matplotlib|solve_numeric|step_in_time|savefig")


def runs_in_browser(page: Page) -> bool:
    """Whether a page's cells need SymPy alone."""
    cells = page.cells("en")
    return bool(cells) and not _NUMERIC.search("\n".join(cells))


def _plain(prose: str) -> str:
    """Prose without the markup that only Sphinx knows."""
    prose = re.sub(r"^:{3,}\{[\w-]+\} *(.+)$", r"**\1**\n", prose, flags=re.MULTILINE)
    prose = re.sub(r"^(:{3,}.*|:[\w-]+:.*|\([\w-]+\)=)\n", "", prose, flags=re.MULTILINE)
    prose = re.sub(r"\{\w+\}`~?([^`]+)`", r"`\1`", prose)
    return re.sub(r"\[([^\]]+)\]\((?!https?:)[^)\s]+\.md[^)]*\)", r"\1", prose).strip()


def notebook(page: Page, language: str, filled: Iterable[str]) -> str:
    """The page's text, with the results that the build filled in, and its cells."""
    texts = iter(filled)
    cells = [("code", _LANGUAGE.format(language))]
    for chunk in chunks(page.body(language)):
        if chunk.kind == "cell":
            cells.append(("code", chunk.code))
        elif chunk.kind == "prose":
            cells.append(
                ("markdown", _plain(rewrite(chunk.text, language, lambda *_: next(texts))))
            )
        elif not chunk.text.lstrip("`").startswith("{"):
            cells.append(("markdown", chunk.text))
    unrun: dict[str, Any] = {"outputs": [], "execution_count": None}
    content = {
        "cells": [
            {"cell_type": kind, "id": f"cell-{i}", "metadata": {}, "source": text}
            | (unrun if kind == "code" else {})
            for i, (kind, text) in enumerate(cells)
            if text
        ],
        "metadata": {
            "kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}
        },
        "nbformat": 4,
        "nbformat_minor": 5,
    }
    return json.dumps(content, ensure_ascii=False, indent=1) + "\n"


def script(page: Page, language: str) -> str:
    """The page's cells under its headings."""
    parts, heading = [f"# {page.title(language)}", _LANGUAGE.format(language)], ""
    for chunk in chunks(page.body(language)):
        if chunk.kind == "prose":
            heading = (re.findall(r"^##+ (.+)$", chunk.text, re.MULTILINE) or [heading])[-1]
        elif chunk.kind == "cell":
            parts.append(f"# {heading}\n{chunk.code}" if heading else chunk.code)
            heading = ""
    return "\n\n".join(parts) + "\n"


def write_downloads(app: Sphinx, error: Exception | None) -> None:
    """Put both files beside each page that was executed."""
    if error or app.builder.format != "html":
        return
    language = app.config.language
    for name in app.env.found_docs:
        if (record := record_of(app, name)).exists():
            page, target = Page.read(name, Path(app.srcdir)), Path(app.outdir) / name
            filled = json.loads(record.read_text(encoding="utf-8"))
            Path(f"{target}.ipynb").write_text(notebook(page, language, filled), encoding="utf-8")
            Path(f"{target}.py").write_text(script(page, language), encoding="utf-8")
