"""Checking whatever a page solved by the force method against the stiffness method."""

from dataclasses import fields, is_dataclass, replace

import sympy
from random_models import assert_agree

import statika as st
from statika.methods.force.elastic import ElasticSolution
from statika.model.numbers import exact
from statika.model.outline import Outline
from statika.show.drawing.proportions import Proportions


def substituted(part, values):
    """A part of a model with numbers in place of its symbols."""
    if isinstance(part, sympy.Expr):
        return part.xreplace(values)
    if isinstance(part, tuple):
        return tuple(substituted(item, values) for item in part)
    if hasattr(part, "items"):
        return {key: substituted(item, values) for key, item in part.items()}
    if is_dataclass(part):
        return replace(
            part, **{f.name: substituted(getattr(part, f.name), values) for f in fields(part)}
        )
    return part


def _check_solution(solution):
    values = Proportions(solution.structure, solution.loads, None).values
    structure = substituted(solution.structure, values)
    numeric = st.solve_numeric(structure, substituted(solution.loads, values))
    forces = [st.Reaction(node, axis) for node in structure.supported for axis in "xym"]
    forces += [
        k(m.name, m.start) for m in structure.members for k in (st.Moment, st.Shear, st.Normal)
    ]
    moves = [st.Displacement(node, axis) for node in structure.nodes for axis in "xy"]
    sized = all(map(structure.section_of, structure.members))
    for asked in (forces, moves) if sized else (forces,):
        assert_agree([solution[q].xreplace(values) for q in asked], [numeric[q] for q in asked])


def _check_line(line):
    values = Proportions(line.structure, [line.quantity], None).values
    structure, leg = substituted(line.structure, values), line.path.legs[0]
    member = structure.member(leg.axis.member.name)
    length = Outline.of(structure, member).length
    at = (member.name, length * (0.6877 if leg.backwards else 0.3123))
    if leg.on_plan:  # On a parabola the path is measured horizontally.
        start, end = (exact(structure.nodes[node][0]) for node in leg.nodes)
        at = member.name, st.At(x=start + (end - start) * sympy.Rational("0.3123"))
        length = abs(float(end - start))
    load = st.Force(at, fy=-1) if line.load == "force" else st.Couple(at, -1)
    expected = st.solve_numeric(structure, [load])[substituted(line.quantity, values)]
    assert_agree([line(line.x).xreplace(values).subs(line.x, 0.3123 * length)], [expected])


def second_opinion(namespace):
    """Check the elastic solutions and direct influence lines of a page, and count them."""
    count = 0
    for value in namespace.values():
        items = (
            value.values()
            if type(value) is dict
            else value
            if type(value) in (list, tuple)
            else [value]
        )
        for item in items:
            if isinstance(item, ElasticSolution):
                _check_solution(item)
                count += 1
            elif isinstance(item, st.InfluenceLine) and item.cross_beams is None:
                _check_line(item)
                count += 1
    return count
