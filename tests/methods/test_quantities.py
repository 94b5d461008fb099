"""Sums of quantities, displacements along a direction, and the approach of two points."""

import pickle

import numpy as np
import pytest
import sympy
from sympy import Rational, sqrt

import statika as st

l, h, q, P, EJ, EF = sympy.symbols("l h q P EJ EF", positive=True)
x = sympy.Symbol("x", positive=True)
KINK = st.Rotation(("C-B", "C")) - st.Rotation(("A-C", "C"))


def gerber(section, span=l):
    nodes = {"A": (0, 0), "C": (span, 0), "B": (2 * span, 0)}
    members = [st.Beam("A", "C"), st.Beam("C", "B")]
    return st.Structure(nodes, members, [st.Fixed("A"), st.Roller("B")], ["C"], section=section)


def cantilever(section, span=l):
    return st.Structure(
        {"A": (0, 0), "B": (span, 0)}, [st.Beam("A", "B", section)], [st.Fixed("A")]
    )


def portal(section=None):
    nodes = {"A": (0, 0), "C": (1, 4), "D": (7, 4), "B": (7, 0)}
    members = [st.Beam("A", "C"), st.Beam("C", "D"), st.Beam("B", "D")]
    section = section or st.Elastic(EI=900, EA=5000)
    return st.Structure(nodes, members, [st.Fixed("A"), st.Pinned("B")], section=section)


LOADS = [st.Distributed("C-D", qy=-3), st.Force(("B-D", 2), fx=-5), st.Couple("C", 2)]
ASKED = [
    st.Rotation("C") - st.Rotation(("C-D", 2)),
    st.Displacement(("C-D", 1.5), (2, -1)),
    st.Approach("A", "D"),
    st.Approach(("C-D", 3), ("B-D", 1)),
    0.25 * st.Approach("C", "B") - st.ChordRotation("C", "D") + st.Displacement("D", "x"),
    st.Moment("C-D", 1) - 2 * st.Moment("C-D", 4) + st.Shear("C-D", 4) / 3,
    st.Reaction("A", "y") - st.Normal("B-D", 1) + 1.5 * st.Moment("A-C", "A"),
]


def test_the_algebra():
    a, b = st.Rotation("A"), st.Rotation("B")
    assert a + b == b + a == sum([a, b]) != a - b
    assert len({a + b, b + a, (2 * a + b * 2) / 2}) == 1
    assert a + b - b == -1 * -a == +a == 1 * a == a
    assert l * a == a * l == a / (1 / l)
    assert np.float64(0.5) * a == Rational(1, 2) * a == "0,5" * a == a / 2
    assert 0 - a == -a


@pytest.mark.parametrize(
    ("quantity", "text"),
    [
        (st.Rotation("A") - st.Rotation("B"), "Rotation('A') - Rotation('B')"),
        (-1.5 * st.Normal("A-B"), "-3*Normal('A-B')/2"),
        ((l + h) * st.Rotation("A") / (2 * q), "(h + l)*Rotation('A')/(2*q)"),
        (st.Displacement("A", [3, -4]), "Displacement('A', (3, -4))"),
        (st.Approach("A", ["A-B", 2]), "Approach('A', ('A-B', 2))"),
    ],
)
def test_a_quantity_prints_as_it_is_typed_and_pickles(quantity, text):
    assert repr(quantity) == text
    assert {quantity: 1}[pickle.loads(pickle.dumps(quantity))] == 1


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: st.Rotation("A") + st.Reaction("A", "y"), "one is a force"),
        (lambda: st.Normal("A-B") - 2 * st.Rotation("A"), "one is a force"),
        (lambda: st.Rotation("A") + 1, "only another quantity"),
        (lambda: l - st.Rotation("A"), "only another quantity"),
        (lambda: st.Rotation("A") * st.Rotation("B"), "not by the quantity"),
        (lambda: st.Rotation("A") / 0, "by zero"),
        (lambda: st.Rotation("A") * float("nan"), "the factor"),
        (lambda: st.t * st.Rotation("A"), "must be a constant"),
        (lambda: st.Displacement("A", (0, 0.0)), "zero vector"),
        (lambda: st.Displacement("A", (1, 2, 3)), "the direction"),
        (lambda: st.Displacement("A", 30), "unknown direction"),
        (lambda: st.Approach("A", 3), "3"),
    ],
)
def test_what_is_no_quantity_is_refused(make, words):
    with pytest.raises(st.ModelError, match=words):
        make()


@pytest.mark.parametrize("solver", [st.solve, st.solve_numeric])
def test_both_solvers_refuse_a_point_that_is_not_there_or_is_there_twice(solver):
    solution = solver(portal(), LOADS)
    with pytest.raises(st.ModelError, match="coincide"):
        solution[st.Approach("D", ("C-D", 6))]
    with pytest.raises(st.ModelError, match="'Z'"):
        solution[st.Rotation("C") - st.Rotation("Z")]
    assert solution[st.Rotation("C") - st.Rotation("C")] == 0


def test_the_kink_at_a_hinge_takes_one_unit_state():
    # The cantilever's tip turns by −Pl²/2EJ, and the beam that it carries by Pl²/3EJ.
    solution = st.solve(gerber(st.Elastic(EI=EJ)), [st.Force("C", fy=-P)])
    assert solution[KINK] == 5 * P * l**2 / (6 * EJ)
    virtual = solution.virtual_state(KINK, solution.primary)
    assert virtual.loads == (st.Couple(("C-B", "C"), 1), st.Couple(("A-C", "C"), -1))


def test_a_ring_pressed_across_a_diameter():
    nodes = {"A": (0, -l), "B": (0, l)}
    arcs = [st.Arc("A", "B", center=(0, 0)), st.Arc("B", "A", center=(0, 0))]
    ring = st.Structure(nodes, arcs, [st.Fixed("A")], section=st.Elastic(EI=EJ))
    solution, pi = st.solve(ring, [st.Force("B", fy=-P)]), sympy.pi
    across = st.Approach(("A-B", pi * l / 2), ("B-A", pi * l / 2))
    assert (
        sympy.simplify(solution[st.Approach("A", "B")] * EJ / (P * l**3) - (pi / 4 - 2 / pi)) == 0
    )
    assert sympy.simplify(solution[across] * EJ / (P * l**3) + (2 / pi - Rational(1, 2))) == 0


def test_a_direction_in_symbols():
    solution = st.solve(cantilever(st.Elastic(EI=EJ, EA=EF)), [st.Force("B", P, -P)])
    u, v, angle = P * l / EF, -P * l**3 / (3 * EJ), sympy.Symbol("alpha")
    cos, sin = sympy.cos(angle), sympy.sin(angle)
    assert sympy.expand(solution[st.Displacement("B", (cos, sin))] - u * cos - v * sin) == 0
    sloping = solution[st.Displacement("B", (l, h))]
    assert sympy.simplify(sloping - (u * l + v * h) / sqrt(l**2 + h**2)) == 0
    with pytest.raises(st.ModelError, match="depends on the sign"):
        solution[st.Displacement("B", (l - h, 0))]


def test_sums_and_directions_at_a_running_point_are_functions():
    solution = st.solve(cantilever(st.Elastic(EI=EJ)), [st.Force("B", fy=-P)])
    sag, at = P * x**2 * (3 * l - x) / (6 * EJ), ("A-B", x)
    assert sympy.expand(solution[st.Displacement(at, (0, -2))] - sag) == 0
    relative = solution[st.Displacement(at, "y") - st.Displacement("B", "y")]
    assert sympy.expand(relative - sag.subs(x, l) + sag) == 0
    assert sympy.expand(solution[st.Moment(*at) + l * st.Shear(*at)]) == P * x


@pytest.mark.parametrize("quantity", ASKED, ids=repr)
def test_the_two_solvers_and_the_influence_line_agree(quantity):
    expected = st.solve_numeric(portal(), LOADS)[quantity]
    assert float(st.solve(portal(), LOADS)[quantity]) == pytest.approx(expected, rel=1e-9)
    line = st.influence_line(portal(), quantity, ["C-D"])
    for s in (0.5, 2.5, 5):
        under = st.solve_numeric(portal(), [st.Force(("C-D", s), fy=-1)])[quantity]
        assert float(line(s)) == pytest.approx(under, rel=1e-9)


def test_sums_are_group_unknowns():
    nodes = {"A": (0, 0), "C": (l, 0), "B": (2 * l, 0)}
    supports = [st.Roller("A"), st.Fixed("C"), st.Roller("B")]
    beam = st.Structure(
        nodes, [st.Beam("A", "C"), st.Beam("C", "B")], supports, section=st.Elastic(EI=EJ)
    )
    left, right = st.Reaction("A", "y"), st.Reaction("B", "y")
    solution = st.solve(
        beam, [st.Distributed("A-C", qy=-q)], [(left + right) / 2, (left - right) / 2]
    )
    assert (3 * q * l / 16, 3 * q * l / 16) == solution.X
    assert solution.flexibility.is_diagonal()
    moments = st.Moment("A-C", l / 2), st.Moment("C-B", l / 2)
    other = st.solve(beam, [st.Distributed("A-C", qy=-q)], [sum(moments), moments[0] - moments[1]])
    assert (q * l**2 / 16, q * l**2 / 16) == other.X


def test_a_power_law():
    # κ = (M/AJ)², so the tip turns by −P²l³/3 and sinks by P²l⁴/4.
    section = st.PowerLaw(modulus=1, exponent=Rational(1, 2), inertia=1)
    solution = st.solve(gerber(section), [st.Force("C", fy=-P)])
    assert solution[KINK] == 7 * P**2 * l**3 / 12
    assert solution[st.Displacement("C", (3, -4))] == P**2 * l**4 / 5


def test_creep_by_the_transform_and_by_steps():
    beam = gerber(st.Viscoelastic(st.Maxwell(2, 4), inertia=1), 3)
    loads, times = [st.Force("C", fy=-4)], [0, 1, 3]
    solution, stepped = st.solve(beam, loads), st.step_in_time(beam, loads, times=times)
    creep = Rational(1, 2) + st.t / 4
    for quantity, expected in (
        (KINK, 30 * creep),
        (st.Displacement("C", (3, -4)), Rational(144, 5) * creep),
        (st.Reaction("A", "m") - 2 * st.Reaction("A", "y"), sympy.Integer(4)),
    ):
        assert sympy.expand(solution[quantity] - expected) == 0
        assert stepped[quantity] == pytest.approx([float(expected.subs(st.t, t)) for t in times])
    assert solution[st.Moment("A-C", x) - st.Moment("A-C", 0)].expand() == 4 * x
