"""The deflected shape of a solution, with its largest displacement written in."""

from __future__ import annotations

from typing import Any

import sympy

from statika.methods.force.elastic import ElasticSolution
from statika.model.outline import Outline
from statika.show.drawing import lettering
from statika.show.drawing.scenes import Scenes
from statika.show.drawing.shapes import Drawing
from statika.show.drawing.traces import exact_traces

_POINTS = 60


def deflected(scenes: Scenes, solution: Any) -> Drawing:
    """Draw how a structure moves under its loads."""
    structure = scenes.structure
    moves: dict[str, list[tuple[float, complex]]] = {}
    candidates = []
    for member in structure.members:
        name = member.name
        if isinstance(solution, ElasticSolution):
            frame = solution.frame
            runs = [
                exact_traces(frame.axes[name], solution.shape(name), k, scenes.sample(frame))
                for k in "xy"
            ]
            us, vs = ([point for trace in run for point in trace.points] for run in runs)
            moves[name] = [(s, complex(u, v)) for (s, u), (_, v) in zip(us, vs, strict=True)]
            for letter, run in zip("uv", runs, strict=True):
                candidates += [
                    (abs(p.size), letter, name, p.s, p.value) for t in run for p in t.spots
                ]
            continue
        length = Outline.of(structure, member, scenes.value).length
        places = [length * i / _POINTS for i in range(_POINTS + 1)]
        moves[name] = list(
            zip(places, solution._moves_along(name, places, scenes.value.values), strict=True)
        )
        for s, move in moves[name]:
            candidates += [
                (abs(v), k, name, s, sympy.Float(v))
                for k, v in (("u", move.real), ("v", move.imag))
            ]
    _, letter, name, s, value = max(candidates, key=lambda candidate: candidate[0])
    text = lettering.equals(lettering.name(letter), value, scenes.language)
    if value.is_Float and scenes.value.values:  # A number at sample proportions would mislead.
        text = lettering.name(letter, "max")
    return scenes.shape(moves, text, (name, s))
