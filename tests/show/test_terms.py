"""The terms of a Mohr integral add up to the solver's coefficients."""

from math import prod

import pytest
import sympy
from random_models import model
from scipy.integrate import quad

import statika as st
from statika.methods.virtual_work import terms
from statika.statics import products


def indeterminate(seed):
    solutions = (st.solve(*model(50 * seed + attempt)) for attempt in range(50))
    return next(solution for solution in solutions if 0 < solution.degree < 6)


def factor_value(factor):
    match factor:
        case products.Share(value):
            return float(value)
        case products.Quotient(top, bottom):
            return float(top / bottom)
        case products.Blend(parts):
            return float(sum(share * ordinate for share, ordinate in parts))
        case products.Bulge(load, length, power, divisor):
            return float(load * length**power / divisor)
        case products.Integral(functions, variable, start, end):
            return quad(sympy.lambdify(variable, sympy.Mul(*functions), "math"), start, end)[0]
    return float(factor)


@pytest.mark.parametrize("seed", range(40))
def test_before_rounding_the_terms_are_exact(seed):
    solution = indeterminate(seed)
    for unit, expected in zip(solution.unit_states, solution.load_terms, strict=True):
        found = terms.terms(unit, solution.opened)
        values = [
            sum(prod(map(factor_value, p)) for p in t.products) / float(t.stiffness or 1)
            for t in found
        ]
        assert values == pytest.approx([float(term.value) for term in found], rel=1e-8, abs=1e-11)
        assert sum(values) == pytest.approx(float(expected), rel=1e-8, abs=1e-11)
