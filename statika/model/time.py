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
from statika.model.messages import Message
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
        self.store("loads", check_loads("History", self.loads))
        if callable(self.factor):
            return
        if not isinstance(self.factor, Iterable):
            raise ModelError.of("bad_factor", factor=repr(self.factor))
        pairs = (
            numbers.check_pair("History", Message("each_sample"), sample) for sample in self.factor
        )
        samples = tuple((numbers.to_float(time), numbers.to_float(value)) for time, value in pairs)
        if not samples or any(later[0] < earlier[0] for earlier, later in pairwise(samples)):
            raise ModelError.of("bad_samples")
        self.store("factor", samples)


@contextmanager
def transforming(owner: object) -> Iterator[None]:
    """Turn the ways in which the Laplace route can fail into errors that name the mend."""
    try:
        yield
    except Untransformable as error:
        raise ModelError.of("untransformable", owner=owner, function=error) from None
    except Undecided as error:
        raise ModelError.of("time_order", owner=owner, value=error) from None
    except NoClosedForm:
        raise ModelError.of("rates_open", owner=owner) from None
