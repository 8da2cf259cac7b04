"""The peak of `simulate` as its mesh is refined, for members, joints and frames, thin and thick.

    python benchmarks/shell_convergence.py [CASE ...] [--results FILE] [--again] [--page docs/validation/shell.md]

A case is named by the start of its name. Every element size is a multiple of the default, so the whole mesh is refined
together. Each result is stored as soon as it is found, and only --again repeats it. The limit is extrapolated from the
default and the finest mesh, as if the error fell with the square of the size. A frame's peak is its first failure.
"""

import argparse
import json
import tomllib
from pathlib import Path
from time import process_time

from coldframe import simulate
from coldframe.files.models.model_file import build_model
from coldframe.files.models.starters import starter
from coldframe.output import write_atomically
from coldframe.report.validation_page import write_generated
from coldframe.validation.documents import case_file

RESULTS = Path(__file__).parent / "results" / "shell_convergence.json"
HALVED, FINER = (1, 0.5), (1, 0.65)  # the scales of the mesh


def channel(document, depth, flange, lip, thickness, fy):
    sizes = {"depth": depth, "flange": flange, "lip": lip, "thickness": thickness, "inside_radius": thickness}
    section = document["sections"]["main"]
    section |= {key: f"{size} mm" for key, size in sizes.items()}
    document["materials"][section["material"]] |= {"fy": f"{fy} MPa", "fu": f"{1.15 * fy:.0f} MPa"}
    return document


def member(load, *section):
    document = channel(case_file("joint-a"), *section)
    document["sections"]["main"]["back_to_back"] = False
    del document["joint"], document["actions"], document["materials"]["plate"]
    return document | {"member": {"section": "main", "load": load, "length": "900 mm", "restraint": "full"}}


def member_end(length, depth, *section):
    document = channel(case_file("joint-a"), *section)
    document["joint"]["bolts"] |= {"length": f"{length} mm", "depth": f"{depth} mm"}
    return document


def corner(position, moment, paired, section, **bracket):
    """In a building. These played no part in choosing the mesh."""
    document = tomllib.loads(starter("joint"))
    depth, length = section[0], bracket["length"]
    document = channel(document, *section)
    document["sections"]["main"]["back_to_back"] = paired
    document["joint"] |= {"position": position, "count": 1 + paired, "depth": f"{depth} mm"}
    document["joint"] |= {key: f"{size} mm" for key, size in bracket.items()}
    document["joint"]["bolts"] |= {"length": f"{length - 80} mm", "depth": f"{depth - 80} mm"}
    return document | {"actions": {"moment": f"{moment} kN*m"}}


def rigid_frame(*section):
    """Frame A with joints that cannot fail, so that its members do."""
    document = channel(case_file("frame-a"), *section)
    return document | {"joints": {"eaves": {"type": "rigid"}, "apex": {"type": "rigid"}}}


THIN, THICK = (200, 70, 18, 1.0, 500), (250, 75, 25, 6, 350)
CASES = {
    "beam, 1 mm": (member("bending", *THIN), HALVED),
    "beam, 6 mm": (member("bending", *THICK), HALVED),
    "column, 1 mm": (member("compression", *THIN), HALVED),
    "column, 6 mm": (member("compression", *THICK), HALVED),
    "joint-a": (case_file("joint-a"), (1, 1.4, 0.7, 0.5, 0.35)),
    "member end, 1 mm": (member_end(240, 130, *THIN), HALVED),
    "member end, 6 mm": (member_end(500, 170, *THICK), HALVED),
    "single-channel": (tomllib.loads(starter("single-channel")), HALVED),
    "apex-2": (case_file("apex-2"), FINER),
    "eaves-3": (case_file("eaves-3"), FINER),
    "gusset-1": (case_file("gusset-1"), FINER),
    "joint of paired channels": (tomllib.loads(starter("joint")), FINER),
    "paired eaves, closing, 1.9 mm": (
        corner("eaves", -10, True, (203, 76, 19, 1.9, 450), length=400, thickness=2.4),
        FINER,
    ),
    "paired apex, opening": (corner("apex", 10, True, (254, 76, 20, 2.4, 450), length=380, thickness=2.5), FINER),
    "single eaves, closing": (corner("eaves", -10, False, (254, 76, 20, 2.4, 450), length=450, thickness=4), FINER),
    "single apex, closing": (corner("apex", -10, False, (203, 76, 19, 1.9, 450), length=350, thickness=3), FINER),
    "frame, rigid, 1.5 mm": (rigid_frame(300, 90, 25, 1.5, 450), FINER),
    "frame, rigid, 6 mm": (rigid_frame(*THICK), FINER),
    "frame-a": (case_file("frame-a"), FINER),
    "box-frame": (case_file("box-frame"), FINER),
}


def measure(document, size):
    """With no size, the default."""
    choices = document.get("simulation", {}) | ({"element_size": f"{size} mm"} if size else {})
    model, started = build_model(document | {"simulation": choices}), process_time()
    result = simulate(model, threads=1)
    return {
        "size": result.to_dict()["element_size"],
        "elements": result.elements,
        "peak": result.first_failure.load_factor if result.first_failure else result.peak,
        "cpu_seconds": round(process_time() - started, 1),
    }


def summary(stored):
    """The lines of a table, and of a sentence on the cases that it lacks."""
    yield "| Case | Elements by default | In the finest mesh | Default over finest | Over the limit |"
    yield "|---|---|---|---|---|"
    done = [name for name in CASES if sum(bool(row["peak"]) for row in stored.get(name, {}).values()) > 1]
    for name in done:
        default, finest = stored[name]["1"], min(stored[name].values(), key=lambda row: row["size"])
        limit = finest["peak"] + (finest["peak"] - default["peak"]) / ((default["size"] / finest["size"]) ** 2 - 1)
        ratios = f"{default['peak'] / finest['peak']:.3f} | {default['peak'] / limit:.3f}"
        yield f"| {name} | {default['elements']:,} | {finest['elements']:,} | {ratios} |"
    if missing := [name for name in CASES if name not in done]:
        yield f"\nThese cases have no stored result, so their convergence is not shown: {'; '.join(missing)}."


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("cases", nargs="*", default=[""])
    parser.add_argument("--results", type=Path, default=RESULTS)
    parser.add_argument("--again", action="store_true", help="run the cases even if they are stored")
    parser.add_argument("--page", type=Path, help="a page of the manual whose generated table to rewrite")
    given = parser.parse_args()
    stored = json.loads(given.results.read_text()) if given.results.exists() else {}
    for name in (name for start in given.cases for name in CASES if name.startswith(start)):
        document, scales = CASES[name]
        rows = stored[name] = {} if given.again else stored.get(name, {})
        for scale in scales:
            if str(scale) not in rows:
                rows[str(scale)] = measure(document, None if scale == 1 else scale * rows["1"]["size"])
                write_atomically(given.results, json.dumps(stored, indent=1) + "\n")
            row = rows[str(scale)]
            line = f"{name:26}{row['size']:6.1f} mm{row['elements']:7} elements{row['peak'] or 0:12.5g}"
            print(f"{line}{row['cpu_seconds']:7.1f} s", flush=True)
    print(table := "\n".join(summary(stored)))
    if given.page:
        write_generated(given.page, [table])


if __name__ == "__main__":
    main()
