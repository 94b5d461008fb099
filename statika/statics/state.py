"""A set of reactions and internal forces in equilibrium with some loads."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

from statika.algebra.linear import Vector, add_scaled, dot
from statika.algebra.sample import Expr, Sample
from statika.algebra.scalar import Scalar
from statika.algebra.series import ZERO, Series
from statika.model import faults
from statika.model.errors import ModelError, OrderError, check_option
from statika.model.loads import Load
from statika.model.messages import Message
from statika.model.numbers import Number
from statika.model.part import unknown_kind
from statika.model.quantities import (
    DIAGRAMS,
    Extremes,
    InternalForce,
    Quantity,
    Reaction,
    Static,
    Sum,
    check_quantity,
)
from statika.model.results import DEFLECTION, Forces, Graph, Substitution
from statika.model.structure import Structure
from statika.statics.actions import Actions
from statika.statics.axis import Axis
from statika.statics.frame import Frame
from statika.statics.ordinates import extremes, graphs
from statika.statics.pieces import Piece, function, piece_at


def functional(frame: Frame, quantity: Static) -> Vector:
    """The coefficients that give a reaction or an internal force from the unknowns."""
    if isinstance(quantity, Sum):
        row: Vector = {}
        for factor, term in quantity.terms:
            add_scaled(row, functional(frame, term), frame.field.lift(factor))
        return row
    if isinstance(quantity, Reaction):
        frame.structure.check_place(quantity)
        node = quantity.node
        if not isinstance(node, str):
            axis = frame.axes[node[0]]
            node = axis.node_at(axis.station(node[1], quantity))
        if node not in frame.at_node:
            raise faults.no_support(quantity)
        return {
            column: restraint.direction[quantity.direction]
            for column, restraint in frame.at_node[node].items()
            if quantity.direction in restraint.direction
        }
    if not isinstance(quantity, InternalForce):
        raise unknown_kind(quantity)
    name = frame.structure.member(quantity.member, quantity).name
    station = frame.axes[name].station(quantity.s, quantity)
    return frame.coefficients(name, quantity.letter, station)


def load_part(actions: Actions, quantity: Static) -> Scalar:
    """What a member's own loads add to an internal force."""
    field = actions.frame.field
    if isinstance(quantity, Sum):
        return field.sum(field.lift(k) * load_part(actions, term) for k, term in quantity.terms)
    if not isinstance(quantity, InternalForce) or quantity.member not in actions.pieces:
        return field.zero
    axis = actions.frame.axes[quantity.member]
    station = axis.station(quantity.s, quantity)
    piece = piece_at(axis, actions.pieces[quantity.member], station, quantity.side)
    return piece[quantity.letter].at(station)


def is_variable(axis: Axis, s: Expr) -> bool:
    """Whether a position is a variable: it holds a symbol that is in no length or assumption."""
    unknown = s.free_symbols.difference(axis.field.assumptions.symbols)
    return bool(unknown) and not unknown <= axis.distance(axis.end).free_symbols


def is_function(frame: Frame, quantity: Quantity) -> bool:
    """Whether a quantity is asked for at a position that is a variable."""
    places = (at for at in quantity.points if not isinstance(at, str))
    axes = ((frame.axes[frame.structure.member(name, quantity).name], s) for name, s in places)
    return any(is_variable(axis, axis.parse(s, quantity)) for axis, s in axes)


class State(Forces):
    """Forces in equilibrium. Index it with a reaction or an internal force."""

    def __init__(
        self,
        actions: Actions,
        unknowns: Vector,
        released: Sequence[Static] = (),
        redundants: Sequence[Static] = (),
    ) -> None:
        #: The forces released in the primary system that the state belongs to, if there is one.
        self.released = released
        #: That system's redundants: the same forces, or sums of them.
        self.redundants = redundants or released
        self.frame = actions.frame
        self.actions = actions
        self.unknowns = unknowns
        self._series: dict[tuple[str, str], Series] = {}

    @property
    def structure(self) -> Structure:
        return self.frame.structure

    @property
    def loads(self) -> tuple[Load, ...]:
        return self.actions.loads

    def plus(self, scaled: Iterable[tuple[Scalar, State]]) -> State:
        """This state with multiples of self-equilibrated ones added."""
        unknowns = dict(self.unknowns)
        for scale, state in scaled:
            add_scaled(unknowns, state.unknowns, scale)
        return State(self.actions, unknowns)

    @cached_property
    def members(self) -> dict[str, None]:
        """The names of the members that may carry any force, in order."""
        names = list(self.frame.axes)
        used = {column // 3 for column in self.unknowns if column < 3 * len(names)}
        used |= {self.frame.column[name] // 3 for name in self.actions.pieces}
        return {names[i]: None for i in sorted(used)}

    def _from_ends(self, member: str, letter: str) -> Series:
        if (member, letter) not in self._series:
            total = ZERO
            for column, basis in enumerate(
                self.frame.basis(member, letter), self.frame.column[member]
            ):
                if column in self.unknowns:
                    total = total + basis * self.unknowns[column]
            self._series[member, letter] = total
        return self._series[member, letter]

    def pieces(self, member: str, letters: Iterable[str] = "NTM") -> list[Piece]:
        """The internal forces along a member."""
        axis = self.frame.axes[member]
        return [
            Piece(p.start, p.end, {key: p[key] + self._from_ends(member, key) for key in letters})
            for p in self.actions.pieces.get(member) or [Piece(axis.start, axis.end, {})]
        ]

    def carries(self, letter: str, members: Iterable[str] | None = None) -> bool:
        """Whether an internal force is anywhere not zero: in these members, or in any."""
        return not all(
            self.frame.field.is_zero(coefficient)
            for name in (self.members if members is None else members)
            for piece in self.pieces(name, letter)
            for coefficient in piece[letter].terms.values()
        )

    def reactions(self) -> dict[Reaction, Expr]:
        return {reaction: self[reaction] for reaction in self.frame.reactions}

    def diagram(self, letter: str, at: Substitution) -> list[Graph]:
        sample = Sample(self.frame.field.atoms, at)
        runs = ((axis, self.pieces(name, letter)) for name, axis in self.frame.axes.items())
        return [graph for axis, pieces in runs for graph in graphs(axis, pieces, letter, sample)]

    def value(self, quantity: Static) -> Scalar:
        """A reaction or an internal force, as a scalar."""
        row = functional(self.frame, quantity)
        return dot(self.frame.field, row, self.unknowns) + load_part(self.actions, quantity)

    def __getitem__(self, quantity: Quantity) -> Expr:
        if not isinstance(check_quantity(Message("a_state"), quantity), Static):
            raise ModelError.of("state_holds_forces", quantity=quantity)
        assert isinstance(quantity, Static)
        if isinstance(quantity, Sum) and is_function(self.frame, quantity):
            return sum(factor * self[term] for factor, term in quantity.terms)
        if not isinstance(quantity, InternalForce):
            return self.frame.field.lower(self.value(quantity))
        axis = self.frame.axes[self.frame.structure.member(quantity.member, quantity).name]
        s = axis.parse(quantity.s, quantity)
        pieces = self.pieces(quantity.member, quantity.letter)
        if not is_variable(axis, s) or any(s == axis.distance(p.end) for p in pieces):
            try:
                return self.frame.field.lower(self.value(quantity))
            except OrderError:
                pass
        axis.station(s, quantity)
        return function(axis, pieces, quantity.letter, s, quantity.side)

    def extremes(
        self, diagram: str, member: str | None = None, values: Mapping[Any, Number] | None = None
    ) -> Extremes:
        """The least and the greatest of ``"M"``, ``"T"`` or ``"N"``, in one member or in all.

        Symbols count as positive. Where that does not settle it, ``values`` gives them numbers to
        decide by; the result is still in symbols.
        """
        if diagram == DEFLECTION:
            raise ModelError.of("state_holds_forces", quantity=f"extremes({DEFLECTION!r})")
        check_option("extremes", "unknown_diagram", diagram, DIAGRAMS)
        structure, letter = self.frame.structure, DIAGRAMS[diagram]
        names = self.frame.axes if member is None else [structure.member(member, "extremes").name]
        runs = [(self.frame.axes[name], self.pieces(name, letter)) for name in names]
        return extremes(runs, letter, values)
