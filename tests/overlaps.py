"""Whether a drawing can be read on paper: its labels are large enough and lie on nothing."""

from itertools import combinations, pairwise

import numpy as np

from statika.show.drawing.shapes import FAINT, HATCH

#: A pixel in points, as the book prints it; the width of its text; the smallest type that reads.
POINTS, TEXT_WIDTH, SMALLEST = 0.75 * 0.82, 450, 6.5
#: A label's box is a little larger than its letters.
PADDING = 1.5 + 2j


def points_of(paths):
    """Points along some paths, at most a pixel apart."""
    lines = (pair for path in paths for pair in pairwise(path.points))
    return np.array([p for a, b in lines for p in np.linspace(a, b, int(abs(b - a)) + 2)], complex)


def crosses(first, second):
    """Whether two segments cross, and do not merely touch."""

    def apart(line, points):
        start, end = line
        a, b = (((p - start) / (end - start)).imag * abs(end - start) for p in points)
        return min(a, b) < -0.5 and max(a, b) > 0.5

    return apart(first, second) and apart(second, first)


def faults(drawing):
    """What would be hard to read, in words. Hatching and hairlines may pass under a label."""
    found = []
    for one, other in combinations(drawing.labels, 2):
        gap = one.center - other.center
        reach = one.corners[1] - one.center + other.corners[1] - other.center
        if abs(gap.real) < reach.real and abs(gap.imag) < reach.imag:
            found.append(f"{one.text} lies on {other.text}")
    strong = (p for p in drawing.paths if p.color not in (None, FAINT, HATCH) and p.width >= 1)
    ink, scale = points_of(strong), min(POINTS, TEXT_WIDTH / drawing.width)
    for label in drawing.labels:
        low, high = label.corners[0] + PADDING, label.corners[1] - PADDING
        across = (low.real < ink.real) & (ink.real < high.real)
        if (across & (low.imag < ink.imag) & (ink.imag < high.imag)).any():
            found.append(f"{label.text} lies on a line")
        if min(low.real, low.imag, drawing.width - high.real, drawing.height - high.imag) < 0:
            found.append(f"{label.text} is cut off")
        if label.size * scale < SMALLEST:
            found.append(f"{label.text} is printed at {label.size * scale:.1f} pt")
    return found


def assert_legible(drawing):
    assert not (found := faults(drawing)), (drawing.description, found)
