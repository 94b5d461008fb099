"""The working of Clebsch's method. The deflection w is positive downwards, and x runs rightwards.

An ``order`` is that of a derivative: 0 for the deflection and 1 for the slope.
"""

from __future__ import annotations

from dataclasses import dataclass

from statika.algebra.sample import Expr
from statika.model.quantities import Reaction
from statika.model.results import Substitution
from statika.statics.products import Worked

#: The coefficients of a polynomial, the constant first.
Polynomial = tuple[Expr, ...]


@dataclass(frozen=True)
class Term:
    """size·bⁿ/n!, times the ``constant`` of integration that has this number, if any has.

    In a function the base b is the bracket ⟨x − length⟩; in a value it is the ``length`` itself.
    """

    size: Expr
    length: Expr
    power: int
    constant: int = 0


@dataclass(frozen=True)
class MomentTerm:
    """A term of M(x) and its cause: a reaction, or a word for what a load does there."""

    cause: Reaction | str
    term: Term


@dataclass(frozen=True)
class Reading:
    """A derivative of a sum of brackets at a ``place``, on a ``side`` of it if it jumps there.

    The ``terms`` come to the ``known`` part, and a multiple of each constant in ``unknown``.
    """

    order: int
    place: Expr
    side: int
    terms: tuple[Term, ...]
    known: Expr
    unknown: tuple[tuple[Expr, int], ...] = ()


@dataclass(frozen=True)
class Condition:
    """What a support asks of the line: its ``movement``, which times EJ is ``required``."""

    node: str
    reading: Reading
    movement: Worked
    required: Expr


@dataclass(frozen=True)
class Stage:
    """The fewest conditions that give some more constants, and those by number."""

    conditions: tuple[Condition, ...]
    found: dict[int, Expr]


@dataclass(frozen=True)
class StiffnessStep:
    """A node at which the flexibility changes, with M and its derivatives just left of it."""

    node: str
    change: Expr
    moments: tuple[Reading, ...]


@dataclass(frozen=True)
class Heating:
    """The ``curvature`` that a temperature gives a member, and that ``times`` the stiffness."""

    member: str
    alpha: Expr
    lower: Expr
    upper: Expr
    depth: Expr
    curvature: Expr
    times: Expr


@dataclass(frozen=True)
class Interval:
    """EJ·w and EJ·w′ between two places."""

    start: Expr
    end: Expr
    deflection: Polynomial
    slope: Polynomial


@dataclass(frozen=True)
class Candidate:
    """A place where the deflection may be greatest, with EJ·w and w there.

    Its ``kind`` is "peak" for a zero of the slope inside the interval, "level" for one at its end,
    and else "end" or "hinge". ``x`` and ``size`` are the place and EJ·w in floats, for drawing.
    """

    kind: str
    interval: Interval
    place: Expr
    scaled: Expr
    deflection: Expr
    x: float
    size: float


@dataclass(frozen=True)
class Greatest:
    """The ``best`` of some candidates. If that is so for some numbers only, those are ``at``."""

    candidates: tuple[Candidate, ...]
    best: Candidate
    at: Substitution
