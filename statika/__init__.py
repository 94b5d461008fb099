"""Exact worked solutions of plane structures.

Signs: x points right and y up; couples and rotations are positive anticlockwise; reactions act on
the structure. Walking a member from its start to its end, ``top`` and ``qn`` are on the left, and
a positive M stretches the right side. N is positive in tension, and T = dM/ds. Units are the
user's, and must be consistent.
"""

from statika.algebra.variables import t
from statika.capacity.column import LayeredColumn
from statika.capacity.critical_section import critical_section
from statika.capacity.hypotheses import huber_mises, principal_stresses, tresca
from statika.capacity.sizing import required_size, sizing_cubic
from statika.capacity.stress_profile import StressProfile
from statika.methods.creep.entry import step_in_time
from statika.methods.creep.solution import TimeSolution
from statika.methods.force.solution import Solution
from statika.methods.influence.line import InfluenceLine
from statika.methods.influence.reciprocal import influence_line
from statika.methods.power.solution import PowerLawSolution
from statika.methods.reciprocity.works import reciprocity
from statika.methods.solve import solve, solve_numeric
from statika.methods.weights.chain import elastic_weights
from statika.methods.weights.conjugate import conjugate_beam
from statika.model.along import s, slope
from statika.model.errors import MechanismError, ModelError, ModelWarning
from statika.model.joints import Joint
from statika.model.loads import Couple, Distributed, Force, Misfit, Settlement, Temperature
from statika.model.members import Arc, Bar, Beam, Parabola
from statika.model.part import At
from statika.model.quantities import (
    Approach,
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
from statika.model.time import History
from statika.sections.elastic import Elastic
from statika.sections.materials import (
    Burgers,
    KelvinVoigt,
    Maxwell,
    Prony,
    ReinforcedConcrete,
    Standard,
    stieltjes,
)
from statika.sections.power_law import PowerLaw
from statika.sections.shape import Shape
from statika.sections.viscoelastic import Viscoelastic
from statika.show.explain import explain
from statika.show.explanation import Explanation
from statika.show.plot import plot
from statika.show.products import product_table

__all__ = [
    "Approach",
    "Arc",
    "At",
    "Bar",
    "Beam",
    "Burgers",
    "ChordRotation",
    "Couple",
    "Displacement",
    "Distributed",
    "Elastic",
    "Explanation",
    "Fixed",
    "Force",
    "Guided",
    "History",
    "InfluenceLine",
    "Joint",
    "KelvinVoigt",
    "LayeredColumn",
    "Maxwell",
    "MechanismError",
    "Misfit",
    "ModelError",
    "ModelWarning",
    "Moment",
    "Normal",
    "Parabola",
    "Pinned",
    "PowerLaw",
    "PowerLawSolution",
    "Prony",
    "Reaction",
    "ReinforcedConcrete",
    "Roller",
    "Rotation",
    "Settlement",
    "Shape",
    "Shear",
    "Solution",
    "Spring",
    "Standard",
    "StressProfile",
    "Structure",
    "Support",
    "Temperature",
    "TimeSolution",
    "Viscoelastic",
    "conjugate_beam",
    "critical_section",
    "elastic_weights",
    "explain",
    "huber_mises",
    "influence_line",
    "plot",
    "principal_stresses",
    "product_table",
    "reciprocity",
    "required_size",
    "s",
    "sizing_cubic",
    "slope",
    "solve",
    "solve_numeric",
    "step_in_time",
    "stieltjes",
    "t",
    "tresca",
]
