"""The terms that a worked solution displays add up to the solver's coefficients."""

import re
from math import prod

import pytest
import sympy
from random_models import model
from scipy.integrate import quad
from sympy.parsing import sympy_parser

import statika as st
from statika.methods.virtual_work import terms
from statika.show.document import Formula

GROUP = r"\{([^{}]*)\}"
X = sympy.Symbol("x")
WORDS = [
    (r"\\Bigl\[", "("),
    (r"\\Bigr\]", ")"),
    (r"\\(left|right|quad|,)|\{\}", " "),
    (r"\\operatorname\{(\w+)\}\s*(\\varphi|[\d.]+|\\frac\{\d+\}\{\d+\})", r" \1(\2)"),
    (r"\\operatorname\{(\w+)\}", r" \1"),
    (r"\\mathrm\{d\}\\varphi", "@"),
    (r"\\varphi", " x "),
    (r"\\pi", " pi "),
    (r"\\cdot", "*"),
    (r"\\tfrac", r"\\frac"),
    ("arctan", "atan"),
]
GROUPS = [
    (rf"\\int_{GROUP}\^{GROUP}([^{{}}@]*)@", r" integral(\1, \2, \3)"),
    (rf"\\frac{GROUP}{GROUP}", r" ((\1)/(\2))"),
    (rf"\\sqrt{GROUP}", r" sqrt(\1)"),
    (rf"(?<!\}})\^{GROUP}", r"**(\1)"),
]


def integral(low, high, function):
    return sympy.Float(quad(sympy.lambdify(X, function, "math"), low, high)[0])


def evaluated(tex):
    """The value of displayed arithmetic, read from its TeX."""
    for pattern, replacement in WORDS:
        tex = re.sub(pattern, replacement, tex)
    while "{" in tex:
        before = tex
        for pattern, replacement in GROUPS:
            tex = re.sub(pattern, replacement, tex)
        assert tex != before
    rules = (*sympy_parser.standard_transformations, sympy_parser.implicit_multiplication)
    return float(sympy_parser.parse_expr(tex, {"integral": integral, "x": X}, rules))


def displayed_terms(tex):
    """The terms of one Mohr integral: each begins on a row that names its place."""
    found = []
    for row in tex.split("\n")[1:-1]:
        text = row.split("&")[1].replace(r"\\[5pt]", "")
        if "&&" in row:
            found.append(text.removeprefix("="))
        elif text.startswith(("=", r"\approx")):
            return found
        else:
            found[-1] += text
    raise AssertionError(f"no result in {tex}")


def indeterminate(seed):
    solutions = (st.solve(*model(50 * seed + attempt)) for attempt in range(50))
    return next(solution for solution in solutions if 0 < solution.degree < 6)


@pytest.mark.parametrize("seed", range(40))
def test_the_displayed_terms_add_up(seed):
    solution, seen = indeterminate(seed), 0
    for block in st.explain(solution, lang="en")._step("coefficients"):
        name = isinstance(block, Formula) and re.search(
            r"\n\\(delta|Delta)_\{(\d)(\d?)\}", block.tex
        )
        if name:
            i = int(name[2]) - 1
            expected = (
                solution.flexibility[i, int(name[3]) - 1] if name[3] else solution.load_terms[i]
            )
            values = list(map(evaluated, displayed_terms(block.tex)))
            # A factor that has no readable exact form is shown to four digits.
            slack = 5e-3 * sum(map(abs, values)) + 1e-15
            assert sum(values) == pytest.approx(float(expected), abs=slack)
            seen += 1
    assert seen >= 2 * solution.degree


def factor_value(factor):
    match factor:
        case terms.Share(value):
            return float(value)
        case terms.Blend(parts):
            return float(sum(share * ordinate for share, ordinate in parts))
        case terms.Bulge(load, length, power, divisor):
            return float(load * length**power / divisor)
        case terms.Integral(functions, variable, start, end):
            return float(integral(start, end, sympy.Mul(*functions).subs(variable, X)))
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
