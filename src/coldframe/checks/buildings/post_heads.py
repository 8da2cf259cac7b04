"""Whether the slots at the posts' heads let the end frames deflect, so that no post props its frame."""

from collections.abc import Iterator, Sequence
from math import dist

import numpy as np

from coldframe.buildings.building import Building
from coldframe.buildings.distinct_frames import FrameGroup
from coldframe.buildings.layout import member_at
from coldframe.calculation import MECHANICS, Comparison, Rule, given
from coldframe.checks.buildings.building_frames import frame_model
from coldframe.checks.buildings.items import Item
from coldframe.checks.frames.deflections import Deflections
from coldframe.frames.plane.loaded_frame import LoadedFrame
from coldframe.frames.plane.mesh import Y
from coldframe.frames.plane.structure import Mechanism
from coldframe.kinds import LENGTH
from coldframe.model import Model
from coldframe.sections.mesh import Floats
from coldframe.standards.members import ANALYSIS

TRAVEL = Rule("s", "Travel of a bolt from the middle of its slot", "(L - d) / 2", LENGTH, MECHANICS, L=LENGTH, d=LENGTH)
PLACE = "post_heads"
REMEDY = "The end frames would bear on their posts; give [posts] a `slot` of at least {:.0f} mm."


def post_head_items(model: Model, building: Building, groups: Sequence[FrameGroup]) -> Iterator[Item]:
    names, movements = _movements(model, building, groups)
    if names and (posts := building.posts):
        moved = given("delta", "The end frame's movement up or down at a post", movements[:, None], LENGTH, ANALYSIS)
        travel = TRAVEL(L=posts.slot, d=posts.bolt.diameter)
        if movements.max() > travel.value:
            travel = travel.noted(REMEDY.format(np.ceil(2 * movements.max() + posts.bolt.diameter)))
        item = Item(PLACE)
        item.add(iter([("slots", Comparison("Travel in the slots at a post's head", moved, travel, MECHANICS))]), names)
        yield item


def slot_needed(model: Model, building: Building, groups: Sequence[FrameGroup]) -> float:
    """Its whole length."""
    assert building.posts is not None
    return 2 * float(_movements(model, building, groups)[1].max(initial=0.0)) + building.posts.bolt.diameter


def _movements(model: Model, building: Building, groups: Sequence[FrameGroup]) -> tuple[list[str], Floats]:
    """The service combinations of the end frames, and under each the greatest movement at any post's head."""
    names, movements = list[str](), [np.zeros(0)]
    ends = {"front": 1, "back": len(building.frames)}
    for group in groups:
        heads = {(own.at, own.height) for own in building.walls.posts if ends[own.surface.side] in group.numbers}
        in_service = [own for own in group.combinations if own.limit_state == "service"]
        if not (heads and in_service):
            continue
        lone = frame_model(model, group)
        assert lone.frame is not None
        try:
            state = Deflections(lone, LoadedFrame(lone.frame, lone.standard, lone.loads), in_service, True)
        except Mechanism:  # the frame's own check says so
            continue
        stations, nearest = state.loaded.stations, []
        for head in heads:
            number = lone.frame.graph.numbers[member_at(building.envelope, head)]
            own, along = stations.members[number], dist(lone.frame.members[number].start, head)
            nearest.append(own.start + int(np.abs(stations.distance[own] - along).argmin()))
        names += state.names
        movements.append(np.abs(state.response.station_displacements[:, 0, nearest, Y]).max(axis=1))
    return names, np.concatenate(movements)
