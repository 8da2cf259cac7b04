"""From a brief to the cheapest building that passes, and its model file."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import reduce
from typing import Any

from coldframe.buildings.distinct_frames import frame_groups
from coldframe.buildings.sizes import LONGEST_SLOT
from coldframe.checks.buildings.building import check_building
from coldframe.checks.buildings.post_heads import slot_needed
from coldframe.checks.buildings.shared_bolts import margins_needed
from coldframe.checks.findings import Check
from coldframe.files.catalogue import Catalogue
from coldframe.files.key_paths import edited
from coldframe.files.models.model_writer import rewritten
from coldframe.files.models.named_files import input_paths
from coldframe.files.models.schema.design import DesignTable
from coldframe.files.toml import located, parse_toml
from coldframe.model import Model
from coldframe.output import PathLike
from coldframe.sizing.buildings import assumptions, obstacles
from coldframe.sizing.buildings.brief import Brief
from coldframe.sizing.buildings.close_holes import with_close_holes
from coldframe.sizing.buildings.file_text import file_text
from coldframe.sizing.buildings.frames.search import Found, FrameSearch
from coldframe.sizing.buildings.parts.all_parts import OtherParts
from coldframe.sizing.buildings.quantities import costs_of, quantities_of
from coldframe.sizing.buildings.result import BuildingDesign, SizedBuilding
from coldframe.sizing.buildings.shortfall import Stopped, use_of
from coldframe.sizing.buildings.unfinished import refuse_bad_keys
from coldframe.sizing.catalogue_use import catalogue_for
from coldframe.sizing.document import source_of
from coldframe.sizing.search import Cancelled, Progress
from coldframe.threads import one_blas_thread

MOST_ROUNDS = 8  # of checking the whole building, and mending what that finds
IN_HAND = 1.02  # on a margin that one frame showed to be needed, so that it serves for the next
OTHER_PARTS, FRAMES = 0.25, 0.8  # the progress when each is done


def cheapest_building(
    model: Model,
    catalogue: PathLike | Catalogue | None,
    table_options: Mapping[str, Any],
    text: str | None,
    progress: Callable[[Progress], None],
    cancelled: Callable[[], bool],
) -> BuildingDesign:
    """The arguments are those of `coldframe.design`."""
    source = source_of(model) if text is None else text
    settings = DesignTable.read(model.document.get("design", {}))
    if catalogue is not None and not isinstance(catalogue, Catalogue):
        catalogue = catalogue_for(model, catalogue, table_options)
    watch = _Watch(progress, cancelled)
    with located(model.path, source), one_blas_thread():
        sections = catalogue or catalogue_for(model, None, table_options)
        results = []
        for completed, filled_in in assumptions.completed_briefs(model):
            results.append(_Attempt(Brief(completed, sections, settings), filled_in, source, watch).run())
            if results[-1].best:
                break
    watch.tell(1.0, "Done")
    return replace(results[-1 if results[-1].best else 0], model=model, inputs=(*input_paths(model), sections.path))


class _Watch:
    def __init__(self, progress: Callable[[Progress], None], cancelled: Callable[[], bool]) -> None:
        self.progress, self.cancelled, self.fraction = progress, cancelled, 0.0

    def tick(self) -> None:
        if self.cancelled():
            raise Cancelled

    def tell(self, fraction: float, stage: str) -> None:
        self.fraction = max(self.fraction, fraction)
        self.progress(Progress(self.fraction, None, stage))


class _Attempt:
    """`filled_in` has the keys of [building] that the brief left out, as they were assumed."""

    def __init__(self, brief: Brief, filled_in: Mapping[str, Any], source: str, watch: _Watch) -> None:
        self.brief, self.filled_in, self.source, self.watch = brief, filled_in, source, watch
        self.parts = OtherParts(brief, watch.tick)
        self.slots: dict[str, str] = {}

    def run(self) -> BuildingDesign:
        brief = self.brief
        refuse_bad_keys(brief)
        if reasons := obstacles.in_any_size(brief):
            return self._result(status="unverified", obstacles=reasons)
        if not brief.building.left_out:
            return self._as_given()
        try:
            for number, title in enumerate(self.parts.choose()):
                self.watch.tell(OTHER_PARTS * number / 6, f"Choosing {title}")
            return self._with_frames()
        except Stopped as stop:
            return self._result(status=stop.shortfall.status, obstacles=obstacles.of_other_part(brief, stop.shortfall))

    def _as_given(self) -> BuildingDesign:
        sized = self._checked(self.brief.model, {})
        if failing := [check for check in sized.verdict.checks if check.status != "pass"]:
            return self._result(status=sized.verdict.status, nearest=sized, obstacles=obstacles.of_checks(failing))
        return self._result(status="pass", best=sized, text=rewritten(self.source, self.brief.document))

    def _with_frames(self) -> BuildingDesign:
        """The whole building's check has the last word. What it finds is mended, and it is asked again."""
        brief, search = self.brief, FrameSearch(self.brief, self._with_other_parts(), self.watch.tick)
        found = search.run(
            lambda done: self.watch.tell(OTHER_PARTS + done * (FRAMES - OTHER_PARTS), "Choosing the frames")
        )
        for number in range(MOST_ROUNDS):
            if found is None:
                misses = search.at_their_strongest()
                status = "unverified" if any(own.shortfall.unverified for own in misses) else "fail"
                return self._result(status=status, obstacles=obstacles.of_frames(brief, search, misses))
            self.watch.tell(1 - (1 - FRAMES) / 2**number, "Checking the whole building")
            sized = self._whole(found)
            if not (failing := [check for check in sized.verdict.checks if check.status != "pass"]):
                return self._passing(sized, found)
            in_frames = [
                (own, check.combination) for check in failing if (own := _frame_number(check)) and check.combination
            ]
            stronger_rows = self._strengthen_rows(failing)
            if self._thicken_webs(failing, found) | self._spare_bolts(failing, sized):
                search = search.afresh(self._with_other_parts(), in_frames)
            elif not search.learn(in_frames):
                if stronger_rows and not in_frames:
                    continue
                if search.document == self._with_other_parts():
                    break
                search = search.afresh(self._with_other_parts())  # the loads have changed since it began
            found = search.run()
        return self._result(status=sized.verdict.status, nearest=sized, obstacles=obstacles.of_checks(failing))

    def _with_other_parts(self) -> dict[str, Any]:
        return edited(dict(self.brief.document), self.parts.tables)

    def _whole(self, found: Found) -> SizedBuilding:
        """With the other parts' fixings made to suit these frames."""
        building = self.brief.build(self._document(found)).building
        assert building is not None
        self.parts.fit_to_frames(building)
        model = self.brief.build(self._document(found))
        if longer := self._longer_slots(model):
            self.slots = longer
            model = self.brief.build(self._document(found))
        chosen = {key: own for keys in (self.filled_in, *self._chosen(found)) for key, own in keys.items()}
        return self._checked(model, chosen)

    def _longer_slots(self, model: Model) -> dict[str, str]:
        """At the posts' heads, where the end frames deflect too far for the usual ones."""
        building, shop = model.building, self.brief.shop
        if building is None or building.posts is None or self.brief.given("posts.slot"):
            return {}
        needed = slot_needed(model, building, frame_groups(building))
        length = min(shop.up_to(needed, shop.coarse / 2), LONGEST_SLOT)
        return {"posts.slot": shop.text(length)} if needed > building.posts.slot else {}

    def _strengthen_rows(self, failing: list[Check]) -> bool:
        """Those that cannot hold their fly braces. Whether any changed."""
        rows: dict[str, list[Check]] = {}
        for check in (own for own in failing if "_fly_braces.row_" in own.id):
            rows.setdefault("purlins" if "roof" in check.place else "girts", []).append(check)
        return any([self.parts.strengthen(name, checks) for name, checks in rows.items()])  # noqa: C419 (all must run)

    def _thicken_webs(self, failing: list[Check], found: Found) -> bool:
        """Of the frames' members that cripple under a load. Whether any will change."""
        thicker, parts = False, {axis.name: axis.part for axis in found.form.graph.axes}
        for check in sorted(failing, key=use_of):
            member, _, under = check.place.partition("_under_")
            if under and (section := found.sizes.members.get(parts[member])):
                least = section.thickness * max(use_of(check) ** 0.5, 1.01)
                thicker |= any(own.thickness >= least for own in found.form.offers(parts[member]))
                self.brief.least_thickness[parts[member]] = least
        return thicker

    def _spare_bolts(self, failing: list[Check], sized: SizedBuilding) -> bool:
        """In the joints that cannot also carry their cleats and packing. Whether any will change."""
        frame, margins = sized.verdict.building.frame, self.brief.bolt_margins
        assert frame is not None
        needed = margins_needed(frame, list(sized.verdict.frames.values()), failing)
        needed = {part: own for part, own in needed.items() if own > margins.get(part, 1.0)}
        margins |= {part: IN_HAND * own for part, own in needed.items()}
        return bool(needed)

    def _chosen(self, found: Found) -> list[Mapping[str, Any]]:
        """By their dotted keys, in the order in which they go into the file."""
        each = found.form.variant.changes, self.parts.tables, self.slots, found.sizes.tables()
        return [with_close_holes(own, self.brief) for own in each]

    def _document(self, found: Found) -> dict[str, Any]:
        return self.brief.with_definitions(reduce(edited, self._chosen(found), dict(self.brief.document)))

    def _checked(self, model: Model, chosen: Mapping[str, Any]) -> SizedBuilding:
        self.watch.tick()
        assert model.building is not None
        verdict = check_building(model, model.building)
        self.brief.counts["buildings"] += 1
        quantities = quantities_of(verdict)
        return SizedBuilding(verdict, chosen, quantities, costs_of(quantities, self.brief.rates))

    def _passing(self, sized: SizedBuilding, found: Found) -> BuildingDesign:
        assumed = assumptions.of_design(self.brief, self.filled_in, sized, found.form.variant)
        document = sized.verdict.model.document
        text = file_text(self.source, document, self.brief.document, assumed)
        if parse_toml(text) != document:
            raise RuntimeError("the new model file does not describe the building that was checked")
        return self._result(status="pass", best=sized, text=text, assumed=assumed)

    def _result(self, **fields: Any) -> BuildingDesign:
        brief = self.brief
        notes = tuple(assumptions.notes(brief, fields.get("best")))
        return BuildingDesign(
            model=brief.model, catalogue=brief.catalogue.name, notes=notes, counts=dict(brief.counts), **fields
        )


def _frame_number(check: Check) -> int:
    """Zero for a check of anything else."""
    word, _, number = check.place.partition("_")
    return int(number) if word == "frame" and number.isdigit() else 0
