"""A member whose section changes along its length."""

from dataclasses import dataclass, replace
from functools import lru_cache
from math import floor, isclose, log

import numpy as np

from coldframe.sections.section import Section

DEPTH_STEP = 1.08  # a taper's buckling is analysed at its given sections, and at the powers of this, in mm, between


@dataclass(frozen=True)
class Taper:
    """Sections of one shape at rising fractions of a member's length, from 0 to 1, with straight tapers between."""

    fractions: tuple[float, ...]
    sections: tuple[Section, ...]


Profile = Section | Taper


def section_at(profile: Profile, fraction: float) -> Section:
    return profile if isinstance(profile, Section) else _between(profile, round(fraction, 7))


def mass_at(profile: Profile, fraction: float) -> float:
    """Per length. It varies linearly with the depth, so no section need be built."""
    if isinstance(profile, Section):
        return profile.mass
    return float(np.interp(fraction, profile.fractions, [own.mass for own in profile.sections]))


@lru_cache(maxsize=4096)
def _between(taper: Taper, fraction: float) -> Section:
    after = int(np.clip(np.searchsorted(taper.fractions, fraction), 1, len(taper.fractions) - 1))
    start, end = taper.fractions[after - 1], taper.fractions[after]
    first, second, share = taper.sections[after - 1], taper.sections[after], (fraction - start) / (end - start)
    if first == second or not 1e-5 < share < 1 - 1e-5:
        return first if share < 0.5 else second
    depth = first.depth + share * (second.depth - first.depth)
    return _blend(first, second, share, _neighbours(first, second, depth))


def _neighbours(first: Section, second: Section, depth: float) -> tuple[Section, ...]:
    """The depths are the same in every taper, so a change to one leaves most of its analyses as they were."""
    shallow, deep = sorted((first, second), key=lambda own: own.depth)
    step = floor(log(depth, DEPTH_STEP))
    below, above = (_of_depth(shallow, deep, DEPTH_STEP**power) for power in (step, step + 1))
    return (below, above) if below.depth < above.depth else ()


@lru_cache(maxsize=1024)
def _of_depth(shallow: Section, deep: Section, depth: float) -> Section:
    """Or the nearer of the two, if it is not between them."""
    if not shallow.depth < depth < deep.depth:
        return shallow if depth <= shallow.depth else deep
    return _blend(shallow, deep, (depth - shallow.depth) / (deep.depth - shallow.depth))


def _blend(first: Section, second: Section, share: float, neighbours: tuple[Section, ...] = ()) -> Section:
    corners = np.round((1 - share) * np.array(first.corners) + share * np.array(second.corners), 3)
    name = f"{first.name} to {second.name}"
    section = replace(first, corners=tuple(map(tuple, corners.tolist())), name=name, given=(), neighbours=neighbours)
    # The user's own properties keep their proportion to the drawn ones, since few vary linearly with the depth.
    given = tuple(
        (key, getattr(section.drawn, key) * ((1 - share) * _proportion(first, key) + share * _proportion(second, key)))
        for key in dict(first.given + second.given)
    )
    return replace(section, given=given) if given else section


def _proportion(section: Section, key: str) -> float:
    return float(getattr(section.single, key) / getattr(section.drawn, key))


def between_neighbours(section: Section, shallow: float, deep: float) -> float:
    """A section's value from those of its neighbours, as a power of the depth."""
    least, greatest = (own.depth for own in section.neighbours)
    share = log(section.depth / least, greatest / least)
    return float(shallow ** (1 - share) * deep**share)


def difference(first: Section, second: Section) -> str:
    """What, besides the depth of the web, sets two sections apart. Where nothing does, one can taper to the other."""
    if (first.shape, first.walls) != (second.shape, second.walls):
        return "shape"
    for key in ("thickness", "inside_radius", "material", "back_to_back", "fastener_spacing", "cold_work"):
        a, b = getattr(first, key), getattr(second, key)
        if not (isclose(a, b, rel_tol=1e-6) if isinstance(a, float) and isinstance(b, float) else a == b):
            return key
    change = np.abs(np.diff(np.array(first.corners) - np.array(second.corners), axis=0)) > 0.01
    for wall, (across, up) in zip(first.walls, change.tolist(), strict=True):
        if across or (up and wall.role in ("flange", "lip")):
            return wall.name
    return ""
