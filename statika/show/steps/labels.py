"""The names and the units of the forces of one state."""

from __future__ import annotations

from dataclasses import dataclass

from statika.model.quantities import Quantity
from statika.model.units import NUMBER, Dimension
from statika.show.drawing import lettering
from statika.show.drawing.lettering import Run, Runs
from statika.show.letters import base_tex, glyph_tex
from statika.show.steps.names import Names
from statika.show.text import tex_text
from statika.statics.working import Name, force_dimension


@dataclass(frozen=True)
class Labels:
    """A state's forces carry its ``mark`` above them, and a bar if the state is ``virtual``.

    They are forces ``per`` unit of some action; without that they have no units.
    """

    names: Names
    mark: str = ""
    virtual: bool = False
    per: Dimension | None = NUMBER

    def tex(self, name: Quantity | Name) -> str:
        """A force's name in a formula."""
        base, subscript = self.names.glyph(name)
        tex = glyph_tex(base, subscript)
        if self.virtual:
            tex = rf"\bar{{{base_tex(base)}}}" + tex.removeprefix(base_tex(base))
        return f"{tex}^{{({tex_text(self.mark)})}}" if self.mark else tex

    def runs(self, name: Quantity | Name) -> Runs:
        """The same on a drawing."""
        runs = lettering.name(*self.names.glyph(name), "bar" if self.virtual else "i")
        return (*runs, Run(f"({self.mark})", "sup")) if self.mark else runs

    def reduced(self, dimension: Dimension) -> Dimension | None:
        """What something of a dimension is measured in, in this state."""
        return None if self.per is None else dimension / self.per

    def dimension(self, name: Quantity | Name) -> Dimension | None:
        """What a force is measured in."""
        return self.reduced(force_dimension(name))
