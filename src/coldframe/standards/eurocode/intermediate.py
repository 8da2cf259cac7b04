"""Intermediate stiffeners: a groove in a flange, or the slopes of a sigma's web (EN 1993-1-3, 5.5.3.3).

A stiffener is its folds and the effective parts beside them, on the spring of the flange or web that it stiffens.
Widths run along the sheet. The springs take each stiffener alone, which can overstate its buckling stress twofold,
so none gets a higher χd than the finite strips give the section.
"""

import numpy as np

from coldframe.calculation import Calculation, Rule, given
from coldframe.kinds import AREA, INERTIA, LENGTH, NUMBER, STRESS
from coldframe.sections.anatomy import Anatomy, anatomy
from coldframe.sections.section import Section
from coldframe.standards.eurocode import from_strips, plates
from coldframe.standards.eurocode.pieces import Piece, moments
from coldframe.standards.eurocode.plates import of
from coldframe.standards.eurocode.sources import part_3
from coldframe.standards.stability.section_modes import section_modes

_STIFFENER = part_3("5.5.3.3", False)
# Both are a strip of the sheet on simple supports, under one line load or two equal ones.
_SPRING = Rule(
    "K", "Spring stiffness per unit length", "E * t**3 * (b_1 + b_2) / (4 * (1 - nu**2) * b_1**2 * b_2**2)", STRESS,
    part_3("5.5.3.1, Eq. 5.11", False), (), E=STRESS, t=LENGTH, b_1=LENGTH, b_2=LENGTH,
)  # fmt: skip
_PAIRED_SPRING = _SPRING.but(
    formula="E * t**3 / (2 * (1 - nu**2) * b_1**2 * (3 * b_2 - b_1))", source=part_3("5.5.3.4.2(3)", False)
)
_CRITICAL = plates.CRITICAL.but(source=_STIFFENER)
_BOUNDED = Rule("chi_s", "", "min(chi_d, chi_fs)", NUMBER, part_3("5.5.1(7)"))


def is_grooved(sheet: Anatomy, flange: range) -> bool:
    """Whether the flange is two flats with a V or a trapezoid between them."""
    return len(flange) in (4, 5) and sheet.stiffeners_in(flange) == [flange[1:-1]]


def is_recessed(sheet: Anatomy, web: range) -> bool:
    """Whether the web is a sigma's: two like flats and two like slopes about a middle flat."""
    widths = sheet.widths[web.start : web.stop]
    alike = np.abs(widths - widths[::-1]).max() <= sheet.thickness / 2
    return bool(len(web) == 5 and sheet.stiffeners_in(web) == [web[1:-1]] and alike)


def reduction(
    section: Section, bending: bool, pieces: list[Piece], element: range, part: str, paired: bool
) -> Calculation:
    """χd of the stiffener that is made of `pieces`. A `paired` one buckles together with its mirror image."""
    sheet, steel = anatomy(section), section.material
    span = sheet.corners[element.stop] - sheet.corners[element.start]
    along = span / np.hypot(*span)
    level = Anatomy(sheet.corners @ [[along[0], -along[1]], [along[1], along[0]]], sheet.radii, sheet.thickness)
    areas, _, _, (_, inertia) = moments(level, pieces)  # with the element along x
    reach = [
        sheet.width_of(range(element.start, piece.wall)) + sheet.widths[piece.wall] * (piece.start + piece.end) / 2
        for piece in pieces
    ]
    b_2 = float(areas @ reach / areas.sum())
    b_1 = sheet.width_of(element) - b_2
    K = of(_PAIRED_SPRING if paired else _SPRING, part)(
        E=steel.E, t=section.thickness, nu=steel.poisson, b_1=b_1, b_2=b_2
    )
    A_s = given("A_s", f"Area of the {part}", float(areas.sum()), AREA, _STIFFENER)
    I_s = given("I_s", f"Second moment of the {part}", float(inertia), INERTIA, _STIFFENER)
    sigma_cr = of(_CRITICAL, part)(K=K, E=steel.E, I_s=I_s, A_s=A_s)
    return bounded(plates.distortional(steel.fy, sigma_cr, part), section, bending)


def bounded(chi_d: Calculation, section: Section, bending: bool) -> Calculation:
    if (chi_fs := from_strips.distortional(section, bending, "finite strips")) is None:
        reason = section_modes(section, bending).why_unverified
        return chi_d.unverified_for(reason, bool(reason))
    return _BOUNDED.but(title=f"{chi_d.rule.title}, at most that of the finite strips")(chi_d=chi_d, chi_fs=chi_fs)
