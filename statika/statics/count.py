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
    #: The shear and axial forces that joints free.
    slides: int

    @classmethod
    def of(cls, frame: Frame) -> Count:
        """The count for a frame. Beyond three a node and the joints' own, an equation is a hinge.

        A joint's spring brings an unknown with its equation, and neither is counted.
        """
        structure = frame.structure
        members, nodes = len(structure.members), len(structure.nodes)
        slides = sum(c.compliance is None for c in frame.connections)
        rows = len(frame.rows) - len(frame.connections)
        bars = all(isinstance(member, Bar) for member in structure.members)
        is_truss = bars and rows == 2 * (members + nodes)
        hinges, parts = rows - 3 * nodes, len(structure.parts())
        freedoms = len(frame.rows) - frame.elimination.rank
        return cls(is_truss, len(frame.restraints), members, nodes, hinges, parts, freedoms, slides)

    @property
    def loops(self) -> int:
        """The closed loops."""
        return self.members - self.nodes + self.parts

    @property
    def degree(self) -> int:
        """The degree, by the formula for a truss or for a frame."""
        if self.is_truss:
            return self.restraints + self.members - self.slides - 2 * self.nodes
        return self.restraints + 3 * self.loops - self.hinges - self.slides - 3 * self.parts

    @property
    def equations(self) -> int:
        """The equations of equilibrium of the nodes, with one for each hinge and each slide."""
        return (2 * self.nodes if self.is_truss else 3 * self.nodes + self.hinges) + self.slides

    @property
    def unknowns(self) -> int:
        """The reactions, and one force in each bar of a truss or three in a frame's member."""
        return self.restraints + self.members * (1 if self.is_truss else 3)

    @property
    def rank(self) -> int:
        """How many of the equations are independent."""
        return self.equations - self.freedoms
