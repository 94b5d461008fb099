"""A Mohr integral taken apart into the terms that a student writes down.

On a straight member of one stiffness the diagrams are multiplied, if the tables have their figures.
Any other term is an integral that is written out.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import sympy
from sympy import S

from statika.algebra.sample import Expr
from statika.algebra.series import Series
from statika.methods.virtual_work.figures import Figure, areas, is_tabulated
from statika.methods.virtual_work.integrands import (
    cancels,
    constant_and_shape,
    in_variable,
    integral,
    smooth_parts,
    written_force,
)
from statika.methods.virtual_work.mohr import Deformation
from statika.model import numbers
from statika.model.along import varies
from statika.model.loads import Misfit
from statika.model.members import Bar
from statika.sections.materials import Material
from statika.statics.actions import Imposed
from statika.statics.axis import Axis
from statika.statics.pieces import Piece, overlay, piece_at
from statika.statics.products import MINUS, Product, Quotient
from statika.statics.state import State
from statika.statics.varying import Along, Varying, pieces_of


@dataclass(frozen=True)
class Term:
    """A sum of products, over a ``stiffness`` if there is one, that comes to ``value``.

    ``kind`` is "M", "N", "T", "spring", "joint", "settlement", "temperature", "misfit" or
    "dislocation". ``place`` is a member or a node. ``span`` is the stretch of a member, in the
    variable of its axis, unless it is all of it. ``direction`` is that of a support's reaction, or
    the letter of the force in a joint's spring at a ``node``. Of a stiffness that varies, only the
    constant factor stands in front. A term may also be times the ``creep`` function of a material;
    one that is not a plain number has no ``value``. ``figures`` are the real and the virtual
    diagram, where a beam's are multiplied. ``rules`` name the ways in which it was set up.
    """

    kind: str
    place: str
    products: tuple[Product, ...]
    value: Expr | None
    stiffness: Expr | None = None
    span: tuple[Expr, Expr] | None = None
    direction: str = ""
    creep: Material | None = None
    figures: tuple[Figure, Figure] | None = None
    node: str = ""
    rules: tuple[str, ...] = ()


@dataclass(frozen=True)
class MohrSum:
    """The terms of a Mohr integral, and what they come to."""

    terms: tuple[Term, ...]
    value: Expr


def terms(virtual: State, real: Deformation) -> list[Term]:
    """The terms of the work of a virtual state on an elastic deformation."""
    frame, lower = real.frame, real.frame.field.lower
    found: list[Term] = []
    for letter in "MNT":
        for name in virtual.members:
            if name in real.state.members and letter in real.compliances.get(name, ()):
                pieces = virtual.pieces(name, letter), real.state.pieces(name, letter)
                axis, compliance = frame.axes[name], real.compliances[name][letter]
                found += _member_terms(axis, letter, *pieces, compliance)
    found += joint_terms(virtual, real.state) if real.supports else ()
    for name in virtual.members:
        for item in real.imposed.get(name, ()):
            found += imposed_terms(frame.axes[name], item, virtual.pieces(name, item.letter))
    for column, restraint in frame.restraints.items() if real.supports else ():
        reaction, force = virtual.unknowns.get(column), real.state.unknowns.get(column)
        node, way = restraint.node, restraint.direction
        if reaction and force and restraint.compliance:
            value = lower(reaction * force * restraint.compliance)
            # The direction of a spring under a sloping roller is not of unit length.
            square = lower(frame.field.sum(c * c for c in way.values()))
            stiffness = lower(restraint.compliance.inverse()) * square
            product = lower(force) * sympy.sqrt(square), lower(reaction) * sympy.sqrt(square)
            found.append(Term("spring", node, (product,), value, stiffness, direction="".join(way)))
        if reaction and column in real.state.actions.ground:
            for axis_name, share in way.items():
                part, move = reaction * share, real.state.actions.movements[node, axis_name]
                if part and move:
                    negated = MINUS, lower(part), lower(move)
                    value = lower(-part * move)
                    found.append(Term("settlement", node, (negated,), value, direction=axis_name))
    return found


def joint_terms(virtual: State, real: State) -> Iterator[Term]:
    """For each spring of a joint: its forces in the two states, over its stiffness."""
    lower = real.frame.field.lower
    for connection in real.frame.connections:
        column, give, joint = connection.column, connection.compliance, connection.joint
        if not (column and give):
            continue
        force, other = real.unknowns.get(column), virtual.unknowns.get(column)
        if force and other:
            yield Term(
                "joint",
                joint.member,
                ((lower(force), lower(other)),),
                lower(force * other * give),
                lower(give.inverse()),
                direction=connection.letter,
                node=joint.node,
            )


def span(axis: Axis, piece: Piece) -> tuple[Expr, Expr] | None:
    """The values of the axis's variable that bound a piece; None for a whole member."""
    return (
        None
        if piece.start is axis.start and piece.end is axis.end
        else axis.limits(piece.start, piece.end)
    )


class Stretch(NamedTuple):
    """Two diagrams and the ``compliance`` where all three are smooth.

    There the stiffness is a ``constant`` times a ``shape`` in the axis's variable.
    """

    virtual: Piece
    real: Piece
    compliance: Series
    constant: Expr
    shape: Expr


def stretches(
    axis: Axis, virtual: Sequence[Piece], real: Sequence[Piece], compliance: Along
) -> Iterator[Stretch]:
    """A member cut wherever a diagram or the stiffness breaks."""
    lower = axis.field.lower
    for first, second in overlay(axis, virtual, real):
        if not isinstance(compliance, Varying):
            even = Series.polynomial(compliance)
            yield Stretch(first, second, even, lower(compliance.inverse()), S.One)
            continue
        for start, end, formula, series in compliance.branches:
            if ends := axis.overlap((first.start, first.end), (start, end)):
                parts = Piece(*ends, first.series), Piece(*ends, second.series)
                if series.is_constant:
                    yield Stretch(*parts, series, lower(series.at(start).inverse()), S.One)
                else:
                    constant, shape = constant_and_shape(1 / formula)
                    yield Stretch(*parts, series, constant, in_variable(axis, shape, parts[0]))


def is_multiplied(axis: Axis, letter: str, stretch: Stretch) -> bool:
    """Whether the table of areas gives a stretch's integral."""
    return stretch.shape == 1 and is_tabulated(axis, letter, stretch.real, stretch.virtual)


def _member_terms(
    axis: Axis, letter: str, virtual: Sequence[Piece], real: Sequence[Piece], compliance: Along
) -> Iterator[Term]:
    for stretch in stretches(axis, virtual, real, compliance):
        first, second, give, stiffness, shape = stretch
        if not (first[letter] and second[letter]):
            continue
        integrand = first[letter] * axis.speed * (second[letter] * give)
        value = axis.field.lower(integrand.integral(second.start, second.end))
        term = Term(letter, axis.member.name, (), value, stiffness, span(axis, second))
        if is_multiplied(axis, letter, stretch):
            figures = Figure.of(axis, second, letter), Figure.of(axis, first, letter)
            plain = isinstance(axis.member, Bar) and second[letter].degree == 0
            rules = ["bars" if isinstance(axis.member, Bar) else "straight"]
            rules += ["varying"] * (len(set(figures[0].loads)) > 1)
            term = replace(term, products=areas(*figures), figures=None if plain else figures)
        else:
            rules = _written_rules(axis, letter, second)
            if shape != 1:
                rules.append("cancelled" if cancels(axis, shape) else "tapered")
            term = replace(term, products=(_written(axis, letter, (second, first), (), 1 / shape),))
        if isinstance(compliance, Varying) and len({b.formula for b in compliance.branches}) > 1:
            rules.append("stepped")
        yield replace(term, rules=tuple(rules))


def _written_rules(axis: Axis, letter: str, piece: Piece) -> list[str]:
    if not axis.is_even and not axis.in_x:
        return ["curve"]
    if not axis.is_even:
        return ["in_x", *["projected"] * (letter != "M")]
    return ["arc"] if axis.curved else [] if is_tabulated(axis, letter, piece) else ["untabulated"]


def _written(
    axis: Axis, letter: str, pieces: Sequence[Piece], front: tuple[Expr, ...], weight: Expr
) -> Product:
    """The integral of some functions, a force of each piece and a weight."""
    forces, cosines = zip(*(written_force(axis, piece, letter) for piece in pieces), strict=True)
    return integral(axis, pieces[0], (*front, *forces), sympy.Mul(weight, *cosines))


def imposed_terms(axis: Axis, item: Imposed, pieces: list[Piece]) -> Iterator[Term]:
    """An imposed strain times the area of the virtual diagram; if it varies, their integral."""
    load, letter, strains = item.load, item.letter, pieces_of(axis, item.strain, item.letter)
    if isinstance(load, Misfit):
        kind, data = "misfit", [S.One, numbers.exact(load.length), axis.field.lower(axis.length)]
    else:
        alpha, top, bottom = map(numbers.exact, (load.alpha, load.top, load.bottom))
        kind, data = "temperature", [alpha, (top + bottom) / 2]
        if letter == "M":
            data = [alpha, bottom - top, numbers.exact(load.depth)]
    for whole in (piece for piece in pieces if piece[letter]):
        parts = smooth_parts(axis, whole, data, load) if any(map(varies, data)) else [(whole, data)]
        for piece, (alpha, change, *depth) in parts:
            if not (strain := piece_at(axis, strains, piece.start)[letter]):
                continue
            value = (piece[letter] * axis.speed * strain).integral(piece.start, piece.end)
            front: Product = (alpha,) * (kind == "temperature")
            rules = _written_rules(axis, letter, piece) if axis.curved else []
            if any(factor.has(axis.variable) for factor in (alpha, change, *depth)):
                inner = (*front, change) if alpha.has(axis.variable) else (change,)
                product = _written(axis, letter, [piece], inner, 1 / sympy.Mul(*depth))
                found = [(*front[len(inner) - 1 :], *product)]
                rules.append("uneven_heat")
            else:
                front += (Quotient(change, *depth) if depth else change,)
                found = [(*front, *area) for area in _area(axis, letter, piece)]
            yield Term(
                kind,
                axis.member.name,
                tuple(found),
                axis.field.lower(value),
                span=span(axis, piece),
                rules=tuple(rules),
            )


def _area(axis: Axis, letter: str, piece: Piece) -> tuple[Product, ...]:
    """The products that add up to the area of a diagram."""
    if is_tabulated(axis, letter, piece):
        return areas(Figure.of(axis, piece, letter))
    return (_written(axis, letter, [piece], (), S.One),)
