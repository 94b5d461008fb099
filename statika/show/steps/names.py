"""Quantities, supports and loads, in symbols and in words."""

from __future__ import annotations

from typing import Any

import sympy

from statika.algebra.field import as_positive
from statika.algebra.sample import Expr
from statika.model import numbers
from statika.model.loads import Couple, Distributed, Force, Load, Misfit, Settlement, Temperature
from statika.model.part import Point
from statika.model.quantities import (
    ChordRotation,
    Displacement,
    InternalForce,
    Quantity,
    Reaction,
    Rotation,
)
from statika.show.drawing.lines import symbol
from statika.show.drawing.scenes import Scenes
from statika.show.text import TEX_NAMES, Math, Rich, joined, rich, tex_text

# SymPy takes too long to look for the sign of an expression with more operations.
_LONGEST_SIGNED = 60


class Names:
    """Names for the parts of one structure's problem."""

    def __init__(self, scenes: Scenes) -> None:
        self.scenes, self.structure, self.language = scenes, scenes.structure, scenes.language

    def number(self, value: Any) -> str:
        """A number of the model, in TeX."""
        return self.language.short(numbers.exact(value))

    def given(self, name: str, value: Any) -> Rich:
        """A named number of the model."""
        tex = self.number(value)
        return (Math(tex if tex == name else f"{name} = {tex}"),)

    def symbol(self, quantity: Quantity) -> str:
        """A quantity's symbol, in TeX."""
        letter, subscript = symbol(quantity, self.scenes)
        letter = "\\" + TEX_NAMES[letter] if letter in TEX_NAMES else letter
        if isinstance(quantity, ChordRotation):
            return rf"{letter}_{{{tex_text(quantity.first)}{tex_text(quantity.second)}}}"
        return f"{letter}_{{{tex_text(subscript)}}}" if subscript else letter

    def point(self, at: Point) -> Rich:
        """Where a point is."""
        say = self.language.say
        if isinstance(at, str):
            return say("at_node", node=at)
        member = self.structure.member(at[0])
        if at[1] in (member.start, member.end):
            return say("at_end", member=member.name, node=at[1])
        return say("at_distance", member=member.name, s=self.number(at[1]))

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
        assert isinstance(quantity, ChordRotation)
        return say("chord_rotation", first=quantity.first, second=quantity.second)

    def sense(self, quantity: Quantity, value: Expr) -> Rich:
        """Which way a displacement goes, or which way counts as positive if the symbols decide."""
        axis = quantity.direction if isinstance(quantity, Displacement) else "m"
        if value == 0:
            return self.language.say("sense_none")
        signed = as_positive(value)
        short = value.is_number or sympy.count_ops(value) <= _LONGEST_SIGNED
        known = short and (signed.is_negative or signed.is_positive)
        way = self.language.say(f"way_{axis}_{'minus' if known and signed.is_negative else 'plus'}")
        return self.language.say("sense_known" if known else "sense_open", way=way)

    def load(self, load: Load) -> tuple[Rich, Rich, Rich]:
        """A load's kind, its place, and its values."""
        say = self.language.say
        place = say("on_member", member=load.member) if hasattr(load, "member") else ()
        match load:
            case Force():
                return (
                    say("load_force"),
                    self.point(load.at),
                    self._given({"P_x": load.fx, "P_y": load.fy}),
                )
            case Couple():
                return say("load_couple"), self.point(load.at), self._given({"M": load.m})
            case Settlement():
                moves = {r"\Delta_x": load.dx, r"\Delta_y": load.dy, r"\varphi": load.rotation}
                shifts = not all(map(numbers.is_zero, (load.dx, load.dy)))
                return (
                    say("load_settlement" if shifts else "load_turning"),
                    self.point(load.node),
                    self._given(moves),
                )
            case Temperature():
                faces = (self.language.text(key) for key in ("top_letter", "bottom_letter"))
                data = dict(
                    zip((f"t_{face}" for face in faces), (load.top, load.bottom), strict=True)
                )
                data |= {r"\alpha_t": load.alpha} | (
                    {} if load.depth is None else {"h": load.depth}
                )
                return (
                    say("load_temperature"),
                    place,
                    joined([self.given(*item) for item in data.items()], "; "),
                )
            case Misfit():
                return say("load_misfit"), place, self._given({r"\Delta l": load.length})
        assert isinstance(load, Distributed)
        if load.span is not None:
            member = self.structure.member(load.member)
            start, end = (
                tex_text(s) if s in (member.start, member.end) else self.number(s)
                for s in load.span
            )
            place = rich(place, ", ", Math(rf"{start} \dots {end}"))
        parts = [
            rich(
                Math(
                    f"q_{name[1]} = "
                    + r" \dots ".join(
                        map(self.number, levels[:1] if len(set(levels)) == 1 else levels)
                    )
                )
            )
            for name in load.magnitudes
            if not all(map(numbers.is_zero, levels := load.levels(name)))
        ]
        return say(f"load_per_{load.per}"), place, joined(parts, "; ")

    def _given(self, values: dict[str, Any]) -> Rich:
        return joined([self.given(k, v) for k, v in values.items() if not numbers.is_zero(v)], "; ")
