"""What the design of a building takes for granted where its brief is silent, and how it says so."""

from collections.abc import Iterator, Mapping
from math import ceil
from typing import Any

from coldframe.files.key_paths import edited
from coldframe.files.models.model_file import build_model
from coldframe.files.models.schema.buildings.building import MOST_BAYS
from coldframe.files.units import quantity
from coldframe.kinds import LENGTH
from coldframe.model import Model
from coldframe.sizing.buildings.brief import Brief
from coldframe.sizing.buildings.frames.variants import Variant
from coldframe.sizing.buildings.result import SizedBuilding
from coldframe.standards.bolts import INCH
from coldframe.standards.registry import AISI

PRESUMED_BEARING = {AISI: "1500 psf"}, "70 kPa"  # that of clay in Table 1806.2 of the International Building Code
FROM_APEX = 1200.0  # mm, to a prop whose place is left out
CLOSER_FRAMES = 1.5  # times as many bays, where the usual ones give no building


def completed_briefs(model: Model) -> Iterator[tuple[Model, dict[str, Any]]]:
    """With the soil, the bays and a prop's place filled in, and those keys. A second one may have more bays."""
    building, document = model.building, dict(model.document)
    assert building is not None
    filled_in: dict[str, Any] = {}
    needs_soil = any(key.startswith("footings.") for key in building.left_out)
    if needs_soil and building.soil_bearing is None and "bearing" not in document.get("soil", {}):
        filled_in["building.soil_bearing"] = PRESUMED_BEARING[0].get(model.standard.name, PRESUMED_BEARING[1])
    if _is_unplaced(document["frame"].get("prop")) and "joints.apex" in building.left_out:
        aside = min(FROM_APEX, building.graph.span / 4)
        filled_in["frame.prop.x"] = _round_length(building.graph.nodes["apex"].point[0] - aside, model)
    counts: list[dict[str, Any]] = [{}]
    if "bays" not in document["building"] and "spacing" not in document["frame"] and building.left_out:
        usual = len(building.bays.lengths)
        counts = [{"building.bays": usual}]
        in_side_walls = any(own.wall in ("left", "right") and not own.whole for own in building.envelope.openings)
        if (
            not in_side_walls
            and (more := ceil(CLOSER_FRAMES * usual)) <= MOST_BAYS
            and building.bays.length / more > 2000
        ):
            counts.append({"building.bays": more})
    for bays in counts:
        keys = filled_in | bays
        yield build_model(edited(document, keys), model.path) if keys else model, keys


def _is_unplaced(prop: Any) -> bool:
    return isinstance(prop, Mapping) and "x" not in prop


def _round_length(length: float, model: Model) -> str:
    return f"{round(length / INCH)} in" if model.standard.name == AISI else f"{round(length / 1000, 1):g} m"


def of_design(brief: Brief, filled_in: Mapping[str, Any], sized: SizedBuilding, variant: Variant) -> tuple[str, ...]:
    """Only what the design itself assumed. The check of the new file lists what it assumes of the loads."""
    return (*_of_site(brief, filled_in), *_of_frames(brief, sized, variant), *_of_parts(brief, sized.chosen))


def _of_site(brief: Brief, filled_in: Mapping[str, Any]) -> Iterator[str]:
    if bearing := filled_in.get("building.soil_bearing"):
        yield f"The soil bears {bearing}, as a firm clay is presumed to. Confirm it for the site, in soil_bearing."
    if place := filled_in.get("frame.prop.x"):
        yield f"The prop stands {place} from the left column, so that its cleat is clear of the apex bracket."
    if count := filled_in.get("building.bays"):
        yield f"There {'is one bay' if count == 1 else f'are {count} equal bays'}."


def _of_frames(brief: Brief, sized: SizedBuilding, variant: Variant) -> Iterator[str]:
    chosen = sized.chosen
    if chosen.keys() & {"frame.column", "frame.rafter"}:
        yield "Every frame has the same sizes, the end frames too."
        if brief.settings.members is None and {"frame.column", "frame.rafter"} <= chosen.keys():
            yield f"The frames are of {'back-to-back' if variant.paired else 'single'} channels, which cost less here."
    if variant.adds_knee_braces:
        drop = variant.changes["frame.knee_brace"]["drop"]
        yield (
            f"Knee braces were added, and they reach {drop} down each column. "
            "If they are in the way, give knee_braces = false in [design]."
        )
    if variant.fixes_bases:
        yield "The main columns' bases were fixed. To keep them pinned, give fixed_bases = false in [design]."
    elif brief.given("frame.base") is None and "joints.base" in chosen:
        yield "The bases are pinned."


def _of_parts(brief: Brief, chosen: Mapping[str, Any]) -> Iterator[str]:
    def widest(*tables: str) -> str | None:
        own = (chosen[name]["spacing"] for name in tables if name in chosen and not brief.given(f"{name}.spacing"))
        return max(own, key=lambda text: quantity(text, LENGTH, "m"), default=None)

    places = {"roof": widest("purlins"), "walls": widest("girts", "end_girts")}
    if spans := " and ".join(f"{span} on the {where}" for where, span in places.items() if span):
        yield f"The sheeting is screwed to every purlin and girt, and spans up to {spans}. Confirm that with its maker."
    footings = [table for key, table in chosen.items() if key.startswith("footings.")]
    if footings:
        kinds = " and ".join(dict.fromkeys(f"{table['type']}s" for table in footings))
        strengths = " and ".join(dict.fromkeys(table["strength"] for table in footings))
        yield f"The footings are {kinds} of {strengths} concrete, with cast-in anchors."
        if not any(table.get("tied") for table in footings):
            yield "No slab helps the footings. If one ties them together, tied = true in [design] makes them smaller."
        if brief.settings.least_footing_depth is None:
            yield "Frost and shrinking soil are no concern. Where they are, give least_footing_depth in [design]."


def notes(brief: Brief, best: SizedBuilding | None) -> Iterator[str]:
    catalogue = brief.catalogue
    yield from catalogue.notes
    if best is None:
        return
    if not best.chosen:
        yield "The file leaves nothing out, so it is unchanged. Take out a size to have it chosen again."
    elif catalogue.path is None:
        yield "The catalogue's dimensions and steels are nominal; confirm them with your supplier."
    own = "your rates" if brief.settings.rates else "default rates, in no particular currency"
    yield f"The cost is at {own}, and is for comparing designs. It leaves out the sheeting, the doors and any slab."
