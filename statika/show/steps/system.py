"""The canonical equations with their numbers, and their solution."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from statika.methods.force.canonical import System, canonical_system
from statika.methods.force.elastic import ElasticSolution
from statika.methods.force.working import Final
from statika.show import layout
from statika.show.document import Block, Formula
from statika.show.notation import Notation
from statika.show.steps.force_context import ForceContext
from statika.show.steps.superposition import carried_digits
from statika.show.typeset.equations import unlabelled
from statika.show.typeset.lines import aligned
from statika.show.typeset.results import stated
from statika.show.typeset.systems import Printed, further_digits
from statika.statics.working import Equation, Summand


def solved_redundants(context: ForceContext) -> Formula:
    """The value of each redundant."""
    solution, rows = context.solution, []
    for i, (quantity, x) in enumerate(zip(solution.redundants, solution.X, strict=True), 1):
        rows += stated(context.language, context.letters.tex("X", str(i)), x, quantity.dimension)
    return aligned(rows)


class SystemSteps:
    """The equations for the redundants, with the digits that it takes to solve them as printed.

    If the states are then added up to a ``final`` one, the redundants keep the digits for that.
    """

    def __init__(
        self, context: ForceContext, solution: ElasticSolution, final: Final | None = None
    ) -> None:
        self._given, self.solution, self._final = context, solution, final

    @cached_property
    def context(self) -> ForceContext:
        """The context in which the redundants are given."""
        return self._given.finer(carried_digits(self._given, self._final) if self._final else 0)

    @cached_property
    def precise(self) -> ForceContext:
        """The context for all that leads up to the equations: it keeps their further digits."""
        return self.context.finer(self._more)

    @cached_property
    def _system(self) -> System:
        return canonical_system(self.solution)

    @cached_property
    def _more(self) -> int:
        """The digits must do for the coefficients as they were found, and as they are cleared."""
        system, context = self._system, self.context
        ways = (True, False) if system.multiplier.is_number and system.multiplier != 1 else (True,)
        return further_digits(
            context.language,
            system.unknowns,
            context.at,
            lambda more: [self._printed(more, cleared) for cleared in ways],
        )

    def _printed(self, more: int, cleared: bool) -> Printed:
        system, notation = self._system, self.context.language.finer(more)
        rigid = _alike(notation, system.rigid.values())
        if cleared and system.multiplier.is_number and system.multiplier != 1:
            # Two decimals of a large product would be more digits than its factor was given to.
            notation = notation.numbered(replace(notation.numerals, strict=True))
        return [*_alike(notation, system.cleared if cleared else system.equations), *rigid]

    def _formula(self, printed: Printed) -> Formula:
        name = self.context.names.symbol
        return aligned(row for item in printed for row in unlabelled(*item, name))

    def _grouped(self, printed: Printed, groups: Mapping[int, Sequence[int]]) -> Iterator[Block]:
        """The equations of the symmetric unknowns, and then those of the antisymmetric ones."""
        context, solution = self.context, self.solution
        numbers = (i for i in range(1, solution.degree + 1) if i not in self._system.rigid)
        equations = dict(zip(numbers, printed, strict=True))
        for parity, group in groups.items():
            if own := [equations[i] for i in group if i in equations]:
                yield context.say("group_symmetric" if parity > 0 else "group_antisymmetric")
                yield self._formula(own)
            if own and all(solution.load_terms[i - 1] == solution.X[i - 1] == 0 for i in group):
                names = (context.letters.tex("X", str(i)) for i in group)
                yield context.say("group_unloaded", names=" = ".join(names))

    def solved(self, groups: Mapping[int, Sequence[int]]) -> Iterator[Block]:
        """The equations, in their ``groups`` by parity if there are any, and their solution."""
        context, system, printed = self.context, self._system, self._printed(self._more, True)
        if self._more and self.solution.degree > 1:
            digits = self.precise.language.numerals.significant
            yield context.say("further_digits", digits=str(digits))
        if system.cleared:
            stiffness = context.language.short(system.multiplier)
            if system.multiplier == 1:
                yield context.say("substituted")
            elif system.multiplier.is_number:
                key = "cleared_by_factor" if system.varies else "cleared_by_number"
                yield context.say(key, stiffness=stiffness, member=system.member)
            else:
                yield context.say("cleared", stiffness=stiffness)
            flexible = printed[: len(system.cleared)]
            yield from self._grouped(flexible, groups) if groups else [self._formula(flexible)]
        if system.rigid:
            names = ", ".join(context.letters.tex("X", str(i)) for i in system.rigid)
            yield context.say("rigid_limit", names=names)
            yield self._formula(printed[len(system.cleared) :])
        yield context.say("hence")
        yield solved_redundants(context)
        if context is not self._given:
            yield context.say("carried_digits")


def _alike(notation: Notation, equations: Iterable[Equation]) -> Printed:
    """If one coefficient of a system is written in decimals, all are."""
    listed = list(equations)
    shared = notation.alike(f for item in listed for term in item.summands for f in term.factors)
    return [(shared, replace(item, summands=tuple(_opened(shared, item)))) for item in listed]


def _opened(notation: Notation, equation: Equation) -> Iterator[Summand]:
    """An equation's summands, with no brackets round a known sum."""
    for summand in equation.summands:
        shown = notation.shown(summand.factors[0])
        if shown.is_Add and not summand.unknown:
            yield from (Summand((term,)) for term in layout.summands(shown))
        else:
            yield summand
