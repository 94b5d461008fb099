"""The user's loads, quantities and paths, in the terms of the plain structure."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import count, pairwise
from typing import Any

import sympy

from statika.algebra.sample import Expr
from statika.algebra.variables import DISTANCE, t
from statika.model import numbers
from statika.model.decimals import like
from statika.model.errors import ModelError, OrderError
from statika.model.loads import Concentrated, Couple, Distributed, Load, Misfit, Settlement, Spread
from statika.model.part import At, Point, Position, symbols_in
from statika.model.quantities import (
    Approach,
    Displacement,
    InternalForce,
    Quantity,
    Reaction,
    Rotation,
    Sum,
)
from statika.model.walks import walk
from statika.statics.division.division import Division, order
from statika.statics.division.legs import Leg, measured, with_plain_conditions
from statika.statics.division.spreading import spread


def loads_for(division: Division, load: Load) -> list[Load]:
    """The loads on the plain structure that together are one of the user's."""
    if isinstance(load, Distributed):
        return [*spread(division, load)]
    if isinstance(load, Settlement) and not isinstance(load.node, str):
        return [load.changed(node=_support(division, load.node, load))]
    if not division.divided:
        return [load]
    division.typed.check_place(load)
    if isinstance(load, Concentrated) and not isinstance(load.at, str):
        name, s = load.at
        if name in division.divided and t in symbols_in(s) and not isinstance(s, At):
            # A moving load acts on each leg while it is on it.
            places = ((leg.name, numbers.exact(s) - leg.offset) for leg in division.divided[name])
            return [load.changed(at=(leg, like(local, s))) for leg, local in places]
        if isinstance(load, Couple):
            return [load.changed(at=_turning_point(division, load), side=None)]
        return [load.changed(at=point_for(division, load.at, load))]
    if isinstance(load, Spread) and load.member in division.divided:
        return [_share(load, leg) for leg in division.divided[load.member]]
    return [load]


def _share(load: Spread, leg: Leg) -> Load:
    axis = leg.axis
    if isinstance(load, Misfit):
        length = axis.arc.at(leg.high.station) - axis.arc.at(leg.low.station)
        share = axis.field.lower(length / axis.length) * numbers.exact(load.length)
        return load.changed(member=leg.name, length=like(share, load.length))
    part: Load = measured(load.changed(member=leg.name), DISTANCE + leg.offset, leg.low.s)
    return part


def _support(division: Division, at: Point, owner: object) -> str:
    node = division.node_at(at, owner)
    if node is None or node not in division.plain.supported:
        raise ModelError.of("no_support_there", owner=owner, at=repr(at))
    return node


def _sections(
    division: Division, at: Point, side: str | None, owner: object
) -> list[tuple[Leg, Any]]:
    """The legs that a point may be on, each with its position there. Symbols may leave several."""
    legs = division.divided[at[0]]
    axis = legs[0].axis
    station = axis.station(at[1], owner)
    if node := axis.node_at(station):
        return [(legs[0] if node == axis.member.start else legs[-1], node)]
    orders = [order(axis, station, leg.low.station) for leg in legs[1:]]
    if 0 in orders:
        before, after = legs[orders.index(0) : orders.index(0) + 2]
        return [(before if side == "before" else after, after.low.node)]
    possible = zip(legs, pairwise([1, *orders, -1]), strict=True)
    return [(leg, leg.position(station, at[1])) for leg, (a, b) in possible if a != -1 and b != 1]


def _is_divided(division: Division, at: Point) -> bool:
    return not isinstance(at, str) and at[0] in division.divided


def _only(found: list[tuple[Leg, Any]], at: Point, owner: object) -> tuple[Leg, Any]:
    if len(found) > 1:
        cut = found[0][0].high
        raise OrderError.of("side_open", owner=owner, s=at[1], cut=cut.s, member=repr(at[0]))
    return found[0]


def _point(division: Division, leg: Leg, s: Position) -> Point:
    return s if isinstance(s, str) and s in division.plain.origins else (leg.name, s)


def point_for(division: Division, at: Point, owner: object) -> Point:
    """A point of the plain structure."""
    division.typed.check_site(at, owner)
    if not _is_divided(division, at):
        return at
    return _point(division, *_only(_sections(division, at, None, owner), at, owner))


def _turning_point(division: Division, part: Couple | Rotation) -> Point:
    """Where a couple acts or a rotation is read. At a hinge the side must be given."""
    if not _is_divided(division, part.at):
        return part.at
    leg, s = _only(_sections(division, part.at, part.side, part), part.at, part)
    point = _point(division, leg, s)
    if not isinstance(point, str) or point not in division.plain.hinged_nodes:
        return point
    if part.side is None:
        raise ModelError.of("which_side_inside", owner=part, at=repr(part.at))
    return leg.name, s


def quantity_for(division: Division, quantity: Quantity) -> Any:
    """A quantity of the plain structure. Raises ``OrderError`` if its leg is left open."""
    if isinstance(quantity, Sum):
        return sum(factor * quantity_for(division, term) for factor, term in quantity.terms)
    if isinstance(quantity, Reaction) and not isinstance(quantity.node, str):
        return quantity.changed(node=_support(division, quantity.node, quantity))
    division.typed.check_place(quantity)
    match quantity:
        case InternalForce(member, s, side) if member in division.divided:
            leg, s = _only(_sections(division, (member, s), side, quantity), (member, s), quantity)
            at_node = isinstance(s, str) and s in (leg.low.node, leg.high.node)
            return quantity.changed(member=leg.name, s=s, side="after" if at_node else side)
        case Rotation():
            return quantity.changed(at=_turning_point(division, quantity), side=None)
        case Displacement(at):
            return quantity.changed(at=point_for(division, at, quantity))
        case Approach(first, second):
            first, second = (point_for(division, at, quantity) for at in (first, second))
            return quantity.changed(first=first, second=second)
    return quantity


def _branches(division: Division, quantity: Quantity) -> list[tuple[Leg, Quantity]]:
    """A quantity on each leg that its point may be on; nothing, unless there are several."""
    if not isinstance(quantity, InternalForce | Displacement | Rotation):
        return []
    (at,) = quantity.points
    found = _sections(division, at, None, quantity) if _is_divided(division, at) else []
    if len(found) < 2:
        return []
    if isinstance(quantity, InternalForce):
        return [(leg, quantity.changed(member=leg.name, s=s)) for leg, s in found]
    return [(leg, quantity.changed(at=(leg.name, s))) for leg, s in found]


def quantities_for(division: Division, quantity: Quantity) -> list[Quantity]:
    """A quantity to work out. A function is worked out leg by leg, each in its own variable."""
    branches = _branches(division, quantity)
    s = quantity.points[0][1] if branches else None
    symbol = s.level if isinstance(s, At) else s
    known = symbols_in(division.typed)
    if not isinstance(symbol, sympy.Symbol) or symbol in known:
        return [quantity_for(division, quantity)]
    taken = set(map(str, known))
    names = (name for i in count(1) if (name := f"{symbol.name}_{i}") not in taken)
    found: list[Quantity] = []
    for leg, part in branches:
        own = sympy.Symbol(next(names), positive=True) if found else symbol
        at = s.changed(**{s.axis: own}) if isinstance(s, At) else own
        given = {"s": at} if isinstance(part, InternalForce) else {"at": (leg.name, at)}
        found.append(part.changed(**given))
    return found


def value_of(division: Division, quantity: Quantity, ask: Callable[[Quantity], Any]) -> Any:
    """The value of one of the user's quantities, from those of the plain structure."""
    if isinstance(quantity, Sum) and any(_branches(division, term) for _, term in quantity.terms):
        return sum(factor * value_of(division, term, ask) for factor, term in quantity.terms)
    if not (branches := _branches(division, quantity)):
        return ask(quantity_for(division, quantity))
    axis, s = branches[0][0].axis, quantity.points[0][1]
    before = isinstance(quantity, InternalForce | Rotation) and quantity.side == "before"
    relation, distance = sympy.Le if before else sympy.Lt, axis.parse(s, quantity)
    bounds = [relation(*axis.order(distance, leg.high.station)) for leg, _ in branches[:-1]]
    variables = symbols_in(s) - symbols_in(division.typed) or symbols_in(s)
    pairs: list[tuple[Expr, Expr]] = []
    for (_, part), bound in zip(branches, [*bounds, sympy.true], strict=True):
        value = ask(part)
        cases = value.args if isinstance(value, sympy.Piecewise) else [(value, sympy.true)]
        for formula, condition in cases:
            inner = with_plain_conditions(condition, variables)
            tidy = _in_powers(formula, variables)
            if pairs and pairs[-1][0] == tidy:
                pairs.pop()
            pairs.append((tidy, bound if inner is sympy.true else inner))
    return sympy.Piecewise(*pairs)


def _in_powers(formula: Expr, variables: set[Expr]) -> Expr:
    """A polynomial in x − 4 as one in x."""
    if len(variables) != 1 or not formula.is_polynomial(*variables):
        return formula
    return sympy.collect(sympy.expand(formula), [*variables], sympy.factor)


def path_for(division: Division, names: Iterable[str]) -> list[str]:
    """The plain members that a load passes on its way along some of the user's."""
    walked = ((division.names(member.name), back) for member, back in walk(division.typed, names))
    return [name for legs, backwards in walked for name in legs[:: -1 if backwards else 1]]
