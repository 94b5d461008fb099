"""Lines over parabolas, varying sections and joints are derived, and read back."""

import random
from dataclasses import replace
from fractions import Fraction
from itertools import product

import pytest
import sympy
from examples import EJ, P, chain, l, q
from influence_lines import derived_line, line_with_values
from problems import (
    ARCH_KINDS,
    DATA,
    JOINT_KINDS,
    LOAD_KINDS,
    STIFFNESS_KINDS,
    solved,
    values_of,
)
from readback.reader import read_back

import statika as st
from statika.methods.influence.working import own_line

pytestmark = pytest.mark.filterwarnings("ignore::statika.ModelWarning")

x, a, b = sympy.symbols("x a b", positive=True)
LANGUAGES = ("en", "pl")
LINES = [*STIFFNESS_KINDS, *JOINT_KINDS, *ARCH_KINDS]
SIMPLE = [st.Pinned("A"), st.Roller("B")]


def inside(structure, member):
    start, end = (sympy.Point(structure.nodes[node]) for node in (member.start, member.end))
    if isinstance(member, st.Parabola):
        return st.At(x=(3 * start.x + end.x) / 4)
    return start.distance(end) / 4


def random_line(kind, seed):
    degree = seed % (2 if kind == "tied arch" else 3)
    solution = solved(kind, DATA[seed // 2 % 3], seed, degree)
    structure, rng = solution.structure, random.Random(f"{kind}{seed}")
    beams = [member for member in structure.members if not isinstance(member, st.Bar)]
    owner = rng.choice([structure.member(j.member) for j in structure.joints] or beams)
    places = [owner.start, owner.end, inside(structure, owner)]
    forces = [force(owner.name, rng.choice(places)) for force in (st.Moment, st.Shear)]
    sag = st.Displacement((owner.name, places[-1]), "y")
    quantity = rng.choice([*forces, sag, rng.choice(list(solution.reactions()))])
    path = [owner.name, *(m.name for m in beams if m.start == owner.end)][:2]
    return line_with_values(solution, quantity, path, rng)


def assert_derived(line):
    """The derived line is the one that reciprocity gave."""
    for (reach, formula), (other, own) in product(derived_line(line), own_line(line)):
        axis = reach.axis
        if other.axis is axis:
            for end in axis.overlap((reach.start, reach.end), (other.start, other.end)) or ():
                derived, true = (float(axis.field.value(f.series.at(end))) for f in (formula, own))
                assert derived == pytest.approx(true, rel=1e-10, abs=1e-14)


@pytest.mark.parametrize("degree", range(3))
@pytest.mark.parametrize("kind", LINES)
def test_statics_and_reciprocity_give_one_line(kind, degree):
    assert_derived(random_line(kind, 6 + degree)[0])


def test_a_bar_that_slides_does_not_share_its_load_by_the_lever_rule():
    supports = [st.Pinned("A"), st.Pinned("B")]
    bar = chain([(0, 0), (4, 3)], supports)
    bar = replace(bar, members=[st.Bar("A", "B")], hinges=[st.Joint("A-B", "B", "N")])
    line = st.influence_line(bar, st.Reaction("A", "y"), ["A-B"])
    assert line(5) == Fraction(9, 25)
    assert_derived(line)


@pytest.mark.parametrize(("seed", "kind"), list(enumerate(LINES)))
def test_an_influence_line_is_read_back(seed, kind):
    line, values = random_line(kind, seed)
    seen = read_back(line, lang=LANGUAGES[seed % 2], values=values)
    assert seen["alt_influence"] == seen["table line"] == 1


def running(solution, member):
    curved = isinstance(solution.structure.member(member), st.Parabola)
    return st.Displacement((member, st.At(x=x) if curved else x), "y")


@pytest.mark.parametrize(("seed", "kind"), list(enumerate([*LOAD_KINDS, *LINES])))
def test_a_deflection_at_a_running_point_is_read_back(seed, kind):
    solution = solved(kind, DATA[seed % 3], 2 * seed, seed % 2)
    loaded = [load.member for load in solution.loads if isinstance(load, st.Distributed)]
    quantity = running(solution, [*loaded, solution.structure.members[0].name][0])
    values = values_of(solution)
    if "To find" in st.explain(solution, quantity, lang="en")["displacements"].markdown:
        values = values | {x: Fraction(1, 3)}
    seen = read_back(solution, quantity, lang=LANGUAGES[seed % 2], values=values)
    assert seen["deflection line"] == (x not in values)


def shown(solution, quantity):
    return st.explain(solution, quantity, lang="en")["deflection_line"].markdown


def test_clebsch_takes_a_polynomial_of_any_degree():
    beam = chain([0, 5], SIMPLE, section=st.Elastic(EI=100))
    load = st.Distributed("A-B", qy=-(st.s**4 + st.s**3 + st.s**2), span=(1, 4))
    solution, quantity = st.solve(beam, [load]), st.Displacement(("A-B", x), "y")
    assert "polynomial load is expanded" in shown(solution, quantity)
    assert read_back(solution, quantity)["along the beam"] > 3


def test_a_sine_load_bends_a_simple_beam_into_a_sine():
    beam = chain([0, l], SIMPLE, section=st.Elastic(EI=EJ))
    solution = st.solve(beam, [st.Distributed("A-B", qy=-q * sympy.sin(sympy.pi * st.s / l))])
    quantity = st.Displacement(("A-B", x), "y")
    assert r"\pi^{4}" in shown(solution, quantity)
    assert read_back(solution, quantity, values={l: 3, q: 2, EJ: 7})["stretch"] == 1


def test_a_place_by_its_coordinate_gives_the_line_in_that_coordinate():
    beam = chain([2, 5, 9], [st.Fixed("A"), st.Roller("C")], section=st.Elastic(EI=4))
    beam = replace(beam, members=[st.Beam("A", "B"), st.Beam("C", "B")])
    solution = st.solve(beam, [st.Force(("C-B", 1), fy=-6)])
    quantity = st.Displacement(("C-B", st.At(x=x)), "y")
    assert r"5 \le x \le 8" in shown(solution, quantity)
    assert read_back(solution, quantity)["deflection line"] == 1


def test_a_place_in_the_models_own_symbols_may_lie_on_either_side_of_a_load():
    beam = chain([0, l], [st.Fixed("A")], section=st.Elastic(EI=EJ))
    solution = st.solve(beam, [st.Force(("A-B", a), fy=-P), st.Force("B", fy=-P * b / l)])
    values = {l: 5, a: 2, b: 3, P: 4, EJ: 9}
    assert read_back(solution, st.Displacement(("A-B", b), "y"), values=values)["stretch"] == 2


@pytest.mark.parametrize("kind", ["sine", "shear release", "semi-rigid", "arch"])
def test_elastic_weights_and_reciprocity_are_read_back(kind):
    solution = solved(kind, "whole", 0, 1)
    structure = solution.structure
    first = structure.members[0]
    at = first.name, inside(structure, first)
    weights = st.elastic_weights(solution, [first.start, at, first.end])
    assert read_back(weights)["table polygon"] == 1
    forces = [load for load in solution.loads if load.exerts_force]
    assert read_back(st.reciprocity(structure, forces, [st.Force(at, fy=-3)]))["alt_shape"] == 2
