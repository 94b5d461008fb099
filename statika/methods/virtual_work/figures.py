"""Vereshchagin's rule: an area of one diagram times the other's ordinate under its centroid."""

from __future__ import annotations

from dataclasses import dataclass

from sympy import Rational

from statika.algebra.sample import Expr
from statika.statics.axis import Axis
from statika.statics.pieces import Piece
from statika.statics.products import Blend, Bulge, Product, Share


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


def is_tabulated(axis: Axis, letter: str, piece: Piece, other: Piece | None = None) -> bool:
    """Whether a diagram splits into the figures of the tables, and the other one is straight."""
    degrees = (piece, 3 if letter == "M" else 1), (other, 1)
    return not axis.curved and all(
        item[letter].is_polynomial and item[letter].degree <= most for item, most in degrees if item
    )


def areas(real: Figure, virtual: Figure | None = None) -> tuple[Product, ...]:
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
