"""Run the cases of one study that have no result from today's shell model. Ctrl-C keeps what has arrived.

python studies/brackets/run.py converged|coarsened|coarse|usual|whole [--workers N] [--cases N]
"""

import argparse
import csv
import tempfile
from pathlib import Path

from runs import HERE, STUDIES, read_rows, results

import coldframe
from coldframe.validation.runs import code_digest

COLUMNS = ("case", "converged", "peak_moment [kN*m]", "plates_buckling_moment [kN*m]", "failure_kind", "elements")


def first_gap(study: str, most: int) -> tuple[int, int] | None:
    """The first and last of the first unbroken stretch of cases that are still to run."""
    done = {int(row["case"]) for row in results(study) if row["code"] == code_digest()}
    missing = [n for n in range(1, len(read_rows(HERE / f"{study}-cases.csv")) + 1) if n not in done][:most]
    unbroken = [number for index, number in enumerate(missing) if number == missing[0] + index]
    return (unbroken[0], unbroken[-1]) if unbroken else None


def add(study: str, table: Path) -> int:
    new = [{key.replace("·", "*"): cell for key, cell in row.items()} for row in read_rows(table)]
    new = [row | {"code": code_digest()} for row in new if row["status"] != "not run"]
    by_case = {int(row["case"]): row for row in (*results(study), *new)}
    draft = HERE / f"{study}-results.new"
    with draft.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, (*COLUMNS, "code"), extrasaction="ignore", lineterminator="\n")
        writer.writeheader()
        writer.writerows(row for _, row in sorted(by_case.items()))
    draft.replace(HERE / f"{study}-results.csv")
    return len(new)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", choices=STUDIES)
    parser.add_argument("--workers", type=int)
    parser.add_argument("--cases", type=int, default=10_000, help="the most to run")
    asked = parser.parse_args()
    left = asked.cases
    while gap := first_gap(asked.study, min(left, 24)):
        with tempfile.TemporaryDirectory() as folder:
            coldframe.study(HERE / f"{asked.study}.toml", folder, workers=asked.workers, only=gap)
            count = add(asked.study, Path(folder, "results.csv"))
        print(f"{count} cases from number {gap[0]}", flush=True)
        left = left - count if count == gap[1] - gap[0] + 1 else 0


if __name__ == "__main__":
    main()
