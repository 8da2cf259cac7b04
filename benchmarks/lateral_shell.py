"""Frames out of their plane, by the beam model and by the shell model, with the same restraints and load heights.

python benchmarks/lateral_shell.py FOLDER [buckling | peaks] [PART OF A NAME ...]

Each of the shell's results is kept in FOLDER, so a run that was stopped goes on where it was. Peaks take minutes each.
"""

import json
import sys
import time
from dataclasses import dataclass, replace
from pathlib import Path

import coldframe
from coldframe.files.models.model_file import build_model
from coldframe.specimens.rigs.frame_buckling import frame_modes
from coldframe.specimens.setup import Setup


@dataclass(frozen=True)
class Gable:
    """On pinned bases, under one load on its rafters, at nominal resistances. Sizes are in mm."""

    section: str
    span: float
    height: float
    pitch: float
    bracket: tuple[float, float, float] | None  # length, depth and thickness; without one the joints are rigid
    purlins: float | None = 1200
    fly_braces: float | None = None
    load: float = 1.0  # kN/m, inward


SMALL = Gable("C15019", 7000, 2700, 10, (300, 160, 3))
MIDDLING = Gable("C20024", 9000, 3300, 15, (450, 215, 4))
LARGE = Gable("2 x C25024", 12000, 4200, 20, (500, 265, 3), purlins=1500)
STEEP = Gable("C25024", 10000, 3600, 25, (520, 262, 5), purlins=1100)
LOW = Gable("2 x C20019", 8000, 3000, 7, (380, 211, 3), purlins=1000)
# The bracket's model was settled with the first four sizes in view. The last two were run once, afterwards.
SIZES = {
    "7 m single": (SMALL, 2400),
    "7 m pair": (replace(SMALL, section="2 x C15019"), 2400),
    "9 m single": (MIDDLING, 2400),
    "12 m pair": (LARGE, 3000),
    "10 m single": (STEEP, 3300),
    "8 m pair": (LOW, 2000),
}
FRAMES = {
    f"{size}, {held}, {sense}": replace(gable, fly_braces=spacing, load=load)
    for size, (gable, fly_braces) in SIZES.items()
    for held, spacing in (("purlins", None), ("fly braces", fly_braces))
    for sense, load in (("gravity", 1.0), ("uplift", -1.0))
} | {
    "7 m single, rigid joints, purlins, uplift": replace(SMALL, bracket=None, load=-1.0),
    "7 m pair, rigid joints, unrestrained, gravity": replace(SMALL, section="2 x C15019", bracket=None, purlins=None),
}


def frame(gable):
    def mm(length):
        return "none" if length is None else f"{length} mm"

    joint = {"type": "rigid"}
    if gable.bracket:
        length, depth, thickness = gable.bracket
        size = "M12" if depth < 200 else "M16"
        bolts = {"size": size, "grade": "8.8", "rows": 2, "columns": 3, "length": mm(0.8 * length)}
        joint = {"type": "bracket", "count": 2 if "x" in gable.section else 1, "material": "G450"}
        joint |= {"length": mm(length), "depth": mm(depth), "thickness": mm(thickness)}
        joint["bolts"] = bolts | {"depth": mm(0.625 * depth)}
    sizes = {"span": mm(gable.span), "eaves_height": mm(gable.height), "pitch": f"{gable.pitch} deg"}
    restraint = {"outer": mm(gable.purlins), "inner": mm(gable.fly_braces)}
    return build_model(
        {
            "format": 1,
            "standard": "AS/NZS 4600:2018",
            "analysis": {"resistance": "nominal", "sway_imperfection": False},
            "materials": {"G450": {"fy": "450 MPa", "fu": "480 MPa"}},
            "frame": sizes | {"column": gable.section, "rafter": gable.section, "restraint": restraint},
            "joints": {"eaves": joint, "apex": joint},
            "loads": {"roof": {"kind": "other", "lines": [{"on": "rafters", "inward": f"{gable.load} kN/m"}]}},
            "combinations": {"test": {"factors": {"roof": 1.0}}},
        }
    )


def buckling(model):
    """With the lowest factor at which the sections change their shape, if that is among the first four modes."""
    modes = frame_modes(model, model.combinations[0], Setup(), count=4, threads=1)
    local = next((f"{mode.factor:.2f}" for mode in modes if not mode.is_global), f"over {modes[-1].factor:.2f}")
    note = f"{modes[0].rigid_share:.0%} of the mode keeps the sections' shape; local buckling at {local}"
    return {"shell": modes[0].factor, "note": note}


def peak(model):
    test = coldframe.simulate(model, threads=1)
    return {"shell": test.peak, "note": test.failure_mode or test.shortfall, "reached": float(abs(test.curve[1]).max())}


def main():
    folder, wanted, parts = Path(sys.argv[1]), sys.argv[2:3] or ["buckling", "peaks"], sys.argv[3:]
    folder.mkdir(parents=True, exist_ok=True)
    for kind in wanted:
        print(f"{kind:46} {'beam':>7} {'shell':>7} {'ratio':>6}")
        for name in (name for name in FRAMES if not parts or any(part in name for part in parts)):
            model, path = frame(FRAMES[name]), folder / f"{kind}, {name}.json"
            if not path.exists():
                start = time.process_time()
                found = (buckling if kind == "buckling" else peak)(model)
                path.write_text(json.dumps(found | {"seconds": time.process_time() - start}))
            found, own = json.loads(path.read_text()), coldframe.check(model).combinations["test"]
            beam = own.lateral_critical_factor if kind == "buckling" else own.load_factor
            shell = found["shell"] or float("nan")
            governing = own.governing if kind == "peaks" else ""
            print(f"{name:46} {beam:7.3f} {shell:7.3f} {beam / shell:6.2f}  {governing} {found['note']}", flush=True)


if __name__ == "__main__":
    main()
