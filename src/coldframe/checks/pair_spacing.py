"""The spacing of the fasteners that join a back-to-back member along its length."""

from coldframe.calculation import USER, Comparison, given
from coldframe.checks.findings import Check, collect, finding
from coldframe.kinds import LENGTH
from coldframe.sections.section import Section
from coldframe.standards.protocol import Standard

PAIRS_NOT_CHECKED = (
    "The fasteners that join back-to-back channels along their length: their strength, and their spacing where none "
    "is specified. In a column or rafter that may be a sixth of its length at most."
)


def pair_spacing(place: str, section: Section, length: float, standard: Standard, *, bent: bool = True) -> list[Check]:
    """Of a member that is `bent`, or else of a strut. There is none without a `fastener_spacing`."""
    if section.fastener_spacing is None:
        return []
    spacing = given("s", "Spacing of the pair's fasteners", section.fastener_spacing, LENGTH, USER)
    greatest = standard.greatest_fastener_spacing(section, length, bent)
    comparison = Comparison("Spacing of the pair's fasteners", spacing, greatest, greatest.rule.source)
    return collect([finding(place, "fastener_spacing", comparison)], [None])
