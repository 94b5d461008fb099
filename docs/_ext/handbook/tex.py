"""A formula's TeX as a tree of atoms, each with a rough width."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

_RELATIONS = r"= < > \approx \le \leq \ge \geq \ne \neq \equiv \gg \ll \to \iff \implies"
RELATIONS = frozenset((*_RELATIONS.split(), r"\Rightarrow", r"\Longrightarrow"))
SUMS = frozenset(("+", "-", r"\pm", r"\mp"))
PRODUCTS = frozenset((r"\cdot", r"\times"))
FRACTIONS = frozenset((r"\frac", r"\dfrac", r"\tfrac"))
SCRIPTS = frozenset("^_")

_TOKEN = re.compile(
    r"""\s*(?:
        \\(?:begin|end)\{[^}]*\}
      | \\(?:left|right|middle|not|[bB]igg?[lrm]?)(?![a-zA-Z])\s*(?:\\[a-zA-Z]+|\\?.)
      | \\\\(?:\[[^\]]*\])?
      | \\sqrt\[[^\]]*\]
      | \\[a-zA-Z]+ | \\?\S | \\\s
    )""",
    re.VERBOSE,
)
_OPENS = re.compile(r"\{|\\begin\{|\\left(?![a-zA-Z])")
_CLOSES = re.compile(r"\}|\\end\{|\\right(?![a-zA-Z])")
_UNSEEN = re.compile(
    r"&|\\(?:!|math[a-z]+|text[a-z]*|operatorname|displaystyle|bar|tilde|hat|dot|overline)"
)
_FUNCTION = re.compile(r"\\(?:(?:arc)?(?:sin|cos|tan)h?|exp|ln|log|lim|max|min)")
_WIDTHS = {
    **dict.fromkeys(RELATIONS, 1.35),
    **dict.fromkeys(SUMS, 1.2),
    **dict.fromkeys((*"()[],.;|", r"\,", r"\;", "\\ "), 0.35),
    **dict.fromkeys((r"\int", r"\sum", r"\dots", r"\times"), 1.4),
    **dict.fromkeys("0123456789", 0.5),
    r"\cdot": 0.72,
    r"\quad": 1.0,
    r"\qquad": 2.0,
}
_LETTER, _SMALLER = 0.65, 0.72


@dataclass(frozen=True)
class Atom:
    """A symbol, a command with its arguments, or a group between its ``head`` and its ``tail``."""

    source: str
    head: str
    inside: tuple[Atom, ...] = ()
    tail: str = ""

    @property
    def ends_row(self) -> bool:
        """Whether it is a double backslash."""
        return self.head.startswith("\\\\")

    @property
    def width(self) -> float:
        """In em."""
        if self.head in FRACTIONS:
            scale = _SMALLER if self.head == r"\tfrac" else 1
            return scale * max((part.width for part in self.inside), default=0) + 0.25
        if self.head in SCRIPTS:
            return _SMALLER * width(self.inside)
        if self.head.startswith(r"\begin"):
            return _table_width(self.inside) + (self.head != r"\begin{aligned}")
        if self.inside or self.tail:
            return width(self.inside) + 1.2 * (self.head != "{")
        if _UNSEEN.fullmatch(self.head):
            return 0
        if _FUNCTION.fullmatch(self.head):
            return len(self.head) * 0.45
        return _WIDTHS.get(self.head, _LETTER)


def parse(tex: str) -> tuple[Atom, ...]:
    """The atoms of a formula. TeX that is malformed is left for KaTeX to report."""
    tokens, atoms = deque(_TOKEN.findall(tex)), []
    while tokens:
        atoms.append(_atom(tokens))
    return tuple(atoms)


def _atom(tokens: deque[str]) -> Atom:
    first = tokens.popleft()
    head, inside, last = first.lstrip(), [], ""
    if _OPENS.match(head):
        while tokens and not _CLOSES.match(tokens[0].lstrip()):
            inside.append(_atom(tokens))
        last = tokens.popleft() if tokens else ""
    else:
        arguments = 2 if head in FRACTIONS else head in SCRIPTS or head.startswith(r"\sqrt")
        inside = [_atom(tokens) for _ in range(arguments) if tokens]
    return Atom(first + source(inside) + last, head, tuple(inside), last.lstrip())


def source(atoms: Iterable[Atom]) -> str:
    """Their TeX."""
    return "".join(atom.source for atom in atoms)


def width(atoms: Iterable[Atom]) -> float:
    """Their width on one line, in em."""
    return sum(atom.width for atom in atoms)


def table(atoms: Sequence[Atom]) -> list[list[list[Atom]]]:
    """The body of an environment as rows of cells."""
    rows: list[list[list[Atom]]] = [[[]]]
    for atom in atoms:
        if atom.ends_row:
            rows.append([[]])
        elif atom.head == "&":
            rows[-1].append([])
        else:
            rows[-1][-1].append(atom)
    return rows


def _table_width(atoms: Sequence[Atom]) -> float:
    columns: dict[int, float] = {}
    for row in table(atoms):
        for i, cell in enumerate(row):
            columns[i] = max(columns.get(i, 0), width(cell))
    return sum(columns.values()) + len(columns) // 2
