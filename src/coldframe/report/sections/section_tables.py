"""A section's properties, buckling modes and strengths as tables."""

from collections.abc import Iterable
from math import degrees

from coldframe.checks.section_summary import SectionSummary
from coldframe.kinds import AREA, FORCE, INERTIA, LENGTH, MODULUS, MOMENT, STRESS, WARPING
from coldframe.report.document.quantities import figures, number, show, unit
from coldframe.report.document.table import Table
from coldframe.report.verdicts.summary import words
from coldframe.sections.section import Section
from coldframe.sections.trade_names import dimensions_text, paired_name
from coldframe.standards.protocol import Standard


def section_list(sections: Iterable[Section], standard: Standard, system: str) -> Table:
    """A row for each."""
    kinds = {"Area": AREA, "Ixx": INERTIA, "Iyy": INERTIA, "Zx": MODULUS}
    kinds |= {"Axial": FORCE, "Bending": MOMENT, "Shear": FORCE}
    scaled = {INERTIA: ("10⁶ mm⁴", 1e6), MODULUS: ("10³ mm³", 1e3)} if system == "si" else {}
    units = {
        "Sx" if (name, system) == ("Zx", "us") else name: scaled.get(own, unit(own, system))
        for name, own in kinds.items()
    }
    length, size = unit(LENGTH, system)
    rows: list[tuple[str, ...]] = []
    for section in sections:
        own, strength = section.properties, standard.strength(section)
        values = (
            own.area,
            own.ixx,
            own.iyy,
            own.elastic_x,
            strength.compression.value,
            strength.bending.value,
            strength.shear.value,
        )
        made = dimensions_text(section, system), figures(section.inside_radius / size, 3), section.material.name
        numbers = (number(value / each) for value, (_, each) in zip(values, units.values(), strict=True))
        rows.append((paired_name(section, system), *made, *numbers))
    headings = (f"{name}\n({text})" for name, (text, _) in units.items())
    return Table(("Section", f"Dimensions\n({length})", f"r\n({length})", "Steel", *headings), rows)


def property_table(summary: SectionSummary, system: str) -> Table:
    own, given = summary.section.properties, dict(summary.section.given)

    def marked(name: str, key: str) -> str:
        return f"{name} (the user's own)" if key in given else name

    entries = [
        (marked("Area", "area"), own.area, AREA),
        (marked("Ixx", "ixx"), own.ixx, INERTIA),
        (marked("Iyy", "iyy"), own.iyy, INERTIA),
        *([("Ixy", own.ixy, INERTIA), ("I11", own.i11, INERTIA), ("I22", own.i22, INERTIA)] if own.ixy else []),
        (marked("Torsion constant J", "j"), own.j, INERTIA),
        (marked("Warping constant Cw", "cw"), own.cw, WARPING),
        ("Shear centre from centroid, x", round(own.shear_offset[0], 6), LENGTH),
        ("Shear centre from centroid, y", round(own.shear_offset[1], 6), LENGTH),
        ("Elastic modulus about x", own.elastic_x, MODULUS),
        ("Elastic modulus about y", own.elastic_y, MODULUS),
        ("Plastic modulus about x", own.plastic_x, MODULUS),
        ("Plastic modulus about y", own.plastic_y, MODULUS),
    ]
    rows: list[tuple[str, ...]] = [(name, show(value, kind, system, 4)) for name, value, kind in entries]
    if own.ixy:
        rows.insert(6, ("Major axis from x", f"{degrees(own.principal_angle):.1f}°"))
    return Table(("Property", "Value"), rows)


def buckling_table(summary: SectionSummary, system: str) -> Table:
    rows: list[tuple[str, ...]] = [
        (
            f"{name.capitalize()}, {action}",
            show(mode.stress, STRESS, system),
            show(mode.half_wavelength, LENGTH, system),
            mode.found,
        )
        if mode
        else (f"{name.capitalize()}, {action}", "–", "–", "no such mode")
        for action, curve in summary.buckling.items()
        for name, mode in (("local", curve.local), ("distortional", curve.distortional))
    ]
    heads = ("Buckling", "Stress", "Half-wavelength", "Found at")
    if not (fitted := summary.fitted):
        return Table(heads, rows)
    fits = [fitted.get((action, name)) for action in summary.buckling for name in ("local", "distortional")]
    cells = [
        show(fit.value, STRESS, system) + ("" if fit.verified else ", out of range") if fit else "–" for fit in fits
    ]
    return Table((*heads, "Shahmohammadi's fit"), [(*row, cell) for row, cell in zip(rows, cells, strict=True)])


def strength_table(summary: SectionSummary, system: str) -> Table:
    rows: list[tuple[str, ...]] = [
        (
            words(name).capitalize(),
            *(show(own.value, own.rule.kind, system) for own in (getattr(summary.strength, name), design)),
        )
        for name, design in summary.calculations.items()
        if name != "reversed_bending" or design.value != summary.design_strength.bending.value
    ]
    allowable = summary.design_strength.bending.rule.title.endswith("allowable value")
    return Table(("Strength, fully braced", "Nominal", "Allowable" if allowable else "Design"), rows)
