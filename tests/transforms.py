"""Changes to a model that must not change its mechanics."""

from dataclasses import replace
from fractions import Fraction

import statika as st
from statika.model.outline import Outline


def number(value):
    return Fraction(str(value).replace(",", "."))


def mapped(structure, loads, matrix):
    """The model turned or mirrored by an orthogonal matrix of rationals."""
    (xx, xy), (yx, yy) = matrix
    flip = xx * yy - xy * yx

    def vector(x, y):
        return xx * x + xy * y, yx * x + yy * y

    def member(item):
        return replace(item, through=vector(*item.through)) if isinstance(item, st.Arc) else item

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
                return replace(item, qx=qx, qy=qy, qn=tuple(flip * v for v in item.ends("qn")))
            case st.Temperature() if flip < 0:
                return replace(item, top=item.bottom, bottom=item.top)
            case st.Settlement():
                return st.Settlement(item.node, *vector(item.dx, item.dy), flip * item.rotation)
        return item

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
        **dict.fromkeys(["dx", "dy", "depth", "length", "through", "span", "at"], (1, 0)),
        **{"m": (1, 1), "km": (1, 1), "EI": (2, 1)},
    }

    def scaled(value, name):
        if isinstance(value, tuple):
            return tuple(scaled(part, name) for part in value)
        if value is None or (isinstance(value, str) and name in ("at", "span")):
            return value
        return number(value) * metre ** powers[name][0] * newton ** powers[name][1]

    def part(item):
        changes = {
            name: scaled(value, name) for name, value in vars(item).items() if name in powers
        }
        if hasattr(item, "section"):
            changes["section"] = part(item.section)
        return replace(item, **changes)

    changed = replace(
        structure,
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
        list(map(name, structure.hinges)),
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
        return s if isinstance(s, str) else Outline.of(structure, structure.member(name)).length - s

    def load(item):
        match item:
            case st.Force(at=(name, s)) | st.Couple(at=(name, s)):
                return replace(item, at=(name, back(name, s)))
            case st.Distributed():
                span = item.span and tuple(back(item.member, s) for s in reversed(item.span))
                qx, qy, qn = (item.ends(key)[::-1] for key in ("qx", "qy", "qn"))
                return replace(item, qx=qx, qy=qy, qn=(-qn[0], -qn[1]), span=span)
            case st.Temperature():
                return replace(item, top=item.bottom, bottom=item.top)
        return item

    return replace(structure, members=list(map(member, structure.members))), list(map(load, loads))


def subdivided(structure, name):
    """The structure with a straight member cut in two at a new rigid node, "K", a third along."""
    old = structure.member(name)
    (x0, y0), (x1, y1) = structure.nodes[old.start], structure.nodes[old.end]
    hinged = [structure.is_hinged(old, node) for node in (old.start, old.end)]
    halves = [
        st.Beam(old.start, "K", old.section, "start" if hinged[0] else None, "first"),
        st.Beam("K", old.end, old.section, "end" if hinged[1] else None, "second"),
    ]
    return replace(
        structure,
        nodes={**structure.nodes, "K": (Fraction(2 * x0 + x1, 3), Fraction(2 * y0 + y1, 3))},
        members=[*halves, *(m for m in structure.members if m is not old)],
    )
