"""What the doubts about rounded data share."""

from __future__ import annotations

from dataclasses import replace

from statika.model import numbers
from statika.model.numbers import Number
from statika.model.part import symbols_in
from statika.model.structure import Structure

#: What is left of an exact zero in floats.
ZERO = 1e-9
#: The greatest offset, as a share of a length, that rounding is suspected of.
OFFSET = 0.012

_MOST_DECIMALS = 12


def last_place(value: Number) -> float:
    """One unit in the last place of a decimal; nothing for a fraction such as 2/3."""
    exact = numbers.exact(value)
    return next((10.0**-k for k in range(_MOST_DECIMALS) if (exact * 10**k).is_Integer), 0)


def in_numbers(structure: Structure) -> Structure | None:
    """The structure itself, or its shape if all its nodes are given in multiples of one length."""
    if not (symbols := symbols_in(list(structure.geometry()))):
        return structure
    unit = min(symbols, key=str)
    nodes = {
        name: (numbers.exact(x) / unit, numbers.exact(y) / unit)
        for name, (x, y) in structure.nodes.items()
    }
    guided = any(member.guide for member in structure.members)
    if guided or symbols_in(nodes, [support.slides for support in structure.supports]):
        return None
    return replace(structure, nodes=nodes)


def node_points(structure: Structure) -> dict[str, complex]:
    """The nodes in floats."""
    return {name: complex(*map(numbers.to_float, at)) for name, at in structure.nodes.items()}
