"""Exact worked solutions of plane structures.

Signs: x points right and y up; couples and rotations are positive anticlockwise; reactions act on
the structure. Walking a member from its start to its end, ``top`` and ``qn`` are on the left, and
a positive M stretches the right side. N is positive in tension, and T = dM/ds. Units are the
user's, and must be consistent.
"""

from statika.methods.conjugate import conjugate_beam
from statika.methods.force_method import solve
from statika.methods.influence import influence_line
from statika.methods.influence_line import InfluenceLine
from statika.methods.reciprocity import reciprocity
from statika.methods.solution import Solution
from statika.methods.stiffness_method import solve_numeric
from statika.methods.weights import elastic_weights
from statika.model.errors import MechanismError, ModelError
from statika.model.loads import Couple, Distributed, Force, Misfit, Settlement, Temperature
from statika.model.members import Arc, Bar, Beam
from statika.model.quantities import (
    ChordRotation,
    Displacement,
    Moment,
    Normal,
    Reaction,
    Rotation,
    Shear,
)
from statika.model.structure import Structure
from statika.model.supports import Fixed, Guided, Pinned, Roller, Spring, Support
from statika.sections.elastic import Elastic
from statika.show.explain import explain
from statika.show.explanation import Explanation
from statika.show.plot import plot
from statika.show.products import product_table

__all__ = [
    "Arc",
    "Bar",
    "Beam",
    "ChordRotation",
    "Couple",
    "Displacement",
    "Distributed",
    "Elastic",
    "Explanation",
    "Fixed",
    "Force",
    "Guided",
    "InfluenceLine",
    "MechanismError",
    "Misfit",
    "ModelError",
    "Moment",
    "Normal",
    "Pinned",
    "Reaction",
    "Roller",
    "Rotation",
    "Settlement",
    "Shear",
    "Solution",
    "Spring",
    "Structure",
    "Support",
    "Temperature",
    "conjugate_beam",
    "elastic_weights",
    "explain",
    "influence_line",
    "plot",
    "product_table",
    "reciprocity",
    "solve",
    "solve_numeric",
]
