"""Mohr's analogy: the beam whose bending moments are another beam's deflections.

With w the deflection towards a member's right side, w″ = −κ has the form of M″ = −q. So the
conjugate beam is loaded by the curvature, and supported so that its M and T may do what w and w′
do.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import sympy

from statika.algebra.linear import Elimination
from statika.algebra.scalar import Scalar
from statika.algebra.series import Series
from statika.algebra.variables import DISTANCE
from statika.methods.force.elastic import ElasticSolution, check_elastic_solution
from statika.methods.force.solution import Solution
from statika.methods.virtual_work.terms import span
from statika.model.errors import ModelError
from statika.model.loads import Couple, Distributed, Force, Load, Profile
from statika.model.members import Beam
from statika.model.part import Point
from statika.model.structure import Structure
from statika.model.supports import BaseSupport, Fixed, Guided, Pinned, Roller, Support
from statika.statics.axis import Axis
from statika.statics.coordinate import Coordinate
from statika.statics.division.entry import translates
from statika.statics.frame import Frame
from statika.statics.pieces import Piece, overlay

_MARK = "_conjugate"


class ConjugateBeam(NamedTuple):
    """A ``structure`` and its ``loads``, ready for ``solve`` and ``plot``."""

    structure: Structure
    loads: tuple[Load, ...]


@translates
def conjugate_beam(solution: Solution) -> ConjugateBeam:
    """The conjugate beam of a solved straight beam.

    Its bending moment is the deflection, downwards on a beam drawn from left to right, and its
    shear force is the slope. A clamp becomes a free end, a free end a clamp, an inner support a
    hinge, and a hinge a support. Settlements, springs and shear strain add concentrated loads,
    and so does a semi-rigid joint. A shear release becomes a support that holds the rotation alone.
    The conjugate of an indeterminate beam would be a mechanism in equilibrium; it gets the supports
    that it lacks, and their reactions are zero. The titles of its diagrams have a star, as in M*.

    >>> import statika as st
    >>> beam = st.Structure(
    ...     {"A": (0, 0), "B": (6, 0)}, [st.Beam("A", "B", st.Elastic(EI=1))], [st.Fixed("A")]
    ... )
    >>> conjugate = st.conjugate_beam(st.solve(beam, [st.Force("B", fy=-2)]))
    >>> conjugate.structure.supports
    (Fixed('B'),)
    >>> st.solve(*conjugate)[st.Moment("A-B", "B")]
    144
    """
    solution = check_elastic_solution("conjugate_beam", solution)
    frame, structure = solution.frame, solution.structure
    nodes = _in_line(frame)
    hinges = [node for node in nodes[1:-1] if _resists(frame, node, "n")]
    held = _restraints(frame, nodes, hinges)
    members = [Beam(m.start, m.end, name=m.name) for m in structure.members]
    conjugate = Structure(structure.nodes, members, _supports(frame, held), hinges)
    conjugate.store(_MARK, True)
    return ConjugateBeam(conjugate, tuple(_loads(solution, hinges, held)))


def is_conjugate(structure: Structure) -> bool:
    """Whether :func:`conjugate_beam` made a structure. In all else it is an ordinary one."""
    return _MARK in vars(structure)


def _in_line(frame: Frame) -> list[str]:
    """The nodes in order along the beam."""
    dx, dy = next(iter(frame.axes.values())).chord
    along = {node: frame.field.value(x * dx + y * dy) for node, (x, y) in frame.points.items()}
    nodes = sorted(along, key=along.__getitem__)
    places = sorted(sorted(map(nodes.index, (m.start, m.end))) for m in frame.structure.members)
    if not frame.is_straight() or places != [[i, i + 1] for i in range(len(nodes) - 1)]:
        raise ModelError.of("not_a_beam")
    return nodes


def _resists(frame: Frame, node: str, motion: str) -> bool:
    """Whether the real supports resist a node's deflection, "n", or its rotation, "m"."""
    if motion == "m":
        structure = frame.structure
        rigid = any(not structure.is_hinged(member, node) for member in structure.meeting[node])
        return rigid and structure.holds_rotation(node)
    dx, dy = next(iter(frame.axes.values())).chord
    return any(
        not frame.field.is_zero(dx * r.direction.get("y", 0) - dy * r.direction.get("x", 0))
        for r in frame.at_node.get(node, {}).values()
    )


def _restraints(frame: Frame, nodes: list[str], hinges: list[str]) -> dict[str, str]:
    """What the conjugate beam's supports hold: just enough to make it determinate."""
    structure, field, ends = frame.structure, frame.field, (nodes[0], nodes[-1])
    kinked = [
        n for n in nodes[1:-1] if any(structure.is_hinged(m, n) for m in structure.meeting[n])
    ]
    offered = [(node, "n") for node in ends if not _resists(frame, node, "m")]
    offered += [(node, "m") for node in ends if not _resists(frame, node, "n")]
    sliding = {c.joint.node for c in frame.connections if c.letter == "T" and not c.compliance}
    offered += [(node, "n") for node in kinked]
    offered += [(node, "m") for node in nodes if node in sliding and node not in hinges]
    offered += [(node, "n") for node in (*ends, *nodes)]
    dx, dy = next(iter(frame.axes.values())).chord
    along = {node: x * dx + y * dy for node, (x, y) in frame.points.items()}
    # Its rigid motions: a shift, and a turn of all that lies past the first node or a hinge.
    motions = Elimination(field)
    held: dict[str, str] = {}
    for node, motion in offered:
        row = {0: field.one} if motion == "n" else {}
        for column, pivot in enumerate([nodes[0], *hinges], 1):
            if nodes.index(pivot) <= nodes.index(node):
                row[column] = along[node] - along[pivot] if motion == "n" else field.one
        if motions.add(row):
            held[node] = held.get(node, "") + motion
    return held


def _supports(frame: Frame, held: dict[str, str]) -> list[BaseSupport]:
    dx, dy = map(frame.field.lower, next(iter(frame.axes.values())).chord)
    along = "x" if dy == 0 else "y" if dx == 0 else (dx, dy)
    anchor = max(held, key=lambda node: ("n" in held[node], len(held[node])))
    supports: list[BaseSupport] = []
    for node, motions in held.items():
        if node == anchor:
            supports.append(Fixed(node) if "m" in motions else Pinned(node))
        elif "n" in motions:
            supports.append((Guided if "m" in motions else Roller)(node, along))
        else:
            supports.append(Support(node, "m"))
    return supports


def _loads(solution: ElasticSolution, hinges: list[str], held: dict[str, str]) -> Iterator[Load]:
    """The curvature, and each jump of w or w′ that no support of the conjugate beam takes."""
    frame = solution.frame
    field, lower = frame.field, frame.field.lower
    jumps: dict[Point, dict[str, Scalar]] = {}
    for name, axis in frame.axes.items():
        tx, ty = axis.tangent
        shape, strains = solution.shape(name), solution.deformation.strains(name)
        for piece, strain in overlay(axis, shape, strains):
            w = piece["x"] * ty - piece["y"] * tx
            slope = w.derivative() * axis.scale.inverse()
            load = strain["T"].derivative() * axis.scale.inverse() - strain["M"]
            yield from _line_load(axis, piece, load)
            for station, sign in ((piece.start, 1), (piece.end, -1)):
                at: Point = axis.node_at(station) or (name, axis.distance(station))
                side = (name, at) if at in hinges else at
                for place, key, series in (
                    (at, "x", -slope * ty),
                    (at, "y", slope * tx),
                    (side, "m", -w),
                ):
                    total = jumps.setdefault(place, dict.fromkeys("xym", field.zero))
                    total[key] += series.at(station) * sign
    for at, total in jumps.items():
        fx, fy, m = (lower(total[key]) for key in "xym")
        taken = held.get(at, "") if isinstance(at, str) else ""
        if "n" not in taken and (fx, fy) != (0, 0):
            yield Force(at, fx, fy)
        if "m" not in taken and m != 0:
            yield Couple(at, m)


def _line_load(axis: Axis, piece: Piece, load: Series) -> Iterator[Load]:
    if not load.is_polynomial:
        formula = Coordinate(axis.field, DISTANCE, axis.field.zero, axis.scale).written(load)
        if formula.has(sympy.Integral):
            raise ModelError.of("conjugate_no_formula", member=axis.member)
        yield Distributed(axis.member.name, qn=formula, span=span(axis, piece))
    elif load:
        steps, width = max(load.degree, 1), piece.end.u - piece.start.u
        places = (axis.at(piece.start.u + width * i / steps) for i in range(steps + 1))
        levels = tuple(axis.field.lower(load.at(place)) for place in places)
        yield (Profile if steps > 1 else Distributed)(
            axis.member.name, qn=levels, span=span(axis, piece)
        )
