"""The values that run through a whole solution. If they are long, all of it is in decimals."""

from __future__ import annotations

from functools import singledispatch

from statika.algebra.sample import Expr
from statika.methods.force.elastic import ElasticSolution
from statika.methods.influence.line import InfluenceLine
from statika.methods.reciprocity.works import Reciprocity
from statika.methods.weights.chain import ElasticWeights
from statika.model.members import Bar
from statika.model.quantities import Normal
from statika.statics.state import State


@singledispatch
def key_results(result: object) -> list[Expr]:
    """A result's unknowns, reactions and bar forces. With none, each value is judged alone."""
    return []


@key_results.register
def _state(result: State) -> list[Expr]:
    bars = (member for member in result.frame.structure.members if isinstance(member, Bar))
    return [*result.reactions().values(), *(result[Normal(bar.name)] for bar in bars)]


@key_results.register
def _solution(result: ElasticSolution) -> list[Expr]:
    return [*result.X, *key_results(result.state)]


@key_results.register
def _line(result: InfluenceLine) -> list[Expr]:
    return key_results(result.reciprocal)


@key_results.register
def _weights(result: ElasticWeights) -> list[Expr]:
    return key_results(result.solution)


@key_results.register
def _pair(result: Reciprocity) -> list[Expr]:
    return [value for solution in result.solutions for value in key_results(solution)]
