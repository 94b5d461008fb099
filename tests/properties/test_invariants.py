"""What must hold for any structure, tried on random ones with both solvers."""

import random
from fractions import Fraction

import pytest
import transforms
from hypothesis import given, settings, strategies
from random_models import assert_agree, model, place, quantities
from scipy.integrate import quad

import statika as st
from statika.model.outline import Outline

seeds = strategies.integers(0, 10**6)
both_solvers = pytest.mark.parametrize("solve", [st.solve, st.solve_numeric])


def support_forces(solution, name="{}".format, nodes=None):
    nodes = nodes or solution.structure.supported
    return [solution[st.Reaction(name(node), axis)] for node in nodes for axis in "xym"]


def end_forces(solution, kind):
    return [
        solution[kind(m.name, end)] for m in solution.structure.members for end in (m.start, m.end)
    ]


@settings(max_examples=60)
@given(seeds)
def test_the_two_solvers_agree(seed):
    structure, loads = model(seed)
    exact, numeric = st.solve(structure, loads), st.solve_numeric(structure, loads)
    asked = quantities(structure, seed)
    assert exact.degree == numeric.degree
    assert_agree([exact[q] for q in asked], [numeric[q] for q in asked])
    assert_agree(*([end.value for end in s.extremes("M")] for s in (exact, numeric)))


def resultant(structure, load):
    """A load's force, as x + iy, and its moment about the origin, by plain quadrature."""
    if isinstance(load, st.Force | st.Couple):
        if isinstance(load, st.Couple):
            return 0, load.m
        point = complex(*structure.nodes[load.at]) if isinstance(load.at, str) else None
        if point is None:
            outline = Outline.of(structure, structure.member(load.at[0]))
            point = outline.point(outline.position(load.at[1], load))
        force = complex(load.fx, load.fy)
        return force, (point.conjugate() * force).imag
    if not isinstance(load, st.Distributed):
        return 0, 0
    outline = Outline.of(structure, structure.member(load.member))
    start, end = (outline.position(s, load) for s in load.span or (0, outline.member.end))

    def density(s):
        share = (s - start) / (end - start)
        qx, qy, qn = (a + (b - a) * share for a, b in map(load.ends, ("qx", "qy", "qn")))
        return complex(qx, qy) + 1j * qn * outline.tangent(s)

    moment = quad(lambda s: (outline.point(s).conjugate() * density(s)).imag, start, end)[0]
    return quad(density, start, end, complex_func=True)[0], moment


@both_solvers
@given(seeds)
def test_the_reactions_balance_the_loads(solve, seed):
    structure, loads = transforms.isotropic(*model(seed))
    solution = solve(structure, loads)
    supports = []
    for node in structure.supported:
        fx, fy, m = map(float, support_forces(solution, nodes=[node]))
        supports += [st.Force(node, fx, fy), st.Couple(node, m)]
    totals = []
    for group in (loads, supports):
        force, moment = map(
            sum, zip((0j, 0), *(resultant(structure, x) for x in group), strict=True)
        )
        totals.append([force.real, force.imag, moment])
    assert_agree([1, *totals[0]], [1, *(-value for value in totals[1])])


@given(seeds)
def test_the_choice_of_redundants_changes_nothing(seed):
    structure, loads = model(seed)
    first = st.solve(structure, loads)
    check = first.check()
    assert check.gaps == (0,) * first.degree
    second = st.solve(structure, loads, check.redundants)
    assert_agree(support_forces(second), support_forces(first), 1e-14)
    assert_agree(second.X, [first[redundant] for redundant in check.redundants], 1e-14)


@both_solvers
@pytest.mark.parametrize("flip", [1, -1])
@given(seeds)
def test_turning_and_mirroring_change_nothing(solve, flip, seed):
    structure, loads = transforms.isotropic(*model(seed))
    cos, sin = Fraction(5, 13), Fraction(12, 13)
    before = solve(structure, loads)
    after = solve(*transforms.mapped(structure, loads, [(cos * flip, -sin), (sin * flip, cos)]))
    signs = {st.Normal: 1, st.Shear: flip, st.Moment: flip}
    assert_agree(
        [sign * value for kind, sign in signs.items() for value in end_forces(after, kind)],
        [value for kind in signs for value in end_forces(before, kind)],
    )


@both_solvers
@given(seeds)
def test_reversing_and_renaming_change_nothing(solve, seed):
    structure, loads = model(seed)
    expected = support_forces(solve(structure, loads))
    assert_agree(support_forces(solve(*transforms.reversed_members(structure, loads))), expected)
    other = solve(*transforms.renamed(structure, loads))
    assert_agree(support_forces(other, "węzeł {}".format, structure.supported), expected)


@both_solvers
@given(seeds, strategies.sampled_from([(1000, 1000), (Fraction(1, 1000), 10**6), (10**5, 1)]))
def test_units_change_nothing(solve, seed, units):
    structure, loads = model(seed)
    metre, newton = map(Fraction, units)
    scaled = support_forces(solve(*transforms.in_units(structure, loads, metre, newton)))
    back = [float(value) / newton / (metre if i % 3 == 2 else 1) for i, value in enumerate(scaled)]
    assert_agree(back, support_forces(solve(structure, loads)))


@both_solvers
@given(seeds)
def test_subdividing_changes_nothing(solve, seed):
    structure, _ = model(seed, arcs=False)
    name = structure.members[0].name
    third = Outline.of(structure, structure.members[0]).length / 3
    whole = solve(structure, [st.Distributed(name, qy=-3), st.Force((name, third), fx=2)])
    loads = [st.Distributed("first", qy=-3), st.Distributed("second", qy=-3), st.Force("K", fx=2)]
    parts = solve(transforms.subdivided(structure, name), loads)
    assert_agree(
        [*support_forces(parts), parts[st.Rotation("K")]],
        [*support_forces(whole), whole[st.Rotation((name, third))]],
    )


@both_solvers
@given(seeds)
def test_maxwell_betti(solve, seed):
    structure, _ = model(seed)
    rng = random.Random(seed)
    names = (structure.members[i].name for i in (0, -1))
    first, second = ((name, place(rng, structure, name)) for name in names)
    moved = solve(structure, [st.Couple(second, 1000)])[st.Displacement(first, "y")]
    turned = solve(structure, [st.Force(first, fy=1000)])[st.Rotation(second)]
    assert_agree([moved], [turned])
