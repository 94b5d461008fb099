"""Changes to a model that must not change its mechanics."""

from dataclasses import replace
from fractions import Fraction
from functools import partial

import sympy

import statika as st
from statika.model.along import varies
from statika.model.outline import Outline


def number(value):
    return value if isinstance(value, sympy.Expr) else Fraction(str(value).replace(",", "."))


def relocated(structure, loads, move):
    """The model with ``move(member, position)`` in place of each position but a member's end."""

    def point(at):
        inside = isinstance(at, tuple) and not isinstance(at[1], str)
        return (at[0], move(*at)) if inside else at

    def part(item):
        if isinstance(item, st.Distributed) and item.span:
            return replace(item, span=[point((item.member, s))[1] for s in item.span])
        return replace(item, **{k: point(v) for k, v in vars(item).items() if k in ("at", "node")})

    supports, hinges = list(map(part, structure.supports)), list(map(point, structure.hinges))
    return replace(structure, supports=supports, hinges=hinges), list(map(part, loads))


def substituted(item, change):
    """A load or a section with something else in place of ``st.s`` or ``st.slope``."""
    return replace(
        item, **{k: v.xreplace(change) for k, v in item.arguments().items() if varies(v)}
    )


def rewritten(structure, loads, change):
    """The model with ``change(member)`` substituted in all that varies along each member."""
    members = [
        replace(m, section=substituted(m.section, change(m.name))) for m in structure.members
    ]
    loads = [substituted(item, change(item.covers)) if item.covers else item for item in loads]
    return replace(structure, members=members), loads


def _levels(first, last):
    return first if first == last else (first, last)


def moved(structure, loads, dx, dy):
    """The model at another place."""

    def point(x, y):
        return x + dx, y + dy

    def position(_, s):
        return (
            st.At(**{s.axis: s.level + {"x": dx, "y": dy}[s.axis]}) if isinstance(s, st.At) else s
        )

    structure, loads = relocated(structure, loads, position)
    members = [replace(m, through=point(*m.through)) if m.guide else m for m in structure.members]
    nodes = {name: point(*place) for name, place in structure.nodes.items()}
    return replace(structure, nodes=nodes, members=members), loads


def mapped(structure, loads, matrix):
    """The model turned or mirrored by an orthogonal matrix of rationals.

    A parabola, a slope and a coordinate allow only a diagonal matrix.
    """
    (xx, xy), (yx, yy) = matrix
    flip = xx * yy - xy * yx

    def vector(x, y):
        return xx * x + xy * y, yx * x + yy * y

    def member(item):
        return replace(item, through=vector(*item.through)) if item.guide else item

    def position(_, s):
        return (
            st.At(**{s.axis: s.level * {"x": xx, "y": yy}[s.axis]}) if isinstance(s, st.At) else s
        )

    def support(item):
        if isinstance(item, st.Spring) or not item.slides:
            return item
        return (st.Guided if "m" in item.held else st.Roller)(item.node, vector(*item.slides))

    def load(item):
        match item:
            case st.Force():
                return st.Force(item.at, *vector(item.fx, item.fy))
            case st.Couple():
                return replace(item, m=flip * item.m)
            case st.Distributed():
                qx, qy = zip(*map(vector, item.ends("qx"), item.ends("qy")), strict=True)
                qn = (flip * level for level in item.ends("qn"))
                return replace(item, qx=_levels(*qx), qy=_levels(*qy), qn=_levels(*qn))
            case st.Temperature() if flip < 0:
                return replace(item, top=item.bottom, bottom=item.top)
            case st.Settlement():
                return st.Settlement(item.node, *vector(item.dx, item.dy), flip * item.rotation)
        return item

    structure, loads = relocated(structure, loads, position)
    structure, loads = rewritten(structure, loads, lambda _: {st.slope: flip * st.slope})
    changed = replace(
        structure,
        nodes={name: vector(*point) for name, point in structure.nodes.items()},
        members=list(map(member, structure.members)),
        supports=list(map(support, structure.supports)),
    )
    return changed, list(map(load, loads))


def isotropic(structure, loads):
    """The model without what is tied to the axes x and y: unequal springs, loads per projection."""
    supports = [
        replace(s, kx=50, ky=50) if isinstance(s, st.Spring) else s for s in structure.supports
    ]
    loads = [
        replace(load, per="length") if isinstance(load, st.Distributed) else load for load in loads
    ]
    return replace(structure, supports=supports), [
        x for x in loads if not isinstance(x, st.Settlement)
    ]


def in_units(structure, loads, metre, newton):
    """The same model where a metre and a newton are these numbers."""
    powers = {
        **dict.fromkeys(["fx", "fy", "EA", "GA"], (0, 1)),
        **dict.fromkeys(["qx", "qy", "qn", "kx", "ky"], (-1, 1)),
        **dict.fromkeys(["dx", "dy", "depth", "length", "through"], (1, 0)),
        **{"m": (1, 1), "km": (1, 1), "EI": (2, 1)},
    }

    def scaled(value, name):
        if isinstance(value, tuple):
            return tuple(scaled(part, name) for part in value)
        if value is None:
            return value
        return number(value) * metre ** powers[name][0] * newton ** powers[name][1]

    def part(item):
        changes = {
            name: scaled(value, name) for name, value in vars(item).items() if name in powers
        }
        if hasattr(item, "section"):
            changes["section"] = part(item.section)
        return replace(item, **changes)

    def hinge(item):
        if not isinstance(item, st.Joint):
            return item
        springs = {f: scaled(k, "km" if f == "M" else "kx") for f, k in item.stiffnesses.items()}
        return replace(item, stiffness=springs)

    def position(_, s):
        return st.At(**{s.axis: s.level * metre}) if isinstance(s, st.At) else s * metre

    structure, loads = relocated(structure, loads, position)
    structure, loads = rewritten(structure, loads, lambda _: {st.s: st.s / metre})
    changed = replace(
        structure,
        hinges=list(map(hinge, structure.hinges)),
        nodes={name: scaled(point, "dx") for name, point in structure.nodes.items()},
        members=list(map(part, structure.members)),
        supports=list(map(part, structure.supports)),
    )
    return changed, list(map(part, loads))


def renamed(structure, loads):
    """The model with other node names, and everything listed in the opposite order."""

    def name(value):
        return f"węzeł {value}" if isinstance(value, str) and value in structure.nodes else value

    def part(item):
        changes = {
            key: tuple(map(name, value)) if isinstance(value, tuple) else name(value)
            for key, value in vars(item).items()
        }
        return replace(item, **changes)

    changed = st.Structure(
        {name(node): structure.nodes[node] for node in reversed(list(structure.nodes))},
        list(map(part, reversed(structure.members))),
        list(map(part, reversed(structure.supports))),
        [part(at) if isinstance(at, st.Joint) else name(at) for at in structure.hinges],
    )
    return changed, list(map(part, reversed(loads)))


def reversed_members(structure, loads):
    """The model with every member drawn the other way, under its old name."""

    def member(item):
        changes = {"start": item.end, "end": item.start}
        if not isinstance(item, st.Bar):
            changes["hinged"] = {"start": "end", "end": "start"}.get(item.hinged, item.hinged)
        return replace(item, **changes)

    def back(name, s):
        return s if isinstance(s, st.At) else length(structure, name) - s

    def change(name):  # A chain of members keeps its direction.
        return {st.s: length(structure, name) - st.s} if isinstance(name, str) else {}

    def load(item):
        match item:
            case st.Distributed():
                order = -1 if len(item.members) == 1 else 1
                qx, qy, qn = (item.ends(key)[::order] for key in ("qx", "qy", "qn"))
                levels = {"qx": _levels(*qx), "qy": _levels(*qy), "qn": _levels(-qn[0], -qn[1])}
                return replace(item, **levels, span=item.span and item.span[::-1])
            case st.Temperature():
                return replace(item, top=item.bottom, bottom=item.top)
        return item

    changed, loads = rewritten(*relocated(structure, loads, back), change)
    return replace(changed, members=list(map(member, changed.members))), list(map(load, loads))


def length(structure, name):
    """A member's length: exact if it is straight."""
    member = structure.member(name)
    if member.guide:
        return Outline.of(structure, member).length
    (x0, y0), (x1, y1) = structure.nodes[member.start], structure.nodes[member.end]
    return sympy.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2)


def third(structure, name):
    """A third of the way along a straight member, or across a parabola."""
    member = structure.member(name)
    (x0, _), (x1, _) = structure.nodes[member.start], structure.nodes[member.end]
    return st.At(x=Fraction(2 * x0 + x1, 3)) if member.guide else length(structure, name) / 3


def subdivided(structure, name):
    """The structure with a beam or a parabola cut by a rigid node, "K", at its :func:`third`."""
    old = structure.member(name)
    (x0, y0), (x1, y1) = ends = structure.nodes[old.start], structure.nodes[old.end]
    x, y, covered = Fraction(2 * x0 + x1, 3), Fraction(2 * y0 + y1, 3), third(structure, name)
    kinds = st.Beam, st.Beam
    if isinstance(old, st.Parabola):
        y = sympy.interpolate([*ends, old.through], x)
        covered = Outline.of(structure, old).position(covered, name)
        kinds = partial(st.Parabola, through=ends[1]), partial(st.Parabola, through=ends[0])
    hinged = [end if old.hinged in (end, "both") else None for end in ("start", "end")]
    section = substituted(old.section, {st.s: st.s + covered})
    halves = [
        kinds[0](old.start, "K", section=old.section, hinged=hinged[0], name="first"),
        kinds[1]("K", old.end, section=section, hinged=hinged[1], name="second"),
    ]

    def hinge(item):
        if isinstance(item, st.Joint) and item.member == name:
            return replace(item, member="first" if item.node == old.start else "second")
        return item

    return replace(
        structure,
        nodes={**structure.nodes, "K": (x, y)},
        members=[*halves, *(m for m in structure.members if m is not old)],
        hinges=list(map(hinge, structure.hinges)),
    )
