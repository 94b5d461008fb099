"""The code that ends a script or a notebook: it prints each result that the page checks."""

from __future__ import annotations

import json
import re

from handbook.page import Page, in_language
from handbook.phrases import phrases
from handbook.placeholders import localised

_PRINTER = """\
def print_answer(name, value, unit=""):
    is_number = getattr(value, "is_comparable", True)
    print(name, "=", f"{float(value):.8g}" if is_number else value, unit)
"""
# Greek letters are spelt out, for not every console can print them.
_PLAIN = [
    (r"\\[lr]vert\s*", "|"),
    (r"\\(?:mathrm|text|operatorname)\{([^{}]*)\}", r"\1"),
    (r"\\(?:text|display)style|\\left|\\right", ""),
    (r"\\colon", ":"),
    (r"\\to(?![a-z])", "->"),
    (r"\\ge(?![a-z])", ">="),
    (r"\\infty", "inf"),
    (r"\\[,; ]", " "),
    (r"\\(?:var)?", ""),
    (r"\{,\}", ","),
    (r"\{(\w*|\(\w*\))\}", r"\1"),
    (r"\{([^{}]*)\}", r"(\1)"),
    (r"\s+", " "),
    (r"\|(\S[^|]*?) \|", r"|\1|"),
]
_UNITS = str.maketrans({"·": "*", "²": "^2", "³": "^3", "⁴": "^4", "°": "deg "})


def plain_name(tex: str, language: str) -> str:
    """The name of an expected value, without its TeX."""
    text = localised(in_language(tex, language), language)
    for pattern, replacement in _PLAIN:
        text = re.sub(pattern, replacement, text)
    return text.strip()


def answers(page: Page, language: str) -> str:
    """The code, or nothing for a page that expects no values."""
    calls = []
    for entry in page.front.get("expected") or []:
        unit = in_language(entry.get("unit", ""), language).translate(_UNITS).strip()
        name, unit = (
            json.dumps(s, ensure_ascii=False) for s in (plain_name(entry["name"], language), unit)
        )
        arguments = [name, entry["value"].strip(), *[unit] * (unit != '""')]
        calls.append(f"print_answer({', '.join(arguments)})")
    heading = f"# {phrases(language)['answers']}\n"
    return heading + _PRINTER + "\n\n" + "\n".join(calls) if calls else ""
