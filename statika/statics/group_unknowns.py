"""Group unknowns: redundants that are sums of reactions and internal forces."""

from __future__ import annotations

from collections.abc import Sequence

import sympy

from statika.algebra.sample import Expr
from statika.model.errors import ModelError
from statika.model.quantities import Static, StaticSum, Sum


class Mean(StaticSum):
    """One force, read on both sides of a load on the axis. Each half then takes half that load."""


def released_forces(redundants: Sequence[Static]) -> dict[Static, dict[Static, Expr]]:
    """The plain forces that some redundants free, each with its factor on every redundant in it.

    Sums of more forces than there are sums do give equations, but no structure that can be drawn.

    >>> import statika as st
    >>> a, b = st.Reaction("A", "y"), st.Reaction("B", "y")
    >>> list(released_forces([(a + b) / 2, (a - b) / 2])[b].values())
    [1, -1]
    """
    sums = [q for q in redundants if isinstance(q, Sum) and not isinstance(q, Mean)]
    found = {q.summands[0][1]: {q: sympy.S.One} for q in redundants if q not in sums}
    if not sums:
        return found
    forces = list(dict.fromkeys(term for quantity in sums for _, term in quantity.summands))
    group = [*sums, *(force for force in forces if force in found)]
    if len(forces) != len(group):
        raise ModelError.of(
            "group_frees_nothing", sums=", ".join(map(repr, sums)), forces=len(forces)
        )
    factors = [{term: factor for factor, term in quantity.summands} for quantity in group]
    inverse = sympy.Matrix([[row.get(force, 0) for force in forces] for row in factors]).inv()
    for force, row in zip(forces, inverse.tolist(), strict=True):
        found[force] = {q: share for q, share in zip(group, row, strict=True) if share != 0}
    return found
