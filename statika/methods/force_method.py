"""The force method's entry point."""

from __future__ import annotations

from collections.abc import Iterable

from statika.methods.arithmetic import check_readable, with_frame
from statika.methods.elastic import ElasticSolution
from statika.methods.solution import Solution, check_redundants
from statika.model.loads import Load, check_loads
from statika.model.quantities import Static
from statika.model.structure import Structure, check_structure
from statika.statics.actions import Actions
from statika.statics.choice import candidates
from statika.statics.frame import Frame
from statika.statics.primary import PrimarySystem


def solve(
    structure: Structure, loads: Iterable[Load], redundants: Iterable[Static] | None = None
) -> Solution:
    """Solve a structure by the force method, exactly, in numbers or in symbols.

    The ``redundants`` are the reactions or internal forces to release. Left out, they are chosen
    as a teacher would choose them. One of zero flexibility, such as the thrust in an inextensible
    beam clamped at both ends, need not be named.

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
    checked, named = check_loads("solve", loads), check_redundants(redundants)

    def method(frame: Frame) -> Solution:
        actions = Actions(frame, checked)
        solution = ElasticSolution(PrimarySystem(frame, named, candidates(actions)), actions)
        if redundants is not None:
            solution.require_named(len(named))
        if frame.degree:
            check_readable(frame.field, solution._state.unknowns.values())
        return solution

    return with_frame(structure, method)
