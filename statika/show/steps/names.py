"""Quantities and places, in symbols and in words."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import sympy

from statika.algebra.field import as_positive
from statika.algebra.sample import Expr
from statika.model import numbers
from statika.model.chains import assumptions_of
from statika.model.members import Member, Traced
from statika.model.outline import Outline
from statika.model.part import At, Point, Position, symbols_in, unknown_kind
from statika.model.quantities import (
    Approach,
    ChordRotation,
    Displacement,
    InternalForce,
    Kinematic,
    Quantity,
    Reaction,
    Rotation,
    Sum,
)
from statika.sections.materials import Material
from statika.show.drawing.scenes import Scenes
from statika.show.letters import Glyph, glyph_tex
from statika.show.symbols import is_mutual, node_of, usual_symbol
from statika.show.text import Math, Rich, joined, rich, titled
from statika.show.typeset.factors import multiple
from statika.show.typeset.lines import summed
from statika.statics.ordinates import takes_negative
from statika.statics.working import Cell, Column, Name, Word

# SymPy takes too long to look for the sign of an expression with more operations.
_LONGEST_SIGNED = 60


class Names:
    """Names for the parts of one structure's problem."""

    def __init__(self, scenes: Scenes) -> None:
        self.scenes, self.structure, self.language = scenes, scenes.structure, scenes.language
        self.letters = scenes.language.letters
        self._told: list[Quantity] = []

    def tell_apart(self, quantities: Sequence[Quantity]) -> None:
        """Let no two of these share a symbol. The terms of a problem's sums never do."""
        self._told += quantities
        vars(self).pop("_subscripts", None)

    @cached_property
    def _subscripts(self) -> dict[Quantity, str]:
        """Subscripts for those that would share a symbol: by the member's end, or by count."""
        sums = (part for part in [*self._told, *self.scenes.parts] if isinstance(part, Sum))
        groups: dict[Glyph, list[Quantity]] = {}
        for quantity in dict.fromkeys([*self._told, *(q for s in sums for _, q in s.terms)]):
            groups.setdefault(self.scenes.symbol(quantity), []).append(quantity)
        found = {}
        for group in (group for group in groups.values() if len(group) > 1):
            ends = [self._end(q.points[0]) * (len(q.points) == 1) for q in group]
            distinct = all(ends) and len(set(ends)) == len(ends)
            for i, (quantity, end) in enumerate(zip(group, ends, strict=True), 1):
                if not isinstance(quantity, Reaction):
                    found[quantity] = end if distinct else f"K{i}"
        return found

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
        letter, subscript = usual_symbol(name, self.structure, self.language)
        if name in self._subscripts:
            return self.letters.name(letter, self._subscripts[name])
        if letter == "δ":
            return self._delta(self.scenes.names.get(name, subscript))
        return self.scenes.symbol(name)

    def _delta(self, subscript: str) -> Glyph:
        """δ for a point whose name may be a number, as those of the coefficients δ₁₂ are."""
        numbered = self.scenes.states and subscript.replace(",", "").isdigit()
        return self.letters.name("δ", f"({subscript})" if numbered else subscript)

    def against_axis(self, quantity: Kinematic) -> str:
        """The name, in TeX, of a displacement that is counted downwards or to the left."""
        _, subscript = self.glyph(quantity)
        if self.way(quantity, -1) == "y_minus":
            return self.letters.tex("f", subscript)
        letter, subscript = self._delta(subscript)
        others = (q for told in self._told for q in (told, *(q for _, q in told.summands)))
        taken = any(self.glyph(other) == (letter, subscript) for other in others)
        return glyph_tex(letter + "′" * taken, subscript)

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
                return titled(self.cell(title), self.language.unit(dimension))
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
        return say(f"{preposition}_distance", member=member.name, s=self.position(member, at[1]))

    def position(self, member: Member, s: Position) -> str:
        """A place inside a member, in TeX. On a traced curve it is x, unless s is a datum."""
        stated, letter = self.language.stated, self.letters.tex
        name, level = (letter(s.axis), s.level) if isinstance(s, At) else (letter("s"), s)
        if self.number(level) == name:
            return name
        if isinstance(s, At):
            return stated(name, numbers.exact(level))
        distance = numbers.exact(s)
        ends = [self.structure.nodes[node] for node in (member.start, member.end)]
        if not isinstance(member, Traced) or symbols_in(ends, member.guide, distance):
            return stated(name, distance)
        x = Outline.of(self.structure, member).point(float(distance)).real
        abscissa = stated(letter("x"), sympy.Float(round(x, 12), 30))
        if not distance.is_Rational or numbers.is_rounded(s):
            return abscissa
        return rf"{stated(name, distance)}\ ({abscissa})"

    def joint_stiffness(self, letter: str) -> str:
        """The name, in TeX, of the stiffness of a joint's spring for one of "MTN"."""
        return self.letters.tex("k", self.language.letter(letter))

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
            before = say("just_before") if quantity.side == "before" else ()
            sprung = self.structure.is_sprung(quantity.member, quantity.s, quantity.letter)
            beside = say("beside_joint") if sprung else ()
            return rich(say(f"force_{quantity.letter}"), " ", where, before, beside)
        if isinstance(quantity, Sum):
            return self.spelt_out(quantity)
        if isinstance(quantity, Approach):
            first, second = quantity.points
            if isinstance(first, str) and isinstance(second, str):
                return say("approach_of_nodes", first=first, second=second)
            return say("approach", first=self.point(first, "on"), second=self.point(second, "on"))
        if isinstance(quantity, Displacement) and not isinstance(quantity.direction, str):
            dx, dy = map(self.number, quantity.vector)
            return say("displacement_along", where=point(quantity.at), dx=dx, dy=dy)
        if isinstance(quantity, Displacement):
            return rich(say(f"displacement_{quantity.direction}"), " ", point(quantity.at))
        if isinstance(quantity, Rotation):
            return rich(say("rotation"), " ", point(quantity.at))
        if isinstance(quantity, ChordRotation):
            return say("chord_rotation", first=quantity.first, second=quantity.second)
        raise unknown_kind(quantity)

    def spelt_out(self, quantity: Sum) -> Rich:
        """A sum in the symbols of its terms, and what each of those is."""
        terms = sorted(quantity.terms, key=lambda term: term[0].could_extract_minus_sign())
        tex = summed(multiple(self.language, factor, self.symbol(term)) for factor, term in terms)
        meanings = [
            self.language.say("term_spelt", name=self.symbol(term), what=self.words(term))
            for _, term in terms
        ]
        return self.language.say("sum_spelt", sum=tex, terms=joined(meanings, "; "))

    def title(self, quantity: Kinematic) -> Rich:
        """What a displacement is, short enough for a heading."""
        if not isinstance(quantity, Sum):
            return self.words(quantity)
        if not is_mutual(quantity):
            return self.language.say("combined_movement")
        node, *others = {node_of(at, self.structure) for at in quantity.points}
        key = "mutual_at_node" if node and not others else "mutual_rotation"
        return self.language.say(key, node=node)

    def way(self, quantity: Quantity, sign: int) -> str:
        """The key, among the words, of the way that a quantity of some sign goes."""
        match quantity:
            case Displacement(_, direction):
                kind = direction if isinstance(direction, str) else "along"
            case Approach():
                kind = "near"
            case Sum():
                kind = "mutual" if is_mutual(quantity) else "sum"
            case _:
                kind = "m"
        return f"{kind}_{'minus' if sign < 0 else 'plus'}"

    def sense(self, quantity: Quantity, value: Expr, opposite: str = "") -> Rich:
        """Which way a displacement goes, or which way counts as positive if the symbols decide.

        ``opposite`` is the name under which it was also counted the other way.
        """
        say = self.language.say
        if value == 0:
            return say("sense_none")
        signed = as_positive(value)
        short = value.is_number or sympy.count_ops(value) <= _LONGEST_SIGNED
        if short and (premises := assumptions_of(self.structure)):
            signed = sympy.S(premises.sign(value) or signed)
        at = {s: v for s, v in self.scenes.value.values.items() if s in value.free_symbols}
        known = short and not takes_negative(at) and (signed.is_negative or signed.is_positive)
        sections = zip(("first", "second"), is_mutual(quantity) or (), strict=False)
        places = {key: self.point(section.at) for key, section in sections}
        way, back = (say(f"way_{self.way(quantity, sign)}", **places) for sign in (1, -1))
        clause = not self.way(quantity, 1).startswith(("x_", "y_", "m_"))  # The rest are adverbs.
        if known:
            key = "sense_clause" if clause else "sense_known"
            return say(key, way=back if signed.is_negative else way)
        key = "sense_clause_open" if clause else "sense_open_both" if opposite else "sense_open"
        return say(key, way=way, back=back, name=self.symbol(quantity), other=opposite)
