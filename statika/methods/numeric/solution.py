"""What the stiffness method finds, read with the same quantities as any other solution."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from statika.methods.numeric.across import across
from statika.methods.numeric.boundary import Boundary
from statika.methods.numeric.elements import Elements
from statika.methods.numeric.graphs import graphs, ordinates, tidy_float
from statika.methods.numeric.grid import Array
from statika.methods.numeric.loading import Loading
from statika.methods.numeric.mesh import Mesh
from statika.methods.numeric.span import Span
from statika.methods.numeric.stability import check_stable
from statika.methods.numeric.system import solve_system
from statika.model import faults
from statika.model.errors import ModelError, check_option
from statika.model.loads import Load
from statika.model.messages import Message
from statika.model.numbers import NOISE, to_float
from statika.model.outline import Outline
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
from statika.model.results import DEFLECTION, Graph, Solved, Substitution, Values, asks_deflection
from statika.model.structure import Structure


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
        self._unknowns, self._modal = solve_system(elements, boundary)
        self._spans: dict[int, tuple[Span, Array]] = {}
        self._motion = self._unknowns.reshape(-1, 3) / (1, 1, mesh.size)
        residual = elements.matrix.T @ self._modal - elements.loads
        self._reactions = residual.reshape(-1, 3) * (1, 1, mesh.size)

        forces = np.r_[
            self._modal,
            elements.loads,
            [np.abs(modes.span.states[0, :2]).max() for modes in elements.special.values()],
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
                self.structure.check_place(reaction)
                if not isinstance(node, str):
                    whole = self.structure.member(node[0])
                    outline = Outline.of(self.structure, whole)
                    nodes = {0.0: whole.start, outline.length: whole.end}
                    node = nodes.get(outline.position(node[1], reaction))
                if node not in self.structure.supported:
                    raise faults.no_support(reaction)
                return float(self._reactions[mesh.node[node], "xym".index(direction)])
            case InternalForce(member, s, side) as force:
                span, natural = self._span(mesh.find(member, quantity))
                values = span.forces(natural)["NTM".index(force.letter)]
                return float(span.grid.at(values, span.outline.position(s, quantity), side))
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
        span, moves, turns = self._shape(mesh.find(at[0], owner))
        s = span.outline.position(at[1], owner)
        return span.outline.point(s), complex(span.grid.at(moves, s)), float(span.grid.at(turns, s))

    def _span(self, index: int) -> tuple[Span, Array]:
        """A member's inside, and its natural forces."""
        if index not in self._spans:
            elements = self._elements
            self._spans[index] = elements.span(index), elements.natural(index, self._modal)
        return self._spans[index]

    def _moves(self, nodes: Any) -> Array:
        return self._motion[nodes, 0] + 1j * self._motion[nodes, 1]

    def _shape(self, index: int) -> tuple[Span, Array, Array]:
        """A member's inside, with the displacements, as u + iv, and the rotations on its grid."""
        self._require_sections()
        span, natural = self._span(index)
        slips = self._elements.slips(index, self._unknowns, natural)
        first, last = self._moves(self._mesh.ends[index]) + slips * (1, -1)
        return span, *span.shape(natural, first, last)

    def _values(self, diagram: str, member: str) -> tuple[Span, Array]:
        """A member's inside, with a diagram or the deflection on its grid."""
        index = self._mesh.find(member, "extremes")
        if diagram == DEFLECTION:
            span, moves, _ = self._shape(index)
            return span, across(span, moves)
        span, natural = self._span(index)
        return span, span.forces(natural)["NTM".index(DIAGRAMS[diagram])]

    def extremes(self, diagram: str, member: str | None = None, values: Values = None) -> Extremes:
        """The ``min`` and ``max`` of a diagram or of ``"deflection"``, in one member or in all."""
        asks_deflection(diagram)
        found: list[Ordinate] = []
        for name in self._mesh.member if member is None else [member]:
            span, sizes = self._values(diagram, name)
            found += (Ordinate(name, *point) for point in ordinates(span.grid, sizes, slice(None)))
        return Extremes(min(found, key=lambda o: o.value), max(found, key=lambda o: o.value))

    def reactions(self) -> dict[Reaction, Any]:
        return {
            Reaction(node, axis): tidy_float(self[Reaction(node, axis)], self._noise)
            for node in self.structure.supported
            for axis in self.structure.resisted(node)
        }

    def diagram(self, letter: str, at: Substitution) -> list[Graph]:
        check_option("extremes", "unknown_diagram", letter, DIAGRAMS)
        noise = self._noise * (float(self._mesh.length.max()) if letter == "M" else 1)
        found: list[Graph] = []
        for name in self._mesh.member:
            span, sizes = self._values(letter, name)
            found += graphs(name, span.grid, sizes, span.breaks, noise)
        return found

    def deflection(self, at: Substitution) -> list[tuple[Graph, Graph]]:
        shapes = {name: self._shape(index) for name, index in self._mesh.member.items()}
        noise = 1e-10 * max(float(np.abs(moves).max()) for _, moves, _ in shapes.values())
        found: list[tuple[Graph, Graph]] = []
        for name, (span, moves, _) in shapes.items():
            u, v = (graphs(name, span.grid, c, span.kinks, noise) for c in (moves.real, moves.imag))
            found += zip(u, v, strict=True)
        return found

    def __repr__(self) -> str:
        return f"<NumericSolution of degree {self.degree}>"
