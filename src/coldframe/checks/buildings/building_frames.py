"""The check of each distinct frame along a building."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from coldframe.buildings.building import Building, LoadsOnFrame
from coldframe.buildings.distinct_frames import FrameGroup
from coldframe.calculation import Source
from coldframe.checks.buildings.reactions import reactions_by_load
from coldframe.checks.findings import Check
from coldframe.checks.frames.frame import check_frame
from coldframe.checks.purlins.deflection import MANUAL
from coldframe.checks.verdicts import FrameVerdict, Reaction
from coldframe.frames.frame import DeflectionLimit, Frame
from coldframe.frames.graph import spoken
from coldframe.model import Model

ROOF_LIMIT, ROOF_SOURCE = 180, Source("IBC 2012", "Table 1604.3, a roof member with no ceiling")
SWAY_LIMIT, SWAY_SOURCE = 100, Source(MANUAL, "Table 3.3, a bare frame with metal panels")
_RANK = {"fail": 0, "unverified": 1, "pass": 2}


def placed_frame(building: Building, loads: LoadsOnFrame) -> Frame:
    """As it stands in the building: held by the purlins and girts, and with the usual limits on its deflections."""
    frame = building.frame
    assert frame is not None
    usual = {
        "vertical": DeflectionLimit(share_of_span=1 / ROOF_LIMIT, source=ROOF_SOURCE),
        "horizontal": DeflectionLimit(share_of_height=1 / SWAY_LIMIT, source=SWAY_SOURCE),
    }
    return replace(
        frame,
        spacing=loads.width,
        restraints={**frame.restraints, **building.restraints(loads.number - 1)},
        deflection_limits={**usual, **frame.deflection_limits},
    )


def frame_model(model: Model, group: FrameGroup) -> Model:
    """One frame of a building, as the model of a lone frame."""
    assert model.building is not None and model.building.frame is not None
    used = {name for combination in group.combinations for name in combination.factors} | {*model.building.typed_loads}
    return replace(
        model,
        title=f"{model.title}: {group.title.lower()}",
        building=None,
        frame=placed_frame(model.building, group.first),
        loads=tuple(load for name, load in group.first.loads.items() if name in used),
        site_loads=frozenset(group.first.loads.keys() - model.building.typed_loads.keys()),
        combinations=group.combinations,
    )


@dataclass(frozen=True, eq=False)
class CheckedFrames:
    """Frames that are loaded alike. `verdict` has the checks where they govern, and no diagrams."""

    group: FrameGroup
    verdict: FrameVerdict

    @property
    def names(self) -> set[str]:
        """Of all the frames that it stands for."""
        return {f"frame_{number}" for number in self.group.numbers}

    @cached_property
    def worst(self) -> list[Check]:
        """Each check at its worst, and again where it is unverified, if it passes at its worst."""
        unverified = {check.id: check for check in self.verdict.checks if check.status == "unverified"}
        failed = {check.id: check for check in self.verdict.checks if check.status == "fail" and check.reason}
        checks = list(self.verdict.worst.values())
        return checks + [
            own
            for check in checks
            for others in (failed, unverified)
            if (own := others.get(check.id)) and _RANK[own.status] < _RANK[check.status]
        ]

    @cached_property
    def reactions(self) -> dict[str, dict[str, Reaction]]:
        """Of the first of these frames, under each load by itself."""
        model = self.verdict.model
        assert model.frame is not None
        return reactions_by_load(model.frame, self.group.first, model.standard)

    def named(self, check: Check) -> Check:
        """As it stands among the building's checks."""
        title = check.title if check.place == "frame" else f"{check.title}, {spoken(check.place)}"
        return replace(check, id=f"{self.group.name}.{check.id}", title=title)

    def in_full(self, combinations: Iterable[str | None] | None = None) -> FrameVerdict:
        """With the forces, deflections, reactions and load factor of each of those combinations; by default, of all."""
        if combinations is None:
            return check_frame(self.verdict.model)
        wanted = set(combinations)
        chosen = [combination for combination in self.group.combinations if combination.name in wanted]
        result = check_frame(replace(self.verdict.model, combinations=tuple(chosen or self.group.combinations[:1])))
        return replace(self.verdict, model=result.model, combinations=result.combinations)


def check_frames(model: Model, group: FrameGroup) -> CheckedFrames:
    return CheckedFrames(group, check_frame(frame_model(model, group), in_full=False, governing_only=True))
