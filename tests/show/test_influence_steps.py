"""An influence line is derived, and every line of the derivation is read back."""

import random
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

import pytest
import sympy
from examples import EJ, chain, l
from gallery import MODELS
from influence_lines import derived_line, line_with_values
from overlaps import assert_legible
from problems import CASES, solved
from random_models import model
from readback.reader import read_back

import statika as st
from statika.methods.influence.derivation import Derivation
from statika.methods.influence.reaches import SHARE, series_on
from statika.methods.influence.working import own_line
from statika.model.part import symbols_in
from statika.show.document import Picture

pytestmark = pytest.mark.filterwarnings("ignore::statika.ModelWarning")


def random_line(kind, data, seed, degree, displacement=False):
    solution, rng = solved(kind, data, seed, degree), random.Random(f"{kind}{data}{seed}{degree}")
    structure = solution.structure
    if kind == "truss":
        row = rng.choice("LU")
        path = [m.name for m in structure.members if m.start[0] == m.end[0] == row]
        forces = [st.Normal(m.name) for m in structure.members]
    else:
        path = [f"{a}-{b}" for a, b in pairwise(n for n in structure.nodes if n != "F")]
        inside = {"whole": 1, "decimal": 1.25, "symbolic": l}[data]
        kinds = [st.Moment, st.Shear, *[st.Normal] * (kind == "frame")]
        members = [structure.member(name) for name in path]
        forces = [k(m.name, s) for k in kinds for m in members for s in (inside, inside, m.end)]
    quantity = rng.choice([*forces, *solution.reactions()])
    if displacement:
        quantity = st.Displacement("U1" if kind == "truss" else (path[0], inside), "y")
    return line_with_values(solution, quantity, path, rng)


def assert_same_line(line):
    """The derived line is the one that reciprocity gave."""
    for reach, formula in derived_line(line):
        difference = formula.series - series_on(own_line(line), reach)
        assert all(map(reach.axis.field.is_zero, difference.terms.values()))


@pytest.mark.parametrize("degree", range(4))
@pytest.mark.parametrize(("kind", "data"), CASES)
def test_statics_and_reciprocity_give_one_line(kind, data, degree):
    for seed in range(4 if degree < 2 else 1):
        line, _ = random_line(kind, data, seed, degree)
        assert Derivation(line).statics
        assert_same_line(line)


@pytest.mark.parametrize("seed", [327, 340, 376, 377, 504, 538])
def test_they_agree_with_arcs_springs_and_releases_on_the_path(seed):
    structure, _ = model(seed)
    reaction = next(iter(st.solve(structure, []).reactions()))
    for member in structure.members:
        assert_same_line(st.influence_line(structure, reaction, [member.name]))


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize(("kind", "data"), CASES)
def test_a_determinate_line_is_read_back(kind, data, seed):
    line, values = random_line(kind, data, seed, 0)
    seen = read_back(line, lang=("en", "pl")[seed % 2], values=values)
    assert seen["table ordinates"] == 1
    assert seen["zone"] >= seen["alt_travelling"] >= seen["table local_lines"]


@pytest.mark.parametrize("degree", [1, 2])
@pytest.mark.parametrize(("kind", "data"), CASES)
def test_the_lines_of_the_redundants_are_read_back(kind, data, degree):
    line, values = random_line(kind, data, 0, degree)
    seen = read_back(line, lang=("en", "pl")[degree % 2], values=values)
    assert seen["table ordinates"] == 2
    assert seen["reach"] >= len(line.path.legs)


@pytest.mark.parametrize(("kind", "data"), CASES)
def test_the_line_of_a_displacement_is_read_back(kind, data):
    line, values = random_line(kind, data, 1, len(data) % 2, displacement=True)
    assert_same_line(line)
    assert read_back(line, values=values)["reach"] >= len(line.path.legs)


def gerber():
    supports = [st.Pinned("A"), st.Roller("B"), st.Roller("D")]
    points = dict(zip("ABCD", [(0, 0), (6, 0), (8, 0), (12, 0)], strict=True))
    members = [st.Beam(*pair) for pair in pairwise(points)]
    return st.Structure(points, members, supports, ["C"], units=("kN", "m"))


def roof():
    """A truss whose chords are not parallel."""
    nodes = {"A": (0, 0), "B": (4, 0), "C": (8, 0), "D": (12, 0), "E": (4, 3), "F": (8, 4)}
    pairs = "AB", "BC", "CD", "AE", "EF", "FD", "BE", "CF", "EC"
    return st.Structure(nodes, [st.Bar(*pair) for pair in pairs], [st.Pinned("A"), st.Roller("D")])


def arch(supports, hinges=(), section=None):
    nodes = {"A": (-5, 0), "C": (0, 5), "B": (5, 0)}
    members = [st.Arc(*pair, center=(0, 0), clockwise=True) for pair in ("AC", "CB")]
    return st.Structure(nodes, members, supports, hinges, section)


def loop():
    nodes = {"A": (0, 0), "B": (0, 3), "C": (4, 3), "D": (4, 0)}
    members = [st.Beam(*pair) for pair in ("AB", "BC", "CD", "AD")]
    return st.Structure(nodes, members, [st.Pinned("A"), st.Roller("D")], section=st.Elastic(9))


PINS, SPANS = [st.Pinned("A"), st.Pinned("B")], ["A-B", "B-C", "C-D"]
TWO_SPANS = chain(
    [0, l, 2 * l], [st.Pinned("A"), st.Roller("B"), st.Roller("C")], section=st.Elastic(EJ)
)
SPRUNG = chain([0, 4, 7], [st.Fixed("A"), st.Spring("B", ky=3)], section=st.Elastic(8, GA=50))
SPECIAL = {
    "gerber": (gerber(), st.Moment("A-B", 2), SPANS),
    "hinge": (gerber(), st.Moment("B-C", "C"), SPANS),
    "sum": (gerber(), st.Shear("A-B", 2) - 2 * st.Reaction("D", "y"), SPANS),
    "mixed_sum": (gerber(), st.Moment("A-B", 2) + st.Shear("A-B", 4), SPANS),
    "deck": (gerber(), st.Shear("A-B", 2), SPANS, "force", [1.5, 3, 6, 8]),
    "couple_on_deck": (gerber(), st.Shear("A-B", 2), SPANS, "couple", [3, 6]),
    "pole_aside": (roof(), st.Normal("E-C"), SPANS),
    "loaded_bar": (roof(), st.Normal("E-F", 1), ["A-E", "E-F", "F-D"]),
    "bent_bar": (roof(), st.Moment("A-E", 1), ["A-E", "E-F"]),
    "sheared_bar": (roof(), st.Shear("A-E", 1), ["A-E", "E-F"], "couple"),
    "upright_bar": (roof(), st.Normal("B-E", 1), ["A-B", "B-E"]),
    "three_hinges": (arch(PINS, ["C"]), st.Shear("A-C", 5 * sympy.pi / 3), ["A-C", "C-B"]),
    "two_hinges": (arch(PINS, (), st.Elastic(7, 90, 40)), st.Moment("A-C", "C"), ["A-C", "C-B"]),
    "couple_on_arch": (arch(PINS, (), st.Elastic(7)), st.Reaction("A", "x"), ["C-B"], "couple"),
    "loop": (loop(), st.Moment("A-B", "B"), ["A-D"]),
    "inextensible": (
        chain([(0, 0), (4, 3)], [st.Fixed("A"), st.Fixed("B")], section=st.Elastic(5)),
        st.Normal("A-B", 2),
        ["A-B"],
    ),
    "spring": (SPRUNG, st.Reaction("B", "y"), ["A-B", "B-C"]),
    "many_spans": (
        chain(
            range(0, 30, 3), [st.Pinned("A"), *map(st.Roller, "BCDEFGHIJ")], section=st.Elastic(2)
        ),
        st.Shear("B-C", 1),
        ["A-B", "B-C"],
    ),
    "sloping_roller": (
        chain([0, 4, 6], [st.Pinned("A"), st.Roller("B", (4, 3))]),
        st.Normal("A-B", 1),
        ["A-B", "B-C"],
    ),
    "no_thrust": (gerber(), st.Reaction("A", "x"), SPANS),
    "group_unknowns": (
        chain([0, 4, 8, 12], [st.Pinned("A"), *map(st.Roller, "BCD")]),
        st.Moment("A-B", 2),
        SPANS,
        "force",
        None,
        [st.Moment("A-B", "B") + k * st.Moment("B-C", "C") for k in (1, -1)],
    ),
    "tied_arch": (MODELS["tied_arch"][0], st.Normal("tie"), ["A-B"]),
}


@pytest.mark.parametrize("name", SPECIAL)
def test_a_special_case_is_read_back(name):
    line = st.influence_line(*SPECIAL[name])
    values = dict.fromkeys(symbols_in(line.structure), Fraction(23, 10))
    seen = read_back(line, lang=("en", "pl")[len(name) % 2], values=values)
    assert seen["alt_influence"] == 1
    assert seen["pole"] >= (name == "pole_aside")
    assert (Derivation(line).statics is None) == (name in ("upright_bar", "many_spans"))
    if line.cross_beams is None:
        assert_same_line(line)


def test_each_side_of_a_section_is_summed_without_the_load():
    statics = Derivation(st.influence_line(*SPECIAL["gerber"])).statics
    left, *right = statics.steps[-1]
    assert left.limits[1:] == (0, 2)
    assert "B" in left.conditions[0].relation.nodes
    assert all(zone.conditions[0].relation.nodes == ["A"] for zone in right)
    assert all(zone.conditions[0].load == "off" for zone in statics.steps[-1])


def test_the_line_of_a_support_moment_is_the_textbook_one():
    line = st.influence_line(TWO_SPANS, st.Moment("A-B", l / 2), ["A-B", "B-C"])
    record = Derivation(line).redundants
    gap, moment = (lines[0][0].formula.worked.value for lines in (record.gaps.lines, record.lines))
    assert sympy.expand(gap - l**2 / (6 * EJ) * (SHARE - SHARE**3)) == 0
    assert sympy.expand(moment + l / 4 * (SHARE - SHARE**3)) == 0
    assert [factor.value for factor in record.factors] == [sympy.Rational(1, 2)]


def test_the_ordinates_are_a_part_with_units():
    table = st.explain(st.influence_line(*SPECIAL["gerber"]), lang="en")["ordinates"].markdown
    assert r"$\eta$ \[m\]" in table


@pytest.mark.parametrize("name", ["gerber", "pole_aside", "three_hinges", "loop"])
def test_the_free_bodies_are_legible(name):
    steps = st.explain(st.influence_line(*SPECIAL[name]), lang="pl")
    step = "equilibrium" if "equilibrium" in steps.steps else "primary_line"
    drawings = [
        d for block in steps._step(step) if isinstance(block, Picture) for d in block.drawings
    ]
    assert drawings
    for drawing in drawings:
        assert_legible(drawing)


def test_a_section_that_may_lie_on_either_side_of_a_cut_is_explained_by_its_shape():
    a, h = sympy.symbols("a h", positive=True)
    nodes = {"A": (0, 0), "B": (0, h), "C": (l, h), "D": (l, 0)}
    frame = replace(loop(), nodes=nodes, section=st.Elastic(EJ))
    steps = st.explain(st.influence_line(frame, st.Moment("A-D", a), ["A-D"]), lang="en")
    assert "No short chain" in steps["idea"].markdown
    assert "deflected shape" in steps["shape"].markdown
