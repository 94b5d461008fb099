"""Strength hypotheses and sizing."""

import numpy as np
import pytest
from examples import chain
from sympy import Rational, sqrt, symbols

import statika as st

a, M, T, limit = symbols("a M T sigma_0", positive=True)
BOX, BEAM = st.Shape.box(4 * a, 6 * a, a), st.Shape.i_section(3 * a, 10 * a, a, a)


@pytest.mark.parametrize("seed", range(6))
def test_both_hypotheses_against_the_eigenvalues(seed):
    half = np.random.default_rng(seed).integers(-9, 9, (3, 3))
    tensor = half + half.T
    if seed % 2:
        tensor[0, 1:] = tensor[1:, 0] = 0
    low, middle, high = np.linalg.eigvalsh(tensor)
    assert list(map(float, st.principal_stresses(tensor))) == pytest.approx([high, middle, low])
    assert float(st.tresca(tensor)) == pytest.approx(high - low)
    distortion = ((high - low) ** 2 + (high - middle) ** 2 + (middle - low) ** 2) / 2
    assert float(st.huber_mises(tensor)) == pytest.approx(distortion**0.5)


def test_simple_states():
    assert (st.tresca([[a, 0], [0, 0]]), st.tresca([[0, a], [a, 0]])) == (a, 2 * a)
    assert st.huber_mises([[0, 0, a], [0, 0, 0], [a, 0, 0]]) == sqrt(3) * a
    assert st.tresca([[M, 0], [0, T]]).subs({M: 5, T: 3}) == 5
    assert st.principal_stresses([[2, 1, 1], [1, 2, 1], [1, 1, 2]]) == (4, 1, 1)
    with pytest.raises(st.ModelError, match="symmetric"):
        st.tresca([[1, 2], [3, 4]])


@pytest.mark.parametrize(
    ("shape", "at", "forces", "exponent", "sizes", "overstress"),
    [
        (BOX, 2 * a, (20, 10, 10), 1, (14.8315, 14.9017, 16.9749, 17.0363), 1.499),
        (BOX, 2 * a, (20, 10, 10), 1 / 3, (15.2038, 15.2723, 15.9023, 15.9678), 1.144),
        (BEAM, 4 * a, (40, 30, 10), 1, (16.9522, 17.0224, 18.2445, 18.3097), 1.247),
        (BEAM, 4 * a, (40, 30, 10), 1 / 3, (16.8609, 16.9315, 17.2708, 17.3397), 1.075),
    ],
)
def test_the_sizes_of_tasks_7_1_and_7_2(shape, at, forces, exponent, sizes, overstress):
    moment, shear, normal = forces
    found = [
        st.required_size(shape, a, moment, shear, 2e5, axial, exponent, height)
        for height in (at, None)
        for axial in (0, normal)
    ]
    assert [1000 * float(size) for size in found] == pytest.approx(sizes, abs=5e-5)
    assert float(st.sizing_cubic(shape, a, moment, shear, 2e5, at, exponent).size) == pytest.approx(
        float(found[0])
    )
    profile = st.StressProfile(shape, moment, shear, 0, exponent, values={a: found[0]})
    assert profile.worst.equivalent / 2e5 == pytest.approx(overstress, abs=5e-4)


@pytest.mark.parametrize("hypothesis", [st.huber_mises, st.tresca])
@pytest.mark.parametrize(("moment", "branch"), [(20, 1), (Rational(1, 100), -1)])
def test_both_branches_of_cardano(hypothesis, moment, branch):
    assert branch * st.sizing_cubic(BOX, a, moment, 100, 2e5, 2 * a, 1, hypothesis).discriminant > 0
    formula = st.required_size(BOX, a, M, T, limit, at=2 * a, hypothesis=hypothesis)
    size = float(formula.subs({M: moment, T: 100, limit: 200_000}))
    sigma, tau = (s.subs(a, size) for s in BOX.stresses(2 * a, moment, 100))
    assert float(hypothesis([[sigma, tau], [tau, 0]])) == pytest.approx(2e5)


def test_the_worst_point_of_a_rectangle():
    plank = st.Shape.rectangle(0.1, a)
    assert float(st.required_size(plank, a, 0, 30, 1e3)) == pytest.approx(3**0.5 * 1.5 * 30 / 100)
    assert float(st.required_size(plank, a, 6, 0, 1e3)) == pytest.approx(0.6)
    rankine = st.required_size(
        plank, a, 0, 30, 1e3, hypothesis=lambda s: st.principal_stresses(s)[0]
    )
    assert float(rankine) == pytest.approx(1.5 * 30 / 100)


def test_the_signs_matter_in_a_section_that_is_not_symmetric():
    tee = st.Shape.t_section(8, 7, 1, 1)
    stretched, eased = (st.StressProfile(tee, 100, 0, normal).worst for normal in (28, -28))
    assert stretched.z == eased.z == pytest.approx(-float(tee.neutral_axis()))
    assert stretched.equivalent - eased.equivalent == pytest.approx(4)


def test_the_critical_section_may_lie_at_a_support_or_in_a_span():
    def critical(span):
        beam = chain([0, span], [st.Pinned("A"), st.Roller("B")])
        return st.critical_section(st.solve(beam, [st.Distributed("A-B", qy=-100)]), BEAM, a, 2e5)

    long, short = critical(6), critical(0.02)
    assert (float(long.s), float(long.moment)) == pytest.approx((3, 450), rel=1e-6)
    assert float(long.size) == pytest.approx(float(st.required_size(BEAM, a, 450, 0, 2e5)))
    assert short[:5] == ("A-B", 0, 0, 1, 0)


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda: st.required_size(BOX, M, 1, 1, 1), "size must be a symbol"),
        (lambda: st.required_size(BOX, a, 1, 1, 0), "allowable must be positive"),
        (lambda: st.required_size(BOX, a, M, 1, 1), "Give numbers for M"),
        (lambda: st.required_size(BOX, a, 1, 1, 1, at=4 * a), "inside it"),
        (lambda: st.required_size(st.Shape.box(1, 1, a), a, 1e6, 1, 1), "no value of a"),
        (lambda: st.required_size(BOX, a, 1, 1, 1, hypothesis="tresca"), "hypothesis takes"),
    ],
)
def test_bad_input(ask, message):
    with pytest.raises(st.ModelError, match=message):
        ask()
