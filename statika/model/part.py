"""What all the parts of a model have in common."""

from __future__ import annotations

import inspect
from collections.abc import Iterable
from dataclasses import MISSING, fields
from functools import partial
from typing import TYPE_CHECKING, Any, ClassVar, TypeAlias, TypeVar

from statika.model import numbers
from statika.model.errors import ModelError, unknown
from statika.model.messages import Message

Point: TypeAlias = str | tuple[str, Any]
"""A node's name, or (member, s): s is a distance from the member's start, or one of its ends."""

T = TypeVar("T")


class KeywordError(ModelError, TypeError):
    """A misspelt keyword: bad input like any other, and a TypeError as Python would raise."""


class _Signature:
    """Shows ``help`` and Sphinx a dataclass's own arguments, which ``Part.__new__`` would hide."""

    def __get__(self, instance: object, owner: type[Any]) -> inspect.Signature:
        return inspect.signature(partial(owner.__init__, None)).replace(
            return_annotation=inspect.Signature.empty
        )


class Part:
    """Base of the model's frozen dataclasses."""

    __dataclass_fields__: ClassVar[dict[str, Any]]

    __signature__ = _Signature()

    if not TYPE_CHECKING:  # A type checker should go by each dataclass's own signature.

        def __new__(cls, *args: Any, **keywords: Any) -> Any:
            known = getattr(cls, "__dataclass_fields__", keywords)
            for word in keywords:
                if word not in known:
                    raise KeywordError(*unknown(cls.__name__, "unknown_keyword", word, known).args)
            return super().__new__(cls)

    def store(self, name: str, value: object) -> None:
        object.__setattr__(self, name, value)

    def __repr__(self) -> str:
        """The call that makes this part, without the arguments left at their defaults."""
        arguments = []
        for field in fields(self):
            value = getattr(self, field.name)
            if field.default is MISSING:
                arguments.append(_safe_repr(value))
            elif type(value) is not type(field.default) or value != field.default:
                arguments.append(f"{field.name}={_safe_repr(value)}")
        return f"{type(self).__name__}({', '.join(arguments)})"


def _safe_repr(value: object) -> str:
    try:
        text = repr(value)
    except ValueError:  # Python refuses to print an integer of thousands of digits.
        return "..."
    return text if len(text) <= 200 else text[:40] + "..."


class Section(Part):
    """A law that turns a member's internal forces into strains."""


def check_name(owner: object, kind: str, name: object) -> None:
    """Refuse a name that is not a string."""
    if not isinstance(name, str) or not name:
        raise ModelError.of("bad_name", owner=owner, kind=Message(kind), name=repr(name))


def check_position(owner: object, s: Any) -> None:
    """Refuse a position that is neither a number nor, possibly, a node's name."""
    if not isinstance(s, str):
        numbers.check(owner, Message("the_position"), s)


def check_point(owner: object, at: Any) -> Point:
    """A point, in its immutable form."""
    if isinstance(at, str):
        return at
    if not isinstance(at, (tuple, list)) or len(at) != 2 or not isinstance(at[0], str):
        raise ModelError.of("bad_point", owner=owner, at=repr(at))
    check_position(owner, at[1])
    return at[0], at[1]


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
