"""Influence lines against closed forms, and against a direct solution at each position."""

import random
from fractions import Fraction

import numpy as np
import pytest
from examples import EJ, R, a, b, chain, l, same
from random_models import assert_agree, model, place, quantities
from sympy import Rational, cos, pi, sqrt, symbols

import statika as st
from statika.model.outline import Outline

x = symbols("x", real=True)
SIMPLE = [st.Pinned("A"), st.Roller("B")]
THREE_SPANS = chain([0, 10, 20, 30], [*SIMPLE, st.Roller("C"), st.Roller("D")])
SPANS = ["A-B", "B-C", "C-D"]


@pytest.mark.parametrize("seed", range(40))
def test_ordinates_equal_a_direct_solution(seed):
    structure, loads = model(seed, imposed=False)
    rng = random.Random(seed)
    quantity, kind = rng.choice(quantities(structure, seed)), rng.choice(["force", "couple"])
    first = rng.choice(structure.members)
    second = rng.choice(structure.meeting[first.end])
    path = list(dict.fromkeys([first.name, second.name]))
    line = st.influence_line(structure, quantity, path, kind)
    lengths = [Outline.of(structure, structure.member(name)).length for name in path]
    s = float(place(rng, structure, path[-1]) - Fraction(1, 8))
    distance = (
        s if len(path) == 1 else lengths[0] + (s if second.start == first.end else lengths[1] - s)
    )
    unit = st.Force((path[-1], s), fy=-1) if kind == "force" else st.Couple((path[-1], s), -1)
    expected = st.solve_numeric(structure, [unit])[quantity]
    assert_agree(
        [line(distance), line(np.array([distance]))[0], line(x).subs(x, distance)], [expected] * 3
    )
    assert_agree([line.under(loads)], [st.solve_numeric(structure, loads)[quantity]])


def test_a_moment_in_the_middle_span_has_all_its_pieces():
    line = st.influence_line(THREE_SPANS, st.Moment("B-C", 5), SPANS)
    expected = [Rational(-3, 8), 0, Rational(11, 16), Rational(7, 4), Rational(-3, 8)]
    assert [line(position) for position in (5, 10, 12.5, 15, 25)] == expected
    assert [piece.end for piece in line.pieces] == [10, 15, 20, 30]
    assert line.extremes().min == (10 / sqrt(3), -2 * sqrt(3) / 9)
    assert line.areas() == (Rational(15, 2), -5)
    assert line.area(10, 15) == Rational(15, 4)


def test_a_path_may_be_walked_backwards():
    forward = st.influence_line(THREE_SPANS, st.Shear("A-B", 4), SPANS)
    backward = st.influence_line(THREE_SPANS, st.Shear("A-B", 4), SPANS[::-1])
    assert [backward(30 - v) for v in (1, 13)] == [forward(v) for v in (1, 13)]
    assert backward(26) == forward(4, side="before") == forward(4) - 1
    assert backward.area(2, 28) == forward.area(2, 28)


def test_a_section_at_the_tip_feels_a_load_on_the_tip():
    line = st.influence_line(chain([0, 4], [st.Fixed("A")]), st.Shear("A-B", "B"), ["A-B"])
    assert (line(4), line(4, side="after"), line.extremes().max) == (0, 1, (4, 1))


def test_rigid_members_between_two_pins_share_the_load():
    post = chain([(0, 0), (0, 3)], [st.Pinned("A"), st.Pinned("B")])
    assert st.influence_line(post, st.Reaction("A", "y"), ["A-B"])(x) == 1 - x / 3


def test_15_6_a_moving_couple():
    beam = chain([0, 6], [st.Fixed("A"), st.Spring("B", ky=EJ / 2)], section=st.Elastic(EI=EJ))
    line = st.influence_line(beam, st.Moment("A-B", "A"), ["A-B"], "couple")
    assert same(line(x), 3 * (12 * x - x**2) / 74 - 1)


def test_15_7_a_deflection():
    beam = chain([0, 6, 8], SIMPLE, section=st.Elastic(EI=EJ))
    line = st.influence_line(beam, st.Displacement(("A-B", 3), "y"), ["A-B", "B-C"])
    expected = [x * (27 - x**2) / 12, (x**3 - 18 * x**2 + 81 * x - 54) / 12, -9 * (x - 6) / 4]
    assert all(same(-EJ * p.expression, e) for p, e in zip(line.pieces, expected, strict=True))


def test_15_9_indirect_loading_in_symbols():
    m, n, c, r = symbols("m n c r", positive=True)
    beam, section = chain([0, a + m + n + c], SIMPLE), st.Moment("A-B", a + m)
    direct = st.influence_line(beam, section, ["A-B"])
    deck = st.influence_line(beam, section, ["A-B"], panels=[a, a + m + n])
    share = r / (m + n)
    expected = (1 - share) * direct(a) + share * direct(a + m + n)
    assert same(deck.pieces[1].expression.subs(deck.x, a + r), expected)


def test_15_10_a_semicircular_arch():
    arch = st.Structure(
        {"A": (-R, 0), "B": (R, 0)},
        [st.Arc("A", "B", through=(0, R))],
        [st.Roller("A"), st.Fixed("B")],
        section=st.Elastic(EI=EJ),
    )
    beta = symbols("beta", real=True)
    line = st.influence_line(arch, st.Reaction("A", "y"), ["A-B"], "couple")
    assert same(line(R * (pi / 2 + beta)), -(pi / 2 - beta + cos(beta)) / (3 * pi * R / 2))
    crown = st.influence_line(arch, st.Moment("A-B", pi * R / 2), ["A-B"], "couple")
    assert crown(0) == Rational(1, 3)
    assert crown(pi * R / 2, side="before") - crown(pi * R / 2) == 1


def test_a_deck_passes_its_loads_to_the_cross_beams():
    asked = st.Shear("A-B", 4)
    line = st.influence_line(THREE_SPANS, asked, SPANS, panels=[0, 4, 8, 14, 30])
    shares = [st.Force(("A-B", 8), fy=-5), st.Force(("B-C", 4), fy=-1)]
    expected = st.solve(THREE_SPANS, shares)[asked]
    assert 6 * line(9) == line.under([st.Force(("A-B", 9), fy=-6)]) == expected
    assert line.under([st.Distributed("A-B", qy=-3, span=(8, 10))]) == expected
    couple = st.influence_line(THREE_SPANS, asked, SPANS, "couple", panels=[8, 14])
    pair = [st.Force(("A-B", 8), fy=1), st.Force(("B-C", 4), fy=-1)]
    assert 6 * couple(9) == st.solve(THREE_SPANS, pair)[asked]


@pytest.mark.parametrize("curved", [False, True])
def test_the_worst_position_of_a_train_against_a_scan(curved):
    arch = st.Structure(
        {"A": (0, 0), "B": (8, 0)},
        [st.Arc("A", "B", through=(4, 2), section=st.Elastic(EI=1))],
        [st.Fixed("A"), st.Pinned("B")],
    )
    line = st.influence_line(
        *(
            (arch, st.Shear("A-B", 3), ["A-B"])
            if curved
            else (THREE_SPANS, st.Shear("B-C", 3), SPANS)
        )
    )
    axles, length = [(0, 30), (1.5, 80), (4, 50)], float(line.length)
    scan = np.linspace(-4, length, 200_001)
    total = sum(p * line(np.clip(scan + d, 0, length)) for d, p in axles)
    worst = line.worst(axles)
    assert [float(end.value) for end in worst] == pytest.approx(
        [total.min(), total.max()], rel=1e-4
    )
    assert float(worst.max.x) == pytest.approx(scan[total.argmax()], abs=1e-3)


def test_symbolic_lines_have_extremes_and_areas():
    line = st.influence_line(chain([0, a + b], SIMPLE), st.Moment("A-B", a), ["A-B"])
    assert line.extremes().max == (a, a * b / (a + b))
    assert line.areas() == (a * b / 2, 0)
    propped = chain([0, l], [st.Fixed("A"), st.Roller("B")])
    assert st.influence_line(propped, st.Moment("A-B", 0), ["A-B"]).areas() == (0, -(l**2) / 8)


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda make: make(["A-B", "C-D"]), "end to end"),
        (lambda make: make([]), "list each member"),
        (lambda make: make(SPANS, "moment"), "unknown load"),
        (lambda make: make(SPANS, panels=[8, 4]), "increasing"),
        (lambda make: make(SPANS, panels=[31]), "off the path"),
        (lambda make: make(SPANS)(-1), "off the path"),
        (lambda make: make(SPANS)(np.array([1, np.nan])), "off the path"),
        (lambda make: make(SPANS).worst([]), "list the axles"),
        (lambda make: make(SPANS).under([st.Misfit("A-B", 1)]), "forces only"),
        (lambda make: make(SPANS, panels=[]).under([st.Force("B", fx=1)]), "own kind"),
    ],
)
def test_bad_input(ask, message):
    with pytest.raises(st.ModelError, match=message):
        ask(
            lambda *args, **options: st.influence_line(
                THREE_SPANS, st.Reaction("A", "y"), *args, **options
            )
        )
