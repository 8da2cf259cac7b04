"""A frame's elevation, its loads and its diagrams, each as an SVG string."""

from collections import defaultdict
from itertools import pairwise
from math import asin, degrees, dist, hypot, inf, tan
from typing import Literal

import numpy as np

from coldframe.checks.verdicts import CombinationResult
from coldframe.frames.frame import Connection, Frame, Member
from coldframe.frames.graph import Axis, Graph
from coldframe.frames.loads import MemberForce
from coldframe.joints.fit.parts import cut
from coldframe.joints.joint import BoltedJoint
from coldframe.kinds import FORCE, LENGTH, MOMENT
from coldframe.report.document.quantities import figures, number, show, unit
from coldframe.report.document.sheet import BLUE, GREY, INK, PALE_BLUE, PALE_RED, PLATE, RED, STEEL, Sheet, size_text
from coldframe.sections.mesh import Floats
from coldframe.sections.section import Section
from coldframe.sections.trade_names import paired_name

Action = Literal["moment", "shear", "axial"]
ACTIONS: dict[Action, str] = {"moment": "Bending moment", "shear": "Shear force", "axial": "Axial force"}
LONGEST_LABEL = 28  # letters, of a member's name
REACH = 24  # pixels, of a diagram's greatest ordinate


def elevation(frame: Frame, system: str = "si", width: float = 520, height: float = 230) -> str:
    """Members at their true depth, with plates, bolts, restraints and the main dimensions."""
    graph = frame.graph
    sheet = _sheet(graph, width, height)
    for brace in frame.braces:
        start, end = (np.array(node.point) for node in brace.nodes)
        half = np.array(brace.direction)[::-1] * [-1, 1] * brace.section.depth / 2
        sheet.shape([start + half, end + half, end - half, start - half], STEEL, width=0.6)
    for index in reversed(range(len(frame.members))):  # so that a member lies over those that are pinned to it
        _member(sheet, frame, index)
    for connection in frame.connections:
        _joint(sheet, frame, connection)
    for _, node in graph.pinned_ends:
        sheet.dot(node.point, 3.2, "#ffffff", INK)
    _bases(sheet, graph)
    _dimensions(sheet, frame, system)
    for member in {member.part: member for member in reversed(frame.members)}.values():
        _label(sheet, member, system)
    return sheet.svg("Elevation of the frame")


def _dimensions(sheet: Sheet, frame: Frame, system: str) -> None:
    """Each bay, the left eaves and the highest point."""

    def length(value: float) -> str:
        name, size = unit("span", system)
        return f"{figures((round(value) if system == 'si' else value) / size, 5 if system == 'si' else 4)} {name}"

    bases = sorted(support.node.point[0] for support in frame.graph.supports)
    for left, right in pairwise(bases):
        sheet.dimension((left, 0), (right, 0), length(right - left), -22)
    clear = 16 + sheet.scale * max(section.depth for section in frame.sections) / 2
    for point, x, side in ((frame.graph.eaves[0].point, bases[0], 1), (_highest(frame.graph), bases[-1], -1)):
        sheet.dimension((x, 0), (x, point[1]), length(point[1]), side * clear)
        sheet.line([point, (x, point[1])], GREY, 0.4, "2 3")


def _label(sheet: Sheet, member: Member, system: str) -> None:
    sections = [member.profile] if isinstance(member.profile, Section) else member.profile.sections
    names = " to ".join(dict.fromkeys(paired_name(section, system) for section in sections))
    if len(names) > LONGEST_LABEL and len(sections) > 1:
        depths = dict.fromkeys(size_text(section.depth, system) for section in sections)
        names = f"{' to '.join(depths)} {unit(LENGTH, system)[0]} deep"
    label = names if len(names) <= LONGEST_LABEL else f"{names[: LONGEST_LABEL - 1]}…"
    side = 1 if member.role == "rafter" else -1
    if member.role == "rafter":
        label += f", pitch {degrees(asin(abs(member.direction[1]))):.3g}°"
    gap = side * (max(section.depth for section in sections) / 2 + 5 / sheet.scale)
    start, end = (0, 1) if member.role == "rafter" else (0.2, 1) if member.mirrored else (0, 0.8)  # under a knee brace
    sheet.label_along(_off(member, start * member.length, gap), _off(member, end * member.length, gap), label, side)


def load_diagram(
    graph: Graph,
    forces: list[MemberForce],
    system: str = "si",
    width: float = 215,
    bare: bool = False,
    least_point: float = 0.0,
) -> str:
    """Line loads are summed where they overlap, and are per length of member.

    If `bare`, units and couples are left out. So is any point force under the share `least_point` of the greatest.
    """
    sheet, size_of_unit = _skeleton(graph, width), unit("line_load", system)[1]
    stretches: list[tuple[Axis, float, float, Floats]] = []
    for index, axis in enumerate(graph.axes):
        lines = [force for force in forces if force.member == index and not force.is_point]
        for low, high in pairwise(sorted({end for force in lines for end in (force.start, force.end)})):
            covering = [force for force in lines if force.start <= low and high <= force.end]
            ends = sum((np.array([force.at(low), force.at(high)]) for force in covering), np.zeros((2, 2)))
            if stretches and stretches[-1][0] is axis and stretches[-1][2] == low:  # join those of one even load
                low = stretches.pop()[1] if np.allclose([*stretches[-1][3], ends[1]], ends[0], atol=0) else low
            stretches += [(axis, low, high, ends)] if ends.any() else []
    greatest = max((np.hypot(*ends.T).max() for *_, ends in stretches), default=0)
    for axis, low, high, ends in sorted(stretches, key=lambda own: own[1] - own[2]):  # the longest is labelled first
        far = []
        for share in np.linspace(0, 1, 1 + max(2, round((high - low) * sheet.scale / 13))):
            at, force = low + share * (high - low), ends[0] + share * (ends[1] - ends[0])
            if (size := hypot(*force)) > 1e-6 * greatest:
                far.append(_push(sheet, axis, at, force, 7 + 11 * size / greatest, BLUE))
        sheet.line(far, BLUE, 0.6)
        sizes = dict.fromkeys(
            number(hypot(*force) / size_of_unit) if bare else show(hypot(*force), "line_load", system)
            for force in ends[np.argsort([axis.point(low)[0], axis.point(high)[0]])]
        )
        sheet.label_along(far[0], far[-1], " to ".join(sizes), colour=BLUE, crowd=False)
    points: dict[tuple[int, float], Floats] = defaultdict(lambda: np.zeros(3))
    for force in forces:
        if force.is_point:
            points[force.member, force.start] += (*force.force, force.couple)
    least = least_point * max((hypot(*own[:2]) for own in points.values()), default=0.0)
    for (index, at), (X, Y, couple) in points.items():
        point = graph.axes[index].point(at)
        if hypot(X, Y) > least:
            far_end = _push(
                sheet, graph.axes[index], at, np.array([X, Y]), (30 if bare else 38) if stretches else 24, RED
            )
            away = np.subtract(far_end, point)
            text = number(hypot(X, Y) / unit(FORCE, system)[1], 2) if bare else show(hypot(X, Y), FORCE, system)
            sheet.text(far_end, text, away / hypot(*away), RED, backed=True)
        if couple and not bare:
            _couple(sheet, point, couple, system)
    return sheet.svg("Loads on the frame")


def _couple(sheet: Sheet, point: tuple[float, float], anticlockwise: float, system: str) -> None:
    angles = np.linspace(-0.75 * np.pi, 0.75 * np.pi, 16) * np.sign(anticlockwise)
    arc = [sheet.shifted(point, (np.cos(angle), np.sin(angle)), 9) for angle in angles]
    sheet.line(arc[:-1], RED, 0.7)
    sheet.arrow(arc[-3], arc[-1], RED, 0.7, 4)
    sheet.text(sheet.shifted(point, (1, 0), 9), show(abs(anticlockwise), MOMENT, system), (1, 0), RED, crowd=False)


def force_diagram(
    frame: Frame, result: CombinationResult, action: Action, system: str = "si", width: float = 215
) -> str:
    """Positive values are blue and drawn inside the frame, which puts a moment on its tension side."""
    sheet, size = _sheet(frame.graph, width, 0.6 * width), unit(MOMENT if action == "moment" else FORCE, system)[1]
    drawn = [(member, result.members[member.name]) for member in frame.members if member.name in result.members]
    peak = max((np.abs(getattr(diagram, action)).max() for _, diagram in drawn), default=0)
    scale = (REACH if action == "moment" else 0.6 * REACH) / sheet.scale / peak if peak > 1e-6 else 0
    labels = []
    for member, diagram in drawn:
        values, distance = getattr(diagram, action), diagram.distance
        crossings = np.flatnonzero(values[:-1] * values[1:] < 0)
        zeros = distance[crossings] + np.diff(distance)[crossings] / (1 - values[crossings + 1] / values[crossings])
        at, ordinates = np.insert(distance, crossings + 1, zeros), np.insert(values, crossings + 1, 0)
        for part, fill, colour in ((ordinates.clip(0), PALE_BLUE, BLUE), (ordinates.clip(None, 0), PALE_RED, RED)):
            if part.any():
                edge = [_off(member, s, -value * scale) for s, value in zip(at, part, strict=True)]
                sheet.shape([member.point(at[0]), *edge, member.point(at[-1])], fill, colour, 0.7, 0.85)
        for i in {0, len(values) - 1, int(values.argmax()), int(values.argmin())}:
            labels.append((values[i], member, distance[i]))
    _axes(sheet, frame.graph, INK)
    _leave_room_above(sheet, frame.graph)
    written: set[tuple[str, str]] = set()
    for value, member, where in sorted(labels, key=lambda label: -round(abs(label[0]), 3)):
        text = number(value / size).replace("-", "−")
        if abs(value) > 0.02 * peak and scale and (member.name, text) not in written:
            written.add((member.name, text))
            _write_value(sheet, frame, member, where, value * scale, text)
    return sheet.svg(f"Diagram of {action}")


def deflected_shape(frame: Frame, result: CombinationResult, system: str = "si", width: float = 215) -> str:
    """Magnified, with the apex deflection and the eaves sway written in."""
    sheet = _skeleton(frame.graph, width, GREY)
    _leave_room_above(sheet, frame.graph)
    drawn = [(member, result.members[member.name]) for member in frame.members if member.name in result.members]
    if drawn and result.apex_deflection is not None and result.eaves_sway is not None:
        greatest = max(np.hypot(*diagram.displacement.T).max() for _, diagram in drawn)
        scale = 0.6 * REACH / sheet.scale / max(greatest, 1e-6)
        tips: dict[str, list[Floats]] = defaultdict(list)
        for member, diagram in drawn:
            shape = np.array([member.point(at) for at in diagram.distance]) + scale * diagram.displacement
            sheet.line(shape, BLUE, 1.5)
            tips[member.start_node.name].append(shape[0])
            tips[member.end_node.name].append(shape[-1])
        for first, *others in tips.values():  # across the joints' plates
            for other in others:
                sheet.line([first, other], BLUE, 1.5)
        down, sway = round(result.apex_deflection, 4), round(result.eaves_sway, 4)
        vertical = f"{show(abs(down), LENGTH, system)} {'up' if down < 0 else 'down'}"
        sideways = f"{show(abs(sway), LENGTH, system)} {'left' if sway < 0 else 'right'}"
        words = f"{frame.graph.deflection_points[0].name} {vertical}", f"eaves {sideways}"
        for row, text in enumerate(words):
            sheet.text(
                sheet.shifted((frame.span / 2, 0), (0, -1), 12 * row + _note_level(sheet, frame.graph)),
                text,
                colour=BLUE,
            )
    return sheet.svg("Deflected shape")


def _write_value(sheet: Sheet, frame: Frame, member: Member, at: float, inward: float, text: str) -> None:
    """At the tip of its ordinate. Inside an eaves two diagrams overlap, so there it goes on the member's bare side."""
    to_eaves = min(dist(member.point(at), own.point) for own in frame.corners if own.geometry.position == "eaves")
    outward = 0 if inward > 0 and to_eaves * sheet.scale < 1.2 * REACH else -inward
    away = np.array([-member.direction[1], member.direction[0]]) * (1 if outward >= 0 else -1)
    sheet.text(_off(member, at, outward), text, away, BLUE if inward > 0 else RED, crowd=False, backed=True)


def _leave_room_above(sheet: Sheet, graph: Graph) -> None:
    """So that diagrams side by side stand at one level."""
    sheet.keep_in_view(sheet.shifted(_highest(graph), (0, 1), REACH))


def _note_level(sheet: Sheet, graph: Graph) -> float:
    """How far under the bases a note starts: it goes between the columns if it fits there."""
    clear = not any(0 < support.node.point[0] < graph.span for support in graph.supports)
    return -16 if clear and graph.span * sheet.scale > 150 and graph.eaves_height * sheet.scale > 40 else 18


def _highest(graph: Graph) -> tuple[float, float]:
    return max((node.point for node in graph.nodes.values()), key=lambda point: point[1])


def _sides(graph: Graph) -> tuple[float, float]:
    """The least and the greatest x."""
    xs = [node.point[0] for node in graph.nodes.values()]
    return min(xs), max(xs)


def _sheet(graph: Graph, width: float, height: float) -> Sheet:
    left, right = _sides(graph)
    return Sheet(min(width / (right - left), height / _highest(graph)[1]))


def _skeleton(graph: Graph, width: float, colour: str = INK) -> Sheet:
    _axes(sheet := _sheet(graph, width, 0.6 * width), graph, colour)
    return sheet


def _axes(sheet: Sheet, graph: Graph, colour: str) -> None:
    for axis in graph.axes:
        sheet.line([axis.start, axis.end], colour, 1.2 if colour == INK else 0.7)
    for strut in graph.struts:
        sheet.line([node.point for node in strut.nodes], colour, 0.7)
    _bases(sheet, graph)
    for x, outward in zip(_sides(graph), (-1, 1), strict=True):  # so that diagrams line up with each other
        sheet.keep_in_view(sheet.shifted((x, 0), (outward, 0), REACH + 24))


def _off(member: Axis, distance: float, outward: float) -> tuple[float, float]:
    (x, y), (cos, sin) = member.point(distance), member.direction
    return x - sin * outward, y + cos * outward


def _push(sheet: Sheet, member: Axis, at: float, force: Floats, pixels: float, colour: str) -> tuple[float, float]:
    """Draws a force's arrow outside the frame, and gives its far end."""
    along = force / hypot(*force)
    outward = along[1] * member.direction[0] - along[0] * member.direction[1]
    near = _off(member, at, (2 if abs(outward) > 0.2 else 6) / sheet.scale)
    far = sheet.shifted(near, along, pixels if outward > 0 else -pixels)
    sheet.arrow(*((near, far) if outward > 0 else (far, near)), colour, 0.7, 4)
    return far


def _cut(frame: Frame, index: int, at_start: bool, outward: float) -> float:
    """Along a member, to where its steel ends at a level `outward` of its axis."""
    back = 0.0  # from the meeting point of the axes
    for corner in frame.connections:
        for side, end in enumerate(corner.ends):
            if (end.member, end.at_start) == (index, at_start):
                bolted = corner.joint if isinstance(corner.joint, BoltedJoint) else None
                back = (
                    cut(bolted, corner.geometry, side, outward) if bolted else -outward * tan(corner.geometry.turn / 2)
                )
    return back if at_start else frame.members[index].length - back


def _member(sheet: Sheet, frame: Frame, index: int) -> None:
    member, (start, end) = frame.members[index], frame.clear_spans[index]

    def level(at: float, side: int) -> float:
        own = member.section_at(at).single
        return own.top if side > 0 else -own.bottom

    def flange_line(side: int) -> list[tuple[float, float]]:
        first, last = level(start, side), level(end, side)
        breaks = [(at, level(at, side)) for at in sorted(member.breaks) if start < at < end]
        stops = (_cut(frame, index, True, first), first), *breaks, (_cut(frame, index, False, last), last)
        return [_off(member, *stop) for stop in stops]

    sheet.shape([*flange_line(1), *flange_line(-1)[::-1]], STEEL)
    sheet.line([member.start, member.end], GREY, 0.4, "8 2 1 2")
    for side, flange in ((1, member.restraint.outer), (-1, member.restraint.inner)):
        outward = -side * member.direction[1], side * member.direction[0]
        if len(held := member.restrained_points(flange)) < member.length * sheet.scale / 5:
            for at in held:
                sheet.dot(
                    sheet.shifted(_off(member, at, level(at, side)), outward, 2.4),
                    1.9,
                    BLUE if side > 0 else "#ffffff",
                    BLUE,
                )


def _joint(sheet: Sheet, frame: Frame, corner: Connection) -> None:
    if not isinstance(corner.joint, BoltedJoint):
        sheet.dot(corner.point, 3.2, "#ffffff" if corner.joint.type == "pinned" else INK, INK)
        return
    first = corner.ends[0]
    cos, sin = frame.members[first.member].direction
    axes = np.array([(-cos, -sin) if first.at_start else (cos, sin), (-sin, cos)])
    sheet.shape(corner.point + np.array(corner.joint.outline(corner.geometry).points) @ axes, PLATE, opacity=0.8)
    for end in range(len(corner.ends)):
        for hole in corner.point + np.array(corner.joint.holes(corner.geometry, end)) @ axes:
            sheet.dot(hole, 0.8)


def _bases(sheet: Sheet, graph: Graph) -> None:
    for support in graph.supports:
        base, drop = support.node.point, 0 if support.stiffness == inf else 6
        if drop:
            fill = INK if support.stiffness else "#ffffff"
            sheet.shape([base, *(sheet.shifted(base, (x, -drop)) for x in (-4, 4))], fill)
        sheet.line([sheet.shifted(base, (x, -drop)) for x in (-9, 9)], INK, 1.1)
        for x in range(-6, 10, 3):
            sheet.line([sheet.shifted(base, (x, -drop)), sheet.shifted(base, (x - 3, -drop - 3))], GREY, 0.5)
