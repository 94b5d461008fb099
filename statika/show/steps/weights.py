"""The steps of the method of elastic weights."""

from __future__ import annotations

from collections.abc import Iterator

from statika.methods.weights.chain import ElasticWeights
from statika.show.document import Block, Formula, Picture, Table
from statika.show.drawing.lines import weights_drawing
from statika.show.explanation import Writers
from statika.show.steps import formulas
from statika.show.steps.context import Context
from statika.show.steps.elastic import ElasticSteps, general_form
from statika.show.steps.problem import problem
from statika.show.steps.results import state_results
from statika.show.text import Math
from statika.statics.actions import Actions


def weights_steps(context: Context, chain: ElasticWeights) -> Writers:
    """The real forces, each weight as a Mohr integral, and the deflections that follow."""
    solution, language, elastic = chain.solution, context.language, ElasticSteps(context)

    def weights() -> Iterator[Block]:
        states = [solution.primary.under(Actions(context.frame, loads)) for loads in chain._virtual]
        found = [elastic.terms(state, solution.deformation) for state in states]
        yield context.remark("weights_idea")
        yield general_form(context, "w_k", (t for terms in found for t in terms), r"\bar{#}_k", "")
        for k, (at, state, terms) in enumerate(zip(chain.points, states, found, strict=True)):
            key = "weight_point" if at == str(k) else "weight_at"
            yield context.heading(key, k=str(k), where=context.names.point(at))
            yield from context.state(state, str(k), virtual=True)
            yield formulas.mohr_sum(language, f"w_{{{k}}}", terms, chain.weights[k])

    def polygon() -> Iterator[Block]:
        letter = "f" if chain.direction == "y" else "u"
        yield context.say(
            "polygon", way=language.say("way_y_minus" if letter == "f" else "way_x_plus")
        )
        yield Formula(
            rf"w_k = \frac{{{letter}_k - {letter}_{{k-1}}}}{{a_k}} - "
            rf"\frac{{{letter}_{{k+1}} - {letter}_k}}{{a_{{k+1}}}}"
        )
        rows = [
            [
                (str(k),),
                context.names.point(at),
                (Math(language.value(w)),),
                (Math(language.value(v)),),
            ]
            for k, (at, w, v) in enumerate(
                zip(chain.points, chain.weights, chain.deflections, strict=True)
            )
        ]
        yield Table(
            [(Math("k"),), language.say("head_place"), (Math("w_k"),), (Math(f"{letter}_k"),)], rows
        )
        yield Picture([weights_drawing(context.scenes, chain)])

    return {
        "structure": lambda: problem(context),
        "forces": lambda: state_results(context, solution.state),
        "weights": weights,
        "polygon": polygon,
    }
