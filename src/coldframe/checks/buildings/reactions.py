"""The reactions of a building under each load by itself, for whoever designs what it stands on."""

from dataclasses import dataclass, replace

from coldframe.actions.envelope import Vector
from coldframe.buildings.building import Building, LoadsOnFrame
from coldframe.checks.verdicts import Reaction
from coldframe.frames.frame import Frame
from coldframe.frames.loads import Load, SupportLoad, member_forces
from coldframe.frames.plane.load_reactions import unfactored_reactions
from coldframe.standards.protocol import Standard
from coldframe.threads import one_blas_thread


@dataclass(frozen=True)
class Force:
    """On the building: to the right, upward and toward the back, and anticlockwise as seen from the front."""

    x: float
    y: float
    z: float
    moment: float = 0.0


def reactions_by_load(frame: Frame, loads: LoadsOnFrame, standard: Standard) -> dict[str, dict[str, Reaction]]:
    """Of one frame in its plane, by the load's name and then the support's. Any combination is their sum.

    A frame that is a mechanism has none.
    """
    with one_blas_thread():
        found = unfactored_reactions(replace(frame, spacing=loads.width), standard, list(loads.loads.values()))
    return {load: {support: Reaction(*own) for support, own in supports.items()} for load, supports in found.items()}


def support_places(building: Building) -> dict[str, tuple[float, float]]:
    """The x and z of each base: the frames', and then the posts' and the jambs', on the plane of the frames' axes."""
    places = {
        f"frame_{number}.{support.name}": (support.node.point[0], z)
        for number, z in enumerate(building.bays.frames, 1)
        for support in building.graph.supports
    }
    return places | {own.name: own.plan for own in (*building.walls.posts, *building.walls.jambs)}


def building_reactions(building: Building, standard: Standard) -> dict[str, dict[str, Force]]:
    """By load and then by support. Of two crossed diagonals, the one that this load alone would pull acts."""
    assert building.frame is not None
    found: dict[str, dict[str, Force]] = {name: {} for name in building.frames[0].loads}
    known: list[tuple[LoadsOnFrame, dict[str, dict[str, Reaction]]]] = []
    for frame in building.frames:
        same = (own for other, own in known[-3:] if other.width == frame.width and other.loads == frame.loads)
        known.append((frame, next(same, {}) or reactions_by_load(building.frame, frame, standard)))
        for name, supports in known[-1][1].items():
            for support, own in supports.items():
                found[name][f"frame_{frame.number}.{support}"] = _at_base(own, frame.loads[name], support)
    on_walls = building.on_walls
    for upright in (*building.walls.posts, *building.walls.jambs):
        feet = dict(zip(building.loadings, on_walls.feet[upright.name].tolist(), strict=True))
        weights = dict(zip(building.loadings, on_walls.weights.get(upright.name, ()), strict=False))
        for name, by_support in found.items():
            shear, weight = 0.0 - feet.get(name, 0.0), float(weights.get(name, 0.0))
            by_support[upright.name] = (
                Force(0.0, weight, shear) if upright.surface.kind == "gable" else Force(shear, 0, 0)
            )
    return found


def _at_base(reaction: Reaction, load: Load, support: str) -> Force:
    passed = next((own for own in load.on_supports if own.support == support), SupportLoad(support))
    lengthwise = max(passed.pull_forward, 0.0) - max(passed.pull_back, 0.0)
    return Force(reaction.horizontal - passed.right, reaction.vertical, lengthwise, reaction.moment)


def applied_loads(building: Building) -> dict[str, Vector]:
    """The whole of each load, from the pressures on the surfaces and what acts straight on the frames."""
    frame, totals = building.frame, {}
    assert frame is not None
    for name, load in building.frames[0].loads.items():
        x, y, z = building.forces.get(name, (0.0, 0.0, 0.0))
        direct = Load(load.case, load.self_weight) if name in building.loadings else load
        for own in building.frames if direct.self_weight or name not in building.loadings else ():
            for force in member_forces(replace(frame, spacing=own.width) if direct.pressures else frame, direct):
                x, y = x + force.total[0], y + force.total[1]
        totals[name] = x, y, z
    return totals
