"""Which drawing goes with which thing. A kind of thing registers its own."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial, singledispatch
from typing import Any

from statika.algebra.sample import Expr
from statika.capacity.hypotheses import huber_mises, tresca
from statika.capacity.stress_profile import StressProfile
from statika.methods.force.solution import Solution
from statika.methods.influence.line import InfluenceLine
from statika.methods.weights.chain import ElasticWeights
from statika.methods.weights.conjugate import ConjugateBeam
from statika.model.errors import ModelError, check_option
from statika.model.loads import check_loads
from statika.model.members import Straight
from statika.model.messages import Message
from statika.model.part import Placed, check_items
from statika.model.quantities import DIAGRAMS, Displacement, Quantity
from statika.model.results import Forces, Solved, Values
from statika.model.structure import Structure
from statika.model.units import LENGTH, NUMBER
from statika.sections.shape import Shape
from statika.show.drawing import lettering
from statika.show.drawing.deflected import deflected
from statika.show.drawing.lines import influence_drawing, weights_drawing
from statika.show.drawing.motion import motion_drawing
from statika.show.drawing.pressure import pressure_drawing
from statika.show.drawing.scenes import Scenes
from statika.show.drawing.sections import limits_drawing, profile_drawing, shape_drawing
from statika.show.drawing.shapes import Drawing
from statika.show.words import Language
from statika.statics.stability.mechanism import motion_of
from statika.statics.state import State

#: A result's drawings by name, the default first.
Views = dict[str, Callable[[], Drawing]]


@dataclass(frozen=True)
class Setting:
    """How the drawings were asked for."""

    language: Language
    values: Values = None
    names: Mapping[Quantity, str] | None = None
    #: The values whose length tells whether whole-number data can keep to fractions.
    results: Sequence[Expr] = ()

    def scenes(self, structure: Structure, parts: Iterable[Any]) -> Scenes:
        """The drawings of a structure with some loads and quantities."""
        listed = list(parts)
        language = self.language.fitted(structure, listed, self.results)
        language = language.numbered(replace(language.numerals, uniform=True))
        return Scenes(structure, listed, language, self.values, self.names)


@singledispatch
def drawing_of(thing: Any, what: Any, setting: Setting) -> Drawing:
    """Lay out the drawing that ``plot`` was asked for."""
    hypotheses = list(thing) if type(thing) in (list, tuple) else [thing]
    if hypotheses and all(item is huber_mises or item is tresca for item in hypotheses):
        return limits_drawing(hypotheses, what, setting.language)
    raise ModelError.of("cannot_plot", thing=repr(thing))


@drawing_of.register
def _shape(thing: Shape, what: Any, setting: Setting) -> Drawing:
    return shape_drawing(thing, setting.language, setting.values)


@drawing_of.register
def _profile(thing: StressProfile, what: Any, setting: Setting) -> Drawing:
    return profile_drawing(thing, setting.language)


@drawing_of.register
def _scheme(thing: Structure, what: Any, setting: Setting) -> Drawing:
    if isinstance(what, str):
        if what != "mechanism":
            raise ModelError.of("bad_scheme", what=repr(what))
        return motion_drawing(setting.scenes(thing, ()), motion_of(thing))
    example = Message("or_join", first="Force('A', fy=-10)", second="Displacement('A', 'y')")
    parts = check_items("plot", Message("the_list"), what or (), Placed, example)
    marked = [part for part in parts if isinstance(part, Quantity)]
    loads = check_loads("plot", [part for part in parts if not isinstance(part, Quantity)])
    for part in parts:
        thing.check_place(part)
    return setting.scenes(thing, parts).scheme(loads, marked)


@drawing_of.register
def _conjugate(thing: ConjugateBeam, what: Any, setting: Setting) -> Drawing:
    return _scheme(*thing, setting)


@drawing_of.register
def _line(thing: InfluenceLine, what: Any, setting: Setting) -> Drawing:
    return influence_drawing(setting.scenes(thing.structure, [thing.quantity]), thing)


@drawing_of.register
def _weights(thing: ElasticWeights, what: Any, setting: Setting) -> Drawing:
    parts = [*thing.solution.loads, *(Displacement(at, "y") for at in thing.points)]
    return weights_drawing(setting.scenes(thing.solution.structure, parts), thing)


@drawing_of.register
def _result(thing: Forces, what: Any, setting: Setting) -> Drawing:
    views = views_of(thing, setting)
    what = next(iter(views)) if what is None else what
    check_option("plot", "unknown_drawing", what, views)
    return views[what]()


def _force_views(forces: Forces, scenes: Scenes) -> Views:
    def reactions() -> Drawing:
        return scenes.forces(forces.loads, forces.reactions(), scenes.describe("alt_reactions"))

    diagrams = {name: partial(scenes.diagram, forces, letter) for name, letter in DIAGRAMS.items()}
    arched = not all(isinstance(member, Straight) for member in forces.structure.members)
    pressure = {"pressure": partial(pressure_drawing, scenes, forces)} if arched else {}
    return {**diagrams, "reactions": reactions, **pressure}


def _solved_views(solved: Solved, scenes: Scenes) -> Views:
    return {
        "structure": partial(scenes.scheme, solved.loads),
        **_force_views(solved, scenes),
        "deflection": partial(deflected, scenes, solved, LENGTH),
    }


@singledispatch
def views_of(result: Forces, setting: Setting) -> Views:
    """The drawings of a result. The protocol gives these, and a method may add more."""
    return _force_views(result, setting.scenes(result.structure, result.loads))


@views_of.register
def _any_solution(result: Solved, setting: Setting) -> Views:
    return _solved_views(result, setting.scenes(result.structure, result.loads))


@views_of.register
def _force_method(result: Solution, setting: Setting) -> Views:
    scenes = setting.scenes(result.structure, [*result.loads, *result.redundants])

    def primary() -> Drawing:
        released, description = result.redundants, scenes.describe("alt_primary")
        return scenes.forces(
            result.loads, {}, description, released, scenes.redundant_names(released)
        )

    return {**_solved_views(result, scenes), "primary": primary}


@views_of.register
def _state(result: State, setting: Setting) -> Views:
    scenes = setting.scenes(result.structure, [*result.loads, *result.redundants])
    acting = [quantity for quantity in result.redundants if result[quantity] != 0]
    alone = len(acting) == 1 and not result.loads
    per = NUMBER if not acting else acting[0].dimension if alone else None

    def reactions() -> Drawing:
        names = {
            quantity: (*name, lettering.Run(" = 1"))
            for quantity, name in scenes.redundant_names(result.redundants).items()
            if result[quantity] == 1
        }
        description = scenes.describe("alt_reactions")
        values = result.reactions()
        return scenes.forces(result.loads, values, description, result.redundants, names, per=per)

    def diagram(letter: str) -> Drawing:
        shown, subscript = scenes.language.letter(letter), _state_subscript(result)
        title = lettering.own(scenes.language, shown, subscript) if subscript else ()
        return scenes.diagram(result, letter, title, per=per)

    diagrams = {name: partial(diagram, letter) for name, letter in DIAGRAMS.items()}
    return {**diagrams, "reactions": reactions}


def _state_subscript(state: State) -> str:
    """The number of a unit state, P for the load state, and nothing for any other."""
    acting = [str(i) for i, quantity in enumerate(state.redundants, 1) if state[quantity] != 0]
    if state.redundants and not acting:
        return "P"
    return acting[0] if len(acting) == 1 and not state.loads else ""
