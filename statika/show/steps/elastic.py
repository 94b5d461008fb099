"""The force method for an elastic structure, from the primary system to the displacements."""

from __future__ import annotations

from collections.abc import Iterator

from statika.methods.force.elastic import ElasticSolution
from statika.methods.force.working import ElasticWorking, Final, released_springs
from statika.show.document import Block, Part
from statika.show.explanation import Writers
from statika.show.steps.coefficients import coefficients
from statika.show.steps.common import (
    Closing,
    force_method,
    primary,
    states,
)
from statika.show.steps.force_context import ForceContext
from statika.show.steps.registry import Request, Steps, steps_of
from statika.show.steps.symmetry import noticed, used
from statika.show.steps.system import SystemSteps
from statika.show.typeset.lines import aligned

# More canonical equations than this are written as one, with an index.
_WRITTEN_OUT = 4


@steps_of.register
def _elastic(solution: ElasticSolution, request: Request) -> Steps:
    context, working = ForceContext.asked(request, solution), ElasticWorking(solution)
    canonical = Canonical(context, working, final=working.final)
    writers = {
        "structure": lambda: (canonical.system.precise if solution.degree else context).problem(),
        **canonical.writers(),
        **Closing(context, working, request).writers(),
    }
    return force_method(context, writers)


class Canonical:
    """From the primary system to the redundants. ``condition`` is the key of the words for it."""

    def __init__(
        self,
        context: ForceContext,
        working: ElasticWorking,
        condition: str = "compatibility",
        final: Final | None = None,
    ) -> None:
        self.context, self.working, self._condition = context, working, condition
        self._numbers = range(1, context.solution.degree + 1)
        self.system = SystemSteps(context, working.solution, final)

    def writers(self) -> Writers:
        """The steps by name; none for a determinate structure."""
        if not self._numbers:
            return {}
        return {
            "primary": self._primary,
            "states": lambda: states(self.system.precise),
            "coefficients": lambda: coefficients(self.system.precise, self.working),
            "redundants": lambda: self.system.solved(self._groups),
        }

    @property
    def _groups(self) -> dict[int, list[int]]:
        return self.working.symmetry.groups if self.working.symmetry else {}

    def _primary(self) -> Iterator[Block]:
        context, numbers, symmetry = self.context, self._numbers, self.working.symmetry
        yield context.remark("primary")
        if symmetry:
            yield Part("symmetry", tuple(noticed(context, symmetry)))
        yield from primary(context)
        for number, joint in released_springs(context.solution):
            name = context.letters.tex("X", str(number))
            yield context.say("released_joint", name=name, member=joint.member, node=joint.node)
        yield from used(context, symmetry) if symmetry else ()
        yield context.say(self._condition)
        if len(numbers) > _WRITTEN_OUT:
            last = len(numbers)
            yield context.general(
                rf"\sum_k \delta_{{ik}} X_k + \Delta_i = 0, \qquad i = 1, \dots, {last}"
            )
            return
        rows = (
            [*(rf"\delta_{{{i}{k}}} X_{k}" for k in numbers), rf"\Delta_{i} &= 0"] for i in numbers
        )
        yield aligned(context.letters.set(" + ".join(row)) for row in rows)
