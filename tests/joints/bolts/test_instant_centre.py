import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from models import example

from coldframe import check
from coldframe.joints.bolts.bolt_checks import bolt_forces
from coldframe.joints.bolts.bolt_group import BoltGroup, centred, circle, grid
from coldframe.joints.bolts.instant_centre import SPENT, Fisher, turn
from coldframe.standards.bolts import bolt
from coldframe.standards.protocol import Actions

M12 = bolt("M12", "8.8")
IRREGULAR = centred([(0, 0), (90, 10), (200, -20), (30, 120), (170, 150), (260, 80), (110, -90)])


def peer(points, actions):
    """ezbolt works in kips and inches; its tolerances presume loads of that size."""
    ezbolt = pytest.importorskip("ezbolt")
    group = ezbolt.BoltGroup()
    for x, y in points:
        group.add_bolt_single(x / 25.4, y / 25.4)
    group.solve(Vx=actions.axial, Vy=-actions.shear, torsion=actions.moment / 25.4, bolt_capacity=1, verbose=False)
    return group


@pytest.mark.parametrize("points", [grid(3, 3, 315, 230), circle(8, 200), IRREGULAR])
@pytest.mark.parametrize("actions", [Actions(0, 50, -20_000), Actions(-30, 40, 9000)])
def test_bolt_forces_equal_ezbolts_for_its_bolt_law(points, actions):
    theirs = peer(points, actions)
    ours = turn(BoltGroup(M12, points, "coordinates"), Fisher(1.0, mu=10 / 25.4), actions, np.array([SPENT]))
    assert ours.converged
    reactions = np.array([[b.vx_ICR[-1], b.vy_ICR[-1]] for b in theirs.bolts])
    assert -ours.forces[0] / ours.factor[0] == pytest.approx(reactions, abs=1e-3 * np.abs(reactions).max())
    assert ours.factor[0] * np.hypot(actions.axial, actions.shear) == pytest.approx(theirs.Cu[-1], rel=1e-3)
    assert ours.centre[0] == pytest.approx(25.4 * np.array([theirs.ICR_x[-1], theirs.ICR_y[-1]]), abs=0.1)


def test_elastic_bolt_forces_equal_ezbolts():
    model, actions = example("bearing"), Actions(-30.0, 40.0, 9000.0)
    bolted_web = model.joint.joint.bolted_web(model.joint.geometry, 0)
    reactions = np.array([[b.vx_total, b.vy_total] for b in peer(bolted_web.bolts.positions, actions).bolts])
    assert -np.column_stack(bolt_forces(bolted_web, actions)) == pytest.approx(reactions)


def test_a_ring_of_bolts_follows_fishers_curve_after_a_finite_start():
    ring, elongations = BoltGroup(M12, circle(6, 200), "circle"), np.array([0.01, 2.0, 8.0])
    found = turn(ring, Fisher(40e3, 20e3), Actions(0, 0, 1), elongations)
    each = [20e3 * 0.01, *(40e3 * (1 - np.exp(-5 * d / 25.4)) ** 0.55 for d in (2, 8))]
    assert found.factor == pytest.approx(6 * 100 * np.array(each))
    assert found.rotation == pytest.approx(elongations / 100)


@given(st.floats(-1, 1), st.floats(-1, 1), st.floats(1, 2000))
def test_the_group_is_in_equilibrium_and_its_curve_rises(N, V, M):
    group = BoltGroup(M12, IRREGULAR, "coordinates")
    found = turn(group, Fisher(40e3, 20e3), Actions(N, V, M), np.linspace(0.1, SPENT, 6))
    F_x, F_y = found.forces[..., 0], found.forces[..., 1]
    totals = np.column_stack([F_x.sum(axis=1), -F_y.sum(axis=1), (F_y @ group.x - F_x @ group.y) / 100])
    assert found.converged
    assert totals == pytest.approx(np.outer(found.factor, [N, V, M / 100]), abs=0.01)
    assert (np.diff(found.factor) > 0).all()


def test_the_curve_ends_where_a_weak_bolt_breaks():
    result = check(
        example("bearing", {"joint.bolts.grade": "4.6", "sections.main.thickness": "3 mm", "actions.shear": None})
    )
    found = result.to_dict()["asides"]["bolt_group"]
    nominal = check(
        example("bearing", {"joint.bolts.grade": "4.6", "analysis.resistance": "nominal", "actions.shear": None})
    )
    assert found["ends_by"] == "failure of a bolt"
    assert found["moment"] == pytest.approx(nominal.resistances["joint.bolt_shear"], rel=1e-4)


def test_a_frame_takes_the_secant_that_belongs_to_its_moment():
    heavy = {"analysis.sway_imperfection": False, "frame.spacing": "9 m"}
    heavy |= {"joints.eaves.bolts.columns": 2, "joints.eaves.bolts.size": "M12"}
    linear, result = (check(example("frame", heavy | {"joints.eaves.elongation": law})) for law in ("linear", "fisher"))
    name = result.worst["left_eaves_column.bolt_shear"].combination
    group, curve = (
        result.combinations[name].bolt_groups["left_eaves_column"],
        result.to_dict()["asides"]["eaves_bolt_group"]["curve"],
    )
    rotation = np.interp(abs(group.moment), curve["moment"], curve["rotation"])
    assert group.stiffness == pytest.approx(abs(group.moment) / rotation, rel=0.01)
    assert group.stiffness < 0.95 * group.spring.value
    assert abs(group.moment) < abs(linear.combinations[name].bolt_groups["left_eaves_column"].moment)


@pytest.mark.parametrize(
    ("standard", "fy", "fu", "warned"),
    [("AS/NZS 4600:2018", 550, 550, True), ("AISI S100-16", 550, 600, True), ("AS/NZS 4600:2018", 350, 450, False)],
)
def test_the_warning_on_low_ductility(standard, fy, fu, warned):
    result = check(example("bearing", {"standard": standard, "materials.G550": {"fy": f"{fy} MPa", "fu": f"{fu} MPa"}}))
    assert any("unsafe" in warning for warning in result.warnings) == warned


@pytest.mark.parametrize(("share", "warned"), [(0.75, False), (0.82, True)])
def test_g450_is_warned_of_only_where_a_bolt_needs_the_excess(share, warned):
    """At 2.5 mm, 3 d t f_u is 43.2 kN and 1.057 times Chung & Ip's rule is 34.1 kN, which is 0.79 of it."""
    unit = check(example("joint", {"actions": {"moment": "-1 kN*m"}})).worst["eaves_column.web_bearing"].utilisation
    result = check(example("joint", {"actions": {"moment": f"{-share / unit} kN*m"}}))
    assert any("unsafe" in warning for warning in result.warnings) == warned


def test_the_warning_reaches_a_frame_of_g550_and_spares_one_of_g450():
    g550 = example("frame", {"materials.G450": {"fy": "550 MPa", "fu": "550 MPa"}})
    assert any("unsafe" in warning for warning in check(g550).warnings)
    assert not any("unsafe" in warning for warning in check(example("frame")).warnings)
