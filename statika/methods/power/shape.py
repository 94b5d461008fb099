"""The deflected shape of a power-law member, integrated in floats for drawing."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import sympy

from statika.algebra.roots import evaluator
from statika.algebra.sample import Sample
from statika.methods.power.laws import Laws
from statika.methods.power.quadrature import odd_power
from statika.model.results import Graph, Spot
from statika.statics.pieces import overlay
from statika.statics.state import State

_STEPS = 600


def integrated(
    laws: Laws, state: State, member: str, move: complex, turn: float, sample: Sample
) -> Iterator[tuple[Graph, Graph]]:
    """The displacements along a member whose start moves by x + iy and turns as given."""
    axis = state.frame.axes[member]
    distance, parameter = axis.ruler(sample)
    own = [law for law in laws.powers if law.axis is axis]
    for law in own:
        law.require_plain()
    powers = {
        law.letter: [float(sample.expression(value)) for value in (law.stiffness, law.n)]
        for law in own
    }
    tx, ty = (evaluator(part, sample, math) for part in axis.tangent)
    pieces = state.pieces(member), laws.linear_part(state).strains(member)
    for forces, linear in overlay(axis, *pieces):
        functions = {k: [evaluator(p[k], sample, math) for p in (forces, linear)] for k in "NTM"}
        start, end = (distance(float(sample(stop.u))) for stop in (forces.start, forces.end))
        step, moves = (end - start) / _STEPS, [move]
        for i in range(_STEPS):
            u = parameter(start + (i + 0.5) * step)
            stretch, slip, curvature = (
                strain(u) + (odd_power(force(u) / powers[k][0], powers[k][1]) if k in powers else 0)
                for k, (force, strain) in functions.items()
            )
            slope = turn + curvature * step / 2 - slip
            move += complex(stretch, slope) * complex(tx(u), ty(u)) * step
            turn += curvature * step
            moves.append(move)
        yield (
            _graph(member, start, step, [move.real for move in moves]),
            _graph(member, start, step, [move.imag for move in moves]),
        )


def _graph(member: str, start: float, step: float, sizes: Sequence[float]) -> Graph:
    def function(s: float) -> float:
        index = min(int((s - start) / step), _STEPS - 1)
        return sizes[index] + (sizes[index + 1] - sizes[index]) * ((s - start) / step - index)

    peaks = (
        i for i in range(1, _STEPS) if (sizes[i] - sizes[i - 1]) * (sizes[i + 1] - sizes[i]) < 0
    )
    spots = [Spot(start + i * step, sizes[i], sympy.Float(sizes[i])) for i in (0, *peaks, _STEPS)]
    return Graph(member, function, spots)
