"""Which way an influence line is derived, and the records of that way."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from statika.algebra.roots import evaluator
from statika.algebra.sample import Sample, mp
from statika.methods.influence.deflections import Deflections, deflections
from statika.methods.influence.equilibrium import Statics, by_statics
from statika.methods.influence.line import InfluenceLine
from statika.methods.influence.reaches import Branch, reaches
from statika.methods.influence.redundants import RedundantLines, through_redundants
from statika.model.errors import OrderError
from statika.model.quantities import Static
from statika.model.results import Substitution
from statika.statics.limits import MOST_REDUNDANTS


@dataclass(frozen=True)
class Derivation:
    """A force's line by ``statics`` and through the ``redundants``, or any line as a ``shape``.

    It is the line of a load on the structure itself. A deck passes that load on as forces.
    """

    line: InfluenceLine

    @property
    def load(self) -> str:
        """The kind of the load that travels on the structure itself."""
        return self.line.load if self.line.cross_beams is None else "force"

    @cached_property
    def statics(self) -> Statics | None:
        """The line in the primary system, if that is the way."""
        if (
            isinstance(self.line.quantity, Static)
            and self.line.reciprocal.degree <= MOST_REDUNDANTS
        ):
            with suppress(OrderError):
                return by_statics(self.line, self.load)
        return None

    @cached_property
    def redundants(self) -> RedundantLines:
        """What the redundants add to that."""
        assert self.statics
        return through_redundants(self.line, self.load, self.statics.line)

    @cached_property
    def shape(self) -> Deflections | None:
        """The reciprocal problem's shape; None if symbols leave the order of its breaks open."""
        solution = self.line.reciprocal
        with suppress(OrderError):
            route = reaches(
                self.line.path, [self.line.quantity], solution.compatibility.compliances
            )
            return deflections(solution.primary, route, [solution.deformation], self.load)
        return None


def digits_lost(lines: Iterable[Sequence[Branch]], at: Substitution) -> float:
    """The most digits that any of some lines loses because its terms cancel."""
    worst = mp.one
    for line in lines:
        sample = Sample(line[0].reach.axis.field.atoms, at)
        sizes, ordinates = list[Any](), list[Any]()
        for reach, formula in line:
            start, end = sample(reach.start.u), sample(reach.end.u)
            parts = (item for term in formula.terms for item in term.terms.items())
            if any(term.forms for term in formula.terms):  # Its terms are tabulated, not written.
                terms = [evaluator(term, sample, mp) for term in formula.terms]
                sizes += (mp.fsum(abs(f(u)) for f in terms) for u in mp.linspace(start, end, 5))
            else:
                sizes.append(mp.fsum(abs(sample(c)) * end**k for (k, _), c in parts))
            function = evaluator(formula.series, sample, mp)
            ordinates += (abs(function(u)) for u in mp.linspace(start, end, 5))
        if any(formula.series for _, formula in line) and max(ordinates):
            worst = max(worst, max(sizes) / max(ordinates))
    return float(mp.log10(worst))
