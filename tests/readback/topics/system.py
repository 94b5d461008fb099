"""Equations whose right sides must be zero."""

from readback.registry import sentence


@sentence("substituted", "cleared", "cleared_by_number")
@sentence("rigid_limit", "power_integrated", "sloping_roller")
def substituted(reader, *_):
    reader.conditions = True
