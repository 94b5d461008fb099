"""The canonical equations with their numbers, and their solution."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from statika.methods.force.working import ElasticWorking
from statika.show.document import Block, Formula
from statika.show.steps.force_context import ForceContext
from statika.show.typeset.equations import unlabelled
from statika.show.typeset.lines import aligned
from statika.show.typeset.results import stated
from statika.statics.working import Equation


def solved_redundants(context: ForceContext) -> Formula:
    """The value of each redundant."""
    named = ((context.letters.tex("X", str(i)), x) for i, x in enumerate(context.solution.X, 1))
    return aligned(row for name, x in named for row in stated(context.language, name, x))


def _system(context: ForceContext, equations: Iterable[Equation]) -> Formula:
    language, name = context.language, context.names.symbol
    return aligned(row for record in equations for row in unlabelled(language, record, name))


def solved_system(context: ForceContext, working: ElasticWorking) -> Iterator[Block]:
    """The equations for the redundants, and the values that satisfy them."""
    if equations := working.equations():
        yield context.say("substituted")
        yield _system(context, equations)
    if rigid := working.rigid_equations():
        names = ", ".join(context.letters.tex("X", str(i)) for i in rigid)
        yield context.say("rigid_limit", names=names)
        yield _system(context, rigid.values())
    yield context.say("hence")
    yield solved_redundants(context)
