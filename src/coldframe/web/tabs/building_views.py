"""The tabs of a building that has been checked."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from coldframe.checks.buildings.building import BuildingVerdict
from coldframe.checks.buildings.site_loads import SiteLoads
from coldframe.checks.findings import Check
from coldframe.frames.graph import spoken
from coldframe.kinds import MASS
from coldframe.report.buildings import building_criteria, building_tables
from coldframe.report.buildings.building_parts import building_parts
from coldframe.report.buildings.building_reactions import reactions
from coldframe.report.buildings.building_schedule import building_schedule
from coldframe.report.buildings.loaded_members import introduction
from coldframe.report.buildings.picture import Outline, building_picture, outlines
from coldframe.report.document import small_print
from coldframe.report.document.blocks import Banner, Facts, Figure, Table, legible, listed
from coldframe.report.document.quantities import show
from coldframe.report.document.working import Workings
from coldframe.report.frames import frame_inputs, schedule
from coldframe.report.frames.frame_drawings import elevation
from coldframe.report.loads.load_names import LoadNames
from coldframe.report.verdicts import parts, summary, verdict_parts
from coldframe.web.tabs import brief_views, load_views
from coldframe.web.tabs.lone_views import frame_diagrams
from coldframe.web.tabs.parts import Part, Tabs, View, choice, clickable, html, note
from coldframe.web.tabs.size_keys import size_keys

WIDTH, HEIGHT = 640, 270  # of the picture, in pixels
SCHEDULES = {
    "sizes": "The sizes and the joints",
    "pieces": "Every piece and fastener (takes some seconds)",
    "details": "The sections' buckling, and drawings of the cleats (takes some seconds)",
}


def banner(result: BuildingVerdict) -> Banner:
    lines = building_tables.banner_lines(result, result.model.units)
    return Banner(result.status, tuple(map(LoadNames(result.building), lines)))


def tabs(result: BuildingVerdict, view: View) -> Tabs:
    model, building, system = result.model, result.building, result.model.units
    said = LoadNames(building).within
    return {
        "Summary": lambda: _summary(result, view),
        "All checks": lambda: _checks_of_part(result, view),
        "Frames": lambda: _frames(result, view),
        "Loads": lambda: load_views.of_building(model, building, view),
        "Wind and snow": lambda: brief_views.derivation(SiteLoads(model, building)),
        "Reactions": lambda: [html(said(reactions(result, Workings(system))))],
        "Schedule": lambda: _schedule(result, view),
        "Scope": lambda: [html(said(verdict_parts.scope(result, system, building_parts(result, system))))],
    }


def _summary(result: BuildingVerdict, view: View) -> Iterator[Part]:
    system, each = result.model.units, building_parts(result, result.model.units)
    drawn = {own.name: own for own in outlines(result)}
    piece = drawn.get(view.piece)
    opened = "" if piece else view.check
    marked = [piece.name] if piece else [own.name for own in drawn.values() if opened and _has(own, opened)]
    picture = html([Figure(building_picture(result, system, WIDTH, HEIGHT, view.side, list(drawn.values())))])
    yield {"picture": picture["html"], "chosen": piece and piece.name, "marked": marked, "order": _by_use(drawn)}
    if not piece and (reasons := small_print.unverified(result, system)):
        yield html(LoadNames(result.building).within(listed("Unverified", reasons[: verdict_parts.FIRST_REASONS], 3)))
    if piece:
        yield from _piece(result, piece, view)
    table = _clickable(
        result, parts.part_table(each).without("See"), _in_building(result, (own.governing for own in each)), opened
    )
    yield table | {"also": {"piece": ""}}
    conditions = " ".join(building_criteria.conditions(result.model, result.building))
    yield note(
        f"Click a part for its governing calculation. {parts.OUR_RULE} marks a rule that is coldframe's own. "
        f"There is about {show(result.mass, MASS, system)} of steel, without its bolts."
    )
    yield note(f"{conditions} The Scope tab has the assumptions, and all that is not checked.")


def _has(outline: Outline, check: str) -> bool:
    return any(own.id == check for own in outline.checks)


def _in_building(result: BuildingVerdict, checks: Iterable[parts.Placed]) -> list[Check]:
    """Each with its id in the whole building, since a frame's own ids are those of every other frame too."""
    groups = {f"frame {own.group.first.number}": own for own in result.frames.values()}

    def named(own: parts.Placed) -> Check:
        frames = groups.get(own.where.partition(",")[0])
        is_lone = frames and not own.check.id.startswith("frame_") and own.check.id in frames.verdict.worst
        return replace(own.check, id=frames.named(own.check).id) if frames and is_lone else own.check

    return list(map(named, checks))


def _by_use(drawn: dict[str, Outline]) -> list[str]:
    """One of each set of like pieces, from the most used."""
    worst = {name: own.checked.checks[0] for name, own in drawn.items() if own.checked.checks}
    first: dict[str, str] = {}
    for name in sorted(worst, key=lambda name: worst[name].severity, reverse=True):
        first.setdefault(worst[name].check.id, name)
    return list(first.values())


def _ranked(checks: Sequence[Check]) -> list[Check]:
    """Each once, at its most severe."""
    first: dict[str, Check] = {}
    for check in sorted(checks, key=lambda own: parts.Placed(own, "").severity, reverse=True):
        first.setdefault(check.id, check)
    return list(first.values())


def _piece(result: BuildingVerdict, piece: Outline, view: View) -> Iterator[Part]:
    checks, system = _ranked(piece.checks), result.model.units
    size = size_keys(result, system).get(piece.name)
    about = [size.name if size else "", "" if checks else "It has no check of its own."]
    title = spoken(piece.name).replace(".", ", ").capitalize()
    yield {"piece": title, "about": legible(". ".join(filter(None, about))), "key": size and size.key}
    if checks:
        table = summary.check_table(checks, system)
        rows = [(check.title, *row[1:]) for check, row in zip(checks, table.rows, strict=True)]
        yield _clickable(result, Table(table.headings, rows), checks, view.check or checks[0].id)


def _checks_of_part(result: BuildingVerdict, view: View) -> Iterator[Part]:
    system = result.model.units
    each = {own.name: own for own in building_parts(result, system, full=True)}
    part = each.get(view.part) or max(each.values(), key=lambda own: own.checks[0].severity)
    yield choice("Checks of", list(each), part.name, "part")
    named = _in_building(result, part.checks)
    where, checks = {check.id: own.where for check, own in zip(named, part.checks, strict=True)}, _ranked(named)
    table = summary.check_table(checks, system)
    rows = [(f"{check.title}, {where[check.id]}", *row[1:]) for check, row in zip(checks, table.rows, strict=True)]
    yield note(f"{part.size}. " * bool(part.size) + "Each check at its worst. Pieces that are alike are checked once.")
    yield _clickable(result, Table(table.headings, rows), checks, view.check)


def _clickable(result: BuildingVerdict, table: Table, checks: Sequence[Check], opened: str) -> Part:
    system = result.model.units
    return clickable(
        table, checks, opened, result.model, before=lambda check: introduction(result, check, system, True)
    )


def _schedule(result: BuildingVerdict, view: View) -> Iterator[Part]:
    """The first of SCHEDULES is quick enough to follow an edit."""
    model, frames = result.model, building_tables.governing_frames(result)
    frame, chosen = frames.verdict.model.frame, view.schedule if view.schedule in SCHEDULES else "sizes"
    assert frame is not None
    workings = Workings(model.units, model.standard.name, full=chosen != "sizes")
    yield choice("Show", SCHEDULES, chosen, "schedule")
    if chosen != "pieces":
        yield html(building_schedule(model, frame, frames.group.first.number, workings))
    elif found := schedule.taken_off(model, model.units):
        yield html([*schedule.assembly_problems(found), *schedule.take_off_tables(model, found, workings)])
    else:
        yield note("The pieces cannot be set out until every part has its sizes.")


def _frames(result: BuildingVerdict, view: View) -> Iterator[Part]:
    system = result.model.units
    frames = result.frames.get(view.frame) or building_tables.governing_frames(result)
    frame = frames.verdict.model.frame
    assert frame is not None
    yield choice("Frame", {name: own.group.title for name, own in result.frames.items()}, frames.group.name, "frame")
    yield html([Figure(elevation(frame, system, 500, 190), frame_inputs.restraint_marks(frame).strip())])
    # Those that govern a check come first, since there are hundreds.
    governing = [own.combination for own in sorted(frames.worst, key=_use, reverse=True)]
    known = dict.fromkeys(own.name for own in frames.group.combinations)
    names = list(dict.fromkeys([*(name for name in governing if name and name in known), *known]))
    chosen = view.combination if view.combination in known else names[0]
    yield choice("Diagrams", dict(zip(names, map(LoadNames(result.building), names), strict=True)), chosen)
    yield from frame_diagrams(frames.in_full([chosen]), chosen)
    yield html([Facts(frame_inputs.facts(frame, system))])


def _use(check: Check) -> float:
    """A rule of detailing is not under load, and counts for nothing."""
    return (check.utilisation or 0.0) if check.combination else 0.0
