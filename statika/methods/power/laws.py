"""A structure's section laws, split into the linear part and the power-law part."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import sympy

from statika.algebra.sample import Expr
from statika.algebra.series import Series
from statika.methods.virtual_work.compliances import Compliances, elastic_compliances
from statika.methods.virtual_work.mohr import Deformation
from statika.model.along import varies
from statika.model.errors import ModelError
from statika.model.members import Arc, Straight
from statika.sections.power_law import PowerLaw
from statika.statics.axis import Axis
from statika.statics.frame import Frame
from statika.statics.pieces import Piece, overlay
from statika.statics.state import State


class Law(NamedTuple):
    """strain = sgn f·|f/stiffness|ⁿ, for the internal force ``letter`` of a member."""

    axis: Axis
    letter: str
    stiffness: Expr
    n: Expr

    def require_plain(self, *forces: Series) -> None:
        """Refuse a member on which the powers of these forces cannot be integrated."""
        if not isinstance(self.axis.member, Straight | Arc):
            raise ModelError.of("power_on_curve", member=self.axis.member)
        if varies(self.stiffness):
            raise ModelError.of("power_varies", member=self.axis.member)
        if any(force.forms for force in forces):
            raise ModelError.of("power_under_function", member=self.axis.member)


class Laws:
    """The laws of a frame. ``linear`` serves the Mohr integral for all but the ``powers``."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        linear = dict(elastic_compliances(frame))
        self.powers: list[Law] = []
        for name, axis in frame.axes.items():
            section = frame.structure.section_of(axis.member)
            if isinstance(section, PowerLaw) and name not in linear:
                linear[name] = {}
                self.powers += (
                    Law(axis, k, stiffness, section.n)
                    for k, stiffness in section.stiffnesses.items()
                )
        self.linear: Compliances = linear
        #: Which forces strain each member at all; the values mean nothing.
        self.yielding = {name: dict(compliances) for name, compliances in linear.items()}
        for law in self.powers:
            self.yielding[law.axis.member.name][law.letter] = frame.field.one

    def linear_part(self, state: State) -> Deformation:
        """The strains of a state in the elastic members and the springs, and those imposed."""
        return Deformation(state, self.linear)

    def pairs(self, virtual: State, real: State) -> Iterator[tuple[Law, Piece, Piece]]:
        """Both states on each power-law stretch where the virtual force is not zero."""
        for law in self.powers:
            name = law.axis.member.name
            if name in virtual.members:
                pieces = virtual.pieces(name, law.letter), real.pieces(name, law.letter)
                for v, r in overlay(law.axis, *pieces):
                    if v[law.letter]:
                        law.require_plain(r[law.letter])
                        yield law, v, r

    @property
    def symbols(self) -> set[Expr]:
        """The symbols of the geometry and the laws, which are positive by their nature."""
        data = [
            *self.frame.structure.geometry(),
            *(v for law in self.powers for v in (law.stiffness, law.n)),
        ]
        return {s for value in data if isinstance(value, sympy.Expr) for s in value.free_symbols}
