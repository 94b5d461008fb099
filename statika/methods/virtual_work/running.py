"""The deflection and the rotation at a running point, as integrals of the strains up to it.

The deflection w counts downwards and the rotation θ clockwise. From a place a on,

    θ = θ_a − ∫ κ ds,    w = w_a + θ_a·(x − x_a) − ∫ κ·(x − x̃) ds − ∫ ε dỹ + ∫ γ dx̃,

where a tilde marks the point that runs under the integral.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import sympy

from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.algebra.series import Series, Station
from statika.algebra.variables import Variable
from statika.methods.virtual_work.mohr import Deformation
from statika.statics.axis import Axis
from statika.statics.coordinate import Coordinate
from statika.statics.pieces import Piece
from statika.statics.products import Factor, Integral, Product, Quotient, with_sign
from statika.statics.varying import pieces_of

#: What stands for a coordinate under an integral that runs up to it.
RUNNING = Variable("psi", real=True)

# A function that is not a polynomial is not written out if it has more operations than this.
_LONGEST = 70


def is_short(series: Series, written: Expr) -> bool:
    """Whether a function is one that a person would write out, and not tabulate."""
    return not series.forms or (
        not written.has(sympy.Integral, sympy.asinh)
        and sympy.count_ops(written.evalf()) <= _LONGEST
    )


class Strain(NamedTuple):
    """A part of a strain: a force times a ``compliance``, or else one that a load imposes."""

    letter: str
    cause: Series
    compliance: Series | None


def strains_on(real: Deformation, member: str, start: Station, end: Station) -> Iterator[Strain]:
    """The parts of the strains on a stretch where all of them are smooth."""
    axis = real.frame.axes[member]

    def own(pieces: list[Piece], letter: str) -> Series:
        return next(p[letter] for p in pieces if axis.compare(end, p.end) <= 0)

    for letter, given in real.compliances.get(member, {}).items():
        if force := own(real.state.pieces(member, letter), letter):
            yield Strain(letter, force, own(pieces_of(axis, given, letter), letter))
    for item in real.imposed.get(member, ()):
        if strain := own(pieces_of(axis, item.strain, item.letter), item.letter):
            yield Strain(item.letter, strain, None)


class Gain(NamedTuple):
    """What one strain adds on the way to the running point: as it is written, and as a series."""

    product: Product
    series: Series


def gains(
    real: Deformation,
    member: str,
    ends: tuple[Station, Station],
    coordinate: Coordinate,
    deflection: bool,
) -> Iterator[Gain]:
    """The integrals in the ``deflection``, or else in the rotation, from the first of two ends."""
    axis, start = real.frame.axes[member], ends[0]
    running, per_unit = replace(coordinate, variable=RUNNING), coordinate.rate.inverse()
    lengths = {"M": axis.speed, "N": axis.y.derivative(), "T": axis.x.derivative()}
    for letter, cause, compliance in strains_on(real, member, *ends):
        length, sign = lengths[letter], 1 if letter == "T" else -1
        if not length or not (deflection or letter == "M"):
            continue
        strain = cause * length if compliance is None else cause * (compliance * length)
        outside, inside = _weights(axis, length, compliance, per_unit)
        functions = [running.written(series) for series in (cause, *inside)]
        series = strain.integral_from(start)
        if deflection and letter == "M":
            if not axis.x:
                continue
            functions.append(coordinate.written(axis.x) - running.written(axis.x))
            series = axis.x * series - (axis.x * strain).integral_from(start)
        integral = Integral(tuple(functions), RUNNING, coordinate.at(start), coordinate.variable)
        yield Gain(with_sign(sign, (*outside, integral)), series * sign)


def _weights(
    axis: Axis, length: Series, compliance: Series | None, per_unit: Scalar
) -> tuple[list[Factor], list[Series]]:
    """A length over a stiffness: what of it stands before the integral, and what under it."""
    field, length, run = axis.field, length * per_unit, axis.x.derivative() * per_unit
    top, bottom, inside = field.one, field.one, list[Series]()
    if compliance is not None and compliance.is_constant:
        bottom = compliance.terms[0, 0].inverse()
    elif compliance is not None and (both := compliance * length).is_constant:  # As ds/J = dx/J₀.
        length = run if run and run.is_constant else Series.polynomial(field.one)
        length = length * field.value.sign(length.terms[0, 0] / per_unit)
        bottom = length.terms[0, 0] / both.terms[0, 0]
    elif compliance is not None:
        inside.append(compliance)
    if length.is_constant:
        top = length.terms[0, 0]
    else:
        inside.append(length)
    above, below = field.lower(top), field.lower(bottom)
    return [] if above == below else [above if below == 1 else Quotient(above, below)], inside
