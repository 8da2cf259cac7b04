"""Which part of a building each of its checks belongs to, and what that part is made of."""

import re
from collections.abc import Iterator, Sequence

from coldframe.buildings.building import Building
from coldframe.buildings.sizes import Lines
from coldframe.checks.buildings.building import BuildingVerdict
from coldframe.frames.graph import spoken
from coldframe.report.document.quantities import sizes
from coldframe.report.fixings.leading import base_size, diagonal_size, footing_size
from coldframe.report.frames.frame_parts import frame_parts
from coldframe.report.verdicts.parts import Part, Placed
from coldframe.sections.trade_names import paired_name

# The part of each place that is in no frame, by the first pattern that its name holds. An empty one is a frame's.
_NAMES = {
    r"_post_\d+_base": "Post bases",
    r"_jamb_\d+_base": "Jamb bases",
    r"_post_\d+_footing": "Post footings",
    r"_jamb_\d+_footing": "Jamb footings",
    "_fly_braces": "",
    "_purlin": "Purlins",
    "^(front|back)_girt_": "End-wall girts",
    "_girt_": "Side-wall girts",
    "_post_|^post_heads": "End-wall posts",
    "_jamb_": "Door jambs",
    "_header_": "Door headers",
    "strut": "Struts",
    "^roof_bracing": "Roof bracing",
    "_bracing": "Wall bracing",
    "^bracing|^post_cleats": "Roof bracing",
    "^opening": "Door headers",
}
_ORDER = (
    *("Purlins", "Side-wall girts", "End-wall girts", "End-wall posts", "Door jambs", "Door headers"),
    *("Roof bracing", "Wall bracing", "Struts"),
)
# The report takes these together, by the first pattern that their names hold.
_TOGETHER = {
    "^(Post|Jamb) bases": "Post and jamb bases",
    "^(Post|Jamb) footings": "Post and jamb footings",
    "cleats$": "Pinned joints",
    " bracing$": "Bracing",
    "[Bb]ases$": "Bases",
    "[Ff]ootings$": "Footings",
}


def building_parts(result: BuildingVerdict, system: str, full: bool = False) -> list[Part]:
    """From the frames to the footings. Unless `full`, like parts such as all the bracing are taken together."""
    building = result.model.building
    assert building is not None and building.frame is not None
    in_frames = [
        Placed(check, f"frame {own.group.first.number}" + f", {spoken(check.place)}" * (check.place != "frame"))
        for own in result.frames.values()
        for check in own.worst
    ]
    others: dict[str, list[Placed]] = {name: [] for name in _ORDER}
    for part, checks in result.by_part.items():
        for own in (Placed(check, spoken(check.place)) for check in checks if check.place not in result.frames):
            name = next((name for pattern, name in _NAMES.items() if re.search(pattern, own.check.place)), "")
            if not name and part == "frames":
                in_frames.append(own)
            else:
                others.setdefault(name or spoken(part).capitalize(), []).append(own)
    made_of = dict(_sizes(building, system))
    parts = frame_parts(building.frame, in_frames, system)
    parts += [Part.of(name, made_of.get(name, ""), checks) for name, checks in others.items() if checks]
    ends = "footings", "bases"
    parts.sort(key=lambda part: (part.name.startswith(("Post ", "Jamb ")), *map(part.name.lower().endswith, ends)))
    return parts if full else list(_together(parts))


def _together(parts: Sequence[Part]) -> Iterator[Part]:
    grouped: dict[str, list[Part]] = {}
    for part in parts:
        name = next((name for pattern, name in _TOGETHER.items() if re.search(pattern, part.name)), part.name)
        grouped.setdefault(name, []).append(part)
    for name, alike in grouped.items():
        size = max(alike, key=lambda part: part.checks[0].severity).size
        size += ", etc." * any(part.size != size for part in alike)
        yield alike[0] if len(alike) == 1 else Part.of(name, size, (own for part in alike for own in part.checks))


def _sizes(building: Building, system: str) -> Iterator[tuple[str, str]]:
    lines = {"Purlins": building.purlins, "Side-wall girts": building.girts, "End-wall girts": building.end_girts}
    yield from ((name, _line_size(own, system)) for name, own in lines.items() if own)
    if building.posts:
        yield "End-wall posts", paired_name(building.posts.section, system)
    if doors := building.doors:
        yield "Door jambs", paired_name(doors.jamb, system) if doors.jamb else ""
        yield "Door headers", paired_name(doors.header, system)
    if bracing := building.bracing:
        yield from ((name, diagonal_size(bracing.diagonal, system)) for name in ("Roof bracing", "Wall bracing"))
        yield "Struts", paired_name(bracing.strut.section, system)
    for key, base in building.post_bases.items():
        yield f"{spoken(key).capitalize()}s", base_size(base, system)
    for key, footing in building.post_footings.items():
        yield f"{key.removesuffix('_base').capitalize()} footings", footing_size(footing, system)


def _line_size(lines: Lines, system: str) -> str:
    names = " and ".join(dict.fromkeys(paired_name(lines.section_in(at_end), system) for at_end in (False, True)))
    return f"{names} at up to {sizes(system, lines.spacing)}"
