"""A joint that is held by purlins and fly braces alone."""

from dataclasses import replace

import numpy as np
import pytest
from models import edited

from coldframe.errors import InputError
from coldframe.files.models.model_file import build_model
from coldframe.materials import Material
from coldframe.sections.shapes import Sheet, channel
from coldframe.shell.buckling import buckle
from coldframe.shell.model import RZ, X, Y, Z
from coldframe.specimens.parts.assembly import Assembly
from coldframe.specimens.parts.lengths import Cut, Line, lay
from coldframe.specimens.rigs import joint_specimen, outcome
from coldframe.specimens.rigs.building import fork
from coldframe.specimens.setup import Setup
from coldframe.specimens.specimen import run
from coldframe.specimens.virtual_test import in_file, setup_of
from coldframe.validation.documents import case_file, grid, pair

SINGLE = {
    "sections.main": pair(150, 60, 15, 3) | {"back_to_back": False},
    "joint.restraint": "partial",
    "joint.stiffeners": None,
    "joint.stiffener_depth": "50 mm",
    "joint.length": "220 mm",
    "joint.depth": "150 mm",
    "joint.thickness": "2 mm",
    "joint.bolts": grid(2, 2, 160, 90, "M12"),
    "actions.moment": "-1 kN*m",
    "simulation": {"element_size": "35 mm"},
}


def rig_of(changes=None, case="apex-1", base=SINGLE):
    model = build_model(edited(edited(case_file(case), base), changes or {}))
    with in_file(model):
        return joint_specimen(model.joint, setup_of(model))


@pytest.mark.parametrize(
    ("case", "choice", "rig"),
    [
        ("apex-1", {}, "laboratory"),
        ("joint-a", {}, "laboratory"),
        ("apex-1", {"joint.restraint": "partial"}, "building"),
        ("apex-1", {"simulation.rig": "building"}, "building"),
        ("gusset-1", {"simulation.rig": None}, "building"),
    ],
)
def test_only_fully_restrained_brackets_and_member_ends_default_to_a_laboratory(case, choice, rig):
    assert rig_of(choice, case, {"simulation.element_size": "90 mm"}).details["rig"] == rig


def test_a_member_between_forks_buckles_as_the_closed_form_has_it():
    """A rigid plate clamps its other end. Timoshenko's moment then holds for 0.7 of its length."""
    changes = {
        "sections.main": pair(150, 45, 15, 4) | {"back_to_back": False},
        "joint.bolts": grid(2, 4, 60, 100, "M12"),
    }
    choices = {"rig": "building", "restraint": "4 m", "element_size": "30 mm", "imperfection": 0.001}
    rig = rig_of(changes | {"simulation": choices}, "joint-a", {})
    member = rig.layout.members[0]
    rig.model.fix(member.nodes[: member.row(rig.layout.groups[0].last) + 1].ravel(), 2)
    own, steel, L = member.section.properties, member.section.material, 0.7 * (4000 - rig.layout.groups[0].last)
    euler = np.pi**2 * steel.E / L**2
    exact = np.sqrt(euler * own.iyy * (steel.G * own.j + euler * own.cw))
    assert buckle(rig.model)[0].load == pytest.approx(exact, rel=0.08)


def test_a_fork_leaves_a_short_beam_free_to_warp():
    """Warping gives most of this beam's stiffness in twist, so any restraint of it would show."""
    section, L = channel(Sheet(4, Material(450, 480)), 200, 60, 20), 2400.0
    assembly, line = Assembly(Setup(element_size=25), False, 1e9), Line(np.zeros(2), *np.eye(2))
    beam = lay(assembly, "beam", section, line, np.linspace(0, L, 49), (Cut(), Cut()))
    ends = [fork(assembly, line.point(at), beam, row) for at, row in ((0.0, 0), (L, -1))]
    assembly.fix(ends, Y)
    assembly.fix(ends[0], X)
    model = assembly.model()
    model.load(ends, RZ, [1.0, -1.0])
    own, steel = section.properties, section.material
    euler = np.pi**2 * steel.E / L**2
    exact = np.sqrt(euler * own.iyy * (steel.G * own.j + euler * own.cw))
    assert buckle(model)[0].factor == pytest.approx(exact, rel=0.03)


def test_a_single_channel_twists_and_a_closing_apex_is_weaker_than_in_a_laboratory():
    building, laboratory = (run(rig_of({"simulation.rig": rig})) for rig in ("building", "laboratory"))
    assert building.peak < 0.9 * laboratory.peak
    assert outcome(building).failure.kind == "plate"
    member, moved = building.specimen.layout.members[0], building.solution.highest.displacements[:, 2]
    inner, outer = np.abs(moved[member.nodes[:, member.ring.edges[0]]]).T
    assert inner.max() > 2 * outer.max()
    assert inner[-1] < 0.05 * inner.max()


def test_a_nearer_fly_brace_raises_the_plates_buckling_moment():
    """The bracket is too thick for its stiffener to buckle by itself."""
    near, far = (
        rig_of({"simulation.restraint": {"outer": "0.7 m", "inner": brace}, "joint.thickness": "5 mm"}).details
        for brace in ("0.7 m", "2 m")
    )
    assert [near["member_lengths"]["left_rafter"], far["member_lengths"]["right_rafter"]] == [700, 2000]
    assert near["plates_buckling_moment"] > 1.1 * far["plates_buckling_moment"]


def test_purlins_hold_the_outer_flange_where_the_file_puts_them():
    girts = {"outer": ["0.6 m", "1.1 m", "5 m"], "inner": "1.5 m"}
    rig = rig_of({"joint.position": "eaves", "simulation.column_restraint": girts})
    column = rig.layout.members[0].nodes
    held = column[rig.model.fixed[column, 2]]
    assert rig.layout.nodes[held, :2] == pytest.approx(np.array([[-600, 73.5], [-1100, 73.5]]), abs=4)


def test_the_bracket_is_as_deep_as_it_is_made():
    assert rig_of().layout.plates[0].width == 150 + 2 * 2 + 2
    assert rig_of({"simulation.rig": "laboratory"}).layout.plates[0].width == 150


@pytest.mark.parametrize("position", ["apex", "eaves", "high-eaves"])
def test_each_bolt_group_carries_the_moment_that_statics_gives_it(position):
    actions = {"moment": "-10 kN*m", "shear": "6 kN", "axial": "-8 kN"}
    rig = rig_of({"joint.position": position, "joint.pitch": "20 deg", "actions": actions})
    test = run(replace(rig, control=replace(rig.control, history=(rig.control.step / 100,), drop=None)))
    first, last = rig.layout.members
    turn = {"apex": 40, "eaves": 70, "high-eaves": 110}[position]
    assert -first.line.direction @ last.line.direction == pytest.approx(np.cos(np.radians(turn)))
    for group, share in zip(rig.layout.groups, rig.details["moment_shares"].values(), strict=True):
        forces = test.solution.last.fastener_forces[group.planes[:, 0], :2] * [1, -1]
        x, y = (group.holes - group.holes.mean(axis=0)).T
        assert abs(x @ forces[:, 1] - y @ forces[:, 0]) == pytest.approx(share * test.load[-1], rel=0.02)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"simulation.restraint": {"outer": "1 m"}}, "simulation.restraint"),
        ({"simulation.restraint": "1 m", "simulation.rig": "laboratory"}, "simulation.restraint"),
        ({"simulation.column_restraint": "1 m"}, "simulation.column_restraint"),
        ({"simulation.rig": "cantilever"}, "simulation.rig"),
    ],
)
def test_restraints_that_cannot_be_used_are_refused_by_name(changes, key):
    with pytest.raises(InputError) as error:
        rig_of(changes)
    assert error.value.key == key


def test_one_leg_gives_the_peak_and_the_buckling_moment_of_the_whole_corner():
    whole, half = (rig_of({"simulation.one_leg": own, "simulation.elastic": ["members"]}) for own in (False, True))
    assert 2 * len(half.model.quads) == len(whole.model.quads)
    assert half.details["plates_buckling_moment"] == pytest.approx(whole.details["plates_buckling_moment"], rel=0.01)
    assert run(half).peak == pytest.approx(run(whole).peak, rel=0.02)
    with pytest.raises(InputError, match="a moment alone"):
        rig_of({"simulation.one_leg": True, "actions.shear": "1 kN"})


def test_a_pairs_imperfections_lie_the_same_way_on_any_mesh():
    """Its loads push it to neither side, so rounding alone would turn each shape over or not."""

    def leaning(size):
        changes = {"sections.main.back_to_back": True, "joint.count": 2, "simulation.element_size": f"{size} mm"}
        rig = rig_of(changes, "eaves-1")
        sideways = (rig.model.nodes - rig.layout.nodes)[:, Z]
        corner = sideways[rig.model.quads[rig.layout.plates[0].webs]].mean()
        members = [sideways[member.nodes[len(member.nodes) * 5 // 6]].mean() for member in rig.layout.members]
        return np.array([abs(corner), *(np.sign(corner) * np.array(members))])

    first, *others = map(leaning, (30, 33, 36, 39))
    assert all(np.allclose(own, first, atol=0.2 * first[0]) for own in others)
