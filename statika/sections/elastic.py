"""The linear-elastic section."""

from __future__ import annotations

from dataclasses import dataclass

from statika.model import numbers
from statika.model.messages import Message
from statika.model.numbers import Number
from statika.model.part import Section


@dataclass(frozen=True, repr=False)
class Elastic(Section):
    """Hooke's law for a section: κ = M/EI, ε = N/EA and γ = T/GA.

    What is left out is rigid, as in the textbooks. ``GA`` is the effective shear stiffness, with
    the shape factor already in it.

    >>> Elastic(EI=8000).stiffnesses
    {'M': 8000}
    """

    EI: Number = None
    EA: Number = None
    GA: Number = None

    def __post_init__(self) -> None:
        for name in ("EI", "EA", "GA"):
            if (value := getattr(self, name)) is not None:
                numbers.check_positive(self, name, value, Message("leave_stiffness_out"))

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
