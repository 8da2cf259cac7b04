"""Parts that are welded together in the workshop go to site as one, under a mark of their own."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from math import ceil

from coldframe.standards.bolts import INCH
from coldframe.takeoff.marks import Part
from coldframe.takeoff.parts.pieces import Piece, Welded
from coldframe.takeoff.parts.plates import Plate

CORRELATION, PARTIAL_FACTOR = 0.9, 1.25  # β_w of a steel up to S355, and γ_M2
SMALLEST_LEG = 4.0  # mm


@dataclass(eq=False)
class Weldment:
    mark: str
    each: list[Welded] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.each[0].name


def weldments_of(welded: Sequence[Welded], part_of: Mapping[Piece, Part]) -> list[Weldment]:
    """Two are alike if the same marks stand in the same places about their last piece."""
    found: dict[object, Weldment] = {}
    for own in (own for own in welded if len(own.pieces) > 1):
        last = part_of[own.pieces[-1]]
        axes = last.placements[last.pieces.index(own.pieces[-1])]
        corners = ((piece, (axes.own(piece.corners) + 0.123).round().tolist()) for piece in own.pieces)
        key = frozenset((part_of[piece].mark, frozenset(map(tuple, points))) for piece, points in corners)
        found.setdefault(key, Weldment(f"W{len(found) + 1}")).each.append(own)
    return list(found.values())


def fillet_leg(welded: Welded, system: str) -> float:
    """Of two fillets that are as strong as the thinner plate at each joint, in whole mm or sixteenths of an inch.

    It is the directional method of EN 1993-1-8, 4.5.3.2, for a plate that yields across its welds.
    """
    first, *others = plates = [own.shape for own in welded.pieces if isinstance(own.shape, Plate)]
    weakest = min(own.material.fu for own in plates)
    pulls = (min(first.thickness * first.material.fy, own.thickness * own.material.fy) for own in others)
    step = INCH / 16 if system == "us" else 1.0
    return ceil(max(max(pulls) * CORRELATION * PARTIAL_FACTOR / weakest, SMALLEST_LEG) / step - 1e-6) * step
