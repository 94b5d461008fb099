"""The step that finds displacements, and what the steps and drawings make of sums of quantities."""

import random
import re
from dataclasses import replace
from fractions import Fraction

import pytest
import sympy
from examples import EJ, P, chain, l
from overlaps import assert_legible
from problems import CASES, solved, values_of
from readback.reader import read_back

import statika as st
from statika.show.document import Picture, unfolded
from statika.show.drawing.shapes import REDUNDANT
from statika.show.plot import lay_out

pytestmark = pytest.mark.filterwarnings("ignore::statika.ModelWarning")

KINK = st.Rotation(("B-C", "B")) - st.Rotation(("A-B", "B"))


def gerber(section=None, span=3):
    beam = chain([0, span, 2 * span], [st.Fixed("A"), st.Roller("C")])
    return replace(beam, hinges=["B"], section=section or st.Elastic(EI=200))


def portal():
    points = [(0, 0), (1, 4), (7, 4), (7, 0)]
    frame = chain(points, [st.Fixed("A"), st.Pinned("D")], section=st.Elastic(900, 5000, 3000))
    return replace(frame, units=("kN", "m"))


LOADS = [st.Distributed("B-C", qy=-3), st.Force(("C-D", 2), fx=-5)]


def text(solution, *quantities, step="displacements", **options):
    steps = st.explain(solution, *quantities, lang="en", **options)
    return re.sub(r'src="data:[^"]*"', "", steps[step].markdown)


def movements(structure, rng):
    """One of each kind of movement, between nodes and members taken at random."""
    a, b = rng.sample(sorted(structure.nodes), 2)
    one, other = (
        st.Rotation((member.name, member.end)) for member in rng.choices(structure.members, k=2)
    )
    return [
        st.Displacement(a, "y"),
        st.Displacement(b, "x"),
        st.Displacement(a, (rng.randint(1, 4), rng.randint(-4, 4))),
        st.Approach(a, b),
        one - other,
        st.Displacement(a, "y") - 2 * st.Displacement(b, (3, 4)),
        st.ChordRotation(a, b),
    ]


@pytest.mark.parametrize("degree", [0, 1])
@pytest.mark.parametrize(("kind", "data"), CASES)
def test_movements_of_random_structures_are_read_back(kind, data, degree):
    seed = CASES.index((kind, data)) + degree
    solution = solved(kind, data, seed, degree)
    asked = movements(solution.structure, random.Random(seed))
    asked = [asked[(seed + k) % len(asked)] for k in (0, 2, 4 + degree)]
    seen = read_back(solution, *asked, lang=("en", "pl")[seed % 2], values=values_of(solution))
    assert seen["alt_shape_found"] == 1


def test_every_cause_has_its_share():
    frame = replace(portal(), supports=[st.Fixed("A"), st.Spring("D", ky=400)])
    causes = [
        st.Temperature("B-C", 1.2e-5, top=30, bottom=-10, depth=0.3),
        st.Settlement("A", dy=-0.01),
        st.Misfit("A-B", 0.004),
    ]
    solution, sag = st.solve(frame, LOADS + causes), st.Displacement(("B-C", 2.5), "y")
    assert read_back(solution, sag)["table shares"] == 1
    shown = text(solution, sag)
    for cause in ("bending", "axial strain", "shear", "temperature", "misfit", "settlement"):
        assert f"| {cause} |" in shown
    assert "depend on which primary system" in shown


def test_the_shares_of_a_bent_cantilever():
    # Bending: 10·3³/(3·900) + 10·3²·4/900 = 0.5. The column shortens by 10·4/400 = 0.1.
    frame = chain([(0, 0), (0, 4), (3, 4)], [st.Fixed("A")], section=st.Elastic(900, 400))
    shown = text(st.solve(frame, [st.Force("C", fy=-10.0)]), st.Displacement("C", "y"), exact=False)
    assert "| bending | $0.5$ | $83.33$ |" in shown
    assert "| axial strain | $0.1$ | $16.67$ |" in shown


@pytest.mark.parametrize(
    ("axis", "sign", "found", "returned"),
    [
        ("y", -1, "f_{B} &=", r"v_{B} &= -f_{B} = -\frac{P\,l^{3}}{3\,EJ}"),
        ("x", -1, r"\delta_{B} &=", r"u_{B} &= -\delta_{B} = -\frac{P\,l^{3}}{3\,EJ}"),
        ("y", 1, "v_{B} &=", "The movement is upwards."),
        ("x", 1, "u_{B} &=", "The movement is to the right."),
    ],
)
def test_the_unit_force_points_the_way_that_the_point_moves(axis, sign, found, returned):
    tip = (l, 0) if axis == "y" else (0, l)
    beam = chain([(0, 0), tip], [st.Fixed("A")], section=st.Elastic(EJ))
    solution = st.solve(beam, [st.Force("B", **{f"f{axis}": sign * P})])
    asked = st.Displacement("B", axis)
    assert solution[asked] == sign * P * l**3 / (3 * EJ)
    shown = text(solution, asked)
    assert found in shown and returned in shown
    assert r"= \frac{P\,l^{3}}{3\,EJ}" in shown


def test_a_mutual_rotation_takes_one_state():
    solution = st.solve(gerber(st.Elastic(EJ), l), [st.Force("B", fy=-P)])
    shown = text(solution, KINK)
    assert r"$\Delta \varphi_{B}$ for $\varphi_{BC} - \varphi_{BA}$" in shown
    assert shown.count("reactions of the state") == 1
    assert r"\frac{5 P\,l^{2}}{6\,EJ}" in shown
    read_back(solution, KINK, -KINK, values={l: 2, P: 3, EJ: 70})


def test_a_mutual_rotation_gives_way_to_a_users_delta():
    delta = sympy.Symbol("Delta", positive=True)
    shown = text(st.solve(gerber(), [st.Settlement("C", dy=-delta)]), KINK)
    assert r"\Delta \varphi" not in shown and r"$\delta_{B}$ for" in shown


@pytest.mark.parametrize(
    "section",
    [st.PowerLaw(300, "1/2", 2), st.Viscoelastic(st.Maxwell(200, 400), inertia=1)],
    ids=["power", "creep"],
)
def test_other_laws_explain_sums(section):
    solution = st.solve(gerber(section), [st.Force("B", fy=-4)])
    change = st.Moment("A-B", 1) - st.Moment("A-B", 2)
    asked = KINK, st.Approach("A", "C"), st.Displacement("B", (3, -4)), change
    read_back(solution, *asked)
    shown = text(solution, *asked)
    assert r"$\varphi_{BC} - \varphi_{BA}$" in shown
    assert "the relative approach of nodes A and C" in shown


def test_sums_of_forces_are_worked_from_their_terms():
    jump = st.Shear("C-D", 2) - st.Shear("C-D", 2, "before")
    mean = st.Moment("B-C", 1) / 2 + st.Moment("B-C", 4) / 2 - st.Reaction("A", "m")
    solution = st.solve(portal(), LOADS)
    read_back(solution, jump, mean)
    shown = text(solution, jump, mean, step="forces")
    assert "just before" in shown and "V_{K1} &" in shown and "M_{K2} &" in shown


SUMS = [
    st.Rotation("B") - st.Rotation("C"),
    st.Approach("A", "C"),
    st.Displacement(("B-C", 2), (1, -2)),
    st.Reaction("A", "y") - st.Reaction("D", "y"),
    st.Moment("B-C", 1) - 2 * st.Shear("B-C", 4),
]


@pytest.mark.parametrize("quantity", SUMS, ids=repr)
def test_influence_lines_of_sums_are_read_back_and_drawn(quantity):
    line = st.influence_line(replace(portal(), section=st.Elastic(900)), quantity, ["B-C"])
    assert read_back(line)["alt_influence"]
    assert "move the support" not in text(line, step="idea")
    assert_legible(lay_out(portal(), [*LOADS, quantity], names={quantity: "K"}))


def two_spans():
    supports = [st.Roller("A"), st.Fixed("B"), st.Roller("C")]
    return chain([0, 4, 8], supports, section=st.Elastic(200)), [st.Distributed("A-B", qy=-3)]


@pytest.mark.parametrize(
    ("pair", "divisor", "labels"),
    [
        ((st.Reaction("A", "y"), st.Reaction("C", "y")), 2, {"X1 + X2", "X1 − X2"}),
        ((st.Moment("A-B", 2), st.Moment("B-C", 2)), 1, {"1/2·X1 + 1/2·X2", "1/2·X1 − 1/2·X2"}),
    ],
)
def test_group_unknowns_are_drawn_on_the_forces_that_they_free(pair, divisor, labels):
    a, b = pair
    solution = st.solve(*two_spans(), [(a + b) / divisor, (a - b) / divisor])
    primary = lay_out(solution, "primary", lang="en")
    assert {label.text for label in primary.labels if label.color == REDUNDANT} == labels
    plain = lay_out(st.solve(*two_spans(), pair), "primary", lang="en")
    assert len(primary.paths) == len(plain.paths)
    read_back(solution, st.Rotation("A"))


def test_a_sum_that_frees_no_restraint_is_solved_but_not_drawn():
    beam = chain([0, 4], [st.Fixed("A"), st.Roller("B")], section=st.Elastic(200))
    redundant = st.Reaction("A", "m") + st.Reaction("B", "y")
    solution = st.solve(beam, [st.Distributed("A-B", qy=-8)], [redundant])
    assert (8 * 4**2 / Fraction(8) + 3 * 8 * 4 / Fraction(8),) == solution.X
    for show in (lambda: lay_out(solution, "primary"), lambda: st.explain(solution).markdown):
        with pytest.raises(st.ModelError, match="no structure that can be drawn"):
            show()


def test_the_drawings_of_the_step_are_legible():
    solution = st.solve(portal(), LOADS)
    asked = st.Displacement(("B-C", 3), "y"), st.Displacement("B", "x"), *SUMS[:3]
    blocks = unfolded(st.explain(solution, *asked, lang="pl")._step("displacements"))
    drawings = [d for block in blocks if isinstance(block, Picture) for d in block.drawings]
    assert sum(label.text.endswith(" m") for label in drawings[-1].labels) >= 2
    for drawing in drawings:
        assert_legible(drawing)


def test_a_member_without_a_section_costs_only_the_shape():
    beam = replace(
        chain([0, 2, 4], [st.Fixed("A")]),
        members=[st.Beam("A", "B", st.Elastic(6)), st.Beam("B", "C")],
        section=None,
    )
    shown = text(st.solve(beam, [st.Force("C", fy=-3)]), st.Displacement("B", "y"))
    assert r"-\frac{10}{3}" in shown  # 3·2³/(3·6) + 6·2²/(2·6)
    assert "deformed shape" not in shown
