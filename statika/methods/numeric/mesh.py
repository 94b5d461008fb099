"""A structure as arrays."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from statika.methods.numeric.grid import Array
from statika.model.along import varies
from statika.model.errors import ModelError
from statika.model.members import Straight
from statika.model.numbers import exact, to_float
from statika.model.outline import Outline
from statika.model.part import Section, unknown_kind
from statika.model.structure import Structure, zero_length
from statika.sections.elastic import Elastic
from statika.sections.power_law import PowerLaw
from statika.sections.viscoelastic import Viscoelastic


class Release(NamedTuple):
    """A force that a member's ``end`` (0 or 1) passes on through a spring, or not at all."""

    end: int
    #: Its place in "NTM".
    row: int
    #: The spring's, or zero if there is none.
    compliance: float = 0.0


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
        self._joints: dict[int, list[Release]] = {}
        #: Whether a member has a free joint of any kind, a hinge included.
        self.parted = self._join()
        sections = [structure.section_of(member) for member in members]
        self.unsized = [m for m, section in zip(members, sections, strict=True) if section is None]
        _, first, kind = np.unique(list(map(id, sections)), return_index=True, return_inverse=True)
        #: 1/EA, 1/GA and 1/EI of each member: zero where it is rigid.
        self.compliance = np.array([self._compliances(sections[i]) for i in first])[kind]
        laws = [_varying(sections[i]) for i in first]
        varying = np.flatnonzero(np.array(list(map(bool, laws)))[kind]).tolist()
        #: The compliances that vary along a member instead, by their row.
        self.laws = {i: laws[kind[i]] for i in varying}
        #: The members that are more than prismatic beams with hinges.
        self.special = {*np.flatnonzero(self.curved).tolist(), *self._joints, *self.laws}

    def _join(self) -> Array:
        parted = np.zeros(len(self.ends), dtype=bool)
        for joint in self.structure.joints:
            index = self.member[joint.member]
            end = int(joint.node != self.structure.members[index].start)
            self.hinged[index, end] |= "M" in joint.free
            parted[index] |= bool(joint.free)
            compliances = dict.fromkeys(joint.free.replace("M", ""), 0.0)
            compliances |= {letter: 1 / to_float(k) for letter, k in joint.stiffnesses.items()}
            for letter, compliance in compliances.items():
                release = Release(end, "NTM".index(letter), compliance)
                self._joints.setdefault(index, []).append(release)
        return parted | self.hinged.any(axis=1)

    def releases(self, index: int) -> list[Release]:
        """All that a member's ends do not pass on rigidly."""
        hinges = [Release(end, 2) for end in (0, 1) if self.hinged[index, end]]
        return hinges + self._joints.get(index, [])

    def _compliances(self, section: Section | None) -> tuple[float, ...]:
        if section is None:  # Any stiffness gives the forces of a determinate structure.
            return 1.0, 0.0, self.size**-2
        if isinstance(section, PowerLaw | Viscoelastic):
            raise ModelError.of("numeric_not_elastic", section=section)
        if not isinstance(section, Elastic):
            raise unknown_kind(section)
        given = {key: k for key, k in section.stiffnesses.items() if not varies(k)}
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


def _varying(section: Section | None) -> dict[int, Any]:
    given = section.stiffnesses if isinstance(section, Elastic) else {}
    return {"NTM".index(letter): 1 / exact(k) for letter, k in given.items() if varies(k)}
