"""A frame made ready to solve: its stiffness, its loads and its stations, which all combinations share."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from coldframe.frames.frame import Frame
from coldframe.frames.loads import Load, applied_forces, self_weight
from coldframe.frames.plane.beam import TRANSVERSE, shape_functions, shape_slopes
from coldframe.frames.plane.equivalent_loads import EquivalentLoads, equivalent_loads
from coldframe.frames.plane.mesh import X
from coldframe.frames.plane.products import times
from coldframe.frames.plane.stations import place_stations
from coldframe.frames.plane.structure import build_structure
from coldframe.sections.mesh import Floats
from coldframe.sections.section import Section
from coldframe.standards.protocol import Combination, Standard


def factors_on(loads: Sequence[str], combinations: Sequence[Combination]) -> Floats:
    """(combinations, loads), from the loads' names."""
    factors = np.zeros((len(combinations), len(loads)))
    columns = {name: column for column, name in enumerate(loads)}
    for row, combination in zip(factors, combinations, strict=True):
        for name, factor in combination.factors.items():
            if name in columns:
                row[columns[name]] = factor
    return factors


class LoadedFrame:
    """Its matrices give something at every station from the unknowns, which run along their last axis."""

    def __init__(self, frame: Frame, standard: Standard, loads: Sequence[Load]) -> None:
        self.frame, self.names = frame, [load.case.name for load in loads]
        self.structure = structure = build_structure(frame, standard)
        self.applied = [applied_forces(frame.graph, frame.spacing, load) for load in loads]  # not the frame's weight
        weight = self_weight(frame)
        forces = [weight * load.self_weight + own for own, load in zip(self.applied, loads, strict=True)]
        self.stations = place_stations(structure, forces)
        self.loads = equivalent_loads(structure, self.stations, forces)
        element = self.stations.element
        self._x, self._length = self.stations.distance - structure.start[element], structure.length[element]
        self._motions = structure.motions[element, :, : structure.unknowns]

    def combined(self, combinations: Sequence[Combination]) -> EquivalentLoads:
        return self.loads.combined(self.factors(combinations))

    def factors(self, combinations: Sequence[Combination]) -> Floats:
        return factors_on(self.names, combinations)

    @cached_property
    def sway_force(self) -> Floats:
        """(freedoms,): a unit force to the right, shared between the main eaves."""
        return np.mean([self.structure.node_motions[node.name][X] for node in self.frame.graph.eaves], axis=0)

    @property
    def share_of_element(self) -> Floats:
        """How far along its element each station stands, from 0 to 1."""
        return self._x / self._length

    @cached_property
    def stations_by_section(self) -> dict[Section, list[int]]:
        found: dict[Section, list[int]] = {}
        for member, own in zip(self.frame.members, self.stations.members, strict=True):
            if isinstance(member.profile, Section):
                found.setdefault(member.profile, []).extend(range(own.start, own.stop))
                continue
            for station in range(own.start, own.stop):
                found.setdefault(member.section_at(self.stations.distance[station]), []).append(station)
        return found

    def kinks_of(self, curvature: Floats) -> Floats:
        """(..., elements, 2): a curvature at the stations, as kinks at the elements' ends."""
        return times(curvature, self._kinks_per_curvature).reshape(*curvature.shape[:-1], -1, 2)

    @cached_property
    def _kinks_per_curvature(self) -> Floats:
        """Each station stands for half the way to each of its neighbours."""
        steps = (np.diff(self.stations.distance[own]) for own in self.stations.members)
        lengths = np.concatenate([np.append(own, 0) + np.append(0, own) for own in steps]) / 2
        return lengths[:, None] * self.structure.kinks_at(self.stations.element, self.stations.distance)

    @cached_property
    def along(self) -> Floats:
        """(stations, unknowns): the displacement along the member."""
        start, end = self._motions[:, 0], self._motions[:, 3]
        return start + (end - start) * self.share_of_element[:, None]

    @cached_property
    def across(self) -> Floats:
        """(stations, unknowns): the displacement toward the member's outside."""
        shapes = shape_functions(self.share_of_element, self._length)
        return (shapes[:, None] @ self._motions[:, TRANSVERSE])[:, 0]

    @cached_property
    def first_order_actions(self) -> Floats:
        """(3 × stations, unknowns): axial force, shear and moment, by the statics of each element from its start."""
        axial, shear, moment = self.structure.end_forces[self.stations.element, :3].transpose(1, 0, 2)
        return np.concatenate([-axial, shear, shear * self._x[:, None] - moment])

    @cached_property
    def actions_per_tension(self) -> Floats:
        """(2 × stations, unknowns): what a unit tension adds to the shear and the moment, on the deflected axis."""
        shear, moment = self.structure.end_forces_per_tension[self.stations.element, :2].transpose(1, 0, 2)
        slope = (shape_slopes(self.share_of_element, self._length)[:, None] @ self._motions[:, TRANSVERSE])[:, 0]
        deflection = self.across - self._motions[:, 1]
        return np.concatenate([shear + slope, shear * self._x[:, None] - moment + deflection])
