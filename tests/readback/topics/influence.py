"""Influence lines."""

from readback.registry import table
from readback.tables import assert_cell


@table("head_quantity head_value .")
def line(reader, rows):
    (low, high), areas = reader.result.extremes(reader.known), reader.result.areas(reader.known)
    for (_, value, place), end in zip(rows, (low, high), strict=False):
        assert_cell(reader, value, end.value)
        assert_cell(reader, place, end.x)
    for (_, value, _), area in zip(rows[2:], areas, strict=True):
        assert_cell(reader, value, area)
