"""The values of revision tasks 15.1 to 15.5."""

from examples import EJ, P, chain, reactions, same
from sympy import Rational, pi, sin, symbols

import statika as st

SECTION = st.Elastic(EI=EJ)


def test_15_1_three_hinged_frame_on_springs():
    frame = st.Structure(
        {"A": (0, 0), "C": (3, 4), "R": (6, 4), "D": (9, 4), "S": (9, 0)},
        [st.Beam(*ends) for ends in ("AC", "CR", "RD", "DS")],
        [st.Pinned("A"), st.Spring("S", kx=EJ / 8, ky=EJ / 9)],
        ["R"],
        SECTION,
    )
    loads = [st.Distributed("A-C", qy=-8, per="projection"), st.Force(("D-S", 2), fx=-9)]
    solution = st.solve(frame, loads)
    assert (reactions(solution, "x"), reactions(solution)) == ([6, 3], [22, 2])
    _, s, moment = solution.extremes("M").max
    assert (s * Rational(3, 5), moment) == (Rational(7, 4), Rational(49, 4))
    assert solution[st.ChordRotation("R", "S")] == -81 / (5 * EJ)
    assert solution[st.Rotation(("A-C", 2.5))] == -53 / (4 * EJ)


def test_15_2_moving_supports():
    beam = chain([0, 4, 9], [st.Roller("A"), st.Roller("B"), st.Guided("C", "y")], section=SECTION)
    loads = [st.Settlement("B", dy=-0.05), st.Settlement("C", rotation=0.006)]
    solution = st.solve(beam, loads, [st.Reaction("A", "y")])
    assert solution.flexibility[0, 0] == 304 / (3 * EJ)
    assert solution.load_terms == (Rational("-0.074"),)
    assert round(solution.X[0] / EJ, 7) == Rational("0.0007303").round(7)
    assert solution[st.Moment("B-C", symbols("s"))] == 4 * Rational("0.074") * 3 * EJ / 304
    assert solution.check() == ((st.Reaction("C", "m"),), (0,))


def test_15_3_reciprocity_with_a_redundant_of_zero_flexibility():
    turn = symbols("Phi")
    supports = [st.Guided("A", "y"), st.Roller("B"), st.Guided("C", "y")]
    beam = chain([0, 6, 12], supports, section=SECTION)
    loads = [st.Force(("A-B", 3), fy=-P), st.Settlement("C", rotation=-turn)]
    solution = st.solve(beam, loads, [st.Moment("B-C", "C")])
    assert solution.degree == 2
    assert solution.flexibility.tolist() == [[12 / EJ, 0], [0, 0]]
    assert same(solution.load_terms[0], 27 * P / (2 * EJ) + turn)
    assert (-9 * P / 8 - EJ * turn / 12, 0) == solution.X
    assert solution[st.Moment("A-B", "A")] == 15 * P / 8 - EJ * turn / 12
    assert st.solve(beam, loads[1:])[st.Displacement(("A-B", 3), "y")] == 9 * turn / 8


def test_15_4_reduction_theorem():
    beam = chain([0, 8], [st.Fixed("A"), st.Support("B", "m")], section=SECTION)
    solution = st.solve(beam, [st.Distributed("A-B", qy=-10)], [st.Reaction("B", "m")])
    assert (Rational(320, 3),) == solution.X
    assert (solution.flexibility[0, 0], solution.load_terms[0]) == (8 / EJ, -2560 / (3 * EJ))
    assert [3 * solution[st.Moment("A-B", s)] for s in (0, 3, 8)] == [-640, -55, 320]
    sag = st.Displacement(("A-B", 3), "y")
    assert solution[sag] == solution.displacement(sag, [st.Reaction("A", "m")]) == -2535 / (4 * EJ)


def test_15_5_quarter_arch():
    arch = st.Structure(
        {"A": (0, 2), "B": (2, 0)},
        [st.Arc("A", "B", center=(0, 0), clockwise=True)],
        [st.Guided("A", "y"), st.Guided("B", "x")],
        section=SECTION,
    )
    solution = st.solve(arch, [st.Force("A", fy=-8)], [st.Reaction("B", "m")])
    assert (32 / pi - 16,) == solution.X
    assert (solution.flexibility[0, 0], solution.load_terms[0]) == (pi / EJ, (16 * pi - 32) / EJ)
    s = symbols("s")
    assert solution[st.Moment("A-B", s)] == 32 / pi - 16 * sin(s / 2)
    assert solution[st.Displacement("A", "y")] == (128 / pi - 16 * pi) / EJ
