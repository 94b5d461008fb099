"""Stiffnesses in their Polish spelling, and a force by its magnitude and angle."""

import inspect
import math
import pickle
from copy import deepcopy
from dataclasses import replace

import pytest
import sympy
from examples import chain

import statika as st

P, ALPHA = sympy.symbols("P alpha", positive=True)


def test_both_spellings_give_one_section():
    polish, english = st.Elastic(EJ=2.5, EF=3, GF=4), st.Elastic(2.5, 3, 4)
    assert polish == english and hash(polish) == hash(english)
    assert polish.stiffnesses == {"M": 2.5, "N": 3, "T": 4}
    assert (english.EJ, english.EF, english.GF) == (polish.EI, polish.EA, polish.GA)
    assert repr(polish) == "Elastic(EJ=2.5, EF=3, GF=4)"
    assert repr(english) == "Elastic(EI=2.5, EA=3, GA=4)"


@pytest.mark.parametrize("first", ["EI", "EJ"])
@pytest.mark.parametrize("then", ["EI", "EJ"])
def test_a_section_is_changed_under_either_name(first, then):
    section = pickle.loads(pickle.dumps(st.Elastic(**{first: 2.5}, EF=1.5)))
    assert replace(section, **{then: 7}) == st.Elastic(7, 1.5)
    assert replace(section, **{then: None}) == st.Elastic(EA=1.5)
    assert replace(section, GF=1) == st.Elastic(2.5, 1.5, 1)


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda: st.Elastic(EI=1, EJ=1), "EI and EJ"),
        (lambda: st.Elastic(1, 2, EF=3), "EA and EF"),
        (lambda: replace(st.Elastic(GA=1), GA=2, GF=3), "GA and GF"),
        (lambda: st.Elastic(EJ=-1), r"Elastic\(EJ=-1\): EJ"),
        (lambda: st.Force("A", fy=1, magnitude=2, angle=3), "not both"),
        (lambda: st.Force("A", magnitude=2), "go together"),
        (lambda: st.Force("A", angle=2), "go together"),
        (lambda: st.Force("A", magnitude=2, angle="steep"), "angle"),
        (lambda: st.Force("A", magnitude=math.nan, angle=3), "magnitude"),
    ],
)
def test_bad_input(make, said):
    with pytest.raises(st.ModelError, match=said):
        make()


def test_the_signatures_show_no_private_argument():
    assert list(inspect.signature(st.Force).parameters) == ["at", "fx", "fy", "magnitude", "angle"]
    assert " ".join(inspect.signature(st.Elastic).parameters) == "EI EA GA EJ EF GF"


def test_the_usual_angles_are_exact():
    root = sympy.sqrt
    expected = {30: (root(3), 1), 135: (-root(2), root(2)), -60: (1, -root(3)), 270.0: (0, -2)}
    for angle, components in expected.items():
        force = st.Force("A", magnitude=2, angle=angle)
        assert (force.fx, force.fy) == components


def test_a_force_is_copied_and_changed():
    force = st.Force("A", magnitude=2.5, angle=30.0)
    copy = pickle.loads(pickle.dumps(force))
    assert force == copy == deepcopy(force) == st.Force(**force.arguments())
    assert repr(replace(copy, at="B")) == "Force('B', magnitude=2.5, angle=30.0)"
    assert replace(copy, magnitude=4).fy == 2
    assert replace(copy, angle=180).components == {"x": -sympy.Rational(5, 2)}
    assert replace(copy, fx=0) == st.Force("A", fy=sympy.Rational(5, 4))
    assert replace(st.Force("A", fy=1), magnitude=2.5, angle=30.0) == force


@pytest.mark.parametrize("solve", [st.solve, st.solve_numeric])
@pytest.mark.parametrize("angle", [-37.5, "-37,5", 200, 53])
def test_a_propped_cantilever_takes_five_sixteenths(solve, angle):
    beam = chain([0, 4], [st.Fixed("A"), st.Roller("B")], section=st.Elastic(EJ=3, EF=50))
    solution = solve(beam, [st.Force(("A-B", 2), magnitude=8, angle=angle)])
    turn = math.radians(float(str(angle).replace(",", ".")))
    assert float(solution[st.Reaction("B", "y")]) == pytest.approx(-2.5 * math.sin(turn))
    assert float(solution[st.Reaction("A", "x")]) == pytest.approx(-8 * math.cos(turn))


def test_a_symbolic_angle_is_in_degrees():
    beam = chain([0, 4], [st.Fixed("A")])
    moment = st.solve(beam, [st.Force("B", magnitude=P, angle=ALPHA)])[st.Moment("A-B", "A")]
    assert moment.subs(ALPHA, 30) == 2 * P


def test_a_magnitude_may_have_a_history():
    beam = chain([0, 3], [st.Fixed("A")], section=st.Viscoelastic(st.Maxwell(100, 200), 1))
    inclined = st.solve(beam, [st.Force("B", magnitude=2 + 4 * st.t, angle=-30)])
    upright = st.solve(beam, [st.Force("B", fy=-1 - 2 * st.t)])
    sag = st.Displacement("B", "y")
    assert sympy.expand(inclined[sag] - upright[sag]) == 0
    assert inclined.at(2).loads == (st.Force("B", magnitude=10, angle=-30),)
