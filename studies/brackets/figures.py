"""The tables of docs/validation/brackets.md, which a refit writes between that page's marks."""

import re
from collections.abc import Callable, Iterable, Sequence

import numpy as np
from runs import HERE, KNM, STUDIES, Run, results

from coldframe.files.models.model_file import build_model
from coldframe.joints.brackets.formulas import FAMILIES
from coldframe.standards.calibrated import CalibratedFactors
from coldframe.validation.documents import case_file
from coldframe.validation.papers import paul_brackets, paul_practical_frames

PAGE = HERE.parents[1] / "docs/validation/brackets.md"


def table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join(
        "| " + " | ".join(f"{c:.2f}" if isinstance(c, float) else str(c) for c in line) + " |" for line in lines
    )


def scatter(groups: dict[str, np.ndarray]) -> str:
    rows = [
        (name, len(own), own.mean(), own.std(ddof=1) / own.mean(), own.min(), own.max(), int((own > 1.1).sum()))
        for name, own in groups.items()
    ]
    return table(("Rule over shell", "Runs", "Mean", "COV", "Lowest", "Highest", "Over 1.10"), rows)


def counts() -> str:
    studies = {name: results(name) for name in STUDIES}
    rows = [(f"`{name}`", len(own), sum(row["converged"] == "true" for row in own)) for name, own in studies.items()]
    return table(("Study", "Cases run", "Reached a peak"), rows)


def shortcuts(groups: dict[str, np.ndarray]) -> str:
    rows = [
        (name, len(own), own.mean(), own.std(ddof=1) / own.mean(), own.min(), own.max()) for name, own in groups.items()
    ]
    return table(("Peak over that of the quicker model", "Joints", "Mean", "COV", "Lowest", "Highest"), rows)


def coefficients(fitted: dict[str, np.ndarray], constants: dict[str, float]) -> str:
    rows = [(f"`{name}`", *(f"{value:g}" for value in own)) for name, own in fitted.items()]
    rows += [(f"`{name}`", *[f"{value:g}"] * len(FAMILIES)) for name, value in constants.items()]
    return table(("Coefficient", *(family.capitalize() for family in FAMILIES)), rows)


def factors(found: dict[str, CalibratedFactors]) -> str:
    rows = [(name, own.phi_asnzs, own.phi_aisi, 1.6 / own.phi_aisi, own.gamma) for name, own in found.items()]
    return table(("Factor on", "AS/NZS, φ", "AISI, φ", "AISI, Ω", "Eurocode, γ"), rows)


def against_papers(rule: Callable[[list[Run]], np.ndarray], phi: float) -> str:
    cases = [
        (f"{place.capitalize()} test {number}", case_file(f"{place}-{number}"), row[-1])
        for place, tests in (("apex", paul_brackets.TABLE_4_1), ("eaves", paul_brackets.TABLE_5_1))
        for number, row in enumerate(tests, 1)
    ]
    cases += [
        (f"Table 6-5, {place} {number}", paul_practical_frames.practical_joint(number, place), own.shell)
        for place, pairs in (("apex", paul_practical_frames.APEX), ("eaves", paul_practical_frames.EAVES))
        for number, own in pairs.items()
    ]
    rows = []
    for name, document, moment in cases:
        run = Run("papers", 0, build_model(document).joint, KNM * moment)
        ours, theirs = rule([run])[0], run.lone.joint.published_resistance(run.lone.geometry, run.sense).value
        rows.append((name, f"{moment:g}", ours / run.peak, phi * ours / run.peak, theirs / run.peak))
    return table(("Case", "It carried, kN·m", "Our rule", "Our highest design value", "The papers' rules"), rows)


def write_page(tables: dict[str, str]) -> None:
    text = PAGE.read_text(encoding="utf-8")
    for name, own in tables.items():
        text = re.sub(rf"(<!-- {name} -->\n).*?(<!-- end -->)", rf"\1\n{own}\n\n\2", text, count=1, flags=re.DOTALL)
    PAGE.write_text(text, encoding="utf-8")
