"""Fit the rule for brackets to the runs beside this file, find its factors, and write them where coldframe reads them.

python studies/brackets/refit.py [--write]
"""

import csv
import json
import sys
import tempfile
from dataclasses import dataclass, replace
from importlib.resources import files
from pathlib import Path

import figures
import numpy as np
from runs import HERE, STUDIES, Run, converged, results, tests_and_peaks
from scipy.optimize import least_squares

import coldframe
from coldframe.formula import compiled, variables
from coldframe.joints.brackets import strength
from coldframe.joints.brackets.formulas import EQUATIONS, FAMILIES
from coldframe.standards.calibrated import CalibratedFactors
from coldframe.standards.registry import ASNZS, standard
from coldframe.studies.reliability import model_error
from coldframe.studies.rule_factors import proportional_factors
from coldframe.validation.runs import code_digest

Columns = dict[str, np.ndarray]
CONVERGENCE = HERE.parents[1] / "benchmarks/results/shell_convergence.json"
SCATTER = 0.15  # expected of ln(rule / shell); it weighs the runs against the first guesses
ON_UNSAFE = 2.0  # an error on the unsafe side counts as this much larger
FOLDS = 5
# These are chosen and not fitted. Half of a compression adds to the force in the compressed edge.
ON_AXIAL_FORCE = {"k_c": 0.5, "k_t": 0.25}
# The rule is scaled down until all but this share of the runs are within HIGHEST, and its mean is at most MEAN.
HIGHEST, BEYOND, MEAN = 1.10, 0.02, 0.95


@dataclass(frozen=True)
class Guess:
    """A coefficient's value by mechanics, and how far off that may be. Those named C are fitted as logarithms."""

    value: float
    doubt: float
    by_sense: float = 0.0  # how far opening and closing may differ in it
    by_members: float = 0.0  # and single and paired members
    least: float = 0.0
    most: float = np.inf

    @property
    def doubts(self) -> np.ndarray:
        """(families, unknowns): what one unit of each of its unknowns adds."""
        both = min(self.by_sense, self.by_members)
        rows = [
            (self.doubt, self.by_sense * closing, self.by_members * paired, 2 * both * closing * paired)
            for paired in (-0.5, 0.5)
            for closing in (-0.5, 0.5)
        ]
        return np.array(rows)[:, np.any(rows, axis=0)]


# The bounds keep every resistance rising with the steel, and falling as the restraints move away.
GUESSES = {
    "o_p": Guess(0.5, 0.3, 0.7, most=1.0),
    "C_y": Guess(0.6, 0.8, 0.8, 0.5),
    "y_c": Guess(1.5, 0.5, 0.5),
    "y_s": Guess(0.3, 0.25),
    "y_r": Guess(0.0, 0.4, 0.4, least=-np.inf),
    "C_l": Guess(1.0, 2.5, 1.5, 1.5),
    "l_c": Guess(1.0, 0.5),
    "l_l": Guess(0.6, 0.4),
    "l_h": Guess(1.0, 0.5, 0.5),
    "l_t": Guess(2.5, 0.5, by_members=0.4),
    "l_m": Guess(0.5, 0.4),
    "c_1": Guess(1.25, 0.0),
    "c_2": Guess(0.6, 0.2, most=1.0),
    "C_d": Guess(5.0, 3.0, 2.0, 1.5),
    "s_s": Guess(1.5, 0.5),
    "s_r": Guess(0.7, 0.4, 0.5, 0.5, least=-np.inf),
    "s_f": Guess(0.5, 0.3),
    "s_t": Guess(1.0, 0.4, by_members=0.4),
    "s_m": Guess(0.5, 0.4),
    "c_3": Guess(2.0, 0.0),
    "c_4": Guess(0.8, 0.2, most=1.0),
    "C_w": Guess(0.1, 2.0, 1.0, 0.5),
    "w_h": Guess(1.0, 0.3, 0.3, most=3.0),
    "w_b": Guess(0.3, 0.3),
    "C_o": Guess(1.0, 0.6, 0.6, 0.5),
    "o_l": Guess(0.2, 0.3, least=-np.inf, most=1.0),
    "o_t": Guess(0.2, 0.2),
    "o_c": Guess(0.2, 0.2, 0.4),
    "c_5": Guess(2.5, 0.6, least=1.0),
}
DOUBTS = {name: guess.doubts for name, guess in GUESSES.items()}


def coefficients(unknowns: np.ndarray) -> Columns:
    """By family. Each unknown is a departure from a guess, in units of its doubt."""
    first, found = 0, {}
    for name, guess in GUESSES.items():
        change = DOUBTS[name] @ unknowns[first : (first := first + DOUBTS[name].shape[1])]
        value = guess.value * np.exp(change) if name.startswith("C") else guess.value + change
        found[name] = np.clip(value, guess.least, guess.most)
    return found


def columns(runs: list[Run]) -> Columns:
    rows = [
        strength.inputs(run.lone.joint.sizes(run.lone.geometry), run.lone.geometry, 0)
        | {"family": FAMILIES.index(run.family), "peak": run.peak, "coarse": run.study != "converged"}
        | {"usual": run.study == "usual"}
        for run in runs
    ]
    return {name: np.array([row[name] for row in rows]) for name in rows[0]}


def only(data: Columns, rows: np.ndarray) -> Columns:
    return {name: values[rows] for name, values in data.items()}


def predict(fitted: Columns, data: Columns, k_n: float = 1.0) -> np.ndarray:
    known = data | {name: values[data["family"]] for name, values in fitted.items()} | {"k_n": k_n}
    for symbol, equation in EQUATIONS.items():
        known[symbol] = compiled(equation)(*(known[name] for name in variables(equation)))
    return known["M_n"]


def fit(data: Columns, start: np.ndarray | None = None) -> np.ndarray:
    """Least squares of ln(rule / shell), held toward the guesses, since the runs are few for so many coefficients."""

    def misfit(unknowns: np.ndarray) -> np.ndarray:
        errors = np.log(predict(coefficients(unknowns), data) / data["peak"]) / SCATTER
        return np.concatenate([np.where(errors > 0, ON_UNSAFE * errors, errors), unknowns])

    count = sum(own.shape[1] for own in DOUBTS.values())
    return least_squares(misfit, np.zeros(count) if start is None else start, ftol=1e-5).x


def cross_validated(data: Columns, unknowns: np.ndarray) -> np.ndarray:
    """Each run's prediction by a fit that left it out."""
    fold, predicted = np.arange(len(data["peak"])) % FOLDS, np.zeros(len(data["peak"]))
    for left_out in (fold == number for number in range(FOLDS)):
        predicted[left_out] = predict(coefficients(fit(only(data, ~left_out), unknowns)), only(data, left_out))
    return predicted


def calibrated(peaks: np.ndarray, rule: np.ndarray) -> CalibratedFactors:
    """By `coldframe.calibrate`, with the scatter of the shell model against the tests of brackets as well."""
    tests = tests_and_peaks("bracket")
    with tempfile.TemporaryDirectory() as folder:
        write(Path(folder, "runs.csv"), [("shell", "rule"), *zip(peaks.tolist(), rule.tolist(), strict=True)])
        write(Path(folder, "tests.csv"), [("test", "model"), *tests])
        found = coldframe.calibrate(Path(folder, "runs.csv"), "shell", "1 * rule", tests=Path(folder, "tests.csv"))
    return CalibratedFactors.of(found.rule.factors)


def write(path: Path, rows: list) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)


def on_simulated_joints() -> CalibratedFactors:
    """From the shell model against every test of a joint, and its default mesh against a finer one."""
    tests = tests_and_peaks("bracket", "member")
    by_case = json.loads(CONVERGENCE.read_text(encoding="utf-8"))
    joints = [own for name, own in by_case.items() if not name.startswith(("beam", "column", "frame", "box"))]
    meshes = [(min(own.values(), key=lambda row: row["size"])["peak"], own["1"]["peak"]) for own in joints]
    return CalibratedFactors.of(proportional_factors([model_error(*np.transpose(own)) for own in (tests, meshes)]))


def converged_over_coarse() -> np.ndarray:
    """The peaks of the same joints on the two meshes."""
    coarse = {run.case: run.peak for run in converged("coarsened")}
    return np.array([run.peak / coarse[run.case] for run in converged("converged") if run.case in coarse])


def whole_over_one_leg(twins: list[tuple[Run, Run]]) -> np.ndarray:
    """In pure bending."""
    pure = [(whole, leg) for whole, leg in twins if not (whole.lone.actions.axial or whole.lone.actions.shear)]
    return np.array([whole.peak / leg.peak for whole, leg in pure if not leg.is_opening_apex])


def under_all_actions(whole: Run, leg: Run) -> float:
    """What the rule allows with this run's axial force and shear, were it exact in bending, over the peak."""
    joint, geometry = whole.lone.joint, whole.lone.geometry
    ends = joint.plate_actions(geometry, whole.lone.actions)
    check = joint.plate_checks(geometry, standard(ASNZS, nominal=True), ends)["bracket"]
    in_bending = joint.resistance(geometry, whole.sense).value
    return float(abs(whole.lone.actions.moment) / check.utilisation / in_bending * leg.peak / whole.peak)


def main() -> None:
    coarse = {run.case: run for run in converged("coarse")}
    twins = [(run, coarse[run.case]) for run in converged("whole") if run.case in coarse]
    meshes = converged_over_coarse()
    corrected = [replace(run, peak=meshes.mean() * run.peak) for run in (*coarse.values(), *converged("usual"))]
    runs = [*converged("converged"), *corrected]
    training, aside = (columns([run for run in runs if run.set_aside == own]) for own in (False, True))

    unknowns = fit(training)
    fitted = {name: np.array([float(f"{v:.3g}") for v in own]) for name, own in coefficients(unknowns).items()}
    peaks, unseen = training["peak"], cross_validated(training, unknowns)
    k_n = min(HIGHEST / np.quantile(unseen / peaks, 1 - BEYOND), MEAN / np.mean(unseen / peaks))
    constants = {"k_n": np.floor(100 * k_n) / 100, **ON_AXIAL_FORCE}
    # The factors also count the scatter between the meshes: each coarse peak takes one of their ratios in turn.
    as_if_converged = peaks * np.where(training["coarse"], np.resize(meshes / meshes.mean(), len(peaks)), 1.0)
    factors, simulated = calibrated(as_if_converged, constants["k_n"] * unseen), on_simulated_joints()

    ratios = predict(fitted, aside, constants["k_n"]) / aside["peak"]
    groups = {"Set aside": ratios}
    groups["Set aside, usual joints only"] = ratios[aside["usual"]]
    groups |= {f"Set aside, {family}": ratios[aside["family"] == index] for index, family in enumerate(FAMILIES)}
    groups["Fitted, each by a fit that left it out"] = of_fitted = constants["k_n"] * unseen / peaks
    groups["All on the default mesh, each by a fit that left it out"] = np.concatenate(
        [of_fitted[~training["coarse"]], ratios[~aside["coarse"]]]
    )
    loaded = [twin for twin in twins if twin[0].lone.actions.axial or twin[0].lone.actions.shear]
    of_terms, legs = np.array([under_all_actions(*twin) for twin in loaded]), columns([leg for _, leg in loaded])
    of_rule = of_terms * predict(fitted, legs, constants["k_n"]) / (meshes.mean() * legs["peak"])
    tables = {
        "counts": figures.counts(),
        "shortcuts": figures.shortcuts({"The default mesh": meshes, "Both legs": whole_over_one_leg(twins)}),
        "scatter": figures.scatter(groups),
        "actions": figures.scatter({"The terms alone": of_terms, "The whole rule": of_rule}),
        "papers": figures.against_papers(lambda own: predict(fitted, columns(own), constants["k_n"]), factors.phi_aisi),
        "factors": figures.factors({"The rule": factors, "A simulated joint": simulated}),
        "coefficients": figures.coefficients(fitted, constants),
    }
    print(*tables.values(), sep="\n\n")
    if stale := sum(row["code"] != code_digest() for study in STUDIES for row in results(study)):
        print(f"{stale} runs are of an earlier shell model; run.py repeats them.")
    if "--write" in sys.argv:
        evidence = {"runs_fitted": len(peaks), "runs_set_aside": len(ratios), "mean": ratios.mean()}
        evidence |= {"cov": ratios.std(ddof=1) / ratios.mean(), "highest": ratios.max()}
        rows = [(name, *(f"{v:g}" for v in (own if np.ptp(own) else own[:1]))) for name, own in fitted.items()]
        rows += [(name, f"{value:.4g}") for name, value in (constants | evidence | vars(factors)).items()]
        rows += [(f"simulated_{name}", f"{value:.2f}") for name, value in vars(simulated).items()]
        write(Path(str(files("coldframe.joints.brackets") / "fitted.csv")), [("name", *FAMILIES), *rows])
        figures.write_page(tables)


if __name__ == "__main__":
    main()
