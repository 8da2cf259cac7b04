"""Forces, displacements and reactions from a frame's solved unknowns."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import inf

import numpy as np
from numpy.typing import NDArray

from coldframe.frames.frame import End
from coldframe.frames.graph import DeflectionPoint
from coldframe.frames.plane.beam import TRANSVERSE
from coldframe.frames.plane.imposed_rotations import ImposedRotations, kink_actions
from coldframe.frames.plane.loaded_frame import LoadedFrame
from coldframe.frames.plane.mesh import THETA, X, Y
from coldframe.frames.plane.products import times
from coldframe.sections.mesh import Floats
from coldframe.standards.protocol import Actions


@dataclass(frozen=True, eq=False, kw_only=True)
class Response:
    """Arrays start with the combinations and the cases. A case with no equilibrium is not `stable`, with no forces."""

    loaded: LoadedFrame
    fixed_end: Floats  # (combinations, 3, stations): the actions at factor 1, with every element's ends held fixed
    factor: Floats
    nodal: Floats  # (..., freedoms): the loads
    imposed: ImposedRotations
    second_order_level: float  # on the axial forces, as they act through the displacements; zero at first order
    displacements: Floats  # (..., unknowns)
    spring_stiffness: Floats  # (..., springs)
    stable: NDArray[np.bool_]

    def of_cases(self, cases: slice) -> "Response":
        slips, kinks = (None if own is None else own[:, cases] for own in (self.imposed.slips, self.imposed.kinks))
        return replace(
            self,
            factor=self.factor[:, cases],
            nodal=self.nodal[:, cases],
            imposed=ImposedRotations(slips, kinks),
            displacements=self.displacements[:, cases],
            spring_stiffness=self.spring_stiffness[:, cases],
            stable=self.stable[:, cases],
        )

    def _times(self, matrix: Floats) -> Floats:
        """`matrix` has a row for each result."""
        return times(self.displacements, matrix[:, : self.displacements.shape[2]].T)

    @cached_property
    def tensions(self) -> Floats:
        """(..., elements)."""
        return self._times(self.loaded.structure.tensions)

    @cached_property
    def actions(self) -> Actions:
        """At the stations. Shear is dM/ds, with s running clockwise round the frame."""
        loaded, shape = self.loaded, self.stable.shape
        actions = self._times(loaded.first_order_actions).reshape(*shape, 3, -1)
        actions += self.factor[..., None, None] * self.fixed_end[:, None]
        if self.second_order_level:
            tension = self.second_order_level * self.tensions[..., None, loaded.stations.element]
            actions[:, :, 1:] += tension * self._times(loaded.actions_per_tension).reshape(*shape, 2, -1)
        if self.imposed.kinks is not None:
            actions[:, :, 1:] += np.stack(kink_actions(loaded, self.imposed.kinks), -2) * self.stable[..., None, None]
        return Actions(actions[:, :, 0], actions[:, :, 1], actions[:, :, 2])

    def at_end(self, end: End) -> Actions:
        """At a bolt group's centre, with its shear as dM/dx away from the joint."""
        actions, station, sign = self.actions, self.loaded.stations.at_end(end), 1 if end.at_start else -1
        axial, shear, moment = (own[..., station].copy() for own in (actions.axial, actions.shear, actions.moment))
        return Actions(axial, sign * shear, moment)  # copies, so that a check does not keep every station alive

    @property
    def brace_forces(self) -> Floats:
        """(..., braces): tension."""
        return self.tensions[..., self.loaded.structure.is_brace]

    @property
    def spring_moments(self) -> Floats:
        """(..., springs)."""
        slips = 0.0 if self.imposed.slips is None else self.imposed.slips * self.stable[..., None]
        return self.spring_stiffness * (self._times(self.loaded.structure.spring_rotations) - slips)

    def node_displacement(self, name: str) -> Floats:
        """(..., 3): X, Y and θ."""
        return self._times(self.loaded.structure.node_motions[name])

    @cached_property
    def station_displacements(self) -> Floats:
        """(..., stations, 2): X and Y."""
        loaded = self.loaded
        members = loaded.structure.member[loaded.stations.element]
        cos, sin = np.array([member.direction for member in loaded.frame.members])[members].T
        along, across = self._times(loaded.along), self._times(loaded.across)
        return np.stack([cos * along - sin * across, sin * along + cos * across], axis=-1)

    def deflections(self, point: DeflectionPoint) -> Floats:
        """(..., places): down or to the right, at a node or at each station of a member."""
        axis, sign = (Y, -1) if point.direction == "vertical" else (X, 1)
        if (member := self.loaded.frame.graph.numbers.get(point.name)) is None:
            return sign * self.node_displacement(point.name)[..., axis, None]
        return sign * self.station_displacements[:, :, self.loaded.stations.members[member], axis]

    def deflection(self, point: DeflectionPoint) -> Floats:
        """The greatest of `deflections`, in either direction."""
        return greatest(self.deflections(point))

    @cached_property
    def reactions(self) -> dict[str, Floats]:
        """By support, (..., 3): on the frame, to the right, upward and anticlockwise."""
        structure = self.loaded.structure
        resisted = self._times(structure.element_stiffness) + times(self.spring_moments, structure.spring_rotations)
        if self.second_order_level:
            per_tension = self._times(structure.end_forces_per_tension.reshape(-1, structure.unknowns))
            geometric = self.second_order_level * np.repeat(self.tensions, 4, axis=2) * per_tension
            resisted += times(geometric, structure.motions[:, TRANSVERSE].reshape(geometric.shape[2], -1))
        reactions = {}
        for support in structure.frame.graph.supports:
            reaction = times(resisted - self.nodal, structure.node_motions[support.node.name].T)
            if support.stiffness < inf:
                reaction[..., THETA] = 0.0 - support.stiffness * self.node_displacement(support.node.name)[..., THETA]
            reactions[support.name] = reaction
        return reactions


def greatest(values: Floats) -> Floats:
    """Along the last axis, the value of greatest size, with its sign."""
    return np.take_along_axis(values, np.abs(values).argmax(axis=-1)[..., None], axis=-1)[..., 0]
