"""What the force method makes of expressions along a member, and of positions by coordinate."""

import math
import pickle
import subprocess
import sys

import mpmath
import pytest
import sympy
from sympy import Heaviside, Max, Min, Piecewise, Rational, SingularityFunction, cos, pi, sin

import statika as st
from statika import At, s, slope

a, b, f, l, n, q, EJ, P = sympy.symbols("a b f l n q EJ P", positive=True)
PROP, THRUST = st.Reaction("B", "y"), st.Reaction("A", "x")


def propped(length=6, EI=1):
    nodes, supports = {"A": (0, 0), "B": (length, 0)}, [st.Fixed("A"), st.Roller("B")]
    return st.Structure(nodes, [st.Beam("A", "B")], supports, section=st.Elastic(EI))


def arch(span=20, rise=4, EI=1, ends="AB"):
    rib = st.Parabola(*ends, (sympy.S(span) / 2, rise), st.Elastic(EI), name="rib")
    return st.Structure({"A": (0, 0), "B": (span, 0)}, [rib], [st.Pinned("A"), st.Pinned("B")])


def prop_by_quadrature(load, stops):
    """The load times the influence line of the prop of a uniform beam of 6."""
    intensity = sympy.lambdify(s, load, "mpmath")
    return float(mpmath.quad(lambda x: -intensity(x) * x**2 * (18 - x) / 432, stops))


@pytest.mark.parametrize(
    ("load", "stops", "exact"),
    [
        (Piecewise((-s, (s > 1) & (s < 3)), (0, True)), [0, 1, 3, 6], True),
        (Piecewise((-1, s < 2), (s**2, s >= 2)), [0, 2, 6], True),
        (Piecewise((-1, s <= 6)), [0, 6], True),
        (Min(s, 2, 6 - s), [0, 2, 4, 6], True),
        (abs(abs(s - 3) - 1) * Heaviside(s - 1), [0, 1, 2, 3, 4, 6], True),
        (Max(0, 5 - s**2), [0, mpmath.sqrt(5), 6], True),
        (abs(sin(pi * s / 3)), [0, 3, 6], True),
        (sympy.exp(-s) * cos(s), [0, 6], True),
        (sympy.sqrt(36 - s**2), [0, 6], False),
        (Max(0, 1 - s * sympy.exp(s)), [0, mpmath.lambertw(1), 6], False),
        (sympy.exp(-(10**4) * (s - Rational(23, 10)) ** 2), [2.2, 2.28, 2.3, 2.32, 2.4], False),
    ],
    ids=str,
)
def test_a_load_of_any_shape(load, stops, exact):
    solution = st.solve(propped(), [st.Distributed("A-B", qy=load)])
    assert float(solution[PROP]) == pytest.approx(prop_by_quadrature(load, stops), rel=1e-12)
    assert solution.exact == exact
    assert solution.check().gaps == (0,)


def test_a_macaulay_bracket_is_a_load_that_sets_in():
    loads = st.Distributed("A-B", qy=SingularityFunction(s, 2, 1))
    twin = st.Distributed("A-B", qy=(0, 4), span=(2, 6))
    assert st.solve(propped(), loads).X == st.solve(propped(), twin).X


def test_a_float_pi_in_a_sine_is_pi():
    load = st.Distributed("A-B", qy=-sin(math.pi * s / 4.35))
    length = Rational(435, 100)
    assert sympy.expand(st.solve(propped(4.35), load)[PROP] - length * (1 / pi - 3 / pi**3)) == 0


def test_loads_and_stiffnesses_in_symbols():
    found = st.solve(propped(l, EJ), st.Distributed("A-B", qy=-q * (s / l) ** n))[PROP]
    assert sympy.simplify(found - q * l * (3 / (n + 3) - 1 / (n + 4)) / 2) == 0
    stepped = propped(a + b, Piecewise((2 * EJ, s < a), (EJ, True)))
    found = st.solve(stepped, st.Distributed("A-B", qy=-q))[PROP]
    expected = 3 * q * ((a + b) ** 4 + b**4) / (8 * ((a + b) ** 3 + b**3))
    assert sympy.simplify(found - expected) == 0


def test_a_determinate_beam_is_not_exact_if_its_displacements_are_not():
    nodes, section = {"A": (0, 0), "B": (6, 0)}, st.Elastic(2 + sin(s))
    cantilever = st.Structure(nodes, [st.Beam("A", "B", section)], [st.Fixed("A")])
    solution = st.solve(cantilever, st.Couple("B", 1))
    expected = mpmath.quad(lambda x: 1 / (2 + mpmath.sin(x)), [0, 3, 6])
    assert not solution.exact
    assert float(solution[st.Rotation("B")]) == pytest.approx(float(expected), rel=1e-12)


@pytest.mark.parametrize("ends", ["AB", "BA"])
def test_the_slope_is_the_same_whichever_way_a_member_runs(ends):
    structure = arch(l, f, EJ / cos(slope), ends)
    found = st.solve(structure, st.Force(("rib", At(x=a)), fy=-P))[THRUST]
    assert sympy.expand(found - 5 * P * a * (l**3 - 2 * a**2 * l + a**3) / (8 * f * l**3)) == 0
    rising = st.Distributed("rib", qy=Piecewise((-q, slope > 0), (0, True)), per="projection")
    assert st.solve(structure, rising)[PROP] == q * l / 8


def test_a_point_of_a_parabola_by_distance_or_by_coordinate():
    solution = st.solve(arch(EI=1 / cos(slope)), st.Force(("rib", At(x=10)), fy=-100))
    distance = float(mpmath.quad(lambda x: mpmath.hypot(1, 0.8 - 0.08 * x), [0, 5]))
    moment = 50 * 5 - Rational(3125, 32) * 3
    assert solution[st.Moment("rib", At(x=5))] == moment
    assert float(solution[st.Moment("rib", distance)]) == pytest.approx(float(moment), rel=1e-12)
    assert solution[st.Moment("rib", At(x=a))].subs(a, 5) == moment
    assert solution[st.Moment("rib", At(y=4))] == solution.extremes("M").max.value
    lowest = solution.extremes("M").min
    assert solution[st.Moment("rib", lowest.s)] == lowest.value == Rational(-405, 8)


@pytest.mark.parametrize("solve", [st.solve, st.solve_numeric])
@pytest.mark.parametrize(
    ("member", "at", "arm"),
    [
        (st.Beam("A", "B"), At(x=4), 3),
        (st.Beam("B", "A"), At(y=4), 1.5),
        (st.Arc("A", "B", center=(1, 7)), At(x=4), 3),
        (st.Arc("B", "A", center=(6, 2)), At(y=5), 1),
    ],
)
def test_a_point_by_its_coordinate(solve, member, at, arm):
    end = (6, 7) if isinstance(member, st.Arc) else (7, 10)
    structure = st.Structure({"A": (1, 2), "B": end}, [member], [st.Fixed("A")])
    solution = solve(structure, st.Force((member.name, at), fy=-1))
    assert float(solution[st.Reaction("A", "m")]) == pytest.approx(arm, rel=1e-12)


@pytest.mark.parametrize(
    ("structure", "load", "message"),
    [
        (propped(), st.Distributed("A-B", qy=Piecewise((1, s < 3))), "gives no value"),
        (propped(), st.Distributed("A-B", qy=sympy.floor(s)), "cannot be used along"),
        (propped(), st.Distributed("A-B", qy=sympy.exp(-a * s**2)), "no short closed form"),
        (propped(), st.Distributed("A-B", qy=abs(sin(a * s))), "depends on the symbols"),
        (propped(), st.Force(("A-B", At(y=0)), fy=1), "more than one point"),
        (arch(), st.Force(("rib", At(y=3)), fy=1), "more than one point"),
        (arch(), st.Force(("rib", At(x=21)), fy=1), "no point of"),
        (arch(), st.Force(("rib", 22), fy=1), "is off"),
        (arch(l, f), st.Force(("rib", a), fy=1), r"At\(x=...\)"),
    ],
)
def test_what_cannot_be_solved_is_refused(structure, load, message):
    with pytest.raises(st.ModelError, match=message):
        st.solve(structure, load)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: At(), "one coordinate"),
        (lambda: At(x=1, y=2), "one coordinate"),
        (lambda: st.Parabola("A", "B"), "third point"),
        (lambda: st.solve(arch(rise=0), []), "collinear"),
        (lambda: st.solve(propped(), st.Distributed("A-B", qy=(s, 1))), "a pair"),
        (lambda: st.Joint("A-B", "B", ""), "say what the joint frees"),
        (lambda: st.Joint("A-B", "B", "Q"), "unknown"),
        (lambda: st.Joint("A-B", "B", "MT", 5), "by letter"),
        (lambda: st.Joint("A-B", "B", "M", {"T": 5}), "does not free"),
        (lambda: st.Joint("A-B", "B", "M", 0), "free the joint fully"),
    ],
)
def test_bad_parts_are_refused(make, message):
    with pytest.raises(st.ModelError, match=message):
        make()


@pytest.mark.parametrize(
    ("hinges", "message"),
    [
        ([st.Joint("A-B", "C", "M")], "does not end at"),
        ([st.Joint("A-B", "B", "MT"), st.Joint("A-B", "B", "V", 3)], "already frees"),
        (["B", st.Joint("A-B", "B", "M", 3)], "also hinged"),
    ],
)
def test_joints_that_do_not_fit_are_refused(hinges, message):
    nodes, members = {"A": (0, 0), "B": (1, 0), "C": (2, 0)}, [st.Beam("A", "B"), st.Beam("B", "C")]
    with pytest.raises(st.ModelError, match=message):
        st.Structure(nodes, members, [st.Fixed("A")], hinges)


def test_a_pickled_model_still_varies_in_another_process():
    model = propped(4, 1000 * (2 - s / 4) ** 3), st.Distributed("A-B", qy=-10)
    code = "import pickle, sys, statika as st\n"
    code += "print(float(st.solve(*pickle.load(sys.stdin.buffer)).X[0]))"
    output = subprocess.check_output([sys.executable, "-c", code], input=pickle.dumps(model))
    assert float(output) == pytest.approx(13.370607, abs=5e-7)


@pytest.mark.parametrize("power", [3, Rational(3, 2)])
def test_a_taper_of_irrational_length_in_floats(power):
    nodes, section = {"A": (0, 0), "B": (math.sqrt(5), 0)}, st.Elastic(100 * (2 - s / 3) ** power)
    cantilever = st.Structure(nodes, [st.Beam("A", "B", section)], [st.Fixed("A")])
    expected = mpmath.quad(lambda x: (2 - x / 3) ** -float(power) / 100, [0, math.sqrt(5)])
    found = st.solve(cantilever, st.Couple("B", 1))[st.Rotation("B")]
    assert float(found) == pytest.approx(float(expected), rel=1e-12)


@pytest.mark.parametrize("module", ["mpmath", "scipy"])
def test_a_function_with_no_closed_form_can_be_evaluated(module):
    nodes = {"A": (0, 0), "B": (6, 0)}
    cantilever = st.Structure(nodes, [st.Beam("A", "B")], [st.Fixed("B")])
    shear = st.solve(cantilever, st.Distributed("A-B", qy=sympy.exp(-(s**2))))[st.Shear("A-B", s)]
    found = sympy.lambdify(s, shear, module)(1)
    assert float(found) == pytest.approx(math.sqrt(math.pi) / 2 * math.erf(1), rel=1e-10)


def test_a_function_of_x_on_a_parabola_in_floats():
    span = 20 * math.sqrt(2)
    solution = st.solve(arch(span, 4, 1 / cos(slope)), st.Force(("rib", At(x=span / 2)), fy=-1))
    crown = solution[st.Moment("rib", At(x=a))].subs(a, span / 2)
    assert float(crown) == pytest.approx(7 * span / 128, rel=1e-12)


def test_the_crown_of_a_circular_arch_in_letters():
    rib = st.Arc("A", "B", through=(l / 2, f))
    structure = st.Structure({"A": (0, 0), "B": (l, 0)}, [rib], [st.Pinned("A"), st.Roller("B")])
    crown = "A-B", At(x=l / 2)
    assert st.solve(structure, st.Force(crown, fy=-P))[st.Moment(*crown)] == P * l / 4


def test_the_diagram_of_an_arch_in_letters_has_its_peaks():
    solution = st.solve(arch(l, f, EJ), st.Force(("rib", At(x=l / 2)), fy=-P))
    graph = solution.diagram("M", {l: sympy.S(20), f: sympy.S(4), P: sympy.S(100), EJ: sympy.S(1)})[
        0
    ]
    thrust = 97.015144
    assert graph.spots[1].size == pytest.approx(-((0.8 * thrust - 50) ** 2) / (0.16 * thrust))
