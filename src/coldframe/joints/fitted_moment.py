"""coldframe's own rule for the moment of a lipped channel beside its bolts.

It has the form of the Direct Strength Method: the yield moment, times a share for how well the bolt group feeds the
flanges, times a curve for buckling.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from math import inf

from coldframe.buckling.signature import signature
from coldframe.calculation import MECHANICS, Calculation, Range, Rule, Values, given, ours
from coldframe.joints.beside_the_bolts import FITTED, evidence_of, factors_of
from coldframe.joints.bimoment import GROUP_LENGTH, OTHERWISE
from coldframe.joints.bolted_web import BoltedWeb
from coldframe.kinds import AREA, INERTIA, LENGTH, MODULUS, MOMENT, NUMBER, STRESS, Kind
from coldframe.sections.anatomy import anatomy
from coldframe.sections.section import Section
from coldframe.standards.members import STRIPS
from coldframe.standards.protocol import Standard

SOURCE = ours("rule beside the bolts", evidence_of("end", "lipped channels that are fastened to a rigid plate"))
FACTORS = factors_of("end")
_KINDS: dict[str, Kind] = {
    **dict.fromkeys(("t", "h", "b", "c", "r", "l_b", "h_b", "r_x", "d"), LENGTH),
    **{"f_y": STRESS, "E": STRESS, "I_x": INERTIA, "Z_f": MODULUS, "S_y": AREA},
}


GROUP_DEPTH = "the bolt group's depth over the member's"


def _fitted(expression: str, low: float, high: float, what: str, size: str, change: str) -> Range:
    return Range(expression, low, high, NUMBER, "fitted", what=what, remedy=f"make {change}, {OTHERWISE}", size=size)


SECTION_RANGES = (
    _fitted("h / t", 28, 280, "the web's slenderness", "t", "the member {nearest} thick"),
    _fitted("b / h", 0.11, 0.87, "the flange's width over the depth", "b", "the flange {nearest} wide"),
    _fitted("b / t", -inf, 127, "the flange's slenderness", "t", "the member {nearest} thick"),
    _fitted("c / b", 0.16, 0.43, "the lip over the flange", "c", "the lip {nearest} long"),
    _fitted("c / t", 3.5, inf, "the lip over the thickness", "c", "the lip {nearest} long"),
    _fitted("r / h", -inf, 0.062, "the corners' radius over the depth", "r", "that radius {nearest}"),
    Range(
        "f_y", 225, 555, STRESS, "fitted", what="the member's yield stress", remedy=f"make it {{nearest}}, {OTHERWISE}"
    ),
)
# A group that is longer or has more bolts than any studied is in range, and earns no more for it.
GROUP_RANGES = (
    _fitted("l_b / h", 0.3, inf, GROUP_LENGTH, "l_b", "the group {nearest} long"),
    _fitted("h_b / h", 0.31, inf, GROUP_DEPTH, "h_b", "the group {nearest} deep"),
    Range(
        "S_y * d / h**3",
        0.0047,
        basis="fitted",
        what="the size of the bolt group",
        remedy=f"use more or larger bolts in its outer rows, {OTHERWISE}",
    ),
    Range(
        "r_x / l_b",
        0.26,
        basis="fitted",
        what="the spread of the bolts along the group",
        remedy=f"move more of them to its ends, {OTHERWISE}",
    ),
)

YIELD = Rule("M_y", "Moment at first yield", "Z_f * f_y", MOMENT, MECHANICS, (), **_KINDS)
WEB_SHARE = Rule(
    "k_w", "The web's share of the second moment", "n * t * h**3 / 12 / I_x", NUMBER, MECHANICS, (), **_KINDS
)
LOCAL = Rule("lambda_l", "Slenderness in local buckling", "sqrt(M_y / M_crl)", NUMBER, MECHANICS)
FLANGE = Rule(
    "lambda_f", "Slenderness of the flange", "0.526 * b / t * sqrt(f_y / E)", NUMBER, SOURCE, SECTION_RANGES, **_KINDS
)
GROUP = Rule(
    "k_g",
    "Factor for the bolt group, with S_y the sum of y² over its bolts",
    "{C1} * k_w**{C2} * min(l_b / h, 3.4)**{C3} * (h_b / h)**{C4} * min(S_y * d / h**3, 0.15)**{C5}".format(**FITTED),
    NUMBER,
    SOURCE,
    GROUP_RANGES,
    **_KINDS,
)
BUCKLING = Rule(
    "chi",
    "Factor for buckling",
    "(1 + {C6} * lambda_l**2 + {C7} * lambda_f**4)**-{C8}".format(**FITTED),
    NUMBER,
    SOURCE,
)
RESISTANCE = Rule("M_Rn", "Moment beside the bolts", "min(k_g * chi * M_y, M_n)", MOMENT, SOURCE)
NO_LIPPED_CHANNEL = (
    "coldframe's rule for the moment beside the bolts is for channels with a flat web, like flanges and square lips; "
    f"use such a channel, {OTHERWISE}"
)


@dataclass(frozen=True)
class Channel:
    """What the rule needs of a section."""

    M_y: Calculation
    k_w: Calculation
    lambda_l: Calculation
    lambda_f: Calculation


@lru_cache(maxsize=1024)
def is_lipped_channel(section: Section) -> bool:
    sheet = anatomy(section)
    if section.closed or not sheet.is_flat_channel or len(sheet.lips) != 2 or section.flipped() is not section:
        return False
    flange = sheet.width_of(sheet.lips[0][1]) + section.thickness
    return abs(section.single.left + section.single.right - flange) < 0.03 * flange


def web_share(section: Section) -> Calculation:
    webs, t = 2 if section.closed else section.count, section.thickness
    return WEB_SHARE(n=webs, t=t, h=section.depth - t, I_x=section.properties.ixx)


@lru_cache(maxsize=1024)
def channel_of(section: Section, standard: Standard) -> Channel:
    """The depth is that of the centreline, and the flange and lip are measured outside."""
    sheet, t, steel = anatomy(section), section.thickness, section.material
    f_y, _ = standard.stresses(steel, t)
    M_y, curve = YIELD(Z_f=section.properties.elastic_x, f_y=f_y), signature(section, moment=1.0)
    assert curve.local is not None
    M_crl = given("M_crl", "Elastic local buckling moment", section.count * curve.local.load_factor, MOMENT, STRIPS)
    lip = sheet.width_of(sheet.lips[0][0]) + t / 2 if sheet.lips else 0.0
    sizes = {"t": t, "h": section.depth - t, "b": section.single.left + section.single.right, "c": lip}
    flange = FLANGE(f_y=f_y, E=steel.E, r=sheet.inside_radius, **sizes)
    return Channel(M_y, web_share(section), LOCAL(M_y=M_y, M_crl=M_crl), flange)


def group_sizes(bolted_web: BoltedWeb) -> dict[str, float]:
    """r_x is the root of the mean of x² over the bolts.

    One row has no depth, and would leave the member no strength at all. It counts as two rows that are a diameter
    apart, which is still far out of the rule's range.
    """
    group, section = bolted_web.bolts, bolted_web.section
    d = group.bolt.diameter
    spreads = {
        "d": d,
        "S_y": float(group.y @ group.y) if group.depth >= d else group.count * d**2 / 4,
        "r_x": float(group.x @ group.x / group.count) ** 0.5,
    }
    return {
        "h": section.depth - section.thickness,
        "l_b": max(bolted_web.mean_length, 1.0),
        "h_b": max(group.depth, d),
    } | spreads


def fitted_moment(
    bolted_web: BoltedWeb, section: Section, standard: Standard, groups: Mapping[str, Values] | None = None
) -> Calculation:
    """Nominal. `section` is the bolted web's own, either way up. `groups` has arrays of `group_sizes` to try on it."""
    own = channel_of(section, standard)
    moment = RESISTANCE(
        k_g=GROUP(k_w=own.k_w, **groups or group_sizes(bolted_web)),
        chi=BUCKLING(lambda_l=own.lambda_l, lambda_f=own.lambda_f),
        M_y=own.M_y,
        M_n=standard.nominal_strength(section).bending,
    )
    return moment.unverified_for(NO_LIPPED_CHANNEL, not is_lipped_channel(section))
