"""What the other parts ask of the frames' own webs and flanges: web crippling, and the ends of the fly braces."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from math import pi, sqrt

import numpy as np

from coldframe.actions.envelope import Surface
from coldframe.buildings.building import Building
from coldframe.buildings.layout import member_under
from coldframe.buildings.pieces.eaves import flange_width
from coldframe.buildings.pieces.fly_braces import longest_pushed, rise
from coldframe.calculation import MECHANICS, UNITY, Comparison, Rule, given
from coldframe.checks.buildings.building_frames import CheckedFrames
from coldframe.checks.buildings.items import Item
from coldframe.checks.findings import Check
from coldframe.frames.frame import Frame, Member, Strap
from coldframe.frames.loads import applied_forces
from coldframe.joints.cleats.angle import EDGE, against, in_ply
from coldframe.joints.pins.bolted_end import Checks
from coldframe.kinds import ANGLE, AREA, FORCE, LENGTH, MOMENT, NUMBER
from coldframe.sections.mesh import Floats
from coldframe.sections.section import Section
from coldframe.standards.crippling.bearing import Bearing
from coldframe.standards.flat_plates import buckling_stress, design_yield
from coldframe.standards.members import ANALYSIS
from coldframe.standards.protocol import Ply, Standard

LOAD_LENGTH = 100.0  # mm, of the flange that a typed point load presses on
# A strap of width w that must push has a flange of w/2 on each edge. Its bolts in the web stand w/8 from its centroid.
AS_CHANNEL = Rule(
    "u", "Compression and bending in the folded strap", "F / (A * f_c) + 1.8 * F / (A * f_yd)", NUMBER, MECHANICS,
    F=FORCE, A=AREA,
)  # fmt: skip
GYRATION = 0.12  # of w: the radius of a strut that buckles when that channel twists, by its stiffness in warping alone
ON_ROW = Rule("M", "Moment from the fly brace", "F * cos(theta) * h", MOMENT, MECHANICS, F=FORCE, theta=ANGLE, h=LENGTH)


def crippling_items(
    building: Building, standard: Standard, frames: Sequence[CheckedFrames], lines: Mapping[str, Item]
) -> Iterator[Item]:
    """Under purlins and girts that rest on a flange, and under typed point loads. A cleat bears on no web.

    The greatest force on a member is taken with its greatest moment, in whichever frame and combination each is.
    """
    frame = building.frame
    assert frame is not None
    for member in frame.members:
        for name, length, force, combination in (*_from_rows(building, member, lines), *_from_points(building, member)):
            item, moment = Item(f"{member.name}_{name}"), np.array([[_greatest_moment(member, frames)]])
            section = min(member.section_at(0), member.section_at(member.length), key=lambda own: -own.depth)
            item.add(_crippling(section, Bearing(length), np.array([[force]]), moment, standard), [combination])
            yield item


def _crippling(section: Section, bearing: Bearing, force: Floats, moment: Floats, standard: Standard) -> Checks:
    P = given("P", "Force that bears on the flange", force, FORCE, ANALYSIS)
    yield "crippling", against("Web crippling", P, standard.web_crippling(section, bearing))
    yield "bending_crippling", standard.crippling_with_bending(section, bearing, force, moment)


def _carried_by(building: Building, member: Member) -> list[Surface]:
    surfaces = (own for own in building.envelope.surfaces.values() if own.kind != "gable")
    return [own for own in surfaces if member_under(building.envelope, own) == member.name]


def _from_rows(
    building: Building, member: Member, items: Mapping[str, Item]
) -> Iterator[tuple[str, float, float, str]]:
    for surface in _carried_by(building, member):
        if (lines := building.lines(surface)) is None or lines.bearing is None:
            continue
        results = (items[row.place(run)].line for row in building.rows(surface) for run in row.runs)
        states = [own.states["ultimate"] for own in results if own and "ultimate" in own.states]
        if state := max(states, key=lambda own: float(own.forces.reactions.max()), default=None):
            each, flange = state.forces.reactions.max(axis=1), flange_width(lines.section)
            yield "under_rows", flange, max(float(each.max()), 0.0), state.cases[int(each.argmax())].name


def _from_points(building: Building, member: Member) -> Iterator[tuple[str, float, float, str]]:
    """Loads at one place add up. Whichever way each acts, it is taken to press on a flange."""
    at_places: dict[float, dict[str, float]] = {}
    for name, load in building.typed_loads.items():
        for force in applied_forces(building.graph, None, replace(load, lines=(), pressures=())):
            if building.graph.axes[force.member].name == member.name:
                own = at_places.setdefault(round(force.start / LOAD_LENGTH), {})
                across = force.force[0] * member.direction[1] - force.force[1] * member.direction[0]
                own[name] = own.get(name, 0.0) + across
    forces = (
        (abs(sum(each.factors.get(name, 0.0) * force for name, force in own.items())), each.name)
        for own in at_places.values()
        for each in building.combinations
        if each.limit_state == "ultimate"
    )
    greatest, combination = max(forces, key=lambda own: own[0], default=(0.0, ""))
    if greatest > 1e-6:
        yield "under_loads", LOAD_LENGTH, greatest, combination


def _named(frames: Sequence[CheckedFrames], wanted: str) -> Iterator[tuple[CheckedFrames, Check]]:
    return ((own, check) for own in frames for check in own.verdict.checks if check.id == wanted and check.found)


def _greatest_moment(member: Member, frames: Sequence[CheckedFrames]) -> float:
    found = (check.found for _, check in _named(frames, f"{member.name}.bending") if check.found)
    moments = (np.abs(own.comparison.demand.value)[..., own.part or slice(None)] for own in found)
    return max((float(np.nanmax(own)) for own in moments), default=0.0)


def fly_brace_items(building: Building, standard: Standard, frames: Sequence[CheckedFrames]) -> Iterator[Item]:
    """The frames check each strap in tension. These are its ends, the row that holds it, and one that must push."""
    frame = building.frame
    assert frame is not None
    for member in frame.members if frame.fly_brace else ():
        forces = [(own, check) for own, check in _named(frames, f"{member.name}.fly_brace") if check.demand]
        for surface in _carried_by(building, member) if forces else ():
            rows = [row for row in building.rows(surface) if row.fly_braced]
            pushed = [
                (own, c) for own, c in forces if any(r.reaches(n - 1) == 1 for r in rows for n in own.group.numbers)
            ]
            item = Item(f"{surface.name}_fly_braces")
            for among, pushes in ((forces, False), (pushed, True)) if rows else ():
                if check := max((own for _, own in among), key=lambda own: own.demand or 0.0, default=None):
                    checks = fly_brace_checks(building, frame, surface, standard, check.demand or 0.0, pushes)
                    item.add(checks, [check.combination])
            yield item


def fly_brace_checks(
    building: Building, frame: Frame, surface: Surface, standard: Standard, force: float, pushes: bool
) -> Checks:
    """`force` is along the brace. One that `pushes` has a row on one side only, and is folded to a channel.

    A brace that is drawn flatter takes less force, so the force at the given angle is taken with the greatest length.
    """
    brace, lines = frame.fly_brace, building.lines(surface)
    assert brace is not None and lines is not None
    member = frame.members[frame.graph.numbers[member_under(building.envelope, surface)]]
    section = max(member.section_at(0), member.section_at(member.length), key=lambda own: own.depth)
    F, row = given("F", "Force along the fly brace", np.array([[force]]), FORCE, ANALYSIS), lines.section
    if pushes:
        if brace.strap:
            yield from _as_channel(brace.strap, F.value, longest_pushed(building, frame, surface), standard)
        return
    strength, h = standard.strength(row), rise(building, frame, surface)
    weaker = min(strength.bending, strength.reversed_bending, key=lambda own: own.value)
    yield "row_bending", against("Bending of the row under a fly brace", ON_ROW(F=F, theta=brace.angle, h=h), weaker)
    for name, own in (("row", row), ("flange", section)) if brace.strap else ():
        assert brace.strap is not None
        bolt = brace.strap.bolt
        bearing = in_ply(standard, bolt, Ply(own.thickness, own.material, "outside"), EDGE * bolt.diameter)
        yield f"{name}_bearing", against(f"Bearing of a fly brace's bolt in the {name}", F, bearing)


def _as_channel(strap: Strap, force: Floats, length: float, standard: Standard) -> Checks:
    """It is given the length of a flat strip that buckles at the same stress, as a whole or in its flanges."""
    width, t, steel = strap.width, strap.thickness, strap.material
    whole, in_flanges = length * t / (sqrt(12) * GYRATION * width), pi * width / 2 * sqrt(steel.E / (12 * steel.G))
    ply = Ply(t, steel, "outside")
    f_c, f_yd = buckling_stress(ply, standard, max(whole, in_flanges)), design_yield(ply, standard)
    use = AS_CHANNEL(F=force, A=2 * width * t, f_c=f_c, f_yd=f_yd)
    yield "compression", Comparison("Fly brace on one side, in compression", use, UNITY, MECHANICS)
