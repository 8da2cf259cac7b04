"""How a purlin twists when the sheeting holds its top flange sideways, and resists its rotation as a spring.

With that flange held, a twist φ moves the shear centre sideways by a φ, where a is the flange's height above it. The
twist then parts from the bending, and the section warps by Ω = ω + a (x − y Ixy / Ix).
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from coldframe.calculation import USER, Calculation, Range, Rule, Source, given
from coldframe.kinds import FORCE, LENGTH, STRESS
from coldframe.purlins.line import Sheeting
from coldframe.sections.anatomy import anatomy
from coldframe.sections.mesh import Floats
from coldframe.sections.properties import integral, warping
from coldframe.sections.section import Section

_EUROCODE = "EN 1993-1-3:2006"
# A spring here is a moment to a radian and a length, so its unit is that of a force.
_SHEETING = Rule(
    "C_D", "Rotational spring of the screwed sheeting, per length",
    "2600 * ((b / 100) ** 2 if b < 125 else 1.25 * b / 100) * (t_s / 0.75) ** (1.5 if t_s < 0.75 else 1.1)"
    " * min(185 / s, 1) * min(sqrt(40 / b_T), 1)",
    FORCE, Source(_EUROCODE, "10.1.5.2, in uplift"),
    (Range("b", high=200, kind=LENGTH, what="the flange's width", remedy="give a tested `rotational_stiffness`"),),
    b=LENGTH, t_s=LENGTH, s=LENGTH, b_T=LENGTH,
)  # fmt: skip
_IN_SERIES = Rule(
    "k_phi", "Rotational spring of the sheeting and the web in series, per length",
    "C_D / (1 + C_D * 4 * (1 - nu**2) * h_d / (E * t**3))", FORCE, Source("mechanics", "the web as a cantilever"), (),
    h_d=LENGTH, E=STRESS, t=LENGTH,
)  # fmt: skip
_CLIPPED = (
    "clipped sheeting may not hold the purlin sideways, and only tests of the roof can show that it does; "
    "give the rotational_stiffness from such tests, or screw the sheeting on"
)


@dataclass(frozen=True, eq=False)
class HeldSection:
    """Seen with its top flange pointing to +x. A positive twist lifts that flange's tip."""

    warping_constant: float  # ∫ Ω² dA
    lever: float  # a moment M that compresses the free flange takes M × lever from G J; it is about the depth
    inward_arm: float  # an outward force q twists it by q × arm; an inward one by −q × arm
    outward_arm: float
    warping: Floats  # Ω at the points of the free flange where the stress may be greatest
    depths: Floats  # of those points below the centroid, as shares of the greatest


@lru_cache(maxsize=1024)
def held_section(section: Section) -> HeldSection:
    """A load acts where the twisting flange presses on the sheeting: at the web, but at a channel's tip in uplift."""
    mesh, own, sheet = section.mesh(arc_strips=4), section.drawn, anatomy(section)
    assert sheet.flanged is not None
    side, flange = -1.0 if sheet.opens_left else 1.0, sheet.flanged.top.flange
    x, y = side * (mesh.nodes[:, 0] - own.centroid[0]), mesh.nodes[:, 1] - own.centroid[1]
    x_web, x_tip = side * (sheet.corners[[flange.start, flange.stop], 0] - own.centroid[0])
    x_s, y_top = side * own.shear_offset[0], sheet.corners[flange.start, 1] - own.centroid[1]
    a, skew = y_top - own.shear_offset[1], side * own.ixy / own.ixx
    omega = side * warping(mesh)[0] + a * (x - skew * y)

    start, end = mesh.strips.T
    x_0 = x_s + a * skew  # the vertical through which a load bends the section and does not twist it
    ends = [(x[node] - x_0, y[node]) for node in (start, end)]
    middle = (ends[0][0] + ends[1][0]) / 2, (ends[0][1] + ends[1][1]) / 2
    simpson = sum(
        w * y_i * (x_i**2 + (y_i - y_top) ** 2) for w, (x_i, y_i) in zip((1, 1, 4), (*ends, middle), strict=True)
    )
    lever = -float(simpson @ mesh.widths) * section.thickness / 6 / own.ixx

    below = np.flatnonzero(y < 0)
    lowest = below[y[below] < y.min() + 1e-6]
    points = sorted({int(group[pick(omega[group])]) for group in (below, lowest) for pick in (np.argmin, np.argmax)})
    pivot = x_tip if sheet.family == "channel" else x_web
    inward, outward = (float(at - x_0) for at in (x_web, pivot))
    return HeldSection(integral(mesh, omega, omega), lever, inward, outward, omega[points], y[points] / y.min())


@lru_cache(maxsize=1024)
def spring(section: Section, sheeting: Sheeting) -> Calculation:
    """Against the twist of the whole section. The value for uplift, which is the lower, serves for inward load too."""
    sheet, steel, t = anatomy(section), section.material, section.thickness
    assert sheet.flanged is not None
    if sheeting.rotational_stiffness is not None:
        C_D = given("C_D", "Rotational spring of the sheeting, per length", sheeting.rotational_stiffness, FORCE, USER)
    elif sheeting.fixing == "clipped":
        C_D = given("C_D", "Rotational spring of clipped sheeting", 0.0, FORCE, USER)
    else:
        flange = sheet.flanged.top.flange
        b = abs(float(sheet.corners[flange.stop, 0] - sheet.corners[flange.start, 0])) + t
        C_D = _SHEETING(b=b, t_s=sheeting.thickness, s=sheeting.screw_spacing, b_T=sheeting.trough)
    return _IN_SERIES(C_D=C_D, nu=steel.poisson, h_d=sheet.width_of(sheet.flanged.web), E=steel.E, t=t)


def sheeting_caveat(sheeting: Sheeting) -> str:
    return _CLIPPED if sheeting.fixing == "clipped" and sheeting.rotational_stiffness is None else ""
