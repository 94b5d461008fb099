"""Random homework: beams, frames and trusses, with whole, decimal or symbolic data."""

import random
import warnings
from fractions import Fraction
from functools import cache, partial
from itertools import pairwise, product

import varieties
from examples import EF, EJ, l, q

import statika as st
from statika.model.part import symbols_in

KINDS, DATA = ("beam", "frame", "truss"), ("whole", "decimal", "symbolic")
#: Each kind of structure with each kind of data.
CASES = list(product(KINDS, DATA))
_VALUES = {l: Fraction(17, 10), q: Fraction(23, 10), EJ: Fraction(290), EF: Fraction(3500)}
_VALUES |= {varieties.ALPHA: Fraction(1, 700), varieties.WARMTH: Fraction(19)}

#: Kinds that change a plain problem: a beam for an even seed, and a frame for an odd one.
_CHANGES = {
    "polynomial": partial(varieties.loaded, varieties.polynomials),
    "sine": partial(varieties.loaded, varieties.sines),
    "piecewise": partial(varieties.loaded, varieties.pieces),
    "heated": varieties.heated,
    "tapered": partial(varieties.stiffened, varieties.tapers),
    "stepped": partial(varieties.stiffened, varieties.steps),
    "haunched": partial(varieties.stiffened, varieties.haunches),
    "shear release": partial(varieties.jointed, ["T"]),
    "axial release": partial(varieties.jointed, ["N"]),
    "semi-rigid": partial(varieties.jointed, ["m"]),
    "sprung": partial(varieties.jointed, ["t", "n"]),
    "jointed": partial(varieties.jointed, ["M", "MT", "MN", "TN", "mT", "mN", "Mt", "mtn"]),
}
LOAD_KINDS = ("polynomial", "sine", "piecewise", "heated")
STIFFNESS_KINDS = ("tapered", "stepped", "haunched")
JOINT_KINDS = ("shear release", "axial release", "semi-rigid", "sprung", "jointed")
#: Parabolas of degree 0 to 3, or with a tie 0 or 1. An even seed has J = J₀/cos φ, and seeds 2 and
#: 3 of every four have their springings on two levels.
ARCH_KINDS = ("arch", "tied arch")
RICH_KINDS = (*LOAD_KINDS, *STIFFNESS_KINDS, *JOINT_KINDS, *ARCH_KINDS)


class Data:
    """Numbers of one kind."""

    def __init__(self, kind, rng):
        self.kind, self.rng = kind, rng
        self.units = None if kind == "symbolic" else ("kN", "m")

    def length(self, whole=None):
        whole = whole or self.rng.randint(2, 6)
        if self.kind == "decimal":
            return Fraction(10 * whole + self.rng.randint(-4, 4), 10)
        return whole * l if self.kind == "symbolic" else whole

    def inside(self):
        """A distance that is shorter than any member."""
        return {"whole": 1, "decimal": self.rng.choice([0.8, 1.25]), "symbolic": l}[self.kind]

    def load(self, power):
        """An intensity, a force or a couple: the power of length is 0, 1 or 2."""
        if self.kind == "symbolic":
            return self.rng.randint(1, 4) * q * l**power
        return self.rng.randint(2, 20) if self.kind == "whole" else self.rng.randint(21, 199) / 10

    def section(self):
        bending, axial = {
            "whole": (2000, 30000),
            "decimal": (4387.5, 61250.5),
            "symbolic": (EJ, EF),
        }[self.kind]
        return st.Elastic(EI=bending), st.Elastic(EA=axial)


def _loads(data, structure):
    rng = data.rng
    beams = [member for member in structure.members if isinstance(member, st.Beam)]

    def line():
        member = rng.choice(beams)
        upright = structure.nodes[member.start][0] == structure.nodes[member.end][0]
        level = data.load(0) if upright else -data.load(0)
        shape = rng.choice([level, level, level, (0, level), (level, 2 * level)])
        component = "qx" if upright else rng.choice(["qy", "qy", "qn"])
        span = rng.choice([None, None, None, (data.inside(), member.end)])
        per = rng.choice(["length", "projection"]) if component == "qy" else "length"
        return st.Distributed(member.name, **{component: shape}, span=span, per=per)

    def place():
        return rng.choice(
            [rng.choice(list(structure.nodes)), (rng.choice(beams).name, data.inside())]
        )

    others = [
        lambda: st.Force(place(), rng.choice([0, data.load(1)]), -data.load(1)),
        lambda: st.Couple((rng.choice(beams).name, data.inside()), data.load(2)),
        line,
    ]
    return [line(), *(make() for make in rng.sample(others, rng.randint(1, 2)))]


def beam(data):
    rng, xs = data.rng, [0]
    for _ in range(rng.randint(1, 4)):
        xs.append(xs[-1] + data.length())
    nodes = {name: (x, 0) for name, x in zip("ABCDE", xs, strict=False)}
    first, *held = rng.sample(list(nodes), rng.randint(1, len(nodes)))
    clamp = first in ("A", list(nodes)[-1]) and rng.random() < 0.6
    supports = [(st.Fixed if clamp else st.Pinned)(first), *map(st.Roller, held)]
    hinges = [node for node in list(nodes)[1:-1] if rng.random() < 0.35]
    members = [st.Beam(*pair) for pair in pairwise(nodes)]
    structure = st.Structure(nodes, members, supports, hinges, data.section()[0], units=data.units)
    return structure, _loads(data, structure)


def frame(data):
    rng, (bending, axial) = data.rng, data.section()
    width, height, rise, lean = map(data.length, (4, 4, 3, 3))
    rise, lean = rng.choice([0, 0, rise]), rng.choice([0, 0, -lean])
    nodes = {"A": (lean, 0), "B": (0, height), "C": (width, height + rise)}
    nodes |= {"D": (2 * width, height), "E": (2 * width, 0)}
    nodes = dict(list(nodes.items())[: rng.choice([3, 5, 5])])
    members, last = [st.Beam(*pair) for pair in pairwise(nodes)], list(nodes)[-1]
    extra = rng.random()
    if extra < 0.2:
        members.append(st.Bar(*rng.choice([("A", last), ("A", "C")]), axial))
    elif extra < 0.35:
        members.append(st.Beam(last, "A"))
    elif extra < 0.55:
        nodes["F"] = (-data.length(2), height)
        members.append(st.Beam("F", "B"))
    ends = [st.Fixed(last), st.Pinned(last), st.Roller(last), st.Roller(last, (4, 3))]
    supports = [rng.choice([st.Fixed, st.Pinned, st.Pinned])("A"), rng.choice(ends)]
    hinges = [node for node in "BCD" if node in list(nodes)[:-1] and rng.random() < 0.35]
    structure = st.Structure(nodes, members, supports, hinges, bending, units=data.units)
    return structure, _loads(data, structure)


def truss(data):
    rng, bays = data.rng, range(data.rng.randint(2, 3) + 1)
    width, height = data.length(4), data.length(3)
    nodes = {f"{row}{i}": (width * i, height * k) for k, row in enumerate("LU") for i in bays}
    if rng.random() < 0.3:
        nodes["U1"] = (width, 2 * height)
    pairs = [(f"L{i}", f"U{i}") for i in bays]
    for i, k in pairwise(bays):
        diagonals = [(f"L{i}", f"U{k}"), (f"U{i}", f"L{k}")]
        pairs += (f"L{i}", f"L{k}"), (f"U{i}", f"U{k}")
        pairs += rng.sample(diagonals, rng.choice([1, 1, 2]))
    supports = [st.Pinned("L0"), rng.choice([st.Pinned, st.Roller, st.Roller])(f"L{bays[-1]}")]
    bars = [st.Bar(*pair) for pair in pairs]
    loads = [
        st.Force(node, rng.choice([0, data.load(1)]), -data.load(1))
        for node in rng.sample(["L1", "U0", "U1", "U2"], 2)
    ]
    return st.Structure(nodes, bars, supports, section=data.section()[1], units=data.units), loads


def _drawn(kind, data, seed):
    if kind in ARCH_KINDS:
        return varieties.arch(data, kind == "tied arch", seed % 2 == 0, seed % 4 > 1)
    if kind in _CHANGES:
        # A beam has one pin, and would slide apart at an axial release.
        plain = frame if seed % 2 or kind == "axial release" else beam
        return _CHANGES[kind](data, *plain(data))
    return {"beam": beam, "frame": frame, "truss": truss}[kind](data)


@cache
def solved(kind, data, seed, degree=0):
    """The solution of a sound problem of one kind and one degree of indeterminacy."""
    for attempt in range(1000 * seed, 1000 * seed + 2000):
        with warnings.catch_warnings():
            warnings.simplefilter("error", st.ModelWarning)
            try:
                problem = _drawn(kind, Data(data, random.Random(f"{kind} {data} {attempt}")), seed)
                if st.solve(problem[0], []).degree == degree:
                    return st.solve(*problem)
            except (st.ModelError, st.ModelWarning, varieties.Unsuitable):
                continue
    raise AssertionError(f"no {kind} problem has degree {degree}")


def values_of(solution):
    """Numbers for the symbols of such a problem."""
    used = symbols_in([solution.structure, solution.loads])
    return {symbol: value for symbol, value in _VALUES.items() if symbol in used}
