"""The least and the greatest deflection, against closed forms."""

from fractions import Fraction

import problems
import pytest
import sympy
from examples import EJ, P, chain, l, q
from sympy import Rational, sqrt

import statika as st

SIMPLE, PROPPED = [st.Pinned("A"), st.Roller("B")], [st.Fixed("A"), st.Roller("B")]
UNIFORM = st.Distributed("A-B", qy=-q)
TRIANGLE = sqrt(1 - sqrt(Rational(8, 15)))
VALUES = {l: 4, q: 3, P: 5, EJ: 70}

#: The supports, the load, the place of the greatest sag as a share of l, and that sag times EJ.
CLOSED_FORMS = [
    (SIMPLE, UNIFORM, Rational(1, 2), 5 * q * l**4 / 384),
    (SIMPLE, st.Force(("A-B", l / 2), fy=-P), Rational(1, 2), P * l**3 / 48),
    (SIMPLE, st.Force(("A-B", 3 * l / 4), fy=-P), sqrt(5) / 4, 5 * sqrt(5) * P * l**3 / 768),
    (SIMPLE, st.Couple("B", P * l), 1 / sqrt(3), P * l**3 / (9 * sqrt(3))),
    (
        SIMPLE,
        st.Distributed("A-B", qy=(0, -q)),
        TRIANGLE,
        q * l**4 * TRIANGLE * (7 - 10 * TRIANGLE**2 + 3 * TRIANGLE**4) / 360,
    ),
    ([st.Fixed("A")], UNIFORM, 1, q * l**4 / 8),
    ([st.Fixed("A"), st.Fixed("B")], UNIFORM, Rational(1, 2), q * l**4 / 384),
    (PROPPED, UNIFORM, (15 - sqrt(33)) / 16, (39 + 55 * sqrt(33)) * q * l**4 / 65536),
]


def in_numbers(load):
    def put(value):
        if isinstance(value, tuple):
            return tuple(map(put, value))
        return value.subs(VALUES) if isinstance(value, sympy.Expr) else value

    return type(load)(**{name: put(value) for name, value in load.arguments().items()})


@pytest.mark.parametrize(("supports", "load", "share", "sag"), CLOSED_FORMS)
def test_closed_forms_by_both_solvers(supports, load, share, sag):
    found = st.solve(chain([0, l], supports, section=st.Elastic(EI=EJ)), [load])
    low, high = found.extremes("deflection")
    assert not low.value.has(sympy.Float)
    assert abs((low.s / l - share).simplify().evalf(40)) < 1e-30
    assert abs((low.value * EJ / sag).simplify().evalf(40) + 1) < 1e-30
    assert high.value == 0
    beam = chain([0, 4], supports, section=st.Elastic(EI=70))
    low = st.solve_numeric(beam, [in_numbers(load)]).extremes("deflection").min
    assert low.s == pytest.approx(4 * float(share), rel=1e-7)
    assert low.value == pytest.approx(-float(sag.subs(VALUES)) / 70, rel=1e-9)


def test_an_overhang_lifts_its_span():
    beam = chain([0, 3 * l, 4 * l], SIMPLE, section=st.Elastic(EI=EJ))
    solution = st.solve(beam, [st.Force("C", fy=-P)])
    low, high = solution.extremes("deflection")
    assert low == ("B-C", l, -4 * P * l**3 / (3 * EJ))
    assert high == ("A-B", sqrt(3) * l, sqrt(3) * P * l**3 / (3 * EJ))
    assert solution.extremes("deflection", "A-B").min.value == 0


@pytest.mark.parametrize("solve", [st.solve, st.solve_numeric])
@pytest.mark.parametrize("ends", ["AB", "BA"])
def test_the_sign_does_not_depend_on_the_way_that_a_member_runs(solve, ends):
    for tip, force, value in (((3, 0), (0, -1), -9), ((0, 3), (1, 0), 9), ((-3, 0), (0, 1), 9)):
        beam = st.Structure(
            {"A": (0, 0), "B": tip}, [st.Beam(*ends, st.Elastic(EI=1))], [st.Fixed("A")]
        )
        found = solve(beam, [st.Force("B", *force)]).extremes("deflection")
        assert float(found.min.value + found.max.value) == pytest.approx(value)


@pytest.mark.parametrize("kind", problems.KINDS)
@pytest.mark.parametrize("seed", range(3))
def test_the_two_solvers_agree(kind, seed):
    exact = problems.solved(kind, ("whole", "decimal")[seed % 2], seed, degree=seed % 2)
    numeric = st.solve_numeric(exact.structure, exact.loads)
    found, expected = (
        [float(end.value) for end in solution.extremes("deflection")]
        for solution in (exact, numeric)
    )
    assert found == pytest.approx(expected, abs=1e-8 * max(map(abs, expected)))


def test_symbols_that_decide_the_place_need_values():
    a, b = sympy.symbols("a b", positive=True)
    beam = chain([0, a + b], SIMPLE, section=st.Elastic(EI=EJ))
    solution = st.solve(beam, [st.Force(("A-B", a), fy=-P)])
    with pytest.raises(st.ModelError, match="values"):
        solution.extremes("deflection")
    low = solution.extremes("deflection", values={a: 3, b: 2}).min
    assert sympy.simplify(low.s**2 - a * (a + 2 * b) / 3) == 0
    sag = P * b * (a * (a + 2 * b)) ** Rational(3, 2) / (9 * sqrt(3) * (a + b) * EJ)
    assert sympy.simplify(low.value / sag) == -1


def test_a_power_law():
    """With κ = M³ and M = Px/2, the sag at midspan is ∫ x·(Px/2)³ dx over half the span."""
    beam = chain([0, 4], SIMPLE, section=st.PowerLaw(1, Fraction(1, 3), 1))
    low = st.solve(beam, [st.Force(("A-B", 2), fy=-2)]).extremes("deflection").min
    assert (float(low.s), float(low.value)) == pytest.approx((2, -32 / 5), rel=1e-6)
    with pytest.raises(st.ModelError, match="numerical search"):
        st.solve(beam, [st.Force(("A-B", 2), fy=-P)]).extremes("deflection")


@pytest.mark.parametrize("solve", [st.solve, st.solve_numeric])
def test_a_wrong_word_or_member_is_refused(solve):
    solution = solve(chain([0, 4], SIMPLE, section=st.Elastic(EI=1)), [st.Couple("A", 1)])
    with pytest.raises(st.ModelError, match="deflection"):
        solution.extremes("deflexion")
    with pytest.raises(st.ModelError, match="A-C"):
        solution.extremes("deflection", "A-C")


def test_results_with_no_one_shape_refuse():
    section = st.Viscoelastic(st.Standard(E0=3, E_inf=1, retardation=3), inertia=9)
    solution = st.solve(chain([0, 3], PROPPED, section=section), [st.Couple("B", 1)])
    with pytest.raises(st.ModelError, match="changes in time"):
        solution.extremes("deflection")
    for state in (solution.at(1), solution.load_state):
        with pytest.raises(st.ModelError, match="forces only"):
            state.extremes("deflection")
