"""The main bay's members out of their plane, for many choices of joints at once.

One choice's buckling mode bounds the factor of every other choice with the same plates from above, by Rayleigh's
quotient. The bound is close, because their moments are alike. Brackets of other sizes buckle
differently, so for them it is only an estimate, and is given a margin.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

import numpy as np

from coldframe.calculation import Calculation, given
from coldframe.checks.frames.lateral.buckling import ANALYSIS, IN_BENDING, UNBUCKLED
from coldframe.checks.frames.lateral.frame_in_space import FrameInSpace
from coldframe.checks.frames.lateral.twist import at_stations
from coldframe.checks.frames.strength import imperfections
from coldframe.frames.frame import Member
from coldframe.frames.plane.stations import BESIDE
from coldframe.frames.space.assembly import Forces
from coldframe.frames.space.layout import Layout, layouts, with_brackets
from coldframe.frames.space.plane_forces import PlaneForces
from coldframe.kinds import STRESS
from coldframe.sections.mesh import Floats, Ints
from coldframe.sections.one_sided import one_sided
from coldframe.sections.section import Section
from coldframe.sizing.quick.reanalysis import MARGIN, Influence, Reanalysis, by_kink
from coldframe.standards.protocol import Actions, Twisting, Unbraced

SAMPLES = 13  # along a member
ON_STRESSES = 1.005  # the full check takes the shape of the moments at first order, and these are of second order
ON_TWIST = 0.99  # for the amplification of one choice, used for all
ON_OTHER_PLATES = 1.05  # on the buckling stresses


def twist(influence: Influence, rows: Ints, kinks: Floats) -> list[Floats]:
    """Of single channels."""
    layout = _main_bay(influence.reanalysis)
    if layout is None or not any(one_sided(own.section_at(0)) for own in layout.members):
        return []
    samples = _Samples(influence, rows, layout.members)
    actions = samples.actions(kinks)
    found = (_twist(influence, tied, kinks, samples, actions) for tied in _in_space(influence, layout).twisting)
    return [own.max(axis=1) for each in found for own in each]


def lateral_buckling(influence: Influence, rows: Ints, kinks: Floats) -> list[Floats]:
    """Each analysis is slow, so this stops at the first row that may pass. It leaves the later ones too low.

    The thickest plates go first, since what fails with them fails with all.
    """
    pair, layout = influence.reanalysis.pair, _main_bay(influence.reanalysis)
    if layout is None:
        return []
    sizes, highest, judged = pair.plate_sizes(rows), np.zeros(len(rows)), np.zeros(len(rows), dtype=bool)
    thicknesses = sizes[:, :, 0]

    def judge_with(row: int) -> None:
        """Those rows whose plates are no thicker."""
        own = np.flatnonzero((thicknesses <= thicknesses[row]).all(axis=1))
        own = np.append(row, own[own != row])
        flexible = with_brackets(layout, pair.candidate(rows[row]).frame(pair.frame))
        other_plates = (sizes[own] != sizes[row]).any(axis=(1, 2)) & (flexible != layout)
        actions = _Samples(influence, rows[own], layout.members).actions(kinks[own])
        tied, margin = _in_space(influence, flexible).buckling[0], np.where(other_plates, ON_OTHER_PLATES, ON_STRESSES)
        found = np.hstack(list(_buckling(influence, tied, kinks[own], actions, margin))).max(axis=1)
        highest[own], judged[own[~other_plates]] = np.maximum(highest[own], found), True

    judge_with(int(thicknesses.sum(axis=1).argmax()))
    while len(left := np.flatnonzero(highest <= MARGIN)) and not judged[left[0]]:
        judge_with(int(left[0]))
    return [highest]


def _main_bay(reanalysis: Reanalysis) -> Layout | None:
    """None where it has a taper or a box, or cannot move sideways."""
    layout = layouts(reanalysis.frame)[0]
    if "apex" in reanalysis.pair.families:  # the frame at hand has a rigid one in its place
        layout = replace(layout, corners=tuple(replace(own, passes_warping=False) for own in layout.corners))
    simple = all(isinstance(own.profile, Section) and not own.profile.closed for own in layout.members)
    return layout if simple and not all(own.restraint.is_full for own in layout.members) else None


@lru_cache(maxsize=8)
def _in_space(influence: Influence, layout: Layout) -> FrameInSpace:
    return FrameInSpace(influence.reanalysis.loaded, [influence.combination], [layout])


class _Samples:
    """Places along each member, between each row's own bolt groups."""

    def __init__(self, influence: Influence, rows: Ints, members: tuple[Member, ...]) -> None:
        self._response = influence.response
        graph, stations, self._between = influence.reanalysis.frame.graph, influence.stations, []
        for member in members:
            number, nodes = graph.numbers[member.name], np.array([*graph.nodes_on(member).values()])
            places = np.concatenate([np.linspace(0, member.length, SAMPLES), nodes - BESIDE, nodes + BESIDE])
            own, (low, high) = stations.members[number], influence.clear_span(number, rows)[..., None]
            position = np.interp(np.clip(places, low, high), stations.distance[own], np.arange(own.start, own.stop))
            before = np.minimum(position.astype(np.int64), own.stop - 2)
            self._between.append((before, position - before))

    def actions(self, kinks: Floats) -> list[Actions]:
        """For each member."""
        actions = self._response.actions
        each = (self.of(kinks @ by_kink(own[0])) for own in (actions.axial, actions.shear, actions.moment))
        return list(map(Actions, *each))

    def of(self, values: Floats) -> list[Floats]:
        """For each member, from (rows, stations)."""
        return [
            (1 - share) * np.take_along_axis(values, before, 1) + share * np.take_along_axis(values, before + 1, 1)
            for before, share in self._between
        ]


def _buckling(
    influence: Influence, tied: PlaneForces, kinks: Floats, actions: list[Actions], margin: Floats
) -> Iterator[Floats]:
    """Each member takes its stresses as in the full check, from factors that are no lower."""
    free = [pair for pair in zip(tied.assembly.layout.members, actions, strict=True) if not pair[0].restraint.is_full]
    forces = Forces(*(kinks @ own for own in _by_kink(tied, influence)))
    in_bending, in_compression = tied.assembly.bounds(forces)
    shapes = [member.section_at(0).properties for member, _ in free]
    bent = [np.abs(own.moment).max(axis=1) / shape.elastic_x for (_, own), shape in zip(free, shapes, strict=True)]
    squeezed = [-own.axial.min(axis=1) / shape.area for (_, own), shape in zip(free, shapes, strict=True)]
    bending = _stresses(in_bending, np.array(bent), tied.assembly.least_bending_stress, margin)
    lateral = _stresses(in_compression, np.array(squeezed), tied.assembly.least_axial_stress, margin)
    for (member, own), bending_stress, lateral_stress in zip(free, bending, lateral, strict=True):
        held, length = member.restraint, member.length
        unbraced = Unbraced(
            held.in_plane_length or length,
            held.lateral_length or length,
            held.bending_length or length,
            lateral_stress=None if held.lateral_length else lateral_stress,
            bending_stress=None if held.bending_length else bending_stress,
        )
        checks = influence.reanalysis.model.standard.member(member.section_at(0), own, unbraced)
        yield np.maximum(checks["bending"].utilisation, checks["bending_axial"].utilisation)


def _twist(
    influence: Influence, tied: PlaneForces, kinks: Floats, samples: _Samples, actions: list[Actions]
) -> Iterator[Floats]:
    model, cases = influence.reanalysis.model, Forces(*_by_kink(tied, influence))
    typical = Forces(*(kinks[len(kinks) // 2, None] @ own for own in vars(cases).values()))
    displacements, _ = tied.assembly.twisted(cases, imperfections(model)[1], typical)
    results = np.zeros((2, len(displacements), len(influence.stations.distance)))
    results[..., tied.station_numbers] = displacements @ at_stations(tied)[1:3]
    bimoments, lateral_moments = (samples.of(kinks @ own) for own in results)
    for member, own, B, M_y in zip(tied.assembly.layout.members, actions, bimoments, lateral_moments, strict=True):
        if one_sided(section := member.section_at(0)) and not member.restraint.is_full:
            yield ON_TWIST * model.standard.twisted(section, own, Twisting(B, M_y, 0.0, 0.0))["twist"].utilisation


def _by_kink(tied: PlaneForces, influence: Influence) -> list[Floats]:
    return [by_kink(own) for own in vars(tied(influence.response)).values()]


def _stresses(factors: Floats, stresses: Floats, uniform: float, margin: Floats) -> list[Calculation]:
    """One for each member, from (members, rows). The rule is the same in compression as in bending."""
    buckles, factors = (stresses.max(axis=0) > 1e-6) & (factors < np.inf), np.minimum(factors, UNBUCKLED)
    bounds = IN_BENDING(alpha_M=factors, f_M=stresses, f_0M=uniform, f_maxM=stresses.max(axis=0)).value
    bounds = margin * np.where(buckles, bounds, UNBUCKLED)
    return [given("f_cr", "Bound on the buckling stress", own[:, None], STRESS, ANALYSIS) for own in bounds]
