"""Which frames, and which combinations on a frame, repeat others and so need no check of their own."""

from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass

from coldframe.buildings.building import Building, LoadsOnFrame
from coldframe.frames.loads import Intensity, Load, SupportLoad
from coldframe.standards.protocol import Combination

DIGITS = 7  # of a load in N/mm. Places and forces are compared to a thousandth of a mm or a N.


@dataclass(frozen=True, eq=False)
class FrameGroup:
    """Frames that are restrained and loaded alike, such as the two ends when the wind is alike from both."""

    first: LoadsOnFrame
    numbers: tuple[int, ...]
    combinations: tuple[Combination, ...]  # those that differ on the first frame

    @property
    def name(self) -> str:
        return f"frame_{self.first.number}"

    @property
    def title(self) -> str:
        """Such as "Frames 1 and 5", or "Frames 3 to 8"."""
        *others, last = self.numbers
        if not others:
            return f"Frame {last}"
        in_a_row = len(others) > 2 and last - others[0] == len(others)
        return f"Frames {others[0]} to {last}" if in_a_row else f"Frames {', '.join(map(str, others))} and {last}"


def frame_groups(building: Building) -> list[FrameGroup]:
    contents: dict[Hashable, int] = {None: 0}  # each distinct load's number; 0 is no load at all
    combined: dict[tuple[int, ...], dict[Hashable, Combination]] = {}
    groups: dict[Hashable, list[tuple[LoadsOnFrame, tuple[int, ...]]]] = {}
    sets: dict[tuple[int, ...], frozenset[Hashable]] = {}
    for frame in building.frames:
        from_back = frame.position > building.bays.length / 2
        numbers = {
            name: contents.setdefault(_content(load, frame, from_back), len(contents))
            for name, load in frame.loads.items()
        }
        if (key := tuple(numbers.values())) not in combined:
            combined[key] = _distinct(building, numbers)
            sets[key] = frozenset(combined[key])
        held = tuple(building.restraints(frame.number - 1).values())
        groups.setdefault((sets[key], held), []).append((frame, key))
    return [
        FrameGroup(alike[0][0], tuple(frame.number for frame, _ in alike), tuple(combined[alike[0][1]].values()))
        for alike in groups.values()
    ]


def _distinct(building: Building, numbers: dict[str, int]) -> dict[Hashable, Combination]:
    """The first of each set of combinations that load a frame alike. Those that the file writes are all kept."""
    found: dict[Hashable, Combination] = {}
    written = {combination.name for combination in building.typed_combinations}
    for combination in building.combinations:
        terms = sorted((numbers[name], factor) for name, factor in combination.factors.items() if numbers[name])
        if terms or combination.name in written:
            found.setdefault(
                (combination.limit_state, combination.name in written and combination.name, *terms), combination
            )
    return found


def _content(load: Load, frame: LoadsOnFrame, from_back: bool) -> Hashable:
    """A frame in the back half is seen from the back, so that it is like its mirror image."""
    if not (load.self_weight or load.points or load.lines or load.pressures or load.on_supports):
        return None
    lines = frozenset(
        (
            line.on,
            round(line.start, 3),
            round(line.end, 3),
            line.projected,
            *map(_rounded, (line.down, line.right, line.inward)),
        )
        for line in load.lines
    )
    points = Counter(
        (point.on, point.x, point.y, *map(_newtons, (point.down, point.right, point.inward, point.moment / 1e3)))
        for point in load.points
    )
    return (
        load.case.service_factor,
        load.self_weight,
        len(load.lines),
        lines,
        frozenset(points.items()),
        frozenset(_on_support(own.mirrored if from_back else own) for own in load.on_supports),
        load.pressures,
        round(frame.width, 3) * bool(load.pressures),
    )


def _on_support(load: SupportLoad) -> Hashable:
    return load.support, *map(_newtons, load.forces)


def _newtons(force: float) -> float:
    return round(force, 3)


def _rounded(size: Intensity) -> Hashable:
    return (round(size[0], DIGITS), round(size[1], DIGITS)) if isinstance(size, tuple) else round(size, DIGITS)
