"""The shop's files, one at a time or all together in a folder."""

from collections.abc import Callable
from functools import cache
from pathlib import Path

from coldframe.exports.sheets.paper import Drawings
from coldframe.exports.shop.job import Job
from coldframe.exports.shop.lists import cut_list, hole_list, place_list
from coldframe.exports.shop.plates import count_of
from coldframe.kinds import MASS
from coldframe.output import PathLike, write_atomically
from coldframe.report.document.quantities import show
from coldframe.takeoff.parts.pieces import PACKER

ALL_FILES = ("drawings.pdf", "drawings.dxf", "cut-list.csv", "holes.csv", "places.csv")
ONE_FILE = {"pdf": "drawings.pdf", "dxf": "drawings.dxf", "csv": "cut-list.csv"}
DEDUCTED = "The blanks have their bend deductions made already. Each one's note gives the radius that they presume."


def paths_of(to: str, out: PathLike) -> dict[str, Path]:
    """By the name that each file has in the folder of them all."""
    return {ONE_FILE[to]: Path(out)} if to in ONE_FILE else {name: Path(out) / name for name in ALL_FILES}


def write_files(job: Job, to: str, out: PathLike) -> tuple[str, ...]:
    """Returns the notes for whoever asked. Nothing is written until everything has been made."""
    paths = paths_of(to, out)

    @cache
    def drawings() -> Drawings:
        from coldframe.exports.shop.drawings import drawings_of

        return drawings_of(job)

    makers: dict[str, Callable[[], str | bytes]] = {
        "drawings.pdf": lambda: _pdf(drawings()),
        "drawings.dxf": lambda: _dxf(drawings()),
        "cut-list.csv": lambda: cut_list(job),
        "holes.csv": lambda: hole_list(job),
        "places.csv": lambda: place_list(job),
    }
    for path, content in [(path, makers[name]()) for name, path in paths.items()]:
        write_atomically(path, content, [job.model.path])
    sheets = "" if to == "csv" else f"{len(drawings().sheets)} sheets on {job.paper.name}. "
    return _notes(job, sheets, f"It holds {', '.join(paths)}." if len(paths) > 1 else "")


def _pdf(drawings: Drawings) -> bytes:
    from coldframe.exports.sheets.pdf import pdf

    return pdf(drawings)


def _dxf(drawings: Drawings) -> str:
    from coldframe.exports.sheets.dxf import dxf

    return dxf(drawings)


def _notes(job: Job, sheets: str, holds: str) -> tuple[str, ...]:
    take_off = job.take_off
    steel = f"{len(take_off.parts)} marks, {show(take_off.mass, MASS, job.system)} of steel"
    notes = [holds, f"{sheets}{steel} and {len(take_off.assembly.fasteners)} fasteners."]
    if job.model.building is None:
        plates = [part for part in take_off.parts if not part.is_member and part.kind != PACKER]
        notes += [f"{part.mark}: {count_of(job, part)}, {len(part.drilled)} holes in each." for part in plates]
        notes += [f"{part.mark}: {note}" for part in plates for note in job.notes_of(part) if "made to fit" in note]
        notes += [DEDUCTED] * any(getattr(part.shape, "folds", ()) for part in plates)
    notes += [f"DO NOT CUT. {reason}" for reason in job.misfits]
    return tuple(note for note in dict.fromkeys([*notes, job.status]) if note)
