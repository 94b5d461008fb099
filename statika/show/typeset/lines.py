"""Chains of equal sides, broken into lines that fit a page."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, TypeVar

from statika.show.document import Formula
from statika.show.formats.mathml import width
from statika.show.notation import Notation, relation

#: The width of a line, in digits.
LINE = 62

_OPEN, _BREAK, _CLOSE = "\\begin{aligned}\n", " \\\\[5pt]\n", "\n\\end{aligned}"

N = TypeVar("N", bound=Notation)


class Side(NamedTuple):
    """One side of an equation, in ``chunks`` between which a line may break."""

    chunks: Sequence[str]
    rounded: bool = False

    def followed_by(self, tex: str) -> Side:
        """The same side with something, such as a unit, at its end."""
        return self._replace(chunks=[*self.chunks[:-1], self.chunks[-1] + tex])


def side(notation: N, write: Callable[[N], Iterable[str]]) -> Side:
    """The sum of the terms that ``write`` gives, with the news whether it rounded any."""
    watched = notation.watched()
    return Side(signed(write(watched)), watched.has_rounded)


def bracketed(tex: str) -> str:
    """Some TeX in round brackets."""
    return rf"\left({tex}\right)"


def signed(parts: Iterable[str]) -> list[str]:
    """The terms of a sum, each after the first with its sign in front; "0" if there are none."""
    first, *rest = list(parts) or ["0"]
    return [first, *(f"- {part[1:]}" if part.startswith("-") else f"+ {part}" for part in rest)]


def summed(parts: Iterable[str]) -> str:
    """A sum on one line."""
    return " ".join(signed(parts))


def wrap(chunks: Iterable[str], room: float = LINE) -> list[str]:
    """Chunks of TeX gathered into lines."""
    lines: list[str] = []
    used = 0.0
    for chunk in chunks:
        size = width(chunk)
        if lines and used + size <= room:
            lines[-1], used = f"{lines[-1]} {chunk}", used + size
        else:
            lines.append(chunk)
            used = size
    return lines


def aligned(rows: Iterable[str]) -> Formula:
    """Rows that each hold an ``&``, one under another."""
    return Formula(_OPEN + _BREAK.join(rows) + _CLOSE)


def aligned_rows(tex: str) -> list[str]:
    """The rows from which :func:`aligned` made a formula; none if it did not make it."""
    if not (tex.startswith(_OPEN) and tex.endswith(_CLOSE)):
        return []
    return tex.removeprefix(_OPEN).removesuffix(_CLOSE).split(_BREAK)


def continued(left: str, lines: Sequence[str]) -> list[str]:
    """Lines as rows, the first of them with a left side."""
    return [
        f"{left if i == 0 else ''} &"
        + ("" if line.startswith(("=", r"\approx")) else r"\quad {}")
        + line
        for i, line in enumerate(lines)
    ]


def equation(
    left: str, *sides: Side, room: float = LINE, after_rounding: bool = False
) -> list[str]:
    """The rows of left = side = side. Beside a side that is rounded the sign is ≈.

    A side that fits on a line is not broken.
    """
    chunks, room = [], room - width(left)
    for (first, *rest), rounded in sides:
        own = [f"{relation(rounded or after_rounding)} {first}", *rest]
        chunks += [" ".join(own)] if sum(map(width, own)) <= room else own
        after_rounding = rounded
    return continued(left, wrap(chunks, room))


def balanced(left: Side, right: Side) -> list[str]:
    """The rows of a long sum that equals a short one."""
    *lines, last = wrap(left.chunks, LINE - 4)
    ending = f"{last} &{relation(left.rounded or right.rounded)} {' '.join(right.chunks)}"
    return [*(rf"{{}}{line} \qquad &" for line in lines), "{}" * bool(lines) + ending]


def beside(rows: Sequence[str], note: str) -> list[str]:
    """Rows with a note after the last, where it cannot be read as a part of them."""
    return [*rows[:-1], rf"{rows[-1]} && \quad {note}"]
