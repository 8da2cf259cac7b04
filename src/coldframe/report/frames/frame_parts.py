"""Which part of a frame each of its checks belongs to, and what that part is made of."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from coldframe.frames.frame import Frame
from coldframe.frames.graph import sideless, spoken
from coldframe.joints.bolts.bolt_group import BoltGroup
from coldframe.joints.joint import BoltedJoint, Joint
from coldframe.report.document.quantities import sizes
from coldframe.report.verdicts.calculations import Deflection
from coldframe.report.verdicts.parts import Part, Placed
from coldframe.sections.section import Section
from coldframe.sections.taper import Profile
from coldframe.sections.trade_names import paired_name


class Described(NamedTuple):
    name: str
    size: str = ""


WHOLE, DEFLECTION = Described("Whole frame"), Described("Frame deflection")


def frame_parts(frame: Frame, checks: Iterable[Placed], system: str) -> list[Part]:
    """Members first, then joints and what lies under them. A check's id is as a lone frame has it."""
    places = _places(frame, system)
    strap = frame.fly_brace and frame.fly_brace.strap
    fly_braces = Described("Fly braces", f"{sizes(system, strap.width, strap.thickness)} straps" if strap else "")
    grouped: dict[Described, list[Placed]] = {own: [] for own in (*places.values(), fly_braces, WHOLE, DEFLECTION)}
    for own in checks:
        if "fly_brace" in own.check.id:
            grouped[fly_braces].append(own)
        else:
            place = own.check.place.partition("_bolts")[0].removesuffix("_support")  # a building's shared bolts
            grouped[DEFLECTION if own.is_deflection else places.get(place, WHOLE)].append(own)
    return [Part.of(*described, own) for described, own in grouped.items() if own]


def frame_deflections(frame: Frame, parts: Iterable[Part]) -> Iterator[Deflection]:
    """The greatest at each place."""
    points = {point.name: point for point in frame.graph.deflection_points}
    for own in (own for part in parts for own in part.checks if own.is_deflection):
        if point := points.pop(own.check.place, None):
            placed = Placed(own.check, f"{own.where}, {point.direction}")
            if point.direction == "vertical":
                yield Deflection(placed, "span", point.span)
            else:
                yield Deflection(placed, "height", frame.graph.nodes[point.name].point[1])


def part_name(part: str, what: str = "") -> str:
    """Such as "Lean-to eaves joints" for the part "lean_to"."""
    name = {"lean_to": "lean_to_eaves"}.get(part, sideless(part))
    return spoken(f"{name} {what}".strip()).capitalize()


def _places(frame: Frame, system: str) -> dict[str, Described]:
    names: dict[str, str] = {}
    made_of: dict[str, dict[str, None]] = {}

    def add(name: str, size: str, *places: str) -> None:
        names.update(dict.fromkeys(places, name))
        made_of.setdefault(name, {})[size] = None

    for member in frame.members:
        add(f"{part_name(member.name)}s", profile_name(member.profile, system), member.name)
    for brace in frame.braces:
        add(f"{part_name(brace.name)}s", paired_name(brace.section, system), brace.name)
    for own in frame.connections:
        name = part_name(own.part, "joints") if own.geometry.position != "end" else f"{part_name(own.part)}s"
        add(name, joint_size(own.joint, system), own.name, *(end.name for end in own.ends))
    if frame.has_fixings:
        from coldframe.report.fixings.leading import fixing_places  # loaded only for a frame that has them

        for place, name, size in fixing_places(frame, system):
            made_of.get(names.get(place, ""), {}).pop("pinned", None)
            add(name, size, place)
    return {place: Described(name, " and ".join(filter(None, made_of[name]))) for place, name in names.items()}


def profile_name(profile: Profile, system: str) -> str:
    sections = [profile] if isinstance(profile, Section) else profile.sections
    return " to ".join(dict.fromkeys(paired_name(section, system) for section in sections))


def joint_size(joint: Joint, system: str) -> str:
    """Such as "2 × 3 mm brackets, 9 × M16". The bolts are those in each member."""
    if not isinstance(joint, BoltedJoint):
        return "" if joint.is_cleat else joint.type
    if joint.is_cleat:
        return ""
    plates, kind = joint.plates, plate_noun(joint)
    count = f"{plates.count} × " * (plates.count > 1)
    return f"{count}{sizes(system, plates.thickness)} {kind}{'s' * (plates.count > 1)}, {bolts_size(joint.bolts)}"


def plate_noun(joint: BoltedJoint) -> str:
    return joint.type.replace("member-end", "plate").replace("-", " ").removesuffix("s")


def bolts_size(group: BoltGroup) -> str:
    return f"{group.count} × {group.bolt.size}" + " bolts" * group.bolt.size.endswith("in")
