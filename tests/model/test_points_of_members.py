"""Supports and hinges at points of members, against the same problems typed with nodes."""

import math
import pickle
import random
from copy import deepcopy
from dataclasses import replace
from fractions import Fraction

import pytest
import sympy
from examples import EJ, UNIT, P, R, Rib, a, b, chain, l, q, same
from random_models import assert_agree, model, place, quantities, rich_model
from readback.reader import read_back

import statika as st
from statika.show.plot import lay_out

x, f = sympy.symbols("x f", positive=True)
SOLVERS = [st.solve, st.solve_numeric]
PINS = [st.Pinned("A"), st.Pinned("B")]
PROP, HINGE = ("A-B", 4), ("A-B", 6)


def beam(supports, hinges=(), length=10, section=UNIT, **keywords):
    nodes = {"A": (0, 0), "B": (length, 0)}
    return st.Structure(nodes, [st.Beam("A", "B")], supports, hinges, section, **keywords)


def gerber(section=UNIT):
    return beam([st.Fixed("A"), st.Roller(PROP), st.Roller("B")], [HINGE], section=section)


def gerber_by_nodes(section=UNIT):
    supports = [st.Fixed("A"), st.Roller("B"), st.Roller("D")]
    return chain([0, 4, 6, 10], supports, ["C"], section)


LOADS = [
    st.Distributed("A-B", qy=(0, -8), span=(1, 9)),
    st.Force(("A-B", 7.5), fy=-3),
    st.Force(HINGE, fy=-2),
    st.Couple(HINGE, 5, side="before"),
    st.Settlement(PROP, dy=-2),
    st.Temperature("A-B", "0.01", 0, 3 * st.s, depth=1),
]
LOADS_BY_NODES = [
    st.Distributed("A-B", qy=(0, -3), span=(1, 4)),
    st.Distributed("B-C", qy=(-3, -5)),
    st.Distributed("C-D", qy=(-5, -8), span=(0, 3)),
    st.Force(("C-D", 1.5), fy=-3),
    st.Force("C", fy=-2),
    st.Couple(("B-C", "C"), 5),
    st.Settlement("B", dy=-2),
    *(
        st.Temperature(name, "0.01", 0, 3 * (st.s + start), depth=1)
        for name, start in (("A-B", 0), ("B-C", 4), ("C-D", 6))
    ),
]
KINK = st.Rotation(HINGE, side="after") - st.Rotation(HINGE, side="before")
TWINS = {
    st.Reaction(PROP, "y"): st.Reaction("B", "y"),
    st.Moment("A-B", "A"): st.Moment("A-B", "A"),
    st.Moment("A-B", 7): st.Moment("C-D", 1),
    st.Moment("A-B", 6, side="before"): st.Moment("B-C", "C"),
    st.Shear("A-B", 4, side="before"): st.Shear("A-B", "B"),
    st.Shear("A-B", 4): st.Shear("B-C", "B"),
    st.Shear("A-B", st.At(x=10)): st.Shear("C-D", "D"),
    st.Displacement(HINGE, "y"): st.Displacement("C", "y"),
    st.Rotation(PROP): st.Rotation("B"),
    KINK: st.Rotation(("C-D", "C")) - st.Rotation(("B-C", "C")),
}


@pytest.mark.parametrize("solver", SOLVERS)
def test_a_gerber_beam_is_the_one_with_nodes(solver):
    typed, plain = solver(gerber(), LOADS), st.solve(gerber_by_nodes(), LOADS_BY_NODES)
    assert_agree([typed[one] for one in TWINS], [plain[other] for other in TWINS.values()])
    assert typed.structure == gerber() and typed.loads == tuple(LOADS) and typed.degree == 1
    assert list(typed.reactions())[3:] == [st.Reaction(PROP, "y"), st.Reaction("B", "y")]
    starts = {"A-B": 0, "B-C": 4, "C-D": 6}
    for diagram in ("M", "T", "deflection"):
        for found, twin in zip(
            typed.extremes(diagram, "A-B"), plain.extremes(diagram), strict=True
        ):
            assert found.member == "A-B"
            assert_agree(found[1:], [twin.s + starts[twin.member], twin.value])


def test_a_symbol_gives_the_function_along_the_whole_member():
    solution = st.solve(gerber(), LOADS)
    for ask in (
        lambda s: st.Shear("A-B", s),
        lambda s: st.Shear("A-B", s, side="before"),
        lambda s: st.Displacement(("A-B", s), "y"),
        lambda s: st.Moment("A-B", s) + st.Reaction(PROP, "y"),
    ):
        function = solution[ask(x)]
        for s in (sympy.Rational(k, 2) for k in (1, 8, 11, 12, 15, 19)):
            assert function.subs(x, s) == solution[ask(s)]
    simple = beam([st.Pinned("A"), st.Roller(("A-B", 8))])
    assert st.solve(simple, [st.Force("B", fy=-4)])[st.Moment("A-B", x)] == sympy.Piecewise(
        (-x, x < 8), (4 * x - 40, True)
    )


def test_redundants_and_states_are_in_the_users_terms():
    for named in (st.Reaction(PROP, "y"), st.Shear("A-B", 4, "before"), st.Moment("A-B", 2.5)):
        solution = st.solve(gerber(), LOADS, redundants=[named])
        assert solution.redundants == (named,) and (solution[named],) == solution.X
        assert solution.unit_states[0][named] == 1 and solution.load_state[named] == 0
        check = solution.check()
        assert check.gaps == (0,) and solution.check(check.redundants).gaps == (0,)
    spans = beam([st.Pinned("A"), st.Roller(PROP), st.Roller(("A-B", 7)), st.Roller("B")])
    solution = st.solve(spans, [st.Distributed("A-B", qy=-1)])
    assert {r.points[0] for r in solution.redundants} == {PROP, ("A-B", 7)}
    assert tuple(solution[r] for r in solution.redundants) == solution.X


def propped(seed, make):
    """A random problem with supports added inside its members, and the same without them."""
    rng = random.Random(seed)
    for attempt in range(1000 * seed, 1000 * seed + 100):
        structure, loads = make(attempt)
        beams = [m.name for m in structure.members if not isinstance(m, st.Bar)]
        names = rng.choices(beams, k=rng.randint(1, 2)) if beams else []
        points = list(dict.fromkeys((name, place(rng, structure, name)) for name in names))
        added = [rng.choice([st.Roller(at), st.Spring(at, kx=40, km=90)]) for at in points]
        more = replace(structure, supports=[*structure.supports, *added])
        try:
            if added:
                return structure, more, loads, added, st.solve_numeric(more, loads)
        except st.ModelError as error:
            assert "EA" in str(error), error
    raise AssertionError


@pytest.mark.parametrize(
    ("seed", "make"), [(i, model) for i in range(30)] + [(i, rich_model) for i in range(12)]
)
def test_a_support_inside_acts_as_its_reaction_does(seed, make):
    bare, structure, loads, added, numeric = propped(seed, make)
    exerted = []
    for support in added:
        fx, fy, m = (numeric[st.Reaction(support.node, axis)] for axis in "xym")
        exerted += [st.Force(support.node, fx, fy), st.Couple(support.node, m)]
    free, asked = st.solve_numeric(bare, [*loads, *exerted]), quantities(bare, seed)
    assert_agree([numeric[item] for item in asked], [free[item] for item in asked], 1e-7)
    for support, force in zip(added, exerted[::2], strict=True):
        spring = isinstance(support, st.Spring)
        moved = free[st.Displacement(support.node, "x" if spring else "y")]
        assert moved == pytest.approx(-force.fx / 40 if spring else 0, abs=1e-6)
    name = added[0].node[0]
    assert_agree(*([o.value for o in s.extremes("M", name)] for s in (numeric, free)), 1e-6)
    if seed < 8 and make is model:
        exact = st.solve(structure, loads)
        assert_agree([exact[item] for item in asked], [free[item] for item in asked], 1e-7)


def test_a_support_at_a_symbolic_distance():
    overhung = beam([st.Pinned("A"), st.Roller(("A-B", a))], length=l, section=st.Elastic(EJ))
    solution = st.solve(overhung, [st.Distributed("A-B", qy=-q)])
    assert same(solution[st.Reaction(("A-B", a), "y")], q * l**2 / (2 * a))
    assert same(solution[st.Moment("A-B", (a + l) / 2)], -q * (l - a) ** 2 / 8)
    tip = st.solve(overhung, [st.Force("B", fy=-P)])[st.Displacement("B", "y")]
    assert same(tip, -P * l * (l - a) ** 2 / (3 * EJ))
    with pytest.raises(st.ModelError, match=r"on which side of it l/2 lies.*assume"):
        st.solve(overhung, [st.Force(("A-B", l / 2), fy=-P)])
    inside = st.solve(replace(overhung, assume=[l < 2 * a]), [st.Force(("A-B", l / 2), fy=-P)])
    assert same(inside[st.Reaction(("A-B", a), "y")], P * l / (2 * a))


def test_extremes_of_one_member_among_several():
    structure = chain([0, a + b, a + b + l], [st.Pinned("A"), st.Roller(("A-B", a))])
    solution = st.solve(structure, [st.Force("C", fy=-P)])
    low = solution.extremes("M", "A-B").min
    assert low[:2] == ("A-B", a) and same(low.value, -P * (b + l))
    overhangs = chain(
        [0, a + l + b, a + l + b + 1], [st.Pinned(("A-B", a)), st.Roller(("A-B", a + l))]
    )
    solution = st.solve(overhangs, [st.Force("A", fy=-P), st.Force("B", fy=-P)])
    with pytest.raises(st.ModelError, match="values"):
        solution.extremes("M", "A-B")
    assert solution.extremes("M", "A-B", {a: 1, b: 2, l: 5}).min[1:] == (a + l, -P * b)


def test_three_hinged_arches():
    nodes, crown = {"A": (0, 0), "B": (l, 0)}, ("arch", st.At(x=l / 2))
    arch = st.Structure(nodes, [st.Parabola("A", "B", (l / 2, f), name="arch")], PINS, [crown])
    solution = st.solve(arch, [st.Distributed("arch", qy=-q, per="projection")])
    assert solution[st.Reaction("A", "x")] == q * l**2 / (8 * f)
    assert solution[st.Moment("arch", st.At(x=x))] == 0
    nodes = {"A": (-R, 0), "B": (R, 0)}
    for arc in (st.Arc("A", "B", (0, R)), st.Arc("A", "B", center=(0, 0), clockwise=True)):
        for s in (sympy.pi * R / 2, st.At(x=0), st.At(y=R)):
            half = st.Structure(nodes, [arc], PINS, [("A-B", s)])
            solution = st.solve(half, [st.Force(("A-B", st.At(x=0)), fy=-P)])
            assert solution[st.Reaction("A", "x")] == P / 2
            moment = solution[st.Moment("A-B", 3 * sympy.pi * R / 4)]
            assert same(moment, -P * R * (sympy.sqrt(2) - 1) / 2)


def test_a_hinge_at_any_distance_along_an_arc():
    half = st.Structure({"A": (-3, 0), "B": (3, 0)}, [st.Arc("A", "B", (0, 3))], PINS, [("A-B", 2)])
    solution = st.solve(half, [st.Force(("A-B", 7), fy=-1)])
    left = (1 + math.cos(7 / 3)) / 2
    assert not solution.exact
    assert_agree([solution[st.Reaction("A", "x")]], [left * math.tan(1 / 3)], 1e-12)


class Cubic(Rib):
    def trace(self, start, end):
        u = self.parameter
        return (end[0] - start[0]) * u, 12 * u * (1 - u**2)


@pytest.mark.parametrize("solver", SOLVERS)
def test_a_hinge_in_any_curve(solver):
    nodes, hinge = {"A": (0, 0), "B": (12, 0)}, ("A-B", st.At(x=6))
    arch = st.Structure(nodes, [Cubic("A", "B")], PINS, [hinge])
    solution = solver(arch, [st.Force(("A-B", st.At(x=9)), fy=-18)])
    found = solution[st.Reaction("A", "x")], solution[st.Moment("A-B", st.At(x=3))]
    assert_agree(found, [4.5 * 6 / 4.5, 4.5 * 3 - 6 * 45 / 16])


@pytest.mark.parametrize("solver", SOLVERS)
def test_a_hinge_at_an_end_is_that_of_one_member(solver):
    nodes = {"A": (0, 0), "B": (4, 0), "C": (8, 0), "D": (4, -3)}
    members = [st.Beam("A", "B"), st.Beam("B", "C"), st.Beam("D", "B")]
    frame = st.Structure(nodes, members, list(map(st.Fixed, "ACD")), section=UNIT)
    twin = replace(frame, members=[*members[:2], st.Beam("D", "B", hinged="end")])
    loads = [st.Distributed("A-B", qy=-3)]
    for s in ("B", 3, st.At(y=0)):
        found = solver(replace(frame, hinges=("D-B", s)), loads).reactions()
        assert_agree(found.values(), st.solve(twin, loads).reactions().values())


def test_joints_and_hinged_ends_stay_at_the_ends():
    joint = st.Joint("A-B", "B", "M", 3)
    typed = beam([st.Fixed("A"), st.Roller(PROP), st.Fixed("B")], [joint])
    typed = replace(typed, members=[st.Beam("A", "B", hinged="start")])
    supports = [st.Pinned("A"), st.Roller("B"), st.Fixed("C")]
    plain = chain([0, 4, 10], supports, [st.Joint("B-C", "C", "M", 3)])
    found = st.solve(typed, [st.Force(("A-B", 7), fy=-1)])[st.Reaction("B", "m")]
    assert found == st.solve(plain, [st.Force(("B-C", 3), fy=-1)])[st.Reaction("C", "m")]


def test_influence_lines_on_either_way():
    line = st.influence_line(gerber(), st.Reaction(PROP, "y"), "A-B")
    twin = st.influence_line(gerber_by_nodes(), st.Reaction("B", "y"), ["A-B", "B-C", "C-D"])
    assert isinstance(line, st.InfluenceLine) and line.quantity == st.Reaction(PROP, "y")
    assert line.pieces == twin.pieces and line(7) == twin(7) and line.structure == gerber()
    assert line.under(LOADS[:4]) == twin.under(LOADS_BY_NODES[:6])
    longer = chain([0, 10, 12], [st.Pinned("A"), st.Roller(("A-B", 8))])
    back = st.influence_line(longer, st.Reaction(("A-B", 8), "y"), ["B-C", "A-B"])
    assert [back(s) for s in (0, 4, 10)] == [sympy.Rational(3, 2), 1, sympy.Rational(1, 4)]


def test_reciprocity_weights_and_sizing():
    pair = st.reciprocity(gerber(), LOADS[:4], [st.Settlement(PROP, dy=1)])
    twin = st.reciprocity(gerber_by_nodes(), LOADS_BY_NODES[:6], [st.Settlement("B", dy=1)])
    assert pair.works == twin.works and pair.solutions[0].loads == tuple(LOADS[:4])
    assert {work.load.points[0][0] for side in pair.terms for work in side} == {"A-B"}
    typed, plain = st.solve(gerber(), LOADS), st.solve(gerber_by_nodes(), LOADS_BY_NODES)
    points = ("A", PROP, HINGE, ("A-B", 8), "B")
    weights = st.elastic_weights(typed, points)
    assert weights.points == points
    assert weights.weights == st.elastic_weights(plain, [*"ABC", ("C-D", 2), "D"]).weights
    overhung = st.solve(beam([st.Pinned("A"), st.Roller(HINGE)]), [st.Force("B", fy=-2)])
    found = st.critical_section(overhung, st.Shape.rectangle(a, 2 * a), a, 100)
    assert found[:3] == ("A-B", 6, -8)
    for result in (pair, weights):
        assert "C-D" in st.explain(result).markdown


def test_other_laws():
    asked, twin = st.Reaction(PROP, "y"), st.Reaction("B", "y")
    creeping = st.Viscoelastic(st.Maxwell(E=1, viscosity=2), inertia=9)
    typed = st.solve(gerber(creeping), LOADS[:5])
    plain = st.solve(gerber_by_nodes(creeping), LOADS_BY_NODES[:7])
    assert isinstance(typed, st.TimeSolution) and typed[asked] == plain[twin]
    assert typed.long_term(asked) == plain.long_term(twin)
    assert typed.at(1)[st.Moment("A-B", 7)] == plain.at(1)[st.Moment("C-D", 1)]
    history = st.History(LOADS[:5], [(0, 1), (1, 1)])
    stepped = st.step_in_time(gerber(creeping), [history], [0, 1])[asked]
    assert_agree(stepped, [plain[twin].subs(st.t, time) for time in (0, 1)], 1e-6)


def test_a_power_law():
    law = st.PowerLaw(modulus=2, exponent=sympy.Rational(1, 2), inertia=3)
    typed = st.solve(beam([st.Fixed("A"), st.Roller(PROP)], section=law), [st.Force("B", fy=-1)])
    plain = st.solve(
        chain([0, 4, 10], [st.Fixed("A"), st.Roller("B")], (), law), [st.Force("C", fy=-1)]
    )
    assert isinstance(typed, st.PowerLawSolution) and typed.X == plain.X
    assert typed[st.Displacement(("A-B", 7), "y")] == plain[st.Displacement(("B-C", 3), "y")]


def test_a_moving_force_passes_a_support():
    solution = st.solve(
        beam([st.Pinned("A"), st.Roller(PROP)]), [st.Force(("A-B", 2 * st.t), fy=-4)]
    )
    for time in (1, 2, 3):
        assert solution.at(time)[st.Reaction(PROP, "y")] == 2 * time


@pytest.mark.parametrize("copy", [lambda thing: pickle.loads(pickle.dumps(thing)), deepcopy])
def test_copies(copy):
    solution = st.solve(gerber(), LOADS)
    assert copy(gerber()) == gerber() and hash(copy(gerber())) == hash(gerber())
    assert isinstance(copy(solution), st.Solution) and copy(solution)[KINK] == solution[KINK]
    assert copy(st.solve_numeric) is st.solve_numeric
    assert st.solve(replace(gerber(), hinges=[]), []).degree == 2


def test_new_nodes_take_free_names():
    numbered = st.Structure({"1": (0, 0), "2": (6, 0)}, [st.Beam("1", "2")], [st.Fixed(("1-2", 2))])
    assert "3 lies on member 1-2 at the distance $2$ from 1" in (
        st.explain(st.solve(numbered, []), lang="en").markdown
    )
    nodes = {"A": (0, 0), "C": (6, 0), "B": (6, 2)}
    members = [st.Beam("A", "C"), st.Beam("C", "B", name="A-D")]
    solution = st.solve(st.Structure(nodes, members, [st.Fixed(("A-C", 2))]), [st.Force("B", 1)])
    assert solution[st.Moment("A-D", 0)] == -2 and solution[st.Moment("A-C", 1)] == 0


@pytest.mark.parametrize("lang", ["en", "pl"])
def test_the_steps_read_back(lang):
    nodes = {"A": (0, 0), "B": (8, 0)}
    arch = st.Structure(nodes, [st.Parabola("A", "B", (4, 2))], PINS, [("A-B", st.At(x=4))])
    for structure, loads, values in (
        (gerber(), LOADS[:5], None),
        (
            beam([st.Fixed("A"), st.Roller(("A-B", 7.35))], units=("kN", "m")),
            [st.Distributed("A-B", qy=(-1, -4))],
            None,
        ),
        (
            beam([st.Fixed("A"), st.Roller(("A-B", a))], length=l),
            [st.Force("B", fy=-P)],
            {a: 2, l: 3, P: 5},
        ),
        (arch, [st.Force(("A-B", st.At(x=6)), fy=-8)], None),
    ):
        solution = st.solve(structure, loads)
        seen = read_back(solution.plain, lang=lang, values=values)
        assert seen["new node"] == len(solution.plain.structure.nodes) - 2


def test_the_steps_and_drawings_take_the_users_points():
    solution, sag = st.solve(gerber(), LOADS[:5]), st.Displacement(("A-B", 8), "y")
    steps = st.explain(solution, sag, KINK, names={sag: "K"}, check=[st.Reaction(PROP, "y")])
    plain = st.Displacement(("D-B", 2), "y")
    kink = st.Rotation(("D-B", "D")) - st.Rotation(("C-D", "D"))
    twin = st.explain(
        solution.plain, plain, kink, names={plain: "K"}, check=[st.Reaction("C", "y")]
    )
    assert steps.markdown == twin.markdown
    assert lay_out(gerber(), LOADS[:5]) == lay_out(solution, "structure")
    decimal = st.solve(beam([st.Pinned("A"), st.Roller(("A-B", 7.5))]), [st.Force("B", fy=-1)])
    assert "1.333" in st.explain(decimal, lang="en").markdown


def test_a_function_is_worked_out_leg_by_leg():
    solution = st.solve(beam([st.Pinned("A"), st.Roller(("A-B", 8))]), [st.Force("B", fy=-4)])
    legs = st.Moment("A-C", x), st.Moment("C-B", sympy.Symbol("x_1", positive=True))
    steps = st.explain(solution, st.Moment("A-B", x))
    assert steps.markdown == st.explain(solution.plain, *legs).markdown


def test_a_rounded_position_is_the_one_that_it_rounds():
    structure = beam([st.Pinned("A"), st.Roller(("A-B", Fraction(10, 3)))])
    solution = st.solve(structure, [st.Force(("A-B", 10 / 3), fy=-1)])
    assert solution[st.Reaction(("A-B", 10 / 3), "y")] == 1
    sloping = chain([(0, 0), (2, math.sqrt(12))], [st.Pinned("A"), st.Roller(("A-B", 1))])
    assert_agree([st.solve(sloping, [st.Force("B", fy=-1)])[st.Reaction(("A-B", 1), "y")]], [4])


def solved(structure, *loads):
    return lambda solver: solver(structure() if callable(structure) else structure, loads)


TRUSS = st.Structure({"A": (0, 0), "B": (4, 0)}, [st.Bar("A", "B")], PINS)


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (solved(beam([st.Fixed(("A-B", 11))])), r"Fixed\(\('A-B', 11\)\).*11"),
        (solved(beam(PINS, [("A-B", -1)])), "hinges.*-1"),
        (solved(beam(PINS, [("A-B", "C")])), "unknown end"),
        (solved(beam(PINS, [("A-B", st.At(y=0))])), "y"),
        (solved(lambda: beam([st.Fixed(("B-A", 1))])), "Did you mean 'A-B'"),
        (solved(lambda: beam(PINS, [("AB", 1)])), "unknown member 'AB'"),
        (solved(lambda: beam(PINS, [("A-B", 1, 2)])), "point"),
        (solved(lambda: beam([st.Fixed(("A-B", None))])), "position"),
        (solved(beam([st.Fixed(PROP), st.Roller(("A-B", st.At(x=4)))])), "two rigid"),
        (solved(beam([st.Fixed("B"), st.Roller(("A-B", 10))])), "two rigid"),
        (solved(beam([st.Fixed(("A-B", st.t))])), "fixed place"),
        (solved(replace(TRUSS, hinges=[("A-B", 2)])), "pin-ended bar"),
        (solved(beam([st.Fixed(("A-B", "A"))], [("A-B", "A")])), "apart from node 'A'"),
        (solved(beam([st.Pinned("A"), st.Roller("B")], [HINGE])), r"'C' is the point \('A-B', 6\)"),
        (solved(gerber(), st.Couple(HINGE, 1)), "side='before'"),
        (solved(gerber(), st.Force("C", fy=1)), "unknown node 'C'"),
        (solved(gerber(), st.Distributed("A-C", qy=1)), "unknown member 'A-C'"),
        (solved(gerber(), st.Force(("A-B", 12), fy=1)), "12"),
        (solved(gerber(), st.Distributed("A-B", qy=1, span=(7, 2))), r"span=\(7, 2\)"),
        (solved(gerber(), st.Settlement(HINGE, dy=1)), "no support"),
        (solved(beam(PINS), st.Settlement(HINGE, dy=1)), "no support"),
        (lambda solver: solver(gerber(), [])[st.Reaction(("A-B", 3), "y")], "no support"),
        (lambda solver: solver(gerber(), [])[st.Rotation(HINGE)], "side='before'"),
        (lambda solver: solver(gerber(), [])[7], "quantity"),
        (lambda solver: solver(gerber(), []).extremes("M", "A-C"), "unknown member"),
        (lambda solver: st.plot(solver(gerber(), []), names={KINK: "C"}), "Choose another"),
        (lambda _: st.Rotation("A", side="before"), "inside a member"),
        (lambda _: st.Couple(HINGE, 1, side="left"), "'left'"),
    ],
)
def test_bad_input(ask, message, solver):
    with pytest.raises(st.ModelError, match=message):
        ask(solver)
