"""The force method in time: the integral equations, their transform, and its inverse."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count, islice

import sympy

from statika.algebra.laplace import Signal, Transform
from statika.algebra.sample import Expr
from statika.algebra.variables import p, t
from statika.methods.creep.nonlinear import NonlinearCreepSolution
from statika.methods.creep.solution import TimeSolution, ViscoelasticSolution
from statika.methods.force.elastic import ElasticSolution
from statika.methods.virtual_work.mohr import Deformation
from statika.methods.virtual_work.terms import Term, terms
from statika.model.quantities import Kinematic, Quantity
from statika.sections.materials import section_constants
from statika.sections.viscoelastic import Viscoelastic
from statika.show.curves import curves_drawing
from statika.show.document import Block, Formula, Picture, Table
from statika.show.drawing.lines import symbol
from statika.show.explanation import Writers
from statika.show.steps import formulas
from statika.show.steps.common import primary, unit_states
from statika.show.steps.context import Context
from statika.show.steps.elastic import pair
from statika.show.steps.problem import materials, problem
from statika.show.text import Math
from statika.statics import balance


def history(context: Context, name: str, value: Expr) -> list[str]:
    """The rows of a function of time, stage by stage."""
    language, rows, start = context.language, [], sympy.S.Zero
    if not isinstance(value, sympy.Piecewise):
        return formulas.equation(f"{name}(t)", tail=formulas.function(language, value))
    for form, condition in value.args:
        end = None if condition == sympy.true else condition.rhs
        stage = (
            rf"t \ge {language.short(start)}"
            if end is None
            else rf"{language.short(start)} \le t < {language.short(end)}"
        )
        first, *rest = formulas.equation(
            f"{name}(t)", tail=formulas.function(language, form), room=formulas.LINE - 14
        )
        rows += [rf"{first} && \quad {stage}", *rest]
        start = end
    return rows


def _horizon(value: Expr) -> float:
    """A span of time that shows all that happens."""
    switches = [float(relation.rhs) for relation in value.atoms(sympy.Rel)]
    rates = [abs(float(f.args[0].diff(t))) for f in value.atoms(sympy.exp) if f.has(t)]
    waves = [abs(float(f.args[0].diff(t))) for f in value.atoms(sympy.sin, sympy.cos) if f.has(t)]
    last = max(switches, default=0)
    return (
        max([2 * last, *(last + 4 / rate for rate in rates), *(last + 16 / wave for wave in waves)])
        or 10
    )


def _results(
    context: Context, named: Sequence[tuple[str, str, Quantity]], charts: bool = True
) -> Iterator[Block]:
    """Histories, named in TeX and plainly, with their first and lasting values and graphs."""
    solution, language = context.solution, context.language
    assert isinstance(solution, TimeSolution)
    yield formulas.aligned(
        row for name, _, quantity in named for row in history(context, name, solution[quantity])
    )
    rows = [
        [
            (Math(name),),
            *((Math(language.value(f(quantity))),) for f in (solution.initial, solution.long_term)),
        ]
        for name, _, quantity in named
    ]
    yield Table([language.say("head_quantity"), (Math("t = 0"),), (Math(r"t \to \infty"),)], rows)
    for _, plain, quantity in named if charts else ():
        if (value := solution[quantity]).free_symbols == {t}:
            yield Picture([curves_drawing(value, plain, (t, 0, _horizon(value)), language, None)])


def _outcome(context: Context) -> Writers:
    def named(quantities: Sequence[Quantity]) -> list[tuple[str, str, Quantity]]:
        return [
            (context.names.symbol(q), "_".join(filter(None, symbol(q, context.scenes))), q)
            for q in quantities
        ]

    def forces() -> Iterator[Block]:
        yield context.say("creep_forces")
        yield from _results(context, named(balance.reactions(context.frame)), charts=False)
        if asked := [q for q in context.quantities if not isinstance(q, Kinematic)]:
            yield from _results(context, named(asked))

    def displacements() -> Iterator[Block]:
        yield context.remark("creep_displacements")
        for quantity in moves:
            yield context.heading("wanted", what=context.names.words(quantity))
            yield from _results(context, named([quantity]))

    moves = [quantity for quantity in context.quantities if isinstance(quantity, Kinematic)]
    return {"forces": forces} | ({"displacements": displacements} if moves else {})


def _redundants(context: Context) -> Iterator[Block]:
    yield from _results(
        context, [(f"X_{{{i}}}", f"X_{i}", q) for i, q in enumerate(context.solution.redundants, 1)]
    )


def nonlinear_steps(context: Context) -> Writers:
    """How time separates from space, and the results."""
    solution = context.solution
    assert isinstance(solution, NonlinearCreepSolution)

    def separation() -> Iterator[Block]:
        yield context.say("separation_loads" if solution._loaded else "separation_imposed")
        yield formulas.aligned(
            history(context, "g", solution._inner if solution._loaded else solution._forces)
        )
        if solution.degree:
            yield from primary(context)
            yield from _redundants(context)

    return {"structure": lambda: problem(context), "separation": separation, **_outcome(context)}


class CreepSteps:
    """The writers of a linear viscoelastic solution's steps."""

    def __init__(self, context: Context) -> None:
        assert isinstance(context.solution, ViscoelasticSolution)
        self.context, self.solution, self.language = context, context.solution, context.language
        self.numbers = range(1, self.solution.degree + 1)

    def writers(self) -> Writers:
        """The steps by name."""
        writers = {"structure": lambda: problem(self.context)}
        if self.solution.degree:
            writers |= {
                "primary": self.primary,
                "states": self.states,
                "equations": self.equations,
                "transform": self.transform,
                "inverse": self.inverse,
            }
        return {**writers, **_outcome(self.context)}

    def primary(self) -> Iterator[Block]:
        """The primary system and the integral equations."""
        yield self.context.remark("primary")
        yield from primary(self.context)
        yield self.context.say("volterra")
        yield Formula(
            r"\sum_k \int_{0}^{t} \delta_{ik}(t - \tau) \, \mathrm{d}X_k(\tau) + \Delta_i(t) = 0"
        )

    def _cases(self) -> Iterator[tuple[str, Expr, ElasticSolution]]:
        """Each history with its loads' problem, and its subscript if there are several."""
        cases = self.solution._cases
        for j, (function, (_, case)) in enumerate(cases.items(), 1):
            yield str(j) * (len(cases) > 1), function, case

    def states(self) -> Iterator[Block]:
        """The unit states, and a load state for each history."""
        yield from unit_states(self.context)
        for mark, function, case in self._cases():
            if case.load_state.members:
                yield self.context.heading("state_load")
                if function != 1:
                    yield self.context.say("times_history")
                    yield formulas.aligned(history(self.context, f"f_{{{mark}}}", function))
                yield from self.context.state(case.load_state, "P")

    def _compliance(self, term: Term) -> str | None:
        structure = self.context.structure
        section = structure.section_of(structure.member(term.place)) if term.kind in "MN" else None
        if not isinstance(section, Viscoelastic):
            return None
        constant, creep = (
            section_constants(section)[term.kind],
            f"a{materials(structure)[section.material]}(t)",
        )
        tex = self.language.short(constant)
        if constant == 1 or "frac" in tex:
            return formulas.multiple(self.language, 1 / constant, creep)
        return rf"\frac{{{creep}}}{{{tex}}}"

    def equations(self) -> Iterator[Block]:
        """Each δ_ik(t) by diagram multiplication, and each Δ_i(t)."""
        solution, units, field = self.solution, self.solution.unit_states, self.context.frame.field
        yield self.context.say("creep_coefficients")
        for i in self.numbers:
            for k in self.numbers[i - 1 :]:
                found = terms(
                    units[i - 1], Deformation(units[k - 1], solution.compatibility.compliances)
                )
                name, total = rf"\delta_{{{pair(i, k)}}}(t)", solution.flexibility[i - 1, k - 1]
                yield formulas.mohr_sum(self.language, name, found, total, self._compliance)
        constant = list(solution._cases) == [1] and not solution._movers
        for mark, function, case in self._cases():
            if constant:
                yield self.context.say("creep_constant_loads")
            else:
                yield self.context.say("creep_held_loads")
                yield formulas.aligned(history(self.context, f"f_{{{mark}}}", function))
            for i, unit in enumerate(units, 1):
                held = Signal(field, solution._in_time(case.opened.work(unit))).expression
                name = rf"\Delta_{{{i}}}" if constant else f"D_{{{i}{mark and ','}{mark}}}"
                found = terms(unit, case.opened)
                yield formulas.mohr_sum(self.language, f"{name}(t)", found, held, self._compliance)
        if constant:
            return
        yield self.context.say("creep_moving_loads" if solution._movers else "creep_load_terms")
        yield formulas.aligned(
            row
            for i in self.numbers
            for row in history(self.context, rf"\Delta_{{{i}}}", solution.load_terms[i - 1])
        )

    def _image(self, name: str, image: Transform) -> list[str]:
        parts = [
            self.context.lower(part) * sympy.exp(-p * delay)
            for delay, part in image.items()
            if part
        ]
        return formulas.equation(name, list(map(self.language.short, parts)))

    def transform(self) -> Iterator[Block]:
        """The transformed equations and their solution."""
        solution, context = self.solution, self.context
        yield context.say("creep_transform")
        yield Formula(
            r"\sum_k p \, \tilde{\delta}_{ik}(p) \, \tilde{X}_k(p) + \tilde{\Delta}_i(p) = 0"
        )
        rows = []
        for i, coefficients, image in zip(
            self.numbers, solution.compatibility.flexibility, solution._load_images(), strict=True
        ):
            for k in sorted(k for k in coefficients if k + 1 >= i):
                rows += self._image(
                    rf"p \, \tilde{{\delta}}_{{{pair(i, k + 1)}}}", {sympy.S.Zero: coefficients[k]}
                )
            rows += self._image(rf"\tilde{{\Delta}}_{{{i}}}", image)
        yield formulas.aligned(rows)
        if solution.rigidity.states:
            yield context.say("rigid_shared")
        yield context.say("hence")
        yield formulas.aligned(
            row
            for i, q in enumerate(solution.redundants, 1)
            for row in self._image(rf"\tilde{{X}}_{{{i}}}", solution._image(q))
        )

    def _pole(self, rate: Expr, frequency: Expr) -> str:
        real = self.language.short(rate)
        if frequency == 0:
            return real
        return real * (rate != 0) + r" \pm " + formulas.multiple(self.language, frequency, "i")

    def inverse(self) -> Iterator[Block]:
        """The poles, and the redundants in time."""
        signals: list[Signal] = list(map(self.solution._signal, self.solution.redundants))
        orders: dict[tuple[Expr, Expr], int] = {}
        for mode in (m for signal in signals for modes in signal.modes.values() for m in modes):
            if mode.power >= 0:
                pole = mode.rate, mode.frequency
                orders[pole] = max(orders.get(pole, 0), mode.power + 1)
        numbers = count(1)
        chunks = [
            "".join(f"p_{{{k}}} = " for k in islice(numbers, order))
            + self._pole(*pole)
            + r" \qquad"
            for pole, order in orders.items()
        ]
        if chunks:
            yield self.context.say("creep_poles")
            yield formulas.aligned(f"& {line}" for line in formulas.wrap(chunks))
        yield self.context.say("hence")
        yield from _redundants(self.context)
