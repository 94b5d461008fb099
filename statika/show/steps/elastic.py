"""The force method for an elastic structure, from the primary system to the displacements."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

import sympy

from statika.algebra.sample import Expr
from statika.methods.force.dislocation import Dislocated
from statika.methods.force.elastic import ElasticSolution
from statika.methods.virtual_work.mohr import Deformation
from statika.methods.virtual_work.terms import Term, terms
from statika.show.document import Block, Formula
from statika.show.explanation import Writers
from statika.show.steps import formulas
from statika.show.steps.common import ForceMethodSteps, primary, states
from statika.show.steps.context import Context
from statika.show.steps.problem import problem
from statika.statics.state import State

# The general form of each kind of term, with @v for the virtual state and @r for the real one.
_FORMS = {
    "M": r"\sum \int \frac{M@r M@v}{EJ} \, \mathrm{d}s",
    "N": r"\sum \int \frac{N@r N@v}{EF} \, \mathrm{d}s",
    "T": r"\sum \int \frac{@T@r @T@v}{GF} \, \mathrm{d}s",
    "spring": r"\sum \frac{R@r R@v}{k_s}",
    "temperature": r"\sum \int \left(\varepsilon_t N@v + \kappa_t M@v\right) \mathrm{d}s",
    "misfit": r"\sum \frac{\Delta l}{l} \int N@v \, \mathrm{d}s",
    "settlement": r"-\sum R@v \Delta",
    "dislocation": r"S@v",
}

# A redundant with more operations than this stays a symbol in the steps that follow it.
_LONG = 24


def pair(i: int, k: int) -> str:
    """The subscript of δ_ik."""
    return f"{i}{k}" if max(i, k) < 10 else f"{i},{k}"


def general_form(
    context: Context, left: str, found: Iterable[Term], virtual: str, real: str
) -> Formula:
    """The Mohr integral in symbols, with the kinds of term that occur.

    ``virtual`` is the TeX for a virtual force, with # for its letter; ``real`` is a subscript.
    """
    kinds = {term.kind for term in found} or {"M"}
    parts = []
    for kind, form in _FORMS.items():
        if kind in kinds:
            form = form.replace("@T", context.language.letter("T")).replace("@r", real)
            for letter in ("M", "N", "R", "S", context.language.letter("T")):
                form = form.replace(f"{letter}@v", virtual.replace("#", letter))
            parts.append(form)
    return formulas.aligned(formulas.equation(left, parts))


class ElasticSteps(ForceMethodSteps):
    """The writers of an elastic solution's steps."""

    @property
    def solution(self) -> ElasticSolution:
        """The solution."""
        assert isinstance(self.context.solution, ElasticSolution)
        return self.context.solution

    @property
    def numbers(self) -> range:
        """The numbers of the redundants."""
        return range(1, self.solution.degree + 1)

    def writers(self) -> Writers:
        """The steps by name."""
        context = self.context
        writers = {"structure": lambda: problem(context)}
        if self.solution.degree:
            writers |= {
                "primary": self.primary,
                "states": lambda: states(context),
                "coefficients": self.coefficients,
                "redundants": self.redundants,
            }
        return {**writers, **self.closing(self.final)}

    @cached_property
    def final(self) -> State:
        """The final forces; in terms of the redundants where their closed forms are long."""
        solution = self.solution
        if all(sympy.count_ops(x) <= _LONG or x.is_number for x in solution.X):
            return solution.state
        unknowns = [sympy.Dummy(f"X_{i}", real=True) for i in self.numbers]
        for symbol, value in zip(unknowns, solution.X, strict=True):
            self.context.abridge(symbol, value)
        lifted = map(self.context.frame.field.lift, unknowns)
        return solution.load_state.plus(zip(lifted, solution.unit_states, strict=True))

    def terms(self, virtual: State, real: Deformation) -> list[Term]:
        """The terms of a Mohr integral, with the work on a dislocation if there is one."""
        found = terms(virtual, real)
        if isinstance(real, Dislocated):
            found += terms(virtual, real.absorbed)
            if (value := virtual[real.quantity]) != 0:
                found.append(Term("dislocation", "S", ((value, sympy.S.One),), value))
        return found

    def primary(self) -> Iterator[Block]:
        """The primary system and the compatibility equations."""
        yield self.context.remark("primary")
        yield from primary(self.context)
        yield self.context.say("compatibility")
        if len(self.numbers) > 4:
            yield Formula(
                rf"\sum_k \delta_{{ik}} X_k + \Delta_i = 0, \qquad i = 1, \dots, "
                rf"{len(self.numbers)}"
            )
            return
        yield formulas.aligned(
            " + ".join([*(rf"\delta_{{{i}{k}}} X_{k}" for k in self.numbers), rf"\Delta_{i} &= 0"])
            for i in self.numbers
        )

    def coefficients(self) -> Iterator[Block]:
        """Each δ_ik and Δ_i, term by term."""
        solution, context = self.solution, self.context
        units = solution.unit_states
        strained = [Deformation(unit, solution.deformation.compliances) for unit in units]
        pairs = {
            (i, k): self.terms(units[i - 1], strained[k - 1])
            for i in self.numbers
            for k in self.numbers
            if i <= k
        }
        loads = [self.terms(unit, solution.opened) for unit in units]
        every = [term for found in (*pairs.values(), *loads) for term in found]
        yield general_form(
            context, r"\delta_{ik}", (t for found in pairs.values() for t in found), "#_i", "_k"
        )
        yield general_form(context, r"\Delta_i", (t for found in loads for t in found), "#_i", "_P")
        yield from self.how(every)
        zero = []
        for (i, k), found in pairs.items():
            name = rf"\delta_{{{pair(i, k)}}}"
            if found or i == k:
                yield formulas.mohr_sum(
                    self.language, name, found, solution.flexibility[i - 1, k - 1]
                )
            else:
                zero.append(name)
        if zero:
            yield context.say(
                "no_overlap",
                names=" = ".join(zero if len(zero) < 9 else [zero[0], r"\dots", zero[-1]]),
            )
        if len(units) > 1:
            yield context.say("symmetry")
        for i, found, total in zip(self.numbers, loads, solution.load_terms, strict=True):
            yield formulas.mohr_sum(self.language, rf"\Delta_{{{i}}}", found, total)

    def how(self, found: Sequence[Term]) -> Iterator[Block]:
        """How to read the kinds of term that occur."""
        axes = self.context.frame.axes
        curved = {bool(axes[term.place].turn) for term in found if term.kind in "MNT"}
        keys = ["how_straight"] * (False in curved) + ["how_arc"] * (True in curved)
        keys += [
            f"how_{kind}"
            for kind in ("temperature", "settlement", "dislocation")
            if any(t.kind == kind for t in found)
        ]
        yield from map(self.context.remark, keys)

    def redundants(self) -> Iterator[Block]:
        """The equations with their numbers in, and their solution."""
        solution, context, rigidity = self.solution, self.context, self.solution.rigidity
        rows = [
            row
            for i in self.numbers
            if i - 1 not in rigidity.states
            for row in self._equation(solution.flexibility[i - 1, :], solution.load_terms[i - 1])
        ]
        if rows:
            yield context.say("substituted")
            yield formulas.aligned(rows)
        if rigidity.states:
            yield context.say(
                "rigid_limit", names=", ".join(f"X_{{{i + 1}}}" for i in rigidity.states)
            )
            rows = []
            for rigid in rigidity.states.values():
                *row, free = (
                    context.lower(rigidity.axial(s).work(rigid))
                    for s in (*solution.unit_states, solution.load_state)
                )
                rows += self._equation(row, free)
            yield formulas.aligned(rows)
        yield context.say("hence")
        yield formulas.aligned(
            row
            for i, x in zip(self.numbers, solution.X, strict=True)
            for row in formulas.stated(self.language, f"X_{{{i}}}", x)
        )

    def _equation(self, coefficients: Iterable[sympy.Expr], free: sympy.Expr) -> list[str]:
        parts = [
            formulas.multiple(self.language, c, f"X_{{{k}}}")
            for k, c in enumerate(coefficients, 1)
            if c != 0
        ]
        return formulas.to_zero(parts + formulas.values(self.language, [free] * (free != 0)))

    def integral(self, name: str, virtual: State, value: Expr, introduce: bool) -> Iterator[Block]:
        found = self.terms(virtual, self.solution.deform(self.final))
        if introduce:
            yield general_form(self.context, name, found, r"\bar{#}", "")
            yield from () if self.solution.degree else self.how(found)
        yield formulas.mohr_sum(self.language, name, found, value)
