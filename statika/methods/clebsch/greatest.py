"""The greatest deflection: where the slope is zero, at an end of the beam, or at a hinge."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import sympy

from statika.algebra.roots import roots
from statika.algebra.sample import Expr, Sample
from statika.algebra.scalar import Scalar
from statika.algebra.series import Series, Station
from statika.methods.clebsch.line import DeflectionLine
from statika.methods.clebsch.records import Candidate, Greatest
from statika.model.results import Substitution, Values
from statika.statics.ordinates import decided, doubts, given_values, require_values, unscaled
from statika.statics.pieces import Piece

# Where numbers had to decide anyway, they also replace a formula of more operations than this.
_LONGEST = 30
_DIGITS = 15


class _Place(NamedTuple):
    """A share ``u`` of the beam's length in the interval that has this number, and EJ·w there."""

    kind: str
    number: int
    u: Scalar
    value: Scalar
    exact: bool = True


def _pieces(line: DeflectionLine) -> list[Piece]:
    """EJ·w in each interval, as a function of the share of the beam's length."""
    places, pieces = line.beam.places, []
    for pair in pairwise(line.cuts):
        terms = line.series(pair[0]).terms.items()
        series = Series((key, size * places[-1] ** key[0]) for key, size in terms)
        start, end = (Station(places[stop] / places[-1]) for stop in pair)
        pieces.append(Piece(start, end, {"w": series}))
    return pieces


def _places(line: DeflectionLine, pieces: list[Piece], sample: Sample) -> Iterator[_Place]:
    field, hinges = line.beam.field, {line.beam.nodes[node] for node in line.hinges.values()}
    yield _Place("end", 0, field.zero, pieces[0]["w"].at(pieces[0].start))
    for i, (piece, stop) in enumerate(zip(pieces, line.cuts[1:], strict=True)):
        w, slope = piece["w"], piece["w"].derivative()
        for root in roots(field, slope, piece.start, piece.end, sample):
            yield _Place("peak", i, root.station.u, w.at(root.station), root.exact)
        inner = "hinge" if stop in hinges else "level"
        kind = "end" if stop == line.beam.last else inner
        scale = max((abs(sample(size)) for size in slope.terms.values()), default=0)
        if kind != "level" or abs(sample(slope.at(piece.end))) <= 1e-9 * scale:
            yield _Place(kind, i, piece.end.u, w.at(piece.end))


def _search(line: DeflectionLine, values: Values) -> tuple[list[_Place], int]:
    """The places that move, and the number of the one that moves most."""
    field, pieces = line.beam.field, _pieces(line)
    given = given_values(field, values)
    sample = Sample(field.atoms, given)
    open_ = [d for piece in pieces for d in doubts(field, piece["w"].derivative(), piece)]
    require_values(field, open_, given)
    found = [place for place in _places(line, pieces, sample) if not field.is_zero(place.value)]
    sizes = [abs(sample(place.value)) for place in found]
    best = next((i for i, size in enumerate(sizes) if size >= max(sizes) * (1 - 1e-12)), 0)
    gaps = (found[best].value + place.value * sign for place in found for sign in (-1, 1))
    require_values(field, [unscaled(field, g) for g in gaps if field.sign(g) is None], given)
    return found, best


def greatest(line: DeflectionLine, at: Substitution) -> Greatest | None:
    """The greatest deflection by size, or none for a beam that stays where it was.

    If the symbols' being positive does not decide, the numbers ``at`` do.
    """
    field, length, intervals = line.beam.field, line.beam.places[-1], line.intervals()
    (found, best), used = decided(field, at, partial(_search, line))
    if not found:
        return None
    sample = Sample(field.atoms, at)
    long = (not p.exact or sympy.count_ops(field.lower(p.value)) > _LONGEST for p in found)
    numeric = bool(used) and any(long)

    def written(scalar: Scalar, exact: bool) -> Expr:
        if numeric:
            return sympy.Float(sample(scalar), _DIGITS)
        return field.lower(scalar) if exact else sympy.N(field.lower(scalar), _DIGITS)

    def candidate(place: _Place) -> Candidate:
        x, value = place.u * length, place.value
        where, scaled, size = (written(v, place.exact) for v in (x, value, value / line.scale))
        drawn = float(sample(x)), float(sample(value))
        return Candidate(place.kind, intervals[place.number], where, scaled, size, *drawn)

    candidates = tuple(map(candidate, found))
    return Greatest(candidates, candidates[best], used)
