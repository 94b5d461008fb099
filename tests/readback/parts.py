"""Reads back some parts of a worked solution, where the rest is tested elsewhere."""

import statika as st
from readback.reader import Reader


def read_parts(result, parts, lang, values=None):
    """Check all that the named steps or parts show. Returns a count of each kind of thing read."""
    steps = st.explain(result, lang=lang, values=values)
    reader = Reader(result, (), lang, values or {})
    for part in parts:
        for block in steps[part]._step(part):
            reader.block(block)
    return reader.seen
