"""Redundants whose unit states are each symmetric or antisymmetric."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain

from sympy import S

from statika.algebra.linear import Elimination, Vector
from statika.algebra.sample import Expr
from statika.methods.force.solution import Solution
from statika.model.errors import OrderError
from statika.model.loads import Load
from statika.model.members import Bar
from statika.model.quantities import InternalForce, Moment, Normal, Shear, Static, StaticSum
from statika.model.structure import Structure
from statika.statics.actions import Actions
from statika.statics.arithmetic import with_frame
from statika.statics.choice import candidates
from statika.statics.frame import Frame
from statika.statics.group_unknowns import Mean
from statika.statics.primary import PrimarySystem
from statika.statics.state import State, functional, load_part
from statika.statics.symmetry.mirror import AsymmetryError, Mirror, mirror_of
from statika.statics.symmetry.parity import parity_of


@dataclass(frozen=True)
class Symmetry:
    """The axis, on which the coordinate ``across`` has this ``position``, and what follows.

    ``parities`` has 1 for each symmetric unit state, −1 for an antisymmetric one, else 0; and
    ``loads`` says the same of the loads. ``anchor`` is the only node held across the axis.
    """

    across: str
    position: Expr
    anchor: str | None
    parities: tuple[int, ...]
    loads: int

    @property
    def groups(self) -> dict[int, list[int]]:
        """The redundants' numbers by parity, if the equations fall into two groups."""
        if set(self.parities) != {1, -1}:
            return {}
        return {k: [i for i, p in enumerate(self.parities, 1) if p == k] for k in (1, -1)}


def symmetry_of(solution: Solution) -> Symmetry | None:
    """What symmetry says of a solution, if its structure has any."""
    field = solution.frame.field
    try:
        mirror = mirror_of(solution.frame)
    except AsymmetryError:
        return None

    def parity(unit: State) -> int:
        try:
            pairs = [(unit.value(q), mirror.reflected(unit, q)) for q in unit.released]
        except OrderError:
            return parity_of(mirror, unit)
        return next((k for k in (1, -1) if all(field.is_zero(a - b * k) for a, b in pairs)), 0)

    forces_only = solution.loads and all(load.exerts_force for load in solution.loads)
    return Symmetry(
        mirror.across,
        field.lower(mirror.position),
        mirror.anchor,
        tuple(map(parity, solution.unit_states)),
        parity_of(mirror, solution.state) if forces_only else 0,
    )


def symmetric_redundants(structure: Structure, loads: Sequence[Load]) -> tuple[Static, ...]:
    """The symmetric redundants, then the antisymmetric ones. The cuts keep clear of the loads."""

    def method(frame: Frame) -> tuple[Static, ...]:
        mirror, actions = mirror_of(frame), Actions(frame, loads)
        cuts = [force for force in _on_axis(mirror) if _is_placed(mirror, actions, force)]
        offered = [force for force in candidates(actions) if _is_placed(mirror, actions, force)]
        primary = PrimarySystem(frame, _releases(mirror, cuts, offered), candidates(actions))
        return tuple(_unknowns(mirror, primary, primary.under(actions), cuts))

    return with_frame(structure, method)


def _on_axis(mirror: Mirror) -> Iterator[InternalForce]:
    """The forces in the sections where the axis crosses the structure; the ties first."""
    frame, structure = mirror.frame, mirror.frame.structure
    crossing = [run for run in mirror.runs if mirror.nodes[run.start] == run.end]
    crossing = [run for run in crossing if mirror.image_of(run)[0] is run]
    yield from (Normal(r.legs[0].member.name) for r in crossing if _is_bar(r.legs[0].member))
    # A continuous beam keeps its spans whole, and gets hinges over its supports.
    for run in () if frame.is_straight() and len(frame.at_node) > 2 else crossing:
        axis = frame.axes[run.legs[0].member.name]
        if not _is_bar(axis.member) and not (axis.end.trig and all(axis.end.trig)):
            with suppress(OrderError):
                leg, s, side = mirror.middle(run)
                yield from (kind(leg.member.name, s, side) for kind in (Moment, Normal, Shear))
    for node, (member, *others) in structure.meeting.items():
        if mirror.nodes.get(node) == node and len(others) == 1 and not _is_bar(member):
            yield from (kind(member.name, node) for kind in (Moment, Normal, Shear))


def _is_bar(member: object) -> bool:
    return isinstance(member, Bar)


def _is_placed(mirror: Mirror, actions: Actions, force: Static) -> bool:
    """Whether a section and its image have known places among the loads."""
    try:
        for item in (force, mirror.image(force)[1]) if isinstance(force, InternalForce) else ():
            load_part(actions, item)
    except OrderError:
        return False
    return True


def _releases(mirror: Mirror, cuts: Sequence[Static], offered: Sequence[Static]) -> list[Static]:
    """Forces whose release leaves the structure symmetric, as far as there are any."""
    frame = mirror.frame

    def add(system: Elimination, force: Static) -> bool:
        return system.add(functional(frame, force))

    def alone(force: Static) -> bool:
        """Whether a force fixes its own image, as one on the axis does."""
        system = Elimination(frame.field, frame.elimination)
        return add(system, force) and not add(system, mirror.image(force)[1])

    def place(force: Static) -> float:
        """Of two forces that face each other, the left or the lower one comes first."""
        at = force.points[0]
        member = None if isinstance(at, str) else frame.structure.member(at[0])
        ends = (member.start, member.end) if member else (str(at),)
        return sum(float(frame.field.value(c)) for node in ends for c in frame.points[node])

    def taken(bundles: Iterable[Sequence[Static]]) -> list[Static]:
        system, found = frame.elimination, list[Static]()
        for bundle in bundles:
            trial = Elimination(frame.field, system)
            if len(found) < frame.degree and all(add(trial, force) for force in bundle):
                system, found = trial, [*found, *bundle]
        return found

    free = [q for q in offered if add(Elimination(frame.field, frame.elimination), q)]
    images = [(force, mirror.image(force)[1]) for force in free]
    crossed = [(force,) for force in cuts if alone(force)]
    pairs = [sorted(pair, key=place) for pair in images if pair[0] != pair[1]]
    own = [(force,) for force, image in images if force == image]
    orders: list[list[Sequence[Sequence[Static]]]] = [
        [crossed, pairs, own],
        [crossed, own, pairs],
        [pairs, crossed, own],
    ]
    best = max((taken(chain(*order)) for order in orders), key=len)
    return taken([best, *((force,) for force in free)])


def _unknowns(
    mirror: Mirror, primary: PrimarySystem, loaded: State, cuts: Sequence[Static]
) -> Iterator[Static]:
    """The symmetric and the antisymmetric part of each released force, less those that repeat."""
    field, released = primary.frame.field, primary.redundants
    images = [[mirror.reflected(unit, q) for unit in primary.unit_states] for q in released]
    independent, rows = Elimination(field), list[tuple[int, Vector]]()
    for parity in (1, -1):
        for i, image in enumerate(images):
            shares = ((k, (c * parity + int(k == i)) / 2) for k, c in enumerate(image))
            if independent.add(row := {k: c for k, c in shares if not field.is_zero(c)}):
                rows.append((parity, row))
    grouped = {k for _, row in rows if len(row) > 1 for k in row}
    for parity, row in rows:
        force = released[first := min(row)]
        if len(row) > 1:
            yield StaticSum(tuple((field.lower(row[k]), released[k]) for k in sorted(row)))
        elif force in cuts and first not in grouped and _jumps(mirror, loaded, force):
            sign, twin = mirror.image(force)
            yield Mean(((S.Half, force), (S.Half * sign * parity, twin)))
        else:
            yield force


def _jumps(mirror: Mirror, loaded: State, force: Static) -> bool:
    """Whether a released force on the axis differs on its two sides: a load stands there."""
    return not mirror.frame.field.is_zero(mirror.reflected(loaded, force))
