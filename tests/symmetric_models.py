"""Symmetric structures with the degrees of their two groups, and random ones."""

import random
from dataclasses import replace
from itertools import pairwise

import sympy

import statika as st

EJ, P, h, l, q = sympy.symbols("EJ P h l q", positive=True)
STIFF = st.Elastic(EI=1200)
BARS = st.Elastic(EA=500)


def line(points, supports, section=STIFF, **more):
    names = "ABCDEFG"[: len(points)]
    members = [st.Beam(a, b) for a, b in pairwise(names)]
    nodes = dict(zip(names, points, strict=True))
    return st.Structure(nodes, members, supports, section=section, **more)


def truss(nodes, bars, supports):
    return st.Structure(nodes, [st.Bar(*ends) for ends in bars.split()], supports, section=BARS)


CORNERS = [(0, 0), (0, 4), (6, 4), (6, 0)]
GABLE = [(0, 0), (0, 4), (4, 7), (8, 4), (8, 0)]
CLAMPS = [st.Fixed("A"), st.Fixed("D")]
PORTAL = line(CORNERS, CLAMPS)
SWAY = [st.Force("B", fx=12), st.Distributed("B-C", qy=-6)]
PANELS = {"A": (0, 0), "B": (4, 0), "C": (8, 0), "D": (0, 3), "E": (4, 3), "F": (8, 3)}
BAYS = {"A": (0, 0), "B": (0, 4), "C": (5, 4), "D": (5, 0), "E": (10, 4), "F": (10, 0)}
RING = line(CORNERS, [st.Pinned("A"), st.Roller("D")])

#: By name: the structure, its loads, and how many redundants are symmetric and antisymmetric.
MODELS = {
    "portal": (PORTAL, SWAY, 2, 1),
    "force on the axis": (PORTAL, [st.Force(("B-C", 3), 4, -10), st.Couple(("B-C", 3), 7)], 2, 1),
    "symbols": (
        line([(0, 0), (0, h), (l, h), (l, 0)], CLAMPS, st.Elastic(EJ)),
        [st.Force("B", fx=P), st.Distributed("B-C", qy=-q)],
        2,
        1,
    ),
    "two hinges": (line(CORNERS, [st.Pinned("A"), st.Pinned("D")]), SWAY, 1, 0),
    "node off the axis": (
        line([(0, 0), (0, 4), (2, 4), (6, 4), (6, 0)], [st.Fixed("A"), st.Fixed("E")]),
        [st.Force("C", fy=-9)],
        2,
        1,
    ),
    "hinge on the axis": (
        line([(0, 0), (0, 4), (3, 4), (6, 4), (6, 0)], [st.Fixed("A"), st.Fixed("E")], hinges="C"),
        [st.Force("C", fy=-9), st.Force("B", fx=2)],
        1,
        1,
    ),
    "gable": (line(GABLE, [st.Fixed("A"), st.Fixed("E")]), SWAY, 2, 1),
    "three spans": (
        line([(0, 0), (4, 0), (10, 0), (14, 0)], [st.Pinned("A"), *map(st.Roller, "BCD")]),
        [st.Distributed("A-B", qy=-8)],
        1,
        1,
    ),
    "clamped beam": (
        line([(0, 0), (6, 0)], [st.Fixed("A"), st.Fixed("B")]),
        [st.Force(("A-B", 2), fy=-9)],
        2,
        1,
    ),
    "two bays": (
        st.Structure(
            BAYS,
            [st.Beam(*ends) for ends in ("AB", "BC", "DC", "CE", "FE")],
            list(map(st.Fixed, "ADF")),
            section=STIFF,
        ),
        SWAY,
        3,
        3,
    ),
    "closed frame": (replace(RING, members=[*RING.members, st.Beam("A", "D")]), SWAY, 2, 1),
    "on its side": (line([(y, x) for x, y in CORNERS], CLAMPS), [st.Force("B", 3, -5)], 2, 1),
    "braced panels": (
        truss(PANELS, "AB BC DE EF AD BE CF AE BD BF CE", [st.Pinned("A"), st.Roller("C")]),
        [st.Force("D", 5, -10)],
        1,
        1,
    ),
    "arch": (
        st.Structure(
            {"A": (-3, 0), "B": (3, 0)},
            [st.Arc("A", "B", through=(0, 3))],
            [st.Fixed("A"), st.Fixed("B")],
            section=STIFF,
        ),
        [st.Distributed("A-B", qx=2)],
        2,
        1,
    ),
}


def mirrored(seed):
    """A random half of a frame joined to its image, with members that point either way."""
    rng = random.Random(seed)
    scale = (1, 1.15, l)[seed % 3]
    half = {"A": (-rng.choice([4, 7]), 0), "B": (-4, 4), "C": (-4, 7), "D": (-8, 4)}
    nodes = {"K": (0, rng.choice([4, 7])), "L": (0, 0), **half}
    nodes |= {name.lower(): (-x, y) for name, (x, y) in half.items()}
    pairs = ["AB", rng.choice(["Bb", "BK"])]
    pairs += rng.choice([[], [], ["BC", "Cc"], ["DB"], ["Aa"]])
    pairs += ["LK"] * ("BK" in pairs and rng.random() < 0.5)
    members = {}
    for ends in pairs:
        section = st.Elastic(rng.randint(1, 3) * 600, rng.choice([None, None, 9000]))
        hinge = rng.choice([None, None, None, 0, 1]) if ends[0] != ends[1].upper() else None
        for a, b in (ends, [n if n in "KL" else n.swapcase() for n in ends]):
            way = rng.choice([1, -1])
            hinged = None if hinge is None else ("start", "end")[::way][hinge]
            members.setdefault(frozenset((a, b)), st.Beam(*(a, b)[::way], section, hinged))
    used = {name: at for name, at in nodes.items() if any(name in ends for ends in members)}
    kinds = [st.Fixed, st.Pinned, lambda node: st.Spring(node, 900, 700, 500)]
    supports = [
        kind(node)
        for name, kind in zip("ADL", rng.choices(kinds, [3, 2, 1], k=3), strict=True)
        for node in (name, name.lower())
        if node in used
    ]
    points = {name: (x * scale, y * scale) for name, (x, y) in used.items()}
    if scale == 1.15:
        points = {name: (round(x, 2), round(y, 2)) for name, (x, y) in points.items()}
    beams = list(members.values())
    loads = [st.Force(rng.choice(list(used)), 3, -8), st.Distributed(rng.choice(beams).name, qy=-2)]
    return st.Structure(points, beams, supports), loads
