"""The units on data, drawings and tables, and a force that is given by its angle."""

from dataclasses import replace

import pytest
import sympy
from examples import chain
from overlaps import assert_legible
from readback.reader import read_back

import statika as st
from statika.show.document import Picture
from statika.show.drawing.shapes import LOAD
from statika.show.plot import lay_out

PORTAL = replace(
    chain(
        [(0, 0), (0, 4), (6, 4), (6, 0)],
        [st.Fixed("A"), st.Pinned("D")],
        section=st.Elastic(EJ=4200, EF=90000),
    ),
    units=("kN", "m"),
)
LOADS = [
    st.Distributed("B-C", qy=-3.5),
    st.Force(("A-B", 2), magnitude=10, angle=-30),
    st.Couple("C", 7),
    st.Settlement("D", dy=-0.01),
]


def texts(drawing):
    return {label.text for label in drawing.labels}


def test_the_scheme_gives_each_datum_its_unit():
    shown = texts(lay_out(PORTAL, LOADS, lang="pl"))
    assert {"3,5 kN/m", "10 kN", "30°", "7 kNm", "Δ = 0,01 m", "6 m", "2 m"} <= shown


def test_a_diagrams_title_has_its_unit():
    solution = st.solve(PORTAL, LOADS)
    titles = [lay_out(solution, letter, lang="pl").labels[-1].text for letter in "MTN"]
    assert titles == ["M [kNm]", "T [kN]", "N [kN]"]


def test_a_unit_states_diagram_is_per_unit_of_its_redundant():
    solution = st.solve(PORTAL, LOADS, [st.Reaction("D", "x"), st.Reaction("A", "m")])
    pictures = (b for b in st.explain(solution)._step("states") if isinstance(b, Picture))
    titles = {drawing.labels[-1].text for picture in pictures for drawing in picture.drawings}
    assert {"M1 [m]", "N1", "M2", "N2 [1/m]", "MP [kNm]", "NP [kN]"} <= titles


def test_no_units_are_shown_unless_the_structure_has_them():
    solution = st.solve(replace(PORTAL, units=None), LOADS)
    assert "kN" not in st.explain(solution, st.Displacement("B", "x")).latex


@pytest.mark.parametrize("angle", [-30, 60, 135, 200, 270, -37.5, 400])
def test_a_force_at_an_angle_is_one_arrow_and_is_resolved(angle):
    loads = [st.Force(("B-C", 2), magnitude=12.5, angle=angle)]
    drawing = lay_out(PORTAL, loads)
    assert_legible(drawing)
    (head,) = (path for path in drawing.paths if path.fill == LOAD)
    tip, *corners = head.points
    way = tip - sum(corners) / 2
    assert way / abs(way) == pytest.approx(complex(sympy.exp(sympy.I * sympy.rad(angle))))
    assert read_back(st.solve(PORTAL, loads))["table components"] == 1


@pytest.mark.parametrize("lang", ["pl", "en"])
def test_the_units_of_every_method_are_read_back(lang):
    solution = st.solve(PORTAL, LOADS)
    assert read_back(solution, lang=lang)["table loads"] == 1
    weights = st.elastic_weights(solution, ["B", ("B-C", 3), "C"])
    assert read_back(weights, lang=lang)["table polygon"] == 1
    assert read_back(st.reciprocity(PORTAL, LOADS[:2], LOADS[2:]), lang=lang)["table works"] == 2
    section = st.Viscoelastic(st.Standard(300, 120, 2.5), 2)
    beam = chain([0, 4], [st.Fixed("A"), st.Spring("B", ky=20)], section=section)
    creeping = st.solve(replace(beam, units=("N", "mm")), [st.Distributed("A-B", qy=-2)])
    assert read_back(creeping, st.Displacement("B", "y"), lang=lang)["table limits"] >= 3
