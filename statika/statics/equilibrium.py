"""The sums that a person writes for a free body, and those that check a finished solution."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.model.quantities import Reaction
from statika.statics.axis import Pair
from statika.statics.cutout import Cutout
from statika.statics.frame import Frame
from statika.statics.free_body import FreeBody
from statika.statics.state import State
from statika.statics.working import Equation


@dataclass(frozen=True)
class BodySum:
    """A sum over a ``body``: along "x" or "y", or with "m" about a ``pole``.

    A ``direction`` that is a unit vector is that of the ``plane`` of a slide at the pole. With no
    body, the sum says that the reaction at the pole is normal to its roller's ``plane``.
    """

    direction: str | Pair
    pole: str
    equation: Equation
    body: Cutout | None
    plane: tuple[Expr, ...] = ()


def sliding(frame: Frame) -> dict[str, dict[Reaction, Scalar]]:
    """For each sloping roller, the direction of its plane, as a weight for each reaction."""
    found = {}
    for node, restraints in frame.at_node.items():
        shifts = [r.direction for r in restraints.values() if "m" not in r.direction]
        if len(shifts) == 1 and {"x", "y"} <= set(frame.structure.resisted(node)):
            found[node] = {
                Reaction(node, "x"): shifts[0]["y"],
                Reaction(node, "y"): -shifts[0]["x"],
            }
    return found


def _three_sums(body: FreeBody, pole: str) -> list[BodySum]:
    """The sums over the values of all that acts on a body."""
    return [BodySum(direction, pole, body.sum(direction, pole), body.cutout) for direction in "xym"]


def equilibrium_check(state: State) -> list[BodySum]:
    """The three sums of the whole structure, about a fresh pole."""
    frame = state.frame
    free = (node for node in frame.points if node not in frame.at_node)
    return _three_sums(FreeBody.whole(state), next(free, next(iter(frame.at_node))))


def joint_check(state: State, node: str) -> list[BodySum]:
    """The three sums of a node that is cut out."""
    return _three_sums(FreeBody.cut(state, [node], []), node)


def rigid_joints(state: State) -> Iterator[str]:
    """Each node at which forces pass between members that are not hinged, other than in a run."""
    frame, structure = state.frame, state.structure
    for node, members in structure.meeting.items():
        if sum(not structure.is_hinged(member, node) for member in members) < 2:
            continue
        axes = [frame.axes[member.name] for member in members]
        (ax, ay), (bx, by), *others = (
            [part.at(axis.station(node, node)) for part in axis.tangent] for axis in axes
        )
        corner = others or not frame.field.is_zero(ax * by - ay * bx)
        if corner and any(force.size for force in FreeBody.cut(state, [node], []).forces):
            yield node
