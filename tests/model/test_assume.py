"""Inequalities between symbols: those that are stated, and those read from a chain of nodes."""

import pickle
from dataclasses import replace

import pytest
import sympy
from examples import EJ, P, a, b, chain, h, l, q, same

import statika as st

alpha, f = sympy.symbols("alpha f", positive=True)
x = sympy.Symbol("x")
TWO_FORCES = [st.Force(("A-B", a), fy=-P), st.Force(("A-B", l - a), fy=-P)]
AT_B = [st.Force("B", fy=-P)]


def simple(points, assume=()):
    last = "ABCDE"[len(points) - 1]
    beam = chain(points, [st.Pinned("A"), st.Roller(last)], section=st.Elastic(EJ))
    return replace(beam, assume=assume)


def test_four_point_bending():
    solution = st.solve(simple([0, l], [2 * a < l]), TWO_FORCES)
    assert solution[st.Moment("A-B", l / 2)] == P * a
    sag = -solution[st.Displacement(("A-B", l / 2), "y")]
    assert same(sag, P * a * (3 * l**2 - 4 * a**2) / (24 * EJ))
    assert solution.extremes("M").max.value == P * a
    assert pickle.loads(pickle.dumps(solution)).extremes("T").min.value == -P


def test_the_opposite_assumption_gives_the_other_case():
    solution = st.solve(simple([0, l], [l < 2 * a, a <= l]), TWO_FORCES)
    assert same(solution[st.Moment("A-B", l / 2)], P * (l - a))


def test_the_extreme_under_a_partial_load():
    load = st.Distributed("A-B", qy=-q, span=(0, a))
    peak = st.solve(simple([0, l], a < l), [load]).extremes("M").max
    assert same(peak.s, a - a**2 / (2 * l))
    assert same(peak.value, q * peak.s**2 / 2)


def test_assumptions_combine():
    loads = [st.Force(("A-B", s), fy=-P) for s in (a, h)]
    solution = st.solve(simple([0, l], [a < b, b < h, h < l]), loads)
    assert same(solution[st.Shear("A-B", (a + h) / 2)], P * (l - a - h) / l)


def test_an_assumption_about_loads_settles_an_extreme():
    loads = [st.Distributed("A-B", qy=-q), st.Force("B", fy=P)]
    arm = replace(chain([0, l], [st.Fixed("A")]), assume=[q * l > 2 * P])
    low, high = st.solve(arm, loads).extremes("M")
    assert same(low.value, P * l - q * l**2 / 2)
    assert same(high.value, P**2 / (2 * q))


def test_an_assumption_settles_a_length_and_an_overhang():
    beam = simple([a, l], [a < l])
    assert same(st.solve(beam, [st.Couple("B", P)])[st.Reaction("A", "y")], P / (l - a))
    arch = replace(simple([0, l], [2 * f < l]), members=[st.Arc("A", "B", (l / 2, f))])
    snow = st.Distributed("A-B", qy=-q, per="projection")
    assert st.solve(arch, [snow])[st.Reaction("A", "y")] == q * l / 2


@pytest.mark.parametrize(
    "way",
    [(1, 0), (-1, 0), (0, 1), (0, -1), (3, 4), (1, -h / l), (sympy.cos(alpha), sympy.sin(alpha))],
)
def test_a_chain_does_not_fold_back(way):
    def propped(*stops):
        points = [(k * way[0], k * way[1]) for k in stops]
        return chain(points, [st.Fixed("A"), st.Pinned("C")], section=st.Elastic(EJ, EJ))

    loads, couple = [st.Force("B", fx=P, fy=-2 * P)], st.Reaction("A", "m")
    arm = 2 * way[0] + way[1]
    expected = arm * P * a * (l - a) * (2 * l - a) / (2 * l**2)
    assert same(st.solve(propped(0, a, l), loads)[couple], expected)


@pytest.mark.parametrize("points", [[0, a, l], [0, a, b, l], [0, a, l - a, l], [0, a, l - b, l]])
def test_the_greatest_moment_of_a_chain(points):
    low, high = st.solve(simple(points), AT_B).extremes("M")
    assert low.value == 0
    assert same(high.value, P * a * (l - a) / l)


def test_a_three_hinged_parabola_with_its_hinge_at_a():
    nodes = {"A": (0, 0), "B": (a, 4 * f * a * (l - a) / l**2), "C": (l, 0)}
    ribs = [st.Parabola("A", "B", (l, 0)), st.Parabola("B", "C", (0, 0))]
    arch = st.Structure(nodes, ribs, [st.Pinned("A"), st.Pinned("C")], ["B"])
    snow = [st.Distributed(rib.name, qy=-q, per="projection") for rib in ribs]
    assert st.solve(arch, snow)[st.Reaction("A", "x")] == q * l**2 / (8 * f)


def test_a_stated_order_outweighs_the_reading():
    folded = replace(chain([0, a, l], [st.Fixed("A")]), assume=[l < a])
    with pytest.warns(st.ModelWarning, match="overlap"):
        solution = st.solve(folded, [st.Distributed("B-C", qy=-q)])
    assert same(solution[st.Reaction("A", "y")], q * (a - l))


@pytest.mark.parametrize(
    ("structure", "loads"),
    [
        (simple([0, l]), TWO_FORCES),
        (simple([a, b, l]), AT_B),
        (simple([0, (a, h), l]), [st.Distributed("B-C", qy=-q, per="projection")]),
    ],
)
def test_an_open_order_names_the_mend(structure, loads):
    with pytest.raises(st.ModelError, match=r"cannot be decided.*assume=\["):
        st.solve(structure, loads).extremes("M")


@pytest.mark.parametrize(
    ("assume", "message"),
    [
        ([a < b, h < l, b < l, l < a], "assumptions a < b, b < l, l < a leave no range"),
        ([a <= l, l <= a], "leave no range"),
        ([a**2 < b, b < a, a > 1], "leave no range"),
        ([a + l < l], "is false whatever"),
        ([a == l], "comparison by =="),
        ([x < 0], "no positive values.*x < 0"),
        ([sympy.Eq(a, l)], "inequalities only"),
        ("a < l", "'a < l' is not one"),
        ([l - a], "is not one"),
        ({a: l}, "is not one"),
        ([(a < l) | (b < l)], "is not one"),
        ([sympy.Ne(a, l)], "is not one"),
        ([st.s < l], r"holds st\.s"),
        ([st.t < l], r"holds st\.t"),
        ([sympy.log(a) < l], "cannot be used"),
        ([sympy.Function("g")(a) < l], "assume"),
    ],
)
def test_bad_assumptions(assume, message):
    with pytest.raises(st.ModelError, match=message):
        st.solve(simple([0, l], assume), AT_B)


@pytest.mark.parametrize(
    "assume", [2 * a < l, {2 * a < l}, (2 * a < l) & (b < a), [a > 0, l >= 2 * a], [a / l < 0.5]]
)
def test_the_ways_to_write_one(assume):
    assert st.solve(simple([0, l], assume), TWO_FORCES)[st.Moment("A-B", l / 2)] == P * a


@pytest.mark.parametrize(
    "ask",
    [
        lambda solution, values: solution.extremes("M", values=values),
        lambda solution, values: st.plot(solution, "M", values=values),
        lambda solution, values: st.explain(solution, values=values).markdown,
    ],
)
def test_values_must_obey_them(ask):
    with pytest.raises(st.ModelError, match=r"with a = 3, l = 4 .* 2\*a < l"):
        ask(st.solve(simple([0, l], [2 * a < l]), TWO_FORCES), {a: 3, l: 4})
    with pytest.raises(st.ModelError, match=r"a < l.*order of nodes"):
        ask(st.solve(simple([0, a, l]), AT_B), {"a": 5, "l": 4})
