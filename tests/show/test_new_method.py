"""A method plugs in by the protocol and by registering its steps, as the architecture page says."""

import pytest
import sympy
from examples import chain

import statika as st
from statika.model.results import Solved
from statika.show.plot import lay_out
from statika.show.steps.context import Context
from statika.show.steps.problem import problem
from statika.show.steps.registry import Steps, steps_of

BEAM = chain([0, 4], [st.Fixed("A"), st.Roller("B")])
LOADS = (st.Distributed("A-B", qy=-6),)
SOLUTION = st.solve(BEAM, LOADS)


class Borrowed(Solved):
    """A result that has the protocol and nothing else."""

    structure, loads = BEAM, LOADS
    __getitem__, extremes = SOLUTION.__getitem__, SOLUTION.extremes
    reactions, diagram, deflection = SOLUTION.reactions, SOLUTION.diagram, SOLUTION.deflection


class Explained(Borrowed):
    pass


@steps_of.register
def _(result: Explained, request):
    context = Context(request.scenes(result.structure, result.loads))
    return Steps(
        "determinate", context, {"structure": lambda: problem(context, SOLUTION.frame, LOADS)}
    )


@pytest.mark.parametrize("view", ["structure", "M", "T", "N", "reactions", "deflection"])
def test_the_protocol_is_enough_to_draw(view):
    assert lay_out(Borrowed(), view) == lay_out(SOLUTION, view)


@pytest.mark.parametrize("result", [Borrowed(), st.solve_numeric(BEAM, LOADS)])
def test_the_protocol_is_enough_to_size(result):
    size = sympy.Symbol("g", positive=True)
    found = st.critical_section(result, st.Shape.rectangle(size, 2 * size), size, 18_000)
    assert (found.s, found.moment, found.size) == pytest.approx((0, -12, 0.1))


def test_steps_are_found_by_the_results_type():
    assert st.explain(Explained())["structure"].html == st.explain(SOLUTION)["structure"].html
    with pytest.raises(st.ModelError, match="explain takes"):
        st.explain(Borrowed())
