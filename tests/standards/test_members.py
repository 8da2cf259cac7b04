"""What must hold of the member checks under every standard."""

from dataclasses import replace
from math import pi

import numpy as np
import pytest
from pytest import approx

from coldframe.buckling.signature import signature
from coldframe.calculation import USER, given
from coldframe.formula import compiled, variables
from coldframe.kinds import MOMENT
from coldframe.materials import Material
from coldframe.sections.shapes import Sheet, channel, hat, polyline, sigma, zed
from coldframe.standards.direct_strength import dsm
from coldframe.standards.protocol import Actions, Unbraced
from coldframe.standards.registry import AISI, ASNZS, EUROCODE, standard
from coldframe.standards.stability import section_modes
from coldframe.standards.webs import webs

pytestmark = pytest.mark.filterwarnings("error")

STEEL = Material(350, 450)
SHEET = Sheet(2, STEEL, 3)
SECTIONS = {
    "pair": channel(replace(SHEET, back_to_back=True, fastener_spacing=500), 200, 75, 20),
    "unequal": channel(SHEET, 200, 75, 20, bottom_flange=60),
    "plain": channel(SHEET, 150, 50),
    "zed": zed(SHEET, 200, 70, 20),
    "hat": hat(SHEET, 100, 80, 30),
    "sigma": sigma(SHEET, 250, 70, 20, 45, 110, 20),
}
STANDARDS = [standard(ASNZS), standard(AISI), standard(AISI, "ASD"), standard(EUROCODE)]
BRACED = Unbraced(0, 0, 0)
every_standard = pytest.mark.parametrize("code", STANDARDS, ids=lambda code: code.title)
every_section = pytest.mark.parametrize("section", SECTIONS.values(), ids=SECTIONS)


def random_case(scale=1.0):
    random, shape = np.random.default_rng(7), (4, 9)
    actions = [scale * size * random.normal(size=shape) * (random.random(shape) > 0.2) for size in (2e4, 2e4, 5e6)]
    lengths = [random.choice([0, 900, 4000], size=size) for size in (9, 9, shape)]
    return Actions(*actions), Unbraced(*lengths, tuple(abs(actions[2]) * share for share in (1, 0.4, 0.7, 0.9)))


@every_standard
@every_section
def test_utilisations_are_finite_and_proportional(code, section):
    once, thrice = code.member(section, *random_case()), code.member(section, *random_case(3))
    assert list(once) == ["tension", "compression", "bending", "shear", "bending_axial", "bending_shear"]
    for key, check in once.items():
        assert np.all(np.isfinite(check.capacity.value)) and np.all(check.capacity.value > 0)
        assert check.utilisation.shape == (4, 9) and check.utilisation.max() > 0
        assert thrice[key].utilisation == approx(3 * check.utilisation)


@every_standard
@every_section
def test_each_station_has_the_record_of_a_call_for_it_alone(code, section):
    actions, unbraced = random_case()
    checks = code.member(section, actions, unbraced)
    for index in [(0, 0), (1, 3), (2, 5), (3, 8), (2, 1)]:

        def pick(values, index=index):
            return [float(np.broadcast_to(value, (4, 9))[index]) for value in values]

        lengths = pick([unbraced.in_plane, unbraced.lateral, unbraced.flange])
        alone = code.member(section, Actions(*pick(vars(actions).values())), Unbraced(*lengths, pick(unbraced.moments)))
        for key, check in checks.items():
            record = check.at(index)
            assert record.utilisation == approx(alone[key].utilisation)
            for step in record.demand.steps() + record.capacity.steps():
                assert step.rule.symbol and step.rule.title and isinstance(step.value, float)
                if formula := step.rule.formula:
                    values = step.input_values()
                    assert compiled(formula)(*[values[name] for name in variables(formula)]) == approx(step.value)


@every_standard
@every_section
@pytest.mark.parametrize("sense", [1, -1])
def test_capacity_falls_with_length_from_the_braced_strength(code, section, sense):
    lengths, strength = np.concatenate([[0], np.geomspace(10, 20_000, 60)]), code.strength(section)
    checks = code.member(section, Actions(-1, 0, sense), Unbraced(lengths, lengths, lengths))
    bending = strength.bending if sense > 0 else strength.reversed_bending
    for key, braced in (("compression", strength.compression), ("bending", bending)):
        capacity = checks[key].capacity.value
        assert capacity[:2] == approx(braced.value, rel=1e-3)
        assert np.all(np.diff(capacity) <= 1e-9 * braced.value) and capacity[-1] < 0.5 * braced.value


@every_standard
def test_the_wider_flange_is_the_better_one_to_compress(code):
    capacity = code.member(SECTIONS["unequal"], Actions(0, 0, np.array([1, -1])), Unbraced(0, 0, 4000))[
        "bending"
    ].capacity
    assert capacity.value[0] > 1.1 * capacity.value[1]


@pytest.mark.parametrize(
    ("code", "factors"),
    [
        (STANDARDS[0], [0.90, 0.85, 0.90, 0.90, 0.90, 0.65]),
        (STANDARDS[1], [0.90, 0.85, 0.90, 0.95, 0.90, 0.55]),
        (STANDARDS[2], [1 / 1.67, 1 / 1.80, 1 / 1.67, 1 / 1.60, 1 / 1.67, 1 / 3.00]),
        (standard(EUROCODE, partial_factors={"gamma_M0": 1.05}), [1 / 1.05] * 5 + [0.65]),
        *[(standard(name, nominal=True), [1] * 6) for name in (ASNZS, AISI, EUROCODE)],
        (standard(AISI, "ASD", nominal=True), [1] * 6),
    ],
)
def test_factors(code, factors):
    design, nominal = code.strength(SECTIONS["pair"]), code.nominal_strength(SECTIONS["pair"])
    found = [
        getattr(design, key).value / getattr(nominal, key).value
        for key in ("tension", "compression", "bending", "shear")
    ]
    found += [code.factored(given("M_p", "Tested", 1.0, MOMENT, USER), rule).value for rule in ("member", "plate")]
    assert found == approx(factors)


def test_stability():
    found = [code.stability(4000) for code in [*STANDARDS, standard(AISI, "ASD", nominal=True)]]
    assert [1 / each.sway.value for each in found] == approx([200, 240, 240, 200 / 0.866, 240], rel=1e-4)
    assert [each.stiffness.value for each in found] == [1, 0.9, 0.9, 1, 1]
    assert [each.load_level for each in found] == [1, 1, 1.6, 1, 1]
    assert 1 / standard(EUROCODE).stability(16_000).sway.value == approx(300 / 0.866, rel=1e-4)


def test_the_direct_strength_interactions():
    code, section = standard(AISI), SECTIONS["pair"]
    strength = code.strength(section)
    pushed = code.member(section, Actions(-0.3 * strength.compression.value, 0, 0.5 * strength.bending.value), BRACED)
    assert pushed["bending_axial"].utilisation == approx(0.8)
    yielding = 0.9 * section.properties.elastic_x * 350
    pulled = code.member(section, Actions(0.3 * strength.tension.value, 0, 0.5 * yielding), BRACED)
    assert pulled["bending_axial"].utilisation == approx(0.8)
    local = 0.9 * next(step.value for step in strength.bending.steps() if step.rule.symbol == "M_nl")
    sheared = code.member(section, Actions(0, 0.6 * strength.shear.value, -0.8 * local), BRACED)
    assert sheared["bending_shear"].utilisation == approx(1)


def test_the_curves_have_no_steps_and_never_rise_with_slenderness():
    critical = np.geomspace(0.02, 30, 4000)
    curves = [dsm.AISI.column(1.0, **{name: critical}) for name in ("P_cre", "P_crl", "P_crd")]
    curves += [dsm.AISI.beam(1.0, **{name: critical}) for name in ("M_cre", "M_crl", "M_crd")]
    for curve in [*curves, dsm.AISI.shear(1.0, critical)]:
        assert np.diff(curve.value).min() > -2e-4 and np.diff(curve.value).max() < 3e-3
        assert 0.98 < curve.value[-1] <= 1


def test_shear_of_a_slender_and_of_a_stocky_web():
    slender, stocky = (
        standard(AISI).nominal_strength(channel(Sheet(t, STEEL, 3), 200, 60)).shear.value for t in (1, 6)
    )
    assert slender == approx(192 * pi**2 * 200_000 * 5.34 / (12 * 0.91 * 192**2))
    assert stocky == approx(0.6 * 350 * 182 * 6)


def test_webs_are_found_from_the_geometry():
    outward_lips = polyline(SHEET, [(60, -20), (60, 0), (0, 0), (0, 200), (60, 200), (60, 220)])
    found = [
        [list(web.walls) for web in webs(s)]
        for s in (SECTIONS["zed"], SECTIONS["hat"], SECTIONS["sigma"], outward_lips)
    ]
    assert found == [[[2]], [[1], [3]], [[2, 3, 4, 5, 6]], [[2]]]


@every_standard
def test_a_polyline_has_the_shear_strength_of_the_shape_that_it_traces(code):
    named = SECTIONS["sigma"]
    assert code.strength(polyline(SHEET, named.corners)).shear.value == code.strength(named).shear.value


@every_standard
def test_an_angle_is_unverified_only_where_it_is_sheared_or_bent_unbraced(code):
    angle = polyline(SHEET, [(0, 60), (0, 0), (50, 0)])
    actions = Actions(1e3, np.array([0, 1e3, 0, 0]), np.array([0, 0, 1e4, 1e4]))
    checks = code.member(angle, actions, Unbraced(0, 0, np.array([900, 0, 0, 900])))
    assert checks["shear"].verified.tolist() == [True, False, True, True]
    assert checks["bending"].verified.tolist() == [True, True, True, False]
    assert "free edge" in checks["shear"].at((1,)).capacity.doubts()[0]


def test_a_caveat_on_compression_spares_a_member_in_tension(monkeypatch):
    def unverified_at(section, **actions):
        return replace(signature(section, **actions), why_unverified="no clear mode" if "axial" in actions else "")

    monkeypatch.setattr(section_modes, "signature", unverified_at)
    section, code = channel(SHEET, 201, 76, 21), standard(ASNZS)
    checks = code.member(section, Actions(np.array([1e3, 0, -1e3]), 1e3, 1e6), Unbraced(3000, 1000, 1000))
    for key, check in checks.items():
        expected = [True, True, key not in ("compression", "bending_axial")]
        assert np.broadcast_to(check.verified, 3).tolist() == expected
    assert checks["bending_axial"].at((2,)).demand.doubts() == ["no clear mode"]
    assert not code.strength(section).compression.verified


def test_outside_the_limits_of_the_method_the_factor_is_lower():
    section, code = channel(Sheet(1, STEEL, 2), 150, 80), standard(AISI)
    design, nominal = code.strength(section).bending, code.nominal_strength(section).bending
    assert design.value == approx(0.80 * nominal.value) and design.verified
    assert "outstand / t = 77 is over 60" in design.remarks()[0]


@pytest.mark.parametrize(("thickness", "stress"), [(0.55, 410), (0.6, 495), (0.75, 495), (0.9, 550)])
def test_thin_g550_is_designed_with_less(thickness, stress):
    f_y, f_u = standard(ASNZS).stresses(Material(550, 550), thickness)
    assert f_y.value == f_u.value == stress and f_y.verified


def test_aisi_cannot_verify_the_stiffness_over_half_the_squash_load():
    section = channel(Sheet(5, STEEL, 5), 100, 50, 20)
    axial = -section.properties.area * 350 * np.array([0.3, 0.4, 0.6])
    found = [
        code.member(section, Actions(axial, 0, 0), BRACED)["compression"].verified.tolist() for code in STANDARDS[1:3]
    ]
    assert found == [[True, True, False], [True, False, False]]
