"""First- and second-order elastic analysis of a frame, under many combinations and load levels at once.

Each combination's buckling modes are found once, from its first-order axial forces. In those modes the second-order
stiffness is diagonal at every level of load. A solution is then a few small matrix products, repeated until the axial
forces and the springs agree with the displacements.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from coldframe.calculation import Values
from coldframe.frames.plane.beam import TRANSVERSE
from coldframe.frames.plane.imposed_rotations import ImposedRotations, kink_loads
from coldframe.frames.plane.loaded_frame import LoadedFrame
from coldframe.frames.plane.products import times
from coldframe.frames.plane.response import Response
from coldframe.sections.mesh import Floats
from coldframe.standards.protocol import Combination

TOLERANCE = 1e-6  # on the last step, over the first solution
RUNAWAY = 100.0  # a step of this many times the first solution means that there is no equilibrium
MAX_ITERATIONS = 150
NOTHING_IMPOSED = ImposedRotations()


class Analysis:
    """Arrays in and out have the combinations on their first axis, and any number of cases on their second."""

    def __init__(self, loaded: LoadedFrame, combinations: Sequence[Combination]) -> None:
        """Raises Mechanism if the frame is one."""
        self.loaded, self.structure, self.loads = loaded, loaded.structure, loaded.combined(combinations)
        structure, unknowns, root = self.structure, self.structure.unknowns, self.structure.flexibility_root
        # One row for each transverse end displacement of each element.
        self._transverse = structure.motions[:, TRANSVERSE, :unknowns].reshape(-1, unknowns)
        self._per_tension = structure.end_forces_per_tension.reshape(-1, unknowns)
        self.first_order_tension = self.loads.nodal[:, :unknowns] @ (root.T @ (root @ structure.tensions.T))
        self._find_modes()

    def _find_modes(self) -> None:
        self._assumed_tension = self.first_order_tension
        self._inverse_factors, self._modes = self._buckling(self._assumed_tension)
        self._greatest = self._inverse_factors[:, -1]

    def _buckling(self, tension: Floats) -> tuple[Floats, Floats]:
        """(K + α K_G) φ = 0. With φ = Wᵀ ψ, the ψ are the eigenvectors of −W K_G Wᵀ, with eigenvalues 1 / α."""
        inverse_factors, shapes = np.linalg.eigh(self._softening(tension))
        return inverse_factors, self.structure.flexibility_root.T @ shapes

    def _softening(self, tension: Floats) -> Floats:
        """−W K_G Wᵀ, for each row of the elements' tensions."""
        root = self.structure.flexibility_root
        geometric_forces = np.repeat(tension, 4, axis=1)[:, :, None] * (self._per_tension @ root.T)
        return np.asarray(-root @ self._transverse.T @ geometric_forces)

    def _in_modes(self, forces: Floats) -> Floats:
        return forces @ self._modes

    def _from_modes(self, amplitudes: Floats) -> Floats:
        return amplitudes @ self._modes.transpose(0, 2, 1)

    @cached_property
    def critical_factors(self) -> Floats:
        """The factor on each combination at which the frame buckles in its plane; infinite if it never does."""
        return np.where(self._greatest > 1e-12, 1 / np.maximum(self._greatest, 1e-12), np.inf)

    def solve(
        self,
        factor: Floats,
        second_order: bool,
        *,
        sway: Values = 0.0,
        load_level: float = 1.0,
        joint_stiffness: Values = 1.0,
        imposed: ImposedRotations = NOTHING_IMPOSED,
    ) -> Response:
        """The response to `factor` times each combination. The other arrays broadcast against `factor`.

        `sway` is the columns' imperfection, as a slope to the right. It acts as that share of the weight, pushing
        sideways at the eaves. The frame is analysed at `load_level` times the load and the results are divided by it,
        which is how a standard's reduced stiffness or raised load acts. `joint_stiffness` scales every bolt group's.
        """
        structure, level = self.structure, factor * load_level
        nodal = self._nodal_loads(factor, sway, imposed)
        load = load_level * nodal[..., : structure.unknowns]
        stable = np.broadcast_to(level < self.critical_factors[:, None], load.shape[:2]).copy()
        springs = _Springs(self, stable.shape, joint_stiffness, load_level, imposed.slips)

        # The modes allow for these axial forces and for the initial springs. What differs from them is iterated.
        assumed_tension = second_order * level[..., None] * self._assumed_tension[:, None]
        modal_stiffness = 1 - second_order * level[..., None] * self._inverse_factors[:, None]
        modal_flexibility = 1 / np.where(stable[..., None], modal_stiffness, np.inf)
        amplitudes = self._in_modes(load + springs.slip_loads()) * modal_flexibility
        size = _squared(amplitudes)
        for _ in range(MAX_ITERATIONS):
            displacements = self._from_modes(amplitudes)
            corrected = load + springs.correction(displacements)
            if second_order:
                extra_tension = np.repeat(times(displacements, structure.tensions.T) - assumed_tension, 4, axis=2)
                extra_tension *= times(displacements, self._per_tension.T)
                corrected = corrected - times(extra_tension, self._transverse)
            step = self._in_modes(corrected) * modal_flexibility - amplitudes
            change = _squared(step)
            if (runaway := change > RUNAWAY**2 * size).any():
                stable &= ~runaway
                modal_flexibility = modal_flexibility * stable[..., None]
            amplitudes = (amplitudes + step) * stable[..., None]
            if (settled := (change <= TOLERANCE**2 * size) | ~stable).all():
                break
        stable &= settled
        return Response(
            loaded=self.loaded,
            fixed_end=self.loads.fixed_end,
            factor=factor * stable,
            nodal=nodal * stable[..., None],
            imposed=imposed,
            second_order_level=load_level * second_order,
            displacements=self._from_modes(amplitudes) * stable[..., None] / load_level,
            spring_stiffness=springs.stiffness,
            stable=stable,
        )

    def _nodal_loads(self, factor: Floats, sway: Values, imposed: ImposedRotations) -> Floats:
        notional = (sway * self.loads.weight[:, None])[..., None] * self.loaded.sway_force
        nodal = factor[..., None] * (self.loads.nodal[:, None] + notional)
        return nodal if imposed.kinks is None else nodal + kink_loads(self.structure, imposed.kinks)


class _Springs:
    """The bolt groups during one solution: their stiffness, and the loads that stand for its change and for slip."""

    def __init__(
        self, analysis: Analysis, shape: tuple[int, ...], scale: Values, load_level: float, slips: Floats | None
    ) -> None:
        structure = analysis.structure
        self.initial, self.rotations = structure.initial_springs, structure.spring_rotations[:, : structure.unknowns]
        self.scale, self.load_level, self.slips = scale, load_level, 0.0 if slips is None else load_level * slips
        self.stiffness = np.ones((*shape, 1)) * np.asarray(scale)[..., None] * self.initial
        self.softening = {i: own.secant for i, own in enumerate(structure.springs.values()) if own.secant}
        self.as_assumed = not self.softening and slips is None and bool(np.all(scale == 1.0))

    def slip_loads(self) -> Values:
        return 0.0 if self.as_assumed else (self.stiffness * self.slips) @ self.rotations

    def correction(self, displacements: Floats) -> Values:
        """A softening spring moves a quarter of the way to its secant at each step, so that it does not overshoot."""
        if self.as_assumed:
            return 0.0
        rotation = displacements @ self.rotations.T
        in_bearing = rotation - self.slips
        for i, secant in self.softening.items():
            moment = np.abs(self.stiffness[..., i] * in_bearing[..., i]) / self.load_level
            self.stiffness[..., i] = self.stiffness[..., i] ** 0.75 * (self.scale * secant(moment)) ** 0.25
        return (self.initial * rotation - self.stiffness * in_bearing) @ self.rotations


def _squared(vectors: Floats) -> Floats:
    return np.einsum("ckn,ckn->ck", vectors, vectors)
