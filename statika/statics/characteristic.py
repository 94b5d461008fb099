"""What is read off an interval's functions: their end values, and M where T vanishes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import sympy

from statika.algebra.roots import Root, roots
from statika.algebra.sample import Expr, Sample
from statika.algebra.series import Series, Station
from statika.algebra.variables import ABSCISSA, ANGLE, DISTANCE, Variable
from statika.model.quantities import InternalForce
from statika.model.results import Substitution
from statika.model.units import LENGTH, NUMBER, OF_FORCE, RADIANS
from statika.statics.axis import Axis
from statika.statics.ordinates import doubts, takes_negative
from statika.statics.pieces import Piece, piece_at
from statika.statics.products import Power, Product, Quotient, Worked
from statika.statics.resultants import magnitude
from statika.statics.sections import Interval
from statika.statics.side_sums import SideSums
from statika.statics.slopes import cos_and_sin, up_and_thrust
from statika.statics.state import State, is_function
from statika.statics.working import Column, Name, Table

_DIGITS = 30


@dataclass(frozen=True)
class Peak:
    """Where T vanishes, and M there. It is ``certain`` if no symbol could move it outside.

    Its place is a value of the ``coordinate``. Where that is x, the ``rate`` dM/dx of a polynomial
    is given too, since it is simpler than T and vanishes with it.
    """

    place: Worked
    moment: Worked
    certain: bool
    coordinate: Column
    rate: Expr | None


@dataclass(frozen=True)
class WorkedOrdinate:
    """A force at a distance, or all along a member. At a jump it is that on one ``side``."""

    s: Expr | None
    side: str
    sum: Worked


def _place_column(axis: Axis) -> Column:
    """The heading of a column of places on a member."""
    known = {DISTANCE: ("s", LENGTH), ANGLE: ("φ", RADIANS), ABSCISSA: ("x", LENGTH)}
    letter, dimension = known.get(axis.variable, ("u", NUMBER))
    return Column(Name(letter), dimension)


def end_values(interval: Interval, letters: Sequence[str]) -> Table:
    """The forces at the two ends."""
    axis, series = interval.axis, list(map(interval.series, letters))
    rows = (
        (axis.abscissa(end), *(axis.field.lower(function.at(end)) for function in series))
        for end in interval.ends
    )
    forces = (Column(Name(k), OF_FORCE[k]) for k in letters)
    return Table((_place_column(axis), *forces), tuple(rows))


def peaks(sums: SideSums, moment: Series, at: Substitution) -> Iterator[Peak]:
    """The extremes of a moment inside a stretch, with the symbols ``at`` some numbers.

    One that has no closed form in its symbols is left to the table of extremes.
    """
    axis, field = sums.axis, sums.axis.field
    slope = (moment.derivative() * axis.rate.inverse()).pruned(field.is_zero)
    doubtful = doubts(field, slope, Piece(sums.start, sums.end, {}))
    symbols = {s for c in slope.terms.values() for s in field.lower(c).free_symbols}
    signed = takes_negative({s: at[s] for s in symbols & at.keys()})
    certain = not (signed or any(isinstance(s, Variable) for s in symbols))
    certain &= all(map(field.is_number, doubtful))
    found = roots(field, slope, sums.start, sums.end, Sample(field.atoms, at))
    rate = axis.written(slope) if axis.in_x and slope.is_polynomial else None
    for root in found[:: axis.sense]:
        if root.exact or certain:
            yield Peak(*_at_root(axis, moment, slope, root), certain, _place_column(axis), rate)


def _at_root(axis: Axis, moment: Series, slope: Series, root: Root) -> tuple[Worked, Worked]:
    field = axis.field
    place, value = axis.abscissa(root.station), field.lower(moment.at(root.station))
    if not root.exact:
        place, value = sympy.N(place, _DIGITS), sympy.N(value, _DIGITS)
    quotient: list[Product] = []
    if slope.is_polynomial and slope.degree == 1 and axis.variable != ANGLE:
        rise = slope.terms[1, 0] / axis.rate
        at_zero = slope.at(axis.start) - rise * field.lift(axis.abscissa(axis.start))
        sign, level = magnitude(field, rise)
        if not field.is_zero(at_zero):
            quotient.append((Quotient(field.lower(at_zero * -sign), field.lower(level)),))
    return Worked(tuple(quotient), place), Worked(_put_in(axis, moment, place), value)


def _put_in(axis: Axis, series: Series, place: Expr) -> tuple[Product, ...]:
    """The terms of a polynomial at a place. Any other function is left to the calculator."""
    series = series.pruned(axis.field.is_zero)
    if axis.variable == ANGLE or not series.is_polynomial:
        return ()
    field, products = axis.field, list[Product]()
    origin = Station(-field.lift(axis.abscissa(axis.start)) / axis.rate)
    for k in range(series.degree + 1):  # Taylor's coefficients, about the zero of the variable.
        if not field.is_zero(c := series.at(origin)):
            products.append((field.lower(c), Power(place, k)) if k else (field.lower(c),))
        series = series.derivative() * (axis.rate * (k + 1)).inverse()
    return tuple(products)


def at_section(state: State, quantity: InternalForce) -> tuple[Product, ...]:
    """The terms of a force's function at its section; none, if that ends an interval."""
    axis, value = state.frame.axes[quantity.member], state[quantity]
    if is_function(state.frame, quantity) or value.has(sympy.Piecewise):
        return ()
    station = axis.station(quantity.s, quantity)
    piece = piece_at(axis, state.pieces(quantity.member), station, quantity.side)
    if any(axis.compare(station, end) == 0 for end in (piece.start, piece.end)):
        return ()
    if axis.in_x and quantity.letter != "M":
        return _projected(axis, piece, station, quantity.letter)
    return _put_in(axis, piece[quantity.letter], axis.abscissa(station))


def _projected(axis: Axis, piece: Piece, station: Station, letter: str) -> tuple[Product, ...]:
    """N or T on a curve, from the vertical and the horizontal force and the slope of the axis."""
    field = axis.field
    cos, sin = cos_and_sin(axis, station)
    up, thrust = up_and_thrust(axis, piece, station)
    pairs = ((up, cos), (-thrust, sin)) if letter == "T" else ((-up, sin), (-thrust, cos))
    return tuple(tuple(map(field.lower, p)) for p in pairs if not any(map(field.is_zero, p)))


def ordinates(intervals: Sequence[Interval], letter: str) -> Iterator[WorkedOrdinate]:
    """The values at the ends of one member's intervals. Those that no force enters are left out."""
    field, series = intervals[0].axis.field, [interval.series(letter) for interval in intervals]
    ends = [
        (interval, end, side, function.at(end))
        for interval, function in zip(intervals, series, strict=True)
        for end, side in ((interval.start, "after"), (interval.end, "before"))
    ]
    level = all(field.is_zero(value - ends[0][3]) for *_, value in ends)
    if level and all(function.is_constant for function in series):
        found = [WorkedOrdinate(None, "", intervals[0].ordinate(letter, intervals[0].start))]
    else:
        found = []
        for i, (interval, end, side, value) in enumerate(ends):
            inner = 0 < i < len(ends) - 1
            jumps = inner and not field.is_zero(value - ends[i + (1 if i % 2 else -1)][3])
            if jumps or not inner or side == "before":
                worked = interval.ordinate(letter, end)
                s = interval.axis.abscissa(end)
                found.append(WorkedOrdinate(s, side if jumps else "", worked))
    return (ordinate for ordinate in found if ordinate.sum.products)
