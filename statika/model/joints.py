"""How a member's end is tied to its node, where that is not rigidly."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from statika.model import numbers
from statika.model.errors import ModelError, check_option
from statika.model.messages import Message
from statika.model.numbers import Number
from statika.model.part import Part, check_name

# English texts write V for the shear force.
_LETTERS = {"M": "M", "T": "T", "V": "T", "N": "N"}


@dataclass(frozen=True, repr=False)
class Joint(Part):
    """The connection of a member's end to its node. List it in a structure's ``hinges``.

    ``frees`` holds any of ``"M"``, ``"T"`` and ``"N"``: the forces that it does not pass on. With a
    ``stiffness`` it passes them through a spring: a couple per rotation, or a force per slip. If
    several are freed, give the stiffnesses by letter; a letter that has none stays free.

    >>> Joint("A-B", "B", "T").free
    'T'
    >>> Joint("A-B", "B", "MN", {"M": 1600}).stiffnesses
    {'M': 1600}
    """

    member: str
    node: str
    frees: Any
    stiffness: Any = None

    def __post_init__(self) -> None:
        check_name("Joint", "a_member", self.member)
        check_name("Joint", "a_node", self.node)
        if isinstance(self.frees, Mapping) or not isinstance(self.frees, Iterable):
            raise ModelError.of("bad_frees", owner=self)
        letters = {self._letter(word) for word in self.frees}
        if not letters:
            raise ModelError.of("bad_frees", owner=self)
        self.store("frees", "".join(letter for letter in "MTN" if letter in letters))
        if isinstance(self.stiffness, Mapping):
            given = {self._letter(word): k for word, k in self.stiffness.items() if k is not None}
            for letter in sorted(given.keys() - letters):
                raise ModelError.of("spring_not_freed", owner=self, letter=repr(letter))
            self.store("stiffness", given)
        elif self.stiffness is not None and "M" in letters and len(letters) > 1:
            raise ModelError.of("stiffness_by_letter", owner=self, letter=repr(max(letters)))
        for stiffness in self.stiffnesses.values():
            numbers.check_positive(self, "stiffness", stiffness, Message("leave_joint_free"))

    def __hash__(self) -> int:
        return hash((self.member, self.node, self.frees))

    def _letter(self, word: Any) -> str:
        check_option(self, "unknown_letter", word, _LETTERS)
        return _LETTERS[word]

    @property
    def stiffnesses(self) -> dict[str, Number]:
        """The stiffnesses of its springs, by the letter of the force that each passes on."""
        if isinstance(self.stiffness, Mapping):
            return {k: self.stiffness[k] for k in self.frees if k in self.stiffness}
        return {} if self.stiffness is None else dict.fromkeys(self.frees, self.stiffness)

    @property
    def free(self) -> str:
        """The letters of the forces that are zero at it."""
        return "".join(letter for letter in self.frees if letter not in self.stiffnesses)
