"""The count of the restraints."""

import re

from readback.registry import sentence
from readback.tex import sides


@sentence("degree_frame", "degree_truss")
def degree_frame(reader, formulas):
    reader.local = {
        re.sub("[{} ]", "", name): int(count) for (name, count), _ in map(sides, formulas)
    }
