"""Section properties against quadrature and closed forms."""

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq
from sympy import Rational, symbols

import statika as st

a, N = symbols("a N", positive=True)
SHAPES = [
    st.Shape.rectangle(2, 5),
    st.Shape.box(4, 6, 1),
    st.Shape.i_section(3, 10, 1, 0.5),
    st.Shape.t_section(8, 7, 1.5, 1),
    st.Shape([(5, 1), (1, 4), (2, 2)]),
]


@pytest.mark.parametrize("exponent", [1 / 3, 1 / 2, 1, 2])
@pytest.mark.parametrize("shape", SHAPES)
def test_properties_agree_with_quadrature(shape, exponent):
    widths, heights = np.array(shape.strips, dtype=float).T
    edges = np.append(0, heights.cumsum())

    def integral(function, axis, start=0):
        def weighted(y):
            return widths[np.searchsorted(edges, y) - 1] * function(y - axis)

        return quad(
            weighted,
            start,
            edges[-1],
            points=[p for p in (*edges, axis) if p > start],
            epsabs=1e-10,
            limit=200,
        )[0]

    def odd(z):
        return np.sign(z) * abs(z) ** exponent

    axis = brentq(lambda y: integral(odd, y), 0.1, edges[-1] - 0.1, xtol=1e-14)
    assert float(shape.area) == pytest.approx(integral(lambda z: 1, 0))
    assert float(shape.neutral_axis(exponent)) == pytest.approx(axis, rel=1e-9)
    assert float(shape.inertia(exponent)) == pytest.approx(
        integral(lambda z: z * odd(z), axis), rel=1e-9
    )
    for z in (-1.25, 0, 1.125):
        assert float(shape.static_moment(z, exponent)) == pytest.approx(
            integral(odd, axis, axis + z), rel=1e-8
        )


def test_the_sections_of_tasks_7_1_and_7_2_in_symbols():
    box, beam = st.Shape.box(4 * a, 6 * a, a), st.Shape.i_section(3 * a, 10 * a, a, a)
    assert (box.area, beam.area, box.width(2 * a)) == (16 * a**2, 14 * a**2, 2 * a)
    ratios = [
        box.inertia(N) / (4 * a ** (N + 3) * (2 * 3 ** (N + 2) - 2 ** (N + 2)) / (N + 2)),
        beam.inertia(N) / (2 * a ** (N + 3) * (3 * 5 ** (N + 2) - 2 * 4 ** (N + 2)) / (N + 2)),
        box.static_moment(2 * a, N) / (4 * a ** (N + 2) * (3 ** (N + 1) - 2 ** (N + 1)) / (N + 1)),
    ]
    assert [float(ratio.subs({a: 3, N: Rational(2, 7)})) for ratio in ratios] == pytest.approx(
        [1, 1, 1]
    )


def test_a_scaled_t_keeps_its_symbol():
    scaled, plain = st.Shape.t_section(8 * a, 7 * a, a, a), st.Shape.t_section(16, 14, 2, 2)
    assert float(scaled.inertia(0.5).subs(a, 2)) == pytest.approx(float(plain.inertia(0.5)))


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda: st.Shape([]), "list the strips"),
        (lambda: st.Shape([(1, 0)]), "height must be positive"),
        (lambda: st.Shape.box(2, 6, 1), "width − 2·wall"),
        (lambda: SHAPES[0].static_moment(3), "outside the section"),
        (lambda: SHAPES[0].inertia(0), "exponent"),
        (lambda: SHAPES[0].inertia(1e90), "exponent .* would overflow"),
        (lambda: st.StressProfile(st.Shape.rectangle(1, 0.01), 1, 1, 0, 500), "range of floats"),
        (lambda: SHAPES[3].inertia(N), "not symmetric"),
    ],
)
def test_bad_input(ask, message):
    with pytest.raises(st.ModelError, match=message):
        ask()
