"""Writing out a worked solution."""

from __future__ import annotations

import pkgutil
from collections.abc import Iterator, Mapping, Sequence
from importlib import import_module
from itertools import islice
from typing import Any

from statika.methods.force.solution import Solution
from statika.methods.influence.line import InfluenceLine
from statika.methods.reciprocity.works import Reciprocity
from statika.methods.weights.chain import ElasticWeights
from statika.model.doubts.review import doubts
from statika.model.errors import MechanismError
from statika.model.language import speaking
from statika.model.numbers import Number
from statika.model.quantities import Quantity, Static, check_quantity
from statika.show import steps
from statika.show.document import Block, Notice
from statika.show.explanation import Explanation, Writers
from statika.show.key_results import key_results
from statika.show.numerals import Numerals
from statika.show.steps.division import new_nodes
from statika.show.steps.registry import Request, Steps, steps_of
from statika.show.words import Language
from statika.statics.division.entry import translates

# Importing a file of steps registers it.
for _module in pkgutil.iter_modules(steps.__path__):
    import_module(f"{steps.__name__}.{_module.name}")


@translates
def explain(
    solution: Solution | InfluenceLine | ElasticWeights | Reciprocity | MechanismError,
    *quantities: Quantity,
    lang: str | None = None,
    values: Mapping[Any, Number] | None = None,
    names: Mapping[Quantity, str] | None = None,
    check: Sequence[Static] | None = None,
    unit_system: Sequence[Static] | None = None,
    digits: int | None = None,
    exact: bool | None = None,
) -> Explanation:
    """The worked solution, step by step, with each of the ``quantities`` worked out too.

    It also explains an influence line, elastic weights, or a pair of reciprocal states. Given a
    ``MechanismError``, it draws the motion and says why it is possible.

    ``lang`` is ``"pl"`` or ``"en"``; it defaults to ``STATIKA_LANG``, else English. ``values`` sets
    the proportions at which a symbolic model is drawn, and ``names`` gives names to the quantities'
    points, as ``{sag: "K"}``. ``check`` lists the redundants of the primary system for the
    compatibility check, and ``unit_system`` those of the one that carries the unit loads.

    Data with a decimal in it gives decimals throughout. Whole numbers and symbols give fractions
    and surds while those are short. ``exact=True`` keeps them however long, and ``exact=False``
    gives decimals for any data. ``digits``, from 2 to 12, is the number of significant digits of a
    rounded result; by default it is four, with at least two decimals. Data is never rounded, and a
    line whose terms nearly cancel gets the further digits that a calculator needs.

    >>> import statika as st
    >>> beam = st.Structure(
    ...     {"A": (0, 0), "B": (3, 0)}, [st.Beam("A", "B", st.Elastic(EI=2))], [st.Fixed("A")]
    ... )
    >>> st.explain(st.solve(beam, [st.Force("B", fy=-1)]), st.Displacement("B", "y"), lang="en")
    <Worked solution: structure, forces, checks, displacements>
    """
    language = Language(lang)
    with speaking(language.code):
        for quantity in quantities:
            check_quantity("explain", quantity)
        language = language.numbered(Numerals.asked("explain", digits, exact))
        results = key_results(solution)
        request = Request(language, quantities, values, names, check, unit_system, results)
        found = steps_of(solution, request)
    return Explanation(language, language.text(f"title_{found.title}"), _with_doubts(found))


def _with_doubts(found: Steps) -> Writers:
    """The first step opens with whatever the solver warned of. New nodes follow its drawing."""
    context, (name, first) = found.context, next(iter(found.writers.items()))

    def opening() -> Iterator[Block]:
        for doubt in doubts(context.structure, context.scenes.parts):
            yield Notice(context.language.text("warning"), str(doubt))
        blocks = iter(first())
        yield from islice(blocks, 1)
        yield from new_nodes(context)
        yield from blocks

    return {**found.writers, name: opening}
