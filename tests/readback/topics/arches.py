"""The forces along curved members, and an arch's substitute beam, formulas and table."""

import cmath
import math
import re
from bisect import bisect
from functools import cache
from itertools import pairwise

from scipy.integrate import quad

import statika as st
from readback import places, truth, units
from readback.registry import FORMULAS, sentence, table
from readback.tables import maths
from readback.tex import Along, Near, read, sides
from readback.topics.statics import at_start, force_along
from readback.units import KN, KNM, M

INSIDE = 1e-10


def between(low, variable, high):
    return rf"{low:.13f} \le {variable} \le {high:.13f}"


def slope_names(outline):
    """The slope of a curve at x, under each of the letters that it may have."""

    def slope(names):
        return outline.slope(places.distance(outline, names["x"]))

    return {"varphi": slope, "theta": slope}


@sentence("curve_graph", "curve_graph_slope", "curve_traced")
def curve(reader, _, member):
    outline = reader.outline(member)
    variable = places.variable(outline)

    def point(names):
        return outline.point(places.distance(outline, names[variable]))

    reader.local = {"x": lambda n: point(n).real, "y": lambda n: point(n).imag}
    reader.local |= slope_names(outline)
    low, high = sorted(places.place(outline, s) for s in (0, outline.length))
    reader.range = between(low, variable, high)
    reader.seen["curve"] += 1


def enter(reader, limits, forces):
    """Make a range of a variable the current interval, with its forces as functions of that."""
    low, _, high = limits.split(r" \le ")
    start, end = (read(limit, True)({**reader.names, "t": 1}) for limit in (low, high))
    ends = start.value.real + start.slack, end.value.real - end.slack, start.slack + end.slack
    reader.scope["range"] = limits
    reader.scope["forces"] = {letter: Along(force, *ends) for letter, force in forces.items()}
    reader.seen["interval"] += 1


@sentence("interval_curve")
def interval(reader, formulas, member):
    outline = reader.outline(member)

    def force(letter):
        along = force_along(reader, letter, member)
        return lambda place: along(places.distance(outline, place))

    enter(reader, formulas[0], {letter: force(letter) for letter in truth.FORCES})
    reader.scope |= slope_names(outline)


@sentence("forces_towards")
def one_side(reader, *_):
    reader.range = reader.scope["range"]


class Arch:
    """An arch as functions of x, from its internal forces alone.

    The horizontal loads are what changes the horizontal force. The substitute beam is what is left
    of the moment, once it is made to vanish at both ends.
    """

    def __init__(self, reader):
        members = [m for m in reader.structure.members if not isinstance(m, st.Bar)]
        outlines = (reader.outline(member.name) for member in members)
        self.outlines = sorted(outlines, key=lambda outline: outline.point(outline.length / 2).real)
        self.forces = [
            {letter: force_along(reader, letter, outline.member.name) for letter in "NTM"}
            for outline in self.outlines
        ]
        ends = [sorted((o.x, o.point(o.length).real)) for o in self.outlines]
        self.joints = [right for _, right in ends[:-1]]
        self.left, self.right = ends[0][0], ends[-1][1]
        self.margin = INSIDE * (self.right - self.left)
        self.at = cache(self._at)
        self.first, last = self.at(self.left), self.at(self.right)
        points = (at for load in reader.solution.loads for at in load.points)
        loaded = (at for at in points if not isinstance(at, str))
        xs = (reader.outline(m).point(reader.position(m, s)).real for m, s in loaded)
        self.breaks = sorted({*xs, *self.joints})
        tried = [self.at(self.left + (self.right - self.left) * k / 13) for k in range(14)]
        self.noise = 1e-8 * max(abs(row[k]) for row in tried for k in "NT") + 1e-12
        self.excess = self._unbalanced(self.right, last) / (self.right - self.left)

    def _at(self, x):
        x = min(max(x, self.left + self.margin), self.right - self.margin)
        i = bisect(self.joints, x)
        outline = self.outlines[i]
        s = places.distance(outline, x)
        n, t, m = (self.forces[i][letter](s) for letter in "NTM")
        slope, way = outline.slope(s), math.copysign(1, outline.tangent(s).real)
        force = (1j * t - n) * cmath.rect(1, slope)
        found = {"N": n, "T": t, "M": m * way, "y": outline.point(s).imag, "slope": slope}
        return found | {"H": force.real, "up": force.imag}

    def _of_level_loads(self, x):
        def rate(place):
            here = self.at(place)
            return (self.first["H"] - here["H"]) * math.tan(here["slope"])

        stops = [self.left, *(b for b in self.breaks if self.left < b < x), x]
        parts = (
            quad(rate, a, b, epsabs=self.noise / 10, full_output=1) for a, b in pairwise(stops)
        )
        return sum(part[0] for part in parts)

    def _unbalanced(self, x, here):
        thrust = self.first["H"] * (here["y"] - self.first["y"])
        return here["M"] - self.first["M"] + thrust - self._of_level_loads(x)

    def value(self, name, x):
        """What a letter of the formulas stands for at x."""
        here = self.at(x)
        match name.replace("V", "T"):
            case "M_0":
                return self._unbalanced(x, here) - self.excess * (x - self.left)
            case "T_0":
                return here["up"] - self.excess
            case "M_h":
                return self._of_level_loads(x)
            case "P_h":
                return here["H"] - self.first["H"]
            case letter:
                return here[letter]

    def near(self, name, value):
        if name in ("y", "slope"):
            return Near(value, 100 * self.margin)
        return Near(value, self.noise * (self.right - self.left if name[0] == "M" else 1))

    def names(self):
        def function(name):
            return lambda names: self.near(name, self.value(name, names["x"]))

        letters = "M", "T", "V", "N", "y", "M_0", "T_0", "V_0", "M_h", "P_h"
        constants = {"H": self.first["H"], "M_l": self.first["M"], "DeltaR": self.excess}
        constants["R_0"] = self.first["up"] - self.excess
        return {
            **{name: function(name) for name in letters},
            **dict.fromkeys(("varphi", "theta"), function("slope")),
            **{name: self.near(name, value) for name, value in constants.items()},
        }


@sentence("arch_axis")
def axis(reader, _):
    reader.arch = arch = Arch(reader)
    reader.local, reader.range = arch.names(), between(arch.left, "x", arch.right)
    reader.seen["curve"] += 1


@sentence("arch_beam", "arch_thrust", "arch_excess", "arch_clamped")
def constants(reader, *_):
    bars = (member.name for member in reader.structure.members if isinstance(member, st.Bar))
    ties = {f"N_{name}": at_start(reader, reader.state[st.Normal(name)]) for name in bars}
    reader.local = reader.arch.names() | ties


@sentence("arch_formulas")
def formulas(reader, _):
    arch = reader.arch
    node = min(
        reader.structure.nodes, key=lambda n: reader.number(reader.structure.nodes[n][0]).real
    )
    origin = {f"x_{node}": arch.left, f"y_{node}": arch.first["y"]}
    reader.local = arch.names() | {name: arch.near("y", value) for name, value in origin.items()}
    reader.range = between(arch.left, "x", arch.right)
    reader.seen["arch"] += 1


@sentence("arch_leftward")
def leftward(reader, _, members):
    found = [outline.member.name for outline in reader.arch.outlines if outline.tangent(0).real < 0]
    assert members.split(", ") == found
    reader.seen["leftward"] += 1


@sentence("arch_segment")
def segment(reader, formulas):
    arch = reader.arch
    enter(reader, formulas[0], {k: lambda x, k=k: arch.value(k, x) for k in truth.FORCES})
    reader.scope["segment"], reader.range = True, formulas[0]


@sentence("moment_rate")
def moment_rate(reader, _):
    reader.scope["rate"], reader.range = True, reader.scope["range"]


@FORMULAS.append
def of_rate(reader, chains):
    """A moment with a prime is its derivative, which is taken by differences."""
    if reader.scope.pop("rate", False):
        moment = reader.scope["forces"]["M"]
        step = 1e-4 * (moment.end - moment.start)

        def rate(names):
            behind, ahead = (moment.function(names["x"] + k * step) for k in (-1, 1))
            slope = (ahead - behind) / (2 * step)
            return Near(slope, 1e-6 * abs(slope) + 1e-9 * abs(ahead) / step)

        reader.local = {"M'": rate}
        reader.seen["rate"] += 1


@FORMULAS.append
def of_segment(reader, chains):
    """In a segment's first formula each letter is the arch's, whatever it was taken for before."""
    if reader.scope.pop("segment", False):
        reader.local = reader.arch.names()


@table(" ".join("." * 9), " ".join("." * 11))
def arch(reader, rows):
    """The rows run from one springing to the other, and no jump lies between two of them."""
    arch, names, found = reader.arch, {**reader.names, "t": 1}, []
    titles = [maths(cell)[0] for cell in reader.header]
    for cell, title in zip(reader.header, titles, strict=True):
        measure = {"x": M, "y": M, "M": KNM}.get(title[0], KN)
        units.assert_heading(reader, cell, None if title[0] == "\\" else measure)
    for (place,), *cells in rows:
        tex, side = re.fullmatch(r"(.*?)(?:\^\{([-+])\})?", place.tex).groups()
        shown = read(tex, bool(re.search(r"\.|,", tex)))(names)
        x = min([arch.left, *arch.breaks, arch.right], key=lambda b: abs(b - shown.value))
        exact = side or shown.meets(Near(x, arch.margin))
        x, slack = (x, arch.margin) if exact else (shown.value.real, shown.slack)
        ends = [x + step for step in {"-": [-slack], "+": [slack], None: [-slack, slack]}[side]]
        assert shown.meets(Near(x, slack))
        for title, (cell,) in zip(titles[1:], cells, strict=True):
            truths = [read(title)(arch.names() | {"x": end}) for end in ends]
            value = read(sides(cell.tex)[0][0], True)(names)
            if not exact:
                low, high = (near.value for near in truths)
                truths = [Near((low + high) / 2, abs(high - low) / 2 + truths[0].slack)]
            assert all(map(value.meets, truths)), (place, title, cell, truths)
        found.append(x)
    assert found == sorted(found)
    assert (found[0], found[-1]) == (arch.left, arch.right)
    assert all(any(abs(x - b) < 1e3 * arch.margin for x in found) for b in arch.breaks)
