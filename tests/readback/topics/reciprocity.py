"""Reciprocal states and elastic weights."""

from readback.registry import sentence


@sentence("state_number")
def state_number(reader, _, n):
    reader.state = reader.result.solutions[int(n) - 1]


@sentence("weight_at", "weight_point")
def weight_at(reader, _, k, *where):
    reader.state = reader.result.working()[int(k.partition(",")[0])][0]


@sentence("work_of")
def work_of(reader, _, one, other):
    reader.work = int(one) - 1
