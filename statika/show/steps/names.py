"""Quantities and places, in symbols and in words."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import sympy

from statika.algebra.field import as_positive
from statika.algebra.sample import Expr
from statika.model import numbers
from statika.model.part import Point, unknown_kind
from statika.model.quantities import (
    ChordRotation,
    Displacement,
    InternalForce,
    Quantity,
    Reaction,
    Rotation,
)
from statika.sections.materials import Material
from statika.show.drawing.scenes import Scenes
from statika.show.letters import Glyph, glyph_tex
from statika.show.symbols import usual_symbol
from statika.show.text import Math, Rich, rich
from statika.statics.ordinates import takes_negative
from statika.statics.working import Cell, Column, Name, Word

# SymPy takes too long to look for the sign of an expression with more operations.
_LONGEST_SIGNED = 60


class Names:
    """Names for the parts of one structure's problem."""

    def __init__(self, scenes: Scenes) -> None:
        self.scenes, self.structure, self.language = scenes, scenes.structure, scenes.language
        self.letters = scenes.language.letters
        self._subscripts: dict[Quantity, str] = {}

    def tell_apart(self, quantities: Sequence[Quantity]) -> None:
        """Give subscripts to those that would share a symbol: by the member's end, or by count."""
        groups: dict[Glyph, list[Quantity]] = {}
        for quantity in dict.fromkeys(quantities):
            groups.setdefault(self.scenes.symbol(quantity), []).append(quantity)
        for group in (group for group in groups.values() if len(group) > 1):
            ends = [self._end(quantity.points[0]) for quantity in group]
            distinct = all(ends) and len(set(ends)) == len(ends)
            for i, (quantity, end) in enumerate(zip(group, ends, strict=True), 1):
                self._subscripts[quantity] = end if distinct else f"K{i}"

    def _end(self, at: Point) -> str:
        """BA for the end B of a member A-B."""
        if isinstance(at, str):
            return ""
        member = self.structure.member(at[0])
        return {member.start: member.start + member.end, member.end: member.end + member.start}.get(
            at[1], ""
        )

    def glyph(self, name: Quantity | Name) -> Glyph:
        """The letter and the subscript of a quantity, or of one of the library's letters."""
        if isinstance(name, Name):
            return self.letters.name(self.language.letter(name.letter), name.subscript)
        if name not in self._subscripts:
            return self.scenes.symbol(name)
        letter, _ = usual_symbol(name, self.structure, self.language)
        return self.letters.name(letter, self._subscripts[name])

    @cached_property
    def materials(self) -> dict[Material, str]:
        """Each creeping material, with the number that tells it from any others."""
        models = (section.creep_model for section in self.structure.sections)
        found = list(dict.fromkeys(filter(None, models)))
        return {material: str(i) * (len(found) > 1) for i, material in enumerate(found, 1)}

    @cached_property
    def creep(self) -> dict[Material, str]:
        """The name of each material's creep function, in TeX."""
        return {m: self.in_time(self.letters.tex("a", i)) for m, i in self.materials.items()}

    def in_time(self, name: str) -> str:
        """A name as that of a function of time."""
        return f"{name}({self.letters.tex('t')})"

    def number(self, value: Any) -> str:
        """A number of the model, in TeX."""
        return self.language.short(numbers.exact(value))

    def given(self, name: str, value: Any) -> Rich:
        """A number of the model under a name, unless it is that name."""
        stated = self.language.stated(name, numbers.exact(value))
        return (Math(name if self.number(value) == name else stated),)

    def symbol(self, name: Quantity | Name) -> str:
        """The same in TeX."""
        return glyph_tex(*self.glyph(name))

    def cell(self, cell: Cell) -> Rich:
        """An entry of a table."""
        match cell:
            case None | str():
                return (cell or "—",)
            case Column(title, dimension):
                unit = self.language.unit(dimension)
                return rich(self.cell(title), (f" [{unit}]",) * bool(unit))
            case Word(key):
                return self.language.say(key)
            case Name() | Quantity():
                return (Math(self.symbol(cell)),)
        return (Math(self.language.value(cell)),)

    def point(self, at: Point, preposition: str = "at") -> Rich:
        """Where a section is; or, with "on", where a load stands."""
        say = self.language.say
        if isinstance(at, str):
            return say("at_node", node=at)
        member = self.structure.member(at[0])
        if at[1] in (member.start, member.end):
            return say(f"{preposition}_end", member=member.name, node=at[1])
        return say(
            f"{preposition}_distance",
            member=member.name,
            s=self.language.stated(self.letters.tex("s"), numbers.exact(at[1])),
        )

    def words(self, quantity: Quantity) -> Rich:
        """What a quantity is."""
        say = self.language.say

        def point(at: Point) -> Rich:
            name = self.scenes.names.get(quantity)
            return say("at_point", name=name) if name else self.point(at)

        if isinstance(quantity, Reaction):
            return say(f"reaction_{quantity.direction}", node=quantity.node)
        if isinstance(quantity, InternalForce):
            whole = (
                quantity.letter == "N"
                and quantity.s == 0
                and self.structure.member(quantity.member).hinged == "both"
            )
            where = (
                say("in_member", member=quantity.member)
                if whole
                else point((quantity.member, quantity.s))
            )
            return rich(say(f"force_{quantity.letter}"), " ", where)
        if isinstance(quantity, Displacement):
            return rich(say(f"displacement_{quantity.direction}"), " ", point(quantity.at))
        if isinstance(quantity, Rotation):
            return rich(say("rotation"), " ", point(quantity.at))
        if isinstance(quantity, ChordRotation):
            return say("chord_rotation", first=quantity.first, second=quantity.second)
        raise unknown_kind(quantity)

    def sense(self, quantity: Quantity, value: Expr) -> Rich:
        """Which way a displacement goes, or which way counts as positive if the symbols decide."""
        axis = quantity.direction if isinstance(quantity, Displacement) else "m"
        if value == 0:
            return self.language.say("sense_none")
        signed = as_positive(value)
        short = value.is_number or sympy.count_ops(value) <= _LONGEST_SIGNED
        at = {s: v for s, v in self.scenes.value.values.items() if s in value.free_symbols}
        known = short and not takes_negative(at) and (signed.is_negative or signed.is_positive)
        way = self.language.say(f"way_{axis}_{'minus' if known and signed.is_negative else 'plus'}")
        return self.language.say("sense_known" if known else "sense_open", way=way)
