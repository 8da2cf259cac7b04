"""From a result to its report.

To give a kind of result a report, name its class and a module in `_builder`. The module has
`document(result, system) -> Document`, which makes the first page and is quick, and may have
`body(result, system) -> Iterable[Block]`, which makes the rest and is called only for a file. A report with a short
and a full version has `chapters(result, workings)` in its place.
"""

from dataclasses import replace
from types import ModuleType

from coldframe.errors import InputError
from coldframe.model import Model
from coldframe.report.document import html
from coldframe.report.document.blocks import Document, Heading
from coldframe.report.document.logo import logo_png
from coldframe.report.document.working import Workings
from coldframe.report.verdicts.verdict_parts import with_findings
from coldframe.results import Result


def rendered(document: Document, system: str, as_pdf: bool) -> bytes:
    if not as_pdf:
        return html.page(document).encode()
    from coldframe.report.document.pdf import pdf  # loading Typst is wasted on HTML

    return pdf(document, system)


def whole_document(result: Result, system: str, full: bool = False) -> Document:
    if (builder := _builder(type(result))) is None:
        raise InputError(f"a {type(result).__name__} has no report; `to_dict` gives its figures")
    document: Document = builder.document(result, system)
    model = getattr(result, "model", None)
    standard, logo = (model.standard.name, logo_png(model)) if isinstance(model, Model) else ("", None)
    if hasattr(builder, "chapters"):
        body = tuple(builder.chapters(result, Workings(system, standard, full)))
        return replace(document, front=with_findings(document.front, body), body=body, logo=logo, short=not full)
    return replace(
        document, body=tuple(builder.body(result, system)) if hasattr(builder, "body") else document.body, logo=logo
    )


def first_page(result: Result, system: str) -> str | None:
    """As a fragment of HTML. None if the result has no report."""
    if (builder := _builder(type(result))) is None:
        return None
    document = builder.document(result, system)
    return html.fragment([Heading(document.title or document.subject, 3), *document.front])


def _builder(kind: type) -> ModuleType | None:
    """Chosen by the name of the result's class, so that no kind of result is loaded for another's report."""
    match kind.__name__:
        case "FrameVerdict":
            from coldframe.report.frames import frame_report

            return frame_report
        case "BuildingVerdict":
            from coldframe.report.buildings import building_report

            return building_report
        case "Design" | "BuildingDesign":
            from coldframe.report import design_report

            return design_report
        case "SiteLoads":
            from coldframe.report.loads import loads_report

            return loads_report
        case "JointVerdict":
            from coldframe.report.joints import joint_report

            return joint_report
        case "MemberVerdict":
            from coldframe.report.members import member_report

            return member_report
        case "PurlinVerdict":
            from coldframe.report.purlins import purlin_report

            return purlin_report
        case "SectionsResult":
            from coldframe.report.sections import section_report

            return section_report
        case "Hysteresis":
            from coldframe.report.hysteresis import hysteresis_report

            return hysteresis_report
        case "Calibration":
            from coldframe.report.studies import calibration_report

            return calibration_report
        case "LapTestResult":
            from coldframe.report.simulations import lap_test_report

            return lap_test_report
        case "VirtualTest":
            from coldframe.report.simulations import simulation_report

            return simulation_report
    return next(filter(None, map(_builder, kind.__bases__)), None)
