"""The members' stiffness, as independent modes of deformation.

A member has three natural forces: the tension H along its chord and its end moments. They combine
into at most three modes that do no work on each other, so that each mode is a spring: its force is
(b·u − v0)/f. A free joint takes a mode away, and a rigid mode, f = 0, is the constraint b·u = v0.
Prismatic beams have closed forms and are done all at once; the special members one by one.
"""

from __future__ import annotations

import numpy as np
from scipy import sparse

from statika.methods.numeric.grid import Array
from statika.methods.numeric.loading import Loading
from statika.methods.numeric.mesh import cross
from statika.methods.numeric.modes import Modes
from statika.methods.numeric.span import Span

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


class Elements:
    """All the members' modes under one loading."""

    def __init__(self, loading: Loading) -> None:
        self.loading = loading
        self.mesh = mesh = loading.mesh
        member, s, force, couple = loading.point_loads()
        shares = self._shares(member, s, force, couple)
        flexibility, initial = self._straight(member, s, force, couple)
        self._shapes = _STRAIGHT_MODES[mesh.hinged @ (1, 2)] * [[1], [mesh.size], [mesh.size]]
        modal = (self._shapes * (flexibility @ self._shapes)).sum(axis=1)
        initial = (initial[:, None] @ self._shapes)[:, 0]
        self._base = np.zeros_like(initial)
        #: The modes of the special members.
        self.special = {
            i: Modes(Span(loading, i), mesh.releases(i), mesh.size) for i in sorted(loading.special)
        }
        for i, modes in self.special.items():
            shares[i], self._base[i], self._shapes[i] = modes.span.shares, modes.base, 0
            for place, mode in modes.placed.items():
                self._shapes[i, :, place], modal[i, place], initial[i, place] = mode
        self._active = self._shapes.any(axis=1)
        #: For each mode: its member, its flexibility f, its v0, and whether it is plain stretching.
        self.member, order = np.nonzero(self._active)
        self.flexibility = modal[self._active]
        self.initial = initial[self._active]
        self.axial = (order == 0) & ~mesh.curved[self.member]
        self._rows = natural = self._natural()
        self._columns = (3 * mesh.ends[:, :, None] + np.arange(3)).reshape(-1, 6)
        on_ends = np.stack([shares.real, shares.imag, 0 * shares.real], axis=2).reshape(-1, 6)
        #: The load on each unknown.
        self.loads = (loading.nodal / (1, 1, mesh.size)).ravel()
        np.add.at(self.loads, self._columns, on_ends - (self._base[:, None] @ natural)[:, 0])
        rows = (self._shapes.transpose(0, 2, 1) @ natural)[self._active]
        columns = self._columns[self.member]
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

    def _shares(self, member: Array, s: Array, force: Array, couple: Array) -> Array:
        """The forces that members pinned at both ends would pass on to their nodes."""
        mesh = self.mesh
        far = force * s / mesh.length[member] + 1j * couple / np.conj(mesh.chord[member])
        shares = np.zeros(mesh.ends.shape, dtype=complex)
        np.add.at(shares, member, np.stack([force - far, far], axis=1))
        return shares

    def _straight(
        self, member: Array, s: Array, force: Array, couple: Array
    ) -> tuple[Array, Array]:
        """Each member's flexibility as if prismatic, and its deformation under its own loads."""
        mesh, length = self.mesh, self.mesh.length
        axial, shear, bending = mesh.compliance.T
        flexibility = np.zeros((len(length), 3, 3))
        flexibility[:, 0, 0] = length * axial
        flexibility[:, 1, 1] = flexibility[:, 2, 2] = length * bending / 3 + shear / length
        flexibility[:, 1, 2] = flexibility[:, 2, 1] = length * bending / 6 - shear / length
        initial = self.loading.imposed[:, [0, 2, 2]] * length[:, None] * (1, 0.5, 0.5)
        span = length[member]
        x = s / span
        peak = -cross(mesh.chord[member], force) * x * (1 - x)
        slip = couple * shear[member] / span
        scale = span * bending[member] / 6
        near = scale * (peak * (2 - x) + couple * (1 - 3 * (1 - x) ** 2)) - slip
        far = scale * (peak * (1 + x) + couple * (3 * x**2 - 1)) + slip
        np.add.at(initial, member, np.stack([0 * x, near, far], axis=1))
        return flexibility, initial

    def span(self, index: int) -> Span:
        """A member's inside."""
        return self.special[index].span if index in self.special else Span(self.loading, index)

    def natural(self, index: int, modal: Array) -> Array:
        """A member's natural forces, for these forces of all the modes."""
        first, last = np.searchsorted(self.member, [index, index + 1])
        return self._base[index] + self._shapes[index][:, self._active[index]] @ modal[first:last]

    def slips(self, index: int, unknowns: Array, natural: Array | None = None) -> Array:
        """The slips at a member's two joints, for a motion of the nodes."""
        if index not in self.special:
            return np.zeros(2, dtype=complex)
        deformation = self._rows[index] @ unknowns[self._columns[index]]
        return self.special[index].slips(deformation, natural)
