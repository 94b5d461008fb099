"""Formulas rewritten so that a browser can break them into lines on a narrow screen.

KaTeX breaks an inline formula between its outermost atoms, and never inside a group. So what
should stay together is put in braces, and a group too wide for a line is opened up.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from handbook.tex import (
    FRACTIONS,
    PRODUCTS,
    RELATIONS,
    SCRIPTS,
    SUMS,
    Atom,
    parse,
    source,
    table,
    width,
)

# In em: the line of a phone, the widest piece that is kept whole, and an equation's number.
_LINE, _PIECE, _LABEL = 18, 14, 2.5
_STACKS = re.compile(r"\\begin\{(?:aligned|gathered|split|align\*?|gather\*?)\}")
_TAG = re.compile(r"\\tag\{((?:[^{}]|\{[^{}]*\})*)\}")
_GAPS = (r"\quad", r"\qquad")
_BREAK = r"\allowbreak "


class Row(NamedTuple):
    """An inline formula that starts a line, and whether it ``continues`` the row above."""

    tex: str
    continues: bool


def rows(tex: str) -> list[Row]:
    """A displayed formula as rows that wrap; none if it fits a phone as it is."""
    # A number is set at the margin, so it needs its room on both sides of a centred formula.
    if width(parse(_TAG.sub(r"\\qquad\\qquad\\quad", tex))) <= _LINE:
        return []
    atoms = parse(_TAG.sub("", tex))
    if _STACKS.fullmatch(atoms[0].head):
        atoms = (*atoms[0].inside, *atoms[1:])
    found: list[Row] = []
    for cells in table(atoms):
        continues = bool(found) and len(cells) > 1 and not width(cells[0])
        found += (Row(rf"\displaystyle {line}", continues) for line in _lines(cells))
    if found and (numbers := ", ".join(_TAG.findall(tex))):
        found[-1] = found[-1]._replace(tex=rf"{found[-1].tex}\quad{_BREAK}\text{{({numbers})}}")
    return found


def inline(tex: str) -> str:
    """An inline formula that wraps; nothing if KaTeX can already break it finely enough."""
    atoms = parse(tex)
    pieces = _split(atoms, RELATIONS | SUMS | PRODUCTS)
    if all(width(piece) <= _PIECE for _, piece in pieces):
        return ""
    return r"\displaystyle " * (r"\displaystyle" in tex) + _breakable(atoms)


def _lines(cells: Sequence[Sequence[Atom]]) -> Iterator[str]:
    """Equations side by side part ways if they must. A remark stays with its equation."""
    line, used = "", 0.0
    for i in range(0, len(cells), 2):
        pair = [atom for cell in cells[i : i + 2] for atom in cell]
        for clause in _clauses(pair):
            is_remark = (i > 0 and not cells[i]) or width(clause) <= _LABEL
            if line and not is_remark and used + width(clause) > _LINE:
                yield line
                line, used = "", 0.0
            line += rf"\quad{_BREAK}" * bool(line) + _breakable(clause)
            used += width(clause) + 1
    if line:
        yield line


def _clauses(atoms: Sequence[Atom]) -> Iterator[list[Atom]]:
    clause: list[Atom] = []
    for atom in atoms:
        if atom.head not in _GAPS:
            clause.append(atom)
        elif clause:
            yield clause
            clause = []
    if clause:
        yield clause


def _split(atoms: Sequence[Atom], signs: frozenset[str]) -> list[tuple[str, list[Atom]]]:
    """The operands, each with the sign before it. A sign with no left operand parts nothing."""
    pieces: list[tuple[str, list[Atom]]] = [("", [])]
    for i, atom in enumerate(atoms):
        is_binary = width(pieces[-1][1]) and atoms[i - 1].head not in PRODUCTS | {"(", "[", ","}
        if atom.head in signs and is_binary:
            pieces.append((atom.head, []))
        else:
            pieces[-1][1].append(atom)
    return pieces


def _breakable(atoms: Sequence[Atom]) -> str:
    """TeX that breaks before its weakest signs, and elsewhere only where it has to."""
    if width(atoms) <= _PIECE:
        return f"{{{source(atoms)}}}"
    for signs in (RELATIONS, SUMS, PRODUCTS):
        if len(pieces := _split(atoms, signs)) > 1:
            return "".join(
                (rf"{_BREAK}{{}}{sign}\nobreak " if sign else "") + _breakable(piece)
                for sign, piece in pieces
            )
    return "".join(_factors(atoms))


def _factors(atoms: Sequence[Atom]) -> Iterator[str]:
    """A product without signs: it may break before a bracket, a fraction, a root or an integral."""
    leads = True
    for atom, following in zip(atoms, [*atoms[1:], None], strict=True):
        is_bracket = atom.head.startswith(r"\left") and bool(atom.tail)
        is_large = is_bracket or atom.head in {*FRACTIONS, r"\sqrt", r"\int", "("}
        if is_large and not leads:
            yield _BREAK
        if is_bracket and atom.width > _PIECE and r"\begin" not in atom.source:
            opening, closing = atom.head.removeprefix(r"\left"), atom.tail.removeprefix(r"\right")
            yield _bracketed(atom.inside, opening, closing)
        elif atom.width > _LINE and not (following and following.head in SCRIPTS):
            yield _unstacked(atom, leads)
        else:
            yield atom.source + r"\nobreak " * (leads and atom.head in RELATIONS | SUMS)
        leads = leads and (atom.head in RELATIONS | SUMS or not atom.width)


def _bracketed(atoms: Sequence[Atom], opening: str = "[", closing: str = "]") -> str:
    size = r"\Big" if "frac" in source(atoms) else r"\big"
    return f"{size}l{opening} {_breakable(atoms)}{size}r{closing} "


def _unstacked(atom: Atom, leads: bool) -> str:
    """A fraction, a root or a choice of cases in a form that is equal to it, but narrower."""
    if atom.head == r"\begin{cases}":
        cases = (r"\\ \quad ".join(map(source, cells)) for cells in table(atom.inside))
        return atom.head + r"\\ ".join(cases) + atom.tail
    parts = [part.inside if part.head == "{" else (part,) for part in atom.inside]
    if atom.head == r"\sqrt":
        tex = _bracketed(parts[0]) + "^{1/2}"
    elif atom.head in FRACTIONS and width(parts[1]) <= _PIECE:
        tex = rf"\frac{{1}}{{{source(parts[1])}}}" + _bracketed(parts[0])
    elif atom.head in FRACTIONS:
        tex = rf"{_bracketed(parts[0])}{_BREAK}{{}}\cdot\nobreak {_bracketed(parts[1])}^{{-1}}"
    else:
        return atom.source
    return tex if leads else rf"\Bigl( {tex}\Bigr)"
