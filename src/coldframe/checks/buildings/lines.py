"""The checks of a building's purlins, girts and headers, with their cleats and their bridging."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from math import tan
from typing import Literal

import numpy as np

from coldframe.actions.envelope import Surface
from coldframe.buildings.building import Building
from coldframe.buildings.layout import member_under
from coldframe.buildings.member_loads import WINDS, MemberLoads, member_combinations, on_rail, on_row
from coldframe.buildings.pieces.eaves import Arm
from coldframe.buildings.pieces.faces import breadth
from coldframe.buildings.rows import widest_gap
from coldframe.buildings.sizes import Lines
from coldframe.buildings.walls import Rail
from coldframe.checks.buildings.eaves_arms import arm_checks
from coldframe.checks.buildings.items import Item
from coldframe.checks.purlins.bridging import bridging_checks
from coldframe.checks.purlins.line import check_line
from coldframe.errors import InputError
from coldframe.joints.cleats.angle import LONGEST_ROW, UNDER_FLANGE, AngleCleat
from coldframe.joints.joint import GAP
from coldframe.purlins.analysis import LineForces
from coldframe.purlins.line import LEAST_SPAN, PurlinLine, PurlinLoad, Spread
from coldframe.purlins.restraint import held_section
from coldframe.sections.mesh import Floats
from coldframe.sections.section import Section
from coldframe.standards.protocol import Standard

ROOMY = LONGEST_ROW + 2 * UNDER_FLANGE  # mm: the depth that a frame's member is taken to have until it has a size
SAME_LOAD = 1e-5  # N/mm
LIGHTER = 0.8  # the most of another line's wind that one with less dead load may have, and go unchecked
SAMPLES = (np.arange(40) + 0.5) / 40  # of a span, where two members' loads are compared


@dataclass(frozen=True)
class Seating:
    """What a line's cleats are bolted to. A line that runs past the frames has the depth of their member."""

    supporting: Section | None
    passing: float | None = None
    slope: float = 0.0
    standoff: float = 0.0


@dataclass(frozen=True, eq=False)
class LineToCheck:
    place: str
    lines: Lines
    spans: tuple[float, ...]
    use: Literal["roof", "wall"]
    first_bay: int
    loads: MemberLoads
    seating: Seating
    gap: float  # to the next row, which its bridging spans
    arm: Arm | None = None  # of an eaves purlin's cleats

    @property
    def kind(self) -> Hashable:
        """All that its check depends on, besides its loads."""
        laps = self.lines.laps(range(self.first_bay, self.first_bay + len(self.spans)))
        return (
            tuple(round(span, 2) for span in self.spans),
            laps,
            self.seating,
            self.lines.bridging,
            self.arm and round(self.arm.beyond),
        )


def purlin_items(building: Building, standard: Standard) -> Iterator[Item]:
    lines = [own for roof in building.envelope.roofs for own in _rows(building, roof)]
    return checked(building, standard, lines)


def girt_items(building: Building, standard: Standard) -> Iterator[Item]:
    walls = [own for own in building.envelope.surfaces.values() if own.kind == "side wall"]
    lines = [own for wall in walls for own in (*_rows(building, wall), *_rails(building, wall))]
    return checked(building, standard, lines)


def end_girt_items(building: Building, standard: Standard) -> Iterator[Item]:
    gables = building.envelope.wall("front"), building.envelope.wall("back")
    return checked(building, standard, [own for gable in gables for own in _rails(building, gable)])


def frame_seating(building: Building, surface: Surface, depth: float) -> Seating:
    """For a line of that depth. A taper is taken at its shallower end."""
    standoff = max(building.depth_of(surface) - depth, 0.0)
    slope = tan(surface.pitch) if surface.kind == "roof" else 0.0
    if building.frame is None:
        return Seating(None, ROOMY, slope, standoff)
    member = building.frame.members[building.graph.numbers[member_under(building.envelope, surface)]]
    section = min(member.section_at(0), member.section_at(member.length), key=lambda own: own.depth)
    return Seating(section, section.depth, slope, standoff)


def _rows(building: Building, surface: Surface) -> Iterator[LineToCheck]:
    lines, rows = building.lines(surface), building.rows(surface)
    assert lines is not None
    seating = frame_seating(building, surface, lines.depth)
    gap = widest_gap(rows)
    for row in rows:
        for run in row.runs:
            spans, loads = building.bays.lengths[run.start : run.stop], on_row(building, row, run)
            beside = (own for own in rows if abs(own.number - row.number) == 1)
            bridged = set(run) <= {bay for own in beside for other in own.runs for bay in other}
            sizes = lines if bridged else replace(lines, bridging=0, end_bridging=None)
            use: Literal["roof", "wall"] = "roof" if surface.kind == "roof" else "wall"
            yield LineToCheck(row.place(run), sizes, spans, use, run.start, loads, seating, gap, row.arm(lines))


def _rails(building: Building, wall: Surface) -> Iterator[LineToCheck]:
    lines, walls = building.lines(wall), building.walls
    assert lines is not None
    for rail in (own for own in walls.girts if own.surface is wall):
        bridging = lines.bridging if lines.bridging and walls.is_bridged(rail) else 0
        sizes = replace(lines, bridging=bridging, end_bridging=None, end_section=None, bearing=None)
        yield simple_span(building, rail, sizes, on_rail(building, rail))


def simple_span(building: Building, rail: Rail, lines: Lines, loads: MemberLoads) -> LineToCheck:
    """One that is too short for beam theory is taken as longer. In a gable, its cleat reaches past a post's flange."""
    span = max(rail.length, LEAST_SPAN * lines.section.depth)
    if rail.surface.kind == "gable":
        post = building.posts.section if building.posts else None
        seating = Seating(post, standoff=max(breadth(post)) + GAP if post else 0.0)
    else:
        seating = frame_seating(building, rail.surface, lines.depth)
    if building.doors and building.doors.jamb and any("_jamb_" in name for name in rail.supports):
        sections = (own for own in (seating.supporting, building.doors.jamb) if own)
        seating = replace(
            seating, supporting=min(sections, key=lambda own: own.count * own.thickness * own.material.fu)
        )
    return LineToCheck(rail.name, lines, (span,), "wall", 0, loads, seating, lines.spacing)


def checked(building: Building, standard: Standard, lines: Sequence[LineToCheck]) -> Iterator[Item]:
    """The most heavily loaded come first. One that another stands for is not checked again."""
    sampled = {own: _sampled(own) for own in lines}
    alike: dict[LineToCheck, list[LineToCheck]] = {}
    for own in sorted(
        lines, key=lambda own: -round(float(np.abs(sampled[own]).sum()) * max(own.spans) ** 2 / len(own.spans), 0)
    ):
        leader = next((other for other in alike if _stands_for(other, own, sampled)), own)
        alike.setdefault(leader, []).append(own)
    for own, others in alike.items():
        item = Item(own.place, [other.place for other in others[1:]])
        item.add_wind([pressure for other in others for pressure in other.loads.pressures], building.out_of_scope)
        item.pressures = own.loads.pressures
        try:
            yield _check(item, own, building, standard)
        except InputError as error:
            yield item.cannot_be_made("Proportions of the line", f"The line cannot be made: {error.cause}.")


def _sampled(line: LineToCheck) -> Floats:
    """(loads, places): each load's force on a length."""
    starts = np.cumsum((0.0, *line.spans[:-1]))
    places = (starts[:, None] + np.outer(line.spans, SAMPLES)).ravel()
    found = np.zeros((len(line.loads.loads), len(places)))
    for row, load in enumerate(line.loads.loads):
        for own in load.spread:
            found[row] += own.inward * ((places >= own.start) & (places < own.end))
    return found


def _stands_for(one: LineToCheck, other: LineToCheck, sampled: dict[LineToCheck, Floats]) -> bool:
    """Whether the other's loads, or their mirror image, are the same as its own or are clearly less."""
    if one.kind != other.kind or [own.case for own in one.loads.loads] != [own.case for own in other.loads.loads]:
        return False
    if any(own.points != same.points for own, same in zip(one.loads.loads, other.loads.loads, strict=True)):
        return False
    images = [sampled[other]]
    if one.spans == one.spans[::-1] and not isinstance(one.lines.lap, tuple):
        images.append(sampled[other][:, ::-1])
    return any(_covers(one, sampled[one], image) for image in images)


def _covers(line: LineToCheck, greater: Floats, lesser: Floats) -> bool:
    """A load taken off one span of several can bend the next one more, so a difference in shape counts against it.

    So does less weight under the same uplift. A roof's inward wind may be near zero, so it is weighed with the rest.
    """
    if np.abs(lesser - greater).max(initial=0.0) < SAME_LOAD:
        return True
    kinds = np.array([load.case.kind for load in line.loads.loads])
    if line.use == "roof" and WINDS["pressure"] in (names := [load.case.name for load in line.loads.loads]):
        greater, lesser, inward = greater.copy(), lesser.copy(), names.index(WINDS["pressure"])
        for own in (greater, lesser):
            own[inward] = np.maximum(own[inward], 0.0) + own[kinds == "dead"].sum(axis=0)
    ratios = np.where(np.abs(greater) < SAME_LOAD, np.where(np.abs(lesser) < SAME_LOAD, 1.0, np.inf), 0.0)
    ratios += lesser / np.where(np.abs(greater) < SAME_LOAD, np.inf, greater)
    highest, lowest = ratios.max(axis=1), ratios.min(axis=1)
    if lowest.min() < 0 or not np.isfinite(highest).all():
        return False
    reach = highest + (highest - lowest) * (len(line.spans) > 1)
    lighter = (lowest[kinds == "dead"] < 1 - 1e-4).any()
    return bool((reach <= np.where((kinds == "wind") & lighter, LIGHTER, 1 + 1e-4)).all())


def _check(item: Item, own: LineToCheck, building: Building, standard: Standard) -> Item:
    line, loads = own.lines.line(own.spans, own.use, own.first_bay), own.loads.loads
    item.add_line(result := check_line(line, loads, member_combinations(building, loads), standard, own.place))
    if (state := result.states.get("ultimate")) is None:
        return item
    cases = [case.name for case in state.cases]
    if own.arm:
        _add_arms(item, own, own.arm, line, state.forces, standard, cases)
    elif line.bearing is None:
        _add_cleats(item, own, line, state.forces, standard, cases)
    if own.lines.bridge and any(line.bridging):
        cleat = AngleCleat(own.lines.cleat, own.lines.bolt, 2, own.lines.bridge.depth)
        item.add(bridging_checks(state.forces, own.lines.bridge, own.gap, cleat, standard), cases)
        item.add_fit("bridging", cleat.clashes(own.lines.bridge))
    return item


def _add_cleats(
    item: Item, own: LineToCheck, line: PurlinLine, forces: LineForces, standard: Standard, cases: Sequence[str]
) -> None:
    """Each is checked with the thinner of the line's sections."""
    section, seating = min(line.distinct, key=lambda own: own.thickness * own.material.fu), own.seating
    cleat, held = own.lines.cleat_for(section, seating.passing, seating.standoff), held_section(section)
    arm = max(abs(held.inward_arm), abs(held.outward_arm)) if seating.passing else 0.0
    checks = cleat.checks(
        standard, forces.reactions, section, seating.supporting, share=_shares(forces), slope=seating.slope, arm=arm
    )
    item.add(checks, cases)
    item.add_fit("cleat", cleat.clashes(section, seating.supporting))


def _add_arms(
    item: Item,
    own: LineToCheck,
    arm: Arm,
    line: PurlinLine,
    forces: LineForces,
    standard: Standard,
    cases: Sequence[str],
) -> None:
    """An arm's face is that of an angle. It has no tail, since it goes on the bolts of the frame's joint."""
    section = min(line.distinct, key=lambda own: own.thickness * own.material.fu)
    cleat = own.lines.cleat_for(section)
    checks = cleat.checks(standard, forces.reactions, section, None, share=_shares(forces))
    item.add(((name, check) for name, check in checks if "tail" not in name), cases)
    item.add(arm_checks(arm, standard, forces.reactions, own.seating.slope), cases)
    item.add_fit("cleat", cleat.clashes(section))


def _shares(forces: LineForces) -> Floats:
    """Of each reaction, the part that one web takes. Two lie together at a lap, and two meet where spans are simple."""
    mesh, line = forces.mesh, forces.mesh.line
    if line.continuous:
        return np.array([1.0, *[0.5 if line.laps else 1.0] * (len(line.spans) - 1), 1.0])
    firsts = np.searchsorted(mesh.nodes[mesh.supports], line.supports)
    greater = np.maximum.reduceat(np.abs(forces.nodal_reactions[:, mesh.supports]), firsts, axis=1)
    return np.asarray(np.minimum(greater / np.maximum(np.abs(forces.reactions), 1e-9), 1.0))


def with_point(load: PurlinLoad, inward: float, at: float, length: float) -> PurlinLoad:
    """A force that a cleat puts into the web, spread over that length."""
    return replace(load, spread=(*load.spread, Spread(round(inward / length, 6), at - length / 2, at + length / 2)))
