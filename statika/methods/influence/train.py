"""The worst positions of a train of axles on an influence line."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import sympy

from statika.algebra.field import Field
from statika.algebra.roots import crossings
from statika.algebra.sample import Expr, Sample, mp
from statika.algebra.scalar import Scalar
from statika.algebra.series import Series
from statika.methods.influence.path import Path, Segment, ruler
from statika.model import numbers
from statika.model.errors import ModelError
from statika.model.messages import Message
from statika.model.numbers import Number
from statika.statics.ordinates import extreme_marks, given_values, require_values
from statika.statics.pieces import Piece

Axle = tuple[Scalar, Scalar]

# What is left of a true zero, as a share of the sum nearby.
_NOISE = 1e-16


class Position(NamedTuple):
    """The ``value`` with the load at the distance ``x`` along the path."""

    x: Expr
    value: Expr

    @classmethod
    def of(cls, field: Field, x: Scalar, value: Scalar, exact: bool) -> Position:
        """A position from scalars: in floats, if it has no closed form."""
        return cls(*(field.lower(v) if exact else sympy.N(field.lower(v), 15) for v in (x, value)))


class Range(NamedTuple):
    """The positions that give the least and the greatest value."""

    min: Position
    max: Position


def worst_positions(
    path: Path,
    segments: Sequence[Segment],
    axles: Iterable[tuple[Number, Number]],
    values: Mapping[Any, Number] | None,
) -> Range:
    """The extremes of Σ load·line(x + offset).

    The sum is smooth between the positions at which an axle meets a break of the line, so the
    extremes lie at those positions or where its derivative vanishes.
    """
    field = path.field
    pairs = [numbers.check_pair("worst", Message("each_axle"), axle) for axle in _listed(axles)]
    train = [(field.lift(numbers.exact(d)), field.lift(numbers.exact(p))) for d, p in pairs]
    given = given_values(field, values)
    sample = Sample(field.atoms, given)
    breaks = [segments[0].start, *(segment.end for segment in segments)]
    stops = sorted((x - offset for x in breaks for offset, _ in train), key=sample)
    require_values(field, (b - a for a, b in pairwise(stops) if field.sign(b - a) is None), given)
    stretches = []
    for start, end in pairwise(stops):
        middle = sample(start + end) / 2
        if sample(end - start) > 0:
            standing = [
                (axle, segment)
                for axle in train
                for segment in segments
                if sample(segment.start) < middle + sample(axle[0]) < sample(segment.end)
            ]
            stretches.append((start, end, standing))
    if not all(segment.is_polynomial for segment in segments):
        # Symbols that only scale the line or the loads do not move the worst position.
        line, line_size = _scaled([c for s in segments for c in s.line.terms.values()], field)
        loads, load_size = _scaled([load for _, load in train], field)
        size = line_size * load_size
        inside = [field.lift(x) for s in segments for form in s.line.forms for x in form.symbols]
        signed = [size] * (field.sign(size) is None)
        require_values(field, [*stops, *line, *loads, *inside, *signed], given)
        found = [position for stretch in stretches for position in _on_curves(sample, *stretch)]
        ends = min(found, key=lambda p: p.value), max(found, key=lambda p: p.value)
        scale = sympy.Mul(
            *(f for f in sympy.Mul.make_args(field.lower(size)) if f.free_symbols - given.keys())
        )
        unit = scale / float(sample.expression(scale)) if scale != 1 else scale
        return Range(*(Position(x, value * unit) for x, value in ends))
    axis, x = ruler(field.one, field), Series.polynomial(field.zero, field.one)
    pieces = []
    for start, end, standing in stretches:
        total = sum((segment.composed(x + d) * load for (d, load), segment in standing), Series())
        pieces.append(Piece(axis.at(start), axis.at(end), {"sum": total}))
    low, high = extreme_marks([(axis, pieces)], "sum", values)
    return Range(*(Position.of(field, m.station.u, m.value, m.exact) for m in (low, high)))


def _scaled(scalars: list[Scalar], field: Field) -> tuple[list[Scalar], Scalar]:
    """Scalars as multiples of the first that is not zero, and that one."""
    first = next(filter(None, scalars), field.one)
    return [scalar / first for scalar in scalars], first


def _listed(axles: Any) -> list[Any]:
    listed = list(axles) if isinstance(axles, Iterable) else []
    if not listed:
        raise ModelError.of("bad_axles")
    return listed


def _on_curves(
    sample: Sample, start: Scalar, end: Scalar, standing: list[tuple[Axle, Segment]]
) -> list[Position]:
    """The ends and the stationary points of one smooth stretch, in numbers."""

    def total(slope: bool) -> Callable[[Any], Any]:
        parts = [(sample(d), sample(p), s.function(sample, mp, slope)) for (d, p), s in standing]
        return lambda x: mp.fsum(load * line(x + offset) for offset, load, line in parts)

    low, high, value = sample(start), sample(end), total(False)
    places = [low, *crossings(total(True), mp.linspace(low, high, 48)), high]
    noise = _NOISE * max(abs(value(x)) for x in mp.linspace(low, high, 5))

    def chopped(size: Any) -> Any:
        return size if abs(size) > noise else 0

    return [Position(*(sympy.Float(float(v)) for v in (x, chopped(value(x))))) for x in places]
