"""redundants="symmetric": two groups of equations, and the forces that any other choice gives."""

from dataclasses import replace

import pytest
import sympy
from symmetric_models import CLAMPS, CORNERS, EJ, MODELS, PORTAL, SWAY, P, h, l, line, mirrored, q

import statika as st
from statika.methods.force.symmetric import symmetry_of
from statika.model.quantities import Sum

pytestmark = pytest.mark.filterwarnings("ignore::statika.ModelWarning")


def assert_uncoupled(structure, loads):
    solution, usual = st.solve(structure, loads, "symmetric"), st.solve(structure, loads)
    parities = symmetry_of(solution).parities
    assert 0 not in parities
    assert list(parities) == sorted(parities, reverse=True)
    for i, first in enumerate(parities):
        for k, second in enumerate(parities):
            assert first == second or solution.flexibility[i, k] == 0
    for quantity, x in zip(solution.redundants, solution.X, strict=True):
        assert sympy.simplify(usual[quantity] - x) == 0
    assert not any(isinstance(force, Sum) for force in solution.load_state.released)
    assert len(solution.load_state.released) == solution.degree
    return parities


@pytest.mark.parametrize("name", MODELS)
def test_the_two_groups(name):
    structure, loads, symmetric, antisymmetric = MODELS[name]
    assert assert_uncoupled(structure, loads) == (1,) * symmetric + (-1,) * antisymmetric


@pytest.mark.parametrize("seed", range(24))
def test_random_frames(seed):
    assert_uncoupled(*mirrored(seed))


def test_a_portal_is_cut_on_its_axis_and_meets_the_closed_forms():
    solution = st.solve(*MODELS["symbols"][:2], redundants="symmetric")
    assert solution.redundants == tuple(k("B-C", l / 2) for k in (st.Moment, st.Normal, st.Shear))
    k = h / l
    corner = q * l**2 / (6 * (k + 2))
    expected = q * l**2 / 8 - corner, -3 * corner / (2 * h) - P / 2, -3 * P * k**2 / (6 * k + 1)
    assert all(sympy.simplify(x - e) == 0 for x, e in zip(solution.X, expected, strict=True))
    assert not any(x.has(EJ) for x in solution.X)


def test_the_default_redundants_stay():
    assert st.solve(PORTAL, SWAY).redundants == tuple(st.Reaction("D", k) for k in "xym")


@pytest.mark.parametrize(
    ("loads", "parity", "zero"),
    [
        ([st.Distributed("B-C", qy=-6)], 1, [2]),
        ([st.Force(("B-C", 3), fy=-10)], 1, [2]),
        ([st.Force(("B-C", 3), fx=10), st.Couple(("B-C", 3), 4)], -1, [0, 1]),
        ([st.Force("B", fx=5), st.Force("C", fx=5)], -1, [0, 1]),
        ([st.Force(("B-C", 2), fy=-10)], 0, []),
    ],
)
def test_a_symmetric_or_an_antisymmetric_load_leaves_one_group(loads, parity, zero):
    solution = st.solve(PORTAL, loads, "symmetric")
    assert symmetry_of(solution).loads == parity
    assert [i for i, x in enumerate(solution.X) if x == 0] == zero


def test_a_load_whose_side_of_the_axis_is_unknown():
    structure = MODELS["symbols"][0]
    assert_uncoupled(structure, [st.Force(("B-C", sympy.Symbol("a", positive=True)), fy=-P)])


def test_rounded_coordinates():
    x = 3 / 7
    frame = line([(0, 0), (x, 2), (1 - x, 2), (1, 0)], CLAMPS)
    solution = st.solve(frame, [st.Force("B", fx=1)], "symmetric")
    assert abs(solution.flexibility[0, 2]) < 1e-12 * solution.flexibility[0, 0]


@pytest.mark.parametrize(
    "section", [st.PowerLaw(700, "1/2", 2), st.Viscoelastic(st.Maxwell(200, 700), 2)]
)
def test_other_section_laws(section):
    portal, loads = replace(PORTAL, section=section), [st.Distributed("B-C", qy=-6)]
    solution = st.solve(portal, loads, "symmetric")
    assert solution.redundants[2] == st.Shear("B-C", 3)
    assert abs(solution.X[2]) < 1e-9


def beams(**last):
    return [*PORTAL.members[:2], st.Beam("C", "D", **last)]


@pytest.mark.parametrize(
    ("structure", "cause"),
    [
        (line([*CORNERS[:3], (6, 1)], CLAMPS), "node 'A'"),
        (line(CORNERS, [st.Fixed("A"), st.Pinned("D")]), "'A' and 'D' are not supported"),
        (line(CORNERS, [*CLAMPS, st.Spring("B", ky=5), st.Spring("C", ky=6)]), "supported alike"),
        (replace(PORTAL, members=beams(section=st.Elastic(EI=7))), "different sections"),
        (replace(PORTAL, members=beams(hinged="start")), "hinges"),
        (replace(PORTAL, members=[*PORTAL.members, st.Beam("A", "C")]), "no counterpart"),
        (line([(0, 0), (4, 0), (9, 0)], [st.Pinned("A"), *map(st.Roller, "BC")]), "node 'B'"),
    ],
)
def test_a_structure_that_is_not_symmetric(structure, cause):
    with pytest.raises(st.ModelError, match=f"not symmetric: .*{cause}"):
        st.solve(structure, [], "symmetric")
    assert symmetry_of(st.solve(structure, [])) is None


def test_another_word():
    with pytest.raises(st.ModelError, match=r"'symetric'.*\"symmetric\""):
        st.solve(PORTAL, SWAY, "symetric")
