"""Scalars: equality, cancelling, and keeping to their own ring."""

import operator
import pickle

import pytest
import sympy
from examples import EJ, a, b

from statika.algebra.field import Field
from statika.algebra.sample import ROUNDING
from statika.algebra.scalar import ForeignScalar, TooLarge


@pytest.mark.parametrize(
    "operation", [operator.add, operator.sub, operator.mul, operator.truediv, operator.eq]
)
def test_scalars_of_two_fields_do_not_mix(operation):
    with pytest.raises(ForeignScalar):
        operation(Field().lift(a), Field().lift(b))


@pytest.mark.parametrize("question", [Field.lower, Field.sign, Field.is_zero])
def test_a_field_reads_only_its_own_scalars(question):
    field = Field()
    field.lift(b)
    with pytest.raises(ForeignScalar):
        question(field, Field().lift(a))


def test_a_scalar_moves_to_another_field_by_its_meaning():
    source, target = Field(), Field()
    target.lift(b)
    assert target.lower(target.absorb(source.lift(a / (a + b)), source)) == a / (a + b)


def test_equality_is_by_value():
    field = Field()
    x, y, root = map(field.lift, (a, b, sympy.sqrt(2)))
    assert x * x == x * x
    assert (x * x - y * y) / (x + y) == x - y
    assert root * root == 2
    assert x != y
    assert x != "a"
    with pytest.raises(TypeError, match="unhashable"):
        hash(x)


def test_a_symbol_that_cancels_is_not_among_the_generators():
    field = Field()
    stiffness, total = field.lift(EJ), field.lift(a + b)
    ratio = stiffness / (stiffness * total)
    assert {field.atoms[i] for i in ratio.generators()} == {a, b}


@pytest.mark.parametrize("divisor", [lambda field: field.zero, lambda _: 0])
def test_nothing_divides_by_zero(divisor):
    field = Field()
    with pytest.raises(ZeroDivisionError):
        field.zero / divisor(field)


def test_work_past_the_budget_stops():
    field = Field(budget=1000)
    with pytest.raises(TooLarge):
        field.lift(a + b + 1) ** 30


@pytest.mark.parametrize("tolerance", [None, ROUNDING])
def test_a_field_and_its_scalars_pickle_together(tolerance):
    field = Field(tolerance)
    value = field.lift(sympy.sqrt(2) / (a + 3))
    other, restored = pickle.loads(pickle.dumps((field, value)))
    assert other.lower(restored * other.lift(a + 3)) == field.lower(field.lift(sympy.sqrt(2)))
