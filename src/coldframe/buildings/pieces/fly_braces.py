"""The bounds of a fly brace. The checks take these sizes, and the take-off draws none beyond them."""

from math import hypot, tan

from coldframe.actions.envelope import Surface
from coldframe.buildings.building import Building
from coldframe.buildings.layout import member_under
from coldframe.frames.frame import Frame
from coldframe.joints.joint import GAP

FARTHER_OUT = 240.0  # mm: how far along its row a brace that must push may be moved, to miss other bolts


def rise(building: Building, frame: Frame, surface: Surface) -> float:
    """From the frame's inner flange to the middle of the row, which stands farther out beside a deeper header."""
    member, lines = (
        frame.members[frame.graph.numbers[member_under(building.envelope, surface)]],
        building.lines(surface),
    )
    assert lines is not None
    depth = max(member.section_at(at).depth for at in (0.0, *member.breaks, member.length))
    return depth + GAP + building.depth_of(surface) - lines.section.depth / 2


def longest_pushed(building: Building, frame: Frame, surface: Surface) -> float:
    """Between the bolts of a brace that has no fellow on the other side of its frame."""
    assert frame.fly_brace is not None
    height = rise(building, frame, surface)
    return hypot(height, height / tan(frame.fly_brace.angle) + FARTHER_OUT)
