"""Creep and relaxation functions."""

import pytest
from examples import same
from sympy import Heaviside, Rational, exp, symbols

import statika as st
from statika import t

E, eta, E2, eta2, C, gamma, mu = symbols("E eta E2 eta2 C gamma mu", positive=True)


@pytest.mark.parametrize(
    ("material", "creep"),
    [
        (st.Maxwell(E, eta), 1 / E + t / eta),
        (st.KelvinVoigt(E, eta), (1 - exp(-E * t / eta)) / E),
        (st.Standard(E, E2, eta), 1 / E2 - (1 / E2 - 1 / E) * exp(-t / eta)),
        (st.Burgers(E, eta, E2, eta2), 1 / E + t / eta + (1 - exp(-E2 * t / eta2)) / E2),
        (st.ReinforcedConcrete(E, C, gamma, 0, E2), 1 / E + C * (1 - exp(-gamma * t))),
    ],
)
def test_creep_functions(material, creep):
    assert same(material.creep, creep)


def test_the_relaxation_of_reinforced_concrete():
    k = 1 + E * C
    expected = (E * (1 / k + (1 - 1 / k) * exp(-gamma * k * t)) + mu * E2) / (1 + mu)
    assert same(st.ReinforcedConcrete(E, C, gamma, mu, E2).relaxation, expected)


@pytest.mark.parametrize(
    "material",
    [
        st.Maxwell(3, 5),
        st.Standard(3, 1, 2),
        st.Burgers(2, 9, 3, 1),
        st.Prony(1, [(2, 1), (3, 10), (1, 100)]),
    ],
)
def test_creep_and_relaxation_are_inverse(material):
    """∫ ψ(t − τ) dφ(τ) = 1, by plain quadrature."""
    from scipy.integrate import quad
    from sympy import lambdify

    relaxation, rate = lambdify(t, material.relaxation), lambdify(t, material.creep.diff(t))
    jump = relaxation(4) * float(material.creep.subs(t, 0))
    assert jump + quad(lambda s: relaxation(4 - s) * rate(s), 0, 4)[0] == pytest.approx(1, rel=1e-9)
    assert float(st.stieltjes(material.relaxation, material.creep).subs(t, 4)) == pytest.approx(1)


def test_unloading_leaves_the_flow():
    strain = st.stieltjes(st.Maxwell(2, 8).creep, 1 - Heaviside(t - 3))
    assert [strain.subs(t, v) for v in (1, 3, 50)] == [
        Rational(5, 8),
        Rational(3, 8),
        Rational(3, 8),
    ]
