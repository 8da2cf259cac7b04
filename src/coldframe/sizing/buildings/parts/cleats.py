"""The folded cleats and the bolts of purlins, girts and door framing, which step up one size at a time."""

from itertools import product

from coldframe.checks.findings import Check
from coldframe.files.units import quantity
from coldframe.kinds import LENGTH
from coldframe.sizing.buildings.brief import Brief, Table
from coldframe.sizing.buildings.parts.search import kind_of
from coldframe.sizing.buildings.shortfall import use_of
from coldframe.standards.bolts import bolt

THICKEST_FILLER = 4.0  # mm
COUNTS = 2, 3, 4
OF_PLATE = {"cleat", "cleat_face_bearing", "cleat_tail_bearing", "cleat_foot", "cleat_fin", "cleat_arm", "cleat_tip"}


def first_cleat(brief: Brief) -> Table:
    return {"thickness": brief.shop.text(brief.stock.cleats[0]), "material": brief.stock.bracket.name}


def first_bolts(brief: Brief) -> Table:
    return _bolt_steps(brief)[0]


def thicker(brief: Brief, cleat: Table, usual: tuple[float, ...], use: float) -> Table | None:
    """Its strength is taken to grow as the square of its thickness."""
    now = quantity(cleat["thickness"], LENGTH, "mm")
    wanted = max(now * min(use, 30) ** 0.5, now + 0.01)
    found = next((own for own in usual if own >= wanted), usual[-1])
    return cleat | {"thickness": brief.shop.text(found)} if found > now + 0.01 else None


def more_bolts(brief: Brief, bolts: Table) -> Table | None:
    steps = _bolt_steps(brief)

    def size(own: Table) -> tuple[float, float]:
        fastener = bolt(own["size"], str(own["grade"]))
        return fastener.diameter * own["count"], fastener.fu

    return next((own for own in steps if size(own) > size(steps[0] | bolts)), None)


def mended(brief: Brief, table: Table, check: Check) -> Table | None:
    if kind_of(check).removeprefix("bridging_") in OF_PLATE and "cleat" in table:
        cleat = thicker(brief, table["cleat"], brief.stock.cleats, use_of(check))
        if cleat and not _wider_instead(brief, table, cleat, check):
            return {"cleat": cleat}
    bolts = None if kind_of(check).endswith(("fit", "crippling")) else more_bolts(brief, table.get("bolts", {}))
    return bolts and {"bolts": bolts}


def _wider_instead(brief: Brief, table: Table, cleat: Table, check: Check) -> bool:
    """On a single channel a cleat is a filler in the moment joints, so it stays thin if larger bolts can widen it."""
    too_thick = quantity(cleat["thickness"], LENGTH, "mm") > THICKEST_FILLER
    can_widen = table.get("bolts") == first_bolts(brief) and not any(
        brief.given(f"{own}.bolts") for own in ("purlins", "girts")
    )
    return brief.settings.members == "single" and kind_of(check) == "cleat" and too_thick and can_widen


def _bolt_steps(brief: Brief) -> list[Table]:
    """Of the frames' own grade, so that no size comes in two."""
    steps = sorted(product(brief.stock.bolts[:2], COUNTS), key=lambda own: own[0].diameter * own[1])
    return [{"size": own.size, "grade": own.grade, "count": count} for own, count in steps]
