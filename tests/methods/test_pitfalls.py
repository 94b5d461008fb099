"""Small structures on which other solvers have gone wrong."""

import pytest
from examples import EJ, a, b, chain, l, reactions, same
from sympy import Rational, symbols

import statika as st


@pytest.mark.parametrize(
    ("left", "right", "hinges"),
    [(None, None, ["B"]), ("end", None, []), (None, "start", []), ("end", "start", [])],
)
def test_a_hinge_is_the_same_however_declared(left, right, hinges):
    beam = st.Structure(
        {"A": (0, 0), "B": (5, 0), "C": (10, 0)},
        [st.Beam("A", "B", hinged=left), st.Beam("B", "C", hinged=right)],
        [st.Fixed("A"), st.Fixed("C")],
        hinges,
        st.Elastic(EI=8000),
    )
    solution = st.solve(beam, [st.Distributed("A-B", qy=-9), st.Distributed("B-C", qy=-9)])
    assert reactions(solution) == [45, 45]
    assert solution[st.Moment("A-B", "A")] == solution[st.Moment("B-C", "C")] == Rational(-225, 2)
    assert solution[st.Displacement("B", "y")] == Rational(-45, 512)
    assert solution[st.Rotation(("A-B", "B"))] == Rational(-3, 128)
    assert solution[st.Rotation(("B-C", "B"))] == Rational(3, 128)
    with pytest.raises(st.ModelError, match="which side"):
        solution[st.Rotation("B")]


def test_both_ends_released_at_a_node():
    beam = st.Structure(
        {"A": (0, 0), "B": (50, 0), "C": (80, 0), "D": (140, 0)},
        [st.Beam("A", "B", hinged="end"), st.Beam("B", "C", hinged="start"), st.Beam("C", "D")],
        [st.Pinned("A"), st.Roller("C"), st.Roller("D")],
    )
    assert reactions(st.solve(beam, [st.Force("B", fy=-10)])) == [0, 15, -5]


@pytest.mark.parametrize("member", [st.Beam("A", "B", hinged="both"), st.Bar("A", "B")])
def test_a_load_inside_a_pin_ended_member(member):
    beam = st.Structure({"A": (0, 0), "B": (10, 0)}, [member], [st.Pinned("A"), st.Roller("B")])
    solution = st.solve(beam, [st.Force(("A-B", 2), fy=-100)])
    assert reactions(solution) == [80, 20]
    assert solution[st.Moment("A-B", 2)] == 160


def test_an_inclined_roller_and_the_same_model_turned():
    beam = chain([0, 10], [st.Pinned("A"), st.Roller("B", along=(1, 1))])
    solution = st.solve(beam, [st.Distributed("A-B", qy=-1)])
    assert (reactions(solution, "x"), reactions(solution)) == ([5, -5], [5, 5])
    assert solution[st.Normal("A-B", 3)] == -5
    turned = chain([(0, 0), (6, 8)], [st.Pinned("A"), st.Roller("B", along=(-1, 7))])
    other = st.solve(turned, [st.Distributed("A-B", qx=0.8, qy=-0.6)])
    s = symbols("s")
    for kind in (st.Normal, st.Shear, st.Moment):
        assert other[kind("A-B", s)] == solution[kind("A-B", s)]


@pytest.mark.parametrize("section", [st.Elastic(EI=1), st.Elastic(EI=1, EA=7)])
def test_an_axial_line_load(section):
    beam = chain([0, 5], [st.Fixed("A"), st.Fixed("B")], section=section)
    solution = st.solve(beam, [st.Distributed("A-B", qx=10)])
    assert reactions(solution, "x") == [-25, -25]
    assert [solution[st.Normal("A-B", end)] for end in "AB"] == [25, -25]


def test_a_couple_inside_a_span():
    beam = chain([0, 5], [st.Pinned("A"), st.Roller("B")])
    solution = st.solve(beam, [st.Couple(("A-B", 2.5), 10)])
    assert reactions(solution) == [2, -2]
    assert solution[st.Moment("A-B", 2.5, side="before")] == 5
    assert solution[st.Moment("A-B", 2.5)] == -5
    assert solution[st.Shear("A-B", 2.5)] == 2


def test_a_load_at_the_very_start():
    solution = st.solve(chain([0, 4], [st.Fixed("B")]), [st.Force(("A-B", 0), fy=-10)])
    assert reactions(solution) == [10]
    assert solution[st.Moment("A-B", "B")] == -40
    assert solution[st.Shear("A-B", 0)] == solution[st.Shear("A-B", 0, side="before")] == -10


@pytest.mark.parametrize("s", [0.2, 0.3 - 0.1, 0.20000000000000004])
def test_float_rounding_at_an_end(s):
    solution = st.solve(chain([0.1, 0.3], [st.Fixed("A")]), [st.Force(("A-B", s), fy=-10)])
    assert solution[st.Moment("A-B", 0)] == -2


def test_a_symbolic_position():
    first, second = symbols("F1 F2")
    loads = [st.Force("B", fy=-first), st.Force(("A-B", a), fy=-second)]
    solution = st.solve(chain([0, a + b], [st.Fixed("A")]), loads)
    assert reactions(solution) == [first + second]
    assert same(solution[st.Reaction("A", "m")], first * (a + b) + second * a)


@pytest.mark.parametrize(
    ("structure", "motion"),
    [
        (chain([0, 1, 2], [st.Pinned("A"), st.Roller("C")], ["B"]), "'B' moves along y"),
        (chain([0, 1], [st.Pinned("A")]), "'B' moves along y"),
        (chain([0, 1], []), "'A' moves along x"),
        (chain([0, 1, 2], [st.Pinned("A"), st.Pinned("C")], ["B"]), "'B' moves along y"),
        (
            chain([(0, 0), (l, l), (3 * l, 3 * l)], [st.Pinned("A"), st.Pinned("C")], ["B"]),
            r"'B' moves along \(1, -1\)",
        ),
    ],
)
def test_a_mechanism_names_its_motion(structure, motion):
    with pytest.raises(st.MechanismError, match=motion):
        st.solve(structure, [])


def test_a_settlement_under_a_spring():
    beam = chain([0, 3], [st.Fixed("A"), st.Spring("B", ky=1000)], section=st.Elastic(EI=9000))
    solution = st.solve(beam, [st.Settlement("B", dy=-0.01)])
    assert solution[st.Displacement("B", "y")] == Rational(-1, 200)
    assert solution[st.Moment("A-B", 0)] == -15


def test_stiffness_enters_a_settlement():
    d = symbols("d")
    beam = chain([0, l], [st.Fixed("A"), st.Roller("B")], section=st.Elastic(EI=EJ))
    assert st.solve(beam, [st.Settlement("B", dy=-d)])[st.Reaction("B", "y")] == -3 * EJ * d / l**3


def test_a_triangular_load():
    beam = chain([0, 6], [st.Pinned("A"), st.Roller("B")])
    assert reactions(st.solve(beam, [st.Distributed("A-B", qy=(0, -20))])) == [20, 40]


def test_loads_add_up():
    loads = [st.Force("B", fy=-1), st.Force("B", fy=-1), *[st.Distributed("A-B", qy=-1)] * 2]
    assert reactions(st.solve(chain([0, 4], [st.Fixed("A")]), loads)) == [10]


def test_a_typo_is_named():
    with pytest.raises(st.ModelError, match=r"'fyy'.*'fy'"):
        st.Force("A", fyy=-1)


def test_a_member_keeps_its_direction():
    beam = chain([4, 0], [st.Pinned("A"), st.Roller("B")])
    solution = st.solve(beam, [st.Force(("A-B", 1), fy=-4)])
    assert reactions(solution) == [3, 1]
    assert solution[st.Moment("A-B", 1)] == -3
