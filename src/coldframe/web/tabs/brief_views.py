"""The tabs of a building that still leaves out sizes."""

from collections.abc import Iterator

from coldframe.checks.buildings.site_loads import SiteLoads
from coldframe.report.document import small_print
from coldframe.report.document.blocks import Banner, Facts, Figure, Heading, Paragraph, listed
from coldframe.report.document.working import KEY, Workings
from coldframe.report.loads import load_tables, loads_report, steps
from coldframe.report.loads.zone_drawings import perspective
from coldframe.web.tabs import load_views
from coldframe.web.tabs.parts import Part, Tabs, View, html

FEW = 4  # sizes that are left out, which are then named


def banner(result: SiteLoads) -> Banner:
    if reasons := small_print.sentences(result.doubts, result.model.units):
        return Banner("unverified", (f"The loads could not be verified: {reasons[0].rstrip('.')}.",))
    codes = " and ".join(load_tables.codes(result.building))
    made = f"The loads are by {codes}." if result.building.wind else "The brief gives no wind."
    left_out = result.building.left_out
    few = ", ".join(key.replace(".", " › ").replace("_", " ") for key in left_out) if len(left_out) <= FEW else ""
    chooses = f"Design chooses what is left out: {few}." if few else "Design chooses the sizes that are left out."
    return Banner("plain", (f"{made} Nothing is checked yet.", chooses), "Brief")


def tabs(result: SiteLoads, view: View) -> Tabs:
    return {
        "Summary": lambda: _brief(result),
        "Loads": lambda: load_views.of_building(result.model, result.building, view),
        "Wind and snow": lambda: derivation(result),
    }


def _brief(result: SiteLoads) -> Iterator[Part]:
    building, system = result.building, result.model.units
    yield html([Figure(perspective(building, system, 560, 240)), Facts(tuple(load_tables.facts(building, system)))])
    yield html(listed("Assumed", small_print.statements(result.assumptions, system)))


def derivation(result: SiteLoads) -> Iterator[Part]:
    building, system = result.building, result.model.units
    workings = Workings(system, result.model.standard.name)
    yield html([Paragraph(KEY, quiet=True), *loads_report.overrides(building)])
    for heading, calculations in steps.derivation(building, every_zone=False).items():
        yield html([Heading(heading, 2), workings.of(*calculations)])
    if result.local:
        table = load_tables.local_table(result.local, system)
        yield html([Heading("Local pressures", 2), Paragraph(loads_report.LOCAL, quiet=True), table])
