"""A bolted joint's description and its bolt forces, in a frame's report or its own."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import fields, replace

import numpy as np

from coldframe.calculation import Calculation
from coldframe.checks.joints.bolted import BoltGroupResult
from coldframe.joints.fit.parts import made_to_fit
from coldframe.joints.joint import BoltedJoint, JointGeometry
from coldframe.kinds import FORCE, LENGTH, MOMENT, ROTATIONAL_STIFFNESS
from coldframe.report.document.blocks import Block, Facts, Figure, Heading, Paragraph, Step, Table, Worked, beside
from coldframe.report.document.quantities import exact, show, sizes, unit
from coldframe.report.document.sheet import SIZES_IN
from coldframe.report.document.working import Workings
from coldframe.report.frames.frame_parts import plate_noun
from coldframe.report.joints.joint_drawings import bolt_forces_drawing, joint_drawing
from coldframe.report.sections.section_report import steel
from coldframe.report.verdicts.summary import words
from coldframe.standards.bolts import Bolt

_SIZES = "length", "depth", "column depth"  # of the plates, where a kind of joint has them
_IN_WORDS = {
    ("restraint", "partial"): "held sideways only by the purlins, girts and fly braces",
    ("restraint", "full"): "held sideways throughout, as in a laboratory rig",
}
_NOT_LISTED = "reduction", "equation", "strength_rule"  # the calculations name the rule that was used


def joint_figure(
    joint: BoltedJoint, geometry: JointGeometry, system: str, width: float = 270, height: float = 210
) -> Figure:
    stiffened = " Heavy edges are stiffened." if joint.outline(geometry).stiffeners else ""
    depth = made_to_fit(joint, geometry)
    made = f" Made to fit the members, {show(depth.made, LENGTH, system, 4)} deep." if depth else ""
    return Figure(
        joint_drawing(joint, geometry, system, width, height), f"Dimensions in {SIZES_IN[system]}.{stiffened}{made}"
    )


def joint_facts(joint: BoltedJoint, geometry: JointGeometry, system: str) -> Facts:
    def lengths(values: Iterable[float]) -> str:
        return _each(exact(value, LENGTH, system) for value in values)

    ends, plates = range(len(geometry.sections)), joint.plates
    bolted_webs = [joint.bolted_web(geometry, end) for end in ends]
    bolts = [bolted_web.bolts.bolt for bolted_web in bolted_webs]
    kind = plate_noun(joint) + "s" * (plates.count > 1)
    rows = [
        ("Plates", f"{plates.count} {kind}, {lengths([plates.thickness])} thick, in {steel(plates.material, system)}")
    ]
    keys = {words(field.name): getattr(joint, field.name) for field in fields(joint) if field.name not in _NOT_LISTED}
    if dimensions := [f"{name} {lengths([size])}" for name, size in keys.items() if name in _SIZES and size]:
        rows.append(("Size on each member", ", ".join(dimensions)))
    rows += [
        (name.capitalize(), _IN_WORDS.get((name, value), value.replace("-", " ")))
        for name, value in keys.items()
        if isinstance(value, str) and value != "linear"
    ]
    if stiffeners := joint.outline(geometry).stiffeners:
        rows.append(("Stiffener depth", ", ".join(dict.fromkeys(lengths([depth]) for _, depth in stiffeners))))
    fasteners = "screws in each web" if joint.bolts.bolt.screw else "bolts"
    groups = (
        f"{own.bolts.count} {fasteners} over {sizes(system, own.bolts.length, own.bolts.depth)}" for own in bolted_webs
    )
    to_end, to_edge = (
        lengths(own.member_end for own in bolted_webs),
        lengths(float(own.to_plate_edge.min()) for own in bolted_webs),
    )
    rows += [
        ("Screws" if joint.bolts.bolt.screw else "Bolts", _each(fastener(bolt, system) for bolt in bolts)),
        ("In each member", _each(groups)),
        ("Edge distances", f"{to_end} to the member's end, {to_edge} to the plate's edge"),
    ]
    if joint.resistance_factor is not None:
        rows.append(("Factor on the plates", f"φ = {joint.resistance_factor:g}, the engineer's own"))
    if geometry.position != "end":
        rows.append(
            ("Group's centre", f"{lengths(joint.centre(geometry, end) for end in ends)} from where the axes meet")
        )
    return Facts(tuple(rows))


def fastener(bolt: Bolt, system: str) -> str:
    if bolt.screw:
        strength = bolt.screw.shear_strength
        rated = f", with its maker's nominal strength in shear of {show(strength, FORCE, system)}" if strength else ""
        return f"{bolt.size}, self-drilling{rated}" + ", driven from the plate's side" * bolt.head_on_plate
    washers = "washers under head and nut" if bolt.washers else "no washers"
    threads = f"threads {'in' if bolt.threads_in_shear_plane else 'clear of'} the shear plane"
    return f"{bolt.size}, grade {bolt.grade}, in {sizes(system, bolt.hole)} holes, with {washers} and {threads}"


def _each(texts: Iterable[str]) -> str:
    """One text if the joint's ends agree. Only at the eaves can they differ."""
    different = list(dict.fromkeys(texts))
    return "column {}; rafter {}".format(*different) if len(different) == 2 else ", ".join(different)


def greatest_force(group: BoltGroupResult) -> float | None:
    return None if group.bolt_forces is None else float(np.hypot(*group.bolt_forces).max())


def group_row(group: BoltGroupResult, system: str) -> tuple[str, ...]:
    actions = (group.moment, MOMENT), (group.shear, FORCE), (group.axial, FORCE)
    return (
        *(show(round(value, 2), kind, system) for value, kind in actions),
        show(greatest_force(group), FORCE, system),
        show(group.stiffness, ROTATIONAL_STIFFNESS, system),
    )


GROUP_HEADINGS = "Moment", "Shear", "Axial", "Worst bolt", "Stiffness"


def bolt_figures(groups: Mapping[str, BoltGroupResult], system: str) -> Iterator[Block]:
    """`groups` is by caption."""
    if figures := [Figure(bolt_forces_drawing(g, system), caption) for caption, g in groups.items() if g.bolted_web]:
        units = f"Forces are in {unit(FORCE, system)[0]} and spacings in {SIZES_IN[system]}"
        text = f"The member's force on each bolt. The joint is to the left and the outer flange on top. {units}."
        yield Paragraph(text, quiet=True)
        yield from beside(*figures) if len(figures) > 1 else figures


def bolt_forces(groups: Mapping[str, BoltGroupResult], system: str) -> list[Block]:
    """A table of the groups' actions, and a drawing of each."""
    named = {words(name).capitalize(): group for name, group in groups.items()}
    rows = [(name, *group_row(group, system)) for name, group in named.items()]
    return [Table(("Bolt group", *GROUP_HEADINGS), rows), *bolt_figures(named, system)]


def stiffnesses(groups: Mapping[str, BoltGroupResult], workings: Workings) -> Iterator[Block]:
    """The working of each different spring. The short report works the first, and lists the others."""
    alike: dict[str, list[str]] = {}
    for name, group in groups.items():
        if group.spring:
            alike.setdefault(f"{group.spring.value:.9g}", []).append(name)
    if alike:
        yield Heading("Stiffness of the bolt groups", 2)
    others = []
    for number, names in enumerate(alike.values()):
        spring, places = groups[names[0]].spring, ", ".join(map(words, names))
        assert spring is not None
        if workings.full or number == 0 or not spring.verified:
            yield from (Paragraph(f"At the {places}.", quiet=True), stiffness(spring, workings))
        else:
            others.append(f"{show(spring.value, ROTATIONAL_STIFFNESS, workings.system)} at the {places}")
    if others:
        yield Paragraph(f"The same steps give {'; and '.join(others)}.", quiet=True, closing=True)


def stiffness(spring: Calculation, workings: Workings) -> Worked:
    """A range that it leaves is a remark here. If the verdict depends on that, a check of its own says so."""

    def remarked(step: Step) -> Step:
        remarks = (f"An estimate, since {reason.rpartition('; ')[0] or reason}." for reason in step.reasons)
        return replace(step, reasons=(), notes=(*step.notes, *remarks), source=step.source.replace(", unverified", ""))

    return Worked(tuple(map(remarked, workings.of(spring).steps)))
