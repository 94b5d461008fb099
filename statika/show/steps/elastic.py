"""The force method for an elastic structure, from the primary system to the displacements."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

import sympy

from statika.methods.dislocation import Dislocated
from statika.methods.elastic import ElasticSolution
from statika.methods.mohr import Deformation, unit_loads
from statika.methods.terms import Term, terms
from statika.model.quantities import Kinematic, Static
from statika.show.document import Block, Formula, Heading, Paragraph, Picture, Table
from statika.show.drawing.scenes import redundant_names
from statika.show.explanation import Writers
from statika.show.steps import equilibrium, formulas
from statika.show.steps.context import Context
from statika.show.steps.problem import problem
from statika.show.steps.results import forces
from statika.show.text import Math, rich
from statika.statics.actions import Actions
from statika.statics.primary import PrimarySystem
from statika.statics.state import State

# The general form of each kind of term, with @v for the virtual state and @r for the real one.
_FORMS = {
    "M": r"\sum \int \frac{M@r M@v}{EJ} \, \mathrm{d}s",
    "N": r"\sum \int \frac{N@r N@v}{EF} \, \mathrm{d}s",
    "T": r"\sum \int \frac{@T@r @T@v}{GF} \, \mathrm{d}s",
    "spring": r"\sum \frac{R@r R@v}{k}",
    "temperature": r"\sum \int \left(\varepsilon_t N@v + \kappa_t M@v\right) \mathrm{d}s",
    "misfit": r"\sum \frac{\Delta l}{l} \int N@v \, \mathrm{d}s",
    "settlement": r"-\sum R@v \Delta",
    "dislocation": r"S@v",
}


def pair(i: int, k: int) -> str:
    """The subscript of δ_ik."""
    return f"{i}{k}" if max(i, k) < 10 else f"{i},{k}"


def primary(
    context: Context, system: PrimarySystem | None = None, letter: str = "X"
) -> Iterator[Block]:
    """A primary system and what its redundants are."""
    released, scenes = (system or context.solution._primary).redundants, context.scenes
    loads = () if system else context.solution.loads
    yield Picture(
        [
            scenes.forces(
                loads,
                {},
                scenes.describe("alt_primary"),
                released,
                redundant_names(released, letter),
            )
        ]
    )
    rows = [
        [(Math(f"{letter}_{{{i}}}"),), context.names.words(q)] for i, q in enumerate(released, 1)
    ]
    yield Table(context.row("head_redundant", "head_meaning"), rows)


def unit_states(context: Context) -> Iterator[Block]:
    """Each unit state."""
    solution = context.solution
    for i, (quantity, state) in enumerate(
        zip(solution.redundants, solution.unit_states, strict=True), 1
    ):
        yield from context.unit_state(
            state, quantity, i, also="N" if solution._rigidity.states else ""
        )


def states(context: Context) -> Iterator[Block]:
    """Each unit state, and the load state."""
    yield context.remark("states")
    yield from unit_states(context)
    yield context.heading("state_load")
    state = context.solution.load_state
    if state.members or state.unknowns:
        yield from context.state(state, "P", also="N" if context.solution._rigidity.states else "")
    else:
        yield context.say("no_load_state")


def general_form(
    context: Context, left: str, found: Iterable[Term], virtual: str, real: str
) -> Formula:
    """The Mohr integral in symbols, with the kinds of term that occur."""
    kinds = {term.kind for term in found} or {"M"}
    parts = []
    for kind, form in _FORMS.items():
        if kind in kinds:
            form = form.replace("@T", context.language.letter("T")).replace("@r", real)
            for letter in ("M", "N", "R", "S", context.language.letter("T")):
                form = form.replace(
                    f"{letter}@v", letter + virtual if virtual else rf"\bar{{{letter}}}"
                )
            parts.append(form)
    return formulas.aligned(formulas.equation(left, parts))


class ElasticSteps:
    """The writers of an elastic solution's steps."""

    def __init__(
        self,
        context: Context,
        check: Sequence[Static] | None = None,
        unit_system: Sequence[Static] | None = None,
    ) -> None:
        assert isinstance(context.solution, ElasticSolution)
        self.context, self.solution, self.language = context, context.solution, context.language
        self.numbers = range(1, self.solution.degree + 1)
        self.second = self.solution._second_system(check)
        self.virtual = self.solution._system(unit_system)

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
        writers |= {"forces": lambda: forces(context, self.solution._state), "checks": self.checks}
        if any(isinstance(quantity, Kinematic) for quantity in context.quantities):
            writers["displacements"] = self.displacements
        return writers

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
        strained = [Deformation(unit, solution._deformation.compliances) for unit in units]
        pairs = {
            (i, k): self.terms(units[i - 1], strained[k - 1])
            for i in self.numbers
            for k in self.numbers
            if i <= k
        }
        loads = [self.terms(unit, solution._opened) for unit in units]
        every = [term for found in (*pairs.values(), *loads) for term in found]
        yield general_form(
            context, r"\delta_{ik}", (t for found in pairs.values() for t in found), "_i", "_k"
        )
        yield general_form(context, r"\Delta_i", (t for found in loads for t in found), "_i", "_P")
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
        solution, context, rigidity = self.solution, self.context, self.solution._rigidity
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

    def checks(self) -> Iterator[Block]:
        """Equilibrium, and compatibility on a second primary system."""
        context, solution = self.context, self.solution
        yield context.heading("check_equilibrium")
        yield from equilibrium.check(context, solution._state)
        if not solution.degree:
            return
        yield context.heading("check_compatibility")
        yield context.remark("second_system")
        yield from primary(context, self.second, "Y")
        for i, quantity, state in zip(
            self.numbers, self.second.redundants, self.second.unit_states, strict=True
        ):
            yield from context.unit_state(state, quantity, i, "Y")
            gap = context.lower(solution._deformation.work(state))
            yield formulas.mohr_sum(
                self.language, rf"\delta'_{{{i}}}", self.terms(state, solution._deformation), gap
            )
        yield context.say("gaps_closed")

    def displacements(self) -> Iterator[Block]:
        """Each displacement asked for, with its unit-load state."""
        context, solution = self.context, self.solution
        yield context.remark("reduction" if solution.degree else "unit_load")
        for quantity in context.quantities:
            if isinstance(quantity, Kinematic):
                virtual = self.virtual.under(
                    Actions(context.frame, unit_loads(context.frame, quantity))
                )
                found, name = (
                    self.terms(virtual, solution._deformation),
                    context.names.symbol(quantity),
                )
                value = context.lower(solution._deformation.work(virtual))
                yield Heading(
                    rich(context.language.say("wanted", what=context.names.words(quantity)))
                )
                yield from context.state(virtual, "")
                yield general_form(context, name, found, "", "")
                yield from () if solution.degree else self.how(found)
                yield formulas.mohr_sum(self.language, name, found, value)
                yield Paragraph(context.names.sense(quantity, value))
