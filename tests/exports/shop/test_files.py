"""What the drawings and the lists say, and that they say when they are not fit to build from."""

import csv
import re
from collections import Counter
from dataclasses import replace
from itertools import combinations

import ezdxf
import fixing_models as fixings
import pytest
from models import example
from pypdf import PdfReader
from report_models import EXAMPLES, HOSTILE, model
from shapely import Polygon, STRtree
from shop_files import rows_of
from shop_models import paired_shed, paired_take_off, single, single_shed, single_take_off

import coldframe
from coldframe.exports.sheets.figure import MARKS, Text
from coldframe.exports.shop.bolts import bolt_tables
from coldframe.exports.shop.drawings import drawings_of
from coldframe.exports.shop.job import Job
from coldframe.exports.shop.lists import cut_list
from coldframe.exports.shop.plates import plate_figure
from coldframe.files.models.model_file import build_model
from coldframe.takeoff.parts.plates import Plate
from coldframe.takeoff.take_off import take_off

WARNING = "NOT FOR CONSTRUCTION"
PROJECT = {"number": "J-2041", "engineer": "A. Name", "revision": "C", "client": "Łukasz & Søn"}


def pages(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def test_one_command_writes_every_file_and_both_drawings_have_the_same_sheets(tmp_path):
    result = coldframe.export(fixings.shed(fixings.FOUNDED, {"project": PROJECT}), "shop", tmp_path / "shop")
    names = {"drawings.pdf", "drawings.dxf", "cut-list.csv", "holes.csv", "places.csv"}
    assert (result.status, {path.name for path in result.path.iterdir()}) == ("pass", names)
    texts, document = pages(result.path / "drawings.pdf"), ezdxf.readfile(result.path / "drawings.dxf")
    layouts = [document.layouts.get(name) for name in document.layouts.names_in_taborder()[1:]]
    for number, (text, layout) in enumerate(zip(texts, layouts, strict=True), 1):
        in_dxf = " ".join(own.dxf.text for own in layout.query("TEXT"))
        for words in (*PROJECT.values(), f"{number} of {len(texts)}", "It passes"):
            assert words in text and words in in_dxf
    assert WARNING not in " ".join(texts)
    box = PdfReader(result.path / "drawings.pdf").pages[0].mediabox
    assert (box.width * 25.4 / 72, box.height * 25.4 / 72) == pytest.approx((420, 297), abs=0.1)
    dimensions = document.modelspace().query("DIMENSION")
    assert "10000" in {own.dxf.text for own in dimensions}
    assert all(abs(own.get_measurement() - float(own.dxf.text)) < 0.51 for own in dimensions)
    assert {row["status"] for row in rows_of(result.path / "cut-list.csv")} == {"For approval"}


def test_us_drawings_are_in_feet_and_inches_on_us_paper(tmp_path):
    path = coldframe.export(example("frame", {"frame.span": "32.5 ft"}), "pdf", tmp_path / "a.pdf", units="us").path
    box = PdfReader(path).pages[0].mediabox
    assert (box.width, box.height) == pytest.approx((17 * 72, 11 * 72), abs=0.1)
    assert "32'-6\"" in " ".join(pages(path))


@pytest.mark.parametrize(
    ("own", "status", "words"),
    [
        (lambda: model("failing"), "fail", "FAILS"),
        (lambda: example("joint", {"actions": None}), "unverified", "UNVERIFIED"),
        (lambda: example("frame", {"loads": None}), "unchecked", "NOT BEEN CHECKED"),
        (lambda: model("frame"), "incomplete", "not designed: base"),
    ],
)
def test_what_is_not_fit_to_build_says_so_on_every_sheet_and_row(tmp_path, own, status, words):
    result = coldframe.export(own(), "shop", tmp_path)
    assert result.status == status and WARNING in result.notes[-1]
    assert all(WARNING in page and words in page for page in pages(tmp_path / "drawings.pdf"))
    for name in ("cut-list.csv", "holes.csv", "places.csv"):
        assert {row["status"] for row in rows_of(tmp_path / name)} == {WARNING}
    space = ezdxf.readfile(tmp_path / "drawings.dxf").modelspace()
    warnings = [text for text in space.query('TEXT[layer=="WARNING"]') if text.dxf.text == f"{WARNING}."]
    assert len(warnings) >= len(space.query('*[layer=="CUT"]')) > 0


def test_a_clash_that_no_check_looks_for_stops_the_drawings():
    own = build_model(single(purlins={"section": "C15015"}))
    job = Job(own, take_off(own), None, "si")
    assert (job.standing, job.warning) == ("clash", WARNING)
    assert job.misfits == ["Purlins: channels cannot nest in a lap; use zeds, or no laps."]


def test_a_buildings_sheets_fit_their_paper_and_show_every_mark():
    job = Job(single_shed(), single_take_off(), None, "si")
    drawings, room = drawings_of(job), job.paper.room
    words = {}
    for sheet in drawings.sheets:
        for placed in sheet.figures:
            (x, y), scale = placed.corner, placed.figure.scale
            assert x + placed.box.width / scale < room.right + 3 and y > room.bottom - 3, sheet.title
            texts = (item.words for item in placed.figure.items if hasattr(item, "words"))
            words.setdefault(sheet.title, set()).update(word for text in texts for word in text.split())
    placed = words["Roof plans"] | words["Wall elevations"] | words["Frame elevations"]
    assert {job.site_mark(piece) for piece in job.take_off.assembly.pieces if piece.kind.letters != "PK"} <= placed
    assert {part.mark for part in job.take_off.parts} <= words["Members"] | words["Plates"]
    for sheet in (own for own in drawings.sheets if own.title.endswith(("plans", "elevations"))):
        for figure in (own.figure for own in sheet.figures):
            marks = [own.corners(figure.scale) for own in figure.items if isinstance(own, Text) and own.layer == MARKS]
            assert not any(one.intersects(other) for one, other in combinations(map(Polygon, marks), 2)), sheet.title


def test_the_list_of_bolts_places_every_packer():
    job = Job(paired_shed(), paired_take_off(), None, "us")
    words = " ".join(own.words for figure in bolt_tables(job) for own in figure.items if isinstance(own, Text))
    packers = {part.mark for part in job.take_off.parts if part.name == "Packer"}
    assert packers and packers <= set(words.replace(",", " ").split()) and "mm" not in words


def test_a_lone_frames_restraints_and_bracing_are_listed():
    changes = {"frame.restraint": {"outer": "1.2 m", "inner": "2.4 m"}}
    changes["frame.fly_brace"] = {"width": "60 mm", "thickness": "2 mm"}
    own = fixings.shed(fixings.EVERYTHING, changes)
    rows = list(csv.DictReader(cut_list(Job(own, take_off(own), None, "si"))[1:].splitlines()))
    listed = {(row["description"], row["where"]): row["size"] for row in rows if row["group"] == "not drawn"}
    assert "60 × 2 mm" in listed["Fly braces", "Left rafter, along its axis from the eaves: 2400, 4800"]
    assert {"Crossed diagonals", "Purlins or girts"} <= {what for what, _ in listed}


@pytest.mark.parametrize("steel", ["=1+1", "+SUM(A1)", "-2", "@x", "\t=1", "a;=cmd|x"])
def test_no_cell_of_the_cut_list_is_a_formula(steel):
    own = example("joint")
    plates = replace(own.joint.joint.plates, material=replace(own.joint.joint.plates.material, name=steel))
    own = replace(own, joint=replace(own.joint, joint=replace(own.joint.joint, plates=plates)))
    lines = cut_list(Job(own, take_off(own), None, "si")).splitlines()
    assert any(steel.strip().split(";")[-1] in line for line in lines)
    for separator in ",;":
        cells = [cell for row in csv.reader(lines, delimiter=separator) for cell in row]
        assert not any(cell.lstrip().startswith(("=", "+", "-", "@")) for cell in cells)


def test_users_text_stays_text_in_the_pdf(tmp_path):
    first, *_ = pages(coldframe.export(model("hostile"), "pdf", tmp_path / "a.pdf").path)
    assert HOSTILE[:40] in first


def test_nothing_is_written_if_one_of_the_files_cannot_be(cli, tmp_path):
    (tmp_path / "holes.csv").write_text("mine")
    (tmp_path / "holes.csv").chmod(0o444)
    run = cli("export", EXAMPLES / "frame.toml", "--to", "shop", "--out", tmp_path)
    assert run.status == 2 and "read-only" in run.err
    assert [path.name for path in tmp_path.iterdir()] == ["holes.csv"]


def test_a_frame_of_a_building_goes_to_opensees(tmp_path):
    result = coldframe.export(single_shed(), "opensees", tmp_path / "a.py", frame=3)
    assert "frame 3 of 3" in result.notes[0] and "frame 3" in result.path.read_text(encoding="utf-8")
    with pytest.raises(coldframe.InputError, match="numbered from 1 to 3"):
        coldframe.export(single_shed(), "opensees", tmp_path / "a.py", frame=4)


def test_a_plates_points_and_bends_each_have_one_name_and_its_notes_miss_its_table():
    job = Job(single_shed(), single_take_off(), None, "si")
    plates = [part for part in job.take_off.parts if isinstance(part.shape, Plate)]
    teeth = [(100.0 + 10 * (step % 2), 16.0 * step) for step in range(30)]  # long and narrow, with 32 corners
    plates.append(
        replace(plates[0], shape=Plate((*teeth, (0.0, 464.0), (0.0, 0.0)), 3.0, plates[0].shape.material), holes=())
    )
    for part in plates:
        figure = plate_figure(job, part)
        texts = [own for own in figure.items if isinstance(own, Text) and own.layer != MARKS]
        names = Counter(
            own.words for own in texts if re.fullmatch(r"[a-w]+|bend [A-Z]", own.words) and own.words != "bend"
        )
        assert all(count == 1 + name.startswith("bend") for name, count in names.items()), part.mark
        boxes = [Polygon(own.corners(figure.scale)).buffer(-0.3 * figure.scale) for own in texts]
        assert not len(STRtree(boxes).query(boxes, "overlaps")[0]), part.mark
