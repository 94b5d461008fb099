"""Bad input gets a ModelError that names its cause, from both solvers."""

import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy
from examples import UNIT, a, b, chain, l

import statika as st

NODES = {"A": (0, 0), "B": (4, 0)}
CANTILEVER = chain([0, 4], [st.Fixed("A")])
SIMPLE = chain([0, 4], [st.Pinned("A"), st.Roller("B")])
CLAMPED = chain([0, 4], [st.Fixed("A"), st.Fixed("B")])
GERBER = chain([0, 2, 4], [st.Fixed("A"), st.Roller("C")], ["B"])
both_solvers = pytest.mark.parametrize("solve", [st.solve, st.solve_numeric])


def arch(**shape):
    return st.Structure(NODES, [st.Arc("A", "B", **shape)], [st.Fixed("A")])


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: st.Structure(NODES, [st.Beam("A", "b")], []), "node 'b'. Did you mean 'B'"),
        (lambda: st.Structure(NODES, [st.Beam("A", "B")] * 2, []), "Two members are named 'A-B'"),
        (lambda: st.Structure({**NODES, "C": (1, 0)}, [st.Beam("A", "B")], []), "node 'C'"),
        (lambda: st.Structure(NODES, [("A", "B")], []), "members takes items such as Beam"),
        (lambda: st.Structure({1: (0, 0)}, [], []), "named by a string"),
        (lambda: st.Structure({"A": (0, 0, 0)}, [], []), "Node 'A'.*pair"),
        (lambda: chain([0, "0,0"], []), "'A-B' has zero length"),
        (lambda: chain([0, 1], [st.Pinned("A"), st.Roller("A")]), "two rigid supports"),
        (lambda: chain([0, 1], [], hinges=["Z"]), "hinges: unknown node 'Z'"),
        (lambda: chain([0, math.inf], []), "Node 'B'.*finite"),
        (lambda: st.Arc("A", "B"), "through=.*center="),
        (lambda: st.Roller("A", along="z"), "direction 'z'"),
        (lambda: st.Roller("A", along=(0, 0)), "zero vector"),
        (lambda: st.Support("A", holds="xz"), "letter 'z'"),
        (lambda: st.Spring("A"), "Give kx"),
        (lambda: st.Spring("A", ky=0), "ky must be positive"),
        (lambda: st.Elastic(EI=-1), "EI must be positive"),
        (lambda: st.Elastic(EA=-sympy.Symbol("k")), "EA must be positive"),
        (lambda: st.Elastic(EK=1), "keyword 'EK'"),
        (lambda: st.Distributed("A-B", per="projected"), "Did you mean 'projection'"),
        (lambda: st.Temperature("A-B", 1e-5, 0, 10), "depth is needed"),
        (lambda: st.Moment("A-B", 1, side="left"), "side 'left'"),
        (lambda: st.Displacement("A", "m"), "direction 'm'"),
    ],
)
def test_a_bad_part_is_refused_when_it_is_made(make, message):
    with pytest.raises(st.ModelError, match=message):
        make()


@pytest.mark.parametrize(
    "value",
    [
        *[math.nan, -math.inf, np.nan, Decimal("NaN"), sympy.nan, sympy.oo * a, 1j, sympy.I],
        *[None, True, [1], "q", "1+1", "__import__('os')", "1/0", "1,2,3", ""],
        *["1e999999999", "1e-999999999", "9" * 5000, Decimal("1e999999999"), 1e300],
        pytest.param(10**5000, id="huge"),
    ],
    ids=lambda value: repr(value)[:20],
)
def test_what_is_not_a_number_is_refused(value):
    with pytest.raises(st.ModelError, match=r"Force.*fy"):
        st.Force("A", fy=value)


@both_solvers
@pytest.mark.parametrize(
    "value",
    [
        0.1,
        "0,1",
        " 1/10 ",
        "1e-1",
        Fraction(1, 10),
        Decimal("0.1"),
        np.float32(0.1),
        sympy.Float(0.1),
    ],
)
def test_every_kind_of_number_means_the_decimal_typed(solve, value):
    load = st.Force("B", fy=value)
    assert load.fy is value
    found = solve(CANTILEVER, [load])[st.Reaction("A", "y")]
    assert found == (
        sympy.Rational(-1, 10) if solve is st.solve else pytest.approx(-0.1, rel=1e-14)
    )


@both_solvers
@pytest.mark.parametrize(
    ("structure", "load", "message"),
    [
        (SIMPLE, st.Force("Q", fy=1), "unknown node 'Q'"),
        (SIMPLE, st.Distributed("B-A", qy=1), "Did you mean 'A-B'"),
        (SIMPLE, st.Force(("A-B", 4.1), fy=1), "off Beam 'A-B'.*from 0 to 4"),
        (SIMPLE, st.Force(("A-B", -1), fy=1), "off Beam 'A-B'"),
        (SIMPLE, st.Force(("A-B", "C"), fy=1), "unknown end of Beam 'A-B'"),
        (SIMPLE, st.Distributed("A-B", qy=1, span=(3, 1)), "span must run forward"),
        (SIMPLE, st.Distributed("A-B", qx=1, per="projection"), "no projection"),
        (SIMPLE, st.Settlement("B", dx=1, dy=1), "'B' is free in the direction of dx"),
        (SIMPLE, st.Settlement("A", rotation=1), "'A' is free in the direction of rotation"),
        (CANTILEVER, st.Settlement("B", dy=1), "'B' is free"),
        (SIMPLE, "A-B", "loads takes items such as Force"),
        (GERBER, st.Couple("B", 1), r"which side.*\('A-B', 'B'\) or \('B-C', 'B'\)"),
        (CLAMPED, st.Temperature("A-B", 1e-5, 10, 10), "Beam 'A-B'.*Give EA"),
        (CLAMPED, st.Settlement("B", dx=0.01), "Give EA"),
        (chain([0, 4], CLAMPED.supports, section=None), st.Force("A"), "'A-B' has no section"),
        (chain([0, 4], CLAMPED.supports, section=st.Elastic(EA=1)), st.Force("A"), "Give EI"),
        (arch(through=(1, 0)), st.Force("A"), "Arc 'A-B'.*collinear"),
        (arch(through=(0, 0)), st.Force("A"), "Arc 'A-B'.*collinear"),
        (arch(center=(1, 1)), st.Force("A"), "not equally far"),
    ],
)
def test_a_bad_problem_is_refused(solve, structure, load, message):
    with pytest.raises(st.ModelError, match=message):
        solve(structure, [load])


@both_solvers
@pytest.mark.parametrize(
    ("quantity", "message"),
    [
        (st.Reaction("B", "y"), "'B' has no support"),
        (st.Moment("A-C", 0), "unknown member 'A-C'"),
        (st.Shear("A-B", 3), "off Beam 'A-B'"),
        (st.Rotation("B"), "which side"),
        (st.Displacement("Z", "x"), "unknown node 'Z'"),
        (st.ChordRotation("A", "A"), "no chord"),
        ("M", "expected a quantity"),
    ],
)
def test_a_bad_question_is_refused(solve, quantity, message):
    with pytest.raises(st.ModelError, match=message):
        solve(GERBER, [])[quantity]


@both_solvers
def test_a_determinate_structure_needs_no_section_until_it_deflects(solve):
    solution = solve(chain([0, 4], [st.Fixed("A")], section=None), [st.Force("B", fy=-1)])
    assert float(solution[st.Reaction("A", "m")]) == pytest.approx(4)
    with pytest.raises(st.ModelError, match="no section"):
        solution[st.Displacement("B", "y")]


@both_solvers
@pytest.mark.parametrize("unit", [1e-6, 1, 1e6])
@pytest.mark.parametrize("stiffness", [1e-9, 1e15])
def test_a_mechanism_is_found_in_any_units(solve, unit, stiffness):
    supports, section = [st.Pinned("A"), st.Pinned("C")], st.Elastic(stiffness, stiffness)
    with pytest.raises(st.MechanismError, match="'B' moves along y"):
        solve(chain([0, unit, 3 * unit], supports, ["B"], section), [])
    shallow = chain([0, (unit, unit / 1000), 2 * unit], supports, ["B"], section)
    thrust = solve(shallow, [st.Force("B", fy=-1)])[st.Reaction("A", "x")]
    assert float(thrust) == pytest.approx(500, rel=1e-8)


@pytest.mark.parametrize(
    ("redundants", "error", "message"),
    [
        ([st.Reaction("A", "x")], st.MechanismError, r"Reaction\('A', 'x'\).*moves along x"),
        ([st.Reaction("B", "y"), st.Reaction("A", "m")], st.MechanismError, "degree.* is 1"),
        ([st.Moment("A-B", "B")], st.MechanismError, "'B' turns"),
        ([st.Reaction("B", "x")], st.ModelError, "no support holds"),
        ([st.Reaction("B", "y")] * 2, st.ModelError, "named twice"),
        ([st.Rotation("B")], st.ModelError, "redundants takes"),
        ([], st.ModelError, "degree of indeterminacy is 1"),
    ],
)
def test_bad_redundants(redundants, error, message):
    with pytest.raises(error, match=message):
        st.solve(chain([0, 4], [st.Fixed("A"), st.Roller("B")]), [], redundants)


def test_an_order_that_the_symbols_leave_open():
    loads = [st.Force(("A-B", a), fy=1), st.Force(("A-B", b), fy=1)]
    with pytest.raises(st.ModelError, match=r"order of the positions . and . cannot be decided"):
        st.solve(chain([0, l], [st.Fixed("A")]), loads)
    with pytest.raises(st.ModelError, match=r"'A-B'.*sign of.*assume="):
        st.solve(chain([a, l], [st.Fixed("A")]), [])
    with pytest.raises(st.ModelError, match="off Beam"):
        st.solve(chain([0, l], [st.Fixed("A")]), [st.Force(("A-B", l + a), fy=1)])


def test_a_stiffness_that_is_zero_in_disguise():
    section = st.Elastic((l + 1) ** 2 - l**2 - 2 * l - 1)
    with pytest.raises(st.ModelError, match="identically zero"):
        st.solve(chain([0, 4], CLAMPED.supports, section=section), [])


def test_the_numeric_solver_refuses_symbols():
    with pytest.raises(st.ModelError, match="l is not a number"):
        st.solve_numeric(chain([0, l], [st.Fixed("A")]), [])


@pytest.mark.parametrize(
    ("spans", "support", "cause"),
    [(301, st.Roller, "301 members"), (40, st.Fixed, "120 redundants")],
)
def test_past_its_size_limits_solve_points_to_the_numeric_solver(spans, support, cause):
    names = [f"N{i}" for i in range(spans + 1)]
    beam = st.Structure(
        {name: (i, 0) for i, name in enumerate(names)},
        list(map(st.Beam, names, names[1:])),
        [st.Fixed("N0"), *map(support, names[1:])],
        section=UNIT,
    )
    with pytest.raises(st.ModelError, match=f"{cause}.*solve_numeric"):
        st.solve(beam, [])
    assert st.solve_numeric(beam, []).degree >= spans
