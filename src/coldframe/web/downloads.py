"""The files that the page hands over, made by the command that makes them on a disk."""

import zipfile
from collections.abc import Mapping
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from coldframe.checks.verdicts import Verdict
from coldframe.commands.export import export, written_for_the_shop
from coldframe.model import Model
from coldframe.report.frames.schedule import taken_off


@dataclass(frozen=True)
class Download:
    content: bytes
    caution: str = ""  # which the page shows


def for_the_shop(model: Model, checked: Verdict | None, to: str, beside: Mapping[str, bytes]) -> Download:
    """One file; or for "zip" all of them, with the files that are to stand `beside` them.

    A building that has been `checked` is not checked again, and shares its take-off with its report.
    """
    with TemporaryDirectory(prefix="coldframe-") as scratch:
        to, out = ("shop", Path(scratch)) if (zipped := to == "zip") else (to, Path(scratch, f"shop.{to}"))
        if checked and (pieces := taken_off(model, model.units)):
            done = written_for_the_shop(model, pieces, checked, to, out, model.units)
        else:
            done = export(model, to, out)
        files = {path.name: path.read_bytes() for path in sorted(Path(scratch).iterdir())}
    reasons = [note for note in done.notes if note.startswith("DO NOT")][:1] or done.notes[-1:]
    caution = "" if done.status == "pass" else " ".join(["This is marked as not for construction.", *reasons])
    return Download(_zipped({**beside, **files}) if zipped else files[done.path.name], caution)


def _zipped(files: Mapping[str, bytes]) -> bytes:
    with zipfile.ZipFile(content := BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, own in files.items():
            archive.writestr(name, own)
    return content.getvalue()
