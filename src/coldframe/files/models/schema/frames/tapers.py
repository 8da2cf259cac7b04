"""A frame's `column` and `rafter`: one section, or the sections along a taper."""

from itertools import pairwise
from math import atan, degrees
from typing import Annotated, Any

from coldframe.errors import InputError
from coldframe.files.models.schema.context import Context
from coldframe.files.models.schema.table import Place, Table
from coldframe.files.typed_values import PlainValidator
from coldframe.sections.taper import Profile, Taper, difference

MAX_STATIONS = 12
STEEPEST_TAPER = 15.0  # degrees between the flanges; beam theory, and strips of one depth, suit gentle tapers only
_AT_END = 0.005  # of the length: an `at` this near an end of the member is that end


class StationTable(Table):
    section: str
    """The section at that place."""
    at: Place | None = None
    """The distance along the axis, from a column's base or a rafter's eaves. The first and the last need none."""


def _stations(value: Any) -> tuple[StationTable, ...]:
    if isinstance(value, str):
        return (StationTable(section=value),)
    if not isinstance(value, list) or not value:
        raise InputError('expected the name of a section, or a list such as ["shallow", "deep"] for a taper')
    if len(value) > MAX_STATIONS:
        raise InputError(f"{len(value)} sections along a member are more than the limit of {MAX_STATIONS}")
    stations = []
    for number, item in enumerate(value, 1):
        try:
            stations.append(StationTable.read({"section": item} if isinstance(item, str) else item))
        except InputError as error:
            raise InputError(f"item {number}{f', {error.key}' if error.key else ''}: {error.cause}") from None
    return tuple(stations)


Profiles = Annotated[tuple[StationTable, ...], PlainValidator(_stations)]


def build_profile(stations: tuple[StationTable, ...], context: Context, key: str, length: float) -> Profile:
    """The first and the last section stand at the member's ends, where its axis meets the next one."""
    keys = [f"{key}[{number}]" for number in range(1, len(stations) + 1)] if len(stations) > 1 else [key]
    sections = [context.section(station.section, own) for station, own in zip(stations, keys, strict=True)]
    places = [_place(number, stations, keys[number], length) for number in range(len(stations))]
    for own, (start, end), (first, second) in zip(keys[1:], pairwise(places), pairwise(sections), strict=True):
        if end - start < 50:
            raise InputError(f"each section must stand at least 50 mm beyond the last, along {length / 1e3:.4g} m", own)
        if what := difference(first, second):
            raise InputError(f"only the depth may taper, and {first.name!r} and {second.name!r} differ in {what}", own)
        if (angle := degrees(2 * atan(abs(second.depth - first.depth) / 2 / (end - start)))) > STEEPEST_TAPER:
            raise InputError(f"a taper of {angle:.3g}° is steeper than the limit of {STEEPEST_TAPER:g}°", own)
    if all(section == sections[0] for section in sections):
        return sections[0]
    return Taper(tuple(place / length for place in places), tuple(sections))


def _place(number: int, stations: tuple[StationTable, ...], key: str, length: float) -> float:
    at = stations[number].at
    if 0 < number < len(stations) - 1:
        if at is None:
            raise InputError(f'say where it stands: {{ section = "{stations[number].section}", at = "2 m" }}', key)
        if not 0 < at < length:
            raise InputError(f"{at / 1e3:g} m is off the member, which is {length / 1e3:.4g} m long", f"{key}.at")
        return at
    end = length if number else 0.0
    if at is not None and abs(at - end) > _AT_END * length:
        cause = f"the {'last' if number else 'first'} section stands at the member's end, {end / 1e3:.4g} m"
        raise InputError(f"{cause}; for a length of one depth, name its section twice", f"{key}.at")
    return end
