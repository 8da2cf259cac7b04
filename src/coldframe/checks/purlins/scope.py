"""What the check of a line takes for granted, and what it leaves out."""

from collections.abc import Iterator

from coldframe.checks.purlins.connections import LOAD_LENGTH
from coldframe.checks.purlins.deflection import limit
from coldframe.purlins.line import PurlinLine
from coldframe.standards.protocol import Standard


def restraint_assumptions(line: PurlinLine, standard: Standard) -> Iterator[str]:
    sheeting = line.sheeting
    if sheeting.rotational_stiffness is not None:
        yield "The sheeting holds the top flange sideways, and resists its rotation with the user's own stiffness."
    elif sheeting.fixing == "screwed":
        yield (
            f"Steel sheeting {sheeting.thickness:g} mm thick is screwed to the middle of the top flange every "
            f"{sheeting.screw_spacing:g} mm, in troughs {sheeting.trough:g} mm wide, and holds that flange sideways. "
            "Confirm this, since crest fixings and thick insulation are softer. For those, give a tested "
            "rotational_stiffness."
        )
        yield (
            "The free flange is checked by buckling analysis, with the rotational spring of EN 1993-1-3, 10.1.5.2. "
            + _own_clause(standard)
        )
    if line.laps:
        yield "Over a lap the two purlins act as one, with their stiffnesses added and no slip in the bolts."


def assumptions(line: PurlinLine, standard: Standard, *, concentrated: bool = False) -> Iterator[str]:
    """`concentrated` says whether any load is."""
    yield from restraint_assumptions(line, standard)
    divisor, source = limit(line)
    held = "The supports and the bridging hold" if any(line.bridging) else "The supports hold"
    yield f"{held} the section against twist."
    bolts = f"{line.bolts} bolts ({line.bolt.size}, grade {line.bolt.grade})"
    where = "through the web to a cleat" if line.bearing is None else "through the free flange"
    yield f"Each support has {bolts} {where}" + (
        ", and each end of a lap has as many through the webs." if line.laps else "."
    )
    if concentrated:
        yield f"A concentrated load presses on {LOAD_LENGTH:g} mm of one purlin, and its neighbours take none."
    yield f"Deflection is limited to span/{divisor:.5g} ({source}), under the whole of each service combination."


def not_checked(line: PurlinLine) -> Iterator[str]:
    yield "The sheeting and its screws, which must also carry the load in their own plane to an anchorage."
    parts = "The cleats" if line.bearing is None else "The supports, and what keeps the purlins from rolling on them"
    yield parts + ("; the bridging and its anchorage" if any(line.bridging) else "") + "; and the bolts' spacing."
    if line.use == "wall":
        yield "Sideways bending of the girts under their own weight and that of the sheeting."
    if any(line.overhangs):
        yield "The deflection of the overhangs."
    yield "Axial force, holes in the spans, erection before the sheeting is fixed, ponding, fatigue and fire."


def _own_clause(standard: Standard) -> str:
    if standard.name.startswith("AISI"):
        return "The factor R of I6.2.1 caps it in spans with no bridging, within that clause's proportions."
    clause = "3.3.3.4" if standard.name.startswith("AS") else "10.1.4"
    return f"That analysis is used in place of {standard.name}, {clause}, whose text could not be confirmed."
