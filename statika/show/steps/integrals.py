"""How the terms of an elastic Mohr integral are read."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from statika.methods.virtual_work.terms import MohrSum
from statika.model.members import Straight
from statika.show.document import Block
from statika.show.steps.force_context import ForceContext


def how(context: ForceContext, sums: Iterable[MohrSum]) -> Iterator[Block]:
    """How to read the kinds of term that occur."""
    terms = [term for record in sums for term in record.terms]
    members = (context.structure.member(t.place) for t in terms if t.kind in ("M", "N", "T"))
    kinds = {"straight" if isinstance(member, Straight) else "arc" for member in members}
    kinds |= {term.kind for term in terms}
    for kind in ("straight", "arc", "temperature", "settlement", "dislocation"):
        if kind in kinds:
            yield context.remark(f"how_{kind}")
