"""The steps that the force method has under any section law."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from statika.algebra.sample import Expr
from statika.methods.virtual_work.mohr import unit_loads
from statika.model.quantities import Kinematic, Static
from statika.show.document import Block, Paragraph, Picture, Table
from statika.show.drawing.scenes import redundant_names
from statika.show.explanation import Writers
from statika.show.steps import equilibrium
from statika.show.steps.context import Context
from statika.show.steps.results import forces
from statika.show.text import Math
from statika.statics.actions import Actions
from statika.statics.primary import PrimarySystem
from statika.statics.state import State


def primary(
    context: Context, system: PrimarySystem | None = None, letter: str = "X"
) -> Iterator[Block]:
    """A primary system and what its redundants are."""
    released, scenes = (system or context.solution.primary).redundants, context.scenes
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
            state, quantity, i, also="N" if solution.rigidity.states else ""
        )


def states(context: Context) -> Iterator[Block]:
    """Each unit state, and the load state."""
    yield context.remark("states")
    yield from unit_states(context)
    yield context.heading("state_load")
    state = context.solution.load_state
    if state.members or state.unknowns:
        yield from context.state(state, "P", also="N" if context.solution.rigidity.states else "")
    else:
        yield context.say("no_load_state")


class ForceMethodSteps:
    """What follows the redundants. A law supplies the way in which a Mohr integral is written."""

    def __init__(
        self,
        context: Context,
        check: Sequence[Static] | None = None,
        unit_system: Sequence[Static] | None = None,
    ) -> None:
        self.context, self.language = context, context.language
        self._second = context.solution.second_system(check)
        self._virtual = context.solution.primary_system(unit_system)

    def integral(self, name: str, virtual: State, value: Expr, introduce: bool) -> Iterator[Block]:
        """The Mohr integral of a virtual state with the final strains, perhaps in symbols first."""
        raise NotImplementedError

    def closing(self, final: State) -> Writers:
        """The final forces, the checks, and the displacements if any were asked for."""
        writers = {
            "forces": lambda: forces(self.context, final),
            "checks": lambda: self._checks(final),
        }
        if any(isinstance(quantity, Kinematic) for quantity in self.context.quantities):
            writers["displacements"] = self._displacements
        return writers

    def _checks(self, final: State) -> Iterator[Block]:
        context, second = self.context, self._second
        yield context.heading("check_equilibrium")
        yield from equilibrium.check(context, final)
        if not context.solution.degree:
            return
        yield context.heading("check_compatibility")
        yield context.remark("second_system")
        yield from primary(context, second, "Y")
        for i, (quantity, state) in enumerate(
            zip(second.redundants, second.unit_states, strict=True), 1
        ):
            yield from context.unit_state(state, quantity, i, "Y")
            yield from self.integral(
                rf"\delta'_{{{i}}}", state, context.solution.mohr(state), False
            )
        yield context.say("gaps_closed")

    def _displacements(self) -> Iterator[Block]:
        context = self.context
        yield context.remark("reduction" if context.solution.degree else "unit_load")
        for quantity in context.quantities:
            if isinstance(quantity, Kinematic):
                virtual = self._virtual.under(
                    Actions(context.frame, unit_loads(context.frame, quantity))
                )
                value = context.solution.mohr(virtual)
                yield context.heading("wanted", what=context.names.words(quantity))
                yield from context.state(virtual, "", virtual=True)
                yield from self.integral(context.names.symbol(quantity), virtual, value, True)
                yield Paragraph(context.names.sense(quantity, value))
