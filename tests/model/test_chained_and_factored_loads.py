"""One load over several members, and loads times a factor."""

import random
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy
from examples import UNIT, a, b, chain, l, q, same
from random_models import assert_agree, model, quantities

import statika as st
from statika.model import numbers

SPANS = ["A-B", "B-C", "C-D"]
BEAM = chain([0, 3, 5, 10], [st.Fixed("A"), st.Roller("D")])
PORTAL = chain([(0, 0), (0, 4), (4, 7), (12, 1)], [st.Fixed("A")])


def reactions(structure, load, solver=st.solve):
    return list(solver(structure, [load]).reactions().values())


@pytest.mark.parametrize("seed", range(40))
def test_a_chain_is_loaded_as_one_member_is(seed):
    rng = random.Random(seed)
    nodes = {node: (4 * k, 3 * k) for node, k in zip("ABCD", (0, 1, 3, 4), strict=True)}
    pairs = [pair if rng.random() < 0.5 else pair[::-1] for pair in ("AB", "BC", "CD")]
    members, supports = [st.Beam(*pair) for pair in pairs], [st.Fixed("A"), st.Roller("D")]
    pieces = st.Structure(nodes, members, supports, section=UNIT)
    way = rng.choice([1, -1])
    whole = replace(pieces, nodes={n: nodes[n] for n in "AD"}, members=[st.Beam(*"AD"[::way])])
    if seed % 2:
        pieces = replace(pieces, supports=[*supports, st.Spring((members[1].name, 5), ky=1)])
        whole = replace(whole, supports=[*supports, st.Spring(("A-D"[::way], 10), ky=1)])
    places = sorted(rng.sample([0, 2, 5, 7.5, 10, 15, 17, 20], 2))
    by_x = [st.At(x=Fraction(4, 5) * Fraction(s if way > 0 else 20 - s)) for s in places]
    given = {
        "qx": rng.choice([0, 2, (1, -4)]),
        "qy": rng.choice([(-3, -7.5), -(st.s**2) / 9, sympy.Piecewise((1, st.s < 8), (-2, True))]),
        "per": rng.choice(["length", "projection"]),
        "span": rng.choice([None, places, by_x]),
    }
    expected = reactions(whole, st.Distributed(whole.members[0].name, **given), st.solve_numeric)
    load = st.Distributed([member.name for member in members[::way]], **given)
    assert_agree(reactions(pieces, load, (st.solve, st.solve_numeric)[seed % 4 // 2]), expected)


def test_a_pair_runs_by_length_or_by_projection():
    assert st.solve(PORTAL, [st.Distributed(SPANS, qy=(0, -19))]).loads == (
        st.Distributed("A-B", qy=(0, -4)),
        st.Distributed("B-C", qy=(-4, -9)),
        st.Distributed("C-D", qy=(-9, -19)),
    )
    snow = st.Distributed(SPANS, qy=(0, -3), per="projection")
    assert reactions(PORTAL, snow) == [0, 18, 18 * 8]
    assert reactions(PORTAL, replace(snow, qy=-1)) == [0, 12, 12 * 6]
    wind = st.Distributed(SPANS, qx=(0, 13), per="projection", span=("A", "D"))
    assert [load.qx for load in st.solve(PORTAL, [wind]).loads] == [(0, 4), (4, 7), (7, 13)]


def test_the_halves_of_an_arch_take_one_load():
    nodes, pins = {"A": (0, 0), "C": (6, 3), "B": (12, 0)}, [st.Pinned("A"), st.Pinned("B")]
    halves = [st.Parabola("A", "C", (12, 0)), st.Parabola("B", "C", (0, 0))]
    load = st.Distributed(["A-C", "B-C"], qy=(0, -6), per="projection")
    assert reactions(st.Structure(nodes, halves, pins, ["C"]), load) == [18, 12, -18, 24]


def test_symbols_along_a_chain():
    beam = chain([0, a, a + b], [st.Pinned("A"), st.Roller("C")])
    assert same(reactions(beam, st.Distributed(SPANS[:2], qy=(0, -q)))[2], q * (a + b) / 3)
    part = st.Distributed(SPANS[:2], qy=-q, span=(a / 2, a + b / 2))
    assert same(sum(reactions(beam, part)), q * (a + b) / 2)
    with pytest.raises(st.ModelError, match="order of the positions l and a"):
        reactions(beam, replace(part, span=(0, l)))


def test_a_uniform_load_needs_no_chain():
    load = st.Distributed((name for name in ("C-D", "A-B")), qy=-2)
    assert st.solve(BEAM, [load]).loads == tuple(st.Distributed(n, qy=-2) for n in ("C-D", "A-B"))
    assert st.Distributed(["A-B"], qy=-2) == st.Distributed("A-B", qy=-2)


def test_every_entry_takes_a_chain():
    load = st.Distributed(SPANS, qy=(-1, -6))
    solution, prop = st.solve(BEAM, [load]), st.Reaction("D", "y")
    assert solution[prop] == sympy.Rational(3 * 10, 8) + sympy.Rational(11 * 5 * 10, 40)
    assert st.influence_line(BEAM, prop, SPANS).under([load]) == solution[prop]
    assert (
        st.reciprocity(BEAM, [load], [st.Settlement("D", dy=1)]).terms[0][-1][3] == solution[prop]
    )
    creeping = replace(BEAM, section=st.Viscoelastic(st.Maxwell(E=1, viscosity=2), inertia=9))
    stepped = st.step_in_time(creeping, [st.History(load, [(0, 2), (1, 2)])], [1])
    assert_agree(stepped[prop], [2 * solution[prop]], 1e-6)
    assert st.plot(BEAM, [load]).get_label() == st.plot(solution, "structure").get_label()


def test_a_normal_load_keeps_to_each_members_left():
    facing = replace(BEAM, members=[st.Beam("A", "B"), st.Beam("C", "B"), st.Beam("C", "D")])
    with pytest.warns(st.ModelWarning, match="opposite ways"):
        found = reactions(facing, st.Distributed(["A-B", "C-B"], qn=1))
    assert found[1] + found[3] == -3 + 2


@pytest.mark.parametrize(
    ("members", "given", "message"),
    [
        ([], {}, "empty"),
        (["A-B", "A-B"], {}, "listed twice"),
        (["A-B", 4], {}, "named by a string"),
        ({"A-B", "B-C"}, {}, "named by a string"),
        (["A-B", "B-D"], {}, "unknown member 'B-D'"),
        (["A-B", "C-D"], {"qy": (1, 2)}, "end to end"),
        (["B-C", "A-B", "C-D"], {"qy": st.s}, "end to end"),
        (SPANS, {"qy": (0, st.s)}, "pair"),
        (SPANS, {"span": (1, 11)}, "total length is 10"),
        (SPANS, {"span": (-1, 4)}, "-1 is off"),
        (SPANS, {"span": (6, 2)}, r"span=\(6, 2\)"),
        (SPANS, {"span": (3, "B")}, r"span=\(3, 'B'\)"),
        (SPANS, {"span": (10, 10)}, r"span=\(10, 10\)"),
        (SPANS, {"span": ("A", "E")}, "unknown node 'E'"),
        (SPANS, {"span": ("A", st.At(y=0))}, "one point"),
        (SPANS, {"qx": 1, "per": "projection"}, "projection"),
        (SPANS, {"qx": (1, 2), "per": "projection"}, "projection"),
    ],
)
def test_bad_chains(members, given, message):
    with pytest.raises(st.ModelError, match=message):
        st.solve(BEAM, [st.Distributed(members, **{"qy": -1, **given})])


@pytest.mark.parametrize("seed", range(12))
def test_a_factor_scales_every_result(seed):
    structure, loads = model(seed, arcs=False, largest=3)
    plain, asked = st.solve(structure, loads), quantities(structure, seed)[::4]
    scaled = st.solve(structure, [-(1.35 * load) / 2 for load in loads])
    assert_agree([scaled[item] for item in asked], [-0.675 * plain[item] for item in asked], 1e-12)


@pytest.mark.parametrize(
    "factor", [1.1, np.float64(1.1), np.float32(1.1), Decimal("1.1"), "1,1", sympy.Float(1.1)]
)
def test_decimals_stay_exact_and_stay_decimals(factor):
    force = st.Force("B", fy=-1.1)
    assert factor * force == force * factor == st.Force("B", fy=-1.21)
    wave = (factor * st.Distributed("A-B", qy=-3 * q * sympy.sin(st.s / 2))).qy
    assert numbers.exact(wave) == -33 * q * sympy.sin(st.s / 2) / 10 and numbers.decimals(wave)


def test_each_kind_of_load():
    assert 2 * st.Force("B", magnitude=5, angle=30) == st.Force("B", magnitude=10, angle=30)
    assert (-st.Force("B", magnitude=4, angle=30)).fy == -2
    assert q * st.Couple("B", 3) == st.Couple("B", 3 * q)
    assert np.int64(2) * st.Distributed(SPANS, qy=(1, 2), span=(1, 4)) == st.Distributed(
        SPANS, qy=(2, 4), span=(1, 4)
    )
    assert st.Temperature("A-B", 1e-5, -10, 30, 0.4) / 5 == st.Temperature("A-B", 1e-5, -2, 6, 0.4)
    assert 1.5 * st.Settlement("B", 2, "0,1") == st.Settlement("B", 3, 0.15)
    assert st.Misfit("A-B", 1) / 3 == st.Misfit("A-B", sympy.Rational(1, 3))
    assert st.s * st.Distributed("A-B", qy=2) == st.Distributed("A-B", qy=2 * st.s)


def test_the_steps_of_a_factored_load_are_those_of_its_value():
    pages = (
        st.explain(st.solve(BEAM, [load]), lang="en").markdown
        for load in (1.35 * st.Force("B", fy=-7), st.Force("B", fy=-9.45))
    )
    assert (page := next(pages)) == next(pages) and "9.45" in page


def test_a_factor_does_not_hide_a_doubt():
    with pytest.warns(st.ModelWarning, match="without a name"):
        st.solve(BEAM, [1.5 * st.Distributed(SPANS, -10)])


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda load: load / 0, "divided by zero"),
        (lambda load: load * load, "the factor"),
        (lambda load: load * float("nan"), "finite"),
        (lambda load: [1, 2] * load, "the factor"),
        (lambda load: np.array([1, 2]) * load, "the factor"),
        (lambda load: load * st.s, "varies along"),
        (lambda load: load * 1e99 * 1e99, "fy"),
    ],
)
def test_bad_factors(ask, message):
    with pytest.raises(st.ModelError, match=message):
        ask(st.Force("B", fy=-1))
