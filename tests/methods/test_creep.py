"""The force method in time: closed forms, and the Laplace route against time stepping."""

import random
from dataclasses import replace

import inelastic
import numpy as np
import pytest
import sympy
from examples import P, chain, h, l, same
from random_models import assert_agree, model, quantities, with_sections
from sympy import Heaviside, Piecewise, Rational, cos, exp, sin, symbols

import statika as st
from statika import t

MAXWELL = st.Viscoelastic(st.Maxwell(1, 2), inertia=1)
PROPPED = chain(
    [0, 3], [st.Fixed("A"), st.Roller("B")], section=st.Viscoelastic(st.Maxwell(1, 2), 9)
)
PROP = st.Reaction("B", "y")
RAMP = t * (1 - Heaviside(t - 3, 1))


def portal(loaded, others):
    return st.Structure(
        {"A": (0, 0), "B": (0, 3), "C": (4, 3), "D": (4, 0)},
        [st.Beam("A", "B", loaded), st.Beam("B", "C", others), st.Beam("C", "D", others)],
        [st.Pinned("A"), st.Pinned("D")],
    )


def test_one_material_gives_the_elastic_forces_and_a_lasting_sway():
    solution = st.solve(portal(MAXWELL, MAXWELL), [st.Force("B", fx=RAMP)], [st.Reaction("D", "x")])
    assert (Piecewise((-t / 2, t < 3), (0, True)),) == solution.X
    assert solution.long_term(st.Displacement("B", "x")) == Rational(15, 2) * Rational(9, 4)
    assert solution.check().gaps == (0,)


def test_mixed_materials_leave_residual_forces():
    solution = st.solve(
        portal(MAXWELL, st.Elastic(EI=1)), [st.Force("B", fx=RAMP)], [st.Reaction("D", "x")]
    )
    found = [float(solution.X[0].subs(t, time)) for time in (3 - Rational(1, 10**12), 3, 9)]
    assert found == pytest.approx([-1.672805, -0.172805, -0.104811], abs=5e-7)
    assert float(solution.at(9)[st.Reaction("D", "x")]) == pytest.approx(found[2])


def test_a_periodic_settlement():
    solution = st.solve(PROPPED, [st.Settlement("B", dy=sin(t))])
    assert solution[PROP] == (4 * sin(t) + 2 * cos(t) - 2 * exp(-t / 2)) / 5
    assert solution.long_term(PROP) == (4 * sin(t) + 2 * cos(t)) / 5


def test_3_11_for_reinforced_concrete():
    concrete = st.ReinforcedConcrete(3e7, 2 / sympy.S(3 * 10**7), 0.02, 0.02, 2e8)
    shape = st.Shape.rectangle(0.2, 0.4)
    solution = st.solve(
        *inelastic.heated_tie(st.Viscoelastic(concrete, shape.inertia(), shape.area), 2, 1e-5, 40)
    )
    found = [
        *(solution.X[0].subs(t, time) for time in (0, 10, 100)),
        solution.long_term(st.Normal("A-C")),
    ]
    assert [-float(x) for x in found] == pytest.approx(
        [3.726256, 2.737290, 1.539774, 1.534341], abs=5e-7
    )


def test_3_12_in_symbols():
    E0, E_inf, theta, J, d = symbols("E_0 E_inf theta J Delta", positive=True)
    material = st.Standard(E0, E_inf, theta)
    solution = st.solve(*inelastic.sinking_clamp(st.Viscoelastic(material, J), l, d))
    assert same(solution.X[0], 3 * material.relaxation * J * d / (4 * l**3))
    assert same(solution.flexibility[0, 0], 4 * l**3 * material.creep / (3 * J))
    assert solution.load_terms == (-d,)


def test_a_power_law_with_creep():
    material, law = st.Standard(3, 1, 1), st.PowerLaw(1, "1/3", 2)
    creeping = replace(law, modulus=material)
    loaded, still = (
        st.solve(*inelastic.hinged_portal(section, 4, 3, 10)) for section in (creeping, law)
    )
    sway = st.Displacement("B", "x")
    assert loaded.X == still.X
    assert float(loaded[sway].subs(t, 1)) == pytest.approx(
        float(still[sway] * material.creep.subs(t, 1) ** 3)
    )
    assert float(loaded.long_term(sway)) == pytest.approx(float(still[sway]))
    sunk, still = (st.solve(*inelastic.sinking_clamp(section, 2, 1)) for section in (creeping, law))
    assert same(sunk.X[0], still.X[0] * material.relaxation)


def material(rng):
    E, time = rng.randint(2, 9) * 100, rng.choice([1, 2, 5])
    return rng.choice(
        [
            st.Maxwell(E, E * time),
            st.Standard(E, E / 4, time),
            st.Burgers(E, 9 * E * time, 2 * E, E),
            st.Prony(E / 2, [(E / 4, time), (E / 4, 7)]),
            st.ReinforcedConcrete(E, "0,004", 1 / time, "0,05", 2000),
        ]
    )


def mixed(rng):
    if rng.random() < 0.25:
        return st.Elastic(EI=300, EA=rng.choice([None, 2000]))
    return st.Viscoelastic(material(rng), rng.randint(1, 3), rng.choice([None, 8]))


def varied(load, history):
    def scaled(value):
        return (
            tuple(map(scaled, value))
            if isinstance(value, tuple)
            else sympy.nsimplify(value) * history
        )

    return replace(load, **{name: scaled(getattr(load, name)) for name in load.magnitudes})


HISTORIES = [
    1,
    t,
    Heaviside(t - 1, 1),
    sin(2 * t + 1),
    RAMP,
    sympy.Min(t, 2),
    Piecewise((t**2, t < 1), (exp(-t), True)),
]


@pytest.mark.parametrize("seed", range(20))
def test_the_laplace_route_agrees_with_time_stepping(seed):
    rng, (structure, loads) = random.Random(seed), model(seed, sections=mixed)
    loads = [varied(load, rng.choice(HISTORIES)) for load in loads]
    times, asked = [0, 0.5, 1, 2.5, 3, 6], rng.sample(quantities(structure), 5)
    exact, stepped = st.solve(structure, loads), st.step_in_time(structure, loads, times)
    expected = [exact[item].subs(t, time) for item in asked for time in times]
    assert_agree(np.ravel([stepped[item] for item in asked]), expected, 1e-6)


@pytest.mark.parametrize("seed", range(10))
def test_the_first_instant_is_elastic(seed):
    structure, loads = model(
        seed + 30, sections=lambda rng: st.Viscoelastic(material(rng), 2, rng.choice([None, 8]))
    )

    def instant(law):
        modulus = law.material.relaxation.subs(t, 0)
        return st.Elastic(modulus * law.inertia, law.area and modulus * law.area)

    solution, elastic = (
        st.solve(structure, loads),
        st.solve_numeric(with_sections(structure, instant), loads),
    )
    asked = random.Random(seed).sample(quantities(structure), 6)
    assert_agree([solution.initial(item) for item in asked], [elastic[item] for item in asked])


@pytest.mark.parametrize("curved", [False, True])
def test_a_moving_force(curved):
    first = (
        st.Arc("A", "B", through=(2, 1), section=MAXWELL) if curved else st.Beam("A", "B", MAXWELL)
    )
    beam = st.Structure(
        {"A": (0, 0), "B": (4, 0), "C": (8, 0)},
        [first, st.Beam("B", "C", st.Viscoelastic(st.Standard(3, 1, 1), 1))],
        [st.Pinned("A"), st.Roller("B"), st.Roller("C")],
    )
    loads, times = (
        [st.Force(("A-B", 2 * t), fy=-1), st.Force(("B-C", 2 * t - 5), fy=-1)],
        [0.4, 1.7, 3, 6],
    )
    exact, stepped = st.solve(beam, loads), st.step_in_time(beam, loads, times)
    for asked in (PROP, st.Moment("A-B", 1), st.Displacement(("B-C", 1), "y")):
        assert_agree(stepped[asked], [exact[asked].subs(t, time) for time in times], 1e-6)
    assert float(exact.at(1.7)[st.Moment("A-B", 1)]) == pytest.approx(
        stepped[st.Moment("A-B", 1)][1]
    )


def test_a_dashpot_answers_a_sudden_strain_with_an_impulse():
    beam = replace(PROPPED, section=st.Viscoelastic(st.KelvinVoigt(1, 2), 9))
    assert st.solve(beam, [st.Settlement("B", dy=1)])[PROP] == 1 + 2 * sympy.DiracDelta(t)
    ramp = [st.Settlement("B", dy=t), st.Force(("A-B", 1), fy=-1)]
    assert_agree(
        st.step_in_time(beam, ramp, [0, 1])[PROP],
        [st.solve(beam, ramp)[PROP].subs(t, v) for v in (0, 1)],
        1e-6,
    )


def test_any_function_or_samples_can_be_stepped():
    def jacked(factor):
        return st.step_in_time(PROPPED, [st.History(st.Settlement("B", dy=1), factor)], [1, 2, 4])[
            PROP
        ]

    exact = st.solve(PROPPED, [st.Settlement("B", dy=Piecewise((t, t < 2), (5, True)))])[PROP]
    assert_agree(jacked([(0, 0), (2, 2), (2, 5)]), [exact.subs(t, v) for v in (1, 2, 4)], 1e-7)
    rate, s = 1 / (1 + t), symbols("s")
    expected = [
        sympy.Integral(exp((s - v) / 2) * rate.subs(t, s), (s, 0, v)).evalf() for v in (1, 2, 4)
    ]
    assert_agree(jacked(np.log1p), expected, 1e-7)


def test_elastic_structures_follow_their_loads_in_time():
    loads = [st.Force("B", fy=P * Heaviside(t - 3)), st.Force("B", fy=h * Heaviside(t - 5))]
    assert (
        st.solve(chain([0, 2], [st.Fixed("A")]), loads)[st.Reaction("A", "y")].subs(t, 9) == -P - h
    )


def test_a_moving_force_leaves_an_elastic_member_too():
    solution = st.solve(chain([0, 6], [st.Fixed("A")]), [st.Force(("A-B", 2 * t), fy=-1)])
    assert [solution[st.Reaction("A", "m")].subs(t, time) for time in (1, 4)] == [2, 0]


CUBIC = st.PowerLaw(st.Maxwell(1, 2), "1/3", 1)


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda: st.solve(PROPPED, [st.Force("B", fy=sympy.sqrt(t))]), "step_in_time"),
        (lambda: st.solve(PROPPED, [st.Force("B", fy=symbols("t"))]), "statika.t"),
        (lambda: st.solve(PROPPED, [st.Force(("A-B", t**2), fy=1)]), "constant speed"),
        (
            lambda: st.solve(PROPPED, [st.Force("B", fy=Heaviside(t - l) * Heaviside(t - h))]),
            "order of two",
        ),
        (lambda: st.solve(PROPPED, []).extremes("M"), r"solution.at\(time\)"),
        (lambda: st.solve(portal(MAXWELL, st.PowerLaw(1, 2, 1)), []), "cannot be mixed"),
        (lambda: st.solve(portal(CUBIC, st.Elastic(EI=1)), []), "one material"),
        (
            lambda: st.solve(portal(CUBIC, CUBIC), [st.Force("B", 1), st.Force("C", t)]),
            "one history",
        ),
        (
            lambda: st.solve(portal(CUBIC, CUBIC), [st.Force("B", 1), st.Misfit("A-B", 1)]),
            "do not mix",
        ),
        (lambda: st.step_in_time(PROPPED, [], [2, 1]), "increasing"),
        (lambda: st.step_in_time(PROPPED, [st.Force("B", fy=P)], [1])[PROP], "symbols"),
        (lambda: st.solve_numeric(PROPPED, []), "Elastic sections only"),
        (lambda: st.Standard(1, 2, 1), "cannot exceed"),
    ],
)
def test_what_the_theory_does_not_cover_is_refused(ask, message):
    with pytest.raises(st.ModelError, match=message):
        ask()
