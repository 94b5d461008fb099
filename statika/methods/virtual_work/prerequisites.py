"""The numbers in the terms of a Mohr integral that neither the data nor the two states give."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from sympy import Rational, S

from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.algebra.series import Series, Station
from statika.methods.virtual_work.compliances import Compliances
from statika.methods.virtual_work.figures import is_tabulated
from statika.methods.virtual_work.integrands import smooth_parts
from statika.methods.virtual_work.terms import Term, is_multiplied, stretches
from statika.model import numbers
from statika.model.along import varies
from statika.model.loads import Distributed, Load, Temperature
from statika.model.quantities import Moment, Normal, Shear
from statika.statics.actions import span_of
from statika.statics.axis import Axis
from statika.statics.pieces import Piece, piece_at
from statika.statics.products import MINUS, Product, Quotient, Share, Worked
from statika.statics.state import State
from statika.statics.varying import branches_of

_FORCES = {"M": Moment, "T": Shear, "N": Normal}


@dataclass(frozen=True)
class Across:
    """The line load across a member, positive to its right, from ``start`` to ``end``.

    Where it varies, the two are one place, and ``side`` says from which side that is reached.
    It is ``read`` if a load's formula had to be evaluated for it.
    """

    member: str
    start: Expr
    end: Expr
    worked: Worked
    side: str = "after"
    read: bool = False


@dataclass(frozen=True)
class CutOrdinate:
    """An ordinate of the ``real`` or the virtual diagram, at a break of the other one."""

    member: str
    letter: str
    s: Expr
    real: bool
    worked: Worked


@dataclass(frozen=True)
class Formula:
    """The ``real`` or the virtual diagram as a function, ``over`` (variable, start, end)."""

    member: str
    letter: str
    over: tuple[Expr, Expr, Expr]
    real: bool
    worked: Worked


@dataclass(frozen=True)
class Gradient:
    """dy/dx of a member that is integrated in x, ``over`` (variable, start, end)."""

    member: str
    over: tuple[Expr, Expr, Expr]
    value: Expr


@dataclass(frozen=True)
class SpringForce:
    """The force in a joint's spring, in the ``real`` or the virtual state.

    It ``differs`` from the end ordinate of the member's diagram if a load stands between them.
    """

    member: str
    node: str
    letter: str
    real: bool
    value: Expr
    differs: bool


@dataclass(frozen=True)
class Heat:
    """The change of temperature at a member's axis, and the ``difference`` between its faces.

    If the faces' temperatures vary, these hold ``over`` (variable, start, end).
    """

    load: Temperature
    mean: Worked
    difference: Worked
    over: tuple[Expr, Expr, Expr] | None = None


Reading: TypeAlias = Across | CutOrdinate | Formula | Gradient | SpringForce


def heats(real: State, terms: Sequence[Term]) -> Iterator[Heat]:
    """t₀ and Δt of each change of temperature that does work in some terms."""
    heated = {term.place for term in terms if term.kind == "temperature"}
    for load in real.loads:
        if isinstance(load, Temperature) and load.member in heated:
            axis, faces = real.frame.axes[load.member], (load.top, load.bottom)
            given = list(map(numbers.exact, faces))
            if not any(map(varies, given)):
                yield _heat(load, given[0], given[1], None)
                continue
            for part, found in smooth_parts(axis, Piece(axis.start, axis.end, {}), given, load):
                if any(face != 0 for face in found):
                    yield _heat(load, found[0], found[1], _over(axis, part))


def _heat(load: Temperature, top: Expr, bottom: Expr, over: tuple[Expr, Expr, Expr] | None) -> Heat:
    halves = tuple((Share(S.Half), face) for face in (top, bottom))
    faces = (bottom,), (MINUS, top)
    return Heat(load, Worked(halves, (top + bottom) / 2), Worked(faces, bottom - top), over)


def _over(axis: Axis, piece: Piece) -> tuple[Expr, Expr, Expr]:
    return axis.variable, *axis.limits(piece.start, piece.end)


def readings(
    virtual: State, real: State, compliances: Compliances, terms: Sequence[Term]
) -> Iterator[Reading]:
    """What some terms take from the two states, beyond the ordinates of their diagrams."""
    for name in dict.fromkeys(t.place for t in terms if _has_root(t)):
        axis = real.frame.axes[name]
        yield Gradient(name, _over(axis, Piece(axis.start, axis.end, {})), axis.gradient)
    beams = (t for t in terms if t.figures or {"tapered", "untabulated"} & set(t.rules))
    for name, letter in dict.fromkeys((t.place, t.kind) for t in beams):
        yield from _on_member(virtual, real, name, letter, compliances)
    for name in dict.fromkeys(t.place for t in terms if "uneven_heat" in t.rules):
        for letter in dict.fromkeys(item.letter for item in real.actions.imposed[name]):
            for piece in virtual.pieces(name, letter):
                yield from _formula(real.frame.axes[name], letter, piece, False)
    for term in (term for term in terms if term.kind == "joint"):
        force = _FORCES[term.direction](term.place, term.node)
        for state, is_real, value in zip(
            (real, virtual), (True, False), term.products[0], strict=True
        ):
            gap = state.value(force) - state.unknowns[_column(state, term)]
            differs = not state.frame.field.is_zero(gap)
            yield SpringForce(term.place, term.node, term.direction, is_real, value, differs)


def _has_root(term: Term) -> bool:
    return "in_x" in term.rules and ("cancelled" not in term.rules or term.kind != "M")


def _column(state: State, term: Term) -> int:
    place = term.place, term.node, term.direction
    sprung = {(c.joint.member, c.joint.node, c.letter): c.column for c in state.frame.connections}
    return sprung[place] or 0


def _on_member(
    virtual: State, real: State, name: str, letter: str, compliances: Compliances
) -> Iterator[Reading]:
    """The loads across a member; then the ordinates at its cuts, or the diagrams' functions."""
    axis, own = real.frame.axes[name], (virtual.pieces(name, letter), real.pieces(name, letter))
    for stretch in stretches(axis, *own, compliances[name][letter]):
        if not (stretch.virtual[letter] and stretch.real[letter]):
            continue
        whole = [piece_at(axis, pieces, stretch.real.start) for pieces in own]
        multiplied = is_multiplied(axis, letter, stretch)
        if letter == "M" and is_tabulated(axis, letter, whole[1]):
            part = stretch.real if multiplied else whole[1]
            yield from _loads_across(axis, real.loads, whole[1], part)
        for piece, is_real in zip(whole, (False, True), strict=True):
            if not multiplied:
                yield from _formula(axis, letter, piece, is_real)
            elif piece[letter].degree:
                for station in _inside(axis, piece, stretch.real):
                    worked = _between(axis, piece, piece[letter], station)
                    yield CutOrdinate(name, letter, axis.distance(station), is_real, worked)


def _formula(axis: Axis, letter: str, piece: Piece, real: bool) -> Iterator[Formula]:
    """A diagram's function, from its end ordinates and its load, if those fix it."""
    series = piece[letter]
    if is_tabulated(axis, letter, piece) and series.degree:
        _, start, end = over = _over(axis, piece)
        arms = axis.variable - start, end - axis.variable
        worked = Worked(_from_ends(axis, piece, series, arms), axis.written(series))
        yield Formula(axis.member.name, letter, over, real, worked)


def _inside(axis: Axis, piece: Piece, part: Piece) -> list[Station]:
    """The ends of a part of a piece that are not the piece's own."""
    ends = (part.start, piece.start), (part.end, piece.end)
    return [station for station, end in ends if axis.compare(station, end)]


def _intensity(axis: Axis, moment: Series, station: Station) -> Expr:
    return axis.field.lower(-moment.derivative().derivative().at(station) * axis.scale**-2)


def _between(axis: Axis, piece: Piece, series: Series, station: Station) -> Worked:
    lower, gaps = axis.field.lower, (station.u - piece.start.u, piece.end.u - station.u)
    near, far = (gap * axis.scale for gap in gaps)
    arms = lower(near), lower(far)
    longer = lower(near * 2 + far), lower(near + far * 2)
    return Worked(_from_ends(axis, piece, series, arms, longer), lower(series.at(station)))


def _from_ends(
    axis: Axis,
    piece: Piece,
    series: Series,
    arms: tuple[Expr, Expr],
    longer: tuple[Expr, Expr] | None = None,
) -> tuple[Product, ...]:
    """An ordinate: that of the chord, and that of a simple beam under the piece's load.

    The ``arms`` reach to the two ends, and each of the ``longer`` ones by the length more.
    """
    lower, ends = axis.field.lower, (piece.start, piece.end)
    length = lower((piece.end.u - piece.start.u) * axis.scale)
    found: list[Product] = [
        (lower(series.at(end)), Quotient(arm, length))
        for end, arm in zip(ends, arms[::-1], strict=True)
    ]
    loads = [_intensity(axis, series, end) for end in ends]
    if series.degree == 2:
        found.append((loads[0], Share(S.Half), *arms))
    elif series.degree == 3:
        found += [
            (q, Share(Rational(1, 6)), *arms, Quotient(arm, length))
            for q, arm in zip(loads, (longer or [length + a for a in arms])[::-1], strict=True)
        ]
    return tuple(item for item in found if item[0] != 0)


def _loads_across(axis: Axis, loads: Sequence[Load], piece: Piece, part: Piece) -> Iterator[Across]:
    """The load across a piece: once if it is uniform, else at its ends and at those of a part."""
    moment, name = piece["M"], axis.member.name
    acting = [load for load in loads if isinstance(load, Distributed) and load.member == name]
    read = any(varies(q) for load in acting for key in load.magnitudes for q in load.levels(key))

    def at(station: Station) -> Worked:
        found = (item for load in acting for item in _components(axis, load, piece, station))
        return Worked(tuple(found), _intensity(axis, moment, station))

    if moment.degree == 2:
        start, end = axis.distance(piece.start), axis.distance(piece.end)
        yield Across(name, start, end, at(piece.start), read=read)
    elif moment.degree == 3:
        for station in (piece.start, *_inside(axis, piece, part), piece.end):
            s, side = axis.distance(station), "before" if station is piece.end else "after"
            yield Across(name, s, s, at(station), side, read)


def _components(axis: Axis, load: Distributed, piece: Piece, station: Station) -> Iterator[Product]:
    """What a line load adds across a member, at a station of a piece."""
    field, (dx, dy), (start, end) = axis.field, axis.chord, span_of(axis, load)
    if axis.compare(start, piece.start) > 0 or axis.compare(piece.end, end) > 0:
        return

    def ratio(part: Scalar, whole: Scalar) -> Product:
        same = field.is_zero(part - whole)
        return () if same else (Quotient(field.lower(part), field.lower(whole)),)

    for name, across in (("qx", dy), ("qy", -dx), ("qn", -axis.scale)):
        levels = list(map(numbers.exact, load.levels(name)))
        sign = field.value.sign(across)
        turned = ratio(across * sign, axis.scale) * (2 if load.per == "projection" else 1)
        shares: list[tuple[Expr, Product]] = [(levels[0], ())]
        if varies(levels[0]):
            branch, *_ = branches_of(axis, levels[0], piece.start, piece.end, load)
            shares = [(field.lower(branch.series.at(station)), ())]
        elif len(set(levels)) > 1:
            # Lagrange's polynomials; for two levels, the lever rule.
            step = (end.u - start.u) * axis.scale / (len(levels) - 1)
            gaps = [(station.u - start.u) * axis.scale - step * k for k in range(len(levels))]
            shares = []
            for i, level in enumerate(levels):
                others = [
                    (g * (1 if k < i else -1), abs(i - k)) for k, g in enumerate(gaps) if k != i
                ]
                if not any(field.is_zero(gap) for gap, _ in others):
                    shares.append((level, sum((ratio(g, step * n) for g, n in others), ())))
        for level, share in shares:
            if level != 0 and not field.is_zero(across):
                yield (level * sign, *share, *turned)
