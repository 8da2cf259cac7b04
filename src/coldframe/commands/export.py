"""`coldframe.export`."""

from pathlib import Path
from typing import TYPE_CHECKING

from coldframe.errors import InputError, suggestion
from coldframe.exports.targets import TARGETS, Exported
from coldframe.files.models.named_files import input_paths
from coldframe.files.units import system_named
from coldframe.model import Model, require_model
from coldframe.output import PathLike, refuse_unwritable, refuse_unwritable_folder

if TYPE_CHECKING:
    from coldframe.checks.verdicts import Verdict
    from coldframe.takeoff.take_off import TakeOff

FOR_THE_SHOP = ("shop", "pdf", "dxf", "csv")


def export(
    model: Model,
    to: str,
    out: PathLike,
    *,
    section: str | None = None,
    action: str | None = None,
    units: str | None = None,
    frame: int | None = None,
) -> Exported:
    """Write `model` for a workshop or for another program.

    `to` is "pdf" or "dxf" for the drawings, "csv" for the cut list, or "shop" for all of those in the folder `out`.
    They are made after a check, and say so if they are not fit to build from; the result's `status` says the same.
    For these, `units` is "si" for mm or "us" for feet and inches; left out, it is the model's.

    "opensees", "cufsm", "calculix" and "abaqus" write a model for that solver, and check nothing.
    For "cufsm", `section` names one of several sections, and `action` is "bending" or "compression".
    For "opensees" on a building, `frame` is the number of the frame to write, from 1 at the front.
    """
    require_model(model, "export")
    if (to := str(to).lower()) not in (known := (*FOR_THE_SHOP, *TARGETS)):
        raise InputError(f"there is no export to {to!r}; {suggestion(to, known)}", "to")
    if to != "shop":
        refuse_unwritable(out, input_paths(model))
        if Path(out).suffix.lower() != (suffix := TARGETS[to].suffix if to in TARGETS else f".{to}"):
            raise InputError(f"give an export to {to} a name that ends in {suffix}", file=out)
    given = {"section": section, "action": action, "units": units, "frame": frame}
    options = {name: str(value) for name, value in given.items() if value is not None}
    for name in options:
        if name not in (TARGETS[to].options if to in TARGETS else ("units",)):
            raise InputError(f"has no meaning for an export to {to}", name)
    if to in FOR_THE_SHOP:
        return _for_the_shop(model, to, out, system_named(units or model.units))
    return Exported(to, Path(out), TARGETS[to].write(model, out, **options))


def _for_the_shop(model: Model, to: str, out: PathLike, system: str) -> Exported:
    from coldframe.commands.check import check
    from coldframe.exports.shop.files import paths_of
    from coldframe.takeoff.take_off import take_off

    if to == "shop":
        if Path(out).suffix.lower() in (".pdf", ".dxf", ".csv"):
            raise InputError("an export to shop writes several files; give a folder", file=out)
        refuse_unwritable_folder(out)
    for path in paths_of(to, out).values():
        refuse_unwritable(path, input_paths(model))
    pieces = take_off(model, system)
    verdict = None if model.frame and not model.loads else check(model)
    return written_for_the_shop(model, pieces, verdict, to, out, system)


def written_for_the_shop(
    model: Model, pieces: "TakeOff", verdict: "Verdict | None", to: str, out: PathLike, system: str
) -> Exported:
    """For a caller that has the take-off and the check already."""
    from coldframe.exports.shop.files import write_files
    from coldframe.exports.shop.job import Job

    job = Job(model, pieces, verdict, system)
    return Exported(to, Path(out), write_files(job, to, out), job.standing)
