"""Which drawing goes with which thing."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

import sympy

from statika.capacity.hypotheses import huber_mises, tresca
from statika.capacity.stress_profile import StressProfile
from statika.methods.force.solution import Solution
from statika.methods.influence.line import InfluenceLine
from statika.methods.weights.chain import ElasticWeights
from statika.methods.weights.conjugate import ConjugateBeam
from statika.model.errors import ModelError, check_option
from statika.model.loads import check_loads
from statika.model.messages import Message
from statika.model.numbers import Number
from statika.model.part import Part, check_items
from statika.model.quantities import DIAGRAMS, Displacement, Quantity, Reaction
from statika.model.structure import Structure
from statika.sections.shape import Shape
from statika.show.drawing import lettering
from statika.show.drawing.deflected import deflected
from statika.show.drawing.lines import influence_drawing, weights_drawing
from statika.show.drawing.scenes import Scenes, redundant_names, state_reactions
from statika.show.drawing.sections import limits_drawing, profile_drawing, shape_drawing
from statika.show.drawing.shapes import Drawing
from statika.show.drawing.traces import numeric_traces
from statika.show.words import Language
from statika.statics.state import State

Values = Mapping[Any, Number] | None


def drawing_of(
    thing: Any,
    what: Any,
    language: Language,
    values: Values,
    names: Mapping[Quantity, str] | None = None,
) -> Drawing:
    """Lay out the drawing that ``plot`` was asked for."""
    if isinstance(thing, Shape):
        return shape_drawing(thing, language, values)
    if isinstance(thing, StressProfile):
        return profile_drawing(thing, language)
    hypotheses = list(thing) if type(thing) in (list, tuple) else [thing]
    if hypotheses and all(item is huber_mises or item is tresca for item in hypotheses):
        return limits_drawing(hypotheses, what, language)
    if isinstance(thing, Solution) and what in (None, "structure"):
        thing, what = thing.structure, thing.loads
    if isinstance(thing, ConjugateBeam):
        thing, what = thing
    if isinstance(thing, Structure):
        example = Message("or_join", first="Force('A', fy=-10)", second="Displacement('A', 'y')")
        parts = check_items("plot", Message("the_list"), what or (), Part, example)
        marked = [part for part in parts if isinstance(part, Quantity)]
        loads = check_loads("plot", [part for part in parts if not isinstance(part, Quantity)])
        for part in parts:
            _check_place(thing, part)
        return Scenes(thing, parts, language, values, names).scheme(loads, marked)
    if isinstance(thing, InfluenceLine):
        return influence_drawing(
            Scenes(thing.structure, [thing.quantity], language, values, names), thing
        )
    if isinstance(thing, ElasticWeights):
        parts_ = [*thing.solution.loads, *(Displacement(at, "y") for at in thing.points)]
        return weights_drawing(Scenes(thing.solution.structure, parts_, language, values), thing)
    views = _views(thing, language, values)
    what = next(iter(views)) if what is None else what
    check_option("plot", "unknown_drawing", what, views)
    return views[what]()


def _check_place(structure: Structure, part: Any) -> None:
    """Refuse a load or a quantity that names something the structure lacks."""
    at = getattr(part, "at", None) or getattr(part, "node", None)
    if isinstance(at, str):
        structure.node(at, part)
    elif at or hasattr(part, "member"):
        structure.member(at[0] if at else part.member, part)


def _views(thing: Any, language: Language, values: Values) -> dict[str, Callable[[], Drawing]]:
    """The drawings of a solution or a state by name, the default first."""
    state = (
        thing.state if isinstance(thing, Solution) else thing if isinstance(thing, State) else None
    )
    # NumericSolution goes by its name here, since importing it would load NumPy.
    if state is None and type(thing).__name__ != "NumericSolution":
        raise ModelError.of("cannot_plot", thing=repr(thing))
    structure, loads = (
        (state.frame.structure, state.actions.loads) if state else (thing.structure, thing.loads)
    )
    released = state.released if state else ()
    scenes = Scenes(structure, [*loads, *getattr(thing, "redundants", released)], language, values)

    def diagram(letter: str) -> Callable[[], Drawing]:
        return lambda: scenes.diagram(
            scenes.traces(state, letter) if state else numeric_traces(thing, letter), letter
        )

    def reactions() -> Drawing:
        found = state_reactions(state) if state else _numeric_reactions(thing)
        names = {
            quantity: (*name, lettering.Run(" = 1"))
            for quantity, name in redundant_names(released).items()
            if state and state[quantity] == 1
        }
        return scenes.forces(loads, found, scenes.describe("alt_reactions"), released, names)

    views = {name: diagram(letter) for name, letter in DIAGRAMS.items()} | {"reactions": reactions}
    if isinstance(thing, State):
        return views
    views = {
        "structure": lambda: scenes.scheme(loads),
        **views,
        "deflection": lambda: deflected(scenes, thing),
    }
    if isinstance(thing, Solution):
        names = redundant_names(thing.redundants)
        views["primary"] = lambda: scenes.forces(
            loads, {}, scenes.describe("alt_primary"), thing.redundants, names
        )
    return views


def _numeric_reactions(solution: Any) -> dict[Reaction, Any]:
    asked = (Reaction(node, axis) for node in solution.structure.supported for axis in "xym")
    found = {reaction: solution[reaction] for reaction in asked}
    return {
        r: sympy.Float(f"{value:.10g}")
        for r, value in found.items()
        if abs(value) > solution._noise
    }
