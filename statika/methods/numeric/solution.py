"""What the stiffness method finds, read with the same quantities as any other solution."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.polynomial import Chebyshev

from statika.methods.numeric.across import across
from statika.methods.numeric.boundary import Boundary
from statika.methods.numeric.elements import Elements
from statika.methods.numeric.graphs import graph, peaks, tidy_float
from statika.methods.numeric.loading import Loading
from statika.methods.numeric.mesh import Array, Mesh, offset
from statika.methods.numeric.span import Span
from statika.methods.numeric.stability import check_stable
from statika.methods.numeric.system import solve_system
from statika.model import faults
from statika.model.errors import ModelError, check_option
from statika.model.loads import Load
from statika.model.messages import Message
from statika.model.numbers import NOISE, to_float
from statika.model.part import Point
from statika.model.quantities import (
    DIAGRAMS,
    Approach,
    ChordRotation,
    Displacement,
    Extremes,
    InternalForce,
    Ordinate,
    Quantity,
    Reaction,
    Rotation,
    Sum,
    check_quantity,
)
from statika.model.results import Graph, Solved, Substitution, Values, asks_deflection
from statika.model.structure import Structure

_STRAIGHT_DEGREE, _CURVED_DEGREE = 7, 24


def _along(move: complex, direction: complex) -> float:
    return (move * (direction / abs(direction)).conjugate()).real


class NumericSolution(Solved):
    """A structure solved in floats. Index it with a quantity."""

    exact = False

    def __init__(self, structure: Structure, loads: Sequence[Load]) -> None:
        self._loads = tuple(loads)
        self._mesh = mesh = Mesh(structure)
        self._elements = elements = Elements(Loading(mesh, loads))
        boundary = Boundary(mesh, elements.loading.settlements)
        check_stable(elements, boundary)
        #: The degree of static indeterminacy.
        self.degree = len(elements.member) + boundary.sprung - boundary.free.shape[1]
        if self.degree:
            self._require_sections()
        unknowns, self._modal = solve_system(elements, boundary)
        self._motion = unknowns.reshape(-1, 3) / (1, 1, mesh.size)
        residual = elements.matrix.T @ self._modal - elements.loads
        self._reactions = residual.reshape(-1, 3) * (1, 1, mesh.size)

        forces = np.r_[
            self._modal,
            elements.loads,
            (elements.initial / np.where(elements.flexibility, elements.flexibility, np.inf)),
        ]
        #: Forces smaller than this are rounding error.
        self._noise = 1e-10 * float(np.abs(forces).max())

    @property
    def structure(self) -> Structure:
        return self._mesh.structure

    @property
    def loads(self) -> tuple[Load, ...]:
        return self._loads

    def _require_sections(self) -> None:
        if self._mesh.unsized:
            raise faults.no_section(self._mesh.unsized[0])

    def __getitem__(self, quantity: Quantity) -> float:
        mesh = self._mesh
        match check_quantity(Message("a_solution"), quantity):
            case Sum(terms):
                return sum(to_float(factor) * self[term] for factor, term in terms)
            case Reaction(node, direction) as reaction:
                index = mesh.find_node(node, quantity)
                if node not in self.structure.supported:
                    raise faults.no_support(reaction)
                return float(self._reactions[index, "xym".index(direction)])
            case InternalForce(member, s, side) as force:
                span = self._span(mesh.find(member, quantity))
                forces = span.forces(span.outline.position(s, quantity), side)
                return float(forces["NTM".index(force.letter)])
            case ChordRotation(first, second) as chord:
                self._require_sections()
                ends = [mesh.find_node(node, quantity) for node in (first, second)]
                (length,), (move,) = np.diff(mesh.points[ends]), np.diff(self._moves(ends))
                if not length:
                    raise faults.no_chord(chord)
                return float((move / length).imag)
            case Approach(one, other):
                (here, move, _), (there, away, _) = (self._at(p, quantity) for p in (one, other))
                if abs(there - here) <= NOISE * mesh.size:
                    raise ModelError.of("no_approach", quantity=quantity)
                return _along(move - away, there - here)
            case Displacement(at) as displacement:
                return _along(
                    self._at(at, quantity)[1], complex(*map(to_float, displacement.vector))
                )
        assert isinstance(quantity, Rotation)
        self._require_sections()
        return self._at(self.structure.turning_point(quantity.at, quantity), quantity)[2]

    def _at(self, at: Point, owner: Quantity) -> tuple[complex, complex, float]:
        """A point's place and its displacement, each as x + iy, and its rotation."""
        self._require_sections()
        mesh = self._mesh
        if isinstance(at, str):
            node = mesh.find_node(at, owner)
            u, v, turn = self._motion[node].tolist()
            return complex(mesh.points[node]), complex(u, v), turn
        outline = mesh.outline(mesh.find(at[0], owner))
        s = outline.position(at[1], owner)
        move, rotation = self._shape(at[0], s)
        return outline.point(s), complex(move), float(rotation)

    def _span(self, index: int) -> Span:
        return self._elements.span(index, self._modal)

    def _moves(self, nodes: Any) -> Array:
        return self._motion[nodes, 0] + 1j * self._motion[nodes, 1]

    def _shape(self, member: str, s: Any) -> tuple[Array, Array]:
        """The displacements, as u + iv, and the rotations at distances along a member."""
        self._require_sections()
        index = self._mesh.find(member, "shape")
        span, s = self._span(index), np.asarray(s, dtype=float)
        first, last = self._moves(self._mesh.ends[index])
        strained, _ = span.deformation(span.outline.length)
        start = ((last - first - strained) / self._mesh.chord[index]).imag
        move, turn = span.deformation(s)
        return first + 1j * start * offset(span.outline, s) + move, start + turn

    def _fitted(self, member: str, function: Callable[[Array], Array]) -> list[Chebyshev]:
        """A function between a member's breaks, as polynomials that match it to rounding."""
        span = self._span(self._mesh.find(member, "extremes"))
        degree = _CURVED_DEGREE if span.outline.curved else _STRAIGHT_DEGREE
        return [Chebyshev.interpolate(function, degree, domain) for domain in pairwise(span.breaks)]

    def _pieces(self, diagram: str, member: str) -> list[Chebyshev]:
        check_option("extremes", "unknown_diagram", diagram, DIAGRAMS)
        span, row = self._span(self._mesh.find(member, "extremes")), "NTM".index(DIAGRAMS[diagram])
        return self._fitted(member, lambda s: span.forces(s)[row])

    def _across(self, member: str) -> list[Chebyshev]:
        outline = self._mesh.outline(self._mesh.find(member, "extremes"))
        return self._fitted(member, lambda s: across(outline, s, self._shape(member, s)[0]))

    def extremes(self, diagram: str, member: str | None = None, values: Values = None) -> Extremes:
        """The ``min`` and ``max`` of a diagram or of ``"deflection"``, in one member or in all."""
        pieces = self._across if asks_deflection(diagram) else partial(self._pieces, diagram)
        found = [
            Ordinate(name, s, float(piece(s)))
            for name in (self._mesh.member if member is None else [member])
            for piece in pieces(name)
            for s in (float(piece.domain[0]), *peaks(piece), float(piece.domain[1]))
        ]
        return Extremes(min(found, key=lambda o: o.value), max(found, key=lambda o: o.value))

    def reactions(self) -> dict[Reaction, Any]:
        return {
            Reaction(node, axis): tidy_float(self[Reaction(node, axis)], self._noise)
            for node in self.structure.supported
            for axis in self.structure.resisted(node)
        }

    def diagram(self, letter: str, at: Substitution) -> list[Graph]:
        noise = self._noise * (float(self._mesh.length.max()) if letter == "M" else 1)
        pieces = ((name, p) for name in self._mesh.member for p in self._pieces(letter, name))
        return [graph(name, piece, noise) for name, piece in pieces]

    def deflection(self, at: Substitution) -> list[tuple[Graph, Graph]]:
        def moves(member: str) -> list[Chebyshev]:
            return self._fitted(member, lambda s: self._shape(member, s)[0])

        pieces = [(name, piece) for name in self._mesh.member for piece in moves(name)]
        noise = 1e-10 * max(float(np.abs(piece.coef).max()) for _, piece in pieces)
        return [
            (
                graph(name, Chebyshev(piece.coef.real, piece.domain), noise),
                graph(name, Chebyshev(piece.coef.imag, piece.domain), noise),
            )
            for name, piece in pieces
        ]

    def __repr__(self) -> str:
        return f"<NumericSolution of degree {self.degree}>"
