"""Clebsch's method: every line of it read back, and its reasons for standing aside."""

import random
import re
from dataclasses import replace
from fractions import Fraction
from itertools import count, pairwise

import problems
import pytest
import sympy
from examples import EJ, P, chain, l, q
from overlaps import assert_legible
from readback.reader import Reader, read_back

import statika as st
from statika.model import numbers
from statika.model.part import symbols_in
from statika.show.document import Picture

pytestmark = pytest.mark.filterwarnings("ignore::statika.ModelWarning")

x, a, b, w = sympy.symbols("x a b w", positive=True)
SIMPLE = [st.Pinned("A"), st.Roller("B")]
VALUES = {l: Fraction(17, 10), q: Fraction(23, 10), EJ: 290, P: 7, a: 3, b: 2, w: 5}


def sag(member="A-B", s=x):
    return st.Displacement((member, s), "y")


def values_for(solution, *asked):
    used = symbols_in(solution.structure, solution.loads, asked)
    return {symbol: VALUES.get(symbol, Fraction(1, 2)) for symbol in used}


def read_line(solution, *asked, lang="en"):
    """Read back the line alone, and see that its drawings are legible."""
    values = values_for(solution, *asked)
    steps = st.explain(solution, *asked, lang=lang, values=values)
    reader = Reader(solution, asked, lang, values)
    for block in steps["deflection_line"]._step("deflection_line"):
        reader.block(block)
        for drawing in block.drawings if isinstance(block, Picture) else ():
            assert_legible(drawing)
    assert reader.seen["deflection line"] == len(asked)
    assert reader.seen["along the beam"] >= 4
    return reader.seen


def text(solution, *asked, part="displacements", **options):
    shown = st.explain(solution, *asked, **{"lang": "en", **options})[part].markdown
    return re.sub(r'src="data:[^"]*"', "", shown)


@pytest.mark.parametrize("data", problems.DATA)
@pytest.mark.parametrize("seed", range(6))
def test_random_beams(data, seed):
    solution = problems.solved("beam", data, seed, degree=seed % 3)
    member = random.Random(seed).choice(solution.structure.members).name
    seen = read_line(solution, sag(member), lang=("en", "pl")[seed % 2])
    assert seen["alt_deflection_line"] == 1


def awkward(kind, rng):
    """A beam with members that run either way, unlike stiffnesses, springs, and imposed strains."""
    data = problems.Data(kind, rng)
    structure, loads = problems.beam(data)
    stiffness, unit = numbers.exact(structure.section.EI), l if kind == "symbolic" else 1
    members = [
        st.Beam(
            *(member.start, member.end)[:: rng.choice([1, 1, -1])],
            rng.choice([None, None, st.Elastic(EI=2 * stiffness), st.Elastic(EA=stiffness)]),
            name=member.name,
        )
        for member in structure.members
    ]
    rng.shuffle(members)
    first, *others = structure.supports
    supports = [
        rng.choice(
            [
                support,
                st.Spring(support.node, ky=stiffness / unit**3 / 4),
                st.Roller(support.node, (4, 3)),
                st.Roller(support.node, (-2, 0)),
            ]
        )
        for support in others
    ]
    if isinstance(first, st.Pinned):
        supports += [st.Spring(first.node, km=stiffness / unit)] * rng.randint(0, 1)
    turn = Fraction(1, 500) * isinstance(first, st.Fixed)
    imposed = [
        st.Settlement(first.node, dy=-Fraction(1, 100) * unit, rotation=turn),
        st.Temperature(
            rng.choice(members).name,
            top=-10,
            bottom=10,
            alpha=Fraction(1, 10**5),
            depth=Fraction(2, 5) * unit,
        ),
    ]
    loads = [replace(load, span=None) if getattr(load, "span", None) else load for load in loads]
    changed = replace(structure, members=members, supports=[first, *supports])
    return changed, [*loads, *rng.sample(imposed, rng.randint(1, 2))]


@pytest.mark.parametrize("data", problems.DATA)
@pytest.mark.parametrize("seed", range(5))
def test_awkward_beams(data, seed):
    for attempt in count(100 * seed):
        try:
            solution = st.solve(*awkward(data, random.Random(f"{data} {attempt}")))
        except st.ModelError:
            continue
        structure = solution.structure
        slides = (solution[st.Displacement(node, "x")] for node in structure.supported)
        if solution.degree < 3 and any(s.EI for s in structure.sections) and not any(slides):
            break
    read_line(solution, sag(solution.structure.members[0].name), lang=("pl", "en")[seed % 2])


def test_a_whole_solution_with_other_quantities():
    beam = chain([0, 4, 6], [st.Pinned("A"), st.Roller("B")], section=st.Elastic(EI=900))
    solution = st.solve(beam, [st.Distributed("A-B", qy=-3, span=(1, 3)), st.Force("C", fy=-2)])
    asked = st.Rotation("A"), sag(), st.Displacement("C", "y")
    assert read_back(solution, *asked, values={x: 2})["deflection line"] == 1


def test_places_and_directions_of_any_form():
    beam = chain([0, l, 3 * l], [st.Pinned("A"), st.Roller("C")], section=st.Elastic(EI=EJ))
    solution = st.solve(beam, [st.Distributed("B-C", qy=-w), st.Couple("A", w * l**2)])
    read_line(solution, sag(), sag("B-C"), st.Displacement(("B-C", a * l / 4), (0, -2)))
    shown = text(solution, sag(), sag("B-C"))
    assert "EJ \\, y''(z)" in shown  # Both w and x mean something else here.


def test_a_force_anywhere_gives_the_textbook_formulas():
    beam = chain([0, a, a + b], [st.Pinned("A"), st.Roller("C")], section=st.Elastic(EI=EJ))
    solution = st.solve(beam, [st.Force("B", fy=-P)])
    read_line(solution, sag())
    shown = text(solution, sag(), part="greatest_deflection", values={a: 3, b: 2})
    assert "a = 3" in shown
    assert r"\left(a + 2 b\right)^{3/2}" in shown


def test_a_load_that_goes_on_over_a_node_is_one_term():
    beam = chain([0, 2, 5], [st.Pinned("A"), st.Roller("C")], section=st.Elastic(EI=1))
    solution = st.solve(beam, [st.Distributed(name, qy=-4) for name in ("A-B", "B-C")])
    assert "langle" not in text(solution, sag())
    assert read_line(solution, sag())["alt_deflection_line"]


def test_a_zero_of_the_slope_under_a_force_and_a_beam_at_rest():
    beam = chain([0, 2 * l], SIMPLE, section=st.Elastic(EI=EJ))
    solution = st.solve(beam, [st.Force(("A-B", l), fy=-P)])
    read_line(solution, sag())
    assert "The slope is zero at the right end" in text(solution, sag())
    assert "does not deflect" in text(st.solve(beam, [st.Force("B", fx=P)]), sag())


def test_a_guided_end_and_a_beam_clamped_on_the_right():
    for supports in ([st.Fixed("B")], [st.Guided("A", "y"), st.Roller("B")]):
        beam = chain([0, 3], supports, section=st.Elastic(EI=50))
        read_line(st.solve(beam, [st.Distributed("A-B", qy=(0, -6))]), sag())


def many_spans():
    nodes = {f"N{i}": (2 * i, 0) for i in range(22)}
    members = [st.Beam(*pair) for pair in pairwise(nodes)]
    members[0] = replace(members[0], name="A-B")
    supports = [st.Pinned("N0"), st.Roller("N21")]
    loads = [load for node in nodes for load in (st.Force(node, fy=-1), st.Couple(node, 1))]
    return st.Structure(nodes, members, supports, section=st.Elastic(EI=1)), loads


def loaded(points, supports, section):
    return chain(points, supports, section=section), [st.Distributed("A-B", qy=-2)]


ASIDE = {
    "straight horizontal": loaded([(0, 0), (4, 3)], SIMPLE, st.Elastic(EI=9)),
    "shear strain": loaded([0, 4], SIMPLE, st.Elastic(EI=9, GA=20)),
    "no member": loaded([0, 4], SIMPLE, st.Elastic(EA=9)),
    "sloping support B": loaded(
        [0, 4], [st.Pinned("A"), st.Roller("B", (1, 1))], st.Elastic(EI=9, EA=20)
    ),
    "proportional": loaded([0, 4], [st.Fixed("A")], st.PowerLaw(9, "1/3", 1)),
    "would have": many_spans(),
}


@pytest.mark.parametrize("reason", ASIDE)
def test_where_it_does_not_apply_it_says_why_and_a_unit_load_serves(reason):
    shown = text(st.solve(*ASIDE[reason]), sag())
    assert re.search(f"not used here: [^.]*{reason}", shown)
    assert "To find" in shown


def test_a_place_that_the_model_fixes_and_a_chosen_system_take_a_unit_load():
    beam = chain([0, a + b], [st.Fixed("A"), st.Roller("B")], section=st.Elastic(EI=EJ))
    solution = st.solve(beam, [st.Force(("A-B", a), fy=-P)])
    assert "Macaulay" not in text(solution, sag(s=a))
    solution = st.solve(beam, [st.Distributed("A-B", qy=-q)])
    assert "Macaulay" not in text(solution, sag(), unit_system=[st.Reaction("A", "m")])
