"""Loads as arrays. A line load becomes forces at Gauss points, which have the same effect."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from statika.methods.numeric.mesh import Array, Mesh, offset, tangent
from statika.model import faults
from statika.model.loads import Couple, Distributed, Force, Load, Misfit, Settlement, Temperature
from statika.model.numbers import to_float
from statika.model.outline import Outline
from statika.model.part import Point, unknown_kind

# Exact for the polynomials of a straight member, and to rounding for the waves of a full circle.
_STRAIGHT_ORDER, _CURVED_ORDER = 4, 24
_PARALLEL = 1e-11


@cache
def gauss(curved: bool) -> tuple[Array, Array]:
    """Gauss points and weights on [0, 1]."""
    points, weights = np.polynomial.legendre.leggauss(_CURVED_ORDER if curved else _STRAIGHT_ORDER)
    return (points + 1) / 2, weights / 2


class Stretch(NamedTuple):
    """A line load between two distances, along ``direction`` or, if that is 0, along the normal.

    ``levels`` are its intensities at equal steps, per unit of length or of the projection.
    """

    start: float
    end: float
    levels: Sequence[float]
    direction: complex
    projected: bool

    def intensity(self, outline: Outline, s: Array) -> Array:
        """The force per unit of length."""
        along, share, size = tangent(outline, s), s - self.start, self.end - self.start
        direction = self.direction or 1j * along
        if self.projected:
            across = 1 / self.direction
            start, end = (offset(outline, place) * across for place in (self.start, self.end))
            share, size = (offset(outline, s) * across - start).imag, (end - start).imag
            direction = direction * np.abs((along * across).imag)
        steps = np.linspace(0, 1, len(self.levels))
        coefficients = np.linalg.solve(np.vander(steps), self.levels)
        return direction * np.polyval(coefficients, share / size)


class Loading:
    """The loads of one case."""

    def __init__(self, mesh: Mesh, loads: Iterable[Load]) -> None:
        self.mesh = mesh
        #: fx, fy and m at each node.
        self.nodal = np.zeros((len(mesh.points), 3))
        #: The imposed ε and κ of each member.
        self.imposed = np.zeros((len(mesh.ends), 2))
        self.settlements: list[Settlement] = []
        #: (s, force, couple) of the concentrated loads, and the line loads, by member.
        self.concentrated: dict[int, list[tuple[float, complex, float]]] = {}
        self.stretches: dict[int, list[Stretch]] = {}
        for load in loads:
            self._add(load)

    def _add(self, load: Load) -> None:
        mesh = self.mesh
        match load:
            case Distributed():
                index = mesh.find(load.member, load)
                self.stretches.setdefault(index, []).extend(self._split(index, load))
            case Force():
                self._place(load, load.at, complex(to_float(load.fx), to_float(load.fy)), 0.0)
            case Couple():
                self._place(load, mesh.structure.turning_point(load.at, load), 0j, to_float(load.m))
            case Temperature():
                alpha, top, bottom = map(to_float, (load.alpha, load.top, load.bottom))
                gradient = 0.0 if load.depth is None else (bottom - top) / to_float(load.depth)
                self.imposed[mesh.find(load.member, load)] += (
                    alpha * (top + bottom) / 2,
                    alpha * gradient,
                )
            case Misfit():
                index = mesh.find(load.member, load)
                self.imposed[index, 0] += to_float(load.length) / mesh.length[index]
            case Settlement():
                self.settlements.append(load)
            case _:
                raise unknown_kind(load)

    def _place(self, load: Load, at: Point, force: complex, couple: float) -> None:
        if isinstance(at, str):
            self.nodal[self.mesh.find_node(at, load)] += force.real, force.imag, couple
        else:
            index = self.mesh.find(at[0], load)
            s = self.mesh.outline(index).position(at[1], load)
            self.concentrated.setdefault(index, []).append((s, force, couple))

    def _split(self, index: int, load: Distributed) -> Iterator[Stretch]:
        start, end = 0.0, float(self.mesh.length[index])
        if load.span is not None:
            start, end = (self.mesh.outline(index).position(s, load) for s in load.span)
            if start >= end:
                raise faults.backward_span(load)
        for name, direction in (("qx", 1 + 0j), ("qy", 1j), ("qn", 0j)):
            if not getattr(load, name) or not any(given := tuple(map(to_float, load.levels(name)))):
                continue
            if load.per == "length" or not direction:
                yield Stretch(start, end, given, direction, False)
                continue
            outline = self.mesh.outline(index)
            stops = [start, *_parallel_to(outline, direction, start, end), end]
            rises = np.abs(np.diff((offset(outline, np.array(stops)) / direction).imag))
            if rises.sum() <= _PARALLEL * (end - start):
                raise faults.no_projection(load, name)
            first, last = given
            levels = first + (last - first) * np.append(0, rises.cumsum()) / rises.sum()
            for (low, high), pair in zip(pairwise(stops), pairwise(levels), strict=True):
                yield Stretch(low, high, pair, direction, True)

    def point_loads(self) -> tuple[Array, Array, Array, Array, Array]:
        """The member, s, arm from the start, force and couple of every load on the members."""
        mesh = self.mesh
        columns: list[tuple[Any, ...]] = [(np.zeros(0, int), *np.zeros((4, 0)))]
        plain = []
        for index, stretches in self.stretches.items():
            for item in stretches:
                if mesh.curved[index] or item.projected or len(item.levels) > 2:
                    outline = mesh.outline(index)
                    s, force = resultants(outline, item, np.array(item.end))
                    columns.append((np.full(len(s), index), s, offset(outline, s), force, 0 * s))
                else:
                    plain.append((index, item.start, item.end, *item.levels, item.direction))
        if plain:
            member, start, end, first, last, direction = (
                np.array(c)[:, None] for c in zip(*plain, strict=True)
            )
            points, weights = gauss(False)
            along = mesh.chord[member] / mesh.length[member]
            s = start + (end - start) * points
            size = (first + (last - first) * points) * weights * (end - start)
            force = size * np.where(direction == 0, 1j * along, direction)
            columns.append(
                tuple(map(np.ravel, np.broadcast_arrays(member, s, s * along, force, 0.0)))
            )
        for index, loads in self.concentrated.items():
            s, force, couple = map(np.array, zip(*loads, strict=True))
            columns.append(
                (np.full(len(s), index), s, offset(mesh.outline(index), s), force, couple)
            )
        member, s, arm, force, couple = map(np.concatenate, zip(*columns, strict=True))
        return member, s, arm, force, couple


def resultants(outline: Outline, stretch: Stretch, upto: Array) -> tuple[Array, Array]:
    """Places and forces that stand for the part of a line load before each distance in ``upto``."""
    points, weights = gauss(outline.curved)
    width = (np.clip(upto, stretch.start, stretch.end) - stretch.start)[..., None]
    s = stretch.start + width * points
    return s, stretch.intensity(outline, s) * width * weights


def _parallel_to(outline: Outline, direction: complex, start: float, end: float) -> list[float]:
    """Where, strictly between two distances, an arc runs along a direction."""
    if not outline.curved:
        return []
    turn = math.atan2(direction.imag, direction.real) - outline.heading
    places = sorted((turn + k * math.pi) / outline.curvature for k in range(-5, 6))
    margin = 1e-7 * (end - start)
    return [s for s in places if start + margin < s < end - margin]
