"""The force method against results that every table of formulas lists."""

import math

import pytest
import sympy
from examples import EF, EJ, P, R, a, b, chain, h, l, q, reactions, ring, same
from sympy import Rational, cos, pi, sin, sqrt, symbols, tan

import statika as st

SECTION = st.Elastic(EI=EJ)
SIMPLE = [st.Pinned("A"), st.Roller("B")]
CLAMPED = [st.Fixed("A"), st.Fixed("B")]


def test_clamped_beam_under_a_force_anywhere():
    solution = st.solve(chain([0, a + b], CLAMPED, section=SECTION), [st.Force(("A-B", a), fy=-P)])
    assert solution[st.Moment("A-B", "A")] == -P * a * b**2 / (a + b) ** 2
    assert solution[st.Displacement(("A-B", a), "y")] == -P * a**3 * b**3 / (3 * EJ * (a + b) ** 3)


def test_a_lone_symbolic_position_is_taken_to_be_on_its_member():
    solution = st.solve(chain([0, l], SIMPLE), [st.Force(("A-B", a), fy=-P)])
    assert same(solution[st.Moment("A-B", a)], P * a * (l - a) / l)


def test_a_symbol_gives_the_function_with_its_jumps():
    s = symbols("s")
    solution = st.solve(chain([0, 4], SIMPLE), [st.Force(("A-B", 1), fy=-4)])
    assert [solution[st.Shear("A-B", s)].subs(s, v) for v in (0, 1, 4)] == [3, -1, -1]
    assert solution[st.Shear("A-B", s, side="before")].subs(s, 1) == 3
    assert solution[st.Displacement(("A-B", s), "y")].subs(s, 1) == -3


def test_the_elastic_line_with_shear():
    s, shear = symbols("s GA", positive=True)
    beam = chain([0, l], SIMPLE, section=st.Elastic(EI=EJ, GA=shear))
    line = st.solve(beam, [st.Distributed("A-B", qy=-q)])[st.Displacement(("A-B", s), "y")]
    bending = q * s * (l**3 - 2 * l * s**2 + s**3) / (24 * EJ)
    assert same(line, -bending - q * s * (l - s) / (2 * shear))


def test_continuous_beam_is_released_over_its_supports():
    supports = [st.Pinned("A"), st.Roller("B"), st.Roller("C"), st.Roller("D")]
    beam = chain([0, l, 2 * l, 3 * l], supports, section=SECTION)
    solution = st.solve(beam, [st.Distributed(m.name, qy=-q) for m in beam.members])
    assert solution.redundants == (st.Moment("A-B", "B"), st.Moment("B-C", "C"))
    assert (-q * l**2 / 10, -q * l**2 / 10) == solution.X
    assert solution.extremes("M").max.value == 2 * q * l**2 / 25


def test_two_hinged_portal():
    portal = chain([(0, 0), (0, h), (l, h), (l, 0)], [st.Pinned("A"), st.Pinned("D")])
    solution = st.solve(portal, [st.Distributed("B-C", qy=-q)])
    assert solution.redundants == (st.Reaction("D", "x"),)
    assert (-q * l**3 / (4 * h * (2 * h + 3 * l)),) == solution.X


def test_three_bar_truss_at_a_symbolic_angle():
    alpha = symbols("alpha")
    truss = st.Structure(
        {"O": (0, 0), "A": (-h * tan(alpha), h), "B": (0, h), "C": (h * tan(alpha), h)},
        [st.Bar("O", node) for node in "ABC"],
        [st.Pinned(node) for node in "ABC"],
        section=st.Elastic(EA=EF),
    )
    assert same(
        st.solve(truss, [st.Force("O", fy=-P)])[st.Normal("O-B")], P / (1 + 2 * cos(alpha) ** 3)
    )


def test_braced_square_with_a_misfit():
    d = symbols("d")
    truss = st.Structure(
        {"A": (0, 0), "B": (l, 0), "C": (l, l), "D": (0, l)},
        [st.Bar(*ends) for ends in ("AB", "BC", "CD", "DA", "AC", "BD")],
        SIMPLE,
        section=st.Elastic(EA=EF),
    )
    solution = st.solve(truss, [st.Misfit("B-D", d)])
    assert solution.redundants == (st.Normal("B-D"),)
    assert same(solution.X[0], -EF * d / (2 * l * (1 + sqrt(2))))


def test_ring_between_two_forces():
    solution = st.solve(ring(), [st.Force("T", fy=-P)])
    assert solution.degree == 3
    assert solution[st.Moment("B-T", "T")] == -P * R / pi
    assert same(solution[st.Displacement("T", "y")], -(pi / 4 - 2 / pi) * P * R**3 / EJ)
    top = solution.extremes("M", "B-T").max
    assert top.s == pi * R / 2
    assert same(top.value, P * R * (Rational(1, 2) - 1 / pi))


def test_ring_under_pressure():
    solution = st.solve(ring(), [st.Distributed(name, qn=q) for name in ("B-T", "T-B")])
    s = symbols("s")
    assert (solution[st.Normal("B-T", s)], solution[st.Moment("B-T", s)]) == (-q * R, 0)


@pytest.mark.parametrize(
    ("load", "thrust"),
    [
        (st.Force(("A-B", pi * R / 2), fy=-P), P / pi),
        (st.Force(("A-B", a * R), fy=-P), P * sin(a) ** 2 / pi),
        (st.Distributed("A-B", qy=-q, per="projection"), 4 * q * R / (3 * pi)),
        (st.Distributed("A-B", qy=-q), q * R / 2),
        (st.Temperature("A-B", a, b, b), 4 * EJ * a * b / (pi * R**2)),
    ],
)
def test_two_hinged_semicircle(load, thrust):
    arch = st.Structure(
        {"A": (-R, 0), "B": (R, 0)},
        [st.Arc("A", "B", through=(0, R))],
        [st.Pinned("A"), st.Pinned("B")],
        section=SECTION,
    )
    assert same(st.solve(arch, [load])[st.Reaction("A", "x")], thrust)


def test_a_rounded_position_on_an_arc_is_the_point_that_was_meant():
    arch = st.Structure(
        {"A": (-2, 0), "B": (2, 0)},
        [st.Arc("A", "B", (0, 2))],
        [st.Pinned("A"), st.Pinned("B")],
        section=SECTION,
    )
    assert st.solve(arch, [st.Force(("A-B", math.pi), fy=-P)])[st.Reaction("A", "x")] == P / pi


def test_an_arc_of_symbolic_angle():
    hook = st.Structure(
        {"A": (0, R), "B": (R * sin(a), R * cos(a))},
        [st.Arc("A", "B", center=(0, 0), clockwise=True)],
        [st.Fixed("A")],
        section=SECTION,
    )
    assert st.solve(hook, [st.Couple("B", 1)])[st.Rotation("B")] == R * a / EJ


def test_heated_clamped_beam():
    beam = chain([0, l], CLAMPED, section=st.Elastic(EI=EJ, EA=EF))
    solution = st.solve(beam, [st.Temperature("A-B", a, top=0, bottom=b, depth=h)])
    assert solution[st.Moment("A-B", l / 3)] == -EJ * a * b / h
    assert solution[st.Normal("A-B")] == -EF * a * b / 2


def test_rigid_members_share_an_axial_force_as_equal_ones_would():
    beam = chain([(0, 0), (3, 4), (9, 12)], [st.Fixed("A"), st.Fixed("C")])
    solution = st.solve(beam, [st.Force("B", 9, 12)])
    assert [solution[st.Normal(name)] for name in ("A-B", "B-C")] == [10, -5]


def test_rounded_coordinates_do_not_turn_a_straight_beam_into_a_truss():
    c, s = math.cos(0.4), math.sin(0.4)
    points = [(0, 0), (2 * c, 2 * s), (6 * c, 6 * s)]
    load = [st.Force("B", 9 * s, -9 * c)]
    for solve in (st.solve, st.solve_numeric):
        solution = solve(chain(points, [st.Fixed("A"), st.Fixed("C")]), load)
        assert not solution.exact
        assert float(solution[st.Moment("A-B", "A")]) == pytest.approx(-8, rel=1e-10)
        with pytest.raises(st.MechanismError):
            solve(chain(points, [st.Pinned("A"), st.Pinned("C")], ["B"]), load)


def test_plain_symbols_come_back_as_they_were_given():
    span, rise, stiffness = symbols("l h EJ")
    strut = chain([(0, 0), (span, rise)], [st.Fixed("A")], section=st.Elastic(EI=stiffness))
    assert (
        st.solve(strut, [st.Couple("B", 1)])[st.Rotation("B")]
        == sqrt(span**2 + rise**2) / stiffness
    )


def test_a_spring_beside_a_rigid_support_takes_only_what_that_leaves():
    supports = [st.Pinned("A"), st.Spring("A", ky=5, km=3 * EJ / l), st.Roller("B")]
    beam = chain([0, l], supports, section=SECTION)
    with pytest.warns(st.ModelWarning, match="ky has no effect"):
        solution = st.solve(beam, [st.Distributed("A-B", qy=-q)])
    assert solution.degree == 1
    assert solution[st.Reaction("A", "m")] == q * l**2 / 16
    assert reactions(solution) == [9 * q * l / 16, 7 * q * l / 16]


def test_many_irrational_lengths_run_in_floats():
    points = [(0, 0), (1.13, 2.71), (3.07, 4.19), (5.9, 4.77), (8.3, 3.1), (9.41, 1.9), (9.9, 0.3)]
    frame = chain(points, [st.Fixed("A"), st.Fixed("G")], section=SECTION)
    solution = st.solve(frame, [st.Force("C", fy=-P)])
    numeric = st.solve_numeric(chain(points, frame.supports), [st.Force("C", fy=-1)])
    asked = st.Displacement("D", "y")
    assert not solution.exact
    assert float(solution[asked] * EJ / P) == pytest.approx(numeric[asked], rel=1e-10)
    assert solution.check().gaps == (0, 0, 0)


def test_extremes_that_depend_on_the_symbols_need_values():
    loads = [st.Distributed("A-B", qy=-q), st.Couple("B", P * l)]
    solution = st.solve(chain([0, l], SIMPLE), loads)
    with pytest.raises(st.ModelError, match="values="):
        solution.extremes("M")
    assert same(solution.extremes("M", values={P: 1, q: 4, l: 1}).max.s, l / 2 + P / q)
    assert solution.extremes("M", values={P: 9, q: 4, l: 1}).max == ("A-B", l, P * l)


def test_the_peak_under_a_triangular_load():
    solution = st.solve(chain([0, l], SIMPLE), [st.Distributed("A-B", qy=(0, -q))])
    assert solution.extremes("M").max == ("A-B", l / sqrt(3), q * l**2 / (9 * sqrt(3)))
    assert not solution[st.Moment("A-B", symbols("s"))].has(sympy.Integral, sympy.Piecewise)
