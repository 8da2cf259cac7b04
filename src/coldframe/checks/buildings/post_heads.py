"""Whether the slots at the posts' heads let the end frames deflect, so that no post props its frame."""

from collections.abc import Iterator, Mapping, Sequence
from math import dist

import numpy as np

from coldframe.buildings.building import Building
from coldframe.buildings.distinct_frames import FrameGroup
from coldframe.buildings.layout import member_at
from coldframe.calculation import MECHANICS, Comparison, Rule, given
from coldframe.checks.buildings.building_frames import CheckedFrames, frame_model
from coldframe.checks.buildings.items import Item
from coldframe.checks.frames.deflections import Deflections, ServiceMovements
from coldframe.frames.plane.loaded_frame import LoadedFrame
from coldframe.frames.plane.structure import Mechanism
from coldframe.kinds import LENGTH
from coldframe.model import Model
from coldframe.sections.mesh import Floats
from coldframe.standards.members import ANALYSIS

TRAVEL = Rule("s", "Travel of a bolt from the middle of its slot", "(L - d) / 2", LENGTH, MECHANICS, L=LENGTH, d=LENGTH)
PLACE = "post_heads"
REMEDY = "The end frames would bear on their posts; give [posts] a `slot` of at least {:.0f} mm."


def post_head_items(building: Building, frames: Sequence[CheckedFrames]) -> Iterator[Item]:
    names, movements = _at_heads(building, {own.group: own.verdict.in_service for own in frames})
    if names and (posts := building.posts):
        moved = given("delta", "The end frame's movement up or down at a post", movements[:, None], LENGTH, ANALYSIS)
        travel = TRAVEL(L=posts.slot, d=posts.bolt.diameter)
        if movements.max() > travel.value:
            travel = travel.noted(REMEDY.format(np.ceil(2 * movements.max() + posts.bolt.diameter)))
        item = Item(PLACE)
        item.add(iter([("slots", Comparison("Travel in the slots at a post's head", moved, travel, MECHANICS))]), names)
        yield item


def slot_needed(model: Model, building: Building, groups: Sequence[FrameGroup]) -> float:
    """Its whole length, before the frames are checked."""
    assert building.posts is not None
    _, movements = _at_heads(building, {own: _in_service(model, own) for own in groups if _heads(building, own)})
    return 2 * float(movements.max(initial=0.0)) + building.posts.bolt.diameter


def _in_service(model: Model, group: FrameGroup) -> ServiceMovements | None:
    lone = frame_model(model, group)
    assert lone.frame is not None
    if not (combinations := [own for own in group.combinations if own.limit_state == "service"]):
        return None
    try:
        return Deflections(lone, LoadedFrame(lone.frame, lone.standard, lone.loads), combinations, True).movements
    except Mechanism:  # the frame's own check says so
        return None


def _heads(building: Building, group: FrameGroup) -> set[tuple[float, float]]:
    ends = {"front": 1, "back": len(building.frames)}
    return {(own.at, own.height) for own in building.walls.posts if ends[own.surface.side] in group.numbers}


def _at_heads(building: Building, frames: Mapping[FrameGroup, ServiceMovements | None]) -> tuple[list[str], Floats]:
    """The service combinations of the end frames, and under each the greatest movement at any post's head."""
    names, movements, frame = list[str](), [np.zeros(0)], building.frame
    assert frame is not None
    for group, moved in frames.items():
        if not (moved and (heads := _heads(building, group))):
            continue
        nearest = []
        for head in heads:
            number = frame.graph.numbers[member_at(building.envelope, head)]
            own, along = moved.stations.members[number], dist(frame.members[number].start, head)
            nearest.append(own.start + int(np.abs(moved.stations.distance[own] - along).argmin()))
        names += moved.combinations
        movements.append(np.abs(moved.upward[:, nearest]).max(axis=1))
    return names, np.concatenate(movements)
