"""The member beside a bolt group, which buckles early because the moment enters through its web alone."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from coldframe.calculation import UNITY, Calculation, Comparison, Range, Rule, Source, Values, choose, given, ours
from coldframe.joints import corner_buckling
from coldframe.joints.beside_the_bolts import CALIBRATION, factors_of, scatter_of
from coldframe.joints.bimoment import GROUP_LENGTH, OTHERWISE, bimoment_resistance
from coldframe.joints.bimoment import SOURCE as BIMOMENT
from coldframe.joints.bolted_web import BoltedWeb
from coldframe.joints.fitted_moment import FACTORS, GROUP_DEPTH, YIELD, fitted_moment, group_sizes
from coldframe.joints.tested import with_own_factor
from coldframe.kinds import FORCE, LENGTH, MOMENT, NUMBER
from coldframe.sections.anatomy import anatomy
from coldframe.sections.section import Section
from coldframe.standards.protocol import Actions, Standard

_OURS = f'give reduction = "fitted", {OTHERWISE}'
_LENGTHEN = f"make the bolt group {{nearest}} long, {OTHERWISE}"
RANGES = (
    Range("l_b / h", 0.5, 3, what=GROUP_LENGTH, remedy=_LENGTHEN, size="l_b"),
    Range("t / X", 0.03, 0.541, what="the thickness over the centroid's distance from the web", remedy=_OURS),
    Range("h / t", 33, 300, what="the web's slenderness", remedy=f"make it {{nearest}} thick, {OTHERWISE}", size="t"),
    # The study has 0.8, and the four tests behind it 0.69.
    Range(
        "h_b / h",
        0.68,
        0.81,
        basis="cases",
        what=GROUP_DEPTH,
        remedy=f"make it {{nearest}} deep, {OTHERWISE}",
        size="h_b",
    ),
)
MOST_SHAPE_FACTOR = 1.25  # a channel's plastic moment over its moment at first yield
STUDIED_STEEL = 313.0  # MPa: the one yield stress of the study


def _reduction(equation: int, c_1: float, c_2: float) -> Rule:
    formula = f"1 - {c_1} * exp(-{c_2} * (t / X) * (l_b / h))"
    kinds = dict.fromkeys(("t", "X", "l_b", "h", "h_b"), LENGTH)
    source = Source("Mojtabaei et al. 2020", f"Eq. {equation}")
    return Rule("R", "Reduction beside the bolts", formula, NUMBER, source, RANGES, **kinds)


GENERAL = _reduction(11, 0.42, 13.8)
BY_GRID = {(2, 2): _reduction(8, 0.43, 11.9), (3, 3): _reduction(9, 0.40, 14.9), (4, 4): _reduction(10, 0.42, 14.5)}
# Paul takes a box at its full strength. That is accepted where Eq. 11, on half the box, would take off under 2%.
BOX = GENERAL.but(
    source=Source("coldframe", "Eq. 11 of Mojtabaei et al. 2020 on half a box, after Paul 2025, C.6.2"),
    ranges=(
        Range("l_b / h", low=0.5, what=GROUP_LENGTH, remedy=_LENGTHEN, size="l_b"),
        Range(
            "(t / X) * (l_b / h)", low=0.221, what="the measure of shear lag in the box", remedy=_LENGTHEN, size="l_b"
        ),
    ),
)
CAPPED = Rule("M_R", "Reduced moment, at most the member's own", "min(M_d, M_c)", MOMENT, BIMOMENT)
REDUCED = Rule("M_R", "Reduced moment", "R * M_c", MOMENT, Source("Mojtabaei et al. 2020", "Eq. 5"), M_c=MOMENT)
LEFT_OVER = Rule(
    "M_RNV",
    "Reduced moment that the axial force and shear leave",
    "M_R * sqrt(max(1 - (N / N_c)**2 - (V / V_c)**2, 1e-6))",
    MOMENT,
    Source("Paul 2025", "Eqs. 6.11 and 6.12"),
    N=FORCE,
    V=FORCE,
)
SHEARED = Rule(
    "u",
    "Shear and axial force beside the bolts",
    "sqrt((N / N_c)**2 + (V / V_c)**2)",
    NUMBER,
    Source("Paul 2025", "Eq. 6.12"),
    N=FORCE,
    V=FORCE,
)
INTERACTION = Rule(
    "u",
    "Moment and axial force beside the bolts",
    "abs(M) / M_RNV + abs(N) / N_c",
    NUMBER,
    Source("Paul 2025", "Eq. 6.15"),
    M=MOMENT,
    N=FORCE,
)
OVER_SECTION = "Your member_resistance is above the section's own strength, which is used in its place."
BY_PAPER = "The member is outside the range of coldframe's own rule for the moment beside its bolts, so {} is used."
_PAPERS = {1: "the bimoment approach", 2: "Mojtabaei's"}  # by the number of webs
# Eq. 11 lies above today's shell model, so it takes these in the place of the standards' factors for bending.
PAPER_FACTORS = factors_of("paper")
PAPER_CALIBRATION = ours(
    "factor on Mojtabaei's rule",
    f"In its range, Eq. 11 of Mojtabaei et al. (2020) over our shell model has {scatter_of('paper')}. {CALIBRATION}",
)
# The paper found 1.01 enough under the Eurocode. Its study needed this on the first release's shell model.
BOX_FACTOR = given("gamma_Rd", "Partial factor on the reduced moment", 1.17, NUMBER, BOX.source)


def reduction_inputs(bolted_web: BoltedWeb) -> dict[str, float]:
    """Centreline dimensions, as in the paper. X runs from the web to the centroid of one channel."""
    section = bolted_web.section
    t, h = section.thickness, section.depth - section.thickness
    X = max(section.single.left - t / 2, 1e-3)
    if section.closed:  # one web, with half of both double flanges
        X = X**2 / (h / 2 + 2 * X)
    return {"t": t, "X": X, "l_b": bolted_web.mean_length, "h": h, "h_b": bolted_web.bolts.depth}


def reduction(bolted_web: BoltedWeb) -> Calculation:
    """Eq. 11, or on request the equation fitted to the group's own grid."""
    section, group = bolted_web.section, bolted_web.bolts
    if section.closed:
        return BOX(**reduction_inputs(bolted_web))
    size = group.rows, group.columns
    rule = BY_GRID.get(size, GENERAL) if bolted_web.reduction == "by-grid" else GENERAL
    channels = section.back_to_back and anatomy(section).is_flat_channel and len(anatomy(section).lips) == 2
    inputs = reduction_inputs(bolted_web)
    slender = inputs["h"] / inputs["t"] * (section.material.fy / STUDIED_STEEL) ** 0.5 > 300 * (1 + 1e-9)
    return (
        rule(**inputs)
        .unverified_for(f"Mojtabaei's rule is for back-to-back lipped channels only; {_OURS}", not channels)
        .unverified_for(f"Mojtabaei's rule is for rectangular bolt groups only; {_OURS}", not group.is_grid)
        .unverified_for(
            "for its yield stress, the web is more slender than any behind Mojtabaei's rule; "
            f"use a thicker member, {OTHERWISE}",
            slender,
        )
    )


@lru_cache(maxsize=1024)
def reduced_moments(bolted_web: BoltedWeb, standard: Standard) -> tuple[Calculation, Calculation]:
    """Design values under a positive and a negative moment. Neither is above the section's own."""
    section = bolted_web.virgin_section
    strength, nominal = standard.strength(section), standard.nominal_strength(section)

    def reduced(section: Section, M_c: Calculation, M_n: Calculation, opens: bool) -> Calculation:
        if (own := bolted_web.tested.member_resistance) is not None:
            tested = bolted_web.tested.value("M_n", "Moment resistance beside the bolts", own, MOMENT)
            capped = CAPPED.but(source=bolted_web.tested.source)(M_d=standard.factored(tested, "member"), M_c=M_c)
            return capped.noted(OVER_SECTION) if own > M_n.value else capped
        if rule := bolted_web.tested.reduction:
            R = rule(**reduction_inputs(bolted_web), f_y=section.material.fy, n_b=bolted_web.bolts.count)
            M_d = with_own_factor(
                rule, by_factor(R.noted(f"Reduction beside the bolts: {rule.source}."), M_n), standard
            )
            return CAPPED.but(source=rule.source)(M_d=M_d, M_c=M_c)
        if section.closed or bolted_web.reduction != "fitted":
            return by_paper(bolted_web, section, standard)
        fitted = by_fitted_rule(bolted_web, section, standard, opens)
        if fitted.verified or not (published := by_paper(bolted_web, section, standard)).verified:
            return fitted
        return published.noted(BY_PAPER.format(_PAPERS[bolted_web.webs]))

    positive = reduced(section, strength.bending, nominal.bending, True)
    if strength.reversed_bending is strength.bending and bolted_web.corner is None:
        return positive, positive
    return positive, reduced(section.flipped(), strength.reversed_bending, nominal.reversed_bending, False)


def by_factor(R: Calculation, M_c: Calculation) -> Calculation:
    return REDUCED.but(source=R.rule.source)(R=R, M_c=M_c)


@dataclass(frozen=True, eq=False)
class ManyJoints:
    """The sizes of many joints on like members, as arrays, so that a search can work the fitted rule once for all."""

    groups: Mapping[str, Values] | None = None
    brackets: Mapping[str, Values] | None = None

    @staticmethod
    def of(each: Sequence[BoltedWeb]) -> "ManyJoints":
        def stacked(sizes: list[dict[str, float]]) -> dict[str, Values]:
            return {name: np.array([own[name] for own in sizes]) for name in sizes[0]}

        brackets = stacked(list(map(corner_buckling.bracket_sizes, each))) if each[0].corner else None
        return ManyJoints(stacked(list(map(group_sizes, each))), brackets)


def by_fitted_rule(
    bolted_web: BoltedWeb, section: Section, standard: Standard, opens: bool = False, many: ManyJoints | None = None
) -> Calculation:
    """The design value. `section` is the bolted web's own, either way up. `many` stand in for its own joint."""
    many = many or ManyJoints()
    nominal, factors = fitted_moment(bolted_web, section, standard, many.groups), FACTORS
    if bolted_web.corner:
        nominal = corner_buckling.on_brackets(nominal, bolted_web, opens, brackets=many.brackets)
        factors = corner_buckling.FACTORS
    M_d = factors.under(standard, "R", nominal.rule.source).apply(nominal, standard.form, "M_d")
    return CAPPED.but(source=nominal.rule.source)(M_d=M_d, M_c=standard.strength(section).bending)


def most_on_brackets(bolted_web: BoltedWeb, many: ManyJoints, standard: Standard, opens: bool) -> float:
    """The fitted rule gives none of `many` a higher design value. This needs no buckling analysis of the section."""
    section = bolted_web.section
    plastic = YIELD(Z_f=MOST_SHAPE_FACTOR * section.properties.elastic_x, f_y=section.material.fy)
    nominal = corner_buckling.on_brackets(plastic, bolted_web, opens, brackets=many.brackets)
    factor = corner_buckling.FACTORS.under(standard, "R", nominal.rule.source)
    return float(factor.apply(nominal, standard.form, "M_d").value.max())


def by_paper(bolted_web: BoltedWeb, section: Section, standard: Standard) -> Calculation:
    if bolted_web.webs == 1 or (bolted_web.reduction == "bimoment" and not section.closed):
        return by_bimoment(bolted_web, section, standard)
    return by_published_factor(reduction(bolted_web), section, standard)


def by_published_factor(R: Calculation, section: Section, standard: Standard) -> Calculation:
    """The design value. `section` is the bolted web's own, either way up."""
    M_c = standard.strength(section).bending
    if standard.form == "nominal" or (section.closed and standard.form != "partial"):
        return by_factor(R, M_c)
    if section.closed:
        return REDUCED.but(formula="R * M_c / gamma_Rd", source=R.rule.source)(R=R, M_c=M_c, gamma_Rd=BOX_FACTOR)
    nominal = by_factor(R, standard.nominal_strength(section).bending)
    M_d = PAPER_FACTORS.under(standard, "R", PAPER_CALIBRATION).apply(nominal, standard.form, "M_d")
    return CAPPED.but(source=R.rule.source)(M_d=M_d, M_c=M_c)


def by_bimoment(bolted_web: BoltedWeb, section: Section, standard: Standard) -> Calculation:
    """The design value. `section` is the bolted web's own, either way up."""
    M_d = standard.factored(bimoment_resistance(section, bolted_web.mean_length, standard), "member")
    return CAPPED(M_d=M_d, M_c=standard.strength(section).bending)


def member_check(bolted_web: BoltedWeb, standard: Standard, actions: Actions) -> Comparison:
    """The actions are those at the bolt group's centre. Tension counts against the member as compression does."""
    N, V, M = actions.axial, actions.shear, actions.moment
    N_c, V_c = _direct_strengths(bolted_web, standard, N)
    M_R = choose(np.greater_equal(M, 0), *reduced_moments(bolted_web, standard))
    left_over = LEFT_OVER(M_R=M_R, N=N, N_c=N_c, V=V, V_c=V_c)
    source = Source(f"{_origin(bolted_web, standard)}; Paul 2025", "Eqs. 6.12 and 6.15")
    return Comparison("Member beside the bolts", INTERACTION(M=M, M_RNV=left_over, N=N, N_c=N_c), UNITY, source)


def shear_check(bolted_web: BoltedWeb, standard: Standard, actions: Actions) -> Comparison:
    """Eq. 6.12 without its moment: `member_check` sees the shear only through the moment that it leaves."""
    N_c, V_c = _direct_strengths(bolted_web, standard, actions.axial)
    demand = SHEARED(N=actions.axial, N_c=N_c, V=actions.shear, V_c=V_c)
    return Comparison("Shear beside the bolts", demand, UNITY, SHEARED.source)


def _direct_strengths(bolted_web: BoltedWeb, standard: Standard, axial: Values) -> tuple[Calculation, Calculation]:
    strength = standard.strength(bolted_web.virgin_section)
    return choose(np.greater(axial, 0), strength.tension, strength.compression), strength.shear


@lru_cache(maxsize=1024)
def _origin(bolted_web: BoltedWeb, standard: Standard) -> Source:
    return reduced_moments(bolted_web, standard)[0].rule.source
