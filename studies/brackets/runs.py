"""The shell runs of the study: each case as a model, beside its result."""

import csv
import hashlib
import json
from dataclasses import dataclass
from pathlib import Path

from coldframe.files.models.model_file import build_model
from coldframe.files.studies.study_file import read_study
from coldframe.model import LoneJoint
from coldframe.studies.cases import Cases

HERE = Path(__file__).parent
VALIDATION = HERE.parents[1] / "docs/validation-results"
KNM = 1e6
STUDIES = ("converged", "coarsened", "coarse", "usual", "whole")


@dataclass(frozen=True)
class Run:
    study: str
    case: int
    lone: LoneJoint
    peak: float

    @property
    def sense(self) -> str:
        return "opening" if self.lone.actions.moment > 0 else "closing"

    @property
    def family(self) -> str:
        return f"{'paired' if self.lone.geometry.sections[0].back_to_back else 'single'} {self.sense}"

    @property
    def is_opening_apex(self) -> bool:
        """Only these are always run with both legs."""
        return self.sense == "opening" and self.lone.geometry.position == "apex"

    @property
    def set_aside(self) -> bool:
        """One case in five, by its number alone."""
        return hashlib.sha256(f"bending {self.case}".encode()).digest()[0] % 5 == 0


def read_rows(path: Path) -> list[dict[str, str]]:
    if not path.exists():
        return []
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def results(study: str) -> list[dict[str, str]]:
    return read_rows(HERE / f"{study}-results.csv")


def converged(study: str) -> list[Run]:
    cases, runs = Cases(read_study(HERE / f"{study}.toml")), []
    for row in results(study):
        if row["converged"] == "true":
            number = int(row["case"])
            lone, peak = build_model(cases.case(number).document).joint, KNM * float(row["peak_moment [kN*m]"])
            runs.append(Run(study, number, lone, peak))
    return runs


def tests_and_peaks(*parts: str) -> list[tuple[float, float]]:
    """What each specimen that failed in one of those parts carried, and its shell model's stored result."""
    stored = (json.loads(path.read_text(encoding="utf-8")) for path in VALIDATION.glob("*.json"))
    by_name = {own["name"]: own["result"] for own in stored}
    return [
        (float(row["test"]), _failure(by_name[row["run"]]))
        for row in read_rows(HERE / "tests.csv")
        if row["part"] in parts
    ]


def _failure(result: dict) -> float:
    """A joint's peak, in kN·m, or the load at which a frame's first joint fails."""
    return result["first_failure"]["load_factor"] if result["first_failure"] else result["peak_moment"] / KNM
