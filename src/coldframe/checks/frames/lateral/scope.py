"""What the analysis out of a frame's plane assumes, and what it leaves to the engineer."""

from collections.abc import Iterator
from math import inf

from coldframe.frames.frame import Frame
from coldframe.frames.graph import pin_part, spoken
from coldframe.frames.space.layout import layouts, with_brackets
from coldframe.joints.joint import BoltedJoint
from coldframe.sections.one_sided import one_sided


def lateral_assumptions(frame: Frame) -> Iterator[str]:
    free = [member for member in frame.members if not member.restraint.is_full]
    if len(free) < len(frame.members):
        yield "A member whose restraint is full can neither move sideways nor twist."
    if frame.braces:
        yield "Braces are pin-ended, and meet the members on their axes."
    if not free:
        return
    yield "Loads act on the outer flange, and the frame's own weight on its axes."
    yield (
        "A strut or a purlin holds the outer flange sideways at each eaves and at the ridge. There is no fly brace "
        "there or anywhere else, but for those that are specified."
    )
    yield "A base or a pinned end is held sideways and against twist, and is free to warp and to turn sideways."
    flexible = [with_brackets(layout, frame) for layout in layouts(frame)]
    if any(own.stretches for layout in flexible for own in layout.leaning):
        yield (
            "The cleat of a brace or a prop bends sideways where it leaves a pair's webs, so its thrust can twist that "
            "member. The plate and the web that is bolted to it resist that, as springs."
        )
    corners = [corner for layout in flexible for corner in layout.corners]
    if any(corner.bracket for corner in corners):
        in_twist = " In the twist of single channels it is stiff, and passes on no warping."
        yield (
            "In the frame's sideways buckling, a bracket is a flexible plate whose outer stiffeners are joined at the "
            "corner." + in_twist * any(bool(one_sided(own.section_at(0))) for own in free)
        )
    if stiff := [corner for corner in corners if not corner.bracket]:
        but = ", except a rigid apex" if any(corner.passes_warping for corner in stiff) else ""
        joint = "Any other" if len(stiff) < len(corners) else "An"
        yield f"{joint} apex, or eaves with moment, passes on twist and sideways bending in full, and no warping{but}."
    if any(isinstance(own.joint, BoltedJoint) for own in frame.corners if own.node in {each.node for each in stiff}):
        yield "Its plates are taken as stiff out of the frame's plane. Their own buckling is left to their own rule."
    rigid = all(own.restraint.outer_stiffness == own.restraint.inner_stiffness == inf for own in free)
    cleats = any(own.restraint.cleat_stiffness for own in free)
    yield (
        f"Purlins, girts and fly braces hold their flange sideways, {'rigidly' if rigid else 'as stiffly as given'}. "
        f"Cleats {'resist twist where their stiffness is given' if cleats else 'do not resist twist'}."
    )
    sections = [member.section_at(0) for member in free]
    if any(section.back_to_back and section.fastener_spacing is None for section in sections):
        yield (
            "The channels of a pair buckle side by side, each with its own stiffness. They share the load equally, "
            "and keep each other from twisting under it. To count them as joined, give their fastener_spacing."
        )
    if any(map(one_sided, sections)):
        loads = "at their load_offset from" if any(own.restraint.load_offset for own in free) else "at"
        yield (
            f"Single channels all open the same way. Their brackets and braces are bolted to the back of the web, and "
            f"loads act {loads} that face."
        )
    for part in dict.fromkeys(own.part for own in frame.members if _has_lengths(frame, own.part)):
        yield f"The effective lengths given for the {spoken(part.removesuffix('.section'))} replace the analysis's."


def lateral_not_checked(frame: Frame) -> Iterator[str]:
    if any(len(own.restrained_points(own.restraint.inner)) for own in frame.members):
        if frame.fly_brace is None:
            yield "The fly braces, whose forces are given. To have them checked, give fly_brace in [frame]."
        else:
            yield "The purlins, girts and flanges where the fly braces are bolted to them."
    cleats = [*map(pin_part, frame.braces), *(pin_part(own) for own in frame.members if own.role == "prop")]
    paired = any(own.section_at(0).back_to_back for own in frame.members if own.part in ("column", "rafter"))
    if paired and any(own not in frame.joints for own in cleats):
        yield "The twist of a pair by the thrust of a brace or a prop whose cleat is not described."
    if any(one_sided(own.section_at(0)) for own in frame.members):
        yield "The twist of single channels in service, and the torque and sideways bending on their joints' plates."


def _has_lengths(frame: Frame, part: str) -> bool:
    own = frame.restraints.get(part)
    return bool(own and (own.in_plane_length or own.lateral_length or own.bending_length))
