"""The numbers in the terms of a Mohr integral that neither the data nor the two states give."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from sympy import Rational, S

from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.algebra.series import Series, Station
from statika.methods.virtual_work.terms import Term, is_tabulated
from statika.model import numbers
from statika.model.loads import Distributed, Load, Temperature
from statika.statics.actions import span_of
from statika.statics.axis import Axis
from statika.statics.pieces import Piece, overlay, piece_at
from statika.statics.products import MINUS, Product, Quotient, Share, Worked
from statika.statics.state import State


@dataclass(frozen=True)
class Across:
    """The line load across a member, positive to its right, from ``start`` to ``end``.

    Where it varies, the two are one place, and ``side`` says from which side that is reached.
    """

    member: str
    start: Expr
    end: Expr
    worked: Worked
    side: str = "after"


@dataclass(frozen=True)
class CutOrdinate:
    """An ordinate of the ``real`` or the virtual diagram, at a break of the other one."""

    member: str
    letter: str
    s: Expr
    real: bool
    worked: Worked


@dataclass(frozen=True)
class Heat:
    """The change of temperature at a member's axis, and the ``difference`` between its faces."""

    load: Temperature
    mean: Worked
    difference: Worked


def heats(loads: Iterable[Load], terms: Sequence[Term]) -> Iterator[Heat]:
    """t₀ and Δt of each change of temperature that does work in some terms."""
    heated = {term.place for term in terms if term.kind == "temperature"}
    for load in loads:
        if isinstance(load, Temperature) and load.member in heated:
            top, bottom = map(numbers.exact, (load.top, load.bottom))
            halves = tuple((Share(S.Half), face) for face in (top, bottom))
            faces = (bottom,), (MINUS, top)
            yield Heat(load, Worked(halves, (top + bottom) / 2), Worked(faces, bottom - top))


def readings(virtual: State, real: State, terms: Sequence[Term]) -> Iterator[Across | CutOrdinate]:
    """The loads across the members, and the ordinates at which one diagram cuts the other."""
    for name, letter in dict.fromkeys((t.place, t.kind) for t in terms if t.figures):
        axis = real.frame.axes[name]
        own = virtual.pieces(name, letter), real.pieces(name, letter)
        for first, second in overlay(axis, *own):
            if first[letter] and second[letter] and is_tabulated(axis, letter, second, first):
                whole = [piece_at(axis, pieces, first.start) for pieces in own]
                if letter == "M":
                    yield from _loads_across(axis, real.loads, whole[1], second)
                for piece, is_real in zip(whole, (False, True), strict=True):
                    for station in _inside(axis, piece, first) if piece[letter].degree else ():
                        worked = _between(axis, piece, piece[letter], station)
                        yield CutOrdinate(name, letter, axis.distance(station), is_real, worked)


def _inside(axis: Axis, piece: Piece, part: Piece) -> list[Station]:
    """The ends of a part of a piece that are not the piece's own."""
    ends = (part.start, piece.start), (part.end, piece.end)
    return [station for station, end in ends if axis.compare(station, end)]


def _intensity(axis: Axis, moment: Series, station: Station) -> Expr:
    return axis.field.lower(-moment.derivative().derivative().at(station) * axis.scale**-2)


def _between(axis: Axis, piece: Piece, series: Series, station: Station) -> Worked:
    """An ordinate: that of the chord, and that of a simple beam under the piece's load."""
    lower, ends = axis.field.lower, (piece.start, piece.end)
    near, far = ((b.u - a.u) * axis.scale for a, b in ((ends[0], station), (station, ends[1])))
    length, arms = lower(near + far), (lower(near), lower(far))

    def share(part: Scalar) -> Quotient:
        return Quotient(lower(part), length)

    found: list[Product] = [
        (lower(series.at(end)), share(arm)) for end, arm in zip(ends, (far, near), strict=True)
    ]
    loads = [_intensity(axis, series, end) for end in ends]
    if series.degree == 2:
        found.append((loads[0], Share(S.Half), *arms))
    elif series.degree == 3:
        found += [
            (q, Share(Rational(1, 6)), *arms, share(near + far + arm))
            for q, arm in zip(loads, (far, near), strict=True)
        ]
    return Worked(tuple(item for item in found if item[0] != 0), lower(series.at(station)))


def _loads_across(axis: Axis, loads: Sequence[Load], piece: Piece, part: Piece) -> Iterator[Across]:
    """The load across a piece: once if it is uniform, else at its ends and at those of a part."""
    moment, name = piece["M"], axis.member.name

    def at(station: Station) -> Worked:
        acting = (load for load in loads if isinstance(load, Distributed) and load.member == name)
        found = (item for load in acting for item in _components(axis, load, piece, station))
        return Worked(tuple(found), _intensity(axis, moment, station))

    if moment.degree == 2:
        yield Across(name, axis.distance(piece.start), axis.distance(piece.end), at(piece.start))
    elif moment.degree == 3:
        for station in (piece.start, *_inside(axis, piece, part), piece.end):
            s = axis.distance(station)
            yield Across(name, s, s, at(station), "before" if station is piece.end else "after")


def _components(axis: Axis, load: Distributed, piece: Piece, station: Station) -> Iterator[Product]:
    """What a line load adds across a member, at a station of a piece."""
    field, (dx, dy), (start, end) = axis.field, axis.chord, span_of(axis, load)
    if axis.compare(start, piece.start) > 0 or axis.compare(piece.end, end) > 0:
        return

    def ratio(part: Scalar, whole: Scalar) -> Product:
        same = field.is_zero(part - whole)
        return () if same else (Quotient(field.lower(part), field.lower(whole)),)

    for name, across in (("qx", dy), ("qy", -dx), ("qn", -axis.scale)):
        levels = list(map(numbers.exact, load.levels(name)))
        sign = 1 if field.value(across) > 0 else -1
        turned = ratio(across * sign, axis.scale) * (2 if load.per == "projection" else 1)
        shares: list[tuple[Expr, Product]] = [(levels[0], ())]
        if len(set(levels)) > 1:
            # Lagrange's polynomials; for two levels, the lever rule.
            step = (end.u - start.u) * axis.scale / (len(levels) - 1)
            gaps = [(station.u - start.u) * axis.scale - step * k for k in range(len(levels))]
            shares = []
            for i, level in enumerate(levels):
                others = [
                    (g * (1 if k < i else -1), abs(i - k)) for k, g in enumerate(gaps) if k != i
                ]
                if not any(field.is_zero(gap) for gap, _ in others):
                    shares.append((level, sum((ratio(g, step * n) for g, n in others), ())))
        for level, share in shares:
            if level != 0 and not field.is_zero(across):
                yield (level * sign, *share, *turned)
