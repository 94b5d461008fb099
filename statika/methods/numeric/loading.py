"""Loads as arrays. On a prismatic beam a line load acts as forces at Gauss points would."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from statika.methods.numeric.formulas import Formula, formulas
from statika.methods.numeric.grid import Array, Grid
from statika.methods.numeric.mesh import Mesh
from statika.model import faults
from statika.model.along import varies
from statika.model.errors import ModelError
from statika.model.loads import Couple, Distributed, Force, Load, Misfit, Settlement, Temperature
from statika.model.numbers import exact, to_float
from statika.model.part import Point, unknown_kind

_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(4)
_PARALLEL = 1e-11


class Stretch(NamedTuple):
    """A line load between two distances, along ``direction`` or, if that is 0, along the normal.

    ``levels`` are its intensities at equal steps, unless it has a ``formula``. They are per unit of
    length, or of a curved member's projection.
    """

    start: float
    end: float
    levels: Sequence[float]
    direction: complex
    projected: bool = False
    formula: Formula | None = None

    def intensity(self, grid: Grid, panels: slice, tangent: Array, offset: Array) -> Array:
        """The force per unit of length on its panels, given the axis's tangents and points."""
        direction, measure = self.direction or 1j * tangent, grid.s[panels]
        if self.projected:
            measure = (offset / self.direction).imag
            direction = direction * np.abs((tangent / self.direction).imag)
        if self.formula:
            return direction * grid.sampled(self.formula, panels)
        if len(set(self.levels)) == 1 or not measure.size:
            return direction * np.full(measure.shape, self.levels[0])
        share = (measure - measure[0, 0]) / (measure[-1, -1] - measure[0, 0] or 1)
        coefficients = np.linalg.solve(np.vander(np.linspace(0, 1, len(self.levels))), self.levels)
        return direction * np.polyval(coefficients, share)


class Loading:
    """The loads of one case."""

    def __init__(self, mesh: Mesh, loads: Iterable[Load]) -> None:
        self.mesh = mesh
        #: fx, fy and m at each node.
        self.nodal = np.zeros((len(mesh.points), 3))
        #: The imposed ε, γ and κ of each member, and by their row those that vary along it.
        self.imposed = np.zeros((len(mesh.ends), 3))
        self.varying: dict[int, list[tuple[int, Formula]]] = {}
        #: The members that no closed form covers, with these loads.
        self.special = set(mesh.special)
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
                self._heat(mesh.find(load.member, load), load)
            case Misfit():
                index = mesh.find(load.member, load)
                self.imposed[index, 0] += to_float(load.length) / mesh.length[index]
            case Settlement():
                self.settlements.append(load)
            case _:
                raise unknown_kind(load)

    def _heat(self, index: int, load: Temperature) -> None:
        given = load.alpha, load.top, load.bottom, load.depth or 1
        if not any(map(varies, given)):
            alpha, top, bottom, depth = map(to_float, given)
            self.imposed[index] += alpha * (top + bottom) / 2, 0, alpha * (bottom - top) / depth
            return
        alpha, top, bottom, depth = map(exact, given)
        self.special.add(index)
        for row, warmth, factor in ((0, top + bottom, alpha / 2), (2, bottom - top, alpha / depth)):
            if warmth.expand() != 0:
                found = formulas(self.mesh, index, warmth * factor, load)
                self.varying.setdefault(index, []).extend((row, formula) for formula in found)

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
            if not getattr(load, name):
                continue
            given = load.levels(name)
            shaped = any(map(varies, given))
            if shaped and len(set(given)) > 1:
                raise ModelError.of("pair_varies", owner=load)
            levels = (1.0, 1.0) if shaped else tuple(map(to_float, given))
            if not any(levels):
                continue
            whole = Stretch(start, end, levels, direction)
            projected = load.per == "projection" and direction
            stretches = self._projected(index, whole, load, name) if projected else [whole]
            if shaped or len(levels) > 2:
                self.special.add(index)
            for item in stretches:
                if not shaped:
                    yield item
                    continue
                for part in formulas(self.mesh, index, exact(given[0]), load, item[:2]):
                    yield item._replace(start=part.start, end=part.end, formula=part)

    def _projected(
        self, index: int, whole: Stretch, load: Distributed, name: str
    ) -> Iterator[Stretch]:
        """A load per projection, in stretches on which the projection does not turn back."""
        start, end, (first, last), direction, *_ = whole
        if not self.mesh.curved[index]:
            share = abs((self.mesh.chord[index] / direction).imag) / self.mesh.length[index]
            if share <= _PARALLEL:
                raise faults.no_projection(load, name)
            yield whole._replace(direction=direction * share)
            return
        outline, margin = self.mesh.outline(index), 1e-7 * (end - start)
        turnings = outline.turnings("y" if name == "qx" else "x")
        stops = [start, *(s for s in turnings if start + margin < s < end - margin), end]
        rises = np.abs(np.diff([(outline.point(s) / direction).imag for s in stops]))
        if rises.sum() <= _PARALLEL * (end - start):
            raise faults.no_projection(load, name)
        levels = first + (last - first) * np.append(0, rises.cumsum()) / rises.sum()
        for (low, high), pair in zip(pairwise(stops), pairwise(levels), strict=True):
            yield Stretch(low, high, pair, direction, True)

    def point_loads(self) -> tuple[Array, Array, Array, Array]:
        """The member, s, force and couple of every load on the members that are not special."""
        mesh = self.mesh
        columns: list[tuple[Any, ...]] = [(np.zeros(0, int), *np.zeros((3, 0)))]
        lines = [
            (index, item.start, item.end, *item.levels, item.direction)
            for index, stretches in self.stretches.items()
            if index not in self.special
            for item in stretches
        ]
        if lines:
            member, start, end, first, last, direction = (
                np.array(c)[:, None] for c in zip(*lines, strict=True)
            )
            points = (_GAUSS_POINTS + 1) / 2
            normal = 1j * mesh.chord[member] / mesh.length[member]
            size = (first + (last - first) * points) * _GAUSS_WEIGHTS * (end - start) / 2
            s, force = start + (end - start) * points, size * np.where(direction, direction, normal)
            columns.append(tuple(map(np.ravel, np.broadcast_arrays(member, s, force, 0.0))))
        for index, loads in self.concentrated.items():
            if index not in self.special:
                columns.append((np.full(len(loads), index), *zip(*loads, strict=True)))
        member, s, force, couple = map(np.concatenate, zip(*columns, strict=True))
        return member, s, force, couple
