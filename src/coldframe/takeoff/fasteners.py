"""The fasteners to order: bolts by size and length, their nuts and washers, and anchors."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil

from coldframe.standards.bolts import INCH, Bolt
from coldframe.takeoff.parts.lengths import Length
from coldframe.takeoff.parts.pieces import Fastener
from coldframe.takeoff.parts.rods import Rod
from coldframe.takeoff.sizes import length_name, with_unit

# In diameters, beyond the grip: two washers, a nut and a thread past it. Inch bolts may have heavy nuts.
BEYOND_GRIP = {"si": 1.6, "us": 2.1}
STEP = {"si": 10.0, "us": INCH / 2}  # between the lengths that are ordered, so that there are few to tell apart


@dataclass(frozen=True)
class FastenerLine:
    name: str
    quantity: int
    uses: tuple[str, ...]


def bolt_length(bolt: Bolt, grip: float) -> float:
    """The next length in steps of 10 mm, or of half an inch."""
    system = "si" if bolt.size.startswith("M") else "us"
    needed, step = grip + BEYOND_GRIP[system] * bolt.diameter, STEP[system]
    return ceil(needed / step - 1e-6) * step


def fastener_name(fastener: Fastener, system: str) -> str:
    bolt, anchor = fastener.bolt, fastener.anchor
    own_system = "si" if bolt.size.startswith("M") else "us"
    size = bolt.size.replace(" in", '"')
    if bolt.screw:
        return f"{bolt.size}, self-drilling, through {with_unit(fastener.grip / _screws_at(fastener), system)} of steel"
    if anchor and anchor.rated:
        return f"{bolt.size} anchor, the maker's type whose capacity the file gives"
    if anchor:
        length = length_name(bolt_length(bolt, anchor.embedment + fastener.grip + 2 * bolt.diameter), own_system, False)
        head = f"head of {anchor.own_head_area:.0f} mm² or more" if anchor.own_head_area else "head or nut"
        depth = with_unit(anchor.embedment, system)
        return f"{size} × {length} cast-in anchor, grade {bolt.grade}, {head} {depth} deep"
    in_box = any(isinstance(shape := ply.piece.shape, Length) and shape.section.closed for ply in fastener.plies)
    length = length_name(bolt_length(bolt, fastener.grip), own_system, feet=False)
    return f"{size} × {length} bolt, grade {bolt.grade}" + ", fixed inside a box" * in_box


def fastener_lines(fasteners: Sequence[Fastener], rods: Sequence[Rod], system: str) -> list[FastenerLine]:
    """With no spares."""
    counts, uses = Counter[str](), defaultdict(list)
    ordered = sorted(fasteners, key=lambda own: (own.anchor is not None, -own.bolt.diameter, own.bolt.grade, own.grip))
    for fastener in ordered:
        counts[name := fastener_name(fastener, system)] += _screws_at(fastener) if fastener.bolt.screw else 1
        uses[name].append(fastener.where.use)
    for fastener in ordered:
        counts.update(_nuts_and_washers(fastener))
    counts.update(f"{rod.bar.size} turnbuckle, as strong as a rod of grade {rod.bar.grade}" for rod in rods)
    return [FastenerLine(name, count, tuple(dict.fromkeys(uses[name]))) for name, count in counts.items()]


def _screws_at(fastener: Fastener) -> int:
    """A pair is screwed from both sides."""
    return 1 if len(fastener.plies) <= 2 else 2


def _nuts_and_washers(fastener: Fastener) -> Iterator[str]:
    bolt = fastener.bolt
    if not (bolt.screw or (fastener.anchor and fastener.anchor.rated)):
        yield f"{bolt.size} nut, for grade {bolt.grade}"
        yield from [f"{bolt.size} washer"] * (1 if fastener.anchor else 2 * bolt.washers)
