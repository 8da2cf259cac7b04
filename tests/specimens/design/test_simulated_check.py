"""`check --simulate`. Most tests stand a recorder in for the solver, so as to follow known peaks into the checks."""

import tomllib
from dataclasses import replace
from types import SimpleNamespace

import pytest
from models import example
from pytest import approx
from simulation_cases import MEMBER_END, model, written

from coldframe.checks.findings import Check
from coldframe.commands.check import check
from coldframe.commands.simulate import simulate
from coldframe.files.models.starters import starter
from coldframe.specimens.design import design_values, joint_tests
from coldframe.specimens.design.design_values import system_verdict
from coldframe.specimens.running import cache
from coldframe.specimens.setup import Setup

STEEP = {"joint.pitch": "40 deg", "actions.moment": "-15 kN*m"}
SMALL_PAD = {"type": "pad", "length": "0.4 m", "depth": "0.3 m", "strength": "25 MPa"}
PHI = 0.66  # on a simulated joint, to AS/NZS 4600
CIRCLE = {"layout": "circle", "size": "M16", "grade": "8.8", "count": 8, "diameter": "150 mm"}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("COLDFRAME_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def solver(monkeypatch):
    """Peaks at 60 kNm opening and 70 closing, in the plates; and at 80 in the member, if the plates are elastic."""
    record = SimpleNamespace(runs=[], setups=[], converged=True)

    def run(specimen, monitor):
        lone, setup = specimen
        record.runs.append((lone.geometry.position, lone.actions.moment, setup.elastic))
        record.setups.append(setup)
        return SimpleNamespace(
            peak=80e6 if setup.elastic else 60e6 if lone.actions.moment > 0 else 70e6,
            failure=SimpleNamespace(kind="member" if setup.elastic else "plate", description="buckling"),
            converged=record.converged,
            shortfall="No equilibrium was found.",
            elements=1,
            specimen=SimpleNamespace(notes=("The rig holds it.",)),
        )

    monkeypatch.setattr(joint_tests, "joint_specimen", lambda lone, setup, monitor: (lone, setup))
    monkeypatch.setattr(joint_tests, "run_resuming", run)
    monkeypatch.setattr(joint_tests, "outcome", lambda test: test)
    return record


@pytest.mark.parametrize(
    ("changes", "capacity"),
    [
        ({}, PHI * 70e6),
        ({"actions.moment": "40 kN*m"}, PHI * 60e6),
        ({"standard": "AISI S100-16", "analysis.method": "ASD"}, 70e6 * 0.69 / 1.6),
        ({"standard": "EN 1993-1-3:2006"}, 70e6 / 1.49),
        ({"analysis.resistance": "nominal"}, 70e6),
        ({"simulation.resistance_factor": 0.6}, 0.6 * 70e6),
    ],
)
def test_a_bracket_out_of_range_takes_the_factored_peak(solver, changes, capacity):
    own = example("joint", STEEP | changes)
    before, after = check(own), check(own, simulate=True)
    bracket = after.worst["joint.bracket"]
    assert before.worst["joint.bracket"].doubts
    assert (bracket.capacity, bracket.doubts) == (approx(capacity), [])
    assert bracket.status == ("pass" if capacity > bracket.demand else "fail")
    assert "shell simulation" in bracket.source
    assert len(solver.runs) == 1
    assert [c for c in after.checks if c.id != bracket.id] == [c for c in before.checks if c.id != bracket.id]


def test_it_is_shown_as_simulated_and_never_as_the_users(solver, cli, tmp_path):
    path = written(tmp_path, tomllib.loads(starter("joint")), STEEP | {"actions.moment": "-20 kN*m"})
    assert cli("check", path).status == 3
    run = cli("check", path, "--simulate", "--report", tmp_path / "r.html")
    assert run.status == 0
    assert "φ = 0.66 on brackets" in run.out
    assert "user" not in run.out
    assert "Simulated peak moment" in (tmp_path / "r.html").read_text(encoding="utf-8")
    assert cli("check", path, "--simulate", "--json").json["asides"]["simulations"]["joint_closing"] == 70e6


def test_a_run_that_does_not_converge_changes_nothing_and_is_not_kept(solver, folder):
    solver.converged = False
    own = example("joint", STEEP)
    after = check(own, simulate=True)
    assert (after.status, after.checks) == ("unverified", check(own).checks)
    assert "no equilibrium" in after.warnings[0]
    assert not folder.exists()


@pytest.mark.parametrize(
    ("changes", "words"), [({}, "Nothing was simulated"), (STEEP | {"simulation.element_size": "40 mm"}, "wider")]
)
def test_nothing_is_run_within_range_or_on_a_coarse_mesh(solver, changes, words):
    own = example("joint", changes)
    after = check(own, simulate=True)
    assert (solver.runs, after.checks) == ([], check(own).checks)
    assert any(words in warning for warning in after.warnings)


def test_the_cache_follows_the_inputs_and_the_solver(solver, folder, monkeypatch):
    def runs(changes):
        before = len(solver.runs)
        assert check(example("joint", STEEP | changes), simulate=True).worst["joint.bracket"].capacity == approx(
            PHI * 70e6
        )
        return len(solver.runs) - before

    assert [runs({}), runs({}), runs({"title": "Other", "actions.moment": "-30 kN*m"})] == [1, 0, 0]
    (entry,) = (folder / "joints").iterdir()
    good = entry.read_text()
    for damaged in ("", good[:40], "[]", "[" * 9000, good.replace("70000000", "90000000")):
        entry.write_text(damaged)
        assert [runs({}), runs({})] == [1, 0]
    changes = {
        "joint.thickness": "3.01 mm",
        "joint.bolts.length": "481 mm",
        "joint.stiffener_depth": "70 mm",
        "joint.bolt_stiffness": "20 kN/mm",
        "joint.restraint": "full",
        "materials.G450.fu": "481 MPa",
        "sections.main.lip": "27 mm",
        "sections.main.fastener_spacing": "300 mm",
        "simulation.element_size": "15 mm",
    }
    assert all(runs({key: value}) == 1 for key, value in changes.items())
    monkeypatch.setattr(cache, "solver_version", lambda: "next")
    assert runs({}) == 1
    monkeypatch.setenv("COLDFRAME_CACHE", str(entry))  # no folder can be made there
    assert [runs({}), runs({})] == [1, 1]


def test_a_peak_far_over_the_rule_is_warned_of(solver):
    near, far = (
        check(example("joint", own), simulate=True)
        for own in (STEEP | {"joint.thickness": "5 mm"}, {"joint.thickness": "1.4 mm"})
    )
    assert ["Confirm so large a gain" in " ".join(own.warnings) for own in (near, far)] == [False, True]


def test_a_member_is_tested_again_with_elastic_plates(solver):
    own = example(
        "joint", {"joint.bolts.depth": "190 mm", "joint.reduction": "general", "actions": {"moment": "-40 kN*m"}}
    )
    assert check(own).worst["eaves_rafter.member"].status == "unverified"
    after = check(own, simulate=True)
    assert solver.runs == [("eaves", -1, ()), ("eaves", -1, ("plates",))]
    assert after.resistances["eaves_rafter.member"] == approx(PHI * 80e6)
    assert after.worst["eaves_rafter.member"].status == "pass"


def test_a_frame_tests_each_joint_once_in_each_sense_that_it_meets(solver):
    own = example("frame", {"joints.eaves.stiffener_depth": "25 mm", "joints.eaves.thickness": "8 mm"})
    after = check(own, simulate=True)
    assert check(own).status == "unverified"
    assert sorted(solver.runs) == [("eaves", -1, ()), ("eaves", 1, ())]
    assert {round(c.capacity) for c in after.checks if c.id.endswith("eaves.bracket")} == {
        round(PHI * peak) for peak in (60e6, 70e6)
    }
    assert not after.doubts


def test_a_frames_joint_is_held_by_that_frames_own_restraints(solver):
    changes = {"joints.eaves.stiffener_depth": "15 mm", "frame.eaves_height": "4 m"}
    changes |= {"frame.column_restraint": {"outer": "1.5 m"}, "frame.rafter_restraint": {"inner": ["2 m"]}}
    check(example("frame", changes), simulate=True)
    column, rafter = solver.setups[0].column_restraint, solver.setups[0].restraint
    assert (column.outer, column.inner) == ((1500, 3000), (3000, 4000))
    assert (rafter.outer, rafter.inner[0]) == ((), 2000)


def test_a_lone_joint_is_held_as_its_file_says_but_never_as_in_a_laboratory(solver):
    check(example("joint", STEEP | {"simulation.restraint": "2 m"}), simulate=True)
    after = check(example("joint", STEEP | {"simulation.rig": "laboratory"}), simulate=True)
    assert [setup.restraint.inner for setup in solver.setups] == [2000]
    assert after.status == "unverified"


def test_a_slender_gusset_is_tested_both_ways(solver):
    own = example("gusset", {"joint.thickness": "2 mm"})
    assert any("slender" in reason for reason in check(own).doubts)
    assert not any("slender" in reason for reason in check(own, simulate=True).doubts)
    assert {moment for _, moment, _ in solver.runs} == {1, -1}


def test_a_real_simulation_settles_a_member_end(monkeypatch):
    monkeypatch.setattr(design_values, "default_size", lambda _: 50.0)
    own = model(MEMBER_END, {"joint.bolts": CIRCLE, "joint.reduction": "general"})
    after = check(own, simulate=True)
    assert (check(own).status, after.status) == ("unverified", "pass")
    assert after.resistances["joint.member"] == approx(PHI * simulate(own).peak, rel=1e-3)


@pytest.mark.parametrize(
    ("peak", "setup", "changes", "status"),
    [
        (1.52, Setup(), {}, "pass"),
        (1.51, Setup(), {}, "fail"),
        (None, Setup(), {}, "unverified"),
        (3.0, Setup(elastic=("plates",)), {}, "unverified"),
        (3.0, Setup(imperfection=0.5), {}, "unverified"),
        (3.0, Setup(element_size=60), {}, "unverified"),
        (3.0, Setup(), {"joints.eaves.bolt_resistance": "5 kN"}, "fail"),
        (3.0, Setup(), {"frame.fly_brace": {"resistance": "0.01 kN"}}, "fail"),
        (3.0, Setup(), {"soil.bearing": "100 kPa", "footings.base": SMALL_PAD}, "fail"),
        (3.0, Setup(), {"sections.main.fastener_spacing": "5 m"}, "fail"),
        (3.0, Setup(), {"joints.eaves.stiffener_depth": "25 mm"}, "unverified"),  # under the other combinations
    ],
)
def test_the_direct_design_method(peak, setup, changes, status):
    equations = check(example("frame", changes))
    verdict = system_verdict(equations, equations.critical.combination.name, peak, setup)
    assert verdict.status == status
    assert verdict.checks[0].capacity == (peak and approx(PHI * peak))
    assert any(own.id.endswith("bolt_shear") for own in verdict.checks)


def test_a_caveat_about_the_whole_frame_still_covers_the_other_combinations():
    equations = check(example("frame"))
    reason = Check("frame.joint_stiffness", "Uncertain joint stiffness", None, None, "unverified", "out of range")
    equations, name = replace(equations, checks=(*equations.checks, reason)), equations.critical.combination.name
    alone = replace(equations, combinations={name: equations.combinations[name]})
    assert [system_verdict(own, name, 3.0, Setup()).status for own in (equations, alone)] == ["unverified", "pass"]
