"""What the opening step says of assumptions, curved axes, joints and values that vary."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import sympy

from statika.algebra.sample import Expr
from statika.algebra.variables import DISTANCE, SLOPE
from statika.model import numbers
from statika.model.along import varies
from statika.model.chains import assumptions_of
from statika.model.joints import Joint
from statika.model.loads import Load
from statika.model.members import Traced
from statika.model.units import LENGTH, LINE_LOAD, MOMENT
from statika.show import abridgement, layout
from statika.show.document import Block, Table
from statika.show.notation import relation
from statika.show.steps.context import Context
from statika.show.steps.data import datum
from statika.show.text import Math, Rich, joined, rich
from statika.show.typeset.lines import aligned
from statika.show.typeset.results import stated
from statika.statics.shapes import Shape, shape_of

# An equation's terms cancel near the springings, so they keep more digits than a result does.
_EQUATION_DIGITS = 6


def assumptions(context: Context) -> Iterator[Block]:
    """What is taken for granted of the symbols."""
    premises = assumptions_of(context.structure)
    for key, facts in (("assumed", premises.stated), ("chain_read", premises.read)):
        if facts:
            relations = [rich(Math(context.language.verbatim(fact.relation))) for fact in facts]
            yield context.say(key, relations=joined(relations, "; "))


def curves(context: Context) -> Iterator[Block]:
    """The equation of each traced axis, and its slope."""
    structure = context.structure
    shapes = [shape_of(structure, m) for m in structure.members if isinstance(m, Traced)]
    if shapes:
        yield context.say("curved_axes")
        header = context.row("head_member", "head_axis", "head_gradient", "head_stretch")
        yield Table(header, [_curve(context, shape) for shape in shapes])


def abridged(context: Context) -> Iterator[Block]:
    """The letters that stand for a curve's length and for the root in it."""
    if short := context.language.abridgement:
        full = context.language.abridged_by(None)
        length, root = full.exact(abridgement.LENGTH), full.exact(abridgement.ROOT)
        yield context.say("curve_abridged", length=length, member=short.member, root=root)
        yield aligned([*stated(full, root, short.root), *stated(full, length, short.length)])


def _curve(context: Context, shape: Shape) -> list[Rich]:
    language, letters = context.language.to_digits(_EQUATION_DIGITS), context.letters

    def equation(name: str, value: Expr) -> Rich:
        watched = language.watched()
        long = layout.is_long(value) and language.rounds(value)
        tex = watched.rounded(sympy.expand(value)) if long else watched.verbatim(value)
        return (Math(f"{name} {relation(watched.has_rounded)} {tex}"),)

    coordinates = {"x": shape.x, "y": shape.y}.items()
    axis = [equation(letters.tex(k), value) for k, value in coordinates if value != shape.variable]
    gradient = language.verbatim(sympy.tan(SLOPE))
    limits = r" \dots ".join(map(context.language.short, shape.limits))
    unit = language.unit_after(shape.limits[1], LENGTH if len(axis) == 1 else None)
    stretch = Math(f"{language.verbatim(shape.variable)} = {limits}{unit}")
    return [(shape.member,), joined(axis, "; "), equation(gradient, shape.gradient), (stretch,)]


def joints(context: Context) -> Iterator[Block]:
    """What each joint frees, or passes on through a spring."""
    listed = context.structure.joints
    if listed:
        header = context.row("head_joint", "head_place", "head_joint_law")
        yield Table(header, [_joint(context, joint, k) for joint in listed for k in joint.frees])
    for letter in (k for k in "MTN" if any(k in joint.stiffnesses for joint in listed)):
        yield context.say(f"joint_stiffness_{letter}", k=context.names.joint_stiffness(letter))


def _joint(context: Context, joint: Joint, letter: str) -> list[Rich]:
    names, say = context.names, context.language.say
    place = names.point((joint.member, joint.node))
    if letter not in joint.stiffnesses:
        force = context.letters.tex(context.language.letter(letter))
        return [say(f"joint_free_{letter}"), place, (Math(f"{force} = 0"),)]
    stiffness, dimension = joint.stiffnesses[letter], MOMENT if letter == "M" else LINE_LOAD
    value = datum(names, names.joint_stiffness(letter), stiffness, dimension)
    per_radian = letter == "M" and context.language.units and numbers.exact(stiffness).is_number
    return [say(f"joint_sprung_{letter}"), place, rich(value, "/rad" if per_radian else ())]


def variables(context: Context, loads: Sequence[Load]) -> Iterator[Block]:
    """What the variables in the data's formulas mean."""
    parts: list[Any] = [*context.structure.sections, *loads]
    formulas = [value for part in parts for value in part.arguments().values() if varies(value)]
    meanings = {DISTANCE: "means_distance", SLOPE: "means_slope"}
    if any(isinstance(member, Traced) for member in context.structure.members):
        del meanings[SLOPE]  # It comes with the equations of the curves.
    used = [
        context.language.say(key)
        for variable, key in meanings.items()
        if any(formula.has(variable) for formula in formulas)
    ]
    if used:
        yield context.say("formula_variables", meanings=joined(used, "; "))
