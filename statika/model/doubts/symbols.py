"""Symbols that are not what they are called."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from statika.algebra.sample import Expr
from statika.algebra.variables import Variable, is_own, t
from statika.model.chains import assumptions_of, unstated
from statika.model.loads import Spread
from statika.model.members import Straight
from statika.model.messages import Message
from statika.model.part import Placed, symbols_in
from statika.model.spelling import symbol_parts
from statika.model.structure import Structure

_COORDINATES = {"x", "y", "z", "s", "xi", "ξ"}
_ANGLES = {"phi", "varphi", "theta", "φ", "θ"}


def frozen_coordinates(structure: Structure, parts: Sequence[Placed]) -> Iterator[Message]:
    """A symbol named like a coordinate, in something that could vary along a member.

    One that also gives a length or a position is a constant, as it is taken to be.
    """
    lengths = symbols_in(list(structure.geometry()), [part.points for part in parts])
    curved = {member.name for member in structure.members if not isinstance(member, Straight)}
    owners = [
        *((load, load.member in curved) for load in parts if isinstance(load, Spread)),
        *((section, bool(curved)) for section in structure.sections),
    ]
    for owner, on_curve in dict.fromkeys(owners):
        for symbol in sorted(symbols_in(owner) - lengths, key=str):
            name = "" if is_own(symbol) else symbol.name
            if name in _COORDINATES:
                yield Message("frozen_coordinate", owner=owner, symbol=name)
            elif on_curve and name in _ANGLES:
                yield Message("frozen_angle", owner=owner, symbol=name)


def unstated_needs(structure: Structure, parts: Sequence[Placed]) -> Iterator[Message]:
    """An inequality without which a formula fails on its member, and which ``assume`` lacks."""
    for owner, member, fact in unstated(structure, parts):
        yield Message("formula_needs", owner=owner, member=member, relation=fact.relation)


def of_model(structure: Structure, parts: Sequence[Placed]) -> Iterator[Message]:
    """The namesakes in a problem. Where a material creeps, time is one of its symbols.

    A t of the user's own in a load is then an error, and needs no warning.
    """
    creeps = any(section.creep_model for section in structure.sections)
    beside_time = creeps and any(symbol.name == t.name for symbol in symbols_in(structure))
    assumed = assumptions_of(structure).symbols
    return namesakes(symbols_in(structure, parts, assumed, [t] * beside_time))


def of_question(asked: set[Expr], known: set[Expr]) -> Iterator[Message]:
    """The namesakes that the symbols of a question have, among themselves or in the model."""
    printed = {symbol_parts(symbol.name) or symbol.name for symbol in asked}
    return namesakes(asked | {s for s in known if (symbol_parts(s.name) or s.name) in printed})


def namesakes(symbols: Iterable[Expr]) -> Iterator[Message]:
    """Different symbols that are named or printed alike, and so look as if they should cancel."""
    distinct = {symbol for symbol in symbols if not isinstance(symbol, Variable)}
    for name, count in sorted(Counter(symbol.name for symbol in distinct).items()):
        if count > 1 and name == t.name and t in distinct:
            yield Message("namesake_of_time")
        elif count > 1:
            yield Message("namesakes", name=name)
    printed: dict[tuple[str, str], str] = {}
    for name in sorted({symbol.name for symbol in distinct if not is_own(symbol)}):
        if (parts := symbol_parts(name)) and printed.setdefault(parts, name) != name:
            yield Message("lookalikes", first=printed[parts], second=name)
