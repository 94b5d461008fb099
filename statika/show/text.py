"""Text with mathematics in it. A plain string is always text, whoever wrote it."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import TypeAlias

from statika.model.units import SUPERSCRIPTS

#: The letter for a reaction in each direction.
REACTION_LETTERS = {"x": "H", "y": "R", "m": "M"}

#: TeX's special characters, as commands that LaTeX and KaTeX both know.
ESCAPES = {
    **{character: "\\" + character for character in "&%#_{}"},
    "\\": r"\textbackslash{}",
    "$": r"\textdollar{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
}
#: A text within a formula. Its group is what :func:`tex_escaped` wrote.
TEX_TEXT = re.compile(r"\\text\{((?:\\[a-z]+\{\}|\\.|\{\}|[^{}\\])*)\}")

_UNESCAPES = {**{command: character for character, command in ESCAPES.items()}, "{}": ""}
_ESCAPE = re.compile("|".join(map(re.escape, _UNESCAPES)))
_UNPRINTABLE = re.compile(r"[\0-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Math:
    """Inline mathematics, in TeX that the library wrote."""

    tex: str


Rich: TypeAlias = tuple[str | Math, ...]


def rich(*parts: str | Math | Rich) -> Rich:
    """Text from strings, mathematics and other text."""
    return tuple(span for part in parts for span in (part if isinstance(part, tuple) else (part,)))


def titled(title: Math | Rich, unit: str) -> Rich:
    """The title of a column, with its unit in brackets if it has one."""
    return rich(title, f" [{unit}]") if unit else rich(title)


def joined(parts: list[Rich], separator: str = ", ") -> Rich:
    """Texts with a separator between them."""
    return rich(*(span for part in parts for span in (separator, part)))[1:]


def printable(text: str) -> str:
    """A text on one line, without the control characters that no format can hold."""
    return _UNPRINTABLE.sub(" ", text)


def tex_escaped(text: str) -> str:
    """A text that TeX will print as it stands."""
    escaped = "".join(ESCAPES.get(character, character) for character in printable(text))
    return re.sub(r"([-`',!?])(?=[-`',])", r"\1{}", escaped)


def tex_unescaped(tex: str) -> str:
    """The text from which :func:`tex_escaped` made some TeX."""
    return _ESCAPE.sub(lambda match: _UNESCAPES[match[0]], tex)


def tex_text(text: str) -> str:
    """A text inside a formula. A short name of letters and digits is set as mathematics."""
    return text if re.fullmatch(r"[A-Za-z]?[0-9]*", text) else rf"\text{{{tex_escaped(text)}}}"


def unit_tex(unit: str) -> str:
    """A unit inside a formula, upright and with its powers raised."""
    parts = re.split(f"([{SUPERSCRIPTS}]+|·)", unit)
    digits = str.maketrans(SUPERSCRIPTS, "0123456789")

    def written(i: int, part: str) -> str:
        if i % 2:
            return r"{\cdot}" if part == "·" else f"^{{{part.translate(digits)}}}"
        return rf"\text{{{tex_escaped(part)}}}"

    return "".join(written(i, part) for i, part in enumerate(parts) if part)
