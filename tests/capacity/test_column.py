"""Layered columns: the tabulated cases, and the closed form against direct integration."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from sympy import Rational, exp, pi, simplify, symbols

import statika as st
from statika import t

ONE = [(1, 2, 1)]
TWO = [(0.5, 0, 1), (0.5, 2, 1)]
THREE = [(0.4, 0, 1), (0.3, 2, 1), (0.3, 1, 10)]
FOUR = [(0.1, 0, 1), (0.3, 2, 1), (0.3, 1, 10), (0.3, 3, 4)]


def column(layers, length=pi):
    """Layers given as (w, c, θ), so that P_cr = 1 at the default length."""
    sections = [
        st.Viscoelastic(st.Standard(1, Rational(1, 1 + c), theta), w) if c else st.Elastic(EI=w)
        for w, c, theta in layers
    ]
    return st.LayeredColumn(length, sections, 1)


@pytest.mark.parametrize(
    ("layers", "load", "limits", "rates", "sags", "verdict"),
    [
        (
            ONE,
            0.25,
            (1 / 3, 1 / 3),
            (-1 / 3, -1 / 3),
            (0.33333, 1.08925, 2.49633, 2.99661),
            "stable",
        ),
        (ONE, 1 / 3, (1 / 3, 1 / 3), (0, 0), (0.5, 2, 8, 30.5), "limit"),
        (TWO, 0.6, (2 / 3, 0.5), (-0.5, 0.5), (1.5, 4.45102, 8.38436, 8.99966), "stable"),
        (
            THREE,
            0.5,
            (0.65, 0.52632),
            (-0.097704, -0.022338),
            (1, 1.65995, 2.26464, 3.08653),
            "stable",
        ),
    ],
)
def test_the_table(layers, load, limits, rates, sags, verdict):
    exact = column(layers)
    methods = exact, exact.domagala_kubik
    assert exact.critical_load == 1
    assert [float(m.long_term_critical_load) for m in methods] == pytest.approx(limits, abs=5e-6)
    assert [float(m.roots(load)[0]) for m in methods] == pytest.approx(rates, abs=5e-7)
    assert [float(exact.deflection(load).subs(t, v)) - 1 for v in (0, 1, 5, 20)] == pytest.approx(
        sags, abs=5e-6
    )
    assert exact.stability(load) == verdict


def integrated(layers, steps, times):
    """The sag from the creep strains z: θ·z′ = c·(Δf − z) − z, and Σw·(Δf − z) = p·(1 + Δf)."""
    w, c, theta = np.array(layers).T

    def added(time, z):
        load = sum(increment for start, increment in steps if start <= time)
        return (load + w @ z) / (1 - load)

    def rate(time, z):
        return (c * (added(time, z) - z) - z) / theta

    result = solve_ivp(rate, (0, times[-1]), 0 * w, "DOP853", times, rtol=1e-12, atol=1e-12)
    return [1 + added(time, z) for time, z in zip(times, result.y.T, strict=True)]


@pytest.mark.parametrize("layers", [ONE, TWO, THREE, FOUR])
@pytest.mark.parametrize("share", [0.6, 1, 1.15])
@pytest.mark.parametrize("parts", [[(0, 1)], [(0, 0.5), (2, 0.25), (3, 0.5), (6, -0.25)]])
def test_below_at_and_above_the_long_term_load(layers, share, parts):
    real = column(layers, length=3)
    ratio = (
        share
        * float(real.long_term_critical_load / real.critical_load)
        / (1.25 if len(parts) > 1 else 1)
    )
    steps, times = [(time, ratio * part) for time, part in parts], [0, 1, 2.5, 5, 9]
    sag = real.deflection([(time, part * float(real.critical_load)) for time, part in steps])
    assert [float(sag.subs(t, v)) for v in times] == pytest.approx(
        integrated(layers, steps, times), rel=1e-7
    )


def test_the_papers_sum_of_increments_is_unsafe():
    elastic, steps = column([(1, 0, 1)]), [(0, 0.4), (1, 0.4)]
    assert elastic.deflection(steps).subs(t, 2) == 5
    assert elastic.domagala_kubik.deflection(steps).subs(t, 2) == Rational(7, 3)
    creeping, steps = column(ONE), [(0, 0.2), (5, 0.2)]
    assert float(creeping.deflection(steps).subs(t, 10)) == pytest.approx(38.396, abs=5e-4)
    assert float(creeping.domagala_kubik.deflection(steps).subs(t, 10)) == pytest.approx(
        1.022, abs=5e-4
    )


def test_the_moment_moves_to_the_elastic_layer():
    two = column(TWO)
    steel, concrete = two.moment_shares(0.6)
    assert (steel.subs(t, 0), steel.limit(t, "oo"), simplify(steel + concrete)) == (
        Rational(1, 2),
        Rational(3, 4),
        1,
    )
    assert simplify(sum(two.layer_moments(0.6)) - Rational(3, 5) * two.deflection(0.6)) == 0


def test_a_maxwell_column_in_symbols():
    P, E, eta, f0 = symbols("P E eta f_0", positive=True)
    sag = st.LayeredColumn(pi, [st.Viscoelastic(st.Maxwell(E, eta), 1)], f0).deflection(P)
    assert simplify(sag - f0 * E / (E - P) * exp(P * E * t / (eta * (E - P)))) == 0


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda: column(ONE).deflection(1), "not below the critical load"),
        (lambda: column(ONE).deflection([(0, 0.6), (1, 0.6)]), "not below the critical load"),
        (lambda: column(ONE).deflection([(-1, 0.1)]), "time from 0 on"),
        (lambda: st.LayeredColumn(1, [st.Elastic(EA=1)], 1), "with EI"),
        (
            lambda: st.LayeredColumn(1, [st.Viscoelastic(st.KelvinVoigt(1, 1), 1)], 1),
            "no instantaneous",
        ),
        (lambda: st.LayeredColumn(1, [], 1), "no layers"),
    ],
)
def test_bad_input(ask, message):
    with pytest.raises(st.ModelError, match=message):
        ask()
