"""The service limit state of a frame: its deflections, with local buckling and with slip, against their limits."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from weakref import proxy

import numpy as np

from coldframe.calculation import Calculation, Comparison, Rule, Source, Values, given
from coldframe.checks.findings import LIMIT, Finding, finding
from coldframe.checks.frames.limit_state import ANALYSIS, FrameLimitState
from coldframe.frames.graph import spoken
from coldframe.frames.plane.imposed_rotations import ImposedRotations
from coldframe.frames.plane.loaded_frame import LoadedFrame
from coldframe.frames.plane.mesh import Y
from coldframe.frames.plane.response import Response
from coldframe.frames.plane.slip import slips
from coldframe.frames.plane.stations import Stations
from coldframe.kinds import LENGTH
from coldframe.model import Model
from coldframe.sections.mesh import Floats
from coldframe.standards.protocol import Combination

LIMITS = Source("the user's deflection limit")
DEFLECTION = "deflection"
SETTLED = 1e-5  # rad: the change in all the kinks together at which the effective stiffness has settled
MAX_PASSES = 20
_DEFLECTION = Rule("delta", "Deflection", "", LENGTH, ANALYSIS)


@dataclass(frozen=True, eq=False)
class ServiceMovements:
    combinations: list[str]
    stations: Stations
    upward: Floats  # (combinations, stations)


class Deflections(FrameLimitState):
    def __init__(
        self, model: Model, loaded: LoadedFrame, combinations: Sequence[Combination], governing_only: bool = False
    ) -> None:
        super().__init__(model, loaded, combinations, governing_only)
        self.can_slip = bool(loaded.structure.springs)
        if self.frame.deflection_limits:
            self.modes[DEFLECTION] = partial(Deflections._against_limits, proxy(self))

    def solve(self, factors: Floats, joint_stiffness: Values = 1.0) -> Response:
        return self._solve(factors, joint_stiffness, self.can_slip and self.model.options.bolt_slip)

    @cached_property
    def upright(self) -> Response:
        """With the bolts bearing from the start."""
        return self._solve(self.once, 1.0, False) if self.can_slip and self.model.options.bolt_slip else self.response

    @property
    def reported(self) -> Response:
        return self.upright

    @cached_property
    def slipped(self) -> Response | None:
        if not self.can_slip:
            return None
        return self.response if self.model.options.bolt_slip else self._solve(self.once, 1.0, True)

    @property
    def movements(self) -> ServiceMovements:
        return ServiceMovements(self.names, self.loaded.stations, self.response.station_displacements[:, 0, :, Y])

    def _solve(self, factors: Floats, joint_stiffness: Values, slipping: bool) -> Response:
        """Slip and lost stiffness both move the moments on which they depend, so they are found in passes."""

        def analysed(imposed: ImposedRotations) -> Response:
            return self.analysis.solve(factors, self.second_order, joint_stiffness=joint_stiffness, imposed=imposed)

        response = analysed(ImposedRotations())
        slip = (
            slips(self.loaded.structure, response.spring_moments / np.reshape(joint_stiffness, (-1, 1)))
            if slipping
            else None
        )
        response = response if slip is None else analysed(ImposedRotations(slip))
        kinks: Values = 0.0
        for _ in range(MAX_PASSES):
            before, kinks = kinks, self.loaded.kinks_of(self._extra_curvature(response.actions.moment))
            if np.abs(kinks - before).sum(axis=(-1, -2)).max() < SETTLED:
                break
            response = analysed(ImposedRotations(slip, kinks))
        return response

    def _extra_curvature(self, moments: Floats) -> Floats:
        """At the stations: what a section bends beyond M / E I, once its compressed walls have buckled."""
        curvature = np.zeros_like(moments)
        for section, stations in self.loaded.stations_by_section.items():
            effective = self.model.standard.service_second_moment(section, moments[..., stations]).value
            lost = 1 / effective - 1 / section.properties.ixx
            curvature[..., stations] = moments[..., stations] * np.maximum(lost, 0) / section.material.E
        return curvature

    def _against_limits(self, response: Response) -> Iterator[Finding]:
        for point in self.frame.graph.deflection_points:
            if limit := self.frame.deflection_limit(point):
                moved = Calculation(_DEFLECTION, np.abs(response.deflection(point)), {})
                source = self.frame.deflection_limits[point.direction].source or LIMITS
                allowed, title = given("delta_max", "Limit", limit, LENGTH, source), f"{point.direction} deflection"
                yield finding(point.name, DEFLECTION, Comparison(title.capitalize(), moved, allowed, source))

    def slip_warnings(self) -> Iterator[str]:
        """Where slip, which is not counted, would break a limit that is otherwise met."""
        if self.model.options.bolt_slip or DEFLECTION not in self.modes or not self.can_slip:
            return
        trial = self
        if self.governing_only:
            rows = sorted({int(found.utilisation.argmax()) for found in self.findings[DEFLECTION]})
            trial = Deflections(self.model, self.loaded, [self.combinations[row] for row in rows or [0]], True)
        assert trial.slipped is not None
        for bearing, slipped in zip(self.findings[DEFLECTION], trial._against_limits(trial.slipped), strict=True):
            row = int(slipped.utilisation.argmax())
            if bearing.utilisation.max() <= LIMIT < slipped.utilisation[row, 0]:
                moved, limit = slipped.comparison.demand.value[row, 0], slipped.comparison.capacity.value
                yield (
                    f"If the bolts slip in their holes, the {spoken(slipped.place)} moves {moved:.3g} mm under "
                    f"{trial.names[row]}, past its limit of {limit:.3g} mm. Give the bolts a tighter `hole`, or "
                    "count the slip with bolt_slip = true in [analysis]."
                )
