"""A stiffness must be positive all along its member, and a load finite and real."""

from dataclasses import replace

import pytest
import sympy
from examples import EJ, a, chain, h, l, q
from sympy import Piecewise, asin, cos, exp, log, pi, sin, sqrt, tan

import statika as st
from statika.model.formulas import check_formulas

both_solvers = pytest.mark.parametrize("solve", [st.solve, st.solve_numeric])
s, slope = st.s, st.slope
TIP = [st.Force("B", fy=-1)]


def arm(stiffness=1, end=4, member=None, assume=()):
    beam = chain([0, end], [st.Fixed("A")], section=st.Elastic(stiffness))
    return replace(beam, members=[member] if member else beam.members, assume=assume)


@both_solvers
@pytest.mark.parametrize(
    ("stiffness", "message"),
    [
        ((s - 2) ** 2, "zero or negative on Beam 'A-B', first at s = 2\\."),
        (sympy.expand((s - 1.37) ** 2), r"first at s = 1\.37\."),
        (sympy.expand((3 * s - 4) ** 4), r"first at s = 1\.33"),
        (2 - s, "first at s = 2"),
        (s, "first at node 'A'"),
        (s - 9, "first at node 'A'"),
        (4 - s, "first at node 'B'"),
        (1 + sin(3 * s), r"first at s = 1\.5708"),
        (abs(s - 1.7), r"first at s = 1\.7\."),
        (1 - 2 * exp(-(10**6) * (s - 1.2345) ** 2), r"first at s = 1\.2336"),
        (Piecewise((1, s < 3), (0, True)), "first at s = 3"),
        (Piecewise((1, s < 3), (-1, True)), "first at s = 3"),
        (sqrt(2 - s), "not a real number on a stretch of Beam 'A-B' that begins at s = 2"),
        (1 / (s - 2), "no finite value on Beam 'A-B' at s = 2"),
    ],
)
def test_a_bad_stiffness(solve, stiffness, message):
    with pytest.raises(st.ModelError, match=message):
        solve(arm(stiffness), TIP)


@both_solvers
@pytest.mark.parametrize(
    ("formula", "message"),
    [
        (1 / (s - 2), "no finite value on Beam 'A-B' at s = 2"),
        (1 / (s - 1.2345) ** 2, r"at s = 1\.2345\."),
        (tan(s), r"at s = 1\.5708"),
        (1 / (1 + sin(3 * s)), r"at s = 1\.5708"),
        (log(s), "at node 'A'"),
        (log(abs(s - 1.1)), r"at s = 1\.1\."),
        (sin(s) / s, "at node 'A'"),
        (s ** (s - 1), "at node 'A'"),
        (sympy.gamma(2 - s), "at s = 2"),
        (exp(1000 * s), "no finite value"),
        (sqrt(2 - s), "not a real number .* begins at s = 2"),
        (asin(s / 3), "not a real number .* begins at s = 3"),
    ],
)
def test_a_bad_load_or_temperature(solve, formula, message):
    with pytest.raises(st.ModelError, match=f"qy .*{message}"):
        solve(arm(), [st.Distributed("A-B", qy=formula)])
    with pytest.raises(st.ModelError, match=f"bottom .*{message}"):
        solve(arm(), [st.Temperature("A-B", 1, 0, formula, depth=1)])


@both_solvers
def test_the_other_divisors_and_the_other_members(solve):
    cases = [
        (arm(), [st.Temperature("A-B", 1, 0, 1, depth=3 - s)], "depth is zero .* s = 3"),
        (replace(arm(), section=st.Elastic(EJ=1, EF=1 - s)), TIP, "EF is zero .* s = 1"),
        (arm(1 / cos(slope), (0, -3)), TIP, "Beam 'A-B' is vertical"),
        (arm(cos(slope), member=st.Arc("A", "B", (2, 2))), TIP, "Arc 'A-B', first at node 'A'"),
        (arm(sin(slope) ** 2, member=st.Parabola("A", "B", (2, 1))), TIP, "first at x = 2"),
    ]
    for structure, loads, message in cases:
        with pytest.raises(st.ModelError, match=message):
            solve(structure, loads)


@pytest.mark.parametrize(
    ("structure", "message"),
    [
        (arm(EJ * (1 - 2 * s / l), l), "first at 1/2 of its length"),
        (arm(EJ * (1 - s / l) ** 3, l), "first at node 'B'"),
        (arm(EJ * (1 - s / a), l, assume=[a < l]), "depends on the symbols"),
        (arm(EJ / cos(slope), (0, h)), "is vertical"),
    ],
)
def test_a_stiffness_that_fails_for_any_values(structure, message):
    with pytest.raises(st.ModelError, match=message):
        st.solve(structure, TIP)


def test_the_other_ways_in_check_too():
    beam = arm((s - 2) ** 2)
    for ask in (
        lambda: st.influence_line(beam, st.Reaction("A", "y"), ["A-B"]),
        lambda: st.reciprocity(beam, TIP, TIP),
        lambda: st.solve(replace(beam, section=st.Viscoelastic(st.Maxwell(1, 1), 2 - s)), TIP),
    ):
        with pytest.raises(st.ModelError, match="first at s = 2"):
            ask()


@pytest.mark.parametrize(
    "structure",
    [
        arm(exp(-10 * s)),
        arm((s - 2) ** 2 + 1e-6),
        arm(1 + sqrt(16 - s**2)),
        arm(Piecewise((s - 1, s > 2), (1, True))),
        arm(sympy.Max(1, s - 1)),
        arm(-slope, (4, -3)),
        arm(1 / cos(slope), member=st.Arc("A", "B", (2, 2))),
        arm(1 / cos(slope), member=st.Arc("A", "B", (2, 3))),
        arm(EJ * (2 - s / l), l),
        arm(EJ * (h + (a - h) * s / l) ** 3, l),
        arm(EJ * (1 - s / a), l),
        arm(EJ * (100 - s), l),
        arm(Piecewise((EJ * (2 - s / a), s < a), (EJ, True)), l),
    ],
)
def test_a_sound_stiffness_passes(structure):
    assert check_formulas(structure, []) is None


@pytest.mark.parametrize(
    ("formula", "span"),
    [
        (sqrt(16 - s**2), None),
        (sqrt(sin(pi * s / 4)), None),
        (asin(s / 4), None),
        (tan(s / 3), None),
        (sin(200 * s), None),
        (Piecewise((1 / (s - 2), s < 1), (0, True)), None),
        (sqrt(2 - s), (0, 2)),
        (log(s), (1, "B")),
        (q / (s - a), None),
    ],
)
def test_a_sound_load_passes(formula, span):
    assert check_formulas(arm(), [st.Distributed("A-B", qy=formula, span=span)]) is None


@pytest.mark.parametrize("v", [s, slope])
@pytest.mark.parametrize(
    "make",
    [
        lambda v: st.Force("B", fy=v),
        lambda v: st.Force("B", magnitude=1, angle=v),
        lambda v: st.Couple("B", v),
        lambda v: st.Settlement("A", dy=v),
        lambda v: st.Misfit("A-B", v),
        lambda v: st.Spring("B", ky=1 + v),
        lambda v: st.Roller("B", along=(1, v)),
        lambda v: st.Roller(("A-B", v)),
        lambda v: st.Joint("A-B", "B", "M", 1 + v),
        lambda v: st.Parabola("A", "B", (2, v)),
        lambda v: st.At(x=v),
        lambda v: st.PowerLaw(1, 1 + v, 1),
        lambda v: st.Maxwell(1 + v, 1),
        lambda v: arm(end=1 + v),
        lambda v: replace(arm(), hinges=[("A-B", v)]),
        lambda v: st.solve(arm(), [st.Force(("A-B", v), fy=1)]),
        lambda v: st.solve_numeric(arm(), [st.Force(("A-B", v), fy=1)]),
        lambda v: st.solve(arm(), [st.Distributed("A-B", qy=1, span=(0, v))]),
    ],
)
def test_the_variables_belong_nowhere_else(make, v):
    with pytest.raises(st.ModelError, match=r"cannot hold st\.s or st\.slope"):
        make(v)


def test_a_question_may_be_asked_at_s():
    assert st.solve(arm(), TIP)[st.Moment("A-B", s)] == s - 4
    with pytest.raises(st.ModelError, match="cannot hold"):
        st.Moment("A-B", slope)
