"""Each page as a notebook and as a script, in the edition's language."""

from __future__ import annotations

import json
import re
import textwrap
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from handbook.addresses import Addresses
from handbook.answers import answers
from handbook.edition import record_of
from handbook.page import Chunk, Page, chunks
from handbook.phrases import phrases
from handbook.placeholders import rewrite

Cell = dict[str, Any]

_LANGUAGE = 'import os\n\nos.environ["STATIKA_LANG"] = "{}"'
_INSTALL = """\
from importlib.metadata import distributions

if not any(distributions(name="statika-handbook")):
    %pip install --quiet {}"""
_NUMERIC = re.compile(r"numpy|scipy|matplotlib|solve_numeric|step_in_time|savefig")


def _script_chunks(page: Page, language: str) -> list[Chunk]:
    return [chunk for chunk in chunks(page.body(language)) if not chunk.is_illustration]


def runs_in_browser(page: Page) -> bool:
    """Whether a page's script needs SymPy alone."""
    cells = [chunk.code for chunk in _script_chunks(page, "en") if chunk.kind == "cell"]
    return bool(cells) and not _NUMERIC.search("\n".join(cells))


def _plain(prose: str) -> str:
    """Prose without the markup that only Sphinx knows."""
    prose = re.sub(r"^:{3,}\{[\w-]+\} *(.+)$", r"**\1**\n", prose, flags=re.MULTILINE)
    prose = re.sub(r"^(:{3,}.*|:[\w-]+:.*|\([\w-]+\)=)\n", "", prose, flags=re.MULTILINE)
    prose = re.sub(r"\{\w+\}`~?([^`]+)`", r"`\1`", prose)
    return re.sub(r"\[([^\]]+)\]\((?!https?:)[^)\s]+\.md[^)]*\)", r"\1", prose).strip()


def _how_to_install(language: str) -> str:
    """A comment on where the library is, if the address alone does not say it."""
    local = textwrap.wrap(phrases(language)["install_local"].replace("`", ""), 90)
    return "".join(f"# {line}\n" for line in local if Addresses.read().is_local)


def notebook(page: Page, language: str, filled: Iterable[str], executed: Iterable[Cell]) -> str:
    """The page's text and cells, with the results and the outputs that the build found."""
    texts, words = iter(filled), phrases(language)
    runs = [cell for cell in executed if cell["cell_type"] == "code"]
    install = _how_to_install(language) + _INSTALL.format(Addresses.read().wheel)
    cells = [("code", install), ("code", _LANGUAGE.format(language))]
    for chunk in chunks(page.body(language)):
        if chunk.is_illustration:
            shown = (output.get("data", {}) for output in _outputs(chunk.code, runs)["outputs"])
            cells += [("markdown", "".join(data.get("text/markdown", ""))) for data in shown]
        elif chunk.kind == "cell":
            cells.append(("code", chunk.code))
        elif chunk.kind == "prose":
            cells.append(
                ("markdown", _plain(rewrite(chunk.text, language, lambda *_: next(texts))))
            )
        elif not chunk.text.lstrip("`").startswith("{"):
            cells.append(("markdown", chunk.text))
    if code := answers(page, language):
        cells += [("markdown", f"## {words['answers']}\n\n{words['answers_note']}"), ("code", code)]
    content = {
        "cells": [
            {"cell_type": kind, "id": f"cell-{i}", "metadata": {}, "source": text}
            | (_outputs(text, runs) if kind == "code" else {})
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


def _outputs(code: str, runs: list[Cell]) -> Cell:
    """What the first of the executed cells with this code showed. That one leaves the list."""
    for i, run in enumerate(runs):
        if "".join(run["source"]).strip() == code.strip():
            outputs = [
                o | {"execution_count": None} if "execution_count" in o else o
                for o in runs.pop(i)["outputs"]
            ]
            return {"outputs": outputs, "execution_count": None}
    return {"outputs": [], "execution_count": None}


def script(page: Page, language: str) -> str:
    """The page's cells under its headings, and then its answers."""
    install = f"# {phrases(language)['install']}: pip install {Addresses.read().wheel}"
    head = f"# {page.title(language)}\n{install}\n{_how_to_install(language)}".strip()
    parts, heading = [head, _LANGUAGE.format(language)], ""
    for chunk in _script_chunks(page, language):
        if chunk.kind == "prose":
            heading = (re.findall(r"^##+ (.+)$", chunk.text, re.MULTILINE) or [heading])[-1]
        elif chunk.kind == "cell":
            parts.append(f"# {heading}\n{chunk.code}" if heading else chunk.code)
            heading = ""
    return ("\n\n".join(parts) + "\n\n\n" + answers(page, language)).strip() + "\n"


def write_downloads(app: Sphinx, name: str, *_: object) -> None:
    """Put both files beside a page that was executed, when it is written."""
    language, record = app.config.language, record_of(app, name)
    if name not in app.env.found_docs or not record.exists():
        return
    page, target = Page.read(name, Path(app.srcdir)), Path(app.outdir) / name
    executed = Path(app.outdir).parent / "jupyter_execute" / f"{name}.ipynb"
    filled, cells = json.loads(record.read_bytes()), json.loads(executed.read_bytes())["cells"]
    target.parent.mkdir(parents=True, exist_ok=True)
    Path(f"{target}.ipynb").write_text(notebook(page, language, filled, cells), encoding="utf-8")
    Path(f"{target}.py").write_text(script(page, language), encoding="utf-8")
