"""Every displayed line is read back from its TeX and found true, with each table and label."""

import random
from dataclasses import replace
from fractions import Fraction
from itertools import count, pairwise

import inelastic
import pytest
import sympy
from examples import EJ, P, chain, h, l
from gallery import MODELS
from random_models import model, quantities, with_sections
from readback.reader import read_back
from readback.tex import Unreadable, read

import statika as st
from statika.model import numbers
from statika.model.part import symbols_in

pytestmark = pytest.mark.filterwarnings("ignore::statika.ModelWarning")


def check(seed, result, *asked, parts=()):
    """Read a result back, in Polish or English by turns, with unlike values for its symbols."""
    inner = getattr(result, "solutions", None) or [getattr(result, "solution", result)]
    symbols = symbols_in([(s.structure, getattr(s, "loads", ())) for s in inner], parts) - {st.t}
    values = {s: Fraction(17 + 6 * i, 10) for i, s in enumerate(sorted(symbols, key=str))}
    seen = read_back(result, *asked, lang=("en", "pl")[seed % 2], values=values)
    assert seen["exact"] + seen["rounded"] > seen["general"]
    return seen


def first(seed, wanted, make=model):
    """The first solution from a run of seeds that is as wanted."""
    for attempt in count(1000 * seed):
        try:
            solution = st.solve(*make(attempt))
        except st.ModelError:
            continue
        if wanted(solution):
            return solution
    raise AssertionError


def asked(solution, seed, how_many=3):
    return random.Random(seed).sample(quantities(solution.structure, seed), how_many)


def times(load, factor):
    def scaled(value):
        return (
            tuple(map(scaled, value)) if isinstance(value, tuple) else numbers.exact(value) * factor
        )

    return replace(load, **{name: scaled(getattr(load, name)) for name in load.magnitudes})


@pytest.mark.parametrize("seed", range(30))
def test_the_force_method(seed):
    solution = first(seed, lambda s: 0 < s.degree < 5)
    seen = check(seed, solution, *asked(solution, seed))
    assert seen["exact"] + seen["rounded"] >= 5 * solution.degree + 5


@pytest.mark.parametrize("seed", range(30))
def test_determinate_structures_with_hinges(seed):
    solution = first(seed, lambda s: not s.degree and len(s.reactions()) > 3 - seed % 3 // 2)
    check(seed, solution, *asked(solution, seed))


def homework(seed):
    """A beam or a frame in decimals, with hinges anywhere."""
    rng = random.Random(seed)
    points = [(0, 0)]
    for _ in range(rng.randint(2, 4)):
        (x, y), rise = points[-1], rng.choice([0, 0, 0, 0, 2.6, -1.15])
        points.append((round(x + rng.randint(15, 64) / 10, 2), round(y + rise, 2)))
    nodes = "ABCDE"[: len(points)]
    kinds = [st.Fixed, st.Pinned, st.Roller, st.Roller]
    supports = [rng.choice(kinds)(node) for node in nodes if rng.random() < 0.6]
    beams = [
        st.Beam(a, b, hinged=rng.choice([None, None, "start", "end"])) for a, b in pairwise(nodes)
    ]
    structure = replace(chain(points, supports, section=st.Elastic(EI=3874.5)), members=beams)
    loads = [
        st.Distributed(rng.choice(beams).name, qy=-7.35),
        st.Force(rng.choice(nodes), rng.choice([0, 4.2]), -12.8),
        st.Couple((rng.choice(beams).name, rng.choice([0, 0.9])), 6.15),
    ]
    return structure, loads


@pytest.mark.parametrize("seed", range(24))
def test_homework_in_decimals(seed):
    solution = first(seed, lambda s: s.degree == seed % 3, homework)
    check(seed, solution, *asked(solution, seed, 2))


def symbolic(seed):
    structure, loads = model(seed, arcs=False, largest=3)
    stiff = with_sections(
        structure, lambda s: st.Elastic(EJ * s.EI / 100, s.EA and EJ * s.EA / 100)
    )
    return stiff, [times(load, P if i % 2 else h) for i, load in enumerate(loads)]


@pytest.mark.parametrize("seed", range(12))
def test_symbols(seed):
    solution = first(seed, lambda s: s.degree == seed % 3, symbolic)
    check(seed, solution, *asked(solution, seed, 2))


def truss(seed):
    rng, bays = random.Random(seed), range(3)
    nodes = {
        f"{row}{i}": (4 * i, 3 * k + rng.choice([0, 0, k]))
        for k, row in enumerate("LU")
        for i in bays
    }
    pairs = [(f"{a}{i}", f"{b}{i + 1}") for i in bays[:-1] for a in "LU" for b in "LU"]
    pairs += [(f"L{i}", f"U{i}") for i in bays]
    bars = [st.Bar(*pair) for pair in rng.sample(pairs, rng.randint(8, 11))]
    supports = [st.Pinned("L0"), rng.choice([st.Pinned, st.Roller])("L2")]
    loads = [
        st.Force(node, rng.randint(-5, 5), -10) for node in rng.sample(["L1", "U0", "U1", "U2"], 2)
    ]
    return st.Structure(nodes, bars, supports, section=st.Elastic(EA=500)), loads


@pytest.mark.parametrize("seed", range(6))
def test_trusses(seed):
    solution = first(seed, lambda s: s.degree == seed % 3, truss)
    assert check(seed, solution, st.Displacement("U1", "y"))["table bars"] == 1


@pytest.mark.parametrize("name", MODELS)
def test_the_gallery(name):
    structure, loads, wanted = MODELS[name]
    check(len(name), st.solve(structure, loads), *wanted)


def test_long_redundants_that_stay_symbols():
    points = [(0, 0), (0, h), (l, h), (l, 0)]
    portal = chain(points, [st.Fixed("A"), st.Fixed("D")], section=st.Elastic(EJ, 7 * EJ))
    solution = st.solve(portal, [st.Force("B", fx=P), st.Distributed("B-C", qy=-P)])
    assert "stay as symbols" in st.explain(solution, lang="en")["forces"].markdown
    check(0, solution, st.Displacement("B", "x"))


@pytest.mark.parametrize("seed", range(12))
def test_the_power_law(seed):
    def section(rng):
        return st.PowerLaw(
            rng.randint(2, 9) * 50, ("1/3", "1/2", 2)[seed % 3], 2, rng.choice([None, 9])
        )

    solution = first(
        seed, lambda s: s.degree == seed % 4 % 3, lambda k: model(k, sections=section, largest=3)
    )
    check(seed, solution, *asked(solution, seed, 2))


@pytest.mark.parametrize("frame", ["gable", "hinged_portal", "propped_portal"])
@pytest.mark.parametrize("exponent", ["1/3", 1 / sympy.Symbol("n", positive=True)])
def test_the_power_law_in_closed_form(frame, exponent):
    problem = getattr(inelastic, frame)(st.PowerLaw(7, exponent, 2), l, h, P)
    check(len(frame), st.solve(*problem), st.Displacement("B", "x"))


@pytest.mark.parametrize("sign", [1, -1])
def test_a_redundant_that_stays_a_symbol_has_either_sign(sign):
    section = st.PowerLaw(7, 1 / sympy.Symbol("n", positive=True), 2, 3)
    for problem in (
        inelastic.linked_columns(section, section, l, h, sign * P),
        inelastic.heated_tie(section, l, h, sign * P),
        inelastic.sinking_clamp(section, l, sign * h),
    ):
        check(0, st.solve(*problem))


HISTORIES = [
    1,
    sympy.Heaviside(st.t - 1),
    sympy.Min(st.t, 2),
    sympy.Piecewise((3, st.t >= 2), (1, True)),
    1 - sympy.exp(-st.t / 3),
    sympy.sin(st.t),
]


@pytest.mark.parametrize("seed", range(12))
def test_creep(seed):
    def section(rng):
        materials = [
            st.Maxwell(200, 700),
            st.Standard(300, 120, 2.5),
            st.Burgers(300, 900, 200, 150),
        ]
        creeping = st.Viscoelastic(materials[seed % 3], rng.randint(1, 3), rng.choice([None, 9]))
        return rng.choice([creeping, creeping, st.Elastic(400)])

    def make(attempt):
        structure, (load, *others) = model(attempt, arcs=False, sections=section, largest=2)
        return structure, [times(load, HISTORIES[seed % 6]), *others[:1]]

    solution = first(
        seed, lambda s: s.degree == (1, 2, 1, 0)[seed % 4] and isinstance(s, st.TimeSolution), make
    )
    assert check(seed, solution, *asked(solution, seed, 2))["table limits"] >= 3


@pytest.mark.parametrize("seed", range(6))
def test_nonlinear_creep(seed):
    section = st.PowerLaw(st.Standard(300, 120, 2.5), "1/3", 2, 9)

    def make(attempt):
        structure, loads = model(attempt, False, seed % 2, lambda _: section, 2)
        return structure, [
            times(load, HISTORIES[seed % 2]) for load in loads if load.exerts_force != seed % 2
        ]

    solution = first(seed, lambda s: s.degree == min(seed, 1) and s.loads, make)
    check(seed, solution, *asked(solution, seed, 2))


def test_a_moving_load_on_a_creeping_beam():
    section = st.Viscoelastic(st.Maxwell(2, 6), inertia=1)
    beam = chain([0, 4], [st.Fixed("A"), st.Roller("B")], section=section)
    check(0, st.solve(beam, [st.Force(("A-B", st.t), fy=-3)]))


@pytest.mark.parametrize("seed", range(20))
def test_influence_lines(seed):
    solution = first(
        seed,
        lambda s: s.degree == seed % 3,
        homework if seed % 2 else lambda k: model(k, largest=3),
    )
    members = [member.name for member in solution.structure.members]
    (quantity,) = asked(solution, seed, 1)
    path = members if seed % 2 else members[:1]
    line = st.influence_line(
        solution.structure, quantity, path, "couple" if seed % 5 == 1 else "force"
    )
    seen = check(seed // 2, line)
    assert seen["alt_influence"] == seen["alt_shape"] == seen["table line"] == 1


@pytest.mark.parametrize("seed", range(6))
def test_elastic_weights(seed):
    solution = first(seed, lambda s: s.degree == seed % 3, homework)
    points = ["A", ("A-B", 0.8), *list(solution.structure.nodes)[1:]]
    assert check(seed, st.elastic_weights(solution, points))["table polygon"] == 1


@pytest.mark.parametrize("seed", range(8))
def test_reciprocity(seed):
    solution = first(seed, lambda s: s.degree == seed % 3, homework)
    settles = st.Settlement(solution.structure.supports[-1].node, dy=-0.012)
    other = [solution.loads[1]] if seed % 2 else [settles]
    pair = st.reciprocity(solution.structure, solution.loads[seed % 4 // 2 :], other)
    assert check(seed, pair)["alt_shape"] == 2


def test_the_reader_itself():
    names = {"x": 2.0}
    assert (
        read(r"\frac{1}{4} \Bigl[ 3 \cdot \left(-x\right)^{2} - 2{,}5 \Bigr]")(names).value == 2.375
    )
    assert read(r"\int_{0}^{3} s^{2} \cdot x \, \mathrm{d}s")(names).value == pytest.approx(18)
    third = read(r"\frac{1}{3}")(names)
    assert read("0.3333", rounded=True)(names).meets(third)
    assert not read("0.3334", rounded=True)(names).meets(read(r"\frac{1}{3}")(names))
    assert not read("0.3333")(names).meets(third)
    with pytest.raises(Unreadable):
        read(r"\delta_{ik}")(names)
