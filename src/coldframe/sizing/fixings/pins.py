"""The cheapest usual cleat for some pins that share one."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice, takewhile
from statistics import fmean

from coldframe.calculation import Values
from coldframe.errors import InputError
from coldframe.joints.bolted_web import Plates
from coldframe.joints.bolts.bolt_group import BoltGroup, grid
from coldframe.joints.joint import GAP
from coldframe.joints.pins.bolted_end import end_distance
from coldframe.joints.pins.cleat import SUPPORT, Meeting, PinCleat
from coldframe.sizing.fixings.bolt_groups import pinned_groups
from coldframe.sizing.fixings.cheapest import Steps, cheapest, first_failure
from coldframe.sizing.fixings.stock import RATES, Chosen, Quantities, Stock, of_bolts, usual_stock
from coldframe.standards.protocol import Standard

MOST_GROUPS = 4  # in each web, that are tried with each thickness of plate


@dataclass(frozen=True)
class LoadedPin:
    """With the carried member's ultimate tension and shear."""

    meeting: Meeting
    axial: Values
    shear: Values


def pin_quantities(cleat: PinCleat, meeting: Meeting) -> Quantities:
    sections = meeting.carried, meeting.supporting
    bolts = (
        of_bolts(own.bolt, own.count * (2 if on.closed else 1)) for own, on in zip(cleat.groups, sections, strict=False)
    )
    return sum(bolts, Quantities(plates=cleat.mass(meeting)))


def choose_pin(
    pins: Sequence[LoadedPin],
    standard: Standard,
    stock: Stock | None = None,
    rates: Quantities = RATES,
    plated: bool = False,
) -> Chosen[PinCleat] | None:
    """None if no usual cleat passes at all of them. The quantities are those of the first.

    Two single members may be bolted back to back, unless the pin must be `plated`.
    """
    stock, meeting = stock or usual_stock(standard), pins[0].meeting
    sections = [section for pin in pins for section in (pin.meeting.carried, pin.meeting.supporting)]
    count, single = 1 + any(own.closed for own in sections), all(own.count == 1 and not own.closed for own in sections)
    carried, supporting = (
        sorted(
            pinned_groups(min(own, key=lambda section: section.depth), stock),
            key=lambda group: (of_bolts(group.bolt, group.count).cost(rates), group.length),
        )
        for own in (sections[::2], sections[1::2])
    )

    if not (carried and supporting):
        return None
    if meeting.ends:
        carried, supporting = _clear_of_eaves(carried, supporting, pins, stock)
    lapped, carried = carried, _that_hold(carried, lambda own: (own, supporting[-1]), pins, standard, stock, count)
    if carried and not meeting.stop_short:
        supporting = _that_hold(supporting, lambda own: (carried[0], own), pins, standard, stock, count, SUPPORT)

    def build(steps: Steps) -> Chosen[PinCleat]:
        if steps["lapped"]:
            cleat = PinCleat(plates=None, bolts=lapped[steps["bolts"]])
        else:
            others = None if meeting.stop_short else supporting[steps["support_bolts"]]
            plates = Plates(stock.plates[steps["plate"]], stock.plate, count)
            cleat = PinCleat(plates=plates, bolts=carried[steps["bolts"]], support_bolts=others)
        return Chosen(cleat, pin_quantities(cleat, meeting))

    def remedies(cleat: PinCleat) -> Iterable[str] | None:
        if not (failed := next(filter(None, (_failure(cleat, pin, standard) for pin in pins)), "")):
            return None
        if cleat.plates is None:
            return ("bolts",)
        groups = ("bolts",) if cleat.support_bolts is None else ("bolts", "support_bolts")
        if failed.startswith(("cleat", "fit")):
            return *groups, *["plate"] * (failed != "fit")
        group = groups[-1] if failed.startswith(SUPPORT) else "bolts"
        return group, *["plate"] * failed.removeprefix(SUPPORT).startswith("plate")

    ways = (0, 1) if single and not (meeting.stop_short or plated) else (0,)
    return cheapest(
        ({"lapped": way, "bolts": 0, "support_bolts": 0, "plate": 0} for way in ways), build, remedies, rates
    )


def stiffer_pin(
    cleat: PinCleat, pins: Sequence[LoadedPin], brace_length: float, standard: Standard, stock: Stock
) -> PinCleat | None:
    """Out of the frame's plane: with the next plate, and bolts that reach half a depth farther, if there is room."""
    thicker = (own for own in stock.plates if cleat.plates and own > cleat.plates.thickness)
    if cleat.plates is None or (thickness := next(thicker, None)) is None:
        return None
    bolts, depth = cleat.bolts, min(own.meeting.carried.depth for own in pins)
    room = (brace_length - GAP) / 2 - fmean(cleat.cut(own.meeting) for own in pins) - 2 * end_distance(bolts)
    length = max(min(stock.up(bolts.length + depth / 2), stock.down(room)), bolts.length)
    points = grid(bolts.rows, max(bolts.columns, 2), length, bolts.depth)
    stiffer = replace(cleat, plates=replace(cleat.plates, thickness=thickness), bolts=replace(bolts, positions=points))
    return None if any(_failure(stiffer, pin, standard) for pin in pins) else stiffer


def _clear_of_eaves(
    carried: list[BoltGroup], supporting: list[BoltGroup], pins: Sequence[LoadedPin], stock: Stock
) -> tuple[list[BoltGroup], list[BoltGroup]]:
    """The groups in each web that keep the bolts and the plate clear of the members of an eaves."""

    def fits(in_carried: BoltGroup, in_support: BoltGroup) -> bool:
        cleat = PinCleat(plates=Plates(1.0, stock.plate, 1), bolts=in_carried, support_bolts=in_support)
        return not any(cleat.clashes(pin.meeting) for pin in pins)

    shallowest = min(_shallower(carried[:1], stock), key=lambda own: own.depth)
    supporting = [own for own in _shallower(supporting, stock) if fits(shallowest, own)] or supporting
    deepest = (next((own for own in _shallower([group], stock) if fits(own, supporting[0])), None) for group in carried)
    return list(filter(None, deepest)) or carried, supporting


def _shallower(groups: Sequence[BoltGroup], stock: Stock) -> Iterator[BoltGroup]:
    """Each group, and then the same with its rows closer, so that one may miss the members' ends at an eaves."""
    for group in groups:
        yield group
        for depth in (stock.down(share * group.depth) for share in (0.85, 0.7, 0.55)):
            if group.rows > 1 and depth >= 3 * group.bolt.hole * (group.rows - 1):
                yield replace(group, positions=tuple((x, y * depth / group.depth) for x, y in group.positions))


def _that_hold(
    groups: Sequence[BoltGroup],
    with_other: Callable[[BoltGroup], tuple[BoltGroup, BoltGroup]],
    pins: Sequence[LoadedPin],
    standard: Standard,
    stock: Stock,
    count: int,
    prefix: str = "",
) -> list[BoltGroup]:
    """The first few groups that hold in one of the two webs, on the thickest plates. `prefix` starts its checks."""
    plates = Plates(stock.plates[-1], stock.plate, count)

    def holds(group: BoltGroup, pin: LoadedPin) -> bool:
        carried, supporting = with_other(group)
        cleat = PinCleat(plates=plates, bolts=carried, support_bolts=None if pin.meeting.stop_short else supporting)
        checks = cleat.checks(pin.meeting, standard, pin.axial, pin.shear)
        try:
            if prefix:
                return not first_failure(own for own in checks if own[0].startswith(prefix))
            return not first_failure(takewhile(lambda own: not own[0].startswith(SUPPORT), checks))
        except InputError:
            return False

    return list(islice((own for own in groups if all(holds(own, pin) for pin in pins)), MOST_GROUPS))


def _failure(cleat: PinCleat, pin: LoadedPin, standard: Standard) -> str:
    try:
        if cleat.clashes(pin.meeting):
            return "fit"
        return first_failure(cleat.checks(pin.meeting, standard, pin.axial, pin.shear))
    except InputError:
        return "fit"
