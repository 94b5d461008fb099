"""Reactions, section equations and joint checks, read back on random homework."""

import pytest
from problems import CASES, solved, values_of
from readback.reader import read_back


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize(("kind", "data"), CASES)
def test_homework_reads_back(kind, data, seed):
    solution = solved(kind, data, seed, (0, 0, 0, 0, 1, 2)[seed])
    seen = read_back(solution, lang=("en", "pl")[seed % 2], values=values_of(solution))
    assert seen["solved"] >= 3
    if kind != "truss":
        assert seen["interval"] == seen["alt_cut"] == seen["table end_values"] > 0
        assert seen["resultant"]
