"""The numerical route of EN 1993-1-3, 5.5.1(7): a section's slenderness and χd from its finite strip analysis."""

from coldframe.buckling.signature import Mode
from coldframe.calculation import Calculation, Rule, given
from coldframe.kinds import NUMBER, STRESS
from coldframe.sections.anatomy import anatomy
from coldframe.sections.section import Section
from coldframe.standards.eurocode import plates
from coldframe.standards.eurocode.pieces import Piece, Steps, internal, mirrored, stresses, whole
from coldframe.standards.eurocode.plates import of
from coldframe.standards.eurocode.sources import part_3
from coldframe.standards.stability.section_modes import SectionModes, section_modes
from coldframe.standards.webs import webs

_SLENDERNESS = Rule(
    "lambda_p", "Plate slenderness", "sqrt(f_yb / sigma_cr)", NUMBER, part_3("5.5.1(7)"), (), f_yb=STRESS
)


def effective_parts(section: Section, bending: bool) -> tuple[list[Piece], Steps]:
    """Every compressed wall takes the section's local slenderness, and every compressed stiffener its χd."""
    sheet = anatomy(section)
    if (slender := slenderness(section, bending)) is None:
        return whole(sheet), {}
    slender = slender.noted("The hand rules do not cover this shape; its effective section is from finite strips.")
    stress, last = stresses(sheet, bending).tolist(), len(sheet.widths) - 1
    steps: Steps = {}
    pieces: list[Piece] = []
    compressed: list[tuple[Piece, int]] = []  # each with the corner that it clings to
    for wall in range(last + 1):
        ends = stress[wall : wall + 2]
        if max(ends) <= 0:
            pieces.append(Piece(wall, 0, 1))
            continue
        psi, first = min(ends) / max(ends), ends[0] >= ends[1]  # whether the wall starts at its greater compression
        rule = plates.OUTSTAND if wall in (0, last) else plates.INTERNAL
        rho = steps[f"rho_{wall + 1}"] = of(rule, f"wall {wall + 1}")(lambda_p=slender, psi=max(psi, -3))
        pressed = 1 / (1 - min(psi, 0))
        if wall in (0, last):
            kept = rho.value * pressed
            tip_first = first == (wall == 0)
            parts = [(Piece(wall, pressed - kept, pressed) if tip_first else Piece(wall, 0, kept), max(wall, 1))]
        else:
            near, far = internal(wall, rho.value, psi)
            parts = [(near, wall + (not first)), (far._replace(end=pressed), wall + first)]
        compressed += [(piece if first else mirrored(piece), corner) for piece, corner in parts]
        pieces.append(Piece(wall, pressed, 1) if first else Piece(wall, 0, 1 - pressed))
    chi = 1.0
    if chi_d := distortional(section, bending, "stiffeners"):
        steps["chi_d"], chi = chi_d, chi_d.value
    # Every fold is a stiffener but those where a web meets a flange that is more than a lip.
    rigid = {corner for web in webs(section) for corner in (web.walls.start, web.walls.stop)} - {1, last}
    stiffeners = {corner for _, corner in compressed if corner not in rigid and stress[corner] > 0}
    for piece, corner in compressed:
        pieces.append(piece._replace(thickness=chi) if corner in stiffeners or not stiffeners else piece)
    return pieces, steps


def slenderness(section: Section, bending: bool) -> Calculation | None:
    """None where the section cannot buckle locally."""
    found = section_modes(section, bending)
    if found.local is None:
        return None
    return _SLENDERNESS(f_yb=section.material.fy, sigma_cr=_stress("Local", found.local, found))


def distortional(section: Section, bending: bool, part: str) -> Calculation | None:
    """χd, or None where the section has no distortional mode."""
    found = section_modes(section, bending)
    if found.distortional is None:
        return None
    return plates.distortional(section.material.fy, _stress("Distortional", found.distortional, found), part)


def _stress(name: str, mode: Mode, found: SectionModes) -> Calculation:
    stress = given("sigma_cr", f"{name} buckling stress", mode.stress, STRESS, found.source)
    return stress.unverified_for(found.why_unverified, bool(found.why_unverified))
