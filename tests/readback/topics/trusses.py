"""The forces in bars."""

import statika as st
from readback.registry import table
from readback.tables import assert_cell


@table("head_member .")
def bars(reader, rows):
    for (name,), force in rows:
        assert_cell(reader, force, reader.solution[st.Normal(name)])
