"""Folds the exported blanks, rolls the members, and bolts them together, from the files alone."""

from collections import Counter

import fixing_models as fixings
import numpy as np
import pytest
import shop_models
from models import example
from report_models import model
from shop_files import Site, rows_of

import coldframe
from coldframe.exports.shop import drawings, files

CHANNEL = {
    "shape": "lipped-channel",
    "flange": "76 mm",
    "lip": "20 mm",
    "thickness": "2.4 mm",
    "inside_radius": "5 mm",
    "material": "G450",
    "back_to_back": True,
}
MADE = ("member", "plate", "rod")
SINGLE = {"sections.main.back_to_back": False, "joints.eaves.count": 1, "joints.apex.count": 1}
AT_EAVES = {"frame.lean_tos": [{key: value for key, value in fixings.LEAN_TO.items() if key != "drop"}]}
BACK_TO_BACK = {"type": "cleat", "bolts": fixings.bolts("M12", 2, "60 mm", "60 mm")}
ONE_ANGLE = dict.fromkeys(("joints.base", "joints.lean_to_base"), fixings.PINNED | {"count": 1})
STRUCTURES = {
    "everything": lambda: fixings.shed(fixings.EVERYTHING),
    "lean-to at the eaves": lambda: fixings.shed(fixings.EVERYTHING, AT_EAVES),
    "single": lambda: fixings.shed(fixings.EVERYTHING, SINGLE, ONE_ANGLE),
    "single, lean-to at the eaves": lambda: fixings.shed(fixings.EVERYTHING, SINGLE, ONE_ANGLE, AT_EAVES),
    "single, with no cleats": lambda: fixings.shed(
        fixings.EVERYTHING, SINGLE, ONE_ANGLE, {"joints.lean_to_head": BACK_TO_BACK}
    ),
    "fixed, with knee braces": lambda: fixings.shed(
        fixings.FOUNDED,
        {"frame.base": "fixed", "joints.base": fixings.FIXED, "joints.knee_brace": fixings.CLEAT},
        {"frame.knee_brace": {"section": "main", "drop": "1.4 m", "reach": "1.6 m"}},
    ),
    "propped": lambda: fixings.shed(
        fixings.FOUNDED,
        {"frame.prop": {"section": "main", "x": "3 m"}, "joints.prop_head": fixings.CLEAT},
        {"joints.prop_base": fixings.PINNED, "footings.prop_base": fixings.PAD},
    ),
    "three-pinned": lambda: fixings.shed(fixings.FOUNDED, {"joints.apex": fixings.CLEAT}),
    **{name: lambda name=name: model(name) for name in ("gussets", "mono-pitch", "side-plates", "frame-us")},
    "building of single channels": shop_models.single_shed,
    "building of pairs": shop_models.paired_shed,
}


@pytest.fixture(autouse=True)
def only_the_parts(monkeypatch):
    """The other sheets play no part here, and take most of the time."""
    lay_out = drawings.laid_out
    monkeypatch.setattr(files, "_pdf", lambda drawings: b"")
    monkeypatch.setattr(drawings, "laid_out", lambda *own: lay_out(*own) if own[1] in ("Members", "Plates") else [])
    for name in ("footing_groups", "detail_groups", "weldment_figures", "cover_figures", "bolt_tables", "_lists"):
        monkeypatch.setattr(drawings, name, lambda *_: [])
    for name in ("roof_plans", "wall_elevations", "frame_elevations"):
        monkeypatch.setattr(drawings.arrangement, name, lambda *_: [])


def site_of(own, folder):
    exported = coldframe.export(own, "shop", folder)
    return Site(folder), exported


@pytest.mark.parametrize("name", STRUCTURES)
def test_every_hole_lines_up_and_nothing_collides(tmp_path, name):
    site, exported = site_of(STRUCTURES[name](), tmp_path)
    assert site.faults() == []
    assert "DO NOT CUT" not in " ".join(exported.notes)
    if name.startswith("building"):
        assert site.loose() == set()
    placed = Counter(row["mark"] for row in site.places if row["mark"] not in ("bolt", "anchor"))
    assert placed == {mark: int(row["quantity"]) for mark, row in site.cut_list.items() if row["group"] in MADE}
    listed = rows_of(tmp_path / "holes.csv")
    for mark, drawn in site.drawn_holes.items():
        own = np.reshape([(row["x"], row["y"], row["diameter"]) for row in listed if row["mark"] == mark], (-1, 3))
        assert len(own) == len(drawn) == int(site.cut_list[mark]["holes"])
        assert all(np.abs(own - hole).max(axis=1).min() < 0.02 for hole in drawn)


def test_the_assembly_finds_what_is_wrong_with_the_files(tmp_path):
    coldframe.export(STRUCTURES["lean-to at the eaves"](), "shop", tmp_path)

    def spoilt(change):
        site = Site(tmp_path)
        change(site)
        return " ".join(site.faults())

    def move_a_hole(site):
        web = next(slab for slab in site.parts["R1"] if slab.holes)
        web.holes[0] = (web.holes[0][0] + 1, *web.holes[0][1:])

    def leave_out_a_packer(site):
        site.places.remove(next(row for row in site.places if row["mark"] == "PK1"))

    def use_the_other_hand(site):
        handed = next(mark for mark, row in site.cut_list.items() if mark[0] == "B" and row["opposite hand"])
        site.parts[handed] = site.parts[site.cut_list[handed]["opposite hand"]]

    def bend_too_soon(site):
        fold = site.parts["B1"][1]
        fold.origin = fold.origin - 3 * fold.axes[2]

    assert "finds no hole in R1" in spoilt(move_a_hole)
    assert "has a gap of" in spoilt(leave_out_a_packer)
    assert "finds no hole in B" in spoilt(use_the_other_hand)
    assert "B1 (eaves joint, frame) runs into" in spoilt(bend_too_soon)


def bracket(depth, column=300, rafter=300, position="eaves", pitch=10, **more):
    bolts = {"size": "M16", "grade": "8.8", "rows": 2, "columns": 3, "length": "400 mm", "depth": "110 mm"}
    joint = {"type": "bracket", "position": position, "pitch": f"{pitch} deg", "section": "rafter", "count": 2}
    joint |= {"length": "480 mm", "depth": f"{depth} mm", "thickness": "3 mm", "material": "G450", "bolts": bolts}
    sections = {"rafter": CHANNEL | {"depth": f"{rafter} mm"}, "column": CHANNEL | {"depth": f"{column} mm"}}
    own = {"column": "column"} if position == "eaves" else {}
    return example("joint", {"sections": sections, "joint": joint | own | more})


@pytest.mark.parametrize(("depth", "drawn"), [(291, 308), (305, 308), (306, 306), (340, 340)])
def test_a_bracket_is_drawn_at_a_depth_that_fits(tmp_path, depth, drawn):
    site, exported = site_of(bracket(depth), tmp_path)
    face, *folds = site.parts["B1"]
    centre = np.append(np.mean(face.holes[:6], axis=0)[:2], 0)
    assert 2 * min(fold.thickness - fold.own(centre)[2] for fold in folds) == pytest.approx(drawn)
    assert site.faults() == []
    said = f"made to fit its members: drawn {drawn}.0 mm deep, where the model gives {depth}.0 mm"
    assert (said in site.words["B1"]) == (said in " ".join(exported.notes)) == (drawn != depth)
    assert "DO NOT CUT" not in site.words["B1"]


def test_a_joint_that_cannot_be_assembled_says_so(tmp_path):
    site, exported = site_of(bracket(290), tmp_path)
    assert any("runs into" in fault for fault in site.faults())
    for text in (site.words["B1"], " ".join(exported.notes)):
        assert "DO NOT CUT. The joint cannot be assembled" in text


def random_joint(rng):
    position, rafter = str(rng.choice(["eaves", "apex"])), int(rng.integers(170, 350))
    column = int(rng.integers(170, 350)) if position == "eaves" and rng.random() < 0.5 else rafter
    depth, more = int(max(column, rafter) * rng.uniform(0.88, 1.06)), {}
    if rng.random() < 0.5:
        more["offset"] = f"{rng.integers(200, 420)} mm"
    if position == "apex" and rng.random() < 0.4:
        more = {"type": "side-plate", "stiffener_depth": "60 mm", "length": f"{rng.integers(390, 520)} mm"}
    else:
        more["stiffeners"] = str(rng.choice(["top-and-bottom", "top", "bottom", "none"]))
    return bracket(depth, column, rafter, position, int(rng.integers(1, 45)), **more)


def test_the_check_passes_exactly_those_joints_whose_drawings_assemble(tmp_path):
    rng, verdicts = np.random.default_rng(13), []
    for _ in range(20):
        site, exported = site_of(own := random_joint(rng), tmp_path)
        verdicts.append(fits := coldframe.check(own).worst["joint.fit"].status == "pass")
        assert (site.faults() == []) == fits, own.document["joint"]
        assert ("DO NOT CUT" in " ".join(exported.notes)) != fits
    assert 4 < sum(verdicts) < 16
