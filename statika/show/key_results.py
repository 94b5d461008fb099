"""The values that run through a whole solution. If they are long, all of it is in decimals."""

from __future__ import annotations

from functools import singledispatch

from statika.algebra.sample import Expr
from statika.methods.force.elastic import ElasticSolution
from statika.methods.influence.line import InfluenceLine
from statika.methods.reciprocity.works import Reciprocity
from statika.methods.weights.chain import ElasticWeights
from statika.statics.state import State


@singledispatch
def key_results(result: object) -> list[Expr]:
    """A result's unknowns and reactions. A kind that registers none is judged value by value."""
    return []


@key_results.register
def _state(result: State) -> list[Expr]:
    return list(result.reactions().values())


@key_results.register
def _solution(result: ElasticSolution) -> list[Expr]:
    return [*result.X, *result.reactions().values()]


@key_results.register
def _line(result: InfluenceLine) -> list[Expr]:
    return key_results(result.reciprocal)


@key_results.register
def _weights(result: ElasticWeights) -> list[Expr]:
    return key_results(result.solution)


@key_results.register
def _pair(result: Reciprocity) -> list[Expr]:
    return [value for solution in result.solutions for value in key_results(solution)]
