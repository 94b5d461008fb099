"""Fitted polynomials as graphs, without their rounding noise."""

from __future__ import annotations

from typing import Any

import numpy as np
import sympy
from numpy.polynomial import Chebyshev

from statika.model.results import Graph, Spot


def peaks(piece: Chebyshev) -> list[float]:
    """The stationary points of a polynomial strictly inside its domain."""
    low, high = piece.domain
    margin = 1e-7 * (high - low)
    found = piece.trim(1e-13 * np.abs(piece.coef).max()).deriv().roots()
    return sorted(
        float(r.real) for r in found if not r.imag and low + margin < r.real < high - margin
    )


def tidy_float(value: float, noise: float) -> Any:
    """A float as a SymPy number: without the digits that are noise, and zero if all of it is."""
    return sympy.Float(f"{value:.12g}") if abs(value) > noise else sympy.S.Zero


def graph(member: str, piece: Chebyshev, noise: float) -> Graph:
    """A polynomial with its ends and peaks."""

    def function(s: float) -> float:
        value = float(piece(s))
        return value if abs(value) > noise else 0.0

    start, end = map(float, piece.domain)
    wavy = np.abs(piece.coef[1:]).max() > noise
    sizes = ((s, function(s)) for s in (start, *(peaks(piece) if wavy else ()), end))
    spots = [Spot(s, size, tidy_float(size, noise), sympy.Float(s)) for s, size in sizes]
    return Graph(member, function, spots)
