"""What a student meets on a first try: slips in the input, and lines that must read as by hand."""

import pytest
import sympy
from readback.reader import read_back

import statika as st
from statika.show.drawing.shapes import LOAD
from statika.show.drawing.sheet import Sheet
from statika.show.plot import lay_out

P, ALPHA, X = sympy.symbols("P alpha x", positive=True)
SECTION = st.Elastic(EJ=5000, EF=10**5)


def structure(nodes, members, supports, kind=st.Beam, **options):
    parts = [kind(*name.split("-")) for name in members.split()]
    return st.Structure(nodes, parts, supports, section=SECTION, **options)


def beam(**options):
    nodes = {"A": (0, 0), "B": (4, 0), "C": (7, 0)}
    return structure(nodes, "A-B B-C", [st.Pinned("A"), st.Roller("C")], **options)


def bracket():
    return structure({"A": (0, 0), "B": (0, 3), "C": (4, 3)}, "A-B B-C", [st.Fixed("A")])


def rows_of_extremes(solution):
    text = st.explain(solution, lang="en").markdown
    return text[text.index("| Extreme") :].split("\n\n")[0].splitlines()


@pytest.mark.parametrize(
    "angle", [sympy.pi / 6, -sympy.pi, 90 + sympy.pi / 4, sympy.atan(sympy.Rational(3, 4))]
)
def test_an_angle_in_radians_is_refused(angle):
    with pytest.raises(st.ModelError, match="radians"):
        st.Force("A", magnitude=10, angle=angle)


def test_an_angle_converted_to_degrees_is_taken():
    force = st.Force("A", magnitude=10, angle=sympy.deg(sympy.atan(sympy.Rational(3, 4))))
    assert (force.fx, force.fy) == (8, 6)


@pytest.mark.parametrize(
    ("units", "words"), [(("m", "kN"), r"units=\('kN', 'm'\)"), (("kN", "m\n"), "names of a unit")]
)
def test_units_out_of_order_or_of_two_lines_are_refused(units, words):
    with pytest.raises(st.ModelError, match=words):
        beam(units=units)


def test_a_diagram_of_an_unsolved_structure_points_to_solve():
    with pytest.raises(st.ModelError, match="what solve returns"):
        lay_out(beam(), "M", lang="en")


def test_a_running_point_that_passes_a_load_is_refused_with_a_way_out():
    solution = st.solve(bracket(), [st.Force(("B-C", 2), fy=-5)])
    with pytest.raises(st.ModelError, match="Put a node at that place"):
        _ = st.explain(solution, st.Rotation(("B-C", X)), lang="en").markdown


def test_an_angle_in_letters_stays_in_degrees():
    solution = st.solve(beam(), [st.Force("B", magnitude=P, angle=ALPHA)])
    for exact in (None, False):
        text = st.explain(solution, st.Rotation("A"), exact=exact).markdown
        assert r"\operatorname{sin} \alpha^{\circ}" in text
        assert r"\pi" not in text
        assert "01745" not in text
    assert read_back(solution, st.Rotation("A"), lang="en", values={P: 3, ALPHA: 40})["exact"]


def test_a_cold_face_is_subtracted_with_its_sign():
    solution = st.solve(beam(), [st.Temperature("A-B", 1e-5, -10, 25, 0.3)])
    assert r"25 - \left(-10\right) = 35" in st.explain(solution, st.Rotation("A")).markdown


def test_a_diagram_of_one_sign_has_one_extreme():
    names = [
        row.split("|")[1] for row in rows_of_extremes(st.solve(beam(), [st.Force("B", fy=-7)]))
    ]
    assert [(name[2], "max" in name) for name in names[2:]] == [
        ("M", True),
        ("V", False),
        ("V", True),
    ]


def test_the_extremes_of_a_truss_have_no_distance():
    nodes, supports = {"A": (0, 0), "B": (8, 0), "C": (4, 3)}, [st.Pinned("A"), st.Roller("B")]
    truss = structure(nodes, "A-B B-C A-C", supports, st.Bar)
    solution = st.solve(truss, [st.Force("C", fy=-6)])
    assert rows_of_extremes(solution)[0] == "| Extreme | Value | Member |"
    text = st.explain(solution, st.Approach("A", "B"), lang="en").markdown
    assert "The sign shows that the points move apart." in text


def test_an_unloaded_structure_has_no_deformed_shape():
    steps = st.explain(st.solve(bracket(), []), st.Rotation("C"), lang="en")
    assert "This displacement is zero." in steps.markdown
    assert "greatest component" not in steps.markdown


def test_a_plot_does_not_set_fractions_beside_decimals():
    """The ordinates are 15/4 and, at the foot, 15/4 + 1/3."""
    loads = [st.Force("B", fx=sympy.Rational(15, 4)), st.Force(("A-B", 1), fx=sympy.Rational(1, 3))]
    drawing = lay_out(st.solve(bracket(), loads), "T", lang="en")
    assert {"3.75", "4.083"} <= {label.text for label in drawing.labels}


@pytest.mark.parametrize("node", "AB")
@pytest.mark.parametrize("moment", [5, -5])
def test_the_head_of_a_couple_is_clear_of_a_line_load(monkeypatch, node, moment):
    arrows, draw = [], Sheet.arrow

    def noted(sheet, points, color, *more, **options):
        arrows.extend([points] * (color == LOAD))
        draw(sheet, points, color, *more, **options)

    monkeypatch.setattr(Sheet, "arrow", noted)
    spread = [st.Distributed(member, qy=-3) for member in ("A-B", "B-C")]
    lay_out(beam(), [st.Couple(node, moment), *spread])
    (head,) = (points[-1] for points in arrows if len(points) > 2)
    shafts = [points for points in arrows if len(points) == 2]
    assert len(shafts) > 15
    assert min(abs(a + (b - a) * k / 20 - head) for a, b in shafts for k in range(21)) > 7


def test_a_difference_of_symbols_is_not_repeated():
    top, bottom = sympy.symbols("T_1 T_2", positive=True)
    solution = st.solve(beam(), [st.Temperature("A-B", ALPHA, top, bottom, 1)])
    steps = st.explain(solution, st.Rotation("A"))["unit_load"]
    assert "&= T_{2} - T_{1}" in steps.markdown
    assert "T_{2} - T_{1} = T_{2} - T_{1}" not in steps.markdown


def test_ranges_and_exact_angles_are_written_as_they_were_typed():
    solution = st.solve(beam(), [st.Force(("A-B", 1.2), magnitude=7, angle=-70)])
    assert "x < 1.2" in st.explain(solution, st.Moment("A-B", X), lang="en").markdown
    assert r"\operatorname{sin} 70^{\circ}" in st.explain(solution, exact=True).markdown
