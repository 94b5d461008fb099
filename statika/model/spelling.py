"""How a symbol's name is read: its letters, Greek ones too, and its subscript."""

from __future__ import annotations

import re

_GREEK_NAMES = """
    alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau
    upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega
"""
#: Greek letters by their TeX names.
GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ", strict=True))
TEX_NAMES = {letter: name for name, letter in GREEK.items()}

_SPELLINGS = {"phi": "varphi", "epsilon": "varepsilon", "lamda": "lambda"}


def symbol_parts(name: str) -> tuple[str, str] | None:
    """A symbol's letters and its subscript, Greek spelt out or not; None if it is free text."""
    match = re.fullmatch(rf"\\?([A-Za-z{''.join(TEX_NAMES)}]+)([0-9]*)(?:_([A-Za-z0-9]+))?", name)
    if not match or name in ("pi", "π"):  # A symbol must not pass for the number.
        return None
    base, digits, subscript = match.groups("")
    subscript = "∞" if subscript == "inf" else GREEK.get(subscript, subscript)
    return GREEK.get(_SPELLINGS.get(base, base), base), digits + subscript
