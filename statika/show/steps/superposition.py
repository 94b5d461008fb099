"""The final forces as the sum of the states."""

from __future__ import annotations

from collections.abc import Iterator

from statika.methods.force.working import Final
from statika.show.document import Block
from statika.show.steps.force_context import ForceContext


def superposition(context: ForceContext, final: Final) -> Iterator[Block]:
    """The load state and the unit states, added up."""
    solution = context.solution
    k = "M" if any(s.carries("M") for s in (solution.load_state, *solution.unit_states)) else "N"
    yield context.say(f"superposition_{k}")
    parts = [f"{k}_{{{i}}} X_{{{i}}}" for i in range(1, solution.degree + 1)]
    added = " + ".join(parts) if len(parts) < 5 else rf"\sum_i {k}_i X_i"
    yield context.general(f"{k} = {k}_P + {added}")
    if final.symbols:
        yield context.say("abridged")
