"""The force method in time: the integral equations, their transform, and its inverse."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from itertools import count, islice

from statika.methods.creep.nonlinear import NonlinearCreepSolution
from statika.methods.creep.solution import ViscoelasticSolution
from statika.methods.creep.working import Case, CreepWorking, Image, Pole, separation
from statika.methods.virtual_work.terms import MohrSum
from statika.model.quantities import Kinematic
from statika.model.units import MOMENT, RADIANS, Dimension
from statika.show.document import Block, Formula
from statika.show.explanation import Writers
from statika.show.notation import relation
from statika.show.steps.coefficients import pair
from statika.show.steps.common import force_method, primary, unit_states
from statika.show.steps.force_context import ForceContext
from statika.show.steps.histories import history, results, stage
from statika.show.steps.power import RESERVED
from statika.show.steps.registry import Request, Steps, steps_of
from statika.show.typeset.factors import multiple
from statika.show.typeset.lines import aligned, equation, side, wrap
from statika.statics.working import Name


@steps_of.register
def _linear(solution: ViscoelasticSolution, request: Request) -> Steps:
    context = ForceContext.asked(request, solution)
    own = _CreepSteps(context, CreepWorking(solution))
    writers = {"structure": context.problem}
    if solution.degree:
        writers |= {
            "primary": own.primary,
            "states": own.states,
            "equations": own.equations,
            "transform": own.transform,
            "inverse": own.inverse,
        }
    return force_method(context, {**writers, **_outcome(context)})


@steps_of.register
def _nonlinear(solution: NonlinearCreepSolution, request: Request) -> Steps:
    context = ForceContext.asked(request, solution, RESERVED)

    def separated() -> Iterator[Block]:
        record = separation(solution)
        yield context.say("separation_loads" if record.by_loads else "separation_imposed")
        functions = ("f", record.history), ("g", record.convolved)
        yield aligned(
            row for k, f in functions for row in history(context, context.letters.tex(k), f)
        )
        if solution.degree:
            yield from primary(context, moving=record.yielding)
            yield from _redundants(context)

    writers = {"structure": context.problem, "separation": separated}
    return force_method(context, {**writers, **_outcome(context)})


def _outcome(context: ForceContext) -> Writers:
    def forces() -> Iterator[Block]:
        yield context.say("creep_forces")
        yield from results(
            context,
            context.solution,
            [(r, r) for r in context.solution.frame.reactions],
            charts=False,
        )
        for quantity in (q for q in context.quantities if q not in moves):
            yield context.say("asked", what=context.names.words(quantity))
            yield from results(context, context.solution, [(quantity, quantity)])

    def displacements() -> Iterator[Block]:
        yield context.remark("creep_displacements")
        for quantity in moves:
            yield context.heading("wanted", what=context.names.words(quantity))
            yield from results(context, context.solution, [(quantity, quantity)])

    moves = [quantity for quantity in context.quantities if isinstance(quantity, Kinematic)]
    return {"forces": forces} | ({"displacements": displacements} if moves else {})


def _redundants(context: ForceContext) -> Iterator[Block]:
    redundants = enumerate(context.solution.redundants, 1)
    yield from results(
        context, context.solution, [(Name("X", str(i)), quantity) for i, quantity in redundants]
    )


class _CreepSteps:
    def __init__(self, context: ForceContext, working: CreepWorking) -> None:
        self.context, self.working = context, working
        self.language, self.letters = context.language, context.letters

    @cached_property
    def _cases(self) -> list[tuple[str, Case]]:
        """Each history's loads, with their number if there are several."""
        cases = self.working.cases()
        return [(str(j) * (len(cases) > 1), case) for j, case in enumerate(cases, 1)]

    def primary(self) -> Iterator[Block]:
        """The primary system and the integral equations."""
        yield self.context.remark("primary")
        yield from primary(self.context, moving=self.working.yielding())
        yield self.context.say("volterra")
        yield self.context.general(
            r"\sum_k \int_{0}^{t} \delta_{ik}(t - \tau) \, \mathrm{d}X_k(\tau) + \Delta_i(t) = 0"
        )

    def states(self) -> Iterator[Block]:
        """The unit states, and a load state for each history."""
        context = self.context
        yield from unit_states(context)
        for mark, case in self._cases:
            if case.state.members:
                yield context.heading("state_load")
                if case.history != 1:
                    yield context.say("times_history")
                    yield aligned(history(context, self.letters.tex("f", mark), case.history))
                yield from context.state(case.state, "P" + mark)

    def _gap(self, i: int) -> Dimension:
        """What the movement that a redundant works on is measured in."""
        force = self.context.solution.redundants[i - 1].dimension
        return RADIANS if force == MOMENT else MOMENT / force

    def _mohr(
        self, letter: str, subscript: str, record: MohrSum, dimension: Dimension | None = None
    ) -> Formula:
        name = self.context.names.in_time(self.letters.tex(letter, subscript))
        return self.context.mohr(
            name, record, stage(self.context, record.value, dimension=dimension)
        )

    def equations(self) -> Iterator[Block]:
        """Each δ_ik(t) by diagram multiplication, and each Δ_i(t)."""
        context, moving = self.context, self.working.loads_move
        yield context.say("creep_coefficients")
        for (i, k), record in self.working.coefficients().items():
            cause = context.solution.redundants[k - 1].dimension
            yield self._mohr("δ", pair(i, k), record, self._gap(i) / cause)
        if [case.history for _, case in self._cases] == [1] and not moving:
            yield context.say("creep_constant_loads")
            for i, record in enumerate(self._cases[0][1].gaps, 1):
                yield self._mohr("Δ", str(i), record, self._gap(i))
            return
        for mark, case in self._cases:
            yield context.say("creep_held_loads")
            yield aligned(history(context, self.letters.tex("f", mark), case.history))
            for i, record in enumerate(case.gaps, 1):
                yield self._mohr("D", f"{i}{mark and ','}{mark}", record)
        yield context.say("creep_moving_loads" if moving else "creep_load_terms")
        gaps = enumerate(context.solution.load_terms, 1)
        yield aligned(
            row
            for i, gap in gaps
            for row in history(context, self.letters.tex("Δ", str(i)), gap, self._gap(i))
        )

    def _image(self, template: str, image: Image) -> list[str]:
        return equation(
            self.letters.set(template), side(self.language, lambda n: map(n.short, image))
        )

    def transform(self) -> Iterator[Block]:
        """The transformed equations and their solution."""
        context, working, rows = self.context, self.working, []
        yield context.say("creep_transform")
        yield context.general(
            r"\sum_k p \, \tilde{\delta}_{ik}(p) \, \tilde{X}_k(p) + \tilde{\Delta}_i(p) = 0"
        )
        coefficients = working.transformed_coefficients()
        for i, free in enumerate(working.transformed_loads(), 1):
            for k in (k for row, k in coefficients if row == i):
                rows += self._image(rf"p \, \tilde{{\delta}}_{{{pair(i, k)}}}", coefficients[i, k])
            rows += self._image(rf"\tilde{{\Delta}}_{{{i}}}", free)
        yield aligned(rows)
        if context.solution.rigidity.states:
            yield context.say("rigid_shared")
        yield context.say("hence")
        images = enumerate(working.transformed_redundants(), 1)
        yield aligned(row for i, x in images for row in self._image(rf"\tilde{{X}}_{{{i}}}", x))

    def _pole(self, pole: Pole, numbers: Iterator[int]) -> str:
        watched = self.language.watched()
        value = watched.short(pole.rate)
        if pole.frequency != 0:
            wave = multiple(watched, pole.frequency, r"\mathrm{i}")
            value = value * (pole.rate != 0) + rf" \pm {wave}"
        names = " = ".join(self.letters.tex("p", str(k)) for k in islice(numbers, pole.order))
        return rf"{names} {relation(watched.has_rounded)} {value} \qquad"

    def inverse(self) -> Iterator[Block]:
        """The poles, and the redundants in time."""
        numbers = count(1)
        if poles := [self._pole(pole, numbers) for pole in self.working.poles()]:
            yield self.context.say("creep_poles")
            yield aligned(f"& {line}" for line in wrap(poles))
        yield self.context.say("hence")
        yield from _redundants(self.context)
