"""Elastic flexural, torsional and lateral-torsional buckling of a member, by thin-walled beam theory.

Lengths are positive here. A pair without a fastener spacing buckles as two separate sheets. With one it may buckle
as a whole, at the modified slenderness of built-up members, and the higher of the two loads holds.
"""

from dataclasses import dataclass
from functools import lru_cache
from math import cos, pi, sin, sqrt

import numpy as np

from coldframe.calculation import MECHANICS, Calculation, Rule, Source, Values, choose, given
from coldframe.kinds import AREA, INERTIA, LENGTH, MODULUS, MOMENT, NUMBER, STRESS, WARPING
from coldframe.sections.anatomy import anatomy
from coldframe.sections.properties import Properties, monosymmetry
from coldframe.sections.section import Section
from coldframe.standards.stability.racking import with_racking

THEORY = Source("thin-walled beam theory")
BUILT_UP = Source("AISI S100-16", "I1.2", confirmed=False)
SKEW = 0.1  # |Ixy| / √(Ix Iy) beyond which bending about x needs lateral restraint to stay about x
_SYMMETRY = 1e-3  # a relative want of symmetry that rounded coordinates can cause, and that changes no buckling load

_FLEXURAL = {
    axis: Rule(
        f"f_e{axis}", f"Flexural buckling stress about {about}", f"pi**2 * E / (l_e{axis} / r_{axis}) ** 2", STRESS,
        THEORY, (), E=STRESS, **{f"l_e{axis}": LENGTH, f"r_{axis}": LENGTH},
    )
    for axis, about in (("x", "x"), ("y", "y"), ("u", "the principal axis nearer x"), ("v", "the other principal axis"))
}  # fmt: skip
# The standards ask that s / r_i be at most half the slenderness. A shorter length is taken as the one that meets this.
_MODIFIED = Rule(
    "f_ey", "Flexural buckling stress of the pair about y, at its modified slenderness",
    "pi**2 * E / (max(l_ey / r_y, 2 * s / r_i) ** 2 + (s / r_i) ** 2)", STRESS, BUILT_UP, (),
    E=STRESS, l_ey=LENGTH, r_y=LENGTH, s=LENGTH, r_i=LENGTH,
)  # fmt: skip
_TORSIONAL = Rule(
    "f_t", "Torsional buckling stress", "(G * J + pi**2 * E * C_w / l_ez**2) / (A * r_0**2)", STRESS, THEORY, (),
    G=STRESS, J=INERTIA, E=STRESS, C_w=WARPING, l_ez=LENGTH, A=AREA, r_0=LENGTH,
)  # fmt: skip
# The smaller root of the usual quadratic, in a form that loses no digits when the two stresses are far apart.
_COUPLED = {
    axis: Rule(
        "f_ft", "Flexural-torsional buckling stress",
        f"2 * f_e{axis} * f_t / (f_e{axis} + f_t"
        f" + sqrt((f_e{axis} - f_t) ** 2 + 4 * ({axis}_0 / r_0) ** 2 * f_e{axis} * f_t))",
        STRESS, THEORY, (), r_0=LENGTH, **{f"{axis}_0": LENGTH},
    )
    for axis in "xy"
}  # fmt: skip
_CUBIC = Rule(
    "f_ft", "Flexural-torsional buckling stress, the lowest root of the cubic", "", STRESS, THEORY, (),
    u_0=LENGTH, v_0=LENGTH, r_0=LENGTH,
)  # fmt: skip
_LOWER = {
    axis: Rule("f_cre", "Global buckling stress", f"min(f_e{axis}, f_ft)", STRESS, THEORY) for axis in "xy"
}  # fmt: skip
_MOMENT = "Lateral-torsional buckling moment"
_KINDS = {"A": AREA, "r_0": LENGTH, "j": LENGTH}
_SYMMETRIC = Rule("M_cre", _MOMENT, "C_b * n * A * r_0 * sqrt(f_ey * f_t)", MOMENT, THEORY, (), **_KINDS)
_ZED = _SYMMETRIC.but(formula=f"0.5 * {_SYMMETRIC.formula}", source=Source("AISI S100-16", "F2.1.3", confirmed=False))
_RIGID_BOX = _SYMMETRIC.but(symbol="M_rigid", title=f"{_MOMENT} of a cell that keeps its shape")
_GENERAL = _SYMMETRIC.but(formula="n * A * f_ey * (sqrt(j**2 + r_0**2 * f_t / f_ey) - j)")
_AT_STRESS = Rule("M_cre", _MOMENT, "f_crb * Z_f", MOMENT, THEORY, (), Z_f=MODULUS)
_WITH_ANALYSIS = _COUPLED["x"].but(
    symbol="f_cre", title="Global buckling stress", formula=_COUPLED["x"].formula.replace("f_t", "f_oz")
)
_GRADIENT = Rule(
    "C_b", "Moment gradient factor", "12.5 * M_max / (2.5 * M_max + 3 * M_A + 4 * M_B + 3 * M_C)", NUMBER,
    Source("Kirby & Nethercot 1979", "as in AISI S100-16 F2.1.1 and AS/NZS 4600 D2.1.1"), (),
    M_max=MOMENT, M_A=MOMENT, M_B=MOMENT, M_C=MOMENT,
)  # fmt: skip


@dataclass(frozen=True)
class _Strut:
    """What buckles as one piece: a sheet, or a fastened pair."""

    section: Section
    shape: Properties
    composite: bool
    wagner: float  # j, half the monosymmetry constant: negative where the top is the heavier side

    def negligible(self, length: float) -> bool:
        return abs(length) < _SYMMETRY * self.shape.polar_radius

    @property
    def principal(self) -> bool:
        """Whether x and y are its principal axes."""
        p = self.shape
        return abs(p.ixy) <= (0 if self.section.closed else _SYMMETRY) * sqrt(p.ixx * p.iyy)

    def flexural(self, axis: str, length: Values, inertia: float) -> Calculation:
        inputs = {"E": self.section.material.E, f"l_e{axis}": length, f"r_{axis}": sqrt(inertia / self.shape.area)}
        if axis == "y" and self.composite:
            one = self.section.single
            return _MODIFIED(**inputs, s=self.section.fastener_spacing, r_i=sqrt(one.i22 / one.area))
        return _FLEXURAL[axis](**inputs)

    def torsional(self, length: Values) -> Calculation:
        p, steel = self.shape, self.section.material
        return _TORSIONAL(G=steel.G, J=p.j, E=steel.E, C_w=p.cw, l_ez=length, A=p.area, r_0=p.polar_radius)

    def modes(self, in_plane: Values, lateral: Values) -> tuple[Calculation, Calculation]:
        """The flexural stress that twist does not couple with, and the flexural-torsional stress."""
        p = self.shape
        (x_0, y_0), r_0, f_t = p.shear_offset, p.polar_radius, self.torsional(lateral)
        f_ex = self.flexural("x", in_plane, p.ixx)
        if self.principal and self.negligible(y_0):
            return self.flexural("y", lateral, p.iyy), _COUPLED["x"](f_ex=f_ex, f_t=f_t, x_0=x_0, r_0=r_0)
        if self.principal and self.negligible(x_0):
            return f_ex, _COUPLED["y"](f_ey=self.flexural("y", lateral, p.iyy), f_t=f_t, y_0=y_0, r_0=r_0)
        angle, (i_u, i_v) = p.principal_angle, (p.i11, p.i22)
        if abs(angle) > pi / 4:
            angle, i_u, i_v = angle - pi / 2, i_v, i_u
        f_eu, f_ev = self.flexural("u", np.maximum(in_plane, lateral), i_u), self.flexural("v", lateral, i_v)
        u_0, v_0 = x_0 * cos(angle) + y_0 * sin(angle), y_0 * cos(angle) - x_0 * sin(angle)
        root = _lowest_root(f_eu.value, f_ev.value, f_t.value, u_0 / r_0, v_0 / r_0)
        return f_ex, Calculation(
            _CUBIC, root, {"f_eu": f_eu, "f_ev": f_ev, "f_t": f_t, "u_0": u_0, "v_0": v_0, "r_0": r_0}
        )

    def stress(self, in_plane: Values, lateral: Values) -> Calculation:
        flexural, f_ft = self.modes(in_plane, lateral)
        return _LOWER[flexural.rule.symbol[-1]](**{flexural.rule.symbol: flexural}, f_ft=f_ft)

    def moment(self, length: Values, C_b: "Values | Calculation", top: Values) -> Calculation:
        p = self.shape
        common = {"n": 1 if self.composite else self.section.count, "A": p.area, "r_0": p.polar_radius}
        f_t = self.torsional(length)
        if self.principal and self.negligible(self.wagner):
            return _SYMMETRIC(C_b=C_b, f_ey=self.flexural("y", length, p.iyy), f_t=f_t, **common)
        # Bending about an axis that is not principal softens the member sideways. No moment gradient is counted.
        f_ey = self.flexural("y", length, p.iyy - p.ixy**2 / p.ixx)
        if self.section.closed:  # symmetric about its centre, and so stiff in torsion that the gradient does count
            return with_racking(_RIGID_BOX(C_b=C_b, f_ey=f_ey, f_t=f_t, **common), self.section, length)
        j = 0.0 if self.negligible(self.wagner) else np.where(top, self.wagner, -self.wagner)
        general = _GENERAL(f_ey=f_ey, f_t=f_t, j=j, **common)
        if self.composite or anatomy(self.section).family != "zed":
            return general
        zed = _ZED(C_b=C_b, f_ey=self.flexural("y", length, p.iyy), f_t=f_t, **common)
        return choose(zed.value <= getattr(C_b, "value", C_b) * general.value, zed, general)


def compression_stress(section: Section, in_plane: Values, lateral: Values) -> Calculation:
    """The lowest global buckling stress. `lateral` is the length for twist too."""
    return _higher([strut.stress(in_plane, lateral) for strut in _struts(section)])


def with_in_plane(section: Section, in_plane: Values, f_oz: Calculation) -> Calculation:
    """From the stress `f_oz` of an analysis out of the plane. Bending in the plane couples with all of it, as twist."""
    p, f_ex = section.single, in_plane_stress(section, in_plane)
    x_0 = 0.0 if composite_inertia(section) else p.shear_offset[0]
    return _WITH_ANALYSIS(f_ex=f_ex, f_oz=f_oz, x_0=x_0, r_0=p.polar_radius)


def moment_at_stress(section: Section, length: Values, f_crb: Calculation) -> Calculation:
    """From an analysis whose sections keep their shape. A box also racks, over its unbraced `length`."""
    if section.closed:
        rule = _AT_STRESS.but(symbol=_RIGID_BOX.symbol, title=_RIGID_BOX.title)
        return with_racking(rule(f_crb=f_crb, Z_f=section.properties.elastic_x), section, length)
    return _AT_STRESS(f_crb=f_crb, Z_f=section.properties.elastic_x)


def composite_inertia(section: Section) -> float | None:
    """I_y of a fastened pair, where that is more than its two channels have side by side.

    The standards add the slenderness between the fasteners to that of the member. Here the member's is the slenderness
    at which it buckles at yield, whatever its restraints, so that one more restraint cannot soften it.
    """
    if not section.back_to_back or section.fastener_spacing is None:
        return None
    one, steel = section.single, section.material
    member, between = pi * sqrt(steel.E / steel.fy), section.fastener_spacing / sqrt(one.i22 / one.area)
    inertia = section.properties.iyy * member**2 / (max(member, 2 * between) ** 2 + between**2)
    return inertia if inertia > 2 * one.iyy else None


def in_plane_stress(section: Section, in_plane: Values) -> Calculation:
    """Of a strut that is held sideways and against twist all along."""
    return _struts(section)[0].flexural("x", in_plane, section.single.ixx)


def critical_moment(
    section: Section, length: Values, C_b: "Values | Calculation" = 1.0, top: Values = True
) -> Calculation:
    """Of the whole section, loaded through its shear centre. `top` is true where the top is in compression."""
    return _higher([strut.moment(length, C_b, top) for strut in _struts(section)])


def moment_gradient(moments: tuple[Values, Values, Values, Values]) -> Calculation:
    """From the greatest absolute moment and those at the quarter points. A length with no moment counts as uniform."""
    if all(isinstance(moment, float) and moment == moments[0] for moment in moments):
        return given("C_b", "Moment gradient factor, as for a uniform moment", 1.0, NUMBER, MECHANICS)
    if not np.all(loaded := np.greater(moments[0], 0)):
        greatest, first, middle, last = (np.where(loaded, moment, 1.0) for moment in moments)
    else:
        greatest, first, middle, last = moments
    return _GRADIENT(M_max=greatest, M_A=first, M_B=middle, M_C=last)


def is_skew(section: Section) -> bool:
    p = section.properties
    return abs(p.ixy) > SKEW * sqrt(p.ixx * p.iyy)


def _higher(options: list[Calculation]) -> Calculation:
    return options[0] if len(options) == 1 else choose(options[0].value >= options[1].value, *options)


@lru_cache(maxsize=512)
def _struts(section: Section) -> tuple[_Strut, ...]:
    alone = _Strut(section, section.single, False, monosymmetry(section.mesh(), section.single)[0])
    if not section.back_to_back or section.fastener_spacing is None:
        return (alone,)
    return alone, _Strut(section, section.properties, True, monosymmetry(section.mesh(), section.properties)[0])


def _lowest_root(f_u: Values, f_v: Values, f_t: Values, u_0: float, v_0: float) -> Values:
    """Its inverse is the largest eigenvalue of a symmetric 3 × 3 matrix, which has a closed form."""
    a, b, c = 1 / f_u, 1 / f_v, 1 / f_t
    ac, bc, mean = u_0**2 * a * c, v_0**2 * b * c, (a + b + c) / 3
    a, b, c = a - mean, b - mean, c - mean
    spread = np.maximum(np.sqrt((a * a + b * b + c * c + 2 * (ac + bc)) / 6), 1e-12 * mean)
    phase = np.arccos(np.clip((a * b * c - a * bc - b * ac) / (2 * spread**3), -1, 1)) / 3
    root = 1 / (mean + 2 * spread * np.cos(phase))
    return root if np.ndim(root) else float(root)
