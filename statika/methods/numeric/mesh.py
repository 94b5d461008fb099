"""A structure as arrays."""

from __future__ import annotations

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from statika.model.errors import ModelError
from statika.model.members import Straight
from statika.model.numbers import to_float
from statika.model.outline import Outline
from statika.model.part import Section, unknown_kind
from statika.model.structure import Structure, zero_length
from statika.sections.elastic import Elastic
from statika.sections.power_law import PowerLaw
from statika.sections.viscoelastic import Viscoelastic

Array: TypeAlias = NDArray[Any]


def cross(first: Any, second: Any) -> Any:
    """The moment of the force ``second`` at the arm ``first``."""
    return (np.conj(first) * second).imag


class Mesh:
    """Nodes and members by number. A node's unknowns are u, v and its rotation times ``size``."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        members = structure.members
        self.node = {name: i for i, name in enumerate(structure.nodes)}
        self.member = {member.name: i for i, member in enumerate(members)}
        self.points = np.array(
            [complex(to_float(x), to_float(y)) for x, y in structure.nodes.values()]
        )
        self.ends = np.column_stack(
            ([self.node[m.start] for m in members], [self.node[m.end] for m in members])
        )
        self.chord = self.points[self.ends[:, 1]] - self.points[self.ends[:, 0]]
        for index in np.flatnonzero(self.chord == 0).tolist():
            raise zero_length(members[index])
        self.length = np.abs(self.chord)
        #: A typical length, which gives forces and moments like magnitudes in any units.
        self.size = float(np.median(self.length))
        self.hinged = np.isin(self.ends, [self.node[name] for name in structure.hinged_nodes])
        self._outlines: dict[int, Outline] = {}
        self.curved = np.zeros(len(members), dtype=bool)
        for i, member in enumerate(members):
            if member.hinged:
                self.hinged[i] |= member.hinged != "end", member.hinged != "start"
            if not isinstance(member, Straight):
                self.curved[i], self.length[i] = True, self.outline(i).length
        sections = [structure.section_of(member) for member in members]
        self.unsized = [m for m, section in zip(members, sections, strict=True) if section is None]
        _, first, kind = np.unique(list(map(id, sections)), return_index=True, return_inverse=True)
        #: 1/EA, 1/GA and 1/EI of each member: zero where it is rigid.
        self.compliance = np.array([self._compliances(sections[i]) for i in first])[kind]

    def _compliances(self, section: Section | None) -> tuple[float, ...]:
        if section is None:  # Any stiffness gives the forces of a determinate structure.
            return 1.0, 0.0, self.size**-2
        if isinstance(section, PowerLaw | Viscoelastic):
            raise ModelError.of("numeric_not_elastic", section=section)
        if not isinstance(section, Elastic):
            raise unknown_kind(section)
        given = section.stiffnesses
        return tuple(1 / to_float(given[key]) if key in given else 0.0 for key in "NTM")

    def outline(self, index: int) -> Outline:
        """The axis of a member."""
        if index not in self._outlines:
            self._outlines[index] = Outline.of(self.structure, self.structure.members[index])
        return self._outlines[index]

    def find(self, member: str, owner: object) -> int:
        """The number of a member. An unknown name is blamed on ``owner``."""
        return self.member[self.structure.member(member, owner).name]

    def find_node(self, node: str, owner: object) -> int:
        """The number of a node. An unknown name is blamed on ``owner``."""
        self.structure.node(node, owner)
        return self.node[node]


def tangent(outline: Outline, s: Any) -> Any:
    """The unit tangents at distances from a member's start."""
    return np.exp(1j * (outline.heading + outline.curvature * s))


def offset(outline: Outline, s: Any) -> Any:
    """The points at those distances, seen from the start."""
    return s * np.sinc(outline.curvature * s / (2 * np.pi)) * tangent(outline, s / 2)
