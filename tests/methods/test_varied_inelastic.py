"""Power-law and creeping structures with what varies along a member, parabolas and joints."""

import mpmath
import pytest
import sympy
from sympy import Rational, cos, exp, pi, sin

import statika as st
from statika import s, t

PROP, TIP = st.Reaction("B", "y"), st.Displacement("B", "y")
TAPER = (2 - s / 4) ** 3
MAXWELL = st.Maxwell(E=100, viscosity=200)
CUBIC = st.PowerLaw(modulus=1, exponent=Rational(1, 3), inertia=1)


def beam(section, *supports, hinges=()):
    nodes, members = {"A": (0, 0), "B": (4, 0)}, [st.Beam("A", "B", section)]
    return st.Structure(nodes, members, [st.Fixed("A"), *supports], hinges)


def arch(section, *supports):
    rib = st.Parabola("A", "B", (10, 4), section)
    return st.Structure({"A": (0, 0), "B": (20, 0)}, [rib], [st.Pinned("A"), *supports])


def test_a_power_law_beam_under_a_polynomial_load_with_a_semi_rigid_clamp():
    structure = beam(CUBIC, st.Roller("B"), hinges=[st.Joint("A-B", "A", "M", 2)])
    found = st.solve(structure, [st.Distributed("A-B", qy=-((4 - s) ** 2) / 8)])[PROP]

    def gap(prop):  # z runs from the prop.
        bending = mpmath.quad(lambda z: (prop * z - z**4 / 96) ** 3 * z, [0, 4])
        return bending + (prop * 4 - 4**4 / mpmath.mpf(96)) * 4 / 2

    assert float(found) == pytest.approx(float(mpmath.findroot(gap, 0.5)), rel=1e-9)


def test_a_power_law_member_is_drawn_from_its_own_side_of_a_joint():
    structure = beam(CUBIC, hinges=[st.Joint("A-B", "A", "T", 5)])
    loads = [st.Force("B", fy=-1), st.Temperature("A-B", 1, 0, sympy.Max(s - 2, 0), 1)]
    solution = st.solve(structure, loads)
    assert solution[TIP] == -Rational(1, 5) - Rational(4**5, 5) + Rational(4, 3)
    drawn = [up.function(up.spots[end].s) for _, up in solution.deflection({}) for end in (0, -1)]
    assert (drawn[0], drawn[-1]) == pytest.approx((-0.2, float(solution[TIP])), rel=1e-5)


@pytest.mark.parametrize(
    ("structure", "load", "reason"),
    [
        (arch(CUBIC, st.Pinned("B")), -1, "straight members and circular arcs"),
        (beam(st.PowerLaw(1, "1/3", TAPER), st.Roller("B")), -1, "constant section"),
        (beam(CUBIC, st.Roller("B")), -sin(pi * s / 4), "polynomials in st.s"),
    ],
)
def test_a_power_law_is_refused_with_the_reason(structure, load, reason):
    with pytest.raises(st.ModelError, match=reason):
        st.solve(structure, [st.Distributed("A-B", qy=load)])[PROP]


def test_forces_that_need_no_strains_are_not_refused():
    solution = st.solve(arch(CUBIC, st.Roller("B")), [st.Force(("A-B", st.At(x=5)), fy=-4)])
    assert solution[st.Moment("A-B", st.At(x=5))] == 15
    with pytest.raises(st.ModelError, match="circular arcs"):
        solution[st.Displacement("B", "x")]


def test_a_tapered_beam_creeps_as_the_elastic_one_times_the_creep_function():
    loads = [st.Distributed("A-B", qy=-sin(pi * s / 4))]
    structure = beam(st.Viscoelastic(MAXWELL, TAPER))

    def moment(z):
        return mpmath.quad(lambda x: -mpmath.sin(mpmath.pi * x / 4) * (x - z), [z, 4])

    elastic = mpmath.quad(lambda z: moment(z) * (4 - z) / (2 - z / 4) ** 3, [0, 4]) / 100
    expected = [float(elastic * (1 + time / 2)) for time in (0, 3)]
    exact = st.solve(structure, loads)[TIP]
    assert [float(exact.subs(t, time)) for time in (0, 3)] == pytest.approx(expected, rel=1e-10)
    assert st.step_in_time(structure, loads, [0, 3])[TIP] == pytest.approx(expected, rel=1e-7)


def test_the_thrust_of_a_spread_arch_relaxes():
    structure = arch(st.Viscoelastic(MAXWELL, 1 / cos(st.slope)), st.Pinned("B"))
    solution = st.solve(structure, [st.Settlement("B", dx=1)])
    assert solution[st.Reaction("B", "x")] == 100 * exp(-t / 2) / (Rational(8, 15) * 4**2 * 20)


def test_a_joints_spring_does_not_creep():
    structure = beam(st.Viscoelastic(MAXWELL, 1), hinges=[st.Joint("A-B", "A", "M", 8)])
    loads, expected = [st.Force("B", fy=-3)], -6 - Rational(16, 25) * (1 + t / 2)
    assert sympy.expand(st.solve(structure, loads)[TIP] - expected) == 0
    assert st.step_in_time(structure, loads, [2])[TIP] == pytest.approx(float(expected.subs(t, 2)))
    with pytest.raises(st.ModelError, match="no springs"):
        st.solve(beam(st.PowerLaw(MAXWELL, "1/3", 1), hinges=structure.hinges), loads)


def test_each_pattern_of_a_load_follows_its_own_history():
    solution = st.solve(beam(st.Viscoelastic(MAXWELL, 1)), [st.Distributed("A-B", qy=s * (s + t))])
    assert sympy.expand(solution[st.Reaction("A", "y")] + Rational(64, 3) + 8 * t) == 0


@pytest.mark.parametrize(
    ("inertia", "load", "reason"),
    [
        (1, st.Distributed("A-B", qy=sin(s - t)), "changes with time"),
        (1, st.Force(("A-B", st.At(x=t)), fy=-1), "not by At"),
        (TAPER, st.Force(("A-B", t), fy=-1), "constant section"),
    ],
)
def test_creep_is_refused_with_the_reason(inertia, load, reason):
    structure = beam(st.Viscoelastic(MAXWELL, inertia), st.Roller("B"))
    with pytest.raises(st.ModelError, match=reason):
        st.solve(structure, [load])
    with pytest.raises(st.ModelError, match=reason):
        st.step_in_time(structure, [load], [1])


def test_the_critical_section_of_an_arch_is_under_its_load():
    a, at = sympy.Symbol("a", positive=True), st.At(x=5)
    solution = st.solve(arch(CUBIC, st.Roller("B")), [st.Force(("A-B", at), fy=-4)])
    found = st.critical_section(solution, st.Shape.rectangle(a, 2 * a), a, 30_000)
    distance = mpmath.quad(lambda x: mpmath.hypot(1, 0.8 - 0.08 * x), [0, 5])
    assert (found.s, found.moment) == pytest.approx((float(distance), 15))


def test_a_power_law_beam_with_nodes_in_letters():
    a, l = sympy.symbols("a l", positive=True)
    nodes, members = {"A": (0, 0), "C": (a, 0), "B": (l, 0)}, [st.Beam("A", "C"), st.Beam("C", "B")]
    structure = st.Structure(nodes, members, [st.Fixed("A")], section=st.PowerLaw(1, "1/2", 1))
    assert sympy.expand(st.solve(structure, st.Couple("B", 2))[TIP]) == 2 * l**2
