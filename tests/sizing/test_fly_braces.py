"""`design` places fly braces, and its quick checks out of the plane stay under the full check."""

import tomllib

import numpy as np
import pytest
from models import edited, example

from coldframe import check, design
from coldframe.checks.frames.frame import check_frame
from coldframe.files.models.model_file import build_model
from coldframe.files.models.schema.design import DesignTable
from coldframe.sizing.candidates import Candidates
from coldframe.sizing.catalogue_use import catalogue_for
from coldframe.sizing.lateral.bounds import lateral_buckling, twist
from coldframe.sizing.lateral.fly_braces import on_every_line
from coldframe.sizing.quick.reanalysis import Reanalysis
from coldframe.sizing.quick.shortlist import Shortlist

RIGID = {"joints.eaves": {"type": "rigid"}, "joints.apex": {"type": "rigid"}, "frame.deflection_limits": None}


def test_only_the_fly_braces_that_are_needed_are_placed_and_they_stand_on_purlin_lines():
    changes = RIGID | {"frame.restraint": {"outer": "1.2 m"}, "design.sections": ["C250*"], "frame.span": "12 m"}
    result = design(example(changes=changes))
    document, frame = tomllib.loads(result.text), result.best.verdict.model.frame
    placed = [at for part in ("column", "rafter") if (own := frame.restraints[part].inner) != np.inf for at in own]
    assert 0 < len(placed) < 6 and all(at % 1200 == 0 for at in placed)
    assert any(name.endswith(".fly_brace") for name in result.best.verdict.worst)
    bare = edited(document, {f"frame.{part}_restraint.inner": "none" for part in ("column", "rafter")})
    assert result.status == "pass" and check(build_model(bare)).status == "fail"


@pytest.mark.parametrize(
    ("restraint", "asked", "placed"),
    [
        ({"outer": "1.2 m"}, None, True),
        ({"outer": "1.2 m"}, False, False),
        ({"outer": "1.2 m", "inner": "none"}, None, False),
        ("1.2 m", None, False),
        ("1.2 m", True, True),
        ("full", True, False),
        ("none", True, False),
    ],
)
def test_fly_braces_that_the_file_gives_are_kept_unless_it_asks(restraint, asked, placed):
    settings = DesignTable.read({} if asked is None else {"fly_braces": asked})
    assert bool(on_every_line(example(changes={"frame.restraint": restraint}), settings)) == placed


@pytest.mark.parametrize("single", [False, True])
def test_the_bound_out_of_the_plane_is_close_under_the_full_check(single):
    changes = {"frame.restraint": {"outer": "1.2 m", "inner": "none"}, "design.sections": ["C25024"]}
    changes |= (
        {"sections.main.back_to_back": False, "joints.eaves.count": 1, "joints.apex": RIGID["joints.apex"]}
        if single
        else {}
    )
    model = example(changes=changes | {"frame.span": "7 m" if single else "12 m"})
    (pair,) = Candidates(model, catalogue_for(model, None, {}), DesignTable.read(model.document["design"])).pairs()
    reanalysis, name = Reanalysis(model, pair), "1.2G + 1.5Q"
    rows = np.array([[own[at] for own in reanalysis.extremes] for at in (0, 1, -1)])
    influences = [reanalysis.under(trial) for trial in Shortlist(model).trials_of(name)]
    for row in rows:
        found = (
            check(own, row[None], own.kinks(row[None])) for own in influences for check in (lateral_buckling, twist)
        )
        bound = max(own.max() for each in found for own in each)
        checks = check_frame(pair.candidate(row).model(model), in_full=False).checks
        ids = (".bending", ".bending_axial", ".twist")
        full = max(own.utilisation for own in checks if own.combination == name and own.id.endswith(ids))
        assert 0.85 < bound / full < 1.01
