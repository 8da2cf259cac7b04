"""The imperfections of a joint or frame: in each joint's plates, and in each stretch of member that may fail."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from coldframe.sections.mesh import Floats, Ints
from coldframe.shell.buckling import zone_modes
from coldframe.shell.control import Monitor
from coldframe.shell.model import Model, Z
from coldframe.specimens.parts.bolting import Group, Plates
from coldframe.specimens.parts.stretches import Seed, Stretch, bow_seed, sectional_seeds
from coldframe.specimens.running.failure import Layout

BESIDE = 2.0  # depths past the last bolts, over which the member's mode is sought
PLATE, TWIST = 1 / 200, 1 / 50  # of a plate's width, and of a stiffener's depth: EN 1993-1-5, Table C.2


@dataclass(frozen=True, eq=False)
class _Zone:
    part: str
    mode: str
    elements: Ints
    amplitude: float


@dataclass(frozen=True, eq=False)
class Imperfection:
    shape: Floats  # (nodes, 3)
    stiffness: float  # of the perfect model: its load over its displacement, as an analysis measures them
    critical: float  # the lowest of the modes' factors on the model's loads or motion
    details: list[dict[str, Any]]
    response: Floats  # (nodes, 6): the perfect model's small displacements under those
    of_whole: float | None  # the factor at which the elements given as `whole` buckle under their own stresses


def beside(group: Group) -> Stretch:
    depth = group.onward * group.member.section.depth
    return Stretch(group.member, group.member.rows(group.last - 0.3 * depth, group.last + BESIDE * depth))


def imperfection(
    model: Model,
    layout: Layout,
    stretches: Sequence[Stretch],
    scale: float,
    monitor: Monitor,
    threads: int | None,
    memory_limit: float,
    bowed: Sequence[Group] = (),
    whole: Ints | None = None,
) -> Imperfection:
    """Each lies the way that the loads already push it. The members of the `bowed` groups also get a bow.

    Webs and plates are bonded for the search, since a plate cannot buckle where a web lies on it.
    """
    zones = [zone for plate in layout.plates for zone in _plate_zones(plate) if _can_buckle(model, zone)]
    stretches = [stretch for stretch in stretches if len(stretch.rows)]
    elements = [*(zone.elements for zone in zones), *(own.member.elements[own.rows].ravel() for own in stretches)]
    sought = elements if whole is None else [*elements, whole]
    found = zone_modes(layout.with_laps_bonded(model), sought, monitor, threads, memory_limit)
    seeds = []
    for zone, mode in zip(zones, found.modes, strict=False):
        if mode.factor > 0:
            sideways = mode.shape[model.quads[zone.elements], Z]
            inward = zone.mode == "plate" and layout.halved and sideways.max() < -sideways.min()
            sense = -1 if inward else 1  # a pair cannot buckle into each other
            seeds.append(Seed(zone.part, zone.mode, zone.amplitude, sense * zone.amplitude * mode.shape))
    for stretch, mode in zip(stretches, found.modes[len(zones) :], strict=False):
        seeds += sectional_seeds(stretch, mode.shape, found.pushed) if mode.factor > 0 else []
    if not layout.halved:  # a pair bows to one side, which a half and its mirror image cannot show
        seeds += [bow for group in bowed if (bow := bow_seed(model, group, found.pushed)).amplitude > 1e-6]
    return Imperfection(
        scale * sum((seed.shape for seed in seeds), np.zeros_like(model.nodes)),
        found.stiffness,
        min((mode.factor for mode in found.modes[: len(elements)] if mode.factor > 0), default=np.inf),
        [{"part": seed.part, "mode": seed.mode, "amplitude": scale * seed.amplitude} for seed in seeds],
        found.response,
        next((mode.factor for mode in found.modes[len(elements) :] if mode.factor > 0), None),
    )


def _can_buckle(model: Model, zone: _Zone) -> bool:
    return not model.fixed[model.quads[zone.elements]].all()


def _plate_zones(plates: Plates) -> tuple[_Zone, _Zone]:
    """A stiffener often buckles first, and its mode leaves the web flat. So each gets a mode of its own."""
    return (
        _Zone(plates.name, "plate", plates.webs, PLATE * plates.width),
        _Zone(plates.name, "stiffener", plates.stiffeners, TWIST * plates.lip),
    )
