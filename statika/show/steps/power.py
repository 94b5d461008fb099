"""The force method for a power-law structure."""

from __future__ import annotations

from collections.abc import Iterator

import sympy

from statika.algebra.sample import Expr
from statika.methods.power.closed_form import Binomial
from statika.methods.power.solution import PowerLawSolution
from statika.methods.power.working import PowerWorking
from statika.show.document import Block, Formula
from statika.show.notation import Notation, relation
from statika.show.steps.common import Closing, force_method, primary, states
from statika.show.steps.data import generalised_inertia
from statika.show.steps.force_context import ForceContext
from statika.show.steps.registry import Request, Steps, steps_of
from statika.show.steps.superposition import carried_digits
from statika.show.steps.system import solved_redundants
from statika.show.text import unit_tex
from statika.show.typeset.factors import multiple, odd_power, values
from statika.show.typeset.lines import aligned, balanced, bracketed, equation, side, summed
from statika.show.typeset.results import result, stated

#: N is the exponent here, so the axial force needs another name.
RESERVED = [("N", "")]

_LAWS = {
    "M": r"\kappa = \left\langle \frac{M}{A\,@inertia} \right\rangle^{n}",
    "N": r"\varepsilon = \left\langle \frac{N}{A\,F} \right\rangle^{n}",
}
_BRACKET = r"\langle y \rangle^{n} = \operatorname{sgn} y \cdot |y|^{n}"


@steps_of.register
def _power_law(solution: PowerLawSolution, request: Request) -> Steps:
    """Without a closed form the steps end at the equations."""
    context, working = ForceContext.asked(request, solution, RESERVED), PowerWorking(solution)
    own, closing = _PowerSteps(context, working), Closing(context, working, request)
    writers = {"structure": context.problem}
    if solution.degree:
        writers |= {
            "primary": own.primary,
            "states": lambda: states(context),
            "equations": own.equations,
            "redundants": own.redundants,
        }
    return force_method(context, {**writers, **(closing.writers() if working.is_solved else {})})


class _PowerSteps:
    def __init__(self, context: ForceContext, working: PowerWorking) -> None:
        self.context, self.working, self.language = context, working, context.language

    def primary(self) -> Iterator[Block]:
        """The primary system, the law, and the condition of compatibility."""
        context = self.context
        yield context.remark("primary")
        yield from primary(context)
        yield context.say("power_compatibility")
        laws = [law for letter, law in _LAWS.items() if letter in self.working.letters]
        tex = context.letters.set(r", \qquad ".join([*laws, _BRACKET]))
        yield from context.keyed(
            Formula(tex.replace("@inertia", generalised_inertia(context.letters)))
        )

    def _less(self, notation: Notation, value: Expr) -> str:
        """The only unknown, less a value."""
        rest = values(notation, [-value] * (value != 0))
        return summed([notation.exact(self.working.unknowns[0]), *rest])

    def equations(self) -> Iterator[Block]:
        """Each gap as a sum of integrals, and integrated where that can be done."""
        context = self.context
        yield context.say("power_equations")
        for i, record in self.working.equations().items():
            yield context.mohr(context.letters.tex("δ", str(i)), record)
        if form := self.working.binomial:

            def terms(notation: Notation) -> Iterator[str]:
                for zero, weight in form.weights.items():
                    power = odd_power(notation, self._less(notation, zero), form.n)
                    yield multiple(notation, sympy.together(weight), power)
                yield from values(notation, [form.constant] * (form.constant != 0))

            yield context.say("power_integrated")
            yield aligned(
                balanced(side(self.language, terms), result(self.language, form.residual())[0])
            )

    def redundants(self) -> Iterator[Block]:
        """The root: in closed form, or by numbers, or the news that no closed form was found."""
        context, form = self.context, self.working.binomial
        if not self.working.is_solved:
            yield context.say("power_open")
            return
        if form and len(form.weights) == 2:
            yield from self._two_terms(form)
        elif self.working.unknowns:
            yield context.say("power_one_term" if form else "power_numeric")
        if context.solution.rigidity.states:
            yield context.say("rigid_shared")
        yield solved_redundants(context.finer(carried_digits(context, self.working.final)))
        if form and form.n == 3:
            physical, *others = self.working.solution.roots
            rows = [
                row
                for k, root in enumerate(others, 2)
                if root != physical
                for row in self._root(k, root)
            ]
            yield context.say("power_complex" if rows else "power_triple")
            yield from [aligned(rows)] * bool(rows)

    def _two_terms(self, form: Binomial) -> Iterator[Block]:
        beta, watched = self.context.letters.tex("β"), self.language.watched()
        yield self.context.say("power_two_terms")
        yield aligned(
            stated(self.language, f"{beta}^{{{self.language.short(form.n)}}}", form.ratio)
        )
        first, second = (values(watched, [zero])[0] for zero in form.weights)
        top = summed([first, *[rf"{second} \, {beta}"] * (second != "0")])
        one, other = (self._less(watched, zero) for zero in form.weights)
        other, equals = bracketed(other) if second != "0" else other, relation(watched.has_rounded)
        yield Formula(
            rf"{one} + {beta} {other} {equals} 0 \quad \Longrightarrow \quad "
            rf"{self._less(watched, sympy.S.Zero)} {equals} \frac{{{top}}}{{1 + {beta}}}"
        )

    def _root(self, number: int, root: Expr) -> list[str]:
        name = f"{self._less(self.language, sympy.S.Zero)}^{{({number})}}"
        value = side(self.language, lambda notation: [notation.exact(root)])
        unit = self.language.unit(self.context.solution.redundants[0].dimension)
        return equation(name, value.followed_by(rf"\ [{unit_tex(unit)}]" if unit else ""))
