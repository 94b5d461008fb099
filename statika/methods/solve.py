"""``solve``: the force method, in the form that the sections' laws call for."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal

from statika.methods.creep.nonlinear import NonlinearCreepSolution
from statika.methods.creep.patterns import moves
from statika.methods.creep.solution import solve_viscoelastic
from statika.methods.force.elastic import solve_elastic
from statika.methods.force.solution import Solution, check_redundants
from statika.methods.force.symmetric import symmetric_redundants
from statika.methods.numeric import entry
from statika.methods.power.solution import solve_power
from statika.model.doubts.review import review
from statika.model.errors import ModelError
from statika.model.loads import Load, check_loads
from statika.model.quantities import Static
from statika.model.structure import Structure, check_structure
from statika.model.time import History
from statika.sections.power_law import PowerLaw
from statika.statics.division.entry import divides


@divides
def solve(
    structure: Structure,
    loads: Iterable[Load],
    redundants: Iterable[Static] | Literal["symmetric"] | None = None,
) -> Solution:
    """Solve a structure by the force method, exactly, in numbers or in symbols.

    The ``redundants`` are the reactions or internal forces to release. Left out, they are chosen
    as a teacher would choose them. One of zero flexibility, such as the thrust in an inextensible
    beam clamped at both ends, need not be named. With ``"symmetric"``, a symmetric structure is cut
    on its axis, and forces that face each other are joined in group unknowns. Under any loads the
    canonical equations then fall into a symmetric and an antisymmetric group.

    The sections decide the kind of result: a :class:`Solution`, a :class:`PowerLawSolution`, or
    with creep a :class:`TimeSolution`.

    >>> import statika as st
    >>> beam = st.Structure(
    ...     nodes={"L": (0, 0), "R": (8, 0)},
    ...     members=[st.Beam("L", "R")],
    ...     supports=[st.Fixed("L"), st.Support("R", holds="m")],
    ...     section=st.Elastic(EI=1),
    ... )
    >>> st.solve(beam, [st.Distributed("L-R", qy=-10)], redundants=[st.Reaction("R", "m")]).X
    (320/3,)
    """
    check_structure("solve", structure)
    if any(isinstance(item, History) for item in (loads if isinstance(loads, list) else [loads])):
        raise ModelError.of("history_needs_stepping")
    checked = check_loads("solve", loads)
    if isinstance(redundants, str) and redundants != "symmetric":
        raise ModelError.of("unknown_redundants", word=repr(redundants))
    named = None if isinstance(redundants, str | None) else check_redundants(redundants)
    review(structure, checked)
    timed = any(section.creep_model for section in structure.sections) or any(map(moves, checked))
    if isinstance(redundants, str):
        named = symmetric_redundants(structure, () if timed else checked)
    powers = [s for s in structure.sections if isinstance(s, PowerLaw) and not s.is_linear]
    if any(section.creep_model for section in powers):
        return NonlinearCreepSolution(structure, checked, named)
    if timed:
        if powers:
            raise ModelError.of("power_and_creep")
        return solve_viscoelastic(structure, checked, named)
    if powers:
        return solve_power(structure, checked, named)
    return solve_elastic(structure, checked, named)


# The stiffness method may import nothing of statics, so it is handed a divided structure from here.
solve_numeric = divides(entry.solve_numeric)
solve_numeric.__module__ = __name__
