"""Finding a mechanism from the geometry alone, so that no units or stiffnesses can hide it."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import splu

from statika.methods.numeric.boundary import Boundary
from statika.methods.numeric.elements import Elements
from statika.methods.numeric.grid import Array
from statika.methods.numeric.mesh import Mesh
from statika.model import faults
from statika.model.errors import MechanismError
from statika.model.motion import Motion, Slip

_SHIFT = 1e-14
_STRAIN_FREE = 1e-10
_STILL = 1e-6


def check_stable(elements: Elements, boundary: Boundary) -> None:
    """Refuse a structure that has a motion which strains no member and moves no support.

    Rigidly joined members move as one body, which leaves few unknowns. Inverse iteration then finds
    the motion of least strain.
    """
    mesh = elements.mesh
    for index, modes in elements.special.items():
        if modes.loose is not None:
            raise _mechanism(mesh, np.zeros((len(mesh.points), 3)), {index: modes.loose})
    bodies = _rigid_bodies(mesh, boundary.turns)
    links = elements.matrix[mesh.parted[elements.member]]
    rows = sparse.vstack([links, boundary.held, boundary.springs], format="csr")
    sizes = np.sqrt((abs(rows) @ abs(bodies)).power(2).sum(axis=1))
    rows = sparse.diags_array(1 / sizes) @ rows @ bodies
    count = bodies.shape[1]
    solve = splu((rows.T @ rows + _SHIFT * sparse.eye_array(count)).tocsc()).solve
    motion = np.random.default_rng(0).standard_normal(count)
    for _ in range(6):
        motion = solve(motion)
        motion /= np.linalg.norm(motion)
    if np.linalg.norm(rows @ motion) < _STRAIN_FREE:
        unknowns = bodies @ motion
        slips = {index: elements.slips(index, unknowns) for index in elements.special}
        raise _mechanism(mesh, unknowns.reshape(-1, 3), slips)


def _mechanism(mesh: Mesh, moves: Array, slips: Mapping[int, Array]) -> MechanismError:
    """The error that tells how the nodes move, and how members slide at their two joints."""
    still = _STILL * max(np.abs(part).max() for part in (moves, *slips.values()))
    members = mesh.structure.members
    slid = tuple(
        Slip(members[index].name, node, slip.real, slip.imag, 0.0)
        for index, pair in slips.items()
        for node, slip in zip(
            (members[index].start, members[index].end), pair.tolist(), strict=True
        )
        if abs(slip) > still
    )
    nodes = dict(zip(mesh.node, map(tuple, moves[:, :2].tolist()), strict=True))
    moving = (
        (node, along_x, along_y, turns, along_x and f"{dy / dx:.4g}")
        for node, (along_x, along_y, turns), (dx, dy, _) in zip(
            mesh.node, np.abs(moves) > still, moves, strict=True
        )
    )
    words = faults.motion(moving, (slip.member for slip in slid))
    return faults.mechanism(words).moving(Motion(mesh.structure, nodes, slips=slid))


def _rigid_bodies(mesh: Mesh, turns: Array) -> sparse.csr_array:
    """The nodes' unknowns from the translation and the rotation of each body."""
    count = len(mesh.points)
    joined = mesh.ends[~mesh.parted].T
    graph = sparse.coo_array((np.ones(joined.shape[1]), tuple(joined)), shape=(count, count))
    bodies, body = connected_components(graph, directed=False)
    centres, reach = np.zeros(bodies, dtype=complex), np.full(bodies, mesh.size)
    np.add.at(centres, body, mesh.points)
    arms = mesh.points - (centres / np.bincount(body))[body]
    np.maximum.at(reach, body, np.abs(arms))
    blocks = np.tile(np.eye(3), (count, 1, 1))
    blocks[:, :, 2] = np.c_[-arms.imag, arms.real, np.full(count, mesh.size)] / reach[body, None]
    matrix = sparse.bsr_array((blocks, body, np.arange(count + 1)), shape=(3 * count, 3 * bodies))
    used = np.ones((bodies, 3), dtype=bool)
    used[body[~turns], 2] = False
    return matrix.tocsr()[:, np.flatnonzero(used)]
