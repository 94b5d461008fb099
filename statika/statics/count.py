"""The count of restraints and equations that gives the degree of indeterminacy."""

from __future__ import annotations

from dataclasses import dataclass

from statika.model.members import Bar
from statika.statics.frame import Frame


@dataclass(frozen=True)
class Count:
    """What the degree of indeterminacy is counted from."""

    is_truss: bool
    restraints: int
    members: int
    nodes: int
    hinges: int
    parts: int
    #: The motions that strain no member: by so many the equations outnumber their rank.
    freedoms: int

    @classmethod
    def of(cls, frame: Frame) -> Count:
        """The count for a frame. Each equation beyond three a node is a single hinge."""
        structure = frame.structure
        members, nodes = len(structure.members), len(structure.nodes)
        sprung = sum(c.compliance is not None for c in frame.connections)
        bars = all(isinstance(member, Bar) for member in structure.members)
        is_truss = bars and len(frame.rows) == 2 * (members + nodes)
        hinges, parts = len(frame.rows) - 3 * nodes - sprung, len(structure.parts())
        freedoms = len(frame.rows) - frame.elimination.rank
        return cls(is_truss, len(frame.restraints), members, nodes, hinges, parts, freedoms)

    @property
    def loops(self) -> int:
        """The closed loops."""
        return self.members - self.nodes + self.parts

    @property
    def degree(self) -> int:
        """The degree, by the formula for a truss or for a frame."""
        if self.is_truss:
            return self.restraints + self.members - 2 * self.nodes
        return self.restraints + 3 * self.loops - self.hinges - 3 * self.parts

    @property
    def equations(self) -> int:
        """The equations of equilibrium of the nodes, with one for each single hinge of a frame."""
        return 2 * self.nodes if self.is_truss else 3 * self.nodes + self.hinges

    @property
    def unknowns(self) -> int:
        """The reactions, and one force in each bar of a truss or three in a frame's member."""
        return self.restraints + self.members * (1 if self.is_truss else 3)

    @property
    def rank(self) -> int:
        """How many of the equations are independent."""
        return self.equations - self.freedoms
