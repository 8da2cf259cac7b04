"""How the plates of a frame's joints are stacked between its webs, and the packing that a bolt must pass through."""

from math import dist

from coldframe.buildings.building import Building
from coldframe.frames.frame import Connection, Frame
from coldframe.frames.pins import Pin, pins_of
from coldframe.joints.bases.base import FixedBase, PinnedBase
from coldframe.joints.bolted_web import Plates
from coldframe.joints.fit.parts import plate_tip
from coldframe.joints.joint import BoltedJoint


def cleat_thickness(building: Building) -> float:
    """Of the thickest cleat that lies against the frames' webs. Every joint leaves room for it."""
    plates = [own.cleat for own in (building.purlins, building.girts) if own]
    if building.doors and any(own.surface.kind != "gable" for own in building.walls.headers):
        plates.append(building.doors.cleat)
    return max((plate.thickness for plate in plates), default=0.0)


def packing(frame: Frame, cleat: float) -> dict[str, float]:
    """By the name of each joint, pin and base: the most that lies loose between a web and a plate that it loads.

    The webs of every pair stand apart by the thickest stack of plates. Two plates lie one against each web, and a lone
    plate against one web, or midway at a base. On a single member a purlin's cleat lies between the web and a bracket.
    """
    corners = [own for own in frame.corners if isinstance(own.joint, BoltedJoint)]
    pins = [own for own in pins_of(frame) if own.cleat]
    bases = [
        (own, own.joint.cleat.plates) for own in frame.connections if isinstance(own.joint, PinnedBase | FixedBase)
    ]
    stacks = [_stack(_plates(own)) + cleat for own in corners if _paired(own)]
    stacks += [_stack(_plates(own)) + _beneath(own, corners) + cleat for own in pins if _paired(own)]
    gap = max([*stacks, *(_stack(plates) for own, plates in bases if _paired(own)), 0.0])
    found: dict[str, float] = {}
    joints: list[Connection | Pin] = [*corners, *pins]
    for own in joints:
        plates = _plates(own)
        against_webs = plates and plates.count == 2 and not (isinstance(own, Pin) and _beneath(own, corners))
        found[own.name] = cleat if not _paired(own) else 0.0 if against_webs else gap - _stack(plates)
        if isinstance(own, Pin) and not _paired(own) and _beneath(own, corners):  # its plate may lie over their webs
            found[own.name] += max(section.thickness for section in frame.sections)
    for base, own_plates in bases:
        found[base.name] = (gap - own_plates.thickness) / 2 * (_paired(base) and own_plates.count == 1)
    return found


def _paired(joint: Connection | Pin) -> bool:
    sections = (joint.meeting.carried, joint.meeting.supporting) if isinstance(joint, Pin) else joint.geometry.sections
    return any(own.back_to_back for own in sections)


def _plates(joint: Connection | Pin) -> Plates | None:
    if isinstance(joint, Pin):
        return joint.cleat.plates if joint.cleat else None
    return joint.joint.plates if isinstance(joint.joint, BoltedJoint) else None


def _stack(plates: Plates | None) -> float:
    return plates.count * plates.thickness if plates else 0.0


def _beneath(pin: Pin, corners: list[Connection]) -> float:
    """The plates of the joint that a pin stands within, as a lean-to's does at an eaves."""
    for own in corners:
        assert isinstance(own.joint, BoltedJoint)
        if dist(own.point, pin.node.point) < plate_tip(own.joint, own.geometry, 0):
            return _stack(own.joint.plates)
    return 0.0
