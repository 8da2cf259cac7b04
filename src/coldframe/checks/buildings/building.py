"""Checks a whole building, part by part."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from coldframe.actions.envelope import Vector
from coldframe.buildings.building import Building
from coldframe.buildings.distinct_frames import frame_groups
from coldframe.buildings.pieces.layout import lay_out
from coldframe.buildings.pieces.records import PARTS, FootingPlace, Layout, Piece
from coldframe.calculation import Status
from coldframe.checks.buildings import scope
from coldframe.checks.buildings.building_frames import CheckedFrames, check_frames
from coldframe.checks.buildings.clearances import crowded_joints, lean_to_checks, opening_checks, row_checks, tee_checks
from coldframe.checks.buildings.items import Item
from coldframe.checks.buildings.on_frames import crippling_items, fly_brace_items
from coldframe.checks.buildings.parts import TABLES, check_part
from coldframe.checks.buildings.post_bases import post_base_items, post_demands, post_footing_items
from coldframe.checks.buildings.post_heads import post_head_items
from coldframe.checks.buildings.reactions import Force, applied_loads, building_reactions, support_places
from coldframe.checks.buildings.shared_bolts import shared_bolt_items
from coldframe.checks.findings import Check, verdict
from coldframe.checks.purlins.line import LineResult
from coldframe.checks.verdicts import Verdict
from coldframe.frames.graph import spoken
from coldframe.frames.pins import pins_of
from coldframe.model import Model
from coldframe.threads import one_blas_thread

NO_WIND = 'the building has no wind load; add [site.wind], or type the pressures as [loads.NAME] with kind = "wind"'
NO_GABLE_WIND = (
    "typed loads do not act on the gables, so the end walls and the bracing have no wind; add [site.wind], with your "
    "own coefficients in [site.overrides]"
)
NO_SIZES = "the file gives no sizes but the frames'; run `coldframe design` to choose the rest, or give them"
MOST_NAMED = 8  # of the keys that are left out


@dataclass(frozen=True)
class PartVerdict:
    """Both are None for a part that has no check."""

    status: Status | None = None
    utilisation: float | None = None

    @staticmethod
    def of(checks: list[Check]) -> "PartVerdict":
        loaded = (check.utilisation for check in checks if check.combination and check.utilisation is not None)
        return PartVerdict(verdict(checks), max(loaded, default=None)) if checks else PartVerdict()


@dataclass(frozen=True, kw_only=True)
class BuildingVerdict(Verdict):
    """`checks` has each check at its worst. Pieces that are alike, and loaded alike, are checked once."""

    by_part: dict[str, list[Check]] = field(repr=False)
    frames: dict[str, CheckedFrames] = field(repr=False)
    items: dict[str, Item] = field(repr=False)  # by each place that one stands for

    @property
    def building(self) -> Building:
        assert self.model.building is not None
        return self.model.building

    @cached_property
    def parts(self) -> dict[str, PartVerdict]:
        return {part: PartVerdict.of(checks) for part, checks in self.by_part.items()}

    @cached_property
    def warnings(self) -> list[str]:
        """The frames have the same sizes, so a check's remarks are taken from the frame in which it is highest."""
        highest: dict[str, Check] = {}
        for name, check in self.worst.items():
            highest.setdefault(name.partition(".")[2] if check.place in self.frames else name, check)
        return list(dict.fromkeys([*self.cautions, *(own for check in highest.values() for own in check.remarks)]))

    @cached_property
    def layout(self) -> Layout:
        return lay_out(self.building)

    @property
    def masses(self) -> dict[str, float]:
        """Of each part's steel, without its bolts and anchors."""
        return self.layout.mass

    @property
    def mass(self) -> float:
        return sum(self.masses.values())

    @property
    def lines(self) -> dict[str, LineResult]:
        """Of the purlins, girts and headers that were checked."""
        return {item.place: item.line for item in self.items.values() if item.line}

    @cached_property
    def reactions(self) -> dict[str, dict[str, Force]]:
        """By load and then by support: unfactored and of first order."""
        return building_reactions(self.building, self.model.standard)

    @cached_property
    def supports(self) -> dict[str, tuple[float, float]]:
        return support_places(self.building)

    @cached_property
    def applied(self) -> dict[str, Vector]:
        """The whole of each load, which its reactions balance."""
        return applied_loads(self.building)

    def checks_of(self, piece: Piece | FootingPlace) -> list[Check]:
        first, _, rest = piece.place.partition(".")
        if first in self.items:
            start = f"{self.items[first].place}.{rest}"
        else:
            group = next((name for name, own in self.frames.items() if first in own.names), first)
            start = f"{group}.{rest}" + "." * (not rest.endswith("fly_brace") and bool(rest))
        return [check for check in self._by_place.get(start.partition(".")[0], ()) if check.id.startswith(start)]

    def utilisation_of(self, piece: Piece | FootingPlace) -> float | None:
        return PartVerdict.of(self.checks_of(piece)).utilisation

    @cached_property
    def _by_place(self) -> dict[str, list[Check]]:
        places: dict[str, list[Check]] = {}
        for check in self.checks:
            places.setdefault(check.place, []).append(check)
        return places

    def fields(self) -> Mapping[str, Any]:
        frames = {
            name: {
                "numbers": own.group.numbers,
                "width": own.group.first.width,
                "combinations": len(own.group.combinations),
                "governing": own.verdict.governing and own.verdict.governing.id,
                **vars(PartVerdict.of(own.worst)),
                "reactions": {
                    load: {support: vars(reaction) for support, reaction in reactions.items()}
                    for load, reactions in own.reactions.items()
                },
            }
            for name, own in self.frames.items()
        }
        whole = dict(super().fields())
        parts = (part for part, checks in self.by_part.items() for _ in checks)
        whole["checks"] = [check | {"part": part} for check, part in zip(whole["checks"], parts, strict=True)]
        return whole | {
            "mass": self.mass,
            "parts": {name: vars(part) | {"mass": self.masses[name]} for name, part in self.parts.items()},
            "frames": frames,
            "supports": {name: {"x": x, "z": z} for name, (x, z) in self.supports.items()},
            "applied": {name: dict(zip("xyz", force, strict=True)) for name, force in self.applied.items()},
            "reactions": {
                load: {name: vars(force) for name, force in own.items()} for load, own in self.reactions.items()
            },
        }


def check_building(model: Model, building: Building) -> BuildingVerdict:
    if building.frame is None or (building.left_out and not building.frames_only):
        named, more = building.left_out[:MOST_NAMED], len(building.left_out) - MOST_NAMED
        listed = ", ".join(named) + f" and {more} more" * (more > 0)
        raise model.refuse(
            f"the file leaves out {listed}; run `coldframe design` to choose them, or give them", named[0]
        )
    frames = {group.name: check_frames(model, group) for group in frame_groups(building)}
    by_part: dict[str, list[Check]] = {part: list(load_checks(building, part)) for part in PARTS}
    for own in frames.values():
        for check in own.worst:
            by_part[_part_of(check)].append(own.named(check))
    with one_blas_thread():
        items = [] if building.frames_only else list(_items(model, building, list(frames.values())))
    for part, item in items:
        by_part[part] += item.checks
    for part, check in _gaps(building):
        by_part[part].append(check)
    lone, every = [own.verdict for own in frames.values()], [item for _, item in items]
    assumed = *building.assumptions, *lone[0].assumptions, *scope.assumptions(building, model.standard, every)
    return BuildingVerdict(
        model=model,
        checks=tuple(check for checks in by_part.values() for check in checks),
        not_checked=tuple(dict.fromkeys(scope.not_checked(building, lone))),
        assumptions=tuple(dict.fromkeys(assumed)),
        cautions=tuple(dict.fromkeys(scope.cautions(building, lone))),
        find_supplements=lone[0].find_supplements,
        by_part=by_part,
        frames=frames,
        items=_by_each_place(every),
    )


def _part_of(check: Check) -> str:
    """Of a frame's check."""
    return {"base": "bases", "footing": "footings"}.get(check.place.rpartition("_")[2], "frames")


def _by_each_place(items: Sequence[Item]) -> dict[str, Item]:
    return {place: item for item in items for place in (item.place, *item.alike)}


def _items(model: Model, building: Building, frames: Sequence[CheckedFrames]) -> Iterator[tuple[str, Item]]:
    """Each with its part."""
    standard = model.standard
    tables = [(part, item) for table, (part, _) in TABLES.items() for item in check_part(table, building, standard)]
    yield from tables
    lines = _by_each_place([item for _, item in tables])
    yield from (("frames", item) for item in crippling_items(building, standard, frames, lines))
    yield from (("frames", item) for item in fly_brace_items(building, standard, frames))
    yield from (("frames", item) for item in shared_bolt_items(building, standard, frames, lines))
    yield from (("end_walls", item) for item in post_head_items(building, frames))
    demands = post_demands(building, standard)
    yield from (("bases", item) for item in post_base_items(building, standard, demands))
    yield from (("footings", item) for item in post_footing_items(building, standard, demands))


def load_checks(building: Building, part: str) -> Iterator[Check]:
    """Nothing passes under loads that may be wrong."""
    reasons = list(building.out_of_scope)
    if not building.wind and not any(load.case.kind == "wind" for load in building.typed_loads.values()):
        reasons.append(NO_WIND)
    for reason in reasons:
        yield Check("loads.wind" if part == "frames" else f"{part}.wind", "Wind", None, None, "unverified", reason)


def _gaps(building: Building) -> Iterator[tuple[str, Check]]:
    """What keeps the building from being whole, each with its part."""
    frame = building.frame
    assert frame is not None
    if building.frames_only:
        parts = {"purlins", "girts", "end_walls", "bracing", "bases", "footings"}
        for part in (own for own in PARTS if own in parts):
            yield part, Check(f"{part}.sizes", "Sizes", None, None, "unverified", NO_SIZES)
        return
    yield from (("end_walls", check) for check in opening_checks(building, frame))
    yield from ((f"{kind}s", check) for kind in ("purlin", "girt") for check in row_checks(building, kind))
    yield from (("frames", check) for check in lean_to_checks(frame))
    yield from (("frames", check) for _, check in crowded_joints(frame))
    yield from (("bracing", check) for check in tee_checks(building, frame))
    if not building.wind:
        no_wind = Check("gables.wind", "Wind on the gables", None, None, "unverified", NO_GABLE_WIND)
        yield from (("end_walls", no_wind), ("bracing", replace(no_wind, id="bracing.gable_wind")))
    bases = {
        own.part for own in frame.graph.supports if own.part not in frame.joints or not frame.joints[own.part].is_cleat
    }
    for key in sorted(bases | {pin.part for pin in pins_of(frame) if not pin.cleat}):
        reason = (
            f'the connection at the {spoken(key)} is not described; give [joints.{key}] type = "cleat" and its sizes'
        )
        yield "bases" if key in bases else "frames", Check(f"{key}.cleat", "Cleat", None, None, "unverified", reason)
