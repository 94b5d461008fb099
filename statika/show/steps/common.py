"""The steps that the force method has under any section law."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from statika.methods.force.working import ElasticWorking, Working, Yielding, yielding
from statika.model.quantities import Kinematic, Reaction, Static, Sum
from statika.show.document import Block, Part, Picture, Table
from statika.show.explanation import Writers
from statika.show.steps import equilibrium
from statika.show.steps.coefficients import sum_check
from statika.show.steps.displacements import displacements
from statika.show.steps.force_context import ForceContext
from statika.show.steps.integrals import Integrals
from statika.show.steps.marked import Marked, MohrIntegral
from statika.show.steps.registry import Request, Steps
from statika.show.steps.results import forces
from statika.show.steps.superposition import superposition
from statika.show.text import Math, Rich
from statika.statics.group_unknowns import Mean
from statika.statics.working import Name


def force_method(context: ForceContext, writers: Writers) -> Steps:
    """The steps of a solution, under the title that its degree calls for."""
    return Steps("force_method" if context.solution.degree else "determinate", context, writers)


def primary(
    context: ForceContext,
    second: Sequence[Static] | None = None,
    moving: Iterable[Yielding] | None = None,
) -> Iterator[Block]:
    """The primary system, or a ``second`` one; its redundants; and the supports that move there."""
    solution, scenes, names = context.solution, context.scenes, context.names
    released, letter, loads = (
        (second, "Y", ()) if second else (solution.redundants, "X", solution.loads)
    )
    arrows = scenes.redundant_names(released, letter)
    yield Picture([scenes.forces(loads, {}, scenes.describe("alt_primary"), released, arrows)])
    cells = (names.cell(Name(letter, str(i))) for i in range(1, len(released) + 1))
    rows = [[cell, _meaning(context, q)] for cell, q in zip(cells, released, strict=True)]
    grouped = any(isinstance(quantity, Sum) for quantity in released)
    yield Table(
        context.row("head_redundant", "head_definition" if grouped else "head_meaning"), rows
    )
    for item in yielding(released, [solution.load_state.actions]) if moving is None else moving:
        moves = "turns" if released[item.number - 1] == Reaction(item.node, "m") else "settles"
        kind = "both" if item.spring and item.settles else "spring" if item.spring else moves
        kind = "sloping" if item.sloping else kind
        size = () if item.movement is None else (" (", Math(names.number(item.movement)), ")")
        name = names.symbol(Name(letter, str(item.number)))
        yield context.say(f"released_{kind}", node=item.node, name=name, size=size)


def _meaning(context: ForceContext, redundant: Static) -> Rich:
    if not isinstance(redundant, Mean):
        return context.names.words(redundant)
    return context.language.say("mean_of_sides", force=context.names.words(redundant.terms[0][1]))


def unit_states(context: ForceContext) -> Iterator[Block]:
    """Each unit state."""
    solution, also = context.solution, "N" if context.solution.rigidity.states else ""
    for i, (quantity, state) in enumerate(
        zip(solution.redundants, solution.unit_states, strict=True), 1
    ):
        yield from context.unit_state(state, quantity, i, also=also)


def states(context: ForceContext) -> Iterator[Block]:
    """Each unit state, and the load state."""
    yield context.remark("states")
    yield from unit_states(context)
    state = context.solution.load_state
    if state.members or state.unknowns:
        yield context.heading("state_load")
        yield from context.state(state, "P", also="N" if context.solution.rigidity.states else "")
    elif all(load.exerts_force for load in state.loads):
        yield context.say("empty_load_state")
    else:
        yield context.heading("state_imposed")
        yield context.say("imposed_load_state")


class Closing:
    """What follows the redundants: the final forces, the checks and the displacements."""

    def __init__(self, context: ForceContext, working: Working, request: Request) -> None:
        self.context, self.working = context, working
        self._second = context.solution.second_system(request.check)
        self._virtual = context.solution.primary_system(request.unit_system)

    def writers(self) -> Writers:
        """The steps by name."""
        context, final = self.context, self.working.final
        context.abridge(final.symbols)
        writers = {"forces": self._forces, "checks": self._checks}
        if any(isinstance(quantity, Kinematic) for quantity in context.quantities):
            writers["displacements"] = lambda: displacements(context, self.working, self._virtual)
        return writers

    def _forces(self) -> Iterator[Block]:
        context, final = self.context, self.working.final
        if context.solution.degree:
            yield Part("superposition", tuple(superposition(context, final)))
        yield from forces(context, final.state)

    def _checks(self) -> Iterator[Block]:
        context = self.context
        yield context.heading("check_equilibrium")
        yield from equilibrium.check(context, self.working.final.state)
        if not context.solution.degree:
            return
        if isinstance(self.working, ElasticWorking) and context.solution.degree > 1:
            yield Part("sum_check", tuple(sum_check(context, self.working)))
        yield Part("kinematic_check", tuple(self._kinematic()))

    def _kinematic(self) -> Iterator[Block]:
        context, working, second = self.context, self.working, self._second
        yield context.heading("check_compatibility")
        yield context.remark("second_system")
        yield from primary(context, second.redundants)
        letter, final, gaps = context.letters.name("Y", "1")[0], Marked(working.final.state), []
        for i, (force, state) in enumerate(
            zip(second.redundants, second.unit_states, strict=True), 1
        ):
            name, unit = rf"\delta'_{{{i}}}", Marked.unit(state, f"{letter}{i}", force)
            gaps.append(
                MohrIntegral.gap(context.letters.set(name), unit, final, working.integral(state))
            )
        run = Integrals(context, working, gaps) if isinstance(working, ElasticWorking) else None
        yield from run.note() if run else ()
        for i, (force, gap) in enumerate(zip(second.redundants, gaps, strict=True), 1):
            yield from context.unit_state(gap.virtual.state, force, i, "Y")
            yield from run.some([gap]) if run else [context.mohr(gap.left, gap.record)]
        if all(gap.record.value == 0 for gap in gaps):
            yield context.say("gaps_closed")
