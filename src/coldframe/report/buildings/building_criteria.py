"""What a building is, where it stands, and what it is designed for."""

from collections.abc import Iterator

from coldframe.buildings.building import Building
from coldframe.kinds import FORCE, PRESSURE, SPAN, SPEED
from coldframe.materials import Material
from coldframe.model import Model
from coldframe.report.document.blocks import Block, Facts, Heading
from coldframe.report.document.quantities import exact, show, slope
from coldframe.report.frames import frame_inputs, schedule
from coldframe.report.loads import load_tables
from coldframe.report.verdicts import criteria
from coldframe.standards.bolts import Bolt

Rows = Iterator[tuple[str, str]]
_ROMAN = ("I", "II", "III", "IV")


def overview(model: Model, building: Building, system: str) -> Facts:
    """For the first page."""
    envelope, bays = building.envelope, len(building.bays.lengths)
    span, length, eaves = (
        exact(round(own, 1), SPAN, system) for own in (envelope.span, envelope.length, building.graph.eaves_height)
    )
    lean_tos = "".join(
        f", with a lean-to of {exact(round(own.span, 1), SPAN, system)} on the {own.side}" for own in envelope.lean_tos
    )
    size = f"{span} span, {length} long in {bays} bay{'s' * (bays > 1)}, {eaves} to the eaves"
    codes = [model.standard.title, criteria.combination_code(model)]
    codes += [own.code for own in (building.wind, building.snow) if own]
    return Facts(
        (
            ("Building", f"{size}, {slope(building.graph.pitch, system)} pitch{lean_tos}"),
            ("Site", ". ".join(f"{name}: {text}" for name, text in site(building, system)) + "."),
            ("Standards", ", ".join(dict.fromkeys(codes))),
            *(frame_inputs.unchecked_joints(building.frame) if building.frame else ()),
        )
    )


def conditions(model: Model, building: Building) -> Iterator[str]:
    """The assumptions that a first page must not hide."""
    if model.standard.name.startswith("EN"):
        yield "No national annex is applied. The Eurocodes' recommended values hold, unless others are specified."
    footings = (*(building.frame.footings.values() if building.frame else ()), *building.post_footings.values())
    soil = ["the soil's lateral bearing"] * any(own.soil.lateral_bearing is None for own in footings)
    soil += ["its friction" if soil else "the soil's friction"] * any(
        own.type == "pad" and own.soil.friction is None for own in footings
    )
    presumed = f" The values of {' and '.join(soil)} are presumed." * bool(soil)
    yield f"Earthquake, fire, and the sheeting and doors are not checked.{presumed}"


def site(building: Building, system: str) -> Rows:
    yield "Wind", _wind(building, system)
    if snow := building.snow:
        ground, roof = exact(snow.ground, PRESSURE, system), show(snow.roof.value, PRESSURE, system)
        yield "Snow", f"{ground} on the ground, {roof} on the roof"
    footings = (*(building.frame.footings.values() if building.frame else ()), *building.post_footings.values())
    if bearing := footings[0].soil.bearing if footings else building.soil_bearing:
        yield "Soil", f"allowable bearing {exact(bearing, PRESSURE, system)}"


def _wind(building: Building, system: str) -> str:
    """Each code's site has some of these."""
    if (wind := building.wind) is None:
        return "as the engineer gives it, if at all"
    given = {key: value for key, value in vars(getattr(wind, "site", wind)).items() if value is not None}
    speeds = [step for step in wind.pressure.steps() if step.rule.kind is SPEED]
    texts = {
        "region": lambda value: f"region {value}",
        "terrain": lambda value: f"terrain category {value if isinstance(value, str) else f'{value:g}'}",
        "exposure": lambda value: f"exposure {value}",
        "importance": lambda value: f"importance level {value}",
        "risk_category": lambda value: f"risk category {_ROMAN[value - 1]}",
    }
    facts = [exact(speed.value, SPEED, system) for speed in speeds[:1]]
    facts += [text(given[key]) for key, text in texts.items() if key in given]
    return ", ".join([*facts, f"velocity pressure {show(wind.pressure.value, PRESSURE, system)}"])


def design_criteria(model: Model, building: Building, system: str) -> Iterator[Block]:
    frame = building.frame
    assert frame is not None
    geometry = [row for row in load_tables.facts(building, system) if row[0] not in ("Wind", "Snow")]
    sheeting, *_ = (patch.pressure.value for patch in building.roof.loadings[0].patches)
    imposed = [
        patch.pressure.value for own in building.roof.loadings if own.case.kind == "live" for patch in own.patches
    ]
    extremes = dict.fromkeys(show(extreme(imposed), PRESSURE, system) for extreme in (min, max) if imposed)
    spread = f"{' to '.join(extremes)} on the frames, or " if imposed else ""
    live = "Roof live load" if model.standard.name.startswith("AISI") else "Imposed load"
    codes = {name: own.code for name, own in (("Wind", building.wind), ("Snow", building.snow)) if own}
    rows = (
        *criteria.basis(model),
        ("Combinations", criteria.combination_code(model)),
        ("Frames' analysis", frame_inputs.method(model, frame)),
        *geometry,
        ("Dead load", f"{exact(sheeting, PRESSURE, system)} of roof sheeting, and the steel's own weight"),
        (live, f"{spread}{show(building.roof.imposed.point.value, FORCE, system)} at a point"),
        *((name, text + (f", by {codes[name]}" if name in codes else "")) for name, text in site(building, system)),
    )
    yield from (Heading("Design criteria"), Facts(rows))
    yield criteria.material_table(
        [*schedule.steels(frame), *_steels(building)], [*schedule.bolts(frame), *_bolts(building)], system
    )


def _steels(building: Building) -> Iterator[tuple[str, Material]]:
    for name, lines in (("purlins", building.purlins), ("girts", building.girts), ("girts", building.end_girts)):
        if lines:
            yield from ((name, lines.section_in(at_end).material) for at_end in (False, True))
            yield from [("bridging", lines.bridge.material)] if lines.bridge else ()
            yield "cleats", lines.cleat.material
    if building.posts:
        yield "posts", building.posts.section.material
    if doors := building.doors:
        yield from (("door framing", own.material) for own in (doors.jamb, doors.header) if own)
    if bracing := building.bracing:
        yield "struts", bracing.strut.section.material
        yield "lugs" if bracing.diagonal.rod else "bracing straps", bracing.diagonal.strap.material
        yield "cleats", bracing.strut.cleat.material
    yield from (("cleats", base.plates.material) for base in building.post_bases.values())


def _bolts(building: Building) -> Iterator[tuple[str, Bolt]]:
    yield from (
        ("bolts", own.bolt)
        for own in (building.purlins, building.girts, building.end_girts, building.posts, building.doors)
        if own
    )
    if bracing := building.bracing:
        yield from (("bolts", own.bolt) for own in (bracing.diagonal.bolts, bracing.strut.bolts))
        yield from [("bracing rods", bracing.diagonal.rod)] if bracing.diagonal.rod else ()
