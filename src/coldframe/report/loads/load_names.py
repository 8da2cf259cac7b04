"""The loads that a site gives, in an engineer's words in place of the names that files and JSON use."""

import re
from collections.abc import Iterable, Iterator

from coldframe.buildings.building import Building
from coldframe.buildings.gravity import PURLINS, SERVICES, SHEETING, SPREAD
from coldframe.buildings.member_loads import EXCEPTIONAL, POINT, SNOW
from coldframe.frames.graph import spoken
from coldframe.report.document.blocks import Block, reworded_blocks

_IN_COMBINATION = re.compile(r"(?:(?<=[A-Zr]\()|(?<= \+ ))\w+(?=\)| \+ )")  # as in W(wind_left_1 + inside_max)
_GRAVITY = {
    SHEETING: "Dead, roof and frames",
    PURLINS: "Dead, purlins and girts",
    SERVICES: "Dead, services",
    SPREAD: "Roof load, spread",
}
_ON_PURLINS = {POINT: "point", SNOW: "envelope", EXCEPTIONAL: "exceptional"}
# By the start of a load's name: what stands for that start where the load is alone, and within a combination.
_STARTS = {
    "wind_": ("Wind, ", ""),
    "least_wind_": ("Minimum wind, ", "minimum, "),
    "snow_": ("Snow, ", ""),
    "point_": ("Point load, ", "point, "),
}
_INSIDE = re.compile(r"(inside|door_open)_(max|min)_?(.*)")


class LoadNames:
    """The loads that the file types keep their own names."""

    def __init__(self, building: Building) -> None:
        made = (*building.titles, *_ON_PURLINS)
        self._names = {name: _in_words(name) for name in made if name not in building.typed_loads}

    def alone(self, name: str) -> str:
        """Such as "Wind, left 1"."""
        return self._names.get(name, (name, name))[0]

    def __call__(self, text: str) -> str:
        """A load's name, or a text that may hold combinations, such as "0.9G + W(left 1 + internal max)"."""
        if text in self._names:
            return self.alone(text)
        return _IN_COMBINATION.sub(lambda found: self._names.get(found[0], ("", found[0]))[1], text)

    def within(self, blocks: Iterable[Block]) -> Iterator[Block]:
        return reworded_blocks(blocks, self)


def _in_words(name: str) -> tuple[str, str]:
    """Alone, and within a combination. There the wind tells which side's internal pressure is meant."""
    if name in _GRAVITY:
        return _GRAVITY[name], _GRAVITY[name].partition(", ")[2]
    if name in _ON_PURLINS:
        return spoken(name).capitalize(), _ON_PURLINS[name]
    if inside := _INSIDE.fullmatch(name):
        what = f"{'internal' if inside[1] == 'inside' else 'door open'} {inside[2]}"
        return what.capitalize() + f", {inside[3].replace('_', '/')}" * bool(inside[3]), what
    for start, (alone, within) in _STARTS.items():
        if name.startswith(start):
            return alone + spoken(name.removeprefix(start)), within + spoken(name.removeprefix(start))
    return name, name
