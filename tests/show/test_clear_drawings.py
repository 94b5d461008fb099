"""Nothing in a drawing lies on anything else, and each diagram has its size and its name."""

import pickle
import re
from dataclasses import replace
from itertools import combinations, pairwise

import pytest
from examples import chain
from gallery import MODELS
from overlaps import assert_legible, crosses, faults, points_of
from problems import DATA, solved, values_of
from random_models import model

import statika as st
from statika.show.drawing.shapes import DIAGRAM, FAINT, HATCH, LOAD, PAPER, REDUNDANT
from statika.show.plot import lay_out

PORTAL = chain(
    [(0, 0), (0, 4), (6, 4), (6, 0)], [st.Fixed("A"), st.Fixed("D")], section=st.Elastic(1)
)
LOADS = [
    st.Distributed("B-C", qy=-3),
    st.Distributed("A-B", qx=2),
    st.Force(("B-C", 3), 2, -4),
    st.Force("D", 4, 2),
    *(st.Couple(node, 3) for node in "ABD"),
]


def ink(drawing, color):
    """Points along the paths of a colour, other than dashed ones."""
    return points_of(path for path in drawing.paths if path.color == color and not path.dashes)


def assert_redundants_stand_clear(solution):
    drawing = lay_out(solution, "primary")
    names = [label for label in drawing.labels if label.color == REDUNDANT]
    assert len(names) == solution.degree
    if names and len(loads := ink(drawing, LOAD)):
        assert min(abs(loads - point).min() for point in ink(drawing, REDUNDANT)) > 1.5


@pytest.mark.parametrize("name", MODELS)
def test_the_default_redundants_keep_off_the_loads(name):
    assert_redundants_stand_clear(st.solve(*MODELS[name][:2]))


@pytest.mark.parametrize("seed", range(15))
def test_the_redundants_of_any_structure_keep_off_the_loads(seed):
    assert_redundants_stand_clear(st.solve(*model(seed)))


@pytest.mark.parametrize(
    "redundants",
    [
        [force("B-C", 3) for force in (st.Moment, st.Shear, st.Normal)],
        [st.Moment("A-B", "B"), st.Moment("B-C", "C"), st.Reaction("A", "m")],
        *([st.Reaction(node, axis) for axis in "xym"] for node in "AD"),
    ],
)
def test_chosen_redundants_keep_off_the_loads(redundants):
    assert_redundants_stand_clear(st.solve(PORTAL, LOADS, redundants))


def test_redundants_differ_from_loads_in_greyscale():
    paths = lay_out(st.solve(PORTAL, LOADS), "primary").paths
    assert {path.fill for path in paths if path.color == REDUNDANT} == {None, PAPER}
    assert {path.fill for path in paths if path.color == LOAD} == {None, LOAD}


@pytest.mark.parametrize("letter", "MTN")
@pytest.mark.parametrize("name", ["portal", "closed", "sloping", "symbolic", "oddities"])
def test_diagrams_do_not_overlap_at_corners(name, letter):
    drawing = lay_out(st.solve(*MODELS[name][:2]), letter)
    hatching = [path.points for path in drawing.paths if path.color == HATCH]
    assert not any(crosses(*pair) for pair in combinations(hatching, 2))


@pytest.mark.parametrize("seed", range(9))
@pytest.mark.parametrize("data", DATA)
def test_the_diagrams_of_any_frame_are_legible_in_print(data, seed):
    solution = solved("frame", data, seed, seed % 3)
    for letter in "MTN":
        drawing = lay_out(solution, letter, lang="pl", values=values_of(solution))
        assert_legible(drawing)
        hatching = [path.points for path in drawing.paths if path.color == HATCH]
        assert letter == "M" or not any(crosses(*pair) for pair in combinations(hatching, 2))


def test_an_illegible_drawing_is_noticed():
    drawing = lay_out(st.solve(PORTAL, LOADS), "T")
    label, axis = drawing.labels[0], next(path for path in drawing.paths if path.layer == 2)
    spoilt = {
        "lies on a line": [replace(label, center=sum(axis.points) / 2)],
        f"lies on {label.text}": [label, label],
        "is cut off": [replace(label, center=0j)],
        "is printed at": [replace(label, size=8)],
    }
    assert not faults(drawing)
    for fault, labels in spoilt.items():
        assert fault in " ".join(faults(replace(drawing, labels=labels)))


def test_an_area_ends_smoothly_at_a_neighbour_with_a_thin_one():
    nodes = {"A": (-3, 0), "B": (0, 4), "F": (-2, 4)}
    frame = st.Structure(nodes, [st.Beam("A", "B"), st.Beam("F", "B")], [st.Fixed("A")])
    solution = st.solve(frame, [st.Force("F", fy=-40), st.Force("B", fx=-29)])
    outline = [p for p in lay_out(solution, "T").paths if p.color == DIAGRAM and p.width > 1.2][-1]
    rises = [b.imag > a.imag for a, b in pairwise(outline.points) if abs(b.imag - a.imag) > 1]
    assert rises == sorted(rises)


def located(drawing):
    return [label.text for label in drawing.labels if label.color == FAINT and "=" in label.text]


@pytest.mark.parametrize("solve", [st.solve, st.solve_numeric])
def test_each_peak_is_located_from_its_members_start(solve):
    supports = [st.Pinned("A"), st.Roller("B"), st.Roller("C")]
    beam = replace(chain([0, 8, 16], supports, section=st.Elastic(1)), units=("kN", "m"))
    solution = solve(beam, [st.Distributed(name, qy=-3) for name in ("A-B", "B-C")])
    assert located(lay_out(solution, "M")) == ["s0 = 3 m", "s0 = 5 m"]  # 3l/8 from each end.
    assert located(lay_out(solution, "T")) == []


def test_of_many_peaks_the_greatest_is_located():
    nodes = {f"N{i}": (4 * i, 0) for i in range(15)}
    beams, (first, *others) = [st.Beam(*pair) for pair in pairwise(nodes)], nodes
    beam = st.Structure(nodes, beams, [st.Pinned(first), *map(st.Roller, others)], others[:-1])
    loads = [st.Distributed(member.name, qy=-1 - i) for i, member in enumerate(beams)]
    assert located(lay_out(st.solve(beam, loads), "M")) == ["s0 = 2"]


def test_the_diagrams_of_a_frame_have_one_size():
    solution = st.solve(PORTAL, LOADS)
    page = st.explain(solution, lang="en")["forces"].html
    widths = list(map(int, re.findall(r'<svg [^>]*? width="(\d+)"', page)))
    assert widths[-3:] == [lay_out(solution, letter, lang="en").width for letter in "MTN"]


def test_a_states_diagram_is_titled_as_in_the_steps():
    clamped = chain([0, 4], [st.Fixed("A"), st.Guided("B", "x")], section=st.Elastic(1))
    solution = st.solve(clamped, [st.Distributed("A-B", qy=-3)])
    drawn = [*solution.unit_states, solution.load_state, solution]
    titles = [lay_out(thing, "M").labels[-1].text for thing in drawn]
    assert titles == ["M1", "M2", "MP", "M"]


def test_a_legend_sets_subscripts_and_leaves_words():
    curves = {"X_1": st.t, "no_creep": 2 * st.t}
    texts = {label.text for label in lay_out(curves, over=(st.t, 0, 1)).labels}
    assert {"X1", "no_creep"} <= texts


def test_the_steps_of_a_conjugate_beam_say_what_its_forces_mean():
    real = st.solve(chain([0, 4], [st.Fixed("A")], section=st.Elastic(1)), [st.Force("B", fy=-3)])
    said = "Its moment $M$ is the real beam"
    assert said in st.explain(st.solve(*st.conjugate_beam(real)), lang="en").markdown
    assert said not in st.explain(real, lang="en").markdown


@pytest.mark.parametrize("solve", [st.solve, st.solve_numeric])
def test_the_conjugate_beams_diagrams_have_a_star(solve):
    real = st.solve(chain([0, 4], [st.Fixed("A")], section=st.Elastic(1)), [st.Force("B", fy=-3)])
    structure, loads = pickle.loads(pickle.dumps(st.conjugate_beam(real)))
    ordinary = st.Structure(**structure.arguments())
    assert ordinary == structure
    for beam, star in ((structure, "*"), (ordinary, "")):
        for letter, language, title in (("M", "en", "M"), ("T", "pl", "T"), ("T", "en", "V")):
            drawing = lay_out(solve(beam, loads), letter, lang=language)
            assert drawing.labels[-1].text == title + star
            assert f" {title}{star} " in drawing.description
