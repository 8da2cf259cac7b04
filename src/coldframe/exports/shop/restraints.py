"""What a lone frame's check presumes outside the frame. Its file gives no purlins, so these are listed and not made."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import degrees

from coldframe.exports.sheets.figure import BOLTS, Figure
from coldframe.exports.shop.job import Job
from coldframe.frames.frame import FlyBrace, Frame, Member
from coldframe.frames.graph import spoken
from coldframe.joints.bracing.cross_brace import CrossBrace
from coldframe.kinds import FORCE
from coldframe.report.document.quantities import show
from coldframe.sections.trade_names import trade_name
from coldframe.takeoff.sizes import length_name, thickness_name, with_unit

KEY = (
    "On the frame's elevation a circle marks each purlin or girt that holds an outer flange, and a cross each fly "
    "brace. They and any bracing are listed after it. Their cleats and holes are not drawn: set those out on site."
)


@dataclass(frozen=True)
class Presumed:
    what: str
    quantity: str
    size: str
    where: str


def presumed(job: Job) -> Iterator[Presumed]:
    if job.model.building or (frame := job.model.frame) is None:
        return
    for member in frame.members:
        for what, flange in (("Purlins or girts", member.restraint.outer), ("Fly braces", member.restraint.inner)):
            name, distances = spoken(member.name).capitalize(), _from_eaves(member, flange)
            size = _fly_brace(frame.fly_brace, job.system) if what == "Fly braces" else "Not described"
            listed = ", ".join(length_name(own, job.system) for own in distances)
            if flange == 0:
                yield Presumed(what, "", size, f"{name}: that flange is held throughout")
            elif distances:
                yield Presumed(what, str(len(distances)), size, f"{name}, along its axis from the eaves: {listed}")
    for name, own in frame.bracing.items():
        yield from _panel(spoken(name), own.brace, job.system)


def mark_restraints(figure: Figure, job: Job) -> None:
    frame: Frame | None = job.model.frame
    for member in frame.members if frame else ():
        x, y = member.direction
        for side, flange in ((1, member.restraint.outer), (-1, member.restraint.inner)):
            for at in member.restrained_points(flange).tolist():
                reach, (x_0, y_0) = side * (member.section_at(at).depth / 2 + figure.scale), member.point(at)
                if side > 0:
                    figure.circle((x_0 - y * reach, y_0 + x * reach), figure.scale, BOLTS)
                else:
                    figure.cross((x_0 - y * reach, y_0 + x * reach), 1.3 * figure.scale, BOLTS)


def _from_eaves(member: Member, flange: float | tuple[float, ...]) -> list[float]:
    points = member.restrained_points(flange).tolist()
    return sorted(at if member.eaves_at_start else member.length - at for at in points)


def _fly_brace(brace: FlyBrace | None, system: str) -> str:
    if brace is None:
        return "Not described"
    angle = f"at {degrees(brace.angle):.0f}° to the purlin"
    if (strap := brace.strap) is None:
        return f"Any that resists {show(brace.resistance or 0.0, FORCE, system)}, {angle}"
    size = f"{length_name(strap.width, system)} × {thickness_name(strap.thickness, system)}"
    bolt = f"one {strap.bolt.size} bolt of grade {strap.bolt.grade} at each end"
    return f"A strap to each side, {size}, {strap.material.name}, {angle}, with {bolt}"


def _panel(name: str, brace: CrossBrace, system: str) -> Iterator[Presumed]:
    diagonal, panel, bolts = brace.diagonal, brace.panel, brace.diagonal.bolts
    where = f"Panel {name}, {with_unit(panel.bay, system)} along the building by {with_unit(panel.height, system)}"
    strap = f"{length_name(diagonal.strap.width, system)} × {thickness_name(diagonal.strap.thickness, system)}"
    size = f"{diagonal.rod.size} rod of grade {diagonal.rod.grade}, on lugs" if diagonal.rod else "Strap"
    size += f" of {strap}, {diagonal.strap.material.name}, {with_unit(panel.diagonal, system)} from node to node"
    ends = f"{bolts.count} {bolts.bolt.size} bolts of grade {bolts.bolt.grade} at each end"
    yield Presumed("Crossed diagonals", "2", f"{size}, with {ends}", where)
    if strut := brace.strut:
        ends = f"{strut.bolts.count} {strut.bolts.bolt.size} bolts of grade {strut.bolts.bolt.grade} at each end"
        section = f"{'Two ' * strut.section.back_to_back}{trade_name(strut.section, system)}"
        yield Presumed(
            "Strut", "1", f"{section}, on {thickness_name(strut.cleat.thickness, system)} cleats, with {ends}", where
        )
