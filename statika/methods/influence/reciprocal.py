"""Influence lines, each from one solution by reciprocity.

The line of a displacement is the shape under the unit load for that displacement (Maxwell). The
line of a force is the shape under the unit dislocation for that force (Müller-Breslau).
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise

from statika.algebra.scalar import Scalar
from statika.algebra.series import Series
from statika.methods.force.dislocation import DislocatedSolution
from statika.methods.force.elastic import ElasticSolution, require_elastic
from statika.methods.force.solution import check_redundants
from statika.methods.influence.line import InfluenceLine
from statika.methods.influence.path import Leg, Path, Segment
from statika.methods.virtual_work.virtual_loads import unit_loads
from statika.model.doubts.review import review
from statika.model.errors import ModelError, check_option
from statika.model.loads import Force
from statika.model.numbers import Number
from statika.model.part import At, check_items
from statika.model.quantities import Kinematic, Quantity, Static, check_quantity
from statika.model.structure import Structure, check_structure
from statika.statics.actions import Actions
from statika.statics.arithmetic import check_readable, with_frame
from statika.statics.choice import candidates
from statika.statics.division.entry import divides
from statika.statics.frame import Frame
from statika.statics.pieces import Piece
from statika.statics.primary import PrimarySystem
from statika.statics.state import functional


@divides
def influence_line(
    structure: Structure,
    quantity: Quantity,
    path: Sequence[str],
    load: str = "force",
    panels: Iterable[Number | At] | None = None,
    redundants: Iterable[Static] | None = None,
) -> InfluenceLine:
    """The value of a quantity as a function of where a unit load stands.

    The load is a downward force or, with ``load="couple"``, a clockwise couple. It travels along
    the members that ``path`` lists. With ``panels`` it travels on a deck of simple beams instead,
    which rest on cross-beams at those distances along the path and at its two ends. ``redundants``
    picks the primary system that :func:`explain` shows. On a parabola, distances along the path are
    measured horizontally.

    >>> import statika as st
    >>> beam = st.Structure(
    ...     nodes={"A": (0, 0), "B": (6, 0)},
    ...     members=[st.Beam("A", "B")],
    ...     supports=[st.Pinned("A"), st.Roller("B")],
    ... )
    >>> line = st.influence_line(beam, st.Shear("A-B", 2), ["A-B"])
    >>> line(2, side="before"), line(2), line(3)
    (-1/3, 2/3, 1/2)
    """
    owner = "influence_line"
    check_structure(owner, structure)
    check_quantity(owner, quantity)
    check_option(owner, "unknown_load", load, ("force", "couple"))
    require_elastic(owner, structure)
    names = check_items(owner, "path", path, str, "'A-B'")
    named = check_redundants(redundants)
    if isinstance(panels, str) or not isinstance(panels, Iterable | None):
        raise ModelError.of("bad_panels", owner=owner, panels=repr(panels))
    beams = None if panels is None else list(panels)

    review(structure, [quantity])

    def method(frame: Frame) -> InfluenceLine:
        route, shape = Path(frame, names), _reciprocal_shape(frame, quantity, named)
        if frame.degree:
            check_readable(frame.field, shape.state.unknowns.values())
        if beams is None:
            return InfluenceLine(quantity, load, route, shape, _direct(route, shape, load), None)
        stops = _cross_beams(route, beams)
        return InfluenceLine(
            quantity, load, route, shape, _indirect(route, shape, load, stops), stops
        )

    return with_frame(structure, method)


def _reciprocal_shape(frame: Frame, quantity: Quantity, named: Sequence[Static]) -> ElasticSolution:
    if isinstance(quantity, Kinematic):
        actions = Actions(frame, unit_loads(frame, quantity))
        return ElasticSolution(PrimarySystem(frame, named, candidates(actions)), actions)
    assert isinstance(quantity, Static)
    functional(frame, quantity)
    return DislocatedSolution(PrimarySystem(frame, named, candidates(Actions(frame))), quantity)


def _direct(route: Path, shape: ElasticSolution, load: str) -> list[Segment]:
    letter, segments = "y" if load == "force" else "m", []
    for leg in route.legs:
        pieces = shape.shape(leg.axis.member.name)
        for piece in reversed(pieces) if leg.backwards else pieces:
            segments.append(Segment(leg, Piece(piece.start, piece.end, {"line": -piece[letter]})))
    return segments


def _cross_beams(route: Path, panels: list[Number | At]) -> list[Scalar]:
    stops = [route.field.zero]
    for x in [*(route.parse(distance, "panels") for distance in panels), route.length]:
        order = route.compare(stops[-1], x)
        if order > 0:
            raise ModelError.of("panels_order")
        if order:
            stops.append(x)
    return stops


def _indirect(route: Path, shape: ElasticSolution, load: str, stops: list[Scalar]) -> list[Segment]:
    """A deck beam shares a force between its two cross-beams by the lever rule."""
    field, frame = route.field, shape.frame
    ordinates, abscissae = [], []
    for x in stops:
        leg = next(leg for leg in route.legs if route.compare(x, _ends(leg)[1]) <= 0)
        at = leg.point(x)
        ordinates.append(shape.work([Force(at, fy=-1)], shape.primary))
        abscissae.append(frame.locate(at, "panels")[0])
    segments = []
    for (x0, y0, left), (x1, y1, right) in pairwise(zip(stops, ordinates, abscissae, strict=True)):
        if field.is_zero(right - left):
            raise ModelError.of("panels_stacked")
        for leg in route.legs:
            low, high = _ends(leg)
            if route.compare(x0, high) < 0 and route.compare(low, x1) < 0:
                low = x0 if route.compare(low, x0) < 0 else low
                high = x1 if route.compare(x1, high) < 0 else high
                line = (leg.distance - x0) * ((y1 - y0) / (x1 - x0)) + y0
                if load == "couple":
                    line = Series.polynomial((y1 - y0) / (right - left))
                start, end = map(leg.station, (high, low) if leg.backwards else (low, high))
                segments.append(Segment(leg, Piece(start, end, {"line": line})))
    return segments


def _ends(leg: Leg) -> tuple[Scalar, Scalar]:
    entry, exit_ = leg.stations
    return leg.distance.at(entry), leg.distance.at(exit_)
