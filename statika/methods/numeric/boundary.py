"""Supports: the motions that they leave free, their springs, and the movement of the ground."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from statika.methods.numeric.grid import Array
from statika.methods.numeric.mesh import Mesh
from statika.model import faults
from statika.model.loads import Settlement
from statika.model.numbers import to_float
from statika.model.supports import AXES, BaseSupport, Spring

_ACROSS = 1e-11


class Boundary:
    """The supports of a mesh. Its unknowns are ``free``·a + ``ground``, for any vector a."""

    def __init__(self, mesh: Mesh, settlements: Sequence[Settlement]) -> None:
        self.mesh = mesh
        count = len(mesh.points)
        self._sloped: dict[int, Array] = {}
        self._loose = np.ones((count, 3), dtype=bool)
        # A node at which every member is hinged has no rotation.
        self.turns = np.isin(np.arange(count), mesh.ends[~mesh.hinged])
        self._loose[:, 2] = self.turns
        self._resisted: dict[str, Array] = {}
        self._springs: list[tuple[int, float]] = []
        for node, supports in mesh.structure.supported.items():
            self._support(node, supports)
        self.ground = np.zeros(3 * count)
        for settlement in settlements:
            self._settle(settlement)
        axes = np.tile(np.eye(3), (count, 1, 1))
        for index, directions in self._sloped.items():
            axes[index] = directions
        frames = sparse.bsr_array((axes.transpose(0, 2, 1), np.arange(count), np.arange(count + 1)))
        frames = frames.tocsc()
        frames.eliminate_zeros()
        self.free = frames[:, np.flatnonzero(self._loose)]
        #: One row for each motion that is held rigidly.
        self.held = frames[
            :, np.flatnonzero(~self._loose & np.c_[np.ones((count, 2), bool), self.turns])
        ].T
        columns = [column for column, _ in self._springs]
        #: One row for each spring, and its flexibility.
        self.springs = sparse.eye_array(3 * count, format="csr")[columns]
        self.flexibility = np.array([flexibility for _, flexibility in self._springs])
        #: How many motions of the nodes the springs resist.
        self.sprung = int(((abs(self.springs @ self.free)).sum(axis=0) > 0).sum())

    def _support(self, node: str, supports: Sequence[BaseSupport]) -> None:
        index, resisted = self.mesh.node[node], []
        for support in supports:
            if isinstance(support, Spring):
                for axis, stiffness in support.stiffnesses.items():
                    resisted.append(np.array(AXES[axis], dtype=float))
                    scale = self.mesh.size**2 if axis == "m" else 1.0
                    if axis != "m" or self.turns[index]:
                        column = 3 * index + "xym".index(axis)
                        self._springs.append((column, scale / to_float(stiffness)))
                continue
            directions = np.eye(3)
            if support.slides and "n" in support.held:
                dx, dy = map(to_float, support.slides)
                directions[:2, :2] = np.array([[dx, dy], [-dy, dx]]) / np.hypot(dx, dy)
                self._sloped[index] = directions
            held = ["xym".index(axis) for axis in support.held.replace("n", "y")]
            self._loose[index, held] = False
            resisted.extend(directions[held])
        self._resisted[node] = np.array(resisted)

    def _settle(self, load: Settlement) -> None:
        index = self.mesh.find_node(load.node, load)
        movement = np.array([to_float(getattr(load, name)) for name in load.magnitudes])
        directions = self._resisted.get(load.node, np.zeros((0, 3)))
        working = np.abs(directions @ movement) > _ACROSS * (np.abs(directions) @ np.abs(movement))
        felt = directions[working].any(axis=0)
        for name in np.array(load.magnitudes)[(movement != 0) & ~felt]:
            raise faults.free_settlement(load, str(name))
        self.ground[3 * index : 3 * index + 3] += movement * (1, 1, self.mesh.size)
