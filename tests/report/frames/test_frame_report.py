import re

import pytest
from report_models import FRAME, result

from coldframe.report.document.blocks import Heading, Table
from coldframe.report.entry import whole_document
from coldframe.report.frames import frame_report
from coldframe.report.frames.frame_analysis import most_unlike
from coldframe.report.frames.reactions import Reactions, case_table, envelope_table
from coldframe.sizing.result import Design, SizedFrame


@pytest.mark.parametrize("name", ["frame", "failing", "unverified", "braced", "mono-pitch"])
def test_the_parts_hold_every_check_and_the_verdict(name):
    own = result(name)
    parts = frame_report.parts(own, "si")
    assert sorted(placed.check.id for part in parts for placed in part.checks) == sorted(own.worst)
    assert own.status == max((part.status for part in parts), key=["pass", "unverified", "fail"].index)
    highest = max(part.highest.check.utilisation for part in parts if part.highest)
    assert highest == pytest.approx(max(check.utilisation or 0 for check in own.checks if check.combination))


def test_the_first_page_of_a_frame_says_what_it_leaves_to_others():
    first = result("frame")._repr_html_()
    assert "Not checked: base connections and foundations." in first and "‡ marks" in first


def test_the_chapters_stand_in_a_checking_engineers_order():
    body = whole_document(result("frame"), "si").body
    chapters = [block.text for block in body if isinstance(block, Heading) and block.level == 1]
    assert chapters[-10:] == [
        *("Design criteria", "Loads", "Schedule of members, joints and fasteners", "Reactions", "Deflections"),
        *("Analysis", "Calculations", "Assumptions", "Not checked", "References"),
    ]


def test_the_reactions_balance_a_plain_load_and_the_envelope_bounds_every_combination():
    own = result("frame")
    frame, table = own.model.frame, case_table(Reactions.of_frame(own.reactions), "si")
    load = next(load for load in own.model.loads if load.case.kind == "live")
    [row] = (row for row in table.rows if row[0] == load.case.name)
    rafters = sum(member.length for member in frame.members if member.role == "rafter")
    total = load.pressures[0].down * frame.spacing * (frame.span if load.pressures[0].projected else rafters) / 1e3
    assert table.headings[1:] == ("H", "V", "H", "V")
    assert float(row[2]) + float(row[4]) == pytest.approx(total, abs=0.011)
    assert float(row[1]) == -float(row[3]) > 0  # the bases push inward
    cases = {name: case.reactions for name, case in own.combinations.items()}
    down, uplift = envelope_table(Reactions.of_frame(cases), "si").rows[1:3]
    upward = {name: case["left"].vertical / 1e3 for name, case in cases.items()}
    assert (down[0].partition(",")[0], float(down[2])) == ("Greatest downward", round(max(upward.values()), 2))
    assert (uplift[0].partition(",")[0], uplift[-1]) == ("Greatest uplift", min(upward, key=upward.get))


def test_an_uplift_is_drawn_before_the_mirror_image_of_a_gravity_case():
    names = ["1.2D + W(left)", "1.2D + W(right)", "1.2D + 1.6S", "0.9D + W(left)", "0.9D + W(right)"]
    assert most_unlike(names, 3) == ["1.2D + W(left)", "1.2D + 1.6S", "0.9D + W(left)"]


def test_a_deflections_limit_is_shown_as_the_file_gives_it():
    limits = result("frame").model.document["frame"]["deflection_limits"]
    tables = (block for block in whole_document(result("frame"), "si").body if isinstance(block, Table))
    table = next(table for table in tables if "Source of the limit" in table.headings)
    assert {re.search(r"\((.*)\)", cell)[1] for cell in table.cells(3)} == set(limits.values())


def test_design_reports_the_frame_that_it_chose(cli, tmp_path):
    (file := tmp_path / "frame.toml").write_text(FRAME, encoding="utf-8")
    run = cli("design", file, "--json", "--out", tmp_path / "best.toml", "--report", tmp_path / "best.html")
    text = (tmp_path / "best.html").read_text(encoding="utf-8")
    assert run.status == 0 and 'class="banner pass"' in text and "best.toml" in text
    assert run.json["best"]["column"].split()[-1] in text


@pytest.mark.parametrize("nearest", [None, "failing"])
def test_a_design_that_finds_nothing_says_so_on_its_first_page(tmp_path, nearest):
    nearest = nearest and SizedFrame("", "", result(nearest))
    design = Design(
        model=result("frame").model, catalogue="", nearest=nearest, obstacles=("No rafter is deep enough.",)
    )
    text = design.report(tmp_path / "none.html").read_text(encoding="utf-8")
    assert "No design passes" in text and "No rafter is deep enough." in text and 'class="banner pass"' not in text


def test_full_without_a_report_is_refused(cli, tmp_path):
    (file := tmp_path / "frame.toml").write_text(FRAME, encoding="utf-8")
    run = cli("check", file, "--full")
    assert run.status == 2 and "--report" in run.err
