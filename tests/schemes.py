"""Schemes for kinematic analysis: one for each rule, and random ones that may be mechanisms."""

import random
from itertools import combinations

from examples import chain, h, l

import statika as st

STIFF = st.Elastic(EI=1, EA=1)


def scheme(nodes, supports, beams="", bars="", hinges=""):
    """Nodes have one letter each, and members are given as pairs of letters."""
    members = [st.Beam(*ends) for ends in beams.split()] + [st.Bar(*ends) for ends in bars.split()]
    points = dict(zip("ABCDEFGHIJKL", nodes, strict=False))
    return st.Structure(points, members, supports, list(hinges), STIFF)


def warren(bays):
    nodes = {f"N{i}": (2 * i, 3 * (i % 2)) for i in range(2 * bays + 1)}
    bars = [st.Bar(a, b) for k in (1, 2) for a, b in zip(nodes, list(nodes)[k:], strict=False)]
    return st.Structure(nodes, bars, [st.Pinned("N0"), st.Roller(f"N{2 * bays}")], section=STIFF)


PORTAL = [(0, 0), (0, 4), (3, 4), (6, 4), (6, 0)]
SIMPLY = [st.Pinned("A"), st.Roller("B")]
#: A scheme, and the keys of phrases that its argument must use.
RULES = {
    "simple": (chain([0, 4], SIMPLY), "disc_whole two_discs_ground ties_hinge_link"),
    "cantilever": (chain([0, 4], [st.Fixed("A")]), "disc_clamped"),
    "guided": (chain([0, 4], [st.Guided("A", "y"), st.Roller("B")]), "ties_links_lock"),
    "gerber": (
        scheme(
            [(x, 0) for x in (0, 5, 6, 9, 10, 15)],
            [*SIMPLY, st.Roller("E"), st.Roller("F")],
            "AB BC CD DE EF",
            hinges="CD",
        ),
        "ties_links joins_ground",
    ),
    "three_hinged": (
        scheme(PORTAL, [st.Pinned("A"), st.Pinned("E")], "AB BC CD DE", hinges="C"),
        "three_discs_ground",
    ),
    "tied": (
        scheme(PORTAL, [st.Pinned("A"), st.Roller("E")], "AB BC CD DE", "AE", "C"),
        "two_discs two_discs_ground",
    ),
    "closed": (
        scheme(
            [(0, 0), (0, 4), (3, 4), (6, 4), (6, 0), (4, 0), (2, 0)],
            [st.Pinned("A"), st.Roller("E")],
            "AB BC CD DE EF FG GA",
            hinges="BDG",
        ),
        "three_discs",
    ),
    "virtual": (
        scheme(
            PORTAL,
            [
                st.Roller("A", "y"),
                st.Roller("B", (2, 1)),
                st.Roller("D", "y"),
                st.Roller("E", (3, 1)),
            ],
            "AB BC CD DE",
            hinges="C",
        ),
        "pivot_virtual",
    ),
    "on_legs": (
        scheme(
            [(0, 0), (0, 2), (1, 3), (4, 3), (7, 3), (7, 0)],
            [st.Pinned("A"), st.Roller("D"), st.Roller("F")],
            "AB BC CD DE EF",
            hinges="C",
        ),
        "tie_disc",
    ),
    "truss": (warren(3), "disc_triangle disc_grows"),
    "bracket": (
        scheme([(0, 0), (0, 3), (4, 3)], [st.Pinned("A"), st.Pinned("B")], bars="AC BC"),
        "ground_grows",
    ),
    "compound": (
        scheme(
            [(0, 0), (12, 0), (6, 9), (4, 2), (8, 3), (5, 5)],
            SIMPLY,
            bars="AB BC CA DE EF FD AD BE CF",
        ),
        "disc_triangle ties_links",
    ),
    "hexagon": (
        scheme(
            [(1, 0), (5, 0), (7, 3), (5, 7), (2, 6), (0, 3)],
            SIMPLY,
            bars="AB BC CD DE EF FA AD BE CF",
        ),
        "disc_lone three_discs_ground",
    ),
    "ring": (
        scheme(
            [(0, 0), (4, 0), (5, 3), (2, 6), (-1, 4)],
            [
                st.Roller(n, way)
                for n, way in zip("ABCDE", ["x", (1, 2), (3, 1), "x", (1, 3)], strict=True)
            ],
            bars="AB BC CD DE EA",
        ),
        "rules_fail equations_truss",
    ),
    "symbolic": (
        scheme(
            [(0, 0), (0, h), (l, h), (2 * l, h), (2 * l, l + h + h)],
            [st.Pinned("A"), st.Pinned("E")],
            "AB BC CD DE",
            hinges="C",
        ),
        "three_discs_ground",
    ),
}


def random_scheme(seed):
    """On a coarse grid, where links are often parallel or concurrent and hinges in line."""
    rng = random.Random(seed)
    points = rng.sample([(x, y) for x in range(4) for y in range(3)], rng.randint(3, 7))
    names = "ABCDEFG"[: len(points)]
    pairs = {(rng.choice(names[:i]), names[i]) for i in range(1, len(names))}
    share = rng.choice([0.1, 0.5, 1])
    others = list(combinations(names, 2))
    pairs |= set(
        rng.sample(others, min(len(others), round(share * rng.randint(3, 2 * len(names)))))
    )
    members = [
        st.Bar(*pair)
        if rng.random() < share
        else st.Beam(*pair, hinged=rng.choice([None, None, "start", "end"]))
        for pair in sorted(pairs)
    ]

    def support(node):
        way = rng.choice(["x", "x", "y", (1, 1), (2, -1)])
        rare = [st.Fixed(node), st.Guided(node, way), st.Support(node, "m"), st.Spring(node, ky=1)]
        return rng.choice([st.Pinned(node), *[st.Roller(node, way)] * 2, rng.choice(rare)])

    supports = list(map(support, rng.sample(names, rng.randint(2, min(5, len(names))))))
    return st.Structure(dict(zip(names, points, strict=True)), members, supports, section=STIFF)
