"""Drawing with matplotlib, which loads on first use."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from statika.methods.force.solution import Solution
from statika.model.language import speaking
from statika.model.numbers import Number
from statika.model.quantities import Quantity, check_quantity
from statika.show.curves import curves_drawing
from statika.show.drawing.scenes import Scenes
from statika.show.drawing.shapes import Drawing
from statika.show.key_results import key_results
from statika.show.views import Setting, drawing_of
from statika.show.words import Language
from statika.statics.division.entry import translates

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def plot(
    thing: Any,
    what: Any = None,
    *,
    lang: str | None = None,
    values: Mapping[Any, Number] | None = None,
    names: Mapping[Quantity, str] | None = None,
    over: tuple[Any, Number, Number] | None = None,
    description: str | None = None,
) -> Figure:
    """Draw a structure or a result, and return a matplotlib figure.

    - ``plot(structure, loads)``: the dimensioned scheme. Quantities in the list are pointed out.
    - ``plot(solution, what)``: ``"structure"``, ``"M"``, ``"T"`` (or ``"V"``), ``"N"``,
      ``"reactions"``, ``"deflection"``, ``"primary"`` or, if a member is curved, the
      ``"pressure"`` line. A unit or load state takes the diagrams and ``"reactions"``.
    - ``plot(line)``, ``plot(weights)``, ``plot(conjugate)``: an influence line, elastic weights, or
      a conjugate beam with its loads.
    - ``plot(error)`` for a ``MechanismError``, or ``plot(structure, "mechanism")``: its motion.
    - ``plot(solution, quantity, over=(st.t, 0, end))``: a history. For the diagrams at one moment,
      ``plot(solution.at(time), "M")``.
    - ``plot(shape)``, ``plot(profile)``: a section, or the stresses over its depth.
    - ``plot([huber_mises, tresca])``: the limit curves; with ``"beam"``, in σ11 and σ13.
    - ``plot({name: curve}, "X", over=(symbol, start, end))``: curves on axes, each an expression in
      the symbol, a function, or a list of (x, y). The second argument names the vertical axis.

    ``values`` gives numbers to symbols; the labels of a structure stay symbolic. ``names`` gives
    names to the quantities' points, as ``{sag: "K"}``. ``description`` replaces the figure's own,
    which is its label and serves as alternative text.

    >>> import statika as st
    >>> beam = st.Structure({"A": (0, 0), "B": (4, 0)}, [st.Beam("A", "B")], [st.Fixed("A")])
    >>> figure = st.plot(st.solve(beam, [st.Force("B", fy=-2.6)]), "M", lang="pl")
    >>> figure.axes[0].texts[0].get_text()
    '−10,4'
    """
    from statika.show.formats.figure import figure

    return figure(
        lay_out(
            thing, what, lang=lang, values=values, names=names, over=over, description=description
        )
    )


@translates
def lay_out(
    thing: Any,
    what: Any = None,
    *,
    lang: str | None = None,
    values: Mapping[Any, Number] | None = None,
    names: Mapping[Quantity, str] | None = None,
    over: tuple[Any, Number, Number] | None = None,
    description: str | None = None,
) -> Drawing:
    """The drawing that :func:`plot` renders, as plain geometry. This needs no matplotlib."""
    language = Language(lang)
    with speaking(language.code):
        setting = Setting(language, values, names, key_results(thing))
        if over is None:
            drawing = drawing_of(thing, what, setting)
        elif isinstance(thing, Solution):
            scenes = Scenes(thing.structure, thing.loads, language, None, names)
            name = "_".join(filter(None, scenes.symbol(check_quantity("plot", what))))
            drawing = curves_drawing(
                thing[what], name, over, scenes.language, values, what.dimension
            )
        else:
            drawing = curves_drawing(thing, what, over, language, values)
    return replace(drawing, description=description) if description else drawing
