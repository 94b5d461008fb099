"""Reactions, section equations and joint checks, as a person works them out."""

import re
from dataclasses import replace
from itertools import pairwise

import pytest
import sympy
from examples import chain, l, q
from overlaps import assert_legible
from problems import CASES, DATA, solved, values_of
from random_models import model
from readback.reader import read_back

import statika as st
from statika.show.document import Picture
from statika.show.drawing.bodies import Sketch
from statika.statics.discs import Discs
from statika.statics.free_body import FreeBody
from statika.statics.reactions import balance
from statika.statics.sections import intervals

pytestmark = pytest.mark.filterwarnings("ignore::statika.ModelWarning")

GERBER = chain([0, 4, 5, 9], [st.Pinned("A"), st.Roller("B"), st.Roller("D")], ["C"])
PORTAL = [(0, 0), (0, 4), (3, 4), (6, 4), (6, 0)]


def text(solution, step, lang="en"):
    return re.sub(r"<img[^>]*>", "", st.explain(solution, lang=lang)[step].markdown)


def way_through(structure, loads):
    """Each step as (the members of its body, the number of its equations)."""
    steps = balance(st.solve(structure, loads).state).steps
    return [([s.member for s in step.sums[0].body.stretches], len(step.sums)) for step in steps]


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize(("kind", "data"), CASES)
def test_homework_reads_back(kind, data, seed):
    solution = solved(kind, data, seed, (0, 0, 0, 0, 1, 2)[seed])
    seen = read_back(solution, lang=("en", "pl")[seed % 2], values=values_of(solution))
    assert seen["solved"] >= 3
    if kind != "truss":
        assert seen["interval"] == seen["alt_cut"] == seen["table end_values"] > 0
        assert seen["resultant"]


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("data", DATA)
@pytest.mark.parametrize("kind", ["beam", "frame"])
def test_the_sketches_are_legible(kind, data, seed):
    steps = st.explain(solved(kind, data, seed, (0, 0, 0, 1, 2)[seed]), lang="en")
    blocks = (block for step in steps.steps for block in steps._step(step))
    drawings = (d for block in blocks if isinstance(block, Picture) for d in block.drawings)
    sketches = [d for d in drawings if d.description.startswith(("A free body", "One side"))]
    assert sketches
    for sketch in sketches:
        assert_legible(sketch)


@pytest.mark.parametrize("seed", range(4))
def test_the_arrows_on_a_joint_balance_as_they_are_drawn(seed, monkeypatch):
    drawn, draw = {}, Sketch.on_face

    def record(sketch, face, out, kind, way, runs):
        if not sketch.body.stretches and len(sketch.body.nodes) == 1 and runs[0].text[0].isdigit():
            drawn.setdefault(sketch, []).append((kind == "M", way * float(runs[0].text)))
        draw(sketch, face, out, kind, way, runs)

    monkeypatch.setattr(Sketch, "on_face", record)
    points = [(0, 0), (0.4 * seed, 4.1), (3.2, 5.5 - seed), (6.3, 4.1), (6.3, 0)]
    frame = chain(points, [st.Fixed("A"), st.Pinned("E")])
    loads = [st.Distributed("B-C", qy=-7.5), st.Force(("D-E", 1), fx=9.5)]
    assert st.explain(st.solve(frame, loads), lang="en")["joint_checks"].html
    assert len(drawn) == 3
    for arrows in drawn.values():
        for turns in (False, True):
            sizes = [size for is_couple, size in arrows if is_couple == turns]
            assert abs(sum(sizes)) < 2e-3 * max(map(abs, sizes))


@pytest.mark.parametrize("seed", range(25))
def test_the_sums_over_one_side_are_the_solvers_forces(seed):
    solution = st.solve(*model(seed))
    state, field = solution.state, solution.frame.field
    found = list(intervals(Discs(state, solution.load_state.released)))
    for interval in found:
        axis = interval.axis
        (piece,) = (
            p
            for p in state.pieces(axis.member.name)
            if axis.compare(p.start, interval.start) <= 0 <= axis.compare(p.end, interval.end)
        )
        for letter in "NTM":
            gap = interval.series(letter) - piece[letter]
            assert all(abs(field.value(c)) < 1e-20 for c in gap.terms.values())
    beams = {m.name for m in solution.structure.members if not isinstance(m, st.Bar)}
    assert beams <= {interval.member.name for interval in found}


@pytest.mark.parametrize("seed", range(25))
def test_a_resultant_lies_where_its_distance_says(seed):
    solution = st.solve(*model(seed))
    for item in FreeBody.whole(solution.state).cutout.standins:
        start = solution.structure.nodes[solution.structure.member(item.member).start]
        across = int("x" in item.force.way)
        offset = abs(float(item.force.point[across]) - float(start[across]))
        if "m" not in item.force.way:
            assert float(item.distance.value if item.distance else 0) == pytest.approx(offset)
        assert item.size.value == item.force.size


def test_a_hinged_beam_is_split_into_its_simple_beams():
    steps = way_through(GERBER, [st.Distributed("C-D", qy=-2)])
    assert steps == [(["C-D"], 1)] * 2 + [(["A-B", "B-C"], 1)] * 2


@pytest.mark.parametrize("hinges", ["CD", "B"])
def test_a_suspended_span_rests_on_forces_that_point_up(hinges):
    supports = {"CD": "BEF", "B": "CF"}[hinges]
    beam = chain([0, 6, 8, 12, 13, 18], [st.Pinned("A"), *map(st.Roller, supports)], list(hinges))
    loads = [st.Distributed(member.name, qy=-2) for member in beam.members]
    first, second = balance(st.solve(beam, loads).state).steps[:2]
    half = {"CD": 4, "B": 6}[hinges]
    assert [*first.unknowns.values(), *second.unknowns.values()] == [half, half]


def test_a_ties_force_enters_a_check():
    frame = chain(PORTAL, [st.Pinned("A"), st.Roller("E")], ["C"])
    tied = replace(frame, members=[*frame.members, st.Bar("A", "E")])
    whole, part = balance(st.solve(tied, [st.Distributed("B-C", qy=-2)]).state).checks
    assert "bar" in {arrow.kind for arrow in part.body.arrows}
    assert whole.equation.residual == part.equation.residual == 0


def test_a_three_hinged_frame_takes_one_unknown_at_a_time():
    frame = chain(PORTAL, [st.Pinned("A"), st.Pinned("E")], ["C"])
    steps = way_through(frame, [st.Distributed("B-C", qy=-2)])
    assert [len(members) for members, _ in steps[:2]] == [4, 4]
    assert {equations for _, equations in steps} == {1}


def test_supports_at_two_levels_need_two_equations_together():
    frame = chain([*PORTAL[:4], (6, 1.5)], [st.Pinned("A"), st.Pinned("E")], ["C"])
    solution = st.solve(frame, [st.Distributed("B-C", qy=-2.5)])
    assert [equations for _, equations in way_through(frame, solution.loads)].count(2) == 1
    assert read_back(solution)["together"] == 1


def test_the_check_is_none_of_the_equations_used():
    for kind, data in CASES:
        way = balance(solved(kind, data, 0).state)
        used = {(s.body, s.direction, s.pole) for step in way.steps for s in step.sums}
        for check in way.checks:
            assert (check.body, check.direction, check.pole) not in used
            assert check.equation.residual == 0 < len(check.equation.summands)
        assert way.checks[0].body is way.whole


def test_the_simple_beam_of_every_textbook():
    beam = chain([0, l], [st.Pinned("A"), st.Roller("B")])
    solution = st.solve(beam, [st.Distributed("A-B", qy=-q)])
    sections = text(solution, "sections")
    assert r"M(s) &= \frac{ql}{2} \cdot s - \tfrac{1}{2} \cdot q \cdot s^{2}" in sections.replace(
        "q l", "ql"
    )
    assert "proportions" not in sections
    assert read_back(solution, values={l: 3, q: 2})["peak"] == 1


def test_an_extreme_that_the_symbols_may_move_is_said_to_be_as_drawn():
    couple = sympy.Symbol("C", positive=True)
    beam = chain([0, l], [st.Pinned("A"), st.Roller("B")])
    solution = st.solve(beam, [st.Distributed("A-B", qy=-q), st.Couple("A", couple)])
    steps = st.explain(solution, lang="en", values={l: 4, q: 2, couple: 1})
    assert "For the proportions drawn" in steps["sections"].markdown


def test_a_force_that_is_asked_for_is_put_into_its_function():
    solution = st.solve(
        chain([0, 6], [st.Pinned("A"), st.Roller("B")]), [st.Distributed("A-B", qy=-4)]
    )
    said = st.explain(solution, st.Moment("A-B", 2), lang="en")["forces"].markdown
    assert r"M &= 12 \cdot 2 - 2 \cdot 2^{2} = 16" in said


def test_a_long_beam_is_not_written_out_and_says_so():
    nodes = {f"N{i}": (i, 0) for i in range(31)}
    beams = [st.Beam(*pair) for pair in pairwise(nodes)]
    beam = st.Structure(nodes, beams, [st.Pinned("N0"), st.Roller("N30")])
    said = text(st.solve(beam, [st.Force("N7", fy=-1)]), "forces")
    assert "too many to write out" in said
    assert "M(s)" not in said
