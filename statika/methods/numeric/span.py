"""The inside of one member: its forces from its natural forces, and its shape from its strains.

Vectors are taken along the chord and across it, so that a straight member's zeros are exact.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import numpy as np

from statika.methods.numeric.formulas import Formula, formulas
from statika.methods.numeric.grid import FEW, MANY, Array, Grid, distinct, resolving
from statika.methods.numeric.loading import Loading
from statika.methods.numeric.tangents import tangent
from statika.model.errors import ModelError


class Span:
    """A member with its loads. Rows of three are N, T and M, or the strains that they work on."""

    def __init__(self, loading: Loading, index: int) -> None:
        mesh = loading.mesh
        self.outline = outline = mesh.outline(index)
        self._concentrated = loading.concentrated.get(index, ())
        self._stretches = loading.stretches.get(index, ())
        self._chord = float(abs(mesh.chord[index]))
        #: The unit vector along the chord.
        self.direction = complex(mesh.chord[index]) / self._chord
        heat = loading.varying.get(index, ())
        laws = [
            (row, formula)
            for row, law in mesh.laws.get(index, {}).items()
            for formula in formulas(mesh, index, law, outline.member)
        ]
        places = [s for s, _, _ in self._concentrated]
        places += [s for item in self._stretches for s in (item.start, item.end)]
        #: The ends of the stretches on which the forces are smooth, and on which the shape is.
        self.breaks = distinct(places, outline.length)
        places += [formula.end for _, formula in (*laws, *heat)]
        self.kinks = distinct(places, outline.length)
        loads = [item.formula for item in self._stretches if item.formula]
        self.grid = grid = self._grid([*loads, *(formula for _, formula in (*laws, *heat))])
        #: The unit tangents, and the points as seen from the start.
        self.tangent, self.offset = np.ones(grid.s.shape, dtype=complex), grid.s + 0j
        if outline.curved:
            self.tangent = grid.sampled(partial(tangent, outline)) / self.direction
            self.offset = grid.integral(self.tangent)
        self.compliance = np.maximum(self._rows(mesh.compliance[index], laws), 0)
        for _, law in laws:
            if (law(grid.middles[grid.between(law.start, law.end)]) < 0).any():
                raise ModelError.of("not_integrable")
        self.imposed = self._rows(loading.imposed[index], heat)
        force, moment = self._carried()
        #: The forces under its loads when pinned at both ends, then under each unit natural force.
        self.states = self._states(force, moment)

    def _grid(self, parts: Sequence[Formula]) -> Grid:
        outline = self.outline
        if not parts and not outline.curved:
            return Grid(self.kinks, FEW)
        knots = [formula.knots() for formula in parts]
        if outline.curved:
            ends = np.array([0, outline.length])
            knots.append(resolving(partial(tangent, outline), ends, outline.length))
        return Grid(distinct([*self.kinks, *np.concatenate(knots).tolist()], outline.length), MANY)

    def _rows(self, constants: Array, parts: Sequence[tuple[int, Formula]]) -> Array:
        rows = constants[:, None, None] + np.zeros(self.grid.s.shape)
        for row, formula in parts:
            panels = self.grid.between(formula.start, formula.end)
            rows[row, panels] += self.grid.sampled(formula, panels)
        return rows

    def _carried(self) -> tuple[Array, Array]:
        """The section force and the moment that its loads would cause, were its start free."""
        grid, along = self.grid, self.tangent * self.direction
        intensity, offset = np.zeros_like(along), self.offset * self.direction
        for stretch in self._stretches:
            panels = grid.between(stretch.start, stretch.end)
            intensity[panels] += stretch.intensity(grid, panels, along[panels], offset[panels])
        force, couples = -grid.integral(intensity), np.zeros(grid.s.shape)
        for s, load, couple in self._concentrated:
            force[grid.middles > s] -= load
            couples[grid.middles > s] += couple
        return force / self.direction, grid.integral(-(force / along).imag) - couples

    def _states(self, force: Array, moment: Array) -> Array:
        length, chord = self.outline.length, self._chord
        last = [(load, couple) for s, load, couple in self._concentrated if s == length]
        end_force = force[-1, -1] - sum(load for load, _ in last) / self.direction
        end_moment = moment[-1, -1] - sum(couple for _, couple in last)
        # The mean force along the chord is nil, so that H alone stretches a prismatic member.
        pinned = complex(-(force.real * self.grid.weights).sum() / length, end_moment / chord)
        starts = np.array([pinned, 1, 1j / chord, -1j / chord])
        #: The forces that the loads of the pinned member put on its two nodes.
        self.shares = np.array([pinned, -pinned - end_force]) * self.direction
        local = (
            np.array([starts, starts + end_force * np.eye(4)[0]]).T / self.tangent[(0, -1), (0, -1)]
        )
        #: N, T and M of each state at the two joints: outside any load at the member's very end.
        self.ends = np.stack([local.real, -local.imag, np.eye(4)[:, 2:]], axis=1)
        forces = starts[:, None, None] + np.zeros_like(force)
        moments = -(self.offset.conj() * forces).imag
        forces[0] += force
        moments[0] += moment
        moments[2] += 1
        local = forces / self.tangent
        return np.stack([local.real, -local.imag, moments], axis=1)

    def forces(self, natural: Array) -> Array:
        """N, T and M for these natural forces."""
        return self.states[0] + (self.states[1:].T @ natural).T

    def strains(self, natural: Array) -> Array:
        """ε, γ and κ for these natural forces."""
        return self.compliance * self.forces(natural) + self.imposed

    def work(self, strains: Array) -> Array:
        """The natural deformations that some strains add up to."""
        return (self.states[1:] * strains * self.grid.weights).sum(axis=(1, 2, 3))

    def shape(self, natural: Array, first: complex, last: complex) -> tuple[Array, Array]:
        """The displacements, as u + iv, and the rotations, given the displacements of the ends."""
        stretch, shear, curvature = self.strains(natural)
        turn = self.grid.integral(curvature)
        move = self.grid.integral((stretch + 1j * (turn - shear)) * self.tangent)
        start = ((last - first) / self.direction - move[-1, -1]).imag / self._chord
        return first + (1j * start * self.offset + move) * self.direction, start + turn
