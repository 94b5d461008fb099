"""Time, and loads that follow a measured or computed history."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from statika.algebra.field import Undecided
from statika.algebra.laplace import Impulse, Undefined, Untransformable
from statika.algebra.partial_fractions import NoClosedForm
from statika.algebra.variables import t
from statika.model import numbers
from statika.model.errors import ModelError
from statika.model.loads import check_loads
from statika.model.messages import Message
from statika.model.numbers import Number
from statika.model.part import Part, symbols_by_field, symbols_in


@dataclass(frozen=True, repr=False)
class History(Part):
    """``loads`` multiplied by a ``factor`` that varies in time, for :func:`step_in_time`.

    The factor is a function of a float, or samples (t, value). Samples are joined by straight
    lines and held level beyond their ends; two at one time make a jump. A function is searched for
    jumps and pulses at some hundred thousand moments; a pulse so short that it could fall between
    two of them must have its moments listed in ``jumps``.

    >>> import statika as st
    >>> st.History(st.Force("B", fy=-10), [(0, 0), (5, 1)]).factor
    ((0.0, 0.0), (5.0, 1.0))
    """

    loads: Any
    factor: Callable[[float], float] | Iterable[tuple[float, float]]
    jumps: Iterable[Number] = field(default=(), kw_only=True)

    def __post_init__(self) -> None:
        self.store("loads", check_loads("History", self.loads))
        if isinstance(self.jumps, str) or not isinstance(self.jumps, Iterable):
            raise ModelError.of("bad_jumps", jumps=repr(self.jumps))
        self.store("jumps", tuple(moment("History", time) for time in self.jumps))
        if callable(self.factor):
            try:
                with suppress(ValueError):  # Some built-in functions have no signature.
                    inspect.signature(self.factor).bind(0.0)
            except TypeError:
                raise ModelError.of("factor_takes_time") from None
            return
        if not isinstance(self.factor, Iterable):
            raise ModelError.of("bad_factor", factor=repr(self.factor))
        pairs = (
            numbers.check_pair("History", Message("each_sample"), sample) for sample in self.factor
        )
        samples = tuple((moment("History", time), numbers.to_float(value)) for time, value in pairs)
        if not samples or any(later[0] < earlier[0] for earlier, later in pairwise(samples)):
            raise ModelError.of("bad_samples")
        self.store("factor", samples)


def moment(owner: object, time: Number) -> float:
    """A time as a float, free of the noise in its last bits."""
    numbers.check(owner, Message("each_time"), time)
    return numbers.to_float(numbers.exact(time))


def check_timeless(owner: object, *parts: Any) -> None:
    """Refuse time in data that a creep calculation would take for constant."""
    for symbol, name in symbols_by_field(parts):
        if symbol == t:
            raise ModelError.of("data_in_time", owner=owner, name=name)


def check_no_own_time(owner: object, *parts: Any) -> None:
    """Refuse a user's own symbol t where time is surely meant."""
    if any(symbol.name == t.name and symbol != t for symbol in symbols_in(parts)):
        raise ModelError.of("own_time", owner=owner)


@contextmanager
def transforming(owner: object) -> Iterator[None]:
    """Turn the ways in which the Laplace route can fail into errors that name the mend."""
    try:
        yield
    except Undefined as error:
        raise ModelError.of("history_undefined", owner=owner, time=error) from None
    except Impulse:
        raise ModelError.of("impulse", owner=owner) from None
    except Untransformable as error:
        raise ModelError.of("untransformable", owner=owner, function=error) from None
    except Undecided as error:
        raise ModelError.of("time_order", owner=owner, value=error) from None
    except NoClosedForm:
        raise ModelError.of("rates_open", owner=owner) from None
