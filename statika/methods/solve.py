"""The force method's entry point."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from statika.methods.creep.nonlinear import NonlinearCreepSolution
from statika.methods.creep.patterns import moves
from statika.methods.creep.solution import ViscoelasticSolution
from statika.methods.force.elastic import ElasticSolution
from statika.methods.force.solution import Solution, check_redundants
from statika.methods.power.solution import PowerLawSolution
from statika.methods.virtual_work.mohr import is_linear
from statika.model.errors import ModelError
from statika.model.loads import Load, check_loads
from statika.model.quantities import Static
from statika.model.structure import Structure, check_structure
from statika.sections.materials import Material
from statika.sections.power_law import PowerLaw
from statika.sections.viscoelastic import Viscoelastic
from statika.statics.actions import Actions
from statika.statics.arithmetic import check_readable, with_frame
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
    checked, named = check_loads("solve", loads), check_redundants(redundants)

    sections = [structure.section_of(member) for member in structure.members]
    powers = [s for s in sections if isinstance(s, PowerLaw) and not is_linear(s)]
    if any(isinstance(section.modulus, Material) for section in powers):
        return NonlinearCreepSolution(
            structure, checked, partial(solve, redundants=None if redundants is None else named)
        )
    creeps = any(isinstance(section, Viscoelastic) for section in sections) or any(
        map(moves, checked)
    )
    if creeps and powers:
        raise ModelError.of("power_and_creep")

    def method(frame: Frame) -> Solution:
        solution: Solution
        if creeps:
            solution = creeping = ViscoelasticSolution(frame, checked, named)
            results = [
                x for _, case in creeping._cases.values() for x in case.state.unknowns.values()
            ]
        else:
            actions = Actions(frame, checked)
            primary = PrimarySystem(frame, named, candidates(actions))
            solution = (PowerLawSolution if powers else ElasticSolution)(primary, actions)
            results = [] if powers else list(solution.state.unknowns.values())
        if redundants is not None:
            solution.require_named(len(named))
        check_readable(frame.field, results if frame.degree else ())
        return solution

    return with_frame(structure, method)
