"""Writing out a worked solution."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from statika.methods.creep.nonlinear import NonlinearCreepSolution
from statika.methods.creep.solution import ViscoelasticSolution
from statika.methods.force.solution import Solution
from statika.methods.influence.line import InfluenceLine
from statika.methods.power.solution import PowerLawSolution
from statika.methods.reciprocity.works import Reciprocity
from statika.methods.weights.chain import ElasticWeights
from statika.model.errors import ModelError
from statika.model.language import speaking
from statika.model.loads import Load
from statika.model.numbers import Number
from statika.model.quantities import Displacement, Quantity, Static, check_quantity
from statika.show.drawing.scenes import Scenes
from statika.show.explanation import Explanation, Writers
from statika.show.steps.context import Context
from statika.show.steps.creep import CreepSteps, nonlinear_steps
from statika.show.steps.elastic import ElasticSteps
from statika.show.steps.influence import influence_steps
from statika.show.steps.power import PowerSteps
from statika.show.steps.reciprocity import reciprocity_steps
from statika.show.steps.weights import weights_steps
from statika.show.words import Language


def explain(
    solution: Solution | InfluenceLine | ElasticWeights | Reciprocity,
    *quantities: Quantity,
    lang: str | None = None,
    values: Mapping[Any, Number] | None = None,
    names: Mapping[Quantity, str] | None = None,
    check: Sequence[Static] | None = None,
    unit_system: Sequence[Static] | None = None,
) -> Explanation:
    """The worked solution, step by step, with each of the ``quantities`` worked out too.

    It also explains an influence line, elastic weights, or a pair of reciprocal states.

    ``lang`` is ``"pl"`` or ``"en"``; it defaults to ``STATIKA_LANG``, else English. ``values`` sets
    the proportions at which a symbolic model is drawn, and ``names`` gives names to the quantities'
    points, as ``{sag: "K"}``. ``check`` lists the redundants of the primary system for the
    compatibility check, and ``unit_system`` those of the one that carries the unit loads.

    >>> import statika as st
    >>> beam = st.Structure(
    ...     {"A": (0, 0), "B": (3, 0)}, [st.Beam("A", "B", st.Elastic(EI=2))], [st.Fixed("A")]
    ... )
    >>> st.explain(st.solve(beam, [st.Force("B", fy=-1)]), st.Displacement("B", "y"), lang="en")
    <Worked solution: structure, forces, checks, displacements>
    """
    language = Language(lang)
    with speaking(language.code):
        return _explain(solution, quantities, language, values, names, check, unit_system)


def _explain(
    solution: Any,
    quantities: Any,
    language: Language,
    values: Any,
    names: Any,
    check: Any,
    unit_system: Any,
) -> Explanation:
    for quantity in quantities:
        check_quantity("explain", quantity)

    def context(of: Solution, marked: Sequence[Quantity], loads: Sequence[Load] = ()) -> Context:
        parts = [*of.loads, *loads, *of.redundants, *marked]
        return Context(of, Scenes(of.structure, parts, language, values, names), marked)

    if isinstance(solution, Solution):
        for quantity in quantities:
            solution[quantity]
        title = "force_method" if solution.degree else "determinate"
        writers = _solution_steps(context(solution, quantities), check, unit_system)
    elif quantities or check or unit_system:
        raise ModelError.of("only_for_solutions")
    elif isinstance(solution, InfluenceLine):
        title = "influence"
        writers = influence_steps(context(solution.reciprocal, [solution.quantity]), solution)
    elif isinstance(solution, ElasticWeights):
        points = [Displacement(at, "y") for at in solution.points]
        title, writers = "weights", weights_steps(context(solution.solution, points), solution)
    elif isinstance(solution, Reciprocity):
        first, second = solution.solutions
        title, writers = (
            "reciprocity",
            reciprocity_steps(context(first, (), second.loads), solution),
        )
    else:
        raise ModelError.of("cannot_explain", solution=repr(solution))
    return Explanation(language, language.text(f"title_{title}"), writers)


def _solution_steps(
    context: Context, check: Sequence[Static] | None, unit_system: Sequence[Static] | None
) -> Writers:
    if isinstance(context.solution, NonlinearCreepSolution):
        return nonlinear_steps(context)
    if isinstance(context.solution, ViscoelasticSolution):
        return CreepSteps(context).writers()
    steps = PowerSteps if isinstance(context.solution, PowerLawSolution) else ElasticSteps
    return steps(context, check, unit_system).writers()
