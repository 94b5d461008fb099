"""Drawings: labels that can be read, and diagrams on the right side."""

from itertools import combinations

import pytest
import sympy
from examples import P, a, chain, l, q
from gallery import MODELS
from handbook.page import Page
from handbook.runtime import run
from random_models import model

import statika as st
from statika.show.drawing.shapes import DIAGRAM
from statika.show.plot import lay_out

VIEWS = ["structure", "primary", "reactions", "M", "T", "N", "deflection"]


def assert_legible(figure):
    """No two labels overlap and none is cut off, by the boxes that matplotlib really sets."""
    boxes = [(text.get_text(), text.get_window_extent()) for text in figure.axes[0].texts]
    for name, box in boxes:
        assert figure.bbox.contains(*box.min), name
        assert figure.bbox.contains(*box.max), name
    for (first, one), (second, other) in combinations(boxes, 2):
        assert not one.overlaps(other), (first, second)


def labels(*arguments, **options):
    return {label.text for label in lay_out(*arguments, **options).labels}


@pytest.mark.parametrize("language", ["pl", "en"])
@pytest.mark.parametrize("name", MODELS)
def test_no_label_overlaps_or_is_clipped(name, language):
    solution = st.solve(*MODELS[name][:2])
    for view in VIEWS:
        assert_legible(st.plot(solution, view, lang=language))


@pytest.mark.parametrize("language", ["pl", "en"])
def test_the_figures_of_the_gallery_page(language, monkeypatch):
    figures, plot = [], st.plot
    monkeypatch.setattr(st, "plot", lambda *args, **options: figures.append(plot(*args, **options)))
    run(Page.read("gallery"), language)
    assert len(figures) >= 16
    for figure in figures:
        assert figure.get_label()
        assert_legible(figure)


@pytest.mark.parametrize("seed", range(25))
def test_any_structure_draws_from_either_solver(seed):
    structure, loads = model(seed)
    exact, numeric = st.solve(structure, loads), st.solve_numeric(structure, loads)
    for solution in (exact, numeric):
        for view in VIEWS:
            if view != "primary" or solution is exact:
                drawing = lay_out(solution, view)
                points = [point for path in drawing.paths for point in path.points]
                assert all(
                    0 <= p.real <= drawing.width and 0 <= p.imag <= drawing.height for p in points
                )


def test_both_solvers_label_a_diagram_alike():
    structure, loads, _ = MODELS["portal"]
    for view in ("M", "T", "N", "reactions"):
        assert labels(st.solve_numeric(structure, loads), view) == labels(
            st.solve(structure, loads), view
        )


@pytest.mark.parametrize("points", [[0, 6], [6, 0]])
def test_the_moment_is_drawn_on_the_stretched_side_whichever_way_the_member_runs(points):
    beam = chain(points, [st.Pinned("A"), st.Roller("B")])
    drawing = lay_out(st.solve(beam, [st.Distributed("A-B", qy=-2)]), "M")
    heights = [p.imag for path in drawing.paths if path.color == DIAGRAM for p in path.points]
    axis = next(path for path in drawing.paths if path.layer == 2).points[0].imag
    assert max(heights) == pytest.approx(axis)
    assert min(heights) < axis - 30


def test_ordinates_at_ends_jumps_and_peaks():
    loads = [st.Couple(("A-B", 1), 10), st.Distributed("A-B", qy=-4)]
    solution = st.solve(chain([0, 5], [st.Pinned("A"), st.Roller("B")]), loads)
    assert labels(solution, "M", lang="pl") == {"M", "10", "8", "s0 = 3"}
    assert labels(solution, "T", lang="en") == {"V", "12", "8", "−8"}


def test_a_level_diagram_cut_near_its_end_keeps_its_label():
    column = chain([(0, 0), (0, 8)], [st.Fixed("A")])
    solution = st.solve(column, [st.Force("B", fy=-7), st.Couple(("A-B", 0.3), 2)])
    assert "−7" in labels(solution, "N")


def test_symbols_stay_symbols_at_any_proportions():
    solution = st.solve(
        chain([0, l], [st.Fixed("A"), st.Roller("B")]), [st.Distributed("A-B", qy=-q)]
    )
    assert (
        labels(solution, "M")
        == labels(solution, "M", values={l: 9})
        == {"M", "−ql2/8", "9ql2/128", "s0 = 5l/8"}
    )
    loaded = chain([0, l], [st.Fixed("A")]), [st.Force(("A-B", a), fy=-P)]
    assert {"a", "l − a", "P"} <= labels(*loaded)
    with pytest.raises(st.ModelError, match="off its member"):
        st.plot(*loaded, values={a: 5, l: 4})


def test_other_things_that_can_be_drawn():
    beam, loads, _ = MODELS["gerber"]
    solution, box = st.solve(beam, loads), st.Shape.box(4 * a, 6 * a, a)
    for arguments in (
        (st.influence_line(beam, st.Shear("A-B", 2), ["A-B", "B-C", "C-D"]),),
        (st.elastic_weights(solution, list("ABCD")),),
        (st.conjugate_beam(solution),),
        (solution.unit_states[0], "reactions"),
        (box,),
        (st.StressProfile(box, 20, 10, values={a: 0.015}),),
        ([st.huber_mises, st.tresca], "beam"),
    ):
        assert_legible(st.plot(*arguments))
    curves = {"<b> $": sympy.exp(-st.t), "Łuk": [(0, 0), (1, 2)]}
    assert_legible(st.plot(curves, "X_1", over=(st.t, 0, 3)))


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda beam: st.plot(st.solve(beam, []), "moment"), "unknown drawing"),
        (lambda beam: st.plot(beam, [st.Force("Z", 1)]), "unknown node 'Z'"),
        (lambda beam: st.plot(beam, values={"z": 1}), "no symbol z"),
        (lambda beam: st.plot(3), "cannot draw"),
        (lambda beam: st.plot(P * st.t, over=(st.t, 0, 1)), "holds P"),
        (lambda beam: st.plot(sympy.sqrt(1 - st.t), over=(st.t, 0, 2)), "not real at 1"),
    ],
)
def test_bad_input(ask, message):
    with pytest.raises(st.ModelError, match=message):
        ask(chain([0, l], [st.Fixed("A")]))


def test_the_values_of_one_drawing_share_a_form():
    beam = chain(
        [0, 6, 10], [st.Pinned("A"), st.Roller("B"), st.Roller("C")], section=st.Elastic(1)
    )
    solution = st.solve(beam, [], [st.Moment("A-B", "B")])
    assert {"1/6", "5/12", "1/4"} <= labels(solution.unit_states[0], "reactions")


def test_points_on_an_arc_are_dimensioned_by_their_angles():
    arch = st.Structure(
        {"A": (-l, 0), "B": (l, 0)}, [st.Arc("A", "B", through=(0, l))], [st.Fixed("A")]
    )
    loads = [st.Force(("A-B", sympy.pi * l / k), fy=-P) for k in (2, 6)]
    assert {"30°", "60°"} <= labels(arch, loads)


def test_a_named_height_is_marked_on_the_stresses():
    shape = st.Shape.rectangle(2, 6)
    assert "C" in labels(st.StressProfile(shape, 5, 1, points={"C": 2}))
    with pytest.raises(st.ModelError, match="C lies outside the section"):
        st.StressProfile(shape, 5, 1, points={"C": 4})
