"""The inside of one member: its forces from those at its start, and its shape from its strains."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from statika.methods.numeric.loading import Loading, gauss, resultants
from statika.methods.numeric.mesh import Array, cross, offset, tangent
from statika.model.outline import END_ROUNDING, Outline


@dataclass(frozen=True)
class Span:
    """A member that exerts ``force`` and ``moment`` on its start node, with its loads."""

    loading: Loading
    index: int
    force: complex
    moment: float

    @property
    def outline(self) -> Outline:
        """The member's axis."""
        return self.loading.mesh.outline(self.index)

    @property
    def breaks(self) -> list[float]:
        """The ends of the stretches on which the forces are smooth."""
        length = self.outline.length
        places = [s for s, _, _ in self.loading.concentrated.get(self.index, ())]
        for stretch in self.loading.stretches.get(self.index, ()):
            places += stretch.start, stretch.end
        breaks = [0.0]
        for s in sorted(places):
            if min(s - breaks[-1], length - s) > END_ROUNDING * length:
                breaks.append(s)
        return [*breaks, length]

    def forces(self, s: Any, side: str = "after") -> Array:
        """N, T and M at these distances, stacked."""
        outline, s = self.outline, np.asarray(s, dtype=float)
        force, moment = unloaded(outline, s, self.force, self.moment)
        here, slack = offset(outline, s), END_ROUNDING * outline.length
        for place, load, couple in self.loading.concentrated.get(self.index, ()):
            passed = s > place + (slack if side == "before" else -slack)
            passed = passed if 0 < place < outline.length else place == 0
            force = force - passed * load
            moment = moment + passed * (cross(here - offset(outline, place), load) - couple)
        for stretch in self.loading.stretches.get(self.index, ()):
            places, loads = resultants(outline, stretch, s)
            force = force - loads.sum(axis=-1)
            moment = moment + cross(here[..., None] - offset(outline, places), loads).sum(axis=-1)
        return components(outline, s, force, moment)

    def strains(self, upto: Any) -> tuple[Array, Array]:
        """Gauss points before each distance, and ε, γ and κ there times the points' weights."""
        points, weights = gauss(self.outline.curved)
        breaks = np.minimum(self.breaks, np.asarray(upto, dtype=float)[..., None])
        width = np.diff(breaks)[..., None]
        shape = (*breaks.shape[:-1], -1)
        s = (breaks[..., :-1, None] + width * points).reshape(shape)
        stretch, curvature = self.loading.imposed[self.index]
        laws = zip(self.loading.mesh.compliance[self.index], (stretch, 0, curvature), strict=True)
        strains = [f * c + imposed for f, (c, imposed) in zip(self.forces(s), laws, strict=True)]
        return s, np.array(strains) * (width * weights).reshape(shape)

    def deformation(self, s: Any) -> tuple[Array, Array]:
        """The displacement and the rotation at these distances, were the start clamped."""
        outline = self.outline
        places, (stretch, shear, turn) = self.strains(s)
        arms = np.asarray(offset(outline, np.asarray(s)))[..., None] - offset(outline, places)
        moves = (stretch - 1j * shear) * tangent(outline, places) + 1j * turn * arms
        return moves.sum(axis=-1), turn.sum(axis=-1)


def unloaded(outline: Outline, s: Array, force: complex, moment: float) -> tuple[Array, Array]:
    """The section force and moment along a member with no loads of its own."""
    return force + 0 * s, moment - cross(offset(outline, s), force)


def components(outline: Outline, s: Array, force: Array, moment: Array) -> Array:
    """N, T and M from a section force and moment."""
    local = force / tangent(outline, s)
    return np.array([local.real, -local.imag, moment])
