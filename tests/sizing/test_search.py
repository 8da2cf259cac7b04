"""The search against exhaustive enumeration, and its quick checks against the full check."""

from dataclasses import replace

import numpy as np
import pytest
from models import example

from coldframe.checks.frames.frame import check_frame
from coldframe.checks.joints.fit import frame_fit
from coldframe.commands.design import design
from coldframe.files.catalogue import read_catalogue
from coldframe.files.models.schema.design import DesignTable
from coldframe.sizing.candidates import Candidates
from coldframe.sizing.quick.reanalysis import Reanalysis
from coldframe.sizing.quick.shortlist import MARGIN, Shortlist, utilisations
from coldframe.sizing.search import Cancelled

RIGID = {"joints.eaves": {"type": "rigid"}, "joints.apex": {"type": "rigid"}}
SMALL = {"sections": ["C20015", "C20024"], "plate_thicknesses": ["3 mm"], "bolt_grids": [[2, 3]]}
SHORT = {"frame.span": "7.5 m", "frame.eaves_height": "2.7 m"}
KNEES = {"frame.knee_brace": {"section": "2 x C10015", "drop": "1.2 m", "reach": "1.2 m"}}
APEX_BRACE = {"frame.apex_brace": {"section": "2 x C10015", "reach": "1.3 m"}}
LEAN_TO = {"side": "left", "span": "4 m", "pitch": "5 deg", "rafter": "2 x C25024", "column": "2 x C15019"}
BOX = {"shape": "nested-box", "width": "200 mm", "lip": "40 mm", "thickness": "5 mm", "material": "plate"}
PLATES = {"type": "side-plate", "thickness": "10 mm", "material": "plate"}
BOLTS = {"size": "M20", "grade": "8.8", "rows": 2, "columns": 2, "length": "100 mm", "depth": "200 mm"}
BOXES = {
    "materials.plate": {"fy": "350 MPa", "fu": "430 MPa"},
    "sections": {"deep": BOX | {"depth": "700 mm"}, "shallow": BOX | {"depth": "350 mm"}},
    "frame.column": "deep",
    "frame.rafter": ["deep", "shallow"],
    "frame.span": "30 m",
    "frame.eaves_height": "6 m",
    "frame.pitch": "5 deg",
    "joints.eaves": PLATES | {"length": "350 mm", "depth": "750 mm", "bolts": BOLTS},
    "joints.apex": PLATES | {"length": "800 mm", "depth": "350 mm", "bolts": BOLTS},
}


def candidates_of(model):
    return Candidates(model, read_catalogue("australasian"), DesignTable.read(model.document.get("design", {})))


@pytest.mark.parametrize(
    "changes",
    [
        SHORT | {"design": SMALL},
        SHORT | KNEES | {"design": SMALL | {"sections": ["C15012", "C15015"]}},
        RIGID | {"design.sections": ["C200*", "C250*", "C15024"], "frame.restraint": "3 m"},
    ],
    ids=["brackets", "knee braces", "rigid"],
)
def test_the_search_finds_what_checking_every_candidate_finds(changes):
    model = example(changes=changes)
    lightest, statuses = [], []
    for pair in candidates_of(model).pairs():
        rows = np.ndindex(*(len(family.choices) for family in pair.families.values()))
        verdicts = [check_frame(pair.candidate(row).model(model), in_full=False) for row in rows]
        statuses += [verdict.status for verdict in verdicts]
        lightest += sorted(verdict.mass for verdict in verdicts if verdict.status == "pass")[:1]
    result = design(model)
    assert statuses.count("fail") > 10 and statuses.count("pass") > 3
    assert [frame.verdict.mass for frame in (result.best, *result.runners_up)] == pytest.approx(sorted(lightest)[:4])
    assert result.complete and result.counts["checked"] < len(statuses) / 2


def suitable(pair):
    rows = pair.rows()
    for column, (part, family) in enumerate(pair.families.items()):
        for side in (0, 1) if len(rows) else ():
            for find in (family.bolts_of, family.beside):
                rows = rows[find(pair.geometries[part][0], side, rows[:, column]).usable] if len(rows) else rows
    return rows


def random_frame(rng, kind):
    span, height = rng.uniform(6, 14), rng.uniform(2.5, 5)
    points = [{"x": f"{x:.3f} m", "down": f"{rng.uniform(0, 5):.2f} kN"} for x in rng.uniform(0, span, 3)]
    changes = {
        "standard": str(rng.choice(["AS/NZS 4600:2018", "AISI S100-16", "EN 1993-1-3:2006"])),
        "analysis.order": str(rng.choice(["second", "second", "first"])),
        "materials.G450.fu": "520 MPa",
        "frame.span": f"{span:.2f} m",
        "frame.eaves_height": f"{height:.2f} m",
        "frame.pitch": f"{rng.uniform(2, 25):.1f} deg",
        "frame.base": str(rng.choice(["pinned", "fixed", "400 kN*m/rad"])),
        "frame.restraint": ["full", "none", "2 m", {"outer": "1.2 m", "inner": ["0.9 m", "2.2 m"]}][rng.integers(4)],
        "loads.access.points": points,
        "loads.wind.points": [{"on": "left_column", "y": f"{height / 2:.2f} m", "right": "2 kN"}],
        "design": {"sections": ["C250*", "C20019"], "bolt_grids": [[3, 3]], "material": "G450"},
    }
    if rng.random() < 0.4:
        changes["frame.deflection_limits"] = None
    if kind == 0:
        changes |= RIGID | {"frame.roof": "mono-pitch", "joints.apex": None}
        changes["loads.wind.pressures"] = [{"on": "rafter", "inward": "-0.6 kPa"}]
    elif kind == 1:
        changes["joints.apex"] = {"type": "pinned"}
    elif kind in (2, 3):
        changes |= KNEES | (APEX_BRACE if kind == 3 and rng.random() < 0.7 else {})
    elif kind == 4:
        changes["frame.lean_tos"] = [LEAN_TO | {"drop": f"{rng.uniform(0, 0.8):.2f} m"}]
    return example(changes=changes)


def screened_over_checked(model, rng, count=2):
    """For a few candidates of each pair that are not grossly overloaded."""
    shortlist, ratios = Shortlist(model), []
    trials = [trial for combination in model.combinations for trial in shortlist.trials_of(combination.name)]
    for pair in candidates_of(model).pairs():
        if len(rows := suitable(pair)):
            reanalysis = Reanalysis(model, pair)
            for row in rows[rng.choice(len(rows), count)]:
                (screened,) = utilisations(reanalysis, trials, row[None])
                checks = check_frame(pair.candidate(row).model(model), in_full=False).checks
                checked = max(check.utilisation or 0 for check in checks if check.combination)
                ratios += [screened / checked] * bool(checked < 3 and screened < np.inf)
    return ratios


def test_superposition_overstates_no_utilisation_by_half_its_margin():
    rng = np.random.default_rng(4)
    ratios = [ratio for kind in [*range(7), 1, 3, 4] for ratio in screened_over_checked(random_frame(rng, kind), rng)]
    assert len(ratios) > 30
    assert max(ratios) < (1 + MARGIN) / 2
    assert np.median(ratios) > 0.99


def test_side_plates_are_sized_on_tapered_boxes_which_are_kept():
    model = example(changes=BOXES | {"design.bolt_grids": [[3, 4]]})
    result = design(model)
    assert result.status == "pass", result.obstacles
    assert result.best.verdict.model.frame.profiles["rafter"] == model.frame.profiles["rafter"]
    assert result.best.joints["apex"].plates.thickness < 10
    assert max(screened_over_checked(model, np.random.default_rng(0), 1)) < (1 + MARGIN) / 2


def test_a_lean_to_takes_the_lightest_sections_that_pass_and_the_bill_has_every_piece():
    changes = SHORT | KNEES | {"frame.lean_tos": [LEAN_TO], "design.sections": ["C100*", "C150*", "C200*"]}
    result = design(example(changes=changes))
    best = result.best.verdict.model
    assert result.status == "pass"
    assert sum(item.mass or 0 for item in result.bill) == pytest.approx(result.best.verdict.mass)
    for part, offers in candidates_of(example(changes=changes)).others.items():
        lighter = [own.profile for own in offers if own.profile.mass < best.frame.profiles[part].mass - 1e-9]
        for section in lighter[-3:]:
            assert check_frame(replace(best, frame=best.frame.with_parts({part: section})), False).status != "pass"


def test_a_frame_that_is_a_mechanism_is_said_to_be_one():
    result = design(example(changes={"joints.apex.stiffness": "0 kN*m/rad", "joints.eaves": {"type": "pinned"}}))
    assert result.status == "fail" and "mechanism" in result.obstacles[0]


def test_a_tested_member_resistance_keeps_its_section_and_its_joint():
    model = example(changes={"joints.eaves.member_resistance": "45 kN*m"})
    frame = design(model).best.verdict.model.frame
    assert (frame.profiles, frame.joints["eaves"]) == (model.frame.profiles, model.frame.joints["eaves"])
    assert frame.joints["apex"] != model.frame.joints["apex"]


@pytest.mark.parametrize("catalogue", ["australasian", "sfia"])
def test_every_bracket_on_offer_fits_its_members(catalogue):
    model = example(changes={"design": {"plate_thicknesses": ["3.5 mm"], "bolt_grids": [[2, 2]]}})
    pairs = Candidates(model, read_catalogue(catalogue), DesignTable.read(model.document["design"])).pairs()
    rng, tried = np.random.default_rng(1), 0
    for pair in (pairs[number] for number in rng.choice(len(pairs), 12)):
        for row in suitable(pair)[::5]:
            tried += 1
            assert {check.status for check in frame_fit(pair.candidate(row).model(model).frame)} == {"pass"}
    assert tried > 50


def test_a_bracket_that_is_kept_is_given_only_members_that_it_fits():
    model = example(changes={"joints.eaves.resistance": "60 kN*m", "joints.eaves.depth": "250 mm"})
    assert max(pair.members["column"].profile.depth for pair in candidates_of(model).pairs()) == pytest.approx(254)


def test_a_frame_that_passes_is_not_made_heavier():
    slight = {"depth": "80 mm", "flange": "40 mm", "lip": "12 mm", "thickness": "1 mm", "inside_radius": "2 mm"}
    canopy = {"frame.span": "2 m", "frame.eaves_height": "1.5 m", "frame.spacing": "1 m", "frame.restraint": "full"}
    model = example(changes=RIGID | canopy | {f"sections.main.{key}": size for key, size in slight.items()})
    result = design(model)
    assert result.best.verdict.mass == pytest.approx(model.frame.mass)
    assert result.runners_up[0].verdict.mass > model.frame.mass


def test_progress_rises_to_one_and_the_search_can_be_cancelled():
    model, steps = example(changes=SHORT | {"design": SMALL}), []
    result = design(model, progress=steps.append)
    assert [step.fraction for step in steps] == sorted(step.fraction for step in steps)
    assert (steps[-1].fraction, steps[-1].lightest) == (1, pytest.approx(result.best.verdict.mass))
    steps.clear()
    with pytest.raises(Cancelled):
        design(model, progress=steps.append, cancelled=lambda: len(steps) > 1)
    assert len(steps) == 2
