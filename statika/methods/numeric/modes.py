"""The modes of any member: curved, of varying stiffness, or with joints at its ends."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy.linalg import qr

from statika.methods.numeric.grid import Array
from statika.methods.numeric.mesh import Release
from statika.methods.numeric.span import Span

_RIGID, _DEPENDENT, _CANCELLED = 1e-13, 1e-10, 1e-12


class Mode(NamedTuple):
    """Natural forces in a fixed ratio, with their flexibility f and their deformation v0."""

    shape: Array
    flexibility: float
    initial: float


class Modes:
    """A member's natural forces are ``base`` plus a multiple of each mode's shape.

    A free joint takes a mode away, and the base makes its force zero. A sprung one adds to the
    flexibility. Inside, moments are divided by ``size``, which makes all three forces alike.
    """

    def __init__(self, span: Span, releases: Sequence[Release], size: float) -> None:
        self.span, self.releases = span, releases
        self._scale = np.array([1, size, size])
        self._states = span.states * np.append(1, self._scale)[:, None, None, None]
        forces = np.array([span.ends[:, r.row, r.end] for r in releases]).reshape(-1, 4)
        forces[:, 1:] *= self._scale
        self._norms = np.linalg.norm(forces[:, 1:], axis=1)
        #: The force at each release in the four states, scaled to a unit row.
        self._joints = forces / self._norms[:, None]
        self._give = np.array([r.compliance for r in releases]) * self._norms**2
        self._free = self._give == 0
        #: Slips that let the member move between its nodes, if its joints allow any.
        self.loose = self._loose()
        free = self._joints[self._free]
        self._base = np.linalg.lstsq(free[:, 1:], -free[:, 0], rcond=None)[0]
        #: The modes by their place among three. A straight member's first is its stretching.
        self.placed = {} if self.loose is not None else dict(self._placed())
        self.base = self._base * self._scale

    def _loose(self) -> Array | None:
        vectors, values, _ = np.linalg.svd(self._joints[self._free, 1:])
        if (values > _DEPENDENT).sum() == len(vectors):
            return None
        slips = np.zeros(len(self.releases))
        slips[self._free] = vectors[:, -1]
        return self._moves(slips)

    def _placed(self) -> Iterator[tuple[int, Mode]]:
        hinged = {1 + r.end for r in self.releases if r.row == 2 and not r.compliance}
        span = self.span
        imposed = span.work(span.imposed) * self._scale
        gross = np.abs(self._states[1:] * span.imposed * span.grid.weights).sum(axis=(1, 2, 3))
        imposed[np.abs(imposed) < _CANCELLED * gross] = 0
        for block in [[0, 1, 2]] if span.outline.curved else [[0], [1, 2]]:
            kept = np.eye(3)[:, [i for i in block if i not in hinged]]
            barred = self._joints[self._free, 1:] @ kept
            barred = barred[barred.any(axis=1)]
            allowed = kept @ np.linalg.svd(barred)[2][len(barred) :].T
            for place, (shape, flexibility, initial) in enumerate(self._modes(allowed), block[0]):
                yield place, Mode(shape * self._scale, flexibility, initial + shape @ imposed)

    def _modes(self, allowed: Array) -> Iterator[Mode]:
        """Modes that span some natural forces and do no work on each other.

        The flexibility is GᵀG for the forces G weighted by the roots of their compliances. Taken
        from G, a stiff mode keeps its digits beside a very soft one.
        """
        span = self.span
        alike = self._states / self._scale[[0, 0, 1], None, None]
        forces = np.vstack([alike.reshape(4, -1).T, self._joints])
        compliance = span.compliance * span.grid.weights * self._scale[[0, 0, 1], None, None] ** 2
        roots = np.sqrt(np.append(compliance, self._give))
        forces, roots = forces[roots > 0], roots[roots > 0]
        felt = np.vstack([forces[:, 1:], np.zeros((3, 3))])
        _, sizes, directions = np.linalg.svd(felt @ allowed, full_matrices=False)
        yields = sizes > _RIGID * np.linalg.norm(felt)
        elastic = allowed if yields.all() else allowed @ directions[yields].T
        rigid = allowed @ directions[~yields].T
        if yields.any():
            weighted = (forces * roots[:, None])[np.argsort(-roots)]  # The large rows go first.
            left, right, order = qr(weighted[:, 1:] @ elastic, mode="economic", pivoting=True)
            shapes = elastic[:, order] @ np.linalg.inv(right / np.diag(right)[:, None])
            sizes = np.diag(right)
            initial = sizes * (weighted @ np.append(1, self._base) @ left)
            if self._give.any():  # Under the base, a soft spring must not have to stretch far.
                self._base, initial = self._base - shapes @ (initial / sizes**2), 0 * initial
            yield from map(Mode, shapes.T, sizes**2, initial)
        yield from (Mode(shape, 0.0, 0.0) for shape in rigid.T)

    def slips(self, deformation: Array, natural: Array | None = None) -> Array:
        """How far the member has slid at its start, and its end node against it, as u + iv.

        The joints make up the part of the natural ``deformation`` that the strains do not, under
        these natural forces. Without them nothing is strained, as in a mechanism.
        """
        slips, rows = np.zeros(len(self.releases)), self._joints[:, 1:].T
        takers = [rows * self._free]
        if natural is not None:
            deformation = deformation - self.span.work(self.span.strains(natural))
            slips = self._give * (self._joints @ np.append(1, natural / self._scale))
            takers.append(rows)  # A very soft spring magnifies the rounding of its force.
        for taker in takers:
            rest = deformation * self._scale - rows @ slips
            slips = slips + np.linalg.lstsq(taker, rest, rcond=_DEPENDENT)[0]
        return self._moves(slips)

    def _moves(self, slips: Array) -> Array:
        moves = np.zeros(2, dtype=complex)
        for release, slip in zip(self.releases, slips / self._norms, strict=True):
            moves[release.end] += slip * (1, -1j, 0)[release.row]
        return moves * self.span.tangent[(0, -1), (0, -1)] * self.span.direction
