"""Which steps go with which result. A file of this package registers those of its method."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import singledispatch
from typing import Any, NamedTuple

from statika.algebra.sample import Expr
from statika.model.errors import ModelError
from statika.model.quantities import Quantity, Static
from statika.model.results import Forces, Values
from statika.model.structure import Structure
from statika.show.abridgement import Abridgement
from statika.show.drawing.scenes import Scenes
from statika.show.explanation import Writers
from statika.show.letters import Glyph
from statika.show.steps.context import Context
from statika.show.words import Language


@dataclass(frozen=True)
class Request:
    """What ``explain`` was asked for, besides the result."""

    language: Language
    quantities: Sequence[Quantity]
    values: Values
    names: Mapping[Quantity, str] | None
    check: Sequence[Static] | None
    unit_system: Sequence[Static] | None
    #: The values whose length tells whether whole-number data can keep to fractions.
    results: Sequence[Expr] = ()

    def scenes(
        self, structure: Structure, parts: Iterable[Any], reserved: Iterable[Glyph] = ()
    ) -> Scenes:
        """The drawings and the letters of a structure with some loads and quantities."""
        listed = list(parts)
        language = self.language.fitted(structure, listed, self.results)
        language = language.abridged_by(Abridgement.of(structure, self.results))
        return Scenes(structure, listed, language, self.values, self.names, reserved)

    def refuse_quantities(self) -> None:
        """For a result that has no quantities to work out."""
        if self.quantities or self.check or self.unit_system:
            raise ModelError.of("only_for_solutions")


class Steps(NamedTuple):
    """The key of a ``title`` among the words, and the writer of each step by its name."""

    title: str
    context: Context
    writers: Writers


@singledispatch
def steps_of(result: object, request: Request) -> Steps:
    """The steps that explain a result."""
    shown = type(result).__name__ if isinstance(result, Forces) else repr(result)
    raise ModelError.of("cannot_explain", solution=shown)
