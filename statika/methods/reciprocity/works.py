"""The reciprocal theorems, as cases of one equality of works.

The forces of one state of an elastic structure, its reactions included, do as much work on the
displacements of a second state as the second's forces do on the first's displacements.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import sympy

from statika.algebra.field import Field
from statika.algebra.sample import Expr, mp
from statika.methods.force.elastic import (
    ElasticSolution,
    require_elastic,
    solve_elastic,
)
from statika.methods.force.solution import Solution
from statika.model import numbers
from statika.model.doubts.review import review
from statika.model.errors import ModelError
from statika.model.loads import (
    Concentrated,
    Load,
    Settlement,
    check_loads,
)
from statika.model.quantities import Displacement, Quantity, Reaction, Rotation
from statika.model.structure import Structure, check_structure
from statika.statics.division.entry import divides


class Work(NamedTuple):
    """An ``action`` times the value of the ``partner`` quantity in the other state.

    A line load has no single partner: its ``response`` is its whole work, and its ``action`` is 1.
    """

    load: Load
    action: Expr
    partner: Quantity | None
    response: Expr

    @property
    def value(self) -> Expr:
        """The work."""
        return sympy.factor_terms(self.action * self.response)


@dataclass(frozen=True)
class Reciprocity:
    """Two ``solutions`` of one structure, and the ``works`` of each one's forces on the other.

    ``terms`` holds the parts of each work. ``theorem`` names the case: "betti", "maxwell",
    "rayleigh" (reactions) or "mixed" (reactions with displacements).
    """

    solutions: tuple[Solution, Solution]
    terms: tuple[tuple[Work, ...], tuple[Work, ...]]
    works: tuple[Expr, Expr]
    theorem: str


@divides
def reciprocity(structure: Structure, first: Iterable[Load], second: Iterable[Load]) -> Reciprocity:
    """Solve a structure under two sets of loads or settlements, and find the two mutual works.

    >>> import statika as st
    >>> from sympy import symbols
    >>> l, P, M, EJ = symbols("l P M EJ", positive=True)
    >>> beam = st.Structure(
    ...     {"A": (0, 0), "B": (l, 0)}, [st.Beam("A", "B", st.Elastic(EI=EJ))], [st.Fixed("A")]
    ... )
    >>> pair = st.reciprocity(beam, [st.Force("B", fy=P)], [st.Couple("B", M)])
    >>> pair.theorem, pair.works
    ('maxwell', (M*P*l**2/(2*EJ), M*P*l**2/(2*EJ)))
    """
    owner = "reciprocity"
    check_structure(owner, structure)
    require_elastic(owner, structure)
    cases = check_loads(owner, first), check_loads(owner, second)
    for load in cases[0] + cases[1]:
        if not load.exerts_force and not isinstance(load, Settlement):
            raise ModelError.of("reciprocity_loads", load=load)
    review(structure, cases[0] + cases[1])
    one, two = (solve_elastic(structure, loads) for loads in cases)
    terms = tuple(_works(one, two)), tuple(_works(two, one))
    tolerances = [solution.frame.field.ring.tolerance for solution in (one, two)]
    if any(work.response.has(sympy.Float) for side in terms for work in side):
        tolerances.append(mp.mpf(numbers.NOISE))  # An integral had no closed form.
    field = Field(next(filter(None, tolerances), None), assumptions=one.frame.field.assumptions)
    forward, back = (
        field.lower(field.sum(field.lift(w.action) * field.lift(w.response) for w in side))
        for side in terms
    )
    return Reciprocity((one, two), terms, (forward, back), _theorem(cases, terms))


def _works(forces: Solution, displacements: ElasticSolution) -> Iterator[Work]:
    for load in forces.loads:
        if isinstance(load, Concentrated):
            for axis, size in load.components.items():
                partner = Rotation(load.at) if axis == "m" else Displacement(load.at, axis)
                yield Work(load, size, partner, displacements[partner])
        elif load.exerts_force:
            work = displacements.work([load], displacements.primary)
            yield Work(load, numbers.exact(1), None, displacements.frame.field.lower(work))
    for load in displacements.loads:
        if isinstance(load, Settlement):
            for name, axis in zip(load.magnitudes, "xym", strict=True):
                reaction = Reaction(load.node, axis)
                if size := numbers.exact(getattr(load, name)):
                    yield Work(load, size, reaction, forces[reaction])


def _theorem(cases: Iterable[tuple[Load, ...]], terms: Iterable[tuple[Work, ...]]) -> str:
    kinds = sorted(tuple({isinstance(load, Settlement) for load in loads}) for loads in cases)
    if kinds == [(True,), (True,)]:
        return "rayleigh"
    if kinds == [(False,), (True,)]:
        return "mixed"
    single = all(len(side) == 1 and side[0].partner for side in terms)
    return "maxwell" if single and kinds == [(False,), (False,)] else "betti"
