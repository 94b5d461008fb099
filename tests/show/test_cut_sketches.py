"""The sketch of a cut: its coordinate keeps clear of what is written on it."""

from itertools import pairwise

import pytest
from examples import chain

import statika as st
from statika.show.document import Picture
from statika.show.drawing.shapes import FAINT


@pytest.mark.parametrize("span", [3, 4, 6])
def test_the_coordinate_does_not_strike_out_the_label_of_a_load(span):
    beam = chain([0, span, 8], [st.Pinned("A"), st.Roller("C")])
    steps = st.explain(st.solve(beam, [st.Distributed("A-B", qy=-10)]), lang="en")
    blocks = (block for step in steps.steps for block in steps._step(step))
    drawings = (d for block in blocks if isinstance(block, Picture) for d in block.drawings)
    sketch = next(d for d in drawings if d.description.startswith("One side"))
    (label,) = (label for label in sketch.labels if label.runs[0].text == "10")
    low, high = label.corners
    lines = [path.points for path in sketch.paths if path.color == FAINT and not path.dashes]
    assert lines
    for start, end in (ends for line in lines for ends in pairwise(line)):
        for point in (start + (end - start) * k / 50 for k in range(51)):
            assert not (low.real < point.real < high.real and low.imag < point.imag < high.imag)
