"""The decorators that let an entry point take a problem as it stands on the sheet.

The entry point is then given a plain problem: supports and hinges at nodes, each load on one
member. Its first argument is a structure or a result. Loads and quantities are translated wherever
they stand among the others, and so are a ``path`` of members and a list of ``points``.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import nullcontext
from functools import wraps
from inspect import signature
from typing import Any, ParamSpec, TypeVar

from statika.model.errors import ModelError
from statika.model.language import LANGUAGES, speaking
from statika.model.loads import Distributed, Load, Settlement
from statika.model.part import check_items, check_point
from statika.model.quantities import Quantity, Reaction, Sum
from statika.model.structure import Structure
from statika.model.time import History
from statika.statics.division import inward, outward
from statika.statics.division.division import Division, sites
from statika.statics.division.view import Translator, View, items_of

P = ParamSpec("P")
R = TypeVar("R")

# The arguments whose quantities may be functions along a member.
_FUNCTIONS = ("quantities", "what", "names")


def divides(entry: Callable[P, R]) -> Callable[P, R]:
    """For a method: its result answers in the terms of the structure as the user typed it."""
    return _decorated(entry, Translator.viewed)


def translates(entry: Callable[P, R]) -> Callable[P, R]:
    """For what makes something new, such as a drawing: that is returned as it is."""
    return _decorated(entry, lambda _, result: result)


def plain_loads(structure: Structure, loads: Iterable[Load]) -> tuple[Load, ...]:
    """Loads on a plain structure, with one load a member for each that covers several."""
    division = Division(structure)
    return tuple(part for load in loads for part in inward.loads_for(division, load))


def _decorated(entry: Callable[P, R], finish: Callable[[Translator, R], R]) -> Callable[P, R]:
    form = signature(entry)

    @wraps(entry)
    def call(*args: P.args, **keywords: P.kwargs) -> R:
        try:
            bound = form.bind(*args, **keywords)
        except TypeError:
            bound = None
        if bound is None:
            return entry(*args, **keywords)
        given = bound.arguments
        given.update({name: list(v) for name, v in given.items() if isinstance(v, Iterator)})
        first, *others = given
        if not _is_typed(subject := given[first], [given[name] for name in others]):
            return entry(*bound.args, **bound.kwargs)
        lang = given.get("lang")
        with speaking(lang) if isinstance(lang, str) and lang in LANGUAGES else nullcontext():
            if isinstance(subject, View):
                translator, given[first] = subject.translator, subject.plain
            else:
                translator = Translator(Division(_structure(subject)))
                if isinstance(subject, Structure):
                    given[first] = translator.division.plain
            for name in others:
                given[name] = _argument(translator, entry.__name__, name, given[name])
            with translator.explaining():
                return finish(translator, entry(*bound.args, **bound.kwargs))

    return call


def _is_typed(subject: object, arguments: list[Any]) -> bool:
    """Whether a call has anything to translate."""
    if isinstance(subject, View) or (isinstance(subject, Structure) and any(sites(subject))):
        return True
    return isinstance(_structure(subject), Structure) and any(map(_needs_translating, arguments))


def _structure(subject: Any) -> Any:
    return getattr(subject, "structure", subject)


def _needs_translating(value: Any) -> bool:
    if isinstance(value, Distributed):
        return len(value.members) > 1
    if isinstance(value, Settlement | Reaction):
        return not isinstance(value.node, str)
    if isinstance(value, Sum):
        return any(_needs_translating(term) for _, term in value.terms)
    if isinstance(value, History):
        return _needs_translating(value.loads)
    parts = (item for item in items_of(value) if isinstance(item, Load | History | Quantity))
    return any(map(_needs_translating, parts))


def _argument(translator: Translator, owner: str, name: str, value: Any) -> Any:
    division = translator.division
    if name == "path":
        return inward.path_for(division, check_items(owner, name, value, str, "'A-B'"))
    if name == "points" and (points := items_of(value)):
        return [inward.point_for(division, check_point(owner, at), owner) for at in points]
    found = translator.inward(value, functions=name in _FUNCTIONS)
    if name == "names" and isinstance(found, Mapping):
        _check_names(division, found)
    return found


def _check_names(division: Division, names: Mapping[Any, Any]) -> None:
    """Refuse to call a point what a new node, which is elsewhere, is called."""
    for quantity, name in names.items():
        if isinstance(quantity, Quantity) and isinstance(name, str):
            there = (at == name or at[1:] == (name,) for at in quantity.points)
            if name in division.plain.origins and not all(there):
                at = repr(outward.typed_point(division, name))
                raise ModelError.of("name_of_new_node", name=repr(name), at=at)
