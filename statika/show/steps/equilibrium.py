"""The equations of equilibrium: to find the reactions, and to check them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from statika.show.document import Block, Formula
from statika.show.steps.context import Context
from statika.show.text import tex_text
from statika.show.typeset.equations import labelled, unlabelled
from statika.show.typeset.lines import aligned
from statika.statics.equilibrium import (
    Balance,
    equilibrium_check,
    reaction_equations,
    roller_equations,
)
from statika.statics.state import State


def _label(context: Context, balance: Balance) -> str:
    if balance.direction != "m":
        return rf"\sum {context.letters.tex('P', balance.direction)}"
    mark = "^{" + r"\ast" * balance.side + "}" if balance.side else ""
    return rf"\sum M{mark}_{{{tex_text(balance.pole)}}}"


def _sums(context: Context, balances: Sequence[Balance]) -> Formula:
    language, name = context.language, context.names.symbol
    return aligned(
        row for b in balances for row in labelled(language, _label(context, b), b.equation, name)
    )


def equations(context: Context, state: State) -> Iterator[Block]:
    """The equations for a determinate structure's reactions."""
    balances = reaction_equations(state)
    hinged = any(balance.side for balance in balances)
    yield context.say("equilibrium_hinges" if hinged else "equilibrium_equations")
    yield _sums(context, balances)
    for node, record in roller_equations(state).items():
        yield context.say("sloping_roller", node=node)
        yield aligned(unlabelled(context.language, record, context.names.symbol))


def check(context: Context, state: State) -> Iterator[Block]:
    """The three sums over the loads and the reactions found."""
    yield context.say("equilibrium_check")
    yield _sums(context, equilibrium_check(state))
