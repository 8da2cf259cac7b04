"""Member checks by the Direct Strength Method, as AS/NZS 4600 and AISI S100 share them."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from coldframe.buckling.signature import Mode
from coldframe.calculation import UNITY, Calculation, Comparison, Rule, Source, Values, choose, given
from coldframe.kinds import AREA, FORCE, LENGTH, MODULUS, MOMENT, NUMBER, STRESS
from coldframe.materials import Material
from coldframe.sections.section import Section
from coldframe.standards import pairs, torsion
from coldframe.standards.direct_strength.applicability import breaches
from coldframe.standards.direct_strength.cold_work import raised_stress
from coldframe.standards.direct_strength.dsm import Curves
from coldframe.standards.direct_strength.service import effective_second_moment
from coldframe.standards.factors import BOLT, Factor, Format
from coldframe.standards.members import (
    NOT_CHECKED,
    beam,
    demands,
    strut,
    weakest_web,
    where_loaded,
    with_folds,
    with_given,
)
from coldframe.standards.protocol import Actions, PaperRule, Strength, Twisting, Unbraced
from coldframe.standards.stability.section_modes import section_modes
from coldframe.standards.webs import webs

if TYPE_CHECKING:  # a frame's check loads neither
    from coldframe.standards.crippling.aisi import Crippling
    from coldframe.standards.crippling.bearing import Bearing
    from coldframe.standards.screws.screw import ScrewedSheets


@dataclass(frozen=True)
class Loads:
    """The yield load of the whole section under one action, its elastic buckling loads, and the factor to use."""

    yielding: Calculation
    local: Calculation | None
    distortional: Calculation | None
    factor: Factor
    virgin: Calculation  # the yield load without any gain from cold work


@dataclass(frozen=True)
class _Braced:
    """All that depends on the section alone. Each pair is for the top, then the bottom, in compression."""

    axial: Loads
    bending: tuple[Loads, Loads]
    nominal: Strength
    design: Strength
    local_bending: tuple[Calculation, Calculation]
    tension_yield: tuple[Calculation, Calculation]
    nominal_local_bending: tuple[Calculation, Calculation]


@dataclass(frozen=True)
class DirectStrength(ABC):
    """`clauses` has the ids of the checks.

    `factors` has tension, compression, bending and shear, and the two for what the standard does not cover: `rational`
    for a member and `connection` for a connection.
    """

    form: Format

    curves: ClassVar[Curves]
    factors: ClassVar[Mapping[str, Factor]]
    clauses: ClassVar[Mapping[str, Source]]

    @property
    def members_not_checked(self) -> tuple[str, ...]:
        return NOT_CHECKED

    @property
    def bolts_not_checked(self) -> tuple[str, ...]:
        return ()

    @property
    @abstractmethod
    def name(self) -> str: ...

    @abstractmethod
    def stresses(self, material: Material, thickness: float) -> tuple[Calculation, Calculation]:
        """The yield stress and tensile strength that the standard lets this sheet be designed with."""

    @abstractmethod
    def tension(self, section: Section) -> tuple[Calculation, Calculation]:
        """The nominal and design strengths, without holes."""

    def nominal_strength(self, section: Section) -> Strength:
        return _braced(self, section).nominal

    def strength(self, section: Section) -> Strength:
        return _braced(self, section).design

    def factor(self, rule: PaperRule) -> Factor:
        return {"member": self.factors["bending"], "plate": self.factors["connection"], "bolt": BOLT}[rule]

    def factored(self, nominal: Calculation, rule: PaperRule) -> Calculation:
        return self.factor(rule).apply(nominal, self.form)

    def service_second_moment(self, section: Section, moment: Values) -> Calculation:
        def under(loads: Loads) -> Calculation:
            I_g = section.properties.ixx
            return effective_second_moment(self.curves, I_g, moment, loads.yielding, loads.local, loads.distortional)

        up, down = _braced(self, section).bending
        return under(up) if up is down else choose(np.greater_equal(moment, 0), under(up), under(down))

    def member(self, section: Section, actions: Actions, unbraced: Unbraced) -> dict[str, Comparison]:
        braced, top = _braced(self, section), np.greater_equal(actions.moment, 0)
        T, P, M, V = demands(actions)
        T_a, V_a = where_loaded(braced.design.tension, T), where_loaded(braced.design.shear, V)
        P_a = where_loaded(strut(section, unbraced, braced.design.compression, partial(self._column, braced.axial)), P)
        M_a = where_loaded(beam(section, unbraced, top, braced.design, braced.bending, self._beam), M)
        M_at, M_alo = (where_loaded(choose(top, *pair), M) for pair in (braced.tension_yield, braced.local_bending))

        pushed, pulled, sheared = (self.clauses[key] for key in ("bending_axial", "bending_tension", "bending_shear"))
        with_axial = choose(
            T.value > 0,
            Rule("u", "Bending with tension", "T / T_a + M / M_at", NUMBER, pulled)(T=T, T_a=T_a, M=M, M_at=M_at),
            Rule("u", "Bending with compression", "P / P_a + M / M_a", NUMBER, pushed)(P=P, P_a=P_a, M=M, M_a=M_a),
        )
        with_shear = Rule("u", "Bending with shear", "sqrt((M / M_alo) ** 2 + (V / V_a) ** 2)", NUMBER, sheared)
        checks = {
            "tension": ("Tension", T, T_a),
            "compression": ("Compression", P, P_a),
            "bending": ("Bending", M, M_a),
            "shear": ("Shear", V, V_a),
            "bending_axial": ("Bending with axial force", with_axial, UNITY),
            "bending_shear": ("Bending with shear", with_shear(M=M, M_alo=M_alo, V=V, V_a=V_a), UNITY),
        }
        return {key: Comparison(*check, self.clauses[key]) for key, check in checks.items()}

    def free_flange_bending(self, section: Section, M_cre: Calculation) -> Calculation:
        return self._beam(_braced(self, section).bending[1], M_cre)

    def uplift_limit(self, section: Section, span: float, lapped: bool) -> Calculation | None:
        return None

    def web_crippling(self, section: Section, bearing: "Bearing") -> Calculation:
        return _crippling(self, section, bearing).design

    def crippling_with_bending(self, section: Section, bearing: "Bearing", force: Values, moment: Values) -> Comparison:
        M_nlo = choose(np.greater_equal(moment, 0), *self._local_bending(section))
        return _crippling(self, section, bearing).with_bending(force, moment, M_nlo)

    def screwed(self, sheets: "ScrewedSheets", shear: Values, tension: Values) -> dict[str, Comparison]:
        from coldframe.standards.screws.aisi_asnzs import ScrewRules

        return ScrewRules(self.name, self.form, sheets, self.stresses).checks(shear, tension)

    def twisted(
        self, section: Section, actions: Actions, twisting: Twisting, strut: Calculation | None = None
    ) -> dict[str, Comparison]:
        return torsion.by_stress(section, actions, twisting, self.strength(section), strut)

    def _strength_in_local_buckling(self, section: Section) -> Strength:
        """The design strength, with no distortional buckling in bending."""
        braced = _braced(self, section)
        return replace(braced.design, bending=braced.local_bending[0], reversed_bending=braced.local_bending[1])

    def greatest_fastener_spacing(self, section: Section, length: float, bent: bool) -> Calculation:
        if bent:
            return pairs.in_beam(length, self.clauses["paired_beam"])
        return pairs.in_strut(section, length, self.clauses["paired_strut"])

    def _local_bending(self, section: Section) -> tuple[Calculation, Calculation]:
        """Nominal, with no lateral or distortional buckling: the top, then the bottom, in compression."""
        return _braced(self, section).nominal_local_bending

    def _column(self, loads: Loads, P_cre: Calculation) -> Calculation:
        P_n = self.curves.column(loads.yielding, P_cre, loads.local, loads.distortional)
        return loads.factor.apply(P_n, self.form, "P_a")

    def _beam(self, loads: Loads, M_cre: Calculation) -> Calculation:
        M_n = self.curves.beam(loads.yielding, M_cre, loads.local, loads.distortional)
        return loads.factor.apply(M_n, self.form, "M_a")

    def _factor(self, section: Section, action: str) -> Factor:
        if not (outside := breaches(section, bending=action != "compression")):
            return self.factors[action]
        limits = f"{self.clauses['limits']} ({'; '.join(outside)})"
        note = f"Outside the limits of {limits}, the lower factor for rational analysis applies."
        return replace(self.factors["rational"], note=note)

    def _loads(self, section: Section, action: str) -> Loads:
        f_y, f_u = self.stresses(section.material, section.thickness)
        whole, source = section.properties, self.clauses[action]
        modes = section_modes(section, bending=action != "compression")
        if action == "compression":
            X, kind = "P", FORCE
            at_yield = partial(Rule("P_y", "Squash load", "A_g * f_y", FORCE, source, (), A_g=AREA), A_g=whole.area)
        else:
            X, kind = "M", MOMENT
            rule = Rule("M_y", "Moment at first yield", "Z_f * f_y", MOMENT, source, (), Z_f=MODULUS)
            at_yield = partial(rule, Z_f=whole.elastic_x)

        def critical(name: str, mode: Mode | None) -> Calculation | None:
            if mode is None:
                return None
            title = f"Elastic {name} buckling {'load' if X == 'P' else 'moment'}"
            return given(f"{X}_cr{name[0]}", title, section.count * mode.load_factor, kind, modes.source)

        local, distortional = critical("local", modes.local), critical("distortional", modes.distortional)
        yielding = virgin = at_yield(f_y=f_y).unverified_for(modes.why_unverified, bool(modes.why_unverified))
        if section.cold_work:
            braced = (self.curves.column if X == "P" else self.curves.beam)(virgin, None, local, distortional)
            f_ya = raised_stress(section, X == "M", f_y, f_u, buckles=braced.value < virgin.value)
            yielding = at_yield(f_y=f_ya).unverified_for(modes.why_unverified, bool(modes.why_unverified))
        return Loads(with_given(yielding, section), local, distortional, self._factor(section, action), virgin)

    def _shear(self, section: Section) -> Calculation:
        """Every web is taken as the weakest. A folded web buckles as if it were flattened, which is the lower bound."""
        f_y, _ = self.stresses(section.material, section.thickness)
        source, steel, found = self.clauses["shear"], section.material, webs(section)
        area = Rule("A_w", "Area of the webs", "n * h * t", AREA, source, (), h=LENGTH, t=LENGTH)
        yielding = Rule("V_y", "Shear at yield", "0.6 * A_w * f_y", FORCE, source)
        buckling = Rule(
            "V_cr", "Elastic shear buckling force", "pi**2 * E * k_v * A_w / (12 * (1 - nu**2) * (s / t) ** 2)", FORCE,
            self.clauses["shear_buckling"], (), E=STRESS, s=LENGTH, t=LENGTH,
        )  # fmt: skip
        options = []
        for web in found:
            A_w = area(n=section.count * len(found), h=web.flat_height, t=section.thickness)
            V_cr = buckling(E=steel.E, k_v=5.34, A_w=A_w, nu=steel.poisson, s=web.flat, t=section.thickness)
            options.append(self.curves.shear(yielding(A_w=A_w, f_y=f_y), with_folds(V_cr, web)))
        return weakest_web(options, found)


@lru_cache(maxsize=2048)
def _crippling(standard: DirectStrength, section: Section, bearing: "Bearing") -> "Crippling":
    from coldframe.standards.crippling.aisi import Crippling

    f_y, _ = standard.stresses(section.material, section.thickness)
    return Crippling(standard.name, standard.form, section, bearing, f_y)


@lru_cache(maxsize=2048)
def _braced(standard: DirectStrength, section: Section) -> _Braced:
    curves, form, flipped = standard.curves, standard.form, section.flipped()
    axial, up = standard._loads(section, "compression"), standard._loads(section, "bending")
    down = up if flipped is section else standard._loads(flipped, "bending")
    f_y, _ = standard.stresses(section.material, section.thickness)
    tension_yield = Rule(
        "M_nt", "Moment that yields the tension face", "Z_ft * f_y", MOMENT, standard.clauses["bending_tension"], (),
        Z_ft=MODULUS,
    )  # fmt: skip

    def bending(loads: Loads, to_tension_face: float) -> tuple[Calculation, ...]:
        M_n = curves.beam(loads.yielding, None, loads.local, loads.distortional)
        M_nlo = curves.beam(loads.virgin, None, loads.local)
        M_nt = tension_yield(Z_ft=section.properties.ixx / to_tension_face, f_y=f_y)
        named = {"M_a": M_n, "M_alo": M_nlo, "M_at": M_nt}
        return M_n, M_nlo, *(loads.factor.apply(nominal, form, symbol) for symbol, nominal in named.items())

    upward = bending(up, section.single.bottom)
    downward = upward if down is up else bending(down, section.single.top)
    M_n, M_nlo, M_a, M_alo, M_at = zip(upward, downward, strict=True)
    T_n, T_a = standard.tension(section)
    P_n, V_n = curves.column(axial.yielding, None, axial.local, axial.distortional), standard._shear(section)
    P_a, V_a = axial.factor.apply(P_n, form, "P_a"), standard._factor(section, "shear").apply(V_n, form, "V_a")
    nominal, design = Strength(T_n, P_n, M_n[0], M_n[1], V_n), Strength(T_a, P_a, M_a[0], M_a[1], V_a)
    return _Braced(axial, (up, down), nominal, design, M_alo, M_at, M_nlo)
