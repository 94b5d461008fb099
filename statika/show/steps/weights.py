"""The steps of the method of elastic weights."""

from __future__ import annotations

from collections.abc import Iterator

from statika.methods.weights.chain import ElasticWeights
from statika.model.quantities import Displacement
from statika.model.units import LENGTH, MOMENT, RADIANS
from statika.show.document import Block, Picture, Table
from statika.show.drawing.lines import weights_drawing
from statika.show.steps.force_context import ForceContext
from statika.show.steps.registry import Request, Steps, steps_of
from statika.show.steps.results import state_results
from statika.show.text import Math, titled
from statika.show.typeset.mohr import general_form


@steps_of.register
def _weights(chain: ElasticWeights, request: Request) -> Steps:
    """The real forces, each weight as a Mohr integral, and the deflections that follow."""
    request.refuse_quantities()
    context = ForceContext(request, chain.solution, [Displacement(at, "y") for at in chain.points])
    language, letters, names = context.language, context.letters, context.names

    def weights() -> Iterator[Block]:
        working = chain.working()
        yield context.remark("weights_idea")
        sums = [record for _, record in working]
        yield from context.keyed(general_form(language, letters.set("w_k"), sums, r"\bar{#}_k", ""))
        for k, (at, (state, record)) in enumerate(zip(chain.points, working, strict=True)):
            key = "weight_point" if at == str(k) else "weight_at"
            yield context.heading(key, k=str(k), where=names.point(at))
            yield from context.state(state, str(k), virtual=True, per=MOMENT)
            yield context.mohr(letters.tex("w", str(k)), record, dimension=RADIANS)

    def polygon() -> Iterator[Block]:
        f, way = ("f", "way_y_minus") if chain.direction == "y" else ("u", "way_x_plus")
        yield context.say("polygon", way=language.say(way))
        yield context.general(
            rf"w_k = \frac{{{f}_k - {f}_{{k-1}}}}{{a_k}}"
            rf" - \frac{{{f}_{{k+1}} - {f}_k}}{{a_{{k+1}}}}"
        )
        columns = enumerate(zip(chain.points, chain.weights, chain.deflections, strict=True))
        rows = [
            [(str(k),), names.point(at), names.cell(w), names.cell(v)] for k, (at, w, v) in columns
        ]
        number, *values = (
            titled(Math(letters.set(name)), unit)
            for name, unit in (
                ("k", ""),
                ("w_k", language.unit(RADIANS)),
                (f"{f}_k", language.unit(LENGTH)),
            )
        )
        yield Table([number, language.say("head_place"), *values], rows)
        yield Picture([weights_drawing(context.scenes, chain)])

    writers = {
        "structure": context.problem,
        "forces": lambda: state_results(context, chain.solution.state),
        "weights": weights,
        "polygon": polygon,
    }
    return Steps("weights", context, writers)
