"""coldframe's own rule for brackets. Its agreement with shell models is in studies/brackets."""

import csv
from dataclasses import replace
from math import radians
from pathlib import Path

import numpy as np
import pytest
from models import example
from pytest import approx

from coldframe import check, load
from coldframe.files.models.model_file import build_model
from coldframe.files.studies.study_file import read_study
from coldframe.joints.brackets import strength
from coldframe.joints.joint import JointGeometry, SideRestraint
from coldframe.studies.cases import Cases

STUDY = Path(__file__).parents[2] / "studies/brackets"
BENT = {"actions": {"moment": "-5 kN*m"}}
SPANS = {"t": (1.5, 10), "f_y": (230, 550), "a": (300, 1050), "b": (300, 450), "d_s": (50, 110), "h_b": (135, 255)}


def corner(paired, turn, brace=2400.0, thickness="2.4 mm"):
    changes = {"sections.main.back_to_back": paired, "sections.main.thickness": thickness, "joint.count": 1}
    section = example("joint", changes).joint.geometry.sections[0]
    held = SideRestraint(brace, min(brace, 1500.0))
    return JointGeometry("eaves", (section, section), radians(turn), 0.0, restraints=(held, held))


def random_sizes(count=200):
    random = np.random.default_rng(17)
    spread = {name: random.uniform(*span, count) for name, span in SPANS.items()}
    return strength.Sizes(n=1.0, E=200e3, l_b=spread["a"] * random.uniform(0.5, 0.9, count), **spread)


@pytest.mark.parametrize("turn", [0, 20, 80, 125])
@pytest.mark.parametrize("sense", ["opening", "closing"])
@pytest.mark.parametrize("paired", [False, True])
def test_more_steel_never_gives_less_and_a_little_more_gives_little_more(paired, sense, turn):
    sizes, geometry = random_sizes(), corner(paired, turn)
    before = strength.resistance(sizes, geometry, sense).value
    gains = [
        strength.resistance(replace(sizes, **{name: 1.01 * getattr(sizes, name)}), geometry, sense).value / before
        for name in (*SPANS, "l_b", "n")
    ]
    better = corner(paired, turn, brace=2380.0), corner(paired, turn, thickness="2.42 mm")
    gains += [strength.resistance(sizes, own, sense).value / before for own in better]
    assert np.min(gains) >= 1 - 1e-12
    assert np.max(gains) < 1.07


@pytest.mark.parametrize("sense", ["opening", "closing"])
def test_an_apex_and_an_eaves_of_the_same_turn_are_alike(sense):
    sizes = {"joint.pitch": "30 deg", "joint.stiffener_depth": "70 mm"}
    apex, eaves = (example("joint", sizes | {"joint.position": own}).joint for own in ("apex", "eaves"))
    assert apex.joint.resistance(apex.geometry, sense).value == approx(
        eaves.joint.resistance(eaves.geometry, sense).value
    )


def test_no_design_value_reaches_the_peak_of_a_fine_shell_model():
    cases = Cases(read_study(STUDY / "converged.toml"))
    with (STUDY / "converged-results.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["converged"] == "true"][:100]
    ratios = []
    for row in rows:
        lone = build_model(cases.case(int(row["case"])).document).joint
        moment = lone.joint.resistance(lone.geometry, "opening" if lone.actions.moment > 0 else "closing")
        ratios.append(strength.FACTORS.phi_aisi * moment.value / 1e6 / float(row["peak_moment [kN*m]"]))
    assert len(ratios) > 50
    assert 0.2 < min(ratios) < max(ratios) < 1


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"joint.thickness": "1.2 mm"}, "at least 1.5 mm"),
        ({"joint.pitch": "40 deg"}, "pitch"),
        ({"joint.length": "1200 mm", "joint.bolts.length": "1100 mm"}, "at most 1080 mm long"),
        ({"joint.bolts.depth": "120 mm"}, "make the group at least 132 mm deep"),
        ({"joint.bolts.layout": "diamond", "joint.bolts.rows": 2, "joint.bolts.columns": 2}, "bolt group's depth"),
        ({"simulation.restraint": "10 m"}, "put a fly brace at most 7800 mm past"),
        ({"joint.stiffeners": "bottom", "joint.strength_rule": "fitted"}, "fold both"),
    ],
)
def test_out_of_range_it_says_what_to_change(changes, words):
    bracket = check(example("joint", BENT | changes)).worst["joint.bracket"]
    assert bracket.status == "unverified"
    assert words in " ".join(bracket.doubts)


@pytest.mark.parametrize(
    ("changes", "source"),
    [
        ({}, "coldframe"),
        ({"joint.strength_rule": "paul"}, "Paul 2025"),
        ({"joint.restraint": "full"}, "Paul 2025"),
        ({"joint.equation": "6.5"}, "Paul 2025"),
    ],
)
def test_a_file_that_asks_for_the_papers_rules_keeps_them_and_both_are_shown(changes, source):
    result = check(example("joint", BENT | changes))
    assert source in result.worst["joint.bracket"].source
    assert result.to_dict()["asides"]["bracket"].keys() >= {"fitted_closing", "paul_closing"}


def test_a_frame_without_fly_braces_gets_less_and_is_still_verified():
    def bracket(inner):
        result = check(example("frame", {"frame.restraint": {"outer": "1.2 m", "inner": inner}}))
        return result.worst["left_eaves.bracket"]

    near, none = bracket("1.2 m"), bracket("none")
    assert none.capacity < 0.9 * near.capacity
    assert not none.doubts


def test_a_lone_joints_column_takes_the_moment_that_statics_gives_it():
    flat = {"joint.pitch": "0 deg", "actions": {"moment": "-20 kN*m", "shear": "10 kN", "axial": "-4 kN"}}
    moment = 20e6 + (10e3 - 4e3) * (150 + 280)  # the rafter's shear is the column's compression, and so on
    expected = np.hypot(moment + 0.5 * 10e3 * 300, 10e3 * 300 / 2)
    assert check(example("joint", flat)).worst["joint.bracket"].demand == approx(expected)


def test_a_stronger_steel_passes(shared):
    assert check(load(shared / "faults/stronger-bracket.toml")).status == "pass"
