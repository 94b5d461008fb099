"""What has been released stays. ``released.json`` was written from the released code: add to it,
and never take from it."""

import inspect
import json
from fractions import Fraction
from functools import reduce
from pathlib import Path

import pytest
import sympy
from examples import chain
from handbook.page import pages

import statika as st

RELEASED = json.loads(Path(__file__).with_name("released.json").read_text("utf-8"))
# A default that gave a wrong result, and what it is now. Passing the old value still works.
CORRECTED = {("critical_section", "exponent=1"): "exponent=None"}


def spelled(parameter):
    kinds = {parameter.VAR_POSITIONAL: "*", parameter.KEYWORD_ONLY: "*,"}
    text, default = kinds.get(parameter.kind, "") + parameter.name, parameter.default
    if default is parameter.empty:
        return text
    return f"{text}={getattr(default, '__name__', repr(default))}"


@pytest.mark.parametrize("name", RELEASED["calls"])
def test_a_released_call_keeps_its_arguments(name):
    assert name.split(".")[0] in st.__all__
    signature = inspect.signature(reduce(getattr, name.split("."), st))
    now = [spelled(p) for p in signature.parameters.values() if p.name != "self"]
    then = [CORRECTED.get((name, text), text) for text in RELEASED["calls"][name].split()]
    by_position = [text for text in then if not text.startswith("*,")]
    assert now[: len(by_position)] == by_position
    assert set(then) <= set(now)
    assert all("=" in text for text in set(now) - set(then))


def test_the_errors_and_the_time():
    assert issubclass(st.MechanismError, st.ModelError)
    assert issubclass(st.ModelError, ValueError)
    assert str(st.ModelError("any text")) == "any text"
    assert st.t == sympy.Symbol("t", nonnegative=True)


LOADS = [st.Distributed("A-B", qy=-1)]
TURN = st.Rotation("B")
CREEPING = st.Viscoelastic(st.Maxwell(1, 2), 1)


def propped(section=None, supports=None):
    supports = supports or [st.Fixed("A"), st.Roller("B")]
    return chain([0, 4], supports, section=section or st.Elastic(1))


def cantilever(section=None):
    return propped(section, [st.Fixed("A")])


def line(structure):
    return st.influence_line(structure, st.Moment("A-B", 1), ["A-B"])


def column():
    return st.LayeredColumn(3, [st.Viscoelastic(st.Standard(3, 1, 1), 4)], 1)


def critical():
    a = sympy.Symbol("a", positive=True)
    return st.critical_section(st.solve(propped(), LOADS), st.Shape.rectangle(a, a), a, 100)


def cubic():
    a = sympy.Symbol("a", positive=True)
    return st.sizing_cubic(st.Shape.rectangle(a, 2 * a), a, 2, 1, 100, a / 2)


SOLUTION = "structure loads degree exact redundants X unit_states load_state"
ATTRIBUTES = [
    (lambda: st.solve(propped(), LOADS), f"{SOLUTION} flexibility load_terms"),
    (lambda: st.solve(propped(st.PowerLaw(1, "1/3", 1)), LOADS), f"{SOLUTION} equations roots"),
    (lambda: st.solve(propped(CREEPING), LOADS), f"{SOLUTION} flexibility load_terms transform"),
    (lambda: st.solve(propped(CREEPING), LOADS).at(1), "extremes"),
    (lambda: st.solve(propped(), LOADS).check(), "redundants gaps"),
    (lambda: st.solve(propped(), LOADS).extremes("M"), "min max"),
    (lambda: st.solve(propped(), LOADS).extremes("M").max, "member s value"),
    (lambda: st.solve_numeric(propped(), LOADS), "structure loads degree extremes"),
    (lambda: st.step_in_time(propped(CREEPING), LOADS, [1]), "times"),
    (lambda: line(propped()), "quantity load structure x length exact pieces"),
    (lambda: line(propped()).pieces[0], "start end expression"),
    (lambda: line(propped()).extremes().max, "x value"),
    (lambda: line(propped()).areas(), "positive negative"),
    (lambda: st.elastic_weights(st.solve(propped(), LOADS), ["A", "B"]), "points weights"),
    (lambda: st.elastic_weights(st.solve(propped(), LOADS), ["A", "B"]), "deflections"),
    (lambda: st.conjugate_beam(st.solve(propped(), LOADS)), "structure loads"),
    (lambda: st.reciprocity(propped(), LOADS, LOADS), "solutions works terms theorem"),
    (lambda: st.explain(st.solve(propped(), LOADS)), "steps markdown html latex"),
    (lambda: st.Maxwell(1, 2), "creep relaxation"),
    (lambda: st.Shape.rectangle(1, 2), "area height"),
    (lambda: st.StressProfile(st.Shape.rectangle(1, 2), 1, 1).worst, "z normal shear equivalent"),
    (column, "critical_load long_term_critical_load"),
    (lambda: column().domagala_kubik, "moment_shares long_term_critical_load roots"),
    (lambda: column().domagala_kubik, "elastic_sag deflection"),
    (critical, "member s moment shear normal size"),
    (cubic, "alpha beta p q discriminant size"),
]


@pytest.mark.parametrize(("make", "names"), ATTRIBUTES, ids=[names for _, names in ATTRIBUTES])
def test_a_result_keeps_its_attributes(make, names):
    result = make()
    assert [name for name in names.split() if not hasattr(result, name)] == []


N = sympy.Symbol("N", positive=True)
STEPS = {
    "structure forces checks displacements": lambda: (st.solve(cantilever(), LOADS), TURN),
    "structure primary states coefficients redundants forces checks displacements": lambda: (
        st.solve(propped(), LOADS),
        TURN,
    ),
    "structure primary states equations redundants forces checks displacements": lambda: (
        st.solve(propped(st.PowerLaw(1, 0.5, 1)), LOADS),
        TURN,
    ),
    "structure primary states equations redundants": lambda: (
        st.solve(propped(st.PowerLaw(1, N, 1)), LOADS),
    ),
    "structure primary states equations transform inverse forces displacements": lambda: (
        st.solve(propped(CREEPING), LOADS),
        TURN,
    ),
    "structure forces displacements": lambda: (st.solve(cantilever(CREEPING), LOADS), TURN),
    "structure separation forces displacements": lambda: (
        st.solve(propped(st.PowerLaw(st.Maxwell(1, 2), "1/3", 1)), LOADS),
        TURN,
    ),
    "structure idea shape line": lambda: (line(cantilever()),),
    "structure idea primary states coefficients redundants shape line": lambda: (line(propped()),),
    "structure forces weights polygon": lambda: (
        st.elastic_weights(st.solve(propped(), LOADS), ["A", "B"]),
    ),
    "states works": lambda: (st.reciprocity(propped(), LOADS, LOADS),),
}


@pytest.mark.parametrize("names", STEPS)
def test_the_steps_keep_their_names_and_their_order(names):
    released = names.split()
    assert [step for step in st.explain(*STEPS[names]()).steps if step in released] == released


@pytest.mark.parametrize("case", RELEASED["choices"], ids=lambda case: case["redundants"][:40])
@pytest.mark.filterwarnings("ignore::statika.ModelWarning")
def test_the_default_redundants_stay(case):
    symbols = {s.name: s for s in sympy.symbols("EJ EF P q l h R", positive=True)}
    scope = {**vars(st), **symbols, "Fraction": Fraction}
    solution = st.solve(eval(case["structure"], scope), eval(case["loads"], scope))
    assert repr(solution.redundants) == case["redundants"]
    assert repr(solution.check().redundants) == case["check"]


def test_every_released_page_is_still_there():
    assert set(RELEASED["pages"]) <= {page.name for page in pages()}
