"""A result that was found on the plain structure, and answers in the terms of the user's."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial, update_wrapper
from inspect import ismethod
from typing import Any

from statika.model.errors import ModelError
from statika.model.loads import Load
from statika.model.messages import Message
from statika.model.quantities import Ordinate, Quantity
from statika.model.results import Forces, Graph, Substitution, Values
from statika.model.time import History
from statika.statics.division import inward, outward
from statika.statics.division.division import Division


def items_of(value: Any) -> list[Any]:
    """The items of an argument that is a collection. A text and an array of numbers have none."""
    numeric = getattr(getattr(value, "dtype", None), "kind", "O") != "O"
    return [] if isinstance(value, str) or numeric or not isinstance(value, Iterable) else [*value]


class Translator:
    """Turns arguments into the plain structure's terms, and answers back into the user's."""

    def __init__(self, division: Division) -> None:
        self.division = division
        # What went in comes back as it was typed: each list of loads, and each quantity.
        self._typed: dict[Any, Any] = {}

    def inward(self, value: Any, functions: bool = False) -> Any:
        """An argument. In a list, a quantity gives one for each leg if it may be ``functions``."""
        if isinstance(value, Quantity):
            plain = inward.quantity_for(self.division, value)
            self._typed.setdefault(plain, value)
            return plain
        if isinstance(value, Load):
            return self.inward([value])
        if isinstance(value, History):
            return value.changed(loads=self.inward(value.loads))
        if isinstance(value, Mapping) and any(isinstance(key, Quantity) for key in value):
            return {new: v for key, v in value.items() for new in self._items(key, functions)}
        items = items_of(value)
        if not any(isinstance(item, Load | Quantity | History) for item in items):
            return items if isinstance(value, Iterator) else value
        found = [new for item in items for new in self._items(item, functions)]
        if all(isinstance(item, Load) for item in items):
            self._typed.setdefault(tuple(found), tuple(items))
        return found

    def _items(self, item: Any, functions: bool) -> list[Any]:
        if isinstance(item, Load):
            return inward.loads_for(self.division, item)
        if isinstance(item, Quantity) and functions:
            return inward.quantities_for(self.division, item)
        return [self.inward(item) if isinstance(item, Quantity | History) else item]

    def outward(self, value: Any) -> Any:
        """An answer."""
        division = self.division
        if value is division.plain:
            return division.typed
        if isinstance(value, Forces):
            return ForcesView(value, self)
        if isinstance(value, Quantity):
            return self._typed.get(value) or outward.typed_quantity(division, value)
        if isinstance(value, Load):
            return outward.typed_load(division, value)
        if isinstance(value, Ordinate):
            return outward.typed_ordinate(division, value)
        if isinstance(value, dict):
            return {self.outward(key): item for key, item in value.items()}
        if not isinstance(value, tuple | list):
            return value
        if value and all(isinstance(item, Load) for item in value) and tuple(value) in self._typed:
            return self._typed[tuple(value)]
        items = map(self.outward, value)
        return type(value)(items) if type(value) in (tuple, list) else type(value)(*items)

    @contextmanager
    def explaining(self) -> Iterator[None]:
        """Let an error that names a new node, or a member that ends at one, say where that is."""
        try:
            yield
        except ModelError as error:
            text = str(error)
            for node, (member, s) in self.division.plain.origins.items():
                if re.search(rf"['-]{node}['-]", str(error)):
                    note = Message("node_stands_for", node=repr(node), at=repr((member.name, s)))
                    text += f" {note}"
            error.args = (text,)
            raise

    def viewed(self, result: Any) -> Any:
        """What an entry point returns: as it is, unless it is a result on a divided structure."""
        if self.division.plain is self.division.typed:
            return result
        return ForcesView(result, self) if isinstance(result, Forces) else View(result, self)


class View:
    """Stands for a ``plain`` result of any kind, and passes as one of that kind."""

    def __init__(self, plain: Any, translator: Translator) -> None:
        self.plain, self.translator = plain, translator

    @property  # type: ignore[misc]
    def __class__(self) -> type:
        return type(self.plain)

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:
        return type(self), (self.plain, self.translator)

    def __dir__(self) -> Iterable[str]:
        return dir(self.plain)

    def __repr__(self) -> str:
        kind: Any = type(self.plain)
        return str(kind.__repr__(self))

    def __getattr__(self, name: str) -> Any:
        value = getattr(self.plain, name)
        if ismethod(value):
            return update_wrapper(partial(self._call, value), value)
        if name == "points":
            return tuple(outward.typed_point(self.translator.division, at) for at in value)
        return self.translator.outward(value)

    def __call__(self, *args: Any, **keywords: Any) -> Any:
        return self.plain(*args, **keywords)

    def _call(self, method: Callable[..., Any], /, *args: Any, **keywords: Any) -> Any:
        translator = self.translator
        if not args and "quantity" in keywords:
            args = (keywords.pop("quantity"),)
        keywords = {name: translator.inward(value) for name, value in keywords.items()}
        with translator.explaining():
            if not args or not isinstance(args[0], Quantity):
                return translator.outward(method(*map(translator.inward, args), **keywords))
            rest = [translator.inward(value) for value in args[1:]]
            found = inward.value_of(
                translator.division, args[0], lambda asked: method(asked, *rest, **keywords)
            )
        return translator.outward(found)


class ForcesView(View):
    """Stands for a solution or a state."""

    def __getitem__(self, quantity: Quantity) -> Any:
        return self._call(self.plain.__getitem__, quantity)

    def extremes(self, diagram: str, member: str | None = None, values: Values = None) -> Any:
        """The least and the greatest ordinate, in one of the user's members or in all."""
        division = self.translator.division
        if member is not None:
            division.typed.member(member, "extremes")
        names = [None] if member is None else division.names(member)
        if len(names) == len(division.plain.members):
            names = [None]
        with self.translator.explaining():
            found = [self.plain.extremes(diagram, name, values) for name in names]
        return self.translator.outward(outward.overall(division, found, values))

    def diagram(self, letter: str, at: Substitution) -> list[Graph]:
        """The diagram of "M", "T" or "N" along the user's members."""
        division = self.translator.division
        return [outward.typed_graph(division, g, at) for g in self.plain.diagram(letter, at)]

    def deflection(self, at: Substitution) -> list[tuple[Graph, ...]]:
        """The displacements along x and along y of the user's members."""
        typed = partial(outward.typed_graph, self.translator.division, at=at)
        return [tuple(map(typed, pair)) for pair in self.plain.deflection(at)]
