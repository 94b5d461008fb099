"""The library's variables beside a user's symbols."""

import pickle

import sympy

from statika.algebra.variables import DISTANCE, free_name, published

s, x = sympy.symbols("s x", positive=True)


def test_a_variable_is_not_the_symbol_of_its_name():
    assert sympy.integrate(s * DISTANCE, (DISTANCE, 0, s)) == s**3 / 2
    assert pickle.loads(pickle.dumps(DISTANCE)) == DISTANCE


def test_it_is_handed_over_under_a_name_that_is_free():
    assert published(DISTANCE + 1) == s + 1
    assert published(DISTANCE + 2 * s) == x + 2 * s
    assert free_name("X_1", {"X_1", "X'_1"}) == "X''_1"
