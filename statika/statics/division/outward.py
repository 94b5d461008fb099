"""What a method finds on the plain structure, in the terms of the user's."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import sympy

from statika.algebra.sample import Expr, Sample
from statika.algebra.variables import DISTANCE
from statika.model.loads import Concentrated, Couple, Distributed, Load, Settlement
from statika.model.part import Point, Position
from statika.model.quantities import (
    Approach,
    Displacement,
    Extremes,
    InternalForce,
    Ordinate,
    Quantity,
    Reaction,
    Rotation,
    Sum,
)
from statika.model.results import Graph, Substitution, Values
from statika.statics.division.division import Division
from statika.statics.division.legs import Leg, measured
from statika.statics.ordinates import given_values, require_values, unscaled

_DIGITS = 15


def typed_point(division: Division, at: Point) -> Point:
    """A point of the user's structure."""
    if isinstance(at, str):
        member, s = division.plain.origins.get(at, (None, None))
        return at if member is None else (member.name, s)
    leg = division.leg_named.get(at[0])
    return at if leg is None else (leg.axis.member.name, leg.outer(at[1]))


def _side(division: Division, at: Point) -> str | None:
    """The side of a cut that a leg's end is on, if the point is one."""
    leg = None if isinstance(at, str) else division.leg_named.get(at[0])
    if leg is None or (s := leg.outer(at[1])) in division.typed.nodes:
        return None
    return "before" if s == leg.high.s else "after" if s == leg.low.s else None


def _site(division: Division, node: str) -> Point:
    """A supported node, as its first support was placed."""
    pairs = zip(division.typed.supports, division.plain.supports, strict=True)
    return next((typed.node for typed, plain in pairs if plain.node == node), node)


def typed_quantity(division: Division, quantity: Quantity) -> Any:
    """A quantity of the user's structure."""
    match quantity:
        case Sum(terms):
            return sum(factor * typed_quantity(division, term) for factor, term in terms)
        case Reaction(node):
            return quantity.changed(node=_site(division, node))
        case InternalForce(member, s, side):
            at = typed_point(division, (member, s))
            return quantity.changed(
                member=at[0], s=at[1], side=_side(division, (member, s)) or side
            )
        case Rotation(at):
            return quantity.changed(at=typed_point(division, at), side=_side(division, at))
        case Displacement(at):
            return quantity.changed(at=typed_point(division, at))
        case Approach(first, second):
            first, second = (typed_point(division, at) for at in (first, second))
            return quantity.changed(first=first, second=second)
    return quantity


def typed_load(division: Division, load: Load) -> Load:
    """A force, a line load or a settlement on the user's structure."""
    if isinstance(load, Couple):
        return load.changed(at=typed_point(division, load.at), side=_side(division, load.at))
    if isinstance(load, Concentrated):
        return load.changed(at=typed_point(division, load.at))
    if isinstance(load, Settlement):
        return load.changed(node=_site(division, load.node))
    if isinstance(load, Distributed) and (leg := division.leg_named.get(load.member)):
        span = tuple(map(leg.outer, load.span or (leg.low.node, leg.high.node)))
        moved: Load = measured(load, DISTANCE - leg.offset, leg.low.s)
        return moved.changed(member=leg.axis.member.name, span=span)
    return load


def _distance(leg: Leg, s: Position) -> Any:
    """A distance that a method found along a leg, measured from the start of the whole member."""
    if not isinstance(s, sympy.Expr):
        return s + float(leg.offset)
    if s.has(sympy.Float):
        return sympy.N(s + leg.offset, _DIGITS)
    field = leg.axis.field
    return field.lower(field.lift(s) + field.lift(leg.offset))


def typed_ordinate(division: Division, ordinate: Ordinate) -> Ordinate:
    """An ordinate of one of the user's members."""
    if (leg := division.leg_named.get(ordinate.member)) is None:
        return ordinate
    return Ordinate(leg.axis.member.name, _distance(leg, ordinate.s), ordinate.value)


def overall(division: Division, found: Sequence[Extremes], values: Values) -> Extremes:
    """The extremes of a member, from those of its legs."""
    field = division.field

    def choose(ordinates: list[Ordinate], way: int) -> Ordinate:
        sizes = [field.lift(sympy.sympify(ordinate.value)) * way for ordinate in ordinates]
        for ordinate, size in zip(ordinates, sizes, strict=True):
            if all(field.sign(size - other) in (0, 1) for other in sizes):
                return ordinate
        known = {str(symbol) for atom in field.atoms for symbol in atom.free_symbols}
        given = given_values(field, {k: v for k, v in (values or {}).items() if str(k) in known})
        gaps = (one - other for one in sizes for other in sizes)
        require_values(field, [unscaled(field, g) for g in gaps if field.sign(g) is None], given)
        sample = Sample(field.atoms, given)
        return max(zip(ordinates, sizes, strict=True), key=lambda pair: sample(pair[1]))[0]

    if len(found) == 1:
        return found[0]
    return Extremes(choose([leg.min for leg in found], -1), choose([leg.max for leg in found], 1))


def typed_graph(division: Division, graph: Graph, at: Substitution) -> Graph:
    """A graph along one of the user's members."""
    if (leg := division.leg_named.get(graph.member)) is None:
        return graph
    offset = float(Sample(division.field.atoms, at)(leg.axis.arc.at(leg.low.station)))

    def place(s: Expr) -> Expr:
        return None if s is None else _distance(leg, s)

    spots = [spot._replace(s=spot.s + offset, place=place(spot.place)) for spot in graph.spots]
    return Graph(leg.axis.member.name, lambda s: graph.function(s - offset), spots)
