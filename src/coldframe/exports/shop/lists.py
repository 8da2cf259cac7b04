"""The cut list, the holes and the pieces' places, as CSV. Each has one row of headings, and one kind of row."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from coldframe.exports.sheets.lettering import one_line
from coldframe.exports.shop.job import Job, places
from coldframe.exports.shop.members import end_cut, member_holes
from coldframe.exports.shop.plates import blank_holes
from coldframe.exports.shop.restraints import presumed
from coldframe.kinds import LENGTH, MASS
from coldframe.report.document.quantities import unit
from coldframe.takeoff.marks import Part
from coldframe.takeoff.parts.lengths import Length
from coldframe.takeoff.parts.plates import Plate
from coldframe.takeoff.sizes import length_name, volume_name

Cell = str | int | float
_FORMULA = ("=", "+", "-", "@")


def cut_list(job: Job) -> str:
    """The parts, the weldments that some of them make, the fasteners and the footings."""
    length, mass, us = unit(LENGTH, job.system)[0], unit(MASS, job.system)[0], job.system == "us"
    headings = ["group", "mark", "description", "size", "steel", "quantity", f"length [{length}]"]
    headings += ["length [ft-in]"] * us + [f"width [{length}]", f"thickness [{length}]", "left end", "right end"]
    headings += ["holes", "bends", "opposite hand", f"mass each [{mass}]", f"mass in all [{mass}]", "used in", "notes"]
    headings.append("where")
    rows: list[dict[str, Any]] = [*_parts(job)]
    rows += [
        {"group": "weldment", "mark": own.mark, "description": own.name, "quantity": len(own.each)}
        | {"notes": f"Welded from {', '.join(map(job.mark, own.each[0].pieces))}, which are counted above."}
        for own in job.take_off.weldments
    ]
    rows += [
        {"group": "fastener", "description": line.name, "quantity": line.quantity, "used in": ", ".join(line.uses)}
        for line in job.take_off.fasteners
    ]
    rows += [
        {"group": "footing", "mark": own.mark, "description": "Footing", "size": own.size(job.system)}
        | {"quantity": len(own.foundations), "used in": ", ".join(own.uses)}
        | {"notes": f"{volume_name(own.volume, job.system)} of concrete in each."}
        for own in job.take_off.footings
        if own.footing
    ]
    rows += [
        {"group": "not drawn", "description": own.what, "size": own.size, "quantity": own.quantity, "where": own.where}
        for own in presumed(job)
    ]
    return _written(job, headings, ([row.get(name, "") for name in headings] for row in rows))


def _parts(job: Job) -> Iterator[dict[str, Cell]]:
    length, (mass, mass_size) = unit(LENGTH, job.system)[0], unit(MASS, job.system)
    for part in job.take_off.parts:
        shape = part.shape
        row: dict[str, Cell] = {
            "group": "member" if part.is_member else "plate" if isinstance(shape, Plate) else "rod",
            "mark": part.mark,
            "description": part.name,
            "size": part.size,
            "steel": part.steel,
            "quantity": part.quantity,
            f"length [{length}]": _length(job, part.length),
            "length [ft-in]": length_name(part.length, "us"),
            "holes": len(part.drilled),
            "opposite hand": part.opposite_hand,
            f"mass each [{mass}]": round(part.mass / mass_size, 3),
            f"mass in all [{mass}]": round(part.mass * part.quantity / mass_size, 2),
            "used in": ", ".join(part.uses),
            "notes": " ".join(job.notes_of(part)),
            "where": places(piece.where for piece in part.pieces),
        }
        if isinstance(shape, Length | Plate):
            row[f"thickness [{length}]"] = round(shape.thickness / unit(LENGTH, job.system)[1], 4)
        if isinstance(shape, Length):
            row |= {"left end": end_cut(shape.left), "right end": end_cut(shape.right)}
        if isinstance(shape, Plate):
            row |= {f"width [{length}]": _length(job, shape.width), "bends": len(shape.folds)}
        yield row


def hole_list(job: Job) -> str:
    """Each hole of each mark, measured as on its drawing."""
    length = unit(LENGTH, job.system)[0]
    rows: list[list[Cell]] = []
    for part in job.take_off.parts:
        if isinstance(part.shape, Length):
            holes = [(own.face, own.along, own.across, own.diameter, 0.0) for own in member_holes(part)]
        else:
            on_blank = zip(blank_holes(part), part.holes, strict=True) if part.holes else ()
            holes = [("blank", *centre, diameter, own.slot) for (centre, diameter), own in on_blank]
        for face, x, y, diameter, slot in (own for own in holes if own[3]):
            rows.append([part.mark, face, *(_length(job, own) for own in (x, y, diameter)), _length(job, slot) or ""])
    return _written(
        job, ["mark", "face", *(f"{name} [{length}]" for name in ("x", "y", "diameter", "slot along y"))], rows
    )


def place_list(job: Job) -> str:
    """Each piece and each fastener in the building's axes.

    A piece has the origin of its drawing and the directions of that drawing's x and y. A fastener has the point under
    its head, and its direction as x.
    """
    length, assembly = unit(LENGTH, job.system)[0], job.take_off.assembly
    headings = ["mark", "used in", *(f"{axis} [{length}]" for axis in "XYZ")]
    headings += [f"{own} along {axis}" for own in "xy" for axis in "XYZ"] + [f"diameter [{length}]", f"grip [{length}]"]
    rows: list[list[Cell]] = []
    for part in job.take_off.parts:
        for piece, placement in zip(part.pieces, part.placements, strict=True):
            origin = (_length(job, own) for own in placement.place(_datum(part)))
            rows.append([part.mark, str(piece.where), *origin, *_directions(placement.axes[:2]), "", ""])
    for own in assembly.fasteners:
        head = (_length(job, value) for value in own.at(own.plies[0].start))
        sizes = _length(job, own.bolt.diameter), _length(job, own.grip)
        rows.append([own.noun, str(own.where), *head, *_directions(own.axis), "", "", "", *sizes])
    return _written(job, headings, rows)


def _datum(part: Part) -> tuple[float, float, float]:
    x, y = np.min(part.shape.blank, axis=0) if isinstance(part.shape, Plate) else (0.0, 0.0)
    return x, y, 0.0


def _directions(axes: np.ndarray) -> list[float]:
    return (axes.round(7) + 0.0).ravel().tolist()


def _length(job: Job, value: float) -> float:
    return round(float(value) / unit(LENGTH, job.system)[1], 3 if job.system == "us" else 2) + 0.0


def _written(job: Job, headings: Sequence[str], rows: Iterable[Sequence[Cell]]) -> str:
    """Every row carries the status, so that none can be copied out without it. The mark at the start is for Excel."""
    text, status = io.StringIO(), job.warning or "For approval"
    csv.writer(text).writerows([[*headings, "status"], *([*map(_as_text, row), status] for row in rows)])
    return "\ufeff" + text.getvalue()


def _as_text(cell: Cell) -> Cell:
    """A spreadsheet would run text that starts as a formula does, even after a semicolon if that is its separator."""
    if not isinstance(cell, str):
        return cell
    parts = one_line(cell).split(";")
    return ";".join("'" * part.lstrip(' "').startswith(_FORMULA) + part for part in parts)
