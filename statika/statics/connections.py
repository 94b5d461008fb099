"""The forces that the joints free, or pass on through springs."""

from __future__ import annotations

from dataclasses import dataclass

from statika.algebra.scalar import Scalar
from statika.model.joints import Joint


@dataclass(frozen=True)
class Connection:
    """One internal force at a joint, on the node's side of any load at the member's end.

    A free one is zero. One with a spring is an unknown of its own, in a ``column``.
    """

    joint: Joint
    #: "start" or "end".
    end: str
    letter: str
    compliance: Scalar | None = None
    column: int | None = None

    @property
    def key(self) -> tuple[str, str]:
        """The key of its equation."""
        return self.joint.member, f"{self.end} {self.letter}"
