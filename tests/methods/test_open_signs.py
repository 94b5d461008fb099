"""What the symbols leave open is refused or said aloud, and never settled at sample values."""

import mpmath
import pytest
import sympy
from examples import EJ, a, chain, h, l, q
from sympy import Max, Piecewise, exp, pi, sin, sqrt

import statika as st

s, slope = st.s, st.slope
SIMPLE = [st.Pinned("A"), st.Roller("B")]
PROPPED = [st.Fixed("A"), st.Roller("B")]
PROP = st.Reaction("B", "y")
UNIFORM = [st.Distributed("A-B", qy=-1)]


def rafter(end, assume=()):
    return st.Structure({"A": (0, 0), "B": end}, [st.Beam("A", "B")], SIMPLE, assume=assume)


def propped(length, stiffness=1):
    return chain([0, length], PROPPED, section=st.Elastic(stiffness))


@pytest.mark.parametrize(
    ("end", "formula"),
    [
        ((l, 0), Max(0, (h - a) * sin(2 * pi * s / l))),
        ((l, h), Piecewise((-1, slope < pi / 6), (0, True))),
        ((l, h - a), abs(sin(slope))),
        ((l - a, h), sin(slope)),
    ],
)
def test_an_open_sign_is_refused(end, formula):
    with pytest.raises(st.ModelError, match="assume"):
        st.solve(rafter(end), [st.Distributed("A-B", qy=formula)])


@pytest.mark.parametrize(("relation", "sign"), [(a < l, 1), (l < a, -1)])
def test_a_stated_sign_settles_the_slope(relation, sign):
    solution = st.solve(rafter((l - a, h), [relation]), [st.Distributed("A-B", qy=-sin(slope))])
    assert solution[PROP] == sign * h / 2


@pytest.mark.parametrize(
    ("stiffness", "load", "relation"),
    [
        (EJ * (1 - s / a), -q, "l < a"),
        (EJ * (a - 2 * s) ** 2, -q, r"2\*l < a"),
        (EJ, -q * sqrt(1 - 3 * s / a), r"3\*l <= a"),
    ],
)
def test_what_a_formula_needs_is_said_and_drawn(stiffness, load, relation):
    with pytest.warns(st.ModelWarning, match=f"only if {relation},"):
        solution = st.solve(propped(l, stiffness), [st.Distributed("A-B", qy=load)])
    assert "only if" in st.explain(solution, lang="en").markdown


def test_values_must_meet_what_a_formula_needs():
    solution = st.solve(propped(l, 1 - s / a).changed(assume=[l < a]), UNIFORM)
    with pytest.raises(st.ModelError, match="l < a"):
        solution.extremes("M", values={l: 2, a: 1})


def test_a_narrow_notch_is_not_missed():
    def integral(power):
        def integrand(x):
            return (4 - x) ** power / (1 - 0.9 * mpmath.exp(-(10**4) * (x - 2) ** 2))

        return mpmath.quad(integrand, [0, 1.9, 1.97, 2, 2.03, 2.1, 4])

    notched = propped(4, 1 - sympy.Rational(9, 10) * exp(-(10**4) * (s - 2) ** 2))
    expected = float(integral(3) / integral(2) / 2)
    assert float(st.solve(notched, UNIFORM)[PROP]) == pytest.approx(expected, rel=1e-10)


@pytest.mark.parametrize("solve", [st.solve, st.solve_numeric])
def test_a_reaction_at_a_point_of_an_undivided_member(solve):
    solution = solve(propped(8), UNIFORM)
    assert float(solution[st.Reaction(("A-B", 8), "y")]) == pytest.approx(3)
    with pytest.raises(st.ModelError, match="no support at the point"):
        solution[st.Reaction(("A-B", 4), "y")]


def test_such_a_reaction_is_explained_as_the_node_s():
    solution, at_end = st.solve(propped(8), UNIFORM), st.Reaction(("A-B", 8), "y")
    assert st.explain(solution, 2 * at_end).markdown == st.explain(solution, 2 * PROP).markdown


@pytest.mark.parametrize(
    "load", [st.Force(("A-B", a), fy=-1), st.Distributed("A-B", qy=-Max(0, 1 - s / a))]
)
def test_values_must_keep_a_position_on_its_member(load):
    with pytest.raises(st.ModelError, match="off its member"):
        st.solve(propped(l), [load]).extremes("M", values={l: 2, a: 3})


def test_values_at_which_the_closed_form_is_undefined():
    solution = st.solve(propped(l, (h + (a - h) * s / l) ** 3), UNIFORM)
    with pytest.raises(st.ModelError, match="no real value"):
        solution.extremes("M", values={l: 2, a: 1, h: 1})
