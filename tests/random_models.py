"""Random structures with every kind of member, support and load, from a seeded generator."""

import math
import random
import warnings
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

import pytest
from sympy import Max, Piecewise, Rational, cos, exp, pi, sin, sqrt

import statika as st
from statika.model.outline import Outline

# Steps of whole length keep most closed forms rational; the last two do not.
STEPS = [(4, 0), (3, 0), (0, 3), (0, -4), (3, 4), (4, -3), (-4, 3), (6, 0), (2, 2), (2, -1)]


def section(rng):
    return st.Elastic(
        EI=rng.randint(1, 9) * 100,
        EA=rng.choice([None, rng.randint(1, 9) * 500]),
        GA=rng.choice([None, None, None, rng.randint(1, 9) * 400]),
    )


def member(rng, nodes, start, end, arcs, sections):
    hinged = rng.choice([None] * 6 + ["start", "end"])
    kind = rng.random()
    if arcs and kind < 0.2:
        (x0, y0), (x1, y1) = nodes[start], nodes[end]
        bulge = Fraction(rng.choice([-3, -2, -1, 1, 2, 3]), 4)
        through = (
            Fraction(x0 + x1, 2) + bulge * (y0 - y1),
            Fraction(y0 + y1, 2) + bulge * (x1 - x0),
        )
        return st.Arc(start, end, through, section=sections(rng), hinged=hinged)
    if kind > 0.88:
        return st.Bar(start, end, sections(rng))
    return st.Beam(start, end, sections(rng), hinged)


def supports(rng, node):
    along = rng.choice(["x", "y", (1, 2), (3, -4)])
    spring = st.Spring(
        node, **{key: rng.randint(1, 9) * 20 for key in rng.sample(["kx", "ky", "km"], 2)}
    )
    return rng.choice(
        [
            [st.Fixed(node)],
            [st.Fixed(node)],
            [st.Pinned(node)],
            [st.Roller(node, along)],
            [st.Guided(node, along)],
            [st.Support(node, rng.choice(["m", "xm", "y"]))],
            [spring],
            [st.Roller(node, along), spring],
        ]
    )


def candidate(rng, size, arcs, sections):
    nodes, pairs = {"A": (0, 0)}, []
    while len(nodes) <= size:
        origin, (dx, dy) = rng.choice(list(nodes)[-2:]), rng.choice(STEPS)
        point = nodes[origin][0] + dx, nodes[origin][1] + dy
        if point not in nodes.values():
            name = chr(ord("A") + len(nodes))
            nodes[name] = point
            pairs.append(rng.sample([origin, name], 2))
    extra = rng.sample(list(nodes), 2)
    if rng.random() < 0.4 and extra not in pairs and extra[::-1] not in pairs:
        pairs.append(extra)
    return st.Structure(
        nodes,
        [member(rng, nodes, *pair, arcs, sections) for pair in pairs],
        [
            s
            for node in rng.sample(list(nodes), min(len(nodes), rng.randint(2, 3)))
            for s in supports(rng, node)
        ],
        [node for node in nodes if rng.random() < 0.08],
    )


def place(rng, structure, name):
    """A distance inside a member, in halves."""
    length = Outline.of(structure, structure.member(name)).length
    return Fraction(rng.randint(1, max(1, int(2 * length - 0.01))), 2)


def load(rng, structure, imposed):
    chosen = rng.choice(structure.members)
    name, value = chosen.name, rng.choice([-9, -5, -2, 3, 7])
    at = (name, rng.choice([place(rng, structure, name)] * 3 + [chosen.start, chosen.end]))
    held = rng.choice(structure.supports)
    options = [
        st.Force(rng.choice(list(structure.nodes)), value, rng.randint(-9, 9)),
        st.Force(at, rng.randint(-9, 9), value),
        st.Couple(at, value),
        st.Distributed(name, qy=value),
        st.Distributed(
            name, qx=(value, 1), qn=(2, value), span=(place(rng, structure, name), chosen.end)
        ),
        st.Distributed(
            name, per="projection", **{rng.choice(["qx", "qy"]): (value, rng.choice([value, 0]))}
        ),
    ]
    if imposed:
        options += [
            st.Temperature(name, "1e-3", value, 10, "0,5"),
            st.Misfit(name, Fraction(value, 100)),
            st.Settlement(
                held.node, **{rng.choice(["dx", "dy", "rotation"]): Fraction(value, 100)}
            ),
        ]
    return rng.choice(options)


def model(seed, arcs=True, imposed=True, sections=section, largest=4):
    """A stable structure with loads. The stiffness method decides what is stable.

    Its members may overlap and its springs be idle, so the test that asks for it is not warned.
    """
    warnings.simplefilter("ignore", st.ModelWarning)
    rng = random.Random(seed)
    while True:
        structure = candidate(rng, rng.randint(1, largest), arcs, sections)
        loads = [load(rng, structure, imposed) for _ in range(rng.randint(1, 4))]
        try:
            st.solve_numeric(with_sections(structure, elastic_twin), loads)
        except st.ModelError:
            continue
        return structure, loads


def shape(rng, structure, item, axes):
    """A positive function along a member. With ``axes`` it may depend on the slope."""
    u = st.s / math.ceil(Outline.of(structure, item).length + 0.01)
    third = Rational(1, 3)
    options = [
        1 + u,
        (2 - u) ** 3,
        1 + 3 * u**2,
        1 + sin(pi * u),
        Piecewise((2, u < third), (1, True)),
        Piecewise(((2 - 3 * u) ** 3, u < third), (1, True)),
        rng.choice([1 + abs(3 * u - 1), Max(1, 3 * u), exp(-u), sqrt(1 + u)]),
    ]
    (x0, _), (x1, _) = structure.nodes[item.start], structure.nodes[item.end]
    if axes and isinstance(item, st.Parabola):
        return rng.choice([1 / cos(st.slope)] * 4 + [cos(st.slope), *rng.sample(options, 2)])
    if axes and x0 != x1:
        options += [2 + sin(st.slope), Piecewise((2, st.slope > 0), (1, True))]
    return rng.choice(options)


def coordinate(rng, structure, item, parts=4):
    """A point inside a member by its x or y. An arc may have several such points, or none."""
    (x0, y0), (x1, y1) = structure.nodes[item.start], structure.nodes[item.end]
    share = Fraction(rng.randint(1, parts - 1), parts)
    if x0 == x1 or (y0 != y1 and rng.random() < 0.2):
        return st.At(y=y0 + share * (y1 - y0))
    return st.At(x=x0 + share * (x1 - x0))


def joint(rng, name, node):
    letters = rng.choice(["M", "M", "T", "T", "N", "N", "MT", "MN", "TN", "MTN"])
    springs = {letter: rng.randint(1, 9) * 30 for letter in letters if rng.random() < 0.6}
    return st.Joint(name, node, letters, springs or None)


def enriched(rng, structure, axes):
    """The structure with some parabolas, varying stiffnesses and joints."""

    def bent(item):
        (x0, y0), (x1, y1) = structure.nodes[item.start], structure.nodes[item.end]
        if not axes or not isinstance(item, st.Beam) or x0 == x1 or rng.random() < 0.75:
            return item
        through = Fraction(x0 + x1, 2), Fraction(y0 + y1, 2) + rng.choice([-2, -1, 1, 2])
        return st.Parabola(item.start, item.end, through, item.section, item.hinged)

    def varied(item):
        given = {key: k for key in ("EI", "EA", "GA") if (k := getattr(item.section, key))}
        if rng.random() < 0.3:
            key = rng.choice(["EI", *given])
            given[key] *= shape(rng, structure, item, axes)
        return replace(item, section=st.Elastic(**given))

    ends = [(item.name, node) for item in structure.members for node in (item.start, item.end)]
    joints = [joint(rng, *end) for end in rng.sample(ends, rng.choice([0, 1, 1, 2]))]
    members = [varied(bent(item)) for item in structure.members]
    return replace(structure, members=members, hinges=[*structure.hinges, *joints])


def rich_load(rng, structure, axes):
    item, value = rng.choice(structure.members), rng.choice([-9, -5, -2, 3, 7])
    name, level = item.name, value * shape(rng, structure, item, axes)
    inside = coordinate(rng, structure, item) if axes else place(rng, structure, name)
    span = rng.choice([None, None, (inside, item.end), (item.start, inside)])
    options = [
        st.Distributed(name, span=span, **{rng.choice(["qx", "qy", "qn"]): level}),
        st.Distributed(name, qy=level, per="projection", span=span),
        st.Distributed(name, qy=rng.choice([value, (value, 0)]), per="projection", span=span),
        st.Force((name, inside), rng.randint(-9, 9), value),
        st.Temperature(name, "1e-3", level, 10, "0,5"),
        st.Temperature(name, "1e-3", value, 10, shape(rng, structure, item, axes) / 2),
    ]
    return rng.choice(options)


def rich_candidate(rng, axes=True):
    """A problem with the parts of :func:`rich_model` that may be a mechanism, or be refused."""
    structure = enriched(rng, candidate(rng, rng.randint(1, 3), rng.random() < 0.3, section), axes)
    loads = [rich_load(rng, structure, axes) for _ in range(rng.randint(1, 2))]
    return structure, [*loads, load(rng, structure, True)]


def rich_model(seed, axes=True):
    """Like :func:`model`, with joints, parabolas, and values that vary along members.

    Without ``axes`` it has no parabola, slope or coordinate, and so can be turned.
    """
    warnings.simplefilter("ignore", st.ModelWarning)
    rng = random.Random(f"rich {seed}")
    while True:
        with suppress(st.ModelError):
            problem = rich_candidate(rng, axes)
            st.solve_numeric(*problem)
            return problem


def on_the_sheet(rng, structure, loads, axes):
    """The problem with supports and hinges inside members, chained loads and factors."""

    def site():
        item = rng.choice(structure.members)
        if isinstance(item, st.Parabola) or (axes and rng.random() < 0.3):
            return item.name, coordinate(rng, structure, item, 7)
        return item.name, Fraction(rng.choice([2, 4, 5]), 3)

    held = supports(rng, site()) if rng.random() < 0.7 else []
    hinges = [site()] if rng.random() < 0.5 else []
    loads = [rng.choice([1, Fraction(27, 20), -2]) * item for item in loads]
    if held and rng.random() < 0.3:
        loads.append(st.Settlement(held[0].node, dy=Fraction(-1, 50)))
    if chains := [meeting for meeting in structure.meeting.values() if len(meeting) > 1]:
        names = [item.name for item in rng.sample(rng.choice(chains), 2)]
        level = rng.choice([-3, (0, -6), -(st.s**2) / 9])
        loads.append(st.Distributed(names, **{rng.choice(["qx", "qy", "qn"]): level}))
    lists = {"supports": [*structure.supports, *held], "hinges": [*structure.hinges, *hinges]}
    return replace(structure, **lists), loads


def sheet_model(seed, axes=True):
    """A :func:`rich_model`, stated as on a sheet."""
    problem, rng = rich_model(seed, axes), random.Random(f"sheet {seed}")
    while True:
        with suppress(st.ModelError):
            stated = on_the_sheet(rng, *problem, axes)
            st.solve_numeric(*stated)
            return stated


def elastic_twin(law):
    """An elastic section that is rigid where this one is."""
    if isinstance(law, st.Elastic):
        return law
    return st.Elastic(EI=law.inertia and 300, EA=law.area and 2000)


def with_sections(structure, change):
    return replace(
        structure, members=[replace(m, section=change(m.section)) for m in structure.members]
    )


def quantities(structure, seed=0):
    """Every reaction and node displacement, and forces and motions at a point of each member."""
    rng = random.Random(seed)
    asked = [st.Reaction(node, axis) for node in structure.supported for axis in "xym"]
    asked += [st.Displacement(node, axis) for node in structure.nodes for axis in "xy"]
    for item in structure.members:
        for s in (place(rng, structure, item.name), rng.choice([item.start, item.end])):
            side = rng.choice(["before", "after"])
            asked += [kind(item.name, s, side) for kind in (st.Moment, st.Shear, st.Normal)]
            asked += [
                st.Displacement((item.name, s), rng.choice("xy")),
                st.Rotation((item.name, s)),
            ]
    return [*asked, st.ChordRotation(*list(structure.nodes)[:2])]


def assert_agree(found, expected, tolerance=1e-8):
    """Two lists of values agree to a share of the largest."""
    found, expected = list(map(float, found)), list(map(float, expected))
    scale = max([1e-3, *map(abs, expected)])
    assert found == pytest.approx(expected, rel=0, abs=tolerance * scale)
