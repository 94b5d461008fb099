"""Elimination against SymPy's matrices."""

import random

import pytest
import sympy
from examples import a, b, same

from statika.algebra.field import Field
from statika.algebra.linear import Elimination, solve_definite

ENTRIES = [0, 0, 1, -2, 3, a, b, a + b, sympy.sqrt(2)]


def rows_of(field, matrix):
    return [
        {k: field.lift(entry) for k, entry in enumerate(row) if entry != 0}
        for row in matrix.tolist()
    ]


def random_matrix(seed, size=3):
    rng = random.Random(seed)
    return sympy.Matrix(size, size, lambda i, k: rng.choice(ENTRIES) + 7 * (i == k))


@pytest.mark.parametrize("seed", range(8))
def test_the_solution_satisfies_the_equations(seed):
    field, matrix, sides = Field(), random_matrix(seed), sympy.Matrix([1, a, -2])
    elimination = Elimination(field)
    assert all(map(elimination.add, rows_of(field, matrix)))
    found = elimination.solve(dict(enumerate(map(field.lift, sides))))
    x = sympy.Matrix([field.lower(found.get(k, field.zero)) for k in range(3)])
    assert all(map(same, matrix * x, sides))


def test_a_dependent_equation_is_refused_and_its_combination_found():
    field = Field()
    first, second, third = rows_of(
        field, sympy.Matrix([[1, a, 0], [0, b, 2], [3, 3 * a - a * b, -2 * a]])
    )
    elimination = Elimination(field)
    assert [elimination.add(row) for row in (first, second, third)] == [True, True, False]
    assert {k: field.lower(c) for k, c in elimination.combination(third).items()} == {0: 3, 1: -a}
    assert Elimination(field, elimination).add({2: field.one})
    assert elimination.rank == 2


@pytest.mark.parametrize("seed", range(6))
def test_definite_equations(seed):
    field, factor = Field(), random_matrix(seed)
    matrix, sides, point = (factor.T * factor).expand(), sympy.Matrix([1, 0, b]), {a: 2, b: 5}
    found = solve_definite(field, rows_of(field, matrix), map(field.lift, sides))
    expected = matrix.subs(point).evalf(30).solve(sides.subs(point))
    assert [float(field.lower(x).subs(point)) for x in found] == pytest.approx(
        list(map(float, expected)), rel=1e-12
    )
