"""Trusses that call for each of the hand methods."""

import math
import random
import warnings
from functools import cache
from itertools import combinations, count, pairwise

from problems import Data

import statika as st


def truss(nodes, bars, supports, section=None, units=("kN", "m")):
    """A truss with its bars written as "AB BC", for nodes of one letter, or given as pairs."""
    pairs = bars.split() if isinstance(bars, str) else bars
    members = [st.Bar(*pair) for pair in pairs]
    return st.Structure(
        nodes, members, supports, section=section or st.Elastic(EA=1000), units=units
    )


def pratt(bays):
    """Parallel chords, with a load on each inner joint of the lower one."""
    nodes = {f"{row}{i}": (4 * i, 3 * k) for k, row in enumerate("LU") for i in range(bays + 1)}
    bars = [(f"L{i}", f"U{i}") for i in range(bays + 1)]
    for i, k in pairwise(range(bays + 1)):
        bars += (f"L{i}", f"L{k}"), (f"U{i}", f"U{k}"), (f"U{i}", f"L{k}")
    supports = [st.Pinned("L0"), st.Roller(f"L{bays}")]
    return truss(nodes, bars, supports), [st.Force(f"L{i}", fy=-10) for i in range(1, bays)]


SIMPLY = [st.Pinned("A"), st.Roller("B")]
_HEXAGON = {"A": (0, 0), "B": (4, 0), "C": (6, 3), "D": (4, 5), "E": (1, 6), "F": (-2, 3)}
_WEB = {"A": (4, 0), "B": (0, 2), "C": (6, 2), "D": (0, 4), "E": (2, 4), "F": (4, 4)}
_WEB |= {"G": (2, 6), "H": (4, 6), "I": (8, 6)}
_CURVED = {"A": (0, 0), "C": (4, 0), "D": (8, 0), "B": (12, 0), "E": (4, 3), "F": (8, 4)}
_ROOF = {"A": (0, 0), "C": (4, 0), "B": (8, 0), "D": (4, 3)}

SPECIAL = {
    # Two triangles, one inside the other, joined by three bars.
    "compound": (
        truss(
            {"A": (0, 0), "B": (12, 0), "C": (6, 9), "D": (4, 1), "E": (8, 3), "F": (6, 6)},
            "AB BC CA DE EF FD AD BE CF",
            SIMPLY,
        ),
        [st.Force("C", 4, -10), st.Force("D", fy=-6)],
    ),
    "complex": (
        truss(_HEXAGON, "AB BC CD DE EF FA AD BE CF", SIMPLY),
        [st.Force("D", 5, -12)],
    ),
    "bars in line": (
        truss(_WEB, "GH CE BD DE AB FI FH EI CI EG CH AF CD AE BG", SIMPLY),
        [st.Force(node, 1.5, -2) for node in "CDEFGHI"],
    ),
    "curved chord": (
        truss(_CURVED, "AC CD DB AE EF FB CE DF ED", SIMPLY),
        [st.Force("C", fy=-12), st.Force("F", magnitude=10, angle=-60)],
    ),
    "K": (
        truss(
            {"A": (0, 0), "B": (6, 0), "C": (0, 4), "D": (3, 4), "E": (6, 4)}
            | {"F": (0, 8), "G": (3, 8), "H": (6, 8)},
            "AB AC BE AD BD CD DE CF EH CG EG FG GH",
            SIMPLY,
        ),
        [st.Force("F", 8, -3), st.Force("C", 5)],
    ),
    "three-hinged": (
        truss(
            {"A": (0, 0), "D": (0, 4), "E": (3, 2), "C": (6, 6), "F": (9, 3), "G": (12, 4)}
            | {"B": (12, 1)},
            "AD AE DE DC EC CF CG FG FB GB",
            [st.Pinned("A"), st.Pinned("B")],
        ),
        [st.Force("D", 6, -4), st.Force("C", fy=-9)],
    ),
    "bracket": (
        truss({"A": (0, 0), "B": (0, 3), "C": (4, 0)}, "AC BC", [st.Pinned("A"), st.Pinned("B")]),
        [st.Force("C", fy=-9)],
    ),
    "sloping roller": (
        truss(_ROOF, "AC CB AD DB CD", [st.Pinned("A"), st.Roller("B", (4, 3))]),
        [st.Force("D", 3, -8)],
    ),
    "sloping chords": (
        truss(
            {"A": (0, 0), "C": (4, 1), "B": (8, 2), "D": (1, 4), "E": (5, 5), "F": (9, 6)},
            "AC CB DE EF AD CE BF DC EB",
            SIMPLY,
        ),
        [st.Force("E", fy=-8), st.Force("F", 2)],
    ),
    "loaded bars": (
        truss(_ROOF, "AC CB AD DB CD", SIMPLY),
        [
            st.Distributed("A-D", qy=-2),
            st.Force(("D-B", 2), 3, -4),
            st.Distributed("A-C", qy=(0, -3)),
            st.Force(("C-B", "C"), fy=-5),
        ],
    ),
}


@cache
def tangled(data, seed, degree=0):
    """The solution of a truss whose bars join its points at random."""
    for attempt in count(1000 * seed):
        rng = random.Random(f"{data} {attempt}")
        given = Data(data, rng)
        width, height = given.length(2), given.length(2)
        spots = rng.sample([(i, k) for i in range(5) for k in range(4)], rng.randint(5, 7))
        places = dict(zip("ABCDEFG", spots, strict=False))
        nodes = {name: (width * i, height * k) for name, (i, k) in places.items()}
        free = [pair for pair in combinations(places, 2) if not _passes_a_joint(places, *pair)]
        supports = [st.Pinned("A"), rng.choice([st.Roller, st.Roller, st.Pinned])("B")]
        size = 2 * len(nodes) - 3 - isinstance(supports[1], st.Pinned) + degree
        bars = rng.sample(free, min(size, len(free)))
        if seed % 2 and any(sum(node in bar for bar in bars) < 3 for node in "CDE"):
            continue
        loads = [st.Force(node, rng.choice([0, given.load(1)]), -given.load(1)) for node in "CD"]
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", st.ModelWarning)
            try:
                solution = st.solve(
                    truss(nodes, bars, supports, given.section()[1], given.units), loads
                )
            except st.ModelError:
                continue
        if solution.degree == degree:
            return solution
    raise AssertionError


def _passes_a_joint(places, first, second):
    ends = places[first], places[second]
    others = (place for place in places.values() if place not in ends)
    return any(sum(math.dist(p, end) for end in ends) < math.dist(*ends) + 1e-9 for p in others)
