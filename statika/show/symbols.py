"""The symbols of one problem: the user's, the library's, and those of the quantities asked for."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

import sympy

from statika.algebra.sample import Expr
from statika.algebra.variables import is_own
from statika.model import numbers
from statika.model.along import varies
from statika.model.chains import assumptions_of
from statika.model.loads import Settlement, Temperature
from statika.model.members import Arc, Straight, Traced
from statika.model.part import At, Placed, Point, symbols_in, unknown_kind
from statika.model.quantities import (
    Approach,
    ChordRotation,
    Displacement,
    InternalForce,
    Quantity,
    Reaction,
    Rotation,
    Static,
    Sum,
)
from statika.model.spelling import symbol_parts
from statika.model.structure import Structure
from statika.show.letters import EXPONENT, INCLINATION, Glyph, Letters
from statika.show.text import REACTION_LETTERS
from statika.show.words import Language

#: The letter for each constant of a section, by the name of its argument.
CONSTANTS: dict[str, Glyph] = {
    "EI": ("EJ", ""),
    "EA": ("EF", ""),
    "GA": ("GF", ""),
    "modulus": ("A", ""),
    "exponent": EXPONENT,
    "inertia": ("J", ""),
    "area": ("F", ""),
}

# The other letters under which a user would write the same thing.
_ALIASES = {"EJ": ["EI"], "EF": ["EA"], "GF": ["GA"], "J": ["I"], "F": ["A"], "exponent": ["N"]}


def glyphs(*parts: Any) -> set[Glyph]:
    """How the user's symbols in some parts of a model are printed."""
    found = (symbol_parts(s.name) for s in symbols_in(*parts) if not is_own(s))
    return {glyph for glyph in found if glyph}


def spelling(letter: str, value: Any) -> str | None:
    """The letters by which a value names its own kind: EJ in 2·EJ, and EI in E·I."""
    bases = {base for base, _ in glyphs(value)}
    options = letter, *_ALIASES.get(letter, ())
    return next((o for o in options if o in bases or set(o) <= bases), None)


def _data(
    structure: Structure, parts: list[Any], language: Language
) -> Iterator[tuple[Glyph, Any]]:
    """Each value that a letter of the general formulas stands for."""
    for section in structure.sections:
        for name, value in section.arguments().items():
            if name in CONSTANTS and value is not None and value is not section.creep_model:
                yield CONSTANTS[name], value
        if "exponent" in section.arguments():
            yield ("n", ""), 1 / section.stress_exponent
    for load in (part for part in parts if isinstance(part, Temperature)):
        yield ("α", "t"), load.alpha
        yield ("t", language.text("top_letter")), load.top
        yield ("t", language.text("bottom_letter")), load.bottom
        if load.depth is not None:
            yield ("h", ""), load.depth


def letters_for(
    structure: Structure, parts: list[Any], language: Language, reserved: Iterable[Glyph] = ()
) -> Letters:
    """The library's letters beside the symbols of a problem, and beside some ``reserved`` ones."""
    users = glyphs(structure, parts, assumptions_of(structure).symbols)
    taken = users | set(reserved)
    pairs = ("EJ", "EI", "EF", "EA", "GF", "GA")
    taken |= {(pair, "") for pair in pairs if {(pair[0], ""), (pair[1], "")} <= users}
    free = Letters(taken)
    values: dict[Glyph, set[Expr]] = {}
    for glyph, value in _data(structure, parts, language) if users else ():
        values.setdefault(glyph, set()).add(numbers.exact(value))
    data = {("Δl", ""): free.name("Δ", "l")} if ("Δ", "") in taken else {}
    data |= {("Δt", ""): free.name("Δ", "t")} if {("Δ", ""), ("t", "")} & taken else {}
    data |= {EXPONENT: free.first_free(("N", "e"))} if ("N", "") in users else {}
    for glyph, given in values.items():
        spelt = [letter for value in given if (letter := spelling(glyph[0], value))]
        factors = sorted(glyphs(list(given)))
        (value, *others) = given
        plain = not others and all(f.is_Symbol for f in value.as_ordered_factors())
        plain = plain and not varies(value)
        if spelt and plain and value.is_Symbol and glyph[1] in ("", factors[0][1]):
            data[glyph] = factors[0]
        elif spelt and glyph[0] in pairs:
            whole = plain and factors == [(letter, "") for letter in sorted(spelt[0])]
            data[glyph] = (spelt[0], "") if whole else free.name(min(spelt))
    return Letters(taken, data | _coordinates(structure, parts, free))


def _coordinates(structure: Structure, parts: list[Any], free: Letters) -> dict[Glyph, Glyph]:
    """Letters for the places along members, where the usual ones would mean two things."""
    found: dict[Glyph, Glyph] = {}

    def choose(glyph: Glyph, letters: str, *others: Glyph) -> None:
        used = {*others, *found.values()}
        found[glyph] = free.first_free(*((c, "") for c in letters if (c, "") not in used))

    points = (at for part in parts if isinstance(part, Placed) for at in part.points)
    by_coordinate = any(not isinstance(at, str) and isinstance(at[1], At) for at in points)
    if by_coordinate or any(isinstance(member, Traced) for member in structure.members):
        if _x_runs(structure, parts):
            found["x", ""] = "x", ""
        else:
            choose(("x", ""), "xξχ")
        choose(("y", ""), "yυ")
        choose(("s", ""), "sζσ")
    if _is_curved(structure):
        shares = any(isinstance(member, Arc) for member in structure.members)
    else:
        shares = any(map(_turns, parts))
    if shares:
        choose(INCLINATION, "θωβ", free.name("φ"))
    return found


def _x_runs(structure: Structure, parts: list[Any]) -> bool:
    """Whether a user's x, if there is one, is only ever the x of a section that is asked about."""
    asked = [part for part in parts if isinstance(part, Quantity)]
    places = [at[1] for quantity in asked for at in quantity.points if not isinstance(at, str)]
    others = [s for s in places if not (isinstance(s, At) and isinstance(s.x, sympy.Symbol))]
    data = [part for part in parts if not isinstance(part, Quantity)]
    return ("x", "") not in glyphs(structure, data, others)


def _turns(part: Any) -> bool:
    """Whether a load or a quantity may go by a bare φ."""
    if isinstance(part, Settlement):
        return not numbers.is_zero(part.rotation)
    return isinstance(part, Rotation) and not isinstance(part.at, str)


def _is_curved(structure: Structure) -> bool:
    """Whether there is a curve, on which a bare φ is the coordinate or the slope."""
    return not all(isinstance(member, Straight) for member in structure.members)


def support_rotation(structure: Structure) -> Glyph:
    """The letter for a rotation that is forced on a support."""
    return ("Δ", "φ") if _is_curved(structure) else ("φ", "")


def is_mutual(quantity: Quantity) -> tuple[Rotation, Rotation] | None:
    """If a quantity is one section's rotation less another's, those two in that order."""
    terms = {factor: term for factor, term in quantity.summands if isinstance(term, Rotation)}
    return (terms[1], terms[-1]) if len(quantity.summands) == 2 and set(terms) == {1, -1} else None


def node_of(at: Point, structure: Structure) -> str:
    """The node that a point is, or that it names as a member's end; else nothing."""
    if isinstance(at, str):
        return at
    member = structure.member(at[0])
    return at[1] if at[1] in (member.start, member.end) else ""


def _pair(first: str, second: str) -> str:
    """The subscript for two nodes, if both are known."""
    if not (first and second):
        return ""
    return f"{first},{second}" if (first + second).isdigit() else first + second


def usual_symbol(quantity: Quantity, structure: Structure, language: Language) -> Glyph:
    """A quantity's letter and its subscript."""
    match quantity:
        case Reaction(node, direction):
            return REACTION_LETTERS[direction], node
        case InternalForce(name, s):
            member = structure.member(name, quantity)
            named = s in (member.start, member.end) and not s[0].isdigit()
            return language.letter(quantity.letter), s if named else ""
        case Displacement(at, direction):
            letter = "uv"[direction == "y"] if isinstance(direction, str) else "δ"
            return letter, at if isinstance(at, str) else ""
        case Approach(first, second):
            return "δ", _pair(node_of(first, structure), node_of(second, structure))
        case Sum() if sections := is_mutual(quantity):
            one, other = (node_of(section.at, structure) for section in sections)
            subscript = one if one == other else _pair(one, other)
            clashes = {("Δ", ""), ("φ", subscript)} & language.letters.taken
            return "δ" if clashes else "Δφ", subscript
        case Sum():
            return "S" if isinstance(quantity, Static) else "δ", ""
        case Rotation(at):
            return "φ", at if isinstance(at, str) else "α" * _is_curved(structure)
        case ChordRotation(first, second):
            return "ψ", first + second
    raise unknown_kind(quantity)
