"""The working of the force method for a power-law structure, as records."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import sympy

from statika.algebra.sample import Expr
from statika.methods.force.working import Final, Working
from statika.methods.power.closed_form import Binomial
from statika.methods.power.solution import PowerLawSolution
from statika.methods.virtual_work.integrands import integral
from statika.methods.virtual_work.terms import MohrSum, Term, terms
from statika.statics.products import OddPower
from statika.statics.state import State

# A root with this many operations would fill every label, so it stays a symbol.
_LONG = 6


@dataclass(frozen=True)
class PowerWorking(Working):
    """The compatibility equations and the Mohr integrals of a power-law solution."""

    solution: PowerLawSolution

    @property
    def is_solved(self) -> bool:
        """False if there are symbols and no closed form, so that the equations are all there is."""
        return self.solution._final is not None

    @property
    def letters(self) -> set[str]:
        """The internal forces that follow a power law somewhere."""
        return {law.letter for law in self.solution._laws.powers}

    @property
    def unknowns(self) -> list[Expr]:
        """The symbols in the equations: a redundant each, but for those of zero flexibility."""
        return self.solution._unknowns

    @property
    def binomial(self) -> Binomial | None:
        """The only equation, integrated, if it has a form whose root can be written down."""
        return self.solution._binomial

    @cached_property
    def final(self) -> Final:
        solution, form = self.solution, self.binomial
        if not form or solution._numeric or sympy.count_ops(root := form.root()) < _LONG:
            return Final(solution.state)
        return Final(solution._trial, {self.unknowns[0]: root})

    def equations(self) -> dict[int, MohrSum]:
        """The gap at each release, by its number. The redundants are those that make all zero."""
        solution = self.solution
        return {
            i + 1: MohrSum(tuple(self._terms(unit, solution._trial)), sympy.S.Zero)
            for i, unit in zip(solution._flexible, solution._units, strict=True)
        }

    def integral(self, virtual: State) -> MohrSum:
        solution = self.solution
        real = solution._trial if solution.exact else solution.state
        return MohrSum(tuple(self._terms(virtual, real)), solution.mohr(virtual))

    def _terms(self, virtual: State, real: State) -> Iterator[Term]:
        """An integral for each power-law stretch, and then the linear terms."""
        laws, field = self.solution._laws, self.solution.frame.field
        for law, first, second in laws.pairs(virtual, real):
            axis, force = law.axis, second[law.letter]
            if not all(map(field.is_zero, force.terms.values())):
                strain = OddPower(axis.written(force), law.stiffness, law.n)
                product = integral(axis, second, (strain, axis.written(first[law.letter])))
                yield Term(law.letter, axis.member.name, (product,), None)
        yield from terms(virtual, laws.linear_part(real))
