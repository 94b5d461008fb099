"""What a worked solution states of an influence line, as records."""

from __future__ import annotations

from statika.algebra.sample import Sample
from statika.methods.influence.line import InfluenceLine
from statika.model.part import Point
from statika.model.results import Graph, Substitution
from statika.statics.ordinates import decided, graphs
from statika.statics.working import Table, Word


def ordinates(line: InfluenceLine, at: Substitution) -> list[Graph]:
    """The line along each member of the path, in the member's own distance."""
    sample = Sample(line.path.field.atoms, at)
    return [g for s in line.segments for g in graphs(s.leg.axis, [s.piece], "line", sample)]


def cross_beam_points(line: InfluenceLine, at: Substitution) -> list[Point]:
    """Where the deck rests on the structure."""
    sample, points = Sample(line.path.field.atoms, at), list[Point]()
    for x in line.cross_beams or ():
        leg = next(s for s in line.segments if sample(s.end - x) >= 0).leg
        points.append((leg.axis.member.name, leg.axis.distance(leg.station(x))))
    return points


def characteristic_values(line: InfluenceLine, at: Substitution) -> Table:
    """The extreme ordinates with their places, and the two areas."""
    ((low, high), areas), used = decided(
        line.path.field, at, lambda values: (line.extremes(values), line.areas(values))
    )
    rows = (
        (Word("least_ordinate"), low.value, low.x),
        (Word("greatest_ordinate"), high.value, high.x),
        (Word("positive_area"), areas.positive, None),
        (Word("negative_area"), areas.negative, None),
    )
    return Table((Word("head_quantity"), Word("head_value"), line.x), rows, used)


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
