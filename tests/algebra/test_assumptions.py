"""Signs under assumptions, against linear programming and against trial."""

from random import Random

import pytest
import sympy
from scipy.optimize import linprog

from statika.algebra import cone
from statika.algebra.assumptions import Assumptions, Fact, sides_of
from statika.algebra.field import Field
from statika.algebra.sample import Sample

SYMBOLS = a, b, c, l = sympy.symbols("a b c l", positive=True)
P, q, alpha = sympy.symbols("P q alpha", positive=True)
VARIABLES = [*SYMBOLS, 1]


def linear(row):
    return sum(k * x for k, x in zip(row, VARIABLES, strict=True))


def has_room(rows):
    """Whether some positive vector makes each row positive."""
    flipped = [[-k for k in row] for row in rows]
    return linprog([0] * 5, A_ub=flipped, b_ub=[-1] * len(rows), bounds=(1, None)).status == 0


@pytest.mark.parametrize("seed", range(25))
def test_all_that_follows_from_linear_facts_is_found_and_no_more(seed):
    random = Random(seed)
    drawn = ([random.choice([-2, -1, 0, 0, 1, 1, 3]) for _ in VARIABLES] for _ in range(40))
    rows = [row for row in drawn if any(row[:4])]
    facts, asked = rows[: 1 + seed % 4], rows[4:]
    stated = [Fact(*sides_of(linear(row))) for row in facts]
    if not has_room(facts):
        with pytest.raises(cone.Empty):
            Assumptions(stated)
        return
    assumptions = Assumptions(stated)
    assert all(
        linear(row).xreplace(assumptions.generic).subs(dict.fromkeys(SYMBOLS, 1)) > 0
        for row in facts
    )
    field = Field(assumptions=assumptions)
    for row in asked:
        signs = {sign for sign in (1, -1) if has_room([*facts, [sign * k for k in row]])}
        assert field.sign(field.lift(linear(row))) == (signs.pop() if len(signs) == 1 else None)


FACTS = Assumptions(
    [Fact(2 * a, l), Fact(b, a), Fact(P, q * l), Fact(alpha, sympy.pi / 3), Fact(c, 5, False)]
)


@pytest.mark.parametrize(
    ("expr", "sign"),
    [
        (l**2 - 4 * a * b, 1),
        (l**3 - 8 * a**3, 1),
        (a / l - sympy.S.Half, -1),
        (1 / (l - a) - 1 / a, -1),
        ((q * l - P) * (a - l), -1),
        (P / q - l, -1),
        (c**2 - 25, -1),
        (sympy.sqrt(l**2 + c**2) - 2 * a, 1),
        (2 - alpha, 1),
        (abs(a - l) - a, 1),
        (l - 3 * a, None),
        (l**2 - 5 * a * b, None),
        (1 - alpha, None),
        (c**2 - 4 * c, None),
        (2 * P - q * l, None),
        (sympy.sqrt(a**2 + c**2) - l, None),
    ],
)
@pytest.mark.parametrize("tolerance", [None, 1e-30])
def test_the_sign_of_a_formula(expr, sign, tolerance):
    field = Field(tolerance, assumptions=FACTS)
    assert field.sign(field.lift(expr)) == sign


def test_a_negative_symbol_keeps_its_sign():
    n = sympy.Symbol("n", negative=True)
    assumptions = Assumptions([Fact(-n, l)])
    assert assumptions.sign(l + n) == assumptions.sign(l**2 - n**2) == 1
    assert assumptions.sign(l + 2 * n) is None
    assert 0 < -assumptions.generic[n] < assumptions.generic[l]


def test_every_sample_obeys_the_facts():
    field = Field(assumptions=FACTS)
    gaps = [field.lift(fact.high - fact.low) for fact in FACTS.facts]
    for given in (None, {}, {a: sympy.S(1000)}, {l: sympy.S(1) / 50, P: sympy.S(7)}):
        assert all(Sample(field.atoms, given)(gap) > 0 for gap in gaps)
    assert all(field.value(gap) > 0 for gap in gaps)


def test_preferred_values_are_kept_or_moved_to_short_ones():
    order, two, three = Assumptions([Fact(2 * a, l)]), sympy.S(2), sympy.S(3)
    assert order.completed({}, {a: two, l: 3 * three}) == {a: 2, l: 9}
    found = order.completed({l: three}, {a: two})
    assert found[l] == 3
    assert 0 < found[a] < 1.5
    assert (found[a] * 100).is_Integer


def test_signs_and_absolute_values_are_settled():
    assert FACTS.settled(abs(a - l) * sympy.sign(a / l - 1) + abs(c - l)) == a - l + abs(c - l)
