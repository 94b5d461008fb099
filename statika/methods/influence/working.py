"""What a worked solution states of an influence line, as records."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import sympy

from statika.algebra.sample import Expr, Sample
from statika.algebra.scalar import Scalar
from statika.algebra.series import Series, Station
from statika.methods.influence.line import InfluenceLine, Stretch
from statika.methods.influence.reaches import Branch, Reach
from statika.methods.virtual_work.running import is_short
from statika.model.part import Point
from statika.model.results import Graph, Substitution
from statika.model.units import FORCE, LENGTH, MOMENT, NUMBER, Dimension
from statika.statics.ordinates import decided, graphs
from statika.statics.working import Cell, Column, Table, Word

# A curved line is tabulated at so many equal parts of each member.
_PARTS = 4
# A line that has no short formula is known by its table alone, which is finer.
_FINE_PARTS = 8
# With symbols, a table that has longer ordinates than this is given for some numbers.
_LONGEST = 60


def ordinates(line: InfluenceLine, at: Substitution) -> list[Graph]:
    """The line along each member of the path, in the member's own distance."""
    sample = Sample(line.path.field.atoms, at)
    return [g for s in line.segments for g in graphs(s.leg.axis, [s.piece], "line", sample)]


def cross_beam_points(line: InfluenceLine, at: Substitution) -> list[Point]:
    """Where the deck rests on the structure."""
    sample, points = Sample(line.path.field.atoms, at), list[Point]()
    for x in line.cross_beams or ():
        leg = next(s for s in line.segments if sample(s.end - x) >= 0).leg
        points.append((leg.axis.member.name, leg.axis.position(leg.station(x))))
    return points


def characteristic_values(line: InfluenceLine, at: Substitution) -> Table:
    """The extreme ordinates with their places, and the two areas."""
    ((low, high), areas), used = decided(
        line.path.field, at, lambda values: (line.extremes(values), line.areas(values))
    )
    own, area = (per_load(line.quantity.dimension, line.load, k) for k in (NUMBER, LENGTH))
    rows = (
        (Column(Word("least_ordinate"), own), low.value, low.x),
        (Column(Word("greatest_ordinate"), own), high.value, high.x),
        (Column(Word("positive_area"), area), areas.positive, None),
        (Column(Word("negative_area"), area), areas.negative, None),
    )
    return Table((Word("head_quantity"), Word("head_value"), Column(line.x, LENGTH)), rows, used)


def per_load(dimension: Dimension, load: str, times: Dimension = NUMBER) -> Dimension:
    """What a quantity's ordinates are measured in. A sum that has no unit gives them none."""
    unit = FORCE if load == "force" else MOMENT
    return NUMBER if dimension == NUMBER else dimension * times / unit


def breaks(line: InfluenceLine) -> list[Expr]:
    """The distance at which each smooth stretch of the line ends."""
    return [line.path.field.lower(segment.end) for segment in line.segments]


def own_line(line: InfluenceLine) -> list[Branch]:
    """The line as it was found, in local coordinates."""
    found = ((Reach(s.leg, s.piece.start, s.piece.end), s.line) for s in line.segments)
    return [Branch(reach, reach.writer.formula([[series]])) for reach, series in found]


def tabulated(
    x: Expr, lines: Sequence[Sequence[Branch]], heads: Sequence[Column], at: Substitution
) -> Table:
    """The ordinates of some lines: at the ends of each reach, and within a curved one.

    Where a line jumps, one place has two rows. Long closed forms take the numbers ``at``.
    """
    rows: list[tuple[Cell, ...]] = []
    for branches in zip(*lines, strict=True):
        reach, functions = branches[0].reach, [branch.formula.series for branch in branches]
        curved = any(key not in ((0, 0), (1, 0)) for series in functions for key in series.terms)
        parts = _FINE_PARTS if any(series.forms for series in functions) else _PARTS
        functions.insert(0, reach.leg.distance)
        for place, *values in _sampled(reach, functions, parts if curved else 1):
            if not rows or rows[-1][2:] != tuple(values):
                rows.append((reach.member, place, *values))
    variables = {branch.reach.over[0] for branch in lines[0]}
    local = Word("head_local") if len(variables) > 1 else variables.pop()
    header = (Word("head_member"), local, Column(x, LENGTH), *heads)
    cells = [cell for row in rows for cell in row[3:] if isinstance(cell, sympy.Expr)]
    if not any(branch.formula.is_tabulated for line in lines for branch in line) or not any(
        cell.free_symbols and sympy.count_ops(cell) > _LONGEST for cell in cells
    ):
        return Table(header, tuple(rows))
    used = {k: value for k, value in at.items() if any(cell.has(k) for cell in cells)}
    filled = (
        (*row[:3], *(sympy.N(sympy.S(v).xreplace(used), 15) for v in row[3:])) for row in rows
    )
    return Table(header, tuple(filled), used)


def _sampled(reach: Reach, functions: Sequence[Series], parts: int) -> Iterator[list[Expr]]:
    """The local coordinate and some functions, in the order of travel."""
    axis, lower = reach.axis, reach.axis.field.lower
    inner = [axis.end.u * k / parts for k in range(1, parts)]
    inside = [
        u
        for u in inner
        if axis.field.sign(u - reach.start.u) == axis.field.sign(reach.end.u - u) == 1
    ]

    def at(station: Station) -> list[Expr]:
        return [lower(station.u), *(lower(function.at(station)) for function in functions)]

    def on_arc(u: Scalar) -> list[Expr]:
        forms = (
            reach.writer.expression(f).subs(reach.writer.variable, lower(u)) for f in functions
        )
        return [lower(u), *(sympy.factor_terms(sympy.expand(form)) for form in forms)]

    plain_arc = axis.end.trig and not any(function.forms for function in functions)
    rows = [
        at(reach.start),
        *(on_arc(u) if plain_arc else at(axis.at(u)) for u in inside),
        at(reach.end),
    ]
    return reversed(rows) if reach.leg.backwards else iter(rows)


def formulas(line: InfluenceLine) -> list[Stretch]:
    """The stretches on which the line has a short formula in the distance along the path."""
    lower = line.path.field.lower
    written = ((s, s.expression(line.x)) for s in line.segments if s.leg.is_even)
    return [Stretch(lower(s.start), lower(s.end), f) for s, f in written if is_short(s.line, f)]


def is_rigid_motion(line: InfluenceLine) -> bool:
    """Whether the reciprocal problem strains nothing."""
    shape = line.reciprocal
    strains = (
        p
        for name in shape.frame.axes
        if shape.deformation.strained(name)
        for p in shape.deformation.strains(name)
    )
    return not shape.state.unknowns and not any(any(p.series.values()) for p in strains)
