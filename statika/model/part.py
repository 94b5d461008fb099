"""What all the parts of a model have in common."""

from __future__ import annotations

import inspect
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import MISSING, Field, dataclass, fields, is_dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, Any, ClassVar, Self, TypeAlias, TypeVar

import sympy

from statika.algebra.sample import Expr
from statika.model import numbers
from statika.model.errors import ModelError, check_option, unknown
from statika.model.messages import Listing, Message
from statika.model.numbers import Number

Position: TypeAlias = Any
"""A place on a member: a distance from its start, the name of one of its ends, or an ``At``."""

Point: TypeAlias = str | tuple[str, Position]
"""A node's name, or a member's with a position on it."""

Site: TypeAlias = Any
"""Where a support stands: any ``Point`` to a user, and a node's name once members are divided."""

T = TypeVar("T")


class KeywordError(ModelError, TypeError):
    """A misspelt keyword: bad input like any other, and a TypeError as Python would raise."""


class _Signature:
    """Shows ``help`` and Sphinx a dataclass's own arguments, which ``Part.__new__`` would hide."""

    def __get__(self, instance: object, owner: type[Any]) -> inspect.Signature:
        parameters = inspect.signature(partial(owner.__init__, None)).parameters.values()
        return inspect.Signature([p for p in parameters if not p.name.startswith("_")])


class Part:
    """Base of the model's frozen dataclasses."""

    __dataclass_fields__: ClassVar[dict[str, Any]]

    __signature__ = _Signature()

    # A slot keeps this out of ``vars``, which holds the fields alone.
    __slots__ = ("_positional",)

    if not TYPE_CHECKING:  # A type checker should go by each dataclass's own signature.

        def __new__(cls, *args: Any, **keywords: Any) -> Any:
            known = getattr(cls, "__dataclass_fields__", keywords)
            for word in keywords:
                if word not in known:
                    words = [name for name in known if not name.startswith("_")]
                    raise KeywordError(*unknown(cls.__name__, "unknown_keyword", word, words).args)
            part = super().__new__(cls)
            object.__setattr__(part, "_positional", len(args))
            return part

    def __getstate__(self) -> dict[str, Any]:
        return vars(self)

    @property
    def has_unnamed_value(self) -> bool:
        """Whether it was made from a place and one unnamed value, as ``Force("B", -10)`` is."""
        return getattr(self, "_positional", 0) == 2

    def store(self, name: str, value: object) -> None:
        """Replace a field by its checked form, while the part is being made."""
        object.__setattr__(self, name, value)

    def changed(self, **values: Any) -> Self:
        """A copy with some fields replaced, which still counts as typed the way this one was."""
        copy = replace(self, **values)
        copy.store("_positional", getattr(self, "_positional", 0))
        return copy

    def _fields(self) -> tuple[Field[Any], ...]:
        return tuple(f for f in fields(self) if f.repr) if is_dataclass(self) else ()

    def arguments(self) -> dict[str, Any]:
        """The fields, by name."""
        return {field.name: getattr(self, field.name) for field in self._fields()}

    def __repr__(self) -> str:
        """The call that makes this part, without the arguments left at their defaults."""
        unnamed, named = [], {}
        for field in self._fields():
            value = getattr(self, field.name)
            if field.default is MISSING:
                unnamed.append(value)
            elif not is_kept(value, field.default):
                named[field.name] = value
        return self.as_call(named, *unnamed)

    def as_call(self, named: Mapping[str, object], *unnamed: object) -> str:
        """The text of the call that makes a part of this kind from some arguments."""
        keywords = (f"{name}={_safe_repr(value)}" for name, value in named.items())
        return f"{type(self).__name__}({', '.join([*map(_safe_repr, unnamed), *keywords])})"


def is_kept(value: object, before: object) -> bool:
    """Whether an argument, not yet checked, is still what it was."""
    return value is before or (type(value) is type(before) and value == before)


def _safe_repr(value: object) -> str:
    try:
        text = repr(value)
    except ValueError:  # Python refuses to print an integer of thousands of digits.
        return "..."
    return text if len(text) <= 200 else text[:40] + "..."


@dataclass(frozen=True, repr=False, kw_only=True)
class At(Part):
    """The point of a member that has this ``x``, or this ``y``. It stands for a distance ``s``.

    >>> import statika as st
    >>> st.Force(("A-B", st.At(x=5)), fy=-10)
    Force(('A-B', At(x=5)), fy=-10)
    """

    x: Number = None
    y: Number = None

    def __post_init__(self) -> None:
        if (self.x is None) == (self.y is None):
            raise ModelError.of("at_one_coordinate")
        numbers.check(self, self.axis, self.level)

    @property
    def axis(self) -> str:
        """Which coordinate is given."""
        return "y" if self.x is None else "x"

    @property
    def level(self) -> Number:
        """Its value."""
        return self.y if self.x is None else self.x


class Placed(Part):
    """A load or a quantity: it says where on the structure it is."""

    @property
    def points(self) -> tuple[Point, ...]:
        """The points that it singles out."""
        return ()

    @property
    def covers(self) -> str | None:
        """The member that it is spread along, if it is."""
        return None


class Section(Part):
    """A law that turns a member's internal forces into strains."""

    @property
    def is_linear(self) -> bool:
        """Whether it is Hooke's law."""
        return False

    @property
    def stress_exponent(self) -> Number:
        """The N of σ = A·ε^N, which shapes the stresses over the depth."""
        return 1

    @property
    def creep_model(self) -> Any:
        """The material that creeps, if one does."""
        return None

    @property
    def stretches(self) -> bool:
        """Whether an axial force strains it."""
        raise unknown_kind(self)


def unknown_kind(part: object) -> ModelError:
    """The error for a load, a member, a section or a quantity that its consumer does not know."""
    return ModelError.of("unknown_kind", kind=type(part).__name__)


def symbols_by_field(value: Any, field: str = "") -> Iterator[tuple[Expr, str]]:
    """Each symbol in some parts of a model, with the name of the field that holds it."""
    if isinstance(value, sympy.Expr):
        bases = {x for item in value.atoms(sympy.Indexed) for x in (item.base, item.base.label)}
        yield from ((symbol, field) for symbol in sorted(value.free_symbols - bases, key=str))
    elif isinstance(value, Part):
        for name, item in value.arguments().items():
            yield from symbols_by_field(item, name)
    elif isinstance(value, tuple | list | Mapping):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from symbols_by_field(item, field)


def symbols_in(*parts: Any) -> set[Expr]:
    """The symbols in some parts of a model."""
    return {symbol for symbol, _ in symbols_by_field(parts)}


def check_name(owner: object, kind: str, name: object) -> None:
    """Refuse a name that is not a string."""
    if not isinstance(name, str) or not name:
        raise ModelError.of("bad_name", owner=owner, kind=Message(kind), name=repr(name))


def check_position(owner: object, s: Position) -> None:
    """Refuse a position that is not a number, a coordinate or, possibly, a node's name."""
    if not isinstance(s, str | At):
        numbers.check(owner, Message("the_position"), s)


def check_point(owner: object, at: Any) -> Point:
    """A point, in its immutable form."""
    if isinstance(at, str):
        return at
    if not isinstance(at, (tuple, list)) or len(at) != 2 or not isinstance(at[0], str):
        raise ModelError.of("bad_point", owner=owner, at=repr(at))
    check_position(owner, at[1])
    return at[0], at[1]


def check_site(owner: object, at: Any) -> Point:
    """Where a support stands: a node, or a point of a member."""
    if not isinstance(at, (tuple, list)):
        check_name(owner, "a_node", at)
    return check_point(owner, at)


def check_side(owner: object, at: Point, side: Any) -> None:
    """Refuse a side of a hinge that is no such word, or is not given along a member."""
    if side is not None:
        check_option(owner, "unknown_side", side, ("before", "after"))
        if isinstance(at, str):
            raise ModelError.of("side_of_node", owner=owner, node=repr(at))


def check_items(
    owner: object, name: object, items: Any, kind: type[T], example: object
) -> tuple[T, ...]:
    """The items of a list, each of the kind expected. One item may stand for a list of one."""
    if isinstance(items, kind):
        return (items,)
    checked = tuple(items) if isinstance(items, Iterable) else (items,)
    for item in checked:
        if not isinstance(item, kind):
            raise ModelError.of(
                "bad_item", owner=owner, name=name, example=example, item=repr(item)
            )
    return checked


def ignored_values(name: str, items: Any) -> list[Message]:
    """The doubt about a mapping given for a list, of which only the keys are read."""
    if isinstance(items, Mapping) and any(v is not True and v is not None for v in items.values()):
        return [Message("ignored_values", name=name, values=Listing(map(repr, items.values())))]
    return []
