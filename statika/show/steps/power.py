"""The force method for a power-law structure."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

import sympy

from statika.algebra.sample import Expr
from statika.methods.power.laws import Law
from statika.methods.power.solution import PowerLawSolution
from statika.methods.virtual_work.terms import Integral, Term, along, integral, terms
from statika.show import layout
from statika.show.document import Block, Formula
from statika.show.explanation import Writers
from statika.show.steps import formulas
from statika.show.steps.common import ForceMethodSteps, primary, states
from statika.show.steps.problem import problem
from statika.statics.pieces import Piece
from statika.statics.state import State


class PowerSteps(ForceMethodSteps):
    """The writers of a power-law solution's steps."""

    @property
    def solution(self) -> PowerLawSolution:
        """The solution."""
        assert isinstance(self.context.solution, PowerLawSolution)
        return self.context.solution

    def writers(self) -> Writers:
        """The steps by name. Without a closed form they end at the equations."""
        context = self.context
        writers = {"structure": lambda: problem(context)}
        if self.solution.degree:
            writers |= {
                "primary": self.primary,
                "states": lambda: states(context),
                "equations": self.equations,
                "redundants": self.redundants,
            }
        return {**writers, **self.closing(self.final)} if self.solution._final else writers

    @cached_property
    def final(self) -> State:
        """The final forces; in terms of X_1 where its closed form would fill every label."""
        solution = self.solution
        if (
            not solution._binomial
            or solution._numeric
            or sympy.count_ops(root := solution._binomial.root()) < 6
        ):
            return solution.state
        self.context.abridge(solution._unknowns[0], root)
        return solution._trial

    def primary(self) -> Iterator[Block]:
        """The primary system, the law, and the condition of compatibility."""
        yield self.context.remark("primary")
        yield from primary(self.context)
        yield self.context.say("power_compatibility")
        letters = {law.letter for law in self.solution._laws.powers}
        laws = {
            "M": r"\kappa = \left\langle \frac{M}{A\,J(N+1)} \right\rangle^{n}",
            "N": r"\varepsilon = \left\langle \frac{N}{A\,F} \right\rangle^{n}",
        }
        shown = [law for letter, law in laws.items() if letter in letters]
        yield Formula(
            r", \qquad ".join(
                [*shown, r"\langle x \rangle^{n} = \operatorname{sgn} x \cdot |x|^{n}"]
            )
        )

    def _bracket(self, inner: str, n: Expr) -> str:
        power = self.language.short(n).replace("frac", "tfrac")
        return rf"\left\langle {inner} \right\rangle^{{{power}}}"

    def _integral(self, law: Law, virtual: Piece, real: Piece) -> str:
        language, axis = self.language, law.axis
        *radius, limits = integral(axis, real, ())
        assert isinstance(limits, Integral)
        force = along(axis, real[law.letter])
        top, bottom = min(force, sympy.factor(force), key=sympy.count_ops), law.stiffness
        if "frac" in language.short(top):  # No fraction stands on top of another.
            top, divisor = sympy.fraction(sympy.factor(force))
            bottom *= divisor
        strain = self._bracket(
            rf"\frac{{{language.short(top)}}}{{{language.short(bottom)}}}", law.n
        )
        weight = formulas.operand(language, along(axis, virtual[law.letter]))
        low, high, variable = map(language.short, (limits.start, limits.end, limits.variable))
        factors = "".join(formulas.factor(language, item) + " " for item in radius)
        return (
            rf"{factors}\int_{{{low}}}^{{{high}}} {strain} \cdot {weight} \, \mathrm{{d}}{variable}"
        )

    def mohr(self, left: str, virtual: State, real: State, ending: Sequence[str]) -> Formula:
        """A Mohr integral, a line for each stretch, with the linear terms after them."""
        laws, field = self.solution._laws, self.context.frame.field
        lines = [
            (self._integral(law, first, second), Term(law.letter, law.axis.member.name, (), 0))
            for law, first, second in laws.pairs(virtual, real)
            if not all(map(field.is_zero, second[law.letter].terms.values()))
        ]
        lines += [
            (formulas.values(self.language, [t.value])[0], t)
            for t in terms(virtual, laws.linear_part(real))
        ]
        chunks = formulas.signed(tex for tex, _ in lines)
        rows = [
            (rf"&\quad {{}}{chunk}" if i else f"{left} &= {chunk}")
            + rf" && \quad ({formulas.tag(self.language, term)})"
            for i, (chunk, (_, term)) in enumerate(zip(chunks, lines, strict=False))
        ]
        return formulas.aligned(rows + formulas.equation("" if rows else left, tail=ending))

    def equations(self) -> Iterator[Block]:
        """Each gap as a sum of integrals, and integrated where that can be done."""
        solution, language = self.solution, self.language
        yield self.context.say("power_equations")
        for i, unit in zip(solution._flexible, solution._units, strict=True):
            yield self.mohr(rf"\delta_{{{i + 1}}}", unit, solution._trial, ["= 0"])
        if form := solution._binomial:
            yield self.context.say("power_integrated")
            parts = [
                formulas.multiple(
                    language, sympy.together(weight), self._bracket(self._less(zero), form.n)
                )
                for zero, weight in form.weights.items()
            ]
            yield formulas.aligned(
                formulas.to_zero(
                    parts + formulas.values(language, [form.constant] * (form.constant != 0))
                )
            )

    def _less(self, value: Expr) -> str:
        """The only redundant, less a value."""
        rest = formulas.values(self.language, [-value] * (value != 0))
        return formulas.summed([self.language.exact(self.solution._unknowns[0]), *rest])

    def redundants(self) -> Iterator[Block]:
        """The root: in closed form, or by numbers, or the news that there is no closed form."""
        context, solution, language = self.context, self.solution, self.language
        if not solution._final:
            yield context.say("power_open")
            return
        form = solution._binomial
        if form and len(form.weights) == 2:
            yield context.say("power_two_terms")
            yield formulas.aligned(
                formulas.stated(language, rf"\beta^{{{language.short(form.n)}}}", form.ratio)
            )
            first, second = (formulas.values(language, [zero])[0] for zero in form.weights)
            top = formulas.summed([first, *[rf"{second} \, \beta"] * (second != "0")])
            one, other = map(self._less, form.weights)
            other = formulas.bracketed(other) if second != "0" else other
            yield Formula(
                rf"{one} + \beta {other} = 0 \quad \Longrightarrow \quad "
                rf"{self._less(sympy.S.Zero)} = \frac{{{top}}}{{1 + \beta}}"
            )
        elif solution._units:
            yield context.say("power_one_term" if form else "power_numeric")
        if solution.rigidity.states:
            yield context.say("rigid_shared")
        yield formulas.aligned(
            row
            for i, x in enumerate(solution.X, 1)
            for row in formulas.stated(language, f"X_{{{i}}}", x)
        )
        if form and form.n == 3:
            others = [root for root in solution.roots[1:] if root != solution.roots[0]]
            yield context.say("power_complex" if others else "power_triple")
            if others:
                yield formulas.aligned(
                    rf"X^{{({k})}} &{self._complex(root)}" for k, root in enumerate(others, 2)
                )

    def _complex(self, root: Expr) -> str:
        if root.free_symbols:
            return "= " + self.language.exact(root)
        real, imaginary = map(layout.rounded, root.as_real_imag())
        return r"\approx " + formulas.summed(
            [self.language.rounded(real), self.language.rounded(imaginary) + r"\,i"]
        )

    def integral(self, name: str, virtual: State, value: Expr, introduce: bool) -> Iterator[Block]:
        real = self.solution._trial if self.solution.exact else self.solution.state
        yield self.mohr(name, virtual, real, formulas.result(self.language, value))
