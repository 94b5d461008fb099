"""A place on a member as it is printed, and its distance from the member's start.

That is the distance itself on a straight member, the angle on an arc, and x on a parabola. Any
other curve has its own parameter.
"""

import cmath
import math
from itertools import pairwise

from scipy.optimize import brentq

_GRID = 64


def is_traced(outline):
    return hasattr(outline, "trace")


def variable(outline):
    """The name of what a member's functions are written in."""
    if not is_traced(outline):
        return "varphi" if outline.curvature else "s"
    first, *others = (outline.trace.rate(u).real for u in (0, 0.31, 0.64, 1))
    return "x" if first and all(math.isclose(first, other) for other in others) else "u"


def _parameter(outline, place):
    if variable(outline) == "u":
        return place
    return (place - outline.x) / outline.trace.rate(0).real


def distance(outline, place):
    """The distance of a printed place."""
    if is_traced(outline):
        return outline.trace.distance(_parameter(outline, place))
    return place / (abs(outline.curvature) or 1)


def place(outline, s):
    """The printed place at a distance."""
    if not is_traced(outline):
        return s * (abs(outline.curvature) or 1)
    return outline.point(s).real if variable(outline) == "x" else outline.trace.parameter(s)


def stretching(outline, place):
    """The length of the axis to a unit of the variable there. It is positive."""
    if not is_traced(outline):
        return 1 / (abs(outline.curvature) or 1)
    speed = abs(outline.trace.rate(_parameter(outline, place)))
    return speed / abs(outline.trace.rate(0).real) if variable(outline) == "x" else speed


def feet(outline, point):
    """The distances, perhaps beyond the ends, at which the axis has a normal through a point."""
    if is_traced(outline):

        def ahead(s):
            return ((point - outline.point(s)) / outline.tangent(s)).real

        grid = [outline.length * k / _GRID for k in range(_GRID + 1)]
        pairs = pairwise(grid)
        crossed = [brentq(ahead, a, b, xtol=1e-13) for a, b in pairs if ahead(a) * ahead(b) < 0]
        return [*crossed, *(s for s in grid if abs(ahead(s)) < 1e-7)]
    local = (point - outline.point(0)) / outline.tangent(0)
    if not (bend := outline.curvature):
        return [local.real]
    turn = cmath.phase(1 + 1j * bend * local) * math.copysign(1, bend)
    return [(turn + k * math.pi) / abs(bend) for k in range(-1, 3)]
