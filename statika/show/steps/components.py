"""The components of the forces that are given by a magnitude and an angle."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from statika.algebra.sample import Expr
from statika.model import numbers
from statika.model.loads import Force, Load
from statika.model.units import FORCE
from statika.show.document import Block, Table
from statika.show.notation import Notation, relation
from statika.show.steps.context import Context
from statika.show.text import Math, Rich
from statika.show.typeset.lines import bracketed
from statika.show.typeset.results import result

_FUNCTIONS = {"x": r"\cos", "y": r"\sin"}


def degrees(notation: Notation, angle: Expr) -> str:
    """An angle in degrees."""
    tex = notation.short(angle)
    bare = angle.is_Symbol or (angle.is_Rational and r"\frac" not in tex and "^" not in tex)
    return (tex if bare else bracketed(tex)) + r"^{\circ}"


def components(context: Context, loads: Sequence[Load]) -> Iterator[Block]:
    """P cos α and P sin α of each such force, with the numbers put in."""
    forces = [load for load in loads if isinstance(load, Force) and load.angle is not None]
    if not forces:
        return
    names, letters = context.names, context.letters
    size, angle = letters.tex("P"), letters.tex("α")
    titles = [
        (Math(rf"{letters.tex('P', axis)} = {size} {function} {angle}"),)
        for axis, function in _FUNCTIONS.items()
    ]
    rows = [
        [names.point(force.at, "on"), *(_component(context.language, force, k) for k in "xy")]
        for force in forces
    ]
    yield context.say("force_components")
    yield Table([context.language.say("head_place"), *titles], rows)


def _component(notation: Notation, force: Force, axis: str) -> Rich:
    """The angle is the acute one that the drawing shows, and the sign says which way it points."""
    size, angle = numbers.exact(force.magnitude), numbers.exact(force.angle)
    watched = notation.watched()
    if angle.is_number:
        size, angle = size * force.senses[axis], force.inclination
    factor = bracketed(watched.short(size)) if size.is_Add else watched.short(size)
    turn = degrees(watched, angle)
    tex = rf"{factor} \cdot {_FUNCTIONS[axis]} {turn}"
    rough = watched.has_rounded
    for side in result(notation, numbers.exact(getattr(force, f"f{axis}")), FORCE):
        tex += f" {relation(rough or side.rounded)} {' '.join(side.chunks)}"
        rough = False
    return (Math(tex),)
