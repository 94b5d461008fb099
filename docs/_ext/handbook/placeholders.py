"""Results in prose and in formulas: ``@{expression}`` stands for its value in the page's kernel."""

from __future__ import annotations

import re
from collections.abc import Callable

#: The line that stands for the table of results.
RESULTS = "<!-- results -->"

VALUE = re.compile(r"@\{((?:[^{}]|\{[^{}]*\})+?)(?::(\d+|exact|both|short))?\}")
_SPAN = re.compile(
    r"(?P<code>(`+)[^`]+\2)|^\$\$(?P<block>.+?)\$\$[ "
    rf"\t]*$|(?<!\\)\$(?P<inline>[^$]+?)\$|{VALUE.pattern}",
    re.DOTALL | re.MULTILINE,
)


def prose_values(prose: str) -> list[str]:
    """The expressions that a stretch of prose asks for."""
    spans = (span[0] for span in _SPAN.finditer(prose) if not span["code"])
    return [value[1] for span in spans for value in VALUE.finditer(span)]


def localised(tex: str, language: str) -> str:
    """A formula with the edition's letter for shear, and in Polish with decimal commas."""
    parts = VALUE.split(tex)[::3]
    kept = [value[0] for value in VALUE.finditer(tex)]
    for i, part in enumerate(parts):
        part = re.sub(r"\\Shear(?![A-Za-z])", "T" if language == "pl" else "V", part)
        parts[i] = (
            re.sub(r"(?<=\d)\.(?=\d)(?!\d*(?:pt|em|ex)\b)", "{,}", part)
            if language == "pl"
            else part
        )
    return "".join(part + value for part, value in zip(parts, [*kept, ""], strict=True))


def rewrite(prose: str, language: str, computed: Callable[[str, str], str]) -> str:
    """Prose with each formula localised, and all that needs the kernel handed to ``computed``.

    That takes a kind ("inline", "block", "value" or "results") and the template to fill in.
    """

    def replace(span: re.Match[str]) -> str:
        if span["code"]:
            return span[0]
        for kind, dollars in (("block", "$$"), ("inline", "$")):
            if span[kind]:
                tex = localised(span[kind], language)
                return computed(kind, tex.strip()) if VALUE.search(tex) else dollars + tex + dollars
        return computed("value", span[0])

    first, *rest = re.split(rf"^{RESULTS}$", prose, flags=re.MULTILINE)
    return _SPAN.sub(replace, first) + "".join(
        computed("results", "") + _SPAN.sub(replace, part) for part in rest
    )
