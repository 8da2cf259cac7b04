"""The reports of a building's loads and of its check."""

import re

import pytest
from building_models import AISI, ASNZS, DOOR, EUROCODE, brief, sized

import coldframe
from coldframe.files.models.model_file import build_model
from coldframe.report.document.blocks import Worked
from coldframe.report.entry import whole_document

LEAN_TO = {"side": "right", "span": "3 m", "pitch": "5 deg", "drop": "1.2 m"}
HILL = {"shape": "escarpment", "height": "40 m", "half_length": "80 m", "distance": "30 m"}


@pytest.mark.parametrize(("standard", "system"), [(ASNZS, "us"), (AISI, "si"), (EUROCODE, "si")])
def test_every_step_has_its_source_and_its_numbers_give_its_result(standard, system):
    document = brief(
        standard, {"lean_tos": [LEAN_TO]}, {"bays": 1, "length": "6 m"}, wind={"hill": HILL}, snow={"ground": "1 kPa"}
    )
    body = whole_document(coldframe.loads(build_model(document)), system).body
    steps = [step for block in body if isinstance(block, Worked) for step in block.steps]
    assert len(steps) > 70 and all(step.source for step in steps)
    # A formula that the numbers shown would not reproduce is left as bare text.
    assert [step.title for step in steps if any(node[0] == "fn" and " " in node[1] for node in step.equation)] == []


def test_the_loads_report_draws_the_zones_and_marks_an_override(tmp_path):
    overrides = {"C_pe.across.windward_wall": 0.8}
    document = brief(building={"openings": [DOOR], "bays": 2}, site={"overrides": overrides}, title="<b>Barn</b>")
    text = coldframe.loads(build_model(document)).report(tmp_path / "loads.html").read_text(encoding="utf-8")
    assert "<b>Barn" not in text and "Overridden by the key C_pe.across.windward_wall, in place of 0.7" in text
    assert len(re.findall("unfolded, with their zones", text)) == 8 + 1 and ">0.80*<" in text
    assert text.count('aria-label="Loads on the frame"') > 2 * 15


def test_a_buildings_report_has_the_derivation_and_the_governing_frame(tmp_path):
    hoist = {"hoist (2 t) <b>Ж": {"kind": "live", "points": [{"x": "3 m", "down": "2.5 kN"}]}}
    result = coldframe.check(build_model(sized(building={"bays": 2, "length": "8 m"}, loads=hoist)))
    text = result.report(tmp_path / "shed.html").read_text(encoding="utf-8")
    for words in (
        "Regional wind speed",
        "Table 5.3(B)",
        "frame 2, left column",
        "By load case",
        "footings",
        "hoist (2 t) &lt;b&gt;Ж",
        "2.5 kN down",
    ):
        assert words in text
    assert "<b>" not in text and "Q &lt;b&gt;" not in text  # the rule's name keeps no piece of the load's
