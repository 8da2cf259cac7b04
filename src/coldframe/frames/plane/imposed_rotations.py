"""Rotations that are forced into a frame with no load: slip in its bolt groups, and kinks in its members.

A kink stands for bending beyond what the stiffness accounts for. Both are positive in the sense of a positive moment.
"""

from dataclasses import dataclass

import numpy as np

from coldframe.frames.plane.loaded_frame import LoadedFrame
from coldframe.frames.plane.products import times
from coldframe.frames.plane.structure import Structure
from coldframe.sections.mesh import Floats


@dataclass(frozen=True, eq=False)
class ImposedRotations:
    """Leading axes broadcast against those of combinations and cases."""

    slips: Floats | None = None  # (..., springs)
    kinks: Floats | None = None  # (..., elements, 2): at each element's start and end


def kink_loads(structure: Structure, kinks: Floats) -> Floats:
    """(..., freedoms): the loads that bend the frame as the kinks do."""
    start, end = _fixing_moments(structure, kinks)
    shear = (start - end) / structure.length
    on_ends = np.stack([0 * shear, shear, start, 0 * shear, -shear, -end], axis=-1)
    return times(on_ends.reshape(*kinks.shape[:-2], -1), structure.motions.reshape(-1, structure.motions.shape[2]))


def kink_actions(loaded: LoadedFrame, kinks: Floats) -> tuple[Floats, Floats]:
    """The shear and the moment at the stations, with every element's ends held fixed."""
    element = loaded.stations.element
    start, end = (moments[..., element] for moments in _fixing_moments(loaded.structure, kinks))
    return (end - start) / loaded.structure.length[element], start + (end - start) * loaded.share_of_element


def _fixing_moments(structure: Structure, kinks: Floats) -> tuple[Floats, Floats]:
    """The bending moments at the start and the end of each element, when neither end can turn."""
    stiffness, start, end = structure.EI / structure.length, kinks[..., 0], kinks[..., 1]
    return stiffness * (2 * end - 4 * start), stiffness * (2 * start - 4 * end)
