"""Bolts through members' webs, and those that hold the two channels of a pair together between their joints."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from math import ceil, inf

from coldframe.joints.bolted_web import web_flats
from coldframe.joints.bolts.bolt_group import Point
from coldframe.sections.section import Section
from coldframe.standards.bolts import INCH, Bolt, bolt
from coldframe.takeoff.parts.assembly import Assembly
from coldframe.takeoff.parts.lengths import Length
from coldframe.takeoff.parts.pieces import Fastener, Piece, Where
from coldframe.takeoff.parts.space import ACROSS, UP, Vector, placed

SHARE_OF_LENGTH = 1 / 6  # the greatest spacing that the checks presume, where a pair has no fastener_spacing
FROM_FLAT = 2.0  # in bolt diameters, from the end of the web's flat to a bolt that we place


def small_bolt(assembly: Assembly) -> Bolt:
    """For what the file gives no bolts of its own. Where its size is in use already, it has that grade and hole."""
    usual = bolt("1/2 in", "A307") if assembly.stock == "us" else bolt("M12", "8.8")
    in_use = (own.bolt for own in assembly.fasteners if own.bolt.size == usual.size and not own.anchor)
    return next((bolt(own.size, own.grade, own.hole) for own in in_use), usual)


def bolt_webs(
    assembly: Assembly,
    size: Bolt,
    origin: Vector,
    axes: tuple[Vector, Vector],
    points: Sequence[Point],
    pieces: Sequence[Piece],
    where: Where,
    may_pass: Sequence[Piece] = (),
) -> None:
    """`origin` is in the members' middle plane. A box takes a bolt from each side, so as not to crush it."""
    face = placed(origin, *axes)
    if not any(isinstance(own.shape, Length) and own.shape.section.closed for own in (*pieces, *may_pass)):
        assembly.bolt(size, face, points, pieces, where, may_pass=may_pass)
        return
    for half in ((-inf, 0.0), (0.0, inf)):
        assembly.bolt(size, face, points, [], where, may_pass=[*pieces, *may_pass], within=half)


def rows_in_web(section: Section, size: Bolt) -> list[float]:
    """Two levels near the flanges, or one where the web is too shallow for that."""
    flats, margin = web_flats(section), FROM_FLAT * size.diameter
    if not flats:
        return []
    (low, low_end), (high_start, high) = min(flats), max(flats)
    levels = min(low + margin, (low + low_end) / 2), max(high - margin, (high_start + high) / 2)
    if levels[1] - levels[0] < 3 * size.diameter:
        return [round((low + high) / 2)]
    step = 5.0 if size.size.startswith("M") else INCH / 4
    return [step * round(level / step) for level in levels]


def stitch_pairs(assembly: Assembly) -> None:
    """Last of all, since any other bolt through a pair does the same work."""
    through, size = defaultdict(list), small_bolt(assembly)
    for fastener in assembly.fasteners:
        for ply in fastener.plies:
            through[ply.piece].append(fastener)
    for first, second in assembly.pairs:
        _stitch(assembly, (first, second), [own for own in through[first] if own in through[second]], size)


def _stitch(assembly: Assembly, pair: tuple[Piece, Piece], bolts: Sequence[Fastener], size: Bolt) -> None:
    """Bolt a pair's webs together wherever its other `bolts` leave too long a gap."""
    first, where = pair[0], Where("webs of a pair", pair[0].where.views)
    shape = first.shape
    assert isinstance(shape, Length)
    held = sorted(float(first.placement.own(own.point)[0]) for own in bolts)
    greatest = shape.section.fastener_spacing or SHARE_OF_LENGTH * shape.length
    start, end = shape.left.at + min(shape.section.depth, greatest), shape.right.at - min(shape.section.depth, greatest)
    ends = [start] * (not held or held[0] > start), [end] * (not held or held[-1] < end)
    stations = [*ends[0], *ends[1]]
    for low, high in pairwise(sorted([*held, *stations])):
        count = ceil((high - low) / greatest - 1e-6)
        stations += [low + (high - low) * number / count for number in range(1, count)]
    levels = rows_in_web(min(shape.sections, key=lambda section: section.depth), size)

    def add(x: float) -> None:
        along, up, _ = first.placement.axes
        view = placed(first.placement.place((x, 0, 0)), *((ACROSS, UP) if "frame" in str(where) else (along, up)))
        with assembly.detail("Bolts that join a pair", view):
            assembly.bolt(size, first.placement, [(x, level) for level in levels], pair, where)

    for x in stations:
        inward = size.diameter * (1 if x < shape.length / 2 else -1)  # so that a member's mirror image has like holes
        ways: list[Callable[[], None]] = [partial(add, x + shift * inward) for shift in (0, 3, -3, 6, -6, 10, -10)]
        # Where plates between the webs leave no room, their own bolts are near enough.
        assembly.first_that_fits([*ways, lambda: None])
