"""Rules out pairs of sections that would be far too weak with any joints, before any analysis of their own.

It goes by the same frame with the stiffest members and rigid joints. Softer joints or another ratio of stiffness move
moment between the column and the rafter, but the two must still carry most of its sum.
"""

from collections.abc import Callable, Mapping
from contextlib import suppress

import numpy as np

from coldframe.checks.frames.limit_states import limit_states
from coldframe.errors import InputError
from coldframe.frames.frame import End
from coldframe.frames.plane.response import Response
from coldframe.frames.plane.structure import Mechanism
from coldframe.model import Model
from coldframe.sections.mesh import Floats
from coldframe.sections.section import Section
from coldframe.sizing.members import MemberChoice
from coldframe.sizing.pairs import MAIN, Pair

ON_PLATES = 0.15  # of a member's length, at each end: where a bracket may carry the moment
OF_EACH, OF_BOTH = 0.6, 0.85  # of the moments with rigid joints, what a column or a rafter and their sum must resist


class LeastMoments:
    def __init__(self, stiff: Model) -> None:
        assert stiff.frame is not None
        self.standard, self.frame, self.needed = stiff.standard, stiff.frame, dict.fromkeys(MAIN, 0.0)
        self._response: Response | None = None
        with suppress(InputError, Mechanism):
            self._response = response = limit_states(stiff, stiff.frame)[0].response
            moments, stations = np.abs(response.actions.moment).max(axis=(0, 1)), response.loaded.stations
            for member, own in zip(stiff.frame.members, stations.members, strict=True):
                if member.part in MAIN:
                    from_ends = np.abs(stations.distance[own] / member.length - 0.5)
                    clear = moments[own][from_ends <= 0.5 - ON_PLATES].max(initial=0.0)
                    self.needed[member.part] = max(self.needed[member.part], float(clear))

    def may_suffice_at_yield(self, members: Mapping[str, MemberChoice]) -> bool:
        return not self._fall_short(members, lambda own: own.properties.elastic_x * own.material.fy)

    def may_suffice(self, pair: Pair) -> bool:
        """The eaves come first, since they need no buckling analysis of the sections."""
        if self._buckle_at_eaves(pair):
            return False
        return not self._fall_short(pair.members, lambda own: self.standard.strength(own).bending.value)

    def _fall_short(self, members: Mapping[str, MemberChoice], resistance: Callable[[Section], float]) -> bool:
        sections = [own for part in MAIN if isinstance(own := members[part].profile, Section)]
        if len(sections) < len(MAIN):
            return False
        has, needs = np.array(list(map(resistance, sections))), np.array(list(self.needed.values()))
        return bool((has < OF_EACH * needs).any() or has.sum() < OF_BOTH * needs.sum())

    def _buckle_at_eaves(self, pair: Pair) -> bool:
        """Beside the bolts of every bracket on offer. Braces and props can take a soft joint's whole moment."""
        propped = self.frame.braces or any(member.role == "prop" for member in self.frame.members)
        if propped or "eaves" not in pair.families or self._response is None:
            return False
        family, corners = pair.families["eaves"], (own for own in self.frame.corners if own.part == "eaves")
        for corner, geometry in zip(corners, pair.geometries["eaves"], strict=True):
            for side, end in enumerate(corner.ends):
                if most := family.most_beside(geometry, side):
                    moments = self._near(end, float(family.plates(geometry).offsets[:, side].max()))
                    opened, closed = (float((sign * moments).min(axis=2).max()) for sign in (1, -1))
                    if most.opening < OF_EACH * opened or most.closing < OF_EACH * closed:
                        return True
        return False

    def _near(self, end: End, reach: float) -> Floats:
        """(combinations, cases, places): the moments from one end of a member to the first station past `reach`."""
        assert self._response is not None
        stations, order = self._response.loaded.stations, 1 if end.at_start else -1
        own = stations.members[end.member]
        distances, moments = stations.distance[own][::order], self._response.actions.moment[..., own][..., ::order]
        return np.asarray(moments[..., : 1 + np.searchsorted(np.abs(distances - distances[0]), reach)])
