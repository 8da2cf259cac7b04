"""A thin box racks as it buckles sideways, and so reaches a fraction of the moment that beam theory gives it.

The cell's racking is a spring in series with its torsion. Its moment levels off in long members, and that level is
found from one finite strip analysis. In short ones the walls' own bending raises it.
"""

from functools import lru_cache
from math import pi, sqrt

import numpy as np

from coldframe.buckling.signature import signature
from coldframe.calculation import Calculation, Rule, Source, Values, given
from coldframe.kinds import INERTIA, LENGTH, MOMENT, STRESS
from coldframe.sections.section import Section
from coldframe.sections.taper import between_neighbours

SOURCE = Source("finite strip analysis", "racking of a closed cell")
LONG = 40  # depths: the length at which the level is found

# The lever D / 4 is under the least that the warping of a racking rectangle gives, which is D / √12.
_RACKING = Rule(
    "M_r", "Buckling moment by racking of the cell", "sqrt(M_r0**2 + (pi**2 * E * I_y / l**2 * D / 4) ** 2)", MOMENT,
    SOURCE, (), M_r0=MOMENT, E=STRESS, I_y=INERTIA, l=LENGTH, D=LENGTH,
)  # fmt: skip
_TOGETHER = Rule(
    "M_cre", "Lateral buckling moment, with racking", "M_rigid * M_r / sqrt(M_rigid**2 + M_r**2)", MOMENT, SOURCE
)  # fmt: skip


def with_racking(rigid: Calculation, box: Section, length: Values) -> Calculation:
    """`rigid` is the moment of beam theory. A moment gradient raises that one only."""
    M_r0 = given("M_r0", "Buckling moment by racking, in a long member", _level(box), MOMENT, SOURCE)
    return _TOGETHER(M_rigid=rigid, M_r=_racking(box, M_r0, length))


def _racking(box: Section, M_r0: "float | Calculation", length: Values) -> Calculation:
    return _RACKING(M_r0=M_r0, E=box.material.E, I_y=box.drawn.iyy, l=length, D=box.depth)


@lru_cache(maxsize=2048)
def _level(box: Section) -> float:
    if box.neighbours:
        return between_neighbours(box, *map(_level, box.neighbours))
    p, steel, length = box.drawn, box.material, LONG * box.depth
    strips = float(signature(box, moment=1.0).load_factors_at(np.array([length]))[0]) * p.ixx / box.single.ixx
    euler = pi**2 * steel.E / length**2
    rigid = sqrt(euler * (p.iyy - p.ixy**2 / p.ixx) * (steel.G * p.j + euler * p.cw))
    racking_squared = strips**2 / max(1 - (strips / rigid) ** 2, 1e-4)
    return sqrt(max(racking_squared - _racking(box, 0.0, length).value ** 2, 0.0))
