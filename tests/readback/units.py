"""Whether a printed unit is the right one. A unit is read into its powers of force and length."""

import re

from statika.model.units import Dimension
from statika.show.text import Math

KN, M, KNM, RAD = Dimension(1, 0), Dimension(0, 1), Dimension(1, 1), Dimension(angle=True)
RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
IN_TEX = re.compile(r"\\ (\[?\\text\{.*)")


def dimension_of(reader, unit):
    """The dimension that a unit names, in plain text or in TeX."""
    plain = re.sub(r"\\text|\\cdot|[][{}()^· ]", "", unit).translate(RAISED)
    if plain == "rad":
        return Dimension(angle=True)
    force, length = map(re.escape, reader.structure.units)
    part = rf"({force}(\d*))?({length}(\d*))?"
    found = re.fullmatch(rf"1?{part}(?:/{part})?", plain)
    assert found, unit
    a, b, c, d = (int(found[k + 1] or 1) if found[k] else 0 for k in (1, 3, 5, 7))
    return Dimension(a - c, b - d)


def assert_unit(reader, unit, dimension):
    """A unit, which may be none, is that of a dimension. A structure with no units shows none."""
    if not reader.structure.units or dimension is None:
        assert not unit, unit
    else:
        assert (dimension_of(reader, unit) if unit else Dimension()) == dimension, (unit, dimension)


def assert_heading(reader, cell, dimension):
    """The heading of a column or of a row ends in its unit."""
    last = cell[-1]
    bracketed = not isinstance(last, Math) and len(cell) > 1 and last.startswith(" [")
    assert_unit(reader, last if bracketed else "", dimension)


def split(tex):
    """A formula without its unit, and the unit."""
    found = IN_TEX.search(tex)
    return (tex[: found.start()], found[1]) if found else (tex, "")


def split_runs(reader, runs):
    """The same for the label of a drawing."""
    last = runs[-1].text
    named = (*reader.structure.units, "rad") if reader.structure.units else ()
    has_one = len(runs) > 1 and last[0] == " " and any(name in last for name in named)
    return (runs[:-1], last) if has_one else (runs, "")


def of_label(reader, runs):
    """The dimension of the unit that ends a label."""
    unit = split_runs(reader, runs)[1]
    return dimension_of(reader, unit) if unit else Dimension()
