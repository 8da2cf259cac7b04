"""The analysis of a frame under hundreds of combinations, each at its own level only.

Finding every combination's buckling modes would take most of the time, and most combinations are far from buckling.
Those converge to the same second-order solution without modes, so only the others have theirs found.
"""

import numpy as np

from coldframe.frames.plane.analysis import Analysis
from coldframe.frames.plane.products import times
from coldframe.sections.mesh import Floats

TRIAL_MODES = 18  # in which every combination's critical factor is estimated
NEAR_BUCKLING = 0.2  # of the critical load, in compression or in tension
NEAR_WORST = 0.97  # of the greatest estimate of 1 / α


class ManyCombinations(Analysis):
    """The lowest critical factor is exact. The others, above 5, are Rayleigh–Ritz estimates."""

    def _find_modes(self) -> None:
        tension, unknowns = self.first_order_tension, self.structure.unknowns
        least, greatest = self._estimates()
        needed = np.maximum(greatest, -least) > NEAR_BUCKLING
        self._rows = rows = np.flatnonzero(needed)
        self._inverse_factors, self._assumed_tension = np.zeros((len(tension), unknowns)), tension * needed[:, None]
        self._inverse_factors[rows], self._modes = self._buckling(tension[rows])
        self._greatest = np.where(needed, self._inverse_factors[:, -1], greatest)
        near_worst = ~needed & (greatest >= NEAR_WORST * greatest.max())
        self._greatest[near_worst] = np.linalg.eigvalsh(self._softening(tension[near_worst]))[:, -1]

    def _estimates(self) -> tuple[Floats, Floats]:
        """The extremes of 1 / α, in the lowest modes of the frame with every element under its greatest force."""
        envelope = -np.abs(self.first_order_tension).max(axis=0, keepdims=True)
        trial = self._buckling(envelope)[1][0, :, -TRIAL_MODES:]
        count = trial.shape[1]
        moved, forces = ((matrix @ trial).reshape(-1, 4, count) for matrix in (self._transverse, self._per_tension))
        per_tension = -(moved.transpose(0, 2, 1) @ forces).reshape(-1, count**2)
        values = np.linalg.eigvalsh((self.first_order_tension @ per_tension).reshape(-1, count, count)).astype(float)
        return values[:, 0], values[:, -1]

    def _in_modes(self, forces: Floats) -> Floats:
        amplitudes = times(forces, self.structure.flexibility_root.T)
        amplitudes[self._rows] = forces[self._rows] @ self._modes
        return amplitudes

    def _from_modes(self, amplitudes: Floats) -> Floats:
        displacements = times(amplitudes, self.structure.flexibility_root)
        displacements[self._rows] = amplitudes[self._rows] @ self._modes.transpose(0, 2, 1)
        return displacements
