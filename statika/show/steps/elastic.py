"""The force method for an elastic structure, from the primary system to the displacements."""

from __future__ import annotations

from collections.abc import Iterator

from statika.methods.force.elastic import ElasticSolution
from statika.methods.force.working import ElasticWorking
from statika.show.document import Block
from statika.show.explanation import Writers
from statika.show.steps.common import (
    Closing,
    force_method,
    pair,
    primary,
    states,
)
from statika.show.steps.force_context import ForceContext
from statika.show.steps.integrals import how
from statika.show.steps.registry import Request, Steps, steps_of
from statika.show.steps.system import solved_system
from statika.show.typeset.lines import aligned
from statika.show.typeset.mohr import general_form

# More canonical equations than this are written as one, with an index.
_WRITTEN_OUT = 4


@steps_of.register
def _elastic(solution: ElasticSolution, request: Request) -> Steps:
    context, working = ForceContext.asked(request, solution), ElasticWorking(solution)
    writers = {
        "structure": context.problem,
        **Canonical(context, working).writers(),
        **Closing(context, working, request).writers(),
    }
    return force_method(context, writers)


class Canonical:
    """From the primary system to the redundants. ``condition`` is the key of the words for it."""

    def __init__(
        self, context: ForceContext, working: ElasticWorking, condition: str = "compatibility"
    ) -> None:
        self.context, self.working, self._condition = context, working, condition
        self._numbers = range(1, context.solution.degree + 1)

    def writers(self) -> Writers:
        """The steps by name; none for a determinate structure."""
        if not self._numbers:
            return {}
        return {
            "primary": self._primary,
            "states": lambda: states(self.context),
            "coefficients": self._coefficients,
            "redundants": lambda: solved_system(self.context, self.working),
        }

    def _primary(self) -> Iterator[Block]:
        context, numbers = self.context, self._numbers
        yield context.remark("primary")
        yield from primary(context)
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

    def _coefficients(self) -> Iterator[Block]:
        context, language, letters = self.context, self.context.language, self.context.letters
        pairs, loads = self.working.coefficients(), self.working.load_terms()
        yield from context.keyed(
            general_form(language, letters.set(r"\delta_{ik}"), pairs.values(), "#_i", "_k"),
            general_form(language, letters.set(r"\Delta_i"), loads, "#_i", "_P"),
        )
        yield from how(context, [*pairs.values(), *loads])
        zero = []
        for (i, k), record in pairs.items():
            name = letters.tex("δ", pair(i, k))
            if record.terms or i == k or record.value != 0:
                yield context.mohr(name, record)
            else:
                zero.append(name)
        if zero:
            shown = zero if len(zero) < 9 else [zero[0], r"\dots", zero[-1]]
            yield context.say("no_overlap", names=" = ".join(shown))
        if len(loads) > 1:
            yield context.say("symmetry")
        for i, record in enumerate(loads, 1):
            yield context.mohr(letters.tex("Δ", str(i)), record)
