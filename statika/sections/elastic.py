"""The linear-elastic section."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from statika.model import numbers
from statika.model.errors import ModelError
from statika.model.messages import Message
from statika.model.numbers import Number
from statika.model.part import Section, is_kept

_SPELLINGS = {"EI": "EJ", "EA": "EF", "GA": "GF"}


@dataclass(frozen=True, repr=False)
class Elastic(Section):
    """Hooke's law for a section: κ = M/EI, ε = N/EA and γ = T/GA.

    What is left out is rigid, as in the textbooks. ``GA`` is the effective shear stiffness, with
    the shape factor already in it. ``EJ``, ``EF`` and ``GF`` are the same three, as Polish books
    spell them.

    >>> Elastic(EI=8000).stiffnesses
    {'M': 8000}
    >>> Elastic(EJ=8000) == Elastic(EI=8000)
    True
    """

    EI: Number = None
    EA: Number = None
    GA: Number = None
    EJ: Number = field(default=None, kw_only=True, repr=False, compare=False)
    EF: Number = field(default=None, kw_only=True, repr=False, compare=False)
    GF: Number = field(default=None, kw_only=True, repr=False, compare=False)
    # The stiffnesses as they were spelt. In a copy by ``replace`` they tell what has been changed.
    _given: Any = field(default=(), kw_only=True, repr=False, compare=False)

    def __post_init__(self) -> None:
        earlier = dict(self._given)
        given: dict[str, Number] = {}
        for pair in _SPELLINGS.items():
            spelt = next((name for name in pair if name in earlier), pair[0])
            changed = [n for n in pair if not is_kept(getattr(self, n), earlier.get(spelt))]
            if len(changed) > 1:
                raise ModelError.of("stiffness_twice", first=pair[0], second=pair[1])
            spelt = changed[0] if changed else spelt
            value = getattr(self, spelt)
            given |= {} if value is None else {spelt: value}
            for name in pair:
                self.store(name, value)
        self.store("_given", tuple(given.items()))
        for name, value in given.items():
            numbers.check_positive(self, name, value, Message("leave_stiffness_out"))

    def __repr__(self) -> str:
        return self.as_call(dict(self._given))

    @property
    def stiffnesses(self) -> dict[str, Number]:
        """The stiffnesses that were given, by the letter of the force that each resists."""
        given = {"M": self.EI, "N": self.EA, "T": self.GA}
        return {letter: value for letter, value in given.items() if value is not None}

    @property
    def is_linear(self) -> bool:
        return True

    @property
    def stretches(self) -> bool:
        return self.EA is not None
