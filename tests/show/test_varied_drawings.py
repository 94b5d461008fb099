"""Parabolas, varying loads and sections, and joints are drawn truly and legibly."""

import math
from dataclasses import replace

import pytest
import sympy
from examples import EJ, P, chain, l, q
from overlaps import assert_legible, points_of
from problems import DATA, RICH_KINDS, solved, values_of
from readback.drawings import written

import statika as st
from statika.show.document import Picture
from statika.show.drawing.shapes import DIAGRAM, FAINT, INK, LOAD, PAPER
from statika.show.formats.figure import figure, figure_svg
from statika.show.formats.svg import svg
from statika.show.formats.tikz import tikz
from statika.show.plot import lay_out

s = st.s
a, f = sympy.symbols("a f", positive=True)
SOLVERS = [st.solve, st.solve_numeric]
PINS = [st.Pinned("A"), st.Pinned("B")]
SIMPLE = [st.Pinned("A"), st.Roller("B")]
ARCH = st.Structure(
    {"A": (0, 0), "C": (8, 4), "B": (16, 0)},
    [st.Parabola("A", "C", (16, 0)), st.Parabola("C", "B", (0, 0))],
    PINS,
    ["C"],
    st.Elastic(1000),
)
POINT = st.Force(("A-C", st.At(x=4)), fy=-40)


def texts(drawing, color):
    return [label.text for label in written(drawing, color)]


def beam(length, stiffness=1):
    return chain([0, length], SIMPLE, section=st.Elastic(stiffness))


def jointed(*joints):
    return chain([0, 6, 10], [st.Fixed("A"), st.Fixed("C")], joints, st.Elastic(8000, 90000))


def to_model(drawing, span):
    """From the sheet to a structure whose members run from (0, 0) to (span, 0)."""
    axes = [p.points for p in drawing.paths if p.layer == 2 and p.color == INK]
    start, end = axes[0][0], max((axis[-1] for axis in axes), key=lambda point: point.real)
    return lambda point: (point - start) * span / (end - start).real


def outlines(drawing):
    return [p.points for p in drawing.paths if (p.color, p.width) == (LOAD, 1) and not p.dashes]


@pytest.mark.parametrize("kind", RICH_KINDS)
def test_every_drawing_of_the_new_parts_is_legible(kind):
    number = RICH_KINDS.index(kind)
    solution = solved(kind, DATA[number % 3], number % 2, 1)
    for what in ("structure", "primary", "reactions", "M", "T", "deflection"):
        assert_legible(lay_out(solution, what, lang="pl", values=values_of(solution)))


@pytest.mark.parametrize("kind", ["piecewise", "haunched", "jointed", "arch"])
def test_both_solvers_give_the_same_drawings(kind):
    exact = solved(kind, "decimal", 0, 1)
    numeric = st.solve_numeric(exact.structure, exact.loads)
    for what in ("structure", "M", "deflection"):
        one, other = (lay_out(solution, what) for solution in (exact, numeric))
        for color in (LOAD, DIAGRAM):
            assert sorted(texts(one, color)) == sorted(texts(other, color))


def test_a_band_follows_its_function_through_a_change_of_sign():
    drawing = lay_out(beam(6), [st.Distributed("A-B", qy=-8 * sympy.sin(sympy.pi * s / 3))])
    (outline,) = outlines(drawing)
    points = list(map(to_model(drawing, 6), outline))
    base, height = points[0].imag, max(p.imag for p in points) - points[0].imag
    for point in points:
        assert (point.imag - base) / height == pytest.approx(
            math.sin(math.pi * point.real / 3), abs=1e-3
        )
    assert texts(drawing, LOAD) == ["qy = −8 sin(πs/3)"]
    assert "s" in texts(drawing, FAINT)


def test_each_branch_of_a_load_has_its_label_and_its_dimension():
    load = sympy.Piecewise((-(s**2), s < 3), (-4, s < 5), (0, s < 6), (6 - s, True))
    drawing = lay_out(beam(10), [st.Distributed("A-B", qy=load)])
    assert texts(drawing, LOAD) == ["s2", "4", "4"]
    assert texts(drawing, FAINT) == ["s", "3", "2", "1", "4"]
    model = to_model(drawing, 10)
    spans = [model(line[k]).real for line in outlines(drawing) for k in (0, -1)]
    assert spans == pytest.approx([0, 3, 3, 5, 6, 10])


def test_a_load_on_plan_follows_its_function_of_the_slope():
    load = st.Distributed("A-C", qy=-1 - sympy.tan(st.slope), per="projection")
    (outline,) = outlines(lay_out(ARCH, [load]))  # tan φ = 1 − x/8 is linear on plan.
    first, *_, last = outline
    assert max(abs(((point - first) / (last - first)).imag) for point in outline) < 1e-4
    assert first.imag > last.imag + 10


@pytest.mark.parametrize(
    ("value", "lang", "text"),
    [
        (-13.8 * sympy.sin(sympy.pi * s / sympy.Rational(41, 10)), "pl", "13,8 sin(πs/4,1)"),
        (-sympy.exp(-(s**2)), "en", "exp(−s2)"),
        (-q * (1 + s) ** 2, "en", "q·(s + 1)2"),
    ],
)
def test_a_formula_is_written_as_it_was_given(value, lang, text):
    assert texts(lay_out(beam(4.1), [st.Distributed("A-B", qy=value)], lang=lang), LOAD) == [text]


def test_equal_neighbouring_loads_have_one_label():
    spans = chain([0, 4, 8, 12], [st.Pinned("A"), st.Roller("D")])
    loads = [st.Distributed(m.name, qy=-k) for m, k in zip(spans.members, (5, 5, 7), strict=True)]
    assert texts(lay_out(spans, loads), LOAD) == ["5", "7"]


def test_a_load_over_several_members_is_drawn_to_one_scale():
    spans = chain([0, 3, 9], [st.Pinned("A"), st.Roller("C")])
    loads = [st.Distributed("A-B", qy=(0, -2)), st.Distributed("B-C", qy=(-2, -6))]
    first, second = outlines(lay_out(spans, loads))
    assert first[-1] == pytest.approx(second[0])


def test_a_section_at_s_is_dimensioned_and_leaves_the_load_varying():
    drawing = lay_out(beam(l), [st.Distributed("A-B", qy=-q * s**2), st.Moment("A-B", s)])
    assert texts(drawing, FAINT) == ["s", "s", "l − s"]
    (outline,) = outlines(drawing)
    assert outline[-1].imag > outline[0].imag + 20


@pytest.mark.parametrize(
    ("assume", "low", "high"),
    [([], 0.2, 0.8), ([4 * a < l], 0.08, 0.25), ([4 * a > 3 * l], 0.75, 0.95)],
)
def test_the_proportions_keep_to_what_is_assumed(assume, low, high):
    spans = replace(chain([0, a, l], [st.Pinned("A"), st.Roller("C")]), assume=assume)
    single = replace(beam(l), assume=assume)
    for structure, at in ((spans, "B"), (single, ("A-B", a))):
        drawing = lay_out(structure, [st.Force(at, fy=-P)])
        shaft = next(path for path in drawing.paths if path.color == LOAD)
        assert low < to_model(drawing, 1)(shaft.points[0]).real < high
        assert texts(drawing, FAINT) == ["a", "l − a"]


def test_a_chain_of_nodes_is_not_drawn_folded():
    b, c = sympy.symbols("b c", positive=True)
    drawing = lay_out(chain([0, l, b, c], [st.Fixed("A")]))
    assert texts(drawing, FAINT) == ["l", "b − l", "c − b"]
    assert_legible(drawing)
    with pytest.raises(st.ModelError, match="a < l"):
        lay_out(chain([0, a, l], [st.Fixed("A")]), values={a: 5, l: 4})


def test_a_varying_temperature_is_labelled_with_its_formula():
    drawing = lay_out(beam(4), [st.Temperature("A-B", 1, 0, 5 * s, depth=1)])
    assert texts(drawing, LOAD) == ["0°", "(5s)°"]


def depths(drawing, span):
    """The half-depths of a member's outline, by the distance along it."""
    (body,) = (p.points for p in drawing.paths if p.layer == 0 and p.fill)
    return sorted((p.real, p.imag) for p in map(to_model(drawing, span), body) if p.imag > 0)


def test_a_haunch_is_deeper_where_it_is_stiffer():
    drawing = lay_out(beam(6, sympy.Piecewise(((2 - s / 2) ** 3, s < 2), (1, True))))
    haunch = [depth for x, depth in depths(drawing, 6) if x < 1.99]
    rest = [depth for x, depth in depths(drawing, 6) if x > 2.01]
    assert haunch == sorted(haunch, reverse=True)
    assert haunch[0] > 2 * max(rest)
    assert min(rest) == pytest.approx(max(rest))
    assert texts(drawing, FAINT) == ["EJ = (2 − s/2)3", "EJ = 1", "s", "2", "4"]


def test_symbols_get_proportions_that_show_a_step_and_a_taper():
    drawing = lay_out(beam(l, sympy.Piecewise((2 * EJ, s < a), (EJ, True))))
    assert texts(drawing, FAINT) == ["2EJ", "EJ", "a", "l − a"]
    near, far = sympy.symbols("h0 h1", positive=True)
    found = depths(lay_out(beam(l, EJ * (near + (far - near) * s / l) ** 3)), 1)
    assert found[0][1] > 1.5 * found[-1][1]


def test_a_stiffness_that_comes_to_a_constant_gives_no_depth():
    drawing = lay_out(beam(6, EJ / sympy.cos(st.slope)))
    assert not [path for path in drawing.paths if path.layer == 0 and path.fill]


def symbol(drawing, span):
    """The places of what is drawn over the members, away from the supports."""
    paths = (p for p in drawing.paths if p.layer == 3 and p.color == INK)
    points = to_model(drawing, span)(points_of(paths))
    return points[(points.real > 1) & (points.real < span - 1)]


@pytest.mark.parametrize("stiffness", [None, 500])
@pytest.mark.parametrize("letter", "TN")
def test_a_joint_stands_on_its_own_member(letter, stiffness):
    left, right = (
        symbol(lay_out(jointed(st.Joint(name, "B", letter, stiffness))), 10)
        for name in ("A-B", "B-C")
    )
    assert left.real.max() < 6 < right.real.min()


def test_a_joints_stiffness_may_be_a_symbol():
    k = sympy.Symbol("k", positive=True)
    solution = st.solve(jointed(st.Joint("A-B", "B", "M", k)), [st.Force("B", fy=-1)])
    assert "k" in texts(lay_out(solution), INK)
    assert_legible(lay_out(solution, "deflection", values={k: 50}))


def test_every_kind_of_joint_has_its_own_symbol():
    kinds = [(k, None) for k in ("M", "T", "N", "MT", "MN", "TN")] + [(k, 5) for k in "MTN"]
    drawings = [lay_out(jointed(st.Joint("A-B", "B", *kind)), lang="en") for kind in kinds]
    assert len({tuple(symbol(drawing, 10).round(3)) for drawing in drawings}) == len(kinds)
    named = [text for drawing in drawings for text in texts(drawing, INK) if "=" in text]
    assert named == ["kM = 5", "kV = 5", "kN = 5"]


@pytest.mark.parametrize("force", [st.Shear, st.Normal])
def test_a_primary_system_frees_a_force_as_a_joint_does(force):
    redundants = [force("B-C", 2), st.Reaction("A", "m"), st.Reaction("C", "m")]
    redundants[1] = st.Reaction("A", "x") if force is st.Shear else redundants[1]
    freed = symbol(lay_out(st.solve(jointed(), [], redundants), "primary"), 10)
    joint = symbol(lay_out(jointed(st.Joint("B-C", "B", force.letter))), 10)
    assert freed - freed[0] == pytest.approx(joint - joint[0])


@pytest.mark.parametrize("solve", SOLVERS)
def test_the_deflected_shape_jumps_at_a_shear_release(solve):
    held = replace(jointed(st.Joint("A-B", "B", "T")), supports=[st.Fixed("A"), st.Pinned("C")])
    drawing = lay_out(solve(held, [st.Force(("A-B", 4), fy=-10)]), "deflection", lang="en")
    # A cantilever, whose end has turned by Pa²/2EJ = 0.01; B-C follows it rigidly about C.
    assert sorted(texts(drawing, DIAGRAM)) == ["v = 0.04", "v = −0.04667"]
    (step,) = (p.points for p in drawing.paths if p.color == DIAGRAM and p.dashes)
    assert step[0].real == pytest.approx(step[1].real)


def test_a_mechanism_slips_at_its_joint():
    loose = replace(jointed(st.Joint("A-B", "B", "T")), supports=[st.Pinned("A"), st.Roller("C")])
    paths = lay_out(loose, "mechanism").paths
    left, right = (p.points for p in paths if (p.color, p.width) == (DIAGRAM, 2))
    assert abs(left[-1] - right[0]) > 30
    assert ((left[-1] - left[0]) / (right[-1] - right[0])).imag == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize(
    ("place", "chain_of"), [(l / 4, ["l/4", "l/4", "l/2"]), (a, ["a", "l/2 − a", "l/2"])]
)
def test_an_arch_is_dimensioned_by_x_its_span_and_its_rise(place, chain_of):
    arch = st.Structure({"A": (0, 0), "B": (l, 0)}, [st.Parabola("A", "B", (l / 2, f))], PINS)
    drawing = lay_out(arch, [st.Force(("A-B", st.At(x=place)), fy=-P)])
    assert texts(drawing, FAINT) == [*chain_of, "l", "f"]
    assert_legible(drawing)


def test_a_crown_is_dimensioned_though_the_given_point_lies_beyond_the_member():
    arch = st.Structure({"A": (0, 0), "B": (12, 3)}, [st.Parabola("A", "B", (16, 0))], PINS)
    assert texts(lay_out(arch), FAINT) == ["12", "3", "1"]


@pytest.mark.parametrize("solve", SOLVERS)
def test_an_archs_ordinates_are_located_by_x(solve):
    drawing = lay_out(solve(ARCH, [POINT]), "M")
    # H = 20, so M = 10x − 20y under the load and 10(16 − x) − 20y beyond it.
    assert texts(drawing, DIAGRAM) == ["60", "−20"]
    assert [text for text in texts(drawing, FAINT) if text.isdigit()] == ["0", "4", "8", "12", "16"]


@pytest.mark.parametrize("solve", SOLVERS)
def test_the_pressure_line_of_one_force_is_two_lines_through_the_hinges(solve):
    drawing = lay_out(solve(ARCH, [POINT]), "pressure", lang="pl")
    line = points_of(p for p in drawing.paths if p.color == DIAGRAM and p.dashes)
    points = to_model(drawing, 16)(line)
    assert points.imag == pytest.approx([min(1.5 * x, 8 - x / 2) for x in points.real], abs=1e-6)
    assert_legible(drawing)


def test_a_curved_beam_without_thrust_has_no_pressure_line():
    curved = replace(ARCH, supports=SIMPLE, hinges=[])
    with pytest.raises(st.ModelError, match=r"'A-C'.* has no pressure line"):
        lay_out(st.solve(curved, [POINT]), "pressure", lang="en")


def test_the_sketches_of_a_curved_cantilever_show_x_y_and_the_slope():
    wind = st.Distributed("C-B", qx=-10, per="projection")
    steps = st.explain(
        st.solve(replace(ARCH, supports=[st.Fixed("A")], hinges=[]), [POINT, wind]), lang="en"
    )
    blocks = (block for step in steps.steps for block in steps._step(step))
    drawings = [d for block in blocks if isinstance(block, Picture) for d in block.drawings]
    cuts = [set(texts(d, FAINT)) for d in drawings if d.description.startswith("One side")]
    assert cuts
    assert all(cut == {"x", "y", "φ"} for cut in cuts)
    for drawing in drawings:
        assert_legible(drawing)


def test_the_influence_line_of_an_arch_lies_under_it():
    line = st.influence_line(ARCH, st.Moment("A-C", st.At(x=4)), ["A-C", "C-B"])
    drawing = lay_out(line)
    assert texts(drawing, DIAGRAM) == ["1.5", "−1"]  # M₀ − Hy, with y = 3.
    assert_legible(drawing)


def test_every_format_takes_the_new_symbols():
    joints = st.Joint("A-B", "B", "MT", {"M": 5}), st.Joint("B-C", "C", "N", 7)
    tapered = replace(jointed(*joints), section=st.Elastic(EJ * (2 - s / 6) ** 3))
    drawing = lay_out(tapered, [st.Distributed("A-B", qy=-q * sympy.sin(s) ** 2)])
    assert svg(drawing).count("<poly") == tikz(drawing).count(r"\path") == len(drawing.paths)
    assert PAPER in figure_svg(figure(drawing))
    assert len(figure(drawing).axes[0].texts) == len(drawing.labels)


def test_a_spring_that_turns_is_labelled_per_radian():
    joints = [st.Joint("A-B", "B", "M", 800), st.Joint("B-C", "C", "T", 500)]
    supports = [st.Pinned("A"), st.Spring("A", km=300), st.Fixed("C")]
    sprung = replace(chain([0, 6, 10], supports, joints), units=("kN", "m"))
    shown = {text.split(" = ")[-1] for text in texts(lay_out(sprung), INK)}
    assert {"800 kNm/rad", "300 kNm/rad", "500 kN/m"} <= shown


def test_the_labels_at_a_jump_keep_to_their_own_sides_of_an_arch():
    loads = [
        st.Distributed("A-C", qy=-10, per="projection"),
        st.Force(("C-B", st.At(x=12)), fy=-40),
    ]
    labels = written(lay_out(st.solve(ARCH, loads), "N", lang="en"), DIAGRAM)
    places = {label.text: label.center for label in labels}
    # N = T0 sin|φ| - H cos φ, with H = 60, tan|φ| = 1/2, and T0 = -10 before the force, -50 after.
    before, after = (places[f"−{(120 + shear) / math.sqrt(5):.2f}"] for shear in (10, 50))
    assert before.real < after.real and before.imag > after.imag
