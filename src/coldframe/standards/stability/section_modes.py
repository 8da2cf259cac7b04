"""A section's local and distortional buckling: by finite strips, or within a taper from those of its neighbours.

A taper is checked at some dozens of sections, and an analysis of each would take most of a frame's time.
"""

from dataclasses import dataclass, replace
from math import log

from coldframe.buckling.signature import Mode, signature
from coldframe.calculation import Source
from coldframe.sections.section import Section
from coldframe.sections.taper import between_neighbours
from coldframe.standards.members import STRIPS

INTERPOLATED = replace(STRIPS, clause="interpolated along the taper")
STEEPEST = 2.5  # the power of the depth past which a load has jumped to another mode; a plate's stress goes as -2


@dataclass(frozen=True)
class SectionModes:
    local: Mode | None
    distortional: Mode | None
    why_unverified: str = ""
    source: Source = STRIPS


def section_modes(section: Section, bending: bool) -> SectionModes:
    """Under a unit moment, or else a unit compression. Where its neighbours' modes differ, it has its own analysis."""
    if section.neighbours:
        shallow, deep = (section_modes(own, bending) for own in section.neighbours)
        pairs = (shallow.local, deep.local), (shallow.distortional, deep.distortional)
        if not (shallow.why_unverified or deep.why_unverified) and all(_are_alike(section, *own) for own in pairs):
            local, distortional = (_mode_between(section, *own) for own in pairs)
            return SectionModes(local, distortional, source=INTERPOLATED)
    own = signature(section, moment=1.0) if bending else signature(section, axial=1.0)
    return SectionModes(own.local, own.distortional, own.why_unverified)


def _are_alike(section: Section, shallow: Mode | None, deep: Mode | None) -> bool:
    if shallow is None or deep is None:
        return shallow is deep
    power = log(deep.stress / shallow.stress, section.neighbours[1].depth / section.neighbours[0].depth)
    return shallow.found == deep.found and abs(power) < STEEPEST


def _mode_between(section: Section, shallow: Mode | None, deep: Mode | None) -> Mode | None:
    if shallow is None or deep is None:
        return None
    return Mode(
        load_factor=between_neighbours(section, shallow.load_factor, deep.load_factor),
        stress=between_neighbours(section, shallow.stress, deep.stress),
        half_wavelength=between_neighbours(section, shallow.half_wavelength, deep.half_wavelength),
        found=shallow.found,
    )
