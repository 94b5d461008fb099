"""The stiffness method on what is hard to integrate, and on joints that leave little."""

import math
import pickle

import mpmath
import pytest
import sympy
from examples import chain, reactions
from sympy import Piecewise, cos, exp, sin, sqrt

import statika as st
from statika import s

CLAMPS = [st.Fixed("A"), st.Fixed("B")]
PINS = [st.Pinned("A"), st.Pinned("B")]
SIMPLE, PROPPED = ([kind("A"), st.Roller("B")] for kind in (st.Pinned, st.Fixed))


def close(expected):
    return pytest.approx(expected, rel=1e-11, abs=0)


def integral(function, places):
    with mpmath.workdps(30):
        return float(mpmath.quad(function, places))


@pytest.mark.parametrize(
    ("load", "total"),
    [
        (sqrt(16 - s**2), 4 * math.pi),
        (s ** sympy.Rational(1, 3), 0.75 * 4 ** (4 / 3)),
        (sin(300 * s), (1 - math.cos(1200)) / 300),
        (abs(sin(10 * sympy.pi * s)), 8 / math.pi),
        (1 + 1000 * exp(-(10**6) * (s - 1.3) ** 2), 4 + math.sqrt(math.pi)),
        (Piecewise((1, (s - 1.3) ** 2 < 1e-6), (0, True)), 0.002),
        (sympy.Max(s, 1, 3 - 4 * s), 9),
        (sympy.erf(s), 4 * math.erf(4) + (math.exp(-16) - 1) / math.sqrt(math.pi)),
        (sin(s + 1) / (s + 1), float(mpmath.si(5) - mpmath.si(1))),
        (s**40, 4**41 / 41),
    ],
    ids=str,
)
def test_a_hard_load_adds_up(load, total):
    solution = st.solve_numeric(chain([0, 4], [st.Fixed("A")]), [st.Distributed("A-B", qy=-load)])
    assert reactions(solution) == close([total])


@pytest.mark.parametrize("depths", [(1000, 1), (1, 1000)])
def test_a_steep_taper(depths):
    def stiffness(x):
        return (depths[0] + (depths[1] - depths[0]) * x / 4) ** 3

    places = sorted(
        {0, 4, *(end + side * 10.0**-k for end, side in ((0, 1), (4, -1)) for k in range(4))}
    )
    second, third = (integral(lambda x, n=n: (4 - x) ** n / stiffness(x), places) for n in (2, 3))
    beam = chain([0, 4], PROPPED, section=st.Elastic(stiffness(s)))
    solution = st.solve_numeric(beam, [st.Distributed("A-B", qy=-10)])
    assert solution[st.Reaction("B", "y")] == close(5 * third / second)


@pytest.mark.parametrize("rise", [1e-3, 500])
def test_a_flat_and_a_steep_parabola(rise):
    members = [st.Parabola("A", "B", (10, rise), st.Elastic(1 / cos(st.slope)))]
    arch = st.Structure({"A": (0, 0), "B": (20, 0)}, members, PINS)
    solution = st.solve_numeric(arch, [st.Force(("A-B", st.At(x=10)), fy=-1)])
    assert solution[st.Reaction("A", "x")] == close(25 * 20 / (128 * rise))


def test_the_slope_of_a_semicircle():
    """With J = J₀/cos φ, H = ∫M₀·y dx / ∫y² dx = (πR³/4 − R³/3)·P/(4R³/3)."""
    members = [st.Arc("A", "B", (0, 2), section=st.Elastic(1 / cos(st.slope)))]
    arch = st.Structure({"A": (-2, 0), "B": (2, 0)}, members, PINS)
    solution = st.solve_numeric(arch, [st.Force(("A-B", st.At(y=2)), fy=-16)])
    assert solution[st.Reaction("A", "x")] == close(3 * math.pi - 4)


def test_heat_that_lengthens_nothing_needs_no_axial_stiffness():
    wave = 10 * sin(sympy.pi * s / 2)
    solution = st.solve_numeric(chain([0, 4], CLAMPS), [st.Temperature("A-B", 1, wave, wave)])
    assert solution[st.Normal("A-B", 1)] == 0
    assert solution[st.Displacement(("A-B", 2), "x")] == close(40 / math.pi)
    with pytest.raises(st.ModelError, match="EA"):
        st.solve_numeric(chain([0, 4], CLAMPS), [st.Temperature("A-B", 1, s, s)])


def test_diagrams_have_one_spot_for_each_peak():
    load = st.Distributed("A-B", qy=-sin(3 * sympy.pi * s / 4))
    solution = pickle.loads(pickle.dumps(st.solve_numeric(chain([0, 4], SIMPLE), [load])))
    peak = (4 / (3 * math.pi)) ** 2
    (moment,) = solution.diagram("M", {})
    assert [spot.s for spot in moment.spots] == pytest.approx([0, 2 / 3, 2, 10 / 3, 4], abs=1e-10)
    assert [spot.size for spot in moment.spots] == close([0, peak, -peak, peak, 0])
    assert moment.function(1) == close(peak * math.sin(3 * math.pi / 4))
    ((_, sag),) = solution.deflection({})
    assert sag.function(2) == close(peak**2)
    assert solution.extremes("deflection").min.value == close(-(peak**2))


def test_a_step_of_stiffness_breaks_the_shape_and_not_the_diagram():
    section = st.Elastic(Piecewise((2, s < 1), (1, True)))
    solution = st.solve_numeric(chain([0, 4], [st.Fixed("A")], (), section), [st.Couple("B", 2)])
    assert len(solution.diagram("M", {})) == 1
    assert [v.spots[-1].size for _, v in solution.deflection({})] == close([0.5, 12.5])


@pytest.mark.parametrize(
    "load", [1 / (s - 1), 1 / s, sqrt(s - 1), sin(1 / (s - 1.1)) / (s - 1.1), exp(s**9)], ids=str
)
def test_a_load_that_is_not_finite_is_refused(load):
    with pytest.raises(st.ModelError, match=r"finite|real"):
        st.solve_numeric(chain([0, 4], SIMPLE), [st.Distributed("A-B", qy=load)])


@pytest.mark.parametrize(
    "stiffness", [s - 1, (s - 1) ** 2, s - 9, Piecewise((0, s < 1), (1, True))]
)
def test_a_stiffness_that_is_not_positive_is_refused(stiffness):
    with pytest.raises(st.ModelError, match="zero or negative"):
        st.solve_numeric(chain([0, 4], PROPPED, section=st.Elastic(stiffness)), [])


def test_a_symbol_in_a_formula_is_refused():
    with pytest.raises(st.ModelError, match="symbol"):
        st.solve_numeric(chain([0, 4], SIMPLE), [st.Distributed("A-B", qy=s * sympy.Symbol("a"))])


@pytest.mark.parametrize("solve", [st.solve, st.solve_numeric])
def test_a_joint_that_frees_everything_leaves_a_cantilever(solve):
    beam = chain([0, 4], CLAMPS, [st.Joint("A-B", "A", "MTN")])
    solution = solve(beam, [st.Force(("A-B", "A"), 2, -3), st.Force("A", fy=-5)])
    assert solution.degree == 0
    assert list(map(float, reactions(solution))) == close([5, 3])
    assert float(solution[st.Displacement(("A-B", "A"), "y")]) == close(-64)


@pytest.mark.parametrize("solve", [st.solve, st.solve_numeric])
@pytest.mark.parametrize(("letter", "way"), [("T", 1j), ("N", 1)])
def test_a_member_may_slide_between_nodes_that_stand_still(solve, letter, way):
    beam = chain([0, 4], CLAMPS, [st.Joint("A-B", node, letter) for node in "AB"])
    with pytest.raises(st.MechanismError, match="A-B") as caught:
        solve(beam, [])
    motion = caught.value.motion
    first, last = (complex(slip.u, slip.v) for slip in motion.slips)
    assert set(motion.nodes.values()) == {(0, 0)}
    assert first == pytest.approx(-last)
    assert abs((first / way).real) == pytest.approx(abs(first))
    assert abs(first) > 0


@pytest.mark.parametrize("solve", [st.solve, st.solve_numeric])
@pytest.mark.parametrize("member", ["A-B", "B-C"])
def test_a_mechanism_slides_at_its_joint(solve, member):
    beam = chain([0, 4, 6], [st.Fixed("A")], [st.Joint(member, "B", "T")])
    with pytest.raises(st.MechanismError, match="'C'") as caught:
        solve(beam, [])
    (slip,) = caught.value.motion.slips
    assert (slip.member, slip.s) == (member, "B")
    assert float(slip.v) == close(float(caught.value.motion.nodes["C"][1]))
