"""Polish typography: a word of one letter does not end a line."""

from __future__ import annotations

import re

from docutils import nodes
from sphinx.application import Sphinx

_ORPHAN = re.compile(r"(?<![^\s(„])([aiouwzAIOUWZ])[ \n]+")


def tie_short_words(app: Sphinx, doctree: nodes.document, name: str) -> None:
    """Join each such word to the next with a no-break space."""
    if app.config.language != "pl":
        return
    for text in list(doctree.findall(nodes.Text)):
        if isinstance(text.parent, nodes.paragraph | nodes.emphasis | nodes.strong):
            text.parent.replace(text, nodes.Text(_ORPHAN.sub("\\1\N{NO-BREAK SPACE}", text)))
