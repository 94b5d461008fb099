"""The power law: closed forms of the tasks, and numbers against a plain minimisation."""

from fractions import Fraction

import inelastic
import numpy as np
import pytest
import sympy
from examples import P, chain, h, l, q
from numpy.polynomial import Chebyshev
from random_models import assert_agree, model, quantities, with_sections
from scipy.optimize import minimize
from sympy import I, Rational, sqrt, symbols

import statika as st

n, A, J, F, alpha, T, d = symbols("n A J F alpha T d", positive=True)
BENDING = st.PowerLaw(A, 1 / n, J)
RECTANGLE = st.Shape.rectangle(0.2, 0.4)


def equal(found, expected):
    """Equal at two unrelated points, one of them with a fractional n."""
    symbols = sorted(found.free_symbols | sympy.sympify(expected).free_symbols, key=str)
    points = [
        {s: Rational(11 + 7 * i + k * i**2, 9 + k) for i, s in enumerate(symbols)} for k in (0, 4)
    ]
    return all(abs(sympy.N((found / expected - 1).subs(point), 30)) < 1e-25 for point in points)


def test_3_7_has_no_bending_for_any_n():
    solution = st.solve(*inelastic.gable(BENDING, l, h, P))
    assert (solution.X, solution[st.Moment("A-B", "B")]) == ((-P / 2,), 0)


def test_3_8():
    (x,) = st.solve(*inelastic.hinged_portal(BENDING, l, h, P)).X
    assert equal(-x, P * h / (1 + (1 + l / h) ** (1 / n)))
    cubic = st.solve(*inelastic.hinged_portal(st.PowerLaw(3e5, 1 / 3, 0.002), 4, 3, 10))
    assert float(cubic.X[0]) == pytest.approx(-12.895725, abs=5e-7)
    assert cubic.check().gaps == (0,)


def test_3_9_and_the_roots_of_its_cubic():
    general = st.solve(*inelastic.linked_columns(BENDING, st.PowerLaw(A, 1 / n, area=F), l, h, P))
    a = (1 + (n + 2) * l / h**2 * (J / (h * F)) ** n) ** (1 / n)
    assert equal(-general.X[0], P / (1 + a))
    for N, expected in ((1, 4.470199), (Rational(1, 3), 4.576947)):
        sections = st.PowerLaw(7, N, RECTANGLE.inertia(N)), st.PowerLaw(7, N, area=0.002)
        solution = st.solve(*inelastic.linked_columns(*sections, 4, 3, 10))
        assert float(solution.X[0]) == pytest.approx(-expected, abs=5e-7)
    a = -10 / solution.X[0] - 1
    others = [10 * (1 - s * I * sqrt(3)) / (2 * a - 1 + s * I * sqrt(3)) for s in (1, -1)]
    assert solution.roots[0] == solution.X[0]
    found, wanted = (
        sorted(map(complex, roots), key=np.imag) for roots in (solution.roots[1:], others)
    )
    assert found == pytest.approx(wanted)


def test_3_10():
    assert (P * h / (2 * l),) == st.solve(*inelastic.propped_portal(BENDING, l, h, P)).X


def test_3_11_and_its_secant_modulus():
    solution = st.solve(*inelastic.heated_tie(st.PowerLaw(A, 1 / n, J, F), l, alpha, T))
    bracket = (
        2 * sqrt(2) * l ** (n + 2) / ((n + 2) * (A * J) ** n)
        + 2 * l * (1 + 2 ** (-n / 2)) / (A * F) ** n
    )
    assert equal(-solution.X[0], (alpha * T * l / bracket) ** (1 / n))
    section = st.PowerLaw(3e5, 1 / 3, RECTANGLE.inertia(1 / 3), RECTANGLE.area)
    solution = st.solve(*inelastic.heated_tie(section, 2, 1e-5, 40))
    assert float(solution.X[0]) == pytest.approx(-42.532803, abs=5e-7)
    modulus = solution.secant_modulus(RECTANGLE.inertia(), RECTANGLE.area)
    assert float(modulus) == pytest.approx(3e7 * 42.532803 / 3.353631, rel=1e-6)


def test_3_12():
    (x,) = st.solve(*inelastic.sinking_clamp(BENDING, l, d)).X
    assert equal(x, A * J * ((n + 2) * d / ((n + 3) * l ** (n + 2))) ** (1 / n))


def test_a_load_of_unknown_sign_keeps_its_sign():
    force = symbols("Q")
    tip = st.solve(
        chain([0, 2], [st.Fixed("A")], section=st.PowerLaw(1, "1/2", 1)), [st.Force("B", fy=force)]
    )
    assert [tip[st.Displacement("B", "y")].subs(force, v) for v in (3, -3)] == [36, -36]


def test_a_cantilever_under_a_line_load():
    solution = st.solve(
        chain([0, l], [st.Fixed("A")], section=BENDING), [st.Distributed("A-B", qy=-q)]
    )
    assert equal(
        solution[st.Displacement("B", "y")], -((q * l**2 / (2 * A * J)) ** n) * l**2 / (2 * n + 2)
    )


def test_without_a_closed_form_the_equation_is_offered():
    load = [st.Distributed("A-B", qy=-q)]
    supports = [st.Fixed("A"), st.Roller("B")]
    for section, exponent in ((BENDING, 2), (st.PowerLaw(A, "1/3", J), 3)):
        solution = st.solve(chain([0, l], supports, section=section), load)
        with pytest.raises(st.ModelError, match=r"no closed-form root.*equations"):
            solution.X  # noqa: B018
        beam = chain([0, 1], supports, section=st.PowerLaw(1, Fraction(1, exponent), 1))
        (x,) = st.solve(beam, [st.Distributed("A-B", qy=-1)]).X
        gap = solution.equations[0].lhs.subs({n: exponent, l: 1, q: 1, A: 1, J: 1})
        (unknown,) = gap.free_symbols
        assert gap.subs(unknown, x - 1e-3).evalf(4) < 0 < gap.subs(unknown, x + 1e-3).evalf(4)


def test_a_symbolic_modulus_that_cancels_is_no_obstacle():
    def propped(modulus):
        beam = chain([0, 4], [st.Fixed("A"), st.Roller("B")], section=st.PowerLaw(modulus, 0.5, 3))
        return st.solve(beam, [st.Distributed("A-B", qy=-5)])

    general, plain = propped(A), propped(7)
    assert float(general.X[0]) == pytest.approx(float(plain.X[0]), rel=1e-10)
    assert float(general[st.Rotation("B")].subs(A, 7)) == pytest.approx(
        float(plain[st.Rotation("B")])
    )


def power_sections(exponent):
    def section(rng):
        if rng.random() < 0.2:
            return st.Elastic(EI=300, EA=rng.choice([None, 2000]))
        modulus = 300 * 0.05 ** (1 - exponent)
        return st.PowerLaw(f"{modulus:.3g}", exponent, rng.randint(1, 3), rng.choice([None, 8]))

    return section


@pytest.mark.parametrize("seed", range(12))
def test_an_exponent_of_one_gives_the_elastic_solution(seed):
    structure, loads = model(seed, sections=power_sections(1 + 1e-11))
    asked = quantities(structure)

    def hooke(law):
        return (
            law
            if isinstance(law, st.Elastic)
            else st.Elastic(300 * law.inertia, law.area and 300 * law.area)
        )

    expected = st.solve_numeric(with_sections(structure, hooke), loads)
    for exponent in (1, 1 + 1e-11):
        changed = with_sections(
            structure,
            lambda s, N=exponent: (
                s if isinstance(s, st.Elastic) else st.PowerLaw(300, N, s.inertia, s.area)
            ),
        )
        solution = st.solve(changed, loads)
        assert_agree([solution[item] for item in asked], [expected[item] for item in asked])


def minimum_energy(structure, loads):
    """The reactions and moments that minimise the complementary energy, by the midpoint rule.

    The states come from the stiffness method: one in equilibrium with the loads, and self-stresses
    from random misfits and curvatures.
    """
    rng = np.random.default_rng(0)
    twin = with_sections(structure, lambda law: st.Elastic(300, 2000))
    forces = [x for x in loads if isinstance(x, st.Force | st.Couple | st.Distributed)]
    loaded, rows, laws = st.solve_numeric(twin, forces), [], []
    states = [loaded]
    for _ in range(3 * loaded.degree + 1):
        imposed = [st.Temperature(m.name, 1e-2, *rng.normal(size=2), 1) for m in twin.members]
        for node in twin.supported:
            imposed += [
                st.Settlement(node, **{key: rng.normal() / 50})
                for key, axis in zip(("dx", "dy", "rotation"), "xym", strict=True)
                if axis in twin.supported[node][0].held.replace("n", "x")
            ]
        states.append(st.solve_numeric(twin, imposed))
    for letter in "MN":
        own, *others = (state.diagram(letter, {}) for state in states)
        for graph in own:
            law = structure.member(graph.member).section
            ends = graph.spots[0].s, graph.spots[-1].s
            edges = np.linspace(*ends, 1500)
            s, ds = (edges[1:] + edges[:-1]) / 2, np.diff(edges)
            graphs = [graph, *(g for other in others for g in other if g.member == graph.member)]
            fits = (Chebyshev.interpolate(np.vectorize(g.function), 24, ends) for g in graphs)
            rows.append(np.column_stack([fit(s) for fit in fits]))
            size = law.inertia if letter == "M" else law.area
            laws.append(np.c_[ds, np.full((len(s), 2), (float(law.modulus) * size, float(law.n)))])
    table, (weight, stiffness, power) = np.vstack(rows), np.vstack(laws).T
    basis, _, _ = np.linalg.svd(table[:, 1:], full_matrices=False)
    basis = basis[:, : loaded.degree] * len(table) ** 0.5

    def energy(x):
        ratio = (table[:, 0] + basis @ x) / stiffness
        strain = np.sign(ratio) * np.abs(ratio) ** power
        return weight @ (stiffness * ratio * strain / (power + 1)), basis.T @ (weight * strain)

    start = -np.linalg.lstsq(basis, table[:, 0], rcond=None)[0]
    scale = energy(start)[0] or 1
    x = minimize(lambda x: tuple(part / scale for part in energy(x)), start, jac=True, tol=1e-14).x
    shares = np.linalg.lstsq(table[:, 1:], basis @ x, rcond=1e-9)[0]
    return lambda asked: loaded[asked] + shares @ [state[asked] for state in states[1:]]


@pytest.mark.parametrize("exponent", [Fraction(1, 3), Fraction(1, 2), Fraction(7, 10), 2])
@pytest.mark.parametrize("seed", range(5))
def test_other_exponents_minimise_the_complementary_energy(seed, exponent):
    for attempt in range(seed * 100, seed * 100 + 100):
        structure, loads = model(
            attempt,
            imposed=False,
            sections=lambda rng: st.PowerLaw(40, exponent, rng.randint(1, 3), 5),
        )
        if (
            not any(isinstance(s, st.Spring) for s in structure.supports)
            and (solution := st.solve(structure, loads)).degree
        ):
            break
    reference = minimum_energy(structure, loads)
    asked = [st.Reaction(node, axis) for node in structure.supported for axis in "xym"]
    assert_agree([solution[item] for item in asked], list(map(reference, asked)), 2e-5)


@pytest.mark.parametrize("exponent", [Fraction(1, 5), Fraction(1, 2), 3])
@pytest.mark.parametrize("seed", range(10))
def test_any_frame_converges_to_a_compatible_state(seed, exponent):
    structure, loads = model(seed + 50, sections=power_sections(exponent))
    solution = st.solve(structure, loads)
    assert solution.check().gaps == (0,) * solution.degree


@pytest.mark.parametrize("exponent", [Fraction(1, 5), Fraction(1, 3), Fraction(1, 2), 2])
@pytest.mark.parametrize("unit", [1, 1000])
def test_a_member_that_ends_up_without_moment(exponent, unit):
    """By symmetry the middle column does not bend, which makes the root multiple."""
    nodes = {"A": (-5, 0), "B": (0, 0), "C": (5, 0), "D": (0, -3)}
    frame = st.Structure(
        {name: (x * unit, y * unit) for name, (x, y) in nodes.items()},
        [st.Beam("A", "B"), st.Beam("B", "C"), st.Beam("D", "B")],
        [st.Roller("A"), st.Pinned("C"), st.Fixed("D")],
        section=st.PowerLaw(2e5 / unit, exponent, 3 * unit),
    )
    solution = st.solve(frame, [st.Distributed(name, qy=-4) for name in ("A-B", "B-C")])
    half = chain([0, 5 * unit], [st.Roller("A"), st.Fixed("B")], section=frame.section)
    expected = float(st.solve(half, [st.Distributed("A-B", qy=-4)])[st.Reaction("A", "y")])
    assert float(solution[st.Reaction("A", "y")]) == pytest.approx(expected, rel=1e-9)
    assert abs(solution[st.Moment("D-B", "D")]) < 1e-9 * expected * unit


def test_superposition_is_refused():
    beam = chain([0, 4], [st.Fixed("A"), st.Roller("B")], section=st.PowerLaw(1, "1/3", 1))
    with pytest.raises(st.ModelError, match="superposition"):
        st.influence_line(beam, st.Reaction("B", "y"), ["A-B"])
    with pytest.raises(st.ModelError, match="nonlinear"):
        st.solve(beam, []).flexibility  # noqa: B018
