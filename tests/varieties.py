"""Homework beyond prismatic members: values that vary along a member, arches and joints.

Each function takes the ``Data`` of :mod:`problems`. Most also take a plain problem to change.
"""

from dataclasses import replace

from sympy import Piecewise, Rational, S, Symbol, cos, pi, sin

import statika as st
from statika import s
from statika.model.numbers import exact

ALPHA, WARMTH = Symbol("alpha", positive=True), Symbol("t_0", positive=True)


class Unsuitable(Exception):
    """The plain problem has no place for the change."""


def _square_member(data, structure):
    """A level or upright beam, its length, and the component of a load across it."""
    found = []
    for member in structure.members:
        (x0, y0), (x1, y1) = (map(exact, structure.nodes[n]) for n in (member.start, member.end))
        if isinstance(member, st.Beam) and (x0 == x1 or y0 == y1):
            found.append((member, abs(x1 - x0) + abs(y1 - y0), "qx" if x0 == x1 else "qy"))
    if not found:
        raise Unsuitable
    return data.rng.choice(found)


def polynomials(u):
    return [u**2, 4 * u * (1 - u), 1 - u**2, u**3, u**4 + u]


def sines(u):
    return [sin(pi * u), sin(pi * u), sin(pi * u / 2), cos(pi * u / 2), sin(2 * pi * u)]


def pieces(u):
    half = u < S.Half
    return [
        Piecewise((2 * u, half), (2 - 2 * u, True)),
        Piecewise((2 * u, half), (1, True)),
        Piecewise((1, half), (2, True)),
        Piecewise((4 * u**2, half), (0, True)),
        abs(2 * u - 1),
    ]


def loaded(shapes, data, structure, loads):
    """The first load gives way to one of these shapes."""
    member, length, component = _square_member(data, structure)
    level = exact(data.load(0)) * (1 if component == "qx" else -1)
    intensity = level * data.rng.choice(shapes(s / length))
    return structure, [st.Distributed(member.name, **{component: intensity}), *loads[1:2]]


def heated(data, structure, loads):
    """A temperature that varies along a member, with or without a force."""
    member, length, _ = _square_member(data, structure)
    alpha, warmth, depth = {
        "whole": ("1e-5", 30, S.Half),
        "decimal": ("1.2e-5", Rational(45, 2), Rational(7, 20)),
        "symbolic": (ALPHA, WARMTH, data.length(1) / 10),
    }[data.kind]
    u = s / length
    bottom = warmth * data.rng.choice([u, 1 - u, 4 * u * (1 - u), sin(pi * u), *pieces(u)[1:3]])
    top = data.rng.choice([0, -bottom])
    heat = st.Temperature(member.name, alpha, top, bottom, depth)
    return structure, [heat, *loads[1 : data.rng.randint(1, 2)]]


def tapers(u):
    return [(2 - u) ** 3, (1 + u) ** 3, 1 + u, (2 - u) ** 2, 1 / (1 + u)]


def steps(u):
    half, middle = u < S.Half, (u > S.One / 4) & (u < 3 * S.One / 4)
    return [
        Piecewise((2, half), (1, True)),
        Piecewise((1, half), (3, True)),
        Piecewise((2, middle), (1, True)),
    ]


def haunches(u):
    left, right = ((2 - 4 * u) ** 3, u < S.One / 4), ((4 * u - 2) ** 3, u > 3 * S.One / 4)
    return [
        Piecewise(left, (1, True)),
        Piecewise(left, right, (1, True)),
        Piecewise(((1 + (1 - 2 * u) ** 2) ** 3, u < S.Half), (1, True)),
    ]


def stiffened(shapes, data, structure, loads):
    """A member's bending stiffness takes one of these shapes, and a uniform load lies on it."""
    member, length, component = _square_member(data, structure)
    section = st.Elastic(EI=exact(structure.section.EI) * data.rng.choice(shapes(s / length)))
    members = [replace(m, section=section) if m is member else m for m in structure.members]
    line = st.Distributed(member.name, **{component: -data.load(0)})
    return replace(structure, members=members), [line, *loads[1:2]]


def jointed(options, data, structure, loads):
    """Joints at the ends of beams. A small letter in an option is a force passed by a spring."""
    rng, bending = data.rng, exact(structure.section.EI)
    unit = data.length(2) if data.kind == "symbolic" else 5
    ends = [
        (member.name, node)
        for member in structure.members
        for node in (member.start, member.end)
        if isinstance(member, st.Beam)
        and (len(structure.meeting[node]) > 1 or structure.holds_rotation(node))
    ]
    if not ends:
        raise Unsuitable
    joints = []
    for end in rng.sample(ends, min(len(ends), rng.choice([1, 1, 2]))):
        letters = rng.choice(options)
        springs = {
            letter.upper(): rng.randint(1, 6) * bending / unit ** (1 if letter == "m" else 3)
            for letter in filter(str.islower, letters)
        }
        stiffness = springs if len(letters) > 1 else springs.get(letters.upper())
        joints.append(st.Joint(*end, letters.upper(), stiffness or None))
    return replace(structure, hinges=[*structure.hinges, *joints]), loads


def arch(data, tied, secant, stepped):
    """A parabolic arch. ``secant`` makes J = J₀/cos φ; ``stepped`` raises the right springing."""
    rng, (bending, axial) = data.rng, data.section()
    unit, rise = exact(data.length(rng.randint(2, 3))), exact(data.length(rng.choice([2, 4])))
    across = 6 if stepped else 8  # The crown is four units from the left.
    crown, right = (4 * unit, rise), (across * unit, 3 * rise / 4 if stepped else 0)
    hinges = rng.choice([["C"], []])
    if hinges or rng.random() < 0.3:
        nodes = {"A": (0, 0), "C": crown, "B": right}
        members = [st.Parabola("A", "C", right), st.Parabola("C", "B", (0, 0))]
    else:
        nodes, members = {"A": (0, 0), "B": right}, [st.Parabola("A", "B", crown)]
    left, last = members[0].name, members[-1].name
    line = {"qy": -data.load(0), "per": "projection"}
    loads = rng.choice(
        [
            [st.Distributed(left, **line, span=None if "C" in nodes else ("A", st.At(x=4 * unit)))],
            [st.Distributed(last, **line, span=(st.At(x=5 * unit), "B"))],
            [st.Distributed(member.name, **line) for member in members],
        ]
    )
    place = rng.choice([(left, st.At(x=2 * unit)), (last, st.At(x=5 * unit))])
    loads.append(st.Force(place, rng.choice([0, 0, 0, data.load(1)]), -data.load(1)))
    if tied:
        members.append(st.Bar("A", "B", axial, name="tie"))
        supports = [st.Pinned("A"), st.Roller("B")]
    else:
        supports = list(map(rng.choice([st.Pinned, st.Fixed]), "AB"))
    section = st.Elastic(EI=exact(bending.EI) / cos(st.slope)) if secant else bending
    return st.Structure(nodes, members, supports, hinges, section, units=data.units), loads
