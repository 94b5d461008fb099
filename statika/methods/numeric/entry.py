"""The stiffness method's entry point. NumPy and SciPy load when it is first called."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from statika.model.doubts.review import review
from statika.model.loads import Load, check_loads
from statika.model.structure import Structure, check_structure

if TYPE_CHECKING:
    from statika.methods.numeric.solution import NumericSolution


def solve_numeric(structure: Structure, loads: Iterable[Load]) -> NumericSolution:
    """Solve an elastic structure by the direct stiffness method, in floats.

    It takes every elastic model without symbols that :func:`solve` takes, at any size, and shares
    none of its mechanics. The result has ``degree`` and ``extremes``, is indexed with a quantity,
    and can be plotted.

    >>> import statika as st
    >>> beam = st.Structure(
    ...     nodes={"L": (0, 0), "R": (8, 0)},
    ...     members=[st.Beam("L", "R")],
    ...     supports=[st.Fixed("L"), st.Support("R", holds="m")],
    ...     section=st.Elastic(EI=1),
    ... )
    >>> round(st.solve_numeric(beam, [st.Distributed("L-R", qy=-10)])[st.Reaction("R", "m")], 6)
    106.666667
    """
    from statika.methods.numeric.solution import NumericSolution

    check_structure("solve_numeric", structure)
    checked = check_loads("solve_numeric", loads)
    review(structure, checked, symbolic=False)
    return NumericSolution(structure, checked)
