"""The hidden first cell of a page: how the kernel shows values, and where it leaves its results."""

from __future__ import annotations

import json
import os
import warnings
from pathlib import Path
from typing import Any

import sympy
from IPython.core.getipython import get_ipython

from handbook.page import Page
from handbook.runtime import Runtime, Shown
from statika import ModelWarning
from statika.show.document import Notice
from statika.show.formats.markdown import markdown
from statika.show.formats.svg import image


class Kernel(Runtime):
    """A runtime inside Jupyter. It remembers what it filled in, for the page's downloads."""

    def __init__(self, page: Page, namespace: dict[str, Any], record: Path) -> None:
        super().__init__(page, os.environ["STATIKA_LANG"], namespace)
        self._record = record
        self._filled: list[str] = []
        shell: Any = get_ipython()
        self._publisher = shell.display_pub
        shell.InteractiveTB.set_mode("Minimal")
        formatters = shell.display_formatter.formatters
        for mime in ("text/html", "image/svg+xml", "image/png"):
            formatters[mime].enabled = False
        for kind in (sympy.Expr, sympy.MatrixBase, tuple, list):
            formatters["text/latex"].for_type(kind, self._latex)
        formatters["text/markdown"].for_type_by_name("matplotlib.figure", "Figure", _figure)
        self._show_other_warning, warnings.showwarning = warnings.showwarning, self._warn

    def _warn(self, message: Any, category: type[Warning], *place: Any, **options: Any) -> None:
        """A doubt about a model is shown under its cell. On stderr it would stop the build."""
        if not issubclass(category, ModelWarning):
            self._show_other_warning(message, category, *place, **options)
            return
        notice = Notice(self.notation.text("warning"), str(message))
        self._publisher.publish({"text/markdown": markdown([notice])})

    def _latex(self, value: Any) -> str | None:
        if isinstance(value, sympy.MatrixBase):
            return f"$${self.notation.exact(value)}$$"
        items = value if type(value) in (tuple, list) else [value]
        if not items or not all(isinstance(item, sympy.Expr) for item in items):
            return None
        return "$$" + r";\qquad ".join(map(self.notation.value, items)) + "$$"

    def fill(self, kind: str, encoded: str) -> Shown:
        """Fill in a template. It comes in hexadecimal, so that Markdown leaves it alone."""
        with warnings.catch_warnings(action="ignore", category=ModelWarning):  # It has one output.
            shown = self.show(kind, bytes.fromhex(encoded).decode())
        self._filled.append(shown.markdown(kind))
        return shown

    def finish(self) -> None:
        """Check the results, and write down the filled-in texts."""
        self.verify()
        self._record.parent.mkdir(parents=True, exist_ok=True)
        self._record.write_text(json.dumps(self._filled), encoding="utf-8")


def _figure(figure: Any) -> str:
    from statika.show.formats.figure import figure_svg

    if not figure.get_label():
        raise ValueError("The figure has no alternative text. Give it one with set_label.")
    return image(figure_svg(figure), figure.get_label())
