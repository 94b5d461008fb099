"""Ranks of kinematic conditions, in floats. None of the library's statics is used."""

import numpy as np

import statika as st
from statika.model.outline import Outline


def rank(rows):
    """Of rows that are each scaled to the length 1."""
    rows = np.array(rows, dtype=float)
    rows = rows[np.abs(rows).sum(axis=1) > 0]
    return np.linalg.matrix_rank(rows / np.linalg.norm(rows, axis=1)[:, None], tol=1e-10)


def motion_along(point, way):
    """How far a point of a disc moves along a way, for unit u, v and turn about the origin."""
    return np.array([way.real, way.imag, (point.conjugate() * way).imag])


def held_ways(structure, node, value):
    """The directions in which a node's supports hold it."""
    ways = []
    for support in structure.supported.get(node, ()):
        held = support.stiffnesses if isinstance(support, st.Spring) else support.held
        ways += [way for letter, way in (("x", 1 + 0j), ("y", 1j)) if letter in held]
        if "n" in held:
            ways.append(1j * complex(*map(value, support.slides)))
    return ways


def passed_ways(structure, member, node, value):
    """The directions, by letter, of the forces that a member's end passes to its node."""
    if not (free := structure.free_forces(member, node).lstrip("M")):
        return {"x": 1 + 0j, "y": 1j}
    outline = Outline.of(structure, member, value)
    tangent = outline.tangent(0 if node == member.start else outline.length)
    return {
        letter: way for letter, way in (("N", tangent), ("T", 1j * tangent)) if letter not in free
    }


def freedoms(structure, value=float):
    """The independent small motions, with each member a rigid disc tied to its nodes."""
    nodes, members = list(structure.nodes), structure.members
    points = {name: complex(*map(value, xy)) for name, xy in structure.nodes.items()}
    size = 3 * (len(members) + len(nodes))
    unit = np.eye(size).reshape(-1, 3, size)
    of_node, rows = dict(zip(nodes, unit[len(members) :], strict=True)), []
    for member, disc in zip(members, unit, strict=False):
        for node in (member.start, member.end):
            rows += (
                motion_along(points[node], way) @ disc - motion_along(0j, way) @ of_node[node]
                for way in passed_ways(structure, member, node, value).values()
            )
            if not structure.is_hinged(member, node):
                rows.append(disc[2] - of_node[node][2])
    for node, (u, v, turn) in of_node.items():
        rows += [way.real * u + way.imag * v for way in held_ways(structure, node, value)]
        pin = all(structure.is_hinged(member, node) for member in structure.meeting[node])
        if pin or structure.holds_rotation(node):
            rows.append(turn)
    return size - rank(rows)
