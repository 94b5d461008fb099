"""The members' stiffness, as independent modes of deformation.

A member has three natural forces: the tension H along its chord and its end moments. They combine
into at most three modes that do no work on each other, so that each mode is a spring: its force is
(b·u − v0)/f. A hinge takes a mode away, and a rigid mode, f = 0, is the constraint b·u = v0.
"""

from __future__ import annotations

import numpy as np
from scipy import sparse

from statika.methods.numeric.loading import Loading, gauss
from statika.methods.numeric.mesh import Array, cross
from statika.methods.numeric.span import Span, components, unloaded

# The natural forces (rows) in each mode (columns) of a straight member, by its hinges.
_STRAIGHT_MODES = np.array(
    [
        [[1, 0, 0], [0, 1, -1], [0, 1, 1]],
        [[1, 0, 0], [0, 0, 0], [0, 1, 0]],
        [[1, 0, 0], [0, 1, 0], [0, 0, 0]],
        [[1, 0, 0], [0, 0, 0], [0, 0, 0]],
    ],
    dtype=float,
)
_RIGID = 1e-13


class Elements:
    """All the members' modes under one loading."""

    def __init__(self, loading: Loading) -> None:
        self.loading = loading
        self.mesh = mesh = loading.mesh
        member, s, arm, force, couple = loading.point_loads()
        self._share(member, s, arm, force, couple)
        flexibility, initial = self._straight(member, s, force, couple)
        self._shapes = _STRAIGHT_MODES[mesh.hinged @ (1, 2)] * [[1], [mesh.size], [mesh.size]]
        modal = (self._shapes * (flexibility @ self._shapes)).sum(axis=1)
        for index in np.flatnonzero(mesh.curved).tolist():
            modal[index], initial[index] = self._curved(index)
        self._active = self._shapes.any(axis=1)
        #: For each mode: its member, its flexibility f, its v0, and whether it is plain stretching.
        self.member, order = np.nonzero(self._active)
        self.flexibility = modal[self._active]
        self.initial = (initial[:, None] @ self._shapes)[:, 0][self._active]
        self.axial = (order == 0) & ~mesh.curved[self.member]
        rows = (self._shapes.transpose(0, 2, 1) @ self._natural())[self._active]
        columns = (3 * mesh.ends[:, :, None] + np.arange(3)).reshape(-1, 6)[self.member]
        #: The rows b.
        self.matrix = sparse.csr_array(
            (rows.ravel(), columns.ravel(), np.arange(0, rows.size + 1, 6)),
            shape=(len(rows), 3 * len(mesh.points)),
        )

    def _natural(self) -> Array:
        """The chord's stretch, and the ends' rotations against it, from the six end unknowns."""
        mesh = self.mesh
        along, turn = mesh.chord / np.abs(mesh.chord), 1j / np.conj(mesh.chord)
        natural = np.zeros((len(along), 3, 6))
        for row, vector in enumerate((along, turn, -turn)):
            natural[:, row, 3], natural[:, row, 4] = vector.real, vector.imag
        natural[:, :, :2] = -natural[:, :, 3:5]
        natural[:, 1, 2], natural[:, 2, 5] = -1 / mesh.size, 1 / mesh.size
        return natural

    def _share(self, member: Array, s: Array, arm: Array, force: Array, couple: Array) -> None:
        """Pass the members' loads to their nodes, as a member pinned at both ends would."""
        mesh = self.mesh
        chord = mesh.chord[member]
        axial = (force / chord).real * s / mesh.length[member]
        far = chord * (axial + 1j * (cross(arm, force) + couple) / np.abs(chord) ** 2)
        shares = np.zeros(mesh.ends.shape, dtype=complex)
        np.add.at(shares, member, np.stack([force - far, far], axis=1))
        self._start_shares = shares[:, 0]
        nodal = np.zeros(len(mesh.points), dtype=complex)
        np.add.at(nodal, mesh.ends, shares)
        loads = self.loading.nodal + np.stack([nodal.real, nodal.imag, 0 * nodal.real], axis=1)
        #: The load on each unknown.
        self.loads = (loads / (1, 1, mesh.size)).ravel()

    def _straight(
        self, member: Array, s: Array, force: Array, couple: Array
    ) -> tuple[Array, Array]:
        """Each member's flexibility as if straight, and its deformation under its own loads."""
        mesh, length = self.mesh, self.mesh.length
        axial, shear, bending = mesh.compliance.T
        flexibility = np.zeros((len(length), 3, 3))
        flexibility[:, 0, 0] = length * axial
        flexibility[:, 1, 1] = flexibility[:, 2, 2] = length * bending / 3 + shear / length
        flexibility[:, 1, 2] = flexibility[:, 2, 1] = length * bending / 6 - shear / length
        initial = self.loading.imposed[:, [0, 1, 1]] * length[:, None] * (1, 0.5, 0.5)
        span = length[member]
        x = s / span
        peak = -cross(mesh.chord[member], force) * x * (1 - x)
        slip = couple * shear[member] / span
        scale = span * bending[member] / 6
        near = scale * (peak * (2 - x) + couple * (1 - 3 * (1 - x) ** 2)) - slip
        far = scale * (peak * (1 + x) + couple * (3 * x**2 - 1)) + slip
        np.add.at(initial, member, np.stack([0 * x, near, far], axis=1))
        return flexibility, initial

    def _curved(self, index: int) -> tuple[Array, Array]:
        """Find an arc's modes; return their flexibilities and its deformation under its loads."""
        mesh, outline = self.mesh, self.mesh.outline(index)

        def unit_forces(s: Array) -> Array:
            starts = (self._start(index, natural) for natural in np.eye(3))
            return np.array([components(outline, s, *unloaded(outline, s, *at)) for at in starts])

        points, weights = gauss(True)
        units = unit_forces(points * outline.length)
        flexibility = np.einsum(
            "ifp,kfp,f,p->ik", units, units, mesh.compliance[index], weights * outline.length
        )
        kept = np.diag([1, mesh.size, mesh.size])[:, np.append(True, ~mesh.hinged[index])]
        values, vectors = np.linalg.eigh(kept.T @ flexibility @ kept)
        if not mesh.compliance[index, 2]:
            scale = np.diag(flexibility) @ (1, mesh.size**2, mesh.size**2)
            values[values < _RIGID * scale] = 0
        self._shapes[index] = 0
        self._shapes[index, :, : len(values)] = kept @ vectors
        loaded = Span(self.loading, index, self._start_shares[index], 0.0)
        s, strains = loaded.strains(outline.length)
        return np.pad(values, (0, 3 - len(values))), np.einsum("ifp,fp->i", unit_forces(s), strains)

    def _start(self, index: int, natural: Array) -> tuple[complex, float]:
        """The force and the moment that natural forces put on a member's start node."""
        chord = self.mesh.chord[index]
        tension, first, last = natural
        return chord / abs(chord) * (tension - 1j * (last - first) / abs(chord)), first

    def span(self, index: int, modal: Array) -> Span:
        """A member's inside, for these forces of all the modes."""
        first, last = np.searchsorted(self.member, [index, index + 1])
        force, moment = self._start(
            index, self._shapes[index][:, : last - first] @ modal[first:last]
        )
        return Span(self.loading, index, force + self._start_shares[index], moment)
