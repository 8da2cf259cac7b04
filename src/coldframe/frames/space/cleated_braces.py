"""A brace or a prop on cleat plates between the webs of a pair. They are very flexible out of the frame's plane.

Each plate bends where it leaves the pair. So the brace pushes on the inner flange and not on the axis, which twists the
member as a load on a beam's top flange does. Only the stiffness of the plate and of the brace's own web resists that.
The brace and its plates are one beam from pin to pin, in the shapes that moments on its two ends give it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import inf, pi
from typing import TYPE_CHECKING

import numpy as np

from coldframe.joints.bolts.bolt_group import BoltGroup
from coldframe.sections.mesh import Floats
from coldframe.sections.section import Section

if TYPE_CHECKING:
    from coldframe.frames.pins import Pin

POINTS = 8  # in each stretch, for its integrals
WAVES = 40  # across a web, in the series for its deflection


@dataclass(frozen=True)
class Stretch:
    length: float
    rigidity: float  # E I, in bending out of the frame's plane


_HINGE = Stretch(1e-3, 1e-3)  # so short that it does not shear, and so weak that it takes no moment


def stretches_of(pins: Sequence["Pin"], length: float) -> tuple[Stretch, ...]:
    """From its first pin to its second, or to a prop's base. There are none where its ends act on the axes."""
    if not any(map(is_held_to_flange, pins)):
        return ()
    first, last = _from_pin(pins[0]), _from_pin(pins[1]) if len(pins) > 1 else (_HINGE,)
    section, between = pins[0].meeting.carried, length - sum(own.length for own in first + last)
    return *first, Stretch(max(between, 0.0), section.material.E * section.properties.iyy), *last[::-1]


def is_held_to_flange(pin: "Pin") -> bool:
    return pin.cleat is not None and pin.cleat.held_length(pin.meeting) > 0


def _from_pin(pin: "Pin") -> tuple[Stretch, ...]:
    """The plate inside the pair turns with it, but bends too, as a span whose far end is pinned."""
    cleat, meeting = pin.cleat, pin.meeting
    if cleat is None or cleat.plates is None or not is_held_to_flange(pin):
        return (_HINGE,)
    held, bare, bolted = cleat.held_length(meeting), cleat.free_length(meeting), cleat.bolts.length
    width = min(own.plate_depth for own in cleat.bolted_webs(meeting))
    rigidity = cleat.plates.material.E * width * cleat.plates.thickness**3 / 12
    return (
        Stretch(held, inf),
        Stretch(bare, rigidity * bare / (bare + held / 3)),
        Stretch(bolted, bolted * web_stiffness(meeting.carried, cleat.bolts)) if bolted > 1 else _HINGE,
    )


@lru_cache(maxsize=256)
def web_stiffness(section: Section, bolts: BoltGroup) -> float:
    """Of a member's webs, against a plate that turns out of their plane and pulls on them at the bolts alone.

    Each is a long plate that is simply supported at its flanges, under point loads, by Lévy's series.
    """
    steel, depth = section.material, section.depth - section.thickness
    D = steel.E * section.thickness**3 / (12 * (1 - steel.poisson**2))
    waves = np.arange(1, WAVES + 1)[:, None, None]
    across = np.sin(waves * pi * (0.5 + bolts.y / depth))
    apart = waves * pi * np.abs(bolts.x[:, None] - bolts.x) / depth
    series = across * across.transpose(0, 2, 1) * (1 + apart) * np.exp(-apart) / waves**3
    flexibility = depth**2 / (2 * pi**3 * D) * series.sum(axis=0)
    arms = bolts.x - bolts.x.mean()
    return section.count * float(arms @ np.linalg.solve(flexibility, arms))


def stiffnesses(stretches: Sequence[Stretch]) -> tuple[Floats, Floats]:
    """The elastic one, and the geometric one of a unit tension. Both are on the two ends' rotations from the chord."""
    steps = np.repeat([own.length / POINTS for own in stretches], POINTS)
    share = (np.cumsum(steps) - steps / 2) / steps.sum()
    moments = np.array([share - 1, share])  # under a unit moment on each end
    turns = moments * steps / np.repeat([own.rigidity for own in stretches], POINTS)
    elastic = np.linalg.inv(turns @ moments.T)
    slopes = np.array([[1.0], [0.0]]) + elastic @ (np.cumsum(turns, axis=1) - turns / 2)
    return elastic, (slopes * steps) @ slopes.T
