"""Sphinx's side of a rebuild: it reads the pages that the stamps name, and reports each."""

from __future__ import annotations

import os
import sys

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

#: The variable that lists the pages to read, and what begins a line of progress in the log.
REREAD, PROGRESS = "STATIKA_REREAD", "::page "


def _outdated(
    app: Sphinx, env: BuildEnvironment, added: set[str], changed: set[str], removed: set[str]
) -> list[str]:
    """Go by content, and not by the files' dates as Sphinx would."""
    if REREAD not in os.environ:
        return []
    changed.clear()
    return os.environ[REREAD].splitlines()


def _report(app: Sphinx, name: str, source: list[str]) -> None:
    if REREAD in os.environ:
        print(PROGRESS + name, file=sys.stderr, flush=True)


def register(app: Sphinx) -> None:
    """Connect both."""
    app.connect("env-get-outdated", _outdated)
    app.connect("source-read", _report)
