"""Influence lines and deflections over parabolas, varying sections and joints."""

import random
from dataclasses import dataclass, replace
from fractions import Fraction

import pytest
import sympy
from examples import EJ, chain, l
from problems import ARCH_KINDS, JOINT_KINDS, LOAD_KINDS, STIFFNESS_KINDS, solved
from scipy.integrate import quad

import statika as st
from statika.model.members import Traced

pytestmark = pytest.mark.filterwarnings("ignore::statika.ModelWarning")

f, x = sympy.symbols("f x", positive=True)
PINS = [st.Pinned("A"), st.Pinned("B")]
THRUST = st.Reaction("A", "x")


def arch(span, rise, stiffness):
    rib = st.Parabola("A", "B", through=(sympy.S(span) / 2, rise))
    return st.Structure({"A": (0, 0), "B": (span, 0)}, [rib], PINS, section=st.Elastic(stiffness))


def three_hinged():
    nodes = {"A": (0, 0), "C": (10, 4), "B": (20, 0)}
    halves = [st.Parabola("A", "C", (20, 0)), st.Parabola("C", "B", (0, 0))]
    return st.Structure(nodes, halves, PINS, ["C"])


def test_the_thrust_of_a_two_hinged_parabola_is_the_quartic():
    line = st.influence_line(arch(l, f, EJ / sympy.cos(st.slope)), THRUST, ["A-B"])
    quartic = 5 * l / (8 * f) * (x / l - 2 * (x / l) ** 3 + (x / l) ** 4)
    assert sympy.expand(line(x) - quartic) == sympy.expand(line(st.At(x=x)) - quartic) == 0
    assert (line.length, line.area()) == (l, l**2 / (8 * f))
    assert line.extremes().max == (l / 2, 25 * l / (128 * f))


def test_a_rib_of_one_section_has_the_thrust_of_a_quadrature():
    def integral(function):
        return quad(lambda x: function(x) * (1 + (0.8 - 0.08 * x) ** 2) ** 0.5, 0, 20, points=[6])

    def y(x):
        return x * (20 - x) / 25

    top, _ = integral(lambda x: y(x) * min(0.7 * x, 0.3 * (20 - x)))
    line = st.influence_line(arch(20, 4, 1), THRUST, ["A-B"])
    expected = pytest.approx(top / integral(lambda x: y(x) ** 2)[0], rel=1e-12)
    assert float(line(6)) == expected
    assert line([st.At(x=14)])[0] == expected


@pytest.mark.parametrize("path", [["A-C", "C-B"], ["C-B", "A-C"]])
def test_the_lines_of_a_three_hinged_arch_are_straight(path):
    line = st.influence_line(three_hinged(), st.Moment("A-C", st.At(x=5)), path)
    assert [sympy.degree(piece.expression, line.x) for piece in line.pieces] == [1, 1, 1]
    # M = M⁰ − H·y, with y = 3 at the section and H = x/8 as far as the crown.
    assert line(st.At(x=5)) == Fraction(15, 4) - 3 * Fraction(5, 8)
    assert line(st.At(x=10)) == Fraction(5, 2) - 3 * Fraction(10, 8)
    assert line.areas() == (Fraction(15, 2), Fraction(-15, 2))
    assert line.worst([(0, 8), (2, 8)]).min.value == -8 * (Fraction(5, 4) + 1)


def test_a_deck_on_an_arch_keeps_the_ordinates_under_its_posts():
    structure, posts = arch(20, 4, 1 / sympy.cos(st.slope)), [st.At(x=5), 10, 15]
    direct, deck = (st.influence_line(structure, THRUST, ["A-B"], panels=p) for p in (None, posts))
    assert deck(7) == (3 * direct(5) + 2 * direct(10)) / 5
    load = st.Distributed("A-B", qy=-1, per="projection")
    assert deck.under([load]) == deck.area() == 5 * (2 * direct(5) + direct(10))


@pytest.mark.parametrize(
    ("at", "words"), [(st.At(x=21), "no point"), (st.At(y=3), "more than one")]
)
def test_a_coordinate_must_name_one_point_of_the_path(at, words):
    with pytest.raises(st.ModelError, match=words):
        st.influence_line(three_hinged(), THRUST, ["A-C", "C-B"])(at)


def jointed(joint):
    beam = chain([0, 4, 10], [st.Fixed("A"), st.Fixed("C")], section=st.Elastic(8000))
    return replace(beam, hinges=[joint])


def test_the_line_jumps_at_a_shear_release():
    line = st.influence_line(
        jointed(st.Joint("A-B", "B", "T")), st.Reaction("C", "y"), ["A-B", "B-C"]
    )
    assert (line(4, side="before"), line(4)) == (0, 1)


def test_the_line_kinks_at_a_semi_rigid_joint_by_its_moment_over_its_stiffness():
    beam = jointed(st.Joint("A-B", "B", "M", 1600))
    line = st.influence_line(beam, st.Displacement("B", "y"), ["A-B", "B-C"])
    left, right = (piece.expression.diff(line.x).subs(line.x, 4) for piece in line.pieces)
    moment = st.solve_numeric(beam, [st.Force("B", fy=-1)])[st.Moment("B-C", "B")]
    assert float(right - left) == pytest.approx(moment / 1600)


def point(structure, member, share):
    """A point of a member, and the length of the path up to it."""
    start, end = (sympy.Point(structure.nodes[node]) for node in (member.start, member.end))
    if isinstance(member, st.Parabola):
        run = end.x - start.x
        return st.At(x=start.x + run * share), abs(run) * share
    return start.distance(end) * share, start.distance(end) * share


@pytest.mark.parametrize("seed", [0, 1, 2, 5])
@pytest.mark.parametrize("kind", [*STIFFNESS_KINDS, *JOINT_KINDS, *ARCH_KINDS])
def test_each_ordinate_is_the_answer_under_a_unit_load(kind, seed):
    solution = solved(kind, "whole", seed, seed % (2 if kind == "tied arch" else 3))
    structure, rng = solution.structure, random.Random(f"{kind}{seed}")
    beams = [member for member in structure.members if not isinstance(member, st.Bar)]
    owner = rng.choice([structure.member(j.member) for j in structure.joints] or beams)
    inside, _ = point(structure, owner, Fraction(1, 4))
    place = rng.choice([owner.start, owner.end, inside])
    forces = [force(owner.name, place) for force in (st.Moment, st.Shear, st.Normal)]
    motions = st.Displacement((owner.name, place), "y"), st.Rotation((owner.name, place))
    for quantity in rng.sample([*forces, *motions, next(iter(solution.reactions()))], 3):
        member, couple = rng.choice([owner, rng.choice(beams)]), rng.random() < 0.3
        line = st.influence_line(structure, quantity, [member.name], ("force", "couple")[couple])
        s, distance = point(structure, member, Fraction(rng.choice([1, 4, 9]), 10))
        at = member.name, s
        unit = [st.Couple(at, -1) if couple else st.Force(at, fy=-1)]
        ordinate = float(line(distance))
        assert ordinate == pytest.approx(float(st.solve(structure, unit)[quantity]), abs=1e-13)
        numeric = st.solve_numeric(structure, unit)[quantity]
        assert ordinate == pytest.approx(numeric, rel=1e-7, abs=1e-9)
        assert line([float(distance)])[0] == pytest.approx(ordinate, abs=1e-11)


@pytest.mark.parametrize("panels", [None, [1, 3]])
def test_a_line_weighs_a_load_that_varies(panels):
    section = st.Elastic((2 - st.s / 4) ** 3)
    beam = chain([0, 4], [st.Fixed("A"), st.Roller("B")], section=section)
    line = st.influence_line(beam, st.Reaction("B", "y"), ["A-B"], panels=panels)
    total, _ = quad(lambda s: line([s])[0] * float(sympy.sin(s)), 0, 4, points=[1, 3])
    assert float(line.under([st.Distributed("A-B", qy=-sympy.sin(st.s))])) == pytest.approx(total)


def test_a_train_on_a_taper_stands_where_a_search_puts_it():
    section = st.Elastic(2 + sympy.sin(st.s))
    beam = chain([0, 4], [st.Fixed("A"), st.Roller("B")], section=section)
    line = st.influence_line(beam, st.Moment("A-B", "A"), ["A-B"])
    places = [k / 100 for k in range(301)]
    least = min(line(places) + 2 * line([place + 1 for place in places]))
    worst = line.worst([(0, 1), (1, 2)])
    assert least - 1e-4 < worst.min.value <= least
    assert worst.max.value == 0


@dataclass(frozen=True, repr=False)
class Cubic(st.Parabola):
    """A curve on which x does not grow evenly."""

    def trace(self, start, end):
        u = self.parameter
        return (end[0] - start[0]) * (u + u**2) / 2, 8 * u * (1 - u)


def test_any_other_curve_is_measured_along_its_axis():
    rib = Cubic("A", "B", (4, 2))
    assert isinstance(rib, Traced)
    structure = st.Structure({"A": (0, 0), "B": (8, 0)}, [rib], PINS, section=st.Elastic(1))
    line = st.influence_line(structure, THRUST, ["A-B"])
    expected = st.solve_numeric(structure, [st.Force(("A-B", 3), fy=-1)])[THRUST]
    assert (float(line(3)), line([3])[0]) == pytest.approx((expected, expected))
    weight = st.solve_numeric(structure, [st.Distributed("A-B", qy=-1)])[THRUST]
    assert float(line.area()) == pytest.approx(weight)
    assert float(line.worst([(0, 1)]).max.value) == pytest.approx(float(line.extremes().max.value))
    with pytest.raises(st.ModelError, match="no formula"):
        line(x)


BEAMS = [*LOAD_KINDS, *STIFFNESS_KINDS, "shear release", "semi-rigid", "sprung", "jointed"]


@pytest.mark.parametrize("degree", range(2))
@pytest.mark.parametrize("kind", BEAMS)
def test_the_conjugate_beam_and_the_weights_give_the_deflections(kind, degree):
    solution = solved(kind, "whole", 2 * degree, degree)
    structure = solution.structure
    points = [(m.name, point(structure, m, Fraction(2, 5))[0]) for m in structure.members]
    points.append((points[-1][0], points[-1][1] * 2))
    numeric = st.solve_numeric(structure, solution.loads)
    sags = pytest.approx([-numeric[st.Displacement(at, "y")] for at in points], rel=1e-7, abs=1e-11)
    conjugate = st.solve(*st.conjugate_beam(solution))
    assert [float(conjugate[st.Moment(*at)]) for at in points] == sags
    assert list(map(float, st.elastic_weights(solution, points).deflections)) == sags


def test_a_curvature_that_has_no_closed_form_is_no_load():
    beam = chain([0, 2], [st.Fixed("A")], section=st.Elastic(1))
    solution = st.solve(beam, [st.Distributed("A-B", qy=-sympy.exp(sympy.sin(st.s)))])
    with pytest.raises(st.ModelError, match="elastic_weights"):
        st.conjugate_beam(solution)


@pytest.mark.parametrize("kind", [*BEAMS, *ARCH_KINDS])
def test_the_mutual_works_are_equal_and_no_deflection_passes_the_extremes(kind):
    solution = solved(kind, "whole", 1, 1)
    structure = solution.structure
    member = structure.members[0]
    at = member.name, point(structure, member, Fraction(1, 3))[0]
    forces = [load for load in solution.loads if load.exerts_force]
    forward, back = st.reciprocity(structure, forces, [st.Force(at, 1, -2)]).works
    assert float(forward) == pytest.approx(float(back), rel=1e-12, abs=1e-18)
    found = solution.extremes("deflection")
    expected = st.solve_numeric(structure, solution.loads).extremes("deflection")
    assert [float(end.value) for end in found] == pytest.approx(
        [end.value for end in expected], rel=1e-6, abs=1e-10
    )
