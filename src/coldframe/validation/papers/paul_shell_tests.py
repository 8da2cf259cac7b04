"""The brackets and frames of Paul (2025), Tables 3-3, 3-4, 4-1, 5-1 and 6-5, as shell models."""

from collections.abc import Iterator

from coldframe.validation.documents import edited
from coldframe.validation.laboratory import peak
from coldframe.validation.papers import paul_practical_frames as practical
from coldframe.validation.papers.paul_box_frame import OWN_WEIGHT
from coldframe.validation.papers.paul_box_frame import TESTED as BOX_TESTED
from coldframe.validation.papers.paul_brackets import TABLE_4_1, TABLE_5_1
from coldframe.validation.papers.paul_frames import TESTED
from coldframe.validation.rows import KN, KNM, Figures, Miss, Row, Tolerance, mean
from coldframe.validation.runs import Run, Runs
from coldframe.validation.tolerances import SHELL_APEX, SHELL_EAVES, SHELL_FRAME

SIDE_PLATES = {8: 107.2, 10: 140.8, 16: 1.2 * 140.8}  # kN of water on the paper's shell frame; 16 mm by section 3.5.2
APEX = Figures(
    "Table 4-1",
    "Apex bracket, by shell model",
    "test",
    SHELL_APEX,
    KNM,
    miss=Miss("Safe. Ours are imperfect in the worse sense, and only their webs' edges are held.", 0.87, 0.91),
)
EAVES = Figures(
    "Table 5-1",
    "Eaves bracket, by shell model",
    "test",
    SHELL_EAVES,
    KNM,
    miss=Miss(
        "Safe. Ours are imperfect in the worse sense; Paul's are perfect, and their webs are held flat.",
        0.76,
        0.83,
    ),
)
MEAN_ERROR = Figures(
    "Tables 4-1 and 5-1",
    "Mean error, against their model's",
    "model",
    Tolerance(at_most=True),
    miss=Miss("Safe. All nine brackets are too weak.", 1.31, 3.53),
)
FRAMES = Figures(
    "Table 3-4",
    "Frame's failure load, by shell model",
    "test",
    SHELL_FRAME,
    KN,
    miss=Miss("Unsafe. It fails at the apex, as the test did. The stiffeners' depth is lost.", 1.10, 1.10),
)
BOX = Figures("Table 3-3", "Box frame's failure load with its own weight, by shell model", "test", SHELL_FRAME, KN)
PLATED = Figures(
    "Table 3-3",
    "Box frame with side plates, by shell model",
    "model",
    SHELL_FRAME,
    KN,
    miss=Miss("Unsafe. Our frame fails in the column, where Paul's thin plates buckle. No test exists.", 1.08, 1.35),
)
PARTIAL = Figures(
    "Table 6-5",
    "Partially restrained brackets, by shell model",
    "model",
    SHELL_FRAME,
    KNM,
    miss=Miss(
        "Unsafe at two apexes. Ours is the whole joint, held as in a building; Paul's rig and stiffeners are lost.",
        0.89,
        1.17,
    ),
)


def simulated(runs: Runs) -> Iterator[Row]:
    for place, figures, table in ("Apex", APEX, TABLE_4_1), ("Eaves", EAVES, TABLE_5_1):
        tests = [figures(f"Test {n}", row[-1], peak(runs, f"{place.lower()}-{n}")) for n, row in enumerate(table, 1)]
        yield from tests
        yield MEAN_ERROR(place, figures.tolerance.share, mean(tests, lambda ratio: abs(ratio - 1)))
    for name, tested in TESTED.items():
        yield FRAMES(f"Frame {name}", tested, peak(runs, f"frame-{name.lower()}"))
    yield BOX("End plates", BOX_TESTED, peak(runs, "box-frame"))
    for t, water in SIDE_PLATES.items():
        yield PLATED(f"{t} mm", water + OWN_WEIGHT, peak(runs, f"side-plates-{t}"))
    for position, pairs in ("apex", practical.APEX), ("eaves", practical.EAVES):
        for number, own in pairs.items():
            joint = edited(practical.practical_joint(number, position), {"joint.reduction": None})  # a design rule
            run = Run(f"Paul frame {number} {position}", joint)
            yield PARTIAL(f"Frame {number}, {position}", own.shell, runs.value(run, "peak_moment"))
