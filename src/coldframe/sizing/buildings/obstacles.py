"""What stands in the way when no building passes, and what would help."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from coldframe.checks.buildings.building import load_checks
from coldframe.checks.findings import Check
from coldframe.frames.graph import spoken
from coldframe.sizing.buildings.brief import Brief
from coldframe.sizing.buildings.frames.experience import Miss
from coldframe.sizing.buildings.frames.search import FrameSearch
from coldframe.sizing.buildings.frames.variants import knee_braces_fit
from coldframe.sizing.buildings.shortfall import Shortfall, use_of

MOST = 5
CLOSER_FRAMES = "more bays"
LARGER_SECTIONS = "a catalogue with larger sections"
FOR_OTHER_PARTS = {
    "purlins": (CLOSER_FRAMES, LARGER_SECTIONS),
    "girts": (CLOSER_FRAMES, LARGER_SECTIONS),
    "end_girts": ("a narrower door in the gable", LARGER_SECTIONS),
    "posts": ("a narrower door in the gable", "a lower roof", LARGER_SECTIONS),
    "doors": ("smaller doors", CLOSER_FRAMES, LARGER_SECTIONS),
    "bracing": (CLOSER_FRAMES, "more braced bays in [bracing]", LARGER_SECTIONS),
    "diagonals": ("more braced bays in [bracing]", "your own strap or rod in [bracing]"),
    "no_braced_bay": ("one bay with no opening in each side wall",),
    "catalogue": ("a catalogue with lipped channels", "more names under sections in [design]"),
    "opening": ("a lower or a narrower door", "higher eaves"),
    "footing": ("a slab that ties the footings, with tied = true in [design]", "a tested soil_bearing", CLOSER_FRAMES),
    "base": ("your own base in [joints], with a maker's anchors", CLOSER_FRAMES),
}


def in_any_size(brief: Brief) -> tuple[str, ...]:
    """Loads that may be wrong leave every building unverified."""
    return tuple(f"Unverified: {check.reason}" for check in load_checks(brief.building, "frames"))


def of_other_part(brief: Brief, shortfall: Shortfall) -> tuple[str, ...]:
    given = brief.given(shortfall.kind)
    kept = [f"leaving out what [{shortfall.kind}] gives ({', '.join(given)})"] if given else []
    return shortfall.sentence, *_would_help([*kept, *FOR_OTHER_PARTS.get(shortfall.kind, ())])


def of_frames(brief: Brief, search: FrameSearch, misses: Sequence[Miss]) -> tuple[str, ...]:
    """One sentence for each form that was tried, or one for them all where they agree."""
    names = " and ".join(dict.fromkeys(section.name for miss in misses for section in miss.pair.values()))
    first = f"No frame passes, even with the strongest section on offer, {names}." if names else "No frame passes."
    by_sentence: dict[str, Miss] = {}
    for miss in misses:
        by_sentence.setdefault(miss.shortfall.sentence, miss)
    lines = [
        f"With {miss.variant.additions}: {sentence[0].lower()}{sentence[1:]}" if miss.variant.additions else sentence
        for sentence, miss in by_sentence.items()
    ]
    proven = [f"A frame passes with {title}." for title, changed in _freer_briefs(brief) if search.any_passes(changed)]
    kinds = {miss.shortfall.kind for miss in misses}
    return first, *lines, *proven, *_would_help(list(dict.fromkeys(_for_frames(brief, kinds))), bool(proven))


def _freer_briefs(brief: Brief) -> Iterator[tuple[str, Brief]]:
    """Each lifts one of the brief's own restrictions."""
    settings = brief.settings
    if settings.members == "single":
        yield 'members = "back-to-back" in [design]', brief.with_settings(members="back-to-back")
    if settings.knee_braces is False:
        yield "knee braces, which [design] forbids", brief.with_settings(knee_braces=None)
    if settings.fixed_bases is False:
        yield "fixed bases, which [design] forbids", brief.with_settings(fixed_bases=None)


def _for_frames(brief: Brief, kinds: set[str]) -> Iterator[str]:
    frame = brief.given("frame")
    kept = [f"frame.{key}" for key in ("column", "rafter") if key in frame]
    kept += [
        f"[{key}.{part}]"
        for key in ("joints", "footings")
        for part in brief.given(key) or ()
        if "post" not in part and "jamb" not in part
    ]
    if kept:
        yield f"leaving out {', '.join(kept)}, which the file gives"
    if kinds <= {"footing", "base", "catalogue", "opening"}:
        yield from (remedy for kind in sorted(kinds) for remedy in FOR_OTHER_PARTS[kind])
        return
    if "fit" in kinds and ("knee_brace" in frame or "apex_brace" in frame):
        yield "a brace that stands further from the corner"
    if "fit" in kinds and "prop" in frame:
        yield "a prop that stands further from the apex"
    if "fit" in kinds and any(own.drop for own in brief.building.envelope.lean_tos):
        yield "a lean-to with no drop, or with enough to stand clear under the eaves bracket"
    if "deflection" in kinds:
        yield "looser deflection_limits in [frame], if the cladding and the doors allow it"
    if frame.get("base") == "pinned":
        yield "leaving out frame.base, so that the bases may be fixed"
    if "knee_brace" not in frame and brief.settings.knee_braces is not False and not knee_braces_fit(brief):
        yield "room for knee braces, which a door in a gable or the low eaves now rules out"
    if kinds & {"plates", "bolts"} and (brief.settings.plate_thicknesses or brief.settings.bolt_grids):
        yield "more plate_thicknesses and bolt_grids in [design]"
    yield CLOSER_FRAMES
    if "prop" not in frame:
        yield "a prop under the roof (prop = {} in [frame])"
    if any(own.state == "either" and not own.whole for own in brief.building.envelope.openings):
        yield 'doors that resist the wind when they are shut (state = "shut")'
    yield "more names under sections in [design]" if brief.settings.sections else LARGER_SECTIONS


def of_checks(failing: Sequence[Check]) -> tuple[str, ...]:
    """Where the whole building's check finds what the search could not mend, as in a size that the file gives."""
    worst: dict[tuple[str, str], Check] = {}
    for check in sorted(failing, key=use_of, reverse=True):
        worst.setdefault(("".join(filter(str.isalpha, check.place)), check.id.rpartition(".")[2]), check)
    sentences = (_in_words(check) for check in list(worst.values())[:MOST])
    return *sentences, "If the file gives that size, leave it out to have it chosen. Otherwise try more bays."


def _in_words(check: Check) -> str:
    plain = replace(check, title=check.title.partition(",")[0])
    sentence = Shortfall.of(plain).sentence
    return sentence if spoken(check.place) in sentence else f"{spoken(check.place).capitalize()}: {sentence}"


def _would_help(remedies: Sequence[str], also: bool = False) -> tuple[str, ...]:
    return (f"What {'else ' * also}may help: {'; '.join(remedies)}.",) if remedies else ()
