"""Whether the forces of a state are symmetric, judged by their values in floats."""

from __future__ import annotations

from collections.abc import Iterator

from statika.statics.ordinates import graphs
from statika.statics.state import State
from statika.statics.symmetry.mirror import Mirror, force_sign

# Forces are compared at these shares of each smooth stretch, to this share of the largest.
_PLACES, _ALIKE = (0.137, 0.383, 0.619, 0.871), 1e-10


def parity_of(mirror: Mirror, state: State) -> int:
    """1 if a state's forces are symmetric, −1 if antisymmetric, 0 if neither or none."""
    value, pairs = mirror.frame.field.value, list(_ordinates(mirror, state))
    for reaction in mirror.frame.reactions:
        image = mirror.nodes.get(reaction.node) in mirror.frame.at_node
        facing = float(value(mirror.reflected(state, reaction))) if image else 0
        pairs.append((reaction.direction == "m", float(value(state.value(reaction))), facing))
    size = max(float(value(run.length)) for run in mirror.runs)
    forces = [(a / size, b / size) if turns else (a, b) for turns, a, b in pairs]
    slack = _ALIKE * max(abs(a) for a, _ in forces)
    alike = (k for k in (1, -1) if all(abs(a - k * b) < slack for a, b in forces))
    return next(alike, 0)


def _ordinates(mirror: Mirror, state: State) -> Iterator[tuple[bool, float, float]]:
    """Pairs of M or of N at places that face each other, for symbols of unrelated sizes."""
    axes, value = mirror.frame.axes, mirror.frame.field.value
    lengths = {name: float(value(axis.length)) for name, axis in axes.items()}
    for letter in "MN":
        drawn = {n: graphs(a, state.pieces(n, letter), letter, value) for n, a in axes.items()}
        for name, (run, leg) in mirror.legs.items():
            other, along = mirror.image_of(run)
            spans = ((g, g.spots[0].s, g.spots[-1].s) for g in drawn[name])
            for graph, s in ((g, a + (b - a) * k) for g, a, b in spans for k in _PLACES):
                at = float(value(leg.offset)) + (s if leg.forward else lengths[name] - s)
                at = at if along else float(value(run.length)) - at
                passed = (item for item in other.legs[::-1] if value(item.offset) <= at)
                image, offset, forward = next(passed, other.legs[0])
                at -= float(value(offset))
                at = at if forward else lengths[image.name] - at
                pieces = drawn[image.name]
                facing = next((g for g in pieces if at <= g.spots[-1].s), pieces[-1])
                sign = force_sign(letter, (leg.forward == forward) == along)
                yield letter == "M", graph.function(s), sign * facing.function(at)
