"""Lines, sentences and labels that are easy to get wrong, each with its right form."""

import pickle
import re

import pytest
import sympy
from examples import EJ, P, chain, l, q
from gallery import MODELS
from readback.reader import read_back
from readback.tex import read, sides, statements

import statika as st
from statika.show.document import Formula, Picture

EA, EI, M, E, I = sympy.symbols("EA EI M E I", positive=True)


def text(result, *asked, step=None, lang="en"):
    """Some steps as Markdown, without the drawings."""
    steps = st.explain(result, *asked, lang=lang)
    return re.sub(
        r"!\[.*?\]\(data:[^)]*\)|<img[^>]*>", "", (steps[step] if step else steps).markdown
    )


def chains(result, step):
    blocks = st.explain(result, lang="en")._step(step)
    return [
        line for block in blocks if isinstance(block, Formula) for line in statements(block.tex)
    ]


def test_a_hinge_beside_a_clamp():
    beam = st.Structure(
        {"A": (0, 0), "B": (4, 0), "C": (7, 0)},
        [st.Beam("A", "B", hinged="end"), st.Beam("B", "C")],
        [st.Roller("A"), st.Fixed("B")],
    )
    solution = st.solve(beam, [st.Force("C", fy=-10)])
    lines = [" ".join(line.split()) for line, _ in chains(solution, "forces")]
    assert r"\sum M_{B} = M_{B} - 10 \cdot 3 = 0" in lines
    assert r"\sum M_{B} = -4 \, R_{A} = 0" in lines


@pytest.mark.parametrize("at", ["B", ("A-B", "B"), ("B-C", "B"), ("B-C", 0), ("A-B", 4)])
@pytest.mark.parametrize("support", [[], [st.Roller("B")]])
def test_loads_and_supports_at_a_hinge(at, support):
    beam = chain([0, 4, 7], [st.Fixed("A"), st.Roller("C")], ["B"])
    if support:
        beam = chain([0, 4, 7], [st.Pinned("A"), *support, st.Roller("C")], ["B"])
    loads = [st.Force(at, 2, -10), *([] if at == "B" else [st.Couple(at, 6)])]
    assert read_back(st.solve(beam, loads))["hinge"] == 2  # The two components of its force.


def two_spans(first, second, **others):
    members = [
        st.Beam("A", "B", st.Elastic(first, **others)),
        st.Beam("B", "C", st.Elastic(second)),
    ]
    nodes = {"A": (0, 0), "B": (4, 0), "C": (7, 0)}
    beam = st.Structure(nodes, members, [st.Fixed("A"), st.Roller("C")])
    return st.solve(beam, [st.Force("B", fy=-10)])


@pytest.mark.parametrize(
    ("solution", "cells", "general"),
    [
        (two_spans(2 * EJ, EJ), [r"2\,EJ", "EJ"], "EJ_{e}"),
        (two_spans(EJ, EJ), ["EJ", "EJ"], "EJ"),
        (two_spans(EI, EI, EA=EA), ["EI$; $EA", "EI"], "EI"),
        (two_spans(E * I, E * I), [r"E\,I", r"E\,I"], "EI"),
        (two_spans(EJ, 8000), ["EJ", "EJ_{e} = 8000"], "EJ_{e}"),
        (two_spans(EJ, EJ, EA=20 * EJ), [r"EJ$; $EF = 20\,EJ", "EJ"], "EJ"),
    ],
)
def test_a_stiffness_is_written_in_the_users_letters(solution, cells, general):
    assert re.findall(r"\| [AB]-[BC] \| \$\d\$ \| \$(.*)\$ \|", text(solution)) == cells
    assert re.search(r"\\frac\{M_k M_i\}\{(.*?) ?\} \\,", text(solution))[1] == general


def test_a_load_is_not_said_to_equal_its_opposite():
    P_y = sympy.Symbol("P_y", positive=True)
    solution = st.solve(
        chain([0, l], [st.Fixed("A")]), [st.Couple("B", -M), st.Force("B", fy=-P_y)]
    )
    assert "| $-M$ |" in text(solution)
    assert "| $P'_{y} = -P_{y}$ |" in text(solution)


def test_a_clamps_couple_and_the_moment_beside_it_have_different_names():
    solution = st.solve(chain([0, 3], [st.Fixed("A")]), [st.Force("B", fy=-2)])
    shown = text(solution, st.Moment("A-B", "A"))
    assert "M_{A} &= 6" in shown
    assert "M_{AB} &= -6" in shown


def test_a_numbered_clamp_is_not_the_first_unit_diagram():
    beam = st.Structure(
        {"1": (0, 0), "2": (4, 0)},
        [st.Beam("1", "2", st.Elastic(1))],
        [st.Fixed("1"), st.Roller("2")],
    )
    shown = text(st.solve(beam, [st.Distributed("1-2", qy=-1)]), step="forces")
    assert "M = M_P + M_{1} X_{1}" in shown
    assert r"M_{\text{(1)}} &= 2" in shown


@pytest.mark.parametrize(
    "section",
    [st.Elastic(900), st.PowerLaw(900, "1/3", 1), st.Viscoelastic(st.Maxwell(900, 50), 1)],
)
def test_a_settling_support_whose_reaction_is_the_redundant(section):
    beam = chain([0, 4], [st.Fixed("A"), st.Roller("B")], section=section)
    solution = st.solve(beam, [st.Settlement("B", dy=-0.02)], [st.Reaction("B", "y")])
    assert "the displacement along $X_{1}$ equals its settlement" in text(solution, step="primary")
    polish = text(solution, lang="pl")
    assert "przemieszczenie w kierunku $X_{1}$ jest równe jej osiadaniu" in polish
    assert not re.search("nie ma w nich przemieszczeń|mus\\w+ być zerow", polish)
    assert ("settlement ($-0.02$)." in text(solution)) == (not section.creep_model)


def test_a_spring_whose_reaction_is_the_redundant_in_either_system():
    beam = chain([0, 4], [st.Fixed("A"), st.Spring("B", ky=50)])
    loads = [st.Distributed("A-B", qy=-1)]
    assert "$X_{1}$ is that of the spring's end" in text(
        st.solve(beam, loads, [st.Reaction("B", "y")])
    )
    other = st.solve(beam, loads, [st.Reaction("A", "m")])
    shown = st.explain(other, check=[st.Reaction("B", "y")], lang="en").markdown
    assert "$Y_{1}$ is that of the spring's end" in shown
    assert "$X_{1}$ is that" not in shown


def test_the_polish_words_fit_the_problem():
    beam = chain([0, 4], [st.Fixed("A"), st.Roller("B")])
    loaded = text(st.solve(beam, [st.Force(("A-B", 1), fy=-3)]), lang="pl")
    assert "| siła skupiona | na pręcie A-B dla $s = 1$ |" in loaded
    assert "| Pręt | Długość | Sztywność |" in loaded
    assert "przegubów pojedynczych $c = 0$" in loaded
    assert "więzy te" not in loaded
    settled = text(st.solve(beam, [st.Settlement("B", dy=-1)]), step="states", lang="pl")
    assert "Stan od wymuszeń" in settled
    assert "Stan od obciążeń" not in settled


def test_no_settlement_is_spoken_of_where_there_is_none():
    assert "settlement" not in text(st.solve(chain([0, 4], [st.Fixed("A"), st.Roller("B")]), []))


@pytest.mark.parametrize(
    ("nodes", "quantity"), [([0, 6], st.Shear("A-B", 2)), ([0, 2, 6], st.Shear("B-C", 0))]
)
def test_both_faces_of_a_slip_are_labelled(nodes, quantity):
    beam = chain(nodes, [st.Pinned("A"), st.Roller("ABC"[len(nodes) - 1])])
    line = st.influence_line(beam, quantity, [member.name for member in beam.members])
    (picture,) = (b for b in st.explain(line, lang="en")._step("shape") if isinstance(b, Picture))
    (drawing,) = picture.drawings
    axis = next(label for label in drawing.labels if label.text == "A").anchor.imag
    labels = {label.text: label.anchor.imag - axis for label in drawing.labels if "=" in label.text}
    assert labels.keys() == {"v = 1/3", "v = −2/3"}
    assert labels["v = 1/3"] == pytest.approx(-labels["v = −2/3"] / 2)
    assert labels["v = 1/3"] > 0


def test_a_rounded_influence_line_is_zero_at_each_support():
    stops = [0, 7.3, 16.4, 26.1, 34]
    beam = chain(stops, [st.Pinned("A"), *map(st.Roller, "BCDE")])
    line = st.influence_line(beam, st.Moment("B-C", 4), ["A-B", "B-C", "C-D", "D-E"])
    pieces = chains(line, "line")
    assert all(r"\approx" in cubic for cubic, _ in pieces)
    for cubic, limits in pieces:
        for x in set(map(float, limits.split(r" \le x \le "))) & set(stops):
            assert abs(read(sides(cubic)[0][1])({"x": x}).value) < 1e-4


def test_rounded_terms_that_cancel_keep_the_digits_of_their_sum():
    beam = chain([(0, 0), (3.1, 1.7), (7.3, 0.4), (9.9, 2.3)], [st.Fixed("A"), st.Fixed("D")])
    solution = st.solve(beam, [st.Distributed("B-C", qy=-7.35)])
    steps = st.explain(solution, st.Rotation("B"), lang="en")
    *_, formula = (block for block in steps._step("displacements") if isinstance(block, Formula))
    ((line, _),) = statements(formula.tex)
    (*_, terms, total), signs = sides(line)
    assert set(signs) == {r"\approx"}
    assert read(terms)({}).value == pytest.approx(read(total)({}).value, rel=1e-3)


def test_a_coefficient_near_one_is_not_dropped():
    solution = st.solve(
        chain([0, 1], [st.Fixed("A")]), [st.Force("B", fy=-sympy.Rational(10001, 10000) * P)]
    )
    assert "R_{A} &= 1.0001 P" in text(solution)


def test_a_history_is_shown_as_it_was_given():
    section = st.Viscoelastic(st.Maxwell(2, 6), inertia=1)
    beam = chain([0, 4], [st.Fixed("A"), st.Roller("B")], section=section)
    late = sympy.Piecewise((1, st.t >= 2), (0, True))
    lines = chains(st.solve(beam, [st.Couple("B", late)]), "states")
    stages = [(line, limits) for line, limits in lines if line.startswith("f")]
    assert stages
    for line, limits in stages:
        shown = read(sides(line)[0][1])
        for t in (1, 3):
            if not limits or (t > 2) == (r"\ge" in limits):
                assert shown({"t": t}).value == (t > 2)


def test_results_and_explanations_can_be_pickled():
    beam, loads, _ = MODELS["continuous"]
    sag, elastic = st.Displacement("E", "y"), st.solve(beam, loads)
    sections = [
        st.PowerLaw(7, 0.5, 2),
        st.PowerLaw(EJ, "1/3", 1),
        st.Viscoelastic(st.Maxwell(1, 2), 1),
        st.PowerLaw(st.Maxwell(1, 2), "1/3", 2),
    ]
    supports = [st.Fixed("A"), st.Roller("B")]
    solutions = [
        st.solve(chain([0, 4, 5], supports, section=section), [st.Distributed("A-B", qy=-3)])
        for section in sections
    ]
    for result in (
        *solutions,
        st.solve(chain([0, l], supports), [st.Distributed("A-B", qy=-q)]),
        st.influence_line(beam, sag, ["A-B"]),
        st.elastic_weights(elastic, list("ABC")),
        st.reciprocity(beam, loads[:1], loads[1:]),
    ):
        steps = st.explain(result)
        assert pickle.loads(pickle.dumps(steps)).html == steps.html
        assert st.explain(pickle.loads(pickle.dumps(result))).html == steps.html
    stepped = st.step_in_time(solutions[2].structure, [st.Force("C", fy=sympy.sin(st.t))], [1])
    for result in (st.solve_numeric(*MODELS["portal"][:2]), stepped):
        turn = st.Rotation("B")
        assert result[turn] == pickle.loads(pickle.dumps(result))[turn]


def test_quantities_that_would_share_a_symbol_are_told_apart():
    solution = st.solve(
        chain([0, 4, 8], [st.Fixed("A"), st.Roller("C")], ["B"]), [st.Force("B", fy=-1)]
    )
    asked = (
        st.Moment("A-B", 0),
        st.Moment("A-B", 2),
        *(st.Rotation((m, "B")) for m in ("A-B", "B-C")),
    )
    shown = text(solution, *asked)
    assert all(
        name in shown
        for name in (
            "M_{K1} &= -4",
            r"M_{K2} &= -4 + 1 \cdot 2 = -2",
            r"\varphi_{BA} &=",
            r"\varphi_{BC} &=",
        )
    )
    read_back(solution, *asked)


def test_a_sloping_roller():
    roller = st.Roller("B", along=(4, 3))
    loads = [st.Settlement("B", dy=-0.01), st.Force(("A-B", 2), fy=-8)]
    shown = text(st.solve(chain([0, 4], [st.Pinned("A"), roller]), loads), st.Rotation("A"))
    assert r"4 \, H_{B} + 3 \cdot 4 &= 0" in shown
    assert r"- \left(-0.25\right) \cdot \left(-0.01\right) && \quad (R_{B})" in shown
    clamped = chain([0, 4], [st.Fixed("A"), roller], section=st.Elastic(100, 100))
    assert "equals its settlement" not in text(st.solve(clamped, loads, [st.Reaction("B", "y")]))


def test_a_symbol_that_is_given_a_negative_value():
    force = sympy.Symbol("F", real=True)
    solution = st.solve(chain([0, 4], [st.Fixed("A")]), [st.Force("B", fy=force)])
    assert "for positive values of the symbols" in text(solution)
    assert (
        "The movement is" not in st.explain(solution, st.Rotation("B"), values={force: -5}).markdown
    )
    assert read_back(solution, st.Rotation("B"), values={force: -5})["table extremes"] == 1


def test_a_truss_superposes_its_axial_forces():
    assert "N = N_P + N_{1} X_{1}" in text(st.solve(*MODELS["truss"][:2]))


def test_the_creep_function_of_a_power_law_is_not_called_its_strain():
    bar = chain([0, 1], [st.Fixed("A")], section=st.PowerLaw(st.Maxwell(100, 200), "1/3", 1))
    assert r"which is $\varepsilon^{N}$ under" in text(st.solve(bar, [st.Couple("B", 1)])).replace(
        "N }", "N}"
    )
