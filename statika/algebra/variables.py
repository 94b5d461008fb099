"""The library's own variables, which no symbol of a user can be mistaken for."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator
from itertools import count
from typing import Any

import sympy

from statika.algebra.sample import Expr


class Variable(sympy.Dummy):
    """A variable of the library. It equals no other symbol, whatever the two are called."""

    @classmethod
    def class_key(cls) -> tuple[int, int, str]:
        """A sum is ordered by the powers of its variables first."""
        return sympy.Dummy.class_key()

    def _sympystr(self, printer: object) -> str:
        return "slope" if self == SLOPE else str(self.name)

    def _pythoncode(self, printer: Any) -> str:
        """``lambdify`` would take it for SymPy's own class of this name."""
        return str(printer.doprint(sympy.Dummy(self.name, self.dummy_index)))

    _mpmathcode = _numpycode = _scipycode = _pythoncode


#: Time. Users write it too, so it is a plain symbol.
t = sympy.Symbol("t", nonnegative=True)

#: The variable of the Laplace transform.
p = Variable("p", positive=True)

# Users write the next two, and fixed indices let a pickled model find them in another process.
#: The distance from a member's start.
DISTANCE = Variable("s", 1, positive=True)
#: The angle from x to a member's axis, above −π/2 and at most π/2 whichever way the member runs.
SLOPE = Variable("varphi", 2, real=True)

#: A place on an arc: the angle from its start.
ANGLE = Variable("varphi", positive=True)

#: A place on a parabola: the structure's x.
ABSCISSA = Variable("x", 5, real=True)

#: The parameter of a member's axis, and the variable under an integral that runs up to it.
PARAMETER, DUMMY = Variable("u", 3, positive=True), Variable("xi", 4, positive=True)

#: The names that a variable takes when a user has taken its own.
SPARE_NAMES = {
    "s": ("x", "xi", "zeta"),
    "x": ("xi", "x_P"),
    "varphi": ("theta", "omega"),
    "p": ("p_L",),
}


def is_own(symbol: Expr) -> bool:
    """Whether a symbol is the library's, and not a user's."""
    return isinstance(symbol, Variable) or symbol == t


def _names(name: str) -> Iterator[str]:
    yield name
    yield from SPARE_NAMES.get(name, ())
    letter, mark, index = name.partition("_")
    yield from (letter + "'" * primes + mark + index for primes in count(1))


def free_name(name: str, taken: Container[str]) -> str:
    """The first of a variable's names that is not taken."""
    return next(option for option in _names(name) if option not in taken)


def published(expr: Expr, others: Iterable[Expr] = ()) -> Expr:
    """An expression for a user: each variable is a plain symbol, named unlike all the others."""
    variables = expr.atoms(Variable)
    taken = {symbol.name for symbol in (*expr.atoms(sympy.Symbol) - variables, *others)}
    return expr.xreplace(
        {v: sympy.Symbol(free_name(v.name, taken), **v.assumptions0) for v in variables}
    )
