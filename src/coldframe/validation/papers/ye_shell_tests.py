"""Ye et al. (2020) as shell models: the classes of Table 1 and the cyclic tests of Table 2.

The bolts' size and spacing are lost, and are assumed once for all 48 joints.
"""

from collections.abc import Iterator
from dataclasses import fields, replace
from itertools import product
from statistics import mean

import numpy as np

from coldframe.files.key_paths import value_at
from coldframe.files.models.model_file import build_model
from coldframe.joints.joint import JointGeometry, Outline
from coldframe.joints.member_end import MemberEnd
from coldframe.model import Model
from coldframe.seismic.measures import measure
from coldframe.seismic.protocols import aisc_341
from coldframe.shell.control import SILENT, Monitor
from coldframe.shell.steel import ramberg_osgood
from coldframe.specimens.running.cyclic import as_record
from coldframe.validation.documents import Document, mm
from coldframe.validation.papers.ye_sections import SHAPES, THICKNESSES, beam
from coldframe.validation.rows import KNM, RAD, Figures, Miss, Row
from coldframe.validation.runs import Record, Run, Runs, simulation
from coldframe.validation.tolerances import EXACT, SHELL_CYCLIC

ELEMENT_SIZE = "10 mm"  # which puts nodes as close as do the paper's eight-node elements of 20 mm
LAST_STRAIN, DROP = 0.08, 0.21  # the test ends just past the fall of 20% that the measures need
# From the tip to the plate's end, by which the paper measures rotation (5.1), and to the bolt group's centre.
CLEAR, SPAN = 2000.0, 2120.0
CLASSES = dict(zip(THICKNESSES, (4, 3, 2, 1), strict=True))  # Table 1, by behaviour, for every shape
LAYOUTS: dict[str, Document] = {
    "square": {"rows": 3, "columns": 3, **mm(length=160, depth=160)},
    "circle": {"layout": "circle", "count": 9, "diameter": "160 mm", "centre_bolt": True},
    "diamond": {"layout": "diamond", **mm(length=160, depth=160)},
}
# Table 2: M_y2 and M_y1 in kNm and the ultimate rotation, for each thickness and then each shape.
TABLE_2 = {
    "circle": (
        ((6.9, 5.8, 0.013), (6.9, 6.0, 0.018), (7.6, 6.4, 0.014), (7.9, 7.0, 0.010)),
        ((20.8, 20.1, 0.029), (20.9, 21.8, 0.049), (21.6, 23.1, 0.039), (24.0, 23.3, 0.030)),
        ((48.3, 55.3, 0.059), (48.7, 54.6, 0.066), (51.7, 60.0, 0.057), (59.6, 65.8, 0.049)),
        ((82.9, 93.4, 0.118), (83.4, 94.6, 0.125), (95.3, 103.6, 0.116), (98.5, 111.1, 0.079)),
    ),
    "diamond": (
        ((7.1, 5.7, 0.010), (7.1, 5.9, 0.015), (7.8, 6.2, 0.015), (8.0, 7.4, 0.009)),
        ((18.7, 19.9, 0.029), (19.6, 20.6, 0.038), (20.8, 22.1, 0.039), (24.5, 24.6, 0.019)),
        ((46.4, 53.1, 0.059), (46.9, 51.1, 0.068), (49.0, 56.3, 0.066), (52.1, 62.1, 0.059)),
        ((76.4, 87.3, 0.108), (76.8, 87.6, 0.117), (84.3, 94.5, 0.147), (92.9, 105.2, 0.097)),
    ),
    "square": (
        ((7.6, 6.8, 0.007), (7.7, 6.6, 0.020), (7.9, 7.3, 0.018), (8.2, 7.8, 0.011)),
        ((23.6, 23.4, 0.020), (23.8, 23.7, 0.040), (24.2, 26.0, 0.038), (26.3, 26.3, 0.019)),
        ((54.5, 62.5, 0.041), (55.0, 60.8, 0.058), (59.6, 69.5, 0.059), (62.1, 69.8, 0.040)),
        ((101.0, 118.4, 0.058), (104.4, 118.7, 0.069), (112.9, 133.6, 0.088), (115.2, 123.7, 0.069)),
    ),
}
CLASS = Figures(
    "Table 1",
    "Class by behaviour, by shell model",
    "model",
    EXACT,
    miss=Miss(
        "Safe, by one class. The flat 2 mm section buckles before it yields. For class 1 coldframe asks a rotation "
        "capacity of 3; the paper states no figure.",
        1.33,
        2,
    ),
)
CYCLIC = {  # in the order of TABLE_2
    "M_y2": Figures(
        "Table 2",
        "Yield moment M_y2, by cyclic shell model",
        "model",
        SHELL_CYCLIC,
        KNM,
        miss=Miss(
            "Safe, at 1 and 2 mm. The envelope is nearly straight to its peak, so the fit is sensitive.",
            0.57,
            0.84,
        ),
    ),
    "M_y1": Figures(
        "Table 2",
        "Yield moment M_y1, by cyclic shell model",
        "model",
        SHELL_CYCLIC,
        KNM,
        miss=Miss(
            "Unsafe, at 1 mm and once at 2 mm. The shapes and the webs' ties are lost, and matter most in thin sheet.",
            1.15,
            1.45,
        ),
    ),
    "ultimate_rotation": Figures(
        "Table 2",
        "Ultimate rotation, by cyclic shell model",
        "model",
        SHELL_CYCLIC,
        RAD,
        miss=Miss(
            "Either way, and unsafe by up to 2.2 times at 1 mm, where the envelope flattens near 80% of its peak.",
            0.68,
            2.20,
        ),
    ),
}
_MEASURES = {
    "M_y2": ("to_peak", "yield_moment"),
    "M_y1": ("between_tips", "yield_moment"),  # the paper's envelope joins the tips with straight lines
    "ultimate_rotation": ("between_tips", "ultimate_rotation"),
}


def cantilever(shape: str, thickness: int) -> Run:
    options = {"rig": "cantilever", "element_size": ELEMENT_SIZE}
    document = beam(shape, thickness, member={"section": "beam", "length": "2 m"}, simulation=options)
    return _run(f"Ye class {shape} {thickness}", document)


def cyclic(shape: str, thickness: int, layout: str) -> Run:
    protocol = aisc_341(0.15)
    amplitudes = [f"{amplitude * CLEAR / SPAN} rad" for amplitude in protocol.amplitudes]
    options = {"protocol": "own", "amplitudes": amplitudes, "cycles": list(protocol.cycles), "drop": DROP}
    return _run(f"Ye cyclic {shape} {thickness} {layout}", _joint(shape, thickness, layout, 12, options))


class _Flared(MemberEnd):
    """A plate that widens at 45° from its tip to the column, which holds it."""

    def outline(self, geometry: JointGeometry) -> Outline:
        tip, half = super().outline(geometry).points[1]
        return Outline(((0, half - tip), (tip, half), (tip, -half), (0, tip - half)))


def on_gusset(thickness: int, gusset: float, flared: bool = True, element_size: str = "14 mm") -> Record:
    """The flat section on the square layout, braced, and pushed one way on a plate that may fail."""
    options = {"plate_may_fail": True, "brace_spacing": "500 mm", "element_size": element_size}
    model = build_model(_joint("flat", thickness, "square", gusset, options))
    if flared and (lone := model.joint):
        joint = _Flared(**{field.name: getattr(lone.joint, field.name) for field in fields(MemberEnd)})
        model = replace(model, joint=replace(lone, joint=joint))
    return _solved(model, SILENT)


def _joint(shape: str, thickness: int, layout: str, plate: float, options: Document) -> Document:
    joint = {"type": "member-end", "section": "beam", **mm(thickness=plate), "material": "steel"}
    bolts = {
        "bolts": {"size": "M16", "grade": "8.8", **LAYOUTS[layout]},
        "bolt_stiffness": f"{400 * thickness} kN/mm",  # E t a ply: rigid beside the sheet that it grips
    }
    rig = {"element_size": ELEMENT_SIZE, "bolt_law": "linear", **mm(radius_of_influence=18, shear_span=SPAN)}
    return beam(shape, thickness, joint=joint | bolts, simulation=rig | options)


def _run(name: str, document: Document) -> Run:
    return Run(name, document | {"last_strain": LAST_STRAIN}, lambda monitor: _solved(build_model(document), monitor))


def _solved(model: Model, monitor: Monitor) -> Record:
    """With the paper's steel (Eq. 1), and in a cyclic test its kinematic modulus (Eq. 2)."""
    steel = ramberg_osgood(model.sections["beam"].material, slope=0.01)
    slope = (steel.stresses[-1] - steel.stresses[-2]) / (steel.plastic_strains[-1] - steel.plastic_strains[-2])
    plastic, stresses = [*steel.plastic_strains[:-1], LAST_STRAIN], [*steel.stresses[:-1]]
    stresses.append(stresses[-1] + slope * (LAST_STRAIN - plastic[-2]))
    choices: Record = {"steel": tuple((e + s / steel.E, s) for e, s in zip(plastic, stresses, strict=True))}
    if model.simulation.protocol:
        choices["kinematic"] = slope * LAST_STRAIN / (stresses[-1] - stresses[0])
    options = replace(model.simulation, choices={**model.simulation.choices, **choices})
    found = simulation(replace(model, simulation=options), monitor)
    if model.simulation.protocol and found["converged"]:
        found |= _measured(found["curve"])
    return found | (found["classes"] or {})


def _measured(curve: Record) -> Record:
    """The means of both directions, with the moment and rotation referred to the plate's end."""
    rotation, moment = np.array(curve["rotation"]) * SPAN / CLEAR, np.array(curve["moment"]) * CLEAR / SPAN
    measures = measure(*as_record(rotation, moment)).to_dict()
    sides = {
        name: [value_at(measures, (side, *keys)) for side in ("positive", "negative")]
        for name, keys in _MEASURES.items()
    }
    return {name: None if None in both else mean(both) for name, both in sides.items()}


def simulated(runs: Runs) -> Iterator[Row]:
    for shape, t in product(SHAPES, THICKNESSES):
        yield CLASS(f"{shape}, {t} mm", CLASSES[t], runs.value(cantilever(shape, t), "by_behaviour"))
    for (column, shape), layout, (line, t) in product(enumerate(SHAPES), LAYOUTS, enumerate(THICKNESSES)):
        for (key, figures), printed in zip(CYCLIC.items(), TABLE_2[layout][line][column], strict=True):
            yield figures(f"{shape}, {t} mm, {layout}", printed, runs.value(cyclic(shape, t, layout), key))
