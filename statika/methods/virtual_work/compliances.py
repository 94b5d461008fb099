"""How much each member is strained by a unit of each internal force."""

from __future__ import annotations

from collections.abc import Mapping

from statika.algebra.sample import Expr
from statika.model import numbers
from statika.model.part import unknown_kind
from statika.sections.elastic import Elastic
from statika.sections.materials import section_constants
from statika.sections.power_law import PowerLaw
from statika.sections.viscoelastic import Viscoelastic
from statika.statics.frame import Frame
from statika.statics.varying import Along, along

#: Strain per unit of force, by member and letter. A member that has no section is missing.
Compliances = Mapping[str, Mapping[str, Along]]


def elastic_compliances(frame: Frame, operational: bool = False) -> Compliances:
    """1/EI, 1/EA and 1/GA of the elastic members; if ``operational``, the viscoelastic too."""
    laws: dict[int, dict[str, Expr]] = {}
    for section in frame.structure.sections:
        if not isinstance(section, Elastic | PowerLaw | Viscoelastic):
            raise unknown_kind(section)
        if section.is_linear or (operational and isinstance(section, Viscoelastic)):
            stiffnesses = section.stiffnesses.items()
            laws[id(section)] = {k: 1 / numbers.exact(v) for k, v in stiffnesses}
    return {
        name: {letter: along(axis, value, own) for letter, value in laws[id(own)].items()}
        for name, axis in frame.axes.items()
        if id(own := frame.structure.section_of(axis.member)) in laws
    }


def unit_compliances(frame: Frame) -> Compliances:
    """1/J and 1/F of the viscoelastic members: their compliances for a modulus of 1."""
    return {
        name: {k: along(axis, 1 / c, section) for k, c in section_constants(section).items()}
        for name, axis in frame.axes.items()
        if isinstance(section := frame.structure.section_of(axis.member), Viscoelastic)
    }
