"""Time, and loads that follow a measured or computed history."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from statika.algebra.field import Undecided
from statika.algebra.laplace import Untransformable
from statika.algebra.partial_fractions import NoClosedForm
from statika.model import numbers
from statika.model.errors import ModelError
from statika.model.loads import check_loads
from statika.model.part import Part


@dataclass(frozen=True, repr=False)
class History(Part):
    """``loads`` multiplied by a ``factor`` that varies in time, for :func:`step_in_time`.

    The factor is a function of a float, or samples (t, value). Samples are joined by straight
    lines and held level beyond their ends; two at one time make a jump.

    >>> import statika as st
    >>> st.History(st.Force("B", fy=-10), [(0, 0), (5, 1)]).factor
    ((0.0, 0.0), (5.0, 1.0))
    """

    loads: Any
    factor: Callable[[float], float] | Iterable[tuple[float, float]]

    def __post_init__(self) -> None:
        self._set("loads", check_loads("History", self.loads))
        if callable(self.factor):
            return
        if not isinstance(self.factor, Iterable):
            raise ModelError(
                f"History: factor is a function or a list of (t, value), not {self.factor!r}."
            )
        pairs = (numbers.check_pair("History", "each sample", sample) for sample in self.factor)
        samples = tuple((numbers.to_float(time), numbers.to_float(value)) for time, value in pairs)
        if not samples or any(later[0] < earlier[0] for earlier, later in pairwise(samples)):
            raise ModelError("History: list at least one sample (t, value), in the order of time.")
        self._set("factor", samples)


@contextmanager
def transforming(owner: object) -> Iterator[None]:
    """Turn the ways in which the Laplace route can fail into errors that name the mend."""
    try:
        yield
    except Untransformable as error:
        raise ModelError(
            f"{owner}: {error} has no rational Laplace transform. Build the history from steps, "
            "powers of t, exponentials and sines, or use step_in_time."
        ) from None
    except Undecided as error:
        raise ModelError(
            f"{owner}: the order of two moments depends on the sign of {error}. Write the later "
            "one as the earlier plus a positive time."
        ) from None
    except NoClosedForm:
        raise ModelError(
            f"{owner}: the rates of creep are roots of an equation of the third degree or higher, "
            "which has no useful closed form. Give the materials and the geometry as numbers."
        ) from None
