"""Mojtabaei et al. (2020), Table 4: five pairs of channels at four thicknesses."""

from collections.abc import Iterator
from math import sqrt

from coldframe.buckling.signature import signature
from coldframe.files.models.model_file import build_model
from coldframe.sections.section import Section
from coldframe.validation.documents import edited, nominal, pair, steel
from coldframe.validation.rows import KNM, MM, Figures, Miss, Row, Tolerance, mean
from coldframe.validation.runs import Run, Runs
from coldframe.validation.tolerances import BUCKLING, PRINTED, SHELL_MEMBER, SHELL_MEMBERS_MEAN

THICKNESSES = (1, 2, 4, 6)
TABLE_4 = {  # the centreline depth and flange; X; and at each thickness λ_s, then M_u of the pair in kN·m
    "Ch1": (300, 50, 11.11, (2.047, 1.033, 0.572, 0.436), (15.26, 44.05, 107.15, 168.00)),
    "Ch2": (250, 60, 15.71, (1.724, 0.863, 0.524, 0.405), (12.97, 39.30, 88.59, 135.41)),
    "Ch3": (250, 75, 20.83, (1.752, 0.877, 0.575, 0.446), (13.08, 41.81, 96.13, 147.72)),
    "Ch4": (200, 75, 23.44, (1.521, 0.798, 0.536, 0.418), (10.63, 30.69, 70.77, 108.60)),
    "Ch5": (200, 100, 33.33, (1.844, 0.970, 0.658, 0.514), (10.78, 32.89, 80.86, 123.96)),
}
CENTROID = Figures("Table 4", "Centroid's distance from the web", "example", PRINTED.to(0.01), MM)
# A slenderness is the root of a stress, so it has half of that tolerance.
SLENDERNESS = Figures(
    "Table 4",
    "Slenderness, by finite strips",
    "model",
    Tolerance(BUCKLING.share / 2),
    miss=Miss("Ours are more slender for the deep, thin webs. The cause is not known.", 1.03, 1.05),
)
CAPACITY = Figures(
    "Table 4",
    "Moment capacity, by shell model",
    "model",
    SHELL_MEMBER,
    KNM,
    miss=Miss("Safe. It is one of the thinnest sections. The cause is not known.", 0.91, 0.91),
)
MEAN = Figures("Table 4", "Mean ratio of the capacities", "model", SHELL_MEMBERS_MEAN)


def member(name: str, thickness: int) -> Run:
    """With the paper's bilinear steel, so f_u is assumed and plays no part."""
    depth, flange, *_ = TABLE_4[name]
    tables = {"materials": {"channel": steel(313, 400, 210)}, "sections": {"main": pair(depth, flange, 25, thickness)}}
    changes = {"sections.main.dimensions": "centreline", "member.section": "main", "simulation.steel": "bilinear"}
    return Run(f"Mojtabaei {name}, {thickness} mm", edited(nominal("AISI S100-16", **tables), changes))


def section(name: str, thickness: int) -> Section:
    return build_model(dict(member(name, thickness).inputs)).sections["main"]


def rows() -> Iterator[Row]:
    for name, (_, _, X, slenderness, _) in TABLE_4.items():
        yield CENTROID(name, X, section(name, 1).single.left - 0.5)
        for t, printed in zip(THICKNESSES, slenderness, strict=True):
            curve = signature(section(name, t), moment=1.0)
            lowest = min(mode.stress for mode in (curve.local, curve.distortional) if mode)
            yield SLENDERNESS(f"{name}, {t} mm", printed, sqrt(313 / lowest))


def simulated(runs: Runs) -> Iterator[Row]:
    capacities = [
        CAPACITY(f"{name}, {t} mm", moment, runs.value(member(name, t), "peak_moment"))
        for name, (*_, moments) in TABLE_4.items()
        for t, moment in zip(THICKNESSES, moments, strict=True)
    ]
    yield from capacities
    yield MEAN("All 20", 1, mean(capacities))
