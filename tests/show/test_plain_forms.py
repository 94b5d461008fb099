"""Homework as it is typed comes out in the form that a teacher would write."""

import math
import re

import pytest
import sympy
from examples import EJ, P, a, chain, l, q
from readback.reader import read_back
from sympy import Piecewise, Rational, pi, sin

import statika as st
from statika.model import numbers

s, f = st.s, sympy.Symbol("f", positive=True)
VALUES = {EJ: 7, l: 5, f: Rational(3, 2)}
PROPPED = [st.Fixed("A"), st.Roller("B")]
WEIGHT = st.Distributed(["A-C", "C-B"], qy=-q)


def beam(span, stiffness):
    nodes, section = {"A": (0, 0), "B": (span, 0)}, st.Elastic(stiffness)
    return st.Structure(nodes, [st.Beam("A", "B")], PROPPED, (), section, units=("kN", "m"))


def arch(stiffness, hinges=()):
    nodes, pins = {"A": (0, 0), "C": (l / 2, f), "B": (l, 0)}, [st.Pinned("A"), st.Pinned("B")]
    ribs = [st.Parabola(*ends, (l * k / 4, 3 * f / 4)) for ends, k in (("AC", 1), ("CB", 3))]
    return st.Structure(nodes, ribs, pins, hinges, st.Elastic(stiffness))


def text(solution, step, *asked):
    return re.sub(r"<img[^>]*>", "", st.explain(solution, *asked, lang="en")[step].markdown)


def test_a_quotient_of_decimals_in_a_formula_is_exact():
    assert numbers.exact(sin(pi * s / 5.4)) == sin(5 * pi * s / 27)
    assert numbers.exact(0.6 - 0.2 * s / 1.5) == Rational(3, 5) - 2 * s / 15
    assert numbers.exact(math.sqrt(2) * s) == Rational(repr(math.sqrt(2))) * s


def test_a_sine_load_leaves_no_moment_at_the_roller():
    solution = st.solve(beam(5.4, 12500), [st.Distributed("A-B", qy=-7.5 * sin(pi * s / 5.4))])
    assert solution[st.Moment("A-B", "B")] == 0
    assert sympy.simplify(solution[st.Moment("A-B", 0)] + Rational(6561, 10) / pi**3) == 0


def test_a_haunch_is_stated_branch_by_branch_and_its_moments_derived_once():
    depth = Piecewise((0.6 - 0.2 * s / 1.5, s < 1.5), (0.4, True))
    solution = st.solve(beam(6, 750000 * depth**3), [st.Distributed("A-B", qy=-14.5)])
    assert r"48000, & s \geq 1.5" in text(solution, "structure")
    assert "end ordinates" not in text(solution, "coefficients")
    sag = st.Displacement(("A-B", 3), "y")
    assert r"\bar{M}(s) &= s - 3\ [\text{m}]" in text(solution, "displacements", sag)
    assert read_back(solution, sag)["diagram as a function"]


def test_a_stepped_beam_needs_no_functions_of_its_states():
    stepped = beam(6, Piecewise((24000, s < 2.5), (12000, True)))
    assert "(s)" not in text(st.solve(stepped, [st.Force(("A-B", 4), fy=-32.5)]), "states")


def test_a_round_number_is_no_approximation_in_floats():
    tapered = beam(6, 1000 * (2 + sin(s)))
    solution = st.solve(tapered, [st.Distributed("A-B", qy=-14.5)])
    assert not solution.exact
    assert r"14.5 \cdot 6 = 87" in text(solution, "states")


def test_a_difference_is_written_the_way_that_is_positive():
    solution = st.solve(chain([0, a, l], [st.Fixed("A"), st.Roller("C")]), [st.Force("B", fy=-P)])
    shown = text(solution, "forces")
    assert "3 l - a" in shown
    assert not re.search(r"\(a - \d? ?l", shown)


@pytest.mark.parametrize(
    ("structure", "load"),
    [
        (arch(EJ, ["C"]), WEIGHT),
        (arch(EJ), st.Force("C", fy=-P)),
    ],
)
def test_a_parabola_in_letters_has_a_letter_for_its_length(structure, load):
    solution = st.solve(structure, [load])
    assert "arsinh" not in text(solution, "reactions")
    given = VALUES | {P if isinstance(load, st.Force) else q: 3}
    assert read_back(solution, values=given)["abridgement"] == 1


def test_a_searched_peak_of_a_parabola_is_a_multiple_of_its_letters():
    solution = st.solve(arch(EJ, ["C"]), [WEIGHT])
    assert re.search(r"max}}\$ \| \$0\.\d+ q l\^\{2\}\$", text(solution, "diagrams"))


def test_values_that_leave_a_result_undefined_are_refused():
    deep, shallow = sympy.symbols("h0 h1", positive=True)
    tapered = beam(l, (deep + (shallow - deep) * s / l) ** 3)
    solution = st.solve(tapered, [st.Distributed("A-B", qy=-q)])
    with pytest.raises(st.ModelError, match="values"):
        _ = st.explain(solution, values={deep: 1, shallow: 1}, lang="en").markdown
