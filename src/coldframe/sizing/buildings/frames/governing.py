"""The few combinations, of the hundreds on all of a building's frames, under which the search works."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from coldframe.frames.frame import Frame
from coldframe.frames.loads import Intensity, LineLoad, Load
from coldframe.frames.plane.loaded_frame import LoadedFrame, factors_on
from coldframe.frames.plane.many_combinations import ManyCombinations
from coldframe.frames.plane.response import Response
from coldframe.model import Model
from coldframe.sections.mesh import Floats
from coldframe.standards.protocol import Combination, LimitState

AS_GOOD = 0.98  # of an effect's peak: a combination that reaches this much stands for the one that gives the peak
MINOR = 0.35  # of the greatest effect of its kind: a lower peak is not looked for
LESS_HELD = 0.65  # of a member's peak moment: in a frame that holds it less, any lower moment is not looked at
SHARES = 0.0, 0.25, 0.5, 0.75, 1.0  # of a member's length, where its moment is looked at
AS_MOMENT = 0.08  # of a column's length: the arm at which its compression is taken to do as much harm as a moment
FRICTION = 0.4  # weighs a footing's sliding against its uplift
TRIAL_LEVEL = 1e-3  # of each load, at which no frame buckles
Place = tuple[int, str]  # which of the frames, and the name of a combination on it


class Governing:
    """`frames` are the distinct frames, each as a lone frame's model. They differ only in their loads."""

    def __init__(self, frames: Sequence[Model], typical: Frame) -> None:
        self.frames = frames
        self.places: list[Place] = []
        responses = [_under_each_load(model, typical) for model in frames]
        self._choose(
            "ultimate",
            [
                [*_forces(typical, own), *_on_footings(model, typical, own)]
                for model, own in zip(frames, responses, strict=True)
            ],
        )
        self._choose("service", [list(_deflections(typical, own)) for own in responses])
        self._models: dict[tuple[int, ...], Model] = {}
        for member in range(len(typical.members)):
            self.add(list(_where_least_held(member, frames, responses)))

    @property
    def numbers(self) -> list[int]:
        """Of the frames that have a governing combination, the one with the most first."""
        return [number for number, _ in Counter(number for number, _ in self.places).most_common()]

    @property
    def model(self) -> Model:
        return self.on(self.numbers)

    def on(self, numbers: Sequence[int]) -> Model:
        """One lone frame under the governing combinations of all those frames."""
        if (key := tuple(numbers)) not in self._models:
            self._models[key] = self._merged([place for place in self.places if place[0] in numbers])
        return self._models[key]

    def add(self, places: Sequence[Place]) -> bool:
        """Whether any was new."""
        new = [place for place in dict.fromkeys(places) if place not in self.places]
        self.places += new
        self._models.clear()
        return bool(new)

    def _choose(self, state: LimitState, effects: list[list[Floats]]) -> None:
        """Few combinations that together come near the peak of each effect.

        `effects` has, for each frame and each kind of effect, (loads, effects, like places).
        """
        places, values = [], []
        for number, (model, kinds) in enumerate(zip(self.frames, effects, strict=True)):
            own = [combination for combination in model.combinations if combination.limit_state == state]
            factors = factors_on([load.case.name for load in model.loads], own)
            if own and kinds:
                places += [(number, combination.name) for combination in own]
                values.append([np.tensordot(factors, kind, 1).max(axis=2) for kind in kinds])
        if not places:
            return
        near_peak = []
        for kind in (np.concatenate(own) for own in zip(*values, strict=True)):
            peaks = kind.max(axis=0)
            near_peak.append((kind >= AS_GOOD * peaks)[:, peaks > max(MINOR * peaks.max(), 0.0)])
        wanted = np.hstack(near_peak)
        while wanted.shape[1]:
            row = int(wanted.sum(axis=1).argmax())
            self.places.append(places[row])
            wanted = wanted[:, ~wanted[row]]

    def _merged(self, places: list[Place]) -> Model:
        """Each load and combination is named after its frame too."""
        loads: dict[str, Load] = {}
        combinations = []
        for number, name in places:
            model = self.frames[number]
            assert model.frame is not None
            own = next(combination for combination in model.combinations if combination.name == name)
            factors = {f"{number}:{load}": factor for load, factor in own.factors.items()}
            combinations.append(Combination(f"{number}:{name}", own.limit_state, factors))
            for load in model.loads:
                if (renamed := f"{number}:{load.case.name}") in factors and renamed not in loads:
                    lines = (*load.lines, *(_times(line, model.frame.spacing or 0.0) for line in load.pressures))
                    loads[renamed] = replace(load, case=replace(load.case, name=renamed), lines=lines, pressures=())
        return replace(
            self.frames[0], loads=tuple(loads.values()), combinations=tuple(combinations), site_loads=frozenset(loads)
        )


def _where_least_held(member: int, frames: Sequence[Model], responses: Sequence[Response]) -> Iterator[Place]:
    """A column between two doors has fewer girts to hold it, so it may fail first under less than the peak moment."""
    held = [len(own) if isinstance(own := _outer_flange(model, member), tuple) else 0 for model in frames]
    if min(held) == max(held):
        return
    moments: dict[Place, Floats] = {}
    for number, (model, response) in enumerate(zip(frames, responses, strict=True)):
        ultimate = [own for own in model.combinations if own.limit_state == "ultimate"]
        of_loads = response.actions.moment[:, 0, response.loaded.stations.members[member]]
        combined = factors_on([load.case.name for load in model.loads], ultimate) @ of_loads
        moments |= {(number, own.name): row for own, row in zip(ultimate, combined, strict=True)}
    greatest = max((np.abs(own).max() for own in moments.values()), default=0.0)
    for sense in (1, -1):
        peaks = {place: (sense * own).max() for place, own in moments.items() if held[place[0]] == min(held)}
        if peaks and peaks[worst := max(peaks, key=peaks.__getitem__)] > LESS_HELD * greatest:
            yield worst


def _outer_flange(model: Model, member: int) -> float | tuple[float, ...]:
    assert model.frame is not None
    return model.frame.members[member].restraint.outer


def _times(line: LineLoad, width: float) -> LineLoad:
    def scaled(size: Intensity) -> Intensity:
        return (size[0] * width, size[1] * width) if isinstance(size, tuple) else size * width

    return replace(line, down=scaled(line.down), right=scaled(line.right), inward=scaled(line.inward))


def _under_each_load(model: Model, typical: Frame) -> Response:
    assert model.frame is not None
    loaded = LoadedFrame(replace(typical, spacing=model.frame.spacing), model.standard, model.loads)
    alone = [Combination(name, "ultimate", {name: 1.0}) for name in loaded.names]
    return ManyCombinations(loaded, alone).solve(np.full((len(alone), 1), TRIAL_LEVEL), False)


def _either_way(alike: list[Floats]) -> Floats:
    """(loads, effects, like places), from (loads, effects) at each place."""
    values = np.stack(alike, axis=2)
    return np.concatenate([values, -values], axis=1)


def _forces(frame: Frame, response: Response) -> Iterator[Floats]:
    """Like members and supports are taken together, since they are mirror images with the same sizes."""
    stations, actions = response.loaded.stations, response.actions
    moments: dict[tuple[str, int], list[Floats]] = {}
    axial: dict[tuple[str, int], list[Floats]] = {}
    together: dict[tuple[str, int], list[Floats]] = {}
    for member, own in zip(frame.members, stations.members, strict=True):
        along = [share * member.length for share in (SHARES if member.eaves_at_start else SHARES[::-1])]
        along += sorted(frame.graph.nodes_on(member).values(), reverse=not member.eaves_at_start)
        at = own.start + np.abs(stations.distance[own][:, None] - along).argmin(axis=0)
        key = f"{member.part} {len(along)}", round(member.length)
        moments.setdefault(key, []).append(actions.moment[:, 0, at])
        axial.setdefault(key, []).append(actions.axial[:, 0, at[2:3]])
        if member.role != "rafter":
            squeeze = -AS_MOMENT * member.length * actions.axial[:, 0, at[2:3]]
            ends = actions.moment[:, 0, at[: len(SHARES) : 2]]
            together.setdefault(key, []).append(np.hstack([squeeze + ends, squeeze - ends]))
    for number, brace in enumerate(frame.braces):
        axial.setdefault((brace.part, 0), []).append(response.brace_forces[:, 0, number, None])
    yield from map(_either_way, (*moments.values(), *axial.values()))
    yield from (np.stack(own, axis=2) for own in together.values())


def _on_footings(model: Model, frame: Frame, response: Response) -> Iterator[Floats]:
    """Uplift and bearing; and the push in each of eight directions, by itself and less the friction that resists it."""
    ways = np.arange(8) * np.pi / 4
    for part in dict.fromkeys(support.part for support in frame.graph.supports):
        pushes, weights = [], []
        for name in (own.name for own in frame.graph.supports if own.part == part):
            across, weight, _ = response.reactions[name][:, 0].T / TRIAL_LEVEL
            for load, pushed in zip(model.loads, passed := np.zeros((len(model.loads), 2)), strict=True):
                for own in (own for own in load.on_supports if own.support == name):
                    pushed += own.right + own.beside_right, own.pull_back - own.pull_forward + own.beside_back
            pushes.append(np.outer(passed[:, 0] - across, np.cos(ways)) + np.outer(passed[:, 1], np.sin(ways)))
            weights.append(np.repeat(weight[:, None], len(ways), axis=1))
        push, weight = np.hstack(pushes)[:, None], np.hstack(weights)[:, None]
        yield from (push, push - FRICTION * weight, weight, -weight)


def _deflections(frame: Frame, response: Response) -> Iterator[Floats]:
    sways = []
    for point in frame.graph.deflection_points:
        if frame.deflection_limit(point):
            moved = response.deflections(point)[:, 0]
            both_ways = np.concatenate([moved, -moved], axis=1)[:, None]
            if point.direction == "horizontal":
                sways.append(both_ways)
            else:
                yield both_ways
    if sways:
        yield np.concatenate(sways, axis=2)
