"""Input that is legal and surely not meant gets a warning with the mend. Sound input gets none."""

import warnings

import pytest
import sympy
from examples import UNIT, a, chain, l, q, ring
from gallery import MODELS

import statika as st

both_solvers = pytest.mark.parametrize("solve", [st.solve, st.solve_numeric])
x, s = sympy.symbols("x s")
PROPPED = [st.Fixed("A"), st.Roller("B")]
SIMPLE = chain([0, 6], [st.Pinned("A"), st.Roller("B")])
DOWN = [st.Force("B", fy=-10)]
SLIDE = st.Joint("A-B", "B", "N")


def built(nodes, members, supports, **others):
    beams = [st.Beam(*ends) if isinstance(ends, str) else ends for ends in members]
    return st.Structure(
        dict(zip("ABCDE", nodes, strict=False)), beams, supports, section=UNIT, **others
    )


def sloping(middle, section=UNIT, hinges=()):
    return chain([(0, 0), middle, (6, 2)], [st.Pinned("A"), st.Pinned("C")], hinges, section)


def arch(section, *others):
    rib = st.Parabola("A", "B", (3, 2), section)
    return built([(0, 0), (6, 0)], [rib, *others], [st.Pinned("A"), st.Roller("B")])


def on_rollers(*supports, end=(6, 2)):
    return chain([(0, 0), (3, 4), end], [st.Pinned("A"), *supports])


def column_under(top, beam="AB"):
    return built([(0, 0), (6, 0), top, (3, -3)], [beam, "DC"], [st.Fixed("A"), st.Fixed("D")])


DOUBTFUL = {
    "column under a beam": (
        column_under((3, 0)),
        DOWN,
        r"Node 'C' lies on Beam.*split.*support, a hinge.*\(member, s\).*At\(x=",
    ),
    "column under a parabola": (
        column_under((2, "8/3"), st.Parabola("A", "B", through=(3, 3))),
        DOWN,
        "Node 'C' lies on Parabola",
    ),
    "a semi-rigid joint on a pin": (
        chain([0, 6], [st.Pinned("A"), st.Roller("B")], [st.Joint("A-B", "A", "M", 100)]),
        DOWN,
        "works as a plain hinge",
    ),
    "a rounded shear release": (
        sloping((2, 0.667), st.Elastic(1, 100), [st.Joint("A-B", "B", "T")]),
        DOWN,
        "rounding",
    ),
    "a rounded roller past an axial release": (
        chain([(0, 0), (3, 1), (5, 1)], [st.Fixed("A"), st.Roller("C", (1, 0.333))], [SLIDE]),
        DOWN,
        "of a mechanism",
    ),
    "column under an arch": (
        column_under((3, 3), st.Arc("A", "B", through=(3, 3))),
        DOWN,
        "Node 'C' lies on Arc",
    ),
    "nodes coincide": (column_under((6, 0)), DOWN, "Nodes 'B' and 'C' lie at one point"),
    "members overlap": (
        built([(0, 0), (4, 0), (6, 0)], ["AB", "AC"], [st.Fixed("A")]),
        DOWN,
        "overlap",
    ),
    "a member twice": (built([(0, 0), (4, 3)], ["AB", "BA"], [st.Fixed("A")]), DOWN, "overlap"),
    "spring at a hinge": (
        chain([0, 3, 6], [st.Fixed("A"), st.Spring("B", km=50), st.Roller("C")], ["B"]),
        DOWN,
        r"km has no effect, for every member is hinged.*Joint\('A-B', 'B', 'M', stiffness=50\)",
    ),
    "spring beside a support": (
        chain([0, 3], [*PROPPED, st.Spring("B", ky=5)]),
        DOWN,
        "ky has no effect",
    ),
    "rounded node": (
        sloping((2, 0.667)),
        DOWN,
        "Node 'B' lies .* rounding.*fractions.*hinges at.*At.*Parabola",
    ),
    "coarsely rounded node": (sloping((2, 0.67)), DOWN, "rounding"),
    "node rounded to one decimal": (
        chain([(0, 0), (1, 0.3), (3, 1)], [st.Pinned("A"), st.Pinned("C")]),
        DOWN,
        "rounding",
    ),
    "column under a rafter": (
        built([(0, 0), (6, 2), (2, 0.7), (2, -3)], ["AB", "DC"], [st.Fixed("A"), st.Fixed("D")]),
        DOWN,
        "Node 'C' lies on",
    ),
    "rounded hinge": (sloping((2, 0.667), st.Elastic(1, 100), ["B"]), DOWN, "rounding"),
    "rounded roller": (on_rollers(st.Roller("C", (-0.333, 1))), DOWN, "'C'.* of a mechanism"),
    "roller at a rounded node": (
        on_rollers(st.Roller("C", (-1, 3)), end=(5, 1.667)),
        DOWN,
        "of a mechanism",
    ),
    "two rounded rollers": (
        on_rollers(st.Roller("B", (-1.333, 1)), st.Roller("C", (-0.333, 1))),
        DOWN,
        "of a mechanism",
    ),
    "rounded roller past a hinge": (
        chain([(-2, 0), (0, 0), (3, 1)], [st.Fixed("A"), st.Roller("C", (-0.33, 1))], ["B"]),
        DOWN,
        "of a mechanism",
    ),
    "unnamed line load": (SIMPLE, [st.Distributed("A-B", -10)], "without a name is qx.*Write qy="),
    "unnamed force": (SIMPLE, [st.Force(("A-B", 2), -10)], "without a name is fx.*Write fy="),
    "hinges with values": (
        chain([0, 3, 6], [st.Fixed("A"), st.Roller("C")], {"B": 1000}),
        DOWN,
        r"hinges takes a list.*\(1000\) have no effect.*Joint\(member, node, 'M'",
    ),
}
WITH_SYMBOLS = {
    "x in a stiffness": (
        chain([0, 4], PROPPED, section=st.Elastic(1000 * ((8 - x) / 4) ** 3)),
        [st.Distributed("A-B", qy=-10)],
        r"symbol x is taken as a constant.*st\.s,.*st\.slope",
    ),
    "phi on a parabola": (
        arch(st.Elastic(1 / sympy.cos(sympy.Symbol("phi")))),
        DOWN,
        r"symbol phi is taken as a constant.*is st\.slope",
    ),
    "a namesake in an assumption": (
        built([(0, 0), (l, 0)], ["AB"], PROPPED, assume=[a < sympy.Symbol("l")]),
        DOWN,
        "both named l",
    ),
    "s in a load": (SIMPLE, [st.Distributed("A-B", qy=-2 * s)], "symbol s is taken as a constant"),
    "x in a temperature": (SIMPLE, [st.Temperature("A-B", 1e-5, x, x)], "symbol x is taken"),
    "namesakes": (
        chain([0, 4], PROPPED),
        [st.Distributed("A-B", qy=-q), st.Distributed("A-B", qy=sympy.Symbol("q"))],
        "Two different symbols are both named q",
    ),
    "two spellings": (
        SIMPLE,
        [st.Couple("A", sympy.Symbol("phi")), st.Couple("B", sympy.Symbol("varphi"))],
        "phi and varphi are different, but are printed alike",
    ),
    "two subscripts": (
        SIMPLE,
        [st.Distributed("A-B", qy=sympy.symbols("q1 q_1"))],
        "q1 and q_1 are different",
    ),
    "a rounded roller under multiples": (
        chain([(0, 0), (3 * l, l)], [st.Pinned("A"), st.Roller("B", (-0.333, 1))]),
        DOWN,
        "of a mechanism",
    ),
    "a t of one's own": (
        chain([0, 4], PROPPED, section=st.Viscoelastic(st.Maxwell(1, 2), sympy.Symbol("t") ** 3)),
        [st.Couple("B", 1)],
        r"beside the time, st\.t",
    ),
    "a rounded multiple": (
        chain([(0, 0), (2 * l, 0.667 * l), (6 * l, 2 * l)], [st.Pinned("A"), st.Pinned("C")]),
        DOWN,
        "rounding",
    ),
    "a column at a": (
        built([(0, 0), (l, 0), (a, 0), (a, -3)], ["AB", "DC"], [st.Fixed("A"), st.Fixed("D")]),
        DOWN,
        "Node 'C' lies on",
    ),
    "a symbolic column": (
        built([(0, 0), (2 * l, 0), (l, 0), (l, -q)], ["AB", "DC"], [st.Fixed("A"), st.Fixed("D")]),
        DOWN,
        "Node 'C' lies on",
    ),
}


@both_solvers
@pytest.mark.parametrize("name", DOUBTFUL)
def test_a_doubt_is_raised_at_the_users_line(solve, name):
    structure, loads, message = DOUBTFUL[name]
    with pytest.warns(st.ModelWarning, match=message) as caught:
        solve(structure, loads)
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize("name", [*DOUBTFUL, *WITH_SYMBOLS])
def test_the_steps_show_it_in_their_own_language(name, monkeypatch):
    structure, loads, message = (DOUBTFUL | WITH_SYMBOLS)[name]
    with pytest.warns(st.ModelWarning, match=message) as english:
        solution = st.solve(structure, loads)
    steps = st.explain(solution, lang="pl")
    monkeypatch.setenv("STATIKA_LANG", "pl")
    with pytest.warns(st.ModelWarning) as polish:
        st.solve(structure, loads)
    assert str(polish[0].message) != str(english[0].message)
    assert steps._step("structure")[0].text == str(polish[0].message)
    assert 'class="notice"' in steps["structure"].html
    assert "> **Uwaga.**" in steps.markdown
    assert r"\begin{quote}\textbf{Uwaga.}" in steps.latex


def test_the_other_ways_in_warn_too():
    structure, loads, message = DOUBTFUL["column under a beam"]
    for ask in (
        lambda: st.explain(st.influence_line(structure, st.Reaction("A", "y"), ["A-B"])),
        lambda: st.explain(st.reciprocity(structure, loads, loads)),
    ):
        with pytest.warns(st.ModelWarning, match=message):
            assert "Warning." in ask().markdown
    with pytest.warns(st.ModelWarning, match=message):
        st.step_in_time(structure, loads, [1])


def test_a_namesake_in_a_question():
    solution = st.solve(chain([0, l], [st.Fixed("A")]), DOWN)
    with pytest.warns(st.ModelWarning, match="both named l"):
        solution[st.Moment("A-B", sympy.Symbol("l") / 2)]


def test_a_lookalike_in_a_question():
    solution = st.solve(chain([0, sympy.Symbol("l1", positive=True)], [st.Fixed("A")]), DOWN)
    with pytest.warns(st.ModelWarning, match="l1 and l_1 are different"):
        solution[st.Moment("A-B", sympy.Symbol("l_1") / 2)]


def test_a_doubtful_model_is_solved_as_it_stands():
    with pytest.warns(st.ModelWarning):
        kinked = st.solve(sloping((2, 0.667)), DOWN)
    assert kinked[st.Reaction("A", "x")] == 40000
    assert st.solve(sloping((2, "2/3")), DOWN)[st.Moment("A-B", "B")] == sympy.Rational(40, 3)


def crossed():
    bars = [st.Bar(*ends, st.Elastic(EA=1)) for ends in ("AB", "BC", "CD", "DA", "AC", "BD")]
    return built([(0, 0), (4, 0), (4, 4), (0, 4)], bars, [st.Pinned("A"), st.Roller("B")])


SOUND = {
    **{name: problem[:2] for name, problem in MODELS.items()},
    "a tied parabola": (
        arch(st.Elastic(1 / sympy.cos(st.slope)), st.Bar("A", "B", name="tie")),
        DOWN,
    ),
    "a load in st.s": (SIMPLE, [st.Distributed("A-B", qy=-2 * st.s)]),
    "a semi-rigid joint on a clamp": (chain([0, 6], PROPPED, [st.Joint("A-B", "A", "M", 9)]), DOWN),
    "a rounded node at an axial release": (sloping((2, 0.667), hinges=[SLIDE]), DOWN),
    "a rounded node at an axial spring": (
        sloping((2, 0.667), hinges=[st.Joint("A-B", "B", "N", 100)]),
        DOWN,
    ),
    "a sound roller past an axial release": (
        chain([(0, 0), (3, 1), (5, 1)], [st.Fixed("A"), st.Roller("C", (-0.333, 1))], [SLIDE]),
        DOWN,
    ),
    "nodes at 0, a, l": (chain([0, a, l], [st.Pinned("A"), st.Roller("C")]), DOWN),
    "a column assumed to stand apart": (
        built(
            [(0, 0), (l, 0), (a, 0), (a, -3)],
            ["AB", "DC"],
            [st.Fixed("A"), st.Fixed("D")],
            assume=[l < a],
        ),
        DOWN,
    ),
    "crossed diagonals": (crossed(), DOWN),
    "a rod in a tube": (
        built(
            [(0, 0), (2, 0)],
            [st.Bar("A", "B", st.Elastic(EA=k), f"{k}") for k in (1, 2)],
            [st.Pinned("A"), st.Roller("B")],
        ),
        [st.Force("B", fx=3)],
    ),
    "a ring of two halves": (ring(2), [st.Force("T", fy=-1)]),
    "a node given exactly": (sloping((2, "2/3")), DOWN),
    "a node as Python computes it": (sloping((2, 2 / 3)), DOWN),
    "a rounded node that does no harm": (sloping((2, 0.667), st.Elastic(1, 100)), DOWN),
    "a rounded node on a roller": (
        chain([(0, 0), (2, 0.667), (6, 2)], [st.Pinned("A"), st.Roller("C")]),
        DOWN,
    ),
    "a roller on a slope": (on_rollers(st.Roller("C", (0.866, 0.5))), DOWN),
    "a steep roller given exactly": (on_rollers(st.Roller("C", (-33, 100))), DOWN),
    "a rounded roller beside a level one": (
        on_rollers(st.Roller("B"), st.Roller("C", (-0.333, 1))),
        DOWN,
    ),
    "a rounded roller before a sound one": (
        on_rollers(st.Roller("B", (-1.333, 1)), st.Roller("C", (1, 0.5))),
        DOWN,
    ),
    "a rounded roller beside a spring": (
        on_rollers(st.Spring("A", km=5), st.Roller("C", (-0.333, 1))),
        DOWN,
    ),
    "numbered loads": (SIMPLE, [st.Distributed("A-B", qy=sympy.symbols("q1 q_2"))]),
    "a low gable": (chain([(0, 0), (5, 0.5), (10, 0)], [st.Pinned("A"), st.Pinned("C")]), DOWN),
    "wind on a column": (chain([(0, 0), (0, 3)], [st.Fixed("A")]), [st.Distributed("A-B", 2)]),
    "a named axial load": (SIMPLE, [st.Distributed("A-B", qx=-10)]),
    "both components": (SIMPLE, [st.Force("B", 3, -4)]),
    "a load at x": (SIMPLE, [st.Force(("A-B", x), fy=-1)]),
    "a span of s": (chain([0, s], PROPPED), [st.Distributed("A-B", qy=-1 / s)]),
    "a spring that works": (chain([0, 3], [st.Pinned("A"), st.Spring("A", km=50)]), DOWN),
}


@pytest.mark.parametrize("name", SOUND)
def test_a_sound_model_gets_no_warning(name):
    with warnings.catch_warnings(record=True, action="always") as caught:
        steps = st.explain(st.solve(*SOUND[name]))
    assert not caught
    assert 'class="notice"' not in steps["structure"].html


def test_nodes_in_an_undecided_order_get_the_error_alone():
    with pytest.raises(st.ModelError, match="cannot be decided"):
        st.solve(chain([a, 2, l], [st.Pinned("A"), st.Roller("C")]), DOWN)
