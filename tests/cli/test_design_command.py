import re
import tomllib

import pytest

import coldframe
from coldframe.files.models.starters import starter

NARROW = '\n[design]\nsections = ["C250*"]  # what the yard stocks\nbolt_grids = [[3, 3]]\n'
CSV = "Section;D (mm);B (mm);L (mm);t (mm);R (mm)\r\n=1+1;250;75;20;2,4;5\r\nLight;250;75;20;1,1;5\r\n"
RULE = """format = 1
name = "Lab 7"
predicts = "Moment resistance"
kind = "moment"
expression = "40000 * a * t"
variables = { t = "length", a = "length" }
ranges = { t = ["2 mm", "4 mm"], a = ["100 mm", "900 mm"] }
factors = { "AS/NZS 4600:2018" = { phi = 0.7 } }
"""


@pytest.fixture
def frame(tmp_path):
    def write(*changes, extra=NARROW):
        text = starter("frame") + extra
        for old, new in changes:
            assert old in text
            text = text.replace(old, new)
        (tmp_path / "frame.toml").write_text(text, encoding="utf-8")
        return tmp_path / "frame.toml"

    return write


def test_the_new_file_passes_and_keeps_every_comment(cli, frame, tmp_path):
    given, best = frame(), tmp_path / "best.toml"
    run = cli("design", given, "--out", best, "--json")
    checked = cli("check", best, "--json")
    assert (run.status, checked.status) == (0, 0)
    assert run.json["mass"] == checked.json["mass"]
    assert sum(item["mass"] or 0 for item in run.json["bill_of_materials"]) == pytest.approx(run.json["mass"])
    for comment in re.findall("#.*", given.read_text("utf-8")):
        assert comment in best.read_text("utf-8")
    assert f"# sized: {run.json['best']['column']}" in best.read_text("utf-8")
    assert cli("design", best, "--out", tmp_path / "again.toml").status == 0
    assert (tmp_path / "again.toml").read_bytes() == best.read_bytes()


def test_a_frame_sized_from_the_users_catalogue_stands_without_it(cli, frame, tmp_path):
    (tmp_path / "yard.csv").write_bytes(CSV.encode("utf-16"))
    given = frame(extra='\n[design]\ncatalogue = "yard.csv"\nbolt_grids = [[3, 3]]\n')
    assert cli("design", given, "--out", tmp_path / "yard.csv").status == 2
    run = cli("design", given, "--out", best := tmp_path / "out" / "best.toml")
    assert run.status == 0 and "2 × =1+1" in run.out
    assert 'catalogue = "../yard.csv"' in best.read_text("utf-8")
    (tmp_path / "yard.csv").unlink()
    assert cli("check", best).status == 0


def test_bare_names_become_tables_and_the_assumption_is_told(cli, frame, tmp_path):
    run = cli("design", frame(('= "main"', '= "C30030"')), "--out", tmp_path / "best.toml")
    assert "C30030 is taken as two channels back to back" in run.out
    assert cli("check", tmp_path / "best.toml").status == 0


def test_a_table_named_after_one_section_is_not_filled_with_another(cli, frame, tmp_path):
    given = frame(('= "main"', '= "C30030"'), ("sections.main", "sections.C30030"))
    assert cli("design", given, "--out", tmp_path / "best.toml").status == 0
    before, after = (tomllib.loads(path.read_text("utf-8")) for path in (given, tmp_path / "best.toml"))
    assert "C30030" not in (after["frame"]["column"], after["frame"]["rafter"])
    assert after["sections"]["C30030"] == before["sections"]["C30030"]


def test_the_input_is_never_overwritten(cli, frame):
    before = (given := frame()).read_bytes()
    assert cli("design", given, "--out", given).status == 2
    assert given.read_bytes() == before


def test_every_file_that_the_model_names_is_still_found_and_never_overwritten(cli, frame, tmp_path):
    (tmp_path / "data").mkdir()
    (tmp_path / "data" / "yard.csv").write_text(CSV, encoding="utf-8")
    (tmp_path / "curve.csv").write_text("extension (mm),load (kN)\n1,20\n2,30\n3,33\n", encoding="utf-8")
    (rule := tmp_path / "rule.toml").write_text(RULE, encoding="utf-8")
    extra = "\n[design]\ncatalogue = 'data\\yard.csv'\nbolt_grids = [[3, 3]]\n[simulation]\nbolt_curve = 'curve.csv'\n"
    given = frame(("[joints.apex]", '[joints.apex]\nrules = { resistance = "rule.toml" }'), extra=extra)
    run = cli("design", given, "--out", rule)
    assert run.status == 2 and "is an input file" in run.err
    result = coldframe.design(coldframe.load(given))
    with pytest.raises(coldframe.InputError, match="is an input file"):
        result.write(rule)
    assert rule.read_text("utf-8") == RULE
    result.write(best := tmp_path / "out" / "best.toml")
    moved = coldframe.load(best).document
    assert moved["joints"]["apex"]["rules"] == {"resistance": "../rule.toml"}
    assert (moved["simulation"]["bolt_curve"], moved["design"]["catalogue"]) == ("../curve.csv", "../data/yard.csv")
    assert cli("check", best).status == 0


@pytest.mark.parametrize(
    ("change", "status", "words"),
    [
        (('"10 m"', '"24 m"'), 1, "Vertical deflection at the apex reaches"),
        (('"450 MPa"', '"200 MPa"'), 3, "f_y = 200 MPa is under the limit"),
    ],
)
def test_when_nothing_passes_it_says_why_and_writes_nothing(cli, frame, tmp_path, change, status, words):
    run = cli("design", frame(change), "--out", tmp_path / "best.toml", "--json")
    assert run.status == status and run.json["best"] is None
    assert any(words in line for line in run.json["obstacles"])
    assert not (tmp_path / "best.toml").exists()


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ('sections = ["C25091"]', "did you mean 'C25019'"),
        ('catalogue = "sfa"', "did you mean 'sfia'"),
        ('catalogue = "a\\u0000.csv"', "design.catalogue: expected the name of a file"),
        (f'catalogue = "{"a" * 300}"', "neither a file nor a shipped catalogue"),
        ('material = "G45"', "design.material"),
        ("bolt_grids = [[1, 3]]", "design.bolt_grids"),
    ],
)
def test_a_bad_design_table_is_refused_at_its_line(cli, frame, line, words):
    run = cli("design", frame(extra=f"\n[design]\n{line}\n"))
    assert run.status == 2 and words in run.err and ", line " in run.err
