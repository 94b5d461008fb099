"""Solving for the displacements, with Lagrange multipliers for the modes that are rigid."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from statika.methods.numeric.boundary import Boundary
from statika.methods.numeric.elements import Elements
from statika.methods.numeric.grid import Array
from statika.model import faults
from statika.model.errors import ModelError
from statika.model.members import Member

# A mode this much stiffer than the softest keeps its force as an unknown, as a rigid one does.
_STIFF = 1e-8
# Constraints may repeat each other. This shift lets them factorise; refinement then removes it.
_SHIFT = 1e-12
_SETTLED, _ACCEPTED = 1e-14, 1e-8
_REFINEMENTS = 30


def solve_system(elements: Elements, boundary: Boundary) -> tuple[Array, Array]:
    """The nodes' unknowns and the forces of the members' modes."""
    count = len(elements.member)
    every = sparse.vstack([elements.matrix, boundary.springs], format="csr")
    flexibility = np.append(elements.flexibility, boundary.flexibility)
    initial = np.append(elements.initial, boundary.springs @ boundary.ground)
    gaps = initial - every @ boundary.ground
    matrix, loads = (every @ boundary.free).tocsr(), boundary.free.T @ elements.loads
    rigid = np.flatnonzero(flexibility == 0)
    if len(rigid):
        weights = np.where(
            elements.axial, elements.mesh.length[elements.member], elements.mesh.size
        )
        weights = weights[rigid] / elements.mesh.size
        self_stress = _self_stress(matrix[rigid], weights)
        noise = np.abs(initial) + abs(every) @ np.abs(boundary.ground)
        _check_rigid(elements, rigid, self_stress, gaps[rigid] / weights, noise[rigid].max())
    motion, forces = _refine(matrix, flexibility, gaps, loads)
    if len(rigid):
        forces[rigid] -= self_stress(forces[rigid])
    return boundary.free @ motion + boundary.ground, forces[:count]


def _self_stress(rows: sparse.csr_array, weights: Array) -> Callable[[Array], Array]:
    """The part of the rigid modes' forces that is in equilibrium by itself.

    What is left has the least energy for equal axial stiffnesses: it is their limit EA → ∞.
    """
    pull = sparse.diags_array(1 / weights) @ rows
    truss = rows.T @ pull
    shift = _SHIFT * sparse.diags_array(1 + truss.diagonal()) / 10
    solve = splu((truss + shift).tocsc()).solve if truss.shape[0] else np.copy

    def project(forces: Array) -> Array:
        for _ in range(_REFINEMENTS):
            step = pull @ solve(rows.T @ forces)
            forces = forces - step
            if np.abs(step).max() <= _SETTLED * np.abs(forces).max():
                break
        return forces

    return project


def _check_rigid(
    elements: Elements,
    rigid: Array,
    self_stress: Callable[[Array], Array],
    gaps: Array,
    scale: float,
) -> None:
    def members(modes: Array) -> list[Member]:
        return [
            elements.mesh.structure.members[i] for i in np.unique(elements.member[rigid[modes]])
        ]

    probe = np.abs(self_stress(np.random.default_rng(0).standard_normal(len(rigid)))) > 1e-7
    if bent := members(probe & ~elements.axial[rigid]):
        raise faults.no_bending_stiffness(bent)
    if scale and (stretched := members(np.abs(self_stress(gaps)) > _ACCEPTED * scale)):
        raise faults.no_axial_stiffness(stretched)


def _refine(
    matrix: sparse.csr_array, flexibility: Array, gaps: Array, loads: Array
) -> tuple[Array, Array]:
    """Solve Bᵀ·q = loads and B·u − f·q = gaps for u and q, by iterative refinement."""
    size = matrix.shape[1]
    softest = flexibility.max(initial=0) or 1.0
    stiff = flexibility < _STIFF * softest
    stiffness = np.where(stiff, 0, softest / np.where(stiff, 1, flexibility))
    system = matrix.T @ sparse.diags_array(stiffness) @ matrix
    flexibility, gaps = flexibility / softest, gaps / softest
    if stiff.any():
        give = np.where(flexibility > 0, flexibility, _SHIFT / stiffness.max(initial=1))[stiff]
        system = sparse.block_array(
            [[system, matrix[stiff].T], [matrix[stiff], sparse.diags_array(-give)]]
        )
        solve = splu(system.tocsc()).solve
    elif size:
        options = {"SymmetricMode": True, "DiagPivotThresh": 0, "PanelSize": 4}
        solve = splu(system.tocsc(), "MMD_AT_PLUS_A", options=options).solve
    else:
        solve = np.copy
    motion, forces = np.zeros(size), np.zeros(len(gaps))
    misfit, unbalance, error = gaps, loads, np.inf
    for _ in range(_REFINEMENTS):
        step = solve(np.append(unbalance + matrix.T @ (stiffness * misfit), misfit[stiff]))
        motion += step[:size]
        forces += stiffness * (matrix @ step[:size] - misfit)
        forces[stiff] += step[size:]
        misfit = gaps + flexibility * forces - matrix @ motion
        unbalance = loads - matrix.T @ forces
        strained = np.abs(np.r_[motion, gaps, flexibility * forces]).max(initial=0)
        pushed = np.abs(np.r_[forces, loads, _SETTLED * stiffness * gaps]).max(initial=0)
        previous = error
        error = max(
            np.abs(misfit).max(initial=0)
            / (max(strained, _ACCEPTED * pushed / stiffness.max(initial=1)) or 1),
            np.abs(unbalance).max(initial=0) / (pushed or 1),
        )
        if error < _SETTLED or (error < _ACCEPTED and error > previous / 2):
            break
    if not error < _ACCEPTED:
        raise ModelError.of("ill_conditioned")
    return motion * softest, forces
