"""What every method's result can be asked. Drawing and sizing need nothing more of it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from statika.algebra.sample import Expr
from statika.model.errors import check_option
from statika.model.loads import Load
from statika.model.numbers import Number
from statika.model.quantities import DIAGRAMS, Extremes, Quantity, Reaction
from statika.model.structure import Structure

#: The numbers that a user gives to symbols, which may be named by strings.
Values: TypeAlias = Mapping[Any, Number] | None

#: The numbers at which symbols are taken where a result is needed in floats.
Substitution: TypeAlias = Mapping[Expr, Expr]


#: What a solved structure has extremes of, besides its diagrams.
DEFLECTION = "deflection"


def asks_deflection(diagram: str) -> bool:
    """Whether it is the deflection whose extremes are asked for. An unknown word is refused."""
    check_option("extremes", "unknown_diagram", diagram, [*DIAGRAMS, DEFLECTION])
    return diagram == DEFLECTION


class Spot(NamedTuple):
    """An ordinate: its distance ``s`` and its ``size`` in floats, then both as they were found."""

    s: float
    size: float
    value: Expr
    place: Expr = None


class Graph(NamedTuple):
    """A smooth stretch of a function of the distance along a member.

    Its ``spots`` are its start, its stationary points and its end.
    """

    member: str
    function: Callable[[float], float]
    spots: Sequence[Spot]


class Forces(ABC):
    """Reactions and internal forces in equilibrium with some loads."""

    @property
    @abstractmethod
    def structure(self) -> Structure:
        """The structure."""

    @property
    @abstractmethod
    def loads(self) -> tuple[Load, ...]:
        """Its loads."""

    @abstractmethod
    def __getitem__(self, quantity: Quantity) -> Any:
        """The value of a quantity."""

    @abstractmethod
    def extremes(self, diagram: str, member: str | None = None, values: Values = None) -> Extremes:
        """The least and the greatest of "M", "T" or "N", in one member or in all."""

    @abstractmethod
    def reactions(self) -> dict[Reaction, Expr]:
        """Each component of a reaction that the supports can exert."""

    @abstractmethod
    def diagram(self, letter: str, at: Substitution) -> list[Graph]:
        """The diagram of "M", "T" or "N" along every member."""


class Solved(Forces):
    """A solved structure: its forces, and how it moves."""

    @abstractmethod
    def deflection(self, at: Substitution) -> list[tuple[Graph, Graph]]:
        """The displacements along x and along y, stretch by stretch along every member."""
