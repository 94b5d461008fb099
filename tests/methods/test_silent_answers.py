"""Input that invites a wrong number gets the right one, or a refusal that names the cause."""

import math

import pytest
import sympy
from examples import EJ, chain, same
from sympy.physics import units

import statika as st

both_solvers = pytest.mark.parametrize("solve", [st.solve, st.solve_numeric])
OWN_T = sympy.Symbol("t")
SAG = st.Displacement("B", "y")


def cantilever(material, inertia=1):
    return chain([0, 3], [st.Fixed("A")], section=st.Viscoelastic(material, inertia))


@pytest.mark.parametrize("name", ["s", "x", "u", "varphi", "p", "X_1"])
def test_a_span_may_be_called_as_a_variable_of_the_library_is(name):
    span = sympy.Symbol(name, positive=True)
    beam = chain([0, span], [st.Pinned("A"), st.Roller("B")], section=st.PowerLaw(1, "1/2", 1))
    solution = st.solve(beam, [st.Distributed("A-B", qy=-1)])
    assert solution[st.Rotation("A")].doit() == -(span**5) / 240


CREEPING = st.Viscoelastic(st.Maxwell(1, 2), 1)


@pytest.mark.parametrize("run", [st.solve, lambda *problem: st.step_in_time(*problem, [10])])
@pytest.mark.parametrize(
    "make",
    [
        lambda: cantilever(st.Maxwell(1, 2 + st.t)),
        lambda: cantilever(st.Standard(3 + st.t, 1, 2)),
        lambda: cantilever(st.Maxwell(1, 2), 1 + st.t),
        lambda: chain([0, 3 + st.t], [st.Fixed("A")], section=CREEPING),
        lambda: chain(
            [0, 3], [st.Fixed("A")], section=st.PowerLaw(st.Maxwell(1, 2), "1/3", 1 + st.t)
        ),
        lambda: chain([0, 3], [st.Fixed("A"), st.Spring("B", ky=1 + st.t)], section=CREEPING),
    ],
)
def test_time_is_not_frozen_in_the_data_of_a_creep_problem(run, make):
    with pytest.raises(st.ModelError, match=r"depends on st\.t"):
        run(make(), [st.Force("B", fy=-1)])


@pytest.mark.parametrize(
    "ask",
    [
        lambda: st.stieltjes(sympy.exp(-OWN_T), OWN_T),
        lambda: st.stieltjes(st.Maxwell(1, 2).creep, OWN_T),
        lambda: st.step_in_time(cantilever(st.Maxwell(1, 2)), [st.Force("B", fy=OWN_T)], [1]),
    ],
)
def test_ones_own_t_is_not_taken_for_time(ask):
    with pytest.raises(st.ModelError, match=r"st\.t"):
        ask()


@pytest.mark.parametrize(("start", "length"), [(100, 1), (2717.3, 0.25), (0, 0.01), (3000, 400)])
def test_stepping_does_not_miss_a_pulse(start, length):
    """A Maxwell beam keeps the impulse over the viscosity, times l³/(3J) = 1."""
    pulse = st.History(st.Force("B", fy=-1), lambda t: 1000 * (start <= t < start + length))
    window = sympy.Heaviside(st.t - start, 1) - sympy.Heaviside(st.t - start - length, 1)
    for load in (pulse, st.Force("B", fy=-1000 * window)):
        stepped = st.step_in_time(cantilever(st.Maxwell(1, 1000), 9), [load], [3650])
        assert stepped[SAG][0] == pytest.approx(-length, rel=1e-6)


def test_stepping_does_not_miss_a_smooth_pulse():
    bell = st.History(st.Force("B", fy=-1), lambda t: 1000 * math.exp(-((t - 1234.5) ** 2)))
    stepped = st.step_in_time(cantilever(st.Maxwell(1, 1000), 9), [bell], [3650])
    assert stepped[SAG][0] == pytest.approx(-math.sqrt(math.pi), rel=1e-6)


def test_a_pulse_too_short_to_be_found_can_be_named():
    def pulse(t):
        return 1e9 * (100.0123 <= t < 100.012301)

    beam, force = cantilever(st.Maxwell(1, 1000), 9), st.Force("B", fy=-1)
    with pytest.warns(st.ModelWarning, match="jumps="):
        st.step_in_time(beam, [st.History(force, pulse)], [3650])
    named = st.History(force, pulse, jumps=[100.0123, 100.012301])
    assert st.step_in_time(beam, [named], [3650])[SAG][0] == pytest.approx(-1, rel=1e-6)


@both_solvers
@pytest.mark.parametrize(
    "beam",
    [
        chain([0, 4], [st.Pinned("A"), st.Roller("B", along=(math.cos(math.pi / 2), 1))]),
        chain([0, (4, 4 * math.sin(math.pi))], [st.Pinned("A"), st.Roller("B", along="y")]),
        chain([(0, 0.3), (2, 0.1 * 3), (4, 0.3)], [st.Pinned("A"), st.Pinned("C")], ["B"]),
    ],
)
def test_float_noise_does_not_hold_up_a_mechanism(solve, beam):
    with pytest.raises(st.MechanismError):
        solve(beam, [st.Force(("A-B", 1), fy=-10)])


@both_solvers
@pytest.mark.parametrize(("load", "section"), [(0.1 * 3, 0.3), (0.3, 0.1 * 3), (0.7 - 0.4, 0.3)])
def test_float_noise_does_not_choose_the_side_of_a_jump(solve, load, section):
    solution = solve(
        chain([0, 1], [st.Pinned("A"), st.Roller("B")]), [st.Force(("A-B", load), fy=-10)]
    )
    assert solution[st.Shear("A-B", section)] == pytest.approx(-3)
    assert solution[st.Shear("A-B", section, "before")] == pytest.approx(7)


@both_solvers
def test_float_noise_does_not_put_a_load_off_its_member(solve):
    solution = solve(chain([0, 0.3], [st.Fixed("A")]), [st.Force(("A-B", 0.1 * 3), fy=-10)])
    assert solution[st.Reaction("A", "m")] == pytest.approx(3)


def test_a_section_is_sized_for_the_solutions_own_exponent():
    """For a rectangle b × h, M = σ·b·h²/(2(N + 2))."""
    size = sympy.Symbol("g", positive=True)
    beam = chain([0, 2], [st.Fixed("A")], section=st.PowerLaw(1, "1/3", 1))
    given = st.solve(beam, [st.Couple("B", 12)]), st.Shape.rectangle(size, 2 * size), size, 7
    assert float(st.critical_section(*given).size) == pytest.approx(2 ** (1 / 3))
    assert float(st.critical_section(*given, exponent=1).size) == pytest.approx((18 / 7) ** (1 / 3))


@pytest.mark.parametrize(
    ("history", "message"),
    [
        (sympy.Piecewise((1, st.t < 2)), "no value from t = 2"),
        (sympy.Piecewise((1, st.t > 2)), "no value from t = 0"),
        (sympy.DiracDelta(st.t - 1), "impulse"),
    ],
)
def test_a_history_that_is_no_function_is_refused(history, message):
    beam = cantilever(st.Maxwell(1, 2))
    for run in (st.solve, lambda *problem: st.step_in_time(*problem, [3])):
        with pytest.raises(st.ModelError, match=message):
            run(beam, [st.Force("B", fy=history)])[SAG]


@pytest.mark.parametrize(
    "make",
    [
        lambda: st.Force("B", fy=-10 * units.newton),
        lambda: st.Elastic(5 * units.pascal * units.meter**4),
        lambda: chain([0, 3 * units.meter], [st.Fixed("A")]),
    ],
)
def test_sympys_units_are_refused(make):
    with pytest.raises(st.ModelError, match="unit"):
        make()


x = sympy.Symbol("w")
ODD = [
    sympy.Function("f")(x),
    sympy.Derivative(sympy.Function("f")(x), x),
    sympy.Integral(x, (x, 0, 2)),
    sympy.Sum(x, (x, 1, 3)),
    sympy.Piecewise((1, x > 0)),
    sympy.Max(x, 1),
    sympy.floor(x),
    sympy.DiracDelta(x),
    sympy.IndexedBase("P")[1],
    sympy.MatrixSymbol("K", 2, 2),
    sympy.Symbol("n", commutative=False),
    sympy.Symbol("z", imaginary=True),
    sympy.AccumBounds(1, 2),
    sympy.O(x),
    sympy.CRootOf(x**5 - x - 1, 0),
    sympy.UnevaluatedExpr(3),
    sympy.E,
    sympy.gamma(sympy.Rational(1, 3)),
]


@pytest.mark.filterwarnings("ignore::statika.ModelWarning")
@pytest.mark.parametrize("value", ODD, ids=str)
@pytest.mark.parametrize("place", ["load", "stiffness", "span"])
def test_any_sympy_object_gets_an_answer_or_a_model_error(value, place):
    load, stiffness, span = (value if place == p else 2 for p in ("load", "stiffness", "span"))
    try:
        beam = chain([0, span], [st.Fixed("A"), st.Roller("B")], section=st.Elastic(stiffness))
        solution = st.solve(beam, [st.Distributed("A-B", qy=load)])
        assert same(solution[st.Reaction("B", "y")].doit(), sympy.S(-3 * load * span / 8).doit())
        assert "<svg" in st.explain(solution, st.Rotation("B")).html
    except st.ModelError as error:
        assert str(error)


def test_a_stiffness_that_cancels_is_not_asked_for():
    def worst(stiffness):
        arch = st.Structure(
            {"A": (0, 0), "B": (8, 0)},
            [st.Arc("A", "B", through=(4, 4), section=st.Elastic(stiffness))],
            [st.Pinned("A"), st.Pinned("B")],
        )
        return st.influence_line(arch, st.Reaction("A", "x"), ["A-B"]).worst([(0, 10), (2, 10)]).max

    # On a semicircle H = sin²φ/π, and the two axles stand 1/4 of a radian from the crown.
    assert float(worst(EJ).value) == pytest.approx(20 * math.cos(0.25) ** 2 / math.pi)
    assert float(worst(EJ).x) == pytest.approx(float(worst(1).x))


@pytest.mark.parametrize("history", [1 / (st.t - 1), 1 / st.t, 1 / (st.t - sympy.sqrt(2)) ** 2])
def test_a_history_without_bound_is_refused(history):
    with pytest.raises(st.ModelError, match="not finite"):
        st.step_in_time(cantilever(st.Maxwell(1, 1000)), [st.Force("B", fy=history)], [3.5])[SAG]


def test_an_hours_pulse_in_ten_years_on_top_of_a_load():
    history = st.History(
        st.Force("B", fy=-1), lambda t: 1 + 24000 * (100.003 <= t < 100.003 + 1 / 24)
    )
    stepped = st.step_in_time(cantilever(st.Maxwell(1, 1000), 9), [history], [3650])
    assert stepped[SAG][0] == pytest.approx(-(1 + 3.65 + 1))


def test_a_load_that_has_not_begun_raises_no_doubt():
    history = st.History(st.Force("B", fy=-1), lambda t: float(t >= 28))
    assert st.step_in_time(cantilever(st.Maxwell(1, 2)), [history], [7])[SAG][0] == 0


def test_a_history_in_the_wrong_place_or_shape():
    with pytest.raises(st.ModelError, match="use step_in_time"):
        st.solve(cantilever(st.Maxwell(1, 2)), [st.History(st.Force("B", fy=-1), [(0, 1)])])
    with pytest.raises(st.ModelError, match="one argument"):
        st.History(st.Force("B", fy=-1), lambda: 1)


def test_float_noise_does_not_choose_the_side_of_a_jump_in_time():
    load = st.Force("B", fy=-sympy.Heaviside(st.t - sympy.Rational(1, 3)))
    assert st.solve(cantilever(st.Maxwell(1, 2)), [load]).at(1 / 3)[st.Reaction("A", "y")] == 1


def test_an_indexed_symbol_is_a_symbol():
    force = sympy.IndexedBase("P")[1]
    solution = st.solve(chain([0, 4], [st.Fixed("A")]), [st.Force("B", fy=force)])
    assert solution[st.Reaction("A", "m")] == -4 * force
    assert "<svg" in st.explain(solution).html
