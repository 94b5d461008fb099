"""What must hold with joints, parabolas, varying values and supports inside members."""

import math
import random
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import count

import pytest
import transforms
from random_models import (
    assert_agree,
    place,
    quantities,
    rich_candidate,
    rich_model,
    sheet_model,
)

import statika as st
from statika.model.along import varies

pytestmark = pytest.mark.filterwarnings("ignore::statika.ModelWarning")

#: The exact solver is a hundred times slower, so it gets fewer models.
cases = pytest.mark.parametrize(
    ("solve", "seed"),
    [(st.solve, seed) for seed in range(4)] + [(st.solve_numeric, seed) for seed in range(4, 24)],
)
TEN_DIGITS = 1e-10


def end_forces(solution, members, name="{}".format, signs=(1, 1, 1)):
    """N, T and M at both ends of some members."""
    return [
        sign * solution[kind(member.name, name(end))]
        for member in members
        for end in (member.start, member.end)
        for kind, sign in zip((st.Normal, st.Shear, st.Moment), signs, strict=True)
    ]


@cache
def known(seed, axes=True):
    """A problem, and its end forces by the stiffness method."""
    structure, loads = sheet_model(seed, axes)
    return structure, loads, end_forces(st.solve_numeric(structure, loads), structure.members)


def test_the_generator_makes_every_part():
    found = set()
    for structure, loads, _ in map(known, range(24)):
        found |= {type(member).__name__ for member in structure.members}
        found |= {f"free {letter}" for joint in structure.joints for letter in joint.free}
        found |= {f"sprung {letter}" for joint in structure.joints for letter in joint.stiffnesses}
        for part in (*structure.sections, *loads):
            values = list(filter(varies, part.arguments().values()))
            found |= {
                f"{type(part).__name__} in {x}" for value in values for x in value.free_symbols
            }
        found |= {"inner hinge" for at in structure.hinges if isinstance(at, tuple)}
        found |= {"inner support" for at in structure.supported if isinstance(at, tuple)}
        found |= {"chain" for load in loads if isinstance(load.covers, tuple)}
        found |= {"At" for load in loads for at in load.points if isinstance(at[-1], st.At)}
    assert found >= {
        *(f"{kind} {letter}" for kind in ("free", "sprung") for letter in "MTN"),
        *(f"{kind} in {x}" for kind in ("Elastic", "Distributed") for x in ("s", "slope")),
        *("Temperature in s", "Parabola", "inner hinge", "inner support", "chain", "At"),
    }


@pytest.mark.parametrize("make", [rich_model, sheet_model])
@pytest.mark.parametrize("seed", range(10))
def test_the_two_solvers_agree(make, seed):
    structure, loads = make(seed)
    exact, numeric = st.solve(structure, loads), st.solve_numeric(structure, loads)
    asked = quantities(structure, seed)
    assert exact.degree == numeric.degree
    assert_agree([exact[q] for q in asked], [numeric[q] for q in asked], TEN_DIGITS)
    diagram = ["M", "T", "N", "deflection"][seed % 4]
    assert_agree(*([end.value for end in s.extremes(diagram)] for s in (exact, numeric)))


@pytest.mark.parametrize("seed", range(4))
def test_the_two_solvers_agree_on_rounded_coordinates(seed):
    """They make the exact solver work in floats."""
    structure, loads = transforms.moved(*rich_model(seed), math.sqrt(2), 0)
    exact, numeric = st.solve(structure, loads), st.solve_numeric(structure, loads)
    asked = quantities(structure, seed)
    assert not exact.exact
    assert_agree([exact[q] for q in asked], [numeric[q] for q in asked], TEN_DIGITS)


def test_the_two_solvers_find_the_same_mechanisms():
    def verdict(solve, structure):
        try:
            return solve(structure, []).degree
        except st.MechanismError:
            return "moves"

    verdicts = []
    for seed in range(40):
        try:
            structure = rich_candidate(random.Random(seed), axes=False)[0]
        except st.ModelError:
            continue
        plain = [replace(m, section=st.Elastic(1, 1)) for m in structure.members]
        structure = replace(structure, members=plain)
        verdicts.append(verdict(st.solve_numeric, structure))
        assert verdict(st.solve, structure) == verdicts[-1], seed
    assert {"moves", 0, 1} <= set(verdicts)


@cases
def test_turning_changes_nothing(solve, seed):
    structure, loads = transforms.isotropic(*known(seed, axes=False)[:2])
    cos, sin = Fraction(5, 13), Fraction(12, 13)
    after = solve(*transforms.mapped(structure, loads, [(cos, -sin), (sin, cos)]))
    expected = end_forces(st.solve_numeric(structure, loads), structure.members)
    assert_agree(end_forces(after, structure.members), expected, TEN_DIGITS)


@cases
def test_mirroring_and_moving_change_nothing(solve, seed):
    structure, loads, expected = known(seed)
    x, y = [(-1, 1), (1, -1), (-1, -1)][seed % 3]
    mirrored = transforms.mapped(structure, loads, [(x, 0), (0, y)])
    after = solve(*transforms.moved(*mirrored, 107, Fraction(-7, 3)))
    assert_agree(
        end_forces(after, structure.members, signs=(1, x * y, x * y)), expected, TEN_DIGITS
    )


@cases
def test_reversing_and_renaming_change_nothing(solve, seed):
    structure, loads, expected = known(seed)
    after = solve(*transforms.renamed(*transforms.reversed_members(structure, loads)))
    found = end_forces(after, structure.members, "węzeł {}".format, (1, 1, -1))
    assert_agree(found, expected, TEN_DIGITS)


@cases
def test_units_change_nothing(solve, seed):
    structure, loads, expected = known(seed)
    metre, newton = map(Fraction, [(1000, 1000), ("1/1000", 10**6), (10**5, 1)][seed % 3])
    after = solve(*transforms.in_units(structure, loads, metre, newton))
    back = 1 / newton, 1 / newton, 1 / (newton * metre)
    assert_agree(end_forces(after, structure.members, signs=back), expected, TEN_DIGITS)


@cases
def test_a_factor_on_the_loads_scales_the_forces(solve, seed):
    structure, loads, expected = known(seed)
    after = solve(structure, [1.35 * load for load in loads])
    assert_agree(end_forces(after, structure.members), [1.35 * x for x in expected], TEN_DIGITS)


@cases
def test_a_node_inside_a_member_changes_nothing(solve, seed):
    """Nor does it matter whether a support there is given by the node or by the point."""
    structure, name = next(
        (given, member.name)
        for given, _ in map(rich_model, count(seed, 100))
        for member in given.members
        if isinstance(member, st.Beam | st.Parabola)
    )
    at = name, transforms.third(structure, name)
    cut = transforms.subdivided(structure, name)
    asked = [st.Reaction(node, axis) for node in structure.supported for axis in "xym"]

    def answers(given, members, point, supports):
        loads = [st.Distributed(members, qy=-3), st.Force(point, fx=2)]
        solution = solve(replace(given, supports=[*given.supports, *supports]), loads)
        return [solution[q] for q in (*asked, st.Rotation(point))]

    for kinds in ([], [st.Spring]):
        assert_agree(
            answers(structure, name, at, [kind(at, ky=70) for kind in kinds]),
            answers(cut, ["first", "second"], "K", [kind("K", ky=70) for kind in kinds]),
            TEN_DIGITS,
        )


@cases
def test_maxwell_betti(solve, seed):
    structure, rng = known(seed)[0], random.Random(seed)
    names = (structure.members[i].name for i in (0, -1))
    first, second = ((name, place(rng, structure, name)) for name in names)
    moved = solve(structure, [st.Couple(second, 1000)])[st.Displacement(first, "y")]
    turned = solve(structure, [st.Force(first, fy=1000)])[st.Rotation(second)]
    assert_agree([1, moved], [1, turned], TEN_DIGITS)  # Both are of that order, or else zero.
