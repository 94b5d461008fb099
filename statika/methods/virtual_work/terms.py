"""A Mohr integral taken apart into the terms that a student writes down.

On a straight member the virtual diagram is linear, so each term is an area of the real diagram
times the virtual ordinate under its centroid (Vereshchagin). On an arc it is an integral.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import sympy
from sympy import Rational

from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.algebra.variables import ANGLE, DISTANCE
from statika.methods.virtual_work.mohr import Deformation
from statika.model import numbers
from statika.model.loads import Misfit
from statika.model.members import Bar
from statika.sections.materials import Material
from statika.statics.actions import Imposed
from statika.statics.axis import Axis
from statika.statics.pieces import Piece, overlay
from statika.statics.products import (
    MINUS,
    Blend,
    Bulge,
    Factor,
    Integral,
    OddPower,
    Product,
    Quotient,
    Share,
)
from statika.statics.state import State


@dataclass(frozen=True)
class Figure:
    """A diagram over a straight stretch: its two ``ends``, and there the ``loads`` that bend it."""

    length: Expr
    ends: tuple[Expr, Expr]
    loads: tuple[Expr, Expr]

    @classmethod
    def of(cls, axis: Axis, piece: Piece, letter: str) -> Figure:
        """One of the diagrams of a piece."""
        lower, series = axis.field.lower, piece[letter]
        load = series.derivative().derivative() * -(axis.scale**-2)
        ends, loads = ((lower(f.at(piece.start)), lower(f.at(piece.end))) for f in (series, load))
        return cls(lower((piece.end.u - piece.start.u) * axis.scale), ends, loads)


@dataclass(frozen=True)
class Term:
    """A sum of products, over a ``stiffness`` if there is one, that comes to ``value``.

    ``kind`` is "M", "N", "T", "spring", "settlement", "temperature", "misfit" or "dislocation".
    ``place`` is a member or a node. ``span`` is the stretch of a member, unless it is all of it (on
    an arc, in angles), and ``direction`` that of a support's reaction. A term may also be times the
    ``creep`` function of a material; one that is not a plain number has no ``value``.
    ``figures`` are the real and the virtual diagram, where a beam's are multiplied.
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
                found += _member_terms(axis, letter, compliance, overlay(axis, *pieces))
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


def span(axis: Axis, piece: Piece) -> tuple[Expr, Expr] | None:
    """The distances (on an arc, the angles) that bound a piece; None for a whole member."""
    if piece.start is axis.start and piece.end is axis.end:
        return None
    if axis.curved:
        return axis.field.lower(piece.start.u), axis.field.lower(piece.end.u)
    return axis.distance(piece.start), axis.distance(piece.end)


def _member_terms(
    axis: Axis, letter: str, compliance: Scalar, pairs: Iterator[tuple[Piece, Piece]]
) -> Iterator[Term]:
    lower = axis.field.lower
    for virtual, real in pairs:
        if virtual[letter] and real[letter]:
            value = (virtual[letter] * real[letter]).integral(real.start, real.end) * axis.scale
            figures = None
            if is_tabulated(axis, letter, real, virtual):
                figures = Figure.of(axis, real, letter), Figure.of(axis, virtual, letter)
            plain = isinstance(axis.member, Bar) and real[letter].degree == 0
            yield Term(
                letter,
                axis.member.name,
                _areas(*figures) if figures else products(axis, letter, real, virtual),
                lower(value * compliance),
                lower(compliance.inverse()),
                span(axis, real),
                figures=None if plain else figures,
            )


def imposed_terms(axis: Axis, item: Imposed, pieces: list[Piece]) -> Iterator[Term]:
    """A uniform imposed strain times the area of the virtual diagram."""
    lower, load = axis.field.lower, item.load
    strain: Product
    if isinstance(load, Misfit):
        kind, strain = "misfit", (Quotient(numbers.exact(load.length), lower(axis.length)),)
    else:
        alpha, top, bottom = map(numbers.exact, (load.alpha, load.top, load.bottom))
        change: Factor = (top + bottom) / 2
        if item.letter == "M":
            change = Quotient(bottom - top, numbers.exact(load.depth))
        kind, strain = "temperature", (alpha, change)
    for piece in pieces:
        if force := piece[item.letter]:
            value = force.integral(piece.start, piece.end) * axis.scale * item.strain
            areas = tuple((*strain, *area) for area in products(axis, item.letter, piece, None))
            yield Term(kind, axis.member.name, areas, lower(value), span=span(axis, piece))


def integral(axis: Axis, piece: Piece, functions: tuple[Expr | OddPower, ...]) -> Product:
    """The factors of an integral over a piece; on an arc, ds = R dφ."""
    lower = axis.field.lower
    if axis.curved:
        return lower(axis.scale), Integral(
            functions, ANGLE, lower(piece.start.u), lower(piece.end.u)
        )
    return (Integral(functions, DISTANCE, axis.distance(piece.start), axis.distance(piece.end)),)


def is_tabulated(axis: Axis, letter: str, piece: Piece, other: Piece | None) -> bool:
    """Whether a diagram splits into the figures of the tables, and the other one is straight."""
    figures = not axis.curved and piece[letter].degree <= (3 if letter == "M" else 1)
    return figures and not (other and other[letter].degree > 1)


def products(axis: Axis, letter: str, piece: Piece, other: Piece | None) -> tuple[Product, ...]:
    """The products that add up to the integral of two diagrams; with no other, to the area."""
    pieces = [item for item in (piece, other) if item]
    if is_tabulated(axis, letter, piece, other):
        return _areas(*(Figure.of(axis, item, letter) for item in pieces))
    return (integral(axis, piece, tuple(axis.written(item[letter]) for item in pieces)),)


def _areas(real: Figure, virtual: Figure | None = None) -> tuple[Product, ...]:
    """Each area of one diagram, times the other's ordinate under its centroid."""
    length, (first, last), (left, right) = real.length, real.ends, real.loads

    def under(centroid: Expr) -> Product:
        if virtual is None:
            return ()
        near, far = virtual.ends
        parts = tuple((w, v) for w, v in ((1 - centroid, near), (centroid, far)) if v != 0)
        if near == far:
            return (near,)
        return (Share(parts[0][0]), parts[0][1]) if len(parts) == 1 else (Blend(parts),)

    half, found = Rational(1, 2), []
    if first == last != 0:
        found.append((length, first, *under(half)))
    else:
        triangles = (first, Rational(1, 3)), (last, Rational(2, 3))
        found += [(Share(half), length, top, *under(at)) for top, at in triangles if top != 0]
    if left == right != 0:
        found.append((Share(Rational(2, 3)), length, Bulge(left, length, 2, 8), *under(half)))
    else:
        cubics = (left, Rational(7, 15)), (right, Rational(8, 15))
        found += [(Bulge(q, length, 3, 24), *under(at)) for q, at in cubics if q != 0]
    return tuple(found)
