"""The entry point of time stepping. NumPy loads when it is first called."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise
from typing import TYPE_CHECKING

from statika.algebra.field import NeedsFloats
from statika.model import numbers
from statika.model.doubts.review import review
from statika.model.errors import ModelError
from statika.model.loads import Load, check_loads
from statika.model.numbers import Number
from statika.model.structure import Structure, check_structure
from statika.model.time import History, check_timeless, moment
from statika.sections.power_law import PowerLaw
from statika.statics.arithmetic import with_frame
from statika.statics.division.entry import divides
from statika.statics.frame import Frame

if TYPE_CHECKING:
    from statika.methods.creep.stepping import SteppedSolution

_MOST_STEPS = 10**6


@divides
def step_in_time(
    structure: Structure,
    loads: Iterable[Load | History],
    times: Iterable[Number],
    step: Number = None,
) -> SteppedSolution:
    """Solve a viscoelastic structure by stepping through time, for any history of loading.

    A load's value may be any expression in ``st.t``, and a :class:`History` multiplies loads by a
    function or by samples. Indexing the result with a quantity gives a NumPy array of its values
    just after each of the ``times``. The steps are halved until two runs agree to 1e-8, unless
    ``step`` fixes their greatest length. The cost is linear in their number.

    >>> import statika as st
    >>> section = st.Viscoelastic(st.Maxwell(E=1, viscosity=2), inertia=9)
    >>> beam = st.Structure(
    ...     {"A": (0, 0), "B": (3, 0)},
    ...     [st.Beam("A", "B", section)],
    ...     [st.Fixed("A"), st.Roller("B")],
    ... )
    >>> jack = st.History(st.Settlement("B", dy=1), [(0, 0), (1, 1)])
    >>> st.step_in_time(beam, [jack], times=[0, 1, 3])[st.Reaction("B", "y")].round(4).tolist()
    [0.0, 0.7869, 0.2895]
    """
    from statika.methods.creep.stepping import SteppedSolution

    owner = "step_in_time"
    check_structure(owner, structure)
    items = list(loads) if isinstance(loads, Iterable) else [loads]
    plain = check_loads(owner, [item for item in items if not isinstance(item, History)])
    patterns = [load for item in items if isinstance(item, History) for load in item.loads]
    check_timeless(owner, structure)
    if any(isinstance(structure.section_of(member), PowerLaw) for member in structure.members):
        raise ModelError.of("stepping_power_law", owner=owner)
    listed = list(times) if isinstance(times, Iterable) and not isinstance(times, str) else []
    moments = [moment(owner, time) for time in listed]
    if (
        not moments
        or moments[0] < 0
        or any(later <= earlier for earlier, later in pairwise(moments))
    ):
        raise ModelError.of("bad_times", owner=owner)
    if step is not None:
        numbers.check_positive(owner, "step", step)
        step = numbers.to_float(step)
        if moments[-1] > _MOST_STEPS * step:
            raise ModelError.of("too_many_steps", owner=owner, steps=_MOST_STEPS)

    review(structure, [*plain, *patterns])

    def method(frame: Frame) -> SteppedSolution:
        if frame.field.exact:
            raise NeedsFloats
        return SteppedSolution(frame, items, moments, step)

    return with_frame(structure, method)
