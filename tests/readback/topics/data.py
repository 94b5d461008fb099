"""The opening step: assumptions, the equations of curves, joints, and the places of loads."""

import math
import re

import sympy

import statika as st
from readback import units
from readback.registry import FORMULAS, sentence, table
from readback.tables import assert_cell, maths
from readback.tex import Near, read, sides
from readback.topics.integrals import name_of
from statika.model import numbers
from statika.model.members import Traced
from statika.model.units import Dimension
from statika.show.text import Math

ORDER = re.compile(r" (<|\\leq) ")


def _compared(reader, tex):
    low, sign, high = ORDER.split(tex)
    return read(low)(reader.names).value.real, sign, read(high)(reader.names).value.real


@sentence("assumed")
def assumed(reader, formulas, _):
    """Each is one of the structure's own inequalities, side for side."""
    given = [r for r in dict.fromkeys(reader.structure.assume) if getattr(r, "is_Relational", 0)]
    for tex, relation in zip(formulas, given, strict=True):
        low, sign, high = _compared(reader, tex)
        assert (sign == "<") == ("=" not in relation.rel_op), tex
        for shown, side in ((low, relation.lts), (high, relation.gts)):
            assert math.isclose(shown, reader.number(numbers.exact(side)).real), tex
        reader.seen["assumption"] += 1


@sentence("chain_read")
def chain_read(reader, formulas, _):
    """Each holds at the values that are read, and says that some member has a length."""
    outlines = [reader.outline(member.name) for member in reader.structure.members]
    for tex in formulas:
        low, sign, high = _compared(reader, tex)
        assert sign == "<", tex
        assert low < high, tex
        reader.seen["assumption"] += 1
    for node, members in reader.structure.meeting.items():
        ways = [
            o.tangent(0) if o.member.start == node else -o.tangent(o.length)
            for o in outlines
            if o.member in members and not o.curved
        ]
        assert all(abs(a - b) > 1e-9 for i, a in enumerate(ways) for b in ways[:i]), node


@table("head_member head_axis head_gradient head_stretch")
def curves(reader, rows):
    """The printed equations give the points and the tangents of the outline."""
    traced = [member for member in reader.structure.members if isinstance(member, Traced)]
    for member, ((name,), axis, gradient, stretch) in zip(traced, rows, strict=True):
        assert name == member.name
        outline, parametric = reader.outline(name), len(maths(axis)) > 1
        extent, unit = units.split(maths(stretch)[0])
        variable, limits = extent.split(" = ")
        ends = [0, 1] if parametric else [outline.point(s).real for s in (0, outline.length)]
        for tex, end in zip(limits.split(r"\dots"), ends, strict=True):
            assert read(tex, True)(reader.names).meets(Near(end, 1e-9)), extent
        units.assert_unit(reader, unit, None if parametric or tex.strip() == "0" else units.M)
        for s in (outline.length * k for k in (0, 0.23, 0.61, 1)):
            point = outline.point(s)
            place = outline.trace.parameter(s) if parametric else point.real
            names = reader.names | {variable.lstrip("\\"): place}
            truths = [point.real] * parametric + [point.imag, math.tan(outline.slope(s))]
            for tex, truth in zip(maths(axis) + maths(gradient), truths, strict=True):
                (_, formula), (sign,) = sides(tex)
                assert read(formula, sign != "=")(names).meets(Near(truth, 1e-9)), tex


@sentence("curve_abridged")
def abridged(reader, formulas, member):
    """L is the member's length. The root is whatever the next formula says it is."""
    reader.names[name_of(formulas[0])] = reader.outline(member).length
    reader.scope["root"] = formulas[1]
    reader.seen["abridgement"] += 1


@FORMULAS.append
def root_defined(reader, chains):
    if root := reader.scope.pop("root", None):
        reader.names[name_of(root)] = read(chains[0][1])(reader.names).value.real


@table("head_joint head_place head_joint_law")
def joints(reader, rows):
    listed = [(joint, letter) for joint in reader.structure.joints for letter in joint.frees]
    for (joint, letter), (kind, place, law) in zip(listed, rows, strict=True):
        sprung, (tex,) = letter in joint.stiffnesses, maths(law)
        assert kind == reader.language.say(f"joint_{'sprung' if sprung else 'free'}_{letter}")
        assert place == reader.language.say("at_end", member=joint.member, node=joint.node)
        shown = reader.language.letter(letter)
        if not sprung:
            assert re.fullmatch(rf"{shown}\S* = 0", tex), tex
            continue
        assert f"_{{{shown}}}" in tex
        assert_cell(reader, [Math(sides(tex)[0][-1])], numbers.exact(joint.stiffnesses[letter]))
        measure = units.KNM if letter == "M" else Dimension(1, -1)
        units.assert_unit(reader, units.split(tex)[1], measure)


def load_places(reader, rows):
    """The coordinates that the table of loads gives for each load's point, or for its span."""
    for load, (_, place, _) in zip(reader.solution.loads, rows, strict=True):
        points = [at for at in load.points if not isinstance(at, str)]
        shown = [item for tex in maths(place) for item in units.split(tex)[0].split(r"\dots")]
        letter, by_coordinate = "s", any(isinstance(s, st.At) for _, s in points)
        for (member, s), item in zip(points if shown else (), shown, strict=True):
            outline = reader.outline(member)
            if s in (outline.member.start, outline.member.end) and not by_coordinate:
                continue
            now = s.subs(st.t, 1) if isinstance(s, sympy.Expr) else s
            distance = outline.position(now, load)
            point = outline.point(distance)
            for tex in item.removesuffix(")").split(r"\ (") if r"\ (" in item else [item]:
                *name, value = (side.strip() for side in sides(tex)[0])
                letter = name[0] if name else letter
                truth = {"x": point.real, r"\xi": point.real, "y": point.imag}.get(letter, distance)
                truth = truth if by_coordinate or outline.curved else distance
                assert read(value, True)(reader.names | {"t": 1}).meets(Near(truth, 1e-9)), place
