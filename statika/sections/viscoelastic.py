"""The linear viscoelastic section."""

from __future__ import annotations

from dataclasses import dataclass

from statika.algebra.sample import Expr
from statika.model.errors import ModelError
from statika.model.numbers import Number
from statika.model.part import Section
from statika.sections.materials import Material, check_geometry, section_constants


@dataclass(frozen=True, repr=False)
class Viscoelastic(Section):
    """A section of a creeping ``material``: κ = (creep ∗ dM)/J and ε = (creep ∗ dN)/F.

    What is left out is rigid.

    >>> import statika as st
    >>> section = st.Viscoelastic(st.Maxwell(E=100, viscosity=200), inertia=1)
    >>> beam = st.Structure(
    ...     {"A": (0, 0), "B": (3, 0)}, [st.Beam("A", "B", section)], [st.Fixed("A")]
    ... )
    >>> st.solve(beam, [st.Force("B", fy=-10)])[st.Displacement("B", "y")]
    -9*t/20 - 9/10
    """

    material: Material
    inertia: Number = None
    area: Number = None

    def __post_init__(self) -> None:
        if not isinstance(self.material, Material):
            raise ModelError.of("not_a_material", material=repr(self.material))
        check_geometry(self)

    @property
    def stiffnesses(self) -> dict[str, Expr]:
        """The operational stiffnesses E*(p)·J and E*(p)·F, by the letter of the force resisted."""
        return {
            k: self.material.operational * value for k, value in section_constants(self).items()
        }

    @property
    def creep_model(self) -> Material:
        return self.material

    @property
    def stretches(self) -> bool:
        return self.area is not None
