"""The force method's multiplied diagrams, tables, checks and symmetry, read back."""

from dataclasses import replace
from fractions import Fraction

import pytest
from overlaps import assert_legible
from problems import CASES, solved, values_of
from readback.reader import read_back
from symmetric_models import MODELS, PORTAL, SWAY, line, mirrored

import statika as st
from statika.model.part import symbols_in
from statika.show.document import Picture

pytestmark = pytest.mark.filterwarnings("ignore::statika.ModelWarning")

UNITS = "kN", "m"
CAUSES = [
    *SWAY,
    st.Temperature("B-C", 1.2e-5, top=-10, bottom=30, depth=0.4),
    st.Settlement("D", dy=-0.01),
    st.Misfit("A-B", 0.004),
]


def check(seed, solution, *asked):
    symbols = sorted(symbols_in(solution.structure, solution.loads), key=str)
    values = {symbol: Fraction(17 + 6 * i, 10) for i, symbol in enumerate(symbols)}
    return read_back(solution, *asked, lang=("en", "pl")[seed % 2], values=values)


@pytest.mark.parametrize("degree", [1, 2])
@pytest.mark.parametrize(("kind", "data"), CASES)
def test_random_homework(kind, data, degree):
    solution = solved(kind, data, 40 + degree, degree)
    seen = read_back(solution, lang=("en", "pl")[degree % 2], values=values_of(solution))
    assert seen["table superposed_forces"]
    assert seen["table superposed_reactions"] == 1
    beams = [m.name for m in solution.structure.members if isinstance(m, st.Beam)]
    bent = any(state.carries("M", beams) for state in solution.unit_states)
    assert not bent or seen["alt_multiplied"] >= 2
    assert beams or seen["table bar_products"] >= 2


@pytest.mark.parametrize("name", MODELS)
def test_symmetric_structures(name):
    structure, loads, _, antisymmetric = MODELS[name]
    units = None if name == "symbols" else UNITS
    seen = check(len(name), st.solve(replace(structure, units=units), loads, "symmetric"))
    assert seen["two groups"] == bool(antisymmetric)
    assert seen["group"] == 2 * bool(antisymmetric)
    assert bool(seen["unit of a gap"]) == bool(units)


@pytest.mark.parametrize("seed", [1, 6, 8, 9])
def test_random_symmetric_frames(seed):
    assert check(seed, st.solve(*mirrored(seed), "symmetric"))["two groups"] == 1


@pytest.mark.parametrize("redundants", [None, "symmetric"])
@pytest.mark.parametrize("load", [st.Distributed("B-C", qy=-6), st.Couple(("B-C", 3), 8)])
def test_symmetry_is_noticed_whatever_the_redundants(load, redundants):
    solution = st.solve(PORTAL, [load], redundants)
    assert check(0, solution)["parity of the loads"] == 1
    text = st.explain(solution, lang="en").markdown
    assert ("makes no use of the symmetry" in text) == (redundants is None)
    assert ("This group has no load terms" in text) == (redundants is not None)


def test_each_cause_has_its_own_load_terms():
    solution = st.solve(replace(PORTAL, units=UNITS), CAUSES, "symmetric")
    check(1, solution, st.Displacement("B", "x"))
    text = st.explain(solution, lang="en")["coefficients"].markdown
    for name in (r"\Delta_{1P}", r"\Delta_{1t}", r"\Delta_{3\Delta}", r"\Delta_{3m}"):
        assert name in text
    assert text.count(r"\Delta t &= 30") == 1


LOADS = [
    st.Distributed("A-B", qy=-5, per="projection"),
    st.Distributed("A-B", qx=2, qy=-3),
    st.Distributed("A-B", qy=(-2, -8), span=(1, 4)),
    st.Distributed("A-B", qn=(0, -6), qx=(3, 1), per="projection"),
]


@pytest.mark.parametrize("load", LOADS)
def test_the_numbers_in_a_product_are_worked_out_above_it(load):
    rafter = line([(0, 0), (4, 3)], [st.Fixed("A"), st.Roller("B")], units=UNITS)
    solution, sag = st.solve(rafter, [load]), st.Displacement(("A-B", 2), "y")
    check(0, solution, sag)
    steps = st.explain(solution, sag, lang="en")
    assert "The load across member" in steps["coefficients"].markdown
    assert "the ordinate of $M$ is:" in steps["displacements"].markdown


@pytest.mark.parametrize("name", ["portal", "symbols", "gable", "force on the axis"])
def test_the_multiplied_diagrams_are_legible(name):
    steps = st.explain(st.solve(*MODELS[name][:2], "symmetric"), lang="en")
    blocks = [*steps._step("coefficients"), *steps._step("checks")]
    drawings = [d for block in blocks if isinstance(block, Picture) for d in block.drawings]
    pairs = [drawing for drawing in drawings if "laid flat" in drawing.description]
    assert len(pairs) > 10
    for drawing in pairs:
        assert_legible(drawing)


@pytest.mark.parametrize(
    ("section", "tables"), [(st.Elastic(1200), 1), (st.Elastic(1200, 9000, 4000), 3)]
)
def test_the_forces_that_the_states_draw_are_added_in_tables(section, tables):
    beam = line([(0, 0), (4, 3)], [st.Fixed("A"), st.Roller("B")], section, units=UNITS)
    solution = st.solve(beam, [st.Force(("A-B", 2), 3, -8)])
    assert check(0, solution)["table superposed_forces"] == tables


def test_a_large_structure_says_what_it_leaves_out():
    names = [f"N{i}" for i in range(24)]
    beam = st.Structure(
        {name: (3 * i, 0) for i, name in enumerate(names)},
        [st.Beam(names[i], names[i + 1], name=f"b{i}") for i in range(23)],
        [st.Pinned("N0"), *map(st.Roller, names[1:])],
        section=st.Elastic(EI=1),
    )
    steps = st.explain(st.solve(beam, [st.Distributed("b0", qy=-1)]), lang="en")
    assert "too many pairs of diagrams" in steps["coefficients"].markdown
    assert "left out" in steps["superposition"].markdown
    assert "left out" in steps["sum_check"].markdown


def test_the_plot_of_a_group_state_is_titled_by_its_unknown():
    solution = st.solve(*MODELS["gable"][:2], "symmetric")
    for i, state in enumerate(solution.unit_states, 1):
        assert f"M{i}" in st.plot(state, "M", lang="en").get_label()
